/* A context's dealings with the window system: binding surfaces, showing the front buffer, and
 * swapping. Also glFlush and glFinish. */
#include "api/context.h"

static void settle_surface(Context *ctx, const Surface *surface)
{
    if (surface && surface->back)
        raster_sync_image(ctx->raster, surface->back);
}

/* The last swap's frame may be on its way to the screen, or still owed to the back buffer. */
void target_prepare_front(Context *ctx, Surface *surface)
{
    bool is_draw_surface = surface == ctx->draw_surface;

    if (is_draw_surface && ctx->window.front_fetched)
        return;

    raster_finish(ctx->raster);
    settle_surface(ctx, surface);
    raster_sync_image(ctx->raster, surface->front);
    if (surface->hooks->fetch_front)
        surface->hooks->fetch_front(surface);
    ctx->window.front_fetched |= is_draw_surface;
}

/* The next use of the front buffer starts afresh. */
static void forget_front(Context *ctx)
{
    ctx->window.front_fetched = false;
    ctx->window.front_drawn = false;
    ctx->dirty |= DIRTY_FRAMEBUFFER;
}

void context_flush(Context *ctx)
{
    flush_vertices(ctx);
    if (ctx->window.front_drawn) {
        raster_finish(ctx->raster);
        ctx->draw_surface->hooks->show_front(ctx->draw_surface);
    } else {
        raster_flush(ctx->raster);
    }

    /* From here on the window system may draw, even to a front buffer that we only read. */
    if (ctx->window.front_drawn || ctx->window.front_fetched)
        forget_front(ctx);
}

void context_finish(Context *ctx)
{
    Surface *surface = ctx->draw_surface;

    context_flush(ctx);
    raster_finish(ctx->raster);
    if (surface && surface->hooks->wait_for_screen)
        surface->hooks->wait_for_screen(surface);
}

void api_flush(Context *ctx)
{
    context_flush(ctx);
}

void api_finish(Context *ctx)
{
    context_finish(ctx);
}

void context_settle(Context *ctx)
{
    context_finish(ctx);
    settle_surface(ctx, ctx->draw_surface);
}

void context_front_is_stale(Context *ctx)
{
    context_flush(ctx);
    forget_front(ctx);
}

void context_swap(Context *ctx, void (*show)(void *argument, Image *frame), void *argument)
{
    Surface *surface = ctx->draw_surface;

    if (!surface || !surface->back) {
        context_flush(ctx);
        return;
    }

    flush_vertices(ctx);
    Image *frame = surface->back;
    surface->back = surface->front;
    surface->front = frame;
    surface->generation++;

    raster_flush_and_show(ctx->raster, show, argument, frame);
    raster_defer_copy(ctx->raster, surface->back, frame);
    forget_front(ctx);
}

static void fit_to_surface(Context *ctx, const Surface *surface)
{
    const GLint box[4] = {0, 0, surface->width, surface->height};

    SET_STATE_ARRAY(ctx, DIRTY_VIEWPORT, ctx->geometry.viewport.box, box);
    SET_STATE_ARRAY(ctx, DIRTY_FRAGMENT, ctx->fragment.scissor.box, box);
}

void context_bind_surfaces(Context *ctx, Surface *draw, Surface *read)
{
    static const RenderTarget nothing;

    context_settle(ctx);
    raster_set_target(ctx->raster, &nothing);

    ctx->draw_surface = draw;
    ctx->read_surface = read;
    forget_front(ctx);

    /* Another context may have changed the textures that this one has bound. */
    ctx->dirty |= DIRTY_TEXTURES;

    if (draw && !ctx->window.ever_bound) {
        ctx->window.ever_bound = true;
        fit_to_surface(ctx, draw);
    }
}
