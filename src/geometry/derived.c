#include "geometry/derived.h"

#include "base/maths.h"
#include "geometry/draw.h"

/* Pixels kept free inside the guard band, for rounding and for the width of lines. */
enum { GUARD_MARGIN = 8 };

static void derive_model_to_clip(Derived *derived, const GeometryState *state)
{
    const float *projection = state->projection.m, *modelview = state->modelview.m;

    for (int column = 0; column < 4; column++) {
        double sums[4] = {0};
        for (int k = 0; k < 4; k++) {
            for (int row = 0; row < 4; row++)
                sums[row] += (double)projection[k * 4 + row] * modelview[column * 4 + k];
        }
        for (int row = 0; row < 4; row++)
            derived->model_to_clip.m[column * 4 + row] = (float)sums[row];
    }
}

static bool is_affine(const Matrix *matrix)
{
    return matrix->m[3] == 0 && matrix->m[7] == 0 && matrix->m[11] == 0 && matrix->m[15] == 1;
}

/* The inverse transpose of the modelview's upper left is its cofactors over its determinant. */
static void derive_normal_matrix(Derived *derived, const GeometryState *state)
{
    const float *m = state->modelview.m;
    double cofactor[3][3];

    for (int row = 0; row < 3; row++) {
        for (int column = 0; column < 3; column++) {
            int r1 = (row + 1) % 3, r2 = (row + 2) % 3, c1 = (column + 1) % 3,
                c2 = (column + 2) % 3;
            cofactor[row][column] =
                (double)m[c1 * 4 + r1] * m[c2 * 4 + r2] - (double)m[c2 * 4 + r1] * m[c1 * 4 + r2];
        }
    }

    double determinant = m[0] * cofactor[0][0] + m[4] * cofactor[0][1] + m[8] * cofactor[0][2];
    double scale = determinant != 0 ? 1 / determinant : 1;
    if (state->rescale_normal) {
        /* GL 1.5, 2.11.3: the length of the inverse's third row. */
        double length = __builtin_fabs(scale) * maths_sqrt(cofactor[0][2] * cofactor[0][2] +
                                                           cofactor[1][2] * cofactor[1][2] +
                                                           cofactor[2][2] * cofactor[2][2]);
        scale /= length > 0 ? length : 1;
    }

    for (int row = 0; row < 3; row++) {
        for (int column = 0; column < 3; column++)
            derived->normal_matrix[row][column] = (float)(cofactor[row][column] * scale);
    }
    derived->has_normal_matrix = true;
}

static void derive_viewport(DerivedViewport *viewport, const GeometryState *state)
{
    const GLint *box = state->viewport.box;
    const float *range = state->viewport.depth_range;

    viewport->guard_holds_view = true;
    for (int axis = 0; axis < 2; axis++) {
        double scale = box[2 + axis] / 2.0, offset = box[axis] + scale, divisor = MAX(scale, 0.5);
        viewport->scale[axis] = (float)scale;
        viewport->offset[axis] = (float)offset;
        viewport->guard_low[axis] = (float)((GUARD_BAND_LOW + GUARD_MARGIN - offset) / divisor);
        viewport->guard_high[axis] = (float)((GUARD_BAND_HIGH - GUARD_MARGIN - offset) / divisor);
        viewport->guard_holds_view &=
            viewport->guard_low[axis] <= -1 && viewport->guard_high[axis] >= 1;
    }
    viewport->scale[2] = (float)(((double)range[1] - range[0]) / 2);
    viewport->offset[2] = (float)(((double)range[1] + range[0]) / 2);

    viewport->clip_planes = 0;
    for (int i = 0; i < MAX_CLIP_PLANES; i++)
        viewport->clip_planes |= state->clip_planes[i].enabled << i;
}

static void normalize(float unit[3], double x, double y, double z)
{
    double length = maths_sqrt(x * x + y * y + z * z);
    double scale = length > 0 ? 1 / length : 0;
    unit[0] = (float)(x * scale);
    unit[1] = (float)(y * scale);
    unit[2] = (float)(z * scale);
}

static float intensity(const float color[4])
{
    return (float)(0.30 * color[0] + 0.59 * color[1] + 0.11 * color[2]);
}

static void derive_light(DerivedLight *derived, const Light *light, bool color_index)
{
    const float *position = light->position, *direction = light->spot_direction;

    *derived = (DerivedLight){
        .is_local = position[3] != 0,
        .attenuation = {light->constant_attenuation, light->linear_attenuation,
                        light->quadratic_attenuation},
        .is_spot = light->spot_cutoff != 180,
        .spot_exponent = light->spot_exponent,
    };

    if (derived->is_local) {
        for (int i = 0; i < 3; i++)
            derived->position[i] = (float)((double)position[i] / position[3]);
        derived->attenuates = light->constant_attenuation != 1 || light->linear_attenuation != 0 ||
                              light->quadratic_attenuation != 0;
    } else {
        float *towards = derived->position;
        normalize(towards, position[0], position[1], position[2]);
        normalize(derived->half_vector, towards[0], towards[1], towards[2] + 1.0);
    }

    if (derived->is_spot) {
        normalize(derived->spot_direction, direction[0], direction[1], direction[2]);
        derived->spot_cosine = (float)maths_sine_cosine(light->spot_cutoff).cosine;
    }

    for (int i = 0; i < 3; i++) {
        derived->ambient[i] = light->ambient[i];
        derived->diffuse[i] = color_index ? intensity(light->diffuse) : light->diffuse[i];
        derived->specular[i] = color_index ? intensity(light->specular) : light->specular[i];
        derived->has_specular |= derived->specular[i] != 0;
    }
}

