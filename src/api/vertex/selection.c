#include "api/vertex/selection.h"

#include "api/vertex/render_mode.h"
#include "base/maths.h"

typedef struct {
    Sink sink;
    Selection *selection;
} SelectionSink;

void selection_add_hit(Selection *selection, float depth)
{
    if (!selection->hit || depth < selection->min_depth)
        selection->min_depth = depth;
    if (!selection->hit || depth > selection->max_depth)
        selection->max_depth = depth;
    selection->hit = true;
}

static void hit_vertices(Sink *sink, const SinkVertex *vertices, int count)
{
    for (int i = 0; i < count; i++)
        selection_add_hit(((SelectionSink *)sink)->selection, vertices[i].window[2]);
}

static void hit_point(Sink *sink, const SinkVertex *vertex)
{
    hit_vertices(sink, vertex, 1);
}

static void hit_line(Sink *sink, const SinkVertex ends[2], bool stipple_reset)
{
    (void)stipple_reset;
    hit_vertices(sink, ends, 2);
}

static void set_polygon_modes(Context *ctx, GLenum front, GLenum back)
{
    GLenum *modes = ctx->geometry.polygon.mode;

    if (modes[0] == front && modes[1] == back)
        return;

    modes[0] = front;
    modes[1] = back;
    geometry_state_changed(ctx->geometry_stage, GEOMETRY_PRIMITIVES);
}

void selection_draw(Context *ctx, const Draw *draw)
{
    SelectionSink sink = {{hit_point, hit_line, hit_vertices, .wants_data = false},
                          &ctx->selection};
    const GLenum front = ctx->geometry.polygon.mode[0], back = ctx->geometry.polygon.mode[1];

    /* "Selection is based on the polygon itself, regardless of the setting of PolygonMode." */
    set_polygon_modes(ctx, GL_FILL, GL_FILL);
    geometry_draw_to_sink(ctx->geometry_stage, draw, &sink.sink);
    set_polygon_modes(ctx, front, back);
}

static GLuint scale_depth(float depth)
{
    return (GLuint)((double)maths_clamp_to_unit(depth) * UINT32_MAX + 0.5);
}

static void write_hit_record(Context *ctx)
{
    Selection *selection = &ctx->selection;

    flush_vertices(ctx);
    if (!selection->hit)
        return;

    const GLuint head[] = {(GLuint)selection->name_count, scale_depth(selection->min_depth),
                           scale_depth(selection->max_depth)};
    result_array_put(&selection->array, head, COUNT_OF(head));
    result_array_put(&selection->array, selection->names, selection->name_count);
    selection->records += !selection->array.overflowed;
    selection->hit = false;
}

GLint selection_end(Context *ctx)
{
    api_init_names(ctx);

    const GLint records = ctx->selection.records;
    ctx->selection.records = 0;
    return records;
}

void api_select_buffer(Context *ctx, GLsizei size, GLuint *buffer)
{
    result_array_set(ctx, &ctx->selection.array, GL_SELECT, size, buffer);
}

void api_init_names(Context *ctx)
{
    if (ctx->render_mode != GL_SELECT)
        return;

    write_hit_record(ctx);
    ctx->selection.name_count = 0;
}

/* Whether a command may go on to change the name stack. It raises `error` at `bad_count` names. */
static bool names_will_change(Context *ctx, GLint bad_count, GLenum error)
{
    if (ctx->render_mode != GL_SELECT)
        return false;
    if (ctx->selection.name_count == bad_count) {
        gl_error(ctx, error, "the name stack holds %d names", bad_count);
        return false;
    }

    write_hit_record(ctx);
    return true;
}

void api_load_name(Context *ctx, GLuint name)
{
    if (names_will_change(ctx, 0, GL_INVALID_OPERATION))
        ctx->selection.names[ctx->selection.name_count - 1] = name;
}

void api_push_name(Context *ctx, GLuint name)
{
    if (names_will_change(ctx, MAX_NAME_STACK_DEPTH, GL_STACK_OVERFLOW))
        ctx->selection.names[ctx->selection.name_count++] = name;
}

void api_pop_name(Context *ctx)
{
    if (names_will_change(ctx, 0, GL_STACK_UNDERFLOW))
        ctx->selection.name_count--;
}
