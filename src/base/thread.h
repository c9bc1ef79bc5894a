/* Threads and the means to wait for them, within what Windows 2000 offers. */
#pragma once

#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>

/* Not recursive. All zeros is an unlocked lock, and it needs no clean-up. */
typedef struct {
    atomic_int state;
} Lock;

void lock_acquire(Lock *lock);
void lock_release(Lock *lock);

/* Wakes one waiter. A signal raised while nobody waits is kept for the next wait. */
typedef struct Signal Signal;

Signal *signal_create(void);
void signal_destroy(Signal *signal);
void signal_raise(Signal *signal);
/* False if the time ran out. */
bool signal_wait(Signal *signal, int milliseconds);

/* Starts a detached thread that takes no OS signals and keeps the library loaded until it ends. */
bool thread_start(void (*run)(void *argument), void *argument);
void thread_yield(void);

/* Many games shut GL down in the handler of a signal that asks them to end. It would wait for ever
 * for a lock or a tile that the call it interrupted has. Between these two, such signals wait
 * instead. Pairs may nest. Windows interrupts no thread, so there they do nothing. */
unsigned thread_hold_signals(void);
void thread_release_signals(unsigned held);

/* How many threads can run at once, given the affinity mask and a container's quota. */
int thread_usable_cpus(void);

/* True once an exiting Windows process has killed its other threads: never wait for them then. */
bool thread_others_were_killed(void);

/* As pthread_atfork; does nothing where there is no fork. */
void thread_on_fork(void (*before)(void), void (*in_parent)(void), void (*in_child)(void));
