/* A context's queue of drawing. Calls sort work into the tiles of a scene and return; workers
 * shade submitted scenes, in order, while the program goes on. One thread uses a Raster at a time.
 * Once it is created, no call fails: a full queue is drawn to make room. */
#pragma once

#include "base/rect.h"
#include "raster/fragment_state.h"
#include "surface/image.h"

typedef struct Raster Raster;

typedef struct {
    Image *image; /* NULL if absent */
    int layer;
} Attachment;

enum { MAX_COLOR_TARGETS = 2 }; /* for GL_FRONT_AND_BACK */

typedef struct {
    int width, height; /* no more than any attachment's; 0 draws nothing */
    Attachment color[MAX_COLOR_TARGETS];
    Attachment depth, stencil; /* may be one image; the other's bits are left alone */

    /* With samples, depth and stencil have a layer for each, and `color` gets the resolved picture.
     * A colour buffer without `color_samples` starts each scene with all its samples equal. */
    bool multisampled;
    Image *color_samples[MAX_COLOR_TARGETS];

    bool color_index;
    uint8_t color_bits[4]; /* as in SurfaceFormat; with no alpha bits, alpha is stored as 1 */
} RenderTarget;

typedef struct {
    GLbitfield buffers; /* GL_COLOR_BUFFER_BIT, GL_DEPTH_BUFFER_BIT, GL_STENCIL_BUFFER_BIT */
    uint32_t color;     /* or the index */
    uint32_t depth;     /* 24 bits */
    uint8_t stencil;
} ClearValues;

/* The data that fragments from the raster position share. */
typedef struct {
    float depth; /* in [0, 1] */
    float color[4], secondary_color[4];
    float index;
    float fog_coordinate;
    float texcoord[MAX_TEXTURE_UNITS][4];
} RasterPosition;

typedef enum {
    PIXELS_BITMAP,        /* a pixel that is not zero makes a fragment */
    PIXELS_COLOR,         /* each gives its fragment's colour or index */
    PIXELS_DEPTH,         /* each gives its fragment's depth, as depth << 8 */
    PIXELS_STENCIL,       /* the low byte is stored, under the scissor and the write mask alone */
    PIXELS_DEPTH_STENCIL, /* both are stored, under the scissor and the write masks alone */
    /* Stored under the scissor, the colour mask and dithering alone, as by GL_RETURN. */
    PIXELS_MASKED_COLOR,
    /* Stored under the scissor alone, as by a blit. */
    PIXELS_RAW_COLOR,
    PIXELS_RAW_DEPTH,
    PIXELS_RAW_STENCIL,
} PixelKind;

Raster *raster_create(void);
void raster_destroy(Raster *raster); /* finishes first */

/* The raster keeps references to the images. Setting an equal target is cheap. */
void raster_set_target(Raster *raster, const RenderTarget *target);
/* `state` is read by later calls, so it must stay in place; call again whenever it has changed. */
void raster_set_state(Raster *raster, const FragmentState *state);

/* Under the state's scissor, write masks and dithering. */
void raster_clear(Raster *raster, const ClearValues *values);

/* The most pixels that one raster_draw_pixels takes; draw a larger rectangle in bands. */
enum { MAX_QUEUED_PIXELS = 1 << 18 };

/* Queues one pixel for each of `area`, in window coordinates (so after zooming), and returns where
 * the caller must write them before its next call: rows of the area's width, bottom first, in
 * Image's formats. NULL if none can be seen. `position` may be NULL for the kinds stored as is. */
uint32_t *raster_draw_pixels(Raster *raster, PixelKind kind, Rect area,
                             const RasterPosition *position);
/* The part of the target that the scissor leaves. */
Rect raster_drawable_area(const Raster *raster);

/* Starts the queued work. */
void raster_flush(Raster *raster);
/* And waits for it, lending a hand. */
void raster_finish(Raster *raster);
/* Starts the queued work; once that is drawn, `show` is called with `frame` on any thread. */
void raster_flush_and_show(Raster *raster, void (*show)(void *argument, Image *frame),
                           void *argument, Image *frame);

/* Makes `to` a copy of `from`, which has its size, at the latest moment: a frame that clears `to`
 * never pays for it. */
void raster_defer_copy(Raster *raster, Image *to, Image *from);
/* Completes all that this raster owes `image`, so that the caller may read or write its pixels.
 * Cheap if that is nothing. */
void raster_sync_image(Raster *raster, Image *image);

/* The threads that shade tiles, the caller's included. */
int raster_thread_count(void);
