/* Programs and libraries that ask unusual things of the loader. loading.test picks one with a macro. */

#define _GNU_SOURCE
#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

typedef struct Tcl_Interp Tcl_Interp;

Tcl_Interp *Tcl_CreateInterp(void);
void Tcl_DeleteInterp(Tcl_Interp *interp);
void Tcl_FindExecutable(const char *name);
int Tcl_Init(Tcl_Interp *interp);
int Tcl_Eval(Tcl_Interp *interp, const char *script);
const char *Tcl_GetStringResult(Tcl_Interp *interp);

#if defined NO_LIBC

/* It prints "ok" and exits by system calls of x86-64. */
void _start(void)
{
    long result;

    __asm__ volatile("syscall" : "=a"(result) : "0"(1L), "D"(1L), "S"("ok"), "d"(2L) : "rcx", "r11", "memory");
    __asm__ volatile("syscall" : : "a"(60L), "D"(0L));
}

#elif defined PLUGIN

#ifdef PADDING
/* This moves all the code of a Tcl that is linked behind it, and none of the data. */
__asm__(".text\n.skip " PADDING);
#endif

/* Prints the script's result in a new interpreter. */
void work(const char *script)
{
    Tcl_Interp *interp;
    int (*init)(Tcl_Interp *) = Tcl_Init;

    Tcl_FindExecutable(NULL);
    interp = Tcl_CreateInterp();
    if (getenv("BY_HANDLE")) {
        init = dlsym(dlopen("libtcl8.6.so", RTLD_NOW), "Tcl_Init");
    }
    if (getenv("FAILING")) {
        Tcl_Eval(interp, "proc tclInit {} {error {no library}}");
    }
    if (init(interp) != 0) {
        puts(Tcl_GetStringResult(interp));
    }
    Tcl_Eval(interp, script);
    puts(Tcl_GetStringResult(interp));
    Tcl_DeleteInterp(interp);
}

#elif defined HOST

/* The first argument is a script, and each of the others is a step. */
int main(int argc, char **argv)
{
    void *plugin = NULL;
    void (*work)(const char *) = NULL;
    Dl_info tcl = {0};

    for (int place = 2; place < argc; place++) {
        const char *step = argv[place];

        if (!strcmp(step, "local") || !strcmp(step, "global") || !strcmp(step, "deep")) {
            int scope = *step == 'l' ? RTLD_LOCAL : *step == 'g' ? RTLD_GLOBAL : RTLD_DEEPBIND;

            plugin = dlopen(argv[++place], RTLD_NOW | scope);
            work = dlsym(plugin, "work");
            dladdr(dlsym(plugin, "Tcl_Eval"), &tcl);
            tcl.dli_fname = strdup(tcl.dli_fname);
        } else if (!strcmp(step, "beside")) {
            dlopen(argv[++place], RTLD_NOW | RTLD_GLOBAL);
        } else if (!strcmp(step, "work")) {
            work(argv[1]);
        } else if (!strcmp(step, "finalize")) {
            ((void (*)(void))dlsym(plugin, "Tcl_Finalize"))();
        } else if (!strcmp(step, "unload")) {
            dlclose(plugin);
            puts(dlopen(tcl.dli_fname, RTLD_NOW | RTLD_NOLOAD) ? "kept" : "gone");
        } else if (!strcmp(step, "occupy")) {
            /* The next Tcl then gets another address. */
            mmap((char *)tcl.dli_fbase + (1 << 20), 1, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
        } else {
            return 2;
        }
    }
    return 0;
}

#elif defined DLSYM_WRAPPER

/* Without optimisation this stays the real function's caller, from which RTLD_NEXT counts. */
void *dlsym(void *scope, const char *name)
{
    void *(*real)(void *, const char *) = dlvsym(RTLD_NEXT, "dlsym", "GLIBC_2.2.5");

    return real(scope, name);
}

#elif defined NEW_LIBGCC

int only_in_new_libgcc(void)
{
    return 0;
}

#elif defined NEEDS_NEW_LIBGCC

int only_in_new_libgcc(void);

int Needy_Init(Tcl_Interp *interp)
{
    return only_in_new_libgcc();
}

#endif
