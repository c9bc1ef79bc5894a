/* The direct conversions of pixel/rows.h, and its other work on rows. */
#include "pixel/rows.h"

#include "pixel/kernels/quad.h"
#include "simd/types.h"

/* Converts four groups. */
typedef void QuadConverter(const PixelEncoding *encoding, uint8_t *to, const uint8_t *from);

ALWAYS_INLINE void convert_row(QuadConverter *convert, size_t to_size, size_t from_size,
                               const PixelEncoding *encoding, uint8_t *to, const uint8_t *from,
                               int count)
{
    if (count < QUAD) {
        uint8_t in[QUAD * sizeof(Quad)] = {0};
        uint8_t out[QUAD * sizeof(Quad)];

        memcpy(in, from, from_size * (size_t)count);
        convert(encoding, out, in);
        memcpy(to, out, to_size * (size_t)count);
        return;
    }

    /* The last quad may overlap the one before it. */
    size_t last = (size_t)count - QUAD;
#pragma GCC unroll 2
    for (size_t i = 0; i < last; i += QUAD)
        convert(encoding, to + i * to_size, from + i * from_size);
    convert(encoding, to + last * to_size, from + last * from_size);
}

/* Defines the RowConverter `name`. The block that follows converts four groups. */
#define ROW_CONVERTER(name, to_size, from_size)                                                    \
    ALWAYS_INLINE QuadConverter name##_quad;                                                       \
    static void name(const PixelEncoding *encoding, void *to, const void *from, int count)         \
    {                                                                                              \
        convert_row(name##_quad, to_size, from_size, encoding, to, from, count);                   \
    }                                                                                              \
    ALWAYS_INLINE void name##_quad(__attribute__((unused)) const PixelEncoding *encoding,          \
                                   uint8_t *to, const uint8_t *from)

static void copy_words(const PixelEncoding *encoding, void *to, const void *from, int count)
{
    memcpy(to, from, (size_t)count * (size_t)encoding->group_size);
}

ROW_CONVERTER(swap_red_and_blue, 4, 4)
{
    quad_store(to, quad_swap_red_and_blue(quad_load(from)));
}

ROW_CONVERTER(reverse_channels, 4, 4)
{
    Quad quad = quad_swap_red_and_blue(quad_load(from));
    quad_store(to, quad << 8 | quad >> 24);
}

ROW_CONVERTER(unpack_abgr, 4, 4)
{
    Quad quad = quad_load(from);
    quad_store(to, quad >> 8 | quad << 24);
}

ALWAYS_INLINE Quad load_triples(const uint8_t *from)
{
    QuadPairs low = (QuadPairs)quad_load_bytes(from, 8);
    QuadPairs high = (QuadPairs)quad_load_bytes(from + 4, 8) >> 16;
    QuadPairs pairs = __builtin_shufflevector(low, high, 0, 2);

    return (Quad)((pairs & 0xffffff) | (pairs << 8 & 0xffffffff00000000)) | OPAQUE_BLACK;
}

ALWAYS_INLINE void store_triples(uint8_t *to, Quad quad)
{
    QuadPairs pairs = ((QuadPairs)quad & 0xffffff) | ((QuadPairs)quad >> 8 & 0xffffff000000);
    uint64_t low = pairs[0] | pairs[1] << 48;
    uint32_t high = (uint32_t)(pairs[1] >> 16);

    memcpy(to, &low, sizeof low);
    memcpy(to + sizeof low, &high, sizeof high);
}

ROW_CONVERTER(unpack_bgr, 4, 3)
{
    quad_store(to, load_triples(from));
}

ROW_CONVERTER(unpack_rgb, 4, 3)
{
    quad_store(to, quad_swap_red_and_blue(load_triples(from)));
}

ROW_CONVERTER(pack_bgr, 3, 4)
{
    store_triples(to, quad_load(from));
}

