#include "winsys/config.h"

#include "base/limits.h"

#define RGB8                                                                                       \
    {                                                                                              \
        8, 8, 8, 0                                                                                 \
    }
#define RGBA8                                                                                      \
    {                                                                                              \
        8, 8, 8, 8                                                                                 \
    }
#define RGB565                                                                                     \
    {                                                                                              \
        5, 6, 5, 0                                                                                 \
    }

/* A double-buffered format and its single-buffered twin. */
#define PAIR(...)                                                                                  \
    {.double_buffered = true, __VA_ARGS__},                                                        \
    {                                                                                              \
        .double_buffered = false, __VA_ARGS__                                                      \
    }

#define EACH_DEPTH(...)                                                                            \
    PAIR(.depth_bits = DEPTH_BITS, .stencil_bits = STENCIL_BITS, __VA_ARGS__),                     \
        PAIR(.depth_bits = DEPTH_BITS, __VA_ARGS__), PAIR(.depth_bits = 16, __VA_ARGS__),          \
        PAIR(__VA_ARGS__)

#define FULL_DEPTH(...) PAIR(.depth_bits = DEPTH_BITS, .stencil_bits = STENCIL_BITS, __VA_ARGS__)

static const SurfaceFormat configs[] = {
    EACH_DEPTH(.color_bits = RGBA8),
    EACH_DEPTH(.color_bits = RGB8),
    EACH_DEPTH(.color_bits = RGB565),

    EACH_DEPTH(.color_bits = RGBA8, .accum_bits = 16),
    EACH_DEPTH(.color_bits = RGB8, .accum_bits = 16),
    EACH_DEPTH(.color_bits = RGB565, .accum_bits = 16),

    EACH_DEPTH(.color_index = true, .index_bits = INDEX_BITS),

    EACH_DEPTH(.color_bits = RGBA8, .samples = MULTISAMPLE_COUNT),
    EACH_DEPTH(.color_bits = RGB8, .samples = MULTISAMPLE_COUNT),
    EACH_DEPTH(.color_bits = RGB565, .samples = MULTISAMPLE_COUNT),
    FULL_DEPTH(.color_bits = RGBA8, .accum_bits = 16, .samples = MULTISAMPLE_COUNT),
};

int config_count(void)
{
    return COUNT_OF(configs);
}

const SurfaceFormat *config_at(int index)
{
    return &configs[index];
}

int config_color_bits(const SurfaceFormat *format)
{
    const uint8_t *bits = format->color_bits;

    return format->color_index ? format->index_bits : bits[0] + bits[1] + bits[2] + bits[3];
}

/* A context takes its buffers from whatever it is bound to, so we can forgive the mismatches that
 * other drivers forgive. Only the colour mode is built into it. */
bool config_is_compatible(const SurfaceFormat *context, const SurfaceFormat *surface)
{
    return context->color_index == surface->color_index;
}
