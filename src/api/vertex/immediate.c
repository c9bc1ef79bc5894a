#include "api/vertex/immediate.h"

#include "api/vertex/feedback.h"
#include "api/vertex/selection.h"
#include "base/fpu.h"
#include "base/memory.h"

/* A primitive this short is never cut: it moves whole to the next batch. */
enum { MAX_CARRIED = 32 };

/* How an unfinished primitive is divided between this batch and the next. */
typedef struct {
    uint32_t drawn;   /* how many of its vertices go out now */
    uint32_t carried; /* how many from its end start the next batch */
    bool with_first;  /* and the vertex that it began with goes before them */
} Cut;

void submit_draw(Context *ctx, const Draw *draw)
{
    if (!context_validate(ctx))
        return;

    if (LIKELY(ctx->render_mode == GL_RENDER))
        geometry_draw(ctx->geometry_stage, draw);
    else if (ctx->render_mode == GL_SELECT)
        selection_draw(ctx, draw);
    else
        feedback_draw(ctx, draw);
}

static void draw_batch(Context *ctx)
{
    Immediate *immediate = &ctx->immediate;
    VertexArray arrays[ATTRIB_COUNT];
    Draw draw = draw_of_arrays(ctx, immediate->varying | ATTRIB_BIT(ATTRIB_POSITION), arrays);

    if (immediate->run_count == 0)
        return;

    FOR_EACH_ATTRIB (attrib, draw.varying) {
        Value *column = immediate->batch->columns[attrib];

        arrays[attrib] = (VertexArray){column, sizeof(Value), GL_FLOAT,
                                       values_size(attrib, column, immediate->count)};
    }
    draw.runs = immediate->batch->runs;
    draw.run_count = immediate->run_count;
    immediate->run_count = 0;

    FpuState saved = fpu_enter();
    submit_draw(ctx, &draw);
    fpu_leave(saved);
}

static void add_run(Immediate *immediate, Run run)
{
    immediate->run_count = runs_append(immediate->batch->runs, immediate->run_count, run);
}

/* A loop that was cut goes on as a strip, with the vertex that it began with just before it. */
static bool is_cut_loop(const Run *run)
{
    return run->mode == GL_LINE_LOOP && (run->flags & RUN_CONTINUED);
}

static Cut choose_cut(const Run *run)
{
    const uint32_t count = run->count;

    if (count <= MAX_CARRIED)
        return (Cut){0, count, is_cut_loop(run)};

    switch (run->mode) {
    case GL_LINE_STRIP:
        return (Cut){count, 1, false};
    case GL_LINE_LOOP:
    case GL_TRIANGLE_FAN:
        return (Cut){count, 1, true};
    case GL_POLYGON: /* a triangle is held back, to own the closing edge */
        return (Cut){count - 1, 2, true};
    case GL_TRIANGLE_STRIP:
    case GL_QUAD_STRIP:
        return (Cut){count - count % 2, 2 + count % 2, false};
    default: {
        const uint32_t left_over = count % independent_vertices(run->mode);
        return (Cut){count - left_over, left_over, false};
    }
    }
}

/* Starts the batch again with the vertices that the open primitive still needs. */
static void carry_over(Context *ctx, Cut cut, uint32_t first)
{
    Immediate *immediate = &ctx->immediate;
    const uint32_t count = cut.with_first + cut.carried;

    FOR_EACH_ATTRIB (attrib, immediate->varying | ATTRIB_BIT(ATTRIB_POSITION)) {
        Value *column = immediate->batch->columns[attrib];

        memmove(column, column + first, cut.with_first * sizeof(Value));
        memmove(column + cut.with_first, column + immediate->count - cut.carried,
                cut.carried * sizeof(Value));
        if (values_all_equal(column, count, ctx->current[attrib]))
            immediate->varying &= ~ATTRIB_BIT(attrib);
    }
    immediate->count = count;
    immediate->shared = ~immediate->varying;
}

static void flush_inside(Context *ctx)
{
    Immediate *immediate = &ctx->immediate;
    Run *open = &immediate->open;

    open->count = immediate->count - open->first;

    const Cut cut = choose_cut(open);
    const uint32_t first = open->first - is_cut_loop(open);

    if (cut.drawn > 0) {
        const uint16_t mode = open->mode == GL_LINE_LOOP ? GL_LINE_STRIP : open->mode;

        add_run(immediate, (Run){mode, open->flags | RUN_UNFINISHED, open->first, cut.drawn});
        if (independent_vertices(mode) == 0)
            open->flags = RUN_CONTINUED;
    }
    draw_batch(ctx);

    carry_over(ctx, cut, first);
    open->first = is_cut_loop(open);
}

