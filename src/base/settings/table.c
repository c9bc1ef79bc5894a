#include "base/settings/table.h"

#include "base/file.h"
#include "base/limits.h"
#include "base/settings/lists.h"
#include "base/text.h"

#include <string.h>

enum { MAX_VALUE_SIZE = sizeof((Settings){0}.hide_extensions) };

typedef enum {
    KIND_SWITCH,
    KIND_NUMBER,
    KIND_CHOICE,
    KIND_TEXT,
    KIND_VERSION,
    KIND_FRAMES,
    KIND_PATH,
    KIND_LOG,
} Kind;

struct Setting {
    const char *name;
    size_t offset, size;
    Kind kind;
    int highest;         /* of a number */
    const char *choices; /* as a list */
};

#define FIELD(field) #field, offsetof(Settings, field), sizeof((Settings){0}.field)

static const Setting table[] = {
    {FIELD(threads), .kind = KIND_NUMBER, .highest = 256},
    {FIELD(simd), .kind = KIND_CHOICE, .choices = "c, sse2, avx2, avx512, neon"},
    {FIELD(fast_paths), .kind = KIND_SWITCH},
    {FIELD(gl_version), .kind = KIND_VERSION},
    {FIELD(gl_vendor), .kind = KIND_TEXT},
    {FIELD(gl_renderer), .kind = KIND_TEXT},
    {FIELD(hide_extensions), .kind = KIND_TEXT},
    {FIELD(extensions_length), .kind = KIND_NUMBER, .highest = 65535},
    {FIELD(clamp_to_edge), .kind = KIND_SWITCH},
    {FIELD(multisample), .kind = KIND_SWITCH},
    {FIELD(anisotropy), .kind = KIND_NUMBER, .highest = MAX_ANISOTROPY},
    {FIELD(max_fps), .kind = KIND_NUMBER, .highest = 10000},
    {FIELD(show_fps), .kind = KIND_SWITCH},
    {FIELD(save_frames), .kind = KIND_FRAMES},
    {FIELD(save_folder), .kind = KIND_PATH},
    {FIELD(log), .kind = KIND_LOG},
    {FIELD(log_calls), .kind = KIND_SWITCH},
};

_Static_assert(COUNT_OF(table) == SETTING_COUNT, "SETTING_COUNT is out of date");

static const char words_for_on[] = "on, yes, true, 1";
static const char words_for_off[] = "off, no, false, 0";

const Setting *setting_at(int index)
{
    return &table[index];
}

const char *setting_name(const Setting *setting)
{
    return setting->name;
}

static bool names_match(const char *typed, const char *name)
{
    for (; *typed; typed++, name++) {
        if ((strchr("- ", *typed) ? '_' : text_lower(*typed)) != *name)
            return false;
    }
    return !*name;
}

int setting_index(const char *name)
{
    if (text_starts_any_case(name, "candela_"))
        name += strlen("candela_");

    for (int i = 0; i < SETTING_COUNT; i++) {
        if (names_match(name, table[i].name))
            return i;
    }
    return -1;
}

static void reset(const Setting *setting, Settings *settings)
{
    memset((char *)settings + setting->offset, 0, setting->size);
    if (setting->offset == offsetof(Settings, fast_paths))
        settings->fast_paths = true;
}

void settings_set_defaults(Settings *settings)
{
    for (int i = 0; i < SETTING_COUNT; i++)
        reset(&table[i], settings);
}

static bool parse_switch(const char *value, bool *field)
{
    if (!list_has_word(words_for_on, value) && !list_has_word(words_for_off, value))
        return false;

    *field = list_has_word(words_for_on, value);
    return true;
}

static bool parse_number(const char *value, int highest, int *field)
{
    unsigned number = 0;

    if (!list_has_word("auto, off", value)) {
        value += *value == '+';
        if (!list_take_number(&value, &number) || *value || number > (unsigned)highest)
            return false;
    }

    *field = (int)number;
    return true;
}

static bool is_version(const char *value)
{
    unsigned part;

    return list_take_number(&value, &part) && *value++ == '.' && list_take_number(&value, &part);
}

static bool store_text(const Setting *setting, const char *text, char *field)
{
    return strlen(text) < setting->size && text_format(field, setting->size, "%s", text);
}

static bool store_choice(const Setting *setting, const char *value, char *field)
{
    if (text_equals_any_case(value, "auto"))
        return store_text(setting, "", field);
    if (!list_has_word(setting->choices, value))
        return false;

    store_text(setting, value, field);
    for (; *field; field++)
        *field = text_lower(*field);
    return true;
}

static bool store_path(const Setting *setting, const char *value, const char *folder, char *field)
{
    char path[MAX_VALUE_SIZE];

    if (file_path_is_absolute(value))
        return store_text(setting, value, field);
    return text_format(path, sizeof path, "%s/%s", folder, value) &&
           store_text(setting, path, field);
}

static bool store_log(const Setting *setting, const char *value, const char *folder, char *field)
{
    if (list_has_word(words_for_off, value))
        return store_text(setting, "", field);
    if (list_has_word(words_for_on, value) || text_equals_any_case(value, "stderr"))
        return store_text(setting, "stderr", field);
    return store_path(setting, value, folder, field);
}

static bool store(const Setting *setting, const char *value, const char *folder, void *field)
{
    switch (setting->kind) {
    case KIND_SWITCH:
        return parse_switch(value, field);
    case KIND_NUMBER:
        return parse_number(value, setting->highest, field);
    case KIND_CHOICE:
        return store_choice(setting, value, field);
    case KIND_TEXT:
        return store_text(setting, value, field);
    case KIND_VERSION:
        return is_version(value) && store_text(setting, value, field);
    case KIND_FRAMES:
        return list_is_of_ranges(value) && store_text(setting, value, field);
    case KIND_PATH:
        return store_path(setting, value, folder, field);
    case KIND_LOG:
        return store_log(setting, value, folder, field);
    }
    return false;
}

static void describe_rule(const Setting *setting, char *rule, size_t size)
{
    switch (setting->kind) {
    case KIND_SWITCH:
        text_format(rule, size, "on or off");
        break;
    case KIND_NUMBER:
        text_format(rule, size, "a whole number from 0 to %d", setting->highest);
        break;
    case KIND_CHOICE:
        text_format(rule, size, "one of auto, %s", setting->choices);
        break;
    case KIND_VERSION:
        text_format(rule, size, "a version such as 1.1");
        break;
    case KIND_FRAMES:
        text_format(rule, size, "a list of frame numbers such as 1, 50-60, 900-");
        break;
    default:
        text_format(rule, size, "at most %d bytes long", (int)setting->size - 1);
    }
}

bool setting_parse(const Setting *setting, const char *value, const char *folder,
                   Settings *settings, char *rule, size_t rule_size)
{
    if (!*value) {
        reset(setting, settings);
        return true;
    }

    describe_rule(setting, rule, rule_size);
    return store(setting, value, folder, (char *)settings + setting->offset);
}

void setting_print(const Setting *setting, const Settings *settings, char *text, size_t size)
{
    const void *field = (const char *)settings + setting->offset;

    if (setting->kind == KIND_SWITCH)
        text_format(text, size, "%s", *(const bool *)field ? "on" : "off");
    else if (setting->kind == KIND_NUMBER)
        text_format(text, size, "%d", *(const int *)field);
    else
        text_format(text, size, "\"%s\"", (const char *)field);
}
