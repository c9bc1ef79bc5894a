/* Reads a file that the library wrote during a test, and removes it. */
#pragma once

#include <stdio.h>

/* Returns its size, or 0 if it is not there. */
static inline size_t take_file(const char *path, void *bytes, size_t capacity)
{
    FILE *file = fopen(path, "rb");
    size_t size = file ? fread(bytes, 1, capacity, file) : 0;

    if (file)
        fclose(file);
    remove(path);
    return size;
}

static inline const char *take_log(const char *path)
{
    static char text[16384];

    text[take_file(path, text, sizeof text - 1)] = 0;
    return text;
}
