/* Renderbuffer objects (GL_EXT_framebuffer_object, 4.4.2.1). */
#include "api/framebuffer/objects.h"
#include "api/object_names.h"
#include "base/memory.h"

static Renderbuffer *retain(Renderbuffer *renderbuffer)
{
    if (renderbuffer)
        atomic_fetch_add(&renderbuffer->references, 1);
    return renderbuffer;
}

void renderbuffer_release(Renderbuffer *renderbuffer)
{
    if (!renderbuffer || atomic_fetch_sub(&renderbuffer->references, 1) != 1)
        return;

    image_release(renderbuffer->image);
    memory_free(renderbuffer);
}

Renderbuffer *renderbuffer_acquire(Context *ctx, GLuint name)
{
    lock_acquire(&ctx->shared->lock);
    Renderbuffer *renderbuffer = retain(name_table_find(&ctx->shared->renderbuffers, name));
    lock_release(&ctx->shared->lock);
    return renderbuffer;
}

static Renderbuffer *find_or_create(NameTable *table, GLuint name)
{
    Renderbuffer *renderbuffer = name_table_find(table, name);
    if (renderbuffer)
        return renderbuffer;

    renderbuffer = memory_alloc(sizeof *renderbuffer);
    if (!renderbuffer || !name_table_set(table, name, renderbuffer)) {
        memory_free(renderbuffer);
        return NULL;
    }
    atomic_init(&renderbuffer->references, 1);
    renderbuffer->name = name;
    return renderbuffer;
}

static bool check_target(Context *ctx, GLenum target)
{
    if (target != GL_RENDERBUFFER_EXT)
        error_bad_enum(ctx, target, "the renderbuffer target");
    return target == GL_RENDERBUFFER_EXT;
}

/* Takes over the reference. */
static void bind(Context *ctx, Renderbuffer *renderbuffer)
{
    renderbuffer_release(ctx->framebuffers.renderbuffer);
    ctx->framebuffers.renderbuffer = renderbuffer;
}

void api_bind_renderbuffer(Context *ctx, GLenum target, GLuint renderbuffer)
{
    if (!check_target(ctx, target))
        return;
    if (renderbuffer == 0) {
        bind(ctx, NULL);
        return;
    }

    lock_acquire(&ctx->shared->lock);
    Renderbuffer *object = retain(find_or_create(&ctx->shared->renderbuffers, renderbuffer));
    lock_release(&ctx->shared->lock);

    if (object)
        bind(ctx, object);
    else
        gl_error(ctx, GL_OUT_OF_MEMORY, "no memory for renderbuffer %u", renderbuffer);
}

void api_gen_renderbuffers(Context *ctx, GLsizei n, GLuint *renderbuffers)
{
    object_names_generate(ctx, &ctx->shared->renderbuffers, n, renderbuffers);
}

static void delete_renderbuffer(Context *ctx, void *object)
{
    framebuffers_detach(ctx, object);
    if (ctx->framebuffers.renderbuffer == object)
        bind(ctx, NULL);
    renderbuffer_release(object);
}

void api_delete_renderbuffers(Context *ctx, GLsizei n, const GLuint *renderbuffers)
{
    object_names_delete(ctx, &ctx->shared->renderbuffers, n, renderbuffers, delete_renderbuffer);
}

GLboolean api_is_renderbuffer(Context *ctx, GLuint renderbuffer)
{
    return object_exists(ctx, &ctx->shared->renderbuffers, renderbuffer);
}

static Renderbuffer *find_bound(Context *ctx, GLenum target)
{
    if (!check_target(ctx, target))
        return NULL;
    if (!ctx->framebuffers.renderbuffer)
        gl_error(ctx, GL_INVALID_OPERATION, "no renderbuffer is bound");
    return ctx->framebuffers.renderbuffer;
}

static bool is_renderable(const InternalFormat *format)
{
    GroupKind kind = internal_format_kind(format);

    /* The numbers 3 and 4 are formats of textures only. */
    return group_has_depth(kind) || kind == GROUP_STENCIL ||
           (internal_format_is_color_renderable(format) && format->name > 4);
}

