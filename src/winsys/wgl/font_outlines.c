/* wglUseFontOutlines: lists that each draw a glyph in units of the em square, and then move on. */
#include "base/compiler.h"
#include "base/memory.h"
#include "gl_entry_points.h"
#include "winsys/wgl/font.h"
#include "winsys/wgl/glyph_shape.h"

/* Half a pixel on a glyph 1,000 pixels tall. A deviation of 0, which most programs pass, means
 * this: any finer would only multiply the triangles. */
static const double finest_deviation = 0.0005;

typedef struct {
    FLOAT deviation, extrusion;
    int format;
    GLYPHMETRICSFLOAT *metrics; /* may be NULL */

    DWORD first_code;
    HDC dc; /* has the font at its design size, where hinting moves nothing */
    int em_size;
} OutlineFont;

static double fixed_to_ems(const OutlineFont *font, FIXED value)
{
    return (value.value + value.fract / 65536.0) / font->em_size;
}

static Point to_ems(const OutlineFont *font, POINTFX point)
{
    return (Point){fixed_to_ems(font, point.x), fixed_to_ems(font, point.y)};
}

static void add_curve(Outline *outline, const OutlineFont *font, const TTPOLYCURVE *curve)
{
    double tolerance = CLAMP(font->deviation, finest_deviation, 1.0);
    const POINTFX *points = curve->apfx;
    int count = curve->cpfx;

    switch (curve->wType) {
    case TT_PRIM_QSPLINE:
        /* Between two control points, the spline passes through their middle. */
        for (int i = 0; i + 1 < count; i++) {
            Point control = to_ems(font, points[i]);
            Point next = to_ems(font, points[i + 1]);
            Point end = i + 2 < count ? point_mix(control, next, 0.5) : next;
            outline_quadratic_to(outline, control, end, tolerance);
        }
        break;
    case TT_PRIM_CSPLINE:
        for (int i = 0; i + 2 < count; i += 3)
            outline_cubic_to(outline, to_ems(font, points[i]), to_ems(font, points[i + 1]),
                             to_ems(font, points[i + 2]), tolerance);
        break;
    default:
        for (int i = 0; i < count; i++)
            outline_line_to(outline, to_ems(font, points[i]));
    }
}

static void add_contour(Outline *outline, const OutlineFont *font, const TTPOLYGONHEADER *header)
{
    outline_move_to(outline, to_ems(font, header->pfxStart));

    for (size_t at = sizeof *header; at + sizeof(TTPOLYCURVE) <= header->cb;) {
        const TTPOLYCURVE *curve = (const void *)((const uint8_t *)header + at);

        at += offsetof(TTPOLYCURVE, apfx) + curve->cpfx * sizeof(POINTFX);
        if (at <= header->cb)
            add_curve(outline, font, curve);
    }
    outline_close(outline);
}

static Outline parse_outline(const OutlineFont *font, const uint8_t *data, size_t size)
{
    Outline outline = {0};

    for (size_t at = 0; size - at >= sizeof(TTPOLYGONHEADER);) {
        const TTPOLYGONHEADER *header = (const void *)(data + at);
        if (header->cb < sizeof *header || header->cb > size - at)
            break;

        add_contour(&outline, font, header);
        at += header->cb;
    }
    return outline;
}

static GLYPHMETRICSFLOAT metrics_in_ems(const OutlineFont *font, const GLYPHMETRICS *metrics)
{
    double em = font->em_size;

    return (GLYPHMETRICSFLOAT){
        .gmfBlackBoxX = (FLOAT)(metrics->gmBlackBoxX / em),
        .gmfBlackBoxY = (FLOAT)(metrics->gmBlackBoxY / em),
        .gmfptGlyphOrigin = {(FLOAT)(metrics->gmptGlyphOrigin.x / em),
                             (FLOAT)(metrics->gmptGlyphOrigin.y / em)},
        .gmfCellIncX = (FLOAT)(metrics->gmCellIncX / em),
        .gmfCellIncY = (FLOAT)(metrics->gmCellIncY / em),
    };
}

