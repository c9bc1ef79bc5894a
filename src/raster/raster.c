/* Opens and submits scenes. */
#include "raster/queue.h"

#include "base/memory.h"

#include <string.h>

/* For a program of each kind, a polygon stipple, and the vertices that clipping adds. */
enum { SPARE_DATA = 32 << 10 };

Raster *raster_create(void)
{
    Raster *raster = memory_alloc(sizeof *raster);
    if (!raster)
        return NULL;

    raster->scenes[0] = scene_create();
    if (raster->scenes[0] && hand_init(&raster->hand))
        return raster;

    scene_destroy(raster->scenes[0]);
    memory_free(raster);
    return NULL;
}

static void forget_programs(Raster *raster)
{
    memset(raster->programs, 0, sizeof raster->programs);
}

static void submit(Raster *raster, bool will_wait)
{
    Scene *scene = raster->scene;
    if (!scene)
        return;

    raster->scene = NULL;
    forget_programs(raster);
    if (scene_task_count(scene) == 0 && !scene->show) {
        scene_release(scene);
        return;
    }

    raster->last_submitted = scene;
    workers_submit(scene, &raster->hand, will_wait);
}

/* Reuses the first that is free, so that a program that keeps few in flight touches few pages. */
static Scene *free_scene(Raster *raster)
{
    for (int i = 0; i < MAX_SCENES; i++) {
        if (!raster->scenes[i])
            raster->scenes[i] = scene_create();
        if (raster->scenes[i] && !atomic_load(&raster->scenes[i]->queued))
            return raster->scenes[i];
    }

    Scene *oldest = raster->scenes[0];
    for (int i = 1; i < MAX_SCENES; i++) {
        if (raster->scenes[i] && (int)(raster->scenes[i]->serial - oldest->serial) < 0)
            oldest = raster->scenes[i];
    }
    workers_wait(oldest, &raster->hand);
    return oldest;
}

static void begin(Raster *raster, const RenderTarget *target)
{
    Scene *scene = free_scene(raster);
    if (scene == raster->last_submitted)
        raster->last_submitted = NULL;
    if (scene == raster->last_shown)
        raster->last_shown = NULL;

    scene_begin(scene, target);
    raster->scene = scene;
    raster->work = 0;
}

/* Hands the deferred copy to the open scene, which draws to its destination. */
static void inherit_color(Raster *raster)
{
    raster->scene->inherited_color = raster->copy_from;
    image_release(raster->copy_to);
    raster->copy_to = raster->copy_from = NULL;
}

static void submit_deferred_copy(Raster *raster)
{
    Image *to = raster->copy_to;
    if (!to)
        return;

    submit(raster, false);
    begin(raster, &(RenderTarget){.width = to->width,
                                  .height = to->height,
                                  .color = {{to, 0}},
                                  .color_bits = {8, 8, 8, 8}});
    inherit_color(raster);
    submit(raster, false);
}

static void begin_for_target(Raster *raster)
{
    const RenderTarget *target = &raster->target;
    const Image *to = raster->copy_to;
    bool inherits = to && target->color[0].image == to && !target->color[1].image &&
                    target->width == to->width && target->height == to->height;

    if (to && !inherits &&
        (target_has_image(target, to) || target_has_image(target, raster->copy_from)))
        submit_deferred_copy(raster);

    image_keep_tiles(target->depth.image, TILES_OF_DEPTH_STENCIL);
    image_keep_tiles(target->stencil.image, TILES_OF_DEPTH_STENCIL);
    for (int i = 0; i < MAX_COLOR_TARGETS; i++)
        image_keep_tiles(target->color_samples[i], TILES_OF_SAMPLES);

    begin(raster, target);
    if (inherits)
        inherit_color(raster);
}

Scene *raster_open_scene(Raster *raster, size_t size)
{
    const Scene *scene = raster->scene;
    if (scene && (!scene_has_room(scene, size + SPARE_DATA) ||
                  scene->sampler_count > SCENE_SAMPLERS - MAX_TEXTURE_UNITS ||
                  scene->chunks_used > SCENE_BINS_SIZE / 4 * 3))
        submit(raster, false);

    if (!raster->scene)
        begin_for_target(raster);
    return raster->scene;
}

uint32_t raster_keep_program(Raster *raster)
{
    const Program *program = raster_next_program(raster);
    for (int i = 0; i < program->texture_count; i++)
        scene_hold_sampler(raster->scene, raster->state->samplers[program->textures[i].unit]);
    return scene_take(raster->scene, program_size(program));
}

void raster_make_room(Raster *raster)
{
    Scene *scene = raster->scene;

    /* The scene is both open and queued, so a handler's flush would queue it twice. */
    unsigned held = thread_hold_signals();
    scene->goes_on = true;
    workers_submit(scene, &raster->hand, true);
    workers_wait(scene, &raster->hand);
    scene->goes_on = false;
    scene_empty_bins(scene);
    thread_release_signals(held);
}

void raster_destroy(Raster *raster)
{
    if (!raster)
        return;

    submit_deferred_copy(raster);
    raster_finish(raster);
    target_release(&raster->target);
    hand_destroy(&raster->hand);
    for (int i = 0; i < MAX_SCENES; i++)
        scene_destroy(raster->scenes[i]);
    memory_free(raster);
}

void raster_set_target(Raster *raster, const RenderTarget *target)
{
    if (targets_are_equal(&raster->target, target))
        return;

    submit(raster, false);
    target_retain(target);
    target_release(&raster->target);
    raster->target = *target;
}

void raster_set_state(Raster *raster, const FragmentState *state)
{
    raster->state = state;
    forget_programs(raster);
}

void raster_flush(Raster *raster)
{
    submit(raster, false);
}

void raster_finish(Raster *raster)
{
    submit(raster, true);
    if (raster->last_submitted)
        workers_wait(raster->last_submitted, &raster->hand);
}

void raster_flush_and_show(Raster *raster, void (*show)(void *argument, Image *frame),
                           void *argument, Image *frame)
{
    if (raster->copy_to == frame)
        submit_deferred_copy(raster);
    if (!raster->scene)
        begin(raster, &(RenderTarget){0});

    Scene *scene = raster->scene;
    scene->show = show;
    scene->show_argument = argument;
    scene->frame = image_retain(frame);
    submit(raster, false);

    /* The screen lags the program by at most one frame. */
    if (raster->last_shown)
        workers_wait(raster->last_shown, &raster->hand);
    raster->last_shown = scene;
}

void raster_defer_copy(Raster *raster, Image *to, Image *from)
{
    submit(raster, false);
    submit_deferred_copy(raster);
    image_keep_tiles(to, TILES_OF_SHOWN_COLOR);
    raster->copy_to = image_retain(to);
    raster->copy_from = image_retain(from);
}

void raster_sync_image(Raster *raster, Image *image)
{
    if (!image)
        return;

    bool is_copied = image == raster->copy_to || image == raster->copy_from;
    if (is_copied)
        submit_deferred_copy(raster);

    const Scene *scene = raster->scene;
    if (is_copied ||
        (scene && (target_has_image(&scene->target, image) || scene->inherited_color == image)))
        raster_finish(raster);

    if (atomic_load(&image->writers) > 0)
        workers_wait(NULL, &raster->hand);
    image_settle_tiles(image);
}
