#include "raster/workers.h"

#include "base/fpu.h"
#include "base/memory.h"
#include "base/settings.h"
#include "simd/isa.h"

DEFINE_KERNEL_CHOICE(TileKernels, tile_kernels)

enum {
    MAX_THREADS = 64,
    /* Waking a sleeper takes as long as a few hundred yields, and the next scene is often nearer.
     */
    YIELDS_BEFORE_SLEEP = 200,
    /* Until a sleeping worker ends, which lets a DLL be unloaded. */
    IDLE_MILLISECONDS = 2000,
    /* A waiter that no signal reaches looks again after this, in case the workers were killed. */
    WAIT_MILLISECONDS = 100,
    /* A scene of one or two tiles is drawn before a worker is awake. */
    TASKS_WORTH_WAKING = 3,
};

static struct {
    Lock lock;
    Scene *head, *tail;
    unsigned completed;
    Hand *sleeping_workers, *sleeping_callers;
    int workers, callers;
    bool watches_fork;

    /* These are read without the lock. */
    atomic_uint submitted;
    atomic_uint changes; /* counts the times that the head changed */
    atomic_bool busy;
} pool;

int raster_thread_count(void)
{
    static atomic_int count;

    if (!atomic_load_explicit(&count, memory_order_relaxed)) {
        int wanted = settings()->threads ? settings()->threads : thread_usable_cpus();
        atomic_store_explicit(&count, CLAMP(wanted, 1, MAX_THREADS), memory_order_relaxed);
    }
    return atomic_load_explicit(&count, memory_order_relaxed);
}

static void equipment_destroy(Hand *hand)
{
    if (hand->tile)
        memory_free_pages(hand->tile, tile_kernels()->tile_size);
    if (hand->wake)
        signal_destroy(hand->wake);
}

static bool equipment_init(Hand *hand)
{
    *hand = (Hand){.tile = memory_alloc_pages(tile_kernels()->tile_size), .wake = signal_create()};
    if (hand->tile && hand->wake)
        return true;

    equipment_destroy(hand);
    return false;
}

/* From here down, static functions are called with the lock held unless they take it. */

static void wake(Hand **sleepers, int most)
{
    for (; *sleepers && most > 0; most--) {
        Hand *hand = *sleepers;
        *sleepers = hand->next_asleep;
        signal_raise(hand->wake);
    }
}

static void leave_sleepers(Hand **sleepers, const Hand *hand)
{
    while (*sleepers && *sleepers != hand)
        sleepers = &(*sleepers)->next_asleep;
    if (*sleepers)
        *sleepers = hand->next_asleep;
}

/* Returns when the head of the queue may have changed. False if it slept the whole time. */
static bool await_change(Hand *hand, Hand **sleepers, int milliseconds)
{
    unsigned seen = atomic_load(&pool.changes);

    lock_release(&pool.lock);
    for (int i = 0; i < YIELDS_BEFORE_SLEEP && atomic_load(&pool.changes) == seen; i++)
        thread_yield();
    lock_acquire(&pool.lock);
    if (atomic_load(&pool.changes) != seen)
        return true;

    hand->next_asleep = *sleepers;
    *sleepers = hand;
    lock_release(&pool.lock);
    bool woken = signal_wait(hand->wake, milliseconds);
    lock_acquire(&pool.lock);
    leave_sleepers(sleepers, hand);
    return woken;
}

static void count_writers(const Scene *scene, int change)
{
    TargetImages images = target_images(&scene->target);
    for (int i = 0; i < TARGET_IMAGES; i++) {
        if (images.image[i]) {
            atomic_store(&images.image[i]->was_drawn_to, true);
            atomic_fetch_add(&images.image[i]->writers, change);
        }
    }
}

static void complete_head(Scene *scene)
{
    lock_release(&pool.lock);
    TargetImages images = target_images(&scene->target);
    for (int i = 0; i < TARGET_IMAGES && scene_task_count(scene) > 0; i++) {
        if (images.image[i])
            image_refresh_margin(images.image[i]);
    }
    if (scene->show)
        scene->show(scene->show_argument, scene->frame);
    count_writers(scene, -1);
    if (!scene->goes_on)
        scene_release(scene);
    lock_acquire(&pool.lock);

    pool.head = scene->next_queued;
    pool.completed++;
    atomic_store(&pool.busy, pool.head != NULL);
    atomic_store(&scene->queued, false);
    atomic_fetch_add(&pool.changes, 1);
    wake(&pool.sleeping_callers, INT32_MAX);
    if (pool.head)
        wake(&pool.sleeping_workers, MAX(scene_task_count(pool.head), 1));
}

