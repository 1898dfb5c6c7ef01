/* Programs and libraries that are linked in the ways that `rustlist run` has to cope with.
 * linking.test picks one with a macro. */

#define _GNU_SOURCE
#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct Tcl_Interp Tcl_Interp;

Tcl_Interp *Tcl_CreateInterp(void);
void Tcl_FindExecutable(const char *name);
int Tcl_Init(Tcl_Interp *interp);
int Tcl_Eval(Tcl_Interp *interp, const char *script);
int Tcl_MakeSafe(Tcl_Interp *interp);
const char *Tcl_GetStringResult(Tcl_Interp *interp);
void *Tcl_CreateObjCommand(Tcl_Interp *interp, const char *name, int (*run)(), void *data, void (*release)());
void Tcl_MainEx(int argc, char **argv, int (*init)(Tcl_Interp *interp), Tcl_Interp *interp);

#if defined SHELL

int main(int argc, char **argv)
{
    Tcl_FindExecutable(argv[0]);
    Tcl_MainEx(argc, argv, Tcl_Init, Tcl_CreateInterp());
    return 0;
}

#elif defined EMBEDDER

static int own_command(void *data, Tcl_Interp *interp)
{
    return Tcl_Eval(interp, "format own");
}

/* Prints the result of each argument in an interpreter of its own, and leaves without telling Tcl. */
int main(int argc, char **argv)
{
    Tcl_FindExecutable(argv[0]);
    for (int place = 1; place < argc; place++) {
        Tcl_Interp *interp = Tcl_CreateInterp();

        if (getenv("REPLACE")) {
            Tcl_CreateObjCommand(interp, getenv("REPLACE"), own_command, NULL, NULL);
        }
        if (Tcl_Init(interp) != 0) {
            return 9;
        }
        if (getenv("MAKE_SAFE")) {
            Tcl_MakeSafe(interp);
        }
        Tcl_Eval(interp, argv[place]);
        puts(Tcl_GetStringResult(interp));
    }
    exit(0);
}

#elif defined LOADER

#define CALL(name, ...) ((__typeof__(&name))dlsym(library, #name))(__VA_ARGS__)

/* Loads each Tcl that follows the script for itself alone, and prints the script's result there. */
int main(int argc, char **argv)
{
    for (int place = 2; place < argc; place++) {
        void *library = dlopen(argv[place], RTLD_NOW | RTLD_LOCAL);
        Tcl_Interp *interp;

        CALL(Tcl_FindExecutable, argv[0]);
        interp = CALL(Tcl_CreateInterp);
        /* This is the Tcl_Init that an extension would get. */
        CALL(Tcl_Eval, interp, "interp create child");
        CALL(Tcl_Eval, interp, argv[1]);
        puts(CALL(Tcl_GetStringResult, interp));
    }
    return 0;
}

#elif defined WRAPPER

int Tcl_Init(Tcl_Interp *interp)
{
    puts("wrapped");
    return ((__typeof__(&Tcl_Init))dlsym(RTLD_NEXT, "Tcl_Init"))(interp);
}

#elif defined OLD_TCL

/* It has no interpreter that anyone could read. */
Tcl_Interp *Tcl_CreateInterp(void) { return NULL; }
void Tcl_FindExecutable(const char *name) {}
int Tcl_Init(Tcl_Interp *interp) { return 0; }
int Tcl_Eval(Tcl_Interp *interp, const char *script) { return 0; }
int Tcl_MakeSafe(Tcl_Interp *interp) { return 0; }
void *Tcl_CreateObjCommand(Tcl_Interp *interp, const char *name, int (*run)(), void *data, void (*release)()) { return NULL; }
const char *Tcl_GetStringResult(Tcl_Interp *interp) { return "answer"; }

void Tcl_GetVersion(int *major, int *minor, int *patch, int *kind)
{
    *major = 8;
    *minor = 4;
}

#endif
