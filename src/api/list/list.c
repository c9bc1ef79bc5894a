#include "api/list/list.h"

#include "base/memory.h"

typedef struct {
    ListReplay *replay;
    size_t size; /* with the arguments and their padding */
    _Alignas(double) uint8_t arguments[];
} Command;

enum { COMMAND_ALIGNMENT = 8, FIRST_CAPACITY = 256 };

/* Far enough from the top that no sum here overflows. */
static const size_t largest_list = SIZE_MAX / 4;

static bool make_room(ListWriter *writer, size_t used, size_t needed)
{
    if (needed <= writer->capacity)
        return true;

    const size_t capacity = MAX(needed, used + used / 2 + FIRST_CAPACITY);
    List *list =
        needed <= largest_list ? memory_resize(writer->list, sizeof *list + capacity) : NULL;
    if (!list)
        return false;

    writer->list = list;
    writer->capacity = capacity;
    return true;
}

void *list_write(ListWriter *writer, ListReplay *replay, size_t size)
{
    const size_t used = writer->list ? writer->list->size : 0;
    const size_t total = sizeof(Command) + ROUND_UP(MIN(size, largest_list), COMMAND_ALIGNMENT);

    if (writer->failed || !make_room(writer, used, used + total)) {
        writer->failed = true;
        return NULL;
    }

    Command *command = (Command *)(writer->list->commands + used);
    command->replay = replay;
    command->size = total;
    writer->list->size = used + total;
    return command->arguments;
}

List *list_finish(ListWriter *writer)
{
    List *list = writer->list;

    writer->list = NULL;
    if (!list || writer->failed) {
        memory_free(list);
        return NULL;
    }

    List *trimmed = memory_resize(list, sizeof *list + list->size);
    if (trimmed)
        list = trimmed;
    atomic_init(&list->references, 1);
    return list;
}

void list_run(Context *ctx, const List *list)
{
    const uint8_t *end = list->commands + list->size;

    for (const uint8_t *next = list->commands; next < end;) {
        const Command *command = (const Command *)next;

        next += command->size;
        command->replay(ctx, command->arguments);
    }
}

void list_release(List *list)
{
    if (list && atomic_fetch_sub(&list->references, 1) == 1)
        memory_free(list);
}
