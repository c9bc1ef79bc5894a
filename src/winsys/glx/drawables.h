/* What the XIDs that a program passes to GLX stand for. A GLXWindow has its X window's ID. */
#pragma once

#include "winsys/glx/configs.h"

/* Returns a reference, or raises an error for `request` and returns NULL. A plain X window gets its
 * buffers here: those of `config`, or those of its visual if that is NULL. */
Drawable *glx_drawable_find(Display *xlib, XID id, const GlxConfig *config, int request);

/* As x11_display_of. Closing the display then frees all that GLX made for it. */
X11Display *glx_display_of(Display *xlib);
