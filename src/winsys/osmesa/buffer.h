/* A drawable over the caller's memory. Where that has our layout it is the colour buffer itself;
 * otherwise it is read when it is attached, and written at each flush. */
#pragma once

#include "winsys/drawable.h"

#pragma GCC visibility push(default)
#include "GL/osmesa.h"
#pragma GCC visibility pop

typedef struct {
    void *pixels;
    GLenum format, type;
    int width, height;
    int row_length; /* in pixels; 0 for the width */
    bool y_up;
} CallerBuffer;

/* Fills in the colour fields of `surface`. False if `format` is not one of OSMesa's. */
bool buffer_describe_format(GLenum format, SurfaceFormat *surface);
bool buffer_is_valid(const CallerBuffer *buffer);

/* NULL for want of memory. */
Drawable *buffer_create_drawable(const SurfaceFormat *format, const CallerBuffer *buffer);
/* Moves to other memory of the same size, and keeps the ancillary buffers. No drawing may be
 * queued. False for want of memory. */
bool buffer_attach(Drawable *drawable, const CallerBuffer *buffer);
/* Stops the writing at each flush, for memory that may have been freed. */
void buffer_abandon(Drawable *drawable);
