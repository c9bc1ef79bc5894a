#include "texture/mipmap.h"

#include "base/settings.h"

LevelShape mipmap_next_shape(const LevelShape *shape)
{
    Extent size = shape->size;
    LevelShape next = *shape;

    next.size = (Extent){MAX(size.width / 2, 1), MAX(size.height / 2, 1), MAX(size.depth / 2, 1)};
    return next;
}

int mipmap_levels_below(Extent size)
{
    unsigned sizes = (unsigned)(size.width | size.height | size.depth | 1);
    return 31 - __builtin_clz(sizes);
}

/* The texels that a box filter covers in one direction, and how much of each. */
typedef struct {
    int first, count;
    uint32_t weight[3], total;
} Taps;

static Taps find_taps(int at, int from_size)
{
    uint32_t half = (uint32_t)from_size / 2;

    if (at < 0)
        return (Taps){-1, 1, {1}, 1};
    if (at >= MAX(from_size / 2, 1))
        return (Taps){from_size, 1, {1}, 1};
    if (from_size == 1)
        return (Taps){0, 1, {1}, 1};
    if (from_size % 2 == 0)
        return (Taps){2 * at, 2, {1, 1}, 2};
    return (Taps){2 * at, 3, {half - (uint32_t)at, half, (uint32_t)at + 1}, (uint32_t)from_size};
}

/* Depth is one field of 24 bits, and the stencil index beside it is not filtered. */
static uint32_t filter_texel(const Image *image, bool is_depth, Taps x, Taps y, Taps z)
{
    uint64_t sums[4] = {0};
    uint64_t total = (uint64_t)x.total * y.total * z.total;

    for (int k = 0; k < z.count; k++) {
        for (int j = 0; j < y.count; j++) {
            const uint32_t *row = image_row(image, y.first + j, z.first + k) + x.first;

            for (int i = 0; i < x.count; i++) {
                uint64_t weight = (uint64_t)x.weight[i] * y.weight[j] * z.weight[k];

                sums[0] += weight * (is_depth ? row[i] >> 8 : row[i] & 0xff);
                for (int c = 1; c < 4; c++)
                    sums[c] += weight * (row[i] >> 8 * c & 0xff);
            }
        }
    }

    if (is_depth) {
        uint32_t stencil = image_row(image, y.first, z.first)[x.first] & 0xff;
        return (uint32_t)((sums[0] + total / 2) / total) << 8 | stencil;
    }

    uint32_t color = 0;
    for (int c = 0; c < 4; c++)
        color |= (uint32_t)((sums[c] + total / 2) / total) << 8 * c;
    return color;
}

static void filter_any_row(TextureLevel *to, const TextureLevel *from, int y, int z, int start)
{
    Extent size = from->shape.size;
    bool is_depth = group_has_depth(internal_format_kind(from->shape.format));
    Taps y_taps = find_taps(y, size.height);
    Taps z_taps = find_taps(z, size.depth);

    for (int x = start; x < to->shape.size.width + to->shape.border.width; x++) {
        Taps x_taps = find_taps(x, size.width);

        /* Indices cannot be averaged. */
        if (to->indices) {
            level_index_row(to, y, z)[x] =
                level_index_row(from, y_taps.first, z_taps.first)[x_taps.first];
        } else {
            image_row(to->image, y, z)[x] =
                filter_texel(from->image, is_depth, x_taps, y_taps, z_taps);
        }
    }
}

static bool is_made_of_squares(const LevelShape *shape)
{
    Extent size = shape->size;

    return internal_format_kind(shape->format) == GROUP_COLOR && !shape->border.width &&
           size.width % 2 == 0 && (size.height % 2 == 0 || size.height == 1) && size.depth == 1;
}

void mipmap_filter(TextureLevel *to, const TextureLevel *from)
{
    TexelBox all = level_whole_box(&to->shape);
    bool squares = is_made_of_squares(&from->shape) && settings()->fast_paths;

    for (int z = all.z; z < all.z + all.size.depth; z++) {
        for (int y = all.y; y < all.y + all.size.height; y++) {
            int x = all.x;

            if (squares) {
                int upper = MIN(2 * y + 1, from->shape.size.height - 1);
                x = row_kernels()->average_squares(
                    image_row(to->image, y, 0), image_row(from->image, 2 * y, 0),
                    image_row(from->image, upper, 0), all.size.width);
            }
            filter_any_row(to, from, y, z, x);
        }
    }

    to->is_decoded = false;
    level_texels_changed(to, all);
}
