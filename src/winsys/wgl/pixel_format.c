#include "winsys/wgl/pixel_format.h"

#include "base/limits.h"
#include "winsys/config.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    uint8_t pixel_bits;
    uint8_t color_bits[4];
} BitmapDepth;

/* Each comes without and with an accumulation buffer. */
static const BitmapDepth bitmap_depths[] = {{24, {8, 8, 8}}, {16, {5, 5, 5}}, {8, {3, 3, 2}}};
enum { BITMAP_FORMAT_COUNT = 2 * COUNT_OF(bitmap_depths) };

int pixel_format_count(void)
{
    return config_count() + BITMAP_FORMAT_COUNT;
}

bool pixel_format_exists(int index)
{
    return index >= 1 && index <= pixel_format_count();
}

/* Shifts are those of a DIB's pixel, but for Windows's 8-bit convention, where red is lowest. */
static void describe_channels(PIXELFORMATDESCRIPTOR *descriptor, const uint8_t bits[4])
{
    bool red_is_lowest = descriptor->cColorBits == 8;

    descriptor->cRedBits = bits[0];
    descriptor->cGreenBits = bits[1];
    descriptor->cBlueBits = bits[2];
    descriptor->cAlphaBits = bits[3];

    descriptor->cRedShift = red_is_lowest ? 0 : bits[2] + bits[1];
    descriptor->cGreenShift = red_is_lowest ? bits[0] : bits[2];
    descriptor->cBlueShift = red_is_lowest ? bits[0] + bits[1] : 0;
    descriptor->cAlphaShift = bits[3] ? bits[0] + bits[1] + bits[2] : 0;
}

/* PFD_GENERIC_FORMAT stays clear, because games and toolkits reject it. */
static PixelFormat describe(const SurfaceFormat *surface, int pixel_bits, DWORD flags)
{
    PIXELFORMATDESCRIPTOR descriptor = {
        .nSize = sizeof descriptor,
        .nVersion = 1,
        .dwFlags = flags | PFD_SUPPORT_OPENGL | (pixel_bits == 8 ? PFD_NEED_PALETTE : 0),
        .iPixelType = surface->color_index ? PFD_TYPE_COLORINDEX : PFD_TYPE_RGBA,
        .cColorBits = (BYTE)pixel_bits,
        .cAccumBits = 4 * surface->accum_bits,
        .cAccumRedBits = surface->accum_bits,
        .cAccumGreenBits = surface->accum_bits,
        .cAccumBlueBits = surface->accum_bits,
        .cAccumAlphaBits = surface->accum_bits,
        .cDepthBits = surface->depth_bits,
        .cStencilBits = surface->stencil_bits,
        .iLayerType = PFD_MAIN_PLANE,
    };

    describe_channels(&descriptor, surface->color_bits);
    return (PixelFormat){*surface, descriptor};
}

static PixelFormat config_format(const SurfaceFormat *config)
{
    int color_bits = config_color_bits(config);
    DWORD flags = PFD_DRAW_TO_WINDOW;

    if (config->double_buffered)
        flags |= PFD_DOUBLEBUFFER | PFD_SWAP_COPY | PFD_SUPPORT_COMPOSITION;
    else if (!config->samples)
        flags |= PFD_DRAW_TO_BITMAP | PFD_SUPPORT_GDI;

    return describe(config, color_bits > 16 ? 32 : color_bits, flags);
}

static PixelFormat bitmap_format(int number)
{
    const BitmapDepth *depth = &bitmap_depths[number / 2];
    SurfaceFormat surface = {
        .depth_bits = DEPTH_BITS,
        .stencil_bits = STENCIL_BITS,
        .accum_bits = number % 2 ? 16 : 0,
    };

    memcpy(surface.color_bits, depth->color_bits, sizeof surface.color_bits);
    return describe(&surface, depth->pixel_bits, PFD_DRAW_TO_BITMAP | PFD_SUPPORT_GDI);
}

PixelFormat pixel_format_at(int index)
{
    return index <= config_count() ? config_format(config_at(index - 1))
                                   : bitmap_format(index - 1 - config_count());
}

