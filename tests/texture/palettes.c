/* GL_EXT_paletted_texture and GL_EXT_shared_texture_palette. */
#include "texturing.h"

/* The registry lists these under other extensions. */
enum { FORMAT = 0x80d8, WIDTH = 0x80d9, INTENSITY_SIZE = 0x80df };

static const GLubyte colours[4][4] = {
    {255, 0, 0, 255}, {0, 255, 0, 51}, {0, 0, 255, 255}, {255, 255, 0, 0}};

static void define_indices(GLenum internal_format, GLushort left, GLushort right)
{
    use_filters(GL_LINEAR, GL_LINEAR);
    glTexImage2D(GL_TEXTURE_2D, 0, (GLint)internal_format, 2, 1, 0, GL_COLOR_INDEX,
                 GL_UNSIGNED_SHORT, (GLushort[]){left, right});
}

static void define_palette(GLenum target, GLenum internal_format)
{
    glColorTableEXT(target, internal_format, 4, GL_RGBA, GL_UNSIGNED_BYTE, colours);
}

static void change_palette(GLenum target, int start, int count, GLenum format, const void *bytes)
{
    typedef void(GLAD_API_PTR * ColorSubTable)(GLenum, GLsizei, GLsizei, GLenum, GLenum,
                                               const void *);
    ColorSubTable color_sub_table = (ColorSubTable)test_function("glColorSubTableEXT");

    REQUIRE(color_sub_table);
    color_sub_table(target, start, count, format, GL_UNSIGNED_BYTE, bytes);
}

static int palette_parameter(GLenum target, GLenum name)
{
    GLint value = -1;

    glGetColorTableParameterivEXT(target, name, &value);
    return value;
}

TEST(indices_are_looked_up_before_they_are_filtered)
{
    define_indices(GL_COLOR_INDEX8_EXT, 1, 3);
    EXPECT_RGBA(sample_at(0.25F, 0.5F), 1, 1, 1, 1);

    define_palette(GL_TEXTURE_2D, GL_RGBA8);
    EXPECT_RGBA(sample_at(0.25F, 0.5F), 0, 1, 0, 0.2);
    EXPECT_RGBA(sample_at(0.5F, 0.5F), 0.5, 1, 0, 0.1);
}

TEST(an_index_is_cut_to_its_format_and_then_to_the_palette)
{
    GLushort stored[2];

    define_palette(GL_TEXTURE_2D, GL_RGBA8);
    define_indices(GL_COLOR_INDEX12_EXT, 0xf106, 0);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_COLOR_INDEX, GL_UNSIGNED_SHORT, stored);
    EXPECT_EQ(stored[0], 0x106);
    EXPECT_EQ(level_parameter(GL_TEXTURE_2D, 0, GL_TEXTURE_INDEX_SIZE_EXT), 12);
    EXPECT_RGBA(first_texel(GL_TEXTURE_2D, 0), 0, 0, 1, 1);

    define_indices(GL_COLOR_INDEX1_EXT, 3, 0);
    EXPECT_RGBA(sample_at(0.25F, 0.5F), 0, 1, 0, 0.2);
}

TEST(the_environment_sees_the_base_format_of_the_palette)
{
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_REPLACE);
    glColor4f(0.4F, 0.4F, 0.4F, 0.6F);
    define_indices(GL_COLOR_INDEX8_EXT, 1, 1);

    define_palette(GL_TEXTURE_2D, GL_RGB);
    EXPECT_RGBA(sample_at(0, 0), 0, 1, 0, 0.6);
    define_palette(GL_TEXTURE_2D, GL_ALPHA);
    EXPECT_RGBA(sample_at(0, 0), 0.4, 0.4, 0.4, 0.2);
}

