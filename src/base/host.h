/* What the library needs to know of the process that it is in. All text is UTF-8. A function that
 * fills a buffer returns false if there is no answer, or if the answer does not fit. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* errno, and on Windows the last-error value. Nothing in host.h and file.h preserves them, so their
 * callers do. */
typedef struct {
    int number;
    unsigned long last_error;
} HostErrors;

HostErrors host_save_errors(void);
void host_restore_errors(HostErrors errors);

/* A program that runs with more rights than its user has no variables. */
bool host_variable(const char *name, char *value, size_t size);

/* The file name of the program, without its folder. */
bool host_program_name(char *name, size_t size);
/* Where candela.ini belongs: beside the DLL, or in the user's XDG folder. */
bool host_settings_folder(char *folder, size_t size);
bool host_current_folder(char *folder, size_t size);

/* Converts text that an editor saved as "ANSI". Outside Windows, the locale's language tells which
 * code page that is. */
bool host_decode_code_page(const char *text, char *utf8, size_t size);
