/* Which visuals of a screen can show our formats. None of this talks to the server. */
#pragma once

#include "surface/surface.h"
#include "winsys/pixel_layout.h"
#include "winsys/x11/library.h"

enum { ARGB_DEPTH = 32 };

/* Steps through a screen's visuals, the default one first. Start `index` at 0. */
bool visual_next(Display *xlib, int screen, int *index, XVisualInfo *visual);
bool visual_find(Display *xlib, int screen, VisualID id, XVisualInfo *visual);
/* The visual that the screen prefers for colour index or for RGBA, or the best one of `depth` if
 * that is not 0. */
bool visual_find_best(Display *xlib, int screen, bool color_index, int depth, XVisualInfo *visual);

bool visual_can_show(const XVisualInfo *visual, bool color_index);
/* Whether the visual has no more colours than the format has, and no fewer than it must. Our
 * 16-bit formats go only on shallow screens, but a deep format goes on any. */
bool visual_suits(const XVisualInfo *visual, const SurfaceFormat *format);
/* Whether showing the format on the visual loses bits. */
bool visual_truncates(const XVisualInfo *visual, const SurfaceFormat *format);

/* How the server lays out an image for the visual. False if a pixel is not whole bytes. */
bool visual_layout(Display *xlib, const XVisualInfo *visual, PixelLayout *layout,
                   int *row_alignment);
