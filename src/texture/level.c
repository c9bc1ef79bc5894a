#include "texture/level.h"

#include "base/memory.h"
#include "texture/s3tc.h"

#include <string.h>

/* How many texels pass through the stack at once. */
enum { RUN = 256 };

bool level_shapes_equal(const LevelShape *a, const LevelShape *b)
{
    return a->format == b->format && extents_equal(a->size, b->size) &&
           extents_equal(a->border, b->border);
}

TexelBox level_whole_box(const LevelShape *shape)
{
    Extent size = shape->size;
    Extent border = shape->border;

    return (TexelBox){-border.width,
                      -border.height,
                      -border.depth,
                      {size.width + 2 * border.width, size.height + 2 * border.height,
                       size.depth + 2 * border.depth}};
}

uint64_t level_compressed_size(const InternalFormat *format, Extent size)
{
    return (uint64_t)s3tc_block_count(size.width) * (uint64_t)s3tc_block_count(size.height) *
           format->block_size;
}

static Image *create_image(const LevelShape *shape)
{
    enum ImageMargin margin = shape->border.depth   ? MARGIN_BORDER_3D
                              : shape->border.width ? MARGIN_BORDER
                                                    : MARGIN_WRAPS;

    return image_create(shape->size.width, shape->size.height, shape->size.depth, margin);
}

/* A wrapping margin repeats the first row and column, so only a box that has some of them counts.
 */
static void refresh_wrapping_margin(Image *image, TexelBox box)
{
    for (int z = box.z; z < box.z + box.size.depth; z++) {
        for (int y = box.y; box.x == 0 && y < box.y + box.size.height; y++)
            image_row(image, y, z)[image->width] = image_row(image, y, z)[0];
        if (box.y == 0) {
            memcpy(image_row(image, image->height, z), image_row(image, 0, z),
                   ((size_t)image->width + 1) * sizeof(uint32_t));
        }
    }
}

static void refresh_margin(TextureLevel *level, TexelBox box)
{
    Image *image = level->image;

    if (image->margin == MARGIN_WRAPS) {
        refresh_wrapping_margin(image, box);
    } else if (!level->shape.border.height) {
        /* A 1D texture has no border above or below, but its image has those rows. */
        size_t size = ((size_t)image->width + 2) * sizeof(uint32_t);

        memcpy(image_row(image, -1, 0) - 1, image_row(image, 0, 0) - 1, size);
        memcpy(image_row(image, 1, 0) - 1, image_row(image, 0, 0) - 1, size);
    }
}

static void make_opaque(TextureLevel *level)
{
    TexelBox all = level_whole_box(&level->shape);

    for (int z = all.z; z < all.z + all.size.depth; z++) {
        for (int y = all.y; y < all.y + all.size.height; y++)
            texels_reduce(GL_RGB, image_row(level->image, y, z) + all.x, all.size.width);
    }
    refresh_margin(level, all);
}

bool level_can_reuse(const LevelShape *shape, const Image *image)
{
    return image->margin == MARGIN_WRAPS && !shape->border.width &&
           extents_equal(shape->size, (Extent){image->width, image->height, image->layers});
}

bool level_create(TextureLevel *level, const LevelShape *shape, bool will_be_written, Image *spare)
{
    const InternalFormat *format = shape->format;
    Extent all = level_whole_box(shape).size;

    *level = (TextureLevel){.shape = *shape};
    if (extent_is_empty(shape->size))
        return true;

    level->image = spare ? spare : create_image(shape);
    if (format->block_size)
        level->blocks = memory_alloc((size_t)level_compressed_size(format, all));
    if (format->index_bits) {
        level->indices = memory_alloc_array((size_t)all.width * (size_t)all.height,
                                            (size_t)all.depth * sizeof(uint16_t));
    }
    if (!level->image || (format->block_size && !level->blocks) ||
        (format->index_bits && !level->indices)) {
        level_destroy(level);
        return false;
    }

    if (!will_be_written && (format->base == GL_RGB || format->base == GL_LUMINANCE ||
                             format->name == GL_COMPRESSED_RGBA_S3TC_DXT1_EXT))
        make_opaque(level);
    return true;
}

void level_destroy(TextureLevel *level)
{
    image_release(level->image);
    memory_free(level->blocks);
    memory_free(level->indices);
    *level = (TextureLevel){0};
}

bool level_unshare(TextureLevel *level, bool keep_texels)
{
    if (!level->image || !image_is_shared(level->image))
        return true;

    Image *own = keep_texels ? image_clone(level->image) : create_image(&level->shape);
    if (!own)
        return false;

    image_release(level->image);
    level->image = own;
    level->is_decoded = false;
    return true;
}

static uint8_t *block_at(const TextureLevel *level, int x, int y)
{
    ptrdiff_t row = (ptrdiff_t)(y / BLOCK_SIDE) * s3tc_block_count(level->shape.size.width);
    return level->blocks + (row + x / BLOCK_SIDE) * level->shape.format->block_size;
}

/* Texels past the level's edge repeat the last ones, so that they pull no end away. */
static void encode_block(TextureLevel *level, int x, int y)
{
    const Image *image = level->image;
    uint32_t texels[BLOCK_TEXELS];

    for (int j = 0; j < BLOCK_SIDE; j++) {
        const uint32_t *row = image_row(image, MIN(y + j, image->height - 1), 0);
        for (int i = 0; i < BLOCK_SIDE; i++)
            texels[j * BLOCK_SIDE + i] = row[MIN(x + i, image->width - 1)];
    }
    s3tc_encode(level->shape.format->name, block_at(level, x, y), texels);
}

