/* WGL_ARB_pixel_format, with the attributes of WGL_ARB_pbuffer and WGL_ARB_multisample. */
#include "base/fpu.h"
#include "base/limits.h"
#include "base/log.h"
#include "winsys/wgl/pixel_format.h"
#include "winsys/wgl/target.h"

typedef enum { UNKNOWN, IGNORED, BOOLEAN_MATCH, EXACT, MINIMUM } MatchRule;

typedef struct {
    MatchRule rule;
    int value;
} Attribute;

static Attribute attribute_of(const PixelFormat *format, int name)
{
    const PIXELFORMATDESCRIPTOR *pfd = &format->descriptor;
    bool is_index = format->surface.color_index;
    bool is_double = format->surface.double_buffered;
    bool for_windows = pfd->dwFlags & PFD_DRAW_TO_WINDOW;

    const struct {
        int name;
        Attribute attribute;
    } table[] = {
        {WGL_NUMBER_PIXEL_FORMATS_ARB, {IGNORED, pixel_format_count()}},
        {WGL_DRAW_TO_WINDOW_ARB, {BOOLEAN_MATCH, for_windows}},
        {WGL_DRAW_TO_PBUFFER_ARB, {BOOLEAN_MATCH, for_windows}},
        {WGL_DRAW_TO_BITMAP_ARB, {BOOLEAN_MATCH, !!(pfd->dwFlags & PFD_DRAW_TO_BITMAP)}},
        {WGL_ACCELERATION_ARB, {EXACT, WGL_FULL_ACCELERATION_ARB}},
        {WGL_NEED_PALETTE_ARB, {BOOLEAN_MATCH, !!(pfd->dwFlags & PFD_NEED_PALETTE)}},
        {WGL_NEED_SYSTEM_PALETTE_ARB, {BOOLEAN_MATCH, false}},
        {WGL_SWAP_LAYER_BUFFERS_ARB, {BOOLEAN_MATCH, false}},
        {WGL_SWAP_METHOD_ARB, {EXACT, is_double ? WGL_SWAP_COPY_ARB : WGL_SWAP_UNDEFINED_ARB}},
        {WGL_NUMBER_OVERLAYS_ARB, {MINIMUM, 0}},
        {WGL_NUMBER_UNDERLAYS_ARB, {MINIMUM, 0}},
        {WGL_TRANSPARENT_ARB, {IGNORED, false}},
        {WGL_TRANSPARENT_RED_VALUE_ARB, {IGNORED, 0}},
        {WGL_TRANSPARENT_GREEN_VALUE_ARB, {IGNORED, 0}},
        {WGL_TRANSPARENT_BLUE_VALUE_ARB, {IGNORED, 0}},
        {WGL_TRANSPARENT_ALPHA_VALUE_ARB, {IGNORED, 0}},
        {WGL_TRANSPARENT_INDEX_VALUE_ARB, {IGNORED, 0}},
        /* These three constrain only layer planes, and there are none. */
        {WGL_SHARE_DEPTH_ARB, {IGNORED, true}},
        {WGL_SHARE_STENCIL_ARB, {IGNORED, true}},
        {WGL_SHARE_ACCUM_ARB, {IGNORED, true}},
        {WGL_SUPPORT_GDI_ARB, {BOOLEAN_MATCH, !!(pfd->dwFlags & PFD_SUPPORT_GDI)}},
        {WGL_SUPPORT_OPENGL_ARB, {BOOLEAN_MATCH, true}},
        {WGL_DOUBLE_BUFFER_ARB, {BOOLEAN_MATCH, is_double}},
        {WGL_STEREO_ARB, {BOOLEAN_MATCH, false}},
        {WGL_PIXEL_TYPE_ARB, {EXACT, is_index ? WGL_TYPE_COLORINDEX_ARB : WGL_TYPE_RGBA_ARB}},
        {WGL_COLOR_BITS_ARB, {MINIMUM, pfd->cColorBits}},
        {WGL_RED_BITS_ARB, {MINIMUM, pfd->cRedBits}},
        {WGL_GREEN_BITS_ARB, {MINIMUM, pfd->cGreenBits}},
        {WGL_BLUE_BITS_ARB, {MINIMUM, pfd->cBlueBits}},
        {WGL_ALPHA_BITS_ARB, {MINIMUM, pfd->cAlphaBits}},
        {WGL_RED_SHIFT_ARB, {IGNORED, pfd->cRedShift}},
        {WGL_GREEN_SHIFT_ARB, {IGNORED, pfd->cGreenShift}},
        {WGL_BLUE_SHIFT_ARB, {IGNORED, pfd->cBlueShift}},
        {WGL_ALPHA_SHIFT_ARB, {IGNORED, pfd->cAlphaShift}},
        {WGL_ACCUM_BITS_ARB, {MINIMUM, pfd->cAccumBits}},
        {WGL_ACCUM_RED_BITS_ARB, {MINIMUM, pfd->cAccumRedBits}},
        {WGL_ACCUM_GREEN_BITS_ARB, {MINIMUM, pfd->cAccumGreenBits}},
        {WGL_ACCUM_BLUE_BITS_ARB, {MINIMUM, pfd->cAccumBlueBits}},
        {WGL_ACCUM_ALPHA_BITS_ARB, {MINIMUM, pfd->cAccumAlphaBits}},
        {WGL_DEPTH_BITS_ARB, {MINIMUM, pfd->cDepthBits}},
        {WGL_STENCIL_BITS_ARB, {MINIMUM, pfd->cStencilBits}},
        {WGL_AUX_BUFFERS_ARB, {MINIMUM, 0}},
        {WGL_MAX_PBUFFER_WIDTH_ARB, {IGNORED, MAX_VIEWPORT_SIZE}},
        {WGL_MAX_PBUFFER_HEIGHT_ARB, {IGNORED, MAX_VIEWPORT_SIZE}},
        {WGL_MAX_PBUFFER_PIXELS_ARB, {IGNORED, MAX_VIEWPORT_SIZE * MAX_VIEWPORT_SIZE}},
        {WGL_SAMPLE_BUFFERS_ARB, {MINIMUM, format->surface.samples != 0}},
        {WGL_SAMPLES_ARB, {MINIMUM, format->surface.samples}},
    };

    for (size_t i = 0; i < COUNT_OF(table); i++) {
        if (table[i].name == name)
            return table[i].attribute;
    }
    return (Attribute){UNKNOWN, 0};
}

