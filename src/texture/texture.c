#include "texture/texture.h"

#include "base/memory.h"
#include "base/settings.h"
#include "texture/mipmap.h"

enum { MAX_3D_TEXTURE_LEVELS = 10 };
_Static_assert(1 << (MAX_3D_TEXTURE_LEVELS - 1) == MAX_3D_TEXTURE_SIZE, "one level for each size");

const TargetInfo texture_targets[TEXTURE_TARGETS] = {
    [TARGET_1D] = {GL_TEXTURE_1D, GL_PROXY_TEXTURE_1D, GL_TEXTURE_BINDING_1D, 1, 1,
                   MAX_TEXTURE_SIZE, MAX_TEXTURE_LEVELS},
    [TARGET_2D] = {GL_TEXTURE_2D, GL_PROXY_TEXTURE_2D, GL_TEXTURE_BINDING_2D, 2, 1,
                   MAX_TEXTURE_SIZE, MAX_TEXTURE_LEVELS},
    [TARGET_RECTANGLE] = {GL_TEXTURE_RECTANGLE_ARB, GL_PROXY_TEXTURE_RECTANGLE_ARB,
                          GL_TEXTURE_BINDING_RECTANGLE_ARB, 2, 1, MAX_TEXTURE_SIZE, 1},
    [TARGET_3D] = {GL_TEXTURE_3D, GL_PROXY_TEXTURE_3D, GL_TEXTURE_BINDING_3D, 3, 1,
                   MAX_3D_TEXTURE_SIZE, MAX_3D_TEXTURE_LEVELS},
    [TARGET_CUBE_MAP] = {GL_TEXTURE_CUBE_MAP, GL_PROXY_TEXTURE_CUBE_MAP,
                         GL_TEXTURE_BINDING_CUBE_MAP, 2, CUBE_FACES, MAX_TEXTURE_SIZE,
                         MAX_TEXTURE_LEVELS},
};

Texture *texture_create(GLuint name, TextureTarget target)
{
    size_t faces = (size_t)texture_targets[target].faces;
    Texture *texture = memory_alloc(sizeof *texture + faces * sizeof texture->levels[0]);
    if (!texture)
        return NULL;

    GLenum wrap = target == TARGET_RECTANGLE ? GL_CLAMP_TO_EDGE : GL_REPEAT;
    atomic_init(&texture->references, 1);
    texture->name = name;
    texture->target = target;
    texture->parameters = (TextureParameters){
        .min_filter = target == TARGET_RECTANGLE ? GL_LINEAR : GL_NEAREST_MIPMAP_LINEAR,
        .mag_filter = GL_LINEAR,
        .wrap = {wrap, wrap, wrap},
        .priority = 1,
        .min_lod = -1000,
        .max_lod = 1000,
        .max_anisotropy = 1,
        .max_level = 1000,
        .depth_mode = GL_LUMINANCE,
        .compare_mode = GL_NONE,
        .compare_func = GL_LEQUAL,
    };
    return texture;
}

Texture *texture_retain(Texture *texture)
{
    if (texture)
        atomic_fetch_add_explicit(&texture->references, 1, memory_order_relaxed);
    return texture;
}

void texture_release(Texture *texture)
{
    if (!texture || atomic_fetch_sub(&texture->references, 1) != 1)
        return;

    for (int face = 0; face < texture_targets[texture->target].faces; face++) {
        for (int level = 0; level < MAX_TEXTURE_LEVELS; level++)
            level_destroy(&texture->levels[face][level]);
    }
    sampler_release(texture->sampler);
    palette_destroy(&texture->palette);
    memory_free(texture);
}

static void drop_sampler(Texture *texture)
{
    sampler_release(texture->sampler);
    texture->sampler = NULL;
    texture->is_paletted = false;
}

void texture_invalidate(Texture *texture)
{
    drop_sampler(texture);
    atomic_fetch_add(&texture->revision, 1);
}

TextureLevel *texture_base_level(Texture *texture, int face)
{
    if (texture->parameters.base_level >= MAX_TEXTURE_LEVELS)
        return NULL;

    TextureLevel *level = &texture->levels[face][texture->parameters.base_level];
    return level->image ? level : NULL;
}

int texture_last_level(const Texture *texture, const TextureLevel *base)
{
    const TextureParameters *parameters = &texture->parameters;
    int last = parameters->base_level + mipmap_levels_below(base->shape.size);

    return MIN(last, parameters->max_level);
}

