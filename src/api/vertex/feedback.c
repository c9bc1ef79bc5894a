#include "api/vertex/feedback.h"

#include "api/vertex/render_mode.h"

typedef struct {
    Sink sink;
    Context *ctx;
} FeedbackSink;

static void put_number(Context *ctx, float number)
{
    result_array_put(&ctx->feedback.array, &number, 1);
}

/* GL 1.5, table 5.2, whose types are in the order of their enums. */
static void put_vertex(Context *ctx, const float window[4], const RasterPosition *data)
{
    ResultArray *array = &ctx->feedback.array;
    const GLenum type = ctx->feedback.type;

    result_array_put(array, window, type == GL_2D ? 2 : type == GL_4D_COLOR_TEXTURE ? 4 : 3);
    if (type >= GL_3D_COLOR) {
        if (ctx->format.color_index)
            result_array_put(array, &data->index, 1);
        else
            result_array_put(array, data->color, 4);
    }
    if (type >= GL_3D_COLOR_TEXTURE)
        result_array_put(array, data->texcoord[0], 4);
}

static void put_primitive(Sink *sink, GLenum token, const SinkVertex *vertices, int count)
{
    Context *ctx = ((FeedbackSink *)sink)->ctx;

    put_number(ctx, (float)token);
    if (token == GL_POLYGON_TOKEN)
        put_number(ctx, (float)count);
    for (int i = 0; i < count; i++)
        put_vertex(ctx, vertices[i].window, &vertices[i].data);
}

static void put_point(Sink *sink, const SinkVertex *vertex)
{
    put_primitive(sink, GL_POINT_TOKEN, vertex, 1);
}

static void put_line(Sink *sink, const SinkVertex ends[2], bool stipple_reset)
{
    put_primitive(sink, stipple_reset ? GL_LINE_RESET_TOKEN : GL_LINE_TOKEN, ends, 2);
}

static void put_polygon(Sink *sink, const SinkVertex *vertices, int count)
{
    put_primitive(sink, GL_POLYGON_TOKEN, vertices, count);
}

void feedback_draw(Context *ctx, const Draw *draw)
{
    FeedbackSink sink = {{put_point, put_line, put_polygon, .wants_data = true}, ctx};

    geometry_draw_to_sink(ctx->geometry_stage, draw, &sink.sink);
}

void feedback_raster_position(Context *ctx, GLenum token)
{
    if (ctx->render_mode != GL_FEEDBACK || !ctx->current_raster.valid)
        return;

    flush_vertices(ctx);
    put_number(ctx, (float)token);
    put_vertex(ctx, ctx->current_raster.window, &ctx->current_raster.data);
}

void api_pass_through(Context *ctx, GLfloat token)
{
    if (ctx->render_mode != GL_FEEDBACK)
        return;

    flush_vertices(ctx);
    put_number(ctx, GL_PASS_THROUGH_TOKEN);
    put_number(ctx, token);
}

void api_feedback_buffer(Context *ctx, GLsizei size, GLenum type, GLfloat *buffer)
{
    if (type < GL_2D || type > GL_4D_COLOR_TEXTURE)
        error_bad_enum(ctx, type, "a feedback type");
    else if (result_array_set(ctx, &ctx->feedback.array, GL_FEEDBACK, size, buffer))
        ctx->feedback.type = type;
}
