/* The fragment state of one draw, boiled down to what the tile kernels need. A program lives in its
 * scene's data, and never changes. */
#pragma once

#include "raster/primitive.h"
#include "raster/raster.h"

/* The planes of a tile. */
enum { PLANE_COLOR, PLANE_DEPTH = MAX_COLOR_TARGETS, PLANE_STENCIL, PLANE_COUNT };
enum { COLOR_PLANES = (1 << MAX_COLOR_TARGETS) - 1 };

/* Any of the eight functions, without a branch: `a` fails against `b` if a - b + bias > limit,
 * wrapping, as signed numbers. */
typedef struct {
    uint32_t bias;
    int32_t limit;
} Comparison;

Comparison comparison_for(GLenum func);

/* A stencil operation gives ((s & keep) ^ flip) + step, except that it leaves `stop` alone. */
enum {
    STENCIL_KEEP_SHIFT = 0,
    STENCIL_FLIP_SHIFT = 8,
    STENCIL_STOP_SHIFT = 16, /* nine bits */
    STENCIL_STEP_SHIFT = 30, /* signed */
};

typedef struct {
    Comparison comparison;
    uint32_t masked_reference, value_mask, write_mask;
    uint32_t on_fail, on_depth_fail, on_pass;
} StencilProgram;

/* Each mask picks the channels of a blend factor that come from that source. */
typedef struct {
    uint32_t source, source_alpha, destination, destination_alpha, saturated;
    uint32_t flip; /* applied last: gives constants, and one minus a source */
} BlendFactor;

/* The factor pairs that have kernels of their own, with GL_FUNC_ADD. */
#define COMMON_BLENDS(X)                                                                           \
    X(SRC_ALPHA, ONE_MINUS_SRC_ALPHA)                                                              \
    X(SRC_ALPHA, ONE)                                                                              \
    X(ONE, ONE)                                                                                    \
    X(ONE, ONE_MINUS_SRC_ALPHA)                                                                    \
    X(DST_COLOR, ZERO)                                                                             \
    X(DST_COLOR, ONE)                                                                              \
    X(DST_COLOR, SRC_COLOR)                                                                        \
    X(ZERO, SRC_COLOR)                                                                             \
    X(ZERO, ONE_MINUS_SRC_COLOR)

typedef enum {
    OUTPUT_REPLACE,
    OUTPUT_ANY_BLEND,
    OUTPUT_LOGIC_OP,
#define NAME_BLEND(source, destination) OUTPUT_##source##_PLUS_##destination,
    COMMON_BLENDS(NAME_BLEND)
#undef NAME_BLEND
} OutputKind;

typedef struct {
    OutputKind kind;
    uint32_t write_mask;
    BlendFactor factor[2]; /* source, destination */
    GLenum equation[2];    /* RGB, alpha */
    uint8_t truth_table;   /* of a logic op, as in the low bits of its name */
    bool dither;
    uint32_t channel_maxima; /* a byte each where the target has fewer than 8 bits, else 0 */
} OutputProgram;

/* Times this, and rounded to its upper byte, a level from 0 to `maximum` spans 0 to 255. */
static inline uint32_t level_expansion(uint32_t maximum)
{
    return (255 * 256 + maximum / 2) / maximum;
}

/* The sources below these are the texture units. */
enum { SOURCE_PRIMARY = MAX_TEXTURE_UNITS, SOURCE_PREVIOUS, SOURCE_CONSTANT };

typedef struct {
    uint8_t source;
    bool alpha, invert;
} Argument;

typedef struct {
    uint16_t function; /* a GL_COMBINE_RGB value */
    uint8_t scale_shift;
    Argument argument[3];
} Combiner;

typedef struct {
    const Sampler *sampler;
    float lod_bias;
    uint8_t unit;
    bool coord_replace;

    enum { ENV_PASS, ENV_REPLACE, ENV_MODULATE, ENV_COMBINE } env;
    bool combines_alpha_apart;
    Combiner rgb, alpha;
    uint32_t constant;
} TextureStage;

