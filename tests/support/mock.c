/* What the tests need from C. It takes Tcl's functions from the running tclsh.
 *
 *   mock::collection count   a value of a type of its own, whose text is cut off, as Vivado's are
 *   mock::size value         how many objects a collection has; -1 for any other value
 *   mock::stub slot          the name of the function in that slot of the stubs table
 *   mock::describe value     stands in for tcl::unsupported::representation on Tcl 8.5 and under valgrind
 *   mock::borrow command     keeps the function behind a command, as tbcload does with proc
 *   mock::borrowed ?arg ...? calls that function with no client data, in any interpreter
 *   mock::each var list body a loop that does not compile its body, as a foreach_in_collection may not
 *   mock::evalFile path      evaluates a file as tclsh does its main script
 *   mock::mount folder       shows the folder as /mounted. As in tclvfs, opening a file there runs a script: incr ::opened
 *   mock::trace variable     appends r or w to ::fired at each read or write, from a trace made in C
 *   mock::alarm delay script has a signal come in so many microseconds, unless the last is still to be handled.
 *                            As in TclX, the script then runs in whichever interpreter is active, and the running
 *                            command gets its error or a copy of its own result. Returns whether one was ordered
 *   mock::exit script        leaves through C's exit, and evaluates the script in a handler of that */

#define _GNU_SOURCE
#include <dlfcn.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/time.h>
#include <tcl.h>

enum { SHOWN = 500 };

static void write_text(Tcl_Obj *value)
{
    long count = (long)value->internalRep.wideValue;
    int length = 0;

    value->bytes = (char *)Tcl_Alloc(16 * SHOWN + 8);
    value->bytes[0] = '\0';
    for (long number = 0; number < count && number < SHOWN; number++) {
        length += sprintf(value->bytes + length, "%scell%ld", number ? " " : "", number);
    }
    if (count > SHOWN) {
        length += sprintf(value->bytes + length, " ...");
    }
    value->length = length;
}

static Tcl_ObjType collection_type = {.name = "collection", .updateStringProc = write_text};
static void **stubs;

static int collection(void *data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Tcl_WideInt count;
    Tcl_Obj *value;

    if (objc != 2 || Tcl_GetWideIntFromObj(interp, objv[1], &count) != TCL_OK) {
        return TCL_ERROR;
    }
    value = Tcl_NewObj();
    Tcl_InvalidateStringRep(value);
    value->internalRep.wideValue = count;
    value->typePtr = &collection_type;
    Tcl_SetObjResult(interp, value);
    return TCL_OK;
}

static int size(void *data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    int is_collection = objc == 2 && objv[1]->typePtr == &collection_type;

    Tcl_SetObjResult(interp, Tcl_NewWideIntObj(is_collection ? objv[1]->internalRep.wideValue : -1));
    return TCL_OK;
}

static int stub(void *data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Tcl_WideInt slot;
    Dl_info found;

    if (objc != 2 || Tcl_GetWideIntFromObj(interp, objv[1], &slot) != TCL_OK) {
        return TCL_ERROR;
    }
    /* The table begins with its magic number and its hooks. */
    if (stubs[2 + slot] != NULL) {
        int is_named = dladdr(stubs[2 + slot], &found) && found.dli_sname != NULL;
        Tcl_SetObjResult(interp, Tcl_NewStringObj(is_named ? found.dli_sname : "unnamed", -1));
    }
    return TCL_OK;
}

static int describe(void *data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    char text[200];

    if (objc != 2) {
        return TCL_ERROR;
    }
    snprintf(text, sizeof text, "value is a %s with a refcount of %ld, object pointer at %p",
        objv[1]->typePtr ? objv[1]->typePtr->name : "pure string", (long)objv[1]->refCount, (void *)objv[1]);
    Tcl_SetObjResult(interp, Tcl_NewStringObj(text, -1));
    return TCL_OK;
}

static Tcl_CmdInfo lent;

static int borrow(void *data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    return objc == 2 && Tcl_GetCommandInfo(interp, Tcl_GetString(objv[1]), &lent) ? TCL_OK : TCL_ERROR;
}

