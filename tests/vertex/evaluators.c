#include "capture.h"

#include <math.h>

static Captured evaluated(float u, float v, int dimensions)
{
    capture_begin();
    glBegin(GL_POINTS);
    if (dimensions == 1)
        glEvalCoord1f(u);
    else
        glEvalCoord2f(u, v);
    glEnd();

    const Capture seen = capture_end();
    REQUIRE(seen.vertex_count == 1);
    return seen.vertices[0];
}

/* x and y run from 10 to 50 as u and v run from 0 to 1. */
static void use_square(void)
{
    static const float corners[2][2][3] = {{{10, 10, 0}, {10, 50, 0}}, {{50, 10, 0}, {50, 50, 0}}};

    glMap2f(GL_MAP2_VERTEX_3, 0, 1, 6, 2, 0, 1, 3, 2, corners[0][0]);
    glEnable(GL_MAP2_VERTEX_3);
}

static double bernstein(int degree, int i, double t)
{
    double choices = 1;

    for (int k = 0; k < i; k++)
        choices = choices * (degree - k) / (k + 1);
    return choices * pow(t, i) * pow(1 - t, degree - i);
}

TEST(a_surface_is_the_sum_of_its_points_by_bernstein_polynomials)
{
    static double points[32][32][5];

    REQUIRE(get_integer(GL_MAX_EVAL_ORDER) == 32);
    use_square();
    glEnable(GL_MAP2_TEXTURE_COORD_4);
    for (int u_order = 1; u_order <= 32; u_order++) {
        const int v_order = test_random_int(1, 32);
        const float u = test_random_float(0, 1), v = test_random_float(0, 1);
        double sum[4] = {0};

        for (int j = 0; j < v_order; j++) {
            for (int i = 0; i < u_order; i++) {
                const double weight = bernstein(u_order - 1, i, (u + 1) / 4.0) *
                                      bernstein(v_order - 1, j, (v - 2) / -2.0);
                for (int c = 0; c < 4; c++) {
                    points[j][i][c] = test_random_float(-9, 9);
                    sum[c] += weight * points[j][i][c];
                }
            }
        }

        test_case("orders %d and %d", u_order, v_order);
        glMap2d(GL_MAP2_TEXTURE_COORD_4, -1, 3, 5, u_order, 2, 0, 32 * 5, v_order, points[0][0]);
        const Captured vertex = evaluated(u, v, 2);
        EXPECT_VALUES(&vertex.x, 10 + 40 * u, 10 + 40 * v);
        EXPECT_VALUES(vertex.texcoord, sum[0], sum[1], sum[2], sum[3]);
    }
}

TEST(the_map_with_most_components_wins_and_current_values_stay)
{
    glMap1f(GL_MAP1_VERTEX_4, 0, 1, 4, 2, (float[]){0, 0, 0, 1, 60, 30, 0, 3});
    glMap1f(GL_MAP1_TEXTURE_COORD_1, 0, 1, 1, 1, (float[]){9});
    glMap1f(GL_MAP1_TEXTURE_COORD_2, 0, 1, 2, 2, (float[]){0, 2, 1, 4});
    glMap1f(GL_MAP1_COLOR_4, 0, 1, 4, 2, (float[]){1, 0, 0, 1, 0, 0, 1, 0});
    glEnable(GL_MAP1_VERTEX_3);
    glEnable(GL_MAP1_VERTEX_4);
    glEnable(GL_MAP1_TEXTURE_COORD_1);
    glEnable(GL_MAP1_TEXTURE_COORD_2);
    glEnable(GL_MAP1_COLOR_4);
    glTexCoord4f(5, 6, 7, 8);

    const Captured vertex = evaluated(0.5f, 0, 1);
    EXPECT_VALUES(&vertex.x, 15, 7.5, 0.5, 2);
    EXPECT_VALUES(vertex.texcoord, 0.5, 3, 0, 1);
    EXPECT_VALUES(vertex.colour, 0.5, 0, 0.5, 0.5);
    EXPECT_FLOATS(GL_CURRENT_COLOR, 1, 1, 1, 1);
    EXPECT_FLOATS(GL_CURRENT_TEXTURE_COORDS, 5, 6, 7, 8);
}

TEST(an_automatic_normal_is_the_unit_cross_product_of_the_derivatives)
{
    /* Both lie in the plane 3x + 4z = 3, the second with a different w at each corner. */
    const float plain[] = {1, 1, 0, 1, 2, 0, 1.4f, 1, -0.3f, 1.4f, 2, -0.3f};
    const float weighted[] = {2, 2, 0, 2, 1, 2, 0, 1, 4.2f, 3, -0.9f, 3, 7, 10, -1.5f, 5};

    show_normals_as_colours();
    glMap2f(GL_MAP2_VERTEX_3, 0, 1, 6, 2, 0, 1, 3, 2, plain);
    glMap2f(GL_MAP2_VERTEX_4, 0, 1, 8, 2, 0, 1, 4, 2, weighted);
    glMap2f(GL_MAP2_NORMAL, 0, 1, 3, 1, 0, 1, 3, 1, (float[]){0, 1, 0});
    glEnable(GL_MAP2_VERTEX_3);
    glEnable(GL_MAP2_NORMAL);
    Captured vertex = evaluated(0.3f, 0.6f, 2);
    EXPECT_VALUES(vertex.colour, 0, 1, 0);

    glEnable(GL_AUTO_NORMAL);
    vertex = evaluated(0.3f, 0.6f, 2);
    EXPECT_VALUES(vertex.colour, 0.6, 0, 0.8);
    glEnable(GL_MAP2_VERTEX_4);
    vertex = evaluated(0.3f, 0.6f, 2);
    EXPECT_VALUES(vertex.colour, 0.6, 0, 0.8);
}

