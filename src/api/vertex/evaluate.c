/* Turns maps into vertices (GL 1.5, 5.1). Fixing v leaves a curve of each map, which a mesh keeps
 * for a whole row. A single point takes the same two steps, so it gets the same value. */
#include "api/vertex/immediate.h"
#include "api/vertex/map.h"
#include "base/maths.h"

enum {
    MAX_CURVES = 5,            /* position, normal, colour, index and texture coordinates */
    MAX_MESH_POINTS = 1 << 22, /* two small integers could otherwise ask for hours of work */
};

typedef double Point[4];

/* The Bernstein polynomials at one place. */
typedef struct {
    int order;
    double value[MAX_EVAL_ORDER];
    double slope[MAX_EVAL_ORDER]; /* those of one order less, which weigh points' differences */
} Basis;

typedef struct {
    const Map *map;
    const MapTarget *target;
    Point points[MAX_EVAL_ORDER];
} Curve;

/* The enabled maps at one value of v. */
typedef struct {
    int curve_count;
    Curve curves[MAX_CURVES]; /* the first gives the position */
    bool auto_normal;
    Point v_slopes[MAX_EVAL_ORDER]; /* the control points of the position's derivative along v */
} Row;

static void basis_at(Basis *basis, const Map *map, int axis, float place)
{
    const double start = map->domain[axis][0], end = map->domain[axis][1];
    const double t = (place - start) / (end - start);
    const int degree = map->order[axis] - 1;

    basis->order = degree + 1;
    basis->value[0] = 1;
    for (int n = 1; n <= degree; n++) {
        double before = 0;

        for (int i = 0; i < n; i++) {
            basis->slope[i] = basis->value[i];
            basis->value[i] = (1 - t) * basis->slope[i] + t * before;
            before = basis->slope[i];
        }
        basis->value[n] = t * before;
    }
}

static void blend(Point result, const Basis *basis, Point *points)
{
    Point sum = {0};

    for (int i = 0; i < basis->order; i++) {
        for (int c = 0; c < 4; c++)
            sum[c] += basis->value[i] * points[i][c];
    }
    memcpy(result, sum, sizeof sum);
}

/* In proportion to the derivative, and exactly zero where all the points are one. */
static void blend_slope(Point result, const Basis *basis, Point *points)
{
    Point sum = {0};

    for (int i = 0; i + 1 < basis->order; i++) {
        for (int c = 0; c < 4; c++)
            sum[c] += basis->slope[i] * (points[i + 1][c] - points[i][c]);
    }
    memcpy(result, sum, sizeof sum);
}

static void curve_at(Curve *curve, Point *v_slopes, float v)
{
    const Map *map = curve->map;
    const Value *values = map_points(map, (int)(curve->target - map_targets));
    Point points[MAX_EVAL_ORDER];
    Basis basis;

    basis_at(&basis, map, 1, v);
    for (int i = 0; i < map->order[0]; i++) {
        for (int j = 0; j < basis.order; j++, values++) {
            for (int c = 0; c < 4; c++)
                points[j][c] = (*values)[c];
        }
        blend(curve->points[i], &basis, points);
        if (v_slopes)
            blend_slope(v_slopes[i], &basis, points);
    }
}

static bool has_vertex_map(const Context *ctx, int dimensions)
{
    const Map *maps = ctx->evaluators.maps[dimensions - 1];

    return maps[GL_MAP1_VERTEX_3 - GL_MAP1_COLOR_4].enabled ||
           maps[GL_MAP1_VERTEX_4 - GL_MAP1_COLOR_4].enabled;
}

/* A vertex map must be enabled. */
static void row_at(const Context *ctx, Row *row, int dimensions, float v)
{
    row->auto_normal = dimensions == 2 && ctx->evaluators.auto_normal;
    row->curve_count = 0;

    uint32_t taken = row->auto_normal ? ATTRIB_BIT(ATTRIB_NORMAL) : 0;
    for (int index = MAP_TARGETS - 1; index >= 0; index--) {
        const Map *map = &ctx->evaluators.maps[dimensions - 1][index];
        const Attrib attrib = map_targets[index].attrib;

        if (!map->enabled || (taken & ATTRIB_BIT(attrib)))
            continue;

        Curve *curve = &row->curves[row->curve_count++];
        curve->map = map;
        curve->target = &map_targets[index];
        curve_at(curve, attrib == ATTRIB_POSITION && row->auto_normal ? row->v_slopes : NULL, v);
        taken |= ATTRIB_BIT(attrib);
    }
}

static void analytic_normal(Value normal, Row *row, const Basis *basis, const Point position)
{
    Point du, dv;

    blend_slope(du, basis, row->curves[0].points);
    blend(dv, basis, row->v_slopes);

    /* The quotient rule, less a factor that does not change the direction. */
    if (row->curves[0].target->components == 4) {
        for (int c = 0; c < 3; c++) {
            du[c] = du[c] * position[3] - du[3] * position[c];
            dv[c] = dv[c] * position[3] - dv[3] * position[c];
        }
    }

    const double x = du[1] * dv[2] - du[2] * dv[1];
    const double y = du[2] * dv[0] - du[0] * dv[2];
    const double z = du[0] * dv[1] - du[1] * dv[0];
    const double length = maths_sqrt(x * x + y * y + z * z);
    const double scale = length > 0 ? 1 / length : 0;
    value_store(normal, (float)(x * scale), (float)(y * scale), (float)(z * scale), 1);
}

