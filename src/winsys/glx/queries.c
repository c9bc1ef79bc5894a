/* Versions, strings and function addresses. GLX is all on our side, so the server's answers are
 * the client's. */
#include "winsys/glx/glx.h"

static const char extensions[] = "GLX_ARB_create_context "
                                 "GLX_ARB_create_context_profile "
                                 "GLX_ARB_get_proc_address "
                                 "GLX_ARB_multisample "
                                 "GLX_EXT_swap_control "
                                 "GLX_EXT_visual_info "
                                 "GLX_EXT_visual_rating "
                                 "GLX_MESA_copy_sub_buffer "
                                 "GLX_MESA_swap_control "
                                 "GLX_SGIX_fbconfig "
                                 "GLX_SGIX_pbuffer "
                                 "GLX_SGI_make_current_read "
                                 "GLX_SGI_swap_control ";

const NamedProcedure glx_procedures[] = {
    NAMED_PROCEDURE(glXChooseFBConfig),
    NAMED_PROCEDURE(glXChooseFBConfigSGIX),
    NAMED_PROCEDURE(glXChooseVisual),
    NAMED_PROCEDURE(glXCopyContext),
    NAMED_PROCEDURE(glXCopySubBufferMESA),
    NAMED_PROCEDURE(glXCreateContext),
    NAMED_PROCEDURE(glXCreateContextAttribsARB),
    NAMED_PROCEDURE(glXCreateContextWithConfigSGIX),
    NAMED_PROCEDURE(glXCreateGLXPbufferSGIX),
    NAMED_PROCEDURE(glXCreateGLXPixmap),
    NAMED_PROCEDURE(glXCreateGLXPixmapWithConfigSGIX),
    NAMED_PROCEDURE(glXCreateNewContext),
    NAMED_PROCEDURE(glXCreatePbuffer),
    NAMED_PROCEDURE(glXCreatePixmap),
    NAMED_PROCEDURE(glXCreateWindow),
    NAMED_PROCEDURE(glXDestroyContext),
    NAMED_PROCEDURE(glXDestroyGLXPbufferSGIX),
    NAMED_PROCEDURE(glXDestroyGLXPixmap),
    NAMED_PROCEDURE(glXDestroyPbuffer),
    NAMED_PROCEDURE(glXDestroyPixmap),
    NAMED_PROCEDURE(glXDestroyWindow),
    NAMED_PROCEDURE(glXGetClientString),
    NAMED_PROCEDURE(glXGetConfig),
    NAMED_PROCEDURE(glXGetCurrentContext),
    NAMED_PROCEDURE(glXGetCurrentDisplay),
    NAMED_PROCEDURE(glXGetCurrentDrawable),
    NAMED_PROCEDURE(glXGetCurrentReadDrawable),
    NAMED_PROCEDURE(glXGetCurrentReadDrawableSGI),
    NAMED_PROCEDURE(glXGetFBConfigAttrib),
    NAMED_PROCEDURE(glXGetFBConfigAttribSGIX),
    NAMED_PROCEDURE(glXGetFBConfigFromVisualSGIX),
    NAMED_PROCEDURE(glXGetFBConfigs),
    NAMED_PROCEDURE(glXGetProcAddress),
    NAMED_PROCEDURE(glXGetProcAddressARB),
    NAMED_PROCEDURE(glXGetSelectedEvent),
    NAMED_PROCEDURE(glXGetSelectedEventSGIX),
    NAMED_PROCEDURE(glXGetSwapIntervalMESA),
    NAMED_PROCEDURE(glXGetVisualFromFBConfig),
    NAMED_PROCEDURE(glXGetVisualFromFBConfigSGIX),
    NAMED_PROCEDURE(glXIsDirect),
    NAMED_PROCEDURE(glXMakeContextCurrent),
    NAMED_PROCEDURE(glXMakeCurrent),
    NAMED_PROCEDURE(glXMakeCurrentReadSGI),
    NAMED_PROCEDURE(glXQueryContext),
    NAMED_PROCEDURE(glXQueryDrawable),
    NAMED_PROCEDURE(glXQueryExtension),
    NAMED_PROCEDURE(glXQueryExtensionsString),
    NAMED_PROCEDURE(glXQueryGLXPbufferSGIX),
    NAMED_PROCEDURE(glXQueryServerString),
    NAMED_PROCEDURE(glXQueryVersion),
    NAMED_PROCEDURE(glXSelectEvent),
    NAMED_PROCEDURE(glXSelectEventSGIX),
    NAMED_PROCEDURE(glXSwapBuffers),
    NAMED_PROCEDURE(glXSwapIntervalEXT),
    NAMED_PROCEDURE(glXSwapIntervalMESA),
    NAMED_PROCEDURE(glXSwapIntervalSGI),
    NAMED_PROCEDURE(glXUseXFont),
    NAMED_PROCEDURE(glXWaitGL),
    NAMED_PROCEDURE(glXWaitX),
    {0},
};

Bool glXQueryExtension(Display *xlib, int *first_error, int *first_event)
{
    X11Display *display = x11_display_of(xlib);

    if (display && first_error)
        *first_error = display->glx_first_error;
    if (display && first_event)
        *first_event = display->glx_first_event;

    return display != NULL;
}

Bool glXQueryVersion(Display *xlib, int *major, int *minor)
{
    if (major)
        *major = 1;
    if (minor)
        *minor = 4;

    return xlib != NULL;
}

const char *glXGetClientString(Display *xlib, int name)
{
    (void)xlib;

    switch (name) {
    case GLX_VENDOR:
        return "Candela";
    case GLX_VERSION:
        return "1.4";
    case GLX_EXTENSIONS:
        return extensions;
    default:
        return NULL;
    }
}

const char *glXQueryServerString(Display *xlib, int screen, int name)
{
    (void)screen;
    return glXGetClientString(xlib, name);
}

const char *glXQueryExtensionsString(Display *xlib, int screen)
{
    return glXQueryServerString(xlib, screen, GLX_EXTENSIONS);
}

Procedure glXGetProcAddress(const GLubyte *name)
{
    return lookup_procedure(glx_procedures, (const char *)name);
}

Procedure glXGetProcAddressARB(const GLubyte *name)
{
    return glXGetProcAddress(name);
}
