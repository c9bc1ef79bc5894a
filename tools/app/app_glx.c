#include "app.h"

#include <GL/glx.h>
#include <X11/keysym.h>
#include <dlfcn.h>
#include <time.h>

static Display *display;
static Window window;
static Atom close_message;
static int window_width, window_height;

static void create_window(const XVisualInfo *visual, const char *title)
{
    Window root = RootWindow(display, visual->screen);
    XSetWindowAttributes attributes = {
        .colormap = XCreateColormap(display, root, visual->visual, AllocNone),
        .event_mask = StructureNotifyMask | KeyPressMask,
    };

    window = XCreateWindow(display, root, 0, 0, (unsigned)window_width, (unsigned)window_height, 0,
                           visual->depth, InputOutput, visual->visual,
                           CWColormap | CWEventMask | CWBorderPixel, &attributes);
    close_message = XInternAtom(display, "WM_DELETE_WINDOW", False);
    XSetWMProtocols(display, window, &close_message, 1);
    XStoreName(display, window, title);
    XMapWindow(display, window);
}

bool app_open_window(const char *title, int width, int height)
{
    int wishes[] = {GLX_RGBA,
                    GLX_DOUBLEBUFFER,
                    GLX_RED_SIZE,
                    8,
                    GLX_ALPHA_SIZE,
                    8,
                    GLX_DEPTH_SIZE,
                    24,
                    GLX_STENCIL_SIZE,
                    8,
                    None};

    display = XOpenDisplay(NULL);
    XVisualInfo *visual = display ? glXChooseVisual(display, DefaultScreen(display), wishes) : NULL;
    if (!visual)
        return false;

    window_width = width;
    window_height = height;
    create_window(visual, title);
    GLXContext context = glXCreateContext(display, visual, NULL, True);
    XFree(visual);
    return context && glXMakeCurrent(display, window, context);
}

void app_swap(void)
{
    glXSwapBuffers(display, window);
}

bool app_poll(int *width, int *height)
{
    bool open = true;

    while (XPending(display)) {
        XEvent event;

        XNextEvent(display, &event);
        if (event.type == ConfigureNotify) {
            window_width = event.xconfigure.width;
            window_height = event.xconfigure.height;
        } else if (event.type == KeyPress) {
            open &= XLookupKeysym(&event.xkey, 0) != XK_Escape;
        } else if (event.type == ClientMessage) {
            open &= (Atom)event.xclient.data.l[0] != close_message;
        }
    }

    *width = window_width;
    *height = window_height;
    return open;
}

AppFunction app_function(const char *name)
{
    return glXGetProcAddressARB((const GLubyte *)name);
}

AppFunction app_export(const char *name)
{
    return (AppFunction)dlsym(RTLD_DEFAULT, name);
}

double app_seconds(void)
{
    struct timespec now;

    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}
