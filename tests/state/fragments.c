/* GL 1.5, 3.10 and chapter 4: each setter's effect on the picture. */
#include "test.h"

#include <math.h>

static void fill(void)
{
    glRectf(-1, -1, 1, 1);
}

static void clear_to(const GLfloat *colour)
{
    glClearColor(colour[0], colour[1], colour[2], colour[3]);
    glClear(GL_COLOR_BUFFER_BIT);
}

static const GLfloat source[] = {0.8f, 0.4f, 0.2f, 0.6f};
static const GLfloat destination[] = {0.2f, 0.6f, 1, 0.8f};
static const GLfloat constant[] = {0.4f, 1, 0.6f, 0.2f};

/* Table 4.1. Each GL_ONE_MINUS_ name follows the one that it complements. */
static double factor_value(GLenum factor, int i)
{
    switch (factor) {
    case GL_ZERO:
        return 0;
    case GL_SRC_COLOR:
    case GL_SRC_ALPHA:
        return source[factor == GL_SRC_ALPHA ? 3 : i];
    case GL_DST_COLOR:
    case GL_DST_ALPHA:
        return destination[factor == GL_DST_ALPHA ? 3 : i];
    case GL_CONSTANT_COLOR:
    case GL_CONSTANT_ALPHA:
        return constant[factor == GL_CONSTANT_ALPHA ? 3 : i];
    case GL_SRC_ALPHA_SATURATE:
        return i == 3 ? 1 : fmin(source[3], 1 - destination[3]);
    default:
        return 1 - factor_value(factor - 1, i);
    }
}

static double blended(GLenum equation, GLenum source_factor, GLenum destination_factor, int i)
{
    double s = source[i] * factor_value(source_factor, i);
    double d = destination[i] * factor_value(destination_factor, i);

    switch (equation) {
    case GL_FUNC_ADD:
        return fmin(s + d, 1);
    case GL_FUNC_SUBTRACT:
        return fmax(s - d, 0);
    case GL_FUNC_REVERSE_SUBTRACT:
        return fmax(d - s, 0);
    case GL_MIN:
        return fmin(source[i], destination[i]);
    default:
        return fmax(source[i], destination[i]);
    }
}

TEST_WITH(blending_follows_every_equation_and_factor, .width = 4, .height = 4)
{
    static const GLenum equations[] = {GL_FUNC_ADD, GL_FUNC_SUBTRACT, GL_FUNC_REVERSE_SUBTRACT,
                                       GL_MIN, GL_MAX};
    static const GLenum factors[] = {
        GL_ZERO,
        GL_ONE,
        GL_SRC_COLOR,
        GL_ONE_MINUS_SRC_COLOR,
        GL_DST_COLOR,
        GL_ONE_MINUS_DST_COLOR,
        GL_SRC_ALPHA,
        GL_ONE_MINUS_SRC_ALPHA,
        GL_DST_ALPHA,
        GL_ONE_MINUS_DST_ALPHA,
        GL_CONSTANT_COLOR,
        GL_ONE_MINUS_CONSTANT_COLOR,
        GL_CONSTANT_ALPHA,
        GL_ONE_MINUS_CONSTANT_ALPHA,
        GL_SRC_ALPHA_SATURATE,
    };

    glEnable(GL_BLEND);
    glBlendColor(constant[0], constant[1], constant[2], constant[3]);
    glColor4fv(source);

    for (int i = 0; i < 5 * 15 * 14; i++) {
        GLenum e = equations[i % 5], s = factors[i / 5 % 15], d = factors[i / 75];
        GLenum ea = equations[test_random() % 5];
        GLenum sa = factors[test_random() % 15], da = factors[test_random() % 14];

        test_case("RGB 0x%x 0x%x 0x%x, alpha 0x%x 0x%x 0x%x", e, s, d, ea, sa, da);
        glBlendEquationSeparateEXT(e, ea);
        glBlendFuncSeparate(s, d, sa, da);
        clear_to(destination);
        fill();
        REQUIRE(EXPECT_RGBA(read_pixel(1, 1), blended(e, s, d, 0), blended(e, s, d, 1),
                            blended(e, s, d, 2), blended(ea, sa, da, 3)));
    }
}

/* Table 4.2: an operation's low four bits are its truth table. */
TEST(a_logic_operation_replaces_blending)
{
    glEnable(GL_COLOR_LOGIC_OP);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ZERO, GL_ZERO);
    glColor4ub(0x33, 0x33, 0x33, 0x33);

    for (GLenum operation = GL_CLEAR; operation <= GL_SET; operation++) {
        double expected = (operation & 15) * 0x11 / 255.0;

        test_case("0x%x", operation);
        clear_to((GLfloat[]){1 / 3.0f, 1 / 3.0f, 1 / 3.0f, 1 / 3.0f});
        glLogicOp(operation);
        fill();
        EXPECT_PIXEL(5, 5, expected, expected, expected, expected);
    }
}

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
            fill();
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

    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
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

static void expect_fog(GLenum mode, double factor)
{
    glFogi(GL_FOG_MODE, (GLint)mode);
    fill();
    EXPECT_COLOUR_NEAR(read_pixel(32, 32), factor, 0, 1 - factor, 0.5, 2 * ONE_STEP);
}

TEST(fog_follows_each_formula_and_leaves_alpha_alone)
{
    glEnable(GL_FOG);
    glFogfv(GL_FOG_COLOR, (GLfloat[]){0, 0, 1, 1});
    glFogf(GL_FOG_DENSITY, 1.5f);
    glFogf(GL_FOG_START, 0.25f);
    glFogf(GL_FOG_END, 1.25f);
    glColor4f(1, 0, 0, 0.5f);
    glTranslatef(0, 0, -0.5f);

    expect_fog(GL_LINEAR, 0.75);
    expect_fog(GL_EXP, exp(-0.75));
    expect_fog(GL_EXP2, exp(-0.75 * 0.75));

    glFogi(GL_FOG_COORD_SRC, GL_FOG_COORD);
    glFogCoordf(1);
    expect_fog(GL_LINEAR, 0.25);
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
