#include "raster/program.h"

#include "base/settings.h"
#include "texture/sampler_layout.h"

#include <string.h>

enum { STENCIL_MAX = (1 << STENCIL_BITS) - 1 };

static uint32_t byte_of(float value)
{
    return (uint32_t)(CLAMP(value, 0.0f, 1.0f) * 255.0 + 0.5);
}

uint32_t pack_color(const float color[4])
{
    return byte_of(color[3]) << 24 | byte_of(color[0]) << 16 | byte_of(color[1]) << 8 |
           byte_of(color[2]);
}

Comparison comparison_for(GLenum func)
{
    /* The range of a - b that passes. That of GL_NOTEQUAL wraps around. */
    enum { FAR = 1 << 29 };
    static const int32_t ranges[][2] = {
        [GL_NEVER - GL_NEVER] = {FAR, FAR}, [GL_LESS - GL_NEVER] = {-FAR, -1},
        [GL_EQUAL - GL_NEVER] = {0, 0},     [GL_LEQUAL - GL_NEVER] = {-FAR, 0},
        [GL_GREATER - GL_NEVER] = {1, FAR}, [GL_NOTEQUAL - GL_NEVER] = {1, -1},
        [GL_GEQUAL - GL_NEVER] = {0, FAR},  [GL_ALWAYS - GL_NEVER] = {-FAR, FAR},
    };
    const uint32_t sign = 0x80000000;

    uint32_t low = ranges[func - GL_NEVER][0], high = ranges[func - GL_NEVER][1];
    return (Comparison){sign - low, (int32_t)((high - low) ^ sign)};
}

Rect scissored_area(const FragmentState *state, const RenderTarget *target)
{
    Rect whole = {0, 0, target->width, target->height};
    const GLint *box = state->scissor.box;
    return state->scissor.enabled ? rect_intersect(whole, rect_at(box[0], box[1], box[2], box[3]))
                                  : whole;
}

static void begin_program(Program *program, PrimitiveKind kind, const FragmentState *state,
                          const RenderTarget *target)
{
    memset(program, 0, sizeof *program);
    program->kind = kind;
    program->clip = scissored_area(state, target);
    program->color_index = target->color_index;
    program->fast_paths = settings()->fast_paths;
}

static void use_plane(Program *program, int plane, bool written)
{
    program->planes_used |= 1 << plane;
    program->planes_written |= written << plane;
}

static void use_color_planes(Program *program, const RenderTarget *target)
{
    for (int i = 0; i < MAX_COLOR_TARGETS; i++) {
        if (target->color[i].image && program->output.write_mask) {
            use_plane(program, PLANE_COLOR + i, true);
            program->shades = true;
        }
    }
}

static uint32_t stencil_operation(GLenum operation, uint32_t reference)
{
    const uint32_t keep = STENCIL_MAX << STENCIL_KEEP_SHIFT;
    const uint32_t never_stop = (STENCIL_MAX + 1) << STENCIL_STOP_SHIFT;
    const uint32_t up = 1u << STENCIL_STEP_SHIFT, down = 3u << STENCIL_STEP_SHIFT;

    switch (operation) {
    case GL_ZERO:
        return never_stop;
    case GL_REPLACE:
        return never_stop | reference << STENCIL_FLIP_SHIFT;
    case GL_INVERT:
        return never_stop | keep | STENCIL_MAX << STENCIL_FLIP_SHIFT;
    case GL_INCR:
        return keep | up | STENCIL_MAX << STENCIL_STOP_SHIFT;
    case GL_DECR:
        return keep | down;
    case GL_INCR_WRAP:
        return never_stop | keep | up;
    case GL_DECR_WRAP:
        return never_stop | keep | down;
    default:
        return never_stop | keep;
    }
}

