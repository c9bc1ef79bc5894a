/* Memory DCs, where GDI and GL share a bitmap. */
#include "wgl_test.h"

#include <string.h>

/* An odd width, so that rows are padded. */
enum { WIDTH = 37, HEIGHT = 20 };

typedef struct {
    int bits;
    bool top_down;
    DWORD masks[3]; /* zeros for BI_RGB */
} Layout;

typedef struct {
    HDC dc;
    HBITMAP bitmap;
    uint8_t *memory;
} Canvas;

/* A table of 256 colours has 3 bits of red, then 3 of green and 2 of blue. */
static HBITMAP create_section(Layout layout, int width, uint8_t **memory)
{
    struct {
        BITMAPINFOHEADER header;
        DWORD colours[256];
    } info = {.header = {sizeof info.header, width, layout.top_down ? -HEIGHT : HEIGHT, 1,
                         (WORD)layout.bits,
                         .biCompression = layout.masks[0] ? BI_BITFIELDS : BI_RGB}};

    for (DWORD i = 0; i < 256; i++)
        info.colours[i] = (i & 7) * 255 / 7 << 16 | (i >> 3 & 7) * 255 / 7 << 8 | (i >> 6) * 85;
    if (layout.masks[0])
        memcpy(info.colours, layout.masks, sizeof layout.masks);
    return CreateDIBSection(NULL, (BITMAPINFO *)&info, DIB_RGB_COLORS, (void **)memory, NULL, 0);
}

static void bind_canvas(Canvas *canvas, int bits, BYTE pixel_type)
{
    PIXELFORMATDESCRIPTOR wanted = descriptor_with(PFD_DRAW_TO_BITMAP | PFD_SUPPORT_GDI);
    wanted.cColorBits = (BYTE)bits;
    wanted.iPixelType = pixel_type;

    canvas->dc = CreateCompatibleDC(NULL);
    REQUIRE(SelectObject(canvas->dc, canvas->bitmap));
    REQUIRE(SetPixelFormat(canvas->dc, ChoosePixelFormat(canvas->dc, &wanted), &wanted));
    REQUIRE(wglMakeCurrent(canvas->dc, context_for(canvas->dc)));
    use_pixel_coordinates(WIDTH, HEIGHT);
}

static Canvas canvas_open(Layout layout, BYTE pixel_type)
{
    Canvas canvas;

    canvas.bitmap = create_section(layout, WIDTH, &canvas.memory);
    bind_canvas(&canvas, layout.bits, pixel_type);
    return canvas;
}

/* With the context still current, as many programs do it. */
static void canvas_close(const Canvas *canvas)
{
    DeleteDC(canvas->dc);
    DeleteObject(canvas->bitmap);
}

static void expect_gdi_and_gl_to_mix(const Canvas *canvas)
{
    PatBlt(canvas->dc, 0, 0, WIDTH, HEIGHT, WHITENESS);
    fill_rect(0, 0, 10, 5, RED);
    glFinish();
    EXPECT_SHOWN(canvas->dc, 9, HEIGHT - 5, RED);
    EXPECT_SHOWN(canvas->dc, 9, HEIGHT - 6, WHITE);
    EXPECT_SHOWN(canvas->dc, WIDTH - 1, 0, WHITE);

    SetPixel(canvas->dc, WIDTH - 1, 0, RGB(0, 0, 255));
    SetPixel(canvas->dc, 20, 0, RGB(0, 0, 255));
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    fill_rect(WIDTH - 1, HEIGHT - 1, WIDTH, HEIGHT, GREEN);
    glFlush();
    EXPECT_SHOWN(canvas->dc, WIDTH - 1, 0, GREEN | BLUE);
    EXPECT_SHOWN(canvas->dc, 20, 0, BLUE);

    SetPixel(canvas->dc, 15, HEIGHT - 1, RGB(0, 255, 0));
    EXPECT_READ(15, 0, GREEN);
    glFinish();
    SetPixel(canvas->dc, 15, HEIGHT - 1, RGB(255, 0, 0));
    EXPECT_READ(15, 0, RED);
    glFinish();
}

