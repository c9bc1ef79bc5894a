/* Turns a program's pixels into an Image's, through the transfer operations (GL 1.5, figure 3.7).
 */
#pragma once

#include "pixel/client_image.h"
#include "pixel/rows.h"
#include "pixel/transfer.h"

/* Borrows the image and the transfer state. */
typedef struct {
    const ClientImage *image;
    const PixelTransfer *transfer;
    GroupKind result;
    bool transfers;       /* the operations change something */
    RowConverter *direct; /* NULL for the general path */

    /* After a direct conversion, the transfer operations on bytes are look-ups. */
    enum { LOOK_UP_NOTHING, LOOK_UP_INDEX, LOOK_UP_CHANNELS } look_up;
    uint32_t table[256];
} Unpacker;

/* `result` is the image's own kind, or colour from colour indices, or either of depth and
 * depth-stencil from the other. Indices come out whole, and depth with any low byte. */
void unpacker_init(Unpacker *unpacker, const ClientImage *image, const PixelTransfer *transfer,
                   GroupKind result);
void unpack_row(const Unpacker *unpacker, uint32_t *to, int x, int y, int z, int count);
