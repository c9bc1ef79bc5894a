/* Gathers the settings of one program from candela.ini and the environment. */
#pragma once

#include "base/settings/table.h"

#include <stdint.h>

/* Each overrides those before it. */
typedef enum { FROM_DEFAULT, FROM_FILE, FROM_SECTION, FROM_ENVIRONMENT } SettingSource;

typedef struct {
    Settings values;
    struct {
        SettingSource source;
        int line;
    } origins[SETTING_COUNT];

    char file[SETTING_PATH_SIZE]; /* that was read, or else that was looked for */
    bool file_was_read;
    char faults[4096]; /* one a line */
} Choices;

void choices_gather(Choices *choices, const char *program);

/* The steps of choices_gather that read no file and no variable. */
void choices_reset(Choices *choices, const char *file);
void choices_apply_file(Choices *choices, const uint8_t *bytes, size_t size, const char *program);

/* Appends lines to `text`: the settings, with their origins, and then the faults. */
bool choices_describe(const Choices *choices, bool with_defaults, char *text, size_t size);