TEST(changes_to_a_palette_or_to_indices_reach_later_drawing_only)
{
    define_indices(GL_COLOR_INDEX8_EXT, 3, 3);
    define_palette(GL_TEXTURE_2D, GL_RGB);
    draw_sample_at_pixel(0, 0.25F, 0);
    change_palette(GL_TEXTURE_2D, 3, 4, GL_RGBA, colours);
    draw_sample_at_pixel(1, 0.25F, 0);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_COLOR_INDEX, GL_BYTE, (GLbyte[]){2});
    draw_sample_at_pixel(2, 0.25F, 0);

    EXPECT_PIXEL(0, 0, 1, 1, 0, 1);
    EXPECT_PIXEL(1, 0, 1, 0, 0, 1);
    EXPECT_PIXEL(2, 0, 0, 0, 1, 1);
}

TEST(the_shared_palette_stands_in_while_it_is_enabled)
{
    define_indices(GL_COLOR_INDEX8_EXT, 0, 0);
    define_palette(GL_TEXTURE_2D, GL_RGB);
    glColorTableEXT(GL_SHARED_TEXTURE_PALETTE_EXT, GL_RGB, 1, GL_RGB, GL_UNSIGNED_BYTE, colours[2]);
    EXPECT_RGB(sample_at(0, 0), 1, 0, 0);

    glEnable(GL_SHARED_TEXTURE_PALETTE_EXT);
    EXPECT_RGB(sample_at(0, 0), 0, 0, 1);
    change_palette(GL_SHARED_TEXTURE_PALETTE_EXT, 0, 1, GL_RGB, colours[1]);
    EXPECT_RGB(sample_at(0, 0), 0, 1, 0);
    glDisable(GL_SHARED_TEXTURE_PALETTE_EXT);
    EXPECT_RGB(sample_at(0, 0), 1, 0, 0);
}

TEST(generated_levels_of_indices_share_the_palette)
{
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    define_indices(GL_COLOR_INDEX4_EXT, 2, 2);
    define_palette(GL_TEXTURE_2D, GL_RGB);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_BASE_LEVEL, 1);
    EXPECT_RGB(sample_at(0, 0), 0, 0, 1);
}

TEST(a_palette_from_a_list_is_read_back_with_its_parameters)
{
    GLubyte read[4][4];

    EXPECT_EQ(palette_parameter(GL_TEXTURE_CUBE_MAP, FORMAT), GL_RGBA);
    glNewList(1, GL_COMPILE);
    define_palette(GL_TEXTURE_CUBE_MAP, GL_RGBA4);
    define_palette(GL_PROXY_TEXTURE_1D, GL_INTENSITY);
    glEndList();
    EXPECT_EQ(palette_parameter(GL_TEXTURE_CUBE_MAP, WIDTH), 0);
    EXPECT_EQ(palette_parameter(GL_PROXY_TEXTURE_1D, INTENSITY_SIZE), 8);

    glCallList(1);
    glGetColorTableEXT(GL_TEXTURE_CUBE_MAP, GL_RGBA, GL_UNSIGNED_BYTE, read);
    EXPECT_BYTES(read, colours, sizeof read);
    EXPECT_EQ(palette_parameter(GL_TEXTURE_CUBE_MAP, FORMAT), GL_RGBA4);

    glColorTableEXT(GL_PROXY_TEXTURE_1D, GL_RGB, 1 << 30, GL_RGB, GL_BYTE, NULL);
    EXPECT_EQ(palette_parameter(GL_PROXY_TEXTURE_1D, WIDTH), 0);
}

TEST(paletted_textures_take_nothing_but_indices)
{
    define_indices(GL_COLOR_INDEX8_EXT, 0, 0);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, colours);
    EXPECT_ERROR(GL_INVALID_OPERATION);
    glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 0, 0, 1, 1);
    EXPECT_ERROR(GL_INVALID_OPERATION);
    glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_COLOR_INDEX8_EXT, 0, 0, 1, 1, 0);
    EXPECT_ERROR(GL_INVALID_ENUM);
    glColorTableEXT(GL_TEXTURE_2D, GL_RGB, 3, GL_RGB, GL_UNSIGNED_BYTE, colours);
    EXPECT_ERROR(GL_INVALID_VALUE);
    define_palette(GL_TEXTURE_RECTANGLE_ARB, GL_RGB);
    EXPECT_ERROR(GL_INVALID_ENUM);
}
