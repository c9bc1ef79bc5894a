/* Finds the textures and images that commands name. */
#pragma once

#include "api/context.h"

/* One image of the active unit's textures, or of a proxy. */
typedef struct {
    TextureTarget target;
    int face, level;
    bool is_proxy;
} ImageAddress;

/* These raise no error. The first takes GL_TEXTURE_CUBE_MAP, and the second its faces and proxy. */
bool texture_target_from_name(GLenum name, TextureTarget *target);
bool image_address_from_name(GLenum name, ImageAddress *address);

static inline Texture *bound_texture(const Context *ctx, TextureTarget target)
{
    return ctx->texture.units[ctx->active_texture].bound[target];
}

/* NULL, with the error raised, if `target` is none. */
Texture *find_bound_texture(Context *ctx, GLenum target);

enum { ANY_DIMENSIONS = 0 };

/* False, with the error raised, unless the target has that many dimensions, and such a level. */
bool find_image(Context *ctx, ImageAddress *address, GLenum target, GLint level, int dimensions,
                bool may_be_proxy);
/* The image's shape at this moment. */
LevelShape image_shape(const Context *ctx, ImageAddress address);

/* Returns a reference to the texture with that name, or NULL. */
Texture *texture_acquire(Context *ctx, GLuint name);

static inline const Palette *active_palette(const Context *ctx, const Texture *texture)
{
    return ctx->texture.uses_shared_palette ? &ctx->texture.shared_palette : &texture->palette;
}