static void send_point(Context *ctx, Row *row, float u)
{
    Value values[ARRAY_ATTRIBS], before[ARRAY_ATTRIBS];
    uint32_t evaluated = row->auto_normal ? ATTRIB_BIT(ATTRIB_NORMAL) : 0;

    for (int i = 0; i < row->curve_count; i++) {
        Curve *curve = &row->curves[i];
        const MapTarget *target = curve->target;
        Basis basis;
        Point point;

        basis_at(&basis, curve->map, 0, u);
        blend(point, &basis, curve->points);
        value_store(values[target->attrib], (float)point[0], (float)point[1], (float)point[2],
                    target->components == 4 ? (float)point[3] : 1);

        if (target->attrib != ATTRIB_POSITION)
            evaluated |= ATTRIB_BIT(target->attrib);
        else if (row->auto_normal)
            analytic_normal(values[ATTRIB_NORMAL], row, &basis, point);
    }

    /* "Use of evaluators has no effect on the current color, normal, or texture coordinates." */
    FOR_EACH_ATTRIB (attrib, evaluated) {
        value_copy(before[attrib], ctx->current[attrib]);
        immediate_send(ctx, attrib, values[attrib]);
    }
    immediate_send(ctx, ATTRIB_POSITION, values[ATTRIB_POSITION]);
    FOR_EACH_ATTRIB (attrib, evaluated)
        immediate_send(ctx, attrib, before[attrib]);
}

static void evaluate(Context *ctx, int dimensions, float u, float v)
{
    Row row;

    if (!has_vertex_map(ctx, dimensions))
        return;

    row_at(ctx, &row, dimensions, v);
    send_point(ctx, &row, u);
}

/* The ends of the grid are exactly those of its domain. */
static float grid_place(const Context *ctx, int dimensions, int axis, int64_t step)
{
    const MapGrid *grid = &ctx->evaluators.grids[dimensions - 1];
    const double start = grid->domain[axis][0], end = grid->domain[axis][1];
    const GLint segments = grid->segments[axis];

    return (float)(step == segments ? end : start + (double)step * (end - start) / segments);
}

void api_eval_coord1(Context *ctx, GLfloat u)
{
    evaluate(ctx, 1, u, 0);
}

void api_eval_coord2(Context *ctx, GLfloat u, GLfloat v)
{
    evaluate(ctx, 2, u, v);
}

void api_eval_point1(Context *ctx, GLint i)
{
    evaluate(ctx, 1, grid_place(ctx, 1, 0, i), 0);
}

void api_eval_point2(Context *ctx, GLint i, GLint j)
{
    evaluate(ctx, 2, grid_place(ctx, 2, 0, i), grid_place(ctx, 2, 1, j));
}

/* Steps of a grid, both ends included. */
typedef struct {
    int64_t first, last;
} Steps;

/* False, perhaps with an error raised, if there is nothing to draw. */
static bool mesh_is_drawn(Context *ctx, int dimensions, Steps across, Steps up)
{
    const int64_t width = across.last - across.first + 1, height = up.last - up.first + 1;

    if (!context_validate(ctx) || !has_vertex_map(ctx, dimensions) || width <= 0 || height <= 0)
        return false;
    if (width > MAX_MESH_POINTS / height) {
        gl_error(ctx, GL_OUT_OF_MEMORY, "the mesh has over %d points", MAX_MESH_POINTS);
        return false;
    }
    return true;
}

/* One primitive along u for each step of v. A quad strip lies between that step and the next. */
static void draw_rows(Context *ctx, int dimensions, GLenum mode, Steps across, Steps up)
{
    const int row_count = mode == GL_QUAD_STRIP ? 2 : 1;
    Row rows[2];

    for (int64_t j = up.first; j + row_count - 1 <= up.last; j++) {
        for (int r = 0; r < row_count; r++)
            row_at(ctx, &rows[r], dimensions, grid_place(ctx, dimensions, 1, j + r));

        api_begin(ctx, mode);
        if (!dispatch_is_inside(ctx))
            return;
        for (int64_t i = across.first; i <= across.last; i++) {
            const float u = grid_place(ctx, dimensions, 0, i);

            for (int r = 0; r < row_count; r++)
                send_point(ctx, &rows[r], u);
        }
        api_end_inside(ctx);
    }
}

static void draw_columns(Context *ctx, Steps across, Steps up)
{
    for (int64_t i = across.first; i <= across.last; i++) {
        api_begin(ctx, GL_LINE_STRIP);
        if (!dispatch_is_inside(ctx))
            return;
        for (int64_t j = up.first; j <= up.last; j++)
            api_eval_point2(ctx, (GLint)i, (GLint)j);
        api_end_inside(ctx);
    }
}

static void draw_mesh(Context *ctx, int dimensions, GLenum mode, Steps across, Steps up)
{
    if (mode != GL_POINT && mode != GL_LINE && (mode != GL_FILL || dimensions == 1)) {
        error_bad_enum(ctx, mode, "a mode for this mesh");
        return;
    }
    if (!mesh_is_drawn(ctx, dimensions, across, up))
        return;

    const GLenum unfilled = mode == GL_POINT ? GL_POINTS : GL_LINE_STRIP;
    draw_rows(ctx, dimensions, mode == GL_FILL ? GL_QUAD_STRIP : unfilled, across, up);
    if (mode == GL_LINE && dimensions == 2)
        draw_columns(ctx, across, up);
}

void api_eval_mesh1(Context *ctx, GLenum mode, GLint i1, GLint i2)
{
    draw_mesh(ctx, 1, mode, (Steps){i1, i2}, (Steps){0, 0});
}

void api_eval_mesh2(Context *ctx, GLenum mode, GLint i1, GLint i2, GLint j1, GLint j2)
{
    draw_mesh(ctx, 2, mode, (Steps){i1, i2}, (Steps){j1, j2});
}
