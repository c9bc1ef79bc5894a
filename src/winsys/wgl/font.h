/* What bitmap fonts and outline fonts have in common: a display list for each character. */
#pragma once

#include "winsys/wgl/windows_api.h"

#include <stdbool.h>

typedef struct {
    DWORD code;
    bool is_wide; /* a UTF-16 unit, rather than a code in the font's character set */
} Character;

typedef struct {
    Character first;
    DWORD count;
    DWORD list_base;
} FontRange;

/* Sets the last-error value if there is no context that could make those lists. */
bool font_can_make_lists(HDC dc, const FontRange *range);

/* Calls `compile`, under the floating-point guard, with each character's list open. Stops at the
 * first that returns an error, and sets the last-error value to that. */
BOOL font_make_lists(const FontRange *range, DWORD (*compile)(void *argument, Character character),
                     void *argument);

/* GetGlyphOutline's data, for memory_free. NULL if GDI has none, as in a raster font. */
void *font_glyph_data(HDC dc, Character character, UINT format, GLYPHMETRICS *metrics, DWORD *size);
