/* The vectorised work on rows of pixels. Each direct conversion gives exactly what the general
 * path gives when the transfer operations change nothing. */
#pragma once

#include "base/rect.h"
#include "pixel/client_image.h"

typedef void RowConverter(const PixelEncoding *encoding, void *to, const void *from, int count);

/* Both return NULL if there is no direct path, or fast paths are switched off. */
RowConverter *direct_unpacker(const PixelEncoding *encoding);
RowConverter *direct_packer(const PixelEncoding *encoding);

typedef struct {
    GLenum format, type;
    RowConverter *unpack, *pack; /* either may be NULL */
} DirectPath;

/* Which bits of a colour are kept, which are set, and which get a copy of red. */
typedef struct {
    uint32_t kept, set, red;
} Reduction;

typedef struct {
    const DirectPath *paths;
    size_t path_count;
    RowConverter *unpack_packed_short; /* for every format */

    /* Writes rows of the area's width, with a pixel that is not zero for each bit that is set. */
    void (*unpack_bitmap)(const ClientImage *bitmap, Rect area, uint32_t *to);
    void (*reduce)(Reduction reduction, uint32_t *colors, int count);
    /* Gives each pixel the mean of a square of four. Returns how many it made: a few may be left.
     */
    int (*average_squares)(uint32_t *to, const uint32_t *lower, const uint32_t *upper, int count);
} RowKernels;

/* Those of the instruction set in use. */
const RowKernels *row_kernels(void);
