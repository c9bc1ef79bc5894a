/* The parts of the candela command that only Windows has. Each verb returns an exit status. */
#pragma once

#include "command.h"

#include <wchar.h>
#include <windows.h>

enum { PATH_SIZE = 1024, OWN_WIDTH = 8 * sizeof(void *) };

typedef struct {
    wchar_t text[PATH_SIZE];
} Path;

/* Empty if it would be too long. */
Path path_join(const wchar_t *folder, const wchar_t *name);
Path path_folder(const wchar_t *path);
bool path_exists(const wchar_t *path);
bool path_is_folder(const wchar_t *path);

/* Finds one of our files for programs of `width` bits. Says so if there is none. */
bool find_own_file(int width, const wchar_t *name, Path *found);

/* Loads the DLL of our own width. Says why if it cannot. */
HMODULE load_own_library(Path *found);

/* Prints `pattern`, with `path` for its %s. */
void say(FILE *stream, const char *pattern, const wchar_t *path);
/* Prints "candela: cannot `action` `path`" and the cause of the last error. */
int report_failure(const char *action, const wchar_t *path);

int install(const wchar_t *target);
int uninstall(const wchar_t *target);
/* `command_line` starts with the program. */
int run(const wchar_t *program, wchar_t *command_line);

/* Makes a suspended process of our own width load `dll` before all else. */
bool preload(HANDLE process, const char *dll);
