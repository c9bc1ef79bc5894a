/* Reads and writes the elements of groups of any type. This is the general path, in doubles. */
#pragma once

#include "pixel/client_image.h"

/* How many groups the general path holds at once, on the stack. */
enum { GROUP_BATCH = 64 };

typedef double Group[4];

/* Both work on `count` groups from group `x` of a row. Indices are whole numbers as they stand;
 * other elements are normalised as in GL 1.5, tables 2.9 and 4.7. */
void elements_read(const ClientImage *image, const uint8_t *row, int x, int count, Group *groups);
/* Indices must be in [0, 2^32), and other elements in [0, 1]. */
void elements_write(const ClientImage *image, uint8_t *row, int x, int count, Group *groups);