ROW_CONVERTER(pack_rgb, 3, 4)
{
    store_triples(to, quad_swap_red_and_blue(quad_load(from)));
}

/* Each of four bytes, four times over. */
ALWAYS_INLINE Quad load_spread_bytes(const uint8_t *from)
{
    Quad bytes = quad_load_bytes(from, 4);
    Quad doubled = quad_zip_bytes(bytes, bytes);

    return quad_zip_halves(doubled, doubled);
}

ROW_CONVERTER(unpack_luminance, 4, 1)
{
    quad_store(to, load_spread_bytes(from) | OPAQUE_BLACK);
}

ROW_CONVERTER(unpack_alpha, 4, 1)
{
    quad_store(to, load_spread_bytes(from) & OPAQUE_BLACK);
}

ROW_CONVERTER(unpack_index, 4, 1)
{
    quad_store(to, load_spread_bytes(from) & 0xff);
}

ROW_CONVERTER(unpack_luminance_alpha, 4, 2)
{
    Quad pairs = quad_load_bytes(from, 8);
    QuadHalves luminance = (QuadHalves)pairs & 0xff;

    quad_store(to, quad_zip_halves((Quad)(luminance | luminance << 8), pairs));
}

ROW_CONVERTER(unpack_packed_short, 4, 2)
{
    /* By a field's bits: (field * factor + term) >> 6 is the nearest byte to its value. */
    static const struct {
        uint16_t factor, term;
    } widen[] = {[1] = {255 << 6, 0}, [4] = {17 << 6, 0}, [5] = {527, 23}, [6] = {259, 33}};
    const PixelType *type = encoding->type;
    Quad words = quad_zip_halves(quad_load_bytes(from, 8), (Quad){0});
    Quad color = (Quad){0} | (type->fields == 3 ? OPAQUE_BLACK : 0);

    for (int i = 0; i < type->fields; i++) {
        int bits = type->bits[i];
        Quad field = words >> type->shift[i] & ((1U << bits) - 1);
        Quad byte = ((Quad)((QuadHalves)field * widen[bits].factor) + widen[bits].term) >> 6;

        color |= byte << channel_shift(encoding->format->channel[i]);
    }
    quad_store(to, color);
}

/* Every lane must be below 256. */
ALWAYS_INLINE void store_bytes(uint8_t *to, Quad quad)
{
    QuadPairs pairs = (QuadPairs)quad | (QuadPairs)quad >> 24;
    uint32_t word = (uint16_t)pairs[0] | (uint32_t)pairs[1] << 16;

    memcpy(to, &word, sizeof word);
}

ROW_CONVERTER(pack_channel, 1, 4)
{
    store_bytes(to, quad_load(from) >> channel_shift(encoding->format->channel[0]) & 0xff);
}

ROW_CONVERTER(pack_index, 1, 4)
{
    store_bytes(to, quad_load(from) & 0xff);
}

ROW_CONVERTER(pack_luminance, 1, 4)
{
    Quad color = quad_load(from);
    Quad sum = (color & 0xff) + (color >> 8 & 0xff) + (color >> 16 & 0xff);

    store_bytes(to, (sum | (Quad)(sum > 0xff)) & 0xff);
}

ALWAYS_INLINE Quad normalize(Quad whole, float max)
{
    return (Quad)(__builtin_convertvector((QuadIntegers)whole, QuadFloats) / max);
}

/* As quantize does, and so in doubles. */
ALWAYS_INLINE Quad floats_to_bytes(Quad bits)
{
    typedef double Doubles __attribute__((vector_size(32)));
    Quad above_zero = (Quad)((QuadFloats)bits > 0);
    Quad above_one = (Quad)((QuadFloats)bits > 1);
    Doubles inside = __builtin_convertvector((QuadFloats)(bits & above_zero & ~above_one), Doubles);

    return (Quad) __builtin_convertvector(inside * 255 + 0.5, QuadIntegers) | (above_one & 0xff);
}

