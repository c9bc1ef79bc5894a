/* Sets up a vector of triangles at a time, and the attributes of every kind of primitive. */
#include "raster/kernels/tile.h"
#include "raster/triangle_math.h"

/* Lanes past the last entry repeat it. */
ALWAYS_INLINE const Entry *entry_of_lane(const Entry *entries, int count, int index)
{
    return &entries[MIN(index, count - 1)];
}

ALWAYS_INLINE Records load_vertices(const char *data, const Entry *entries, int count, int first,
                                    int corner)
{
    Addresses from;
    EACH_LANE (i)
        from.lane[i] = data + entry_of_lane(entries, count, first + i)->vertex[corner];
    return load_records(&from);
}

/* An edge's value at the tile's first pixel, in pixels rather than subpixels, for a vertex at
 * (x, y) from there. An edge far from the tile keeps only its sign. */
ALWAYS_INLINE I32 edge_constant(I32 a, I32 b, I32 x, I32 y)
{
    /* Samples on a left or bottom edge are inside, and those on the others are not. */
    I32 excluded = (a < 0) | ((a == 0) & (b < 0));
    I32 within_pixel = a * (x & (SUBPIXELS - 1)) + b * (y & (SUBPIXELS - 1));
    WideSum whole = wide_sum(a, -(x >> SUBPIXEL_BITS), b, -(y >> SUBPIXEL_BITS));

    I32 exact = (I32)((U32)whole.wrapped + (U32)((excluded - within_pixel) >> SUBPIXEL_BITS));
    return i32_select(whole.fits, exact, ((I32)whole.estimate >> 31) ^ (1 << 30));
}

static void set_up_sampled_edge(Tile *tile, int vector, int edge, I32 x, I32 y)
{
    Setup *setup = &tile->setup;
    bool smooth = tile->program->smooth;
    I32 a = (I32)setup->a[edge].vector[vector], b = (I32)setup->b[edge].vector[vector];
    I32 sampled =
        ((I32)setup->shading.flags.vector[vector] & (smooth ? ENTRY_INNER_EDGE << edge : 0)) == 0;

    for (int sample = 0; sample < (smooth ? SMOOTH_SAMPLES : MULTISAMPLE_COUNT); sample++) {
        SampleOffset offset = smooth ? smooth_offset(sample) : multisample_offset(sample);
        setup->sample_c[sample][edge].vector[vector] =
            (U32)edge_constant(a, b, x - (sampled & offset.x), y - (sampled & offset.y));
    }

    /* The scan then takes in every pixel that may have a sample inside. */
    setup->c[edge].vector[vector] += (U32)((i32_max(a, -a) + i32_max(b, -b)) / 2 + 1);
}

ALWAYS_INLINE void set_up_edges(Tile *tile, int vector, const I32 x[3], const I32 y[3])
{
    Setup *setup = &tile->setup;
    int reach = program_reach(tile->program);

    UNROLLED
    for (int edge = 0; edge < 3; edge++) {
        int next = (edge + 1) % 3;
        I32 a = y[edge] - y[next], b = x[next] - x[edge];
        setup->a[edge].vector[vector] = (U32)a;
        setup->b[edge].vector[vector] = (U32)b;
        setup->c[edge].vector[vector] = (U32)edge_constant(a, b, x[edge], y[edge]);
        if (UNLIKELY(reach))
            set_up_sampled_edge(tile, vector, edge, x[edge], y[edge]);
    }

    PixelRange columns = covered_range(x, reach, tile->clip.x0, tile->clip.x1);
    PixelRange rows = covered_range(y, reach, tile->clip.y0, tile->clip.y1);
    setup->x0.vector[vector] = (U32)columns.first;
    setup->x1.vector[vector] = (U32)columns.end;
    setup->y0.vector[vector] = (U32)rows.first;
    setup->y1.vector[vector] = (U32)rows.end;
}

ALWAYS_INLINE void set_slope(Slope *slope, int vector, F32 x, F32 y)
{
    slope->x.vector[vector] = (U32)x;
    slope->y.vector[vector] = (U32)y;
}

