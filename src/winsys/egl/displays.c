/* EGL 1.4, 3.2: displays, of X11 or of no window system. */
#include "base/memory.h"
#include "winsys/egl/egl.h"

#include <pthread.h>
#include <stdlib.h>

Lock egl_lock;

static EglDisplay *displays;
static Display *default_xlib;

static void open_default_xlib(void)
{
    KEEP_ERRNO;
    const char *name = getenv("DISPLAY");

    if (name && name[0] && x11_load())
        default_xlib = x11.XOpenDisplay(name);
}

/* NULL where there is no X server. */
static Display *default_x_display(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;

    pthread_once(&once, open_default_xlib);
    return default_xlib;
}

static EGLDisplay get_display(Display *xlib, int screen)
{
    EglDisplay **link = &displays;

    lock_acquire(&egl_lock);
    while (*link && ((*link)->xlib != xlib || (*link)->screen != screen))
        link = &(*link)->next;

    if (!*link && (*link = memory_alloc(sizeof **link))) {
        (*link)->xlib = xlib;
        (*link)->screen = screen;
    }

    EglDisplay *display = *link;
    lock_release(&egl_lock);

    if (!display)
        return egl_refuse(EGL_BAD_ALLOC, "out of memory");

    egl_succeed();
    return display;
}

/* With no X server, the default display is the surfaceless one. */
EGLDisplay eglGetDisplay(EGLNativeDisplayType native)
{
    return get_display(native ? (Display *)native : default_x_display(), -1);
}

EGLDisplay eglGetPlatformDisplay(EGLenum platform, void *native, const EGLAttrib *attributes)
{
    bool is_x11 = platform == EGL_PLATFORM_X11_KHR;
    EGLAttrib screen = -1;

    if (!is_x11 && (platform != EGL_PLATFORM_SURFACELESS_MESA || native))
        return egl_refuse(EGL_BAD_PARAMETER, "the platforms are X11 and surfaceless");

    Display *xlib = is_x11 && !native ? default_x_display() : native;

    if (is_x11 && !xlib) {
        egl_succeed();
        return EGL_NO_DISPLAY;
    }

    for (; attributes && attributes[0] != EGL_NONE; attributes += 2) {
        screen = attributes[1];
        if (!is_x11 || attributes[0] != EGL_PLATFORM_X11_SCREEN_KHR || screen < 0 ||
            screen >= ScreenCount(xlib))
            return egl_refuse(EGL_BAD_ATTRIBUTE, "the only attribute is an X screen that exists");
    }

    return get_display(xlib, (int)screen);
}

EGLDisplay eglGetPlatformDisplayEXT(EGLenum platform, void *native, const EGLint *attributes)
{
    EGLAttrib wide[] = {EGL_NONE, 0, EGL_NONE};

    /* The last value counts, unless a bad name comes first. */
    for (; attributes && attributes[0] != EGL_NONE; attributes += 2) {
        wide[0] = attributes[0];
        wide[1] = attributes[1];
        if (attributes[0] != EGL_PLATFORM_X11_SCREEN_KHR)
            break;
    }

    return eglGetPlatformDisplay(platform, native, wide);
}

EglDisplay *egl_find_any_display(EGLDisplay handle)
{
    lock_acquire(&egl_lock);
    EglDisplay *display = displays;

    while (display && display != handle)
        display = display->next;
    lock_release(&egl_lock);

    if (!display)
        return egl_refuse(EGL_BAD_DISPLAY, "there is no such display");

    egl_succeed();
    return display;
}

EglDisplay *egl_find_display(EGLDisplay handle)
{
    EglDisplay *display = egl_find_any_display(handle);

    if (display && !display->is_initialized)
        return egl_refuse(EGL_NOT_INITIALIZED, "the display is not initialised");

    return display;
}

EGLBoolean eglInitialize(EGLDisplay handle, EGLint *major, EGLint *minor)
{
    EglDisplay *display = egl_find_any_display(handle);

    if (!display)
        return EGL_FALSE;

    lock_acquire(&egl_lock);
    if (!display->is_initialized)
        egl_fill_configs(display);
    display->is_initialized = true;
    lock_release(&egl_lock);

    if (major)
        *major = 1;
    if (minor)
        *minor = 4;

    return EGL_TRUE;
}

EGLBoolean eglTerminate(EGLDisplay handle)
{
    EglDisplay *display = egl_find_any_display(handle);

    if (!display)
        return EGL_FALSE;

    display->is_initialized = false;
    egl_destroy_contexts(display);
    egl_destroy_surfaces(display);
    return EGL_TRUE;
}
