#include "wgl_test.h"

static PIXELFORMATDESCRIPTOR described(int format)
{
    PIXELFORMATDESCRIPTOR descriptor = {0};

    EXPECT(DescribePixelFormat(GetDC(NULL), format, sizeof descriptor, &descriptor) >= format);
    return descriptor;
}

static PIXELFORMATDESCRIPTOR chosen_for(PIXELFORMATDESCRIPTOR wanted)
{
    return described(ChoosePixelFormat(GetDC(NULL), &wanted));
}

static int attribute(int format, int name)
{
    int value = -1;

    EXPECT(EXTENSION(PFNWGLGETPIXELFORMATATTRIBIVARBPROC,
                     wglGetPixelFormatAttribivARB)(GetDC(NULL), format, 0, 1, &name, &value));
    return value;
}

static int format_count(void)
{
    return DescribePixelFormat(GetDC(NULL), 1, 0, NULL);
}

TEST(every_format_is_accelerated_and_has_the_same_attributes_by_both_interfaces)
{
    REQUIRE(format_count() > 0);
    EXPECT_EQ(attribute(0, WGL_NUMBER_PIXEL_FORMATS_ARB), format_count());

    for (int format = 1; format <= format_count(); format++) {
        PIXELFORMATDESCRIPTOR pfd = described(format);
        test_case("format %d", format);

        EXPECT_EQ(pfd.dwFlags & (PFD_GENERIC_FORMAT | PFD_SUPPORT_OPENGL), PFD_SUPPORT_OPENGL);
        EXPECT(!(pfd.dwFlags & PFD_DOUBLEBUFFER) || !(pfd.dwFlags & PFD_SUPPORT_GDI));
        EXPECT_EQ(attribute(format, WGL_ACCELERATION_ARB), WGL_FULL_ACCELERATION_ARB);
        EXPECT_EQ(attribute(format, WGL_DOUBLE_BUFFER_ARB), !!(pfd.dwFlags & PFD_DOUBLEBUFFER));
        EXPECT_EQ(attribute(format, WGL_DRAW_TO_BITMAP_ARB), !!(pfd.dwFlags & PFD_DRAW_TO_BITMAP));
        EXPECT_EQ(attribute(format, WGL_GREEN_BITS_ARB), pfd.cGreenBits);
        EXPECT_EQ(attribute(format, WGL_DEPTH_BITS_ARB), pfd.cDepthBits);
        EXPECT_EQ(attribute(format, WGL_ACCUM_BITS_ARB), pfd.cAccumBits);
    }
}

TEST(a_context_has_the_buffers_that_its_format_describes)
{
    /* A prime step reaches every kind of row in the table. */
    for (int format = 1; format <= format_count(); format += 5) {
        PIXELFORMATDESCRIPTOR pfd = described(format);
        if (!(pfd.dwFlags & PFD_DRAW_TO_WINDOW))
            continue;

        test_case("format %d", format);
        view_open_with_format(window_open(NULL, 0, 0), format);
        EXPECT_EQ(get_integer(GL_DOUBLEBUFFER), !!(pfd.dwFlags & PFD_DOUBLEBUFFER));
        EXPECT_EQ(get_integer(GL_INDEX_MODE), pfd.iPixelType == PFD_TYPE_COLORINDEX);
        EXPECT_EQ(get_integer(GL_GREEN_BITS), pfd.cGreenBits);
        EXPECT_EQ(get_integer(GL_ALPHA_BITS), pfd.cAlphaBits);
        EXPECT_EQ(get_integer(GL_DEPTH_BITS), pfd.cDepthBits);
        EXPECT_EQ(get_integer(GL_STENCIL_BITS), pfd.cStencilBits);
        EXPECT_EQ(get_integer(GL_ACCUM_RED_BITS), pfd.cAccumRedBits);
        EXPECT_EQ(get_integer(GL_SAMPLES), attribute(format, WGL_SAMPLES_ARB));
    }
}

