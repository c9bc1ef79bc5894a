#include "capture.h"

static float values[200];

static void begin_feedback(GLenum type, GLsizei size)
{
    use_window_coordinates();
    glFeedbackBuffer(size, type, values);
    glRenderMode(GL_FEEDBACK);
}

static void send_point(void)
{
    glColor4f(0.25f, 2, 0, 0.5f);
    glIndexf(9.5f);
    glTexCoord3f(5, 6, 7);
    glBegin(GL_POINTS);
    glVertex4f(6, 8, 0, 2);
    glEnd();
}

static GLint feed_back_point(GLenum type)
{
    begin_feedback(type, 200);
    send_point();
    return glRenderMode(GL_RENDER);
}

TEST(each_feedback_type_gives_its_values_and_nothing_is_drawn)
{
    EXPECT_EQ(feed_back_point(GL_2D), 3);
    EXPECT_VALUES(values, GL_POINT_TOKEN, 3, 4);
    EXPECT_EQ(feed_back_point(GL_3D), 4);
    EXPECT_EQ(feed_back_point(GL_3D_COLOR), 8);
    EXPECT_EQ(feed_back_point(GL_3D_COLOR_TEXTURE), 12);
    EXPECT_VALUES(values, GL_POINT_TOKEN, 3, 4, 0.5, 0.25, 1, 0, 0.5, 5, 6, 7, 1);
    EXPECT_EQ(feed_back_point(GL_4D_COLOR_TEXTURE), 13);
    EXPECT_VALUES(values, GL_POINT_TOKEN, 3, 4, 0.5, 2, 0.25, 1, 0, 0.5, 5, 6, 7, 1);
    EXPECT_EQ(count_lit_pixels(), 0);
}

TEST_WITH(feedback_gives_an_index_in_place_of_a_colour, .colour_index = true)
{
    EXPECT_EQ(feed_back_point(GL_3D_COLOR_TEXTURE), 9);
    EXPECT_VALUES(values, GL_POINT_TOKEN, 3, 4, 0.5, 9.5, 5, 6, 7, 1);
}

TEST(feedback_keeps_the_order_of_lines_markers_and_pixels)
{
    begin_feedback(GL_2D, 200);
    glEnable(GL_LINE_STIPPLE);
    glBegin(GL_LINE_STRIP);
    glVertex2f(1, 2);
    glVertex2f(3, 4);
    glVertex2f(5, 6);
    glEnd();
    glPassThrough(42);
    glRasterPos2f(7, 8);
    glBitmap(0, 0, 0, 0, 2, 0, NULL);
    glDrawPixels(1, 1, GL_RGBA, GL_UNSIGNED_BYTE, "abcd");
    glCopyPixels(0, 0, 1, 1, GL_COLOR);
    glRasterPos2f(-7, 8);
    glCopyPixels(0, 0, 1, 1, GL_COLOR);

    EXPECT_EQ(glRenderMode(GL_RENDER), 21);
    EXPECT_VALUES(values, GL_LINE_RESET_TOKEN, 1, 2, 3, 4, GL_LINE_TOKEN, 3, 4, 5, 6,
                  GL_PASS_THROUGH_TOKEN, 42, GL_BITMAP_TOKEN, 7, 8, GL_DRAW_PIXEL_TOKEN, 9, 8,
                  GL_COPY_PIXEL_TOKEN, 9, 8);
}

TEST(feedback_comes_after_clipping_and_culling)
{
    capture_begin();
    glEnable(GL_CULL_FACE);
    glRecti(9, 1, 1, 9);
    glBegin(GL_LINES);
    glTexCoord1f(0);
    glVertex2f(32, 5);
    glTexCoord1f(1);
    glVertex2f(96, 5);
    glEnd();
    const Capture seen = capture_end();

    REQUIRE(seen.vertex_count == 2);
    EXPECT_VALUES(&seen.vertices[1].x, 64, 5);
    EXPECT_VALUES(seen.vertices[1].texcoord, 0.5);
}

TEST(feedback_fills_its_array_and_then_overflows)
{
    values[2] = -5;
    begin_feedback(GL_2D, 2);
    send_point();
    EXPECT_EQ(glRenderMode(GL_FEEDBACK), -1);
    EXPECT_VALUES(values, GL_POINT_TOKEN, 3, -5);

    glPassThrough(1);
    EXPECT_EQ(glRenderMode(GL_RENDER), 2);
}

TEST(a_render_mode_needs_a_buffer_that_stays_while_it_lasts)
{
    glRenderMode(GL_FEEDBACK);
    EXPECT_ERROR(GL_INVALID_OPERATION);
    glRenderMode(GL_SELECT);
    EXPECT_ERROR(GL_INVALID_OPERATION);
    glFeedbackBuffer(-1, GL_2D, values);
    EXPECT_ERROR(GL_INVALID_VALUE);
    EXPECT_INTEGERS(GL_RENDER_MODE, GL_RENDER);

    begin_feedback(GL_3D, 10);
    glFeedbackBuffer(20, GL_2D, values);
    EXPECT_ERROR(GL_INVALID_OPERATION);
    EXPECT_INTEGERS(GL_FEEDBACK_BUFFER_SIZE, 10);
    EXPECT_INTEGERS(GL_FEEDBACK_BUFFER_TYPE, GL_3D);
}
