/* Tests of WGL, in a program that is linked with the import library and has the DLL beside it. */
#pragma once

#include "window.h"

typedef struct {
    HWND window;
    HDC dc;
    HGLRC context;
    int format;
} View;

/* A window with a current context. All of it is destroyed after the test. */
View view_open(DWORD flags);
View view_open_as(HWND window, PIXELFORMATDESCRIPTOR wanted);
View view_open_with_format(HWND window, int format);
/* Not made current, and deleted after the test. */
HGLRC context_for(HDC dc);

void clear_to(uint32_t colour);
/* In window coordinates, with y upwards. */
void use_pixel_coordinates(int width, int height);
void fill_rect(int x0, int y0, int x1, int y1, uint32_t colour);
#define EXPECT_READ(x, y, colour) expect_colour(HERE, read_colour(x, y), colour)
uint32_t read_colour(int x, int y);
int get_integer(GLenum name);

/* Entry i is 0xii0000 + (255 - i). */
HPALETTE create_ramp_palette(void);
/* Returns once the thread has ended. */
void run_on_thread(LPTHREAD_START_ROUTINE run, void *argument);

#define EXTENSION(type, name) FUNCTION_AS(type, required_function(#name))
PROC required_function(const char *name);

/* How drivers report the error codes that WGL extensions define. */
#define EXTENSION_ERROR(code) (0xc0070000u | (code))
