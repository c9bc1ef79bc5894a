/* What a client tells ways_in.py. */
#pragma once

#include <stdio.h>

/* Prints the renderer, a pixel that should be green, and the process's mappings. */
static inline int report(const void *renderer, unsigned long pixel)
{
    FILE *maps = fopen("/proc/self/maps", "r");

    printf("renderer: %s\npixel: %06lx\n", renderer ? (const char *)renderer : "none",
           pixel & 0xffffff);
    for (int letter; maps && (letter = getc(maps)) != EOF;)
        putchar(letter);

    return 0;
}
