/* Images in memory that the X server maps too (MIT-SHM 1.2), so that showing one sends no pixels.
 * The memory has no name: it ends with its last mapping, and no other user can open it. */
#pragma once

#include "surface/image.h"
#include "winsys/x11/connection.h"

/* NULL if the server cannot share memory with us, or for want of it. */
Image *shared_image_create(Connection *connection, int width, int height);

/* Queues a put at the drawable's top left corner. False if `image` is not shared through this
 * connection. The server reads the pixels until it has done the request. */
bool shared_image_put(Connection *connection, const Image *image, xcb_drawable_t drawable,
                      xcb_gcontext_t gc, int depth);
