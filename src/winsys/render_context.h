/* A context as window systems see it: a handle that can be checked, current on one thread at most,
 * and destroyed only when it is no longer current.
 *
 * These functions and those of drawable.h guard the floating-point state themselves. */
#pragma once

#include "api/binding.h"
#include "winsys/drawable.h"

typedef enum {
    SYSTEM_WGL, /* the ICD too */
    SYSTEM_GLX,
    SYSTEM_EGL,
    SYSTEM_OSMESA,
} WindowSystem;

/* A window system may embed this as the first member of its own record. */
typedef struct RenderContext {
    Context *gl;
    WindowSystem system;
    SurfaceFormat format;
    Drawable *draw, *read; /* held while it is current; either may be NULL */

    bool is_current;
    bool is_destroyed;
    struct RenderContext *next;
} RenderContext;

typedef enum {
    BIND_DONE,
    BIND_BAD_CONTEXT, /* it has been destroyed */
    BIND_BUSY,        /* it is current on another thread */
    BIND_MISMATCH,    /* a drawable's format does not suit it */
    BIND_OUT_OF_MEMORY,
} BindResult;

/* `size` is that of the window system's record, whose other members start as zeros. `share` may
 * be NULL. NULL for want of memory. */
RenderContext *render_context_create(size_t size, WindowSystem system, const SurfaceFormat *format,
                                     RenderContext *share);
/* The handle is dead at once. The record is freed when the context is no longer current. */
void render_context_destroy(RenderContext *context);

/* Checks a handle from the program, which is the record's address. NULL unless it is alive. */
RenderContext *render_context_find(WindowSystem system, const void *handle);
/* The first living context that `matches`, which is called under a lock. */
RenderContext *render_context_search(WindowSystem system,
                                     bool (*matches)(const RenderContext *context, const void *key),
                                     const void *key);

/* The calling thread's context: of any system, or only if it belongs to `system`. */
RenderContext *render_context_current(void);
RenderContext *render_context_current_in(WindowSystem system);
bool render_context_is_current_elsewhere(const RenderContext *context);

/* Finishes and releases the thread's context, then binds this one; NULL only releases. The
 * drawables may be NULL. A failure changes nothing. Binding what is bound already only flushes. */
BindResult render_context_make_current(RenderContext *context, Drawable *draw, Drawable *read);

/* For a thread that ends with a context current, where it cannot wait for the context's work.
 * Whoever next binds or destroys the context finishes that. */
void render_context_abandon(void);

/* As their namesakes in api/binding.h. All accept NULL. */
void render_context_flush(RenderContext *context);
void render_context_finish(RenderContext *context);
void render_context_settle(RenderContext *context);
void render_context_front_is_stale(RenderContext *context);

/* As wglShareLists: false if `context` has objects of its own. */
bool render_context_share(RenderContext *context, RenderContext *source);
/* As glXCopyContext: false if `to` is current on any thread, or `from` on another. */
bool render_context_copy(RenderContext *to, RenderContext *from, unsigned mask);
