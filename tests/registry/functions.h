/* Every GL function that the library implements, as the Khronos registry describes it, with the
 * means to call it. The table is generated, so that no test over it can miss a function. */
#pragma once

#include <glad/gl.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

enum { MOST_ARGUMENTS = 11 };

typedef enum {
    ARGUMENT_ENUM,
    ARGUMENT_MASK,
    ARGUMENT_INTEGER,
    ARGUMENT_REAL,
    ARGUMENT_CALLBACK,
    /* Pointers to what the GL reads. */
    ARGUMENT_BYTES,
    ARGUMENT_INTEGERS,
    ARGUMENT_FLOATS,
    ARGUMENT_DOUBLES,
    ARGUMENT_POINTERS,
    /* A pointer to what it writes. */
    ARGUMENT_OUTPUT,
} ArgumentKind;

typedef struct {
    const char *name;
    ArgumentKind kind;
    const GLenum *choices; /* the registry's group, which may hold more than the function takes */
    size_t choice_count;
} Argument;

typedef union {
    long long integer;
    double real;
    void *pointer;
    GLADapiproc callback;
} Value;

typedef struct {
    const char *name;
    uintptr_t (*call)(GLADapiproc address, const Value *values);
    int argument_count;
    Argument arguments[MOST_ARGUMENTS];
} Function;

extern const Function functions[];
extern const size_t function_count;

/* Whether `name` starts with any of the words in `list`, each of which is followed by a space. */
static inline bool starts_with_any(const char *name, const char *list)
{
    for (; *list; list = strchr(list, ' ') + 1) {
        if (strncmp(name, list, strcspn(list, " ")) == 0)
            return true;
    }
    return false;
}
