/* GL 1.5, 2.11 and 2.12. Matrices are listed by columns. */
#include "test.h"

#include <math.h>

TEST(a_quarter_turn_is_exact)
{
    GLfloat matrix[16];
    const GLfloat expected[16] = {0, 1, 0, 0, -1, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1};

    glRotatef(450, 0, 0, 7);
    glGetFloatv(GL_MODELVIEW_MATRIX, matrix);
    for (int i = 0; i < 16; i++)
        EXPECT_NEAR(matrix[i], expected[i], 0);
}

TEST(rotation_follows_the_formula_for_any_axis_and_angle)
{
    for (int i = 0; i < 200; i++) {
        float degrees = test_random_float(-1000, 1000);
        float v[3] = {test_random_float(-9, 9), test_random_float(-9, 9), test_random_float(1, 9)};
        double length = hypot(hypot(v[0], v[1]), v[2]), radians = degrees * acos(-1) / 180;
        double u[3] = {v[0] / length, v[1] / length, v[2] / length};
        double s[3][3] = {{0, -u[2], u[1]}, {u[2], 0, -u[0]}, {-u[1], u[0], 0}};
        GLfloat matrix[4][4];

        glLoadIdentity();
        glRotatef(degrees, v[0], v[1], v[2]);
        glGetFloatv(GL_MODELVIEW_MATRIX, matrix[0]);

        for (int row = 0; row < 3; row++) {
            for (int column = 0; column < 3; column++) {
                double outer = u[row] * u[column];

                EXPECT_NEAR(matrix[column][row],
                            outer + cos(radians) * ((row == column) - outer) +
                                sin(radians) * s[row][column],
                            1e-7);
            }
        }
    }
}

TEST(an_axis_of_no_length_turns_nothing)
{
    glRotatef(30, 0, 0, 0);
    EXPECT_FLOATS(GL_MODELVIEW_MATRIX, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1);
}

TEST(projections_follow_their_formulas)
{
    glFrustum(1, 3, 2, 6, 2, 10);
    EXPECT_FLOATS(GL_MODELVIEW_MATRIX, 2, 0, 0, 0, 0, 1, 0, 0, 2, 2, -1.5, -1, 0, 0, -5, 0);
    glLoadIdentity();
    glOrtho(1, 3, 2, 6, 2, 10);
    EXPECT_FLOATS(GL_MODELVIEW_MATRIX, 1, 0, 0, 0, 0, 0.5, 0, 0, 0, 0, -0.25, 0, -2, -2, -1.5, 1);
}

TEST(each_matrix_multiplies_on_the_right)
{
    glScaled(2, 3, 4);
    glTranslated(1, 1, 1);
    EXPECT_FLOATS(GL_MODELVIEW_MATRIX, 2, 0, 0, 0, 0, 3, 0, 0, 0, 0, 4, 0, 2, 3, 4, 1);
    glMultMatrixd((GLdouble[]){0, 1, 0, 0, 0, 0, 1, 0, 1, 0, 0, 0, 0, 0, 0, 1});
    EXPECT_FLOATS(GL_MODELVIEW_MATRIX, 0, 3, 0, 0, 0, 0, 4, 0, 2, 0, 0, 0, 2, 3, 4, 1);
    glMultTransposeMatrixf((GLfloat[]){0, 1, 0, 0, 0, 0, 1, 0, 1, 0, 0, 0, 0, 0, 0, 1});
    EXPECT_FLOATS(GL_MODELVIEW_MATRIX, 2, 0, 0, 0, 0, 3, 0, 0, 0, 0, 4, 0, 2, 3, 4, 1);
    glLoadTransposeMatrixd((GLdouble[]){1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16});
    EXPECT_FLOATS(GL_MODELVIEW_MATRIX, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15, 4, 8, 12, 16);
}

TEST(each_texture_unit_has_a_stack_of_its_own)
{
    glMatrixMode(GL_TEXTURE);
    for (int unit = 0; unit < 8; unit++) {
        glActiveTexture(GL_TEXTURE0 + unit);
        glTranslatef((float)unit, 0, 0);
        glPushMatrix();
        glLoadIdentity();
    }

    for (int unit = 0; unit < 8; unit++) {
        glActiveTexture(GL_TEXTURE0 + unit);
        glPopMatrix();
        EXPECT_FLOATS(GL_TEXTURE_MATRIX, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, unit, 0, 0, 1);
    }
}

TEST(planes_are_stored_times_the_inverse_modelview)
{
    const GLfloat modelview[4][4] = {{2, 1, 0, 1}, {0, 3, 1, -1}, {1, 0, 4, 2}, {5, 6, 7, 3}};
    const GLdouble plane[4] = {1, -2, 3, 4};
    GLdouble clip[4], texgen[4];

    glLoadMatrixf(modelview[0]);
    glClipPlane(GL_CLIP_PLANE1, plane);
    glTexGendv(GL_Q, GL_EYE_PLANE, plane);
    glLoadIdentity();
    glGetClipPlane(GL_CLIP_PLANE1, clip);
    glGetTexGendv(GL_Q, GL_EYE_PLANE, texgen);

    EXPECT_BYTES(texgen, clip, sizeof clip);
    for (int i = 0; i < 4; i++) {
        const GLfloat *m = modelview[i];
        EXPECT_NEAR(clip[0] * m[0] + clip[1] * m[1] + clip[2] * m[2] + clip[3] * m[3], plane[i],
                    1e-4);
    }
}

TEST(a_light_is_stored_in_eye_space_and_its_direction_is_not_moved)
{
    GLfloat position[4], direction[3];

    glTranslatef(10, 20, 30);
    glScalef(2, 3, 4);
    glLightfv(GL_LIGHT2, GL_POSITION, (GLfloat[]){1, 1, 1, 1});
    glLightfv(GL_LIGHT2, GL_SPOT_DIRECTION, (GLfloat[]){1, 1, 1});
    glLoadIdentity();

    glGetLightfv(GL_LIGHT2, GL_POSITION, position);
    glGetLightfv(GL_LIGHT2, GL_SPOT_DIRECTION, direction);
    EXPECT_BYTES(position, ((GLfloat[]){12, 23, 34, 1}), sizeof position);
    EXPECT_BYTES(direction, ((GLfloat[]){2, 3, 4}), sizeof direction);
}
