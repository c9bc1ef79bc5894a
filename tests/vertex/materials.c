#include "capture.h"

static const float *material(GLenum face, GLenum name)
{
    static float value[4];

    glGetMaterialfv(face, name, value);
    return value;
}

TEST(materials_start_with_the_specified_values)
{
    for (GLenum face = GL_FRONT; face <= GL_BACK; face++) {
        EXPECT_VALUES(material(face, GL_AMBIENT), 0.2, 0.2, 0.2, 1);
        EXPECT_VALUES(material(face, GL_DIFFUSE), 0.8, 0.8, 0.8, 1);
        EXPECT_VALUES(material(face, GL_SPECULAR), 0, 0, 0, 1);
        EXPECT_VALUES(material(face, GL_EMISSION), 0, 0, 0, 1);
        EXPECT_VALUES(material(face, GL_SHININESS), 0);
        EXPECT_VALUES(material(face, GL_COLOR_INDEXES), 0, 1, 1);
    }
}

TEST(a_material_is_set_for_the_faces_and_properties_named)
{
    GLint as_integers[4];

    glMaterialiv(GL_BACK, GL_AMBIENT_AND_DIFFUSE, (GLint[]){INT32_MAX, INT32_MIN, 0, 0});
    glMaterialiv(GL_FRONT_AND_BACK, GL_COLOR_INDEXES, (GLint[]){3, 4, 5});

    EXPECT_VALUES(material(GL_BACK, GL_AMBIENT), 1, -1, 0, 0);
    EXPECT_VALUES(material(GL_FRONT, GL_AMBIENT), 0.2, 0.2, 0.2, 1);
    glGetMaterialiv(GL_BACK, GL_DIFFUSE, as_integers);
    EXPECT_EQ(as_integers[0], INT32_MAX);
    glGetMaterialiv(GL_FRONT, GL_COLOR_INDEXES, as_integers);
    EXPECT_EQ(as_integers[2], 5);
}

TEST(a_bad_material_call_changes_nothing)
{
    const float bad_shininess[] = {-1, 128.01f, __builtin_nanf("")};

    glMaterialf(GL_FRONT, GL_SHININESS, 128);
    for (int i = 0; i < 3; i++) {
        glMaterialf(GL_FRONT, GL_SHININESS, bad_shininess[i]);
        EXPECT_ERROR(GL_INVALID_VALUE);
    }
    glMaterialf(GL_FRONT, GL_DIFFUSE, 1);
    EXPECT_ERROR(GL_INVALID_ENUM);
    glMaterialf(GL_LEFT, GL_SHININESS, 1);
    EXPECT_ERROR(GL_INVALID_ENUM);
    glColorMaterial(GL_FRONT, GL_SHININESS);
    EXPECT_ERROR(GL_INVALID_ENUM);
    material(GL_FRONT_AND_BACK, GL_DIFFUSE);
    EXPECT_ERROR(GL_INVALID_ENUM);
    material(GL_FRONT, GL_AMBIENT_AND_DIFFUSE);
    EXPECT_ERROR(GL_INVALID_ENUM);

    EXPECT_VALUES(material(GL_FRONT, GL_SHININESS), 128);
}

TEST(a_tracked_material_keeps_the_last_colour_that_it_tracked)
{
    glColor3f(1, 0, 0);
    glEnable(GL_COLOR_MATERIAL);
    EXPECT_VALUES(material(GL_BACK, GL_DIFFUSE), 1, 0, 0, 1);

    glColor3f(0, 1, 0);
    glMaterialfv(GL_FRONT, GL_DIFFUSE, (float[]){1, 1, 1, 1});
    glColorMaterial(GL_FRONT, GL_EMISSION);
    glColor3f(0, 0, 1);
    glDisable(GL_COLOR_MATERIAL);
    glColor3f(1, 1, 0);

    EXPECT_VALUES(material(GL_FRONT, GL_DIFFUSE), 0, 1, 0, 1);
    EXPECT_VALUES(material(GL_FRONT, GL_EMISSION), 0, 0, 1, 1);
    EXPECT_VALUES(material(GL_BACK, GL_EMISSION), 0, 0, 0, 1);
}

TEST(popping_the_lighting_group_undoes_what_was_tracked)
{
    glPushAttrib(GL_LIGHTING_BIT);
    glEnable(GL_COLOR_MATERIAL);
    glColor3f(1, 0, 0);
    glPopAttrib();
    EXPECT_VALUES(material(GL_FRONT, GL_DIFFUSE), 0.8, 0.8, 0.8, 1);

    glPushAttrib(GL_ENABLE_BIT);
    glEnable(GL_COLOR_MATERIAL);
    glColor3f(0, 1, 0);
    glPopAttrib();
    EXPECT_VALUES(material(GL_FRONT, GL_DIFFUSE), 0, 1, 0, 1);
}

TEST(a_material_may_change_between_any_two_vertices)
{
    enum { COUNT = 1500 };

    glEnable(GL_LIGHTING);
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, (float[]){0, 0, 0, 0});
    for (int period = 1; period < COUNT; period *= 6) {
        test_case("every %d vertices", period);
        capture_begin();
        glBegin(GL_POINTS);
        for (int i = 0; i < COUNT; i++) {
            if (i % period == 0)
                glMaterialfv(GL_FRONT, GL_EMISSION, (float[]){(float)(i % 5) / 4, 0, 0, 1});
            glVertex2f(1, 1);
        }
        glEnd();
        const Capture seen = capture_end();

        REQUIRE(seen.vertex_count == COUNT);
        for (int i = 0; i < COUNT; i++)
            REQUIRE(EXPECT_VALUES(seen.vertices[i].colour, (i - i % period) % 5 / 4.0, 0, 0));
    }
}

/* GL 1.5, 2.11.3. */
TEST(rescaling_undoes_a_uniform_scale_but_not_a_normals_own_length)
{
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glEnable(GL_RESCALE_NORMAL);
    glScalef(4, 4, 4);
    glNormal3f(0, 0, 0.5f);
    glRecti(-1, -1, 1, 1);
    EXPECT_GREY(read_pixel(9, 9), 0.2 * 0.2 + 0.8 * 0.5);
}
