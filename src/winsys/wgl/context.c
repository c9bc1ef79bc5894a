#include "winsys/wgl/context.h"

#include "base/log.h"
#include "winsys/gl_version.h"
#include "winsys/render_context.h"
#include "winsys/wgl/loader.h"
#include "winsys/wgl/pixel_format.h"
#include "winsys/wgl/target.h"
#include "winsys/wgl/window.h"

typedef struct {
    RenderContext base;
    HGLRC handle;
    int pixel_format;
    HDC draw_dc, read_dc; /* while it is current */
} WglContext;

/* Above the small numbers that a stray value is likely to be. */
enum { FIRST_HANDLE = 0x10000 };

static bool has_handle(const RenderContext *context, const void *handle)
{
    return ((const WglContext *)context)->handle == handle;
}

static WglContext *find_context(HGLRC handle)
{
    return handle ? (WglContext *)render_context_search(SYSTEM_WGL, has_handle, handle) : NULL;
}

static WglContext *current_context(void)
{
    return (WglContext *)render_context_current_in(SYSTEM_WGL);
}

HGLRC WINAPI wglCreateContext(HDC dc)
{
    static atomic_uint next_handle = FIRST_HANDLE;

    int index = target_pixel_format(dc);
    if (!index) {
        log_message("wglCreateContext: the DC is not valid, or has no pixel format");
        return NULL;
    }

    SurfaceFormat format = pixel_format_at(index).surface;
    WglContext *context =
        (WglContext *)render_context_create(sizeof *context, SYSTEM_WGL, &format, NULL);
    if (!context) {
        log_message("wglCreateContext: out of memory");
        return fail_with_null(ERROR_NOT_ENOUGH_MEMORY);
    }

    context->pixel_format = index;
    context->handle = ULongToHandle(atomic_fetch_add(&next_handle, 1));
    return context->handle;
}

BOOL WINAPI wglDeleteContext(HGLRC handle)
{
    WglContext *context = find_context(handle);
    if (!context)
        return fail(ERROR_INVALID_HANDLE);
    if (render_context_is_current_elsewhere(&context->base))
        return fail(ERROR_BUSY);

    if (context == current_context())
        render_context_make_current(NULL, NULL, NULL);
    render_context_destroy(&context->base);
    target_sweep();
    return TRUE;
}

static DWORD check_target(HDC dc, const Target *target)
{
    if (target->kind == TARGET_NONE)
        return dc_is_valid(dc) ? ERROR_INVALID_PIXEL_FORMAT : ERROR_INVALID_HANDLE;
    return target->drawable ? ERROR_SUCCESS : ERROR_NOT_ENOUGH_MEMORY;
}

/* A pbuffer's format need only be "compatible", and programs count on drivers to be lenient. */
static DWORD check_formats(const WglContext *context, const Target *draw, const Target *read)
{
    bool is_index = context->base.format.color_index;
    bool draw_suits = draw->kind == TARGET_PBUFFER
                          ? draw->drawable->surface.format.color_index == is_index
                          : draw->pixel_format == context->pixel_format;

    if (!draw_suits)
        return ERROR_INVALID_PIXEL_FORMAT;
    if (read->drawable->surface.format.color_index != is_index)
        return EXTENSION_ERROR(ERROR_INVALID_PIXEL_TYPE_ARB);
    return ERROR_SUCCESS;
}

static DWORD bind_targets(WglContext *context, const Target *draw, const Target *read)
{
    switch (render_context_make_current(&context->base, draw->drawable, read->drawable)) {
    case BIND_DONE:
        return ERROR_SUCCESS;
    case BIND_BUSY:
        return ERROR_BUSY;
    case BIND_MISMATCH:
        return ERROR_INVALID_PIXEL_FORMAT;
    case BIND_OUT_OF_MEMORY:
        return ERROR_NOT_ENOUGH_MEMORY;
    default:
        return ERROR_INVALID_HANDLE;
    }
}

static DWORD bind_dcs(WglContext *context, HDC draw_dc, HDC read_dc)
{
    Target draw = target_open(draw_dc);
    Target read = target_open(read_dc);

    DWORD error = check_target(draw_dc, &draw);
    if (!error)
        error = check_target(read_dc, &read);
    if (!error)
        error = check_formats(context, &draw, &read);
    if (!error)
        error = bind_targets(context, &draw, &read);

    if (!error) {
        context->draw_dc = draw_dc;
        context->read_dc = read_dc;
        if (draw.kind == TARGET_WINDOW)
            window_use_dc(draw.drawable, draw_dc);
    }

    drawable_release(draw.drawable);
    drawable_release(read.drawable);
    return error;
}

static const char *explain_binding(DWORD error)
{
    switch (error) {
    case ERROR_INVALID_HANDLE:
        return "there is no such DC or context";
    case ERROR_BUSY:
        return "the context is current on another thread";
    case ERROR_NOT_ENOUGH_MEMORY:
        return "out of memory";
    default:
        return "the DC's pixel format is not the context's";
    }
}