/* Converts `count` quads of floats to as many bytes as they have lanes. */
ALWAYS_INLINE void narrow_floats(uint8_t *bytes, const uint8_t *from, size_t count)
{
#pragma GCC unroll 4
    for (size_t i = 0; i < count; i++)
        store_bytes(bytes + i * QUAD, floats_to_bytes(quad_load(from + i * sizeof(Quad))));
}

ALWAYS_INLINE void widen_bytes(uint8_t *to, const uint8_t *bytes, size_t count)
{
#pragma GCC unroll 4
    for (size_t i = 0; i < count; i++)
        quad_store(to + i * sizeof(Quad),
                   normalize(load_spread_bytes(bytes + i * QUAD) & 0xff, 255));
}

/* Colours in floats go by way of the same format in bytes. */
#define FLOAT_UNPACKER(name, components, unpack_bytes)                                             \
    ROW_CONVERTER(name, 4, (components) * sizeof(float))                                           \
    {                                                                                              \
        uint8_t bytes[(components)*QUAD];                                                          \
        narrow_floats(bytes, from, components);                                                    \
        unpack_bytes##_quad(encoding, to, bytes);                                                  \
    }
#define FLOAT_PACKER(name, components, pack_bytes)                                                 \
    ROW_CONVERTER(name, (components) * sizeof(float), 4)                                           \
    {                                                                                              \
        uint8_t bytes[(components)*QUAD];                                                          \
        pack_bytes##_quad(encoding, bytes, from);                                                  \
        widen_bytes(to, bytes, components);                                                        \
    }

FLOAT_UNPACKER(unpack_rgba_float, 4, swap_red_and_blue)
FLOAT_UNPACKER(unpack_rgb_float, 3, unpack_rgb)
FLOAT_UNPACKER(unpack_luminance_float, 1, unpack_luminance)
FLOAT_PACKER(pack_rgba_float, 4, swap_red_and_blue)
FLOAT_PACKER(pack_rgb_float, 3, pack_rgb)

ROW_CONVERTER(pack_depth_float, 4, 4)
{
    quad_store(to, normalize(quad_load(from) >> 8, MAX_DEPTH_VALUE));
}

static const DirectPath paths[] = {
    {GL_RGBA, GL_UNSIGNED_BYTE, swap_red_and_blue, swap_red_and_blue},
    {GL_RGB, GL_UNSIGNED_BYTE, unpack_rgb, pack_rgb},
    {GL_BGRA, GL_UNSIGNED_BYTE, copy_words, copy_words},
    {GL_BGR, GL_UNSIGNED_BYTE, unpack_bgr, pack_bgr},
    {GL_LUMINANCE, GL_UNSIGNED_BYTE, unpack_luminance, pack_luminance},
    {GL_ALPHA, GL_UNSIGNED_BYTE, unpack_alpha, pack_channel},
    {GL_LUMINANCE_ALPHA, GL_UNSIGNED_BYTE, unpack_luminance_alpha, NULL},
    {GL_BGRA, GL_UNSIGNED_INT_8_8_8_8_REV, copy_words, copy_words},
    {GL_RGBA, GL_UNSIGNED_INT_8_8_8_8_REV, swap_red_and_blue, swap_red_and_blue},
    {GL_BGRA, GL_UNSIGNED_INT_8_8_8_8, reverse_channels, reverse_channels},
    {GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, unpack_abgr, NULL},
    {GL_ABGR_EXT, GL_UNSIGNED_BYTE, unpack_abgr, NULL},
    {GL_RED, GL_UNSIGNED_BYTE, NULL, pack_channel},
    {GL_GREEN, GL_UNSIGNED_BYTE, NULL, pack_channel},
    {GL_BLUE, GL_UNSIGNED_BYTE, NULL, pack_channel},
    {GL_COLOR_INDEX, GL_UNSIGNED_BYTE, unpack_index, pack_index},
    {GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, unpack_index, pack_index},
    {GL_RGBA, GL_FLOAT, unpack_rgba_float, pack_rgba_float},
    {GL_RGB, GL_FLOAT, unpack_rgb_float, pack_rgb_float},
    {GL_LUMINANCE, GL_FLOAT, unpack_luminance_float, NULL},
    {GL_DEPTH_COMPONENT, GL_FLOAT, NULL, pack_depth_float},
    {GL_DEPTH_STENCIL_EXT, GL_UNSIGNED_INT_24_8_EXT, copy_words, copy_words},
};

