/* Swapping, its pace, and waiting for either side's drawing. */
#include "winsys/glx/contexts.h"
#include "winsys/glx/drawables.h"
#include "winsys/x11/x11_drawable.h"

/* Returns a reference, or NULL after an error. Swapping a current drawable that has been destroyed
 * does nothing: the error that GLX asks for would end programs that other drivers let run. */
static Drawable *find_drawable(Display *xlib, XID id, int request)
{
    GLXContext context = glXGetCurrentContext();

    if (context && context->draw_id == id &&
        (context->xlib == xlib || !xlib ||
         x11_drawable_is_on_server(context->base.draw, DisplayString(xlib))))
        return drawable_retain(context->base.draw);

    return glx_drawable_find(xlib, id, NULL, request);
}

void glXSwapBuffers(Display *xlib, GLXDrawable id)
{
    Drawable *drawable = find_drawable(xlib, id, X_GLXSwapBuffers);

    if (drawable)
        x11_drawable_swap(drawable);
    drawable_release(drawable);
}

void glXCopySubBufferMESA(Display *xlib, GLXDrawable id, int x, int y, int width, int height)
{
    Drawable *drawable = find_drawable(xlib, id, X_GLXVendorPrivate);

    if (drawable)
        drawable_copy_to_front(drawable, rect_at(x, y, width, height));
    drawable_release(drawable);
}

void glXSwapIntervalEXT(Display *xlib, GLXDrawable id, int interval)
{
    if (interval < 0) {
        glx_error(xlib, BadValue, X_GLXVendorPrivate, id, "a swap interval cannot be negative");
        return;
    }

    Drawable *drawable = find_drawable(xlib, id, X_GLXVendorPrivate);

    if (drawable)
        pacing_set_interval(&drawable->pacing, interval);
    drawable_release(drawable);
}

static int set_current_interval(int interval, int least)
{
    GLXContext context = glXGetCurrentContext();

    if (!context)
        return GLX_BAD_CONTEXT;
    if (interval < least)
        return GLX_BAD_VALUE;

    pacing_set_interval(&context->base.draw->pacing, interval);
    return Success;
}

int glXSwapIntervalSGI(int interval)
{
    return set_current_interval(interval, 1);
}

int glXSwapIntervalMESA(unsigned int interval)
{
    return set_current_interval((int)interval, 0);
}

int glXGetSwapIntervalMESA(void)
{
    GLXContext context = glXGetCurrentContext();

    return context ? context->base.draw->pacing.interval : 0;
}

void glXWaitGL(void)
{
    render_context_finish(render_context_current_in(SYSTEM_GLX));
}

void glXWaitX(void)
{
    x11_wait_for_native_drawing(render_context_current_in(SYSTEM_GLX));
}
