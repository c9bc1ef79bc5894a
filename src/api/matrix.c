/* GL 1.5, 2.11.2: the matrix stacks. Each element is computed in double and rounded once. */
#include "api/matrix.h"

#include "api/context.h"
#include "base/maths.h"

/* Both index as [column][row]. */
typedef double Columns[4][4];
#define AT(matrix, column, row) ((matrix)->m[4 * (column) + (row)])

static const Matrix identity = {{1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1}};

ALWAYS_INLINE void combine_columns(const Matrix *matrix, const double weights[4], float out[4])
{
    for (int row = 0; row < 4; row++)
        out[row] = (float)(AT(matrix, 0, row) * weights[0] + AT(matrix, 1, row) * weights[1] +
                           AT(matrix, 2, row) * weights[2] + AT(matrix, 3, row) * weights[3]);
}

void matrix_transform_point(const Matrix *matrix, const float point[4], float out[4])
{
    combine_columns(matrix, (double[]){point[0], point[1], point[2], point[3]}, out);
}

/* The determinant of the matrix with one row replaced. */
static double determinant_with(const Matrix *matrix, int replaced, const float values[4])
{
    double rows[4][4];

    for (int row = 0; row < 4; row++) {
        for (int column = 0; column < 4; column++)
            rows[row][column] = row == replaced ? values[column] : AT(matrix, column, row);
    }

    /* Laplace's expansion along the first two rows: each pair of columns, then the other two. */
    static const uint8_t even_orders[6][4] = {{0, 1, 2, 3}, {0, 2, 3, 1}, {0, 3, 1, 2},
                                              {1, 2, 0, 3}, {1, 3, 2, 0}, {2, 3, 0, 1}};
    double sum = 0;

    for (size_t i = 0; i < COUNT_OF(even_orders); i++) {
        const uint8_t *c = even_orders[i];

        sum += (rows[0][c[0]] * rows[1][c[1]] - rows[0][c[1]] * rows[1][c[0]]) *
               (rows[2][c[2]] * rows[3][c[3]] - rows[2][c[3]] * rows[3][c[2]]);
    }
    return sum;
}

/* Solves out * matrix = plane by Cramer's rule. */
void matrix_transform_plane(const Matrix *matrix, const float plane[4], float out[4])
{
    double determinant = determinant_with(matrix, -1, plane);

    for (int i = 0; i < 4; i++)
        out[i] = determinant != 0 ? (float)(determinant_with(matrix, i, plane) / determinant) : 0;
}

static MatrixStack *stack_of(Context *ctx, GLenum mode)
{
    if (mode == GL_MODELVIEW)
        return &ctx->matrices.modelview;
    if (mode == GL_PROJECTION)
        return &ctx->matrices.projection;
    return &ctx->matrices.texture[ctx->active_texture];
}

static MatrixStack *current_stack(Context *ctx)
{
    return stack_of(ctx, ctx->matrices.mode);
}

static void load(Context *ctx, const MatrixStack *stack, const Matrix *matrix)
{
    state_store(ctx, stack->dirty, stack->top, matrix, sizeof *matrix);
}

/* The current matrix, once the pipeline has been told that it changes. */
static Matrix *edit(Context *ctx)
{
    const MatrixStack *stack = current_stack(ctx);

    state_will_change(ctx, stack->dirty);
    return stack->top;
}

static void multiply(Context *ctx, Columns factor)
{
    Matrix *top = edit(ctx);
    const Matrix before = *top;

    for (int column = 0; column < 4; column++)
        combine_columns(&before, factor[column], &AT(top, column, 0));
}

static Matrix transposed(const Matrix *matrix)
{
    Matrix result;

    for (int column = 0; column < 4; column++) {
        for (int row = 0; row < 4; row++)
            AT(&result, column, row) = AT(matrix, row, column);
    }
    return result;
}

void api_matrix_mode(Context *ctx, GLenum mode)
{
    if (mode == GL_MODELVIEW || mode == GL_PROJECTION || mode == GL_TEXTURE)
        ctx->matrices.mode = mode;
    else
        error_bad_enum(ctx, mode, "a matrix mode");
}

