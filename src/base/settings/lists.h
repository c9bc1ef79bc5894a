/* Values that are lists, with commas or spaces between their items. */
#pragma once

#include <stdbool.h>

/* In any letter case. */
bool list_has_word(const char *list, const char *word);
/* As list_has_word, but an item that ends with * stands for all words that start like it. */
bool list_matches_word(const char *list, const char *word);

/* Ranges are written 7, 10-20 and 100-. */
bool list_is_of_ranges(const char *list);
bool list_has_number(const char *list, unsigned number);

/* Reads digits and moves past them. False if there are none, or too many. */
bool list_take_number(const char **text, unsigned *number);
