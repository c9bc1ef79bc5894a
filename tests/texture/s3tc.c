/* GL_EXT_texture_compression_s3tc. */
#include "texturing.h"

#include <stdlib.h>

typedef GLubyte Texels[16][4];

/* Red and blue as the ends, in either order, and the codes 0 to 3 along each row. */
#define RED_THEN_BLUE 0x00, 0xf8, 0x1f, 0x00, 0xe4, 0xe4, 0xe4, 0xe4
#define BLUE_THEN_RED 0x1f, 0x00, 0x00, 0xf8, 0xe4, 0xe4, 0xe4, 0xe4

static void decode(GLenum format, const GLubyte *block, GLsizei size, Texels texels)
{
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, format, 4, 4, 0, size, block);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
}

static Colour as_colour(const GLubyte texel[4])
{
    return (Colour){texel[0] / 255.0, texel[1] / 255.0, texel[2] / 255.0, texel[3] / 255.0};
}

TEST(the_order_of_a_dxt1_blocks_ends_chooses_its_colours)
{
    Texels texels;

    decode(GL_COMPRESSED_RGBA_S3TC_DXT1_EXT, (GLubyte[]){RED_THEN_BLUE}, 8, texels);
    EXPECT_RGBA(as_colour(texels[0]), 1, 0, 0, 1);
    EXPECT_RGBA(as_colour(texels[1]), 0, 0, 1, 1);
    EXPECT_RGBA(as_colour(texels[2]), 2 / 3.0, 0, 1 / 3.0, 1);
    EXPECT_RGBA(as_colour(texels[3]), 1 / 3.0, 0, 2 / 3.0, 1);

    decode(GL_COMPRESSED_RGBA_S3TC_DXT1_EXT, (GLubyte[]){BLUE_THEN_RED}, 8, texels);
    EXPECT_RGBA(as_colour(texels[14]), 0.5, 0, 0.5, 1);
    EXPECT_RGBA(as_colour(texels[15]), 0, 0, 0, 0);
    decode(GL_COMPRESSED_RGB_S3TC_DXT1_EXT, (GLubyte[]){BLUE_THEN_RED}, 8, texels);
    EXPECT_RGBA(as_colour(texels[15]), 0, 0, 0, 1);
}

TEST(dxt3_has_four_bits_of_alpha_and_always_four_colours)
{
    Texels texels;

    decode(GL_COMPRESSED_RGBA_S3TC_DXT3_EXT,
           (GLubyte[]){0x03, 0x90, 0, 0, 0, 0, 0, 0, BLUE_THEN_RED}, 16, texels);
    EXPECT_EQ(level_parameter(GL_TEXTURE_2D, 0, GL_TEXTURE_ALPHA_SIZE), 4);
    EXPECT_RGBA(as_colour(texels[0]), 0, 0, 1, 3 / 15.0);
    EXPECT_RGBA(as_colour(texels[3]), 2 / 3.0, 0, 1 / 3.0, 9 / 15.0);
}

TEST(the_order_of_a_dxt5_blocks_alphas_chooses_their_steps)
{
    /* The codes 0 to 7, twice. */
    GLubyte block[] = {210, 70, 0x88, 0xc6, 0xfa, 0x88, 0xc6, 0xfa, RED_THEN_BLUE};
    const int alphas[2][8] = {{210, 70, 190, 170, 150, 130, 110, 90},
                              {70, 210, 98, 126, 154, 182, 0, 255}};
    Texels texels;

    for (int order = 0; order < 2; order++) {
        block[0] = (GLubyte)alphas[order][0];
        block[1] = (GLubyte)alphas[order][1];
        decode(GL_COMPRESSED_RGBA_S3TC_DXT5_EXT, block, sizeof block, texels);
        for (int i = 0; i < 16; i++)
            EXPECT_EQ(texels[i][3], alphas[order][i % 8]);
    }
}

