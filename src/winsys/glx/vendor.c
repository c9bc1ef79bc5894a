#include "winsys/glx/vendor.h"

#include "winsys/library_names.h"

#include <dlfcn.h>
#include <string.h>

#pragma GCC visibility push(default)
#include <glvnd/libglxabi.h>
#pragma GCC visibility pop

static const __GLXapiExports *glvnd;
static void *glvnd_library;

Procedure glx_public_function(const char *name)
{
    Procedure theirs = glvnd_library ? (Procedure)dlsym(glvnd_library, name) : NULL;

    return theirs ? theirs : lookup_in_table(glx_procedures, name);
}

/* glvnd knows only core GLX. For an extension's function it takes a dispatcher from any vendor,
 * which must find the vendor that each call is for. */

enum {
    COPY_SUB_BUFFER,
    SWAP_INTERVAL_EXT,
    SWAP_INTERVAL_SGI,
    SWAP_INTERVAL_MESA,
    GET_SWAP_INTERVAL
};

static int dispatch_indices[GET_SWAP_INTERVAL + 1];

static Procedure fetch(__GLXvendorInfo *vendor, int function)
{
    return vendor ? glvnd->fetchDispatchEntry(vendor, dispatch_indices[function]) : NULL;
}

static void dispatch_copy_sub_buffer(Display *xlib, GLXDrawable drawable, int x, int y, int width,
                                     int height)
{
    Procedure function = fetch(glvnd->vendorFromDrawable(xlib, drawable), COPY_SUB_BUFFER);

    if (function)
        ((PFNGLXCOPYSUBBUFFERMESAPROC)function)(xlib, drawable, x, y, width, height);
}

static void dispatch_swap_interval_ext(Display *xlib, GLXDrawable drawable, int interval)
{
    Procedure function = fetch(glvnd->vendorFromDrawable(xlib, drawable), SWAP_INTERVAL_EXT);

    if (function)
        ((PFNGLXSWAPINTERVALEXTPROC)function)(xlib, drawable, interval);
}

static int dispatch_swap_interval_sgi(int interval)
{
    Procedure function = fetch(glvnd->getCurrentDynDispatch(), SWAP_INTERVAL_SGI);

    return function ? ((PFNGLXSWAPINTERVALSGIPROC)function)(interval) : GLX_BAD_CONTEXT;
}

static int dispatch_swap_interval_mesa(unsigned int interval)
{
    Procedure function = fetch(glvnd->getCurrentDynDispatch(), SWAP_INTERVAL_MESA);

    return function ? ((PFNGLXSWAPINTERVALMESAPROC)function)(interval) : GLX_BAD_CONTEXT;
}

static int dispatch_get_swap_interval(void)
{
    Procedure function = fetch(glvnd->getCurrentDynDispatch(), GET_SWAP_INTERVAL);

    return function ? ((PFNGLXGETSWAPINTERVALMESAPROC)function)() : 0;
}

static const NamedProcedure dispatchers[] = {
    [COPY_SUB_BUFFER] = {"glXCopySubBufferMESA", (Procedure)dispatch_copy_sub_buffer},
    [SWAP_INTERVAL_EXT] = {"glXSwapIntervalEXT", (Procedure)dispatch_swap_interval_ext},
    [SWAP_INTERVAL_SGI] = {"glXSwapIntervalSGI", (Procedure)dispatch_swap_interval_sgi},
    [SWAP_INTERVAL_MESA] = {"glXSwapIntervalMESA", (Procedure)dispatch_swap_interval_mesa},
    [GET_SWAP_INTERVAL] = {"glXGetSwapIntervalMESA", (Procedure)dispatch_get_swap_interval},
    {0},
};

/* The functions of sgix.c are their own dispatchers. */
static void *get_dispatcher(const GLubyte *name)
{
    Procedure dispatcher = lookup_in_table(dispatchers, (const char *)name);

    if (!dispatcher && strstr((const char *)name, "SGI"))
        dispatcher = lookup_in_table(glx_procedures, (const char *)name);

    return (void *)dispatcher;
}

static void set_dispatch_index(const GLubyte *name, int index)
{
    for (size_t i = 0; i < COUNT_OF(dispatch_indices); i++) {
        if (strcmp(dispatchers[i].name, (const char *)name) == 0)
            dispatch_indices[i] = index;
    }
}

static void *get_procedure(const GLubyte *name)
{
    return (void *)glXGetProcAddress(name);
}

static Bool is_screen_supported(Display *xlib, int screen)
{
    (void)screen;
    return x11_display_of(xlib) != NULL;
}

Bool __glx_Main(uint32_t version, const __GLXapiExports *exports, __GLXvendorInfo *vendor,
                __GLXapiImports *imports)
{
    (void)vendor;
    if (GLX_VENDOR_ABI_GET_MAJOR_VERSION(version) != GLX_VENDOR_ABI_MAJOR_VERSION)
        return False;

    glvnd = exports;
    glvnd_library = system_dlopen("libGLX.so.0", RTLD_LAZY | RTLD_NOLOAD);

    imports->isScreenSupported = is_screen_supported;
    imports->getProcAddress = get_procedure;
    imports->getDispatchAddress = get_dispatcher;
    imports->setDispatchIndex = set_dispatch_index;
    return True;
}
