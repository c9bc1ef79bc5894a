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

static int size_along(const Image *image, int axis)
{
    return axis == 0 ? image->width : axis == 1 ? image->height : image->layers;
}

static void describe_wrapping(Sampler *sampler)
{
    const Image *base = sampler->description.images[0][0];
    bool filters = sampler->min_is_linear || sampler->mag_is_linear;

    for (int axis = 0; axis < sampler->dimensions; axis++) {
        GLenum name = sampler->description.wrap[axis];
        Wrap repeat = is_power_of_two(size_along(base, axis)) ? WRAP_MASK : WRAP_REPEAT;

        sampler->wrap[axis] = name == GL_REPEAT            ? repeat
                              : name == GL_MIRRORED_REPEAT ? WRAP_MIRROR
                                                           : WRAP_CLAMP;
        if ((name == GL_CLAMP && filters) || name == GL_CLAMP_TO_BORDER || sampler->has_border)
            sampler->reaches_past_margin = true;
    }
}

static AxisFilter axis_filter(const Sampler *sampler, int axis, int size, int half)
{
    Wrap wrap = sampler->wrap[axis];
    GLenum name = sampler->description.wrap[axis];
    int length = size * TEXEL;
    int overhang = name == GL_CLAMP_TO_BORDER ? TEXEL : name == GL_CLAMP ? half : 0;

    return (AxisFilter){
        .scale = (float)length,
        .low = (float)-overhang,
        .high = (float)(length - TEXEL + overhang),
        .mask = (wrap == WRAP_MASK ? length - 1 : -1) & (half ? -1 : -TEXEL),
        .size = size,
        .last_inner = length - (name == GL_REPEAT && !sampler->has_border ? 1 : TEXEL),
    };
}

static void describe_level(const Sampler *sampler, int level, bool is_linear, LevelFilter *filter)
{
    const Image *image = sampler->description.images[0][level];
    int half = is_linear ? TEXEL / 2 : 0;

    *filter = (LevelFilter){
        .rows = {image_row(image, 0, 0), image_row(image, 1, 0)},
        .steps = (uint32_t)image->pitch << 16 | 1,
        .half = (float)half,
        .axis[1].size = 1, /* and its mask of 0 keeps a 1D texture in its one row */
        .level = level,
    };
    for (int axis = 0; axis < sampler->dimensions; axis++)
        filter->axis[axis] = axis_filter(sampler, axis, size_along(image, axis), half);
}

Sampler *sampler_create(const SamplerDescription *description)
{
    Sampler *sampler =
        memory_alloc(sizeof *sampler + (description->level_count + 1) * sizeof(LevelFilter));
    if (!sampler)
        return NULL;

    GLenum target = description->target;
    sampler->description = *description;
    sampler->dimensions = target == GL_TEXTURE_1D ? 1 : target == GL_TEXTURE_3D ? 3 : 2;
    sampler->uses_r = target == GL_TEXTURE_3D || target == GL_TEXTURE_CUBE_MAP ||
                      (description->is_depth && description->compare_func != GL_NONE);
    sampler->has_border = description->images[0][0]->margin >= MARGIN_BORDER;
    describe_filters(sampler);
    describe_wrapping(sampler);
    atomic_init(&sampler->references, 1);

    describe_level(sampler, 0, sampler->mag_is_linear, &sampler->filters[0]);
    for (int level = 0; level < description->level_count; level++) {
        describe_level(sampler, level, sampler->min_is_linear, &sampler->filters[1 + level]);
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
