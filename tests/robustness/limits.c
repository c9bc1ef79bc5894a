/* The largest sizes really work, and the work of one call is bounded. */
#include "test.h"

enum { LARGEST = 8192, THIN = 2 };

static void expect_each_texel_on_its_pixel(int width, int height)
{
    static GLuint texels[LARGEST * THIN], pixels[LARGEST * THIN];

    for (int i = 0; i < LARGEST * THIN; i++)
        texels[i] = test_random();
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, width, height, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_REPLACE);
    glEnable(GL_TEXTURE_2D);
    EXPECT_INTEGERS(GL_VIEWPORT, 0, 0, width, height);

    glBegin(GL_TRIANGLE_STRIP);
    for (int i = 0; i < 4; i++) {
        glTexCoord2i(i % 2, i / 2);
        glVertex2i(i % 2 * 2 - 1, i / 2 * 2 - 1);
    }
    glEnd();

    glReadPixels(0, 0, width, height, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    EXPECT_BYTES(pixels, texels, sizeof texels);
}

TEST_WITH(the_widest_texture_fills_the_widest_viewport, .width = LARGEST, .height = THIN)
{
    expect_each_texel_on_its_pixel(LARGEST, THIN);
}

TEST_WITH(the_highest_texture_fills_the_highest_viewport, .width = THIN, .height = LARGEST)
{
    expect_each_texel_on_its_pixel(THIN, LARGEST);
}

/* List 1 draws a pixel, and each of the others calls the one before it twice. */
static void make_doubling_lists(GLuint count)
{
    glNewList(1, GL_COMPILE);
    glRecti(0, 0, 1, 1);
    glEndList();

    for (GLuint name = 2; name <= count; name++) {
        glNewList(name, GL_COMPILE);
        glCallList(name - 1);
        glCallList(name - 1);
        glEndList();
    }
}

static GLuint samples_drawn_by(GLuint list)
{
    GLuint samples = 0;

    glBeginQuery(GL_SAMPLES_PASSED, 1);
    glCallList(list);
    glEndQuery(GL_SAMPLES_PASSED);
    glGetQueryObjectuiv(1, GL_QUERY_RESULT, &samples);
    return samples;
}

TEST(lists_that_double_without_recursion_end_and_later_ones_run_whole)
{
    use_window_coordinates();
    make_doubling_lists(60);
    glDeleteLists(1, 1);
    glCallList(60);
    EXPECT_ERROR(GL_OUT_OF_MEMORY);

    make_doubling_lists(17);
    EXPECT_EQ(samples_drawn_by(17), 1 << 16);
}
