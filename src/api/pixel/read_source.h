/* The pixels of the read framebuffer that a command reads or copies (GL 1.5, 4.3.2). */
#pragma once

#include "api/context.h"

typedef struct {
    Rect area;        /* the part of the request that exists; the rest is undefined, and skipped */
    GroupKind kind;   /* GROUP_COLOR_INDEX where the colour buffer holds indices */
    Image *image;     /* one reference; NULL if `area` is empty */
    ClientImage view; /* of `area` */
} ReadSource;

bool target_has_buffer(const RenderTarget *target, GroupKind kind);

/* Waits for drawing to the buffer of that kind. False, with the error raised, if there is none.
 * After true, close the source. */
bool read_source_open(Context *ctx, ReadSource *source, GroupKind kind, Rect request);
void read_source_close(ReadSource *source);

/* Call before drawing from the source, with the context validated: if it is being drawn to, it
 * becomes a copy. False, with the error raised, for want of memory. */
bool read_source_isolate(Context *ctx, ReadSource *source);

/* `y` counts from the bottom of the area. */
static inline const uint32_t *read_source_row(const ReadSource *source, int y)
{
    return (const uint32_t *)(const void *)client_image_row(&source->view, y, 0);
}
