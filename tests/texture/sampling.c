/* Drawing with the extensions that piglit does not reach. */
#include "texturing.h"

enum { TEXTURE0_SGIS = 0x835e, TEXTURE1_SGIS };

/* As GLQuake draws a wall with its light map. */
TEST(sgis_multitexture_gives_each_unit_its_texture_and_coordinates)
{
    typedef void(GLAD_API_PTR * SelectTexture)(GLenum);
    typedef void(GLAD_API_PTR * MTexCoord2f)(GLenum, GLfloat, GLfloat);
    SelectTexture select_texture = (SelectTexture)test_function("glSelectTextureSGIS");
    MTexCoord2f m_tex_coord = (MTexCoord2f)test_function("glMTexCoord2fSGIS");
    const GLenum modes[] = {GL_REPLACE, GL_BLEND};
    const float texels[2][6] = {{1, 0.8F, 0, 0, 0.8F, 1}, {0.5F, 0.5F, 0.5F, 0, 0, 0}};

    REQUIRE(select_texture && m_tex_coord);
    for (GLuint unit = 0; unit < 2; unit++) {
        select_texture(TEXTURE0_SGIS + unit);
        glEnable(GL_TEXTURE_2D);
        glBindTexture(GL_TEXTURE_2D, unit + 1);
        use_filters(GL_NEAREST, GL_NEAREST);
        glTexImage2D(GL_TEXTURE_2D, 0, 3, 2, 1, 0, GL_RGB, GL_FLOAT, texels[unit]);
        glTexEnvf(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, (float)modes[unit]);
    }

    glBegin(GL_POLYGON);
    for (int corner = 0; corner < 4; corner++) {
        float x = corner == 1 || corner == 2;
        float y = corner >= 2;

        m_tex_coord(TEXTURE0_SGIS, x, 0);
        m_tex_coord(TEXTURE1_SGIS, y, 0);
        glVertex2f(2 * x - 1, 2 * y - 1);
    }
    glEnd();

    EXPECT_AREA(0, 0, 32, 32, 0.5, 0.4, 0, 1);
    EXPECT_AREA(32, 0, 32, 32, 0, 0.4, 0.5, 1);
    EXPECT_AREA(0, 32, 32, 32, 1, 0.8, 0, 1);
    EXPECT_AREA(32, 32, 32, 32, 0, 0.8, 1, 1);
}

/* A pixel covers one texel along s, and eight along t. The texture has stripes one texel wide. */
static void draw_squeezed_stripes(bool stripes_run_along_t, float anisotropy)
{
    static GLubyte texels[TEST_SIZE][TEST_SIZE];

    for (int i = 0; i < TEST_SIZE * TEST_SIZE; i++)
        texels[i / TEST_SIZE][i % TEST_SIZE] = (stripes_run_along_t ? i : i / TEST_SIZE) % 2 * 255;

    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_LUMINANCE, TEST_SIZE, TEST_SIZE, 0, GL_LUMINANCE,
                 GL_UNSIGNED_BYTE, texels);
    use_filters(GL_LINEAR_MIPMAP_LINEAR, GL_LINEAR);
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MAX_ANISOTROPY_EXT, anisotropy);
    glEnable(GL_TEXTURE_2D);

    glBegin(GL_TRIANGLE_STRIP);
    for (int corner = 0; corner < 4; corner++) {
        int x = corner % 2;
        int y = corner / 2;

        glTexCoord2i(x, 8 * y);
        glVertex2i(2 * x - 1, 2 * y - 1);
    }
    glEnd();
}

TEST(anisotropic_filtering_keeps_detail_across_the_footprint)
{
    draw_squeezed_stripes(true, 1);
    EXPECT_COLOUR_NEAR(read_pixel(20, 20), 0.5, 0.5, 0.5, 1, 0.02);

    draw_squeezed_stripes(true, 16);
    EXPECT_COLOUR_NEAR(read_pixel(20, 20), 0, 0, 0, 1, 0.1);
    EXPECT_COLOUR_NEAR(read_pixel(21, 20), 1, 1, 1, 1, 0.1);
}

TEST(anisotropic_filtering_averages_along_the_footprint)
{
    draw_squeezed_stripes(false, 16);
    EXPECT_COLOUR_NEAR(read_pixel(20, 20), 0.5, 0.5, 0.5, 1, 0.1);
}

TEST(the_ext_form_of_dot3_ignores_the_scale_and_the_arb_form_does_not)
{
    /* With the colour: 4 * (1 - 0.5) * (0.6 - 0.5). */
    const double product = 0.2;

    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_FLOAT,
                 (const float[]){1, 0.5f, 0.5f});
    glEnable(GL_TEXTURE_2D);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_COMBINE);
    glTexEnvi(GL_TEXTURE_ENV, GL_RGB_SCALE, 2);
    glColor3f(0.6f, 0.5f, 0.5f);

    glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_RGB, GL_DOT3_RGB_EXT);
    glRecti(-1, -1, 1, 1);
    EXPECT_GREY(read_pixel(9, 9), product);

    glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_RGB, GL_DOT3_RGB);
    glRecti(-1, -1, 1, 1);
    EXPECT_GREY(read_pixel(9, 9), 2 * product);
}
