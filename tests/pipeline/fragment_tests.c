/* GL 1.5, 4.1.2 to 4.1.6 and 4.2: the scissor, alpha, stencil and depth tests, and the masks. */
#include "flat_colour.h"

/* A comparison's low three bits say whether less, equal and greater pass. */
static bool passes(GLenum comparison, int order)
{
    return comparison >> order & 1;
}

static void expect_comparisons(GLenum test, void (*compare)(GLenum comparison, int order))
{
    glEnable(test);
    glClearDepth(0.5);
    glClearStencil(5);

    for (GLenum comparison = GL_NEVER; comparison <= GL_ALWAYS; comparison++) {
        for (int order = 0; order < 3; order++) {
            test_case("test 0x%x, comparison 0x%x, order %d", test, comparison, order);
            glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
            compare(comparison, order);
            cover_surface();
            EXPECT_GREY(read_pixel(5, 5), passes(comparison, order));
        }
    }
    glDisable(test);
}

static void compare_alpha(GLenum comparison, int order)
{
    glAlphaFunc(comparison, 0.4f);
    glColor4f(1, 1, 1, 0.2f * (float)(order + 1));
}

static void compare_stencil(GLenum comparison, int order)
{
    glStencilFunc(comparison, 0x74 + order, 0x0f);
}

static void compare_depth(GLenum comparison, int order)
{
    glDepthFunc(comparison);
    glDepthRange(0.25 * (order + 1), 0.25 * (order + 1));
}

TEST(the_alpha_stencil_and_depth_tests_follow_every_comparison)
{
    expect_comparisons(GL_ALPHA_TEST, compare_alpha);
    expect_comparisons(GL_STENCIL_TEST, compare_stencil);
    expect_comparisons(GL_DEPTH_TEST, compare_depth);
}

TEST(every_depth_function_compares_the_fragment_with_the_buffer)
{
    glEnable(GL_DEPTH_TEST);
    glClearDepth(0.5);
    for (GLenum func = GL_NEVER; func <= GL_ALWAYS; func++) {
        /* A function's name has a bit each for less, equal and greater. */
        for (int order = 0; order < 3; order++) {
            glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
            glDepthFunc(func);
            glLoadIdentity();
            glTranslatef(0, 0, (float)(order - 1) * 1e-6f);
            cover_surface();

            test_case("0x%04x, order %d", func, order);
            EXPECT_EQ(count_lit_pixels(), (func >> order & 1) * TEST_SIZE * TEST_SIZE);
        }
    }
}

TEST(a_fragment_that_fails_the_alpha_test_hides_nothing)
{
    glClear(GL_DEPTH_BUFFER_BIT);
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_ALPHA_TEST);
    glAlphaFunc(GL_GREATER, 0.5f);

    /* All three are small enough to share a batch. */
    static const float layers[3][5] = {{1, 0, 0, 0.2f, -0.5f}, {0, 1, 0, 1, 0}, {0, 0, 1, 1, 0.5f}};
    glBegin(GL_TRIANGLES);
    for (int i = 0; i < 3; i++) {
        glColor4fv(layers[i]);
        glVertex3f(0, 0, layers[i][4]);
        glVertex3f(0.1f, 0, layers[i][4]);
        glVertex3f(0, 0.1f, layers[i][4]);
    }
    glEnd();
    EXPECT_PIXEL(TEST_SIZE / 2, TEST_SIZE / 2, 0, 1, 0, 1);
}

TEST(every_stencil_operation_follows_its_rule_at_both_ends)
{
    static const GLenum operations[] = {GL_KEEP, GL_ZERO,   GL_REPLACE,   GL_INCR,
                                        GL_DECR, GL_INVERT, GL_INCR_WRAP, GL_DECR_WRAP};
    static const int values[] = {0, 1, 0x5a, 254, 255};
    const int reference = 0x93;

    glEnable(GL_STENCIL_TEST);
    glEnable(GL_DEPTH_TEST);
    for (size_t round = 0; round < COUNT_OF(operations) * COUNT_OF(values) * 3 * 2; round++) {
        int operation = round % COUNT_OF(operations),
            s = values[round / COUNT_OF(operations) % COUNT_OF(values)];
        int outcome = round / (COUNT_OF(operations) * COUNT_OF(values)) % 3;
        int mask = round < COUNT_OF(operations) * COUNT_OF(values) * 3 ? 0xff : 0x3c;
        GLenum three[3] = {GL_INVERT, GL_INVERT, GL_INVERT};
        three[outcome] = operations[operation];

        glStencilMask(0xff);
        glClearStencil(s);
        glClear(GL_STENCIL_BUFFER_BIT);
        glStencilMask(mask);
        glStencilFunc(outcome == 0 ? GL_NEVER : GL_ALWAYS, reference, 0xff);
        glDepthFunc(outcome == 1 ? GL_NEVER : GL_ALWAYS);
        glStencilOp(three[0], three[1], three[2]);
        cover_surface();

        int results[] = {s, 0, reference, s + (s < 255), s - (s > 0), ~s, s + 1, s - 1};
        test_case("0x%04x on %d, outcome %d", operations[operation], s, outcome);
        EXPECT_EQ(read_stencil(9, 6), (results[operation] & mask) | (s & ~mask));
    }
}