static void decode_block(TextureLevel *level, int x, int y)
{
    const Image *image = level->image;
    int width = MIN(image->width - x, BLOCK_SIDE);
    int height = MIN(image->height - y, BLOCK_SIDE);
    uint32_t texels[BLOCK_SIDE][BLOCK_SIDE];

    s3tc_decode(level->shape.format->name, block_at(level, x, y), (uint32_t *)texels);
    for (int j = 0; j < height; j++) {
        uint32_t *row = image_row(image, y + j, 0) + x;

        if (width == BLOCK_SIDE)
            memcpy(row, texels[j], sizeof texels[j]);
        else
            memcpy(row, texels[j], (size_t)width * sizeof *row);
    }
}

void level_texels_changed(TextureLevel *level, TexelBox box)
{
    if (level->blocks) {
        for (int y = box.y & -BLOCK_SIDE; y < box.y + box.size.height; y += BLOCK_SIDE) {
            for (int x = box.x & -BLOCK_SIDE; x < box.x + box.size.width; x += BLOCK_SIDE) {
                encode_block(level, x, y);
                decode_block(level, x, y);
            }
        }
    }

    refresh_margin(level, box);
}

void level_write_blocks(TextureLevel *level, TexelBox box, const uint8_t *blocks)
{
    size_t row_size =
        (size_t)level_compressed_size(level->shape.format, (Extent){box.size.width, 1, 1});

    for (int y = box.y; y < box.y + box.size.height; y += BLOCK_SIDE, blocks += row_size) {
        memcpy(block_at(level, box.x, y), blocks, row_size);
        for (int x = box.x; x < box.x + box.size.width; x += BLOCK_SIDE)
            decode_block(level, x, y);
    }
    refresh_margin(level, box);
}

static void write_index_row(TextureLevel *level, TexelBox box, int y, int z, const Unpacker *source)
{
    uint16_t *to = level_index_row(level, box.y + y, box.z + z) + box.x;
    uint32_t mask = (1U << level->shape.format->index_bits) - 1;
    uint32_t indices[RUN];

    for (int x = 0; x < box.size.width; x += RUN) {
        int count = MIN(box.size.width - x, RUN);

        unpack_row(source, indices, x, y, z, count);
        for (int i = 0; i < count; i++)
            to[x + i] = (uint16_t)(indices[i] & mask);
    }
}

void level_write(TextureLevel *level, TexelBox box, const Unpacker *source)
{
    GLenum base = level->shape.format->base;
    GLenum format = source->transfers ? GL_RGBA : source->image->encoding.format->name;
    bool reduces = !texels_are_reduced(base, format);

    for (int z = 0; z < box.size.depth; z++) {
        for (int y = 0; y < box.size.height; y++) {
            if (level->indices) {
                write_index_row(level, box, y, z, source);
                continue;
            }

            uint32_t *row = image_row(level->image, box.y + y, box.z + z) + box.x;
            unpack_row(source, row, 0, y, z, box.size.width);
            if (reduces)
                texels_reduce(base, row, box.size.width);
        }
    }

    level->is_decoded = false;
    if (!level->indices)
        level_texels_changed(level, box);
}

bool level_apply_palette(TextureLevel *level, const Palette *palette)
{
    if (!level->indices || (level->is_decoded && level->palette_serial == palette->serial))
        return true;
    if (!level_unshare(level, false))
        return false;

    TexelBox all = level_whole_box(&level->shape);
    const Palette local = *palette; /* so that the stores cannot alias it */
    for (int z = all.z; z < all.z + all.size.depth; z++) {
        for (int y = all.y; y < all.y + all.size.height; y++) {
            const uint16_t *from = level_index_row(level, y, z);
            uint32_t *to = image_row(level->image, y, z);

            for (int x = all.x; x < all.x + all.size.width; x++)
                to[x] = palette_color(&local, from[x]);
        }
    }

    refresh_margin(level, all);
    level->is_decoded = true;
    level->palette_serial = palette->serial;
    return true;
}

static void read_row(const TextureLevel *level, const Palette *palette, const Packer *packer, int y,
                     int z)
{
    TexelBox all = level_whole_box(&level->shape);
    const PixelFormat *format = packer->image->encoding.format;
    GLenum base = level->indices ? palette_base_format(palette) : level->shape.format->base;
    uint32_t run[RUN];

    for (int x = 0; x < all.size.width; x += RUN) {
        int count = MIN(all.size.width - x, RUN);
        const uint32_t *texels = image_row(level->image, all.y + y, all.z + z) + all.x + x;

        if (level->indices) {
            const uint16_t *indices = level_index_row(level, all.y + y, all.z + z) + all.x + x;
            for (int i = 0; i < count; i++)
                run[i] =
                    format->kind == GROUP_COLOR ? palette_color(palette, indices[i]) : indices[i];
            texels = run;
        }
        if (format->kind == GROUP_COLOR) {
            texels_expose(base, format->channel[0] == CHANNEL_LUMINANCE, run, texels, count);
            texels = run;
        }
        pack_row(packer, texels, x, y, z, count);
    }
}

void level_read(const TextureLevel *level, const Palette *palette, const ClientImage *to)
{
    Packer packer;

    packer_init(&packer, to, &pixel_transfer_identity, to->encoding.format->kind);
    if (level->indices)
        packer.index_mask = UINT16_MAX;

    for (int z = 0; z < to->size.depth; z++) {
        for (int y = 0; y < to->size.height; y++)
            read_row(level, palette, &packer, y, z);
    }
}
