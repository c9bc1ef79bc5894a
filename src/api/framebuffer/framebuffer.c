/* The names and bindings of framebuffer objects (GL_EXT_framebuffer_object, 4.4.1;
 * GL_EXT_framebuffer_blit). */
#include "api/framebuffer/objects.h"
#include "api/object_names.h"
#include "base/memory.h"

static Framebuffer *retain(Framebuffer *framebuffer)
{
    if (framebuffer && framebuffer->name)
        atomic_fetch_add(&framebuffer_as_object(framebuffer)->references, 1);
    return framebuffer;
}

static void release(Framebuffer *framebuffer)
{
    FramebufferObject *object = framebuffer ? framebuffer_as_object(framebuffer) : NULL;
    if (!object || atomic_fetch_sub(&object->references, 1) != 1)
        return;

    for (int i = 0; i < ATTACHMENT_POINTS; i++)
        attachment_point_clear(&object->points[i]);
    memory_free(object);
}

static Framebuffer *find_or_create(NameTable *table, GLuint name)
{
    FramebufferObject *object = name_table_find(table, name);
    if (object)
        return &object->framebuffer;

    object = memory_alloc(sizeof *object);
    if (!object || !name_table_set(table, name, object)) {
        memory_free(object);
        return NULL;
    }
    atomic_init(&object->references, 1);
    object->framebuffer = (Framebuffer){name, GL_COLOR_ATTACHMENT0_EXT, GL_COLOR_ATTACHMENT0_EXT};
    return &object->framebuffer;
}

Framebuffer *find_bound_framebuffer(Context *ctx, GLenum target)
{
    if (target == GL_FRAMEBUFFER_EXT || target == GL_DRAW_FRAMEBUFFER_EXT)
        return ctx->draw_framebuffer;
    if (target == GL_READ_FRAMEBUFFER_EXT)
        return ctx->read_framebuffer;

    error_bad_enum(ctx, target, "a framebuffer target");
    return NULL;
}

/* Binding an object again is how a program sees what another context has changed. */
static void bind(Context *ctx, Framebuffer **binding, Framebuffer *framebuffer)
{
    Framebuffer *old = *binding;

    if (binding == &ctx->draw_framebuffer && (old->name || framebuffer->name))
        state_will_change(ctx, DIRTY_FRAMEBUFFER);
    *binding = retain(framebuffer);
    release(old);
}

void api_bind_framebuffer(Context *ctx, GLenum target, GLuint framebuffer)
{
    Framebuffer *found = &ctx->window.framebuffer;

    if (!find_bound_framebuffer(ctx, target))
        return;

    if (framebuffer != 0) {
        lock_acquire(&ctx->shared->lock);
        found = retain(find_or_create(&ctx->shared->framebuffers, framebuffer));
        lock_release(&ctx->shared->lock);
    }
    if (!found) {
        gl_error(ctx, GL_OUT_OF_MEMORY, "no memory for framebuffer %u", framebuffer);
        return;
    }

    if (target != GL_READ_FRAMEBUFFER_EXT)
        bind(ctx, &ctx->draw_framebuffer, found);
    if (target != GL_DRAW_FRAMEBUFFER_EXT)
        bind(ctx, &ctx->read_framebuffer, found);
    release(found);
}

void api_gen_framebuffers(Context *ctx, GLsizei n, GLuint *framebuffers)
{
    object_names_generate(ctx, &ctx->shared->framebuffers, n, framebuffers);
}

static void delete_framebuffer(Context *ctx, void *object)
{
    if (ctx->draw_framebuffer == object)
        bind(ctx, &ctx->draw_framebuffer, &ctx->window.framebuffer);
    if (ctx->read_framebuffer == object)
        bind(ctx, &ctx->read_framebuffer, &ctx->window.framebuffer);
    release(object);
}

void api_delete_framebuffers(Context *ctx, GLsizei n, const GLuint *framebuffers)
{
    object_names_delete(ctx, &ctx->shared->framebuffers, n, framebuffers, delete_framebuffer);
}

GLboolean api_is_framebuffer(Context *ctx, GLuint framebuffer)
{
    return object_exists(ctx, &ctx->shared->framebuffers, framebuffer);
}

static void get_binding(Context *ctx, GLenum name, Result *result)
{
    bool is_read = name == GL_READ_FRAMEBUFFER_BINDING_EXT;

    result_put_int(result, is_read ? ctx->read_framebuffer->name : ctx->draw_framebuffer->name);
}

static const StateRow rows[] = {
    {ROW_COMPUTED(GL_DRAW_FRAMEBUFFER_BINDING_EXT, get_binding)},
    {ROW_COMPUTED(GL_READ_FRAMEBUFFER_BINDING_EXT, get_binding)},
    {ROW_CONSTANT(GL_MAX_COLOR_ATTACHMENTS_EXT, MAX_COLOR_ATTACHMENTS)},
};

static void destroy(Context *ctx)
{
    release(ctx->draw_framebuffer);
    release(ctx->read_framebuffer);
    ctx->draw_framebuffer = &ctx->window.framebuffer;
    ctx->read_framebuffer = &ctx->window.framebuffer;

    for (size_t i = 0; i < COUNT_OF(ctx->framebuffers.described); i++)
        image_release(ctx->framebuffers.described[i]);
}

static void release_named(void *framebuffer, void *unused)
{
    (void)unused;
    release(framebuffer);
}

static void destroy_shared(Context *ctx, ShareGroup *group)
{
    name_table_clear(&group->framebuffers, release_named, ctx);
}

const StateModule framebuffer_module = {
    MODULE_ROWS(rows),
    .destroy = destroy,
    .destroy_shared = destroy_shared,
};