TEST(each_stencil_action_applies_to_the_face_that_it_was_set_for)
{
    static const struct {
        GLenum action;
        int before, after;
    } cases[] = {
        {GL_KEEP, 9, 9},        {GL_ZERO, 9, 0},        {GL_REPLACE, 9, 77}, {GL_INCR, 9, 10},
        {GL_INCR, 255, 255},    {GL_DECR, 9, 8},        {GL_DECR, 0, 0},     {GL_INVERT, 9, 246},
        {GL_INCR_WRAP, 255, 0}, {GL_DECR_WRAP, 0, 255},
    };

    glEnable(GL_STENCIL_TEST);
    glEnable(GL_STENCIL_TEST_TWO_SIDE_EXT);
    glActiveStencilFaceEXT(GL_BACK);
    glStencilFunc(GL_ALWAYS, 77, 0xff);

    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        test_case("0x%x from %d", cases[i].action, cases[i].before);
        glClearStencil(cases[i].before);
        glClear(GL_STENCIL_BUFFER_BIT);
        glStencilOp(GL_ZERO, GL_ZERO, cases[i].action);
        glRectf(-1, -1, 0, 1);
        glRectf(1, -1, 0, 1);
        EXPECT_EQ(read_stencil(1, 1), cases[i].before);
        EXPECT_EQ(read_stencil(TEST_SIZE - 1, 1), cases[i].after);
    }
}

TEST(a_clear_heeds_the_scissor_and_the_masks_and_nothing_else)
{
    glEnable(GL_ALPHA_TEST);
    glAlphaFunc(GL_NEVER, 0);
    glEnable(GL_SCISSOR_TEST);
    glScissor(2, 3, 4, 5);
    glColorMask(GL_TRUE, GL_FALSE, GL_TRUE, GL_TRUE);
    glStencilMask(0x0f);
    glClearColor(1, 1, 0.5f, 1);
    glClearDepth(0.25);
    glClearStencil(0x1ff);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);

    EXPECT_AREA(2, 3, 4, 5, 1, 0, 0.5, 1);
    EXPECT_EQ(count_lit_pixels(), 4 * 5);
    EXPECT_NEAR(read_depth(2, 3), 0.25, 1e-7);
    EXPECT_EQ(read_stencil(2, 3), 0x0f);
    EXPECT_EQ(read_stencil(1, 3), 0);

    glDepthMask(GL_FALSE);
    glDrawBuffer(GL_NONE);
    glClearColor(0, 0, 0, 0);
    glClearDepth(1);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    EXPECT_NEAR(read_depth(2, 3), 0.25, 1e-7);
    EXPECT_EQ(count_lit_pixels(), 4 * 5);
}

TEST(a_change_of_state_does_not_reach_back_to_earlier_primitives)
{
    glPushAttrib(GL_COLOR_BUFFER_BIT);
    glColorMask(GL_TRUE, GL_FALSE, GL_FALSE, GL_TRUE);
    glRectf(-1, -1, 0, 0);
    glPopAttrib();
    glRectf(0, -1, 1, 0);
    glTranslatef(0, 1, 0);
    glEnable(GL_SCISSOR_TEST);
    glScissor(0, 0, 0, 0);
    glRectf(-1, -1, 1, 0);

    EXPECT_AREA(0, 0, 32, 32, 1, 0, 0, 1);
    EXPECT_AREA(32, 0, 32, 32, 1, 1, 1, 1);
    EXPECT_AREA(0, 32, 64, 32, 0, 0, 0, 0);
}
