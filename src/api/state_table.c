#include "api/context.h"

const StateModule *const state_modules[] = {
    &attribute_module,
    &debug_module,
    &texture_unit_module,
    &transform_module,
    &matrix_module,
    &texgen_module,
    &lighting_module,
    &primitive_module,
    &fog_module,
    &fragment_test_module,
    &blend_module,
    &clear_module,
    &target_module,
    &query_module,
    &hint_module,

    &immediate_module,
    &current_module,
    &material_module,
    &array_module,
    &buffer_module,
    &client_group_module,
    &raster_position_module,
    &map_module,
    &render_mode_module,
    &list_module,

    /* api/texture/, api/pixel/ and api/framebuffer/ */
    &texture_module,
    &texture_env_module,
    &pixel_module,
    &renderbuffer_module,
    &framebuffer_module,
};

const size_t state_module_count = COUNT_OF(state_modules);

/* Over twice the rows, so that most searches end at their first slot. */
enum { INDEX_BITS_USED = 10, INDEX_SIZE = 1 << INDEX_BITS_USED };

static const StateRow *rows_by_name[INDEX_SIZE];

static const StateRow **find_slot(GLenum name)
{
    uint32_t slot = name * 0x9e3779b1u >> (32 - INDEX_BITS_USED);

    while (rows_by_name[slot] && rows_by_name[slot]->name != name)
        slot = (slot + 1) % INDEX_SIZE;
    return &rows_by_name[slot];
}

static void index_rows(const StateModule *module)
{
    for (size_t i = 0; i < module->row_count; i++) {
        if (module->rows[i].name != GL_NONE)
            *find_slot(module->rows[i].name) = &module->rows[i];
    }
}

void state_table_init(void)
{
    static Lock lock;
    static size_t modules_indexed;

    lock_acquire(&lock);
    while (modules_indexed < state_module_count)
        index_rows(state_modules[modules_indexed++]);
    lock_release(&lock);
}

const StateRow *state_find(GLenum name)
{
    return *find_slot(name);
}

void *state_address(Context *ctx, const StateRow *row)
{
    size_t unit = row->client ? ctx->client_active_texture : ctx->active_texture;

    return (char *)ctx + row->offset + unit * row->unit_stride;
}
