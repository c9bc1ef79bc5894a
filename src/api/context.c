/* Creates, shares and destroys contexts, and hands their state to the pipeline. */
#include "api/context.h"

#include "base/fpu.h"
#include "base/maths.h"
#include "base/memory.h"

static void join_group(Context *ctx, ShareGroup *group)
{
    atomic_fetch_add(&group->contexts, 1);
    ctx->shared = group;
}

static void leave_group(Context *ctx)
{
    ShareGroup *group = ctx->shared;

    if (atomic_fetch_sub(&group->contexts, 1) > 1)
        return;

    for (size_t i = 0; i < state_module_count; i++) {
        if (state_modules[i]->destroy_shared)
            state_modules[i]->destroy_shared(ctx, group);
    }
    memory_free(group);
}

static bool init_modules(Context *ctx)
{
    for (size_t i = 0; i < state_module_count; i++) {
        if (state_modules[i]->init && !state_modules[i]->init(ctx))
            return false;
    }
    return true;
}

static void destroy_modules(Context *ctx)
{
    for (size_t i = 0; i < state_module_count; i++) {
        if (state_modules[i]->destroy)
            state_modules[i]->destroy(ctx);
    }
}

static bool init_context(Context *ctx, Context *share)
{
    ctx->raster = raster_create();
    if (!ctx->raster)
        return false;

    ctx->geometry_stage = geometry_create(&ctx->geometry, ctx->raster, ctx->format.color_index);
    if (!ctx->geometry_stage)
        return false;

    ShareGroup *group = share ? share->shared : memory_alloc(sizeof *group);
    if (!group)
        return false;

    join_group(ctx, group);
    return init_modules(ctx);
}

Context *context_create(const SurfaceFormat *format, Context *share)
{
    Context *ctx = memory_alloc(sizeof *ctx);
    if (!ctx)
        return NULL;

    state_table_init();
    ctx->format = *format;
    ctx->dirty = DIRTY_EVERYTHING;
    ctx->render_mode = GL_RENDER;
    dispatch_set_inside(ctx, false);

    if (init_context(ctx, share))
        return ctx;

    context_destroy(ctx);
    return NULL;
}

void context_destroy(Context *ctx)
{
    if (!ctx)
        return;

    if (ctx->shared) {
        ctx->vertices_pending = false;
        raster_finish(ctx->raster);
        destroy_modules(ctx);
        leave_group(ctx);
    }

    if (ctx->geometry_stage)
        geometry_destroy(ctx->geometry_stage);
    if (ctx->raster)
        raster_destroy(ctx->raster);
    memory_free(ctx);
}

static bool group_is_empty(ShareGroup *group)
{
    lock_acquire(&group->lock);
    bool is_empty = !group->lists.count && !group->textures.count && !group->buffers.count &&
                    !group->renderbuffers.count && !group->framebuffers.count;
    lock_release(&group->lock);

    return is_empty;
}

bool context_share_objects(Context *ctx, Context *source)
{
    if (ctx->shared == source->shared)
        return true;
    if (!group_is_empty(ctx->shared))
        return false;

    leave_group(ctx);
    join_group(ctx, source->shared);
    return true;
}

void state_store_clamped(Context *ctx, unsigned dirty, float state[4], const float color[4])
{
    float clamped[4];

    for (int i = 0; i < 4; i++)
        clamped[i] = maths_clamp_to_unit(color[i]);
    state_store(ctx, dirty, state, clamped, sizeof clamped);
}

static bool revalidate(Context *ctx)
{
    if (ctx->dirty & DIRTY_FRAMEBUFFER && !target_update(ctx))
        return false;

    unsigned dirty = ctx->dirty;
    ctx->dirty = 0;

    if (dirty & DIRTY_TEXTURES)
        texture_update_samplers(ctx);
    if (dirty & (DIRTY_FRAGMENT | DIRTY_TEXTURES | DIRTY_FRAMEBUFFER))
        raster_set_state(ctx->raster, &ctx->fragment);
    if (dirty & GEOMETRY_EVERYTHING)
        geometry_state_changed(ctx->geometry_stage, dirty & GEOMETRY_EVERYTHING);
    return true;
}

bool context_revalidate(Context *ctx)
{
    FpuState saved = fpu_enter();
    bool can_draw = revalidate(ctx);

    fpu_leave(saved);
    return can_draw;
}
