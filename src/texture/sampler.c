#include "texture/sampler_layout.h"

#include "base/memory.h"

static int face_count(const SamplerDescription *description)
{
    return description->target == GL_TEXTURE_CUBE_MAP ? CUBE_FACES : 1;
}

static bool is_power_of_two(int size)
{
    return (size & (size - 1)) == 0;
}

static void describe_filters(Sampler *sampler)
{
    SamplerDescription *description = &sampler->description;
    GLenum min = description->min_filter;

    if (min == GL_NEAREST || min == GL_LINEAR || sampler->dimensions != 2)
        description->max_anisotropy = 1;

    sampler->mag_is_linear = description->mag_filter == GL_LINEAR;
    sampler->min_is_linear =
        min == GL_LINEAR || min == GL_LINEAR_MIPMAP_NEAREST || min == GL_LINEAR_MIPMAP_LINEAR;
    sampler->mixes_levels = description->level_count > 1 &&
                            (min == GL_NEAREST_MIPMAP_LINEAR || min == GL_LINEAR_MIPMAP_LINEAR);
    sampler->needs_lod = description->level_count > 1 || description->max_anisotropy > 1 ||
                         sampler->min_is_linear != sampler->mag_is_linear;
}

static void describe_wrapping(Sampler *sampler)
{
    bool filters = sampler->min_is_linear || sampler->mag_is_linear;

    for (int axis = 0; axis < sampler->dimensions; axis++) {
        GLenum *wrap = &sampler->description.wrap[axis];
        if (*wrap == GL_CLAMP && !filters)
            *wrap = GL_CLAMP_TO_EDGE;
        if (*wrap == GL_CLAMP || *wrap == GL_CLAMP_TO_BORDER || sampler->has_border)
            sampler->reaches_past_margin = true;
    }
}

Sampler *sampler_create(const SamplerDescription *description)
{
    Sampler *sampler = memory_alloc(sizeof *sampler);
    if (!sampler)
        return NULL;

    const Image *base = description->images[0][0];
    sampler->description = *description;
    sampler->dimensions = description->target == GL_TEXTURE_1D   ? 1
                          : description->target == GL_TEXTURE_3D ? 3
                                                                 : 2;
    sampler->uses_r = sampler->dimensions == 3 || description->target == GL_TEXTURE_CUBE_MAP ||
                      (description->is_depth && description->compare_func != GL_NONE);
    sampler->power_of_two = is_power_of_two(base->width) && is_power_of_two(base->height) &&
                            is_power_of_two(base->layers);
    sampler->has_border = base->margin >= MARGIN_BORDER;
    describe_filters(sampler);
    describe_wrapping(sampler);
    atomic_init(&sampler->references, 1);

    for (int level = 0; level < description->level_count; level++) {
        const Image *image = description->images[0][level];
        sampler->levels[level] = (SamplerLevel){
            .size = {(float)(image->width * TEXEL), (float)(image->height * TEXEL),
                     (float)(image->layers * TEXEL)},
            .pitch = (int32_t)image->pitch,
            .rows = {image_row(image, 0, 0), image_row(image, 1, 0)},
        };
        for (int face = 0; face < face_count(description); face++)
            image_retain(description->images[face][level]);
    }
    return sampler;
}

Sampler *sampler_retain(Sampler *sampler)
{
    if (sampler)
        atomic_fetch_add_explicit(&sampler->references, 1, memory_order_relaxed);
    return sampler;
}

void sampler_release(Sampler *sampler)
{
    if (!sampler || atomic_fetch_sub(&sampler->references, 1) != 1)
        return;

    const SamplerDescription *description = &sampler->description;
    for (int level = 0; level < description->level_count; level++) {
        for (int face = 0; face < face_count(description); face++)
            image_release(description->images[face][level]);
    }
    memory_free(sampler);
}
