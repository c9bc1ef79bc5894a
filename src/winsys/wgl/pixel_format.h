/* The pixel formats, numbered from 1 and the same on every DC: the shared configs, and some more
 * for bitmaps of other depths. */
#pragma once

#include "surface/surface.h"
#include "winsys/wgl/windows_api.h"

typedef struct {
    SurfaceFormat surface;
    PIXELFORMATDESCRIPTOR descriptor;
} PixelFormat;

int pixel_format_count(void);
bool pixel_format_exists(int index);
/* `index` must exist. */
PixelFormat pixel_format_at(int index);