TEST(a_mesh_is_the_loops_that_the_specification_gives)
{
    static const GLenum modes[][2] = {
        {GL_POINT, GL_POINTS}, {GL_LINE, GL_LINE_STRIP}, {GL_FILL, GL_QUAD_STRIP}};

    use_square();
    glMapGrid2f(7, 0.1f, 0.9f, 3, 0.8f, 0.3f);
    for (int m = 0; m < 3; m++) {
        const bool fill = modes[m][0] == GL_FILL;

        capture_begin();
        glEvalMesh2(modes[m][0], 2, 8, -1, 3);
        const Capture mesh = capture_end();

        capture_begin();
        for (int j = -1; j <= 3 - fill; j++) {
            glBegin(modes[m][1]);
            for (int i = 2; i <= 8; i++) {
                for (int row = j; row <= j + fill; row++)
                    glEvalPoint2(i, row);
            }
            glEnd();
        }
        for (int i = 2; i <= 8 && modes[m][0] == GL_LINE; i++) {
            glBegin(GL_LINE_STRIP);
            for (int j = -1; j <= 3; j++)
                glEvalPoint2(i, j);
            glEnd();
        }
        const Capture loops = capture_end();

        EXPECT(mesh.vertex_count >= 7 * 5);
        EXPECT_SAME_CAPTURE(mesh, loops);
    }
}

TEST(a_grid_divides_its_domain_evenly)
{
    glMap1f(GL_MAP1_VERTEX_3, 0, 1, 3, 2, (float[]){0, 1, 0, 40, 1, 0});
    glMapGrid1f(4, 1, 0.5f);
    capture_begin();
    glEvalMesh1(GL_POINT, 0, 4);
    glEnable(GL_MAP1_VERTEX_3);
    glEvalMesh1(GL_LINE, 1, 2);
    glBegin(GL_POINTS);
    glEvalPoint1(4);
    glEnd();
    const Capture seen = capture_end();

    REQUIRE(seen.vertex_count == 3);
    EXPECT_VALUES(&seen.vertices[0].x, 35);
    EXPECT_VALUES(&seen.vertices[1].x, 30);
    EXPECT_VALUES(&seen.vertices[2].x, 20);
}

TEST(a_map_is_read_back_without_its_strides)
{
    float values[8];

    glGetMapfv(GL_MAP2_NORMAL, GL_COEFF, values);
    EXPECT_VALUES(values, 0, 0, 1);

    glMap2f(GL_MAP2_INDEX, 2, 3, 1, 2, 4, 5, 3, 3, (float[]){1, 2, 0, 3, 4, 0, 5, 6});
    glGetMapfv(GL_MAP2_INDEX, GL_COEFF, values);
    EXPECT_VALUES(values, 1, 3, 5, 2, 4, 6);
    glGetMapfv(GL_MAP2_INDEX, GL_ORDER, values);
    EXPECT_VALUES(values, 2, 3);
    glGetMapfv(GL_MAP2_INDEX, GL_DOMAIN, values);
    EXPECT_VALUES(values, 2, 3, 4, 5);
}

TEST(evaluators_refuse_what_is_out_of_range)
{
    static const float points[200];

    glMap1f(GL_MAP2_INDEX, 0, 1, 1, 1, points);
    EXPECT_ERROR(GL_INVALID_ENUM);
    glMap1f(GL_MAP1_INDEX, 1, 1, 1, 1, points);
    EXPECT_ERROR(GL_INVALID_VALUE);
    glMap1f(GL_MAP1_NORMAL, 0, 1, 2, 1, points);
    EXPECT_ERROR(GL_INVALID_VALUE);
    glMap2f(GL_MAP2_INDEX, 0, 1, 1, 1, 0, 1, 1, get_integer(GL_MAX_EVAL_ORDER) + 1, points);
    EXPECT_ERROR(GL_INVALID_VALUE);
    glMapGrid2f(1, 0, 1, 0, 0, 1);
    EXPECT_ERROR(GL_INVALID_VALUE);
    glEvalMesh1(GL_FILL, 0, 1);
    EXPECT_ERROR(GL_INVALID_ENUM);

    use_square();
    glEvalMesh2(GL_FILL, INT32_MIN, INT32_MAX, INT32_MIN, INT32_MAX);
    EXPECT_ERROR(GL_OUT_OF_MEMORY);
    glActiveTexture(GL_TEXTURE1);
    use_square();
    EXPECT_ERROR(GL_INVALID_OPERATION);
}
