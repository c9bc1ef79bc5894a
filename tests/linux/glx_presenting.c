/* Swaps: what is on the screen when, and at what pace. */
#include "fixture.h"

#include <errno.h>

TEST(one_swap_is_on_the_screen_at_return_and_the_right_way_up)
{
    GLXFBConfig config = double_buffered_config();
    GLXContext context = create_context(config);
    Window window = create_window(config);

    XUnmapWindow(display, window);
    XResizeWindow(display, window, 333, 444);
    REQUIRE(glXMakeCurrent(display, window, context));
    XMapWindow(display, window);
    clear_to(BLUE);
    clear_area_to(RED, 0, 0, 333, 100);
    glXSwapBuffers(display, window);

    EXPECT_EQ(x_colour(window, config, 332, 0), BLUE);
    EXPECT_EQ(x_colour(window, config, 0, 343), BLUE);
    EXPECT_EQ(x_colour(window, config, 0, 344), RED);
    EXPECT_EQ(x_colour(window, config, 332, 443), RED);
}

TEST_WITH(a_run_of_swaps_keeps_the_back_buffer_and_ends_on_the_screen_at_finish, .threaded = true)
{
    GLXFBConfig config = double_buffered_config();
    Window window = start_drawing(config);

    clear_to(BLACK);
    for (int x = 0; x < WIDTH; x++) {
        clear_area_to(x % 2 ? GREEN : BLUE, x, 0, 1, HEIGHT);
        glXSwapBuffers(display, window);
    }

    glFinish();
    for (int x = WIDTH - 1; x >= 0; x--)
        EXPECT_EQ(x_colour(window, config, x, 5), x % 2 ? GREEN : BLUE);
}

TEST(a_run_of_swaps_makes_no_request_on_the_programs_connection_and_keeps_errno)
{
    Window window = start_drawing(double_buffered_config());
    unsigned long first_request = XNextRequest(display);

    errno = EDOM;
    for (int frame = 0; frame < 30; frame++) {
        glViewport(0, 0, WIDTH, HEIGHT);
        clear_to(RED);
        glXSwapBuffers(display, window);
    }

    EXPECT_EQ(errno, EDOM);
    EXPECT_EQ(XNextRequest(display), first_request);
}

TEST(a_window_that_is_not_current_can_be_swapped)
{
    GLXFBConfig config = double_buffered_config();
    Window window = start_drawing(config);

    clear_to(GREEN);
    glXMakeCurrent(display, None, NULL);
    glXSwapBuffers(display, window);
    EXPECT_EQ(x_colour(window, config, 1, 1), GREEN);
}

TEST(copying_a_part_of_the_back_buffer_shows_only_that)
{
    GLXFBConfig config = double_buffered_config();
    Window window = start_drawing(config);

    clear_to(RED);
    glXSwapBuffers(display, window);
    clear_to(GREEN);
    glXCopySubBufferMESA(display, window, -5, -5, 10, 10);

    EXPECT_EQ(x_colour(window, config, 4, HEIGHT - 5), GREEN);
    EXPECT_EQ(x_colour(window, config, 5, HEIGHT - 5), RED);
    EXPECT_EQ(x_colour(window, config, 4, HEIGHT - 6), RED);
}

TEST(a_multisample_window_shows_a_half_covered_pixel_as_grey)
{
    GLXFBConfig config = choose_config(ATTRIBUTES(GLX_DOUBLEBUFFER, True, GLX_SAMPLE_BUFFERS, 1));
    Window window = start_drawing(config);

    clear_to(BLACK);
    glOrtho(0, WIDTH, 0, HEIGHT, -1, 1);
    glRectf(0, 0, 10.5f, HEIGHT);
    glXSwapBuffers(display, window);

    EXPECT_EQ(x_colour(window, config, 9, 5), WHITE);
    EXPECT_NEAR(x_colour(window, config, 10, 5) >> 16, 128, 20);
    EXPECT_EQ(x_colour(window, config, 11, 5), BLACK);
}

static void check_pace(Window window, int interval)
{
    enum { SWAPS = 3 };
    unsigned reported = 0;
    double start = seconds_now();

    for (int i = 0; i <= SWAPS; i++)
        glXSwapBuffers(display, window);

    /* The first may be due at once. */
    EXPECT(seconds_now() - start >= SWAPS * interval / 60.0 - 0.001);
    glXQueryDrawable(display, window, GLX_SWAP_INTERVAL_EXT, &reported);
    EXPECT_EQ(reported, interval);
    EXPECT_EQ(glXGetSwapIntervalMESA(), interval);
}

TEST(each_swap_control_paces_frames)
{
    EXPECT_EQ(glXSwapIntervalSGI(1), GLX_BAD_CONTEXT);

    Window window = start_drawing(double_buffered_config());

    check_pace(window, 0);
    glXSwapIntervalEXT(display, window, 1);
    check_pace(window, 1);
    EXPECT_EQ(glXSwapIntervalSGI(2), Success);
    check_pace(window, 2);
    EXPECT_EQ(glXSwapIntervalMESA(3), Success);
    check_pace(window, 3);

    EXPECT_EQ(glXSwapIntervalSGI(0), GLX_BAD_VALUE);
    glXSwapIntervalEXT(display, window, -1);
    EXPECT_EQ(take_x_error(), BadValue);
}
