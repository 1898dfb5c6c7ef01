/* The parts of Tcl's API that are macros, as functions that Rust can call. */

#define USE_TCL_STUBS
#include <tcl.h>

/* Fails in a Tcl of another major version, whose stubs table has another layout. */
int rustlist_init_stubs(Tcl_Interp *interp)
{
    return Tcl_InitStubs(interp, TCL_VERSION, 0) != NULL;
}

void rustlist_decr_ref_count(Tcl_Obj *obj)
{
    Tcl_DecrRefCount(obj);
}
