/* wglUseFontBitmaps: lists that each hold one glBitmap. */
#include "api/context.h"
#include "base/memory.h"
#include "dispatch.h"
#include "gl_entry_points.h"
#include "winsys/wgl/dib.h"
#include "winsys/wgl/font.h"

static void reverse_rows(uint8_t *bits, ptrdiff_t stride, int rows)
{
    for (int low = 0, high = rows - 1; low < high; low++, high--) {
        for (ptrdiff_t i = 0; i < stride; i++) {
            uint8_t byte = bits[low * stride + i];
            bits[low * stride + i] = bits[high * stride + i];
            bits[high * stride + i] = byte;
        }
    }
}

static bool compile_scalable_glyph(HDC dc, Character character)
{
    GLYPHMETRICS metrics;
    DWORD size;
    uint8_t *bits = font_glyph_data(dc, character, GGO_BITMAP, &metrics, &size);
    if (!bits)
        return false;

    /* A blank glyph claims a box of one pixel, and comes with no data. */
    int width = size ? (int)metrics.gmBlackBoxX : 0;
    ptrdiff_t stride = dib_stride(width, 1);
    int height = stride ? (int)MIN(metrics.gmBlackBoxY, size / (DWORD)stride) : 0;

    reverse_rows(bits, stride, height);
    glBitmap(width, height, (GLfloat)-metrics.gmptGlyphOrigin.x,
             (GLfloat)(height - metrics.gmptGlyphOrigin.y), metrics.gmCellIncX, metrics.gmCellIncY,
             bits);
    memory_free(bits);
    return true;
}

/* A one-bit DIB section, large enough for any character of a font. */
typedef struct {
    HDC dc;
    HBITMAP bitmap;
    void *bits;
    int width, height;
    int margin, descent, overhang;
} Canvas;

static bool canvas_open(Canvas *canvas, HGDIOBJ font)
{
    TEXTMETRICW metrics;
    canvas->dc = CreateCompatibleDC(NULL);
    if (!canvas->dc || !SelectObject(canvas->dc, font) || !GetTextMetricsW(canvas->dc, &metrics))
        return false;

    /* Italics reach beyond their cells. */
    canvas->margin = metrics.tmItalic ? metrics.tmHeight / 2 : 0;
    canvas->width = metrics.tmMaxCharWidth + metrics.tmOverhang + 2 * canvas->margin;
    canvas->height = metrics.tmHeight;
    canvas->descent = metrics.tmDescent;
    canvas->overhang = metrics.tmOverhang;

    Dib dib = {
        .header = {sizeof dib.header, canvas->width, canvas->height, .biPlanes = 1,
                   .biBitCount = 1},
        .colors = {{0, 0, 0, 0}, {255, 255, 255, 0}},
    };
    canvas->bitmap = CreateDIBSection(NULL, &dib.info, DIB_RGB_COLORS, &canvas->bits, NULL, 0);
    if (!canvas->bitmap || !SelectObject(canvas->dc, canvas->bitmap))
        return false;

    SetTextColor(canvas->dc, RGB(255, 255, 255));
    SetBkMode(canvas->dc, TRANSPARENT);
    return true;
}

static void canvas_close(const Canvas *canvas)
{
    if (canvas->dc)
        DeleteDC(canvas->dc);
    if (canvas->bitmap)
        DeleteObject(canvas->bitmap);
}

/* Returns its advance. */
static int canvas_draw(const Canvas *canvas, Character character)
{
    SIZE extent = {0};
    PatBlt(canvas->dc, 0, 0, canvas->width, canvas->height, BLACKNESS);

    if (character.is_wide) {
        WCHAR unit = (WCHAR)character.code;
        TextOutW(canvas->dc, canvas->margin, 0, &unit, 1);
        GetTextExtentPoint32W(canvas->dc, &unit, 1, &extent);
    } else {
        const char bytes[2] = {(char)(character.code >> 8), (char)character.code};
        int length = bytes[0] ? 2 : 1;
        TextOutA(canvas->dc, canvas->margin, 0, bytes + 2 - length, length);
        GetTextExtentPoint32A(canvas->dc, bytes + 2 - length, length, &extent);
    }

    GdiFlush();
    return extent.cx - canvas->overhang;
}

typedef struct {
    HDC dc;
    bool is_scalable;
    Canvas canvas; /* opened for the first glyph that needs it */
} BitmapFont;

/* GDI gives out the glyphs of scalable fonts only. Those of raster and stroke fonts, SYSTEM_FONT
 * among them, have to be drawn. */
static DWORD compile_glyph(void *argument, Character character)
{
    BitmapFont *font = argument;
    Canvas *canvas = &font->canvas;

    if (font->is_scalable && compile_scalable_glyph(font->dc, character))
        return ERROR_SUCCESS;
    if (!canvas->dc && !canvas_open(canvas, GetCurrentObject(font->dc, OBJ_FONT)))
        return ERROR_CAN_NOT_COMPLETE;

    int advance = canvas_draw(canvas, character);
    glBitmap(canvas->width, canvas->height, (GLfloat)canvas->margin, (GLfloat)canvas->descent,
             (GLfloat)advance, 0, canvas->bits);
    return ERROR_SUCCESS;
}

static const GLenum unpack_names[] = {GL_UNPACK_ALIGNMENT, GL_UNPACK_LSB_FIRST,
                                      GL_UNPACK_ROW_LENGTH, GL_UNPACK_SKIP_ROWS,
                                      GL_UNPACK_SKIP_PIXELS};

typedef struct {
    GLint modes[COUNT_OF(unpack_names)];
    GLint buffer;
} Unpacking;

/* Not by the client attribute stack, which may be full. */
static Unpacking exchange_unpacking(Unpacking wanted)
{
    Unpacking old = {0};

    for (size_t i = 0; i < COUNT_OF(unpack_names); i++) {
        glGetIntegerv(unpack_names[i], &old.modes[i]);
        glPixelStorei(unpack_names[i], wanted.modes[i]);
    }
    glGetIntegerv(GL_PIXEL_UNPACK_BUFFER_BINDING, &old.buffer);
    api_bind_buffer(dispatch_current(), GL_PIXEL_UNPACK_BUFFER, (GLuint)wanted.buffer);
    return old;
}

static BOOL use_font_bitmaps(HDC dc, FontRange range)
{
    if (!font_can_make_lists(dc, &range))
        return FALSE;

    BitmapFont font = {.dc = dc, .is_scalable = GetOutlineTextMetricsW(dc, 0, NULL) != 0};
    Unpacking programs = exchange_unpacking((Unpacking){.modes = {sizeof(DWORD)}});
    BOOL succeeded = font_make_lists(&range, compile_glyph, &font);

    exchange_unpacking(programs);
    canvas_close(&font.canvas);
    return succeeded;
}

BOOL WINAPI wglUseFontBitmapsA(HDC dc, DWORD first, DWORD count, DWORD list_base)
{
    return use_font_bitmaps(dc, (FontRange){{first, false}, count, list_base});
}

BOOL WINAPI wglUseFontBitmapsW(HDC dc, DWORD first, DWORD count, DWORD list_base)
{
    return use_font_bitmaps(dc, (FontRange){{first, true}, count, list_base});
}
