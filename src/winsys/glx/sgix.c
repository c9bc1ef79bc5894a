/* The extensions that became GLX 1.3. glvnd must see each object that is made, and each change of
 * context, so they go through the core functions that the program sees. */
#include "winsys/glx/configs.h"
#include "winsys/glx/vendor.h"

#include <stdlib.h>

GLXFBConfigSGIX *glXChooseFBConfigSGIX(Display *xlib, int screen, int *attributes, int *count)
{
    return GLX_PUBLIC(glXChooseFBConfig)(xlib, screen, attributes, count);
}

int glXGetFBConfigAttribSGIX(Display *xlib, GLXFBConfigSGIX config, int name, int *value)
{
    return GLX_PUBLIC(glXGetFBConfigAttrib)(xlib, config, name, value);
}

XVisualInfo *glXGetVisualFromFBConfigSGIX(Display *xlib, GLXFBConfigSGIX config)
{
    return GLX_PUBLIC(glXGetVisualFromFBConfig)(xlib, config);
}

GLXFBConfigSGIX glXGetFBConfigFromVisualSGIX(Display *xlib, XVisualInfo *visual)
{
    int wishes[] = {GLX_FBCONFIG_ID, 0, None};
    int count;

    if (!visual || GLX_PUBLIC(glXGetConfig)(xlib, visual, GLX_FBCONFIG_ID, &wishes[1]) != Success)
        return NULL;

    GLXFBConfig *found = glXChooseFBConfigSGIX(xlib, visual->screen, wishes, &count);
    GLXFBConfig config = found ? found[0] : NULL;

    free(found);
    return config;
}

GLXContext glXCreateContextWithConfigSGIX(Display *xlib, GLXFBConfigSGIX config, int render_type,
                                          GLXContext share, Bool direct)
{
    return GLX_PUBLIC(glXCreateNewContext)(xlib, config, render_type, share, direct);
}

GLXPixmap glXCreateGLXPixmapWithConfigSGIX(Display *xlib, GLXFBConfigSGIX config, Pixmap pixmap)
{
    return GLX_PUBLIC(glXCreatePixmap)(xlib, config, pixmap, NULL);
}

GLXPbufferSGIX glXCreateGLXPbufferSGIX(Display *xlib, GLXFBConfigSGIX config, unsigned int width,
                                       unsigned int height, int *attributes)
{
    int largest = False;

    for (; attributes && attributes[0] != None; attributes += 2) {
        if (attributes[0] == GLX_LARGEST_PBUFFER_SGIX)
            largest = attributes[1];
    }

    const int all[] = {
        GLX_PBUFFER_WIDTH, (int)width, GLX_PBUFFER_HEIGHT, (int)height, GLX_LARGEST_PBUFFER,
        largest,           None};

    return GLX_PUBLIC(glXCreatePbuffer)(xlib, config, all);
}

void glXDestroyGLXPbufferSGIX(Display *xlib, GLXPbufferSGIX pbuffer)
{
    GLX_PUBLIC(glXDestroyPbuffer)(xlib, pbuffer);
}

void glXQueryGLXPbufferSGIX(Display *xlib, GLXPbufferSGIX pbuffer, int name, unsigned int *value)
{
    GLX_PUBLIC(glXQueryDrawable)(xlib, pbuffer, name, value);
}

void glXSelectEventSGIX(Display *xlib, GLXDrawable drawable, unsigned long mask)
{
    GLX_PUBLIC(glXSelectEvent)(xlib, drawable, mask);
}

void glXGetSelectedEventSGIX(Display *xlib, GLXDrawable drawable, unsigned long *mask)
{
    GLX_PUBLIC(glXGetSelectedEvent)(xlib, drawable, mask);
}

Bool glXMakeCurrentReadSGI(Display *xlib, GLXDrawable draw, GLXDrawable read, GLXContext context)
{
    return GLX_PUBLIC(glXMakeContextCurrent)(xlib, draw, read, context);
}

GLXDrawable glXGetCurrentReadDrawableSGI(void)
{
    return GLX_PUBLIC(glXGetCurrentReadDrawable)();
}