void api_renderbuffer_storage(Context *ctx, GLenum target, GLenum internalformat, GLsizei width,
                              GLsizei height)
{
    const InternalFormat *format = internal_format_find(internalformat);

    if (!format || !is_renderable(format)) {
        error_bad_enum(ctx, internalformat, "a renderbuffer's format");
        return;
    }

    Renderbuffer *renderbuffer = find_bound(ctx, target);
    if (!renderbuffer)
        return;
    if (width < 0 || height < 0 || width > MAX_VIEWPORT_SIZE || height > MAX_VIEWPORT_SIZE) {
        gl_error(ctx, GL_INVALID_VALUE, "the size is %d by %d; each must be in [0, %d]", width,
                 height, MAX_VIEWPORT_SIZE);
        return;
    }

    bool has_pixels = width > 0 && height > 0;
    Image *image = has_pixels ? image_create(width, height, 1, MARGIN_NONE) : NULL;
    if (has_pixels && !image) {
        gl_error(ctx, GL_OUT_OF_MEMORY, "no memory for %d by %d pixels", width, height);
        return;
    }
    for (int y = 0; image && format->base == GL_RGB && y < height; y++)
        texels_reduce(GL_RGB, image_row(image, y, 0), width);

    state_will_change(ctx, DIRTY_FRAMEBUFFER);
    lock_acquire(&ctx->shared->lock);
    image_release(renderbuffer->image);
    renderbuffer->format = format;
    renderbuffer->width = width;
    renderbuffer->height = height;
    renderbuffer->image = image;
    lock_release(&ctx->shared->lock);
}

/* -1 if `name` is no parameter. */
static int find_parameter(const Renderbuffer *renderbuffer, GLenum name)
{
    static const GLenum size_names[COMPONENTS] = {
        [COMPONENT_RED] = GL_RENDERBUFFER_RED_SIZE_EXT,
        [COMPONENT_GREEN] = GL_RENDERBUFFER_GREEN_SIZE_EXT,
        [COMPONENT_BLUE] = GL_RENDERBUFFER_BLUE_SIZE_EXT,
        [COMPONENT_ALPHA] = GL_RENDERBUFFER_ALPHA_SIZE_EXT,
        [COMPONENT_DEPTH] = GL_RENDERBUFFER_DEPTH_SIZE_EXT,
        [COMPONENT_STENCIL] = GL_RENDERBUFFER_STENCIL_SIZE_EXT,
    };

    switch (name) {
    case GL_RENDERBUFFER_WIDTH_EXT:
        return renderbuffer->width;
    case GL_RENDERBUFFER_HEIGHT_EXT:
        return renderbuffer->height;
    case GL_RENDERBUFFER_INTERNAL_FORMAT_EXT:
        return renderbuffer->format ? (int)renderbuffer->format->name : GL_RGBA;
    default:
        return internal_format_query(renderbuffer->format, size_names, name);
    }
}

void api_get_renderbuffer_parameter(Context *ctx, GLenum target, GLenum pname, Result *result)
{
    const Renderbuffer *renderbuffer = find_bound(ctx, target);
    if (!renderbuffer)
        return;

    lock_acquire(&ctx->shared->lock);
    int value = find_parameter(renderbuffer, pname);
    lock_release(&ctx->shared->lock);

    if (value >= 0)
        result_put_int(result, value);
    else
        error_bad_enum(ctx, pname, "a renderbuffer parameter");
}

static void get_binding(Context *ctx, GLenum name, Result *result)
{
    const Renderbuffer *bound = ctx->framebuffers.renderbuffer;

    (void)name;
    result_put_int(result, bound ? bound->name : 0);
}

static const StateRow rows[] = {
    {ROW_COMPUTED(GL_RENDERBUFFER_BINDING_EXT, get_binding)},
    {ROW_CONSTANT(GL_MAX_RENDERBUFFER_SIZE_EXT, MAX_VIEWPORT_SIZE)},
};

static void destroy(Context *ctx)
{
    bind(ctx, NULL);
}

static void release_named(void *renderbuffer, void *unused)
{
    (void)unused;
    renderbuffer_release(renderbuffer);
}

static void destroy_shared(Context *ctx, ShareGroup *group)
{
    name_table_clear(&group->renderbuffers, release_named, ctx);
}

const StateModule renderbuffer_module = {
    MODULE_ROWS(rows),
    .destroy = destroy,
    .destroy_shared = destroy_shared,
};