static void unpack_bitmap(const ClientImage *bitmap, Rect area, uint32_t *to)
{
    static const uint32_t bit_orders[2][8] = {{128, 64, 32, 16, 8, 4, 2, 1},
                                              {1, 2, 4, 8, 16, 32, 64, 128}};
    const uint32_t *masks = bit_orders[bitmap->encoding.lsb_first];
    const Quad first_masks = quad_load(masks);
    const Quad last_masks = quad_load(masks + QUAD);
    const size_t start = (size_t)bitmap->first_bit + (size_t)area.x0;

    for (int y = area.y0; y < area.y1; y++) {
        const uint8_t *from = client_image_row(bitmap, y, 0) + start / 8;
        int count = area.x1 - area.x0;

        if (start % 8) {
            for (size_t i = start % 8; i < 8 && count > 0; i++, count--)
                *to++ = *from & masks[i];
            from++;
        }
        for (; count >= 8; count -= 8, to += 8) {
            Quad byte = (Quad){0} | *from++;

            quad_store(to, byte & first_masks);
            quad_store(to + QUAD, byte & last_masks);
        }
        for (int i = 0; i < count; i++)
            *to++ = *from & masks[i];
    }
}

ALWAYS_INLINE Quad reduce_quad(Reduction reduction, Quad color)
{
    Quad kept = (color & reduction.kept) | reduction.set;
    if (!reduction.red)
        return kept;

    Quad red = color & 0xff0000;
    red |= red << 8;
    return kept | ((red | red >> 16) & reduction.red);
}

static void reduce(Reduction reduction, uint32_t *colors, int count)
{
    int i = 0;

    for (; i + QUAD <= count; i += QUAD)
        quad_store(colors + i, reduce_quad(reduction, quad_load(colors + i)));
    for (; i < count; i++)
        colors[i] = reduce_quad(reduction, (Quad){colors[i]})[0];
}

/* Adds neighbours among eight pixels, keeping the even and the odd channels apart. */
ALWAYS_INLINE void add_pairs(const uint32_t *pixels, Quad *even, Quad *odd)
{
    Quad first = quad_load(pixels);
    Quad second = quad_load(pixels + QUAD);
    Quad left = __builtin_shufflevector(first, second, 0, 2, 4, 6);
    Quad right = __builtin_shufflevector(first, second, 1, 3, 5, 7);

    *even += (left & 0x00ff00ff) + (right & 0x00ff00ff);
    *odd += (Quad)(((QuadHalves)left >> 8) + ((QuadHalves)right >> 8));
}

static int average_squares(uint32_t *to, const uint32_t *lower, const uint32_t *upper, int count)
{
    ptrdiff_t x = 0;

    for (; x + QUAD <= count; x += QUAD) {
        Quad even = (Quad){0} + 0x00020002;
        Quad odd = even;

        add_pairs(lower + 2 * x, &even, &odd);
        add_pairs(upper + 2 * x, &even, &odd);
        quad_store(to + x, (even >> 2 & 0x00ff00ff) | (odd << 6 & 0xff00ff00));
    }
    return (int)x;
}

const RowKernels KERNEL_NAME(chosen_rows) = {
    .paths = paths,
    .path_count = COUNT_OF(paths),
    .unpack_packed_short = unpack_packed_short,
    .unpack_bitmap = unpack_bitmap,
    .reduce = reduce,
    .average_squares = average_squares,
};
