/* Windows and pbuffers. No config draws to pixmaps or binds to textures. */
#include "base/memory.h"
#include "winsys/egl/egl.h"
#include "winsys/x11/x11_drawable.h"

static EglSurface **find_link(EglDisplay *display, EGLSurface handle)
{
    EglSurface **link = &display->surfaces;

    while (*link && *link != handle)
        link = &(*link)->next;

    return link;
}

EglSurface *egl_find_surface(EglDisplay *display, EGLSurface handle)
{
    if (!display)
        return NULL;

    lock_acquire(&egl_lock);
    EglSurface *surface = *find_link(display, handle);
    lock_release(&egl_lock);

    return surface ? surface : egl_refuse(EGL_BAD_SURFACE, "there is no such surface");
}

/* Takes over the reference in `model`. */
static EGLSurface add_surface(EglDisplay *display, const EglSurface *model)
{
    EglSurface *surface = model->drawable ? memory_alloc(sizeof *surface) : NULL;

    if (!surface) {
        drawable_release(model->drawable);
        return egl_refuse(EGL_BAD_ALLOC, "out of memory");
    }

    *surface = *model;
    surface->swap_behavior = EGL_BUFFER_PRESERVED;

    lock_acquire(&egl_lock);
    surface->next = display->surfaces;
    display->surfaces = surface;
    lock_release(&egl_lock);

    return surface;
}

/* A null handle takes any. */
static bool remove_surface(EglDisplay *display, EGLSurface handle)
{
    lock_acquire(&egl_lock);
    EglSurface **link = handle ? find_link(display, handle) : &display->surfaces;
    EglSurface *surface = *link;

    if (surface)
        *link = surface->next;
    lock_release(&egl_lock);

    if (!surface)
        return false;

    drawable_release(surface->drawable);
    memory_free(surface);
    return true;
}

void egl_destroy_surfaces(EglDisplay *display)
{
    while (remove_surface(display, NULL))
        continue;
}

EGLBoolean eglDestroySurface(EGLDisplay display_handle, EGLSurface handle)
{
    EglDisplay *display = egl_find_display(display_handle);

    return egl_find_surface(display, handle) && remove_surface(display, handle);
}

/* The attributes of OpenVG, and those of later versions at their defaults. */
static bool is_harmless(EGLint name, EGLAttrib value)
{
    return (name == EGL_VG_COLORSPACE && value == EGL_VG_COLORSPACE_sRGB) ||
           (name == EGL_VG_ALPHA_FORMAT && value == EGL_VG_ALPHA_FORMAT_NONPRE) ||
           (name == EGL_GL_COLORSPACE && value == EGL_GL_COLORSPACE_LINEAR);
}

/* EGL_RENDER_BUFFER is only a hint, and GL can draw to the front buffer anyway. */
static bool is_window_attribute(EGLint name, EGLAttrib value)
{
    return is_harmless(name, value) ||
           (name == EGL_RENDER_BUFFER && (value == EGL_BACK_BUFFER || value == EGL_SINGLE_BUFFER));
}

static bool has_surface(EglDisplay *display, Window window)
{
    lock_acquire(&egl_lock);
    const EglSurface *surface = display->surfaces;

    while (surface && (surface->window != window || x11_drawable_is_gone(surface->drawable)))
        surface = surface->next;
    lock_release(&egl_lock);

    return surface != NULL;
}

static EGLSurface create_window(EGLDisplay display_handle, EGLConfig config_handle, Window window,
                                bool are_attributes_valid)
{
    EglDisplay *display = egl_find_display(display_handle);
    const EglConfig *config = egl_find_config(display, config_handle);
    X11Display *x_display = config ? x11_display_of(display->xlib) : NULL;
    X11Target target;

    if (!config)
        return EGL_NO_SURFACE;
    if (!are_attributes_valid)
        return egl_refuse(EGL_BAD_ATTRIBUTE, "an attribute or its value is unknown");
    if (display->xlib && !(x_display && x11_display_connection(x_display)))
        return egl_refuse(EGL_BAD_ALLOC, "no connection of our own can be opened");
    if (!x_display || !x11_target_query(x_display, window, &target) || !target.is_window)
        return egl_refuse(EGL_BAD_NATIVE_WINDOW, "there is no such window");
    if (!config->visual || !x11_target_can_show(x_display, &target, &config->format))
        return egl_refuse(EGL_BAD_MATCH, "the window does not suit the config");
    if (has_surface(display, window))
        return egl_refuse(EGL_BAD_ALLOC, "the window already has a surface");

    EglSurface model = {.drawable = x11_drawable_create(x_display, &target, &config->format),
                        .config = config,
                        .window = window};

    return add_surface(display, &model);
}

