/* Turns bytes into a sequence of calls over the whole API, on the current context. Any argument may
 * be wrong, except that no pointer leads to memory that is not ours. */
#pragma once

#include <glad/gl.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { FUZZ_SURFACE_SIZE = 40 };

/* glad must be loaded. */
void run_gl_calls(GLADloadfunc find, const uint8_t *bytes, size_t size);
/* Whether the context, in whatever state the calls left it, can clear a pixel and read it back. */
bool context_is_usable(void);
