/* Fails each allocation in turn, in the life of each kind of drawable. This program is linked with
 * the library's own objects. */
#include "fixture.h"
#include "fuzz/allocation_failure.h"

#include <EGL/egl.h>
#include <GL/osmesa.h>

typedef enum { IN_WINDOW, IN_GLX_WINDOW, IN_PBUFFER, IN_PIXMAP } Kind;

/* What a use saw, if none of its calls reported a failure. */
typedef struct {
    bool is_complete;
    unsigned read, shown;
} Outcome;

static bool had_an_error(void)
{
    int x_error = take_x_error();
    GLenum gl_error = glGetError();

    EXPECT_THAT(x_error == 0 || x_error == BadAlloc, "X error %d", x_error);
    EXPECT_THAT(gl_error == GL_NO_ERROR || gl_error == GL_OUT_OF_MEMORY, "GL error %#x", gl_error);
    return x_error || gl_error;
}

static void expect_green(Outcome outcome)
{
    EXPECT_EQ(outcome.read, GREEN);
    EXPECT_EQ(outcome.shown, GREEN);
}

/* Each round has a new display, so that what is made once for a display can fail too. */
static void fail_each_allocation(Outcome (*use)(Kind kind), Kind kind)
{
    int failing = 0;

    for (bool was_reached = true; was_reached;) {
        test_case("kind %d, allocation %d", kind, ++failing);
        fail_allocation(failing);
        Outcome outcome = use(kind);
        was_reached = stop_failing_allocations();

        if (outcome.is_complete || !was_reached)
            expect_green(outcome);
        expect_green(use(kind));

        fixture_end(true);
        fixture_begin(NULL);
    }
    EXPECT_THAT(failing > 5, "only %d allocations were seen", failing);
}

static Pixmap create_pixmap(void)
{
    return XCreatePixmap(display, DefaultRootWindow(display), WIDTH, HEIGHT,
                         (unsigned)DefaultDepth(display, 0));
}

static GLXDrawable create_glx_drawable(Kind kind, GLXFBConfig config, Drawable native)
{
    switch (kind) {
    case IN_GLX_WINDOW:
        return glXCreateWindow(display, config, native, NULL);
    case IN_PIXMAP:
        return glXCreatePixmap(display, config, native, NULL);
    case IN_PBUFFER:
        return glXCreatePbuffer(display, config,
                                ATTRIBUTES(GLX_PBUFFER_WIDTH, WIDTH, GLX_PBUFFER_HEIGHT, HEIGHT));
    default:
        return native;
    }
}

static GLuint samples_in_a_glyph(void)
{
    GLuint samples = 0;

    glXUseXFont(XLoadFont(display, "fixed"), 'a', 1, 1);
    glBeginQuery(GL_SAMPLES_PASSED, 1);
    glCallList(1);
    glEndQuery(GL_SAMPLES_PASSED);
    glGetQueryObjectuiv(1, GL_QUERY_RESULT, &samples);
    return samples;
}

static Outcome use_glx(Kind kind)
{
    GLXFBConfig config = kind == IN_PIXMAP ? single_buffered_config() : double_buffered_config();
    Outcome outcome = {0};
    GLuint samples = 0;

    if (!config) {
        had_an_error();
        return outcome;
    }

    Drawable native = kind == IN_PIXMAP ? create_pixmap() : create_window(config);
    GLXDrawable drawable = create_glx_drawable(kind, config, native);
    GLXContext context = glXCreateNewContext(display, config, GLX_RGBA_TYPE, NULL, True);

    if (!had_an_error() && context && glXMakeCurrent(display, drawable, context)) {
        samples = samples_in_a_glyph();
        if (kind == IN_WINDOW)
            XResizeWindow(display, native, WIDTH + 9, HEIGHT);
        glViewport(0, 0, WIDTH, HEIGHT);

        clear_to(GREEN);
        outcome.read = gl_colour(3, 3);
        glXSwapBuffers(display, drawable);
        glFinish();
        outcome.shown = kind == IN_PBUFFER ? gl_colour(3, 3) : x_colour(native, config, 3, 3);
        outcome.is_complete = true;
    }

    outcome.is_complete &= !had_an_error();
    EXPECT(samples > 0 || !outcome.is_complete);
    glXMakeCurrent(display, None, NULL);
    return outcome;
}

