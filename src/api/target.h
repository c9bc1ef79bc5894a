/* The buffers that a context draws to and reads from: a surface's, or a framebuffer object's. */
#pragma once

#include "raster/raster.h"
#include "surface/surface.h"

typedef struct Context Context;

enum { MAX_COLOR_ATTACHMENTS = 4 };

/* What every framebuffer has. A framebuffer object begins with one, whose buffers start as
 * GL_COLOR_ATTACHMENT0. */
typedef struct {
    GLuint name; /* 0 for the window system's */
    GLenum draw_buffer, read_buffer;
} Framebuffer;

/* Makes the context's draw_target anew, and gives it to the raster. False, with the error raised,
 * if the framebuffer is incomplete. */
bool target_update(Context *ctx);
/* Call before reading or drawing to the front buffer of one of the context's surfaces. */
void target_prepare_front(Context *ctx, Surface *surface);

/* Flushes pending vertices, and describes the read framebuffer, with its read buffer (if it has
 * one) as color[0]. Call raster_sync_image on the images that are then read. False, with the error
 * raised, if the framebuffer is incomplete. */
bool context_read_target(Context *ctx, RenderTarget *target);

/* Defined in api/framebuffer/. Fills a zeroed `target` from a framebuffer object, with the
 * attachment `color_buffer` (or GL_NONE) as color[0]. False if the object is incomplete. */
bool framebuffer_object_target(Context *ctx, Framebuffer *object, GLenum color_buffer,
                               RenderTarget *target);