static void program_stencil(Program *program, const StencilState *state)
{
    program->stencil_test = true;
    program->two_stencil_faces = state->two_sided;

    for (int side = 0; side < 2; side++) {
        const StencilFace *face = &state->face[state->two_sided ? side : 0];
        uint32_t reference = CLAMP(face->reference, 0, STENCIL_MAX);
        bool keeps =
            face->fail == GL_KEEP && face->depth_fail == GL_KEEP && face->depth_pass == GL_KEEP;

        program->stencil[side] = (StencilProgram){
            .comparison = comparison_for(face->func),
            .masked_reference = reference & face->value_mask,
            .value_mask = face->value_mask,
            .write_mask = keeps ? 0 : face->write_mask & STENCIL_MAX,
            .on_fail = stencil_operation(face->func == GL_ALWAYS ? GL_KEEP : face->fail, reference),
            .on_depth_fail = stencil_operation(face->depth_fail, reference),
            .on_pass = stencil_operation(face->depth_pass, reference),
        };
        use_plane(program, PLANE_STENCIL, program->stencil[side].write_mask != 0);
    }
}

/* Whether a fragment that fails either test leaves the stencil as it is. */
static bool failures_keep_stencil(const Program *program)
{
    uint32_t keep = stencil_operation(GL_KEEP, 0);

    for (int side = 0; program->stencil_test && side < 2; side++) {
        const StencilProgram *face = &program->stencil[side];
        if (face->on_fail != keep || face->on_depth_fail != keep)
            return false;
    }
    return true;
}

/* Shadow volumes that count depth failures do the same by counting passes of the opposite test,
 * and the scan can then drop the others. */
static GLenum count_passes_instead(Program *program, GLenum func)
{
    uint32_t keep = stencil_operation(GL_KEEP, 0);
    StencilProgram *faces = program->stencil;

    if (!program->fast_paths || !program->stencil_test || program->shades || program->depth_write ||
        program->samples_passed || faces[0].on_pass != keep || faces[1].on_pass != keep)
        return func;

    for (int side = 0; side < 2; side++) {
        faces[side].on_pass = faces[side].on_depth_fail;
        faces[side].on_depth_fail = keep;
    }
    return GL_NEVER + GL_ALWAYS - func;
}

static void program_depth(Program *program, const DepthState *depth)
{
    program->depth_test = true;
    program->depth_write = depth->write && depth->func != GL_EQUAL;
    program->depth_comparison = comparison_for(count_passes_instead(program, depth->func));
    use_plane(program, PLANE_DEPTH, program->depth_write);

    if (!failures_keep_stencil(program))
        return;

    /* With a write still to come, the scan sees depths that are a batch old. It may reject on
     * them only if later writes cannot make a fragment pass. */
    program->scan_ends_depth_test =
        !program->depth_write || !(program->tests_need_alpha || program->stencil_test);
    if (program->scan_ends_depth_test)
        program->scan_depth = program->depth_write ? SCAN_WRITE_DEPTH : SCAN_TEST_DEPTH;
    else if (depth->func != GL_NOTEQUAL)
        program->scan_depth = SCAN_TEST_DEPTH;
}

static void program_multisample(Program *program, const MultisampleState *state)
{
    program->multisample = true;
    program->alpha_to_coverage = state->alpha_to_coverage && !program->color_index;
    program->alpha_to_one = state->alpha_to_one && !program->color_index;

    if (state->sample_coverage) {
        int kept = (1 << (int)(state->coverage_value * (double)MULTISAMPLE_COUNT + 0.5)) - 1;
        program->samples_dropped = (uint8_t)(state->coverage_invert ? kept : ~kept);
    }
}

static void program_tests(Program *program, const FragmentState *state, const RenderTarget *target)
{
    if (target->multisampled && state->multisample.enabled)
        program_multisample(program, &state->multisample);

    const AlphaTestState *alpha = &state->alpha_test;
    if (alpha->enabled && alpha->func != GL_ALWAYS && !target->color_index) {
        program->alpha_test = true;
        program->alpha_comparison = comparison_for(alpha->func);
        program->alpha_reference = (int32_t)byte_of(alpha->reference);
    }
    program->tests_need_alpha = program->alpha_test || program->alpha_to_coverage;
    program->shades |= program->tests_need_alpha;
    program->samples_passed = state->samples_passed;

    if (state->stencil.enabled && target->stencil.image)
        program_stencil(program, &state->stencil);
    if (state->depth.enabled && target->depth.image)
        program_depth(program, &state->depth);
    program->only_passes_change_stencil = program->fast_paths && failures_keep_stencil(program);
}

