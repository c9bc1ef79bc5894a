/* Writes PNG files, uncompressed. It needs nothing else of the library, so the tools use it too. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { PNG_MAX_WIDTH = 8192 };

typedef struct {
    int width, height;
    /* Fills in `width` pixels of red, green and blue. Row 0 is the top one. */
    void (*read_row)(void *user, int row, uint8_t *rgb);
    bool (*write)(void *user, const void *bytes, size_t size);
    void *user;
} PngJob;

/* False if a write failed, or if the picture is empty or too wide. */
bool png_write(const PngJob *job);
