#include "api/texture/change.h"

#include "texture/mipmap.h"

enum {
    /* Past this many texels in images that were left to the queue, it is drawn, to bound memory. */
    MAX_ABANDONED_TEXELS = 4 << 20,
    /* To change part of an image with more texels, drawing the queue costs less than a copy. */
    MAX_COPIED_TEXELS = 512 * 512,
    /* Images of these sizes are kept for reuse: fresh pages cost a video three times its upload. */
    MIN_SPARE_TEXELS = 256 * 256,
    MAX_SPARE_TEXELS = 2048 * 1024,
};

void texture_begin_change(Context *ctx, Texture *texture)
{
    /* An attached image may be replaced, or its framebuffer become complete. */
    state_will_change(ctx, DIRTY_TEXTURES | (ctx->draw_framebuffer->name ? DIRTY_FRAMEBUFFER : 0));
    lock_acquire(&texture->lock);

    /* Our own hold on the snapshot must not make its images look shared. */
    for (int i = 0; texture->sampler && i < MAX_TEXTURE_UNITS; i++) {
        if (ctx->fragment.samplers[i] == texture->sampler) {
            sampler_release(texture->sampler);
            ctx->fragment.samplers[i] = NULL;
        }
    }
    texture_invalidate(texture);
}

void texture_end_change(Texture *texture)
{
    lock_release(&texture->lock);
}

TextureParameters texture_parameters(Texture *texture)
{
    /* A default texture is one context's own. */
    if (texture->name == 0)
        return texture->parameters;

    lock_acquire(&texture->lock);
    TextureParameters parameters = texture->parameters;
    lock_release(&texture->lock);
    return parameters;
}

void texture_set_parameters(Context *ctx, Texture *texture, const TextureParameters *parameters)
{
    TextureParameters old = texture_parameters(texture);

    if (memcmp((const char *)&old, (const char *)parameters, sizeof old) == 0)
        return;

    texture_begin_change(ctx, texture);
    texture->parameters = *parameters;
    texture_end_change(texture);
}

static size_t count_texels(const Image *image)
{
    return (size_t)image->width * (size_t)image->height * (size_t)image->layers;
}

/* Call before letting go of an image. Afterwards it may be unshared. */
static void bound_abandoned_texels(Context *ctx, const Image *image)
{
    if (!image || !image_is_shared(image))
        return;

    ctx->texture.abandoned_texels += count_texels(image);
    if (ctx->texture.abandoned_texels >= MAX_ABANDONED_TEXELS) {
        ctx->texture.abandoned_texels = 0;
        raster_finish(ctx->raster);
    }
}

static void keep_spare(TextureState *state, Image *image)
{
    if (!image || count_texels(image) < MIN_SPARE_TEXELS || count_texels(image) > MAX_SPARE_TEXELS)
        return;

    Image **slot = &state->spares[state->next_spare++ % SPARE_IMAGES];
    image_release(*slot);
    *slot = image_retain(image);
}

/* Returns a reference to an image that nothing else uses any more, or NULL. */
static Image *take_spare(TextureState *state, const LevelShape *shape)
{
    for (int i = 0; i < SPARE_IMAGES; i++) {
        Image *spare = state->spares[i];

        if (spare && level_can_reuse(shape, spare) && !image_is_shared(spare)) {
            state->spares[i] = NULL;
            state->abandoned_texels -= MIN(state->abandoned_texels, count_texels(spare));
            return spare;
        }
    }
    return NULL;
}

void texture_abandon(Context *ctx, Texture *texture)
{
    texture_begin_change(ctx, texture);
    for (int face = 0; face < texture_targets[texture->target].faces; face++) {
        for (int level = 0; level < MAX_TEXTURE_LEVELS; level++) {
            Image *image = texture->levels[face][level].image;

            bound_abandoned_texels(ctx, image);
            keep_spare(&ctx->texture, image);
        }
    }
    texture_end_change(texture);
}

static bool redefine(Context *ctx, TextureLevel *level, const LevelShape *shape,
                     bool will_be_written)
{
    TextureLevel fresh;

    bound_abandoned_texels(ctx, level->image);
    if (level->image && !image_is_shared(level->image) &&
        level_shapes_equal(&level->shape, shape)) {
        raster_sync_image(ctx->raster, level->image);
        return true;
    }

    Image *spare = will_be_written ? take_spare(&ctx->texture, shape) : NULL;
    if (spare)
        raster_sync_image(ctx->raster, spare);
    if (!level_create(&fresh, shape, will_be_written, spare))
        return false;

    keep_spare(&ctx->texture, level->image);
    level_destroy(level);
    *level = fresh;
    return true;
}

