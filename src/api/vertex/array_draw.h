/* The commands that read vertex arrays (GL 1.5, 2.8 and 2.9). Running one and compiling it differ
 * only in where its vertices and its errors go. They need the floating-point guard. */
#pragma once

#include "api/context.h"

typedef struct {
    /* Gets at least one draw of each command that is no error, though it may have no runs. */
    void (*draw)(Context *ctx, const Draw *draw);
    /* `format` is a literal with one conversion, for `value`. */
    void (*error)(Context *ctx, GLenum error, const char *format, int value);
    /* Gets each value of one element, the position last. */
    void (*send)(Context *ctx, Attrib attrib, const Value value);
} ArrayRoute;

/* `index` is not negative. */
void route_array_element(Context *ctx, const ArrayRoute *route, GLint index);
void route_arrays(Context *ctx, const ArrayRoute *route, GLenum mode, const GLint *firsts,
                  const GLsizei *counts, GLsizei run_count);
void route_elements(Context *ctx, const ArrayRoute *route, GLenum mode, const GLsizei *counts,
                    GLenum type, const void *const *indices, GLsizei run_count);
void route_range_elements(Context *ctx, const ArrayRoute *route, GLenum mode, GLuint start,
                          GLuint end, GLsizei count, GLenum type, const void *indices);
