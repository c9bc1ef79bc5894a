/* GDI's own drawing of the same text gives the expected pixels. */
#include "wgl_test.h"

enum { SIZE_OF_PAGE = 256, BASELINE = 64, LEFT = 20, LIST_BASE = 1000, EM = 180 };

static uint32_t gl_page[SIZE_OF_PAGE * SIZE_OF_PAGE];

static HFONT scalable_font(int size, bool italic)
{
    return CreateFontA(-size, 0, 0, 0, FW_NORMAL, italic, 0, 0, ANSI_CHARSET, OUT_TT_ONLY_PRECIS, 0,
                       NONANTIALIASED_QUALITY, 0, "Tahoma");
}

static HFONT raster_font(void)
{
    /* Debian's Wine does not look in its own folder of fonts. */
    AddFontResourceA("/usr/share/wine/fonts/sserife.fon");
    return CreateFontA(16, 0, 0, 0, FW_NORMAL, 0, 0, 0, ANSI_CHARSET, OUT_RASTER_PRECIS, 0, 0, 0,
                       "MS Sans Serif");
}

static View open_page(HGDIOBJ font)
{
    View view = view_open(PFD_DOUBLEBUFFER);

    window_resize(view.window, SIZE_OF_PAGE, SIZE_OF_PAGE);
    use_pixel_coordinates(SIZE_OF_PAGE, SIZE_OF_PAGE);
    SelectObject(view.dc, font);
    clear_to(BLACK);
    return view;
}

static void read_page(void)
{
    glReadPixels(0, 0, SIZE_OF_PAGE, SIZE_OF_PAGE, GL_BGRA, GL_UNSIGNED_BYTE, gl_page);
}

static int count_on_page(uint32_t colour)
{
    int count = 0;

    read_page();
    for (size_t i = 0; i < COUNT_OF(gl_page); i++)
        count += (gl_page[i] & WHITE) == colour;
    return count;
}

/* How many pixels differ from GDI's, as a fraction of those that GDI inks. */
static double difference_from_gdi(HGDIOBJ font, const WCHAR *text)
{
    BITMAPINFO info = {
        .bmiHeader = {sizeof info.bmiHeader, SIZE_OF_PAGE, SIZE_OF_PAGE, 1, .biBitCount = 32}};
    uint32_t *gdi_page;
    HBITMAP bitmap = CreateDIBSection(NULL, &info, DIB_RGB_COLORS, (void **)&gdi_page, NULL, 0);
    HDC dc = CreateCompatibleDC(NULL);

    SelectObject(dc, bitmap);
    SelectObject(dc, font);
    SetTextColor(dc, RGB(255, 255, 255));
    SetBkMode(dc, TRANSPARENT);
    SetTextAlign(dc, TA_BASELINE);
    TextOutW(dc, LEFT, SIZE_OF_PAGE - BASELINE, text, lstrlenW(text));
    GdiFlush();

    int inked = 0, different = 0;
    read_page();
    for (size_t i = 0; i < COUNT_OF(gl_page); i++) {
        inked += gdi_page[i] >> 7 & 1;
        different += (gdi_page[i] ^ gl_page[i]) >> 7 & 1;
    }

    DeleteDC(dc);
    DeleteObject(bitmap);
    REQUIRE(inked > 0);
    return (double)different / inked;
}

static void call_lists(const WCHAR *text)
{
    glListBase(LIST_BASE);
    glCallLists(lstrlenW(text), GL_UNSIGNED_SHORT, text);
}

static void expect_bitmaps_to_match_gdi(HFONT font)
{
    static const WCHAR text[] = L"Wj g_\xe9!";

    for (int wide = 0; wide < 2; wide++) {
        View view = open_page(font);

        REQUIRE((wide ? wglUseFontBitmapsW : wglUseFontBitmapsA)(view.dc, 0, 256, LIST_BASE));
        glRasterPos2i(LEFT, BASELINE);
        call_lists(text);
        EXPECT_NEAR(difference_from_gdi(font, text), 0, 0);
    }
}

