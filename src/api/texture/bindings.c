/* Texture objects, and the units that they are bound to (GL 1.5, 3.8.12 and 3.8.15). */
#include "api/texture/bindings.h"

#include "api/framebuffer/objects.h"
#include "api/object_names.h"
#include "api/texture/change.h"

bool texture_target_from_name(GLenum name, TextureTarget *target)
{
    for (TextureTarget i = 0; i < TEXTURE_TARGETS; i++) {
        if (texture_targets[i].name == name) {
            *target = i;
            return true;
        }
    }
    return false;
}

bool image_address_from_name(GLenum name, ImageAddress *address)
{
    GLenum face = name - GL_TEXTURE_CUBE_MAP_POSITIVE_X;

    if (face < CUBE_FACES) {
        *address = (ImageAddress){.target = TARGET_CUBE_MAP, .face = (int)face};
        return true;
    }
    for (TextureTarget i = 0; i < TEXTURE_TARGETS; i++) {
        const TargetInfo *info = &texture_targets[i];

        if (name == info->proxy || (name == info->name && info->faces == 1)) {
            *address = (ImageAddress){.target = i, .is_proxy = name == info->proxy};
            return true;
        }
    }
    return false;
}

Texture *find_bound_texture(Context *ctx, GLenum target)
{
    TextureTarget found;

    if (texture_target_from_name(target, &found))
        return bound_texture(ctx, found);

    error_bad_enum(ctx, target, "a texture target");
    return NULL;
}

bool find_image(Context *ctx, ImageAddress *address, GLenum target, GLint level, int dimensions,
                bool may_be_proxy)
{
    if (!image_address_from_name(target, address) || (address->is_proxy && !may_be_proxy) ||
        (dimensions && dimensions != texture_targets[address->target].dimensions)) {
        error_bad_enum(ctx, target, "a texture image's target for this command");
        return false;
    }

    int levels = texture_targets[address->target].levels;
    if (level < 0 || level >= levels) {
        gl_error(ctx, GL_INVALID_VALUE, "the level is %d; it must be in [0, %d]", level,
                 levels - 1);
        return false;
    }
    address->level = level;
    return true;
}

LevelShape image_shape(const Context *ctx, ImageAddress address)
{
    if (address.is_proxy)
        return ctx->texture.proxies[address.target][address.level].shape;

    Texture *texture = bound_texture(ctx, address.target);
    lock_acquire(&texture->lock);
    LevelShape shape = texture->levels[address.face][address.level].shape;
    lock_release(&texture->lock);
    return shape;
}

Texture *texture_acquire(Context *ctx, GLuint name)
{
    lock_acquire(&ctx->shared->lock);
    Texture *texture = texture_retain(name_table_find(&ctx->shared->textures, name));
    lock_release(&ctx->shared->lock);
    return texture;
}

/* Programs may bind names that they never generated. */
static Texture *acquire_or_create(Context *ctx, GLuint name, TextureTarget target)
{
    ShareGroup *shared = ctx->shared;

    lock_acquire(&shared->lock);
    Texture *texture = name_table_find(&shared->textures, name);
    if (!texture) {
        texture = texture_create(name, target);
        if (texture && !name_table_set(&shared->textures, name, texture)) {
            texture_release(texture);
            texture = NULL;
        }
    }
    texture_retain(texture);
    lock_release(&shared->lock);
    return texture;
}

/* Takes over the reference. */
static void bind(Context *ctx, TextureUnit *unit, Texture *texture)
{
    TextureTarget target = texture->target;

    if (unit->enabled[target])
        state_will_change(ctx, DIRTY_TEXTURES);
    texture_release(unit->bound[target]);
    unit->bound[target] = texture;
    unit->bound_revision[target] = atomic_load(&texture->revision);
}

static void bind_default(Context *ctx, TextureUnit *unit, TextureTarget target)
{
    bind(ctx, unit, texture_retain(ctx->texture.defaults[target]));
}

/* Binding again is how a program sees what another context has changed or deleted. */
static bool is_bound(const TextureUnit *unit, TextureTarget target, GLuint name)
{
    const Texture *bound = unit->bound[target];

    return bound->name == name &&
           (name == 0 || unit->bound_revision[target] == atomic_load(&bound->revision));
}

void api_bind_texture(Context *ctx, GLenum target, GLuint texture)
{
    TextureUnit *unit = &ctx->texture.units[ctx->active_texture];
    const Texture *old = find_bound_texture(ctx, target);

    if (!old || is_bound(unit, old->target, texture))
        return;
    if (texture == 0) {
        bind_default(ctx, unit, old->target);
        return;
    }

    Texture *object = acquire_or_create(ctx, texture, old->target);
    if (!object) {
        gl_error(ctx, GL_OUT_OF_MEMORY, "no memory for texture %u", texture);
    } else if (object->target != old->target) {
        gl_error(ctx, GL_INVALID_OPERATION, "texture %u belongs to another target", texture);
        texture_release(object);
    } else {
        bind(ctx, unit, object);
    }
}

