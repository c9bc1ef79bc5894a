/* The lighting equation (GL 1.5, 2.14.1 and 2.14.5), on vectors of vertices. Each light is first
 * reduced to a few factors; these are then summed in registers, and meet the material once. */
#include "geometry/kernels/chunk.h"

typedef struct {
    const Values *property[MATERIAL_PROPERTIES];
    bool has_specular;
} Material;

static void fetch_material(VertexChunk *chunk, int side, Material *material)
{
    static const uint8_t sizes[MATERIAL_PROPERTIES] = {
        [MATERIAL_EMISSION] = 3, [MATERIAL_AMBIENT] = 3,   [MATERIAL_DIFFUSE] = 4,
        [MATERIAL_SPECULAR] = 3, [MATERIAL_SHININESS] = 1, [MATERIAL_INDEXES] = 3,
    };
    const Batch *batch = chunk->batch;

    for (int property = 0; property < MATERIAL_INDEXES + batch->color_index; property++) {
        int slot = side * MATERIAL_PROPERTIES + property;
        bool tracks = batch->derived->lighting.tracks_color >> slot & 1;
        material->property[property] = tracks ? &chunk->color : &chunk->materials[slot];
        if (!tracks)
            fetch_attribute(chunk, ATTRIB_FRONT_MATERIAL + slot, sizes[property],
                            &chunk->materials[slot]);
    }

    const Values *specular = material->property[MATERIAL_SPECULAR];
    Vec3 first = values_vec3(specular, 0);
    material->has_specular = batch->derived->lighting.has_specular &&
                             (batch->color_index || specular->index_mask ||
                              any_lane((first.x != 0) | (first.y != 0) | (first.z != 0)));
}

/* In two loops, since one would be too long a chain for the CPU to overlap its turns. */
static void raise_to_power(const VertexChunk *chunk, F32 *values, const F32 *exponents, int mask)
{
    Component logarithms;

    EACH_CHUNK_VECTOR (chunk, i)
        logarithms[i] = power_logarithm(values[i], exponents[i & mask]);
    EACH_CHUNK_VECTOR (chunk, i)
        values[i] = power_from_logarithm(logarithms[i], values[i], exponents[i & mask]);
}

static void apply_spot(const VertexChunk *chunk, const DerivedLight *light, F32 *brightness)
{
    Vec3 direction = vec3_splat(light->spot_direction);
    F32 exponent = f32_splat(light->spot_exponent), least = f32_splat(light->spot_cosine);
    Component cosines;
    I32 any_inside = {0};

    EACH_CHUNK_VECTOR (chunk, i) {
        cosines[i] = -vec3_dot(vec3_at(chunk->to_light, i), direction);
        brightness[i] = f32_keep(cosines[i] >= least, brightness[i]);
        any_inside |= cosines[i] >= least;
    }
    if (light->spot_exponent == 0 || !any_lane(any_inside))
        return;

    raise_to_power(chunk, cosines, &exponent, 0);
    EACH_CHUNK_VECTOR (chunk, i)
        brightness[i] *= cosines[i];
}

/* Finds the unit vector to the light, and its brightness, at each vertex. */
static void aim_light(VertexChunk *chunk, const DerivedLight *light, F32 *brightness)
{
    const float *attenuation = light->attenuation;

    EACH_CHUNK_VECTOR (chunk, i) {
        Vec3 to_light = vec3_splat(light->position);
        brightness[i] = f32_splat(1);

        if (light->is_local) {
            to_light = vec3_sub(to_light, vec3_at(chunk->eye_point, i));
            F32 squared = vec3_dot(to_light, to_light), scale = inverse_length(squared);
            to_light = vec3_scale(to_light, scale);
            if (light->attenuates) {
                F32 divisor =
                    attenuation[0] + attenuation[1] * (squared * scale) + attenuation[2] * squared;
                brightness[i] = 1.0f / f32_max(divisor, f32_splat(0x1p-60f));
            }
        }
        vec3_put(chunk->to_light, i, to_light);
    }

    if (light->is_spot)
        apply_spot(chunk, light, brightness);
}

/* Leaves the front side's n . L and n . h in the factors. */
static void find_cosines(VertexChunk *chunk, const DerivedLight *light, bool wants_highlight,
                         LightFactors *factors)
{
    bool local_viewer = chunk->batch->state->lighting.local_viewer;

    if (!light->is_local && !light->is_spot && !local_viewer) {
        Vec3 to_light = vec3_splat(light->position), half = vec3_splat(light->half_vector);
        EACH_CHUNK_VECTOR (chunk, i) {
            factors->diffuse[0][i] = vec3_dot(vec3_at(chunk->normal, i), to_light);
            factors->specular[0][i] = vec3_dot(vec3_at(chunk->normal, i), half);
        }
        return;
    }

    aim_light(chunk, light, factors->brightness);
    EACH_CHUNK_VECTOR (chunk, i) {
        Vec3 normal = vec3_at(chunk->normal, i), to_light = vec3_at(chunk->to_light, i);
        factors->diffuse[0][i] = vec3_dot(normal, to_light);
        if (wants_highlight) {
            Vec3 half = vec3_add(to_light, local_viewer ? vec3_at(chunk->to_viewer, i)
                                                        : vec3_splat((float[]){0, 0, 1}));
            factors->specular[0][i] = vec3_dot(normal, half) * inverse_length(vec3_dot(half, half));
        }
    }
}

ALWAYS_INLINE bool brightness_varies(const DerivedLight *light)
{
    return light->attenuates || light->is_spot;
}

