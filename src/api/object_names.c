#include "api/object_names.h"

bool object_count_is_legal(Context *ctx, GLsizei count)
{
    if (count < 0)
        gl_error(ctx, GL_INVALID_VALUE, "the count is %d; it must not be negative", count);
    return count >= 0;
}

void object_names_generate(Context *ctx, NameTable *table, GLsizei count, GLuint *names)
{
    if (!object_count_is_legal(ctx, count) || count == 0 || !names)
        return;

    lock_acquire(&ctx->shared->lock);
    GLuint first = name_table_reserve(table, (GLuint)count);
    lock_release(&ctx->shared->lock);

    if (!first) {
        gl_error(ctx, GL_OUT_OF_MEMORY, "no room for %d names", count);
        return;
    }
    for (GLsizei i = 0; i < count; i++)
        names[i] = first + (GLuint)i;
}

void object_names_delete(Context *ctx, NameTable *table, GLsizei count, const GLuint *names,
                         void (*release)(Context *ctx, void *object))
{
    if (!object_count_is_legal(ctx, count) || !names)
        return;

    for (GLsizei i = 0; i < count; i++) {
        lock_acquire(&ctx->shared->lock);
        void *object = name_table_remove(table, names[i]);
        lock_release(&ctx->shared->lock);

        if (object)
            release(ctx, object);
    }
}

bool object_exists(Context *ctx, const NameTable *table, GLuint name)
{
    lock_acquire(&ctx->shared->lock);
    bool exists = name_table_find(table, name) != NULL;
    lock_release(&ctx->shared->lock);
    return exists;
}
