#include "winsys/drawable.h"

#include "base/fpu.h"
#include "base/limits.h"
#include "base/memory.h"
#include "base/settings.h"
#include "winsys/render_context.h"

#include <string.h>

static int clamp_size(int size)
{
    return CLAMP(size, 0, MAX_VIEWPORT_SIZE);
}

static void show_nothing(Surface *surface)
{
    (void)surface;
}

/* With a single buffer, each flush that shows something ends a frame. */
static void watch_and_show_front(Surface *surface)
{
    Drawable *drawable = drawable_of(surface);

    frame_watch(&drawable->watch, surface->front, surface->format.color_index);
    drawable->hooks->surface.show_front(surface);
}

static const SurfaceHooks *choose_surface_hooks(Drawable *drawable, const SurfaceFormat *format)
{
    const SurfaceHooks *own = &drawable->hooks->surface;

    if (!frame_watch_is_on() || format->double_buffered || own->show_front == show_nothing)
        return own;

    drawable->watched_hooks = *own;
    drawable->watched_hooks.show_front = watch_and_show_front;
    return &drawable->watched_hooks;
}

bool drawable_init(Drawable *drawable, const DrawableHooks *hooks, const SurfaceFormat *format,
                   int width, int height)
{
    SurfaceFormat wanted = *format;

    if (settings()->multisample && hooks->show_frame && format->double_buffered &&
        !format->color_index)
        wanted.samples = MULTISAMPLE_COUNT;

    drawable->hooks = hooks;
    drawable->watch = (FrameWatch){0};
    drawable->pacing = (Pacing){0};
    atomic_init(&drawable->swapper, NULL);
    atomic_init(&drawable->references, 1);

    return surface_init(&drawable->surface, choose_surface_hooks(drawable, format), &wanted,
                        clamp_size(width), clamp_size(height));
}

static void free_offscreen(Drawable *drawable)
{
    memory_free(drawable);
}

Drawable *drawable_create_offscreen(const SurfaceFormat *format, int width, int height)
{
    static const DrawableHooks hooks = {.surface.show_front = show_nothing,
                                        .destroy = free_offscreen};
    Drawable *drawable = memory_alloc(sizeof *drawable);

    if (drawable && drawable_init(drawable, &hooks, format, width, height))
        return drawable;

    memory_free(drawable);
    return NULL;
}

Drawable *drawable_create_pbuffer(const SurfaceFormat *format, int width, int height, bool largest)
{
    if (!largest && MAX(width, height) > MAX_VIEWPORT_SIZE)
        return NULL;

    Drawable *drawable = drawable_create_offscreen(format, width, height);

    while (!drawable && largest && MAX(width, height) > 1) {
        width = (clamp_size(width) + 1) / 2;
        height = (clamp_size(height) + 1) / 2;
        drawable = drawable_create_offscreen(format, width, height);
    }

    return drawable;
}

Drawable *drawable_retain(Drawable *drawable)
{
    if (drawable)
        atomic_fetch_add(&drawable->references, 1);

    return drawable;
}

void drawable_release(Drawable *drawable)
{
    if (!drawable || atomic_fetch_sub(&drawable->references, 1) > 1)
        return;

    surface_destroy(&drawable->surface);
    drawable->hooks->destroy(drawable);
}

static bool is_animated_elsewhere(Drawable *drawable)
{
    const void *swapper = drawable->swapper;

    return swapper && swapper != render_context_current() && pacing_is_steady(&drawable->pacing);
}

bool drawable_resize(Drawable *drawable, int width, int height)
{
    Surface *surface = &drawable->surface;

    width = clamp_size(width);
    height = clamp_size(height);
    if (is_animated_elsewhere(drawable) || (width == surface->width && height == surface->height))
        return true;

    render_context_settle(render_context_current());
    return surface_resize(surface, width, height);
}

void drawable_update_size(Drawable *drawable)
{
    if (drawable && drawable->hooks->surface.update_size)
        drawable->hooks->surface.update_size(&drawable->surface);
}

static void wait_for_screen(Drawable *drawable)
{
    if (drawable->hooks->surface.wait_for_screen)
        drawable->hooks->surface.wait_for_screen(&drawable->surface);
}

static void show_frame(void *argument, Image *frame)
{
    Drawable *drawable = argument;

    if (drawable->hooks->show_frame) {
        frame_watch(&drawable->watch, frame, drawable->surface.format.color_index);
        drawable->hooks->show_frame(drawable, frame);
    }
}

static void copy_back_to_front(Surface *surface, Rect area)
{
    area = rect_intersect(area, (Rect){0, 0, surface->width, surface->height});
    if (rect_is_empty(area))
        return;

    image_settle_tiles(surface->front);
    for (int y = area.y0; y < area.y1; y++)
        memcpy(image_row(surface->front, y, 0) + area.x0, image_row(surface->back, y, 0) + area.x0,
               (size_t)(area.x1 - area.x0) * sizeof(uint32_t));
}

void drawable_copy_to_front(Drawable *drawable, Rect area)
{
    Surface *surface = &drawable->surface;

    render_context_settle(render_context_current());
    if (!surface->back)
        return;

    wait_for_screen(drawable);
    copy_back_to_front(surface, area);
    surface->hooks->show_front(surface);
    wait_for_screen(drawable);
}

static void swap_current(RenderContext *context, bool is_steady)
{
    FpuState saved = fpu_enter();

    context->draw->swapper = context;
    context_swap(context->gl, show_frame, context->draw);
    if (!is_steady) {
        context_finish(context->gl);
        wait_for_screen(context->draw);
    }
    fpu_leave(saved);
}

static void swap_other(Drawable *drawable)
{
    Surface *surface = &drawable->surface;

    render_context_settle(render_context_current());
    wait_for_screen(drawable);
    copy_back_to_front(surface, (Rect){0, 0, surface->width, surface->height});
    show_frame(drawable, surface->front);
    wait_for_screen(drawable);
}

void drawable_swap(Drawable *drawable)
{
    RenderContext *context = render_context_current();

    if (!drawable->surface.back) {
        render_context_flush(context);
    } else {
        /* A frame that is to be saved must not be lost to an exit right after its swap. */
        bool is_steady = pacing_wait(&drawable->pacing) && !settings()->save_frames[0];

        if (context && context->draw == drawable)
            swap_current(context, is_steady);
        else
            swap_other(drawable);
    }

    drawable_update_size(drawable);
}
