/* The matching and sorting of configs by a list of attributes, which GLX and EGL specify alike. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

enum {
    DONT_CARE = -1,
    MAX_CRITERIA = 40,
    MAX_SORT_KEYS = 12,
};

typedef struct {
    int name;
    int fallback; /* the wish of a program that does not name it */
    enum { MATCH_ANY, MATCH_EXACT, MATCH_AT_LEAST, MATCH_MASK } match;
} Criterion;

typedef struct Wishes Wishes;

typedef struct {
    const Criterion *criteria;
    int criterion_count;
    int id_name; /* the attribute that overrides all others */
    int (*value)(const void *config, int name);
    /* Fills the keys that it needs, weightiest first. Configs with smaller keys come first. */
    void (*rank)(const void *config, const Wishes *wishes, int keys[MAX_SORT_KEYS]);
} Chooser;

struct Wishes {
    const Chooser *chooser;
    int values[MAX_CRITERIA];
};

Wishes wishes_by_default(const Chooser *chooser);
/* False if `name` is not a criterion. */
bool wishes_set(Wishes *wishes, int name, int value);
/* `list` may be NULL. It holds pairs of name and value, then `end`. */
bool wishes_set_list(Wishes *wishes, const int *list, int end);
int wishes_get(const Wishes *wishes, int name);

/* The sum of a config's sizes for those of the four `names` that the program asked for. */
int wishes_count_bits(const Wishes *wishes, const void *config, const int names[4]);

/* Puts those of the array `configs` that match in `chosen`, best first, and returns how many.
 * Equals keep their order. `chosen` has room for all. */
int wishes_choose(const Wishes *wishes, const void *configs, size_t config_size, int count,
                  const void **chosen);
