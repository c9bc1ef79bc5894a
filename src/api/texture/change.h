/* Every change to a texture goes through here. Queued drawing keeps the images that it samples, so
 * a change need not wait for it: it leaves those images to the queue, and makes new ones. */
#pragma once

#include "api/texture/bindings.h"

/* Texels for a box of a level: `pixels` of its size, or S3TC `blocks`, or neither for none. */
typedef struct {
    TexelBox box;
    const ClientImage *pixels;
    const uint8_t *blocks;
} TexelSource;

/* The first locks the texture, and the second unlocks it. Nothing may draw in between. */
void texture_begin_change(Context *ctx, Texture *texture);
void texture_end_change(Texture *texture);

TextureParameters texture_parameters(Texture *texture);
/* Drops a change that changes nothing. */
void texture_set_parameters(Context *ctx, Texture *texture, const TextureParameters *parameters);

/* Each raises GL_OUT_OF_MEMORY, and leaves the image as it was, if it fails. */
void texture_define_image(Context *ctx, ImageAddress address, const LevelShape *shape,
                          const TexelSource *source);
/* Does nothing if another thread has since given the image another shape. */
void texture_update_image(Context *ctx, ImageAddress address, const LevelShape *shape,
                          const TexelSource *source);

/* Call when its name has been deleted. */
void texture_abandon(Context *ctx, Texture *texture);
