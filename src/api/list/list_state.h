/* The part of a context that api/list/ keeps. */
#pragma once

#include "gl_registry.h"

enum { MAX_LIST_NESTING = 64 };

typedef struct Recorder Recorder;

typedef struct {
    GLuint base;
    GLuint open_name;   /* of the list that is being compiled, or 0 */
    Recorder *recorder; /* with it */

    unsigned depth;         /* how many lists are running, one inside another */
    unsigned calls_refused; /* for their depth, since the outermost began */
    unsigned calls_made;    /* since the outermost began, with that one */
} ListState;
