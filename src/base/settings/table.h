/* The one table of settings, and the reading and writing of their values. */
#pragma once

#include "base/settings.h"

enum { SETTING_COUNT = 17 };

typedef struct Setting Setting;

const Setting *setting_at(int index);
/* Takes any letter case, "-" or " " for "_", and the prefix of the variable. -1 if there is none.
 */
int setting_index(const char *name);
const char *setting_name(const Setting *setting);

void settings_set_defaults(Settings *settings);

/* An empty value stands for the default. A relative path starts at `folder`. A bad value changes
 * nothing, and `rule` then says what it must be. */
bool setting_parse(const Setting *setting, const char *value, const char *folder,
                   Settings *settings, char *rule, size_t rule_size);
void setting_print(const Setting *setting, const Settings *settings, char *text, size_t size);