static int borrowed(void *data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
#if TCL_MAJOR_VERSION > 8
    /* The built-ins of Tcl 9.1 have their own function here, and a wrapper that needs data in the other place. */
    if (lent.isNativeObjectProc == 2) {
        return lent.objProc2(NULL, interp, objc, objv);
    }
#endif
    return lent.objProc(NULL, interp, objc, objv);
}

static char *fire(void *data, Tcl_Interp *interp, const char *name, const char *index, int flags)
{
    Tcl_Obj *letter = Tcl_NewStringObj(flags & TCL_TRACE_READS ? "r" : "w", 1);

    Tcl_SetVar2Ex(interp, "::fired", NULL, letter, TCL_APPEND_VALUE);
    return NULL;
}

static int trace(void *data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    if (objc != 2) {
        return TCL_ERROR;
    }
    return Tcl_TraceVar2(interp, Tcl_GetString(objv[1]), NULL, TCL_TRACE_READS | TCL_TRACE_WRITES, fire, NULL);
}

static int each(void *data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Tcl_Obj *element;
    int code = objc == 4 ? TCL_OK : TCL_ERROR;

    for (int at = 0; code == TCL_OK; at++) {
        code = Tcl_ListObjIndex(interp, objv[2], at, &element);
        if (code != TCL_OK || element == NULL) {
            break;
        }
        if (Tcl_ObjSetVar2(interp, objv[1], NULL, element, TCL_LEAVE_ERR_MSG) == NULL) {
            return TCL_ERROR;
        }
        code = Tcl_EvalEx(interp, Tcl_GetString(objv[3]), -1, 0);
    }
    return code;
}

static int eval_file(void *data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    return objc == 2 ? Tcl_FSEvalFileEx(interp, objv[1], NULL) : TCL_ERROR;
}

static const char MOUNT_POINT[] = "/mounted/";
static Tcl_Interp *mounting;
static char mounted_folder[4096];

static int is_mounted(Tcl_Obj *path, void **data)
{
    return strncmp(Tcl_GetString(path), MOUNT_POINT, strlen(MOUNT_POINT)) == 0 ? TCL_OK : -1;
}

/* The result lasts until the next call. */
static const char *real_path(Tcl_Obj *path)
{
    static char real[2 * sizeof mounted_folder];

    snprintf(real, sizeof real, "%s/%s", mounted_folder, Tcl_GetString(path) + strlen(MOUNT_POINT));
    return real;
}

static int stat_mounted(Tcl_Obj *path, Tcl_StatBuf *description)
{
    return stat(real_path(path), (struct stat *)description);
}

static Tcl_Channel open_mounted(Tcl_Interp *interp, Tcl_Obj *path, int mode, int permissions)
{
    Tcl_EvalEx(mounting, "incr ::opened", -1, 0);
    return Tcl_OpenFileChannel(interp, real_path(path), "r", 0);
}

static Tcl_Filesystem file_system = {
    .typeName = "mock", .structureLength = sizeof(Tcl_Filesystem), .version = TCL_FILESYSTEM_VERSION_1,
    .pathInFilesystemProc = is_mounted, .statProc = stat_mounted, .openFileChannelProc = open_mounted,
};

static int mount(void *data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    if (objc != 2) {
        return TCL_ERROR;
    }
    snprintf(mounted_folder, sizeof mounted_folder, "%s", Tcl_GetString(objv[1]));
    mounting = interp;
    Tcl_FSUnregister(&file_system);
    return Tcl_FSRegister(NULL, &file_system);
}

static Tcl_AsyncHandler alarm_handler;
/* Null unless a signal is on its way. With only one at a time, none can come while Tcl has the lock that it needs. */
static Tcl_Obj *alarm_script;
static int forgets_results;

static void on_signal(int number)
{
    Tcl_AsyncMark(alarm_handler);
}

