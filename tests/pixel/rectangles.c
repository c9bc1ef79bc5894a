/* Where glDrawPixels, glBitmap and glCopyPixels put their fragments (GL 1.5, 3.6.4, 3.7, 4.3.3). */
#include "test.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>

/* The group whose zoomed rectangle holds the centre, its left edge included; -1 for none. */
static int covering_group(double centre, double origin, double zoom, int count)
{
    for (int n = 0; n < count; n++) {
        double a = origin + zoom * n;
        double b = origin + zoom * (n + 1);

        if (centre >= fmin(a, b) && centre < fmax(a, b))
            return n;
    }
    return -1;
}

static int count_misplaced(const float origin[2], const float zoom[2], int side)
{
    GLubyte picture[TEST_SIZE][TEST_SIZE][4];
    int wrong = 0;

    glReadPixels(0, 0, TEST_SIZE, TEST_SIZE, GL_RGBA, GL_UNSIGNED_BYTE, picture);
    for (int y = 0; y < TEST_SIZE; y++) {
        for (int x = 0; x < TEST_SIZE; x++) {
            int column = covering_group(x + 0.5, origin[0], zoom[0], side);
            int row = covering_group(y + 0.5, origin[1], zoom[1], side);
            bool covered = column >= 0 && row >= 0;

            wrong += picture[y][x][0] != (covered ? column + 1 : 0) ||
                     picture[y][x][1] != (covered ? row + 1 : 0);
        }
    }
    return wrong;
}

TEST(zoomed_groups_cover_the_centres_inside_their_rectangles)
{
    enum { SIDE = 24 };
    static const float zooms[] = {1, 1, -1, 2, 0.5F, -0.25F, 3.5F, -1.5F, 0};
    GLubyte image[SIDE][SIDE][3] = {0};

    for (int i = 0; i < SIDE * SIDE; i++) {
        image[i / SIDE][i % SIDE][0] = (GLubyte)(i % SIDE + 1);
        image[i / SIDE][i % SIDE][1] = (GLubyte)(i / SIDE + 1);
    }

    for (int i = 0; i < 100; i++) {
        float origin[2] = {test_random_int(-40, 280) / 4.0F, test_random_int(-40, 280) / 4.0F};
        float zoom[2] = {zooms[test_random_int(0, 8)], zooms[test_random_int(0, 8)]};

        test_case("at %g, %g, zoomed by %g, %g", origin[0], origin[1], zoom[0], zoom[1]);
        glClear(GL_COLOR_BUFFER_BIT);
        glWindowPos2fv(origin);
        glPixelZoom(zoom[0], zoom[1]);
        glDrawPixels(SIDE, SIDE, GL_RGB, GL_UNSIGNED_BYTE, image);
        EXPECT_EQ(count_misplaced(origin, zoom, SIDE), 0);
    }
}

TEST(a_huge_zoom_fills_the_window_and_no_more)
{
    const GLubyte white[] = {255};

    glWindowPos2i(0, 0);
    glPixelZoom(NAN, -INFINITY);
    glDrawPixels(1, 1, GL_LUMINANCE, GL_UNSIGNED_BYTE, white);
    EXPECT_EQ(count_lit_pixels(), 0);

    glPixelZoom(1e30F, 1e30F);
    glDrawPixels(1, 1, GL_LUMINANCE, GL_UNSIGNED_BYTE, white);
    EXPECT_EQ(count_lit_pixels(), TEST_SIZE * TEST_SIZE);
}

TEST(a_bitmap_is_placed_by_its_origin_and_moves_the_raster_position)
{
    glColor3f(1, 0, 1);
    glWindowPos2f(10.75F, 20);
    glPixelZoom(2, 2); /* not for bitmaps */
    glBitmap(10, 2, 2, 0.5F, 3, -4, (GLubyte[]){0x80, 0, 0, 0, 0, 0x40});

    EXPECT_PIXEL(8, 19, 1, 0, 1, 1);
    EXPECT_PIXEL(17, 20, 1, 0, 1, 1);
    EXPECT_EQ(count_lit_pixels(), 2);
    EXPECT_FLOATS(GL_CURRENT_RASTER_POSITION, 13.75, 16, 0, 1);

    glBitmap(0, 0, 0, 0, -100, 0, NULL);
    EXPECT_FLOATS(GL_CURRENT_RASTER_POSITION, -86.25, 16, 0, 1);
}

