/* What feedback and selection have in common: the array that they fill. */
#pragma once

#include "api/context.h"

/* False, with the error raised, for a bad size, or while the render mode is `mode`. */
bool result_array_set(Context *ctx, ResultArray *array, GLenum mode, GLsizei size, void *values);
/* Appends as many of the four-byte `values` as fit. */
void result_array_put(ResultArray *array, const void *values, GLsizei count);
