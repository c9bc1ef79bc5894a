/* The fragment operations, against the formulas of GL 1.5, 3.8.13, 3.10 and 4.1. */
#include "each_isa.h"

#include <math.h>

#define COUNT(array) ((int)(sizeof(array) / sizeof((array)[0])))

static void random_colour(float rgba[4])
{
    for (int c = 0; c < 4; c++)
        rgba[c] = (float)test_random_int(0, 255) / 255;
}

static void clear_to(const float rgba[4])
{
    glClearColor(rgba[0], rgba[1], rgba[2], rgba[3]);
    glClear(GL_COLOR_BUFFER_BIT);
}

static void cover_surface(void)
{
    glRecti(-1, -1, 1, 1);
}

static double clamped(double value)
{
    return fmin(fmax(value, 0), 1);
}

static double factor_of(GLenum name, int c, const float *source, const float *destination,
                        const float *constant)
{
    switch (name) {
    case GL_ZERO:
        return 0;
    case GL_SRC_COLOR:
        return source[c];
    case GL_SRC_ALPHA:
        return source[3];
    case GL_DST_COLOR:
        return destination[c];
    case GL_DST_ALPHA:
        return destination[3];
    case GL_CONSTANT_COLOR:
        return constant[c];
    case GL_CONSTANT_ALPHA:
        return constant[3];
    case GL_SRC_ALPHA_SATURATE:
        return c == 3 ? 1 : fmin(source[3], 1 - destination[3]);
    default: /* each of the others is named just after what it is one minus */
        return 1 - factor_of(name - 1, c, source, destination, constant);
    }
}

TEST_ON_EACH_ISA(every_blend_rounds_the_formula_to_the_nearest_step)
{
    static const GLenum factors[] = {GL_ZERO,
                                     GL_ONE,
                                     GL_SRC_COLOR,
                                     GL_ONE_MINUS_SRC_COLOR,
                                     GL_DST_COLOR,
                                     GL_ONE_MINUS_DST_COLOR,
                                     GL_SRC_ALPHA,
                                     GL_ONE_MINUS_SRC_ALPHA,
                                     GL_DST_ALPHA,
                                     GL_ONE_MINUS_DST_ALPHA,
                                     GL_CONSTANT_COLOR,
                                     GL_ONE_MINUS_CONSTANT_COLOR,
                                     GL_CONSTANT_ALPHA,
                                     GL_ONE_MINUS_CONSTANT_ALPHA,
                                     GL_SRC_ALPHA_SATURATE};
    static const GLenum equations[] = {GL_FUNC_ADD, GL_FUNC_SUBTRACT, GL_FUNC_REVERSE_SUBTRACT,
                                       GL_MIN, GL_MAX};

    glEnable(GL_BLEND);
    for (int round = 0; round < COUNT(factors) * (COUNT(factors) - 1) * COUNT(equations); round++) {
        int equation = round % COUNT(equations), pair = round / COUNT(equations);
        GLenum from = factors[pair % COUNT(factors)], to = factors[pair / COUNT(factors)];
        float source[4], destination[4], constant[4];
        random_colour(source);
        random_colour(destination);
        random_colour(constant);

        clear_to(destination);
        glBlendColor(constant[0], constant[1], constant[2], constant[3]);
        glBlendEquation(equations[equation]);
        glBlendFunc(from, to);
        glColor4fv(source);
        cover_surface();

        double rgba[4];
        for (int c = 0; c < 4; c++) {
            double s = source[c] * factor_of(from, c, source, destination, constant);
            double d = destination[c] * factor_of(to, c, source, destination, constant);
            double results[] = {s + d, s - d, d - s, fminf(source[c], destination[c]),
                                fmaxf(source[c], destination[c])};
            rgba[c] = clamped(results[equation]);
        }
        test_case("0x%04x, 0x%04x, 0x%04x", equations[equation], from, to);
        EXPECT_COLOUR_NEAR(read_pixel(9, 6), rgba[0], rgba[1], rgba[2], rgba[3], 0.501 / 255);
    }
}

