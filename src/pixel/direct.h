/* Direct conversions between an Image's pixels and the common encodings. Each gives exactly what
 * the general path gives when the transfer operations change nothing. */
#pragma once

#include "pixel/encoding.h"

typedef void RowConverter(const PixelEncoding *encoding, void *to, const void *from, int count);

/* Both return NULL if there is no direct path, or fast paths are switched off. */
RowConverter *direct_unpacker(const PixelEncoding *encoding);
RowConverter *direct_packer(const PixelEncoding *encoding);
