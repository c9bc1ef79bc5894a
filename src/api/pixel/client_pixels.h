/* Finds the memory behind a command's pixel argument: the program's own, a pixel buffer object's,
 * or a copy in a display list. */
#pragma once

#include "api/context.h"
#include "api/vertex/buffer.h"

typedef struct {
    GLenum format, type;
    const void *pointer;
    bool is_volume;
    bool ignores_modes; /* of glPixelStore */
    /* For a copy in a list, its modes. NULL for the context's modes and pixel buffer. */
    const PixelStore *recorded;
} PixelArgument;

typedef struct {
    ClientImage image; /* its `data` is NULL if the pointer was, or the image is empty */
    BufferStore *store;
} ClientPixels;

static inline PixelArgument pixel_argument(GLenum format, GLenum type, const void *pointer)
{
    return (PixelArgument){.format = format, .type = type, .pointer = pointer};
}

static inline PixelArgument bytes_argument(const void *pointer)
{
    return (PixelArgument){.format = GL_COLOR_INDEX,
                           .type = GL_UNSIGNED_BYTE,
                           .pointer = pointer,
                           .ignores_modes = true};
}

/* Each of these raises the error and returns false if it fails. */

/* The first step: checks the format, the type and the sign of the size. */
bool client_pixels_describe(Context *ctx, ClientPixels *pixels, const PixelArgument *argument,
                            Extent size);
/* The second, with BUFFER_PIXEL_PACK or BUFFER_PIXEL_UNPACK. After true, release the pixels. */
bool client_pixels_acquire(Context *ctx, ClientPixels *pixels, const PixelArgument *argument,
                           BufferTarget direction);
/* Both steps. */
bool client_pixels_open(Context *ctx, ClientPixels *pixels, const PixelArgument *argument,
                        Extent size, BufferTarget direction);

static inline void client_pixels_release(ClientPixels *pixels)
{
    buffer_store_release(pixels->store);
}

/* A command that reads pixels, with its other arguments in `call`. */
typedef struct {
    const char *name;
    void (*run)(Context *ctx, const void *call, const PixelArgument *argument);
    size_t call_size;
} PixelCommand;

/* Adds the command to the open list, with copies of `call` and of the pixels. Pass an empty `size`
 * for a call that will fail without reading them. Returns true, as a recorder does. */
bool record_pixel_command(Context *ctx, const PixelCommand *command, const void *call,
                          const PixelArgument *argument, Extent size);
