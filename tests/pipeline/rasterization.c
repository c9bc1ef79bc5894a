/* Which fragments points, lines and polygons make (GL 1.1, chapter 3), and the invariance rules. */
#include "each_isa.h"

#include <math.h>

enum { WIDE = 200, HIGH = 150 };

static uint8_t *read_channel(GLenum format, int width, int height)
{
    static uint8_t values[WIDE * HIGH];
    glPixelStorei(GL_PACK_ALIGNMENT, 1);
    glReadPixels(0, 0, width, height, format, GL_UNSIGNED_BYTE, values);
    return values;
}

static int count_other_than(GLenum format, int width, int height, int value)
{
    const uint8_t *values = read_channel(format, width, height);
    int count = 0;
    for (int i = 0; i < width * height; i++)
        count += values[i] != value;
    return count;
}

static void count_fragments_in_stencil(void)
{
    glEnable(GL_STENCIL_TEST);
    glStencilOp(GL_INCR, GL_INCR, GL_INCR);
}

/* A jittered grid that reaches past every side. On `lattice` steps, edges pass through centres. */
static void draw_mesh(float reach, float lattice)
{
    enum { CELLS = 12 };
    float grid[CELLS + 1][CELLS + 1][4];

    for (int row = 0; row <= CELLS; row++) {
        for (int column = 0; column <= CELLS; column++) {
            float x = ((float)column + test_random_float(-0.2f, 0.2f)) / CELLS * 2 - 1;
            float y = ((float)row + test_random_float(-0.2f, 0.2f)) / CELLS * 2 - 1;
            float w = (float)(1 << test_random_int(0, 2));
            x = roundf((x * reach + 0.5f) * WIDE / lattice) * lattice;
            y = roundf((y * reach + 0.5f) * HIGH / lattice) * lattice;
            memcpy(grid[row][column], (float[]){x * w, y * w, 0, w}, sizeof grid[0][0]);
        }
    }

    for (int row = 0; row < CELLS; row++) {
        glBegin(GL_TRIANGLE_STRIP);
        for (int column = 0; column <= CELLS; column++) {
            glVertex4fv(grid[row + row % 2][column]);
            glVertex4fv(grid[row + 1 - row % 2][column]);
        }
        glEnd();
    }
}

TEST_WITH(shared_edges_have_no_gap_and_no_double_pixel, .width = WIDE, .height = HIGH)
{
    static const float reaches[] = {0.6f, 3, 500, 1e5f}, lattices[] = {0.5f, 0.001f};

    use_window_coordinates();
    count_fragments_in_stencil();
    for (int round = 0; round < 64; round++) {
        test_case("round %d", round);
        glClear(GL_STENCIL_BUFFER_BIT);
        draw_mesh(reaches[round % 4], lattices[round / 4 % 2]);
        EXPECT_EQ(count_other_than(GL_STENCIL_INDEX, WIDE, HIGH, 1), 0);
    }
}

TEST_WITH(a_clip_plane_and_its_opposite_share_out_every_pixel, .width = WIDE, .height = HIGH)
{
    use_window_coordinates();
    count_fragments_in_stencil();
    glEnable(GL_CLIP_PLANE0);
    for (int sign = -1; sign <= 1; sign += 2) {
        glClipPlane(GL_CLIP_PLANE0, (double[]){sign * 0.8, sign * -0.37, 0, sign * -41.3});
        glRecti(0, 0, WIDE, HIGH);
    }
    EXPECT_EQ(count_other_than(GL_STENCIL_INDEX, WIDE, HIGH, 1), 0);
}

/* Does the segment come within a diamond's reach of the centre? The distance is convex along it. */
static bool meets_diamond(const double from[2], const double to[2], double x, double y)
{
    double stops[] = {0, 1, (x - from[0]) / (to[0] - from[0]), (y - from[1]) / (to[1] - from[1])};

    for (int i = 0; i < 4; i++) {
        double t = stops[i];
        if (t >= 0 && t <= 1 &&
            fabs(from[0] + t * (to[0] - from[0]) - x) + fabs(from[1] + t * (to[1] - from[1]) - y) <
                0.5)
            return true;
    }
    return false;
}

