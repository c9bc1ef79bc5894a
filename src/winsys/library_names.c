#include "winsys/library_names.h"

#include "base/compiler.h"

#include <dlfcn.h>
#include <stdatomic.h>
#include <stddef.h>
#include <string.h>

/* The loader resolves a name by the search path of whoever called dlopen, which it finds from the
 * return address. So ours must jump to the real one, at any level of optimisation. */
#ifdef __clang__
#define ENDS_IN_JUMP __attribute__((no_sanitize("address", "thread", "undefined")))
#define JUMP __attribute__((musttail))
#else
#define ENDS_IN_JUMP                                                                               \
    __attribute__((optimize("O2"), no_profile_instrument_function,                                 \
                   no_sanitize("address", "thread", "undefined")))
#define JUMP
#endif

typedef void *(*OpenFunction)(const char *name, int flags);

static NEVER_INLINE OpenFunction real_dlopen(void)
{
    static _Atomic(OpenFunction) found;

    if (!found)
        found = (OpenFunction)dlsym(RTLD_NEXT, "dlopen");
    /* The C library may come before us in the search order. Search from the program: for a
     * library linked with -Bsymbolic, RTLD_DEFAULT would find its own dlopen first. */
    if (!found)
        found = (OpenFunction)dlsym(dlmopen(LM_ID_BASE, NULL, RTLD_LAZY), "dlopen");

    return found;
}

/* libGL.so.1 is our SONAME, which the loader matches by itself. */
static NEVER_INLINE const char *redirect(const char *name)
{
    static const char *const aliases[] = {
        "libGL.so",    "libOpenGL.so.0", "libOpenGL.so",   "libGLX.so.0",    "libGLX.so",
        "libEGL.so.1", "libEGL.so",      "libOSMesa.so.8", "libOSMesa.so.6", "libOSMesa.so",
    };
    Dl_info own;

    for (size_t i = 0; name && i < COUNT_OF(aliases); i++) {
        if (strcmp(name, aliases[i]) == 0 && dladdr(aliases, &own))
            return own.dli_fname;
    }

    return name;
}

void *system_dlopen(const char *name, int flags)
{
    return real_dlopen()(name, flags);
}

__attribute__((visibility("default"))) ENDS_IN_JUMP void *dlopen(const char *file, int mode)
{
    JUMP return real_dlopen()(redirect(file), mode);
}