static bool all_faces_have_shape(const Texture *texture, int level, const LevelShape *shape)
{
    for (int face = 0; face < texture_targets[texture->target].faces; face++) {
        if (!level_shapes_equal(&texture->levels[face][level].shape, shape))
            return false;
    }
    return true;
}

bool texture_has_whole_base(Texture *texture)
{
    const TextureLevel *base = texture_base_level(texture, 0);
    return base && all_faces_have_shape(texture, texture->parameters.base_level, &base->shape);
}

/* How many levels the filter may use; 0 if the texture is incomplete. */
static int count_levels(Texture *texture)
{
    const TextureParameters *parameters = &texture->parameters;

    if (!texture_has_whole_base(texture))
        return 0;
    if (parameters->min_filter == GL_NEAREST || parameters->min_filter == GL_LINEAR)
        return 1;

    const TextureLevel *base = texture_base_level(texture, 0);
    int last = texture_last_level(texture, base);
    if (last < parameters->base_level || last >= MAX_TEXTURE_LEVELS)
        return 0;

    LevelShape shape = base->shape;
    for (int level = parameters->base_level + 1; level <= last; level++) {
        shape = mipmap_next_shape(&shape);
        if (!all_faces_have_shape(texture, level, &shape))
            return 0;
    }
    return last - parameters->base_level + 1;
}

static void describe_texels(SamplerDescription *description, const TextureParameters *parameters,
                            const InternalFormat *format, const Palette *palette)
{
    const float *border = parameters->border_color;

    description->is_depth = group_has_depth(internal_format_kind(format));
    if (description->is_depth) {
        description->base_format = parameters->depth_mode;
        description->border = quantize(border[0], MAX_DEPTH_VALUE) << 8;
        if (parameters->compare_mode != GL_NONE)
            description->compare_func = parameters->compare_func;
        return;
    }

    description->base_format = format->index_bits ? palette_base_format(palette) : format->base;
    description->border = quantize_color((double[]){border[0], border[1], border[2], border[3]});
    texels_reduce(description->base_format, &description->border, 1);
}

static GLenum sampled_wrap(GLenum wrap)
{
    return wrap == GL_CLAMP && settings()->clamp_to_edge ? GL_CLAMP_TO_EDGE : wrap;
}

static float sampled_anisotropy(const TextureParameters *parameters)
{
    bool is_smooth = parameters->mag_filter == GL_LINEAR &&
                     (parameters->min_filter == GL_LINEAR_MIPMAP_NEAREST ||
                      parameters->min_filter == GL_LINEAR_MIPMAP_LINEAR);
    float least = is_smooth ? (float)MIN(settings()->anisotropy, MAX_ANISOTROPY) : 1;

    return MAX(parameters->max_anisotropy, least);
}

static bool create_sampler(Texture *texture, const Palette *palette, int level_count)
{
    const TextureParameters *parameters = &texture->parameters;
    const InternalFormat *format = texture_base_level(texture, 0)->shape.format;
    SamplerDescription description = {
        .target = texture_targets[texture->target].name,
        .min_filter = parameters->min_filter,
        .mag_filter = parameters->mag_filter,
        .min_lod = parameters->min_lod,
        .max_lod = parameters->max_lod,
        .lod_bias = parameters->lod_bias,
        .max_anisotropy = sampled_anisotropy(parameters),
        .level_count = level_count,
    };

    for (int i = 0; i < 3; i++)
        description.wrap[i] = sampled_wrap(parameters->wrap[i]);
    describe_texels(&description, parameters, format, palette);

    for (int face = 0; face < texture_targets[texture->target].faces; face++) {
        TextureLevel *levels = texture_base_level(texture, face);

        for (int i = 0; i < level_count; i++) {
            if (!level_apply_palette(&levels[i], palette))
                return false;
            description.images[face][i] = levels[i].image;
        }
    }

    texture->sampler = sampler_create(&description);
    texture->is_paletted = format->index_bits > 0;
    texture->palette_serial = palette->serial;
    return texture->sampler != NULL;
}

bool texture_update_sampler(Texture *texture, const Palette *palette)
{
    if (texture->is_paletted && texture->palette_serial != palette->serial)
        drop_sampler(texture);
    if (texture->sampler)
        return true;

    int level_count = count_levels(texture);
    return level_count == 0 || create_sampler(texture, palette, level_count);
}