TEST(lines_follow_the_diamond_exit_rule)
{
    const double nudge[2] = {1e-5, 1e-10};

    use_window_coordinates();
    for (int round = 0; round < 600; round++) {
        int steps = round % 2 ? 2 : 64; /* on halves, most lines meet a tie */
        double ends[2][2], nudged[2][2];
        for (int i = 0; i < 4; i++) {
            ends[i / 2][i % 2] =
                (double)test_random_int(2 * steps, (round % 3 ? 12 : 60) * steps) / steps;
            nudged[i / 2][i % 2] = ends[i / 2][i % 2] - nudge[i % 2];
        }

        glClear(GL_COLOR_BUFFER_BIT);
        glBegin(GL_LINES);
        glVertex2dv(ends[0]);
        glVertex2dv(ends[1]);
        glEnd();

        const uint8_t *red = read_channel(GL_RED, TEST_SIZE, TEST_SIZE);
        int wrong = 0;
        for (int y = 0; y < TEST_SIZE; y++) {
            for (int x = 0; x < TEST_SIZE; x++) {
                bool holds_end =
                    fabs(nudged[1][0] - (x + 0.5)) + fabs(nudged[1][1] - (y + 0.5)) < 0.5;
                bool lit = meets_diamond(nudged[0], nudged[1], x + 0.5, y + 0.5) && !holds_end;
                wrong += lit != (red[y * TEST_SIZE + x] != 0);
            }
        }
        test_case("(%g, %g) to (%g, %g)", ends[0][0], ends[0][1], ends[1][0], ends[1][1]);
        REQUIRE(EXPECT_EQ(wrong, 0));
    }
}

TEST(a_wide_line_repeats_its_fragments_across_its_minor_axis)
{
    use_window_coordinates();
    glLineWidth(4.4f);
    glBegin(GL_LINES);
    glVertex2f(10.5f, 20.2f);
    glVertex2f(40.5f, 20.2f);
    glEnd();

    /* Moved down by 1.5, the line is in row 18. */
    EXPECT_AREA(10, 18, 30, 4, 1, 1, 1, 1);
    EXPECT_EQ(count_lit_pixels(), 30 * 4);
}

TEST(a_stipple_runs_on_through_a_strip_and_restarts_for_each_line)
{
    use_window_coordinates();
    glEnable(GL_LINE_STIPPLE);
    glLineStipple(3, 0x5a37);
    for (int row = 0; row < 2; row++) {
        glBegin(row ? GL_LINES : GL_LINE_STRIP);
        glVertex2f(0.5f, (float)row + 0.5f);
        for (int i = 0; i <= row; i++)
            glVertex2f(20.5f, (float)row + 0.5f);
        glVertex2f(60.5f, (float)row + 0.5f);
        glEnd();
    }

    const uint8_t *red = read_channel(GL_RED, 60, 2);
    for (int x = 0; x < 60; x++) {
        test_case("column %d", x);
        EXPECT_EQ(red[x] != 0, 0x5a37 >> (x / 3 % 16) & 1);
        EXPECT_EQ(red[60 + x] != 0, 0x5a37 >> ((x < 20 ? x : x - 20) / 3 % 16) & 1);
    }
}

TEST(odd_points_centre_on_a_pixel_and_even_ones_on_a_corner)
{
    use_window_coordinates();
    for (int size = 1; size <= 6; size++) {
        test_case("size %d", size);
        glClear(GL_COLOR_BUFFER_BIT);
        glPointSize((float)size + 0.3f);
        glBegin(GL_POINTS);
        glVertex2f(20, 30.75f);
        glEnd();

        EXPECT_AREA(20 - size / 2, (size % 2 ? 30 : 31) - size / 2, size, size, 1, 1, 1, 1);
        EXPECT_EQ(count_lit_pixels(), size * size);
    }
}

static double total_alpha(void)
{
    const uint8_t *alpha = read_channel(GL_ALPHA, TEST_SIZE, TEST_SIZE);
    double total = 0;
    for (int i = 0; i < TEST_SIZE * TEST_SIZE; i++)
        total += alpha[i] / 255.0;
    glClear(GL_COLOR_BUFFER_BIT);
    return total;
}

