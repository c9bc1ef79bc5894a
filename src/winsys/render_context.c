#include "winsys/render_context.h"

#include "base/fpu.h"
#include "base/memory.h"
#include "base/thread.h"
#include "dispatch.h"
#include "winsys/config.h"

/* Guards the list, and each context's is_current and is_destroyed. */
static Lock contexts_lock;
static RenderContext *contexts;

static void lock_contexts(void)
{
    lock_acquire(&contexts_lock);
}

static void unlock_contexts(void)
{
    lock_release(&contexts_lock);
}

RenderContext *render_context_create(size_t size, WindowSystem system, const SurfaceFormat *format,
                                     RenderContext *share)
{
    static atomic_flag is_ready_for_fork = ATOMIC_FLAG_INIT;
    RenderContext *context = memory_alloc(size);

    if (!context)
        return NULL;

    if (!atomic_flag_test_and_set(&is_ready_for_fork))
        thread_on_fork(lock_contexts, unlock_contexts, unlock_contexts);

    FpuState saved = fpu_enter();

    context->gl = context_create(format, share ? share->gl : NULL);
    fpu_leave(saved);
    if (!context->gl) {
        memory_free(context);
        return NULL;
    }

    context->system = system;
    context->format = *format;

    lock_contexts();
    context->next = contexts;
    contexts = context;
    unlock_contexts();
    return context;
}

/* Under the lock, because other threads search by them. */
static void set_drawables(RenderContext *context, Drawable *draw, Drawable *read)
{
    lock_contexts();
    context->draw = draw;
    context->read = read;
    unlock_contexts();
}

static void release_drawables(RenderContext *context)
{
    Drawable *draw = context->draw;
    Drawable *read = context->read;
    const void *self = context;

    context_settle(context->gl);
    context_bind_surfaces(context->gl, NULL, NULL);

    if (draw)
        atomic_compare_exchange_strong(&draw->swapper, &self, NULL);

    set_drawables(context, NULL, NULL);
    drawable_release(draw);
    drawable_release(read);
}

static void free_context(RenderContext *context)
{
    RenderContext **link = &contexts;

    lock_contexts();
    while (*link != context)
        link = &(*link)->next;
    *link = context->next;
    unlock_contexts();

    FpuState saved = fpu_enter();

    if (context->draw || context->read)
        release_drawables(context);
    context_destroy(context->gl);
    fpu_leave(saved);
    memory_free(context);
}

void render_context_destroy(RenderContext *context)
{
    lock_contexts();
    bool is_unused = !context->is_current && !context->is_destroyed;
    context->is_destroyed = true;
    unlock_contexts();

    if (is_unused)
        free_context(context);
}

RenderContext *render_context_search(WindowSystem system,
                                     bool (*matches)(const RenderContext *context, const void *key),
                                     const void *key)
{
    lock_contexts();
    RenderContext *context = contexts;

    while (context &&
           (context->system != system || context->is_destroyed || !matches(context, key)))
        context = context->next;
    unlock_contexts();

    return context;
}

static bool has_address(const RenderContext *context, const void *address)
{
    return context == address;
}

RenderContext *render_context_find(WindowSystem system, const void *handle)
{
    return render_context_search(system, has_address, handle);
}

RenderContext *render_context_current(void)
{
    Context *gl = dispatch_current();

    if (!gl)
        return NULL;

    lock_contexts();
    RenderContext *context = contexts;

    while (context && context->gl != gl)
        context = context->next;
    unlock_contexts();

    return context;
}

RenderContext *render_context_current_in(WindowSystem system)
{
    RenderContext *context = render_context_current();

    return context && context->system == system ? context : NULL;
}

bool render_context_is_current_elsewhere(const RenderContext *context)
{
    lock_contexts();
    bool is_current = context->is_current;
    unlock_contexts();

    return is_current && context->gl != dispatch_current();
}

