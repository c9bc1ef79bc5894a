/* What the demo, the benchmark and the command need of the system: one context, in a window or
 * without a display, through whichever GL library the program was started with. */
#pragma once

#ifdef _WIN32
#include <windows.h>
#endif

#include <GL/gl.h>
#include <GL/glext.h>
#include <stdbool.h>
#include <stddef.h>

/* Both make the context current. It has 8 bits a channel, depth and stencil. */
bool app_open_window(const char *title, int width, int height);
/* Needs a library with the OSMesa API. */
bool app_open_headless(int width, int height);

void app_swap(void);
/* Handles the window's events, and gives its size. False once the user has closed it. */
bool app_poll(int *width, int *height);

typedef void (*AppFunction)(void);

/* A GL function beyond 1.1. */
AppFunction app_function(const char *name);
/* An export of the GL library, or NULL. */
AppFunction app_export(const char *name);

double app_seconds(void);

/* Saves the lower left corner of the read buffer. Each pixel of the PNG is the mean of a square of
 * `shrink` by `shrink`. Prints the cause of a failure. */
bool app_save_picture(const char *path, int width, int height, int shrink);

/* As calloc, but ends the program if there is no memory. */
void *app_alloc(size_t count, size_t size);

/* Reads "640x480". */
bool app_parse_size(const char *text, int largest, int *width, int *height);
