#include "base/settings/lists.h"

#include "base/text.h"

#include <limits.h>
#include <string.h>

static const char separators[] = ", \t";

/* Moves to the next item, and returns its length. */
static size_t next_item(const char **list)
{
    *list += strspn(*list, separators);
    return strcspn(*list, separators);
}

static bool item_matches(const char *item, size_t length, const char *word, bool wildcards)
{
    for (size_t i = 0; i < length; i++) {
        if (wildcards && item[i] == '*' && i == length - 1)
            return true;
        if (text_lower(item[i]) != text_lower(word[i]))
            return false;
    }
    return !word[length];
}

static bool find_word(const char *list, const char *word, bool wildcards)
{
    for (size_t length = next_item(&list); length; list += length, length = next_item(&list)) {
        if (item_matches(list, length, word, wildcards))
            return true;
    }
    return false;
}

bool list_has_word(const char *list, const char *word)
{
    return find_word(list, word, false);
}

bool list_matches_word(const char *list, const char *word)
{
    return find_word(list, word, true);
}

bool list_take_number(const char **text, unsigned *number)
{
    const char *start = *text;

    for (*number = 0; text_is_digit(**text); ++*text) {
        if (*number >= UINT_MAX / 10)
            return false;
        *number = *number * 10 + (unsigned)(**text - '0');
    }
    return *text != start;
}

static bool take_range(const char **list, unsigned *first, unsigned *last)
{
    size_t length = next_item(list);
    const char *end = *list + length;

    if (!list_take_number(list, first))
        return false;

    *last = *first;
    if (**list == '-') {
        ++*list;
        *last = UINT_MAX;
        if (*list < end && !list_take_number(list, last))
            return false;
    }
    return *list == end && *first >= 1 && *first <= *last;
}

bool list_is_of_ranges(const char *list)
{
    unsigned first, last;

    while (next_item(&list)) {
        if (!take_range(&list, &first, &last))
            return false;
    }
    return true;
}

bool list_has_number(const char *list, unsigned number)
{
    unsigned first, last;

    while (take_range(&list, &first, &last)) {
        if (number >= first && number <= last)
            return true;
    }
    return false;
}