TEST(compression_keeps_a_gradient_and_its_blocks_give_the_same_image_again)
{
    enum { WIDTH = 7, HEIGHT = 5, BLOCKS = 4 };
    GLubyte image[HEIGHT * WIDTH * 4];
    GLubyte decoded[2][sizeof image];
    GLubyte blocks[BLOCKS * 16];

    for (GLenum format = GL_COMPRESSED_RGB_S3TC_DXT1_EXT;
         format <= GL_COMPRESSED_RGBA_S3TC_DXT5_EXT; format++) {
        bool has_alpha = format >= GL_COMPRESSED_RGBA_S3TC_DXT3_EXT;
        int size = BLOCKS * (has_alpha ? 16 : 8);
        int worst = 0;

        for (int i = 0; i < WIDTH * HEIGHT; i++) {
            int step = i % WIDTH * 30;
            const int texel[] = {step, 255 - step, 90, has_alpha ? i * 7 : 255};

            for (int c = 0; c < 4; c++)
                image[4 * i + c] = (GLubyte)texel[c];
        }

        test_case("format 0x%04x", format);
        glTexImage2D(GL_TEXTURE_2D, 0, (GLint)format, WIDTH, HEIGHT, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                     image);
        EXPECT_EQ(level_parameter(GL_TEXTURE_2D, 0, GL_TEXTURE_COMPRESSED_IMAGE_SIZE), size);
        glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, decoded[0]);
        for (size_t i = 0; i < sizeof image; i++)
            worst = abs(decoded[0][i] - image[i]) > worst ? abs(decoded[0][i] - image[i]) : worst;
        /* Half of the widest step between a block's four colours, and half a step of five bits. */
        EXPECT(worst <= 90 / 6 + 4);

        glGetCompressedTexImage(GL_TEXTURE_2D, 0, blocks);
        glCompressedTexImage2D(GL_TEXTURE_2D, 1, format, WIDTH, HEIGHT, 0, size, blocks);
        glGetTexImage(GL_TEXTURE_2D, 1, GL_RGBA, GL_UNSIGNED_BYTE, decoded[1]);
        EXPECT_BYTES(decoded[1], decoded[0], sizeof image);
    }
}

TEST(compression_to_dxt1_keeps_holes)
{
    GLubyte read[2][4];

    glTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_RGBA_S3TC_DXT1_EXT, 2, 1, 0, GL_RGBA, GL_FLOAT,
                 (float[]){1, 0, 1, 0.4F, 0, 1, 0, 0.6F});
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, read);
    EXPECT_BYTES(read, ((GLubyte[]){0, 0, 0, 0, 0, 255, 0, 255}), sizeof read);
}

TEST(a_compressed_sub_image_from_a_list_replaces_whole_blocks)
{
    const GLenum format = GL_COMPRESSED_RGB_S3TC_DXT1_EXT;
    const GLubyte block[] = {RED_THEN_BLUE};

    use_filters(GL_NEAREST, GL_NEAREST);
    glNewList(1, GL_COMPILE);
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, format, 6, 4, 0, 16, NULL);
    glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 4, 0, 2, 4, format, sizeof block, block);
    glEndList();
    glCallList(1);
    EXPECT_RGB(sample_at(3.5F / 6, 0), 0, 0, 0);
    EXPECT_RGB(sample_at(5.5F / 6, 0), 0, 0, 1);

    glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 2, 4, format, sizeof block, block);
    EXPECT_ERROR(GL_INVALID_OPERATION);
}

TEST(a_short_compressed_image_is_refused_and_never_read)
{
    const GLenum format = GL_COMPRESSED_RGB_S3TC_DXT1_EXT;
    const GLubyte block[] = {RED_THEN_BLUE};

    glCompressedTexImage2D(GL_TEXTURE_2D, 0, format, 8, 8, 0, 32, NULL);
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, format, 64, 64, 0, sizeof block, block);
    EXPECT_ERROR(GL_INVALID_VALUE);
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, format, 4, 4, 0, -8, block);
    EXPECT_ERROR(GL_INVALID_VALUE);

    glNewList(1, GL_COMPILE_AND_EXECUTE);
    glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 8, 8, format, sizeof block, block);
    glEndList();
    EXPECT_ERROR(GL_INVALID_VALUE);

    glBindBuffer(GL_PIXEL_UNPACK_BUFFER_ARB, 1);
    glBufferData(GL_PIXEL_UNPACK_BUFFER_ARB, sizeof block, block, GL_STATIC_DRAW);
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, format, 8, 4, 0, 16, NULL);
    EXPECT_ERROR(GL_INVALID_OPERATION);

    EXPECT_EQ(level_parameter(GL_TEXTURE_2D, 0, GL_TEXTURE_HEIGHT), 8);
    EXPECT_RGBA(first_texel(GL_TEXTURE_2D, 0), 0, 0, 0, 1);
}
