/* EGL 1.4 on X11 and on the surfaceless platform. */
#include "fixture.h"

#define EGL_EGLEXT_PROTOTYPES
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <pthread.h>

#define LIST(...) ((const EGLint[]){__VA_ARGS__, EGL_NONE})
#define EXPECT_REFUSED(call, error) EXPECT_EQ((call) ? EGL_SUCCESS : eglGetError(), error)

static EGLDisplay egl;
static EGLConfig config;
static EGLContext context;

static void start(EGLDisplay chosen, const EGLint *wishes)
{
    EGLint count = 0;

    egl = chosen;
    REQUIRE(eglInitialize(egl, NULL, NULL) && eglBindAPI(EGL_OPENGL_API));
    REQUIRE(eglChooseConfig(egl, wishes, &config, 1, &count) && count == 1);
    context = eglCreateContext(egl, config, EGL_NO_CONTEXT, NULL);
    REQUIRE(context);
}

static void start_surfaceless(void)
{
    start(eglGetPlatformDisplayEXT(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL),
          LIST(EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RED_SIZE, 8));
}

static void stop(void)
{
    EXPECT(eglTerminate(egl) && eglReleaseThread());
}

static EGLint value_of(EGLConfig of, EGLint name)
{
    EGLint value = -1;

    eglGetConfigAttrib(egl, of, name, &value);
    return value;
}

static EGLint surface_value(EGLSurface surface, EGLint name)
{
    EGLint value = -1;

    eglQuerySurface(egl, surface, name, &value);
    return value;
}

static EGLSurface bind_pbuffer(void)
{
    EGLSurface pbuffer = eglCreatePbufferSurface(egl, config, LIST(EGL_WIDTH, 9, EGL_HEIGHT, 7));

    REQUIRE(eglMakeCurrent(egl, pbuffer, pbuffer, context));
    return pbuffer;
}

TEST(an_egl_window_shows_its_swaps_follows_a_resize_and_survives_its_destruction)
{
    GLXFBConfig colours = double_buffered_config();

    start(eglGetDisplay(display), LIST(EGL_RENDERABLE_TYPE, EGL_OPENGL_BIT));

    Window window = create_window_of_visual((VisualID)value_of(config, EGL_NATIVE_VISUAL_ID));
    EGLSurface surface = eglCreatePlatformWindowSurface(egl, config, &window, NULL);

    EXPECT_REFUSED(eglCreateWindowSurface(egl, config, window, NULL), EGL_BAD_ALLOC);
    EXPECT_REFUSED(eglSwapBuffers(egl, surface), EGL_BAD_SURFACE);
    REQUIRE(eglMakeCurrent(egl, surface, surface, context));
    EXPECT(eglGetCurrentSurface(EGL_READ) == surface && eglGetCurrentDisplay() == egl);
    EXPECT(!glXGetCurrentContext());

    XResizeWindow(display, window, 90, 70);
    EXPECT(eglWaitNative(EGL_CORE_NATIVE_ENGINE));
    EXPECT_EQ(surface_value(surface, EGL_WIDTH), 90);
    clear_to(GREEN);
    EXPECT(eglSwapBuffers(egl, surface));
    EXPECT_EQ(x_colour(window, colours, 89, 69), GREEN);

    double start_time = seconds_now();

    EXPECT(eglSwapInterval(egl, 2) && eglSwapBuffers(egl, surface) && eglSwapBuffers(egl, surface));
    EXPECT(seconds_now() - start_time >= 2 / 60.0 - 0.001);

    XDestroyWindow(display, window);
    EXPECT_EQ(surface_value(surface, EGL_HEIGHT), 70);
    EXPECT_REFUSED(eglSwapBuffers(egl, surface), EGL_BAD_NATIVE_WINDOW);
    stop();
}

TEST(a_pbuffer_is_copied_to_a_pixmap)
{
    start(eglGetPlatformDisplayEXT(EGL_PLATFORM_X11_EXT, display,
                                   LIST(EGL_PLATFORM_X11_SCREEN_EXT, 0)),
          LIST(EGL_SURFACE_TYPE, EGL_PBUFFER_BIT));

    EGLSurface pbuffer = bind_pbuffer();
    Pixmap pixmap = XCreatePixmap(display, DefaultRootWindow(display), 9, 7,
                                  (unsigned)DefaultDepth(display, 0));

    clear_to(BLUE);
    EXPECT(eglCopyBuffers(egl, pbuffer, pixmap));
    EXPECT_EQ(x_colour(pixmap, double_buffered_config(), 8, 6), BLUE);
    EXPECT_REFUSED(eglCopyBuffers(egl, pbuffer, 0x1234), EGL_BAD_NATIVE_PIXMAP);
    stop();
}

