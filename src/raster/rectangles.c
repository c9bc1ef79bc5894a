/* Queues the drawing that has no vertices: clears and pixel rectangles. */
#include "raster/queue.h"

#include <string.h>

/* The kernel reads whole blocks, so up to three pixels past the last. */
enum { PIXELS_PAST_END = 3 };

Rect raster_drawable_area(const Raster *raster)
{
    return scissored_area(raster->state, &raster->target);
}

/* Whole planes of a scene with nothing in it yet are cleared as each tile is first touched. */
static void clear_at_start(Scene *scene, Program *program)
{
    for (int plane = 0; plane < PLANE_COUNT; plane++) {
        if (program->fill[plane].mask == ~0u) {
            scene->cleared_planes |= 1 << plane;
            scene->clear_values[plane] = program->fill[plane].value;
            program->planes_used = program->planes_written &= ~(1 << plane);
        }
    }
}

void raster_clear(Raster *raster, const ClearValues *values)
{
    Rect area = raster_drawable_area(raster);
    if (rect_is_empty(area))
        return;

    Scene *scene = raster_open_scene(raster, 0);
    Program *program = raster_next_program(raster);
    program_for_clear(program, values, raster->state, &raster->target);

    Rect whole = {0, 0, raster->target.width, raster->target.height};
    if (scene->used_tile_count == 0 && rect_contains(area, whole))
        clear_at_start(scene, program);
    if (program->planes_written)
        raster_bin_area(raster, area, &(Entry){.program = raster_keep_program(raster)});
}

static uint32_t packed_index(float index)
{
    const double far = 1 << 30;
    return (uint32_t)(int64_t)(CLAMP(index, -far, far) + far + 0.5) & ((1 << INDEX_BITS) - 1);
}

static void write_vertex(void *vertex, const Program *program, const RasterPosition *position)
{
    const VertexLayout *layout = &program->layout;
    uint32_t *words = (uint32_t *)vertex + HEAD_WORDS;

    memset(vertex, 0, vertex_size(layout));
    if (!position)
        return;

    *(VertexHead *)vertex = (VertexHead){0, 0, (float)(position->depth * (double)MAX_DEPTH), 1};
    if (layout->color[0] != NO_WORD) {
        words[layout->color[0]] =
            program->color_index ? packed_index(position->index) : pack_color(position->color);
    }
    if (layout->secondary[0] != NO_WORD)
        words[layout->secondary[0]] = pack_color(position->secondary_color);
    if (layout->fog != NO_WORD)
        memcpy(&words[layout->fog], &position->fog_coordinate, sizeof(float));
    for (int unit = 0; unit < MAX_TEXTURE_UNITS; unit++) {
        if (layout->texcoord[unit] != NO_WORD)
            memcpy(&words[layout->texcoord[unit]], position->texcoord[unit], 4 * sizeof(float));
    }
}

uint32_t *raster_draw_pixels(Raster *raster, PixelKind kind, Rect area,
                             const RasterPosition *position)
{
    Rect visible = rect_intersect(area, raster_drawable_area(raster));
    if (rect_is_empty(visible))
        return NULL;

    size_t count = (size_t)(area.x1 - area.x0) * (size_t)(area.y1 - area.y0);
    size_t size = sizeof(PixelRectangle) + (count + PIXELS_PAST_END) * sizeof(uint32_t);
    Scene *scene = raster_open_scene(raster, size);

    /* The bins must not fill up, and be drawn, before the caller has written the pixels. */
    size_t tiles = (size_t)((visible.x1 - visible.x0) / TILE_WIDTH + 2) *
                   (size_t)((visible.y1 - visible.y0) / TILE_HEIGHT + 2);
    if (tiles * sizeof(Chunk) > SCENE_BINS_SIZE - scene->chunks_used)
        raster_make_room(raster);

    Program *program = raster_next_program(raster);
    program_for_pixels(program, kind, raster->state, &raster->target);

    Entry entry = {.program = raster_keep_program(raster)};
    entry.pixels.vertex = scene_take(scene, vertex_size(&program->layout));
    entry.pixels.rectangle = scene_take(scene, size);
    write_vertex(scene->data + entry.pixels.vertex, program, position);

    PixelRectangle *rectangle = (PixelRectangle *)(scene->data + entry.pixels.rectangle);
    rectangle->area = area;
    raster_bin_area(raster, visible, &entry);
    return rectangle->pixels;
}
