/* The inside of a Raster: the scene that is being filled, and those that are being drawn. */
#pragma once

#include "raster/workers.h"

/* One to fill, one being drawn, and one waiting, so that neither side runs dry. */
enum { MAX_SCENES = 3 };

struct Raster {
    RenderTarget target;
    const FragmentState *state;

    Scene *scene;              /* being filled, or NULL */
    Scene *scenes[MAX_SCENES]; /* all but the first are made when needed */
    Scene *last_submitted, *last_shown;
    Hand hand;

    /* The open scene's programs for this style, by PrimitiveKind; 0 until one is needed. */
    uint32_t programs[PRIMITIVE_TRIANGLE + 1];
    PrimitiveStyle style;
    uint32_t batch_end; /* data below this offset outlives raster_make_room */
    uint32_t work;      /* a rough cost of the open scene, in vertices */

    Image *copy_to, *copy_from; /* see raster_defer_copy */
};

/* The open scene, with room for `size` bytes and a few programs. */
Scene *raster_open_scene(Raster *raster, size_t size);

/* Where to build a program, and then its offset once it is kept. */
static inline Program *raster_next_program(Raster *raster)
{
    return (Program *)(raster->scene->data + raster->scene->data_used);
}

uint32_t raster_keep_program(Raster *raster);

/* For a scene that fills up in the middle of a batch: draws what is binned, and keeps the data. */
void raster_make_room(Raster *raster);

static inline void raster_bin(Raster *raster, int tile, const Entry *entry)
{
    Scene *scene = raster->scene;
    Bin *bin = &scene->bins[tile];

    while (UNLIKELY(bin->end % sizeof(Chunk) == 0) && !scene_grow_bin(scene, tile))
        raster_make_room(raster);

    *(Entry *)(scene->chunks + bin->end) = *entry;
    bin->end += sizeof *entry;
}

/* Into every tile that `area`, which lies within the target, touches. */
void raster_bin_area(Raster *raster, Rect area, const Entry *entry);
