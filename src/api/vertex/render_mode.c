#include "api/vertex/render_mode.h"

#include "api/vertex/selection.h"

enum { VALUE_SIZE = 4 };

bool result_array_set(Context *ctx, ResultArray *array, GLenum mode, GLsizei size, void *values)
{
    if (ctx->render_mode == mode) {
        gl_error(ctx, GL_INVALID_OPERATION, "the buffer is in use until glRenderMode is called");
        return false;
    }
    if (size < 0 || (size > 0 && !values)) {
        gl_error(ctx, GL_INVALID_VALUE, "there is no buffer of %d values at %p", size, values);
        return false;
    }

    *array = (ResultArray){.values = values, .size = size, .is_set = true};
    return true;
}

void result_array_put(ResultArray *array, const void *values, GLsizei count)
{
    const GLsizei fitting = MIN(count, array->size - array->used);

    if (fitting > 0)
        memcpy((char *)array->values + (size_t)array->used * VALUE_SIZE, values,
               (size_t)fitting * VALUE_SIZE);
    array->used += fitting;
    array->overflowed |= fitting < count;
}

static GLint rewind_array(ResultArray *array, GLint result)
{
    const bool overflowed = array->overflowed;

    array->used = 0;
    array->overflowed = false;
    return overflowed ? -1 : result;
}

GLint api_render_mode(Context *ctx, GLenum mode)
{
    GLint result = 0;

    if (mode != GL_RENDER && mode != GL_SELECT && mode != GL_FEEDBACK) {
        error_bad_enum(ctx, mode, "a render mode");
        return 0;
    }
    if ((mode == GL_SELECT && !ctx->selection.array.is_set) ||
        (mode == GL_FEEDBACK && !ctx->feedback.array.is_set)) {
        gl_error(ctx, GL_INVALID_OPERATION, "mode 0x%04x has been given no buffer", mode);
        return 0;
    }

    flush_vertices(ctx);
    if (ctx->render_mode == GL_SELECT)
        result = rewind_array(&ctx->selection.array, selection_end(ctx));
    else if (ctx->render_mode == GL_FEEDBACK)
        result = rewind_array(&ctx->feedback.array, ctx->feedback.array.used);

    ctx->render_mode = mode;
    return result;
}

static const StateRow rows[] = {
    {ROW(GL_RENDER_MODE, STATE_UINT, render_mode, 0, 0)},
    {ROW(GL_FEEDBACK_BUFFER_SIZE, STATE_INT, feedback.array.size, 0, 0)},
    {ROW(GL_FEEDBACK_BUFFER_TYPE, STATE_UINT, feedback.type, 0, 0)},
    {ROW(GL_SELECTION_BUFFER_SIZE, STATE_INT, selection.array.size, 0, 0)},
    {ROW(GL_NAME_STACK_DEPTH, STATE_INT, selection.name_count, 0, 0)},
    {ROW_CONSTANT(GL_MAX_NAME_STACK_DEPTH, MAX_NAME_STACK_DEPTH)},
};

static bool init(Context *ctx)
{
    ctx->feedback.type = GL_2D;
    return true;
}

const StateModule render_mode_module = {MODULE_ROWS(rows), .init = init};