/* Returns the lanes whose vertices differ in w. */
ALWAYS_INLINE I32 set_up_planes(Tile *tile, int vector, const Records head[3], const I32 x[3],
                                const I32 y[3])
{
    const Program *program = tile->program;
    Setup *setup = &tile->setup;

    /* The slopes of the second and third barycentric coordinates. */
    F32 per_area = (float)SUBPIXELS / triangle_area(x, y);
    F32 x1 = f32_from_i32(y[2] - y[0]) * per_area, y1 = f32_from_i32(x[0] - x[2]) * per_area;
    F32 x2 = f32_from_i32(y[0] - y[1]) * per_area, y2 = f32_from_i32(x[1] - x[0]) * per_area;
    setup->origin_x.vector[vector] = (U32)(f32_from_i32(x[0]) * (1.0f / SUBPIXELS));
    setup->origin_y.vector[vector] = (U32)(f32_from_i32(y[0]) * (1.0f / SUBPIXELS));

    F32 depth = (F32)head[0].word[2];
    F32 rise1 = (F32)head[1].word[2] - depth, rise2 = (F32)head[2].word[2] - depth;
    F32 depth_x = x1 * rise1 + x2 * rise2, depth_y = y1 * rise1 + y2 * rise2;
    depth += f32_max(f32_abs(depth_x), f32_abs(depth_y)) * program->offset_factor +
             RESOLVABLE_DEPTH * program->offset_units;
    setup->depth.vector[vector] = (U32)depth;
    set_slope(&setup->depth_slope, vector, depth_x, depth_y);

    F32 ratio1 = (F32)head[1].word[3] / (F32)head[0].word[3];
    F32 ratio2 = (F32)head[2].word[3] / (F32)head[0].word[3];
    set_slope(&setup->shading.weight[0], vector, x1 * ratio1, y1 * ratio1);
    set_slope(&setup->shading.weight[1], vector, x2 * ratio2, y2 * ratio2);
    set_slope(&setup->shading.divisor, vector, x1 * (ratio1 - 1) + x2 * (ratio2 - 1),
              y1 * (ratio1 - 1) + y2 * (ratio2 - 1));
    return (ratio1 != 1) | (ratio2 != 1);
}

void set_up_triangles(Tile *tile, const Entry *entries, int count)
{
    I32 perspective = {0};

    for (int first = 0; first < count; first += LANES) {
        EACH_LANE (i)
            tile->setup.shading.flags.u[first + i] =
                entry_of_lane(entries, count, first + i)->program;

        Records head[3];
        I32 x[3], y[3];
        UNROLLED
        for (int corner = 0; corner < 3; corner++) {
            head[corner] = load_vertices(tile->scene->data, entries, count, first, corner);
            x[corner] = (I32)head[corner].word[0] - tile->x * SUBPIXELS;
            y[corner] = (I32)head[corner].word[1] - tile->y * SUBPIXELS;
        }
        set_up_edges(tile, first / LANES, x, y);
        perspective |= set_up_planes(tile, first / LANES, head, x, y);
    }
    tile->setup.shading.has_perspective = any_lane(perspective);
}

/* Colours take their rises later, once the facing side is chosen. */
ALWAYS_INLINE void set_up_word(Varying *varying, int vector, const U32 value[3], bool is_float)
{
    varying->base.vector[vector] = value[0];
    UNROLLED
    for (int i = 0; i < 2; i++)
        varying->rise[i].vector[vector] =
            is_float ? (U32)((F32)value[i + 1] - (F32)value[0]) : value[i + 1];
}

ALWAYS_INLINE void set_up_channels(Varying *varying, int vector, U16 first, U16 second, U16 third)
{
    /* In 8.6 bits. The extra makes up for truncating twice, and rounds. */
    varying->base.vector[vector] = (U32)((first << 6) + 33);
    varying->rise[0].vector[vector] = (U32)((second - first) << 7);
    varying->rise[1].vector[vector] = (U32)((third - first) << 7);
}

