#include "winsys/wgl/window.h"

#include "base/memory.h"
#include "winsys/render_context.h"
#include "winsys/wgl/dib.h"

typedef struct {
    Drawable drawable;
    HWND handle;

    HDC program_dc;
    HPALETTE palette; /* NULL in RGBA mode */

    HRGN hints;          /* for the next swap */
    unsigned hints_from; /* the surface's generation when they were given */
    HRGN clip;           /* of the swap under way */
} Window;

static Window *window_of(Drawable *drawable)
{
    return (Window *)drawable;
}

/* Ours, not the program's: that one may have been released, or given an origin or a clip region,
 * and its thread may be using it while a worker shows a frame. */
static HDC borrow_dc(HWND handle)
{
    LONG style = GetWindowLongW(handle, GWL_STYLE);
    DWORD flags = DCX_CACHE | (style & WS_CLIPCHILDREN ? DCX_CLIPCHILDREN : 0) |
                  (style & WS_CLIPSIBLINGS ? DCX_CLIPSIBLINGS : 0);

    HDC dc = GetDCEx(handle, NULL, flags);
    if (dc && GetLayout(dc))
        SetLayout(dc, 0);
    return dc;
}

static void blit(const Window *window, HDC dc, const Image *frame)
{
    Dib dib;
    if (!dib_open(&dib, frame, window->palette))
        return;

    if (window->clip)
        SelectClipRgn(dc, window->clip);
    SetDIBitsToDevice(dc, 0, 0, (DWORD)frame->width, (DWORD)frame->height, 0, 0, 0,
                      (UINT)frame->height, dib.bits, &dib.info, DIB_RGB_COLORS);
    dib_close(&dib);
}

static void show_frame(Drawable *drawable, Image *frame)
{
    const Window *window = window_of(drawable);
    DWORD error = GetLastError();

    HDC dc = borrow_dc(window->handle);
    if (dc) {
        blit(window, dc, frame);
        ReleaseDC(window->handle, dc);

        /* Wine sends what GDI drew to the screen when some thread waits for messages. This wait
         * ends at once, and delivers none. */
        MsgWaitForMultipleObjects(0, NULL, FALSE, 0, 0);
    }
    SetLastError(error);
}

/* Some programs select their palette only now and then, so the last that was seen stays. */
static void follow_palette(Window *window)
{
    if (!window->palette)
        return;

    DWORD error = GetLastError();
    if (WindowFromDC(window->program_dc) == window->handle) {
        HPALETTE selected = GetCurrentObject(window->program_dc, OBJ_PAL);
        if (selected && selected != GetStockObject(DEFAULT_PALETTE))
            window->palette = selected;
    }
    SetLastError(error);
}

static void show_front(Surface *surface)
{
    follow_palette(window_of(drawable_of(surface)));
    show_frame(drawable_of(surface), surface->front);
}

/* A window that has been destroyed keeps its last size. */
static void update_size(Surface *surface)
{
    Drawable *drawable = drawable_of(surface);
    DWORD error = GetLastError();

    RECT client;
    if (GetClientRect(window_of(drawable)->handle, &client))
        drawable_resize(drawable, client.right, client.bottom);
    SetLastError(error);
}

static void delete_region(HRGN *region)
{
    if (*region)
        DeleteObject(*region);
    *region = NULL;
}

static void destroy(Drawable *drawable)
{
    delete_region(&window_of(drawable)->hints);
    memory_free(drawable);
}

static const DrawableHooks hooks = {
    .surface = {.update_size = update_size, .show_front = show_front},
    .show_frame = show_frame,
    .destroy = destroy,
};

Drawable *window_create(HWND handle, HDC dc, const SurfaceFormat *format)
{
    RECT client = {0};
    GetClientRect(handle, &client);

    Window *window = memory_alloc(sizeof *window);
    if (!window || !drawable_init(&window->drawable, &hooks, format, client.right, client.bottom)) {
        memory_free(window);
        return NULL;
    }

    window->handle = handle;
    window->palette = format->color_index ? GetStockObject(DEFAULT_PALETTE) : NULL;

    /* 0 and 1 stand for "the hardware's default". */
    int refresh_rate = GetDeviceCaps(dc, VREFRESH);
    window->drawable.pacing.refresh_rate = refresh_rate > 1 ? refresh_rate : 0;
    pacing_set_interval(&window->drawable.pacing, 1);
    return &window->drawable;
}

bool window_is_open(const Drawable *drawable)
{
    if (!drawable || drawable->hooks != &hooks)
        return false;

    DWORD error = GetLastError();
    bool exists = IsWindow(((const Window *)drawable)->handle);
    SetLastError(error);
    return exists;
}

void window_use_dc(Drawable *drawable, HDC dc)
{
    window_of(drawable)->program_dc = dc;
    follow_palette(window_of(drawable));
}

void window_add_swap_hint(Drawable *drawable, Rect area)
{
    Window *window = window_of(drawable);
    const Surface *surface = &drawable->surface;
    DWORD error = GetLastError();

    area = rect_intersect(area, (Rect){0, 0, surface->width, surface->height});
    if (rect_is_empty(area))
        area = (Rect){0};

    HRGN added =
        CreateRectRgn(area.x0, surface->height - area.y1, area.x1, surface->height - area.y0);
    if (!window->hints) {
        window->hints = added;
        window->hints_from = surface->generation;
    } else if (added) {
        CombineRgn(window->hints, window->hints, added, RGN_OR);
        DeleteObject(added);
    }
    SetLastError(error);
}

void window_swap(Drawable *drawable)
{
    Window *window = window_of(drawable);

    if (window->hints_from != drawable->surface.generation)
        delete_region(&window->hints);
    if (!window->hints && !window->palette) {
        drawable_swap(drawable);
        return;
    }

    /* The clip region and the palette's colours are this frame's alone, so frames cannot overlap.
     */
    RenderContext *context = render_context_current();
    render_context_finish(context);
    window->clip = window->hints;
    window->hints = NULL;

    drawable_swap(drawable);

    render_context_finish(context);
    delete_region(&window->clip);
}
