#include "geometry/sink.h"

#include "base/maths.h"

#include <string.h>

void sink_lay_out(VertexLayout *layout, const Sink *sink, bool two_sided)
{
    layout_clear(layout);
    if (!sink->wants_data)
        return;

    layout_take_color(layout, layout->color, 4, two_sided);
    layout_take_color(layout, layout->secondary, 4, two_sided);
    layout->first_float = layout->words;
    layout->fog = layout_take(layout, 1);
    for (int unit = 0; unit < MAX_TEXTURE_UNITS; unit++)
        layout_take_texcoord(layout, unit, 4);
    layout->words = ROUND_UP(layout->words, 4);
}

static void describe_data(const Shape *shape, const Batch *batch, int i, bool back_facing,
                          RasterPosition *data)
{
    const VertexLayout *layout = batch->layout;
    struct {
        VertexHead head;
        uint32_t words[MAX_SINK_WORDS];
    } vertex;
    shape_write_vertex(shape, batch, i, &vertex.head);

    memcpy(data->color, &vertex.words[layout->color[back_facing]], sizeof data->color);
    memcpy(data->secondary_color, &vertex.words[layout->secondary[back_facing]],
           sizeof data->color);
    data->index = batch->color_index ? data->color[0] : 1;

    memcpy(&data->fog_coordinate, &vertex.words[layout->fog], sizeof data->fog_coordinate);
    if (batch->derived->style.fog_from_depth)
        data->fog_coordinate = __builtin_fabsf(data->fog_coordinate);
    memcpy(data->texcoord, &vertex.words[layout->texcoord[0]], sizeof data->texcoord);
}

void sink_describe(const Shape *shape, const Batch *batch, bool back_facing, SinkVertex *vertices)
{
    for (int i = 0; i < shape->count; i++) {
        double window[3];
        clip_vertex_window(&shape->vertices[i], batch, window);

        SinkVertex *vertex = &vertices[i];
        vertex->window[0] = (float)window[0];
        vertex->window[1] = (float)window[1];
        vertex->window[2] = vertex->data.depth = maths_clamp_to_unit(window[2]);
        vertex->window[3] = (float)shape->vertices[i].position[3];
        if (batch->sink->wants_data)
            describe_data(shape, batch, i, back_facing, &vertex->data);
    }
}
