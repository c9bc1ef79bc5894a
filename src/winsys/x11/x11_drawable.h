/* A drawable that is shown in an X window or pixmap, through our own connection. */
#pragma once

#include "winsys/x11/display.h"

typedef struct {
    XID id;
    bool is_window;
    int screen, depth;
    VisualID visual; /* of a window */
    int width, height;
} X11Target;

/* Asks the server, after the program's own requests. False if `id` is no window or pixmap. */
bool x11_target_query(X11Display *display, XID id, X11Target *target);
bool x11_target_can_show(X11Display *display, const X11Target *target, const SurfaceFormat *format);

/* The target must be able to show the format. NULL for want of memory, or if it has just gone. */
Drawable *x11_drawable_create(X11Display *display, const X11Target *target,
                              const SurfaceFormat *format);
/* Puts an image in a target that can show its format, and waits until it is there. */
void x11_target_put(X11Display *display, const X11Target *target, const SurfaceFormat *format,
                    const Image *image);

/* The rest accept drawables of any kind, so that callers need not tell pbuffers apart. */

/* As drawable_swap, after the program's own requests. A pixmap is only flushed. */
void x11_drawable_swap(Drawable *drawable);
/* The window's size now, which the buffers will take at the next update. */
void x11_drawable_query_size(Drawable *drawable, int *width, int *height);
/* Whether the window had been destroyed when we last heard from the server. */
bool x11_drawable_is_gone(Drawable *drawable);
/* The same, after the program's own requests. */
bool x11_drawable_query_is_gone(Drawable *drawable);
bool x11_drawable_is_on_server(Drawable *drawable, const char *display_name);

/* As glXWaitX: the context's next use of a front buffer starts from what X has drawn there. */
void x11_wait_for_native_drawing(RenderContext *context);
