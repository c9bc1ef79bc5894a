/* GL 1.5, 6.1.15: the server's and the client's attribute stacks, from the state table. */
#include "api/context.h"

#include "base/memory.h"

#include <stdalign.h>

/* Holds the chosen groups' SavedStates, then their rows, each in the order of the modules. */
typedef struct AttributeFrame {
    GLbitfield groups;
    bool client;
    size_t rows_start;
    alignas(double) unsigned char bytes[];
} AttributeFrame;

typedef void ChangeHook(Context *ctx);

/* The hooks of changed rows wait until all rows are restored, as they may read any of them. */
typedef struct {
    ChangeHook *hooks[16];
    size_t count;
} WaitingHooks;

static bool holds_row(const AttributeFrame *frame, const StateRow *row)
{
    return row->groups & frame->groups && row->client == frame->client;
}

static bool holds_saved(const AttributeFrame *frame, const SavedState *saved)
{
    return saved->groups & frame->groups && saved->client == frame->client;
}

static size_t unit_count(const StateRow *row)
{
    return row->unit_stride ? MAX_TEXTURE_UNITS : 1;
}

static void *unit_address(Context *ctx, const StateRow *row, size_t unit)
{
    return (char *)ctx + row->offset + unit * row->unit_stride;
}

static size_t padded_size(const SavedState *saved)
{
    return ROUND_UP(saved->size, alignof(double));
}

/* With room for every group, so that it can be used again for any. */
static AttributeFrame *create_frame(bool client)
{
    const AttributeFrame all = {.groups = GL_ALL_ATTRIB_BITS, .client = client};
    size_t saved_size = 0, rows_size = 0;

    for (size_t m = 0; m < state_module_count; m++) {
        const StateModule *module = state_modules[m];

        for (size_t i = 0; i < module->saved_count; i++)
            saved_size += holds_saved(&all, &module->saved[i]) ? padded_size(&module->saved[i]) : 0;
        for (size_t i = 0; i < module->row_count; i++) {
            const StateRow *row = &module->rows[i];
            rows_size += holds_row(&all, row) ? row->size * unit_count(row) : 0;
        }
    }

    AttributeFrame *frame = memory_alloc(sizeof *frame + saved_size + rows_size);
    if (frame) {
        frame->client = client;
        frame->rows_start = saved_size;
    }
    return frame;
}

typedef enum { SAVE, RESTORE, DISCARD } Step;

static void visit_saved(Context *ctx, AttributeFrame *frame, Step step)
{
    unsigned char *next = frame->bytes;

    for (size_t m = 0; m < state_module_count; m++) {
        for (size_t i = 0; i < state_modules[m]->saved_count; i++) {
            const SavedState *saved = &state_modules[m]->saved[i];

            if (!holds_saved(frame, saved))
                continue;

            if (step == SAVE)
                saved->save(ctx, next);
            else if (step == RESTORE)
                saved->restore(ctx, next);
            else if (saved->discard)
                saved->discard(ctx, next);
            next += padded_size(saved);
        }
    }
}

static void save_frame(Context *ctx, AttributeFrame *frame, GLbitfield groups)
{
    unsigned char *next = frame->bytes + frame->rows_start;

    frame->groups = groups;
    visit_saved(ctx, frame, SAVE);

    for (size_t m = 0; m < state_module_count; m++) {
        for (size_t i = 0; i < state_modules[m]->row_count; i++) {
            const StateRow *row = &state_modules[m]->rows[i];

            if (!holds_row(frame, row))
                continue;

            for (size_t unit = 0; unit < unit_count(row); unit++, next += row->size)
                memcpy(next, unit_address(ctx, row, unit), row->size);
        }
    }
}

static void call_later(Context *ctx, WaitingHooks *waiting, ChangeHook *hook)
{
    for (size_t i = 0; i < waiting->count; i++) {
        if (waiting->hooks[i] == hook)
            return;
    }

    if (waiting->count < COUNT_OF(waiting->hooks))
        waiting->hooks[waiting->count++] = hook;
    else
        hook(ctx);
}

