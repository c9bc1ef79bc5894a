/* Filling cuts the glyph into horizontal bands, in which it is a row of trapezoids. That takes more
 * triangles than other methods, but copes with contours that overlap or cross, as many fonts' do.
 */
#include "winsys/wgl/outline.h"

#include "base/compiler.h"
#include "base/memory.h"

#include <stdlib.h>

enum { MAX_CURVE_STEPS = 32, FIRST_CAPACITY = 64 };

/* Makes room for one more element. NULL for want of memory, and then `array` is whole. */
static void *reserve(Outline *outline, void *array, int count, int *capacity, size_t size)
{
    if (outline->failed)
        return NULL;
    if (count < *capacity)
        return array;

    int larger = MAX(2 * *capacity, FIRST_CAPACITY);
    void *grown = memory_resize(array, (size_t)larger * size);
    if (grown)
        *capacity = larger;
    outline->failed = !grown;
    return grown;
}

void outline_move_to(Outline *outline, Point point)
{
    outline->pen = point;
    outline->contour_start = outline->edge_count;
}

void outline_line_to(Outline *outline, Point point)
{
    if (point.x == outline->pen.x && point.y == outline->pen.y)
        return;

    int index = outline->edge_count;
    Edge *edges = reserve(outline, outline->edges, index, &outline->edge_capacity, sizeof *edges);
    if (!edges)
        return;

    edges[index] = (Edge){outline->pen, point, index - 1, index + 1};
    outline->edges = edges;
    outline->edge_count++;
    outline->pen = point;
}

static double squared_second_difference(Point a, Point b, Point c)
{
    Point d = {a.x - 2 * b.x + c.x, a.y - 2 * b.y + c.y};
    return d.x * d.x + d.y * d.y;
}

void outline_cubic_to(Outline *outline, Point first, Point second, Point end, double tolerance)
{
    Point start = outline->pen;

    /* With n equal steps, a chord strays by at most 3/4 of the larger second difference over n². */
    double bend = MAX(squared_second_difference(start, first, second),
                      squared_second_difference(first, second, end));
    int steps = 1;
    while (steps < MAX_CURVE_STEPS &&
           0.75 * 0.75 * bend > tolerance * tolerance * (steps * steps * steps * steps))
        steps++;

    for (int step = 1; step < steps; step++) {
        double t = (double)step / steps;
        Point middle = point_mix(first, second, t);
        outline_line_to(outline, point_mix(point_mix(point_mix(start, first, t), middle, t),
                                           point_mix(middle, point_mix(second, end, t), t), t));
    }
    outline_line_to(outline, end);
}

void outline_quadratic_to(Outline *outline, Point control, Point end, double tolerance)
{
    outline_cubic_to(outline, point_mix(outline->pen, control, 2.0 / 3),
                     point_mix(end, control, 2.0 / 3), end, tolerance);
}

void outline_close(Outline *outline)
{
    int first = outline->contour_start;
    if (first == outline->edge_count)
        return;

    outline_line_to(outline, outline->edges[first].from);

    int last = outline->edge_count - 1;
    outline->edges[first].previous = last;
    outline->edges[last].next = first;
}

void outline_free(Outline *outline)
{
    memory_free(outline->edges);
    memory_free(outline->levels);
}

double outline_signed_area(const Outline *outline)
{
    double twice = 0;

    for (int i = 0; i < outline->edge_count; i++) {
        const Edge *edge = &outline->edges[i];
        twice += edge->from.x * edge->to.y - edge->to.x * edge->from.y;
    }
    return twice / 2;
}

static double bottom_of(const Edge *edge)
{
    return MIN(edge->from.y, edge->to.y);
}

static double top_of(const Edge *edge)
{
    return MAX(edge->from.y, edge->to.y);
}

/* Not inlined, so that an x87 rounds it alike for every caller. */
NEVER_INLINE Point edge_at_level(const Edge *edge, double y)
{
    if (y == edge->to.y)
        return edge->to;

    double t = (y - edge->from.y) / (edge->to.y - edge->from.y);
    return (Point){point_mix(edge->from, edge->to, t).x, y};
}

static void add_level(Outline *outline, double y)
{
    double *levels = reserve(outline, outline->levels, outline->level_count,
                             &outline->level_capacity, sizeof *levels);
    if (levels) {
        levels[outline->level_count++] = y;
        outline->levels = levels;
    }
}

static void add_crossing(Outline *outline, const Edge *a, const Edge *b)
{
    double bottom = MAX(bottom_of(a), bottom_of(b));
    double top = MIN(top_of(a), top_of(b));
    if (bottom >= top)
        return;

    double gap_below = edge_at_level(a, bottom).x - edge_at_level(b, bottom).x;
    double gap_above = edge_at_level(a, top).x - edge_at_level(b, top).x;
    if (gap_below * gap_above < 0)
        add_level(outline, bottom + (top - bottom) * gap_below / (gap_below - gap_above));
}

