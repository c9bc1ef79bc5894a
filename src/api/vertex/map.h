/* The maps and grids of evaluators (GL 1.5, 5.1). */
#pragma once

#include "api/context.h"

/* What a map's values are. */
typedef struct {
    Attrib attrib;
    int components;
    Value initial;
} MapTarget;

/* In the order of the enums, so of two maps for one attribute the later has more components. */
extern const MapTarget map_targets[MAP_TARGETS];

/* `index` is in map_targets. */
const Value *map_points(const Map *map, int index);
