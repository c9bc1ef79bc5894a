#include "raster/scene.h"

#include "base/memory.h"
#include "texture/sampler_layout.h"

Scene *scene_create(void)
{
    return memory_alloc_pages(sizeof(Scene));
}

void scene_destroy(Scene *scene)
{
    if (scene)
        memory_free_pages(scene, sizeof *scene);
}

void scene_begin(Scene *scene, const RenderTarget *target)
{
    static atomic_uint last_serial;

    scene_empty_bins(scene);
    scene->target = *target;
    target_retain(target);
    scene->tiles_across = (target->width + TILE_WIDTH - 1) / TILE_WIDTH;
    scene->tile_count = scene->tiles_across * ((target->height + TILE_HEIGHT - 1) / TILE_HEIGHT);
    /* Odd, so never the 0 of a new sampler. */
    scene->serial = atomic_fetch_add_explicit(&last_serial, 2, memory_order_relaxed) + 1;
    scene->show = NULL;
    scene->data_used = DATA_ALIGNMENT; /* an offset of 0 means none */
}

void scene_empty_bins(Scene *scene)
{
    for (int i = 0; i < scene->used_tile_count; i++)
        scene->bins[scene->used_tiles[i]] = (Bin){0};
    scene->used_tile_count = 0;
    scene->chunks_used = sizeof(Chunk);

    scene->cleared_planes = 0;
    image_release(scene->inherited_color);
    scene->inherited_color = NULL;
}

void scene_release(Scene *scene)
{
    for (int i = 0; i < scene->sampler_count; i++)
        sampler_release(scene->samplers[i]);
    scene->sampler_count = 0;

    image_release(scene->inherited_color);
    scene->inherited_color = NULL;
    image_release(scene->frame);
    scene->frame = NULL;
    target_release(&scene->target);
}

void scene_hold_sampler(Scene *scene, Sampler *sampler)
{
    if (atomic_load_explicit(&sampler->last_scene, memory_order_relaxed) == scene->serial)
        return;

    atomic_store_explicit(&sampler->last_scene, scene->serial, memory_order_relaxed);
    scene->samplers[scene->sampler_count++] = sampler_retain(sampler);
}

bool scene_grow_bin(Scene *scene, int tile)
{
    if (scene->chunks_used == SCENE_BINS_SIZE)
        return false;

    Bin *bin = &scene->bins[tile];
    uint32_t chunk = scene->chunks_used;
    scene->chunks_used += sizeof(Chunk);
    ((Chunk *)(scene->chunks + chunk))->next = 0;

    if (bin->first) {
        ((Chunk *)(scene->chunks + bin->end) - 1)->next = chunk;
    } else {
        bin->first = chunk;
        scene->used_tiles[scene->used_tile_count++] = (uint16_t)tile;
    }
    bin->end = chunk + offsetof(Chunk, entries);
    return true;
}

void target_retain(const RenderTarget *target)
{
    TargetImages images = target_images(target);
    for (int i = 0; i < TARGET_IMAGES; i++)
        image_retain(images.image[i]);
}

void target_release(const RenderTarget *target)
{
    TargetImages images = target_images(target);
    for (int i = 0; i < TARGET_IMAGES; i++)
        image_release(images.image[i]);
}

bool target_has_image(const RenderTarget *target, const Image *image)
{
    TargetImages images = target_images(target);
    for (int i = 0; i < TARGET_IMAGES; i++) {
        if (images.image[i] == image)
            return true;
    }
    return false;
}

static bool attachments_are_equal(Attachment a, Attachment b)
{
    return a.image == b.image && a.layer == b.layer;
}

bool targets_are_equal(const RenderTarget *a, const RenderTarget *b)
{
    for (int i = 0; i < MAX_COLOR_TARGETS; i++) {
        if (!attachments_are_equal(a->color[i], b->color[i]) ||
            a->color_samples[i] != b->color_samples[i])
            return false;
    }
    for (int i = 0; i < 4; i++) {
        if (a->color_bits[i] != b->color_bits[i])
            return false;
    }
    return a->width == b->width && a->height == b->height &&
           attachments_are_equal(a->depth, b->depth) &&
           attachments_are_equal(a->stencil, b->stencil) && a->multisampled == b->multisampled &&
           a->color_index == b->color_index;
}
