/* Primitives take effect in order (GL 1.5, 2.1), however the tiles put off or skip their work. */
#include "test.h"

enum { HALF = TEST_SIZE / 2 };

/* White, with an alpha of 0 on the left and 1 on the right. */
static void use_half_clear_texture(void)
{
    static const GLubyte texels[] = {255, 0, 255, 255};

    glTexImage2D(GL_TEXTURE_2D, 0, GL_LUMINANCE_ALPHA, 2, 1, 0, GL_LUMINANCE_ALPHA,
                 GL_UNSIGNED_BYTE, texels);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    glEnable(GL_TEXTURE_2D);
    use_window_coordinates();
}

static void draw_layer(int height, float z)
{
    glBegin(GL_TRIANGLE_STRIP);
    for (int corner = 0; corner < 4; corner++) {
        glTexCoord1i(corner & 1);
        glVertex3f((float)((corner & 1) * TEST_SIZE), (float)((corner >> 1) * height), z);
    }
    glEnd();
}

TEST(layers_add_up_from_the_last_one_that_replaced_them)
{
    use_half_clear_texture();
    glBlendFunc(GL_ONE, GL_ONE);

    for (int layer = 0; layer < 150; layer++) {
        glDisable(GL_BLEND);
        glColor3ub(0, 100, 0);
        draw_layer(layer == 120 ? HALF : 1, 0);
        glEnable(GL_BLEND);
        glColor3ub(1, 0, 0);
        draw_layer(TEST_SIZE, 0);
    }
    EXPECT_AREA(HALF, 1, HALF, HALF - 1, 30 / 255.0, 100 / 255.0, 0, 1);
    EXPECT_AREA(HALF, HALF, HALF, HALF, 150 / 255.0, 0, 0, 1);
}

TEST(a_blended_layer_hides_only_where_it_is_opaque)
{
    use_half_clear_texture();
    glColor3f(0, 0, 1);
    draw_layer(TEST_SIZE, 0);

    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    for (int layer = 1; layer <= 60; layer++) {
        glColor3f((float)layer / 100, 0, 0);
        draw_layer(TEST_SIZE, 0);
    }
    EXPECT_AREA(0, 0, HALF, TEST_SIZE, 0, 0, 1, 0);
    EXPECT_AREA(HALF, 0, HALF, TEST_SIZE, 0.6, 0, 0, 1);
}

TEST(an_alpha_tested_layer_hides_only_where_it_passes)
{
    use_half_clear_texture();
    glColor3f(0, 0, 1);
    draw_layer(TEST_SIZE, 0);

    glEnable(GL_ALPHA_TEST);
    glAlphaFunc(GL_LESS, 0.5f);
    glColor3f(1, 0, 0);
    draw_layer(TEST_SIZE, 0);
    EXPECT_AREA(0, 0, HALF, TEST_SIZE, 1, 0, 0, 0);
    EXPECT_AREA(HALF, 0, HALF, TEST_SIZE, 0, 0, 1, 1);
}

TEST(of_tiny_triangles_at_one_depth_less_keeps_the_first_and_less_or_equal_the_last)
{
    use_window_coordinates();
    glEnable(GL_DEPTH_TEST);

    for (int keeps_last = 0; keeps_last < 2; keeps_last++) {
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        glDepthFunc(keeps_last ? GL_LEQUAL : GL_LESS);

        /* They begin in different places, so the pixel comes at a different turn in each. */
        glBegin(GL_TRIANGLES);
        for (int i = 0; i < 16; i++) {
            glColor3f((float)i / 15, 1, 0);
            glVertex2i(12, 12);
            glVertex2i(9 - i % 3, 12);
            glVertex2i(12, 6 + i % 4);
        }
        glEnd();
        EXPECT_PIXEL(11, 11, keeps_last, 1, 0, 1);
    }
}

TEST(a_shadow_volume_counts_either_its_hidden_or_its_visible_pixels)
{
    use_window_coordinates();
    glEnable(GL_DEPTH_TEST);
    glClear(GL_DEPTH_BUFFER_BIT);
    draw_layer(HALF, -0.5f);

    glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
    glDepthMask(GL_FALSE);
    glEnable(GL_STENCIL_TEST);
    glStencilOp(GL_KEEP, GL_INCR, GL_KEEP);
    draw_layer(TEST_SIZE, 0);
    draw_layer(TEST_SIZE, -0.5f);
    EXPECT_EQ(read_stencil(5, HALF - 1), 2);
    EXPECT_EQ(read_stencil(5, HALF), 0);

    glStencilOp(GL_KEEP, GL_KEEP, GL_DECR_WRAP);
    draw_layer(TEST_SIZE, 0);
    EXPECT_EQ(read_stencil(5, HALF - 1), 2);
    EXPECT_EQ(read_stencil(5, HALF), 255);
}