/* Draws tiles of the first scene. False if others have taken them all. */
static bool work_on_head(Hand *hand)
{
    Scene *scene = pool.head;
    if (!scene || scene->all_taken)
        return false;

    int task_count = scene_task_count(scene);
    scene->threads_inside++;
    lock_release(&pool.lock);

    const TileKernels *kernels = tile_kernels();
    FpuState saved = fpu_enter_single_precision();
    for (int task; (task = atomic_fetch_add(&scene->next_task, 1)) < task_count;)
        kernels->draw_tile(hand->tile, scene, scene_task_tile(scene, task));
    fpu_leave(saved);

    lock_acquire(&pool.lock);
    scene->all_taken = true;
    if (--scene->threads_inside == 0)
        complete_head(scene);
    return true;
}

static void run_worker(void *argument)
{
    Hand *hand = argument;

    lock_acquire(&pool.lock);
    while (pool.callers > 0) {
        if (!work_on_head(hand) && !await_change(hand, &pool.sleeping_workers, IDLE_MILLISECONDS) &&
            !pool.head)
            break;
    }
    pool.workers--;
    lock_release(&pool.lock);

    equipment_destroy(hand);
    memory_free(hand);
}

static bool start_worker(void)
{
    Hand *hand = memory_alloc(sizeof *hand);
    if (hand && equipment_init(hand)) {
        if (thread_start(run_worker, hand))
            return true;
        equipment_destroy(hand);
    }
    memory_free(hand);
    return false;
}

/* A child has no workers, so it must inherit no half-drawn scene. Returns with the lock held. */
static void before_fork(void)
{
    lock_acquire(&pool.lock);
    while (pool.head && pool.workers > 0) {
        wake(&pool.sleeping_workers, INT32_MAX);
        lock_release(&pool.lock);
        thread_yield();
        lock_acquire(&pool.lock);
    }
}

static void after_fork_in_parent(void)
{
    lock_release(&pool.lock);
}

static void after_fork_in_child(void)
{
    pool.workers = 0;
    pool.sleeping_workers = pool.sleeping_callers = NULL;
    lock_release(&pool.lock);
}

bool hand_init(Hand *hand)
{
    if (!equipment_init(hand))
        return false;

    lock_acquire(&pool.lock);
    pool.callers++;
    bool is_first = !pool.watches_fork;
    pool.watches_fork = true;
    lock_release(&pool.lock);

    if (is_first)
        thread_on_fork(before_fork, after_fork_in_parent, after_fork_in_child);
    return true;
}

void hand_destroy(Hand *hand)
{
    if (thread_others_were_killed())
        return;

    lock_acquire(&pool.lock);
    if (--pool.callers == 0) {
        atomic_fetch_add(&pool.changes, 1);
        wake(&pool.sleeping_workers, INT32_MAX);
    }
    lock_release(&pool.lock);
    equipment_destroy(hand);
}

void workers_submit(Scene *scene, Hand *hand, bool caller_will_wait)
{
    if (thread_others_were_killed())
        return;

    unsigned held = thread_hold_signals();
    scene->next_queued = NULL;
    scene->all_taken = false;
    atomic_store(&scene->next_task, 0);
    atomic_store(&scene->queued, true);
    count_writers(scene, 1);

    int tasks = scene_task_count(scene);
    int wanted = !caller_will_wait ? MAX(tasks, 1) : tasks < TASKS_WORTH_WAKING ? 0 : tasks - 1;

    lock_acquire(&pool.lock);
    *(pool.head ? &pool.tail->next_queued : &pool.head) = scene;
    pool.tail = scene;
    pool.submitted++;
    atomic_store(&pool.busy, true);

    if (wanted > 0 && pool.head == scene) {
        atomic_fetch_add(&pool.changes, 1);
        wake(&pool.sleeping_workers, wanted);
    }
    while (pool.workers < MIN(wanted, raster_thread_count() - 1) && start_worker())
        pool.workers++;
    bool alone = pool.workers == 0;
    lock_release(&pool.lock);
    thread_release_signals(held);

    if (alone)
        workers_wait(scene, hand);
}

/* Without a scene, it is whether any of the first `last` to be submitted is not done. */
static bool is_pending(const Scene *scene, unsigned last)
{
    return scene ? atomic_load(&scene->queued) : (int)(last - pool.completed) > 0;
}

void workers_wait(const Scene *scene, Hand *hand)
{
    if ((scene && !atomic_load(&scene->queued)) || thread_others_were_killed())
        return;

    unsigned last = atomic_load(&pool.submitted);
    for (bool pending = true; pending && !thread_others_were_killed();) {
        unsigned held = thread_hold_signals();

        lock_acquire(&pool.lock);
        if (is_pending(scene, last) && !work_on_head(hand))
            await_change(hand, &pool.sleeping_callers, WAIT_MILLISECONDS);
        pending = is_pending(scene, last);
        lock_release(&pool.lock);
        thread_release_signals(held);
    }
}

bool workers_are_idle(void)
{
    return raster_thread_count() > 1 && !atomic_load_explicit(&pool.busy, memory_order_relaxed);
}
