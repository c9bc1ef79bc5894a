#include "base/thread.h"

#include "runner.h"

TEST(a_signal_is_kept_for_one_wait)
{
    Signal *signal = signal_create();
    REQUIRE(signal);

    signal_raise(signal);
    signal_raise(signal);
    EXPECT(signal_wait(signal, 0));
    EXPECT(!signal_wait(signal, 1));
    signal_destroy(signal);
}

enum { COUNTERS = 4, INCREMENTS = 20000 };

static Lock counter_lock;
static int counter;
static atomic_int counters_done;

static void count(void *unused)
{
    (void)unused;
    for (int i = 0; i < INCREMENTS; i++) {
        lock_acquire(&counter_lock);
        int seen = counter;
        if (i % 1000 == 0)
            thread_yield();
        counter = seen + 1;
        lock_release(&counter_lock);
    }
    counters_done++;
}

TEST_WITH(a_lock_lets_in_one_thread_at_a_time, .threaded = true)
{
    for (int i = 0; i < COUNTERS; i++)
        REQUIRE(thread_start(count, NULL));
    while (counters_done < COUNTERS)
        thread_yield();

    EXPECT_EQ(counter, COUNTERS * INCREMENTS);
}
