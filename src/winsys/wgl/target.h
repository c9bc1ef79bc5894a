/* What a DC draws to: a window, a bitmap or a pbuffer, with its pixel format and its drawable.
 * Any thread may call these. They set the last-error value only where they say so. */
#pragma once

#include "winsys/drawable.h"
#include "winsys/wgl/windows_api.h"

typedef enum { TARGET_NONE, TARGET_WINDOW, TARGET_BITMAP, TARGET_PBUFFER } TargetKind;

typedef struct {
    TargetKind kind; /* TARGET_NONE if the DC has no pixel format */
    int pixel_format;
    Drawable *drawable;
} Target;

bool dc_is_valid(HDC dc);

/* The DC's pixel format; or 0, with the last-error value set. */
int target_pixel_format(HDC dc);

/* The caller releases the drawable. It is made on first use, and is NULL if that fails. */
Target target_open(HDC dc);

/* Takes a reference to the drawable. False for want of memory. */
bool target_add_pbuffer(HDC dc, int pixel_format, Drawable *drawable);
/* False if `dc` is not a pbuffer's. */
bool target_remove_pbuffer(HDC dc);

/* Frees the buffers of windows and DCs that have been destroyed. */
void target_sweep(void);
