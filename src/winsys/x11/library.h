/* Xlib and XCB, loaded on first use, so that a program with no display needs neither. Include this
 * before any other X header. */
#pragma once

#include <X11/Xproto.h>

/* X's Drawable gives way to ours. */
#define Drawable X11DrawableId
#include <X11/Xlibint.h>
#include <X11/Xutil.h>
#undef Drawable

#include <errno.h>
#include <stdbool.h>
#include <xcb/xcb.h>
#include <xcb/xcbext.h>

#define XLIB_FUNCTIONS(EACH)                                                                       \
    EACH(XAddExtension)                                                                            \
    EACH(XESetCloseDisplay)                                                                        \
    EACH(XNextRequest)                                                                             \
    EACH(XOpenDisplay)                                                                             \
    EACH(XQueryExtension)                                                                          \
    EACH(XSync)                                                                                    \
    EACH(_XError)

#define XCB_FUNCTIONS(EACH)                                                                        \
    EACH(xcb_change_gc)                                                                            \
    EACH(xcb_change_window_attributes)                                                             \
    EACH(xcb_connect)                                                                              \
    EACH(xcb_connection_has_error)                                                                 \
    EACH(xcb_copy_area)                                                                            \
    EACH(xcb_create_gc)                                                                            \
    EACH(xcb_create_pixmap)                                                                        \
    EACH(xcb_disconnect)                                                                           \
    EACH(xcb_flush)                                                                                \
    EACH(xcb_free_gc)                                                                              \
    EACH(xcb_free_pixmap)                                                                          \
    EACH(xcb_generate_id)                                                                          \
    EACH(xcb_get_extension_data)                                                                   \
    EACH(xcb_get_file_descriptor)                                                                  \
    EACH(xcb_get_geometry)                                                                         \
    EACH(xcb_get_image)                                                                            \
    EACH(xcb_get_input_focus)                                                                      \
    EACH(xcb_get_setup)                                                                            \
    EACH(xcb_get_window_attributes)                                                                \
    EACH(xcb_poll_for_event)                                                                       \
    EACH(xcb_poly_fill_rectangle)                                                                  \
    EACH(xcb_poly_text_16)                                                                         \
    EACH(xcb_put_image)                                                                            \
    EACH(xcb_query_font)                                                                           \
    EACH(xcb_request_check)                                                                        \
    EACH(xcb_send_request_with_fds)                                                                \
    EACH(xcb_wait_for_reply)

#define FUNCTION_POINTER(name) __typeof__(name) *name;

typedef struct {
    XLIB_FUNCTIONS(FUNCTION_POINTER)
    XCB_FUNCTIONS(FUNCTION_POINTER)
} X11Library;

/* Filled once x11_load has returned true. */
extern X11Library x11;

bool x11_load(void);

static inline void restore_errno(const int *saved)
{
    errno = *saved;
}

/* Reading a socket sets errno. This puts the caller's back at the end of the block. */
#define KEEP_ERRNO __attribute__((cleanup(restore_errno), unused)) const int saved_errno = errno
