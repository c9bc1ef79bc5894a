/* A bounded amount of drawing for one target, sorted into a bin for each tile. The program's thread
 * fills a scene; once it is submitted, only workers touch it until it is done. */
#pragma once

#include "raster/program.h"

enum {
    /* Larger scenes load and store each tile less often; smaller ones stay in cache. */
    SCENE_DATA_SIZE = 6 << 20,
    SCENE_BINS_SIZE = 3 << 20,
    SCENE_SAMPLERS = 1024,
    MAX_TILES = (MAX_VIEWPORT_SIZE / TILE_WIDTH) * (MAX_VIEWPORT_SIZE / TILE_HEIGHT),
    DATA_ALIGNMENT = 16,
    CHUNK_ENTRIES = 31,
};

/* A bin is a list of chunks, of which all but the last are full. */
typedef struct {
    uint32_t next; /* the offset of a chunk, or 0 */
    uint32_t unused[3];
    Entry entries[CHUNK_ENTRIES];
} Chunk;

/* Byte offsets into `chunks`. All zeros is an empty bin. */
typedef struct {
    uint32_t first;
    uint32_t end; /* where the next entry goes; at a chunk's boundary there is no room */
} Bin;

typedef struct Scene {
    RenderTarget target;
    int tiles_across, tile_count;
    unsigned serial;

    /* How planes start, if not as their images are. */
    unsigned cleared_planes;
    uint32_t clear_values[PLANE_COUNT];
    Image *inherited_color;

    void (*show)(void *argument, Image *frame);
    void *show_argument;
    Image *frame;

    uint32_t data_used, chunks_used;
    int used_tile_count, sampler_count;
    bool goes_on; /* with its data and references, after its bins have been drawn */

    /* The workers'. */
    struct Scene *next_queued;
    atomic_bool queued;
    atomic_int next_task;
    int threads_inside;
    bool all_taken;

    Sampler *samplers[SCENE_SAMPLERS];
    uint16_t used_tiles[MAX_TILES];
    Bin bins[MAX_TILES];
    _Alignas(64) char chunks[SCENE_BINS_SIZE];
    _Alignas(64) char data[SCENE_DATA_SIZE];
} Scene;

/* NULL for want of memory. Pages are taken up only as they fill. */
Scene *scene_create(void);
void scene_destroy(Scene *scene);

void scene_begin(Scene *scene, const RenderTarget *target);
/* Forgets the drawing that is binned, and how planes start. */
void scene_empty_bins(Scene *scene);
/* Drops the references that the scene holds. */
void scene_release(Scene *scene);

static inline bool scene_has_room(const Scene *scene, size_t size)
{
    return size <= SCENE_DATA_SIZE - scene->data_used;
}

/* The offset of `size` new bytes, for which there must be room. */
static inline uint32_t scene_take(Scene *scene, size_t size)
{
    uint32_t offset = scene->data_used;
    scene->data_used += (uint32_t)ROUND_UP(size, DATA_ALIGNMENT);
    return offset;
}

void scene_hold_sampler(Scene *scene, Sampler *sampler);
/* Gives a full or empty bin a new chunk. False if there are none left. */
bool scene_grow_bin(Scene *scene, int tile);

/* A task is one tile to draw. */
static inline bool scene_touches_every_tile(const Scene *scene)
{
    return scene->cleared_planes || scene->inherited_color;
}

static inline int scene_task_count(const Scene *scene)
{
    return scene_touches_every_tile(scene) ? scene->tile_count : scene->used_tile_count;
}

static inline int scene_task_tile(const Scene *scene, int task)
{
    return scene_touches_every_tile(scene) ? task : scene->used_tiles[task];
}

enum { TARGET_IMAGES = 2 * MAX_COLOR_TARGETS + 2 };

/* Some of them may be NULL, or the same. */
typedef struct {
    Image *image[TARGET_IMAGES];
} TargetImages;

static inline TargetImages target_images(const RenderTarget *target)
{
    return (TargetImages){{target->color[0].image, target->color[1].image, target->color_samples[0],
                           target->color_samples[1], target->depth.image, target->stencil.image}};
}

void target_retain(const RenderTarget *target);
void target_release(const RenderTarget *target);
bool target_has_image(const RenderTarget *target, const Image *image);
bool targets_are_equal(const RenderTarget *a, const RenderTarget *b);
