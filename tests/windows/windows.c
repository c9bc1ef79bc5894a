/* What reaches windows of every kind. */
#include "wgl_test.h"

TEST(a_back_buffer_is_shown_at_the_swap_and_the_right_way_up)
{
    View view = view_open(PFD_DOUBLEBUFFER);
    clear_to(BLUE);
    SwapBuffers(view.dc);

    fill_rect(0, 0, 10, 20, 0x123456);
    glFinish();
    EXPECT_SHOWN(view.dc, 0, WINDOW_SIZE - 1, BLUE);

    EXPECT(SwapBuffers(view.dc));
    EXPECT_SHOWN(view.dc, 0, WINDOW_SIZE - 1, 0x123456);
    EXPECT_SHOWN(view.dc, 9, WINDOW_SIZE - 20, 0x123456);
    EXPECT_SHOWN(view.dc, 10, WINDOW_SIZE - 20, BLUE);
    EXPECT_SHOWN(view.dc, 9, WINDOW_SIZE - 21, BLUE);
}

TEST(a_flush_shows_the_front_buffer)
{
    for (DWORD flags = 0; flags <= PFD_DOUBLEBUFFER; flags += PFD_DOUBLEBUFFER) {
        View view = view_open(flags);

        glDrawBuffer(GL_FRONT);
        clear_to(GREEN);
        glFlush();
        EXPECT_SHOWN(view.dc, 5, 5, GREEN);
    }
}

static bool screen_comes_to_show(uint32_t colour)
{
    HDC screen = GetDC(NULL);

    for (int tries = 0; tries < 200 && dc_pixel(screen, 5, 5) != colour; tries++)
        Sleep(10);

    bool is_shown = dc_pixel(screen, 5, 5) == colour;
    ReleaseDC(NULL, screen);
    return is_shown;
}

TEST(the_last_of_many_quick_frames_reaches_the_screen_with_no_further_call)
{
    View view = view_open(PFD_DOUBLEBUFFER);
    EXTENSION(PFNWGLSWAPINTERVALEXTPROC, wglSwapIntervalEXT)(0);

    for (uint32_t frame = 0; frame <= 40; frame++) {
        fill_rect(0, 0, WINDOW_SIZE, WINDOW_SIZE, RED + frame);
        SwapBuffers(view.dc);
    }
    EXPECT(screen_comes_to_show(RED + 40));
}

TEST(a_child_window_has_its_own_pixels_and_clips_its_parent)
{
    View parent = view_open(PFD_DOUBLEBUFFER);
    View child = view_open_with_format(window_open(parent.window, 32, 32), parent.format);
    clear_to(GREEN);
    SwapBuffers(child.dc);

    wglMakeCurrent(parent.dc, parent.context);
    clear_to(RED);
    SwapBuffers(parent.dc);

    EXPECT_SHOWN(parent.dc, 31, 31, RED);
    EXPECT_SHOWN(child.dc, 0, 0, GREEN);
}

TEST(the_state_of_the_programs_dc_does_not_move_the_picture)
{
    View view = view_open(PFD_DOUBLEBUFFER);
    int saved = SaveDC(view.dc);
    SetViewportOrgEx(view.dc, 20, 20, NULL);
    IntersectClipRect(view.dc, 0, 0, 4, 4);

    clear_to(GREEN);
    SwapBuffers(view.dc);

    RestoreDC(view.dc, saved);
    EXPECT_SHOWN(view.dc, 0, 0, GREEN);
    EXPECT_SHOWN(view.dc, 60, 60, GREEN);
}

TEST(a_dc_that_was_released_while_current_can_still_be_swapped)
{
    View view = view_open(PFD_DOUBLEBUFFER);
    HDC borrowed = GetDCEx(view.window, NULL, DCX_CACHE);
    REQUIRE(wglMakeCurrent(borrowed, view.context));
    ReleaseDC(view.window, borrowed);

    clear_to(BLUE);
    EXPECT(SwapBuffers(borrowed));
    EXPECT_SHOWN(view.dc, 5, 5, BLUE);
}

static void resize(const View *view, int width, int height)
{
    window_resize(view->window, width, height);
    use_pixel_coordinates(width, height);
}

TEST(the_buffers_follow_the_windows_size)
{
    static const SIZE sizes[] = {{201, 133}, {17, 9}, {1, 1}, {300, 40}};

    for (DWORD flags = 0; flags <= PFD_DOUBLEBUFFER; flags += PFD_DOUBLEBUFFER) {
        View view = view_open(flags);

        for (size_t i = 0; i < COUNT_OF(sizes); i++) {
            int width = sizes[i].cx, height = sizes[i].cy;
            test_case("%d by %d", width, height);
            resize(&view, width, height);

            clear_to(BLUE);
            fill_rect(width - 1, height - 1, width, height, RED);
            SwapBuffers(view.dc);
            EXPECT_SHOWN(view.dc, width - 1, 0, RED);
            EXPECT_SHOWN(view.dc, 0, height - 1, width > 1 ? BLUE : RED);
        }
    }
}

