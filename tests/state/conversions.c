/* GL 1.5, table 2.9 and 6.1.2, and their independence of the caller's floating-point state. */
#include "test.h"

#include <fenv.h>
#include <limits.h>
#include <math.h>
#include <string.h>

TEST(integer_colours_map_their_whole_range_onto_the_unit_interval)
{
    glColor4b(-128, 127, 0, -1);
    EXPECT_FLOATS(GL_CURRENT_COLOR, -1, 1, 1 / 255.0, -1 / 255.0);
    glColor3ub(0, 255, 51);
    EXPECT_FLOATS(GL_CURRENT_COLOR, 0, 1, 0.2, 1);
    glColor3sv((GLshort[]){-32768, 32767, 0});
    EXPECT_FLOATS(GL_CURRENT_COLOR, -1, 1, 1 / 65535.0, 1);
    glColor3us(0, 65535, 13107);
    EXPECT_FLOATS(GL_CURRENT_COLOR, 0, 1, 0.2, 1);
    glColor3i(INT_MIN, INT_MAX, 1 << 30);
    EXPECT_FLOATS(GL_CURRENT_COLOR, -1, 1, 0.5, 1);
    glColor3ui(0, UINT_MAX, 1u << 30);
    EXPECT_FLOATS(GL_CURRENT_COLOR, 0, 1, 0.25, 1);
}

TEST(integer_parameters_are_normalized_only_if_they_are_colours)
{
    GLfloat position[4];

    glLightModeliv(GL_LIGHT_MODEL_AMBIENT, (GLint[]){INT_MIN, INT_MAX, 1 << 30, INT_MAX});
    EXPECT_FLOATS(GL_LIGHT_MODEL_AMBIENT, -1, 1, 0.5, 1);
    EXPECT_INTEGERS(GL_LIGHT_MODEL_AMBIENT, INT_MIN, INT_MAX, (1 << 30) - 1, INT_MAX);

    glLightiv(GL_LIGHT0, GL_POSITION, (GLint[]){1, -2, INT_MAX, 0});
    glGetLightfv(GL_LIGHT0, GL_POSITION, position);
    EXPECT_BYTES(position, ((GLfloat[]){1, -2, 0x1p31f, 0}), sizeof position);
}

TEST(a_float_that_is_read_as_an_integer_is_rounded_and_saturates)
{
    const float given[] = {1.4f, 1.6f, -1.4f, -1.6f, 1e20f, -INFINITY};
    const int expected[] = {1, 2, -1, -2, INT_MAX, INT_MIN};

    for (size_t i = 0; i < COUNT_OF(given); i++) {
        glFogf(GL_FOG_START, given[i]);
        EXPECT_EQ(get_integer(GL_FOG_START), expected[i]);
        glPixelTransferf(GL_INDEX_OFFSET, given[i]);
        EXPECT_EQ(get_integer(GL_INDEX_OFFSET), expected[i]);
    }
}

TEST(values_are_clamped_where_the_specification_says)
{
    glClearColor(-1, 2, NAN, 0.5f);
    EXPECT_FLOATS(GL_COLOR_CLEAR_VALUE, 0, 1, 0, 0.5);
    glFogfv(GL_FOG_COLOR, (GLfloat[]){-1, 2, 0, 1});
    EXPECT_FLOATS(GL_FOG_COLOR, 0, 1, 0, 1);
    glDepthRange(2, -1);
    EXPECT_FLOATS(GL_DEPTH_RANGE, 1, 0);
    glStencilFunc(GL_LESS, 1000, 1);
    EXPECT_INTEGERS(GL_STENCIL_REF, 255);
    glLineStipple(1000, 1);
    EXPECT_INTEGERS(GL_LINE_STIPPLE_REPEAT, 256);
    glViewport(0, 0, INT_MAX, 1);
    EXPECT_INTEGERS(GL_VIEWPORT, 0, 0, 8192, 1);
}

static double random_double(void)
{
    uint64_t bits = (uint64_t)test_random() << 32 | test_random();
    double value;

    /* Half of them lie exactly between two floats. */
    if (test_random() % 2)
        bits = (bits >> 29 << 29) | 1 << 28;
    bits = (bits & ~(0x7ffull << 52)) | (uint64_t)test_random_int(1023 - 160, 1023 + 140) << 52;
    memcpy(&value, &bits, sizeof value);
    return value;
}

TEST(doubles_round_to_nearest_whatever_the_callers_mode)
{
    const int modes[] = {FE_TONEAREST, FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO};
    /* mingw's FE_ALL_EXCEPT adds the flag that an x87 raises when it merely moves a denormal. */
    const int exceptions = FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW | FE_UNDERFLOW | FE_INEXACT;

    for (int i = 0; i < 20000; i++) {
        double value = random_double();
        volatile float nearest = (float)value;
        GLfloat stored[4];

        feclearexcept(FE_ALL_EXCEPT);
        fesetround(modes[i % 4]);
        glTexCoord1d(value);
        int mode = fegetround(), raised = fetestexcept(exceptions);
        fesetround(FE_TONEAREST);

        glGetFloatv(GL_CURRENT_TEXTURE_COORDS, stored);
        test_case("%a", value);
        REQUIRE(stored[0] == nearest && mode == modes[i % 4] && raised == 0);
    }
}

static void turn_and_colour(GLfloat *state)
{
    glLoadIdentity();
    glRotated(33.3, 0.1, 0.2, 0.3);
    glTranslatef(0.1f, 0.2f, 0.3f);
    glColor3us(1, 7, 12345);
    glGetFloatv(GL_MODELVIEW_MATRIX, state);
    glGetFloatv(GL_CURRENT_COLOR, state + 16);
}

TEST(arithmetic_neither_heeds_nor_changes_the_callers_floating_point_state)
{
    GLfloat usual[20], upward[20];

    turn_and_colour(usual);
    feclearexcept(FE_ALL_EXCEPT);
    fesetround(FE_UPWARD);
    turn_and_colour(upward);
    int mode = fegetround(), raised = fetestexcept(FE_ALL_EXCEPT);
    fesetround(FE_TONEAREST);

    EXPECT_BYTES(upward, usual, sizeof usual);
    EXPECT_EQ(mode, FE_UPWARD);
    EXPECT_EQ(raised, 0);
}
