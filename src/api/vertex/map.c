#include "api/vertex/map.h"

#include "base/memory.h"

const MapTarget map_targets[MAP_TARGETS] = {
    {ATTRIB_COLOR, 4, {1, 1, 1, 1}},    {ATTRIB_INDEX, 1, {1, 0, 0, 1}},
    {ATTRIB_NORMAL, 3, {0, 0, 1, 1}},   {ATTRIB_TEXCOORD, 1, {0, 0, 0, 1}},
    {ATTRIB_TEXCOORD, 2, {0, 0, 0, 1}}, {ATTRIB_TEXCOORD, 3, {0, 0, 0, 1}},
    {ATTRIB_TEXCOORD, 4, {0, 0, 0, 1}}, {ATTRIB_POSITION, 3, {0, 0, 0, 1}},
    {ATTRIB_POSITION, 4, {0, 0, 0, 1}},
};

/* The arguments of glMap1 or glMap2, but for the points. */
typedef struct {
    int dimensions;
    GLenum target;
    float domain[2][2];
    GLint stride[2], order[2];
} MapCall;

typedef struct {
    MapCall call;
    Value points[];
} MapRecord;

const Value *map_points(const Map *map, int index)
{
    return map->points ? (const Value *)map->points : &map_targets[index].initial;
}

/* The index in map_targets, or -1. */
static int target_index(GLenum target, int dimensions)
{
    const GLenum index = target - (dimensions == 1 ? GL_MAP1_COLOR_4 : GL_MAP2_COLOR_4);

    return index < MAP_TARGETS ? (int)index : -1;
}

/* 0 if the arguments are in error. */
static size_t count_points(const MapCall *call)
{
    const int index = target_index(call->target, call->dimensions);

    if (index < 0)
        return 0;

    for (int axis = 0; axis < call->dimensions; axis++) {
        if (call->order[axis] < 1 || call->order[axis] > MAX_EVAL_ORDER ||
            call->stride[axis] < map_targets[index].components ||
            call->domain[axis][0] == call->domain[axis][1])
            return 0;
    }
    return (size_t)call->order[0] * (size_t)call->order[1];
}

static void read_points(Value *to, const MapCall *call, GLenum type, const void *points)
{
    const MapTarget *target = &map_targets[target_index(call->target, call->dimensions)];
    const VertexArray array = {points, component_size(type), type, target->components};

    for (size_t i = 0; i < (size_t)call->order[0]; i++) {
        for (size_t j = 0; j < (size_t)call->order[1]; j++)
            value_from_array(*to++, target->attrib, &array,
                             i * (size_t)call->stride[0] + j * (size_t)call->stride[1]);
    }
}

static void set_map(Context *ctx, const MapCall *call, GLenum type, const void *points)
{
    const int index = target_index(call->target, call->dimensions);
    const size_t count = count_points(call);

    if (index < 0) {
        error_bad_enum(ctx, call->target, "a map of that dimension");
        return;
    }
    if (count == 0 || !points) {
        gl_error(ctx, GL_INVALID_VALUE,
                 "a map needs points, domains that are not empty, orders in [1, %d], and strides "
                 "of %d or more",
                 MAX_EVAL_ORDER, map_targets[index].components);
        return;
    }
    if (ctx->active_texture != 0) {
        gl_error(ctx, GL_INVALID_OPERATION, "the active texture unit is not GL_TEXTURE0");
        return;
    }

    Map *map = &ctx->evaluators.maps[call->dimensions - 1][index];
    Value *storage = memory_resize(map->points, count * sizeof(Value));
    if (!storage) {
        gl_error(ctx, GL_OUT_OF_MEMORY, "there is no memory for the control points");
        return;
    }

    map->points = storage;
    memcpy(map->order, call->order, sizeof map->order);
    memcpy(map->domain, call->domain, sizeof map->domain);
    read_points(storage, call, type, points);
}

void api_map1(Context *ctx, GLenum target, GLfloat u1, GLfloat u2, GLint stride, GLint order,
              GLenum type, const void *points)
{
    set_map(ctx, &(MapCall){1, target, {{u1, u2}, {0, 1}}, {stride, 0}, {order, 1}}, type, points);
}

void api_map2(Context *ctx, GLenum target, GLfloat u1, GLfloat u2, GLint ustride, GLint uorder,
              GLfloat v1, GLfloat v2, GLint vstride, GLint vorder, GLenum type, const void *points)
{
    const MapCall call = {2, target, {{u1, u2}, {v1, v2}}, {ustride, vstride}, {uorder, vorder}};

    set_map(ctx, &call, type, points);
}

static void replay_map(Context *ctx, const void *arguments)
{
    const MapRecord *record = arguments;

    if (dispatch_is_inside(ctx))
        error_inside_begin_end(ctx, "glMap");
    else
        set_map(ctx, &record->call, GL_FLOAT, record->points);
}

static bool record_map(Context *ctx, MapCall call, GLenum type, const void *points)
{
    if (!points)
        call.order[0] = 0; /* the same error, with nothing to read */

    const size_t count = count_points(&call);
    MapRecord *record = list_append(ctx, replay_map, sizeof *record + count * sizeof(Value));
    if (!record)
        return true;

    record->call = call;
    if (count > 0) {
        read_points(record->points, &call, type, points);
        record->call.stride[0] = 4 * call.order[1];
        record->call.stride[1] = 4;
    }
    return true;
}

