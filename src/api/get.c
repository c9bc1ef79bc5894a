/* GL 1.5, 6.1.1: glGetBooleanv and its kin, from the state table. */
#include "api/context.h"

static void put_stored(Result *result, const StateRow *row, const void *state)
{
    switch (row->type) {
    case STATE_INT:
        for (size_t i = 0; i < row->size / sizeof(GLint); i++)
            result_put_int(result, ((const GLint *)state)[i]);
        break;
    case STATE_UINT:
        for (size_t i = 0; i < row->size / sizeof(GLuint); i++)
            result_put_int(result, ((const GLuint *)state)[i]);
        break;
    case STATE_FLOAT:
        result_put_floats(result, state, row->size / sizeof(float));
        break;
    case STATE_NORMALIZED:
        result_put_normalized(result, state, row->size / sizeof(float));
        break;
    default:
        for (size_t i = 0; i < row->size / sizeof(bool); i++)
            result_put_int(result, ((const bool *)state)[i]);
    }
}

void api_get(Context *ctx, GLenum pname, Result *result)
{
    const StateRow *row = state_find(pname);

    if (!row)
        error_bad_enum(ctx, pname, "a state variable");
    else if (row->type == STATE_COMPUTED)
        row->get(ctx, pname, result);
    else if (row->type == STATE_CONSTANT)
        result_put_int(result, row->offset);
    else
        put_stored(result, row, state_address(ctx, row));
}
