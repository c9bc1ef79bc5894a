/* The drawable of a window. GDI reads its colour buffers where they are. */
#pragma once

#include "winsys/drawable.h"
#include "winsys/wgl/windows_api.h"

/* NULL for want of memory. */
Drawable *window_create(HWND handle, HDC dc, const SurfaceFormat *format);

/* Whether `drawable` is that of a window which still exists. It may be NULL. */
bool window_is_open(const Drawable *drawable);

/* The rest need a window's drawable. */

/* Names the program's DC, whose palette gives colour indices their colours. */
void window_use_dc(Drawable *drawable, HDC dc);
/* Limits the next swap to the areas so given. */
void window_add_swap_hint(Drawable *drawable, Rect area);
void window_swap(Drawable *drawable);
