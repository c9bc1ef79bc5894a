/* Colour-index mode, from GL 1.1: 2.13.5, 3.9, 4.1.8, 4.2.2 and 4.2.3. */
#include "test.h"

#include <math.h>

static int drawn_index(void)
{
    glRectf(-1, -1, 1, 1);
    return read_index(TEST_SIZE / 2, TEST_SIZE / 2);
}

TEST_WITH(an_index_context_says_what_it_is, .colour_index = true)
{
    EXPECT_INTEGERS(GL_INDEX_MODE, GL_TRUE);
    EXPECT_INTEGERS(GL_RGBA_MODE, GL_FALSE);
    EXPECT_INTEGERS(GL_INDEX_BITS, 8);
    EXPECT_INTEGERS(GL_RED_BITS, 0);
}

TEST_WITH(an_index_keeps_the_bits_that_the_buffer_has, .colour_index = true)
{
    glIndexi(0x1a5);
    EXPECT_EQ(drawn_index(), 0xa5);
    glClearIndex(0x342);
    glClear(GL_COLOR_BUFFER_BIT);
    EXPECT_EQ(read_index(0, 0), 0x42);
}

TEST_WITH(the_index_mask_guards_clears_and_draws, .colour_index = true)
{
    glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
    glIndexMask(0xf0);
    glClearIndex(0x5a);
    glClear(GL_COLOR_BUFFER_BIT);
    EXPECT_EQ(read_index(0, 0), 0x50);

    glIndexMask(0x1f);
    glIndexub(0xa3);
    EXPECT_EQ(drawn_index(), 0x43);
}

TEST_WITH(indices_take_their_own_logic_operation_and_no_blending, .colour_index = true)
{
    glClearIndex(0x0f);
    glClear(GL_COLOR_BUFFER_BIT);
    glIndexi(0x3c);
    glLogicOp(GL_XOR);
    glEnable(GL_INDEX_LOGIC_OP);
    EXPECT_EQ(drawn_index(), 0x33);

    glDisable(GL_INDEX_LOGIC_OP);
    glEnable(GL_COLOR_LOGIC_OP);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ZERO, GL_ZERO);
    glEnable(GL_ALPHA_TEST);
    glAlphaFunc(GL_NEVER, 0);
    EXPECT_EQ(drawn_index(), 0x3c);
}

TEST_WITH(indices_are_interpolated, .colour_index = true)
{
    glDisable(GL_DITHER);
    glBegin(GL_QUAD_STRIP);
    for (int side = 0; side < 2; side++) {
        glIndexi(side * 2 * TEST_SIZE);
        glVertex2i(2 * side - 1, 1);
        glVertex2i(2 * side - 1, -1);
    }
    glEnd();

    for (int x = 0; x < TEST_SIZE; x++)
        EXPECT_EQ(read_index(x, 9), 2 * x + 1);
}

TEST_WITH(fog_adds_a_share_of_the_fog_index, .colour_index = true)
{
    glEnable(GL_FOG);
    glFogi(GL_FOG_MODE, GL_LINEAR);
    glFogi(GL_FOG_INDEX, 100);
    glIndexi(10);
    glTranslatef(0, 0, -0.25f);
    EXPECT_EQ(drawn_index(), 10 + 25);
}

static double random_intensity(GLenum light, GLenum name)
{
    GLfloat colour[4] = {test_random_float(0, 1), test_random_float(0, 1), test_random_float(0, 1),
                         1};

    glLightfv(light, name, colour);
    return 0.30 * colour[0] + 0.59 * colour[1] + 0.11 * colour[2];
}

TEST_WITH(lighting_moves_along_the_materials_three_indices, .colour_index = true)
{
    const double ambient = 20, diffuse = 120, specular = 220;

    glDisable(GL_DITHER);
    glEnable(GL_LIGHTING);
    glMaterialiv(GL_FRONT, GL_COLOR_INDEXES, (GLint[]){20, 120, 220});
    glMaterialf(GL_FRONT, GL_SHININESS, 8);

    for (int i = 0; i < 200; i++) {
        double d = 0, s = 0;

        for (GLenum light = GL_LIGHT0; light <= GL_LIGHT2; light++) {
            double angle = test_random_float(0, 2.5f);
            bool faces_light = cos(angle) > 0;

            /* The normal and the viewer are both along z, so the half vector is at half the angle.
             */
            glEnable(light);
            glLightfv(light, GL_POSITION, (GLfloat[]){(float)sin(angle), 0, (float)cos(angle), 0});
            d += random_intensity(light, GL_DIFFUSE) * faces_light * cos(angle);
            s += random_intensity(light, GL_SPECULAR) * faces_light * pow(cos(angle / 2), 8);
        }

        s = fmin(s, 1);
        test_case("case %d", i);
        EXPECT_NEAR(
            drawn_index(),
            fmin(ambient + d * (1 - s) * (diffuse - ambient) + s * (specular - ambient), specular),
            1);
    }
}
