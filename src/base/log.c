#include "base/log.h"

#include "base/file.h"
#include "base/host.h"
#include "base/settings.h"
#include "base/text.h"
#include "base/thread.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum {
    MAX_LINE = 1536,
    MAX_ALIKE = 8,    /* messages that differ only in their numbers */
    TALLY_SIZE = 4096 /* kinds of message; when it is full, the log falls silent */
};

/* Counts by hash, without a lock, so that a child of fork can go on logging. */
typedef struct {
    atomic_uint key, count;
} Tally;

static File output;
static Tally tallies[TALLY_SIZE];

static void write_line(const char *text, size_t length)
{
    char line[MAX_LINE + 16];

    /* One write for each line keeps those of several threads apart. */
    text_format(line, sizeof line, "candela: %.*s\n", (int)MIN(length, MAX_LINE), text);
    file_write(output, line, strlen(line));
}

static void write_lines(const char *text)
{
    while (*text) {
        size_t length = strcspn(text, "\n");

        write_line(text, length);
        text += length + (text[length] != 0);
    }
}

static void open_output(const char *path)
{
    char text[8 * MAX_LINE];
    char program[256] = "";
    bool wants_file = strcmp(path, "stderr") != 0;

    if (wants_file)
        output = file_open(path, FILE_TO_APPEND);
    if (!output.is_open) {
        output = file_standard_error();
        text_format(text, sizeof text, "cannot write the log to %s", path);
        write_lines(wants_file ? text : "");
    }

    host_program_name(program, sizeof program);
    text_format(text, sizeof text, "version " CANDELA_VERSION " in %s", program);
    write_lines(text);
    settings_remarks(text, sizeof text);
    write_lines(text);
}

bool log_is_on(void)
{
    static Lock lock;
    static atomic_bool opened;

    if (!settings()->log[0])
        return false;

    if (!atomic_load(&opened)) {
        HostErrors errors = host_save_errors();
        lock_acquire(&lock);
        if (!atomic_load(&opened))
            open_output(settings()->log);
        atomic_store(&opened, true);
        lock_release(&lock);
        host_restore_errors(errors);
    }
    return true;
}

/* NULL if there is no room for another. */
static atomic_uint *tally_of(unsigned key)
{
    for (unsigned step = 0; step < TALLY_SIZE; step++) {
        Tally *tally = &tallies[(key + step) % TALLY_SIZE];
        unsigned found = 0;

        if (atomic_compare_exchange_strong(&tally->key, &found, key) || found == key)
            return &tally->count;
    }
    return NULL;
}

static const char *skip_number(const char *text)
{
    const char *digits = text + (*text == '-');

    return text_is_digit(*digits) ? digits + strspn(digits, "0123456789abcdefABCDEFx.+-") : text;
}

/* FNV-1a, and never 0. */
static unsigned hash_text(const char *text, bool with_numbers)
{
    unsigned hash = 0x811c9dc5U + with_numbers;

    for (bool in_name = false;; text++) {
        /* glUniform2f and glUniform3f are not alike. */
        if (!with_numbers && !in_name)
            text = skip_number(text);
        if (!*text)
            return hash ? hash : 1;
        in_name = text_lower(*text) != text_upper(*text) || (in_name && text_is_digit(*text));
        hash = (hash ^ (unsigned char)*text) * 0x01000193U;
    }
}

static void write_unless_repeated(char *text, size_t size)
{
    atomic_uint *alike = tally_of(hash_text(text, false));
    if (!alike || atomic_load(alike) >= MAX_ALIKE)
        return;

    atomic_uint *same = tally_of(hash_text(text, true));
    if (!same || atomic_exchange(same, 1))
        return;

    if (atomic_fetch_add(alike, 1) + 1 == MAX_ALIKE)
        text_append(text, size, " (no more like this are logged)");
    write_line(text, strlen(text));
}

PRINTF_LIKE(2, 0) static void write_formatted(bool may_repeat, const char *format, va_list values)
{
    HostErrors errors = host_save_errors();
    char text[MAX_LINE];

    vsnprintf(text, sizeof text, format, values);
    if (may_repeat)
        write_line(text, strlen(text));
    else
        write_unless_repeated(text, sizeof text);
    host_restore_errors(errors);
}

void log_message(const char *format, ...)
{
    if (!log_is_on())
        return;

    va_list values;
    va_start(values, format);
    write_formatted(false, format, values);
    va_end(values);
}

void log_line(const char *format, ...)
{
    if (!log_is_on())
        return;

    va_list values;
    va_start(values, format);
    write_formatted(true, format, values);
    va_end(values);
}
