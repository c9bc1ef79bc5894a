/* What the recorder merges, seen from the size of the list that it writes. */
#include "api/list/list.h"
#include "runner.h"

enum { QUADS = 1000, OVERHEAD = 512 };

/* A row of quads, each a pair of its own with `between` called before it. */
static size_t size_of_row(void (*between)(Context *ctx, int quad))
{
    Context *ctx = context_create(&(SurfaceFormat){.color_bits = {8, 8, 8, 8}}, NULL);

    REQUIRE(ctx != NULL);
    api_new_list(ctx, 1, GL_COMPILE);
    for (int quad = 0; quad < QUADS; quad++) {
        between(ctx, quad);
        record_begin(ctx, GL_QUADS);
        for (int corner = 0; corner < 4; corner++)
            record_vertex(ctx, (float)(quad + (corner >= 2)), corner == 1 || corner == 2, 0, 1);
        record_end(ctx);
    }
    api_end_list(ctx);

    const List *list = name_table_find(&ctx->shared->lists, 1);
    const size_t size = list->size;
    context_destroy(ctx);
    return size;
}

static void repeat_state(Context *ctx, int quad)
{
    (void)quad;
    record_front_face(ctx, GL_CW);
    record_shade_model(ctx, GL_FLAT);
    record_normal(ctx, 0, 1, 0);
    record_material(ctx, GL_FRONT, GL_DIFFUSE, &(Parameter){.f = {1, 0, 0, 1}});
}

static void change_material_once(Context *ctx, int quad)
{
    record_material(ctx, GL_FRONT, GL_DIFFUSE, &(Parameter){.f = {quad < QUADS / 2, 0, 0, 1}});
}

/* Each vertex once, as x and y, and a 16-bit index for each corner. */
static const size_t least = (2 * QUADS + 2) * sizeof(float[2]) + QUADS * sizeof(uint16_t[4]);

TEST(repeated_state_does_not_split_a_lists_primitives)
{
    EXPECT_NEAR(size_of_row(repeat_state), least, OVERHEAD);
}

TEST(a_material_that_seldom_changes_is_not_kept_for_each_vertex)
{
    EXPECT_NEAR(size_of_row(change_material_once), least, OVERHEAD);
}