TEST(egl_configs_are_sorted_as_specified_and_have_samples_only_if_asked)
{
    EGLConfig configs[64];
    EGLint count = 0;

    start_surfaceless();
    EXPECT_EQ(value_of(config, EGL_BUFFER_SIZE), 24);
    EXPECT_EQ(value_of(config, EGL_DEPTH_SIZE) + value_of(config, EGL_SAMPLES), 0);

    REQUIRE(eglChooseConfig(egl, LIST(EGL_DEPTH_SIZE, 1), configs, 64, &count) && count > 1);
    EXPECT_EQ(value_of(configs[0], EGL_BUFFER_SIZE), 16);
    EXPECT_EQ(value_of(configs[0], EGL_DEPTH_SIZE), 16);
    EXPECT_EQ(value_of(configs[count - 1], EGL_SAMPLES), 4);

    REQUIRE(eglChooseConfig(egl, LIST(EGL_SAMPLES, 2, EGL_ALPHA_SIZE, 1), configs, 64, &count));
    EXPECT_EQ(value_of(configs[0], EGL_SAMPLES), 4);

    EXPECT(eglChooseConfig(egl, LIST(EGL_RENDERABLE_TYPE, EGL_OPENGL_ES2_BIT), NULL, 0, &count));
    EXPECT_EQ(count, 0);
    EXPECT(eglChooseConfig(egl, LIST(EGL_RENDERABLE_TYPE, EGL_OPENGL_ES_BIT), NULL, 0, &count));
    EXPECT(count > 0);
    EXPECT(eglGetConfigs(egl, configs, 2, &count));
    EXPECT_EQ(count, 2);
    stop();
}

TEST(a_context_with_no_surface_and_no_config_draws_to_a_framebuffer_object)
{
    GLuint framebuffer;
    GLuint renderbuffer;

    start_surfaceless();
    REQUIRE(eglMakeCurrent(egl, EGL_NO_SURFACE, EGL_NO_SURFACE,
                           eglCreateContext(egl, EGL_NO_CONFIG_KHR, context, NULL)));

    glGenFramebuffersEXT(1, &framebuffer);
    glBindFramebufferEXT(GL_FRAMEBUFFER, framebuffer);
    glGenRenderbuffersEXT(1, &renderbuffer);
    glBindRenderbufferEXT(GL_RENDERBUFFER, renderbuffer);
    glRenderbufferStorageEXT(GL_RENDERBUFFER, GL_RGBA8, 4, 4);
    glFramebufferRenderbufferEXT(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER,
                                 renderbuffer);
    clear_to(RED);

    EXPECT_EQ(gl_colour(3, 3), RED);
    EXPECT_REFUSED(eglSwapInterval(egl, 1), EGL_BAD_SURFACE);
    stop();
}

TEST(what_is_current_outlives_egl_terminate_but_its_handles_do_not)
{
    start_surfaceless();

    EGLSurface pbuffer = bind_pbuffer();

    EXPECT(eglTerminate(egl));
    clear_to(GREEN);
    EXPECT_EQ(gl_colour(8, 6), GREEN);
    EXPECT_REFUSED(eglQueryString(egl, EGL_VENDOR), EGL_NOT_INITIALIZED);
    EXPECT(eglMakeCurrent(egl, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT));

    REQUIRE(eglInitialize(egl, NULL, NULL));
    EXPECT_REFUSED(eglDestroySurface(egl, pbuffer), EGL_BAD_SURFACE);
    EXPECT_REFUSED(eglDestroyContext(egl, context), EGL_BAD_CONTEXT);
    stop();
}

TEST(each_bad_egl_argument_gets_its_error)
{
    EGLint value;

    start_surfaceless();

    EGLSurface pbuffer = bind_pbuffer();

    EXPECT_REFUSED(eglInitialize(&value, NULL, NULL), EGL_BAD_DISPLAY);
    EXPECT_EQ(eglGetError(), EGL_SUCCESS);
    EXPECT_REFUSED(eglGetPlatformDisplay(EGL_PLATFORM_GBM_KHR, NULL, NULL), EGL_BAD_PARAMETER);
    EXPECT_REFUSED(eglBindAPI(EGL_OPENGL_ES_API), EGL_BAD_PARAMETER);
    EXPECT_REFUSED(eglQueryString(egl, 1), EGL_BAD_PARAMETER);
    EXPECT_REFUSED(eglGetConfigAttrib(egl, &value, EGL_RED_SIZE, &value), EGL_BAD_CONFIG);
    EXPECT_REFUSED(eglGetConfigAttrib(egl, config, 1, &value), EGL_BAD_ATTRIBUTE);
    EXPECT_REFUSED(eglChooseConfig(egl, LIST(1, 1), NULL, 0, &value), EGL_BAD_ATTRIBUTE);
    EXPECT_REFUSED(eglChooseConfig(egl, NULL, NULL, 0, NULL), EGL_BAD_PARAMETER);
    EXPECT_REFUSED(eglCreateContext(egl, config, &value, NULL), EGL_BAD_CONTEXT);
    EXPECT_REFUSED(eglCreateContext(egl, config, NULL, LIST(1, 1)), EGL_BAD_ATTRIBUTE);
    EXPECT_REFUSED(eglCreateContext(egl, config, NULL, LIST(EGL_CONTEXT_MAJOR_VERSION, 3)),
                   EGL_BAD_MATCH);
    EXPECT_REFUSED(eglCreatePbufferSurface(egl, config, LIST(EGL_WIDTH, -1)), EGL_BAD_PARAMETER);
    EXPECT_REFUSED(eglCreatePbufferSurface(egl, config, LIST(EGL_WIDTH, 1 << 20)), EGL_BAD_ALLOC);
    EXPECT_REFUSED(eglCreateWindowSurface(egl, config, 1, NULL), EGL_BAD_NATIVE_WINDOW);
    EXPECT_REFUSED(eglCreatePixmapSurface(egl, config, 1, NULL), EGL_BAD_MATCH);
    EXPECT_REFUSED(eglMakeCurrent(egl, pbuffer, EGL_NO_SURFACE, context), EGL_BAD_MATCH);
    EXPECT_REFUSED(eglMakeCurrent(egl, pbuffer, &value, context), EGL_BAD_SURFACE);
    EXPECT_REFUSED(eglBindTexImage(egl, pbuffer, EGL_BACK_BUFFER), EGL_BAD_MATCH);
    EXPECT_REFUSED(eglSurfaceAttrib(egl, pbuffer, EGL_SWAP_BEHAVIOR, 1), EGL_BAD_PARAMETER);
    EXPECT_REFUSED(eglCreateSync(egl, EGL_SYNC_FENCE, NULL), EGL_BAD_MATCH);

    EXPECT(eglGetCurrentContext() == context);
    EXPECT(eglQueryContext(egl, context, EGL_CONFIG_ID, &value));
    EXPECT_EQ(value, surface_value(pbuffer, EGL_CONFIG_ID));
    stop();
}