static int handle_alarm(void *data, Tcl_Interp *interp, int code)
{
    Tcl_Obj *result = Tcl_DuplicateObj(Tcl_GetObjResult(interp));
    Tcl_InterpState state = Tcl_SaveInterpState(interp, code);

    Tcl_IncrRefCount(result);
    if (Tcl_EvalEx(interp, Tcl_GetString(alarm_script), -1, TCL_EVAL_GLOBAL) == TCL_OK) {
        code = Tcl_RestoreInterpState(interp, state);
        Tcl_SetObjResult(interp, forgets_results ? Tcl_NewObj() : result);
    } else {
        Tcl_DiscardInterpState(state);
        code = TCL_ERROR;
    }
    Tcl_DecrRefCount(result);
    Tcl_DecrRefCount(alarm_script);
    alarm_script = NULL;
    return code;
}

static int order_alarm(void *data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    struct sigaction action = {.sa_handler = on_signal, .sa_flags = SA_RESTART};
    struct itimerval timer = {0};
    Tcl_WideInt delay;

    if (objc != 3 || Tcl_GetWideIntFromObj(interp, objv[1], &delay) != TCL_OK) {
        return TCL_ERROR;
    }
    Tcl_SetObjResult(interp, Tcl_NewWideIntObj(alarm_script == NULL));
    if (alarm_script != NULL) {
        return TCL_OK;
    }
    if (alarm_handler == NULL) {
        alarm_handler = Tcl_AsyncCreate(handle_alarm, NULL);
        sigaction(SIGALRM, &action, NULL);
    }
    alarm_script = objv[2];
    Tcl_IncrRefCount(alarm_script);
    timer.it_value.tv_usec = delay;
    setitimer(ITIMER_REAL, &timer, NULL);
    return TCL_OK;
}

static int forget_results(void *data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    forgets_results = 1;
    return TCL_OK;
}

static Tcl_Interp *leaving;
static const char *last_script;

static void evaluate_last_script(void)
{
    if (Tcl_EvalEx(leaving, last_script, -1, 0) != TCL_OK) {
        puts(Tcl_GetString(Tcl_GetObjResult(leaving)));
    }
}

static int leave(void *data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    if (objc != 2) {
        return TCL_ERROR;
    }
    leaving = interp;
    last_script = Tcl_GetString(objv[1]);
    atexit(evaluate_last_script);
    exit(0);
}

int Mock_Init(Tcl_Interp *interp)
{
    Tcl_CreateObjCommand(interp, "::mock::collection", collection, NULL, NULL);
    Tcl_CreateObjCommand(interp, "::mock::size", size, NULL, NULL);
    Tcl_CreateObjCommand(interp, "::mock::stub", stub, NULL, NULL);
    Tcl_CreateObjCommand(interp, "::mock::describe", describe, NULL, NULL);
    Tcl_CreateObjCommand(interp, "::mock::borrow", borrow, NULL, NULL);
    Tcl_CreateObjCommand(interp, "::mock::borrowed", borrowed, NULL, NULL);
    Tcl_CreateObjCommand(interp, "::mock::each", each, NULL, NULL);
    Tcl_CreateObjCommand(interp, "::mock::evalFile", eval_file, NULL, NULL);
    Tcl_CreateObjCommand(interp, "::mock::mount", mount, NULL, NULL);
    Tcl_CreateObjCommand(interp, "::mock::trace", trace, NULL, NULL);
    Tcl_CreateObjCommand(interp, "::mock::alarm", order_alarm, NULL, NULL);
    Tcl_CreateObjCommand(interp, "::mock::exit", leave, NULL, NULL);
    return Tcl_PkgRequireEx(interp, "Tcl", NULL, 0, (void *)&stubs) == NULL ? TCL_ERROR : TCL_OK;
}

/* `load mock.so Expect` makes Expect's two names for its trap. From its first call on, a signal drops a result. */
int Expect_Init(Tcl_Interp *interp)
{
    Tcl_CmdInfo existing;

    Tcl_CreateObjCommand(interp, "::exp_trap", forget_results, NULL, NULL);
    if (!Tcl_GetCommandInfo(interp, "::trap", &existing)) {
        Tcl_CreateObjCommand(interp, "::trap", forget_results, NULL, NULL);
    }
    return Tcl_PkgProvide(interp, "Expect", "5.45");
}
