#include "winsys/x11/display.h"

#include "base/memory.h"

/* Servers hand these out from the bottom up, so the top of each range is free. */
enum {
    SPARE_OPCODE = 255,
    SPARE_FIRST_EVENT = 126,
    SPARE_FIRST_ERROR = 240,
};

static Lock displays_lock;
static X11Display *displays;

static X11Display **find_link(const Display *xlib)
{
    X11Display **link = &displays;

    while (*link && (*link)->xlib != xlib)
        link = &(*link)->next;

    return link;
}

static X11Display *find_display(const Display *xlib)
{
    lock_acquire(&displays_lock);
    X11Display *display = *find_link(xlib);
    lock_release(&displays_lock);

    return display;
}

static int forget_display(Display *xlib, XExtCodes *codes)
{
    X11Display *display = find_display(xlib);

    (void)codes;
    if (!display)
        return 0;

    CloseListener on_close = display->on_close;

    if (on_close)
        on_close(display);

    lock_acquire(&displays_lock);
    *find_link(xlib) = display->next;
    display->xlib = NULL;
    lock_release(&displays_lock);

    x11_display_release(display);
    return 0;
}

static X11Display *create_display(Display *xlib)
{
    KEEP_ERRNO;
    XExtCodes *codes = x11.XAddExtension(xlib);
    X11Display *display = codes ? memory_alloc(sizeof *display) : NULL;

    if (!display)
        return NULL;

    x11.XESetCloseDisplay(xlib, codes->extension, forget_display);
    display->xlib = xlib;
    atomic_init(&display->references, 1);

    if (!x11.XQueryExtension(xlib, "GLX", &display->glx_opcode, &display->glx_first_event,
                             &display->glx_first_error)) {
        display->glx_opcode = SPARE_OPCODE;
        display->glx_first_event = SPARE_FIRST_EVENT;
        display->glx_first_error = SPARE_FIRST_ERROR;
    }

    return display;
}

X11Display *x11_display_of(Display *xlib)
{
    if (!xlib || !x11_load())
        return NULL;

    X11Display *display = find_display(xlib);

    if (display)
        return display;

    /* Outside the lock, because Xlib may call the program, and the program us. */
    X11Display *fresh = create_display(xlib);

    lock_acquire(&displays_lock);
    X11Display **link = find_link(xlib);

    if (!*link)
        *link = fresh;
    display = *link;
    lock_release(&displays_lock);

    if (display != fresh)
        memory_free(fresh);

    return display;
}

X11Display *x11_display_retain(X11Display *display)
{
    atomic_fetch_add(&display->references, 1);
    return display;
}

void x11_display_release(X11Display *display)
{
    if (atomic_fetch_sub(&display->references, 1) > 1)
        return;

    if (display->connection)
        connection_release(display->connection);
    memory_free(display);
}

Connection *x11_display_connection(X11Display *display)
{
    KEEP_ERRNO;

    lock_acquire(&displays_lock);
    if (!display->connection && display->xlib)
        display->connection = connection_open(DisplayString(display->xlib));

    Connection *connection = display->connection;
    lock_release(&displays_lock);

    return connection;
}

/* Unlike the macro NextRequest, the function also counts requests made through XCB. */
unsigned long x11_display_request_count(X11Display *display)
{
    return display->xlib ? x11.XNextRequest(display->xlib) - 1 : 0;
}

bool x11_display_catch_up(X11Display *display)
{
    KEEP_ERRNO;
    Display *xlib = display->xlib;

    if (!xlib)
        return false;

    unsigned long made = x11_display_request_count(display);

    LockDisplay(xlib);
    bool is_behind = LastKnownRequestProcessed(xlib) < made;
    UnlockDisplay(xlib);

    if (is_behind)
        x11.XSync(xlib, False);

    return is_behind;
}

void x11_display_raise_error(X11Display *display, int code, int minor, XID resource)
{
    KEEP_ERRNO;
    Display *xlib = display->xlib;

    if (!xlib)
        return;

    /* The error takes this request's number: after all before it, and inside any trap just set. */
    x11.XSync(xlib, False);

    LockDisplay(xlib);
    xError error = {.type = X_Error,
                    .errorCode = (BYTE)code,
                    .sequenceNumber = (CARD16)LastKnownRequestProcessed(xlib),
                    .resourceID = (CARD32)resource,
                    .minorCode = (CARD16)minor,
                    .majorCode = (CARD8)display->glx_opcode};

    x11._XError(xlib, &error);
    UnlockDisplay(xlib);
}
