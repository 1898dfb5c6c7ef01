/* `floor list`: reads the first and last byte of each element, which no first search can beat by
 * much. It takes Tcl's functions from the running tclsh, since it is only for the benchmarks. */

#include <tcl.h>

#if TCL_MAJOR_VERSION < 9
typedef int Tcl_Size;
#endif

static int touch(void *data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Tcl_Obj **elements;
    Tcl_Size count;
    int sum = 0;

    (void)data;
    if (objc != 2 || Tcl_ListObjGetElements(interp, objv[1], &count, &elements) != TCL_OK) {
        return TCL_ERROR;
    }
    for (Tcl_Size i = 0; i < count; i++) {
        if (i + 32 < count) {
            __builtin_prefetch(elements[i + 32]);
            __builtin_prefetch(elements[i + 16]->bytes);
        }
        if (elements[i]->bytes != NULL && elements[i]->length > 0) {
            sum ^= elements[i]->bytes[0] ^ elements[i]->bytes[elements[i]->length - 1];
        }
    }
    Tcl_SetObjResult(interp, Tcl_NewWideIntObj(sum));
    return TCL_OK;
}

int Floor_Init(Tcl_Interp *interp)
{
    Tcl_CreateObjCommand(interp, "floor", touch, NULL, NULL);
    return TCL_OK;
}
