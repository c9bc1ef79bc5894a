/* Creating, sharing, copying and binding contexts, and the errors of each. */
#include "fixture.h"
#include "take_file.h"

#include <pthread.h>

TEST(a_context_that_we_cannot_give_fails_with_the_specified_error)
{
    const struct {
        int attributes[5];
        int error;
    } cases[] = {
        {{GLX_CONTEXT_MAJOR_VERSION_ARB, 2}, glx_code(BAD_CONFIG)},
        {{GLX_CONTEXT_MAJOR_VERSION_ARB, 3, GLX_CONTEXT_MINOR_VERSION_ARB, 2},
         glx_code(BAD_CONFIG)},
        {{GLX_CONTEXT_MINOR_VERSION_ARB, 6}, BadMatch},
        {{GLX_CONTEXT_FLAGS_ARB, GLX_CONTEXT_FORWARD_COMPATIBLE_BIT_ARB}, BadMatch},
        {{GLX_CONTEXT_FLAGS_ARB, 0x100}, BadValue},
        {{GLX_CONTEXT_PROFILE_MASK_ARB, 0}, glx_code(BAD_PROFILE)},
        {{GLX_RENDER_TYPE, GLX_COLOR_INDEX_TYPE}, BadMatch},
        {{GLX_RENDER_TYPE, 5}, BadValue},
        {{GLX_SAMPLES, 0}, BadValue},
        {{GLX_CONTEXT_MINOR_VERSION_ARB, 5}, Success},
    };

    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        GLXContext context = glXCreateContextAttribsARB(display, choose_config(NULL), NULL, True,
                                                        cases[i].attributes);

        test_case("case %d", (int)i);
        EXPECT_EQ(context != NULL, cases[i].error == Success);
        EXPECT_EQ(take_x_error(), cases[i].error);
    }
}

TEST_WITH(the_log_explains_a_failed_request_for_a_config_or_a_context,
          .environment = "CANDELA_LOG=requests.log")
{
    EXPECT(!glXChooseVisual(display, 0, ATTRIBUTES(GLX_RGBA, GLX_STEREO)));
    EXPECT(!glXChooseFBConfig(display, 0, ATTRIBUTES(0x1234, 1), &(int){0}));
    EXPECT(!glXCreateContextAttribsARB(display, choose_config(NULL), NULL, True,
                                       ATTRIBUTES(GLX_CONTEXT_MAJOR_VERSION_ARB, 2)));
    EXPECT_EQ(take_x_error(), glx_code(BAD_CONFIG));

    const char *log = take_log("requests.log");
    EXPECT_CONTAINS(log, "no config has the value 1 that was asked for in attribute 0x0006");
    EXPECT_CONTAINS(log, "the unknown attribute 0x1234");
    EXPECT_CONTAINS(log, "a context of OpenGL 2.0 was asked for; the newest is 1.5");
    EXPECT_CONTAINS(log, "glXCreateContextAttribsARB: the version is not offered");
}

TEST(a_bad_handle_raises_its_error_and_leaves_the_binding)
{
    GLXFBConfig config = double_buffered_config();
    Window window = start_drawing(config);
    GLXContext context = glXGetCurrentContext();
    GLXContext dead = create_context(config);
    GLXFBConfig index_config = choose_config(
        ATTRIBUTES(GLX_RENDER_TYPE, GLX_COLOR_INDEX_BIT, GLX_DRAWABLE_TYPE, GLX_PBUFFER_BIT));

    glXDestroyContext(display, dead);
    EXPECT(!glXMakeCurrent(display, window, dead) && take_x_error() == glx_code(BAD_CONTEXT));
    EXPECT(!glXIsDirect(display, dead) && take_x_error() == glx_code(BAD_CONTEXT));
    EXPECT(!glXMakeCurrent(display, 0x1234, context) && take_x_error() == glx_code(BAD_DRAWABLE));
    EXPECT(!glXMakeCurrent(display, None, context) && take_x_error() == BadMatch);
    EXPECT(!glXMakeCurrent(display, window, NULL) && take_x_error() == BadMatch);
    EXPECT(!glXMakeCurrent(display, glXCreatePbuffer(display, index_config, NULL), context) &&
           take_x_error() == BadMatch);
    EXPECT(!glXCreateContext(display, &(XVisualInfo){0}, NULL, True) && take_x_error() == BadValue);
    EXPECT(!glXCreateNewContext(display, (GLXFBConfig)&window, GLX_RGBA_TYPE, NULL, True) &&
           take_x_error() == glx_code(BAD_CONFIG));

    EXPECT(glXGetCurrentContext() == context);
    EXPECT(glXGetCurrentDisplay() == display);
    EXPECT_EQ(glXGetCurrentDrawable(), window);
}

TEST(a_context_that_is_destroyed_while_current_draws_until_it_is_released)
{
    GLXFBConfig config = double_buffered_config();
    Window window = start_drawing(config);
    GLXContext context = glXGetCurrentContext();
    int id = 0;

    glXDestroyContext(display, context);
    clear_to(GREEN);
    EXPECT_EQ(gl_colour(0, 0), GREEN);
    EXPECT_EQ(glXQueryContext(display, context, GLX_FBCONFIG_ID, &id), Success);
    EXPECT_EQ(id, config_value(config, GLX_FBCONFIG_ID));

    glXMakeCurrent(display, None, NULL);
    EXPECT(!glXMakeCurrent(display, window, context) && take_x_error() == glx_code(BAD_CONTEXT));
}

