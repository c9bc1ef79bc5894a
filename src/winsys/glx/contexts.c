#include "winsys/glx/contexts.h"

#include "winsys/gl_version.h"
#include "winsys/glx/drawables.h"
#include "winsys/x11/x11_drawable.h"

/* A destroyed context stays usable on the thread where it is current. */
static bool check_context(Display *xlib, GLXContext context, int request)
{
    if (context && (context == glXGetCurrentContext() || render_context_find(SYSTEM_GLX, context)))
        return true;

    glx_error(xlib, GLX_ERROR(GLXBadContext), request, None, "there is no such context");
    return false;
}

static GLXContext refuse(Display *xlib, int code, int request, const char *reason)
{
    glx_error(xlib, code, request, None, reason);
    return NULL;
}

static int render_type_of(const GlxConfig *config)
{
    return config->format.color_index ? GLX_COLOR_INDEX_TYPE : GLX_RGBA_TYPE;
}

static GLXContext create_context(Display *xlib, const GlxConfig *config, int render_type,
                                 GLXContext share, int request)
{
    X11Display *display = glx_display_of(xlib);

    if (!display || (share && !check_context(xlib, share, request)))
        return NULL;
    if (render_type != GLX_RGBA_TYPE && render_type != GLX_COLOR_INDEX_TYPE)
        return refuse(xlib, BadValue, request, "the render type is unknown");
    if (render_type != render_type_of(config))
        return refuse(xlib, BadMatch, request, "the config lacks this render type");
    if (share && share->config->screen != config->screen)
        return refuse(xlib, BadMatch, request, "the context to share with is on another screen");

    GLXContext context = (GLXContext)render_context_create(sizeof *context, SYSTEM_GLX,
                                                           &config->format, (RenderContext *)share);

    if (!context)
        return refuse(xlib, BadAlloc, request, "out of memory");

    context->config = config;
    context->creator = display;
    return context;
}

GLXContext glXCreateContext(Display *xlib, XVisualInfo *visual, GLXContext share, Bool direct)
{
    const GlxConfig *config = glx_config_of_visual(xlib, visual);

    (void)direct;
    if (!config)
        return refuse(xlib, BadValue, X_GLXCreateContext, "the visual cannot show GL");

    return create_context(xlib, config, render_type_of(config), share, X_GLXCreateContext);
}

GLXContext glXCreateNewContext(Display *xlib, GLXFBConfig config, int render_type, GLXContext share,
                               Bool direct)
{
    (void)direct;
    if (!glx_config_check(xlib, config, X_GLXCreateNewContext))
        return NULL;

    return create_context(xlib, config, render_type, share, X_GLXCreateNewContext);
}

GLXContext glXCreateContextAttribsARB(Display *xlib, GLXFBConfig config, GLXContext share,
                                      Bool direct, const int *attributes)
{
    const int request = X_GLXCreateContextAttribsARB;
    int major = 1;
    int minor = 0;
    int flags = 0;
    int profile = GLX_CONTEXT_CORE_PROFILE_BIT_ARB;
    int render_type = GLX_RGBA_TYPE;

    (void)direct;
    if (!glx_config_check(xlib, config, request))
        return NULL;

    for (; attributes && attributes[0] != None; attributes += 2) {
        if (attributes[0] == GLX_CONTEXT_MAJOR_VERSION_ARB)
            major = attributes[1];
        else if (attributes[0] == GLX_CONTEXT_MINOR_VERSION_ARB)
            minor = attributes[1];
        else if (attributes[0] == GLX_CONTEXT_FLAGS_ARB)
            flags = attributes[1];
        else if (attributes[0] == GLX_CONTEXT_PROFILE_MASK_ARB)
            profile = attributes[1];
        else if (attributes[0] == GLX_RENDER_TYPE)
            render_type = attributes[1];
        else if (attributes[0] != GLX_SCREEN)
            return refuse(xlib, BadValue, request, "an attribute is unknown");
    }

    VersionVerdict verdict = gl_version_judge(major, minor);

    if (flags & ~(GLX_CONTEXT_DEBUG_BIT_ARB | GLX_CONTEXT_FORWARD_COMPATIBLE_BIT_ARB))
        return refuse(xlib, BadValue, request, "a flag is unknown");
    if (profile != GLX_CONTEXT_CORE_PROFILE_BIT_ARB &&
        profile != GLX_CONTEXT_COMPATIBILITY_PROFILE_BIT_ARB)
        return refuse(xlib, GLX_ERROR(GLXBadProfileARB), request, "the profile is not offered");
    if (verdict == VERSION_UNDEFINED)
        return refuse(xlib, BadMatch, request, "OpenGL has no such version");
    if (major < 3 && (flags & GLX_CONTEXT_FORWARD_COMPATIBLE_BIT_ARB))
        return refuse(xlib, BadMatch, request, "forward compatibility needs OpenGL 3.0");
    if (verdict == VERSION_TOO_NEW)
        return refuse(xlib, GLX_ERROR(GLXBadFBConfig), request, "the version is not offered");

    GLXContext context = create_context(xlib, config, render_type, share, request);

    if (context && (flags & GLX_CONTEXT_DEBUG_BIT_ARB))
        context_enable_debug_output(context->base.gl);

    return context;
}