NEVER_INLINE void immediate_flush(Context *ctx)
{
    Immediate *immediate = &ctx->immediate;

    ctx->vertices_pending = false;
    immediate->material_changed_at = 0;
    if (dispatch_is_inside(ctx)) {
        flush_inside(ctx);
        return;
    }

    draw_batch(ctx);
    immediate->count = 0;
    immediate->varying = 0;
    immediate->shared = 0;
}

void immediate_set_shared(Context *ctx, Attrib attrib, float x, float y, float z, float w)
{
    Immediate *immediate = &ctx->immediate;
    Value value;

    value_store(value, x, y, z, w);
    if (immediate->count > 0 && !value_equal(value, ctx->current[attrib])) {
        values_fill(immediate->batch->columns[attrib], immediate->count, ctx->current[attrib]);
        immediate->varying |= ATTRIB_BIT(attrib);
        immediate->shared &= ~ATTRIB_BIT(attrib);
    }
    value_copy(ctx->current[attrib], value);
}

void api_vertex_inside(Context *ctx, GLfloat x, GLfloat y, GLfloat z, GLfloat w)
{
    Immediate *immediate = &ctx->immediate;
    Batch *batch = immediate->batch;
    const uint32_t index = immediate->count++;

    value_store(batch->columns[ATTRIB_POSITION][index], x, y, z, w);
    FOR_EACH_ATTRIB (attrib, immediate->varying)
        value_copy(batch->columns[attrib][index], ctx->current[attrib]);

    if (UNLIKELY(index == BATCH_VERTICES - 1))
        immediate_flush(ctx);
}

/* GL 1.5, 2.7: the effect is undefined, and there is no error. */
void api_vertex(Context *ctx, GLfloat x, GLfloat y, GLfloat z, GLfloat w)
{
    (void)ctx, (void)x, (void)y, (void)z, (void)w;
}

void immediate_send(Context *ctx, Attrib attrib, const Value value)
{
    if (attrib != ATTRIB_POSITION)
        immediate_set(ctx, attrib, value[0], value[1], value[2], value[3]);
    else if (dispatch_is_inside(ctx))
        api_vertex_inside(ctx, value[0], value[1], value[2], value[3]);
}

void api_begin(Context *ctx, GLenum mode)
{
    Immediate *immediate = &ctx->immediate;

    if (!is_primitive_mode(mode)) {
        error_bad_enum(ctx, mode, "a primitive mode");
        return;
    }
    if (!context_validate(ctx))
        return;

    immediate->open = (Run){.mode = (uint16_t)mode, .first = immediate->count};
    immediate->shared = ~immediate->varying;
    dispatch_set_inside(ctx, true);
}

static void close_cut_loop(Immediate *immediate)
{
    FOR_EACH_ATTRIB (attrib, immediate->varying | ATTRIB_BIT(ATTRIB_POSITION)) {
        Value *column = immediate->batch->columns[attrib];

        value_copy(column[immediate->count], column[immediate->open.first - 1]);
    }
    immediate->count++;
    immediate->open.mode = GL_LINE_STRIP;
}

void api_end_inside(Context *ctx)
{
    Immediate *immediate = &ctx->immediate;
    const Run *open = &immediate->open;

    if (UNLIKELY(is_cut_loop(open)))
        close_cut_loop(immediate);
    if (immediate->count > open->first)
        add_run(immediate,
                (Run){open->mode, open->flags, open->first, immediate->count - open->first});

    dispatch_set_inside(ctx, false);
    ctx->vertices_pending = true;
    if (UNLIKELY(immediate->count == BATCH_VERTICES))
        immediate_flush(ctx);
}

void api_end(Context *ctx)
{
    gl_error(ctx, GL_INVALID_OPERATION, "there was no glBegin");
}

void api_rect(Context *ctx, GLfloat x1, GLfloat y1, GLfloat x2, GLfloat y2)
{
    api_begin(ctx, GL_POLYGON);
    if (!dispatch_is_inside(ctx))
        return;

    api_vertex_inside(ctx, x1, y1, 0, 1);
    api_vertex_inside(ctx, x2, y1, 0, 1);
    api_vertex_inside(ctx, x2, y2, 0, 1);
    api_vertex_inside(ctx, x1, y2, 0, 1);
    api_end_inside(ctx);
}

static bool init(Context *ctx)
{
    ctx->immediate.batch = memory_alloc_pages(sizeof(Batch));
    return ctx->immediate.batch != NULL;
}

static void destroy(Context *ctx)
{
    if (ctx->immediate.batch)
        memory_free_pages(ctx->immediate.batch, sizeof(Batch));
}

const StateModule immediate_module = {.init = init, .destroy = destroy};
