/* A counted surface that is shown somewhere. A window system embeds a Drawable as the first member
 * of its own record, and holds one reference; each context that is bound to it holds another. */
#pragma once

#include "surface/surface.h"
#include "winsys/frame_watch.h"
#include "winsys/pacing.h"

typedef struct Drawable Drawable;

typedef struct {
    /* update_size is also called at make-current and after each swap, so it must be cheap. It ends
     * in drawable_resize.  */
    SurfaceHooks surface;
    /* Shows a swapped frame. Called on any thread, one call at a time, in the order of the swaps.
     * The screen may go on reading `frame` until the next call returns. May be NULL. */
    void (*show_frame)(Drawable *drawable, Image *frame);
    /* Frees the window system's record, after the last reference and the surface have gone. */
    void (*destroy)(Drawable *drawable);
} DrawableHooks;

struct Drawable {
    Surface surface;
    const DrawableHooks *hooks;
    atomic_int references;
    Pacing pacing;
    _Atomic(const void *) swapper; /* the bound context that last swapped it, if any */
    FrameWatch watch;
    SurfaceHooks watched_hooks; /* the surface's, while a single buffer's frames are watched */
};

/* Gives the caller one reference. On failure there is nothing to release, and `destroy` is not
 * called. Sizes are clamped to [0, MAX_VIEWPORT_SIZE]. */
bool drawable_init(Drawable *drawable, const DrawableHooks *hooks, const SurfaceFormat *format,
                   int width, int height);
/* One that is never shown. NULL for want of memory. */
Drawable *drawable_create_offscreen(const SurfaceFormat *format, int width, int height);
/* The same, but too large a size fails, unless the program will take the `largest` there is. */
Drawable *drawable_create_pbuffer(const SurfaceFormat *format, int width, int height, bool largest);

/* Both accept NULL. */
Drawable *drawable_retain(Drawable *drawable);
void drawable_release(Drawable *drawable);

/* Cheap if the size is the same. Otherwise it first settles the calling thread's context. False
 * for want of memory, and the old size stays. While another thread is animating in the drawable,
 * this leaves the resizing to that thread. */
bool drawable_resize(Drawable *drawable, int width, int height);
/* Calls the update_size hook, if there is one. Accepts NULL. */
void drawable_update_size(Drawable *drawable);

/* Swaps the buffers, whether or not the drawable is current, and keeps to pacing.interval. The
 * frame is on the screen at return, unless the program is in a steady run of quick swaps. With a
 * single buffer it only flushes. */
void drawable_swap(Drawable *drawable);
/* Copies a part of the back buffer to the front buffer, and shows that. */
void drawable_copy_to_front(Drawable *drawable, Rect area);

static inline Drawable *drawable_of(Surface *surface)
{
    return (Drawable *)surface;
}
