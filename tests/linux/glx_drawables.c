/* Windows, pixmaps and pbuffers: their lifetimes, their sizes, and X's own drawing in them. */
#include "fixture.h"

static unsigned query(GLXDrawable drawable, int name)
{
    unsigned value = 0;

    glXQueryDrawable(display, drawable, name, &value);
    return value;
}

static void fill_with_x(Drawable drawable, int x, int y, int width, int height)
{
    GC gc = XCreateGC(display, drawable, GCForeground, &(XGCValues){.foreground = WHITE});

    XFillRectangle(display, drawable, gc, x, y, (unsigned)width, (unsigned)height);
    XFreeGC(display, gc);
}

static void check_far_corner(Window window, GLXFBConfig config, int width, int height)
{
    glViewport(0, 0, width, height);
    clear_to(RED);
    clear_area_to(GREEN, width - 1, 0, 1, 1);
    glXSwapBuffers(display, window);
    glFinish();

    EXPECT_EQ(x_colour(window, config, width - 1, height - 1), GREEN);
    EXPECT_EQ(x_colour(window, config, 0, 0), RED);
}

TEST(the_viewport_sees_a_resize_that_the_program_has_only_queued)
{
    GLXFBConfig config = double_buffered_config();
    Window window = start_drawing(config);

    for (int step = 0; step < 30; step++) {
        int width = test_random_int(2, 300);
        int height = test_random_int(2, 300);

        XResizeWindow(display, window, (unsigned)width, (unsigned)height);
        check_far_corner(window, config, width, height);
        EXPECT_EQ(query(window, GLX_WIDTH), width);
    }
}

TEST(the_viewport_sees_a_resize_by_another_client_once_the_program_is_told)
{
    GLXFBConfig config = double_buffered_config();
    Window window = start_drawing(config);
    Display *manager = XOpenDisplay(NULL);
    XEvent event;

    check_far_corner(window, config, WIDTH, HEIGHT);
    XResizeWindow(manager, window, 111, 99);
    XCloseDisplay(manager);
    do {
        XNextEvent(display, &event);
    } while (event.type != ConfigureNotify);

    check_far_corner(window, config, 111, 99);
}

TEST(a_window_that_is_destroyed_while_current_is_harmless_until_it_is_bound_again)
{
    Window window = start_drawing(double_buffered_config());
    GLXContext context = glXGetCurrentContext();

    for (int frame = 0; frame < 30; frame++) {
        if (frame == 20)
            XDestroyWindow(display, window);

        glViewport(0, 0, WIDTH, HEIGHT);
        clear_to(GREEN);
        glXSwapBuffers(display, window);
    }

    EXPECT_EQ(gl_colour(0, 0), GREEN);
    EXPECT_EQ(take_x_error(), Success);

    glXMakeCurrent(display, None, NULL);
    EXPECT(!glXMakeCurrent(display, window, context) && take_x_error() == glx_code(BAD_DRAWABLE));
}

TEST(creating_and_destroying_drawables_raises_the_specified_errors)
{
    GLXFBConfig config = double_buffered_config();
    Window window = create_window(config);
    Pixmap bitmap = XCreatePixmap(display, window, 4, 4, 1);
    GLXWindow glx_window = glXCreateWindow(display, config, window, NULL);

    EXPECT(glx_window && take_x_error() == Success);
    EXPECT(!glXCreateWindow(display, config, window, NULL) && take_x_error() == BadAlloc);
    EXPECT(!glXCreateWindow(display, config, bitmap, NULL) && take_x_error() == BadWindow);
    EXPECT(!glXCreatePixmap(display, config, window, NULL) && take_x_error() == BadPixmap);
    EXPECT(!glXCreatePixmap(display, config, bitmap, NULL) && take_x_error() == BadMatch);
    EXPECT(!glXCreatePbuffer(display, config, ATTRIBUTES(GLX_PBUFFER_WIDTH, 100000)) &&
           take_x_error() == BadAlloc);

    glXDestroyPbuffer(display, glx_window);
    EXPECT_EQ(take_x_error(), glx_code(BAD_PBUFFER));
    glXDestroyPixmap(display, glx_window);
    EXPECT_EQ(take_x_error(), glx_code(BAD_PIXMAP));
    glXDestroyWindow(display, glx_window);
    EXPECT_EQ(take_x_error(), Success);
    glXDestroyWindow(display, glx_window);
    EXPECT_EQ(take_x_error(), glx_code(BAD_WINDOW));
}

TEST(destroying_an_x_window_destroys_its_glx_window)
{
    GLXFBConfig config = double_buffered_config();
    Window window = create_window(config);
    GLXWindow glx_window = glXCreateWindow(display, config, window, NULL);

    XDestroyWindow(display, window);
    EXPECT(!glXMakeCurrent(display, glx_window, create_context(config)));
    EXPECT_EQ(take_x_error(), glx_code(BAD_WINDOW));
    glXDestroyWindow(display, glx_window);
    EXPECT_EQ(take_x_error(), glx_code(BAD_WINDOW));
}

