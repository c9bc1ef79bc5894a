/* A call with seeded random arguments of each function that a list can hold, which
 * generate_calls.py writes. Most are valid. Their pointers are to memory that is used again. */
#pragma once

#include "test.h"

typedef struct {
    const char *name;
    void (*call)(void);
} RandomCall;

extern const RandomCall random_calls[];
extern const int random_call_count;
/* Every enum of our version and extensions. */
extern const GLenum all_enums[];
extern const int all_enum_count;

/* What the generated calls are made of. */

GLenum random_enum(const GLenum *choices, int count);
int random_integer(void);
int random_size(void);
float random_real(void);
/* `type` is GL_FLOAT, GL_DOUBLE, GL_INT, or GL_BYTE for any other. */
const void *random_data(GLenum type);
/* For the elements of arrays: small as bytes, shorts or integers. */
const void *random_indices(void);