void glXDestroyContext(Display *xlib, GLXContext context)
{
    if (context && check_context(xlib, context, X_GLXDestroyContext))
        render_context_destroy(&context->base);
}

static bool was_created_by(const RenderContext *context, const void *display)
{
    return ((const struct __GLXcontextRec *)context)->creator == display;
}

void glx_destroy_contexts_of(const X11Display *display)
{
    RenderContext *context;

    while ((context = render_context_search(SYSTEM_GLX, was_created_by, display)))
        render_context_destroy(context);
}

/* Its window may be gone, or its GLX name, and a drawable that is current still works. */
static Drawable *find_for_binding(Display *xlib, XID id, GLXContext context, int request)
{
    bool is_bound = context == glXGetCurrentContext() && xlib == context->xlib &&
                    id == context->draw_id && x11_drawable_query_is_gone(context->base.draw);

    return is_bound ? drawable_retain(context->base.draw)
                    : glx_drawable_find(xlib, id, context->config, request);
}

static void report_binding(Display *xlib, BindResult result, int request)
{
    if (result == BIND_BAD_CONTEXT)
        refuse(xlib, GLX_ERROR(GLXBadContext), request, "the context has been destroyed");
    else if (result == BIND_BUSY)
        refuse(xlib, BadAccess, request, "the context is current on another thread");
    else if (result == BIND_MISMATCH)
        refuse(xlib, BadMatch, request, "the drawable does not suit the context");
    else if (result == BIND_OUT_OF_MEMORY)
        refuse(xlib, BadAlloc, request, "out of memory");
}

static bool make_current(Display *xlib, XID draw_id, XID read_id, GLXContext context, int request)
{
    if (!context && draw_id == None && read_id == None)
        return !glXGetCurrentContext() ||
               render_context_make_current(NULL, NULL, NULL) == BIND_DONE;

    if (context && !check_context(xlib, context, request))
        return false;

    if (!context || draw_id == None || read_id == None) {
        refuse(xlib, BadMatch, request, "a context and its drawables go together");
        return false;
    }

    Drawable *draw = find_for_binding(xlib, draw_id, context, request);
    Drawable *read = draw && read_id != draw_id ? find_for_binding(xlib, read_id, context, request)
                                                : drawable_retain(draw);
    bool is_done = false;

    if (read) {
        BindResult result = render_context_make_current(&context->base, draw, read);

        report_binding(xlib, result, request);
        is_done = result == BIND_DONE;
    }

    if (is_done) {
        context->xlib = xlib;
        context->draw_id = draw_id;
        context->read_id = read_id;
    }

    drawable_release(draw);
    drawable_release(read);
    return is_done;
}

Bool glXMakeContextCurrent(Display *xlib, GLXDrawable draw, GLXDrawable read, GLXContext context)
{
    return make_current(xlib, draw, read, context, X_GLXMakeContextCurrent);
}

Bool glXMakeCurrent(Display *xlib, GLXDrawable drawable, GLXContext context)
{
    return make_current(xlib, drawable, drawable, context, X_GLXMakeCurrent);
}

void glXCopyContext(Display *xlib, GLXContext from, GLXContext to, unsigned long mask)
{
    const int request = X_GLXCopyContext;

    if (!check_context(xlib, from, request) || !check_context(xlib, to, request))
        return;

    if (from->config->screen != to->config->screen)
        refuse(xlib, BadMatch, request, "the contexts are on different screens");
    else if (!render_context_copy(&to->base, &from->base, (unsigned)mask))
        refuse(xlib, BadAccess, request, "a context is in use");
}

Bool glXIsDirect(Display *xlib, GLXContext context)
{
    return check_context(xlib, context, X_GLXIsDirect);
}

int glXQueryContext(Display *xlib, GLXContext context, int name, int *value)
{
    if (!check_context(xlib, context, X_GLXQueryContext))
        return GLX_BAD_CONTEXT;

    if (name == GLX_RENDER_TYPE)
        *value = render_type_of(context->config);
    else if (name == GLX_FBCONFIG_ID || name == GLX_SCREEN || name == GLX_VISUAL_ID)
        glx_config_value(context->config, name, value);
    else
        return GLX_BAD_ATTRIBUTE;

    return Success;
}

GLXContext glXGetCurrentContext(void)
{
    return (GLXContext)render_context_current_in(SYSTEM_GLX);
}

Display *glXGetCurrentDisplay(void)
{
    GLXContext context = glXGetCurrentContext();

    return context ? context->xlib : NULL;
}

GLXDrawable glXGetCurrentDrawable(void)
{
    GLXContext context = glXGetCurrentContext();

    return context ? context->draw_id : None;
}

GLXDrawable glXGetCurrentReadDrawable(void)
{
    GLXContext context = glXGetCurrentContext();

    return context ? context->read_id : None;
}
