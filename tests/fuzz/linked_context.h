/* A context for the programs that are linked with the library's own objects, and do not load it. */
#pragma once

#include <glad/gl.h>
#include <stdbool.h>

typedef struct LinkedContext LinkedContext;

typedef enum { SURFACE_RGBA, SURFACE_MULTISAMPLE, SURFACE_COLOUR_INDEX } SurfaceKind;

/* Current on return, with glad loaded, on a square surface with every buffer. NULL if it failed. */
LinkedContext *linked_context_create(int size, SurfaceKind kind);
void linked_context_destroy(LinkedContext *context);
GLADapiproc linked_function(const char *name);