TEST(gdi_and_gl_draw_into_the_same_dib_section)
{
    static const Layout layouts[] = {
        {.bits = 8},  {.bits = 16}, {.bits = 16, .masks = {0xf800, 0x07e0, 0x001f}},
        {.bits = 24}, {.bits = 32}, {.bits = 32, .masks = {0x0000ff, 0x00ff00, 0xff0000}},
    };

    for (size_t i = 0; i < 2 * COUNT_OF(layouts); i++) {
        Layout layout = layouts[i / 2];
        layout.top_down = i % 2;
        test_case("%d bits, red mask %lx, top-down %d", layout.bits, layout.masks[0],
                  layout.top_down);

        Canvas canvas = canvas_open(layout, PFD_TYPE_RGBA);
        expect_gdi_and_gl_to_mix(&canvas);
        canvas_close(&canvas);
    }
}

TEST(gdi_and_gl_draw_into_the_same_device_bitmap)
{
    Canvas canvas = {.bitmap = CreateCompatibleBitmap(GetDC(NULL), WIDTH, HEIGHT)};

    bind_canvas(&canvas, 32, PFD_TYPE_RGBA);
    expect_gdi_and_gl_to_mix(&canvas);
    canvas_close(&canvas);
}

TEST(a_32_bit_dib_section_is_the_colour_buffer_itself)
{
    Canvas canvas = canvas_open((Layout){.bits = 32}, PFD_TYPE_RGBA);

    /* Reading waits for the drawing, but presents nothing. */
    clear_to(0x102030);
    EXPECT_READ(0, 0, 0x102030);
    EXPECT_BYTES(canvas.memory, "\x30\x20\x10", 3);

    glFinish();
    canvas_close(&canvas);
}

TEST(an_8_bit_dib_section_holds_colour_indices_as_they_are)
{
    Canvas canvas = canvas_open((Layout){.bits = 8}, PFD_TYPE_COLORINDEX);
    canvas.memory[2] = 77;

    glIndexi(200);
    glRecti(0, 0, 2, 1);
    glFinish();

    EXPECT_BYTES(canvas.memory, ((uint8_t[]){200, 200, 77, 0}), 4);
    canvas_close(&canvas);
}

TEST(colour_indices_reach_a_deeper_bitmap_through_the_palette)
{
    Canvas canvas = canvas_open((Layout){.bits = 24}, PFD_TYPE_COLORINDEX);
    HPALETTE palette = create_ramp_palette();
    SelectPalette(canvas.dc, palette, FALSE);

    glClearIndex(0x20);
    glClear(GL_COLOR_BUFFER_BIT);
    glFinish();

    EXPECT_SHOWN(canvas.dc, 3, 3, 0x2000df);
    canvas_close(&canvas);
    DeleteObject(palette);
}

TEST(drawing_follows_the_dc_to_a_new_bitmap)
{
    Canvas canvas = canvas_open((Layout){.bits = 32}, PFD_TYPE_RGBA);

    for (int round = 1; round <= 4; round++) {
        test_case("round %d", round);
        glFinish();
        int width = WIDTH * (round + 1);
        canvas.bitmap =
            create_section((Layout){.bits = round == 2 ? 24 : 32}, width, &canvas.memory);
        DeleteObject(SelectObject(canvas.dc, canvas.bitmap));

        if (round % 2)
            use_pixel_coordinates(width, HEIGHT);
        clear_to(GREEN);
        glFinish();
        EXPECT_SHOWN(canvas.dc, width - 1, 0, GREEN);
    }
    canvas_close(&canvas);
}

TEST(drawing_after_the_bitmap_was_deleted_is_harmless)
{
    Canvas canvas = canvas_open((Layout){.bits = 32}, PFD_TYPE_RGBA);
    clear_to(RED);
    glFinish();
    canvas_close(&canvas);

    clear_to(GREEN);
    glFinish();
    EXPECT_EQ(glGetError(), GL_NO_ERROR);
}

TEST(a_memory_dc_cannot_be_double_buffered)
{
    PIXELFORMATDESCRIPTOR wanted = descriptor_with(PFD_DRAW_TO_WINDOW | PFD_DOUBLEBUFFER);
    HDC dc = CreateCompatibleDC(NULL);

    EXPECT_FAILURE(SetPixelFormat(dc, ChoosePixelFormat(dc, &wanted), NULL),
                   ERROR_INVALID_PIXEL_FORMAT);
    DeleteDC(dc);
}