static BOOL get_attribute(int index, int plane, int name, int *value)
{
    if (name == WGL_NUMBER_PIXEL_FORMATS_ARB) {
        index = 1;
        plane = 0;
    }
    if (!pixel_format_exists(index))
        return fail(ERROR_INVALID_PIXEL_FORMAT);

    PixelFormat format = pixel_format_at(index);
    Attribute attribute = attribute_of(&format, name);
    if (attribute.rule == UNKNOWN || plane != 0)
        return fail(ERROR_INVALID_PARAMETER);

    *value = attribute.value;
    return TRUE;
}

static BOOL check_query(HDC dc, UINT count, const int *names, const void *values)
{
    if (!dc_is_valid(dc))
        return fail(ERROR_DC_NOT_FOUND);
    return count == 0 || (names && values) || fail(ERROR_INVALID_PARAMETER);
}

BOOL WINAPI wglGetPixelFormatAttribivARB(HDC dc, int index, int plane, UINT count, const int *names,
                                         int *values)
{
    BOOL succeeded = check_query(dc, count, names, values);

    for (UINT i = 0; succeeded && i < count; i++)
        succeeded = get_attribute(index, plane, names[i], &values[i]);
    return succeeded;
}

BOOL WINAPI wglGetPixelFormatAttribfvARB(HDC dc, int index, int plane, UINT count, const int *names,
                                         FLOAT *values)
{
    BOOL succeeded = check_query(dc, count, names, values);

    /* Every value is exact as a float, so this cannot raise an exception. */
    for (UINT i = 0; succeeded && i < count; i++) {
        int value = 0;
        succeeded = get_attribute(index, plane, names[i], &value);
        values[i] = (FLOAT)value;
    }
    return succeeded;
}

/* In rising order of severity. */
typedef enum { MATCH, NO_MATCH, BAD_ATTRIBUTE } Verdict;

static Verdict judge(const PixelFormat *format, int name, int wanted)
{
    Attribute attribute = attribute_of(format, name);

    switch (attribute.rule) {
    case IGNORED:
        return MATCH;
    case BOOLEAN_MATCH:
        return attribute.value == (wanted != 0) ? MATCH : NO_MATCH;
    case EXACT:
        return attribute.value == wanted ? MATCH : NO_MATCH;
    case MINIMUM:
        return attribute.value >= wanted ? MATCH : NO_MATCH;
    default:
        return BAD_ATTRIBUTE;
    }
}

static NEVER_INLINE int nearest_integer(const FLOAT *value)
{
    const double limit = 1 << 30;
    return (int)(CLAMP(*value, -limit, limit) + 0.5);
}

static Verdict judge_all(const PixelFormat *format, const int *integers, const FLOAT *floats)
{
    Verdict worst = MATCH;

    for (; integers && integers[0]; integers += 2) {
        Verdict verdict = judge(format, integers[0], integers[1]);
        worst = MAX(worst, verdict);
    }

    FpuState saved = fpu_enter();
    for (; floats && nearest_integer(floats); floats += 2) {
        Verdict verdict = judge(format, nearest_integer(floats), nearest_integer(floats + 1));
        worst = MAX(worst, verdict);
    }
    fpu_leave(saved);

    return worst;
}

/* The formats are in order of merit already, but for the multisample ones, which must follow all
 * others: a program gets one only by asking. */
BOOL WINAPI wglChoosePixelFormatARB(HDC dc, const int *integers, const FLOAT *floats, UINT capacity,
                                    int *indices, UINT *count)
{
    if (!dc_is_valid(dc))
        return fail(ERROR_DC_NOT_FOUND);
    if (!count || (capacity && !indices))
        return fail(ERROR_INVALID_PARAMETER);

    UINT found = 0;
    for (int samples = 0; samples <= MULTISAMPLE_COUNT; samples += MULTISAMPLE_COUNT) {
        for (int index = 1; index <= pixel_format_count(); index++) {
            PixelFormat format = pixel_format_at(index);
            if (format.surface.samples != samples)
                continue;

            Verdict verdict = judge_all(&format, integers, floats);
            if (verdict == BAD_ATTRIBUTE) {
                log_message("wglChoosePixelFormatARB: an attribute is unknown");
                return fail(ERROR_INVALID_PARAMETER);
            }
            if (verdict == MATCH && found < capacity)
                indices[found++] = index;
        }
    }

    if (capacity && !found)
        log_message("wglChoosePixelFormatARB: no format has the attributes that were asked for");
    *count = found;
    return TRUE;
}
