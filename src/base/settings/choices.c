#include "base/settings/choices.h"

#include "base/file.h"
#include "base/host.h"
#include "base/memory.h"
#include "base/settings/encoding.h"
#include "base/settings/ini.h"
#include "base/text.h"

#include <string.h>

enum {
    MAX_FILE_SIZE = 256 * 1024,
    MAX_LINE_SIZE = 4096,
    MAX_FAULT_SIZE = SETTING_PATH_SIZE + 256,
};

typedef struct {
    Choices *choices;
    const char *program;
    char folder[SETTING_PATH_SIZE];
    int line;
    SettingSource source; /* FROM_DEFAULT in another program's section */
    Settings unused;      /* where overridden values go, so that they are checked too */
    char recoded[MAX_LINE_SIZE];
} Reader;

/* `line` is 0 for a fault that is not in a line of the file. */
static void add_fault(Choices *choices, int line, const char *cause)
{
    static const char overflow[] = "and there are more\n";
    size_t used = strlen(choices->faults);
    size_t room = sizeof choices->faults - sizeof overflow;
    bool fits = false;

    if (strstr(choices->faults, overflow))
        return;
    if (line)
        fits = text_append(choices->faults, room, "%s, line %d: %s\n", choices->file, line, cause);
    else
        fits = text_append(choices->faults, room, "%s\n", cause);

    if (!fits)
        memcpy(choices->faults + used, overflow, sizeof overflow);
}

static void assign(Reader *reader, const char *name, const char *value)
{
    Choices *choices = reader->choices;
    int index = setting_index(name);
    char rule[96];
    char cause[MAX_FAULT_SIZE];

    if (index < 0) {
        text_format(cause, sizeof cause, "there is no setting \"%.60s\"", name);
        add_fault(choices, reader->line, cause);
        return;
    }

    bool applies =
        reader->source != FROM_DEFAULT && reader->source >= choices->origins[index].source;
    Settings *target = applies ? &choices->values : &reader->unused;

    if (!setting_parse(setting_at(index), value, reader->folder, target, rule, sizeof rule)) {
        text_format(cause, sizeof cause, "%.60s is \"%.60s\"; it must be %s", name, value, rule);
        add_fault(choices, reader->line, cause);
    } else if (applies) {
        choices->origins[index].source = reader->source;
        choices->origins[index].line = reader->line;
    }
}

/* Leaves out the folder and ".exe". */
static void bare_program_name(const char *path, char *name, size_t size)
{
    for (const char *at = path; *at; at++) {
        if (*at == '/' || *at == '\\')
            path = at + 1;
    }

    size_t length = strlen(path);
    if (length > 4 && text_equals_any_case(path + length - 4, ".exe"))
        length -= 4;
    text_format(name, size, "%.*s", (int)length, path);
}

static SettingSource source_of_section(const char *section, const char *program)
{
    char wanted[256], ours[256];

    if (strcmp(section, "*") == 0)
        return FROM_FILE;

    bare_program_name(section, wanted, sizeof wanted);
    bare_program_name(program, ours, sizeof ours);
    return text_equals_any_case(wanted, ours) ? FROM_SECTION : FROM_DEFAULT;
}

static bool is_ascii(const char *text)
{
    while (*text && (uint8_t)*text < 0x80)
        text++;
    return !*text;
}

static void apply_line(Reader *reader, char *text)
{
    bool is_recoded = !encoding_is_utf8(text) &&
                      host_decode_code_page(text, reader->recoded, sizeof reader->recoded);

    IniLine line = ini_parse_line(is_recoded ? reader->recoded : text);
    const char *meant = line.section ? line.section : line.value;

    if (line.section)
        reader->source = source_of_section(line.section, reader->program);

    /* The file may have been saved under another code page than this system's. */
    if (is_recoded && meant && !is_ascii(meant))
        add_fault(reader->choices, reader->line,
                  "it is not UTF-8, and was read in the code page of your language");

    if (line.fault)
        add_fault(reader->choices, reader->line, line.fault);
    else if (meant && !encoding_is_utf8(meant))
        add_fault(reader->choices, reader->line, "it is not UTF-8; save the file as UTF-8");
    else if (line.name)
        assign(reader, line.name, line.value);
}

static void folder_of(const char *path, char *folder, size_t size)
{
    size_t length = strlen(path);

    while (length > 0 && path[length] != '/' && path[length] != '\\')
        length--;
    text_format(folder, size, "%.*s", (int)length, path);
}

void choices_reset(Choices *choices, const char *file)
{
    memset(choices, 0, sizeof *choices);
    settings_set_defaults(&choices->values);
    text_format(choices->file, sizeof choices->file, "%s", file);
}

