/* The rhythm of one drawable's swaps. There is no retrace to wait for, so a clock stands in. */
#pragma once

#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>

enum {
    DEFAULT_REFRESH_RATE = 60,
    MAX_SWAP_INTERVAL = 1000,
};

/* All zeros is the initial state. */
typedef struct {
    int interval;              /* refreshes for each swap; 0 never waits */
    int refresh_rate;          /* in Hz; 0 for DEFAULT_REFRESH_RATE */
    atomic_int quick_swaps;    /* how many in a row */
    _Atomic int64_t last_swap; /* when it was due, in microseconds */
} Pacing;

/* Clamps `interval` to [0, MAX_SWAP_INTERVAL]. */
void pacing_set_interval(Pacing *pacing, int interval);

/* Sleeps until the next swap is due. True if it belongs to a steady run of quick swaps that has no
 * time to spare. */
bool pacing_wait(Pacing *pacing);
/* Whether such a run is going on now. */
bool pacing_is_steady(const Pacing *pacing);
