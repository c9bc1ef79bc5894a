/* The part of a context that belongs to this folder. It owns the values of the pixel maps. */
#pragma once

#include "pixel/client_image.h"
#include "pixel/transfer.h"

typedef struct {
    PixelStore pack, unpack;
    PixelTransfer transfer;
    float zoom_x, zoom_y;
} PixelState;
