/* Windows for the tests to draw in, and what has reached them. */
#pragma once

#include "runner.h"

#include <windows.h>

#include <GL/gl.h>
#include <GL/glext.h>
#include <GL/wglext.h>

enum { WINDOW_SIZE = 64 };

/* Colours are 0xRRGGBB. */
enum { BLACK = 0, RED = 0xff0000, GREEN = 0x00ff00, BLUE = 0x0000ff, WHITE = 0xffffff };

/* Visible, WINDOW_SIZE square, with no frame, and destroyed after the test. `parent` may be NULL.
 */
HWND window_open(HWND parent, int x, int y);
void window_resize(HWND window, int width, int height);
void window_close_all(void);
void pump_messages(void);

/* 32 bits of RGBA, with depth. */
PIXELFORMATDESCRIPTOR descriptor_with(DWORD flags);

/* y runs downwards, as in GDI. */
uint32_t dc_pixel(HDC dc, int x, int y);

#define EXPECT_SHOWN(dc, x, y, colour) expect_colour(HERE, dc_pixel(dc, x, y), colour)
bool expect_colour(const char *place, uint32_t actual, uint32_t expected);

/* The call returns 0 or NULL, and sets that last-error value. */
#define EXPECT_FAILURE(call, error)                                                                \
    (SetLastError(0), EXPECT(!(call)), test_integer(HERE, "the last error", GetLastError(), error))

#define FUNCTION_AS(type, address) ((type)(void (*)(void))(address))