/* GL 1.1, 3.9. The kernel takes 2 to the power of scale * c, or of minus its square. */
static void program_fog(FogProgram *fog, const FogState *state)
{
    const double log2_e = 1.4426950408889634, root_log2_e = 1.2011224087864498;

    fog->mode = state->mode;
    fog->color = pack_color(state->color);
    fog->index = state->index;
    if (state->mode == GL_LINEAR) {
        double length = state->end == state->start ? 1 : (double)state->end - state->start;
        fog->scale = (float)(-1 / length);
        fog->bias = (float)(state->end / length);
    } else {
        fog->scale = (float)(state->density * (state->mode == GL_EXP ? -log2_e : root_log2_e));
    }
}

static void lay_out_vertices(Program *program, const PrimitiveStyle *style, bool color_sum)
{
    VertexLayout *layout = &program->layout;

    layout_take_color(layout, layout->color, 1, style->two_sided);
    if (color_sum && !program->color_index)
        layout_take_color(layout, layout->secondary, 1, style->two_sided);

    layout->first_float = layout->words;
    if (program->fog.mode != GL_NONE)
        layout->fog = layout_take(layout, 1);

    for (int i = 0; i < program->texture_count; i++) {
        const TextureStage *stage = &program->textures[i];
        bool needs_all = style->projective_units >> stage->unit & 1 || stage->sampler->uses_r;
        layout_take_texcoord(layout, stage->unit, needs_all ? 4 : 2);
    }
    layout->words = ROUND_UP(layout->words, 4);
}

static bool only_paints(const Program *program)
{
    const OutputProgram *output = &program->output;
    bool replaces =
        output->kind == OUTPUT_REPLACE && output->write_mask == ~0u && !output->channel_maxima;

    return replaces && (program->planes_used & ~(1 << PLANE_DEPTH)) == 1 << PLANE_COLOR &&
           !program->texture_count && !program->tests_need_alpha && !program->samples_passed &&
           !program->color_index;
}

static Hiding hiding_of(const Program *program)
{
    OutputKind kind = program->output.kind;

    if (program->output.write_mask != ~0u)
        return HIDES_NEVER;
    if (kind == OUTPUT_REPLACE)
        return program->alpha_test ? HIDES_BY_ALPHA : HIDES_ALWAYS;
    return kind == OUTPUT_SRC_ALPHA_PLUS_ONE_MINUS_SRC_ALPHA ||
                   kind == OUTPUT_ONE_PLUS_ONE_MINUS_SRC_ALPHA
               ? HIDES_BY_ALPHA
               : HIDES_NEVER;
}

static void find_shortcuts(Program *program)
{
    bool alpha_decides_more = program->tests_need_alpha && program->planes_written & ~COLOR_PLANES;

    program->only_paints = only_paints(program);
    program->hiding = hiding_of(program);
    program->may_defer = program->kind == PRIMITIVE_TRIANGLE &&
                         program->planes_written & COLOR_PLANES && !alpha_decides_more &&
                         !program->samples_passed;
}

static void program_fragments(Program *program, const PrimitiveStyle *style,
                              const FragmentState *state, const RenderTarget *target)
{
    program_output(&program->output, program->fast_paths, state, target);
    use_color_planes(program, target);
    program_tests(program, state, target);

    layout_clear(&program->layout);
    if (!program->shades)
        return;

    if (!target->color_index)
        program_textures(program, state);
    if (state->fog.enabled) {
        program_fog(&program->fog, &state->fog);
        program->fog.from_depth = style->fog_from_depth;
    }
    lay_out_vertices(program, style, style->lit ? style->separate_specular : state->color_sum);
}