TEST(lists_are_shared_and_only_the_masked_state_is_copied)
{
    GLXFBConfig config = double_buffered_config();
    Window window = start_drawing(config);
    GLXContext first = glXGetCurrentContext();
    GLXContext second = glXCreateNewContext(display, config, GLX_RGBA_TYPE, first, True);

    glNewList(5, GL_COMPILE);
    glEndList();
    glEnable(GL_FOG);
    glEnable(GL_LIGHTING);
    glXCopyContext(display, first, second, GL_FOG_BIT);
    glXCopyContext(display, second, first, GL_FOG_BIT);
    EXPECT_EQ(take_x_error(), BadAccess);

    REQUIRE(glXMakeCurrent(display, window, second));
    EXPECT(glIsList(5) && glIsEnabled(GL_FOG) && !glIsEnabled(GL_LIGHTING));
}

typedef struct {
    Window window;
    GLXContext context;
    bool was_bound;
} Job;

static void *draw_green(void *argument)
{
    Job *job = argument;

    job->was_bound = glXMakeCurrent(display, job->window, job->context);
    clear_to(GREEN);
    glXMakeCurrent(display, None, NULL);
    return NULL;
}

static bool draw_on_another_thread(Job job)
{
    pthread_t thread;

    REQUIRE(pthread_create(&thread, NULL, draw_green, &job) == 0);
    pthread_join(thread, NULL);
    return job.was_bound;
}

TEST_WITH(a_context_moves_to_another_thread_only_once_it_is_released, .threaded = true)
{
    Job job = {.window = start_drawing(double_buffered_config())};

    job.context = glXGetCurrentContext();
    EXPECT(!draw_on_another_thread(job) && take_x_error() == BadAccess);

    glXMakeCurrent(display, None, NULL);
    EXPECT(draw_on_another_thread(job));
    REQUIRE(glXMakeCurrent(display, job.window, job.context));
    EXPECT_EQ(gl_colour(1, 1), GREEN);
}

static void *animate_on_own_display(void *argument)
{
    bool *was_right = argument;
    Display *own = XOpenDisplay(NULL);
    XVisualInfo *visual = glXChooseVisual(own, 0, ATTRIBUTES(GLX_RGBA, GLX_DOUBLEBUFFER));
    XSetWindowAttributes attributes = {
        .colormap = XCreateColormap(own, DefaultRootWindow(own), visual->visual, AllocNone)};
    Window window =
        XCreateWindow(own, DefaultRootWindow(own), 0, 0, WIDTH, HEIGHT, 0, visual->depth,
                      InputOutput, visual->visual, CWColormap, &attributes);

    *was_right = glXMakeCurrent(own, window, glXCreateContext(own, visual, NULL, True));
    for (int frame = 0; frame < 40; frame++) {
        clear_to(frame % 2 ? RED : BLUE);
        *was_right &= gl_colour(2, 2) == (frame % 2 ? RED : BLUE);
        glXSwapBuffers(own, window);
    }

    /* The context is still current, and a frame may be on its way. */
    XFree(visual);
    XCloseDisplay(own);
    clear_to(GREEN);
    glXMakeCurrent(display, None, NULL);
    return NULL;
}

TEST_WITH(threads_animate_on_displays_of_their_own_and_close_them, .threaded = true)
{
    enum { THREADS = 3 };
    pthread_t threads[THREADS];
    bool was_right[THREADS];

    for (int i = 0; i < THREADS; i++)
        REQUIRE(pthread_create(&threads[i], NULL, animate_on_own_display, &was_right[i]) == 0);

    for (int i = 0; i < THREADS; i++) {
        pthread_join(threads[i], NULL);
        EXPECT(was_right[i]);
    }
}

TEST(font_lists_draw_what_x_draws)
{
    const char text[] = "g W";
    GLXFBConfig config = double_buffered_config();
    Window window = start_drawing(config);
    Font font = XLoadFont(display, "fixed");
    int lit = 0;

    glPixelStorei(GL_UNPACK_LSB_FIRST, GL_TRUE);
    glXUseXFont(font, 0, 300, 1000);
    glListBase(1000);
    clear_to(BLACK);
    glWindowPos2i(3, 10);
    glCallLists(3, GL_BYTE, text);

    GC gc = XCreateGC(display, window, GCFont | GCForeground,
                      &(XGCValues){.font = font, .foreground = 1});

    XDrawString(display, window, gc, 3, HEIGHT - 10, text, 3);
    XFreeGC(display, gc);
    for (int y = 0; y < HEIGHT; y++) {
        for (int x = 0; x < WIDTH; x++) {
            bool is_lit = x_pixel(window, x, HEIGHT - 1 - y) != 0;

            lit += is_lit;
            EXPECT_EQ(gl_colour(x, y), is_lit ? WHITE : BLACK);
        }
    }

    GLboolean lsb_first = GL_FALSE;

    glGetBooleanv(GL_UNPACK_LSB_FIRST, &lsb_first);
    EXPECT(lit > 10 && lsb_first && glIsList(1299) && glGetError() == GL_NO_ERROR);

    glXUseXFont(0x1234, 0, 1, 1);
    EXPECT_EQ(take_x_error(), BadFont);
    glNewList(1, GL_COMPILE);
    glXUseXFont(font, 0, 1, 2);
    glEndList();
    EXPECT_EQ(take_x_error(), glx_code(BAD_CONTEXT_STATE));
}
