/* The rules that the commands which specify texture images share (GL 1.5, 3.8.1 to 3.8.3). Each
 * check raises the error and returns false if it fails. */
#pragma once

#include "api/pixel/client_pixels.h"
#include "api/texture/bindings.h"

/* The arguments of glTexImage and its kin. A size that the command lacks is 1. */
typedef struct {
    int dimensions;
    GLenum target;
    GLint level;
    GLenum internal_format;
    Extent size; /* with the border */
    GLint border;
    GLsizei byte_count; /* of compressed data */
} ImageCall;

/* The arguments of glTexSubImage and its kin. An offset that the command lacks is 0. */
typedef struct {
    int dimensions;
    GLenum target;
    GLint level;
    TexelBox box;
    GLenum compressed_format;
    GLsizei byte_count;
} SubImageCall;

/* NULL, raising nothing, if no texture can have it. A generic compressed format gives its base. */
const InternalFormat *find_texture_format(GLenum name);

/* Checks the size, the border, and that the target takes the format. */
bool check_shape(Context *ctx, LevelShape *shape, const ImageCall *call, ImageAddress address,
                 const InternalFormat *format);
/* The last check of a definition. Gives a proxy its answer, and returns false for one. */
bool check_room(Context *ctx, const LevelShape *shape, ImageAddress address);

/* Finds the image and its shape, and checks that the box is a legal part of it. */
bool check_sub_image(Context *ctx, const SubImageCall *call, ImageAddress *address,
                     LevelShape *shape);

/* Whether groups in this encoding can be stored in the format. */
bool check_encoding(Context *ctx, const PixelEncoding *encoding, const InternalFormat *format);

bool is_proxy_target(GLenum target);
/* `size`, or an empty one if no texture is so large: the call then fails, and reads nothing. */
Extent readable_size(Extent size);