TEST(the_closest_colour_and_depth_sizes_are_chosen)
{
    static const struct {
        BYTE colour, depth, expected_colour, expected_depth;
    } cases[] = {{32, 24, 32, 24}, {16, 16, 16, 16}, {24, 32, 32, 24}, {0, 0, 32, 24},
                 {8, 1, 16, 16},   {15, 32, 16, 24}, {64, 20, 32, 24}};

    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        PIXELFORMATDESCRIPTOR wanted = descriptor_with(PFD_DRAW_TO_WINDOW | PFD_DOUBLEBUFFER);
        wanted.cColorBits = cases[i].colour;
        wanted.cDepthBits = cases[i].depth;
        test_case("colour %d, depth %d", wanted.cColorBits, wanted.cDepthBits);

        PIXELFORMATDESCRIPTOR got = chosen_for(wanted);
        EXPECT_EQ(got.cColorBits, cases[i].expected_colour);
        EXPECT_EQ(got.cDepthBits, cases[i].expected_depth);
        EXPECT(got.dwFlags & PFD_DOUBLEBUFFER);
        EXPECT_EQ(got.cAlphaBits + got.cStencilBits + got.cAccumBits, 0);
    }
}

TEST(a_buffer_that_is_asked_for_outweighs_the_colour_size)
{
    PIXELFORMATDESCRIPTOR wanted = descriptor_with(PFD_DRAW_TO_WINDOW | PFD_STEREO);
    wanted.cColorBits = 16;
    wanted.cAlphaBits = wanted.cStencilBits = wanted.cAccumBits = wanted.cAuxBuffers = 1;

    PIXELFORMATDESCRIPTOR got = chosen_for(wanted);
    EXPECT(got.cAlphaBits && got.cStencilBits && got.cAccumBits);
    EXPECT(!(got.dwFlags & (PFD_DOUBLEBUFFER | PFD_STEREO)));
}

TEST(only_depth_dontcare_gives_a_format_without_depth)
{
    EXPECT_EQ(chosen_for(descriptor_with(PFD_DRAW_TO_WINDOW | PFD_DEPTH_DONTCARE)).cDepthBits, 0);
}

TEST(each_depth_of_bitmap_has_a_format)
{
    for (BYTE bits = 8; bits <= 32; bits += 8) {
        PIXELFORMATDESCRIPTOR wanted = descriptor_with(PFD_DRAW_TO_BITMAP | PFD_SUPPORT_GDI);
        wanted.cColorBits = bits;

        PIXELFORMATDESCRIPTOR got = chosen_for(wanted);
        EXPECT_EQ(got.cColorBits, bits);
        EXPECT_EQ(got.iPixelType, PFD_TYPE_RGBA);
        EXPECT_EQ(got.dwFlags & wanted.dwFlags, wanted.dwFlags);
    }
}

TEST(a_format_belongs_to_the_window_and_is_set_once)
{
    HWND window = window_open(NULL, 0, 0);
    HDC dc = GetDC(window);
    HDC other_dc = GetDCEx(window, NULL, DCX_CACHE);

    EXPECT_FAILURE(GetPixelFormat(dc), ERROR_INVALID_PIXEL_FORMAT);
    EXPECT(SetPixelFormat(dc, 2, NULL));
    EXPECT_EQ(GetPixelFormat(other_dc), 2);
    EXPECT(SetPixelFormat(other_dc, 2, NULL));
    EXPECT_FAILURE(SetPixelFormat(dc, 1, NULL), ERROR_INVALID_PIXEL_FORMAT);
    EXPECT_EQ(GetPixelFormat(GetDC(window_open(window, 0, 0))), 0);
    ReleaseDC(window, other_dc);
}

TEST(bad_formats_and_dcs_are_refused)
{
    HDC dc = GetDC(window_open(NULL, 0, 0));
    PIXELFORMATDESCRIPTOR descriptor;

    EXPECT_FAILURE(SetPixelFormat(dc, 0, NULL), ERROR_INVALID_PARAMETER);
    EXPECT_FAILURE(SetPixelFormat(dc, format_count() + 1, NULL), ERROR_INVALID_PARAMETER);
    EXPECT_FAILURE(SetPixelFormat(NULL, 1, NULL), ERROR_INVALID_HANDLE);
    EXPECT_FAILURE(GetPixelFormat(NULL), ERROR_INVALID_HANDLE);
    EXPECT_FAILURE(DescribePixelFormat(dc, -1, sizeof descriptor, &descriptor),
                   ERROR_INVALID_PARAMETER);
    EXPECT_FAILURE(DescribePixelFormat(dc, 1, 4, &descriptor), ERROR_INVALID_PARAMETER);
    EXPECT_FAILURE(ChoosePixelFormat(dc, NULL), ERROR_INVALID_PARAMETER);
}

