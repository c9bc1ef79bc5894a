/* An ordinary program, linked with the system's libraries, that knows nothing of Candela. */
#include "report.h"

#include <EGL/egl.h>
#include <GL/glx.h>

static void draw(void)
{
    glColor3f(0, 1, 0);
    glRectf(-1, -1, 1, 1);
}

#ifndef USE_EGL_HEADLESS

static Window create_window(Display *display, VisualID id)
{
    XVisualInfo *visual =
        XGetVisualInfo(display, VisualIDMask, &(XVisualInfo){.visualid = id}, &(int){0});
    Window root = DefaultRootWindow(display);
    XSetWindowAttributes attributes = {
        .colormap = XCreateColormap(display, root, visual->visual, AllocNone)};
    Window window = XCreateWindow(display, root, 0, 0, 16, 16, 0, visual->depth, InputOutput,
                                  visual->visual, CWColormap, &attributes);

    XMapWindow(display, window);
    return window;
}

static int report_window(Display *display, Window window)
{
    XImage *image = XGetImage(display, window, 8, 8, 1, 1, AllPlanes, ZPixmap);

    return report(glGetString(GL_RENDERER), XGetPixel(image, 0, 0));
}

#endif

#ifdef USE_GLX

#define EXTENSION(type, name) ((type)glXGetProcAddress((const GLubyte *)(name)))

/* It uses extensions, because glvnd leaves their dispatch to the vendor. */
int main(void)
{
    Display *display = XOpenDisplay(NULL);
    XVisualInfo *visual = glXChooseVisual(display, 0, (int[]){GLX_RGBA, GLX_DOUBLEBUFFER, None});
    Window window = create_window(display, visual->visualid);
    GLXFBConfig config = EXTENSION(PFNGLXGETFBCONFIGFROMVISUALSGIXPROC,
                                   "glXGetFBConfigFromVisualSGIX")(display, visual);
    GLXContext context = EXTENSION(PFNGLXCREATECONTEXTATTRIBSARBPROC,
                                   "glXCreateContextAttribsARB")(display, config, NULL, True, NULL);

    EXTENSION(PFNGLXMAKECURRENTREADSGIPROC, "glXMakeCurrentReadSGI")
    (display, window, window, context);
    EXTENSION(PFNGLXSWAPINTERVALEXTPROC, "glXSwapIntervalEXT")(display, window, 2);
    if (EXTENSION(PFNGLXGETSWAPINTERVALMESAPROC, "glXGetSwapIntervalMESA")() != 2 ||
        EXTENSION(PFNGLXSWAPINTERVALSGIPROC, "glXSwapIntervalSGI")(1) != Success ||
        EXTENSION(PFNGLXSWAPINTERVALMESAPROC, "glXSwapIntervalMESA")(0) != Success)
        return 1;

    glXSwapBuffers(display, window);
    draw();
    EXTENSION(PFNGLXCOPYSUBBUFFERMESAPROC, "glXCopySubBufferMESA")(display, window, 0, 0, 16, 16);
    return report_window(display, window);
}

#else

static EGLConfig start_egl(EGLDisplay display, EGLint surface_type)
{
    const EGLint wishes[] = {EGL_SURFACE_TYPE, surface_type, EGL_RENDERABLE_TYPE, EGL_OPENGL_BIT,
                             EGL_NONE};
    EGLConfig config = NULL;

    eglInitialize(display, NULL, NULL);
    eglBindAPI(EGL_OPENGL_API);
    eglChooseConfig(display, wishes, &config, 1, &(EGLint){0});
    return config;
}

#ifdef USE_EGL_WINDOW

int main(void)
{
    Display *x_display = XOpenDisplay(NULL);
    EGLDisplay display = eglGetDisplay(x_display);
    EGLConfig config = start_egl(display, EGL_WINDOW_BIT);
    EGLint visual;

    if (!eglGetConfigAttrib(display, config, EGL_NATIVE_VISUAL_ID, &visual))
        return 1;

    Window window = create_window(x_display, (VisualID)visual);
    EGLSurface surface = eglCreateWindowSurface(display, config, window, NULL);

    eglMakeCurrent(display, surface, surface, eglCreateContext(display, config, NULL, NULL));
    draw();
    eglSwapBuffers(display, surface);
    return report_window(x_display, window);
}

#else

int main(void)
{
    EGLDisplay display = eglGetDisplay(EGL_DEFAULT_DISPLAY);
    EGLConfig config = start_egl(display, EGL_PBUFFER_BIT);
    EGLSurface surface =
        eglCreatePbufferSurface(display, config, (EGLint[]){EGL_WIDTH, 4, EGL_HEIGHT, 4, EGL_NONE});
    unsigned pixel = 0;

    eglMakeCurrent(display, surface, surface, eglCreateContext(display, config, NULL, NULL));
    draw();
    glReadPixels(1, 1, 1, 1, GL_BGRA, GL_UNSIGNED_BYTE, &pixel);
    return report(glGetString(GL_RENDERER), pixel);
}

#endif
#endif
