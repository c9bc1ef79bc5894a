#include "pixel/unpack.h"

#include "pixel/elements.h"

static uint32_t finish_color(const Unpacker *unpacker, const Group group)
{
    const PixelFormat *format = unpacker->image->encoding.format;
    double color[4] = {0, 0, 0, 1};

    for (int i = 0; i < format->elements; i++) {
        if (format->channel[i] == CHANNEL_LUMINANCE)
            color[0] = color[1] = color[2] = group[i];
        else
            color[format->channel[i]] = group[i];
    }
    if (unpacker->transfers) {
        for (Channel i = 0; i < 4; i++)
            color[i] = transfer_channel(unpacker->transfer, i, color[i]);
    }
    return quantize_color(color);
}

static uint32_t finish_index(const Unpacker *unpacker, double index)
{
    if (unpacker->result != GROUP_COLOR)
        return transfer_index(unpacker->transfer, unpacker->result, index);

    double color[4];
    transfer_index_to_color(unpacker->transfer, index, color);
    return quantize_color(color);
}

static uint32_t finish_depth(const Unpacker *unpacker, double depth)
{
    return quantize(transfer_depth(unpacker->transfer, depth), MAX_DEPTH_VALUE) << 8;
}

static uint32_t finish_group(const Unpacker *unpacker, const Group group)
{
    switch (unpacker->image->encoding.format->kind) {
    case GROUP_COLOR:
        return finish_color(unpacker, group);
    case GROUP_DEPTH:
        return finish_depth(unpacker, group[0]);
    case GROUP_DEPTH_STENCIL:
        return finish_depth(unpacker, group[0]) |
               (transfer_index(unpacker->transfer, GROUP_STENCIL, group[1]) & 0xff);
    default:
        return finish_index(unpacker, group[0]);
    }
}

static uint32_t transfer_grey(const PixelTransfer *transfer, int byte)
{
    double color[4];

    for (Channel i = 0; i < 4; i++)
        color[i] = transfer_channel(transfer, i, byte / 255.0);
    return quantize_color(color);
}

/* A table repays its cost only for an image with more pixels than it has entries. */
static bool can_use_table(const ClientImage *image)
{
    const PixelType *type = image->encoding.type;
    bool has_bytes = type->name == GL_UNSIGNED_BYTE || type->bits[0] == 8;

    return has_bytes && (int64_t)image->size.width * image->size.height > 256;
}

void unpacker_init(Unpacker *unpacker, const ClientImage *image, const PixelTransfer *transfer,
                   GroupKind result)
{
    GroupKind kind = image->encoding.format->kind;

    unpacker->image = image;
    unpacker->transfer = transfer;
    unpacker->result = result;
    unpacker->transfers =
        transfer_changes(transfer, kind) || (kind == GROUP_COLOR_INDEX && result == GROUP_COLOR);
    unpacker->look_up = LOOK_UP_NOTHING;
    unpacker->direct = NULL;

    if (!unpacker->transfers || can_use_table(image))
        unpacker->direct = direct_unpacker(&image->encoding);
    if (!unpacker->direct || !unpacker->transfers)
        return;

    unpacker->look_up = kind == GROUP_COLOR ? LOOK_UP_CHANNELS : LOOK_UP_INDEX;
    for (int i = 0; i < 256; i++) {
        unpacker->table[i] =
            kind == GROUP_COLOR ? transfer_grey(transfer, i) : finish_index(unpacker, i);
    }
}

static void look_up_row(const Unpacker *unpacker, uint32_t *pixels, int count)
{
    const uint32_t *table = unpacker->table;

    if (unpacker->look_up == LOOK_UP_INDEX) {
        for (int i = 0; i < count; i++)
            pixels[i] = table[pixels[i]];
        return;
    }

    for (int i = 0; i < count; i++) {
        uint32_t pixel = pixels[i];
        pixels[i] = (table[pixel >> 24] & 0xff000000) | (table[pixel >> 16 & 0xff] & 0xff0000) |
                    (table[pixel >> 8 & 0xff] & 0xff00) | (table[pixel & 0xff] & 0xff);
    }
}

static NEVER_INLINE void unpack_any_row(const Unpacker *unpacker, uint32_t *to, const uint8_t *row,
                                        int x, int count)
{
    Group groups[GROUP_BATCH];

    for (int done = 0; done < count; done += GROUP_BATCH) {
        int batch = MIN(count - done, GROUP_BATCH);

        elements_read(unpacker->image, row, x + done, batch, groups);
        for (int i = 0; i < batch; i++)
            to[done + i] = finish_group(unpacker, groups[i]);
    }
}

void unpack_row(const Unpacker *unpacker, uint32_t *to, int x, int y, int z, int count)
{
    const PixelEncoding *encoding = &unpacker->image->encoding;
    const uint8_t *row = client_image_row(unpacker->image, y, z);

    if (!unpacker->direct) {
        unpack_any_row(unpacker, to, row, x, count);
        return;
    }

    unpacker->direct(encoding, to, row + (ptrdiff_t)x * encoding->group_size, count);
    if (unpacker->look_up != LOOK_UP_NOTHING)
        look_up_row(unpacker, to, count);
}
