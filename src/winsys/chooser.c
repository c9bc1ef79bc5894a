#include "winsys/chooser.h"

#include "base/log.h"

static int find_criterion(const Chooser *chooser, int name)
{
    for (int i = 0; i < chooser->criterion_count; i++) {
        if (chooser->criteria[i].name == name)
            return i;
    }

    return -1;
}

Wishes wishes_by_default(const Chooser *chooser)
{
    Wishes wishes = {.chooser = chooser};

    for (int i = 0; i < chooser->criterion_count; i++)
        wishes.values[i] = chooser->criteria[i].fallback;

    return wishes;
}

bool wishes_set(Wishes *wishes, int name, int value)
{
    int index = find_criterion(wishes->chooser, name);

    if (index >= 0)
        wishes->values[index] = value;
    else
        log_message("a config was asked for with the unknown attribute 0x%04x", (unsigned)name);

    return index >= 0;
}

bool wishes_set_list(Wishes *wishes, const int *list, int end)
{
    for (; list && list[0] != end; list += 2) {
        if (!wishes_set(wishes, list[0], list[1]))
            return false;
    }

    return true;
}

int wishes_get(const Wishes *wishes, int name)
{
    int index = find_criterion(wishes->chooser, name);

    return index >= 0 ? wishes->values[index] : DONT_CARE;
}

int wishes_count_bits(const Wishes *wishes, const void *config, const int names[4])
{
    int bits = 0;

    for (int i = 0; i < 4; i++) {
        if (wishes_get(wishes, names[i]) > 0)
            bits += wishes->chooser->value(config, names[i]);
    }

    return bits;
}

static bool meets(const Criterion *criterion, int value, int wish)
{
    switch (criterion->match) {
    case MATCH_EXACT:
        return value == wish;
    case MATCH_AT_LEAST:
        return value >= wish;
    case MATCH_MASK:
        return (value & wish) == wish;
    default:
        return true;
    }
}

static bool matches(const Wishes *wishes, const void *config)
{
    const Chooser *chooser = wishes->chooser;
    int id = wishes_get(wishes, chooser->id_name);

    if (id != DONT_CARE)
        return chooser->value(config, chooser->id_name) == id;

    for (int i = 0; i < chooser->criterion_count; i++) {
        const Criterion *criterion = &chooser->criteria[i];
        int wish = wishes->values[i];

        if (wish != DONT_CARE && !meets(criterion, chooser->value(config, criterion->name), wish))
            return false;
    }

    return true;
}

static bool precedes(const Wishes *wishes, const int keys[MAX_SORT_KEYS], const void *other)
{
    int other_keys[MAX_SORT_KEYS] = {0};

    wishes->chooser->rank(other, wishes, other_keys);
    for (int i = 0; i < MAX_SORT_KEYS; i++) {
        if (keys[i] != other_keys[i])
            return keys[i] < other_keys[i];
    }

    return false;
}

static void explain_failure(const Wishes *wishes, const char *configs, size_t config_size,
                            int count)
{
    const Chooser *chooser = wishes->chooser;

    for (int i = 0; i < chooser->criterion_count; i++) {
        const Criterion *criterion = &chooser->criteria[i];
        int wish = wishes->values[i];
        bool is_met = wish == DONT_CARE;

        for (size_t c = 0; !is_met && c < (size_t)count; c++) {
            int value = chooser->value(configs + c * config_size, criterion->name);

            is_met = meets(criterion, value, wish);
        }

        if (!is_met) {
            log_message("no config has the value %d that was asked for in attribute 0x%04x", wish,
                        (unsigned)criterion->name);
            return;
        }
    }

    log_message("no config has all the attributes that were asked for together");
}

int wishes_choose(const Wishes *wishes, const void *configs, size_t config_size, int count,
                  const void **chosen)
{
    int chosen_count = 0;

    for (int i = 0; i < count; i++) {
        const void *config = (const char *)configs + (size_t)i * config_size;
        int keys[MAX_SORT_KEYS] = {0};

        if (!matches(wishes, config))
            continue;

        int place = chosen_count++;

        wishes->chooser->rank(config, wishes, keys);
        for (; place > 0 && precedes(wishes, keys, chosen[place - 1]); place--)
            chosen[place] = chosen[place - 1];
        chosen[place] = config;
    }

    if (chosen_count == 0 && log_is_on())
        explain_failure(wishes, configs, config_size, count);
    return chosen_count;
}