TEST(every_stencil_operation_follows_its_rule_at_both_ends)
{
    static const GLenum operations[] = {GL_KEEP, GL_ZERO,   GL_REPLACE,   GL_INCR,
                                        GL_DECR, GL_INVERT, GL_INCR_WRAP, GL_DECR_WRAP};
    static const int values[] = {0, 1, 0x5a, 254, 255};
    const int reference = 0x93;

    glEnable(GL_STENCIL_TEST);
    glEnable(GL_DEPTH_TEST);
    for (int round = 0; round < COUNT(operations) * COUNT(values) * 3 * 2; round++) {
        int operation = round % COUNT(operations),
            s = values[round / COUNT(operations) % COUNT(values)];
        int outcome = round / (COUNT(operations) * COUNT(values)) % 3;
        int mask = round < COUNT(operations) * COUNT(values) * 3 ? 0xff : 0x3c;
        GLenum three[3] = {GL_INVERT, GL_INVERT, GL_INVERT};
        three[outcome] = operations[operation];

        glStencilMask(0xff);
        glClearStencil(s);
        glClear(GL_STENCIL_BUFFER_BIT);
        glStencilMask(mask);
        glStencilFunc(outcome == 0 ? GL_NEVER : GL_ALWAYS, reference, 0xff);
        glDepthFunc(outcome == 1 ? GL_NEVER : GL_ALWAYS);
        glStencilOp(three[0], three[1], three[2]);
        cover_surface();

        int results[] = {s, 0, reference, s + (s < 255), s - (s > 0), ~s, s + 1, s - 1};
        test_case("0x%04x on %d, outcome %d", operations[operation], s, outcome);
        EXPECT_EQ(read_stencil(9, 6), (results[operation] & mask) | (s & ~mask));
    }
}

TEST(every_depth_function_compares_the_fragment_with_the_buffer)
{
    glEnable(GL_DEPTH_TEST);
    glClearDepth(0.5);
    for (GLenum func = GL_NEVER; func <= GL_ALWAYS; func++) {
        /* A function's name has a bit each for less, equal and greater. */
        for (int order = 0; order < 3; order++) {
            glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
            glDepthFunc(func);
            glLoadIdentity();
            glTranslatef(0, 0, (float)(order - 1) * 1e-6f);
            cover_surface();

            test_case("0x%04x, order %d", func, order);
            EXPECT_EQ(count_lit_pixels(), (func >> order & 1) * TEST_SIZE * TEST_SIZE);
        }
    }
}

TEST(a_fragment_that_fails_the_alpha_test_hides_nothing)
{
    glClear(GL_DEPTH_BUFFER_BIT);
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_ALPHA_TEST);
    glAlphaFunc(GL_GREATER, 0.5f);

    /* All three are small enough to share a batch. */
    static const float layers[3][5] = {{1, 0, 0, 0.2f, -0.5f}, {0, 1, 0, 1, 0}, {0, 0, 1, 1, 0.5f}};
    glBegin(GL_TRIANGLES);
    for (int i = 0; i < 3; i++) {
        glColor4fv(layers[i]);
        glVertex3f(0, 0, layers[i][4]);
        glVertex3f(0.1f, 0, layers[i][4]);
        glVertex3f(0, 0.1f, layers[i][4]);
    }
    glEnd();
    EXPECT_PIXEL(TEST_SIZE / 2, TEST_SIZE / 2, 0, 1, 0, 1);
}

TEST(fog_follows_each_mode_from_pixel_to_pixel)
{
    static const GLenum modes[] = {GL_LINEAR, GL_EXP, GL_EXP2};

    glMatrixMode(GL_PROJECTION);
    glOrtho(0, 1, 0, 1, -1, 11);
    glEnable(GL_FOG);
    glFogfv(GL_FOG_COLOR, (float[]){0, 1, 0, 0});
    glFogf(GL_FOG_DENSITY, 0.3f);
    glFogf(GL_FOG_START, 2);
    glFogf(GL_FOG_END, 7);
    glColor4f(1, 0, 0, 0.6f);

    for (int mode = 0; mode < COUNT(modes); mode++) {
        glFogi(GL_FOG_MODE, (GLint)modes[mode]);
        glBegin(GL_TRIANGLES);
        glVertex3f(0, 0, 0);
        glVertex3f(1, 0, -10);
        glVertex3f(0, 100, 0);
        glEnd();

        for (int x = 0; x < TEST_SIZE; x++) {
            double z = (x + 0.5) / TEST_SIZE * 10;
            double f = (double[]){clamped((7 - z) / 5), exp(-0.3 * z), exp(-0.09 * z * z)}[mode];
            EXPECT_PIXEL(x, 0, f, 1 - f, 0, 0.6);
        }
    }
}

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
    for (int round = 0; round < 500; round++) {
        GLenum rgb = functions[round % COUNT(functions)],
               alpha = functions[round % (COUNT(functions) - 1)];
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
