/* Binding to the host's stubs table, and the one macro of Tcl's API that Rust has to call. */

#define USE_TCL_STUBS
#include <stddef.h>
#include <tcl.h>

const TclStubs *tclStubsPtr;

/* How an interpreter begins in every Tcl that has stubs. Tcl's stubs library relies on the same, and
 * doing without that library lets us build for a system whose Tcl we do not have. */
struct InterpHead {
    char *result;
    void (*free_result)(void);
    int error_line;
    const TclStubs *stubs;
};

/* Another major version's table has another layout. */
static int is_of_our_version(const TclStubs *stubs)
{
    return stubs != NULL && stubs->magic == (int)TCL_STUB_MAGIC;
}

/* A host may unload its Tcl and load one again, whose table can get the same address. We keep only addresses
 * of a Tcl's functions and types, which still hold if it is the same code in the same place. */
static size_t place_of_code(const TclStubs *stubs)
{
    return (size_t)stubs->tcl_CreateInterp + (size_t)stubs->tcl_NewListObj + (size_t)stubs->tcl_UtfToLower
        + (size_t)stubs->tcl_WaitPid;
}

/* Fails if we are bound to another Tcl of this process, whose functions would not know this one's values. */
int rustlist_bind(Tcl_Interp *interp)
{
    static size_t bound_code;
    const TclStubs *stubs = ((struct InterpHead *)interp)->stubs;

    if (!is_of_our_version(stubs)) {
        return 0;
    }
    if (tclStubsPtr == NULL) {
        tclStubsPtr = stubs;
    }
    if (tclStubsPtr != stubs) {
        return 0;
    }
    if (bound_code == 0) {
        bound_code = place_of_code(stubs);
    }
    return bound_code == place_of_code(stubs);
}

/* The same for `load`, with a message if it fails. */
int rustlist_init_stubs(Tcl_Interp *interp)
{
    struct InterpHead *head = (struct InterpHead *)interp;

    if (!is_of_our_version(head->stubs)) {
        /* Both major versions show a message that is left here. */
        head->result = TCL_MAJOR_VERSION == 8
            ? "this library of rustlist is for Tcl 8: load the one for Tcl 9"
            : "this library of rustlist is for Tcl 9: load the one for Tcl 8";
        head->free_result = NULL;
        return 0;
    }
    if (head->stubs->tcl_PkgRequireEx(interp, "Tcl", TCL_MAJOR_VERSION == 8 ? "8.5" : "9.0", 0, NULL) == NULL) {
        return 0;
    }
    if (!rustlist_bind(interp)) {
        head->stubs->tcl_AppendResult(interp, "this library of rustlist is in use by another Tcl", (char *)NULL);
        head->stubs->tcl_SetErrorCode(interp, "RUSTLIST", "LOAD", "HOST", (char *)NULL);
        return 0;
    }
    return 1;
}

void rustlist_decr_ref_count(Tcl_Obj *obj)
{
    Tcl_DecrRefCount(obj);
}
