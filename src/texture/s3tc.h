/* The blocks of GL_EXT_texture_compression_s3tc. A block's 16 texels are in rows, the first row
 * first, in Image's colour format. */
#pragma once

#include "gl_registry.h"

#include <stdbool.h>
#include <stdint.h>

enum { BLOCK_SIDE = 4, BLOCK_TEXELS = BLOCK_SIDE * BLOCK_SIDE };

void s3tc_decode(GLenum format, const uint8_t *block, uint32_t texels[BLOCK_TEXELS]);
void s3tc_encode(GLenum format, uint8_t *block, const uint32_t texels[BLOCK_TEXELS]);

/* What the colour codes of a block stand for, given its two ends. Without `four_colors` there are
 * three, and transparent black. */
void s3tc_colors(uint16_t first, uint16_t second, bool four_colors, uint32_t colors[4]);

static inline int s3tc_block_count(int texels)
{
    return texels / BLOCK_SIDE + (texels % BLOCK_SIDE != 0);
}