typedef struct {
    GLenum mode; /* GL_NONE without fog */
    bool from_depth;
    float scale, bias;
    uint32_t color;
    float index;
} FogProgram;

/* Sets bits of a plane. */
typedef struct {
    uint32_t value, mask;
} Fill;

/* How much of the depth test a triangle's scan does by itself. */
typedef enum { SCAN_NO_DEPTH, SCAN_TEST_DEPTH, SCAN_WRITE_DEPTH } ScanDepth;

/* Which fragments leave no trace of the colour that was there. */
typedef enum { HIDES_NEVER, HIDES_BY_ALPHA, HIDES_ALWAYS } Hiding;

typedef struct {
    PrimitiveKind kind;
    Rect clip;
    uint8_t planes_used, planes_written; /* a bit for each */
    bool fast_paths;
    Fill fill[PLANE_COUNT]; /* a clear's values; for stored pixels, the masks alone */

    VertexLayout layout;
    bool flat, smooth, sprite;
    bool multisample; /* whether coverage and depth differ by sample */
    bool color_index;
    PixelKind pixel_kind;
    float offset_factor, offset_units;
    float line_width;
    uint16_t stipple_pattern, stipple_repeat;
    uint32_t polygon_stipple; /* the offset of its rows in the scene's data, or 0 */

    bool alpha_to_coverage, alpha_to_one;
    uint8_t samples_dropped; /* by GL_SAMPLE_COVERAGE, a bit for each */
    bool alpha_test;
    Comparison alpha_comparison;
    int32_t alpha_reference;

    bool depth_test, depth_write, stencil_test;
    bool tests_need_alpha; /* so they must follow shading */
    ScanDepth scan_depth;
    bool scan_ends_depth_test;
    bool two_stencil_faces, only_passes_change_stencil;
    Comparison depth_comparison;
    StencilProgram stencil[2];
    atomic_uint *samples_passed;

    bool shades;
    bool only_paints; /* an untextured colour replaces the target's, under no test but depth */
    bool may_defer;   /* nothing but the colour buffers depends on its shading */
    Hiding hiding;
    FogProgram fog;
    OutputProgram output;
    int texture_count;
    TextureStage textures[];
} Program;

enum { MAX_PROGRAM_SIZE = sizeof(Program) + MAX_TEXTURE_UNITS * sizeof(TextureStage) };

/* Each fills in a program of up to MAX_PROGRAM_SIZE bytes. */
void program_for_primitives(Program *program, PrimitiveKind kind, const PrimitiveStyle *style,
                            const FragmentState *state, const RenderTarget *target);
void program_for_pixels(Program *program, PixelKind kind, const FragmentState *state,
                        const RenderTarget *target);
void program_for_clear(Program *program, const ClearValues *values, const FragmentState *state,
                       const RenderTarget *target);

/* How far from its centre, in subpixels, a pixel is sampled. */
static inline int program_reach(const Program *program)
{
    return program->multisample || program->smooth ? SUBPIXELS / 2 : 0;
}

static inline size_t program_size(const Program *program)
{
    return sizeof *program + program->texture_count * sizeof(TextureStage);
}

/* The part of the target that the scissor leaves. */
Rect scissored_area(const FragmentState *state, const RenderTarget *target);

/* Clamps and rounds. */
uint32_t pack_color(const float color[4]);

/* The parts of a program that have files of their own. */
void program_textures(Program *program, const FragmentState *state);
void program_output(OutputProgram *output, bool fast_paths, const FragmentState *state,
                    const RenderTarget *target);
/* As program_output, without blending or logic ops. */
void program_plain_output(OutputProgram *output, const FragmentState *state,
                          const RenderTarget *target);
/* Rounds a colour to the target's bits. */
uint32_t output_quantize(const OutputProgram *output, uint32_t color);
