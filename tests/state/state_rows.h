/* The state tables of GL 1.5, chapter 6, and of our extensions, transcribed. */
#pragma once

#include "test.h"

typedef enum {
    BY_GET,
    BY_IS_ENABLED, /* and by glGet */
    BY_GET_POINTER,
    BY_GET_LIGHT,
    BY_GET_MATERIAL,
    BY_GET_CLIP_PLANE,
    BY_GET_TEX_GEN,
    BY_GET_TEX_ENV,
    BY_GET_TEX_PARAMETER,
    BY_GET_TEX_LEVEL_PARAMETER,
    BY_GET_BUFFER_PARAMETER,
    BY_GET_QUERY,
    BY_GET_MAP,
    BY_GET_PIXEL_MAP,
    BY_GET_POLYGON_STIPPLE,
} Getter;

typedef struct {
    const char *title;
    Getter getter;
    GLenum target, name;
    GLbitfield groups, client_groups;
    int count;
    double initial[16];
    double changed[16]; /* after change_all_state */
    bool normalized;    /* as an integer, 1 is the largest value */
} SpecifiedRow;

/* The first rows are the selectors, which decide what the later ones answer. */
enum { SELECTOR_ROWS = 3 };

extern const SpecifiedRow specified_rows[];
extern const size_t specified_row_count;

/* Gives every row its `changed` value, and leaves the attribute stacks alone. */
void change_all_state(void);
