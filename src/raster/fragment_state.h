/* The state that turns a primitive's fragments into pixels, in the specification's own terms. The
 * context keeps its values here. They are valid, and clamped where GL clamps them when set. */
#pragma once

#include "base/limits.h"
#include "gl_registry.h"
#include "texture/sampler.h"

typedef struct {
    GLenum function;
    GLenum source[3], operand[3];
    float scale;
} CombineState;

typedef struct {
    GLenum mode;
    float color[4];
    CombineState rgb, alpha;
    float lod_bias;
    bool coord_replace;
} TextureEnv;

typedef struct {
    bool enabled;
    GLenum mode;
    float density, start, end;
    float color[4];
    float index;
} FogState;

typedef struct {
    bool enabled;
    GLenum func;
    float reference;
} AlphaTestState;

typedef struct {
    GLenum func;
    GLint reference;
    GLuint value_mask, write_mask;
    GLenum fail, depth_fail, depth_pass;
} StencilFace;

typedef struct {
    bool enabled, two_sided;
    StencilFace face[2]; /* front, back */
} StencilState;

typedef struct {
    bool enabled, write;
    GLenum func;
} DepthState;

typedef struct {
    bool enabled;
    GLenum source_rgb, destination_rgb, source_alpha, destination_alpha;
    GLenum equation_rgb, equation_alpha;
    float color[4];
} BlendState;

typedef struct {
    bool enabled;
    bool alpha_to_coverage, alpha_to_one, sample_coverage;
    float coverage_value;
    bool coverage_invert;
} MultisampleState;

typedef struct {
    bool enabled;
    GLint box[4]; /* x, y, width, height */
} ScissorState;

typedef struct {
    /* The complete texture of each unit's enabled target, else NULL. Borrowed until the next
     * raster_set_state; queued drawing takes references of its own. */
    Sampler *samplers[MAX_TEXTURE_UNITS];
    TextureEnv env[MAX_TEXTURE_UNITS];
    bool color_sum; /* GL_COLOR_SUM; lighting decides instead while it is on */
    FogState fog;

    bool polygon_stipple;
    uint32_t stipple_rows[32]; /* bit x of row y, both modulo 32 */

    ScissorState scissor;
    MultisampleState multisample;
    AlphaTestState alpha_test;
    StencilState stencil;
    DepthState depth;
    BlendState blend;
    bool dither;
    bool color_logic_op, index_logic_op;
    GLenum logic_op;
    bool color_mask[4];
    GLuint index_mask;

    /* Where an occlusion query counts, else NULL. Call raster_finish before it is read or freed. */
    atomic_uint *samples_passed;
} FragmentState;