void api_push_matrix(Context *ctx)
{
    MatrixStack *stack = current_stack(ctx);

    if (stack->depth == stack->max_depth)
        gl_error(ctx, GL_STACK_OVERFLOW, "the matrix stack is full, at %d", stack->depth);
    else
        stack->saved[stack->depth++ - 1] = *stack->top;
}

void api_pop_matrix(Context *ctx)
{
    MatrixStack *stack = current_stack(ctx);

    if (stack->depth == 1)
        gl_error(ctx, GL_STACK_UNDERFLOW, "no matrix has been pushed");
    else
        load(ctx, stack, &stack->saved[--stack->depth - 1]);
}

void api_load_identity(Context *ctx)
{
    api_load_matrix(ctx, &identity);
}

void api_load_matrix(Context *ctx, const Matrix *matrix)
{
    load(ctx, current_stack(ctx), matrix);
}

void api_load_transpose_matrix(Context *ctx, const Matrix *matrix)
{
    Matrix columns = transposed(matrix);

    api_load_matrix(ctx, &columns);
}

void api_mult_matrix(Context *ctx, const Matrix *matrix)
{
    Columns factor;

    for (int column = 0; column < 4; column++) {
        for (int row = 0; row < 4; row++)
            factor[column][row] = AT(matrix, column, row);
    }
    multiply(ctx, factor);
}

void api_mult_transpose_matrix(Context *ctx, const Matrix *matrix)
{
    Matrix columns = transposed(matrix);

    api_mult_matrix(ctx, &columns);
}

void api_rotate(Context *ctx, GLfloat angle, GLfloat x, GLfloat y, GLfloat z)
{
    double length = maths_sqrt((double)x * x + (double)y * y + (double)z * z);

    /* GL has no rule for an axis of no length, and programs expect nothing to turn. */
    if (length == 0 || angle == 0)
        return;

    SineCosine turn = maths_sine_cosine(angle);
    double u = x / length, v = y / length, w = z / length;
    double s = turn.sine, c = turn.cosine, k = 1 - c;

    multiply(ctx, (Columns){
                      {u * u + (1 - u * u) * c, u * v * k + w * s, u * w * k - v * s, 0},
                      {u * v * k - w * s, v * v + (1 - v * v) * c, v * w * k + u * s, 0},
                      {u * w * k + v * s, v * w * k - u * s, w * w + (1 - w * w) * c, 0},
                      {0, 0, 0, 1},
                  });
}

void api_scale(Context *ctx, GLfloat x, GLfloat y, GLfloat z)
{
    Matrix *top = edit(ctx);

    for (int row = 0; row < 4; row++) {
        AT(top, 0, row) *= x;
        AT(top, 1, row) *= y;
        AT(top, 2, row) *= z;
    }
}

void api_translate(Context *ctx, GLfloat x, GLfloat y, GLfloat z)
{
    Matrix *top = edit(ctx);
    float origin[4];

    combine_columns(top, (double[]){x, y, z, 1}, origin);
    memcpy(&AT(top, 3, 0), origin, sizeof origin);
}

static bool check_volume(Context *ctx, double width, double height, double depth)
{
    if (width != 0 && height != 0 && depth != 0)
        return true;

    gl_error(ctx, GL_INVALID_VALUE, "the view volume is %g by %g by %g; none may be 0", width,
             height, depth);
    return false;
}

void api_frustum(Context *ctx, GLdouble left, GLdouble right, GLdouble bottom, GLdouble top,
                 GLdouble zNear, GLdouble zFar)
{
    double width = right - left, height = top - bottom, depth = zFar - zNear;

    if (zNear <= 0 || zFar <= 0) {
        gl_error(ctx, GL_INVALID_VALUE, "near and far are %g and %g; both must be above 0", zNear,
                 zFar);
        return;
    }
    if (!check_volume(ctx, width, height, depth))
        return;

    multiply(ctx,
             (Columns){
                 {2 * zNear / width, 0, 0, 0},
                 {0, 2 * zNear / height, 0, 0},
                 {(right + left) / width, (top + bottom) / height, -(zFar + zNear) / depth, -1},
                 {0, 0, -2 * zFar * zNear / depth, 0},
             });
}

