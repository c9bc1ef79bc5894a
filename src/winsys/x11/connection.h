/* A counted connection of our own to an X server. Any thread may use it, unlike the program's, and
 * its errors reach no handler of the program's. */
#pragma once

#include "base/thread.h"
#include "winsys/x11/library.h"

/* What the server has said about a window, as of the last connection_read_events. */
typedef struct WindowWatch {
    xcb_window_t window;
    _Atomic uint32_t size; /* width << 16 | height */
    atomic_bool is_gone;
    struct WindowWatch *next;
} WindowWatch;

typedef struct {
    xcb_connection_t *xcb;
    atomic_int references;
    atomic_bool cannot_share_memory;

    Lock lock; /* of the watches, and keeps events in order */
    WindowWatch *watches;
} Connection;

/* Returns one reference, or NULL. */
Connection *connection_open(const char *display_name);
Connection *connection_retain(Connection *connection);
void connection_release(Connection *connection);

/* The reply to a request, to be given to free. NULL if the request failed. */
void *connection_reply(Connection *connection, unsigned sequence);

/* Sends all requests so far. Waiting for the fence then waits until the server has done them. */
unsigned connection_send_fence(Connection *connection);
void connection_wait_for_fence(Connection *connection, unsigned fence);

/* Fills in the size now. False, and nothing is watched, if there is no such window. */
bool connection_watch(Connection *connection, WindowWatch *watch, xcb_window_t window);
void connection_unwatch(Connection *connection, WindowWatch *watch);
/* Takes in the events that have arrived, without waiting. */
void connection_read_events(Connection *connection);
