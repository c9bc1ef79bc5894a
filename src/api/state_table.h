/* State is described once. A row gives a value's name, type, place and attribute groups, and
 * glGet*, glEnable, glIsEnabled and the attribute stacks follow from it. Each topic keeps its rows
 * beside its setters, in a StateModule. */
#pragma once

#include "api/arguments.h"

#include <stddef.h>

typedef struct Context Context;
typedef struct ShareGroup ShareGroup;

typedef enum {
    STATE_BOOL,          /* bool */
    STATE_ENABLE,        /* bool, for glEnable */
    STATE_CLIENT_ENABLE, /* bool, for glEnableClientState */
    STATE_INT,           /* GLint */
    STATE_UINT,          /* GLuint or GLenum */
    STATE_FLOAT,         /* float */
    STATE_NORMALIZED,    /* float: a colour, a normal or a depth */
    STATE_OPAQUE,        /* any bytes; saved, but not read by glGet */
    STATE_CONSTANT,
    STATE_COMPUTED,
} StateType;

typedef struct {
    uint16_t name;
    uint8_t type;
    bool client;     /* `groups` are glPushClientAttrib's, and the unit is the client's */
    uint32_t offset; /* in the Context; for a constant, its value */
    uint16_t size;
    uint16_t unit_stride; /* the bytes between texture units; 0 if there is one value for all */
    uint16_t dirty;       /* set when glEnable or a pop changes the value */
    GLbitfield groups;
    void (*get)(Context *ctx, GLenum name, Result *result);
    void (*changed)(Context *ctx); /* called after glEnable or a pop has changed the value */
} StateRow;

/* Each is the start of a row; designators may follow it. An array gives all of its elements.
 *
 *     {ROW(GL_FOG_COLOR, STATE_NORMALIZED, fragment.fog.color, GL_FOG_BIT, DIRTY_FRAGMENT)},
 *     {ROW_ENABLE(GL_TEXTURE_2D, units[0].on, GL_TEXTURE_BIT, DIRTY_TEXTURES), EACH_UNIT(units)},
 *     {ROW(GL_PACK_ALIGNMENT, STATE_INT, alignment, GL_CLIENT_PIXEL_STORE_BIT, 0), .client = true},
 */
#define CONTEXT_FIELD(field) (((Context *)NULL)->field)
#define ROW(name_, type_, field, groups_, dirty_)                                                  \
    .name = (name_), .type = (type_), .offset = offsetof(Context, field),                          \
    .size = sizeof CONTEXT_FIELD(field), .groups = (groups_), .dirty = (dirty_)
#define ROW_ENABLE(name, field, groups, dirty)                                                     \
    ROW(name, STATE_ENABLE, field, (groups) | GL_ENABLE_BIT, dirty)
#define ROW_SAVED(field, groups, dirty) ROW(GL_NONE, STATE_OPAQUE, field, groups, dirty)
#define ROW_CONSTANT(name_, value) .name = (name_), .type = STATE_CONSTANT, .offset = (value)
#define ROW_COMPUTED(name_, get_) .name = (name_), .type = STATE_COMPUTED, .get = (get_)
/* The row's field is unit 0's. Queries and enables use the active unit; pushes save all. */
#define EACH_UNIT(array) .unit_stride = sizeof CONTEXT_FIELD(array)[0]

/* What an attribute group saves besides rows, such as bindings and the bound objects' state. */
typedef struct {
    GLbitfield groups;
    bool client;
    size_t size;
    void (*save)(Context *ctx, void *saved);
    /* Runs after the rows are restored. For a copy between contexts, `ctx` is not the one that
     * saved, and may not share objects with it. */
    void (*restore)(Context *ctx, const void *saved);
    /* Drops what `save` retained, restored or not, in the context that saved. May be NULL. */
    void (*discard)(Context *ctx, void *saved);
} SavedState;

/* Any member may be left out. */
typedef struct {
    const StateRow *rows;
    size_t row_count;
    const SavedState *saved;
    size_t saved_count;

    /* Sets the defaults that are not zero. False for want of memory. */
    bool (*init)(Context *ctx);
    /* The raster is idle. Also called if `init` failed, or was never reached. */
    void (*destroy)(Context *ctx);
    /* Empties the module's name tables, when `ctx` is the last to leave the group. */
    void (*destroy_shared)(Context *ctx, ShareGroup *group);
} StateModule;

#define MODULE_ROWS(array) .rows = (array), .row_count = COUNT_OF(array)
#define MODULE_SAVED(array) .saved = (array), .saved_count = COUNT_OF(array)

extern const StateModule attribute_module, debug_module, texture_unit_module, transform_module,
    matrix_module, texgen_module, lighting_module, primitive_module, fog_module,
    fragment_test_module, blend_module, clear_module, target_module, query_module, hint_module;

/* The modules of api/vertex/ and api/list/. */
extern const StateModule immediate_module, current_module, material_module, array_module,
    buffer_module, client_group_module, raster_position_module, map_module, render_mode_module,
    list_module;

/* The modules of api/texture/, api/pixel/ and api/framebuffer/. */
extern const StateModule texture_module, texture_env_module, pixel_module, renderbuffer_module,
    framebuffer_module;

extern const StateModule *const state_modules[];
extern const size_t state_module_count;

/* Indexes the rows. Call it before the first state_find. */
void state_table_init(void);
/* NULL if no row has that name. */
const StateRow *state_find(GLenum name);
/* Where the row's value is, for the active texture unit. */
void *state_address(Context *ctx, const StateRow *row);
