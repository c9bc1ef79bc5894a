#include "pixel/elements.h"

#include "pixel/transfer.h"

#include <string.h>

static uint32_t load_word(const uint8_t *from, int size, bool swap_bytes)
{
    if (size == 1)
        return *from;

    if (size == 2) {
        uint16_t half;
        memcpy(&half, from, sizeof half);
        return swap_bytes ? __builtin_bswap16(half) : half;
    }

    uint32_t word;
    memcpy(&word, from, sizeof word);
    return swap_bytes ? __builtin_bswap32(word) : word;
}

static void store_word(uint8_t *to, int size, bool swap_bytes, uint32_t word)
{
    if (size == 1) {
        *to = (uint8_t)word;
    } else if (size == 2) {
        uint16_t half = swap_bytes ? __builtin_bswap16((uint16_t)word) : (uint16_t)word;
        memcpy(to, &half, sizeof half);
    } else {
        word = swap_bytes ? __builtin_bswap32(word) : word;
        memcpy(to, &word, sizeof word);
    }
}

/* Where one element lies in each group, and how its bits are to be taken. */
typedef struct {
    int offset, size, shift, bits;
    uint32_t max;
    bool is_float, is_signed, is_index;
} Field;

static Field find_field(const PixelEncoding *encoding, int element)
{
    const PixelType *type = encoding->type;
    GroupKind kind = encoding->format->kind;
    int bits = type->fields ? type->bits[element] : 8 * type->size;

    return (Field){
        .offset = type->fields ? 0 : element * type->size,
        .size = type->size,
        .shift = type->shift[element],
        .bits = bits,
        .max = UINT32_MAX >> (32 - bits),
        .is_float = type->name == GL_FLOAT,
        .is_signed = type->is_signed,
        .is_index = kind == GROUP_COLOR_INDEX || kind == GROUP_STENCIL ||
                    (kind == GROUP_DEPTH_STENCIL && element == 1),
    };
}

static double decode(const Field *field, uint32_t word)
{
    if (field->is_float) {
        float value;
        memcpy(&value, &word, sizeof value);
        return value;
    }
    if (field->is_signed) {
        int unused = 32 - field->bits;
        double value = (int32_t)(word << unused) >> unused;
        return field->is_index ? value : (2 * value + 1) / field->max;
    }

    double value = word >> field->shift & field->max;
    return field->is_index ? value : value / field->max;
}

static uint32_t encode(const Field *field, double value)
{
    if (field->is_float) {
        /* An index that wrapped below zero is negative again. */
        float single = field->is_index ? (float)(int32_t)(uint32_t)value : (float)value;
        uint32_t word;
        memcpy(&word, &single, sizeof word);
        return word;
    }
    if (field->is_index)
        return ((uint32_t)value & field->max >> field->is_signed) << field->shift;
    if (field->is_signed)
        return (uint32_t)(value * field->max / 2); /* (max * value - 1) / 2, rounded */

    return quantize(value, field->max) << field->shift;
}

static uint8_t bit_mask(const ClientImage *image, size_t bit)
{
    return (uint8_t)(image->encoding.lsb_first ? 1 << bit % 8 : 0x80 >> bit % 8);
}

void elements_read(const ClientImage *image, const uint8_t *row, int x, int count, Group *groups)
{
    const PixelEncoding *encoding = &image->encoding;
    ptrdiff_t stride = encoding->group_size;

    if (encoding->type->name == GL_BITMAP) {
        size_t bit = (size_t)image->first_bit + (size_t)x;
        for (int i = 0; i < count; i++, bit++)
            groups[i][0] = (row[bit / 8] & bit_mask(image, bit)) != 0;
        return;
    }

    for (int element = 0; element < encoding->format->elements; element++) {
        Field field = find_field(encoding, element);
        const uint8_t *from = row + x * stride + field.offset;

        for (int i = 0; i < count; i++) {
            uint32_t word = load_word(from + i * stride, field.size, encoding->swap_bytes);
            groups[i][element] = decode(&field, word);
        }
    }
}

static void write_bits(const ClientImage *image, uint8_t *row, int x, int count, Group *groups)
{
    size_t bit = (size_t)image->first_bit + (size_t)x;

    for (int i = 0; i < count; i++, bit++) {
        if ((uint32_t)groups[i][0] & 1)
            row[bit / 8] |= bit_mask(image, bit);
        else
            row[bit / 8] &= (uint8_t)~bit_mask(image, bit);
    }
}

static void write_packed(const PixelEncoding *encoding, uint8_t *to, int count, Group *groups)
{
    uint32_t words[GROUP_BATCH] = {0};
    int size = encoding->type->size;

    for (int element = 0; element < encoding->type->fields; element++) {
        Field field = find_field(encoding, element);
        for (int i = 0; i < count; i++)
            words[i] |= encode(&field, groups[i][element]);
    }
    for (int i = 0; i < count; i++, to += size)
        store_word(to, size, encoding->swap_bytes, words[i]);
}

void elements_write(const ClientImage *image, uint8_t *row, int x, int count, Group *groups)
{
    const PixelEncoding *encoding = &image->encoding;
    ptrdiff_t stride = encoding->group_size;

    if (encoding->type->name == GL_BITMAP) {
        write_bits(image, row, x, count, groups);
        return;
    }
    if (encoding->type->fields) {
        write_packed(encoding, row + x * stride, count, groups);
        return;
    }

    for (int element = 0; element < encoding->format->elements; element++) {
        Field field = find_field(encoding, element);
        uint8_t *to = row + x * stride + field.offset;

        for (int i = 0; i < count; i++) {
            uint32_t word = encode(&field, groups[i][element]);
            store_word(to + i * stride, field.size, encoding->swap_bytes, word);
        }
    }
}
