/* Pixel transfer modes and maps, in RGBA and in colour index mode (GL 1.5, 3.6.3 and 3.6.5). */
#include "test.h"

#include <math.h>

static void draw_group(GLenum format, GLenum type, const void *group)
{
    glWindowPos2i(0, 0);
    glDrawPixels(1, 1, format, type, group);
}

static void reset_modes(void)
{
    glPopAttrib();
    glPushAttrib(GL_PIXEL_MODE_BIT);
}

TEST(colours_are_scaled_biased_and_then_clamped)
{
    glPushAttrib(GL_PIXEL_MODE_BIT);
    glPixelTransferf(GL_RED_SCALE, 0.25F);
    glPixelTransferf(GL_GREEN_SCALE, -1);
    glPixelTransferf(GL_GREEN_BIAS, 1);
    glPixelTransferf(GL_BLUE_BIAS, 5);
    glPixelTransferf(GL_ALPHA_SCALE, 0.5F);
    draw_group(GL_RGB, GL_FLOAT, (float[]){2, 0.25F, 0});

    /* Reading applies them again. */
    EXPECT_PIXEL(0, 0, 0.125, 0.25, 1, 0.25);
    reset_modes();
    EXPECT_PIXEL(0, 0, 0.5, 0.75, 1, 0.5);
}

TEST(a_colour_map_is_indexed_by_the_rounded_component)
{
    glPixelMapfv(GL_PIXEL_MAP_R_TO_R, 3, (float[]){0.1F, 0.9F, 0.3F});
    glPixelMapusv(GL_PIXEL_MAP_G_TO_G, 2, (GLushort[]){65535, 0});
    glPixelMapuiv(GL_PIXEL_MAP_B_TO_B, 1, (GLuint[]){1U << 31});
    glPixelTransferi(GL_MAP_COLOR, GL_TRUE);
    draw_group(GL_RGBA, GL_FLOAT, (float[]){0.26F, 0.49F, 1, 1});
    glPixelTransferi(GL_MAP_COLOR, GL_FALSE);

    EXPECT_PIXEL(0, 0, 0.9, 1, 0.5, 0);
}

TEST(indices_become_colours_after_the_shift_and_offset)
{
    glPixelMapfv(GL_PIXEL_MAP_I_TO_R, 4, (float[]){0, 0.2F, 0.4F, 0.6F});
    glPixelMapfv(GL_PIXEL_MAP_I_TO_A, 2, (float[]){0, 1});
    glPixelTransferi(GL_INDEX_SHIFT, -4);
    glPixelTransferi(GL_INDEX_OFFSET, 4);
    glPixelTransferf(GL_GREEN_BIAS, 1); /* not for indices */
    draw_group(GL_COLOR_INDEX, GL_UNSIGNED_SHORT, (GLushort[]){0x3f});
    glPixelTransferf(GL_GREEN_BIAS, 0);

    EXPECT_PIXEL(0, 0, 0.6, 0, 0, 1);
}

TEST(depths_are_scaled_and_biased)
{
    glPushAttrib(GL_PIXEL_MODE_BIT);
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_ALWAYS);
    glColor3f(0, 1, 0);
    glPixelTransferf(GL_DEPTH_SCALE, 0.5F);
    glPixelTransferf(GL_DEPTH_BIAS, 0.125F);
    draw_group(GL_DEPTH_COMPONENT, GL_FLOAT, (float[]){0.5F});

    EXPECT_NEAR(read_depth(0, 0), 0.3125, 1e-6);
    reset_modes();
    EXPECT_NEAR(read_depth(0, 0), 0.375, 1e-6);
    EXPECT_PIXEL(0, 0, 0, 1, 0, 1);
}

TEST(stencil_indices_are_shifted_mapped_and_masked)
{
    glPushAttrib(GL_PIXEL_MODE_BIT);
    glPixelMapuiv(GL_PIXEL_MAP_S_TO_S, 4, (GLuint[]){0, 0, 0, 0x1f7});
    glPixelTransferi(GL_INDEX_SHIFT, 1);
    glPixelTransferi(GL_INDEX_OFFSET, -3);
    glPixelTransferi(GL_MAP_STENCIL, GL_TRUE);
    glStencilMask(0x3f);
    draw_group(GL_STENCIL_INDEX, GL_BYTE, (GLbyte[]){-1});

    reset_modes();
    EXPECT_EQ(read_stencil(0, 0), 0x37);
    EXPECT_PIXEL(0, 0, 0, 0, 0, 0);
}

TEST(maps_are_read_back_in_any_type)
{
    GLushort shorts[2];
    GLuint integers[2];
    float floats[2];

    glPixelMapfv(GL_PIXEL_MAP_A_TO_A, 2, (float[]){7, 0.2F});
    glGetPixelMapusv(GL_PIXEL_MAP_A_TO_A, shorts);
    EXPECT_BYTES(shorts, ((GLushort[]){65535, 13107}), sizeof shorts);

    glPixelMapusv(GL_PIXEL_MAP_I_TO_I, 2, (GLushort[]){300, 9});
    glGetPixelMapuiv(GL_PIXEL_MAP_I_TO_I, integers);
    glGetPixelMapfv(GL_PIXEL_MAP_I_TO_I, floats);
    EXPECT_BYTES(integers, ((GLuint[]){300, 9}), sizeof integers);
    EXPECT_BYTES(floats, ((float[]){300, 9}), sizeof floats);
}