int WINAPI wglDescribePixelFormat(HDC dc, int index, UINT size, PIXELFORMATDESCRIPTOR *descriptor)
{
    (void)dc;
    if (!descriptor || size == 0)
        return pixel_format_count();
    if (!pixel_format_exists(index) || size < sizeof *descriptor)
        return fail(ERROR_INVALID_PARAMETER);

    *descriptor = pixel_format_at(index).descriptor;
    return pixel_format_count();
}

/* How far a format is from a request. Each kind of fault outweighs all of those below it. */
enum {
    WRONG_TARGET = 1 << 28,
    WRONG_PIXEL_TYPE = 1 << 27,
    WRONG_BUFFERING = 1 << 26,
    MISSING_BUFFER = 1 << 22,
    MISSING_COLOR_BIT = 1 << 14,
    SPARE_COLOR_BIT = 1 << 12,
    MISSING_DEPTH_BIT = 1 << 5,
    SPARE_BUFFER = 1 << 4,
    SPARE_DEPTH_BIT = 1,
};

static int buffer_distance(int wanted_bits, int bits)
{
    if (wanted_bits && !bits)
        return MISSING_BUFFER;
    return bits && !wanted_bits ? SPARE_BUFFER : 0;
}

static int size_distance(int wanted_bits, int bits, int missing_bit, int spare_bit)
{
    return abs(wanted_bits - bits) * (bits < wanted_bits ? missing_bit : spare_bit);
}

static int flag_distance(DWORD wanted, DWORD flags)
{
    /* A request that names no target is for a window. */
    DWORD targets = wanted & (PFD_DRAW_TO_WINDOW | PFD_DRAW_TO_BITMAP);
    int distance = (targets ? targets : PFD_DRAW_TO_WINDOW) & ~flags ? WRONG_TARGET : 0;

    /* GDI cannot draw to a back buffer, so with no word on buffering it means one buffer. */
    bool either = (wanted & PFD_DOUBLEBUFFER_DONTCARE) && !(wanted & PFD_SUPPORT_GDI);
    if (!either && ((wanted ^ flags) & PFD_DOUBLEBUFFER))
        distance += WRONG_BUFFERING;
    return distance;
}

/* Only PFD_DEPTH_DONTCARE lets a format without a depth buffer be chosen. */
static int depth_distance(const PIXELFORMATDESCRIPTOR *wanted, int bits)
{
    if (wanted->dwFlags & PFD_DEPTH_DONTCARE)
        return buffer_distance(0, bits);
    if (!bits)
        return MISSING_BUFFER;

    int wanted_bits = wanted->cDepthBits ? MIN(wanted->cDepthBits, DEPTH_BITS) : DEPTH_BITS;
    return size_distance(wanted_bits, bits, MISSING_DEPTH_BIT, SPARE_DEPTH_BIT);
}

static int distance(const PIXELFORMATDESCRIPTOR *wanted, const PIXELFORMATDESCRIPTOR *format)
{
    int color_bits = wanted->cColorBits ? MIN(wanted->cColorBits, 32) : 32;
    int accum_bits = wanted->cAccumBits | wanted->cAccumRedBits | wanted->cAccumGreenBits |
                     wanted->cAccumBlueBits | wanted->cAccumAlphaBits;
    bool wants_index = wanted->iPixelType == PFD_TYPE_COLORINDEX;

    return flag_distance(wanted->dwFlags, format->dwFlags) +
           (wants_index != (format->iPixelType == PFD_TYPE_COLORINDEX) ? WRONG_PIXEL_TYPE : 0) +
           size_distance(color_bits, format->cColorBits, MISSING_COLOR_BIT, SPARE_COLOR_BIT) +
           buffer_distance(wanted->cAlphaBits, format->cAlphaBits) +
           buffer_distance(wanted->cStencilBits, format->cStencilBits) +
           buffer_distance(accum_bits, format->cAccumBits) +
           depth_distance(wanted, format->cDepthBits);
}

int WINAPI wglChoosePixelFormat(HDC dc, const PIXELFORMATDESCRIPTOR *wanted)
{
    (void)dc;
    if (!wanted)
        return fail(ERROR_INVALID_PARAMETER);

    int best = 0;
    int best_distance = INT_MAX;
    for (int index = 1; index <= pixel_format_count(); index++) {
        PixelFormat format = pixel_format_at(index);
        int this_distance = distance(wanted, &format.descriptor);

        if (!format.surface.samples && this_distance < best_distance) {
            best = index;
            best_distance = this_distance;
        }
    }
    return best;
}
