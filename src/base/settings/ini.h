/* The syntax of an .ini file, as people type it. Lines are cut up in place. */
#pragma once

typedef struct {
    char *section; /* NULL unless the line is a heading */
    char *name;    /* NULL unless it is an assignment */
    char *value;
    const char *fault; /* NULL unless something is wrong; a heading counts even so */
} IniLine;

/* Ends the line at `*rest` with a NUL, and moves on to the next. NULL after the last. */
char *ini_take_line(char **rest);

IniLine ini_parse_line(char *line);

/* Removes the spaces around a value, and then a pair of quotes around that. */
char *ini_unquote(char *value);
