/* Runs another process, on Linux and on Windows. */
#pragma once

/* `arguments` ends with NULL. `environment` has "NAME=value" lines to add, or is NULL. Returns the
 * exit status, 128 plus the number of a fatal signal, or -1. */
int child_run(const char *const *arguments, const char *environment);

/* A NULL value removes the variable. */
void set_environment_variable(const char *name, const char *value);
