#include "api/pixel/read_source.h"

static Attachment find_buffer(const RenderTarget *target, GroupKind kind)
{
    if (group_has_depth(kind))
        return target->depth;
    return kind == GROUP_STENCIL ? target->stencil : target->color[0];
}

bool target_has_buffer(const RenderTarget *target, GroupKind kind)
{
    return find_buffer(target, kind).image && (!group_has_stencil(kind) || target->stencil.image);
}

static bool make_private_copy(Context *ctx, ReadSource *source)
{
    Extent size = source->view.size;
    Image *copy = image_create(size.width, size.height, 1, MARGIN_NONE);
    if (!copy) {
        gl_error(ctx, GL_OUT_OF_MEMORY, "no memory to copy %d by %d pixels", size.width,
                 size.height);
        return false;
    }

    for (int y = 0; y < size.height; y++)
        memcpy(image_row(copy, y, 0), read_source_row(source, y),
               (size_t)size.width * sizeof(uint32_t));

    image_release(source->image);
    source->image = copy;
    source->view = client_image_view(copy, 0, 0, 0, size, source->kind);
    return true;
}

/* A framebuffer object may keep its stencil indices apart from its depths. */
static bool merge_stencil(Context *ctx, ReadSource *source, Attachment stencil)
{
    if (!make_private_copy(ctx, source))
        return false;

    raster_sync_image(ctx->raster, stencil.image);
    for (int y = 0; y < source->image->height; y++) {
        uint32_t *to = image_row(source->image, y, 0);
        const uint32_t *from =
            image_row(stencil.image, source->area.y0 + y, stencil.layer) + source->area.x0;

        for (int x = 0; x < source->image->width; x++)
            to[x] = (to[x] & ~0xffU) | (from[x] & 0xff);
    }
    return true;
}

bool read_source_open(Context *ctx, ReadSource *source, GroupKind kind, Rect request)
{
    RenderTarget target;

    if (!context_read_target(ctx, &target))
        return false;
    if (!target_has_buffer(&target, kind) || (kind == GROUP_COLOR_INDEX && !target.color_index)) {
        gl_error(ctx, GL_INVALID_OPERATION, "the read framebuffer has no buffer of that kind");
        return false;
    }

    Rect area = rect_intersect(request, (Rect){0, 0, target.width, target.height});
    *source =
        (ReadSource){.kind = kind == GROUP_COLOR && target.color_index ? GROUP_COLOR_INDEX : kind};
    if (rect_is_empty(area))
        return true;

    Attachment buffer = find_buffer(&target, kind);
    Extent size = {area.x1 - area.x0, area.y1 - area.y0, 1};
    raster_sync_image(ctx->raster, buffer.image);
    source->area = area;
    source->image = image_retain(buffer.image);
    source->view =
        client_image_view(buffer.image, area.x0, area.y0, buffer.layer, size, source->kind);

    if (kind == GROUP_DEPTH_STENCIL && target.stencil.image != buffer.image &&
        !merge_stencil(ctx, source, target.stencil)) {
        read_source_close(source);
        return false;
    }
    return true;
}

void read_source_close(ReadSource *source)
{
    image_release(source->image);
}

bool read_source_isolate(Context *ctx, ReadSource *source)
{
    const RenderTarget *target = &ctx->draw_target;
    const Image *image = source->image;
    bool is_drawn_to = image == target->depth.image || image == target->stencil.image;

    for (int i = 0; i < MAX_COLOR_TARGETS; i++)
        is_drawn_to |= image == target->color[i].image;
    return !image || !is_drawn_to || make_private_copy(ctx, source);
}
