#include "pixel/pack.h"

#include "pixel/elements.h"

void packer_init(Packer *packer, const ClientImage *image, const PixelTransfer *transfer,
                 GroupKind source)
{
    *packer = (Packer){
        .image = image,
        .transfer = transfer,
        .source = source,
        .index_mask = 0xff,
        .transfers = transfer_changes(transfer, source) || source != image->encoding.format->kind,
    };
    if (!packer->transfers)
        packer->direct = direct_packer(&image->encoding);
}

static void read_color(const Packer *packer, uint32_t pixel, double color[4])
{
    if (packer->source == GROUP_COLOR_INDEX) {
        transfer_index_to_color(packer->transfer, pixel & packer->index_mask, color);
        return;
    }

    for (Channel i = 0; i < 4; i++) {
        color[i] = (pixel >> channel_shift(i) & 0xff) / 255.0;
        if (packer->transfers)
            color[i] = transfer_channel(packer->transfer, i, color[i]);
    }
}

static void make_color_group(const Packer *packer, uint32_t pixel, Group group)
{
    const PixelFormat *format = packer->image->encoding.format;
    double color[CHANNEL_LUMINANCE + 1];

    read_color(packer, pixel, color);
    color[CHANNEL_LUMINANCE] = MIN(color[0] + color[1] + color[2], 1.0);
    for (int i = 0; i < format->elements; i++)
        group[i] = color[format->channel[i]];
}

static void make_group(const Packer *packer, uint32_t pixel, Group group)
{
    GroupKind kind = packer->image->encoding.format->kind;

    if (kind == GROUP_COLOR) {
        make_color_group(packer, pixel, group);
        return;
    }
    if (group_has_depth(kind))
        *group++ = transfer_depth(packer->transfer, (double)(pixel >> 8) / MAX_DEPTH_VALUE);
    if (kind != GROUP_DEPTH)
        *group = transfer_index(packer->transfer, kind, pixel & packer->index_mask);
}

static NEVER_INLINE void pack_any_row(const Packer *packer, const uint32_t *from, uint8_t *row,
                                      int x, int count)
{
    Group groups[GROUP_BATCH];

    for (int done = 0; done < count; done += GROUP_BATCH) {
        int batch = MIN(count - done, GROUP_BATCH);

        for (int i = 0; i < batch; i++)
            make_group(packer, from[done + i], groups[i]);
        elements_write(packer->image, row, x + done, batch, groups);
    }
}

void pack_row(const Packer *packer, const uint32_t *from, int x, int y, int z, int count)
{
    const PixelEncoding *encoding = &packer->image->encoding;
    uint8_t *row = client_image_row(packer->image, y, z);

    if (packer->direct)
        packer->direct(encoding, row + (ptrdiff_t)x * encoding->group_size, from, count);
    else
        pack_any_row(packer, from, row, x, count);
}
