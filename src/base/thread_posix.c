/* The library is linked with -z nodelete, which is what keeps it loaded under its threads. */
#include "base/thread.h"

#include "base/compiler.h"
#include "base/cpu_quota.h"
#include "base/fpu.h"
#include "base/memory.h"

#include <errno.h>
#include <linux/futex.h>
#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

enum { UNLOCKED, LOCKED, CONTENDED };
enum { NANOSECONDS_PER_SECOND = 1000000000, NANOSECONDS_PER_MILLISECOND = 1000000 };
enum { MOST_CPUS = 8192 };

/* Sleeps while `word` holds `value`. False if the deadline, on the monotonic clock, has passed. */
static bool futex_wait(atomic_int *word, int value, const struct timespec *deadline)
{
    int error = errno;
    long result = syscall(SYS_futex, word, FUTEX_WAIT_BITSET_PRIVATE, value, deadline, NULL,
                          FUTEX_BITSET_MATCH_ANY);
    bool timed_out = result != 0 && errno == ETIMEDOUT;
    errno = error;
    return !timed_out;
}

static void futex_wake_one(atomic_int *word)
{
    int error = errno;
    syscall(SYS_futex, word, FUTEX_WAKE_PRIVATE, 1, NULL, NULL, 0);
    errno = error;
}

void lock_acquire(Lock *lock)
{
    int expected = UNLOCKED;
    if (LIKELY(atomic_compare_exchange_strong(&lock->state, &expected, LOCKED)))
        return;

    while (atomic_exchange(&lock->state, CONTENDED) != UNLOCKED)
        futex_wait(&lock->state, CONTENDED, NULL);
}

void lock_release(Lock *lock)
{
    if (atomic_exchange(&lock->state, UNLOCKED) == CONTENDED)
        futex_wake_one(&lock->state);
}

/* A bare futex, unlike a condition variable, is still usable in the child of a fork. */
struct Signal {
    atomic_int raised;
};

Signal *signal_create(void)
{
    return memory_alloc(sizeof(Signal));
}

void signal_destroy(Signal *signal)
{
    memory_free(signal);
}

void signal_raise(Signal *signal)
{
    if (!atomic_exchange(&signal->raised, 1))
        futex_wake_one(&signal->raised);
}

static struct timespec deadline_after(int milliseconds)
{
    struct timespec deadline;
    clock_gettime(CLOCK_MONOTONIC, &deadline);

    int64_t nanoseconds = deadline.tv_nsec + (int64_t)milliseconds * NANOSECONDS_PER_MILLISECOND;
    deadline.tv_sec += (time_t)(nanoseconds / NANOSECONDS_PER_SECOND);
    deadline.tv_nsec = (long)(nanoseconds % NANOSECONDS_PER_SECOND);
    return deadline;
}

bool signal_wait(Signal *signal, int milliseconds)
{
    struct timespec deadline = deadline_after(MAX(milliseconds, 0));

    while (!atomic_exchange(&signal->raised, 0)) {
        if (!futex_wait(&signal->raised, 0, &deadline))
            return atomic_exchange(&signal->raised, 0);
    }
    return true;
}

typedef struct {
    void (*run)(void *argument);
    void *argument;
} ThreadStart;

static void *thread_main(void *parameter)
{
    ThreadStart start = *(ThreadStart *)parameter;
    memory_free(parameter);

    /* A thread inherits its creator's floating-point environment. */
    fpu_enter();
    start.run(start.argument);
    return NULL;
}

/* A thread inherits the signal mask too, so it is blocked from its first instruction. */
static bool launch(ThreadStart *start)
{
    sigset_t all;
    sigset_t callers;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &callers);

    pthread_t thread;
    bool started = pthread_create(&thread, NULL, thread_main, start) == 0;
    if (started)
        pthread_detach(thread);

    pthread_sigmask(SIG_SETMASK, &callers, NULL);
    return started;
}

bool thread_start(void (*run)(void *argument), void *argument)
{
    ThreadStart *start = memory_alloc(sizeof *start);
    if (!start)
        return false;
    *start = (ThreadStart){run, argument};

    int error = errno;
    bool started = launch(start);
    errno = error;

    if (!started)
        memory_free(start);
    return started;
}

static const int ending_signals[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM};

/* `chosen` has a bit for each of the ending signals. */
static sigset_t set_of_ending_signals(unsigned chosen)
{
    sigset_t set;

    sigemptyset(&set);
    for (size_t i = 0; i < COUNT_OF(ending_signals); i++) {
        if (chosen >> i & 1)
            sigaddset(&set, ending_signals[i]);
    }
    return set;
}

unsigned thread_hold_signals(void)
{
    sigset_t all = set_of_ending_signals(~0U);
    sigset_t callers;
    unsigned held = 0;

    pthread_sigmask(SIG_BLOCK, &all, &callers);
    for (size_t i = 0; i < COUNT_OF(ending_signals); i++)
        held |= (unsigned)!sigismember(&callers, ending_signals[i]) << i;
    return held;
}

void thread_release_signals(unsigned held)
{
    sigset_t set = set_of_ending_signals(held);

    if (held)
        pthread_sigmask(SIG_UNBLOCK, &set, NULL);
}

void thread_yield(void)
{
    sched_yield();
}

int thread_usable_cpus(void)
{
    int error = errno;

    cpu_set_t allowed[MOST_CPUS / CPU_SETSIZE];
    int cpus = sched_getaffinity(0, sizeof allowed, allowed) == 0
                   ? CPU_COUNT_S(sizeof allowed, allowed)
                   : (int)sysconf(_SC_NPROCESSORS_ONLN);
    int quota = cpu_quota("/proc/self/cgroup", "/sys/fs/cgroup");

    errno = error;
    return CLAMP(cpus, 1, quota);
}

bool thread_others_were_killed(void)
{
    return false;
}

void thread_on_fork(void (*before)(void), void (*in_parent)(void), void (*in_child)(void))
{
    int error = errno;
    pthread_atfork(before, in_parent, in_child);
    errno = error;
}