ALWAYS_INLINE void set_up_color(Tile *tile, int vector, int which, const uint8_t sides[2])
{
    Setup *setup = &tile->setup;
    const Varying *front = &setup->words[sides[0]], *back = &setup->words[sides[1]];
    I32 is_back = (I32)(setup->shading.flags.vector[vector] << 31);
    _Static_assert(ENTRY_BACK_FACING == 1, "shifted into the sign");

    U32 third =
        select_by_sign(is_back, back->rise[1].vector[vector], front->rise[1].vector[vector]);
    U32 first = third, second = third;
    if (!tile->program->flat) {
        first = select_by_sign(is_back, back->base.vector[vector], front->base.vector[vector]);
        second =
            select_by_sign(is_back, back->rise[0].vector[vector], front->rise[0].vector[vector]);
    }

    Channels a = channels_of(first), b = channels_of(second), c = channels_of(third);
    set_up_channels(&setup->colors[which][0], vector, a.blue_red, b.blue_red, c.blue_red);
    set_up_channels(&setup->colors[which][1], vector, a.green_alpha, b.green_alpha, c.green_alpha);
    setup->first_color[which].vector[vector] = first;
    setup->color_varies[which] |= any_lane(((first ^ second) | (first ^ third)) != 0);
    if (which == 0) {
        U32 clear_bits = ~(first & second & third);
        setup->all_white &= !any_lane(clear_bits != 0);
        setup->all_opaque &= !any_lane((clear_bits & ALPHA_BYTE) != 0);
    }
}

/* GL 1.5, ARB_point_sprite: s and t are the two weights, from the sprite's centre. */
static void set_up_sprite(Tile *tile)
{
    const Program *program = tile->program;

    for (int i = 0; i < program->texture_count; i++) {
        const TextureStage *stage = &program->textures[i];
        Varying *words = &tile->setup.words[program->layout.texcoord[stage->unit]];
        int count = stage->coord_replace ? program->layout.texcoord_count[stage->unit] : 0;

        for (int word = 0; word < count; word++) {
            for (int point = 0; point < tile->entry_count; point++) {
                words[word].base.f[point] = word < 2 ? 0.5f : word == 2 ? 0 : 1;
                words[word].rise[0].f[point] = word == 0;
                words[word].rise[1].f[point] = word == 1;
            }
        }
    }
}

void set_up_attributes(Tile *tile)
{
    const Program *program = tile->program;
    const VertexLayout *layout = &program->layout;
    Setup *setup = &tile->setup;
    int last_corner = program->kind == PRIMITIVE_PIXELS ? 0 : (int)program->kind;
    _Static_assert(PRIMITIVE_POINT == 0 && PRIMITIVE_TRIANGLE == 2, "one less than the vertices");

    setup->color_varies[0] = setup->color_varies[1] = !program->fast_paths;
    setup->all_white = setup->all_opaque =
        program->fast_paths && program->pixel_kind != PIXELS_COLOR;

    for (int first = 0; first < tile->entry_count; first += LANES) {
        for (int word = 0; word < layout->words; word += 4) {
            const char *data = tile->scene->data + (HEAD_WORDS + word) * sizeof(uint32_t);
            Records corner[3];
            UNROLLED
            for (int i = 0; i < 3; i++) {
                corner[i] = load_vertices(data, tile->entries, tile->entry_count, first,
                                          MIN(i, last_corner));
            }
            UNROLLED
            for (int i = 0; i < 4; i++) {
                U32 values[3] = {corner[0].word[i], corner[1].word[i], corner[2].word[i]};
                set_up_word(&setup->words[word + i], first / LANES, values,
                            word + i >= layout->first_float);
            }
        }

        if (layout->color[0] != NO_WORD)
            set_up_color(tile, first / LANES, 0, layout->color);
        if (layout->secondary[0] != NO_WORD)
            set_up_color(tile, first / LANES, 1, layout->secondary);
    }

    if (program->sprite)
        set_up_sprite(tile);
    tile->has_attributes = true;
}
