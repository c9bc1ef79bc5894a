/* Running display lists (GL 1.5, 5.4). */
#include "api/list/list.h"

/* The limit on nesting alone would let a list that calls itself twice run 2^64 times. Once this
 * many calls have met the limit, all are ignored until the outermost list ends. */
enum { MAX_CALLS_REFUSED = 1024 };
/* Lists that each call the next twice need no recursion for that. This many calls take about a
 * second, and no picture that a program waits for has more. */
enum { MAX_CALLS_MADE = 1 << 24 };

static List *acquire_list(ShareGroup *shared, GLuint name)
{
    lock_acquire(&shared->lock);
    List *list = name_table_find(&shared->lists, name);
    if (list)
        atomic_fetch_add(&list->references, 1);
    lock_release(&shared->lock);
    return list;
}

static bool admit_call(Context *ctx)
{
    ListState *state = &ctx->lists;

    if (state->depth == 0)
        state->calls_refused = state->calls_made = 0;
    if (state->calls_refused == MAX_CALLS_REFUSED || state->calls_made > MAX_CALLS_MADE)
        return false;

    if (state->depth == MAX_LIST_NESTING) {
        state->calls_refused++;
        return false;
    }
    if (++state->calls_made > MAX_CALLS_MADE) {
        gl_error(ctx, GL_OUT_OF_MEMORY, "one list leads to over %d calls of lists", MAX_CALLS_MADE);
        return false;
    }
    return true;
}

static void call_list(Context *ctx, GLuint name)
{
    ListState *state = &ctx->lists;
    List *list = admit_call(ctx) && name != 0 ? acquire_list(ctx->shared, name) : NULL;

    if (!list)
        return;

    state->depth++;
    list_run(ctx, list);
    state->depth--;
    list_release(list);
}

void api_call_list(Context *ctx, GLuint list)
{
    if (list == 0)
        gl_error(ctx, GL_INVALID_VALUE, "0 is not the name of a list");
    else
        call_list(ctx, list);
}

void api_list_base(Context *ctx, GLuint base)
{
    ctx->lists.base = base;
}

/* 0 if glCallLists does not take `type`. */
static size_t offset_size(GLenum type)
{
    if (type >= GL_2_BYTES && type <= GL_4_BYTES)
        return 2 + type - GL_2_BYTES;
    return type == GL_DOUBLE ? 0 : component_size(type);
}

static GLuint read_offset(const uint8_t *bytes, GLenum type, size_t size)
{
    union {
        GLbyte b;
        GLshort s;
        GLushort us;
        GLuint ui;
        GLfloat f;
    } offset;
    GLuint high_byte_first = 0;

    memcpy(&offset, bytes, size);
    switch (type) {
    case GL_BYTE:
        return (GLuint)(GLint)offset.b;
    case GL_SHORT:
        return (GLuint)offset.s;
    case GL_UNSIGNED_SHORT:
        return offset.us;
    case GL_INT:
    case GL_UNSIGNED_INT:
        return offset.ui;
    case GL_FLOAT:
        return (GLuint)(int64_t)CLAMP(offset.f, -0x1p32f, 0x1p32f);
    default:
        for (size_t i = 0; i < size; i++)
            high_byte_first = high_byte_first << 8 | bytes[i];
        return high_byte_first;
    }
}

void api_call_lists(Context *ctx, GLsizei n, GLenum type, const void *lists)
{
    const size_t size = offset_size(type);
    const GLuint base = ctx->lists.base; /* one of the lists may change it */

    if (size == 0) {
        error_bad_enum(ctx, type, "a type of list offsets");
        return;
    }
    if (n < 0) {
        gl_error(ctx, GL_INVALID_VALUE, "the count is %d", n);
        return;
    }

    for (size_t i = 0; lists && i < (size_t)n; i++)
        call_list(ctx, base + read_offset((const uint8_t *)lists + i * size, type, size));
}

typedef struct {
    GLsizei count;
    GLenum type;
    uint8_t offsets[];
} CallListsRecord;

static void replay_call_lists(Context *ctx, const void *arguments)
{
    const CallListsRecord *record = arguments;

    api_call_lists(ctx, record->count, record->type, record->offsets);
}

bool record_call_lists(Context *ctx, GLsizei n, GLenum type, const void *lists)
{
    const GLsizei count = lists ? n : MIN(n, 0);
    const size_t size = (size_t)MIN((uint64_t)MAX(count, 0) * offset_size(type), PTRDIFF_MAX);
    CallListsRecord *record = list_append(ctx, replay_call_lists, sizeof *record + size);

    if (record) {
        record->count = count;
        record->type = type;
        if (size > 0)
            memcpy(record->offsets, lists, size);
    }
    return true;
}
