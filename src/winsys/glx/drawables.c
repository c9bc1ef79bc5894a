#include "winsys/glx/drawables.h"

#include "base/limits.h"
#include "base/memory.h"
#include "winsys/config.h"
#include "winsys/glx/contexts.h"
#include "winsys/x11/x11_drawable.h"

#include <string.h>

typedef enum { PLAIN_WINDOW, GLX_MADE_WINDOW, GLX_MADE_PIXMAP, GLX_MADE_PBUFFER } Kind;

typedef struct Record {
    XID id;
    Kind kind;
    X11Display *display;
    const GlxConfig *config;
    Drawable *drawable; /* NULL once the window under a GLXWindow has gone */
    unsigned long event_mask;
    bool is_largest;
    struct Record *next;
} Record;

static Lock records_lock;
static Record *records;

/* Any connection to a server may name the pixmaps and pbuffers of another. */
static Record **find_link(const X11Display *display, XID id)
{
    Record **link = &records;

    for (; *link; link = &(*link)->next) {
        const Record *record = *link;

        if (record->id == id &&
            (record->display == display ||
             (record->kind >= GLX_MADE_PIXMAP &&
              strcmp(DisplayString(record->display->xlib), DisplayString(display->xlib)) == 0)))
            break;
    }

    return link;
}

static void remove_at(Record **link)
{
    Record *record = *link;

    *link = record->next;
    drawable_release(record->drawable);
    memory_free(record);
}

/* A GLXWindow keeps its record, so that binding it raises the right error. */
static void drop_destroyed_windows(void)
{
    for (Record **link = &records; *link;) {
        Record *record = *link;

        if (x11_drawable_is_gone(record->drawable)) {
            drawable_release(record->drawable);
            record->drawable = NULL;
        }

        if (!record->drawable && record->kind == PLAIN_WINDOW)
            remove_at(link);
        else
            link = &record->next;
    }
}

static void forget_display(X11Display *display)
{
    glx_destroy_contexts_of(display);

    lock_acquire(&records_lock);
    for (Record **link = &records; *link;) {
        if ((*link)->display == display)
            remove_at(link);
        else
            link = &(*link)->next;
    }
    lock_release(&records_lock);
}

X11Display *glx_display_of(Display *xlib)
{
    X11Display *display = x11_display_of(xlib);

    if (display)
        display->on_close = forget_display;

    return display;
}

/* Takes a copy, which holds a reference. False if there is no record, or its window has gone. */
static bool read_record(const X11Display *display, XID id, Record *copy)
{
    lock_acquire(&records_lock);
    drop_destroyed_windows();

    const Record *record = *find_link(display, id);

    *copy = record ? *record : (Record){0};
    drawable_retain(copy->drawable);
    lock_release(&records_lock);

    return copy->drawable != NULL;
}

/* Takes over the reference in `model`, and the place of any record with its ID. */
static bool add_record(const Record *model, int request)
{
    Record *record = model->drawable ? memory_alloc(sizeof *record) : NULL;

    if (!record) {
        drawable_release(model->drawable);
        glx_error(model->display->xlib, BadAlloc, request, model->id, "out of memory");
        return false;
    }

    lock_acquire(&records_lock);
    Record **link = find_link(model->display, model->id);

    if (*link)
        remove_at(link);

    *record = *model;
    record->next = records;
    records = record;
    lock_release(&records_lock);
    return true;
}

static void destroy_record(Display *xlib, XID id, Kind kind, int error, int request)
{
    X11Display *display = glx_display_of(xlib);

    if (!display)
        return;

    Record copy;
    bool is_alive = read_record(display, id, &copy) && !x11_drawable_query_is_gone(copy.drawable);

    drawable_release(copy.drawable);

    lock_acquire(&records_lock);
    Record **link = find_link(display, id);
    bool exists = *link && (*link)->kind == kind;

    if (exists)
        remove_at(link);
    lock_release(&records_lock);

    if (!exists || !is_alive)
        glx_error(xlib, error, request, id, "there is no such drawable");
}

/* One visual may stand for many configs, so a plain window has whatever its contexts need. */
static SurfaceFormat format_for_both(const SurfaceFormat *window, const SurfaceFormat *context)
{
    SurfaceFormat both = *window;

    if (window->color_index != context->color_index)
        return both;

    both.double_buffered |= context->double_buffered;
    both.depth_bits = MAX(both.depth_bits, context->depth_bits);
    both.stencil_bits = MAX(both.stencil_bits, context->stencil_bits);
    both.accum_bits = MAX(both.accum_bits, context->accum_bits);
    both.samples = MAX(both.samples, context->samples);
    for (size_t i = 0; i < COUNT_OF(both.color_bits); i++)
        both.color_bits[i] = MAX(both.color_bits[i], context->color_bits[i]);

    return both;
}

/* Without one, a drawable would only seem not to exist. */
static bool check_connection(X11Display *display, XID id, int request)
{
    if (x11_display_connection(display))
        return true;

    glx_error(display->xlib, BadAlloc, request, id, "no connection of our own can be opened");
    return false;
}

