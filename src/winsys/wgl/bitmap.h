/* The drawable of a memory DC, where GDI and GL draw into the same bitmap.
 *
 * A 32-bit DIB section is the colour buffer itself. Any other bitmap is read before GL's first
 * drawing after a flush, and written at the next flush. */
#pragma once

#include "winsys/drawable.h"
#include "winsys/wgl/windows_api.h"

/* It follows whichever bitmap is selected into `dc`. NULL for want of memory. */
Drawable *bitmap_create(HDC dc, const SurfaceFormat *format);