static UINT choose_by_attributes(const int *integers, const FLOAT *floats, int formats[256])
{
    UINT count = 0;

    EXPECT(EXTENSION(PFNWGLCHOOSEPIXELFORMATARBPROC,
                     wglChoosePixelFormatARB)(GetDC(NULL), integers, floats, 256, formats, &count));
    return count;
}

TEST(attributes_match_exactly_or_as_a_minimum)
{
    int formats[256];
    UINT count = choose_by_attributes((int[]){WGL_DOUBLE_BUFFER_ARB, 0, WGL_STENCIL_BITS_ARB, 1, 0},
                                      (FLOAT[]){WGL_ALPHA_BITS_ARB, 4, 0}, formats);

    REQUIRE(count > 0);
    for (UINT i = 0; i < count; i++) {
        PIXELFORMATDESCRIPTOR got = described(formats[i]);
        EXPECT(got.cStencilBits >= 1 && got.cAlphaBits >= 4 && !(got.dwFlags & PFD_DOUBLEBUFFER));
    }

    EXPECT_EQ(choose_by_attributes(NULL, NULL, formats), format_count());
    EXPECT_EQ(choose_by_attributes((int[]){WGL_STEREO_ARB, 1, 0}, NULL, formats), 0);
    EXPECT_EQ(choose_by_attributes((int[]){WGL_SAMPLES_ARB, 8, 0}, NULL, formats), 0);
}

TEST(attribute_calls_keep_to_their_arrays_and_refuse_unknown_names)
{
    PFNWGLCHOOSEPIXELFORMATARBPROC choose =
        EXTENSION(PFNWGLCHOOSEPIXELFORMATARBPROC, wglChoosePixelFormatARB);
    PFNWGLGETPIXELFORMATATTRIBFVARBPROC get =
        EXTENSION(PFNWGLGETPIXELFORMATATTRIBFVARBPROC, wglGetPixelFormatAttribfvARB);
    HDC dc = GetDC(NULL);
    int formats[2] = {0, -7};
    UINT count = 0;
    FLOAT value = 0;

    EXPECT(choose(dc, NULL, NULL, 1, formats, &count) && count == 1 && formats[1] == -7);
    EXPECT_FAILURE(choose(dc, (int[]){0x1234, 1, 0}, NULL, 1, formats, &count),
                   ERROR_INVALID_PARAMETER);

    EXPECT(get(dc, 1, 0, 1, (int[]){WGL_RED_BITS_ARB}, &value) && value == described(1).cRedBits);
    EXPECT_FAILURE(get(dc, 1, 0, 1, (int[]){0x1234}, &value), ERROR_INVALID_PARAMETER);
    EXPECT_FAILURE(get(dc, 1, 1, 1, (int[]){WGL_RED_BITS_ARB}, &value), ERROR_INVALID_PARAMETER);
    EXPECT_FAILURE(get(dc, 0, 0, 1, (int[]){WGL_RED_BITS_ARB}, &value), ERROR_INVALID_PIXEL_FORMAT);
}

TEST(samples_come_only_to_those_who_ask)
{
    int formats[256];
    UINT count = choose_by_attributes(NULL, NULL, formats);

    for (UINT i = 1; i < count; i++)
        EXPECT(attribute(formats[i - 1], WGL_SAMPLES_ARB) <=
               attribute(formats[i], WGL_SAMPLES_ARB));

    for (int format = 1; format <= format_count(); format++) {
        PIXELFORMATDESCRIPTOR wanted = described(format);
        EXPECT_EQ(attribute(ChoosePixelFormat(GetDC(NULL), &wanted), WGL_SAMPLE_BUFFERS_ARB), 0);
    }
}

TEST(a_multisample_window_shows_partly_covered_pixels)
{
    int formats[256];
    REQUIRE(choose_by_attributes((int[]){WGL_SAMPLES_ARB, 2, WGL_DOUBLE_BUFFER_ARB, 1, 0}, NULL,
                                 formats));
    View view = view_open_with_format(window_open(NULL, 0, 0), formats[0]);

    clear_to(BLACK);
    glRectf(0, 0, 10.5f, WINDOW_SIZE);
    SwapBuffers(view.dc);

    EXPECT_SHOWN(view.dc, 9, 5, WHITE);
    EXPECT_NEAR(dc_pixel(view.dc, 10, 5) & 0xff, 127.5, 1);
    EXPECT_SHOWN(view.dc, 11, 5, BLACK);
}
