/* Swapping buffers, with WGL_EXT_swap_control and GL_WIN_swap_hint. */
#include "api/context.h"
#include "dispatch.h"
#include "winsys/render_context.h"
#include "winsys/wgl/target.h"
#include "winsys/wgl/window.h"

static Drawable *current_drawable(void)
{
    RenderContext *context = render_context_current_in(SYSTEM_WGL);
    return context ? context->draw : NULL;
}

/* Programs release the DC that they made current, and go on swapping it. */
static Target open_for_swap(HDC dc)
{
    Target target = target_open(dc);

    if (target.kind == TARGET_NONE && dc == wglGetCurrentDC() && window_is_open(current_drawable()))
        return (Target){.kind = TARGET_WINDOW, .drawable = drawable_retain(current_drawable())};
    return target;
}

BOOL WINAPI wglSwapBuffers(HDC dc)
{
    Target target = open_for_swap(dc);
    if (target.kind == TARGET_NONE)
        return fail(dc_is_valid(dc) ? ERROR_INVALID_PIXEL_FORMAT : ERROR_INVALID_HANDLE);
    if (!target.drawable)
        return fail(ERROR_NOT_ENOUGH_MEMORY);

    if (target.kind == TARGET_WINDOW) {
        window_use_dc(target.drawable, dc);
        window_swap(target.drawable);
    } else {
        drawable_swap(target.drawable);
    }

    drawable_release(target.drawable);
    return TRUE;
}

/* Returns a bit for each swap that succeeded. */
DWORD WINAPI wglSwapMultipleBuffers(UINT count, const WGLSWAP *swaps)
{
    if (count > WGL_SWAPMULTIPLE_MAX || (count && !swaps))
        return (DWORD)fail(ERROR_INVALID_PARAMETER);

    DWORD swapped = 0;
    for (UINT i = 0; i < count; i++) {
        if (wglSwapBuffers(swaps[i].hdc))
            swapped |= 1u << i;
    }
    return swapped;
}

BOOL WINAPI wglSwapIntervalEXT(int interval)
{
    Drawable *drawable = current_drawable();
    if (!drawable)
        return fail(ERROR_DC_NOT_FOUND);
    if (interval < 0)
        return fail(ERROR_INVALID_DATA);

    pacing_set_interval(&drawable->pacing, interval);
    return TRUE;
}

int WINAPI wglGetSwapIntervalEXT(void)
{
    const Drawable *drawable = current_drawable();
    return drawable ? drawable->pacing.interval : fail(ERROR_DC_NOT_FOUND);
}

void WINAPI glAddSwapHintRectWIN(GLint x, GLint y, GLsizei width, GLsizei height)
{
    Context *ctx = dispatch_current();
    Drawable *drawable = current_drawable();

    if (!ctx)
        return;

    ctx->dispatch.command = __func__;
    if (dispatch_is_inside(ctx))
        error_inside_begin_end(ctx, __func__);
    else if (width < 0 || height < 0)
        gl_error(ctx, GL_INVALID_VALUE, "a swap hint is %d by %d; neither may be negative", width,
                 height);
    else if (window_is_open(drawable) && drawable->surface.back)
        window_add_swap_hint(drawable, rect_at(x, y, width, height));
}