TEST(bitmaps_of_a_scalable_font_give_gdis_pixels)
{
    expect_bitmaps_to_match_gdi(scalable_font(17, false));
    expect_bitmaps_to_match_gdi(scalable_font(40, true));
}

TEST(bitmaps_of_a_raster_font_give_gdis_pixels)
{
    expect_bitmaps_to_match_gdi(raster_font());
}

TEST(bitmap_fonts_neither_follow_nor_change_the_unpack_modes)
{
    HFONT font = scalable_font(30, false);
    View view = open_page(font);
    EXTENSION(PFNGLBINDBUFFERPROC, glBindBuffer)(GL_PIXEL_UNPACK_BUFFER, 3);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glPixelStorei(GL_UNPACK_LSB_FIRST, GL_TRUE);
    glPixelStorei(GL_UNPACK_SKIP_ROWS, 9);

    REQUIRE(wglUseFontBitmapsW(view.dc, 0x416, 1, LIST_BASE + 0x416));
    glRasterPos2i(LEFT, BASELINE);
    call_lists(L"\x416");

    EXPECT_NEAR(difference_from_gdi(font, L"\x416"), 0, 0);
    EXPECT_EQ(get_integer(GL_UNPACK_ALIGNMENT), 1);
    EXPECT_EQ(get_integer(GL_UNPACK_SKIP_ROWS), 9);
    EXPECT_EQ(get_integer(GL_PIXEL_UNPACK_BUFFER_BINDING), 3);
}

static void draw_outlines(const WCHAR *text)
{
    glLoadIdentity();
    glTranslatef(LEFT, BASELINE, 0);
    glScalef(EM, EM, 1);
    call_lists(text);
}

TEST(outline_fonts_fill_what_gdi_fills_once_and_face_forward)
{
    HFONT large = scalable_font(EM, false);
    View view = open_page(scalable_font(12, false));
    REQUIRE(wglUseFontOutlinesA(view.dc, 0, 256, LIST_BASE, 0, 0, WGL_FONT_POLYGONS, NULL));
    glEnable(GL_CULL_FACE);
    glEnable(GL_COLOR_LOGIC_OP);
    glLogicOp(GL_XOR);

    static const WCHAR *const texts[] = {L"B8", L"g&", L"@", L"i j", L"%", L"\xe7\xc5"};
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        test_case("text %d", (int)i);
        clear_to(BLACK);
        draw_outlines(texts[i]);
        /* Hinting moves GDI's edges by up to half a pixel, and stems are 16 pixels wide. */
        EXPECT_NEAR(difference_from_gdi(large, texts[i]), 0, 0.1);
    }
}

TEST(outline_metrics_are_in_ems)
{
    enum { SIZE = 1000 };
    View view = open_page(scalable_font(SIZE, false));
    GLYPHMETRICSFLOAT metrics[2];
    GLYPHMETRICS expected;
    GLfloat matrix[16];

    GetGlyphOutlineW(view.dc, 'g', GGO_METRICS, &expected, 0, NULL,
                     &(MAT2){.eM11.value = 1, .eM22.value = 1});
    REQUIRE(wglUseFontOutlinesW(view.dc, 'f', 2, LIST_BASE, 0.01f, 0, WGL_FONT_LINES, metrics));
    EXPECT_NEAR(metrics[1].gmfBlackBoxX * SIZE, expected.gmBlackBoxX, 3);
    EXPECT_NEAR(metrics[1].gmfBlackBoxY * SIZE, expected.gmBlackBoxY, 3);
    EXPECT_NEAR(metrics[1].gmfptGlyphOrigin.x * SIZE, expected.gmptGlyphOrigin.x, 3);
    EXPECT_NEAR(metrics[1].gmfptGlyphOrigin.y * SIZE, expected.gmptGlyphOrigin.y, 3);
    EXPECT_NEAR(metrics[1].gmfCellIncX * SIZE, expected.gmCellIncX, 3);

    glCallList(LIST_BASE + 1);
    glGetFloatv(GL_MODELVIEW_MATRIX, matrix);
    EXPECT_NEAR(matrix[12], metrics[1].gmfCellIncX, 1e-6);
}

