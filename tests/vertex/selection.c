#include "test.h"

static GLuint records[32];

static void begin_selection(GLsizei size)
{
    glSelectBuffer(size, records);
    glRenderMode(GL_SELECT);
}

static void line(float x, float first_z, float second_z)
{
    glBegin(GL_LINES);
    glVertex3f(x, 0, first_z);
    glVertex3f(x, 0.5f, second_z);
    glEnd();
}

#define EXPECT_DEPTH(value, depth) EXPECT_NEAR((value) / 4294967295.0, depth, 1e-6)

TEST(a_hit_record_has_the_names_and_the_clipped_depths)
{
    begin_selection(32);
    line(0, 0, 0.5f);
    glPushName(7);
    line(2, 0, 0);
    glPushName(8);
    glLoadName(9);
    line(0, -0.5f, 0);
    line(0, 0, 3);

    REQUIRE(EXPECT_EQ(glRenderMode(GL_RENDER), 2));
    EXPECT_EQ(records[0], 0);
    EXPECT_DEPTH(records[1], 0.5);
    EXPECT_DEPTH(records[2], 0.75);
    EXPECT_EQ(records[3], 2);
    EXPECT_DEPTH(records[4], 0.25);
    EXPECT_DEPTH(records[5], 1);
    EXPECT_EQ(records[6], 7);
    EXPECT_EQ(records[7], 9);
    EXPECT_INTEGERS(GL_NAME_STACK_DEPTH, 0);
    EXPECT_EQ(count_lit_pixels(), 0);
}

TEST(a_polygon_is_hit_in_any_mode_unless_it_is_culled)
{
    glPolygonMode(GL_FRONT_AND_BACK, GL_POINT);
    glEnable(GL_CULL_FACE);
    begin_selection(32);
    glRectf(-5, -5, 5, 5);
    EXPECT_EQ(glRenderMode(GL_SELECT), 1);
    glRectf(5, -5, -5, 5);
    EXPECT_EQ(glRenderMode(GL_RENDER), 0);

    glRectf(-0.5f, -0.5f, 0.5f, 0.5f);
    EXPECT_EQ(count_lit_pixels(), 4);
}

TEST(a_valid_raster_position_is_a_hit)
{
    begin_selection(32);
    glRasterPos2f(2, 0);
    EXPECT_EQ(glRenderMode(GL_SELECT), 0);
    glRasterPos3f(0, 0, -1);
    glWindowPos3f(-100, 0, 1);
    EXPECT_EQ(glRenderMode(GL_RENDER), 1);
    EXPECT_EQ(records[1], 0);
    EXPECT_EQ(records[2], UINT32_MAX);
}

TEST(selection_writes_what_fits_and_then_overflows)
{
    records[4] = 99;
    begin_selection(4);
    glPushName(1);
    glPushName(2);
    line(0, 0, 0);
    EXPECT_EQ(glRenderMode(GL_SELECT), -1);
    EXPECT_EQ(records[3], 1);
    EXPECT_EQ(records[4], 99);

    line(0, 0, 0);
    EXPECT_EQ(glRenderMode(GL_RENDER), 1);
}

TEST(the_name_stack_has_limits_and_works_only_while_selecting)
{
    const int limit = get_integer(GL_MAX_NAME_STACK_DEPTH);

    glPopName();
    glPushName(1);
    EXPECT_INTEGERS(GL_NAME_STACK_DEPTH, 0);
    EXPECT_NO_ERROR();

    begin_selection(32);
    glPopName();
    EXPECT_ERROR(GL_STACK_UNDERFLOW);
    glLoadName(1);
    EXPECT_ERROR(GL_INVALID_OPERATION);
    for (int i = 0; i <= limit; i++)
        glPushName(1);
    EXPECT_ERROR(GL_STACK_OVERFLOW);
    glPopName();
    EXPECT_INTEGERS(GL_NAME_STACK_DEPTH, limit - 1);
    glInitNames();
    EXPECT_INTEGERS(GL_NAME_STACK_DEPTH, 0);
    EXPECT(limit >= 64);
}

TEST(a_point_is_hit_only_if_its_centre_is_in_view)
{
    GLuint records[8] = {0};

    glSelectBuffer(8, records);
    glPointSize(32);
    for (int x = 9; x <= 11; x += 2) {
        glRenderMode(GL_SELECT);
        glBegin(GL_POINTS);
        glVertex3f((float)x / 10, 0, 1);
        glEnd();
        EXPECT_EQ(glRenderMode(GL_RENDER), x < 10);
    }
    EXPECT_EQ(records[1], 0xffffffff);
}
