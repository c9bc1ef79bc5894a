/* Making and deleting display lists (GL 1.5, 5.4). A name with no object is an empty list. */
#include "api/list/recorder.h"
#include "base/memory.h"

void api_new_list(Context *ctx, GLuint list, GLenum mode)
{
    if (mode != GL_COMPILE && mode != GL_COMPILE_AND_EXECUTE) {
        error_bad_enum(ctx, mode, "a list mode");
        return;
    }
    if (list == 0) {
        gl_error(ctx, GL_INVALID_VALUE, "0 is not the name of a list");
        return;
    }
    if (ctx->lists.recorder) {
        gl_error(ctx, GL_INVALID_OPERATION, "list %u is still open", ctx->lists.open_name);
        return;
    }

    ctx->lists.recorder = memory_alloc(sizeof(Recorder));
    if (!ctx->lists.recorder) {
        gl_error(ctx, GL_OUT_OF_MEMORY, "there is no memory for list %u", list);
        return;
    }
    ctx->lists.open_name = list;
    dispatch_set_list_mode(ctx, mode);
}

/* Takes over the reference to `list`. False for want of memory. */
static bool replace_list(ShareGroup *shared, GLuint name, List *list)
{
    lock_acquire(&shared->lock);
    List *old = name_table_find(&shared->lists, name);
    const bool stored = name_table_set(&shared->lists, name, list);
    lock_release(&shared->lock);

    list_release(stored ? old : list);
    return stored;
}

void api_end_list(Context *ctx)
{
    ListState *state = &ctx->lists;
    bool failed;

    if (!state->recorder) {
        gl_error(ctx, GL_INVALID_OPERATION, "there was no glNewList");
        return;
    }

    List *list = recorder_finish(state->recorder, &failed);
    if (failed || !replace_list(ctx->shared, state->open_name, list))
        gl_error(ctx, GL_OUT_OF_MEMORY, "there is no memory for list %u", state->open_name);

    state->recorder = NULL;
    state->open_name = 0;
    dispatch_set_list_mode(ctx, GL_NONE);
}

static bool is_range(Context *ctx, GLsizei range)
{
    if (range < 0)
        gl_error(ctx, GL_INVALID_VALUE, "the range is %d", range);
    return range > 0;
}

GLuint api_gen_lists(Context *ctx, GLsizei range)
{
    if (!is_range(ctx, range))
        return 0;

    lock_acquire(&ctx->shared->lock);
    const GLuint first = name_table_reserve(&ctx->shared->lists, (GLuint)range);
    lock_release(&ctx->shared->lock);

    if (!first)
        gl_error(ctx, GL_OUT_OF_MEMORY, "there is no room for %d list names", range);
    return first;
}

static void release_list(void *list, void *unused)
{
    (void)unused;
    list_release(list);
}

void api_delete_lists(Context *ctx, GLuint list, GLsizei range)
{
    if (!is_range(ctx, range))
        return;

    lock_acquire(&ctx->shared->lock);
    name_table_remove_range(&ctx->shared->lists, list, (GLuint)range, release_list, NULL);
    lock_release(&ctx->shared->lock);
}

GLboolean api_is_list(Context *ctx, GLuint list)
{
    lock_acquire(&ctx->shared->lock);
    const bool exists = list != 0 && name_table_contains(&ctx->shared->lists, list);
    lock_release(&ctx->shared->lock);
    return exists;
}

static void destroy(Context *ctx)
{
    bool failed;

    if (ctx->lists.recorder)
        list_release(recorder_finish(ctx->lists.recorder, &failed));
}

static void destroy_shared(Context *ctx, ShareGroup *group)
{
    (void)ctx;
    name_table_clear(&group->lists, release_list, NULL);
}

static const StateRow rows[] = {
    {ROW(GL_LIST_BASE, STATE_UINT, lists.base, GL_LIST_BIT, 0)},
    {ROW(GL_LIST_INDEX, STATE_UINT, lists.open_name, 0, 0)},
    {ROW(GL_LIST_MODE, STATE_UINT, dispatch.list_mode, 0, 0)},
    {ROW_CONSTANT(GL_MAX_LIST_NESTING, MAX_LIST_NESTING)},
};

const StateModule list_module = {MODULE_ROWS(rows), .destroy = destroy,
                                 .destroy_shared = destroy_shared};
