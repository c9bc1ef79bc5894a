/* Finding functions by name, for each window system's GetProcAddress. */
#pragma once

typedef void (*Procedure)(void);

/* A table of these ends with a null name. */
typedef struct {
    const char *name;
    Procedure address;
} NamedProcedure;

/* clang-format off */
#define NAMED_PROCEDURE(function) {#function, (Procedure)(function)}
/* clang-format on */

/* Both return NULL for what we lack. The second goes on to search the GL functions. */
Procedure lookup_in_table(const NamedProcedure *table, const char *name);
Procedure lookup_procedure(const NamedProcedure *table, const char *name);
