#include "winsys/x11/x11_drawable.h"

#include "base/clock.h"
#include "base/memory.h"
#include "winsys/x11/shared_image.h"
#include "winsys/x11/transfer.h"
#include "winsys/x11/visuals.h"

#include <stdlib.h>
#include <string.h>

/* A program may call glViewport thousands of times between swaps. Unless it has made an X request,
 * it pays for a round trip at most this often. */
enum { ASK_AGAIN_MICROSECONDS = 1000 };

typedef struct {
    Drawable base;
    X11Display *display;
    TransferTarget target;
    bool is_window;
    WindowWatch watch;

    Lock put_lock;
    bool put_is_pending;
    unsigned put_fence;

    /* The program's count of requests, when we last knew the size and the front buffer. */
    atomic_ulong size_known_at, front_known_at;
    atomic_bool x_has_drawn;
    _Atomic int64_t last_asked;
} X11Drawable;

static const DrawableHooks hooks;

static X11Drawable *x11_drawable_of(Drawable *drawable)
{
    return drawable && drawable->hooks == &hooks ? (X11Drawable *)drawable : NULL;
}

static int screen_of_root(Display *xlib, Window root)
{
    int screen = ScreenCount(xlib) - 1;

    while (screen > 0 && RootWindow(xlib, screen) != root)
        screen--;

    return screen;
}

bool x11_target_query(X11Display *display, XID id, X11Target *target)
{
    KEEP_ERRNO;
    Connection *connection = x11_display_connection(display);

    if (!connection || !display->xlib)
        return false;

    x11_display_catch_up(display);

    unsigned geometry_request = x11.xcb_get_geometry(connection->xcb, (uint32_t)id).sequence;
    unsigned window_request = x11.xcb_get_window_attributes(connection->xcb, (uint32_t)id).sequence;
    xcb_get_geometry_reply_t *geometry = connection_reply(connection, geometry_request);
    xcb_get_window_attributes_reply_t *window = connection_reply(connection, window_request);
    bool exists = geometry != NULL;

    if (exists) {
        *target = (X11Target){.id = id,
                              .is_window = window != NULL,
                              .screen = screen_of_root(display->xlib, geometry->root),
                              .depth = geometry->depth,
                              .visual = window ? window->visual : None,
                              .width = geometry->width,
                              .height = geometry->height};
    }

    free(geometry);
    free(window);
    return exists;
}

static bool describe_pixels(X11Display *display, const X11Target *target,
                            const SurfaceFormat *format, TransferTarget *transfer)
{
    Display *xlib = display->xlib;
    XVisualInfo visual;
    bool has_visual =
        target->is_window
            ? visual_find(xlib, target->screen, target->visual, &visual)
            : visual_find_best(xlib, target->screen, format->color_index, target->depth, &visual);

    return has_visual && visual.depth == target->depth &&
           visual_can_show(&visual, format->color_index) &&
           visual_layout(xlib, &visual, &transfer->layout, &transfer->row_alignment);
}

bool x11_target_can_show(X11Display *display, const X11Target *target, const SurfaceFormat *format)
{
    return describe_pixels(display, target, format, &(TransferTarget){0});
}

static TransferTarget open_transfer(X11Display *display, const X11Target *target,
                                    const SurfaceFormat *format)
{
    Connection *connection = x11_display_connection(display);
    TransferTarget transfer = {.connection = connection,
                               .id = (uint32_t)target->id,
                               .gc = x11.xcb_generate_id(connection->xcb),
                               .depth = target->depth};

    describe_pixels(display, target, format, &transfer);
    x11.xcb_create_gc(connection->xcb, transfer.gc, transfer.id, XCB_GC_GRAPHICS_EXPOSURES,
                      &(uint32_t){false});
    return transfer;
}

void x11_target_put(X11Display *display, const X11Target *target, const SurfaceFormat *format,
                    const Image *image)
{
    KEEP_ERRNO;
    TransferTarget transfer = open_transfer(display, target, format);

    transfer_put(&transfer, image);
    x11.xcb_free_gc(transfer.connection->xcb, transfer.gc);
    connection_wait_for_fence(transfer.connection, connection_send_fence(transfer.connection));
}

/* Sends a put if there is a frame, then waits for the put before it. */
static void advance_puts(X11Drawable *drawable, const Image *frame)
{
    KEEP_ERRNO;
    Connection *connection = drawable->target.connection;
    unsigned held = thread_hold_signals();

    lock_acquire(&drawable->put_lock);
    bool must_wait = drawable->put_is_pending;
    unsigned fence = drawable->put_fence;

    drawable->put_is_pending = frame && !drawable->watch.is_gone;
    if (drawable->put_is_pending) {
        transfer_put(&drawable->target, frame);
        drawable->put_fence = connection_send_fence(connection);
    }

    if (must_wait)
        connection_wait_for_fence(connection, fence);
    lock_release(&drawable->put_lock);
    thread_release_signals(held);
}

static void show_frame(Drawable *drawable, Image *frame)
{
    advance_puts((X11Drawable *)drawable, frame);
}

static void wait_for_screen(Surface *surface)
{
    advance_puts((X11Drawable *)surface, NULL);
}

/* This waits, since the program's next X request must not overtake the put. */
static void show_front(Surface *surface)
{
    X11Drawable *drawable = (X11Drawable *)surface;

    x11_display_catch_up(drawable->display);
    advance_puts(drawable, surface->front);
    wait_for_screen(surface);
    drawable->front_known_at = x11_display_request_count(drawable->display);
}

/* Any request of the program's may have drawn. That is common only where there is no back buffer,
 * and elsewhere too costly to assume without glXWaitX. */