static bool make_writable(Context *ctx, TextureLevel *level, bool keep_texels)
{
    if (!keep_texels)
        return redefine(ctx, level, &level->shape, true);

    if (image_is_shared(level->image) && count_texels(level->image) > MAX_COPIED_TEXELS)
        raster_finish(ctx->raster);
    raster_sync_image(ctx->raster, level->image);
    bound_abandoned_texels(ctx, level->image);
    return level_unshare(level, true);
}

static bool generate_mipmap(Context *ctx, Texture *texture, int face)
{
    const TextureLevel *base = texture_base_level(texture, face);
    if (!base)
        return true;

    int last = MIN(texture_last_level(texture, base), texture_targets[texture->target].levels - 1);
    TextureLevel *levels = texture->levels[face];

    raster_sync_image(ctx->raster, base->image);
    for (int i = texture->parameters.base_level; i < last; i++) {
        LevelShape shape = mipmap_next_shape(&levels[i].shape);

        if (!redefine(ctx, &levels[i + 1], &shape, true))
            return false;
        mipmap_filter(&levels[i + 1], &levels[i]);
    }
    return true;
}

static bool has_texels(const TexelSource *source)
{
    return (source->blocks || (source->pixels && source->pixels->data)) &&
           !extent_is_empty(source->box.size);
}

static bool overwrites_all(const TexelSource *source, const LevelShape *shape)
{
    return has_texels(source) && extents_equal(source->box.size, level_whole_box(shape).size);
}

static bool write_texels(Context *ctx, Texture *texture, ImageAddress address,
                         const TexelSource *source)
{
    TextureLevel *level = &texture->levels[address.face][address.level];
    const TextureParameters *parameters = &texture->parameters;

    if (level->image && has_texels(source)) {
        if (source->blocks) {
            level_write_blocks(level, source->box, source->blocks);
        } else {
            Unpacker unpacker;

            unpacker_init(&unpacker, source->pixels, &ctx->pixel.transfer,
                          internal_format_kind(level->shape.format));
            level_write(level, source->box, &unpacker);
        }
    }

    return !parameters->generate_mipmap || address.level != parameters->base_level ||
           generate_mipmap(ctx, texture, address.face);
}

static void end_image_change(Context *ctx, Texture *texture, bool had_memory)
{
    texture_end_change(texture);
    if (!had_memory)
        gl_error(ctx, GL_OUT_OF_MEMORY, "no memory for an image of texture %u", texture->name);
}

void texture_define_image(Context *ctx, ImageAddress address, const LevelShape *shape,
                          const TexelSource *source)
{
    Texture *texture = bound_texture(ctx, address.target);
    TextureLevel *level = &texture->levels[address.face][address.level];

    texture_begin_change(ctx, texture);
    bool had_memory = redefine(ctx, level, shape, overwrites_all(source, shape)) &&
                      write_texels(ctx, texture, address, source);
    end_image_change(ctx, texture, had_memory);
}

void texture_update_image(Context *ctx, ImageAddress address, const LevelShape *shape,
                          const TexelSource *source)
{
    Texture *texture = bound_texture(ctx, address.target);
    TextureLevel *level = &texture->levels[address.face][address.level];
    bool had_memory = true;

    if (!has_texels(source))
        return;

    texture_begin_change(ctx, texture);
    if (level->image && level_shapes_equal(&level->shape, shape)) {
        had_memory = make_writable(ctx, level, !overwrites_all(source, shape)) &&
                     write_texels(ctx, texture, address, source);
    }
    end_image_change(ctx, texture, had_memory);
}

void api_generate_mipmap(Context *ctx, GLenum target)
{
    if (target == GL_TEXTURE_RECTANGLE_ARB) {
        error_bad_enum(ctx, target, "a target with mipmaps");
        return;
    }

    Texture *texture = find_bound_texture(ctx, target);
    if (!texture)
        return;

    texture_begin_change(ctx, texture);
    bool is_legal = texture->target != TARGET_CUBE_MAP || texture_has_whole_base(texture);
    bool had_memory = true;
    for (int face = 0; is_legal && had_memory && face < texture_targets[texture->target].faces;
         face++)
        had_memory = generate_mipmap(ctx, texture, face);
    end_image_change(ctx, texture, had_memory);

    if (!is_legal)
        gl_error(ctx, GL_INVALID_OPERATION, "the faces of the cube map differ, or are missing");
}
