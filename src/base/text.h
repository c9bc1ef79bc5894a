/* Strings in buffers of a fixed size. Letter case is ASCII's, whatever the program's locale. */
#pragma once

#include "base/compiler.h"

#include <stdbool.h>
#include <stddef.h>

/* Both are false if the text had to be cut short. It always ends with a NUL. */
PRINTF_LIKE(3, 4) bool text_format(char *buffer, size_t size, const char *format, ...);
PRINTF_LIKE(3, 4) bool text_append(char *buffer, size_t size, const char *format, ...);

bool text_equals_any_case(const char *a, const char *b);
bool text_starts_any_case(const char *text, const char *start);

static inline bool text_is_digit(char letter)
{
    return letter >= '0' && letter <= '9';
}

static inline char text_lower(char letter)
{
    return (char)(letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter);
}

static inline char text_upper(char letter)
{
    return (char)(letter >= 'a' && letter <= 'z' ? letter - 'a' + 'A' : letter);
}