TEST(an_outline_of_lines_follows_the_edge)
{
    View view = open_page(scalable_font(12, false));
    GLYPHMETRICSFLOAT box;

    /* This letter is one rectangle. */
    REQUIRE(wglUseFontOutlinesA(view.dc, 'l', 1, LIST_BASE + 'l', 0, 0, WGL_FONT_LINES, &box));
    draw_outlines(L"l");
    EXPECT_NEAR(count_on_page(WHITE), 2 * (box.gmfBlackBoxX + box.gmfBlackBoxY) * EM, 6);
}

TEST(an_extruded_glyph_is_a_closed_solid_with_outward_normals)
{
    View view = open_page(scalable_font(12, false));
    REQUIRE(wglUseFontOutlinesA(view.dc, 'B', 1, LIST_BASE, 0, 0.2f, WGL_FONT_POLYGONS, NULL));

    /* Insides are red, and a face whose normal points away from the viewer is black. */
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glEnable(GL_NORMALIZE);
    glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, GL_TRUE);
    glMaterialfv(GL_FRONT_AND_BACK, GL_AMBIENT_AND_DIFFUSE, (GLfloat[]){0, 0, 0, 1});
    glMaterialfv(GL_FRONT, GL_DIFFUSE, (GLfloat[]){0, 1000, 0, 1});
    glMaterialfv(GL_BACK, GL_EMISSION, (GLfloat[]){1, 0, 0, 1});
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glOrtho(-1, 1, -1, 1, -2, 2);
    glMatrixMode(GL_MODELVIEW);

    for (int angle = 25; angle < 360; angle += 50) {
        test_case("%d degrees", angle);
        clear_to(BLUE);
        glLoadIdentity();
        glRotatef((GLfloat)angle, 0.6f, 1, 0.2f);
        glCallList(LIST_BASE);

        int lit = count_on_page(GREEN);
        EXPECT(lit > 1500);
        /* Along a silhouette, the depths of both sides meet, and smooth normals turn away. */
        EXPECT(count_on_page(RED) <= 2);
        EXPECT(count_on_page(BLACK) < lit / 50);
    }
}

TEST(font_calls_fail_without_a_context_or_outlines)
{
    HDC screen = GetDC(NULL);
    EXPECT_FAILURE(wglUseFontBitmapsA(screen, 0, 1, 1), ERROR_INVALID_HANDLE);

    View view = open_page(raster_font());
    EXPECT_FAILURE(wglUseFontBitmapsA(NULL, 0, 1, 1), ERROR_INVALID_HANDLE);
    EXPECT_FAILURE(wglUseFontBitmapsA(view.dc, 0, ~0u, 1), ERROR_INVALID_PARAMETER);
    EXPECT_FAILURE(wglUseFontOutlinesA(view.dc, 'A', 1, 1, 0, 0, WGL_FONT_LINES, NULL),
                   ERROR_CAN_NOT_COMPLETE);
    EXPECT_FAILURE(wglUseFontOutlinesA(view.dc, 'A', 1, 1, 0, 0, 7, NULL), ERROR_INVALID_PARAMETER);
    EXPECT_FAILURE(wglUseFontOutlinesA(view.dc, 'A', 1, 1, -1, 0, WGL_FONT_LINES, NULL),
                   ERROR_INVALID_PARAMETER);

    glNewList(5, GL_COMPILE);
    EXPECT_FAILURE(wglUseFontBitmapsA(view.dc, 'A', 1, 1), ERROR_INVALID_OPERATION);
    glEndList();
}
