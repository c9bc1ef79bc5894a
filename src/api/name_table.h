/* Finds objects by the names that programs give them, which may be any value but 0. A name may be
 * in use with no object yet, as after glGenTextures. The table does not own the objects. All zeros
 * is an empty table. */
#pragma once

#include "gl_registry.h"

#include <stdbool.h>
#include <stdint.h>

enum { MAX_LABEL_LENGTH = 256 };

typedef struct {
    struct NameSlot *slots;
    uint32_t capacity; /* 0 or a power of two */
    uint32_t count;
    GLuint highest; /* no name in use is above it */
} NameTable;

/* Gets each object that leaves a table. It must not change that table. */
typedef void NameRelease(void *object, void *argument);

/* NULL if the name is unused or has no object. */
void *name_table_find(const NameTable *table, GLuint name);
bool name_table_contains(const NameTable *table, GLuint name);
/* Where the name's label is kept, until the table next changes. NULL if the name is unused. A label
 * is NULL or from memory_alloc, and the table frees it with the name. */
char **name_table_label(NameTable *table, GLuint name);

/* Adds the name, or replaces its object, which cannot fail. False for want of memory. */
bool name_table_set(NameTable *table, GLuint name, void *object);
/* Takes `count` (not 0) consecutive names into use, with no objects. Returns the first, or 0 for
 * want of memory or of names. */
GLuint name_table_reserve(NameTable *table, GLuint count);

/* Returns the object that the name had. */
void *name_table_remove(NameTable *table, GLuint name);
/* Takes time by the range or by the table, whichever is smaller. */
void name_table_remove_range(NameTable *table, GLuint first, GLuint count, NameRelease *release,
                             void *argument);
/* Leaves the table empty, and frees its memory. */
void name_table_clear(NameTable *table, NameRelease *release, void *argument);
