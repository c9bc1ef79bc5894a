/* GLX contexts. */
#pragma once

#include "winsys/glx/configs.h"

struct __GLXcontextRec {
    RenderContext base;
    const GlxConfig *config;
    const X11Display *creator;

    /* While it is current. */
    Display *xlib;
    XID draw_id, read_id;
};

void glx_destroy_contexts_of(const X11Display *display);