void api_gen_textures(Context *ctx, GLsizei n, GLuint *textures)
{
    object_names_generate(ctx, &ctx->shared->textures, n, textures);
}

static void delete_texture(Context *ctx, void *object)
{
    Texture *texture = object;

    texture_abandon(ctx, texture);
    framebuffers_detach(ctx, texture);
    for (int i = 0; i < MAX_TEXTURE_UNITS; i++) {
        if (ctx->texture.units[i].bound[texture->target] == texture)
            bind_default(ctx, &ctx->texture.units[i], texture->target);
    }
    texture_release(texture);
}

void api_delete_textures(Context *ctx, GLsizei n, const GLuint *textures)
{
    object_names_delete(ctx, &ctx->shared->textures, n, textures, delete_texture);
}

GLboolean api_is_texture(Context *ctx, GLuint texture)
{
    return object_exists(ctx, &ctx->shared->textures, texture);
}

/* All textures are resident, and then `residences` is left alone. */
GLboolean api_are_textures_resident(Context *ctx, GLsizei n, const GLuint *textures,
                                    GLboolean *residences)
{
    (void)residences;
    if (!object_count_is_legal(ctx, n))
        return GL_FALSE;

    for (GLsizei i = 0; i < n; i++) {
        if (!api_is_texture(ctx, textures[i])) {
            gl_error(ctx, GL_INVALID_VALUE, "%u is not a texture", textures[i]);
            return GL_FALSE;
        }
    }
    return GL_TRUE;
}

static Texture *enabled_texture(const TextureUnit *unit)
{
    static const bool none[TEXTURE_TARGETS];

    if (memcmp(unit->enabled, none, sizeof none) == 0)
        return NULL;

    int target = TEXTURE_TARGETS - 1;
    while (!unit->enabled[target])
        target--;
    return unit->bound[target];
}

static void hold_sampler(Sampler **held, Sampler *sampler)
{
    if (*held == sampler)
        return;

    sampler_release(*held);
    *held = sampler_retain(sampler);
}

void texture_update_samplers(Context *ctx)
{
    for (int i = 0; i < MAX_TEXTURE_UNITS; i++) {
        Texture *texture = enabled_texture(&ctx->texture.units[i]);

        if (!texture) {
            hold_sampler(&ctx->fragment.samplers[i], NULL);
            continue;
        }

        lock_acquire(&texture->lock);
        bool had_memory = texture_update_sampler(texture, active_palette(ctx, texture));
        hold_sampler(&ctx->fragment.samplers[i], texture->sampler);
        lock_release(&texture->lock);

        if (!had_memory)
            gl_error(ctx, GL_OUT_OF_MEMORY, "no memory to sample texture %u", texture->name);
    }
}

/* GL_TEXTURE_BIT saves each binding, and the parameters of the texture that is bound. */
typedef struct {
    GLuint name;
    TextureParameters parameters;
} SavedBinding;

typedef SavedBinding SavedBindings[MAX_TEXTURE_UNITS][TEXTURE_TARGETS];

static void save_bindings(Context *ctx, void *saved)
{
    SavedBinding *next = saved;

    for (int i = 0; i < MAX_TEXTURE_UNITS; i++) {
        for (TextureTarget target = 0; target < TEXTURE_TARGETS; target++) {
            Texture *texture = ctx->texture.units[i].bound[target];
            *next++ = (SavedBinding){texture->name, texture_parameters(texture)};
        }
    }
}

static void restore_binding(Context *ctx, TextureUnit *unit, TextureTarget target,
                            const SavedBinding *saved)
{
    if (!is_bound(unit, target, saved->name)) {
        Texture *texture = texture_acquire(ctx, saved->name);

        if (texture && texture->target == target) {
            bind(ctx, unit, texture);
        } else {
            texture_release(texture);
            bind_default(ctx, unit, target);
        }
    }

    /* A texture that was deleted meanwhile stays deleted. */
    if (unit->bound[target]->name == saved->name)
        texture_set_parameters(ctx, unit->bound[target], &saved->parameters);
}

static void restore_bindings(Context *ctx, const void *saved)
{
    const SavedBinding *next = saved;

    for (int i = 0; i < MAX_TEXTURE_UNITS; i++) {
        for (TextureTarget target = 0; target < TEXTURE_TARGETS; target++)
            restore_binding(ctx, &ctx->texture.units[i], target, next++);
    }
}

static void get_binding(Context *ctx, GLenum name, Result *result)
{
    for (TextureTarget target = 0; target < TEXTURE_TARGETS; target++) {
        if (texture_targets[target].binding == name)
            result_put_int(result, bound_texture(ctx, target)->name);
    }
}