/* Also orders structures that start with a double. */
static int compare_doubles(const void *left, const void *right)
{
    double a = *(const double *)left;
    double b = *(const double *)right;
    return (a > b) - (a < b);
}

/* Returns how many are left. */
static int sort_unique(double *values, int count)
{
    if (count == 0)
        return 0;
    qsort(values, (size_t)count, sizeof *values, compare_doubles);

    int kept = 1;
    for (int i = 1; i < count; i++) {
        if (values[i] != values[kept - 1])
            values[kept++] = values[i];
    }
    return kept;
}

void outline_slice(Outline *outline)
{
    for (int i = 0; i < outline->edge_count; i++) {
        add_level(outline, outline->edges[i].from.y);
        for (int j = 0; j < i; j++)
            add_crossing(outline, &outline->edges[i], &outline->edges[j]);
    }
    outline->level_count = sort_unique(outline->levels, outline->level_count);
}

/* Every place at which an edge meets one level, from left to right. */
typedef struct {
    double y;
    double *xs;
    int count;
} Stops;

typedef struct {
    double middle_x;
    const Edge *edge;
} Side;

typedef struct {
    const Outline *outline;
    Stops below, above;
    Side *sides;
    void (*emit)(void *argument, const Point corners[3]);
    void *argument;
} Band;

static void find_stops(Stops *stops, const Outline *outline, double y)
{
    int count = 0;

    for (int i = 0; i < outline->edge_count; i++) {
        const Edge *edge = &outline->edges[i];
        if (bottom_of(edge) <= y && y <= top_of(edge))
            stops->xs[count++] = edge_at_level(edge, y).x;
    }
    stops->y = y;
    stops->count = sort_unique(stops->xs, count);
}

static int stop_of(const Stops *stops, const Edge *edge)
{
    double x = edge_at_level(edge, stops->y).x;
    int index = 0;

    while (index < stops->count - 1 && stops->xs[index] < x)
        index++;
    return index;
}

static Point stop_at(const Stops *stops, int index)
{
    return (Point){stops->xs[index], stops->y};
}

/* The neighbouring bands have corners along its bottom and top, and so must it. */
static void fill_trapezoid(const Band *band, const Edge *left, const Edge *right)
{
    const Stops *below = &band->below;
    const Stops *above = &band->above;
    int low = stop_of(below, left);
    int high = stop_of(above, left);

    for (int end = stop_of(below, right); low < end; low++)
        band->emit(band->argument,
                   (Point[]){stop_at(below, low), stop_at(below, low + 1), stop_at(above, high)});
    for (int end = stop_of(above, right); high < end; high++)
        band->emit(band->argument,
                   (Point[]){stop_at(below, low), stop_at(above, high + 1), stop_at(above, high)});
}

static void fill_band(const Band *band)
{
    double middle = (band->below.y + band->above.y) / 2;
    int count = 0;

    for (int i = 0; i < band->outline->edge_count; i++) {
        const Edge *edge = &band->outline->edges[i];
        if (bottom_of(edge) <= band->below.y && top_of(edge) >= band->above.y)
            band->sides[count++] = (Side){edge_at_level(edge, middle).x, edge};
    }
    qsort(band->sides, (size_t)count, sizeof(Side), compare_doubles);

    int winding = 0;
    for (int i = 0; i + 1 < count; i++) {
        const Edge *edge = band->sides[i].edge;

        winding += edge->to.y > edge->from.y ? 1 : -1;
        if (winding != 0)
            fill_trapezoid(band, edge, band->sides[i + 1].edge);
    }
}

void outline_fill(Outline *outline, void (*emit)(void *argument, const Point corners[3]),
                  void *argument)
{
    size_t count = (size_t)outline->edge_count;
    Band band = {
        .outline = outline,
        .below.xs = memory_alloc_array(count, sizeof(double)),
        .above.xs = memory_alloc_array(count, sizeof(double)),
        .sides = memory_alloc_array(count, sizeof(Side)),
        .emit = emit,
        .argument = argument,
    };
    if (!band.below.xs || !band.above.xs || !band.sides)
        outline->failed = true;

    for (int i = 0; i + 1 < outline->level_count && !outline->failed; i++) {
        find_stops(&band.below, outline, outline->levels[i]);
        find_stops(&band.above, outline, outline->levels[i + 1]);
        fill_band(&band);
    }

    memory_free(band.below.xs);
    memory_free(band.above.xs);
    memory_free(band.sides);
}
