/* A display list is one block of commands, each a function and its arguments. A finished list never
 * changes, and a context that runs it holds a reference, so any other may replace or delete it. */
#pragma once

#include "api/context.h"

typedef struct {
    atomic_int references;
    size_t size;
    _Alignas(double) uint8_t commands[];
} List;

/* All zeros is an empty one. */
typedef struct {
    List *list;
    size_t capacity;
    bool failed; /* memory ran out, so the list is not whole */
} ListWriter;

/* Returns room for the arguments, valid until the next call. NULL once the writer has failed. */
void *list_write(ListWriter *writer, ListReplay *replay, size_t size);
/* Hands over the list, with one reference. NULL if it is empty, or if the writer failed. */
List *list_finish(ListWriter *writer);

void list_run(Context *ctx, const List *list);
/* `list` may be NULL. */
void list_release(List *list);
