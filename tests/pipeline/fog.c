/* GL 1.5, 3.10: fog. */
#include "flat_colour.h"

static void expect_fog(GLenum mode, double factor)
{
    glFogi(GL_FOG_MODE, (GLint)mode);
    cover_surface();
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

TEST(fog_follows_each_mode_from_pixel_to_pixel)
{
    static const GLenum modes[] = {GL_LINEAR, GL_EXP, GL_EXP2};

    glMatrixMode(GL_PROJECTION);
    glOrtho(0, 1, 0, 1, -1, 11);
    glEnable(GL_FOG);
    glFogfv(GL_FOG_COLOR, (float[]){0, 1, 0, 0});
    glFogf(GL_FOG_DENSITY, 0.3f);
    glFogf(GL_FOG_START, 2);
    glFogf(GL_FOG_END, 7);
    glColor4f(1, 0, 0, 0.6f);

    for (size_t mode = 0; mode < COUNT_OF(modes); mode++) {
        glFogi(GL_FOG_MODE, (GLint)modes[mode]);
        glBegin(GL_TRIANGLES);
        glVertex3f(0, 0, 0);
        glVertex3f(1, 0, -10);
        glVertex3f(0, 100, 0);
        glEnd();

        for (int x = 0; x < TEST_SIZE; x++) {
            double z = (x + 0.5) / TEST_SIZE * 10;
            double f = (double[]){clamped((7 - z) / 5), exp(-0.3 * z), exp(-0.09 * z * z)}[mode];
            EXPECT_PIXEL(x, 0, f, 1 - f, 0, 0.6);
        }
    }
}
