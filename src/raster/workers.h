/* The process's one pool of threads. Scenes are drawn one after another in the order submitted,
 * each by all the threads at hand. Workers start when first needed, and end when long idle. */
#pragma once

#include "base/thread.h"
#include "raster/tile_kernels.h"

/* What a thread needs to draw tiles and to wait. */
typedef struct Hand {
    Tile *tile;
    Signal *wake;
    struct Hand *next_asleep;
} Hand;

/* A hand for a program's thread. Workers leave as soon as the last one is destroyed. */
bool hand_init(Hand *hand);
void hand_destroy(Hand *hand);

/* `caller_will_wait` spares waking a worker for a scene that the caller draws sooner alone. */
void workers_submit(Scene *scene, Hand *hand, bool caller_will_wait);
/* Draws tiles until the scene is done; with NULL, until all now submitted are. */
void workers_wait(const Scene *scene, Hand *hand);

/* Whether there are workers, and they have nothing to draw. */
bool workers_are_idle(void);
