/* Moves pixels between our images and an X window or pixmap, with top left corners aligned. */
#pragma once

#include "winsys/pixel_layout.h"
#include "winsys/x11/connection.h"

typedef struct {
    Connection *connection;
    xcb_drawable_t id;
    xcb_gcontext_t gc;
    int depth;
    int row_alignment; /* in bytes */
    PixelLayout layout;
} TransferTarget;

/* Only queues the requests. The server may read `image` until it has done them. */
void transfer_put(const TransferTarget *target, const Image *image);

/* Changes only what X holds: alpha stays, and so do the parts of a window that are hidden. */
void transfer_get(const TransferTarget *target, Image *image);
