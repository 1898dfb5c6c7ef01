/* A tclsh.exe for a Tcl 8.6 that came as a bare DLL. */

#include <wchar.h>

typedef struct Tcl_Interp Tcl_Interp;

Tcl_Interp *Tcl_CreateInterp(void);
void Tcl_FindExecutable(const char *name);
int Tcl_Init(Tcl_Interp *interp);
void Tcl_MainExW(int argc, wchar_t **argv, int (*init)(Tcl_Interp *interp), Tcl_Interp *interp);

int wmain(int argc, wchar_t **argv)
{
    Tcl_FindExecutable(NULL);
    Tcl_MainExW(argc, argv, Tcl_Init, Tcl_CreateInterp());
    return 0;
}
