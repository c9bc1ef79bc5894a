/* What a vector of fragments takes from its primitives. Blocks and tiny primitives both shade with
 * these, so their pixels are the same. */
#pragma once

#include "raster/kernels/tile.h"

/* Whose values the lanes hold: one primitive's, or those of a vector of the Setup. */
typedef struct {
    int index;
    bool is_by_lane;
} Owners;

ALWAYS_INLINE Owners one_owner(int primitive)
{
    return (Owners){primitive, false};
}

ALWAYS_INLINE U32 field_of(const Field *field, Owners owners)
{
    return owners.is_by_lane ? field->vector[owners.index] : u32_splat(field->u[owners.index]);
}

ALWAYS_INLINE F32 float_of(const Field *field, Owners owners)
{
    return owners.is_by_lane ? (F32)field->vector[owners.index] : f32_splat(field->f[owners.index]);
}

ALWAYS_INLINE F32 slope_at(const Slope *slope, Owners owners, F32 dx, F32 dy)
{
    return float_of(&slope->x, owners) * dx + float_of(&slope->y, owners) * dy;
}

ALWAYS_INLINE I32 depth_on_plane(F32 depth, F32 slope_x, F32 slope_y, F32 dx, F32 dy)
{
    return f32_round(f32_clamp(depth + (slope_x * dx + slope_y * dy), 0, MAX_DEPTH));
}

ALWAYS_INLINE I32 depth_at(const Setup *setup, Owners owners, F32 dx, F32 dy)
{
    return depth_on_plane(float_of(&setup->depth, owners), float_of(&setup->depth_slope.x, owners),
                          float_of(&setup->depth_slope.y, owners), dx, dy);
}

/* Of the second and third vertices. */
typedef struct {
    F32 second, third;
} Weights;

ALWAYS_INLINE Weights weights_at(const Setup *setup, Owners owners, bool has_perspective, F32 dx,
                                 F32 dy)
{
    Weights weights = {slope_at(&setup->shading.weight[0], owners, dx, dy),
                       slope_at(&setup->shading.weight[1], owners, dx, dy)};
    if (!has_perspective)
        return weights;

    F32 scale = 1.0f / (1.0f + slope_at(&setup->shading.divisor, owners, dx, dy));
    return (Weights){weights.second * scale, weights.third * scale};
}

ALWAYS_INLINE Weights batch_weights(const Tile *tile, int i)
{
    return (Weights){tile->weights[0][i], tile->weights[1][i]};
}

ALWAYS_INLINE F32 weigh_varying(const Varying *varying, Owners owners, Weights weights)
{
    return float_of(&varying->base, owners) +
           (float_of(&varying->rise[0], owners) * weights.second +
            float_of(&varying->rise[1], owners) * weights.third);
}

/* The value of a float attribute at a vector of a block's pixels. */
ALWAYS_INLINE F32 varying_at(const Tile *tile, const Varying *varying, int block, int vector)
{
    return weigh_varying(varying, one_owner(tile->blocks[block].primitive),
                         batch_weights(tile, block * BLOCK_VECTORS + vector));
}

ALWAYS_INLINE U16 weigh_channels(const Varying *varying, Owners owners, I16 second, I16 third)
{
    I16 value = (I16)field_of(&varying->base, owners);
    value =
        i16_add_saturated(value, i16_mul_high((I16)field_of(&varying->rise[0], owners), second));
    value = i16_add_saturated(value, i16_mul_high((I16)field_of(&varying->rise[1], owners), third));
    return (U16)i16_min(i16_max(value >> 6, (I16){0}), 255 + (I16){0});
}

/* `which` is 0 for the primary colour, and 1 for the secondary. */
ALWAYS_INLINE U32 weigh_color(const Setup *setup, int which, Owners owners, Weights weights)
{
    I16 second = i16_from_lanes(f32_round(weights.second * 0x1p15f));
    I16 third = i16_from_lanes(f32_round(weights.third * 0x1p15f));
    return pixels_of((Channels){weigh_channels(&setup->colors[which][0], owners, second, third),
                                weigh_channels(&setup->colors[which][1], owners, second, third)});
}

ALWAYS_INLINE U32 sum_colors(U32 primary, U32 secondary)
{
    return pixels_add(primary, secondary & ~ALPHA_BYTE);
}

/* The power of 2 that the factor is, or in linear fog the factor itself. */
ALWAYS_INLINE F32 fog_exponent(const FogProgram *fog, F32 coordinate)
{
    F32 distance = (F32)((I32)coordinate & (fog->from_depth ? INT32_MAX : -1));
    F32 scaled = distance * fog->scale;
    if (fog->mode == GL_LINEAR)
        return scaled + fog->bias;
    return fog->mode == GL_EXP ? scaled : -(scaled * scaled);
}

ALWAYS_INLINE F32 fog_factor(const FogProgram *fog, F32 exponent)
{
    return fog->mode == GL_LINEAR ? exponent : f32_exp2(exponent);
}

ALWAYS_INLINE U32 fogged_color(const FogProgram *fog, F32 factor, U32 color)
{
    U16 weight = (U16)i16_from_lanes((I32)byte_from_unit(factor));
    return pixels_mix(u32_splat(fog->color), color,
                      (Channels){weight, (U16)((U32)weight | 0x00ff0000)});
}
