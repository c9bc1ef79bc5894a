/* Multisample rasterization and its fragment operations (GL 1.5, 3.2.1, 3.3.3, 3.4.4 and 4.1.3).
 * Where the samples lie is not specified, so these hold the shares that any pattern gives. */
#include "test.h"

#define MULTISAMPLE_TEST(name) TEST_WITH(name, .multisample = true)

static double total_red(void)
{
    static GLubyte reds[TEST_SIZE * TEST_SIZE];
    double total = 0;

    glReadPixels(0, 0, TEST_SIZE, TEST_SIZE, GL_RED, GL_UNSIGNED_BYTE, reds);
    for (size_t i = 0; i < sizeof reds; i++)
        total += reds[i] / 255.0;
    return total;
}

static void cover_the_window(float red, float green, float alpha)
{
    glColor4f(red, green, 0, alpha);
    glRecti(-1, -1, 1, 1);
}

MULTISAMPLE_TEST(sample_coverage_keeps_its_share_and_its_inverse_keeps_the_rest)
{
    glEnable(GL_SAMPLE_COVERAGE);
    for (int quarters = 0; quarters <= 4; quarters++) {
        const float share = (float)quarters / 4;

        glClear(GL_COLOR_BUFFER_BIT);
        glSampleCoverage(share, GL_FALSE);
        cover_the_window(1, 0, 1);
        glSampleCoverage(share, GL_TRUE);
        cover_the_window(0, 1, 1);
        EXPECT_AREA(0, 0, TEST_SIZE, TEST_SIZE, share, 1 - share, 0, 1);
    }
}

MULTISAMPLE_TEST(alpha_becomes_coverage_and_then_one)
{
    glEnable(GL_SAMPLE_ALPHA_TO_COVERAGE);
    glEnable(GL_SAMPLE_ALPHA_TO_ONE);
    for (int quarters = 0; quarters <= 4; quarters++) {
        const float share = (float)quarters / 4;

        glClear(GL_COLOR_BUFFER_BIT);
        cover_the_window(1, 0, share);
        EXPECT_AREA(0, 0, TEST_SIZE, TEST_SIZE, share, 0, 0, share);
    }
}

MULTISAMPLE_TEST(each_sample_keeps_a_depth_and_a_stencil_index_of_its_own)
{
    static const GLenum tests[] = {GL_DEPTH_TEST, GL_STENCIL_TEST};

    glStencilFunc(GL_EQUAL, 0, 0xff);
    glStencilOp(GL_KEEP, GL_KEEP, GL_INCR);
    glSampleCoverage(0.25f, GL_FALSE);
    for (int i = 0; i < 2; i++) {
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
        glEnable(tests[i]);
        glEnable(GL_SAMPLE_COVERAGE);
        cover_the_window(1, 0, 1);
        glFinish();

        glDisable(GL_SAMPLE_COVERAGE);
        cover_the_window(0, 1, 1);
        glDisable(tests[i]);
        EXPECT_AREA(0, 0, TEST_SIZE, TEST_SIZE, 0.25, 0.75, 0, 1);
    }
}

MULTISAMPLE_TEST(a_multisample_line_is_a_rectangle_of_its_length_and_width)
{
    use_window_coordinates();
    glLineWidth(5);
    glBegin(GL_LINES);
    glVertex2f(10.2f, 10.1f);
    glVertex2f(50.2f, 40.1f);
    glEnd();
    EXPECT_NEAR(total_red(), 50 * 5, 3);
}

static void draw_point(float size)
{
    glClear(GL_COLOR_BUFFER_BIT);
    glPointSize(size);
    glBegin(GL_POINTS);
    glVertex2f(0, 0);
    glEnd();
}

MULTISAMPLE_TEST(a_multisample_point_is_round_unless_it_is_a_sprite)
{
    draw_point(21);
    EXPECT_NEAR(total_red(), 3.1416 * 10.5 * 10.5, 5);

    glEnable(GL_POINT_SPRITE_ARB);
    draw_point(21);
    EXPECT_NEAR(total_red(), 21 * 21, 1);
}

MULTISAMPLE_TEST(a_point_under_the_threshold_fades_and_keeps_the_thresholds_size)
{
    glPointParameterf(GL_POINT_FADE_THRESHOLD_SIZE, 20);
    draw_point(10);
    EXPECT_PIXEL(TEST_SIZE / 2 + 8, TEST_SIZE / 2, 1, 1, 1, 0.25);
}
