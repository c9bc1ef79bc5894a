/* The part of a context that belongs to this folder. It holds a reference to each object, as do
 * draw_framebuffer and read_framebuffer while they are objects. */
#pragma once

#include "surface/image.h"

typedef struct Renderbuffer Renderbuffer;

typedef struct {
    Renderbuffer *renderbuffer;
    /* The images of the last target that was described: another thread may replace them at any
     * time, and the caller needs a moment to take its own references. */
    Image *described[3];
} FramebufferState;