/* `format` and `config` are both NULL, or both given. */
static bool adopt_window(X11Display *display, XID id, const GlxConfig *config,
                         const SurfaceFormat *format, int request)
{
    Display *xlib = display->xlib;
    X11Target target;

    if (!check_connection(display, id, request))
        return false;
    if (!x11_target_query(display, id, &target) || !target.is_window) {
        glx_error(xlib, GLX_ERROR(GLXBadDrawable), request, id, "there is no such drawable");
        return false;
    }

    if (!config) {
        config = glx_config_of_visual(
            xlib, &(XVisualInfo){.screen = target.screen, .visualid = target.visual});
        format = config ? &config->format : NULL;
    }

    if (!config || !x11_target_can_show(display, &target, format)) {
        glx_error(xlib, BadMatch, request, id, "the window's visual does not suit");
        return false;
    }

    return add_record(&(Record){.id = id,
                                .kind = PLAIN_WINDOW,
                                .display = display,
                                .config = config,
                                .drawable = x11_drawable_create(display, &target, format)},
                      request);
}

/* As glx_drawable_find, but gives a copy of the whole record. */
static bool find_record(Display *xlib, XID id, const GlxConfig *config, int request, Record *record)
{
    X11Display *display = glx_display_of(xlib);
    const SurfaceFormat *wanted = config ? &config->format : NULL;
    SurfaceFormat both;
    int interval = 0;

    if (!display)
        return false;

    if (read_record(display, id, record) && x11_drawable_query_is_gone(record->drawable)) {
        drawable_release(record->drawable);
        record->drawable = NULL;
    }

    if (record->drawable) {
        if (!config || record->kind != PLAIN_WINDOW)
            return true;

        both = format_for_both(&record->drawable->surface.format, wanted);
        if (memcmp(&both, &record->drawable->surface.format, sizeof both) == 0)
            return true;

        wanted = &both;
        interval = record->drawable->pacing.interval;
        drawable_release(record->drawable);
    } else if (record->kind == GLX_MADE_WINDOW) {
        glx_error(xlib, GLX_ERROR(GLXBadWindow), request, id, "the X window has been destroyed");
        return false;
    }

    if (!adopt_window(display, id, config, wanted, request) || !read_record(display, id, record))
        return false;

    pacing_set_interval(&record->drawable->pacing, interval);
    return true;
}

Drawable *glx_drawable_find(Display *xlib, XID id, const GlxConfig *config, int request)
{
    Record record;

    return find_record(xlib, id, config, request, &record) ? record.drawable : NULL;
}

/* The display, if the config exists. */
static X11Display *begin_creation(Display *xlib, GLXFBConfig config, int request)
{
    return glx_config_check(xlib, config, request) ? glx_display_of(xlib) : NULL;
}

static bool check_target(X11Display *display, const GlxConfig *config, XID id, bool is_window,
                         int request, X11Target *target)
{
    if (!check_connection(display, id, request))
        return false;
    if (!x11_target_query(display, id, target) || target->is_window != is_window) {
        glx_error(display->xlib, is_window ? BadWindow : BadPixmap, request, id,
                  "there is no such X drawable");
        return false;
    }

    if (config->visual == None || target->screen != config->screen ||
        !x11_target_can_show(display, target, &config->format)) {
        glx_error(display->xlib, BadMatch, request, id, "the X drawable does not suit the config");
        return false;
    }

    return true;
}

GLXWindow glXCreateWindow(Display *xlib, GLXFBConfig config, Window window, const int *attributes)
{
    const int request = X_GLXCreateWindow;
    X11Display *display = begin_creation(xlib, config, request);
    X11Target target;
    Record record;

    (void)attributes;
    if (!display || !check_target(display, config, window, true, request, &target))
        return None;

    bool is_taken = read_record(display, window, &record) && record.kind == GLX_MADE_WINDOW;

    drawable_release(record.drawable);
    if (is_taken) {
        glx_error(xlib, BadAlloc, request, window, "the window already has a GLXWindow");
        return None;
    }

    record = (Record){.id = window,
                      .kind = GLX_MADE_WINDOW,
                      .display = display,
                      .config = config,
                      .drawable = x11_drawable_create(display, &target, &config->format)};
    return add_record(&record, request) ? window : None;
}

/* Gives the record an ID that nothing else on the server has. */
static XID add_unnamed_record(Record *record, int request)
{
    Connection *connection = x11_display_connection(record->display);

    if (connection) {
        record->id = x11.xcb_generate_id(connection->xcb);
    } else {
        drawable_release(record->drawable);
        record->drawable = NULL;
    }

    return add_record(record, request) ? record->id : None;
}