void api_ortho(Context *ctx, GLdouble left, GLdouble right, GLdouble bottom, GLdouble top,
               GLdouble zNear, GLdouble zFar)
{
    double width = right - left, height = top - bottom, depth = zFar - zNear;

    if (!check_volume(ctx, width, height, depth))
        return;

    multiply(ctx,
             (Columns){
                 {2 / width, 0, 0, 0},
                 {0, 2 / height, 0, 0},
                 {0, 0, -2 / depth, 0},
                 {-(right + left) / width, -(top + bottom) / height, -(zFar + zNear) / depth, 1},
             });
}

static void get_transposed(Context *ctx, GLenum name, Result *result)
{
    /* Both sets of names are in the order modelview, projection, texture. */
    GLenum mode = GL_MODELVIEW + (name - GL_TRANSPOSE_MODELVIEW_MATRIX);
    Matrix rows = transposed(stack_of(ctx, mode)->top);

    result_put_floats(result, rows.m, COUNT_OF(rows.m));
}

static const StateRow rows[] = {
    {ROW(GL_MATRIX_MODE, STATE_UINT, matrices.mode, GL_TRANSFORM_BIT, 0)},
    {ROW(GL_MODELVIEW_MATRIX, STATE_FLOAT, geometry.modelview, 0, 0)},
    {ROW(GL_PROJECTION_MATRIX, STATE_FLOAT, geometry.projection, 0, 0)},
    {ROW(GL_TEXTURE_MATRIX, STATE_FLOAT, geometry.texture_matrix[0], 0, 0),
     EACH_UNIT(geometry.texture_matrix)},
    {ROW_COMPUTED(GL_TRANSPOSE_MODELVIEW_MATRIX, get_transposed)},
    {ROW_COMPUTED(GL_TRANSPOSE_PROJECTION_MATRIX, get_transposed)},
    {ROW_COMPUTED(GL_TRANSPOSE_TEXTURE_MATRIX, get_transposed)},
    {ROW(GL_MODELVIEW_STACK_DEPTH, STATE_INT, matrices.modelview.depth, 0, 0)},
    {ROW(GL_PROJECTION_STACK_DEPTH, STATE_INT, matrices.projection.depth, 0, 0)},
    {ROW(GL_TEXTURE_STACK_DEPTH, STATE_INT, matrices.texture[0].depth, 0, 0),
     EACH_UNIT(matrices.texture)},
    {ROW_CONSTANT(GL_MAX_MODELVIEW_STACK_DEPTH, MAX_MODELVIEW_STACK_DEPTH)},
    {ROW_CONSTANT(GL_MAX_PROJECTION_STACK_DEPTH, MAX_PROJECTION_STACK_DEPTH)},
    {ROW_CONSTANT(GL_MAX_TEXTURE_STACK_DEPTH, MAX_TEXTURE_STACK_DEPTH)},
};

static MatrixStack make_stack(Matrix *top, Matrix **storage, int max_depth, unsigned dirty)
{
    MatrixStack stack = {top, *storage, 1, max_depth, dirty};

    *top = identity;
    *storage += max_depth;
    return stack;
}

static bool init(Context *ctx)
{
    MatrixStacks *stacks = &ctx->matrices;
    GeometryState *state = &ctx->geometry;
    Matrix *storage = stacks->saved;

    stacks->mode = GL_MODELVIEW;
    stacks->modelview =
        make_stack(&state->modelview, &storage, MAX_MODELVIEW_STACK_DEPTH, DIRTY_MODELVIEW);
    stacks->projection =
        make_stack(&state->projection, &storage, MAX_PROJECTION_STACK_DEPTH, DIRTY_PROJECTION);
    for (int unit = 0; unit < MAX_TEXTURE_UNITS; unit++)
        stacks->texture[unit] = make_stack(&state->texture_matrix[unit], &storage,
                                           MAX_TEXTURE_STACK_DEPTH, DIRTY_TEXCOORDS);
    return true;
}

const StateModule matrix_module = {MODULE_ROWS(rows), .init = init};
