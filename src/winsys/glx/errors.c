/* Tells the log and the program why a GLX request failed. */
#include "base/log.h"
#include "winsys/glx/glx.h"

/* The function that each request stands for. Its SGIX form makes the same request. */
static const char *const request_names[] = {
    [X_GLXChangeDrawableAttributes] = "glXSelectEvent",
    [X_GLXCopyContext] = "glXCopyContext",
    [X_GLXCreateContext] = "glXCreateContext",
    [X_GLXCreateContextAttribsARB] = "glXCreateContextAttribsARB",
    [X_GLXCreateGLXPixmap] = "glXCreateGLXPixmap",
    [X_GLXCreateNewContext] = "glXCreateNewContext",
    [X_GLXCreatePbuffer] = "glXCreatePbuffer",
    [X_GLXCreatePixmap] = "glXCreatePixmap",
    [X_GLXCreateWindow] = "glXCreateWindow",
    [X_GLXDestroyContext] = "glXDestroyContext",
    [X_GLXDestroyGLXPixmap] = "glXDestroyGLXPixmap",
    [X_GLXDestroyPbuffer] = "glXDestroyPbuffer",
    [X_GLXDestroyPixmap] = "glXDestroyPixmap",
    [X_GLXDestroyWindow] = "glXDestroyWindow",
    [X_GLXGetDrawableAttributes] = "glXQueryDrawable",
    [X_GLXIsDirect] = "glXIsDirect",
    [X_GLXMakeContextCurrent] = "glXMakeContextCurrent",
    [X_GLXMakeCurrent] = "glXMakeCurrent",
    [X_GLXQueryContext] = "glXQueryContext",
    [X_GLXSwapBuffers] = "glXSwapBuffers",
    [X_GLXUseXFont] = "glXUseXFont",
    [X_GLXVendorPrivate] = "a GLX extension",
};

static const char *request_name(int request)
{
    const char *name = (size_t)request < COUNT_OF(request_names) ? request_names[request] : NULL;

    return name ? name : "GLX";
}

void glx_error(Display *xlib, int code, int request, XID resource, const char *reason)
{
    X11Display *display = x11_display_of(xlib);

    log_message("%s: %s", request_name(request), reason);
    if (!display)
        return;

    if (code >= GLX_ERROR(0))
        code += display->glx_first_error - GLX_ERROR(0);
    x11_display_raise_error(display, code, request, resource);
}
