#include "fixture.h"

#include <time.h>

Display *display;

static _Atomic int last_error;

static int record_error(Display *source, XErrorEvent *error)
{
    (void)source;
    last_error = error->error_code;
    return 0;
}

void fixture_begin(const TestOptions *options)
{
    (void)options;
    XInitThreads();
    XSetErrorHandler(record_error);
    display = XOpenDisplay(NULL);
    REQUIRE(display);
}

/* Closing the display frees all that the test made with GLX. */
void fixture_end(bool ran_to_its_end)
{
    if (!display)
        return;

    int error = take_x_error();

    if (ran_to_its_end && error)
        FAIL("X error %d was left unread", error);

    glXMakeCurrent(display, None, NULL);
    XCloseDisplay(display);
}

int take_x_error(void)
{
    XSync(display, False);

    int error = last_error;

    last_error = 0;
    return error;
}

int glx_code(int number)
{
    int first_error = 0;

    glXQueryExtension(display, &first_error, NULL);
    return first_error + number;
}

GLXFBConfig choose_config(const int *attributes)
{
    int count;
    GLXFBConfig *configs = glXChooseFBConfig(display, 0, attributes, &count);
    GLXFBConfig best = configs ? configs[0] : NULL;

    XFree(configs);
    return best;
}

GLXFBConfig double_buffered_config(void)
{
    return choose_config(ATTRIBUTES(GLX_DOUBLEBUFFER, True));
}

GLXFBConfig single_buffered_config(void)
{
    return choose_config(ATTRIBUTES(GLX_DOUBLEBUFFER, False));
}

int config_value(GLXFBConfig config, int name)
{
    int value = -1;

    glXGetFBConfigAttrib(display, config, name, &value);
    return value;
}

Window create_window_of_visual(VisualID id)
{
    int count;
    XVisualInfo *visual =
        XGetVisualInfo(display, VisualIDMask, &(XVisualInfo){.visualid = id}, &count);
    Window root = DefaultRootWindow(display);

    REQUIRE(visual);

    XSetWindowAttributes attributes = {
        .colormap = XCreateColormap(display, root, visual->visual, AllocNone),
        .event_mask = StructureNotifyMask};
    Window window = XCreateWindow(
        display, root, 0, 0, WIDTH, HEIGHT, 0, visual->depth, InputOutput, visual->visual,
        CWColormap | CWBorderPixel | CWBackPixel | CWEventMask, &attributes);

    XFree(visual);
    XMapWindow(display, window);
    return window;
}

Window create_window(GLXFBConfig config)
{
    return create_window_of_visual((VisualID)config_value(config, GLX_VISUAL_ID));
}

GLXContext create_context(GLXFBConfig config)
{
    bool is_rgba = config_value(config, GLX_RENDER_TYPE) & GLX_RGBA_BIT;
    GLXContext context = glXCreateNewContext(
        display, config, is_rgba ? GLX_RGBA_TYPE : GLX_COLOR_INDEX_TYPE, NULL, True);

    REQUIRE(context);
    return context;
}

Window start_drawing(GLXFBConfig config)
{
    GLXContext context = create_context(config);
    Window window = create_window(config);

    REQUIRE(glXMakeCurrent(display, window, context));
    return window;
}

void clear_to(unsigned colour)
{
    glClearColor((colour & RED) != 0, (colour & GREEN) != 0, (colour & BLUE) != 0, 1);
    glClear(GL_COLOR_BUFFER_BIT);
}

void clear_area_to(unsigned colour, int x, int y, int width, int height)
{
    glEnable(GL_SCISSOR_TEST);
    glScissor(x, y, width, height);
    clear_to(colour);
    glDisable(GL_SCISSOR_TEST);
}

unsigned gl_colour(int x, int y)
{
    unsigned pixel = 0x123456;

    glReadPixels(x, y, 1, 1, GL_BGRA, GL_UNSIGNED_BYTE, &pixel);
    return pixel & WHITE;
}

unsigned long x_pixel(Drawable drawable, int x, int y)
{
    XImage *image = XGetImage(display, drawable, x, y, 1, 1, AllPlanes, ZPixmap);

    REQUIRE(image);

    unsigned long pixel = XGetPixel(image, 0, 0);

    XDestroyImage(image);
    return pixel;
}

static unsigned channel(unsigned long pixel, unsigned long mask)
{
    return (unsigned)((pixel & mask) * 255 / mask);
}

unsigned x_colour(Drawable drawable, GLXFBConfig config, int x, int y)
{
    unsigned long pixel = x_pixel(drawable, x, y);
    XVisualInfo *visual = glXGetVisualFromFBConfig(display, config);
    unsigned colour = channel(pixel, visual->red_mask) << 16 |
                      channel(pixel, visual->green_mask) << 8 | channel(pixel, visual->blue_mask);

    XFree(visual);
    return colour;
}

double seconds_now(void)
{
    struct timespec now;

    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}
