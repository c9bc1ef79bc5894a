#include "base/text.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

bool text_format(char *buffer, size_t size, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(buffer, size, format, arguments);
    va_end(arguments);

    return length >= 0 && (size_t)length < size;
}

bool text_append(char *buffer, size_t size, const char *format, ...)
{
    size_t used = strlen(buffer);

    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(buffer + used, size - used, format, arguments);
    va_end(arguments);

    return length >= 0 && (size_t)length < size - used;
}

bool text_starts_any_case(const char *text, const char *start)
{
    for (; *start; text++, start++) {
        if (text_lower(*text) != text_lower(*start))
            return false;
    }
    return true;
}

bool text_equals_any_case(const char *a, const char *b)
{
    return strlen(a) == strlen(b) && text_starts_any_case(a, b);
}