EGLSurface eglCreateWindowSurface(EGLDisplay display, EGLConfig config, EGLNativeWindowType window,
                                  const EGLint *attributes)
{
    bool are_valid = true;

    for (; attributes && attributes[0] != EGL_NONE; attributes += 2)
        are_valid &= is_window_attribute(attributes[0], attributes[1]);

    return create_window(display, config, (Window)window, are_valid);
}

EGLSurface eglCreatePlatformWindowSurfaceEXT(EGLDisplay display, EGLConfig config, void *window,
                                             const EGLint *attributes)
{
    return eglCreateWindowSurface(display, config, window ? *(Window *)window : None, attributes);
}

EGLSurface eglCreatePlatformWindowSurface(EGLDisplay display, EGLConfig config, void *window,
                                          const EGLAttrib *attributes)
{
    bool are_valid = true;

    for (; attributes && attributes[0] != EGL_NONE; attributes += 2)
        are_valid &= is_window_attribute((EGLint)attributes[0], attributes[1]);

    return create_window(display, config, window ? *(Window *)window : None, are_valid);
}

EGLSurface eglCreatePbufferSurface(EGLDisplay display_handle, EGLConfig config,
                                   const EGLint *attributes)
{
    EglDisplay *display = egl_find_display(display_handle);
    EglSurface model = {.config = egl_find_config(display, config)};
    int width = 0;
    int height = 0;

    if (!model.config)
        return EGL_NO_SURFACE;

    for (; attributes && attributes[0] != EGL_NONE; attributes += 2) {
        EGLint name = attributes[0];
        EGLint value = attributes[1];
        bool wants_no_texture = ((name == EGL_TEXTURE_FORMAT || name == EGL_TEXTURE_TARGET) &&
                                 value == EGL_NO_TEXTURE) ||
                                (name == EGL_MIPMAP_TEXTURE && !value);

        if (name == EGL_WIDTH)
            width = value;
        else if (name == EGL_HEIGHT)
            height = value;
        else if (name == EGL_LARGEST_PBUFFER)
            model.is_largest = value != EGL_FALSE;
        else if (!wants_no_texture && !is_harmless(name, value))
            return egl_refuse(EGL_BAD_ATTRIBUTE, "an attribute or its value is not offered");
    }

    if (width < 0 || height < 0)
        return egl_refuse(EGL_BAD_PARAMETER, "a pbuffer's size cannot be negative");

    model.drawable =
        drawable_create_pbuffer(&model.config->format, width, height, model.is_largest);
    return add_surface(display, &model);
}

static EGLSurface refuse_surface(EGLDisplay display, EGLConfig config, EGLint error)
{
    if (egl_find_config(egl_find_display(display), config))
        egl_fail(error, "surfaces are windows or plain pbuffers");

    return EGL_NO_SURFACE;
}

EGLSurface eglCreatePixmapSurface(EGLDisplay display, EGLConfig config, EGLNativePixmapType pixmap,
                                  const EGLint *attributes)
{
    (void)pixmap;
    (void)attributes;
    return refuse_surface(display, config, EGL_BAD_MATCH);
}

EGLSurface eglCreatePlatformPixmapSurface(EGLDisplay display, EGLConfig config, void *pixmap,
                                          const EGLAttrib *attributes)
{
    (void)attributes;
    return eglCreatePlatformPixmapSurfaceEXT(display, config, pixmap, NULL);
}

EGLSurface eglCreatePlatformPixmapSurfaceEXT(EGLDisplay display, EGLConfig config, void *pixmap,
                                             const EGLint *attributes)
{
    return eglCreatePixmapSurface(display, config, pixmap ? *(Pixmap *)pixmap : None, attributes);
}

EGLSurface eglCreatePbufferFromClientBuffer(EGLDisplay display, EGLenum type,
                                            EGLClientBuffer buffer, EGLConfig config,
                                            const EGLint *attributes)
{
    (void)type;
    (void)buffer;
    (void)attributes;
    return refuse_surface(display, config, EGL_BAD_PARAMETER);
}

EGLBoolean eglBindTexImage(EGLDisplay display, EGLSurface surface, EGLint buffer)
{
    return egl_find_surface(egl_find_display(display), surface) &&
           egl_fail(buffer == EGL_BACK_BUFFER ? EGL_BAD_MATCH : EGL_BAD_PARAMETER,
                    "no surface can be a texture");
}

EGLBoolean eglReleaseTexImage(EGLDisplay display, EGLSurface surface, EGLint buffer)
{
    return eglBindTexImage(display, surface, buffer);
}

