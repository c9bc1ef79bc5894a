/* Text as editors save it. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Converts UTF-16 and UTF-32 of either byte order to UTF-8, and leaves other bytes as they are. A
 * byte-order mark is dropped, and a NUL becomes a space. The caller frees the string, which is NULL
 * for want of memory. */
char *encoding_decode(const uint8_t *bytes, size_t size);

bool encoding_is_utf8(const char *text);
