#include "base/settings/ini.h"

#include "base/compiler.h"

#include <stdbool.h>
#include <string.h>

/* Text copied from a web page brings no-break and zero-width spaces, and curly quotes. Files that
 * were joined have a byte-order mark in the middle. */
static const char *const spaces[] = {" ", "\t", "\x1a", "\u00a0", "\u200b", "\u3000", "\ufeff"};
static const struct {
    const char *open, *close;
} quotes[] = {{"\"", "\""}, {"'", "'"}, {"\u201c", "\u201d"}, {"\u2018", "\u2019"}};

static bool starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

static size_t space_length(const char *text)
{
    for (size_t i = 0; i < COUNT_OF(spaces); i++) {
        if (starts_with(text, spaces[i]))
            return strlen(spaces[i]);
    }
    return 0;
}

static char *skip_spaces(char *text)
{
    while (space_length(text))
        text += space_length(text);
    return text;
}

static char *trim(char *text)
{
    char *start = skip_spaces(text);
    char *end = start;

    for (char *at = start; *at; at = skip_spaces(end))
        end = at + 1;
    *end = 0;
    return start;
}

static bool is_comment(const char *text)
{
    return *text == '#' || *text == ';' || starts_with(text, "//");
}

static bool is_blank(char *text)
{
    text = skip_spaces(text);
    return !*text || is_comment(text);
}

/* Within a line, a comment follows a space: a path may have # or ; in it. */
static void cut_comment(char *text)
{
    for (char *at = text; *at; at++) {
        if (space_length(at) && is_comment(at + space_length(at))) {
            *at = 0;
            return;
        }
    }
}

/* If `value` starts with a quote, `*inside` and `*close` are set. */
static const char *find_closing_quote(char *value, char **inside, char **close)
{
    for (size_t i = 0; i < COUNT_OF(quotes); i++) {
        if (starts_with(value, quotes[i].open)) {
            *inside = value + strlen(quotes[i].open);
            *close = strstr(*inside, quotes[i].close);
            return quotes[i].close;
        }
    }
    return NULL;
}

char *ini_unquote(char *value)
{
    char *inside, *close;

    value = trim(value);
    const char *quote = find_closing_quote(value, &inside, &close);
    if (!quote || !close || close[strlen(quote)])
        return value;

    *close = 0;
    return inside;
}

static IniLine parse_assignment(char *name, char *value)
{
    char *inside, *close;
    const char *quote = find_closing_quote(skip_spaces(value), &inside, &close);

    if (!quote) {
        cut_comment(value);
        return (IniLine){.name = name, .value = trim(value)};
    }

    if (!close)
        return (IniLine){.fault = "the value has no closing quote"};
    if (!is_blank(close + strlen(quote)))
        return (IniLine){.fault = "there is text after the closing quote"};
    *close = 0;
    return (IniLine){.name = name, .value = inside};
}

static IniLine parse_heading(char *text)
{
    cut_comment(text);
    char *close = strrchr(text, ']');

    if (!close)
        return (IniLine){.section = ini_unquote(text), .fault = "the section's name has no ]"};

    *close = 0;
    return (IniLine){.section = ini_unquote(text),
                     .fault = is_blank(close + 1) ? NULL : "there is text after the ]"};
}

IniLine ini_parse_line(char *line)
{
    line = skip_spaces(line);
    if (is_blank(line))
        return (IniLine){0};
    if (*line == '[')
        return parse_heading(line + 1);

    char *sign = strpbrk(line, "=:");
    if (!sign)
        return (IniLine){.fault = "there is no =; write name = value"};

    *sign = 0;
    return parse_assignment(ini_unquote(line), sign + 1);
}

char *ini_take_line(char **rest)
{
    char *line = *rest;
    char *end = line + strcspn(line, "\r\n");

    if (!*line)
        return NULL;

    *rest = end + (starts_with(end, "\r\n") ? 2 : *end != 0);
    *end = 0;
    return line;
}
