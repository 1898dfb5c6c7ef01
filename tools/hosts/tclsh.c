/* A tclsh for a Tcl that came as a bare library, with no program and no headers. */

typedef struct Tcl_Interp Tcl_Interp;

int Tcl_Init(Tcl_Interp *interp);
void Tcl_Main(int argc, char **argv, int (*init)(Tcl_Interp *interp));

int main(int argc, char **argv)
{
    Tcl_Main(argc, argv, Tcl_Init);
    return 0;
}
