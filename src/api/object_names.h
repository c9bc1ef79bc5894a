/* The glGen, glDelete and glIs commands of the objects that contexts share. `table` is one of the
 * share group's, and these take its lock. */
#pragma once

#include "api/context.h"

/* False, with the error raised, if `count` is negative. */
bool object_count_is_legal(Context *ctx, GLsizei count);

void object_names_generate(Context *ctx, NameTable *table, GLsizei count, GLuint *names);
/* Gives `release` each object, and the table's reference to it, with the lock not held. */
void object_names_delete(Context *ctx, NameTable *table, GLsizei count, const GLuint *names,
                         void (*release)(Context *ctx, void *object));
bool object_exists(Context *ctx, const NameTable *table, GLuint name);
