/* Specifying, copying and reading texture images (GL 1.5, 3.8.1, 3.8.2 and 6.1.4). */
#include "texturing.h"

#include <limits.h>

static void define_texel(GLenum internal_format)
{
    glTexImage2D(GL_TEXTURE_2D, 0, (GLint)internal_format, 1, 1, 0, GL_RGBA, GL_FLOAT,
                 (float[]){0.2F, 0.4F, 0.6F, 0.8F});
}

TEST(each_base_format_keeps_its_components_and_replaces_only_those)
{
    static const struct {
        GLenum format;
        Colour read, replaced;
    } cases[] = {
        {GL_ALPHA8, {0, 0, 0, 0.8}, {1, 1, 1, 0.8}},
        {1, {0.2, 0, 0, 1}, {0.2, 0.2, 0.2, 0.5}},
        {GL_LUMINANCE12_ALPHA4, {0.2, 0, 0, 0.8}, {0.2, 0.2, 0.2, 0.8}},
        {GL_COMPRESSED_INTENSITY, {0.2, 0, 0, 1}, {0.2, 0.2, 0.2, 0.2}},
        {GL_RGB5, {0.2, 0.4, 0.6, 1}, {0.2, 0.4, 0.6, 0.5}},
        {GL_RGBA16, {0.2, 0.4, 0.6, 0.8}, {0.2, 0.4, 0.6, 0.8}},
    };

    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_REPLACE);
    glColor4f(1, 1, 1, 0.5F);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Colour read = cases[i].read;
        Colour drawn = cases[i].replaced;

        test_case("format 0x%04x", cases[i].format);
        define_texel(cases[i].format);
        EXPECT_RGBA(first_texel(GL_TEXTURE_2D, 0), read.r, read.g, read.b, read.a);
        EXPECT_RGBA(sample_at(0.5F, 0.5F), drawn.r, drawn.g, drawn.b, drawn.a);
    }
}

TEST(a_level_reports_its_format_and_the_sizes_of_its_components)
{
    EXPECT_EQ(level_parameter(GL_TEXTURE_2D, 0, GL_TEXTURE_INTERNAL_FORMAT), 1);
    EXPECT_EQ(level_parameter(GL_TEXTURE_2D, 0, GL_TEXTURE_WIDTH), 0);

    define_texel(GL_LUMINANCE4_ALPHA4);
    EXPECT_EQ(level_parameter(GL_TEXTURE_2D, 0, GL_TEXTURE_INTERNAL_FORMAT), GL_LUMINANCE4_ALPHA4);
    EXPECT_EQ(level_parameter(GL_TEXTURE_2D, 0, GL_TEXTURE_LUMINANCE_SIZE), 8);
    EXPECT_EQ(level_parameter(GL_TEXTURE_2D, 0, GL_TEXTURE_ALPHA_SIZE), 8);
    EXPECT_EQ(level_parameter(GL_TEXTURE_2D, 0, GL_TEXTURE_RED_SIZE), 0);
    EXPECT_EQ(level_parameter(GL_TEXTURE_2D, 0, GL_TEXTURE_DEPTH_SIZE), 0);
}

TEST(a_volume_with_a_border_is_changed_in_part_and_read_whole)
{
    GLubyte texels[4][3][4];
    GLubyte read[4][3][4];

    for (size_t i = 0; i < sizeof texels; i++)
        ((GLubyte *)texels)[i] = (GLubyte)i;
    glTexImage3D(GL_TEXTURE_3D, 0, GL_ALPHA, 4, 3, 4, 1, GL_ALPHA, GL_UNSIGNED_BYTE, texels);
    EXPECT_EQ(level_parameter(GL_TEXTURE_3D, 0, GL_TEXTURE_DEPTH), 4);

    glPixelStorei(GL_UNPACK_IMAGE_HEIGHT, 3);
    glPixelStorei(GL_UNPACK_SKIP_IMAGES, 1);
    glTexSubImage3D(GL_TEXTURE_3D, 0, -1, 1, 1, 1, 1, 2, GL_ALPHA, GL_UNSIGNED_BYTE, texels);
    GLubyte first = texels[1][0][0];
    GLubyte second = texels[2][0][0];
    texels[2][2][0] = first;
    texels[3][2][0] = second;

    glGetTexImage(GL_TEXTURE_3D, 0, GL_ALPHA, GL_UNSIGNED_BYTE, read);
    EXPECT_BYTES(read, texels, sizeof read);
}

TEST(a_sub_image_must_lie_within_its_image)
{
    const GLubyte texel[4] = {0};

    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, texel);
    EXPECT_ERROR(GL_INVALID_OPERATION);

    define_solid_level(0, 4, 4, 0xff0000);
    glTexSubImage2D(GL_TEXTURE_2D, 0, -1, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, texel);
    EXPECT_ERROR(GL_INVALID_VALUE);
    glTexSubImage2D(GL_TEXTURE_2D, 0, INT_MAX, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, texel);
    EXPECT_ERROR(GL_INVALID_VALUE);
    glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 1, 0, 0, 1, INT_MAX);
    EXPECT_ERROR(GL_INVALID_VALUE);
    EXPECT_RGB(first_texel(GL_TEXTURE_2D, 0), 1, 0, 0);
}