EGLBoolean eglQuerySurface(EGLDisplay display, EGLSurface handle, EGLint name, EGLint *value)
{
    EglSurface *surface = egl_find_surface(egl_find_display(display), handle);
    int width;
    int height;

    if (!surface)
        return EGL_FALSE;

    x11_drawable_query_size(surface->drawable, &width, &height);

    /* A window leaves the value alone for a pbuffer's attributes. */
    bool keeps = surface->window && value;
    const EGLint values[][2] = {
        {EGL_WIDTH, width},
        {EGL_HEIGHT, height},
        {EGL_CONFIG_ID, surface->config->id},
        {EGL_RENDER_BUFFER, EGL_BACK_BUFFER},
        {EGL_SWAP_BEHAVIOR, surface->swap_behavior},
        {EGL_MULTISAMPLE_RESOLVE, EGL_MULTISAMPLE_RESOLVE_DEFAULT},
        {EGL_HORIZONTAL_RESOLUTION, EGL_UNKNOWN},
        {EGL_VERTICAL_RESOLUTION, EGL_UNKNOWN},
        {EGL_PIXEL_ASPECT_RATIO, EGL_UNKNOWN},
        {EGL_VG_ALPHA_FORMAT, EGL_VG_ALPHA_FORMAT_NONPRE},
        {EGL_VG_COLORSPACE, EGL_VG_COLORSPACE_sRGB},
        {EGL_LARGEST_PBUFFER, keeps ? *value : surface->is_largest},
        {EGL_TEXTURE_FORMAT, keeps ? *value : EGL_NO_TEXTURE},
        {EGL_TEXTURE_TARGET, keeps ? *value : EGL_NO_TEXTURE},
        {EGL_MIPMAP_TEXTURE, keeps ? *value : EGL_FALSE},
        {EGL_MIPMAP_LEVEL, keeps ? *value : surface->mipmap_level},
    };

    return egl_answer(values, COUNT_OF(values), name, value);
}

EGLBoolean eglSurfaceAttrib(EGLDisplay display, EGLSurface handle, EGLint name, EGLint value)
{
    EglSurface *surface = egl_find_surface(egl_find_display(display), handle);

    if (!surface)
        return EGL_FALSE;

    switch (name) {
    case EGL_MIPMAP_LEVEL:
        surface->mipmap_level = value;
        return EGL_TRUE;
    case EGL_SWAP_BEHAVIOR:
        if (value != EGL_BUFFER_PRESERVED && value != EGL_BUFFER_DESTROYED)
            return egl_fail(EGL_BAD_PARAMETER, "the swap behaviour is unknown");

        surface->swap_behavior = value;
        return EGL_TRUE;
    case EGL_MULTISAMPLE_RESOLVE:
        return value == EGL_MULTISAMPLE_RESOLVE_DEFAULT ||
               egl_fail(EGL_BAD_MATCH, "only the default resolve is offered");
    default:
        return egl_fail(EGL_BAD_ATTRIBUTE, "the attribute is unknown");
    }
}

EGLBoolean eglSwapBuffers(EGLDisplay display, EGLSurface handle)
{
    EglSurface *surface = egl_find_surface(egl_find_display(display), handle);
    RenderContext *context = render_context_current_in(SYSTEM_EGL);

    if (!surface)
        return EGL_FALSE;
    if (!context || context->draw != surface->drawable)
        return egl_fail(EGL_BAD_SURFACE, "the surface is not current");

    if (surface->window)
        x11_drawable_swap(context->draw);

    return !x11_drawable_is_gone(context->draw) ||
           egl_fail(EGL_BAD_NATIVE_WINDOW, "the window has been destroyed");
}

EGLBoolean eglCopyBuffers(EGLDisplay display_handle, EGLSurface handle, EGLNativePixmapType pixmap)
{
    EglDisplay *display = egl_find_display(display_handle);
    EglSurface *surface = egl_find_surface(display, handle);
    X11Display *x_display = surface ? x11_display_of(display->xlib) : NULL;
    X11Target target;

    if (!surface)
        return EGL_FALSE;
    if (!x_display || !x11_target_query(x_display, (Pixmap)pixmap, &target) || target.is_window)
        return egl_fail(EGL_BAD_NATIVE_PIXMAP, "there is no such pixmap");
    if (!x11_target_can_show(x_display, &target, &surface->config->format))
        return egl_fail(EGL_BAD_MATCH, "the pixmap does not suit the surface");

    render_context_settle(render_context_current());
    x11_target_put(x_display, &target, &surface->config->format, surface->drawable->surface.back);
    return EGL_TRUE;
}
