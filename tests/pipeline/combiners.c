/* GL 1.5, 3.8.13: the functions of GL_COMBINE. */
#include "flat_colour.h"

static double combined(GLenum function, int c, const float *a, const float *b, const float *mix)
{
    switch (function) {
    case GL_REPLACE:
        return a[c];
    case GL_MODULATE:
        return a[c] * b[c];
    case GL_ADD:
        return a[c] + b[c];
    case GL_ADD_SIGNED:
        return a[c] + b[c] - 0.5;
    case GL_SUBTRACT:
        return a[c] - b[c];
    case GL_INTERPOLATE:
        return a[c] * mix[3] + b[c] * (1 - mix[3]);
    default:
        return 4 * ((a[0] - 0.5) * (b[0] - 0.5) + (a[1] - 0.5) * (b[1] - 0.5) +
                    (a[2] - 0.5) * (b[2] - 0.5));
    }
}

TEST(every_combiner_keeps_its_precision_when_scaled)
{
    static const GLenum functions[] = {GL_REPLACE,  GL_MODULATE,    GL_ADD,     GL_ADD_SIGNED,
                                       GL_SUBTRACT, GL_INTERPOLATE, GL_DOT3_RGB};

    glEnable(GL_TEXTURE_2D);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_COMBINE);
    for (size_t round = 0; round < 500; round++) {
        GLenum rgb = functions[round % COUNT_OF(functions)],
               alpha = functions[round % (COUNT_OF(functions) - 1)];
        int rgb_scale = 1 << test_random_int(0, 2), alpha_scale = 1 << test_random_int(0, 2);
        float texel[4], primary[4], constant[4];
        random_colour(texel);
        random_colour(primary);
        random_colour(constant);

        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_FLOAT, texel);
        glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, constant);
        glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_RGB, (GLint)rgb);
        glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_ALPHA, (GLint)alpha);
        glTexEnvi(GL_TEXTURE_ENV, GL_RGB_SCALE, rgb_scale);
        glTexEnvi(GL_TEXTURE_ENV, GL_ALPHA_SCALE, alpha_scale);
        glColor4fv(primary);
        cover_surface();

        double rgba[4];
        for (int c = 0; c < 4; c++) {
            rgba[c] = clamped(combined(c < 3 ? rgb : alpha, c, texel, primary, constant) *
                              (c < 3 ? rgb_scale : alpha_scale));
        }
        test_case("0x%04x and 0x%04x", rgb, alpha);
        EXPECT_COLOUR_NEAR(read_pixel(9, 6), rgba[0], rgba[1], rgba[2], rgba[3], 0.501 / 255);
    }
}
