#include "base/settings/encoding.h"

#include "base/compiler.h"
#include "base/memory.h"

#include <string.h>

enum { REPLACEMENT_CHARACTER = 0xfffd };

typedef struct {
    const char *mark;
    size_t mark_size;
    size_t unit_size;
    bool big_endian;
} Encoding;

/* UTF-32's little-endian mark starts with UTF-16's, so it comes first. */
static const Encoding marked_encodings[] = {
    {"\xff\xfe\0\0", 4, 4, false}, {"\0\0\xfe\xff", 4, 4, true},  {"\xff\xfe", 2, 2, false},
    {"\xfe\xff", 2, 2, true},      {"\xef\xbb\xbf", 3, 1, false},
};

static Encoding detect(const uint8_t *bytes, size_t size)
{
    for (size_t i = 0; i < COUNT_OF(marked_encodings); i++) {
        const Encoding *encoding = &marked_encodings[i];

        if (size >= encoding->mark_size && memcmp(bytes, encoding->mark, encoding->mark_size) == 0)
            return *encoding;
    }

    /* Any useful first character is ASCII, so in UTF-16 one of its bytes is 0. */
    bool is_wide = size >= 2 && (bytes[0] == 0) != (bytes[1] == 0);
    return (Encoding){.unit_size = is_wide ? 2 : 1, .big_endian = is_wide && bytes[0] == 0};
}

static uint32_t read_unit(const uint8_t *bytes, const Encoding *encoding)
{
    uint32_t unit = 0;

    for (size_t i = 0; i < encoding->unit_size; i++)
        unit = unit << 8 | bytes[encoding->big_endian ? i : encoding->unit_size - 1 - i];
    return unit ? unit : ' ';
}

static char *write_utf8(char *out, uint32_t code)
{
    static const uint8_t leading_bits[] = {0x00, 0xc0, 0xe0, 0xf0};

    if (code > 0x10ffff || (code >= 0xd800 && code < 0xe000))
        code = REPLACEMENT_CHARACTER;

    int following = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    *out++ = (char)(leading_bits[following] | code >> (6 * following));
    while (following-- > 0)
        *out++ = (char)(0x80 | (code >> (6 * following) & 0x3f));
    return out;
}

char *encoding_decode(const uint8_t *bytes, size_t size)
{
    const Encoding encoding = detect(bytes, size);
    const size_t step = encoding.unit_size;
    char *text = memory_alloc_array(size + 1, 2);
    char *out = text;

    for (size_t at = encoding.mark_size; text && at + step <= size; at += step) {
        uint32_t code = read_unit(bytes + at, &encoding);
        uint32_t next = at + 2 * step <= size ? read_unit(bytes + at + step, &encoding) : 0;

        if (code >> 10 == 0xd800 >> 10 && next >> 10 == 0xdc00 >> 10) {
            code = 0x10000 + ((code & 0x3ff) << 10 | (next & 0x3ff));
            at += step;
        }

        if (step == 1)
            *out++ = (char)code;
        else
            out = write_utf8(out, code);
    }
    return text;
}

bool encoding_is_utf8(const char *text)
{
    const uint8_t *at = (const uint8_t *)text;

    while (*at) {
        uint8_t first = *at++;

        if (first >= 0x80 && (first < 0xc2 || first > 0xf4))
            return false;
        for (int left = (first >= 0xc2) + (first >= 0xe0) + (first >= 0xf0); left > 0; left--) {
            if ((*at++ & 0xc0) != 0x80)
                return false;
        }
    }
    return true;
}