TEST(an_image_past_the_limit_is_refused_at_once_even_in_a_list)
{
    const GLubyte texel[4] = {0};
    int limit = get_integer(GL_MAX_TEXTURE_SIZE);

    EXPECT(limit >= 8192);
    define_solid_level(0, 1, 1, 0x00ff00);
    glNewList(1, GL_COMPILE);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, INT_MAX, INT_MAX, 0, GL_RGBA, GL_UNSIGNED_BYTE, texel);
    glEndList();
    EXPECT_NO_ERROR();

    glCallList(1);
    EXPECT_ERROR(GL_INVALID_VALUE);
    glTexImage2D(GL_TEXTURE_2D, 1, GL_RGBA, limit, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    EXPECT_ERROR(GL_INVALID_VALUE);
    glTexImage1D(GL_TEXTURE_1D, 0, GL_RGBA, INT_MIN, 1, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    EXPECT_ERROR(GL_INVALID_VALUE);
    EXPECT_RGB(first_texel(GL_TEXTURE_2D, 0), 0, 1, 0);
}

TEST(a_proxy_answers_at_once_and_has_no_size_if_it_refuses)
{
    glNewList(1, GL_COMPILE);
    glTexImage2D(GL_PROXY_TEXTURE_CUBE_MAP, 1, GL_RGB, 66, 66, 1, GL_RGB, GL_BYTE, NULL);
    glEndList();
    EXPECT_EQ(level_parameter(GL_PROXY_TEXTURE_CUBE_MAP, 1, GL_TEXTURE_WIDTH), 66);
    EXPECT_EQ(level_parameter(GL_PROXY_TEXTURE_CUBE_MAP, 1, GL_TEXTURE_BLUE_SIZE), 8);

    glTexImage2D(GL_PROXY_TEXTURE_CUBE_MAP, 1, GL_RGB, INT_MAX, INT_MAX, 0, GL_RGB, GL_BYTE, NULL);
    EXPECT_EQ(level_parameter(GL_PROXY_TEXTURE_CUBE_MAP, 1, GL_TEXTURE_WIDTH), 0);
    EXPECT_EQ(level_parameter(GL_PROXY_TEXTURE_CUBE_MAP, 1, GL_TEXTURE_BLUE_SIZE), 0);
    EXPECT_EQ(level_parameter(GL_PROXY_TEXTURE_CUBE_MAP, 1, GL_TEXTURE_INTERNAL_FORMAT), 0);
}

TEST(an_image_without_pixels_is_black)
{
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 8, 8, 0, GL_RGB, GL_UNSIGNED_BYTE, NULL);
    EXPECT_RGBA(first_texel(GL_TEXTURE_2D, 0), 0, 0, 0, 1);
}

TEST(a_copy_takes_the_transfer_modes_and_a_read_does_not)
{
    glClearColor(0.2F, 0.4F, 0.6F, 0.8F);
    glClear(GL_COLOR_BUFFER_BIT);
    glPixelTransferf(GL_RED_SCALE, 2);
    glCopyTexImage1D(GL_TEXTURE_1D, 0, GL_LUMINANCE_ALPHA, 3, 3, 4, 0);
    EXPECT_RGBA(first_texel(GL_TEXTURE_1D, 0), 0.4, 0, 0, 0.8);
}

TEST(depths_are_copied_to_a_depth_texture)
{
    float depth = 0;

    glClearDepth(0.25);
    glClear(GL_DEPTH_BUFFER_BIT);
    glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT, 0, 0, 1, 1, 0);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT, GL_FLOAT, &depth);
    EXPECT_NEAR(depth, 0.25, 1e-6);
    EXPECT_GREY(sample_at(0, 0), 0.25);

    glGetTexImage(GL_TEXTURE_2D, 0, GL_RED, GL_FLOAT, &depth);
    EXPECT_ERROR(GL_INVALID_OPERATION);
}

TEST(queued_drawing_keeps_the_texels_that_it_was_given)
{
    static const int sides[] = {2, 1024};

    use_filters(GL_NEAREST, GL_NEAREST);
    for (size_t i = 0; i < COUNT_OF(sides); i++) {
        test_case("%d texels square", sides[i]);
        define_solid_level(0, sides[i], sides[i], 0xff0000);
        draw_sample_at_pixel(0, 0, 0);
        glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_GREEN, GL_FLOAT, (float[]){1});
        draw_sample_at_pixel(1, 0, 0);
        draw_sample_at_pixel(2, 0.75F, 0.75F);
        define_solid_level(0, sides[i], sides[i], 0x0000ff);
        draw_sample_at_pixel(3, 0, 0);

        EXPECT_PIXEL(0, 0, 1, 0, 0, 1);
        EXPECT_PIXEL(1, 0, 0, 1, 0, 1);
        EXPECT_PIXEL(2, 0, 1, 0, 0, 1);
        EXPECT_PIXEL(3, 0, 0, 0, 1, 1);
    }
}

TEST(a_filter_that_wraps_sees_a_change_to_the_first_texel)
{
    use_filters(GL_LINEAR, GL_LINEAR);
    define_solid_level(0, 2, 2, 0);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_LUMINANCE, GL_FLOAT, (float[]){1});
    EXPECT_GREY(sample_at(1, 1), 0.25);
}

TEST(each_frame_of_a_stream_of_large_images_is_drawn_with_its_own_texels)
{
    enum { FRAMES = 12, SIDE = 1024 };

    for (int i = 0; i < FRAMES; i++) {
        glBindTexture(GL_TEXTURE_2D, 1);
        use_filters(GL_LINEAR, GL_LINEAR);
        define_solid_level(0, SIDE, SIDE, (uint32_t)i * 20);
        draw_sample_at_pixel(i, 0, 0);
        if (i % 3 == 0)
            glDeleteTextures(1, (GLuint[]){1});
    }
    for (int i = 0; i < FRAMES; i++)
        EXPECT_PIXEL(i, 0, 0, 0, i * 20 / 255.0, 1);

    /* The memory of those frames never shows in an image that is given no pixels. */
    glBindTexture(GL_TEXTURE_2D, 2);
    use_filters(GL_LINEAR, GL_LINEAR);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, SIDE, SIDE, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    EXPECT_RGBA(sample_at(0, 0), 0, 0, 0, 0);
}