static uint16_t tracked_materials(const LightingState *state)
{
    GLenum mode = state->color_material_mode, face = state->color_material_face;
    unsigned properties = mode == GL_EMISSION   ? 1 << MATERIAL_EMISSION
                          : mode == GL_AMBIENT  ? 1 << MATERIAL_AMBIENT
                          : mode == GL_DIFFUSE  ? 1 << MATERIAL_DIFFUSE
                          : mode == GL_SPECULAR ? 1 << MATERIAL_SPECULAR
                                                : 1 << MATERIAL_AMBIENT | 1 << MATERIAL_DIFFUSE;
    return (uint16_t)((face != GL_BACK ? properties : 0) |
                      (face != GL_FRONT ? properties << MATERIAL_PROPERTIES : 0));
}

static void derive_lighting(DerivedLighting *lighting, const LightingState *state, bool color_index)
{
    lighting->count = 0;
    lighting->needs_eye = state->local_viewer;
    lighting->has_specular = false;
    lighting->tracks_color = state->color_material ? tracked_materials(state) : 0;

    double ambient[3] = {state->model_ambient[0], state->model_ambient[1], state->model_ambient[2]};
    for (int i = 0; i < MAX_LIGHTS; i++) {
        if (!state->lights[i].enabled)
            continue;

        DerivedLight *light = &lighting->lights[lighting->count++];
        derive_light(light, &state->lights[i], color_index);
        lighting->needs_eye |= light->is_local;
        lighting->has_specular |= light->has_specular;
        for (int channel = 0; channel < 3 && !light->attenuates && !light->is_spot; channel++)
            ambient[channel] += light->ambient[channel];
    }

    for (int channel = 0; channel < 3; channel++)
        lighting->ambient[channel] = (float)ambient[channel];
}

static bool is_identity(const Matrix *matrix)
{
    bool same = true;
    for (int i = 0; i < 16; i++)
        same &= matrix->m[i] == (i % 5 == 0);
    return same;
}

static void derive_texturing(DerivedTexturing *texturing, const GeometryState *state)
{
    *texturing = (DerivedTexturing){0};

    for (int unit = 0; unit < MAX_TEXTURE_UNITS; unit++) {
        for (int i = 0; i < 4; i++) {
            const TexGen *gen = &state->texgen[unit][i];
            if (!gen->enabled)
                continue;

            bool is_linear = gen->mode == GL_OBJECT_LINEAR || gen->mode == GL_EYE_LINEAR;
            texturing->generates |= 1 << unit;
            texturing->needs_eye |= (gen->mode != GL_OBJECT_LINEAR) << unit;
            texturing->needs_normal |= !is_linear << unit;
            texturing->projective |= (i == 3) << unit;
        }
        texturing->transforms |= !is_identity(&state->texture_matrix[unit]) << unit;
        texturing->projective |= !is_affine(&state->texture_matrix[unit]) << unit;
    }
}

static void derive_style(Derived *derived, const GeometryState *state)
{
    const LightingState *lighting = &state->lighting;
    const PolygonState *polygon = &state->polygon;
    const GLint *box = state->viewport.box;

    derived->style = (PrimitiveStyle){
        .viewport = rect_at(box[0], box[1], box[2], box[3]),
        .offset_factor = polygon->offset_fill ? polygon->offset_factor : 0,
        .offset_units = polygon->offset_fill ? polygon->offset_units : 0,
        .line_width = CLAMP(state->line.width, 1.0f / SUBPIXELS, (float)MAX_LINE_WIDTH),
        .stipple_pattern = (uint16_t)state->line.stipple_pattern,
        .stipple_repeat = state->line.stipple ? (uint16_t)state->line.stipple_repeat : 0,
        .flat = lighting->shade_model == GL_FLAT,
        .two_sided = lighting->enabled && lighting->two_sided,
        .lit = lighting->enabled,
        .separate_specular = lighting->color_control == GL_SEPARATE_SPECULAR_COLOR,
        .smooth = {state->point.smooth, state->line.smooth, polygon->smooth},
        .sprite = state->point.sprite,
        .fog_from_depth = state->fog_coordinate_source != GL_FOG_COORDINATE,
    };

    derived->front_is_clockwise = polygon->front_face == GL_CW;
    derived->culls[derived->front_is_clockwise] = polygon->cull && polygon->cull_face != GL_BACK;
    derived->culls[!derived->front_is_clockwise] = polygon->cull && polygon->cull_face != GL_FRONT;

    const float *attenuation = state->point.distance_attenuation;
    derived->attenuates_points = attenuation[0] != 1 || attenuation[1] != 0 || attenuation[2] != 0;
}

void derived_update(Derived *derived, const GeometryState *state, bool color_index)
{
    unsigned stale = derived->stale;
    derived->stale = 0;

    if (stale & (GEOMETRY_MODELVIEW | GEOMETRY_PROJECTION))
        derive_model_to_clip(derived, state);
    if (stale & GEOMETRY_MODELVIEW) {
        derived->modelview_is_affine = is_affine(&state->modelview);
        derived->has_normal_matrix = false;
    }
    if (stale & GEOMETRY_VIEWPORT)
        derive_viewport(&derived->viewport, state);
    if (stale & GEOMETRY_LIGHTING && state->lighting.enabled)
        derive_lighting(&derived->lighting, &state->lighting, color_index);
    if (stale & GEOMETRY_TEXTURING)
        derive_texturing(&derived->texturing, state);
    if (stale & ~(GEOMETRY_MODELVIEW | GEOMETRY_PROJECTION))
        derive_style(derived, state);

    if (!derived->has_normal_matrix && (state->lighting.enabled || derived->texturing.needs_normal))
        derive_normal_matrix(derived, state);
}
