/* The parts of the candela command that Linux and Windows share. */
#pragma once

#include <stdbool.h>
#include <stdio.h>

/* As a shell's. */
enum { STATUS_FAILED = 1, STATUS_USAGE = 2, STATUS_CANNOT_RUN = 126, STATUS_NOT_FOUND = 127 };

typedef void (*Export)(void);

/* Prints what the library that `find` searches says of itself. `program` may be NULL. */
bool print_info(Export (*find)(const char *name), const char *program);

/* 32 or 64 for a Windows program for x86, and 0 for anything else. Closes `file`, which may be
 * NULL. */
int windows_program_width(FILE *file);