TEST(the_largest_pbuffer_is_as_wide_as_the_config_says)
{
    GLXFBConfig config = single_buffered_config();
    GLXPbuffer pbuffer = glXCreatePbuffer(
        display, config,
        ATTRIBUTES(GLX_PBUFFER_WIDTH, 100000, GLX_PBUFFER_HEIGHT, 2, GLX_LARGEST_PBUFFER, True));

    EXPECT_EQ(query(pbuffer, GLX_WIDTH), config_value(config, GLX_MAX_PBUFFER_WIDTH));
    EXPECT_EQ(query(pbuffer, GLX_HEIGHT), 2);
    EXPECT_EQ(query(pbuffer, GLX_LARGEST_PBUFFER), True);
}

TEST(pixels_are_copied_from_the_read_drawable_to_the_draw_drawable)
{
    GLXFBConfig config = double_buffered_config();
    Window window = start_drawing(config);
    GLXContext context = glXGetCurrentContext();
    GLXPbuffer pbuffer =
        glXCreatePbuffer(display, config, ATTRIBUTES(GLX_PBUFFER_WIDTH, 8, GLX_PBUFFER_HEIGHT, 8));

    REQUIRE(glXMakeCurrent(display, pbuffer, context));
    clear_to(BLUE);
    REQUIRE(glXMakeContextCurrent(display, window, pbuffer, context));
    glXDestroyPbuffer(display, pbuffer);
    clear_to(RED);
    glWindowPos2i(0, 0);
    glCopyPixels(0, 0, 8, 8, GL_COLOR);
    glXSwapBuffers(display, window);

    EXPECT_EQ(glXGetCurrentReadDrawable(), pbuffer);
    EXPECT_EQ(x_colour(window, config, 7, HEIGHT - 8), BLUE);
    EXPECT_EQ(x_colour(window, config, 8, HEIGHT - 8), RED);
}

static void check_mixed_drawing(Drawable drawable, GLXFBConfig config)
{
    clear_to(RED);
    glXWaitGL();
    fill_with_x(drawable, 0, 0, 10, 10);
    glXWaitX();
    EXPECT_EQ(gl_colour(5, HEIGHT - 5), WHITE);

    clear_area_to(GREEN, 0, 0, 4, 4);
    glFlush();
    EXPECT_EQ(x_colour(drawable, config, 5, 5), WHITE);
    EXPECT_EQ(x_colour(drawable, config, 20, 5), RED);
    EXPECT_EQ(x_colour(drawable, config, 1, HEIGHT - 1), GREEN);
}

TEST(x_and_gl_take_turns_to_draw_in_a_window)
{
    check_mixed_drawing(start_drawing(single_buffered_config()), single_buffered_config());

    Window window = start_drawing(double_buffered_config());

    glDrawBuffer(GL_FRONT);
    glReadBuffer(GL_FRONT);
    check_mixed_drawing(window, double_buffered_config());
}

TEST(x_and_gl_take_turns_to_draw_in_a_pixmap)
{
    GLXFBConfig config = single_buffered_config();
    Pixmap pixmap = XCreatePixmap(display, DefaultRootWindow(display), WIDTH, HEIGHT,
                                  (unsigned)DefaultDepth(display, 0));

    fill_with_x(pixmap, 0, 0, WIDTH, HEIGHT);
    REQUIRE(glXMakeCurrent(display, glXCreatePixmap(display, config, pixmap, NULL),
                           create_context(config)));
    EXPECT_EQ(gl_colour(3, 3), WHITE);
    check_mixed_drawing(pixmap, config);
}

TEST(the_front_buffer_of_a_hidden_window_keeps_its_picture)
{
    Window window = start_drawing(single_buffered_config());

    XUnmapWindow(display, window);
    clear_to(GREEN);
    glFinish();
    glXWaitX();
    EXPECT_EQ(gl_colour(3, 3), GREEN);
}

TEST(a_resize_keeps_what_has_been_accumulated)
{
    Window window =
        start_drawing(choose_config(ATTRIBUTES(GLX_DOUBLEBUFFER, True, GLX_ACCUM_RED_SIZE, 1)));

    clear_area_to(RED, 0, 0, 5, 5);
    glAccum(GL_LOAD, 1);
    XResizeWindow(display, window, 2 * WIDTH, 2 * HEIGHT);
    glViewport(0, 0, 2 * WIDTH, 2 * HEIGHT);

    clear_to(BLUE);
    glAccum(GL_RETURN, 1);
    EXPECT_EQ(gl_colour(4, 4), RED);
    EXPECT_EQ(gl_colour(2 * WIDTH - 1, 2 * HEIGHT - 1), BLACK);
}