void choices_apply_file(Choices *choices, const uint8_t *bytes, size_t size, const char *program)
{
    Reader reader = {.choices = choices, .program = program, .source = FROM_FILE};
    char *text = encoding_decode(bytes, size);
    char *rest = text;

    if (!text)
        return;

    choices->file_was_read = true;
    folder_of(choices->file, reader.folder, sizeof reader.folder);
    for (char *line = ini_take_line(&rest); line; line = ini_take_line(&rest)) {
        reader.line++;
        apply_line(&reader, line);
    }
    memory_free(text);
}

static bool read_file(Choices *choices, const char *path, const char *program)
{
    File file = file_open(path, FILE_TO_READ);
    if (!file.is_open)
        return false;

    uint8_t *bytes = memory_alloc(MAX_FILE_SIZE);
    size_t size = bytes ? file_read(file, bytes, MAX_FILE_SIZE) : 0;
    file_close(file);

    text_format(choices->file, sizeof choices->file, "%s", path);
    if (size == MAX_FILE_SIZE)
        add_fault(choices, 0, "the settings file is not read: it must be smaller than 256 KiB");
    else if (bytes)
        choices_apply_file(choices, bytes, size, program);
    memory_free(bytes);
    return true;
}

static void read_named_file(Choices *choices, const char *name, const char *program)
{
    char path[SETTING_PATH_SIZE] = "";
    char cause[MAX_FAULT_SIZE];

    if (!file_path_is_absolute(name) && host_current_folder(path, sizeof path))
        text_append(path, sizeof path, "/");
    text_append(path, sizeof path, "%s", name);

    choices_reset(choices, path);
    if (!read_file(choices, path, program)) {
        text_format(cause, sizeof cause, "CANDELA_INI: cannot read %s", path);
        add_fault(choices, 0, cause);
    }
}

static void read_usual_file(Choices *choices, const char *program)
{
    char path[SETTING_PATH_SIZE];

    if (!host_settings_folder(path, sizeof path) || !text_append(path, sizeof path, "/candela.ini"))
        path[0] = 0;
    choices_reset(choices, path);

    /* Notepad adds ".txt" to a new file, and Explorer hides it. */
    if (path[0] && !read_file(choices, path, program) && text_append(path, sizeof path, ".txt"))
        read_file(choices, path, program);
}

static void variable_name(int index, char *name, size_t size)
{
    text_format(name, size, "CANDELA_%s", setting_name(setting_at(index)));
    for (; *name; name++)
        *name = text_upper(*name);
}

static void apply_environment(Choices *choices)
{
    Reader reader = {.choices = choices, .source = FROM_ENVIRONMENT};
    char name[64];
    char value[MAX_LINE_SIZE];

    if (!host_current_folder(reader.folder, sizeof reader.folder))
        text_format(reader.folder, sizeof reader.folder, ".");

    for (int i = 0; i < SETTING_COUNT; i++) {
        variable_name(i, name, sizeof name);
        if (host_variable(name, value, sizeof value) && value[0])
            assign(&reader, name, ini_unquote(value));
    }
}

void choices_gather(Choices *choices, const char *program)
{
    char named[SETTING_PATH_SIZE];

    if (host_variable("CANDELA_INI", named, sizeof named) && named[0])
        read_named_file(choices, ini_unquote(named), program);
    else
        read_usual_file(choices, program);
    apply_environment(choices);

    if (choices->values.log_calls && !choices->values.log[0])
        text_format(choices->values.log, sizeof choices->values.log, "stderr");
}

static void describe_origin(const Choices *choices, int index, char *text, size_t size)
{
    SettingSource source = choices->origins[index].source;

    if (source == FROM_DEFAULT)
        text_format(text, size, "default");
    else if (source == FROM_ENVIRONMENT)
        variable_name(index, text, size);
    else
        text_format(text, size, "file, line %d", choices->origins[index].line);
}

bool choices_describe(const Choices *choices, bool with_defaults, char *text, size_t size)
{
    bool fits = text_append(text, size, "settings file: %s%s\n", choices->file,
                            choices->file_was_read ? "" : " (not found)");

    for (int i = 0; i < SETTING_COUNT; i++) {
        char value[MAX_LINE_SIZE];
        char origin[64];

        if (choices->origins[i].source == FROM_DEFAULT && !with_defaults)
            continue;
        setting_print(setting_at(i), &choices->values, value, sizeof value);
        describe_origin(choices, i, origin, sizeof origin);
        fits &=
            text_append(text, size, "%s = %s (%s)\n", setting_name(setting_at(i)), value, origin);
    }
    return text_append(text, size, "%s", choices->faults) && fits;
}