static DWORD compile_glyph(void *argument, Character character)
{
    const OutlineFont *font = argument;
    GLYPHMETRICS metrics;
    DWORD size;

    uint8_t *data = font_glyph_data(font->dc, character, GGO_NATIVE, &metrics, &size);
    if (!data)
        return ERROR_CAN_NOT_COMPLETE;

    Outline outline = parse_outline(font, data, size);
    memory_free(data);

    if (outline.edge_count && !outline.failed) {
        if (font->format == WGL_FONT_LINES)
            glyph_draw_lines(&outline, font->extrusion);
        else
            glyph_draw_polygons(&outline, font->extrusion);
    }
    outline_free(&outline);

    GLYPHMETRICSFLOAT in_ems = metrics_in_ems(font, &metrics);
    glTranslatef(in_ems.gmfCellIncX, in_ems.gmfCellIncY, 0);
    if (font->metrics)
        font->metrics[character.code - font->first_code] = in_ems;
    return outline.failed ? ERROR_NOT_ENOUGH_MEMORY : ERROR_SUCCESS;
}

/* NULL unless the DC's font has outlines. */
static HFONT create_design_size_font(HDC dc, int *em_size)
{
    OUTLINETEXTMETRICW metrics = {.otmSize = sizeof metrics};
    LOGFONTW description;

    if (!GetOutlineTextMetricsW(dc, sizeof metrics, &metrics) || metrics.otmEMSquare == 0 ||
        !GetObjectW(GetCurrentObject(dc, OBJ_FONT), sizeof description, &description))
        return NULL;

    *em_size = (int)metrics.otmEMSquare;
    GetTextFaceW(dc, LF_FACESIZE, description.lfFaceName);
    description.lfHeight = -*em_size;
    description.lfWidth = 0;
    description.lfEscapement = 0;
    description.lfOrientation = 0;
    return CreateFontIndirectW(&description);
}

/* By its bits, because the caller's floating-point exceptions may be unmasked. */
static bool is_negative_or_not_finite(FLOAT value)
{
    union {
        FLOAT value;
        uint32_t bits;
    } number = {value};
    const uint32_t infinity = 0x7f800000, negative_zero = 0x80000000;

    return number.bits >= infinity && number.bits != negative_zero;
}

static BOOL use_font_outlines(HDC dc, FontRange range, OutlineFont font)
{
    if (!font_can_make_lists(dc, &range))
        return FALSE;
    if ((font.format != WGL_FONT_LINES && font.format != WGL_FONT_POLYGONS) ||
        is_negative_or_not_finite(font.deviation) || is_negative_or_not_finite(font.extrusion))
        return fail(ERROR_INVALID_PARAMETER);

    HFONT design_font = create_design_size_font(dc, &font.em_size);
    if (!design_font)
        return fail(ERROR_CAN_NOT_COMPLETE);

    font.first_code = range.first.code;
    font.dc = CreateCompatibleDC(NULL);
    BOOL succeeded = font.dc && SelectObject(font.dc, design_font)
                         ? font_make_lists(&range, compile_glyph, &font)
                         : fail(ERROR_NO_SYSTEM_RESOURCES);

    if (font.dc)
        DeleteDC(font.dc);
    DeleteObject(design_font);
    return succeeded;
}

BOOL WINAPI wglUseFontOutlinesA(HDC dc, DWORD first, DWORD count, DWORD list_base, FLOAT deviation,
                                FLOAT extrusion, int format, GLYPHMETRICSFLOAT *metrics)
{
    return use_font_outlines(dc, (FontRange){{first, false}, count, list_base},
                             (OutlineFont){deviation, extrusion, format, .metrics = metrics});
}

BOOL WINAPI wglUseFontOutlinesW(HDC dc, DWORD first, DWORD count, DWORD list_base, FLOAT deviation,
                                FLOAT extrusion, int format, GLYPHMETRICSFLOAT *metrics)
{
    return use_font_outlines(dc, (FontRange){{first, true}, count, list_base},
                             (OutlineFont){deviation, extrusion, format, .metrics = metrics});
}
