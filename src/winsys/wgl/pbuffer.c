/* WGL_ARB_pbuffer. A pbuffer has one DC for life, and that is its handle too. */
#include "base/limits.h"
#include "winsys/wgl/loader.h"
#include "winsys/wgl/pixel_format.h"
#include "winsys/wgl/target.h"

/* The system's opengl32.dll hands only a window's DC to a driver. */
static HDC create_dc(void)
{
    if (!loader()->is_system)
        return CreateCompatibleDC(NULL);

    HWND hidden = CreateWindowExW(0, L"STATIC", NULL, WS_POPUP, 0, 0, 1, 1, NULL, NULL, NULL, NULL);
    HDC dc = hidden ? GetDC(hidden) : NULL;
    if (hidden && !dc)
        DestroyWindow(hidden);
    return dc;
}

static void destroy_dc(HDC dc)
{
    HWND hidden = WindowFromDC(dc);
    if (!hidden) {
        DeleteDC(dc);
        return;
    }

    /* Only its own thread can destroy a window. */
    ReleaseDC(hidden, dc);
    if (!DestroyWindow(hidden))
        PostMessageW(hidden, WM_CLOSE, 0, 0);
}

static Drawable *create_drawable(const SurfaceFormat *format, int width, int height, bool largest)
{
    if (!largest && MAX(width, height) > MAX_VIEWPORT_SIZE)
        return NULL;

    Drawable *drawable = drawable_create_offscreen(format, width, height);
    while (!drawable && largest && MAX(width, height) > 1) {
        width = (MIN(width, MAX_VIEWPORT_SIZE) + 1) / 2;
        height = (MIN(height, MAX_VIEWPORT_SIZE) + 1) / 2;
        drawable = drawable_create_offscreen(format, width, height);
    }
    return drawable;
}

static HDC publish(Drawable *drawable, int index, const PIXELFORMATDESCRIPTOR *descriptor)
{
    HDC dc = create_dc();
    if (!dc)
        return NULL;

    if (target_add_pbuffer(dc, index, drawable) &&
        loader()->set_pixel_format(dc, index, descriptor))
        return dc;

    target_remove_pbuffer(dc);
    destroy_dc(dc);
    return NULL;
}

HPBUFFERARB WINAPI wglCreatePbufferARB(HDC dc, int index, int width, int height,
                                       const int *attributes)
{
    if (!dc_is_valid(dc))
        return fail_with_null(ERROR_DC_NOT_FOUND);
    if (!pixel_format_exists(index))
        return fail_with_null(ERROR_INVALID_PIXEL_FORMAT);

    PixelFormat format = pixel_format_at(index);
    if (!(format.descriptor.dwFlags & PFD_DRAW_TO_WINDOW))
        return fail_with_null(ERROR_INVALID_PIXEL_FORMAT);
    if (width <= 0 || height <= 0)
        return fail_with_null(ERROR_INVALID_DATA);

    bool largest = false;
    for (; attributes && attributes[0]; attributes += 2) {
        if (attributes[0] != WGL_PBUFFER_LARGEST_ARB)
            return fail_with_null(ERROR_INVALID_DATA);
        largest = attributes[1] != 0;
    }

    Drawable *drawable = create_drawable(&format.surface, width, height, largest);
    HDC own_dc = drawable ? publish(drawable, index, &format.descriptor) : NULL;
    drawable_release(drawable);
    return own_dc ? (HPBUFFERARB)own_dc : fail_with_null(ERROR_NO_SYSTEM_RESOURCES);
}

static BOOL measure(HPBUFFERARB pbuffer, SIZE *size)
{
    Target target = target_open((HDC)pbuffer);

    if (target.kind == TARGET_PBUFFER)
        *size = (SIZE){target.drawable->surface.width, target.drawable->surface.height};
    drawable_release(target.drawable);
    return target.kind == TARGET_PBUFFER || fail(ERROR_INVALID_HANDLE);
}

HDC WINAPI wglGetPbufferDCARB(HPBUFFERARB pbuffer)
{
    SIZE size;
    return measure(pbuffer, &size) ? (HDC)pbuffer : NULL;
}

int WINAPI wglReleasePbufferDCARB(HPBUFFERARB pbuffer, HDC dc)
{
    HDC own_dc = wglGetPbufferDCARB(pbuffer);
    return own_dc && (dc == own_dc || fail(ERROR_DC_NOT_FOUND));
}

/* A context that is bound to it holds a reference, and goes on drawing. */
BOOL WINAPI wglDestroyPbufferARB(HPBUFFERARB pbuffer)
{
    if (!target_remove_pbuffer((HDC)pbuffer))
        return fail(ERROR_INVALID_HANDLE);

    destroy_dc((HDC)pbuffer);
    return TRUE;
}

BOOL WINAPI wglQueryPbufferARB(HPBUFFERARB pbuffer, int attribute, int *value)
{
    SIZE size;
    if (!measure(pbuffer, &size))
        return FALSE;
    if (!value)
        return fail(ERROR_INVALID_DATA);

    switch (attribute) {
    case WGL_PBUFFER_WIDTH_ARB:
        *value = size.cx;
        return TRUE;
    case WGL_PBUFFER_HEIGHT_ARB:
        *value = size.cy;
        return TRUE;
    case WGL_PBUFFER_LOST_ARB:
        *value = FALSE;
        return TRUE;
    default:
        return fail(ERROR_INVALID_DATA);
    }
}
