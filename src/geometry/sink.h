/* Describes vertices to a Sink. */
#pragma once

#include "geometry/clip.h"

void sink_lay_out(VertexLayout *layout, const Sink *sink, bool two_sided);

/* Fills in one for each of the shape's vertices. */
void sink_describe(const Shape *shape, const Batch *batch, bool back_facing, SinkVertex *vertices);