static bool suits(const RenderContext *context, const Drawable *drawable)
{
    return !drawable || config_is_compatible(&context->format, &drawable->surface.format);
}

/* Marks a context as current, unless another thread has it. */
static BindResult claim(RenderContext *context)
{
    lock_contexts();
    BindResult result = context->is_destroyed ? BIND_BAD_CONTEXT
                        : context->is_current ? BIND_BUSY
                                              : BIND_DONE;

    if (result == BIND_DONE)
        context->is_current = true;
    unlock_contexts();

    return result;
}

static void give_up(RenderContext *context)
{
    lock_contexts();
    bool is_destroyed = context->is_destroyed;
    context->is_current = false;
    unlock_contexts();

    if (is_destroyed)
        free_context(context);
}

static void unbind(RenderContext *context)
{
    release_drawables(context);
    dispatch_make_current(NULL);
}

/* Takes over a reference to each drawable. */
static bool bind(RenderContext *context, Drawable *draw, Drawable *read)
{
    /* An abandoned context still has its last ones. */
    if (context->draw || context->read)
        release_drawables(context);

    drawable_update_size(draw);
    if (read != draw)
        drawable_update_size(read);

    set_drawables(context, draw, read);
    context_bind_surfaces(context->gl, draw ? &draw->surface : NULL, read ? &read->surface : NULL);
    return dispatch_make_current(context->gl);
}

BindResult render_context_make_current(RenderContext *context, Drawable *draw, Drawable *read)
{
    RenderContext *old = render_context_current();

    /* Toolkits do this before every frame, so it must not wait for the last one. */
    if (context && context == old && draw == old->draw && read == old->read) {
        render_context_flush(context);
        drawable_update_size(draw);
        return BIND_DONE;
    }

    if (context && !(suits(context, draw) && suits(context, read)))
        return BIND_MISMATCH;

    if (context && context != old) {
        BindResult result = claim(context);

        if (result != BIND_DONE)
            return result;
    }

    FpuState saved = fpu_enter();

    if (context) {
        drawable_retain(draw);
        drawable_retain(read);
    }
    if (old)
        unbind(old);
    if (old && old != context)
        give_up(old);

    bool is_done = !context || bind(context, draw, read);

    if (!is_done) {
        unbind(context);
        give_up(context);
    }

    fpu_leave(saved);
    return is_done ? BIND_DONE : BIND_OUT_OF_MEMORY;
}

void render_context_abandon(void)
{
    RenderContext *context = render_context_current();

    if (!context)
        return;

    dispatch_make_current(NULL);
    lock_contexts();
    context->is_current = false;
    unlock_contexts();
}

static void call_guarded(void (*function)(Context *ctx), RenderContext *context)
{
    if (context) {
        FpuState saved = fpu_enter();

        function(context->gl);
        fpu_leave(saved);
    }
}

void render_context_flush(RenderContext *context)
{
    call_guarded(context_flush, context);
}

void render_context_finish(RenderContext *context)
{
    call_guarded(context_finish, context);
}

void render_context_settle(RenderContext *context)
{
    call_guarded(context_settle, context);
}

void render_context_front_is_stale(RenderContext *context)
{
    call_guarded(context_front_is_stale, context);
}

bool render_context_share(RenderContext *context, RenderContext *source)
{
    FpuState saved = fpu_enter();
    bool is_shared = context_share_objects(context->gl, source->gl);

    fpu_leave(saved);
    return is_shared;
}

bool render_context_copy(RenderContext *to, RenderContext *from, unsigned mask)
{
    bool must_claim_source = from != to && from != render_context_current();

    if (claim(to) != BIND_DONE)
        return false;

    bool can_copy = !must_claim_source || claim(from) == BIND_DONE;

    if (can_copy && from != to) {
        FpuState saved = fpu_enter();

        context_copy_state(to->gl, from->gl, mask);
        fpu_leave(saved);
    }

    if (can_copy && must_claim_source)
        give_up(from);
    give_up(to);
    return can_copy;
}
