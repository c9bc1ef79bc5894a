/* Breaks runs of vertices into points, lines and triangles (GL 1.1, 2.6.1). */
#pragma once

#include "geometry/batch.h"

PrimitiveKind run_kind(const Run *run);
uint32_t run_primitive_count(const Run *run);

/* Adds `count` of the run's primitives, from number `first` on, to a batch with room for them. */
void assemble_corners(Batch *batch, const Run *run, uint32_t first, int count);
/* The flags of the same primitives. Filled, aliased triangles do without. */
void assemble_flags(Batch *batch, const Run *run, uint32_t first, int count);
