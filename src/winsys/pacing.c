#include "winsys/pacing.h"

#include "base/clock.h"
#include "base/compiler.h"
#include "base/settings.h"

enum {
    /* A program that has swapped this often, this quickly, is animating, and gains from building
     * a frame while the last is drawn. Any other may be about to look at its window. */
    STEADY_RUN_SWAPS = 8,
    QUICK_SWAP_MICROSECONDS = 250000,
};

void pacing_set_interval(Pacing *pacing, int interval)
{
    pacing->interval = CLAMP(interval, 0, MAX_SWAP_INTERVAL);
}

static int64_t microseconds_between_swaps(const Pacing *pacing)
{
    int rate = pacing->refresh_rate > 0 ? pacing->refresh_rate : DEFAULT_REFRESH_RATE;
    int cap = settings()->max_fps;

    return MAX((int64_t)pacing->interval * 1000000 / rate, cap ? 1000000 / cap : 0);
}

bool pacing_wait(Pacing *pacing)
{
    int64_t period = microseconds_between_swaps(pacing);
    int64_t due = pacing->last_swap + period;
    int64_t now = clock_now();
    bool has_time_to_spare = due - now > period / 2;

    /* A late frame goes at once, and later ones do not hurry to catch up. */
    if (due > now)
        clock_sleep_until(due);
    else
        due = now;

    bool is_quick = due - pacing->last_swap < QUICK_SWAP_MICROSECONDS;

    pacing->quick_swaps = is_quick ? MIN(pacing->quick_swaps + 1, STEADY_RUN_SWAPS) : 0;
    pacing->last_swap = due;
    return pacing->quick_swaps == STEADY_RUN_SWAPS && !has_time_to_spare;
}

bool pacing_is_steady(const Pacing *pacing)
{
    return pacing->quick_swaps == STEADY_RUN_SWAPS &&
           clock_now() - pacing->last_swap < QUICK_SWAP_MICROSECONDS;
}
