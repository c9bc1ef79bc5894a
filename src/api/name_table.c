#include "api/name_table.h"

#include "base/compiler.h"
#include "base/memory.h"

/* Open addressing, at most half full. A slot with name 0 is free. */
typedef struct NameSlot {
    GLuint name;
    void *object;
    char *label;
} NameSlot;

enum {
    SMALLEST_CAPACITY = 64,
    MOST_NAMES = 1 << 22, /* so that a wild glGenLists fails at once, and does not fill memory */
};

static uint32_t home_of(const NameTable *table, GLuint name)
{
    return name * 0x9e3779b1u >> (__builtin_clz(table->capacity) + 1);
}

static uint32_t next_of(const NameTable *table, uint32_t index)
{
    return (index + 1) & (table->capacity - 1);
}

/* The slot that has the name, or the free one where it belongs. */
static NameSlot *probe(const NameTable *table, GLuint name)
{
    uint32_t index = home_of(table, name);

    while (table->slots[index].name != name && table->slots[index].name != 0)
        index = next_of(table, index);
    return &table->slots[index];
}

void *name_table_find(const NameTable *table, GLuint name)
{
    return table->count ? probe(table, name)->object : NULL;
}

bool name_table_contains(const NameTable *table, GLuint name)
{
    return table->count && probe(table, name)->name != 0;
}

char **name_table_label(NameTable *table, GLuint name)
{
    return name_table_contains(table, name) ? &probe(table, name)->label : NULL;
}

static bool make_room(NameTable *table, uint32_t more)
{
    if (more > MOST_NAMES - table->count)
        return false;

    NameTable grown = *table;
    grown.capacity = MAX(table->capacity, SMALLEST_CAPACITY);
    while (grown.capacity / 2 < table->count + more)
        grown.capacity *= 2;
    if (grown.capacity == table->capacity)
        return true;

    grown.slots = memory_alloc_array(grown.capacity, sizeof(NameSlot));
    if (!grown.slots)
        return false;

    for (uint32_t i = 0; i < table->capacity; i++) {
        if (table->slots[i].name)
            *probe(&grown, table->slots[i].name) = table->slots[i];
    }

    memory_free(table->slots);
    *table = grown;
    return true;
}

static void add(NameTable *table, GLuint name, void *object)
{
    *probe(table, name) = (NameSlot){.name = name, .object = object};
    table->count++;
    table->highest = MAX(table->highest, name);
}

bool name_table_set(NameTable *table, GLuint name, void *object)
{
    if (name_table_contains(table, name)) {
        probe(table, name)->object = object;
        return true;
    }
    if (name == 0 || !make_room(table, 1))
        return false;

    add(table, name, object);
    return true;
}

/* Fresh names come first, so that a stale one in a program is not mistaken for a new object. */
static GLuint find_free_range(const NameTable *table, GLuint count)
{
    if (count <= UINT32_MAX - table->highest)
        return table->highest + 1;

    /* Each range is checked from its end, so that a name in use rules out all that lie before. */
    for (uint64_t first = 1, checked = 0; first + count - 1 <= UINT32_MAX;) {
        uint64_t last = first + count - 1, name = last;

        while (name > checked && !name_table_contains(table, (GLuint)name))
            name--;
        if (name == checked)
            return (GLuint)first;

        first = name + 1;
        checked = last;
    }
    return 0;
}

GLuint name_table_reserve(NameTable *table, GLuint count)
{
    GLuint first = make_room(table, count) ? find_free_range(table, count) : 0;

    for (GLuint i = 0; first && i < count; i++)
        add(table, first + i, NULL);
    return first;
}

/* Moves up the later names of the run that would no longer be found past the hole. */
static void vacate(NameTable *table, uint32_t hole)
{
    uint32_t mask = table->capacity - 1;

    for (uint32_t i = next_of(table, hole); table->slots[i].name; i = next_of(table, i)) {
        if (((i - home_of(table, table->slots[i].name)) & mask) >= ((i - hole) & mask)) {
            table->slots[hole] = table->slots[i];
            hole = i;
        }
    }

    table->slots[hole] = (NameSlot){0};
    table->count--;
}

void *name_table_remove(NameTable *table, GLuint name)
{
    if (!name_table_contains(table, name))
        return NULL;

    NameSlot *slot = probe(table, name);
    void *object = slot->object;

    memory_free(slot->label);
    vacate(table, (uint32_t)(slot - table->slots));
    return object;
}

static void remove_and_release(NameTable *table, GLuint name, NameRelease *release, void *argument)
{
    void *object = name_table_remove(table, name);

    if (object)
        release(object, argument);
}

void name_table_remove_range(NameTable *table, GLuint first, GLuint count, NameRelease *release,
                             void *argument)
{
    uint64_t end = MIN((uint64_t)first + count, (uint64_t)UINT32_MAX + 1);

    if (count <= table->capacity) {
        for (uint64_t name = first; name < end; name++)
            remove_and_release(table, (GLuint)name, release, argument);
        return;
    }

    for (uint32_t i = 0; i < table->capacity; i++) {
        const NameSlot *slot = &table->slots[i];

        /* A removal may move another name into the slot. */
        while (slot->name && slot->name >= first && slot->name < end)
            remove_and_release(table, slot->name, release, argument);
    }
}

void name_table_clear(NameTable *table, NameRelease *release, void *argument)
{
    for (uint32_t i = 0; i < table->capacity; i++) {
        if (table->slots[i].object)
            release(table->slots[i].object, argument);
        memory_free(table->slots[i].label);
    }

    memory_free(table->slots);
    *table = (NameTable){0};
}
