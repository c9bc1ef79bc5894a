/* EGL 1.4, 3.7: making contexts, and making them current. */
#include "winsys/config.h"
#include "winsys/egl/egl.h"
#include "winsys/gl_version.h"
#include "winsys/x11/x11_drawable.h"

typedef struct {
    RenderContext base;
    EglDisplay *display;
    int config_id;         /* 0 if it has no config */
    EGLSurface draw, read; /* while it is current */
} EglContext;

static EglContext *current_context(void)
{
    egl_succeed();
    return (EglContext *)render_context_current_in(SYSTEM_EGL);
}

/* A destroyed context stays usable on the thread where it is current. */
static EglContext *find_context(EglDisplay *display, EGLContext handle)
{
    if (!display)
        return NULL;

    EglContext *context = handle == current_context()
                              ? handle
                              : (EglContext *)render_context_find(SYSTEM_EGL, handle);

    if (!context || context->display != display)
        return egl_refuse(EGL_BAD_CONTEXT, "there is no such context");

    return context;
}

/* EGL_KHR_create_context. */
static EGLBoolean check_attributes(const EGLint *attributes, bool *is_debug)
{
    const EGLint known_flags = EGL_CONTEXT_OPENGL_DEBUG_BIT_KHR |
                               EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE_BIT_KHR |
                               EGL_CONTEXT_OPENGL_ROBUST_ACCESS_BIT_KHR;
    int major = 1;
    int minor = 0;
    int flags = 0;
    int reset = EGL_NO_RESET_NOTIFICATION_KHR;

    for (; attributes && attributes[0] != EGL_NONE; attributes += 2) {
        if (attributes[0] == EGL_CONTEXT_MAJOR_VERSION_KHR)
            major = attributes[1];
        else if (attributes[0] == EGL_CONTEXT_MINOR_VERSION_KHR)
            minor = attributes[1];
        else if (attributes[0] == EGL_CONTEXT_FLAGS_KHR)
            flags = attributes[1];
        else if (attributes[0] == EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY_KHR)
            reset = attributes[1];
        else if (attributes[0] != EGL_CONTEXT_OPENGL_PROFILE_MASK_KHR)
            return egl_fail(EGL_BAD_ATTRIBUTE, "an attribute is unknown");
    }

    if (flags & ~known_flags)
        return egl_fail(EGL_BAD_ATTRIBUTE, "a flag is unknown");
    if (gl_version_judge(major, minor) != VERSION_OFFERED)
        return egl_fail(EGL_BAD_MATCH, "the version is not offered");
    if ((flags & ~EGL_CONTEXT_OPENGL_DEBUG_BIT_KHR) || reset != EGL_NO_RESET_NOTIFICATION_KHR)
        return egl_fail(EGL_BAD_MATCH, "robust and forward-compatible contexts are not offered");

    *is_debug = flags & EGL_CONTEXT_OPENGL_DEBUG_BIT_KHR;
    return EGL_TRUE;
}

EGLContext eglCreateContext(EGLDisplay display_handle, EGLConfig config_handle, EGLContext share,
                            const EGLint *attributes)
{
    EglDisplay *display = egl_find_display(display_handle);
    const EglConfig *config = config_handle ? egl_find_config(display, config_handle) : NULL;
    bool is_debug = false;

    if (!display || (config_handle && !config) || (share && !find_context(display, share)))
        return EGL_NO_CONTEXT;
    if (eglQueryAPI() != EGL_OPENGL_API)
        return egl_refuse(EGL_BAD_MATCH, "call eglBindAPI(EGL_OPENGL_API) first");
    if (!check_attributes(attributes, &is_debug))
        return EGL_NO_CONTEXT;

    EglContext *context = (EglContext *)render_context_create(
        sizeof *context, SYSTEM_EGL, config ? &config->format : config_at(0), share);

    if (!context)
        return egl_refuse(EGL_BAD_ALLOC, "out of memory");

    if (is_debug)
        context_enable_debug_output(context->base.gl);

    context->display = display;
    context->config_id = config ? config->id : 0;
    return context;
}

EGLBoolean eglDestroyContext(EGLDisplay display, EGLContext handle)
{
    EglContext *context = find_context(egl_find_display(display), handle);

    if (context)
        render_context_destroy(&context->base);

    return context != NULL;
}

static bool belongs_to(const RenderContext *context, const void *display)
{
    return ((const EglContext *)context)->display == display;
}

void egl_destroy_contexts(EglDisplay *display)
{
    RenderContext *context;

    while ((context = render_context_search(SYSTEM_EGL, belongs_to, display)))
        render_context_destroy(context);
}

static bool is_bound_to(const RenderContext *context, const void *drawable)
{
    return context->draw == drawable || context->read == drawable;
}

