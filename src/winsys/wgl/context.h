/* Rendering contexts. A handle is a number that is never used twice and fits in 32 bits, as the
 * ICD interface needs. */
#pragma once

#include "winsys/wgl/windows_api.h"

/* As wglMakeContextCurrentARB, for one of our own handles. */
BOOL wgl_make_current(HDC draw_dc, HDC read_dc, HGLRC handle);
