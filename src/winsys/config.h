/* The formats that a drawable and a context can have: one table for every window system, which
 * offers the rows that suit its screen. */
#pragma once

#include "surface/surface.h"

/* The most useful come first, and the multisample ones last. A chooser must never pick one of
 * those for a program that did not ask for samples. */
int config_count(void);
const SurfaceFormat *config_at(int index);

/* The sum of the four channels, or the bits of an index. */
int config_color_bits(const SurfaceFormat *format);

/* Whether a context made for one format can draw to a surface of the other. */
bool config_is_compatible(const SurfaceFormat *context, const SurfaceFormat *surface);