static void restore_frame(Context *ctx, AttributeFrame *frame)
{
    const unsigned char *next = frame->bytes + frame->rows_start;
    WaitingHooks waiting = {.count = 0};

    for (size_t m = 0; m < state_module_count; m++) {
        for (size_t i = 0; i < state_modules[m]->row_count; i++) {
            const StateRow *row = &state_modules[m]->rows[i];
            bool changed = false;

            if (!holds_row(frame, row))
                continue;

            for (size_t unit = 0; unit < unit_count(row); unit++, next += row->size)
                changed |=
                    state_store(ctx, row->dirty, unit_address(ctx, row, unit), next, row->size);
            if (changed && row->changed)
                call_later(ctx, &waiting, row->changed);
        }
    }

    visit_saved(ctx, frame, RESTORE);
    for (size_t i = 0; i < waiting.count; i++)
        waiting.hooks[i](ctx);
}

static void push(Context *ctx, AttributeStack *stack, GLbitfield groups, bool client)
{
    if (stack->depth == MAX_ATTRIBUTE_STACK_DEPTH) {
        gl_error(ctx, GL_STACK_OVERFLOW, "the attribute stack is full, at %d", stack->depth);
        return;
    }

    AttributeFrame **frame = &stack->frames[stack->depth];
    if (!*frame)
        *frame = create_frame(client);
    if (!*frame) {
        gl_error(ctx, GL_OUT_OF_MEMORY, "no memory for the saved attributes");
        return;
    }

    save_frame(ctx, *frame, groups);
    stack->depth++;
}

static void pop(Context *ctx, AttributeStack *stack)
{
    if (stack->depth == 0) {
        gl_error(ctx, GL_STACK_UNDERFLOW, "the attribute stack is empty");
        return;
    }

    AttributeFrame *frame = stack->frames[--stack->depth];
    restore_frame(ctx, frame);
    visit_saved(ctx, frame, DISCARD);
}

void api_push_attrib(Context *ctx, GLbitfield mask)
{
    push(ctx, &ctx->attribute_stack, mask, false);
}

void api_pop_attrib(Context *ctx)
{
    pop(ctx, &ctx->attribute_stack);
}

void api_push_client_attrib(Context *ctx, GLbitfield mask)
{
    push(ctx, &ctx->client_attribute_stack, mask, true);
}

void api_pop_client_attrib(Context *ctx)
{
    pop(ctx, &ctx->client_attribute_stack);
}

void context_copy_state(Context *to, Context *from, unsigned mask)
{
    AttributeFrame *frame = create_frame(false);

    if (!frame) {
        gl_error(to, GL_OUT_OF_MEMORY, "no memory to copy another context's state");
        return;
    }

    save_frame(from, frame, mask);
    restore_frame(to, frame);
    visit_saved(from, frame, DISCARD);
    memory_free(frame);
}

static void destroy_stack(Context *ctx, AttributeStack *stack)
{
    for (int i = 0; i < MAX_ATTRIBUTE_STACK_DEPTH; i++) {
        if (i < stack->depth)
            visit_saved(ctx, stack->frames[i], DISCARD);
        memory_free(stack->frames[i]);
    }
}

static void destroy(Context *ctx)
{
    destroy_stack(ctx, &ctx->attribute_stack);
    destroy_stack(ctx, &ctx->client_attribute_stack);
}

static const StateRow rows[] = {
    {ROW(GL_ATTRIB_STACK_DEPTH, STATE_INT, attribute_stack.depth, 0, 0)},
    {ROW(GL_CLIENT_ATTRIB_STACK_DEPTH, STATE_INT, client_attribute_stack.depth, 0, 0)},
    {ROW_CONSTANT(GL_MAX_ATTRIB_STACK_DEPTH, MAX_ATTRIBUTE_STACK_DEPTH)},
    {ROW_CONSTANT(GL_MAX_CLIENT_ATTRIB_STACK_DEPTH, MAX_ATTRIBUTE_STACK_DEPTH)},
};

const StateModule attribute_module = {MODULE_ROWS(rows), .destroy = destroy};
