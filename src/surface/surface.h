/* The buffers of one window, pixmap or pbuffer. A window system owns the surface and supplies its
 * hooks; contexts draw to it. */
#pragma once

#include "base/rect.h"
#include "surface/image.h"

typedef struct {
    bool color_index;
    bool double_buffered;
    uint8_t color_bits[4]; /* red, green, blue, alpha; under 8, fragments are dithered to them */
    uint8_t index_bits;
    uint8_t depth_bits; /* as reported; any depth buffer holds 24 */
    uint8_t stencil_bits;
    uint8_t accum_bits; /* of each channel: 0 or 16 */
    uint8_t samples;    /* 0 or MULTISAMPLE_COUNT */
} SurfaceFormat;

typedef struct Surface Surface;

typedef struct {
    /* Brings the surface to its window's size with surface_resize. Called at glViewport, with the
     * context's work flushed. May be NULL. */
    void (*update_size)(Surface *surface);
    /* A colour buffer in memory that can be shown without a copy. NULL for image_create. */
    Image *(*create_color)(Surface *surface, int width, int height);
    /* Called before the front buffer is first read or drawn to since it was last shown: takes in
     * what the window system drew there itself. May be NULL. */
    void (*fetch_front)(Surface *surface);
    /* Shows the front buffer, at glFlush and glFinish, after drawing to it has ended. */
    void (*show_front)(Surface *surface);
    /* Ends every glFinish: returns once all that was shown is on the screen. May be NULL. */
    void (*wait_for_screen)(Surface *surface);
} SurfaceHooks;

struct Surface {
    const SurfaceHooks *hooks;
    SurfaceFormat format;
    int width, height; /* may be 0; the images are then 1 by 1 */

    Image *front;
    Image *back;          /* NULL unless double-buffered */
    Image *color_samples; /* of the back buffer, or of the front if there is no back */
    Image *depth_stencil; /* a layer for each sample */
    int16_t *accum;       /* RGBA rows, bottom first; NULL until surface_accum is called */

    unsigned generation; /* changes whenever a size or an image above does */
};

/* Both leave the surface as it was if they fail. Resizing keeps the pixels that still fit. */
bool surface_init(Surface *surface, const SurfaceHooks *hooks, const SurfaceFormat *format,
                  int width, int height);
bool surface_resize(Surface *surface, int width, int height);
void surface_destroy(Surface *surface);

/* The accumulation buffer, made on first use. NULL for want of memory. */
int16_t *surface_accum(Surface *surface);