bool record_map1(Context *ctx, GLenum target, GLfloat u1, GLfloat u2, GLint stride, GLint order,
                 GLenum type, const void *points)
{
    const MapCall call = {1, target, {{u1, u2}, {0, 1}}, {stride, 0}, {order, 1}};

    return record_map(ctx, call, type, points);
}

bool record_map2(Context *ctx, GLenum target, GLfloat u1, GLfloat u2, GLint ustride, GLint uorder,
                 GLfloat v1, GLfloat v2, GLint vstride, GLint vorder, GLenum type,
                 const void *points)
{
    const MapCall call = {2, target, {{u1, u2}, {v1, v2}}, {ustride, vstride}, {uorder, vorder}};

    return record_map(ctx, call, type, points);
}

void api_get_map(Context *ctx, GLenum target, GLenum query, Result *result)
{
    const int dimensions = target < GL_MAP2_COLOR_4 ? 1 : 2;
    const int index = target_index(target, dimensions);

    if (index < 0) {
        error_bad_enum(ctx, target, "a map");
        return;
    }

    const Map *map = &ctx->evaluators.maps[dimensions - 1][index];
    switch (query) {
    case GL_COEFF:
        for (int i = 0; i < map->order[0] * map->order[1]; i++)
            result_put_floats(result, map_points(map, index)[i], map_targets[index].components);
        break;
    case GL_ORDER:
        for (int axis = 0; axis < dimensions; axis++)
            result_put_int(result, map->order[axis]);
        break;
    case GL_DOMAIN:
        for (int axis = 0; axis < dimensions; axis++)
            result_put_floats(result, map->domain[axis], 2);
        break;
    default:
        error_bad_enum(ctx, query, "a map query");
    }
}

static void set_grid(Context *ctx, int dimensions, MapGrid grid)
{
    const GLint fewest = MIN(grid.segments[0], grid.segments[1]);

    if (fewest <= 0)
        gl_error(ctx, GL_INVALID_VALUE, "the grid has %d segments", fewest);
    else
        ctx->evaluators.grids[dimensions - 1] = grid;
}

void api_map_grid1(Context *ctx, GLint un, GLfloat u1, GLfloat u2)
{
    set_grid(ctx, 1, (MapGrid){{un, 1}, {{u1, u2}, {0, 1}}});
}

void api_map_grid2(Context *ctx, GLint un, GLfloat u1, GLfloat u2, GLint vn, GLfloat v1, GLfloat v2)
{
    set_grid(ctx, 2, (MapGrid){{un, vn}, {{u1, u2}, {v1, v2}}});
}

#define ROW_MAP(dimensions, target)                                                                \
    ROW_ENABLE(GL_MAP##dimensions##_##target,                                                      \
               evaluators.maps[(dimensions)-1][GL_MAP1_##target - GL_MAP1_COLOR_4].enabled,        \
               GL_EVAL_BIT, 0)

static const StateRow rows[] = {
    {ROW_MAP(1, COLOR_4)},
    {ROW_MAP(1, INDEX)},
    {ROW_MAP(1, NORMAL)},
    {ROW_MAP(1, TEXTURE_COORD_1)},
    {ROW_MAP(1, TEXTURE_COORD_2)},
    {ROW_MAP(1, TEXTURE_COORD_3)},
    {ROW_MAP(1, TEXTURE_COORD_4)},
    {ROW_MAP(1, VERTEX_3)},
    {ROW_MAP(1, VERTEX_4)},
    {ROW_MAP(2, COLOR_4)},
    {ROW_MAP(2, INDEX)},
    {ROW_MAP(2, NORMAL)},
    {ROW_MAP(2, TEXTURE_COORD_1)},
    {ROW_MAP(2, TEXTURE_COORD_2)},
    {ROW_MAP(2, TEXTURE_COORD_3)},
    {ROW_MAP(2, TEXTURE_COORD_4)},
    {ROW_MAP(2, VERTEX_3)},
    {ROW_MAP(2, VERTEX_4)},
    {ROW_ENABLE(GL_AUTO_NORMAL, evaluators.auto_normal, GL_EVAL_BIT, 0)},
    {ROW(GL_MAP1_GRID_SEGMENTS, STATE_INT, evaluators.grids[0].segments[0], GL_EVAL_BIT, 0)},
    {ROW(GL_MAP1_GRID_DOMAIN, STATE_FLOAT, evaluators.grids[0].domain[0], GL_EVAL_BIT, 0)},
    {ROW(GL_MAP2_GRID_SEGMENTS, STATE_INT, evaluators.grids[1].segments, GL_EVAL_BIT, 0)},
    {ROW(GL_MAP2_GRID_DOMAIN, STATE_FLOAT, evaluators.grids[1].domain, GL_EVAL_BIT, 0)},
    {ROW_CONSTANT(GL_MAX_EVAL_ORDER, MAX_EVAL_ORDER)},
};

static bool init(Context *ctx)
{
    for (int i = 0; i < 2; i++) {
        ctx->evaluators.grids[i] = (MapGrid){{1, 1}, {{0, 1}, {0, 1}}};
        for (int index = 0; index < MAP_TARGETS; index++)
            ctx->evaluators.maps[i][index] = (Map){.order = {1, 1}, .domain = {{0, 1}, {0, 1}}};
    }
    return true;
}

static void destroy(Context *ctx)
{
    for (int i = 0; i < 2; i++) {
        for (int index = 0; index < MAP_TARGETS; index++)
            memory_free(ctx->evaluators.maps[i][index].points);
    }
}

const StateModule map_module = {MODULE_ROWS(rows), .init = init, .destroy = destroy};
