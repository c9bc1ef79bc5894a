/* A glyph's outline as straight edges, and the triangles that fill it. */
#pragma once

#include <stdbool.h>

typedef struct {
    double x, y;
} Point;

static inline Point point_mix(Point a, Point b, double t)
{
    return (Point){a.x + (b.x - a.x) * t, a.y + (b.y - a.y) * t};
}

typedef struct {
    Point from, to;
    int previous, next; /* its neighbours in a closed contour */
} Edge;

/* All zeros is an empty outline. */
typedef struct {
    Edge *edges;
    int edge_count, edge_capacity;

    Point pen;
    int contour_start; /* the first edge of the open contour */

    /* From outline_slice: in rising order, each height at which edges end or cross. */
    double *levels;
    int level_count, level_capacity;

    bool failed; /* for want of memory; the calls that follow do nothing */
} Outline;

void outline_move_to(Outline *outline, Point point);
void outline_line_to(Outline *outline, Point point);
/* Bézier curves. `tolerance` is how far the edges may stray from them. */
void outline_quadratic_to(Outline *outline, Point control, Point end, double tolerance);
void outline_cubic_to(Outline *outline, Point first, Point second, Point end, double tolerance);
void outline_close(Outline *outline);
void outline_free(Outline *outline);

/* Positive if the outer contours run anticlockwise. */
double outline_signed_area(const Outline *outline);

/* Finds the levels. Call it after the last contour, and before outline_fill. */
void outline_slice(Outline *outline);
/* Where an edge that is not horizontal meets a height. At its ends, exactly those. */
Point edge_at_level(const Edge *edge, double y);

/* Covers what has a non-zero winding number with anticlockwise triangles. Their corners are where
 * edges meet levels, and no corner lies along another triangle's side, so they leave no cracks. */
void outline_fill(Outline *outline, void (*emit)(void *argument, const Point corners[3]),
                  void *argument);