TEST(a_window_with_no_pixels_can_be_drawn_to_and_comes_back)
{
    View view = view_open(PFD_DOUBLEBUFFER);

    window_resize(view.window, 0, 0);
    for (int round = 0; round < 2; round++) {
        glViewport(0, 0, 0, 0);
        clear_to(RED);
        fill_rect(0, 0, 50, 50, RED);
        EXPECT(SwapBuffers(view.dc));
        ShowWindow(view.window, SW_SHOWMINNOACTIVE);
    }

    ShowWindow(view.window, SW_SHOWNOACTIVATE);
    resize(&view, 40, 40);
    clear_to(GREEN);
    SwapBuffers(view.dc);
    EXPECT_SHOWN(view.dc, 39, 39, GREEN);
}

TEST(a_context_outlives_its_window)
{
    View view = view_open(PFD_DOUBLEBUFFER);
    clear_to(RED);
    DestroyWindow(view.window);

    use_pixel_coordinates(WINDOW_SIZE, WINDOW_SIZE);
    fill_rect(0, 0, 10, 10, GREEN);
    EXPECT(!SwapBuffers(view.dc));
    glDrawBuffer(GL_FRONT);
    clear_to(RED);
    glFinish();
    glDrawBuffer(GL_BACK);

    View next = view_open(PFD_DOUBLEBUFFER);
    REQUIRE(wglMakeCurrent(next.dc, view.context));
    clear_to(BLUE);
    SwapBuffers(next.dc);
    EXPECT_SHOWN(next.dc, 5, 5, BLUE);
}

TEST(a_16_bit_window_shows_colours_of_5_6_and_5_bits)
{
    PIXELFORMATDESCRIPTOR wanted = descriptor_with(PFD_DRAW_TO_WINDOW | PFD_DOUBLEBUFFER);
    wanted.cColorBits = 16;
    View view = view_open_as(window_open(NULL, 0, 0), wanted);

    glDisable(GL_DITHER);
    clear_to(WHITE);
    fill_rect(0, 0, 10, WINDOW_SIZE, 0x444242);
    SwapBuffers(view.dc);

    uint32_t shown = dc_pixel(view.dc, 5, 5);
    EXPECT_NEAR(shown >> 16, 8 * 255.0 / 31, 1);
    EXPECT_NEAR(shown >> 8 & 0xff, 16 * 255.0 / 63, 1);
    EXPECT_SHOWN(view.dc, 20, 5, WHITE);
}

TEST(colour_indices_go_through_the_dcs_palette)
{
    PIXELFORMATDESCRIPTOR wanted = descriptor_with(PFD_DRAW_TO_WINDOW | PFD_DOUBLEBUFFER);
    wanted.iPixelType = PFD_TYPE_COLORINDEX;
    View view = view_open_as(window_open(NULL, 0, 0), wanted);
    HPALETTE palette = create_ramp_palette();
    HPALETTE old = SelectPalette(view.dc, palette, FALSE);

    glClearIndex(0x20);
    glClear(GL_COLOR_BUFFER_BIT);
    glIndexi(0xf0);
    glRecti(0, 0, 10, 10);
    SwapBuffers(view.dc);
    EXPECT_SHOWN(view.dc, 5, 5, 0x2000df);
    EXPECT_SHOWN(view.dc, 5, WINDOW_SIZE - 5, 0xf0000f);

    SetPaletteEntries(palette, 0x20, 1, &(PALETTEENTRY){0, 255, 0, 0});
    SwapBuffers(view.dc);
    EXPECT_SHOWN(view.dc, 5, 5, GREEN);

    SelectPalette(view.dc, old, FALSE);
    DeleteObject(palette);
}

TEST(several_windows_swap_in_one_call)
{
    View first = view_open(PFD_DOUBLEBUFFER);
    clear_to(RED);
    View second = view_open_with_format(window_open(NULL, 100, 0), first.format);
    clear_to(GREEN);

    WGLSWAP swaps[WGL_SWAPMULTIPLE_MAX + 1] = {{first.dc, 0}, {NULL, 0}, {second.dc, 0}};
    EXPECT_EQ(wglSwapMultipleBuffers(3, swaps), 1 | 4);
    EXPECT_SHOWN(first.dc, 5, 5, RED);
    EXPECT_SHOWN(second.dc, 5, 5, GREEN);
    EXPECT_FAILURE(wglSwapMultipleBuffers(COUNT_OF(swaps), swaps), ERROR_INVALID_PARAMETER);
}