static Drawable *find_for_binding(EglDisplay *display, EGLSurface handle)
{
    EglSurface *surface = egl_find_surface(display, handle);

    if (!surface)
        return NULL;

    RenderContext *user = render_context_search(SYSTEM_EGL, is_bound_to, surface->drawable);

    if (user && user != render_context_current())
        return egl_refuse(EGL_BAD_ACCESS, "the surface is current on another thread");
    if (x11_drawable_is_gone(surface->drawable))
        return egl_refuse(EGL_BAD_NATIVE_WINDOW, "the window has been destroyed");

    return surface->drawable;
}

static EGLBoolean release_context(EGLDisplay display, EGLSurface draw, EGLSurface read)
{
    if (!egl_find_any_display(display))
        return EGL_FALSE;
    if (draw || read)
        return egl_fail(EGL_BAD_MATCH, "surfaces need a context");

    if (current_context())
        render_context_make_current(NULL, NULL, NULL);

    return EGL_TRUE;
}

EGLBoolean eglMakeCurrent(EGLDisplay display_handle, EGLSurface draw, EGLSurface read,
                          EGLContext handle)
{
    static const EGLint errors[] = {[BIND_BAD_CONTEXT] = EGL_BAD_CONTEXT,
                                    [BIND_BUSY] = EGL_BAD_ACCESS,
                                    [BIND_MISMATCH] = EGL_BAD_MATCH,
                                    [BIND_OUT_OF_MEMORY] = EGL_BAD_ALLOC};

    if (handle == EGL_NO_CONTEXT)
        return release_context(display_handle, draw, read);

    EglDisplay *display = egl_find_display(display_handle);
    EglContext *context = find_context(display, handle);

    if (!context)
        return EGL_FALSE;
    if (!draw != !read)
        return egl_fail(EGL_BAD_MATCH, "give both surfaces or neither");

    Drawable *draw_to = draw ? find_for_binding(display, draw) : NULL;
    Drawable *read_from = draw_to ? find_for_binding(display, read) : NULL;

    if (draw && !read_from)
        return EGL_FALSE;

    BindResult result = render_context_make_current(&context->base, draw_to, read_from);

    if (result != BIND_DONE)
        return egl_fail(errors[result], "the context cannot be made current");

    context->draw = draw;
    context->read = read;
    return EGL_TRUE;
}

EGLContext eglGetCurrentContext(void)
{
    return current_context();
}

EGLDisplay eglGetCurrentDisplay(void)
{
    EglContext *context = current_context();

    return context ? context->display : EGL_NO_DISPLAY;
}

EGLSurface eglGetCurrentSurface(EGLint which)
{
    EglContext *context = current_context();

    if (which != EGL_DRAW && which != EGL_READ)
        return egl_refuse(EGL_BAD_PARAMETER, "a current surface is EGL_DRAW or EGL_READ");
    if (!context)
        return EGL_NO_SURFACE;

    return which == EGL_DRAW ? context->draw : context->read;
}

EGLBoolean eglQueryContext(EGLDisplay display, EGLContext handle, EGLint name, EGLint *value)
{
    EglContext *context = find_context(egl_find_display(display), handle);

    if (!context)
        return EGL_FALSE;

    const EGLint values[][2] = {
        {EGL_CONFIG_ID, context->config_id},
        {EGL_CONTEXT_CLIENT_TYPE, EGL_OPENGL_API},
        {EGL_CONTEXT_CLIENT_VERSION, 1},
        {EGL_RENDER_BUFFER, context->base.draw ? EGL_BACK_BUFFER : EGL_NONE},
    };

    return egl_answer(values, COUNT_OF(values), name, value);
}

EGLBoolean eglSwapInterval(EGLDisplay display, EGLint interval)
{
    if (!egl_find_display(display))
        return EGL_FALSE;

    EglContext *context = current_context();

    if (!context)
        return egl_fail(EGL_BAD_CONTEXT, "no context is current");
    if (!context->base.draw)
        return egl_fail(EGL_BAD_SURFACE, "no surface is current");

    pacing_set_interval(&context->base.draw->pacing, interval);
    return EGL_TRUE;
}

EGLBoolean eglWaitClient(void)
{
    render_context_finish((RenderContext *)current_context());
    return EGL_TRUE;
}

EGLBoolean eglWaitGL(void)
{
    return eglWaitClient();
}

EGLBoolean eglWaitNative(EGLint engine)
{
    if (engine != EGL_CORE_NATIVE_ENGINE)
        return egl_fail(EGL_BAD_PARAMETER, "the engine is unknown");

    x11_wait_for_native_drawing((RenderContext *)current_context());
    return EGL_TRUE;
}
