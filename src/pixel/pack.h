/* Turns an Image's pixels into a program's, through the transfer operations (GL 1.5, figure 4.2).
 */
#pragma once

#include "pixel/client_image.h"
#include "pixel/rows.h"
#include "pixel/transfer.h"

/* Borrows the image and the transfer state. */
typedef struct {
    const ClientImage *image;
    const PixelTransfer *transfer;
    GroupKind source;
    uint32_t index_mask;  /* the bits of a pixel that hold an index: at first, the low byte */
    bool transfers;       /* the operations change something */
    RowConverter *direct; /* NULL for the general path */
} Packer;

/* `source` is the image's own kind, or colour indices for a colour image. */
void packer_init(Packer *packer, const ClientImage *image, const PixelTransfer *transfer,
                 GroupKind source);
void pack_row(const Packer *packer, const uint32_t *from, int x, int y, int z, int count);