TEST(a_failed_allocation_in_glx_is_reported_or_harmless)
{
    for (Kind kind = IN_WINDOW; kind <= IN_PIXMAP; kind++)
        fail_each_allocation(use_glx, kind);
}

static bool egl_succeeded(bool result)
{
    EGLint error = eglGetError();

    EXPECT_THAT(result || error == EGL_BAD_ALLOC || error == EGL_NOT_INITIALIZED, "EGL error %#x",
                error);
    return result;
}

static Outcome draw_with_egl(Kind kind, EGLDisplay egl, EGLConfig config)
{
    static const EGLint size[] = {EGL_WIDTH, WIDTH, EGL_HEIGHT, HEIGHT, EGL_NONE};
    Outcome outcome = {0};
    EGLint visual = 0;

    eglGetConfigAttrib(egl, config, EGL_NATIVE_VISUAL_ID, &visual);
    Window window = create_window_of_visual((VisualID)visual);
    EGLContext context = eglCreateContext(egl, config, EGL_NO_CONTEXT, NULL);
    if (!egl_succeeded(context))
        return outcome;

    EGLSurface surface = kind == IN_PBUFFER ? eglCreatePbufferSurface(egl, config, size)
                                            : eglCreateWindowSurface(egl, config, window, NULL);
    if (!egl_succeeded(surface) || !egl_succeeded(eglMakeCurrent(egl, surface, surface, context)))
        return outcome;

    clear_to(GREEN);
    outcome.read = gl_colour(3, 3);
    outcome.is_complete = egl_succeeded(eglSwapBuffers(egl, surface));
    glFinish();
    outcome.shown = kind == IN_PBUFFER ? gl_colour(3, 3) : x_pixel(window, 3, 3) & WHITE;
    return outcome;
}

static Outcome use_egl(Kind kind)
{
    static const EGLint wishes[] = {EGL_RENDERABLE_TYPE, EGL_OPENGL_BIT, EGL_NONE};
    EGLDisplay egl = eglGetDisplay(display);
    Outcome outcome = {0};
    EGLConfig config;
    EGLint count = 0;

    if (egl && egl_succeeded(eglInitialize(egl, NULL, NULL)) && eglBindAPI(EGL_OPENGL_API) &&
        egl_succeeded(eglChooseConfig(egl, wishes, &config, 1, &count)) && EXPECT_EQ(count, 1))
        outcome = draw_with_egl(kind, egl, config);

    outcome.is_complete &= !had_an_error();
    eglTerminate(egl);
    eglReleaseThread();
    return outcome;
}

TEST(a_failed_allocation_in_egl_is_reported_or_harmless)
{
    fail_each_allocation(use_egl, IN_WINDOW);
    fail_each_allocation(use_egl, IN_PBUFFER);
}

/* Three bytes a pixel need an image of the library's own, and the second size needs a new one. */
static Outcome use_osmesa(Kind kind)
{
    static GLubyte pixels[HEIGHT * WIDTH][3];
    OSMesaContext context = OSMesaCreateContext(OSMESA_RGB, NULL);
    Outcome outcome = {0};
    GLint width, height, size;
    void *depths;

    (void)kind;
    pixels[0][1] = 0;
    if (context && OSMesaMakeCurrent(context, pixels, GL_UNSIGNED_BYTE, WIDTH / 2, HEIGHT)) {
        /* If this fails, the first size stays current. */
        bool has_grown = OSMesaMakeCurrent(context, pixels, GL_UNSIGNED_BYTE, WIDTH, HEIGHT);

        clear_to(GREEN);
        outcome.read = gl_colour(3, 3);
        glFinish();
        outcome.shown = (unsigned)(pixels[0][0] << 16 | pixels[0][1] << 8 | pixels[0][2]);
        outcome.is_complete = !had_an_error();
        if (OSMesaGetDepthBuffer(context, &width, &height, &size, &depths))
            EXPECT_EQ(width, has_grown ? WIDTH : WIDTH / 2);
    }

    OSMesaDestroyContext(context);
    return outcome;
}

TEST(a_failed_allocation_in_osmesa_is_reported_or_harmless)
{
    fail_each_allocation(use_osmesa, IN_PBUFFER);
}