/* The back side goes first, since the front's factors replace the cosines. */
static void find_factors(VertexChunk *chunk, const DerivedLight *light, int side,
                         const Material *material, LightFactors *factors)
{
    float sign = side ? -1 : 1;
    bool varies = brightness_varies(light);
    F32 *diffuse = factors->diffuse[side], *specular = factors->specular[side];
    I32 any_lit = {0};

    EACH_CHUNK_VECTOR (chunk, i) {
        F32 cosine = f32_max(factors->diffuse[0][i] * sign, f32_splat(0));
        diffuse[i] = varies ? cosine * factors->brightness[i] : cosine;
        any_lit |= diffuse[i] > 0;
    }

    if (!material->has_specular || !light->has_specular)
        return;

    const Values *shininess = material->property[MATERIAL_SHININESS];
    for (int i = 0; side && i < chunk->vectors; i++)
        specular[i] = -factors->specular[0][i];
    if (any_lane(any_lit))
        raise_to_power(chunk, specular, shininess->component[0], shininess->index_mask);

    /* GL 1.1, 2.13.1: a surface that faces away from the light gets no highlight. */
    EACH_CHUNK_VECTOR (chunk, i)
        specular[i] =
            f32_keep(diffuse[i] > 0, varies ? specular[i] * factors->brightness[i] : specular[i]);
}

/* The light that arrives, before the material takes its share. */
typedef struct {
    Vec3 ambient, diffuse, specular;
} Arriving;

ALWAYS_INLINE Vec3 add_scaled(Vec3 sum, const float color[3], F32 factor)
{
    return vec3_add(sum, vec3_scale(vec3_splat(color), factor));
}

ALWAYS_INLINE Arriving sum_lights(const VertexChunk *chunk, const DerivedLighting *lighting,
                                  int side, bool has_specular, int i)
{
    Arriving sum = {.ambient = vec3_splat(lighting->ambient)};

    for (int n = 0; n < lighting->count; n++) {
        const DerivedLight *light = &lighting->lights[n];
        const LightFactors *factors = &chunk->factors[n];

        if (brightness_varies(light))
            sum.ambient = add_scaled(sum.ambient, light->ambient, factors->brightness[i]);
        sum.diffuse = add_scaled(sum.diffuse, light->diffuse, factors->diffuse[side][i]);
        if (has_specular && light->has_specular)
            sum.specular = add_scaled(sum.specular, light->specular, factors->specular[side][i]);
    }
    return sum;
}

ALWAYS_INLINE Vec3 reflected(Vec3 light, const Material *material, MaterialProperty property, int i)
{
    Vec3 share = values_vec3(material->property[property], i);
    return (Vec3){light.x * share.x, light.y * share.y, light.z * share.z};
}

static void shade_colors(VertexChunk *chunk, int side, const Material *material)
{
    const Batch *batch = chunk->batch;
    int color_word = batch->layout->color[side], secondary_word = batch->layout->secondary[side];
    bool separate = batch->derived->style.separate_specular;

    EACH_CHUNK_VECTOR (chunk, i) {
        Arriving light =
            sum_lights(chunk, &batch->derived->lighting, side, material->has_specular, i);
        Vec3 color = vec3_add(values_vec3(material->property[MATERIAL_EMISSION], i),
                              vec3_add(reflected(light.ambient, material, MATERIAL_AMBIENT, i),
                                       reflected(light.diffuse, material, MATERIAL_DIFFUSE, i)));
        Vec3 specular = reflected(light.specular, material, MATERIAL_SPECULAR, i);

        put_color(chunk, color_word, i, separate ? color : vec3_add(color, specular),
                  value_at(material->property[MATERIAL_DIFFUSE], 3, i));
        if (secondary_word != NO_WORD)
            put_color(chunk, secondary_word, i, separate ? specular : (Vec3){0}, (F32){0});
    }
}

static void shade_indices(VertexChunk *chunk, int side, const Material *material)
{
    const Batch *batch = chunk->batch;

    EACH_CHUNK_VECTOR (chunk, i) {
        Arriving light =
            sum_lights(chunk, &batch->derived->lighting, side, material->has_specular, i);
        Vec3 indexes = values_vec3(material->property[MATERIAL_INDEXES], i);
        F32 ambient = indexes.x, diffuse = indexes.y, specular = indexes.z;

        F32 shine = f32_min(light.specular.x, f32_splat(1));
        F32 index = ambient + light.diffuse.x * (1 - shine) * (diffuse - ambient) +
                    shine * (specular - ambient);
        put_index(chunk, batch->layout->color[side], i, f32_min(index, specular));
    }
}

void light_vertices(VertexChunk *chunk)
{
    const Batch *batch = chunk->batch;
    const DerivedLighting *lighting = &batch->derived->lighting;
    int sides = batch->layout->color[0] == batch->layout->color[1] ? 1 : 2;

    Material materials[2];
    bool has_specular = false;
    if (lighting->tracks_color)
        fetch_attribute(chunk, ATTRIB_COLOR, 4, &chunk->color);
    for (int side = 0; side < sides; side++) {
        fetch_material(chunk, side, &materials[side]);
        has_specular |= materials[side].has_specular;
    }

    if (has_specular && batch->state->lighting.local_viewer) {
        EACH_CHUNK_VECTOR (chunk, i)
            vec3_put(chunk->to_viewer, i,
                     vec3_normalize(vec3_sub((Vec3){0}, vec3_at(chunk->eye_point, i))));
    }

    for (int n = 0; n < lighting->count; n++) {
        const DerivedLight *light = &lighting->lights[n];
        find_cosines(chunk, light, has_specular && light->has_specular, &chunk->factors[n]);
        for (int side = sides - 1; side >= 0; side--)
            find_factors(chunk, light, side, &materials[side], &chunk->factors[n]);
    }

    for (int side = 0; side < sides; side++)
        (batch->color_index ? shade_indices : shade_colors)(chunk, side, &materials[side]);
}
