#include "pixel/direct.h"

#include "base/settings.h"
#include "pixel/quad.h"
#include "pixel/transfer.h"

/* Converts four groups. */
typedef void QuadConverter(const PixelEncoding *encoding, uint8_t *to, const uint8_t *from);

ALWAYS_INLINE void convert_row(QuadConverter *convert, size_t to_size, size_t from_size,
                               const PixelEncoding *encoding, uint8_t *to, const uint8_t *from,
                               int count)
{
    if (count < QUAD) {
        uint8_t in[sizeof(Quad)] = {0};
        uint8_t out[sizeof(Quad)];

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

ROW_CONVERTER(pack_depth_float, 4, 4)
{
    typedef int32_t Integers __attribute__((vector_size(16)));
    typedef float Floats __attribute__((vector_size(16)));
    Floats depth = __builtin_convertvector((Integers)(quad_load(from) >> 8), Floats);

    quad_store(to, (Quad)(depth / (float)MAX_DEPTH_VALUE));
}

static const struct {
    GLenum format, type;
    RowConverter *unpack, *pack;
} paths[] = {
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
    {GL_DEPTH_COMPONENT, GL_FLOAT, NULL, pack_depth_float},
    {GL_DEPTH_STENCIL_EXT, GL_UNSIGNED_INT_24_8_EXT, copy_words, copy_words},
};

static RowConverter *find_path(const PixelEncoding *encoding, bool unpack)
{
    const PixelFormat *format = encoding->format;
    const PixelType *type = encoding->type;
    bool has_gaps = !type->fields && encoding->group_size != type->size * format->elements;

    if (encoding->swap_bytes || has_gaps || !settings()->fast_paths)
        return NULL;
    if (unpack && type->fields && type->size == 2)
        return unpack_packed_short;

    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        if (paths[i].format == format->name && paths[i].type == type->name)
            return unpack ? paths[i].unpack : paths[i].pack;
    }
    return NULL;
}

RowConverter *direct_unpacker(const PixelEncoding *encoding)
{
    return find_path(encoding, true);
}

RowConverter *direct_packer(const PixelEncoding *encoding)
{
    return find_path(encoding, false);
}
