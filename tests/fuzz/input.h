/* Turns a fuzzer's bytes into numbers. Past the end, every byte is 0. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define TAKE_FROM(input, array) ((array)[take_below(input, COUNT_OF(array))])

enum {
    MOST_EXTENT = 33,
    LARGEST_LEGAL = 8194, /* as the side of an image, with its border */
};

typedef struct {
    const uint8_t *next, *end;
} Input;

unsigned take(Input *input);
unsigned take_below(Input *input, size_t limit);
double take_real(Input *input);
/* From -1 to MOST_EXTENT. */
long long take_extent(Input *input);
/* Mostly an extent, but also the limits of the GL and of the integers. */
long long take_integer(Input *input);