TEST(a_map_of_a_bad_size_changes_nothing)
{
    const float values[3] = {0};

    glPixelMapfv(GL_PIXEL_MAP_I_TO_G, 3, values);
    EXPECT_ERROR(GL_INVALID_VALUE);
    glPixelMapfv(GL_PIXEL_MAP_G_TO_G, 0, values);
    EXPECT_ERROR(GL_INVALID_VALUE);
    glPixelMapfv(GL_PIXEL_MAP_G_TO_G, get_integer(GL_MAX_PIXEL_MAP_TABLE) + 1, values);
    EXPECT_ERROR(GL_INVALID_VALUE);
    EXPECT_INTEGERS(GL_PIXEL_MAP_I_TO_G_SIZE, 1);
    EXPECT_INTEGERS(GL_PIXEL_MAP_G_TO_G_SIZE, 1);
}

TEST(numbers_that_are_none_give_a_clamped_colour)
{
    glPushAttrib(GL_PIXEL_MODE_BIT);
    glPixelTransferi(GL_INDEX_SHIFT, 1 << 30);
    draw_group(GL_STENCIL_INDEX, GL_FLOAT, (float[]){NAN});
    draw_group(GL_RGBA, GL_FLOAT, (float[]){NAN, INFINITY, -INFINITY, 1e30F});

    reset_modes();
    EXPECT_PIXEL(0, 0, 0, 1, 0, 1);
}

TEST_WITH(indices_are_drawn_copied_and_read_through_their_map, .colour_index = true)
{
    glPushAttrib(GL_PIXEL_MODE_BIT);
    draw_group(GL_COLOR_INDEX, GL_UNSIGNED_SHORT, (GLushort[]){0x102});
    EXPECT_EQ(read_index(0, 0), 2);

    glPixelMapusv(GL_PIXEL_MAP_I_TO_I, 4, (GLushort[]){0, 0, 0, 77});
    glPixelTransferi(GL_INDEX_OFFSET, 1);
    glPixelTransferi(GL_MAP_COLOR, GL_TRUE);
    EXPECT_EQ(read_index(0, 0), 77);

    glWindowPos2i(5, 0);
    glCopyPixels(0, 0, 1, 1, GL_COLOR);
    reset_modes();
    EXPECT_EQ(read_index(5, 0), 77);
}

TEST_WITH(an_index_buffer_is_read_as_colours_through_the_maps, .colour_index = true)
{
    draw_group(GL_COLOR_INDEX, GL_BITMAP, (GLubyte[]){0x80});
    glPixelMapfv(GL_PIXEL_MAP_I_TO_B, 2, (float[]){0.2F, 0.6F});

    EXPECT_PIXEL(0, 0, 0, 0, 0.6, 0);
    EXPECT_PIXEL(1, 0, 0, 0, 0.2, 0);
}

TEST_WITH(a_bitmap_has_the_raster_index, .colour_index = true)
{
    glIndexi(9);
    glWindowPos2i(0, 0);
    glBitmap(2, 1, 0, 0, 0, 0, (GLubyte[]){0x40});

    EXPECT_EQ(read_index(0, 0), 0);
    EXPECT_EQ(read_index(1, 0), 9);
}

TEST_WITH(colours_cannot_be_drawn_in_index_mode, .colour_index = true)
{
    draw_group(GL_RGB, GL_UNSIGNED_BYTE, (GLubyte[]){1, 2, 3});
    EXPECT_ERROR(GL_INVALID_OPERATION);
}

TEST_WITH(buffers_that_are_missing_cannot_be_read, .no_depth_or_stencil = true)
{
    GLuint word = 0;

    glReadPixels(0, 0, 1, 1, GL_COLOR_INDEX, GL_UNSIGNED_INT, &word);
    EXPECT_ERROR(GL_INVALID_OPERATION);
    glReadPixels(0, 0, 1, 1, GL_DEPTH_COMPONENT, GL_UNSIGNED_INT, &word);
    EXPECT_ERROR(GL_INVALID_OPERATION);
    glCopyPixels(0, 0, 1, 1, GL_STENCIL);
    EXPECT_ERROR(GL_INVALID_OPERATION);
    draw_group(GL_STENCIL_INDEX, GL_UNSIGNED_INT, &word);
    EXPECT_ERROR(GL_INVALID_OPERATION);
}

TEST(a_map_of_colours_is_read_back_over_the_whole_range_of_an_unsigned_type)
{
    GLushort shorts[2];
    GLuint words[2];

    glPixelMapfv(GL_PIXEL_MAP_R_TO_R, 2, (const GLfloat[]){0.2f, 1});
    glGetPixelMapusv(GL_PIXEL_MAP_R_TO_R, shorts);
    glGetPixelMapuiv(GL_PIXEL_MAP_R_TO_R, words);
    EXPECT_EQ(shorts[0], 0xffff / 5);
    EXPECT_EQ(shorts[1], 0xffff);
    EXPECT_EQ(words[1], 0xffffffff);
}
