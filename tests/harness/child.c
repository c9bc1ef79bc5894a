#include "child.h"

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef _WIN32
#include <process.h>
#else
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>
#endif

enum { MAX_VARIABLES = 16 };

typedef struct {
    char name[64];
    char *value; /* NULL if it was not set */
} SavedVariable;

#ifdef _WIN32

void set_environment_variable(const char *name, const char *value)
{
    char assignment[4096];

    snprintf(assignment, sizeof assignment, "%s=%s", name, value ? value : "");
    _putenv(assignment);
}

static int spawn_and_wait(const char *const *arguments)
{
    return (int)_spawnv(_P_WAIT, arguments[0], arguments);
}

#else

void set_environment_variable(const char *name, const char *value)
{
    if (value)
        setenv(name, value, 1);
    else
        unsetenv(name);
}

static int spawn_and_wait(const char *const *arguments)
{
    pid_t child;
    int status;

    if (posix_spawn(&child, arguments[0], NULL, NULL, (char *const *)arguments, environ) != 0)
        return -1;
    if (waitpid(child, &status, 0) != child)
        return -1;
    return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

#endif

static void apply_line(const char *line, SavedVariable *saved)
{
    char value[1024] = "";

    sscanf(line, "%63[^=]=%1023[^\n]", saved->name, value);
    const char *before = getenv(saved->name);
    saved->value = before ? strdup(before) : NULL;
    set_environment_variable(saved->name, value);
}

int child_run(const char *const *arguments, const char *environment)
{
    SavedVariable saved[MAX_VARIABLES];
    int count = 0;

    for (const char *line = environment; line && *line && count < MAX_VARIABLES;) {
        apply_line(line, &saved[count++]);
        line += strcspn(line, "\n");
        line += *line == '\n';
    }

    int status = spawn_and_wait(arguments);

    while (count-- > 0) {
        set_environment_variable(saved[count].name, saved[count].value);
        free(saved[count].value);
    }
    return status;
}
