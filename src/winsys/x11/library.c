#include "winsys/x11/library.h"

#include "base/log.h"
#include "winsys/library_names.h"

#include <dlfcn.h>
#include <pthread.h>

X11Library x11;

static bool is_loaded;

static void *find_function(void *library, const char *name)
{
    void *function = library ? dlsym(library, name) : NULL;

    if (!function && is_loaded) {
        log_message("X11 is not available: %s is missing", name);
        is_loaded = false;
    }

    return function;
}

static void load(void)
{
    KEEP_ERRNO;
    void *library = system_dlopen("libX11.so.6", RTLD_LAZY);

    is_loaded = true;

#define LOAD_FUNCTION(name) x11.name = (__typeof__(x11.name))find_function(library, #name);
    XLIB_FUNCTIONS(LOAD_FUNCTION)
    library = system_dlopen("libxcb.so.1", RTLD_LAZY);
    XCB_FUNCTIONS(LOAD_FUNCTION)
}

bool x11_load(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;

    pthread_once(&once, load);
    return is_loaded;
}
