#include "texture/palette.h"

#include "base/memory.h"

static unsigned new_serial(void)
{
    static atomic_uint last;
    return atomic_fetch_add(&last, 1) + 1;
}

bool palette_define(Palette *palette, const InternalFormat *format, int width)
{
    uint32_t *colors = memory_alloc_array((size_t)MAX(width, 1), sizeof *colors);
    if (!colors)
        return false;

    texels_reduce(format->base, colors, width);
    memory_free(palette->colors);
    *palette = (Palette){format, width, colors, new_serial()};
    return true;
}

void palette_write(Palette *palette, int start, int count, const Unpacker *source)
{
    unpack_row(source, palette->colors + start, 0, 0, 0, count);
    texels_reduce(palette->format->base, palette->colors + start, count);
    palette->serial = new_serial();
}

void palette_read(const Palette *palette, const ClientImage *to)
{
    bool for_luminance = to->encoding.format->channel[0] == CHANNEL_LUMINANCE;
    Packer packer;

    packer_init(&packer, to, &pixel_transfer_identity, GROUP_COLOR);
    for (int i = 0; i < palette->width; i++) {
        uint32_t color;

        texels_expose(palette->format->base, for_luminance, &color, &palette->colors[i], 1);
        pack_row(&packer, &color, i, 0, 0, 1);
    }
}

void palette_destroy(Palette *palette)
{
    memory_free(palette->colors);
    *palette = (Palette){0};
}