TEST(a_bitmap_may_start_at_any_bit_directly_and_in_a_list)
{
    const GLubyte rows[2][4] = {{0x20, 0x01, 0x80}, {0x40}};

    glPixelStorei(GL_UNPACK_LSB_FIRST, GL_TRUE);
    glPixelStorei(GL_UNPACK_SKIP_PIXELS, 5);
    glWindowPos2i(0, 0);
    glNewList(1, GL_COMPILE_AND_EXECUTE);
    glBitmap(19, 2, 0, 0, 0, 10, rows[0]);
    glEndList();
    glCallList(1);

    for (int y = 0; y <= 10; y += 10) {
        EXPECT_PIXEL(0, y, 1, 1, 1, 1);
        EXPECT_PIXEL(3, y, 1, 1, 1, 1);
        EXPECT_PIXEL(18, y, 1, 1, 1, 1);
        EXPECT_PIXEL(1, y + 1, 1, 1, 1, 1);
    }
    EXPECT_EQ(count_lit_pixels(), 8);
}

TEST(nothing_is_drawn_at_an_invalid_raster_position)
{
    const GLubyte set[] = {0xff};

    glRasterPos2f(-1.01F, 0);
    glBitmap(8, 1, -4, 0, 1, 1, set);
    glDrawPixels(1, 1, GL_LUMINANCE, GL_UNSIGNED_BYTE, set);
    EXPECT_EQ(count_lit_pixels(), 0);
}

TEST(pixels_pass_through_the_fragment_operations)
{
    glClearColor(0, 0, 1, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE);
    glEnable(GL_ALPHA_TEST);
    glAlphaFunc(GL_LESS, 0.9F);
    glWindowPos2i(0, 0);
    glDrawPixels(2, 1, GL_RGBA, GL_UNSIGNED_BYTE, (GLubyte[]){255, 0, 0, 102, 255, 0, 0, 255});

    EXPECT_PIXEL(0, 0, 0.4, 0, 1, 1);
    EXPECT_PIXEL(1, 0, 0, 0, 1, 1);
}

TEST_WITH(a_large_copy_onto_itself_reads_before_it_writes, .width = 1100, .height = 800)
{
    enum { WIDTH = 1100, HEIGHT = 800, SHIFT = 3 };
    GLuint *before = calloc((size_t)2 * WIDTH * HEIGHT, sizeof *before);
    GLuint *after = before + WIDTH * HEIGHT;
    int wrong = 0;

    REQUIRE(before);
    for (int i = 0; i < WIDTH * HEIGHT; i++)
        before[i] = test_random();
    glWindowPos2i(0, 0);
    glDrawPixels(WIDTH, HEIGHT, GL_RGBA, GL_UNSIGNED_BYTE, before);

    /* Mirrored, so that it is also stretched. */
    glWindowPos2i(WIDTH, SHIFT);
    glPixelZoom(-1, 1);
    glCopyPixels(0, 0, WIDTH, HEIGHT, GL_COLOR);
    glReadPixels(0, 0, WIDTH, HEIGHT, GL_RGBA, GL_UNSIGNED_BYTE, after);

    for (int y = SHIFT; y < HEIGHT; y++) {
        for (int x = 0; x < WIDTH; x++)
            wrong += after[y * WIDTH + x] != before[(y - SHIFT) * WIDTH + WIDTH - 1 - x];
    }
    EXPECT_EQ(wrong, 0);
    free(before);
}

TEST(a_copy_from_outside_the_window_keeps_the_rest_in_place)
{
    glWindowPos2i(0, 0);
    glDrawPixels(1, 1, GL_LUMINANCE, GL_UNSIGNED_BYTE, (GLubyte[]){255});
    glWindowPos2i(10, 10);
    glCopyPixels(-2, -3, 4, 4, GL_COLOR);
    glCopyPixels(INT_MAX, INT_MIN, INT_MAX, INT_MAX, GL_COLOR);

    EXPECT_PIXEL(12, 13, 1, 1, 1, 1);
    EXPECT_EQ(count_lit_pixels(), 2);
}