static GLXPixmap create_pixmap(Display *xlib, GLXFBConfig config, Pixmap pixmap, int request)
{
    X11Display *display = begin_creation(xlib, config, request);
    X11Target target;

    if (!display || !check_target(display, config, pixmap, false, request, &target))
        return None;

    if (config->format.samples) {
        glx_error(xlib, GLX_ERROR(GLXBadFBConfig), request, pixmap, "a pixmap cannot have samples");
        return None;
    }

    Record record = {.kind = GLX_MADE_PIXMAP,
                     .display = display,
                     .config = config,
                     .drawable = x11_drawable_create(display, &target, &config->format)};

    return add_unnamed_record(&record, request);
}

GLXPixmap glXCreatePixmap(Display *xlib, GLXFBConfig config, Pixmap pixmap, const int *attributes)
{
    (void)attributes;
    return create_pixmap(xlib, config, pixmap, X_GLXCreatePixmap);
}

GLXPixmap glXCreateGLXPixmap(Display *xlib, XVisualInfo *visual, Pixmap pixmap)
{
    GlxConfig *config = glx_config_of_visual(xlib, visual);

    if (config)
        return create_pixmap(xlib, config, pixmap, X_GLXCreateGLXPixmap);

    glx_error(xlib, BadValue, X_GLXCreateGLXPixmap, pixmap, "the visual cannot show GL");
    return None;
}

GLXPbuffer glXCreatePbuffer(Display *xlib, GLXFBConfig config, const int *attributes)
{
    const int request = X_GLXCreatePbuffer;
    Record record = {.kind = GLX_MADE_PBUFFER,
                     .display = begin_creation(xlib, config, request),
                     .config = config};
    int width = 0;
    int height = 0;

    if (!record.display)
        return None;

    for (; attributes && attributes[0] != None; attributes += 2) {
        if (attributes[0] == GLX_PBUFFER_WIDTH)
            width = attributes[1];
        else if (attributes[0] == GLX_PBUFFER_HEIGHT)
            height = attributes[1];
        else if (attributes[0] == GLX_LARGEST_PBUFFER)
            record.is_largest = attributes[1] != False;
    }

    if (width < 0 || height < 0) {
        glx_error(xlib, BadValue, request, None, "a pbuffer's size cannot be negative");
        return None;
    }

    record.drawable = drawable_create_pbuffer(&config->format, width, height, record.is_largest);
    return add_unnamed_record(&record, request);
}

void glXDestroyWindow(Display *xlib, GLXWindow window)
{
    destroy_record(xlib, window, GLX_MADE_WINDOW, GLX_ERROR(GLXBadWindow), X_GLXDestroyWindow);
}

void glXDestroyPixmap(Display *xlib, GLXPixmap pixmap)
{
    destroy_record(xlib, pixmap, GLX_MADE_PIXMAP, GLX_ERROR(GLXBadPixmap), X_GLXDestroyPixmap);
}

void glXDestroyGLXPixmap(Display *xlib, GLXPixmap pixmap)
{
    destroy_record(xlib, pixmap, GLX_MADE_PIXMAP, GLX_ERROR(GLXBadPixmap), X_GLXDestroyGLXPixmap);
}

void glXDestroyPbuffer(Display *xlib, GLXPbuffer pbuffer)
{
    destroy_record(xlib, pbuffer, GLX_MADE_PBUFFER, GLX_ERROR(GLXBadPbuffer), X_GLXDestroyPbuffer);
}

void glXQueryDrawable(Display *xlib, GLXDrawable id, int name, unsigned int *value)
{
    Record record;
    int width;
    int height;

    if (!find_record(xlib, id, NULL, X_GLXGetDrawableAttributes, &record))
        return;

    x11_drawable_query_size(record.drawable, &width, &height);

    const int values[][2] = {
        {GLX_WIDTH, width},
        {GLX_HEIGHT, height},
        {GLX_PRESERVED_CONTENTS, True},
        {GLX_LARGEST_PBUFFER, record.is_largest},
        {GLX_FBCONFIG_ID, record.config->id},
        {GLX_SCREEN, record.config->screen},
        {GLX_EVENT_MASK, (int)record.event_mask},
        {GLX_SWAP_INTERVAL_EXT, record.drawable->pacing.interval},
        {GLX_MAX_SWAP_INTERVAL_EXT, MAX_SWAP_INTERVAL},
    };

    for (size_t i = 0; value && i < COUNT_OF(values); i++) {
        if (values[i][0] == name)
            *value = (unsigned)values[i][1];
    }

    drawable_release(record.drawable);
}

/* Our buffers are never clobbered, so the mask is only kept. */
void glXSelectEvent(Display *xlib, GLXDrawable id, unsigned long mask)
{
    Record copy;

    if (!find_record(xlib, id, NULL, X_GLXChangeDrawableAttributes, &copy))
        return;

    lock_acquire(&records_lock);
    Record *record = *find_link(copy.display, id);

    if (record)
        record->event_mask = mask;
    lock_release(&records_lock);

    drawable_release(copy.drawable);
}

void glXGetSelectedEvent(Display *xlib, GLXDrawable id, unsigned long *mask)
{
    unsigned int value = 0;

    glXQueryDrawable(xlib, id, GLX_EVENT_MASK, &value);
    if (mask)
        *mask = value;
}
