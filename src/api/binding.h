/* What a window system does with a context. Which context is current on which thread is kept by
 * dispatch/. Call these with the floating-point state guarded (base/fpu.h). */
#pragma once

#include "surface/surface.h"

typedef struct Context Context;

/* NULL for want of memory. `share` may be NULL. */
Context *context_create(const SurfaceFormat *format, Context *share);
void context_destroy(Context *ctx);

/* For a context that the program asked to be a debug context. */
void context_enable_debug_output(Context *ctx);

/* Makes `ctx` use the lists, textures and buffers of `source`. False if it has some of its own. */
bool context_share_objects(Context *ctx, Context *source);
/* Copies the attribute groups in `mask`, as glXCopyContext and wglCopyContext do. */
void context_copy_state(Context *to, Context *from, unsigned mask);

/* Finishes work on the old surfaces first. Either may be NULL. The first draw surface that a
 * context gets sets its viewport and scissor box. */
void context_bind_surfaces(Context *ctx, Surface *draw, Surface *read);

/* As glFlush and glFinish. */
void context_flush(Context *ctx);
void context_finish(Context *ctx);
/* Finishes, and completes the copy that a swap put off: all buffers may then be read or resized. */
void context_settle(Context *ctx);
/* The window system drew to the front buffer: call fetch_front before its next use. */
void context_front_is_stale(Context *ctx);

/* Makes the back buffer of the draw surface its front buffer; the back buffer keeps its contents.
 * Returns at once. When the frame is drawn, `show` is called with it on any thread, in the order
 * of the swaps. The image is not drawn to again before the next swap's `show` has returned.
 * context_finish waits for `show`. */
void context_swap(Context *ctx, void (*show)(void *argument, Image *frame), void *argument);