static void fetch_front(Surface *surface)
{
    KEEP_ERRNO;
    X11Drawable *drawable = (X11Drawable *)surface;
    bool is_suspect = !(drawable->is_window && surface->back) &&
                      drawable->front_known_at != x11_display_request_count(drawable->display);

    if (!atomic_exchange(&drawable->x_has_drawn, false) && !is_suspect)
        return;

    x11_display_catch_up(drawable->display);
    transfer_get(&drawable->target, surface->front);
    drawable->front_known_at = x11_display_request_count(drawable->display);
}

/* The server tells us of a new size when it tells the program, but not always first. So the events
 * that have come are enough only while another frame is sure to follow. */
static bool must_ask_for_size(X11Drawable *drawable)
{
    if (drawable->size_known_at != x11_display_request_count(drawable->display))
        return true;

    return !pacing_is_steady(&drawable->base.pacing) &&
           clock_now() - drawable->last_asked > ASK_AGAIN_MICROSECONDS;
}

static void learn_size(X11Drawable *drawable, bool must_ask, int *width, int *height)
{
    KEEP_ERRNO;
    Connection *connection = drawable->target.connection;
    unsigned held = thread_hold_signals();

    if (must_ask) {
        x11_display_catch_up(drawable->display);
        drawable->size_known_at = x11_display_request_count(drawable->display);
        connection_wait_for_fence(connection, connection_send_fence(connection));
        drawable->last_asked = clock_now();
    }

    connection_read_events(connection);
    thread_release_signals(held);

    uint32_t size = drawable->watch.size;

    *width = (int)(size >> 16);
    *height = (int)(size & 0xffff);
}

static void update_size(Surface *surface)
{
    X11Drawable *drawable = (X11Drawable *)surface;
    int width;
    int height;

    if (drawable->is_window) {
        learn_size(drawable, must_ask_for_size(drawable), &width, &height);
        drawable_resize(&drawable->base, width, height);
    }
}

static Image *create_color(Surface *surface, int width, int height)
{
    KEEP_ERRNO;
    const TransferTarget *target = &((X11Drawable *)surface)->target;
    Image *image = pixel_layout_is_native(&target->layout)
                       ? shared_image_create(target->connection, width, height)
                       : NULL;

    return image ? image : image_create(width, height, 1, MARGIN_NONE);
}

static void destroy(Drawable *base)
{
    KEEP_ERRNO;
    X11Drawable *drawable = (X11Drawable *)base;
    Connection *connection = drawable->target.connection;

    advance_puts(drawable, NULL);
    if (drawable->is_window)
        connection_unwatch(connection, &drawable->watch);
    x11.xcb_free_gc(connection->xcb, drawable->target.gc);
    x11.xcb_flush(connection->xcb);

    x11_display_release(drawable->display);
    memory_free(drawable);
}

static const DrawableHooks hooks = {
    .surface = {.update_size = update_size,
                .create_color = create_color,
                .fetch_front = fetch_front,
                .show_front = show_front,
                .wait_for_screen = wait_for_screen},
    .show_frame = show_frame,
    .destroy = destroy,
};

Drawable *x11_drawable_create(X11Display *display, const X11Target *target,
                              const SurfaceFormat *format)
{
    KEEP_ERRNO;
    X11Drawable *drawable = memory_alloc(sizeof *drawable);

    if (!drawable)
        return NULL;

    drawable->display = x11_display_retain(display);
    drawable->target = open_transfer(display, target, format);
    drawable->is_window =
        target->is_window &&
        connection_watch(drawable->target.connection, &drawable->watch, drawable->target.id);

    if (drawable->is_window != target->is_window ||
        !drawable_init(&drawable->base, &hooks, format, target->width, target->height)) {
        destroy(&drawable->base);
        return NULL;
    }

    drawable->size_known_at = x11_display_request_count(display);
    return &drawable->base;
}

void x11_drawable_swap(Drawable *drawable)
{
    X11Drawable *own = x11_drawable_of(drawable);

    if (own && !own->is_window) {
        render_context_flush(render_context_current());
        return;
    }

    /* If the program has waited for its requests itself, their events will do. */
    if (own && !x11_display_catch_up(own->display) && pacing_is_steady(&drawable->pacing))
        own->size_known_at = x11_display_request_count(own->display);
    if (own && drawable->surface.back)
        own->x_has_drawn = false;

    drawable_swap(drawable);
}

void x11_drawable_query_size(Drawable *drawable, int *width, int *height)
{
    X11Drawable *own = x11_drawable_of(drawable);

    if (own && own->is_window) {
        learn_size(own, must_ask_for_size(own), width, height);
    } else {
        *width = drawable->surface.width;
        *height = drawable->surface.height;
    }
}

bool x11_drawable_is_gone(Drawable *drawable)
{
    X11Drawable *own = x11_drawable_of(drawable);

    return own && own->watch.is_gone;
}

bool x11_drawable_query_is_gone(Drawable *drawable)
{
    x11_drawable_query_size(drawable, &(int){0}, &(int){0});
    return x11_drawable_is_gone(drawable);
}

bool x11_drawable_is_on_server(Drawable *drawable, const char *display_name)
{
    X11Drawable *own = x11_drawable_of(drawable);

    return own && own->display->xlib &&
           strcmp(DisplayString(own->display->xlib), display_name) == 0;
}

static void expect_native_drawing(Drawable *drawable)
{
    X11Drawable *own = x11_drawable_of(drawable);

    if (own) {
        x11_display_catch_up(own->display);
        drawable_update_size(drawable);
        own->x_has_drawn = true;
    }
}

void x11_wait_for_native_drawing(RenderContext *context)
{
    if (!context)
        return;

    render_context_flush(context);
    expect_native_drawing(context->draw);
    expect_native_drawing(context->read);
    render_context_front_is_stale(context);
}
