#include "winsys/x11/connection.h"

#include "base/log.h"
#include "base/memory.h"

#include <stdlib.h>

Connection *connection_open(const char *display_name)
{
    Connection *connection = memory_alloc(sizeof *connection);

    if (!connection)
        return NULL;

    connection->xcb = x11.xcb_connect(display_name, NULL);
    atomic_init(&connection->references, 1);
    if (x11.xcb_connection_has_error(connection->xcb)) {
        log_message("cannot open a second connection to the X server %s", display_name);
        connection_release(connection);
        return NULL;
    }

    return connection;
}

Connection *connection_retain(Connection *connection)
{
    atomic_fetch_add(&connection->references, 1);
    return connection;
}

void connection_release(Connection *connection)
{
    if (atomic_fetch_sub(&connection->references, 1) == 1) {
        x11.xcb_disconnect(connection->xcb);
        memory_free(connection);
    }
}

void *connection_reply(Connection *connection, unsigned sequence)
{
    xcb_generic_error_t *error = NULL;
    void *reply = x11.xcb_wait_for_reply(connection->xcb, sequence, &error);

    free(error);
    return reply;
}

unsigned connection_send_fence(Connection *connection)
{
    unsigned fence = x11.xcb_get_input_focus(connection->xcb).sequence;

    x11.xcb_flush(connection->xcb);
    return fence;
}

void connection_wait_for_fence(Connection *connection, unsigned fence)
{
    free(connection_reply(connection, fence));
}

static void select_events(Connection *connection, xcb_window_t window, uint32_t mask)
{
    x11.xcb_change_window_attributes(connection->xcb, window, XCB_CW_EVENT_MASK, &mask);
}

static void set_size(WindowWatch *watch, uint32_t width, uint32_t height)
{
    watch->size = width << 16 | height;
}

bool connection_watch(Connection *connection, WindowWatch *watch, xcb_window_t window)
{
    /* Older events may be about another window that had this ID. */
    connection_read_events(connection);

    lock_acquire(&connection->lock);
    select_events(connection, window, XCB_EVENT_MASK_STRUCTURE_NOTIFY);

    xcb_get_geometry_reply_t *geometry =
        connection_reply(connection, x11.xcb_get_geometry(connection->xcb, window).sequence);
    bool exists = geometry != NULL;

    if (exists) {
        set_size(watch, geometry->width, geometry->height);
        watch->window = window;
        watch->next = connection->watches;
        connection->watches = watch;
    }
    lock_release(&connection->lock);

    free(geometry);
    return exists;
}

void connection_unwatch(Connection *connection, WindowWatch *watch)
{
    bool has_other_watch = false;

    lock_acquire(&connection->lock);
    for (WindowWatch **link = &connection->watches; *link;) {
        if (*link == watch) {
            *link = watch->next;
        } else {
            has_other_watch |= (*link)->window == watch->window;
            link = &(*link)->next;
        }
    }

    if (!has_other_watch && !watch->is_gone)
        select_events(connection, watch->window, XCB_EVENT_MASK_NO_EVENT);
    lock_release(&connection->lock);
}

/* Events that another client made up have the top bit of their type set, so they match nothing. */
static void apply_event(WindowWatch *watch, const xcb_generic_event_t *event)
{
    if (event->response_type == XCB_CONFIGURE_NOTIFY) {
        const xcb_configure_notify_event_t *change = (const void *)event;

        if (change->window == watch->window)
            set_size(watch, change->width, change->height);
    } else if (event->response_type == XCB_DESTROY_NOTIFY) {
        const xcb_destroy_notify_event_t *end = (const void *)event;

        if (end->window == watch->window)
            watch->is_gone = true;
    }
}

void connection_read_events(Connection *connection)
{
    xcb_generic_event_t *event;

    lock_acquire(&connection->lock);
    while ((event = x11.xcb_poll_for_event(connection->xcb))) {
        if (event->response_type == X_Error) {
            const xcb_generic_error_t *error = (const void *)event;

            log_message("X error %d for our request %d; was a drawable destroyed while in use?",
                        error->error_code, error->major_code);
        }

        for (WindowWatch *watch = connection->watches; watch; watch = watch->next)
            apply_event(watch, event);
        free(event);
    }
    lock_release(&connection->lock);
}