void program_for_primitives(Program *program, PrimitiveKind kind, const PrimitiveStyle *style,
                            const FragmentState *state, const RenderTarget *target)
{
    begin_program(program, kind, state, target);
    program_fragments(program, style, state, target);

    program->flat = style->flat;
    program->sprite = kind == PRIMITIVE_POINT && style->sprite;
    program->smooth = style->smooth[kind] && !program->multisample && !program->sprite;

    if (kind == PRIMITIVE_TRIANGLE) {
        /* This stands in for clipping to the sides; wide points and lines may spill over them. */
        program->clip = rect_intersect(program->clip, style->viewport);
        program->offset_factor = style->offset_factor;
        program->offset_units = style->offset_units;
    } else if (kind == PRIMITIVE_LINE) {
        bool aliased = !program->smooth && !program->multisample;
        program->line_width =
            aliased ? (float)MAX((int)(style->line_width + 0.5), 1) : style->line_width;
        program->stipple_pattern = style->stipple_pattern;
        program->stipple_repeat = style->stipple_repeat;
    }
    if (program->fast_paths && !program->smooth && !program->stipple_repeat)
        find_shortcuts(program);
}

static void fill_plane(Program *program, int plane, const Attachment *attachment, Fill fill)
{
    if (attachment->image && fill.mask) {
        program->fill[plane] = (Fill){fill.value & fill.mask, fill.mask};
        use_plane(program, plane, true);
    }
}

static uint32_t depth_write_mask(const FragmentState *state)
{
    return state->depth.write ? ~0u : 0;
}

static uint32_t stencil_write_mask(const FragmentState *state)
{
    return state->stencil.face[0].write_mask | ~(uint32_t)STENCIL_MAX;
}

static void fill_stencil(Program *program, const RenderTarget *target, Fill fill)
{
    if (fill.mask & STENCIL_MAX)
        fill_plane(program, PLANE_STENCIL, &target->stencil, fill);
}

static void program_stored_color(Program *program, const FragmentState *state,
                                 const RenderTarget *target)
{
    program_plain_output(&program->output, state, target);
    if (program->pixel_kind == PIXELS_RAW_COLOR) {
        program->output.write_mask = ~0u;
        program->output.dither = false;
    }
    use_color_planes(program, target);
    program->pixel_kind = PIXELS_COLOR;
}

void program_for_pixels(Program *program, PixelKind kind, const FragmentState *state,
                        const RenderTarget *target)
{
    static const PrimitiveStyle style = {.projective_units = 0xff};

    begin_program(program, PRIMITIVE_PIXELS, state, target);
    layout_clear(&program->layout);
    program->pixel_kind = kind;

    switch (kind) {
    case PIXELS_BITMAP:
    case PIXELS_COLOR:
    case PIXELS_DEPTH:
        program_fragments(program, &style, state, target);
        break;
    case PIXELS_MASKED_COLOR:
    case PIXELS_RAW_COLOR:
        program_stored_color(program, state, target);
        break;
    case PIXELS_DEPTH_STENCIL:
        fill_plane(program, PLANE_DEPTH, &target->depth, (Fill){0, depth_write_mask(state)});
        /* fall through */
    case PIXELS_STENCIL:
        fill_stencil(program, target, (Fill){0, stencil_write_mask(state)});
        break;
    case PIXELS_RAW_DEPTH:
        fill_plane(program, PLANE_DEPTH, &target->depth, (Fill){0, ~0u});
        break;
    case PIXELS_RAW_STENCIL:
        fill_stencil(program, target, (Fill){0, ~0u});
        break;
    }
}

void program_for_clear(Program *program, const ClearValues *values, const FragmentState *state,
                       const RenderTarget *target)
{
    begin_program(program, PRIMITIVE_CLEAR, state, target);

    if (values->buffers & GL_COLOR_BUFFER_BIT) {
        program_plain_output(&program->output, state, target);
        Fill fill = {output_quantize(&program->output, values->color), program->output.write_mask};
        for (int i = 0; i < MAX_COLOR_TARGETS; i++)
            fill_plane(program, PLANE_COLOR + i, &target->color[i], fill);
    }
    if (values->buffers & GL_DEPTH_BUFFER_BIT) {
        fill_plane(program, PLANE_DEPTH, &target->depth,
                   (Fill){values->depth, depth_write_mask(state)});
    }
    if (values->buffers & GL_STENCIL_BUFFER_BIT)
        fill_stencil(program, target, (Fill){values->stencil, stencil_write_mask(state)});
}
