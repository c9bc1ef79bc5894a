/* Arithmetic on a vector of 0xAARRGGBB pixels. Each pixel stays in its lane, as two pairs of 16-bit
 * channels, so that unpacking takes no shuffle and pixels share their masks with depth. */
#pragma once

#include "simd/vector.h"

#define ALPHA_BYTE 0xff000000u

typedef struct {
    U16 blue_red, green_alpha;
} Channels;

ALWAYS_INLINE Channels channels_of(U32 pixels)
{
    return (Channels){(U16)pixels & 0xff, (U16)pixels >> 8};
}

ALWAYS_INLINE Channels channels_all(U16 value)
{
    return (Channels){value, value};
}

ALWAYS_INLINE Channels channels_of_alpha(U32 pixels)
{
    return channels_all(u16_from_top_bytes(pixels));
}

/* No channel may be above 255. */
ALWAYS_INLINE U32 pixels_of(Channels channels)
{
    return (U32)(channels.blue_red | channels.green_alpha << 8);
}

ALWAYS_INLINE Channels channels_invert(Channels a)
{
    return (Channels){a.blue_red ^ 0xff, a.green_alpha ^ 0xff};
}

ALWAYS_INLINE Channels channels_mul(Channels a, Channels b)
{
    return (Channels){a.blue_red * b.blue_red, a.green_alpha * b.green_alpha};
}

ALWAYS_INLINE Channels channels_add(Channels a, Channels b)
{
    return (Channels){a.blue_red + b.blue_red, a.green_alpha + b.green_alpha};
}

/* Rounded exactly, for up to 255 * 255. */
ALWAYS_INLINE U16 u16_over_255(U16 a)
{
    return u16_mul_high(a + 128, 257 + (U16){0});
}

ALWAYS_INLINE U32 pixels_over_255(Channels products)
{
    return pixels_of(
        (Channels){u16_over_255(products.blue_red), u16_over_255(products.green_alpha)});
}

ALWAYS_INLINE U32 pixels_scale(U32 pixels, Channels factor)
{
    return pixels_over_255(channels_mul(channels_of(pixels), factor));
}

ALWAYS_INLINE U32 pixels_mul(U32 a, U32 b)
{
    return pixels_scale(a, channels_of(b));
}

ALWAYS_INLINE U32 pixels_add(U32 a, U32 b)
{
    return (U32)u8_add_saturated((U8)a, (U8)b);
}

ALWAYS_INLINE U32 pixels_sub(U32 a, U32 b)
{
    return (U32)u8_sub_saturated((U8)a, (U8)b);
}

/* `from` at a weight of 0, `to` at 255. */
ALWAYS_INLINE U32 pixels_mix(U32 from, U32 to, Channels weight)
{
    return pixels_over_255(channels_add(channels_mul(channels_of(from), channels_invert(weight)),
                                        channels_mul(channels_of(to), weight)));
}

/* The bits of `bits` from `a`, and the others from `b`. */
ALWAYS_INLINE U32 pixels_merge(U32 bits, U32 a, U32 b)
{
    return b ^ ((a ^ b) & bits);
}

ALWAYS_INLINE U32 pixels_with_alpha(U32 rgb, U32 alpha)
{
    return pixels_merge(u32_splat(ALPHA_BYTE), alpha, rgb);
}

/* Clamps to [0, 1] and rounds to a byte. */
ALWAYS_INLINE U32 byte_from_unit(F32 value)
{
    return (U32)f32_round(f32_clamp(value, 0, 1) * 255.0f);
}

/* From the texels' fractions in 128ths. The rows are mixed in 8.7 bits, and the result in 8.6. */
ALWAYS_INLINE U16 filter_channels(const U16 texels[4], U16 across, I16 up)
{
    I16 lower = (I16)((texels[0] << 7) + (texels[1] - texels[0]) * across);
    I16 upper = (I16)((texels[2] << 7) + (texels[3] - texels[2]) * across);
    return (U16)((((lower + 64) >> 1) + i16_mul_high(upper - lower, up)) >> 6);
}

/* `texels` are the lower left, lower right, upper left and upper right. */
ALWAYS_INLINE U32 filter_bilinear(const U32 texels[4], I32 fraction_x, I32 fraction_y)
{
    U16 across = (U16)i16_from_lanes(fraction_x);
    I16 up = i16_from_lanes(fraction_y) << 8;

    U16 blue_red[4], green_alpha[4];
    UNROLLED
    for (int i = 0; i < 4; i++) {
        blue_red[i] = channels_of(texels[i]).blue_red;
        green_alpha[i] = channels_of(texels[i]).green_alpha;
    }
    return pixels_of((Channels){filter_channels(blue_red, across, up),
                                filter_channels(green_alpha, across, up)});
}

#ifndef HAS_NATIVE_BILINEAR
/* Filters the pair of texels at each address of `lower` with the pair at `upper`. */
ALWAYS_INLINE U32 load_bilinear(const Addresses *lower, const Addresses *upper, I32 fraction_x,
                                I32 fraction_y)
{
    U32 texels[4];
    load_pairs(lower, &texels[0], &texels[1]);
    load_pairs(upper, &texels[2], &texels[3]);
    return filter_bilinear(texels, fraction_x, fraction_y);
}
#endif