TEST(egl_names_its_version_and_finds_its_functions)
{
    EGLint major = 0, minor = 0;

    start_surfaceless();
    EXPECT(eglInitialize(egl, &major, &minor) && major == 1 && minor == 4);
    EXPECT_CONTAINS(eglQueryString(egl, EGL_VERSION), "1.4 ");
    EXPECT_STRING(eglQueryString(egl, EGL_CLIENT_APIS), "OpenGL");
    EXPECT_CONTAINS(eglQueryString(egl, EGL_EXTENSIONS), "EGL_KHR_create_context ");
    EXPECT(eglGetProcAddress("eglWaitClient") && eglGetProcAddress("glBindBuffer"));
    EXPECT(!eglGetProcAddress("eglNoSuchFunction"));
    stop();
}

TEST(egl_contexts_and_surfaces_take_their_attributes)
{
    start_surfaceless();
    EXPECT_REFUSED(eglCreateContext(egl, config, NULL, LIST(EGL_CONTEXT_FLAGS_KHR, 0x100)),
                   EGL_BAD_ATTRIBUTE);
    context = eglCreateContext(egl, config, NULL,
                               LIST(EGL_CONTEXT_MINOR_VERSION, 5, EGL_CONTEXT_FLAGS_KHR,
                                    EGL_CONTEXT_OPENGL_DEBUG_BIT_KHR));

    EGLSurface largest = eglCreatePbufferSurface(
        egl, config, LIST(EGL_WIDTH, 1 << 20, EGL_HEIGHT, 1, EGL_LARGEST_PBUFFER, EGL_TRUE));

    REQUIRE(eglMakeCurrent(egl, largest, largest, context));
    EXPECT(glIsEnabled(GL_DEBUG_OUTPUT) && eglWaitGL());
    EXPECT_EQ(surface_value(largest, EGL_WIDTH), value_of(config, EGL_MAX_PBUFFER_WIDTH));
    EXPECT(eglSurfaceAttrib(egl, largest, EGL_SWAP_BEHAVIOR, EGL_BUFFER_DESTROYED));
    EXPECT_EQ(surface_value(largest, EGL_SWAP_BEHAVIOR), EGL_BUFFER_DESTROYED);
    EXPECT_REFUSED(eglSurfaceAttrib(egl, largest, 1, 1), EGL_BAD_ATTRIBUTE);
    stop();
}

static void *try_to_take(void *pbuffer)
{
    static EGLint errors[2];

    eglBindAPI(EGL_OPENGL_API);
    eglMakeCurrent(egl, EGL_NO_SURFACE, EGL_NO_SURFACE, context);
    errors[0] = eglGetError();
    eglMakeCurrent(egl, pbuffer, pbuffer, eglCreateContext(egl, config, NULL, NULL));
    errors[1] = eglGetError();
    return errors;
}

TEST_WITH(another_thread_can_take_neither_a_current_context_nor_its_surface, .threaded = true)
{
    pthread_t thread;
    void *errors;

    start_surfaceless();
    REQUIRE(pthread_create(&thread, NULL, try_to_take, bind_pbuffer()) == 0);
    pthread_join(thread, &errors);

    EXPECT_EQ(((EGLint *)errors)[0], EGL_BAD_ACCESS);
    EXPECT_EQ(((EGLint *)errors)[1], EGL_BAD_ACCESS);
    EXPECT_EQ(eglGetError(), EGL_SUCCESS);
    stop();
}
