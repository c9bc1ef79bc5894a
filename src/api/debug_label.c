/* GL_KHR_debug's labels of objects, which the name tables hold. */
#include "api/context.h"

#include "api/object_names.h"
#include "base/memory.h"

static NameTable *find_table(Context *ctx, GLenum identifier)
{
    switch (identifier) {
    case GL_BUFFER:
        return &ctx->shared->buffers;
    case GL_TEXTURE:
        return &ctx->shared->textures;
    case GL_RENDERBUFFER:
        return &ctx->shared->renderbuffers;
    case GL_FRAMEBUFFER:
        return &ctx->shared->framebuffers;
    case GL_DISPLAY_LIST:
        return &ctx->shared->lists;
    case GL_QUERY:
        return &ctx->queries.names;
    default:
        error_bad_enum(ctx, identifier, "a kind of object");
        return NULL;
    }
}

/* Call with the lock held. A list exists from glGenLists on; other objects, once they are bound. */
static char **find_label(Context *ctx, NameTable *table, GLuint name)
{
    bool exists = table == &ctx->shared->lists || name_table_find(table, name);

    return exists ? name_table_label(table, name) : NULL;
}

static void report_no_object(Context *ctx, GLuint name)
{
    gl_error(ctx, GL_INVALID_VALUE, "no object of this kind is named %u", name);
}

void api_object_label(Context *ctx, GLenum identifier, GLuint name, GLsizei length,
                      const GLchar *label)
{
    NameTable *table = find_table(ctx, identifier);
    char *copy = NULL;

    if (!table || (label && !debug_measure_text(ctx, label, &length, MAX_LABEL_LENGTH)))
        return;

    if (label) {
        copy = memory_alloc((size_t)length + 1);
        if (!copy) {
            gl_error(ctx, GL_OUT_OF_MEMORY, "no memory for the label");
            return;
        }
        memcpy(copy, label, (size_t)length);
    }

    lock_acquire(&ctx->shared->lock);
    char **stored = find_label(ctx, table, name);
    memory_free(stored ? *stored : copy);
    if (stored)
        *stored = copy;
    lock_release(&ctx->shared->lock);

    if (!stored)
        report_no_object(ctx, name);
}

/* Returns the length of what was copied, or of the whole if there is nowhere to copy to. */
static GLsizei copy_label(char *to, GLsizei size, const char *label)
{
    GLsizei length = (GLsizei)strlen(label);

    if (!to)
        return length;
    if (size == 0)
        return 0;

    length = MIN(length, size - 1);
    memcpy(to, label, (size_t)length);
    to[length] = '\0';
    return length;
}

void api_get_object_label(Context *ctx, GLenum identifier, GLuint name, GLsizei bufSize,
                          GLsizei *length, GLchar *label)
{
    NameTable *table = find_table(ctx, identifier);

    if (!table || !object_count_is_legal(ctx, bufSize))
        return;

    lock_acquire(&ctx->shared->lock);
    char **stored = find_label(ctx, table, name);
    GLsizei copied = stored ? copy_label(label, bufSize, *stored ? *stored : "") : 0;
    lock_release(&ctx->shared->lock);

    if (!stored)
        report_no_object(ctx, name);
    else if (length)
        *length = copied;
}

/* GL 1.5 has no sync objects, so no pointer names one. */
void api_object_ptr_label(Context *ctx, const void *ptr, GLsizei length, const GLchar *label)
{
    (void)length;
    (void)label;
    gl_error(ctx, GL_INVALID_VALUE, "%p is not a sync object", ptr);
}

void api_get_object_ptr_label(Context *ctx, const void *ptr, GLsizei bufSize, GLsizei *length,
                              GLchar *label)
{
    (void)length;
    api_object_ptr_label(ctx, ptr, bufSize, label);
}
