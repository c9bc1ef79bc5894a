/* GL_KHR_debug's messages, which carry the same explanations of errors as the log. */
#pragma once

#include "gl_registry.h"

#include <stdbool.h>
#include <stddef.h>

typedef struct Context Context;

enum {
    MAX_DEBUG_MESSAGE_LENGTH = 1024,
    MAX_DEBUG_LOGGED_MESSAGES = 64,
    MAX_DEBUG_GROUP_STACK_DEPTH = 64,
};

typedef struct {
    bool enabled, synchronous;
    GLDEBUGPROC callback;
    const void *callback_argument;

    struct DebugMessage *log[MAX_DEBUG_LOGGED_MESSAGES]; /* the oldest first */
    int logged;

    /* What glDebugMessageControl was told. The last rule that matches a message decides. */
    struct DebugRule *rules;
    size_t rule_count;

    struct {
        struct DebugMessage *message;
        size_t first_rule;
    } groups[MAX_DEBUG_GROUP_STACK_DEPTH];
    int depth; /* counts the default group */
} DebugOutput;

void debug_report_error(Context *ctx, GLenum error, const char *text);

/* Measures text that a program gave, which ends at a NUL if `length` is negative. False, with the
 * error raised, unless it is shorter than `limit`. */
bool debug_measure_text(Context *ctx, const char *text, GLsizei *length, GLsizei limit);
