/* The limits of the pipeline, which glGet reports. */
#pragma once

enum {
    MAX_LIGHTS = 8,
    MAX_CLIP_PLANES = 6,
    MAX_TEXTURE_UNITS = 8,
    MAX_TEXTURE_LEVELS = 14,
    MAX_TEXTURE_SIZE = 1 << (MAX_TEXTURE_LEVELS - 1),
    MAX_3D_TEXTURE_SIZE = 512,
    MAX_TEXTURE_LOD_BIAS = 16,
    MAX_ANISOTROPY = 16,
    MAX_VIEWPORT_SIZE = 8192, /* also the largest surface and renderbuffer */
    MAX_POINT_SIZE = 255,
    MAX_LINE_WIDTH = 255,
    SUBPIXEL_BITS = 8,
    DEPTH_BITS = 24,
    STENCIL_BITS = 8,
    INDEX_BITS = 8,
    MULTISAMPLE_COUNT = 4,
};