TEST(antialiased_coverage_adds_up_to_the_area)
{
    use_window_coordinates();
    glEnable(GL_POINT_SMOOTH);
    glEnable(GL_LINE_SMOOTH);
    glEnable(GL_POLYGON_SMOOTH);

    glPointSize(9.5f);
    glBegin(GL_POINTS);
    glVertex2f(30.3f, 31.8f);
    glEnd();
    EXPECT_NEAR(total_alpha(), acos(-1) * 4.75 * 4.75, 0.7);

    glLineWidth(2.5f);
    glBegin(GL_LINES);
    glVertex2f(10.2f, 10.7f);
    glVertex2f(50.2f, 40.7f);
    glEnd();
    EXPECT_NEAR(total_alpha(), 50 * 2.5, 1);

    glBegin(GL_TRIANGLES);
    glVertex2f(5.3f, 5.3f);
    glVertex2f(45.3f, 15.3f);
    glVertex2f(15.3f, 55.3f);
    glEnd();
    /* Sixteen samples place each of its 142 pixels of edge within half a sixteenth. */
    EXPECT_NEAR(total_alpha(), (40 * 50 - 10 * 10) / 2.0, 142 / 32.0);
}

TEST(an_antialiased_quad_has_no_seam)
{
    use_window_coordinates();
    glEnable(GL_POLYGON_SMOOTH);
    glRectf(10.5f, 10, 40, 30);

    EXPECT_AREA(11, 10, 29, 20, 1, 1, 1, 1);
    EXPECT_AREA(10, 11, 1, 18, 1, 1, 1, 0.5);
}

TEST(colours_are_interpolated_in_perspective)
{
    glBegin(GL_QUADS);
    for (int corner = 0; corner < 4; corner++) {
        bool right = corner == 1 || corner == 2;
        float w = right ? 4 : 1;
        glColor3f(right, !right, 0);
        glVertex4f(right ? w : -w, corner < 2 ? -w : w, 0, w);
    }
    glEnd();

    for (int x = 0; x < TEST_SIZE; x++) {
        double t = (x + 0.5) / TEST_SIZE, red = t / 4 / (1 - t + t / 4);
        EXPECT_PIXEL(x, 20, red, 1 - red, 0, 1);
    }
}

static void draw_seeded_triangles(uint32_t seed)
{
    test_random_seed(seed);
    glBegin(GL_TRIANGLES);
    for (int i = 0; i < 60; i++) {
        float position[3];
        for (int axis = 0; axis < 3; axis++)
            position[axis] = test_random_float(-1.5f, 1.5f);
        glVertex3fv(position);
    }
    glEnd();
}

/* Appendix A: what multi-pass programs rest on. */
TEST_WITH(depth_is_the_same_under_any_fragment_state, .width = WIDE, .height = HIGH)
{
    static const GLenum switches[] = {GL_BLEND, GL_STENCIL_TEST, GL_ALPHA_TEST,
                                      GL_FOG,   GL_LIGHTING,     GL_SCISSOR_TEST};

    glEnable(GL_DEPTH_TEST);
    glAlphaFunc(GL_GREATER, 0);
    glFogf(GL_FOG_DENSITY, 0);
    for (uint32_t i = 0; i < COUNT_OF(switches); i++) {
        test_case("with 0x%04x", switches[i]);
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        glDepthFunc(GL_LESS);
        glColor3f(1, 1, 1);
        draw_seeded_triangles(i + 1);
        EXPECT(count_lit_pixels() > WIDE * HIGH / 4);

        glPushAttrib(GL_ALL_ATTRIB_BITS);
        glEnable(switches[i]);
        glEnable(GL_COLOR_MATERIAL);
        glDepthFunc(GL_EQUAL);
        glColor3f(0, 0, 0);
        for (int half = 0; half < 2; half++) {
            glScissor(half ? 77 : 0, 0, half ? WIDE : 77, HIGH);
            draw_seeded_triangles(i + 1);
        }
        glPopAttrib();
        EXPECT_EQ(count_lit_pixels(), 0);
    }
}

TEST(one_unit_of_polygon_offset_wins_the_depth_test)
{
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_POLYGON_OFFSET_FILL);
    for (int i = -9; i <= 9; i++) {
        glClear(GL_DEPTH_BUFFER_BIT);
        glLoadIdentity();
        glTranslatef(0, 0, (float)i * 0.11f);
        for (int pass = 0; pass < 2; pass++) {
            glPolygonOffset(0, (float)-pass);
            glColor3f((float)pass, 0, 0);
            glRecti(-1, -1, 1, 1);
        }
        EXPECT_AREA(0, 0, TEST_SIZE, TEST_SIZE, 1, 0, 0, 1);
    }
}