/* As Windows documents, a failure leaves the thread with no context. */
BOOL wgl_make_current(HDC draw_dc, HDC read_dc, HGLRC handle)
{
    DWORD error = ERROR_SUCCESS;

    if (handle) {
        WglContext *context = find_context(handle);
        error = context ? bind_dcs(context, draw_dc, read_dc) : ERROR_INVALID_HANDLE;
    }
    if ((!handle || error) && current_context())
        render_context_make_current(NULL, NULL, NULL);

    if (error)
        log_message("wglMakeCurrent: %s", explain_binding(error));
    return !error || fail(error);
}

BOOL WINAPI wglMakeCurrent(HDC dc, HGLRC handle)
{
    return wgl_make_current(dc, dc, handle);
}

BOOL WINAPI wglMakeContextCurrentARB(HDC draw_dc, HDC read_dc, HGLRC handle)
{
    if (!handle)
        return loader()->make_current(NULL, NULL);

    DWORD error = ERROR_DC_NOT_FOUND;
    if (dc_is_valid(draw_dc) && dc_is_valid(read_dc)) {
        if (loader()->make_current(draw_dc, handle) &&
            (read_dc == draw_dc ||
             wgl_make_current(draw_dc, read_dc, loader()->own_handle(handle))))
            return TRUE;
        error = GetLastError();
    }

    loader()->make_current(NULL, NULL);
    return fail(error);
}

HGLRC WINAPI wglGetCurrentContext(void)
{
    const WglContext *context = current_context();
    return context ? context->handle : NULL;
}

HDC WINAPI wglGetCurrentDC(void)
{
    const WglContext *context = current_context();
    return context ? context->draw_dc : NULL;
}

HDC WINAPI wglGetCurrentReadDCARB(void)
{
    const WglContext *context = current_context();
    return context ? context->read_dc : NULL;
}

BOOL WINAPI wglShareLists(HGLRC source_handle, HGLRC handle)
{
    WglContext *source = find_context(source_handle);
    WglContext *context = find_context(handle);

    if (!source || !context)
        return fail(ERROR_INVALID_HANDLE);
    if (source == context)
        return TRUE;
    if (render_context_is_current_elsewhere(&context->base))
        return fail(ERROR_BUSY);
    return render_context_share(&context->base, &source->base) || fail(ERROR_INVALID_OPERATION);
}

BOOL WINAPI wglCopyContext(HGLRC from_handle, HGLRC to_handle, UINT mask)
{
    WglContext *from = find_context(from_handle);
    WglContext *to = find_context(to_handle);

    if (!from || !to)
        return fail(ERROR_INVALID_HANDLE);
    return render_context_copy(&to->base, &from->base, mask) || fail(ERROR_BUSY);
}

static DWORD check_attributes(const int *attributes, bool *is_debug)
{
    int major = 1, minor = 0, plane = 0, flags = 0;

    for (; attributes && attributes[0]; attributes += 2) {
        switch (attributes[0]) {
        case WGL_CONTEXT_MAJOR_VERSION_ARB:
            major = attributes[1];
            break;
        case WGL_CONTEXT_MINOR_VERSION_ARB:
            minor = attributes[1];
            break;
        case WGL_CONTEXT_LAYER_PLANE_ARB:
            plane = attributes[1];
            break;
        case WGL_CONTEXT_FLAGS_ARB:
            flags = attributes[1];
            break;
        case WGL_CONTEXT_PROFILE_MASK_ARB: /* ignored below version 3.2 */
            break;
        default:
            return ERROR_INVALID_PARAMETER;
        }
    }

    *is_debug = flags & WGL_CONTEXT_DEBUG_BIT_ARB;
    if (gl_version_judge(major, minor) != VERSION_OFFERED ||
        (flags & WGL_CONTEXT_FORWARD_COMPATIBLE_BIT_ARB))
        return EXTENSION_ERROR(ERROR_INVALID_VERSION_ARB);
    return plane || (flags & ~WGL_CONTEXT_DEBUG_BIT_ARB) ? ERROR_INVALID_PARAMETER : ERROR_SUCCESS;
}

static HGLRC refuse_context(DWORD error, const char *reason)
{
    log_message("wglCreateContextAttribsARB: %s", reason);
    return fail_with_null(error);
}

HGLRC WINAPI wglCreateContextAttribsARB(HDC dc, HGLRC share, const int *attributes)
{
    if (!dc_is_valid(dc))
        return refuse_context(ERROR_DC_NOT_FOUND, "there is no such DC");

    bool is_debug = false;
    DWORD error = check_attributes(attributes, &is_debug);
    if (error == ERROR_INVALID_PARAMETER)
        return refuse_context(error, "an attribute, a flag or the layer plane is unknown");
    if (error)
        return refuse_context(error, "the version is not offered");

    HGLRC handle = loader()->create_context(dc);
    if (handle && share &&
        !wglShareLists(loader()->own_handle(share), loader()->own_handle(handle))) {
        loader()->delete_context(handle);
        return refuse_context(ERROR_INVALID_OPERATION, "the other context cannot be shared");
    }

    WglContext *context = handle && is_debug ? find_context(loader()->own_handle(handle)) : NULL;
    if (context)
        context_enable_debug_output(context->base.gl);
    return handle;
}
