/* `processorClock self|children`: the nanoseconds of processor time that this process has taken, or
 * the children that have ended. Tcl's own clocks also count the time in which other programs ran. */

#include <string.h>
#include <sys/resource.h>
#include <tcl.h>
#include <time.h>

static Tcl_WideInt of_self(void)
{
    struct timespec time;

    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &time);
    return (Tcl_WideInt)time.tv_sec * 1000000000 + time.tv_nsec;
}

static Tcl_WideInt of_children(void)
{
    struct rusage usage;

    getrusage(RUSAGE_CHILDREN, &usage);
    Tcl_WideInt seconds = usage.ru_utime.tv_sec + usage.ru_stime.tv_sec;
    Tcl_WideInt microseconds = usage.ru_utime.tv_usec + usage.ru_stime.tv_usec;
    return seconds * 1000000000 + microseconds * 1000;
}

static int read_clock(void *data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    (void)data;
    if (objc != 2) {
        Tcl_WrongNumArgs(interp, 1, objv, "self|children");
        return TCL_ERROR;
    }
    int is_self = strcmp(Tcl_GetString(objv[1]), "self") == 0;
    Tcl_SetObjResult(interp, Tcl_NewWideIntObj(is_self ? of_self() : of_children()));
    return TCL_OK;
}

int Clock_Init(Tcl_Interp *interp)
{
    Tcl_CreateObjCommand(interp, "processorClock", read_clock, NULL, NULL);
    return TCL_OK;
}
