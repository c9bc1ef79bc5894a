/* Candela as an EGL vendor of glvnd. None of our display extensions has a function to dispatch. */
#include "winsys/egl/egl.h"

#pragma GCC visibility push(default)
#include <glvnd/libeglabi.h>
#pragma GCC visibility pop

static EGLDisplay get_platform_display(EGLenum platform, void *native, const EGLAttrib *attributes)
{
    return platform == EGL_NONE ? eglGetDisplay(native)
                                : eglGetPlatformDisplay(platform, native, attributes);
}

static EGLBoolean supports_api(EGLenum api)
{
    return api == EGL_OPENGL_API;
}

static const char *get_vendor_string(int name)
{
    return name == __EGL_VENDOR_STRING_PLATFORM_EXTENSIONS ? PLATFORM_EXTENSIONS : NULL;
}

static void *get_procedure(const char *name)
{
    return (void *)lookup_procedure(egl_procedures, name);
}

static void *get_dispatcher(const char *name)
{
    (void)name;
    return NULL;
}

static void set_dispatch_index(const char *name, int index)
{
    (void)name;
    (void)index;
}

EGLBoolean __egl_Main(uint32_t version, const __EGLapiExports *exports, __EGLvendorInfo *vendor,
                      __EGLapiImports *imports)
{
    (void)exports;
    (void)vendor;
    if (EGL_VENDOR_ABI_GET_MAJOR_VERSION(version) != EGL_VENDOR_ABI_MAJOR_VERSION)
        return EGL_FALSE;

    imports->getPlatformDisplay = get_platform_display;
    imports->getSupportsAPI = supports_api;
    imports->getVendorString = get_vendor_string;
    imports->getProcAddress = get_procedure;
    imports->getDispatchAddress = get_dispatcher;
    imports->setDispatchIndex = set_dispatch_index;
    return EGL_TRUE;
}
