/* What each function of the registry does with the caller's memory, worked out once from the names
 * of the function and its arguments. */
#pragma once

#include "registry/functions.h"

typedef enum {
    ROLE_ANY,
    ROLE_MOSTLY_ZERO, /* most calls would fail on a random level, border or offset alone */
    ROLE_PARAMETER,   /* a number that is often an enum */
    ROLE_EXTENT,      /* says how much the GL reads or writes where `binding` leads */
    ROLE_COUNT,       /* says how much of the caller's memory the GL touches, whatever is bound */
    ROLE_BUFFER_SIZE,
    ROLE_DATA,  /* a pointer, or an offset if `binding` has a buffer */
    ROLE_BULKY, /* a pointer to more bytes than its type suggests */
    ROLE_KEPT,  /* a pointer that the GL writes through in later calls */
} Role;

typedef struct {
    const Function *function;
    GLADapiproc address;
    GLenum binding;    /* the query for the buffer that takes the place of memory, if any */
    bool heeds_modes;  /* of pixel storage */
    bool reads_arrays; /* at indices that are its own arguments */
    bool changes_arrays;
    Role roles[MOST_ARGUMENTS];
} Roles;

/* `index` is into `functions`. */
const Roles *roles_of(size_t index, GLADloadfunc find);