/* DXT1 with alpha is left out: the list is of formats fit for any image. */
static const GLenum general_compressed_formats[] = {
    GL_COMPRESSED_RGB_S3TC_DXT1_EXT,
    GL_COMPRESSED_RGBA_S3TC_DXT3_EXT,
    GL_COMPRESSED_RGBA_S3TC_DXT5_EXT,
};

static void get_compressed_formats(Context *ctx, GLenum name, Result *result)
{
    (void)ctx;
    (void)name;
    for (size_t i = 0; i < COUNT_OF(general_compressed_formats); i++)
        result_put_int(result, general_compressed_formats[i]);
}

#define TARGET_ROW(name, target)                                                                   \
    {                                                                                              \
        ROW_ENABLE(name, texture.units[0].enabled[target], GL_TEXTURE_BIT, DIRTY_TEXTURES),        \
            EACH_UNIT(texture.units)                                                               \
    }

static const StateRow rows[] = {
    TARGET_ROW(GL_TEXTURE_1D, TARGET_1D),
    TARGET_ROW(GL_TEXTURE_2D, TARGET_2D),
    TARGET_ROW(GL_TEXTURE_RECTANGLE_ARB, TARGET_RECTANGLE),
    TARGET_ROW(GL_TEXTURE_3D, TARGET_3D),
    TARGET_ROW(GL_TEXTURE_CUBE_MAP, TARGET_CUBE_MAP),
    {ROW_COMPUTED(GL_TEXTURE_BINDING_1D, get_binding)},
    {ROW_COMPUTED(GL_TEXTURE_BINDING_2D, get_binding)},
    {ROW_COMPUTED(GL_TEXTURE_BINDING_RECTANGLE_ARB, get_binding)},
    {ROW_COMPUTED(GL_TEXTURE_BINDING_3D, get_binding)},
    {ROW_COMPUTED(GL_TEXTURE_BINDING_CUBE_MAP, get_binding)},
    {ROW_ENABLE(GL_SHARED_TEXTURE_PALETTE_EXT, texture.uses_shared_palette, GL_TEXTURE_BIT,
                DIRTY_TEXTURES)},
    {ROW_CONSTANT(GL_MAX_TEXTURE_SIZE, MAX_TEXTURE_SIZE)},
    {ROW_CONSTANT(GL_MAX_RECTANGLE_TEXTURE_SIZE_ARB, MAX_TEXTURE_SIZE)},
    {ROW_CONSTANT(GL_MAX_3D_TEXTURE_SIZE, MAX_3D_TEXTURE_SIZE)},
    {ROW_CONSTANT(GL_MAX_CUBE_MAP_TEXTURE_SIZE, MAX_TEXTURE_SIZE)},
    {ROW_CONSTANT(GL_MAX_TEXTURE_LOD_BIAS, MAX_TEXTURE_LOD_BIAS)},
    {ROW_CONSTANT(GL_MAX_TEXTURE_MAX_ANISOTROPY_EXT, MAX_ANISOTROPY)},
    {ROW_CONSTANT(GL_NUM_COMPRESSED_TEXTURE_FORMATS, COUNT_OF(general_compressed_formats))},
    {ROW_COMPUTED(GL_COMPRESSED_TEXTURE_FORMATS, get_compressed_formats)},
};

static const SavedState saved_state[] = {{
    .groups = GL_TEXTURE_BIT,
    .size = sizeof(SavedBindings),
    .save = save_bindings,
    .restore = restore_bindings,
}};

static bool init(Context *ctx)
{
    for (TextureTarget target = 0; target < TEXTURE_TARGETS; target++) {
        ctx->texture.defaults[target] = texture_create(0, target);
        if (!ctx->texture.defaults[target])
            return false;

        for (int i = 0; i < MAX_TEXTURE_UNITS; i++)
            bind_default(ctx, &ctx->texture.units[i], target);
    }
    return true;
}

static void destroy(Context *ctx)
{
    for (int i = 0; i < MAX_TEXTURE_UNITS; i++) {
        hold_sampler(&ctx->fragment.samplers[i], NULL);
        for (TextureTarget target = 0; target < TEXTURE_TARGETS; target++)
            texture_release(ctx->texture.units[i].bound[target]);
    }
    for (TextureTarget target = 0; target < TEXTURE_TARGETS; target++)
        texture_release(ctx->texture.defaults[target]);
    for (int i = 0; i < SPARE_IMAGES; i++)
        image_release(ctx->texture.spares[i]);
    palette_destroy(&ctx->texture.shared_palette);
}

static void release_texture(void *texture, void *unused)
{
    (void)unused;
    texture_release(texture);
}

static void destroy_shared(Context *ctx, ShareGroup *group)
{
    name_table_clear(&group->textures, release_texture, ctx);
}

const StateModule texture_module = {
    MODULE_ROWS(rows),  MODULE_SAVED(saved_state),        .init = init,
    .destroy = destroy, .destroy_shared = destroy_shared,
};
