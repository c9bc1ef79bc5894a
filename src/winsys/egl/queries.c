/* What a program asks by name: strings, attributes and function addresses. */
#include "winsys/egl/egl.h"

const NamedProcedure egl_procedures[] = {
    NAMED_PROCEDURE(eglBindAPI),
    NAMED_PROCEDURE(eglBindTexImage),
    NAMED_PROCEDURE(eglChooseConfig),
    NAMED_PROCEDURE(eglCopyBuffers),
    NAMED_PROCEDURE(eglCreateContext),
    NAMED_PROCEDURE(eglCreatePbufferFromClientBuffer),
    NAMED_PROCEDURE(eglCreatePbufferSurface),
    NAMED_PROCEDURE(eglCreatePixmapSurface),
    NAMED_PROCEDURE(eglCreatePlatformPixmapSurface),
    NAMED_PROCEDURE(eglCreatePlatformPixmapSurfaceEXT),
    NAMED_PROCEDURE(eglCreatePlatformWindowSurface),
    NAMED_PROCEDURE(eglCreatePlatformWindowSurfaceEXT),
    NAMED_PROCEDURE(eglCreateWindowSurface),
    NAMED_PROCEDURE(eglDestroyContext),
    NAMED_PROCEDURE(eglDestroySurface),
    NAMED_PROCEDURE(eglGetConfigAttrib),
    NAMED_PROCEDURE(eglGetConfigs),
    NAMED_PROCEDURE(eglGetCurrentContext),
    NAMED_PROCEDURE(eglGetCurrentDisplay),
    NAMED_PROCEDURE(eglGetCurrentSurface),
    NAMED_PROCEDURE(eglGetDisplay),
    NAMED_PROCEDURE(eglGetError),
    NAMED_PROCEDURE(eglGetPlatformDisplay),
    NAMED_PROCEDURE(eglGetPlatformDisplayEXT),
    NAMED_PROCEDURE(eglGetProcAddress),
    NAMED_PROCEDURE(eglInitialize),
    NAMED_PROCEDURE(eglMakeCurrent),
    NAMED_PROCEDURE(eglQueryAPI),
    NAMED_PROCEDURE(eglQueryContext),
    NAMED_PROCEDURE(eglQueryString),
    NAMED_PROCEDURE(eglQuerySurface),
    NAMED_PROCEDURE(eglReleaseTexImage),
    NAMED_PROCEDURE(eglReleaseThread),
    NAMED_PROCEDURE(eglSurfaceAttrib),
    NAMED_PROCEDURE(eglSwapBuffers),
    NAMED_PROCEDURE(eglSwapInterval),
    NAMED_PROCEDURE(eglTerminate),
    NAMED_PROCEDURE(eglWaitClient),
    NAMED_PROCEDURE(eglWaitGL),
    NAMED_PROCEDURE(eglWaitNative),
    {0},
};

EGLBoolean egl_answer(const EGLint (*values)[2], size_t count, EGLint name, EGLint *value)
{
    if (!value)
        return egl_fail(EGL_BAD_PARAMETER, "there is nowhere to put the value");

    for (size_t i = 0; i < count; i++) {
        if (values[i][0] == name) {
            *value = values[i][1];
            return egl_succeed();
        }
    }

    return egl_fail(EGL_BAD_ATTRIBUTE, "the attribute is unknown");
}

const char *eglQueryString(EGLDisplay handle, EGLint name)
{
    if (handle == EGL_NO_DISPLAY && name == EGL_EXTENSIONS) {
        egl_succeed();
        return "EGL_EXT_client_extensions EGL_EXT_platform_base "
               "EGL_KHR_client_get_all_proc_addresses " PLATFORM_EXTENSIONS;
    }

    if (!egl_find_display(handle))
        return NULL;

    switch (name) {
    case EGL_VENDOR:
        return "Candela";
    case EGL_VERSION:
        return "1.4 Candela";
    case EGL_CLIENT_APIS:
        return "OpenGL";
    case EGL_EXTENSIONS:
        return "EGL_KHR_create_context EGL_KHR_get_all_proc_addresses EGL_KHR_no_config_context "
               "EGL_KHR_surfaceless_context";
    default:
        return egl_refuse(EGL_BAD_PARAMETER, "there is no such string");
    }
}

Procedure eglGetProcAddress(const char *name)
{
    egl_succeed();
    return lookup_procedure(egl_procedures, name);
}

/* The syncs and images of EGL 1.5 are exported only so that programs which name them can start. */
#define NEWER_FUNCTION(name)                                                                       \
    __attribute__((visibility("default"))) uintptr_t name##_placeholder(void) __asm__(#name);      \
    uintptr_t name##_placeholder(void)                                                             \
    {                                                                                              \
        return egl_fail(EGL_BAD_MATCH, #name ": not implemented; it belongs to EGL 1.5");          \
    }

NEWER_FUNCTION(eglClientWaitSync)
NEWER_FUNCTION(eglCreateImage)
NEWER_FUNCTION(eglCreateSync)
NEWER_FUNCTION(eglDestroyImage)
NEWER_FUNCTION(eglDestroySync)
NEWER_FUNCTION(eglGetSyncAttrib)
NEWER_FUNCTION(eglWaitSync)
