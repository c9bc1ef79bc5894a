/* Completeness and generated mipmaps (GL 1.5, 3.8.8 and 3.8.10). */
#include "texturing.h"

#include <limits.h>

TEST(a_texture_is_used_only_once_its_levels_are_complete)
{
    define_solid_level(0, 4, 2, 0xff0000);
    define_solid_level(1, 2, 1, 0xff0000);
    EXPECT_RGB(sample_at(0, 0), 1, 1, 1);

    glTexImage2D(GL_TEXTURE_2D, 2, GL_RGB, 1, 1, 0, GL_RGB, GL_BYTE, NULL);
    EXPECT_RGB(sample_at(0, 0), 1, 1, 1);
    define_solid_level(2, 2, 1, 0xff0000);
    EXPECT_RGB(sample_at(0, 0), 1, 1, 1);
    define_solid_level(2, 1, 1, 0xff0000);
    EXPECT_RGB(sample_at(0, 0), 1, 0, 0);
}

TEST(only_the_levels_from_base_to_max_must_be_complete)
{
    define_solid_level(2, 8, 8, 0x00ff00);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_BASE_LEVEL, 2);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, 2);
    EXPECT_RGB(sample_at(0, 0), 0, 1, 0);

    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, 1);
    EXPECT_RGB(sample_at(0, 0), 1, 1, 1);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_BASE_LEVEL, INT_MAX);
    glGenerateMipmapEXT(GL_TEXTURE_2D);
    EXPECT_RGB(sample_at(0, 0), 1, 1, 1);
}

TEST(an_incomplete_target_hides_the_targets_beneath_it)
{
    define_solid_level(0, 1, 1, 0xff0000);
    glEnable(GL_TEXTURE_CUBE_MAP);
    EXPECT_RGB(sample_at(0, 0), 1, 1, 1);
    glGenerateMipmapEXT(GL_TEXTURE_CUBE_MAP);
    EXPECT_ERROR(GL_INVALID_OPERATION);
}

TEST(a_generated_texel_is_the_rounded_mean_of_four)
{
    enum { WIDTH = 22, HEIGHT = 4 };
    GLubyte base[HEIGHT][WIDTH * 4];
    GLubyte half[HEIGHT / 2][WIDTH * 2];
    GLubyte means[HEIGHT / 2][WIDTH * 2];

    for (size_t i = 0; i < sizeof base; i++)
        ((GLubyte *)base)[i] = (GLubyte)test_random_int(0, 255);
    for (int y = 0; y < HEIGHT; y += 2) {
        for (int i = 0; i < WIDTH * 2; i++) {
            int x = i / 4 * 8 + i % 4;
            int sum = base[y][x] + base[y][x + 4] + base[y + 1][x] + base[y + 1][x + 4];
            means[y / 2][i] = (GLubyte)((sum + 2) / 4);
        }
    }

    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, WIDTH, HEIGHT, 0, GL_RGBA, GL_UNSIGNED_BYTE, base);
    glGetTexImage(GL_TEXTURE_2D, 1, GL_RGBA, GL_UNSIGNED_BYTE, half);
    EXPECT_BYTES(half, means, sizeof half);
    EXPECT_EQ(level_parameter(GL_TEXTURE_2D, 4, GL_TEXTURE_WIDTH), 1);
    EXPECT_EQ(level_parameter(GL_TEXTURE_2D, 5, GL_TEXTURE_WIDTH), 0);
}

TEST(every_texel_of_an_odd_size_or_a_volume_counts_equally)
{
    glTexImage1D(GL_TEXTURE_1D, 0, GL_ALPHA, 5, 0, GL_ALPHA, GL_FLOAT, (float[5]){[4] = 1});
    glGenerateMipmapEXT(GL_TEXTURE_1D);
    EXPECT_RGBA(first_texel(GL_TEXTURE_1D, 2), 0, 0, 0, 0.2);

    glTexImage3D(GL_TEXTURE_3D, 0, GL_ALPHA, 2, 2, 2, 0, GL_ALPHA, GL_FLOAT, (float[8]){[7] = 1});
    glGenerateMipmapEXT(GL_TEXTURE_3D);
    EXPECT_RGBA(first_texel(GL_TEXTURE_3D, 1), 0, 0, 0, 0.125);
}

TEST(a_generated_level_keeps_the_border_apart)
{
    GLubyte texels[3];

    glTexImage1D(GL_TEXTURE_1D, 0, GL_ALPHA, 4, 1, GL_ALPHA, GL_UNSIGNED_BYTE,
                 (GLubyte[]){200, 10, 20, 100});
    glGenerateMipmapEXT(GL_TEXTURE_1D);
    glGetTexImage(GL_TEXTURE_1D, 1, GL_ALPHA, GL_UNSIGNED_BYTE, texels);
    EXPECT_BYTES(texels, ((GLubyte[]){200, 15, 100}), sizeof texels);
}

TEST(a_change_to_the_base_level_alone_generates_the_others_again)
{
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    define_solid_level(0, 4, 4, 0);
    define_solid_level(1, 2, 2, 0xffffff);
    EXPECT_GREY(first_texel(GL_TEXTURE_2D, 2), 0);

    glTexSubImage2D(GL_TEXTURE_2D, 0, 3, 3, 1, 1, GL_LUMINANCE, GL_FLOAT, (float[]){1});
    EXPECT_GREY(first_texel(GL_TEXTURE_2D, 2), 1 / 16.0);
}
