/* What we keep for each Display of the program's. That Display may not be thread-safe, so it is
 * touched only on a thread that has called us. */
#pragma once

#include "winsys/render_context.h"
#include "winsys/x11/connection.h"

typedef struct X11Display X11Display;
typedef void (*CloseListener)(X11Display *display);

struct X11Display {
    Display *xlib; /* NULL once the program has closed it */
    atomic_int references;
    Connection *connection;

    /* Those of the server's GLX, or numbers that no extension has if it lacks one. */
    int glx_opcode, glx_first_event, glx_first_error;

    _Atomic(struct ConfigTable *) glx_configs; /* of the screen that was last asked about */
    _Atomic(CloseListener) on_close;           /* may be NULL */
    X11Display *next;
};

/* Borrowed: it lasts until the Display is closed. NULL for want of memory or of libraries. */
X11Display *x11_display_of(Display *xlib);
X11Display *x11_display_retain(X11Display *display);
void x11_display_release(X11Display *display);

/* Our own connection to the same server, opened on first use. Borrowed; NULL if that fails. */
Connection *x11_display_connection(X11Display *display);

/* A number that changes whenever the program makes a request. */
unsigned long x11_display_request_count(X11Display *display);
/* Waits until the server has done the program's requests, so that ours cannot overtake them. False
 * if there were none to wait for. */
bool x11_display_catch_up(X11Display *display);

/* Hands the program's error handler an error of the GLX request `minor`. No lock may be held. */
void x11_display_raise_error(X11Display *display, int code, int minor, XID resource);
