/* The current raster position (GL 1.5, 2.13). */
#include "api/vertex/immediate.h"
#include "api/vertex/selection.h"
#include "base/maths.h"

typedef struct {
    Sink sink;
    Context *ctx;
} RasterSink;

static void set_raster_position(Context *ctx, const SinkVertex *vertex)
{
    CurrentRaster *raster = &ctx->current_raster;

    raster->valid = true;
    value_copy(raster->window, vertex->window);
    raster->data = vertex->data;
    raster->data.depth = vertex->window[2];

    /* The colour that the mode does not use keeps its initial value. */
    if (ctx->format.color_index) {
        value_store(raster->data.color, 1, 1, 1, 1);
        value_copy(raster->data.secondary_color, value_default);
    } else {
        raster->data.index = 1;
    }

    if (ctx->render_mode == GL_SELECT)
        selection_add_hit(&ctx->selection, vertex->window[2]);
}

static void take_point(Sink *sink, const SinkVertex *vertex)
{
    set_raster_position(((RasterSink *)sink)->ctx, vertex);
}

void api_raster_pos(Context *ctx, GLfloat x, GLfloat y, GLfloat z, GLfloat w)
{
    const Value position = {x, y, z, w};
    const VertexArray arrays[ATTRIB_COUNT] = {{position, sizeof position, GL_FLOAT, 4}};
    RasterSink sink = {{.point = take_point, .wants_data = true}, ctx};
    Draw draw = draw_of_arrays(ctx, ATTRIB_BIT(ATTRIB_POSITION), arrays);

    flush_vertices(ctx);
    if (!context_validate(ctx))
        return;

    draw.runs = &(Run){.mode = GL_POINTS, .count = 1};
    draw.run_count = 1;
    ctx->current_raster.valid = false;
    geometry_draw_to_sink(ctx->geometry_stage, &draw, &sink.sink);
}

void api_window_pos(Context *ctx, GLfloat x, GLfloat y, GLfloat z)
{
    const float *range = ctx->geometry.viewport.depth_range;
    const double along = maths_clamp_to_unit(z);
    SinkVertex vertex = {.window = {x, y, (float)((1 - along) * range[0] + along * range[1]), 1}};

    for (int i = 0; i < 4; i++) {
        vertex.data.color[i] = maths_clamp_to_unit(ctx->current[ATTRIB_COLOR][i]);
        vertex.data.secondary_color[i] =
            maths_clamp_to_unit(ctx->current[ATTRIB_SECONDARY_COLOR][i]);
    }
    vertex.data.index = ctx->current[ATTRIB_INDEX][0];
    if (ctx->geometry.fog_coordinate_source == GL_FOG_COORD)
        vertex.data.fog_coordinate = ctx->current[ATTRIB_FOG_COORDINATE][0];
    memcpy(vertex.data.texcoord, ctx->current + ATTRIB_TEXCOORD, sizeof vertex.data.texcoord);

    set_raster_position(ctx, &vertex);
}

#define ROW_RASTER(name, type, field) ROW(name, type, current_raster.field, GL_CURRENT_BIT, 0)

static const StateRow rows[] = {
    {ROW_RASTER(GL_CURRENT_RASTER_POSITION, STATE_FLOAT, window)},
    {ROW_RASTER(GL_CURRENT_RASTER_POSITION_VALID, STATE_BOOL, valid)},
    {ROW_RASTER(GL_CURRENT_RASTER_DISTANCE, STATE_FLOAT, data.fog_coordinate)},
    {ROW_RASTER(GL_CURRENT_RASTER_COLOR, STATE_NORMALIZED, data.color)},
    {ROW_RASTER(GL_CURRENT_RASTER_SECONDARY_COLOR, STATE_NORMALIZED, data.secondary_color)},
    {ROW_RASTER(GL_CURRENT_RASTER_INDEX, STATE_FLOAT, data.index)},
    {ROW_RASTER(GL_CURRENT_RASTER_TEXTURE_COORDS, STATE_FLOAT, data.texcoord[0]),
     EACH_UNIT(current_raster.data.texcoord)},
    {ROW_RASTER(GL_NONE, STATE_OPAQUE, data.depth)},
};

static bool init(Context *ctx)
{
    ctx->current_raster = (CurrentRaster){
        .valid = true,
        .window = {0, 0, 0, 1},
        .data = {.color = {1, 1, 1, 1}, .secondary_color = {0, 0, 0, 1}, .index = 1},
    };
    values_fill(ctx->current_raster.data.texcoord, MAX_TEXTURE_UNITS, value_default);
    return true;
}

const StateModule raster_position_module = {MODULE_ROWS(rows), .init = init};
