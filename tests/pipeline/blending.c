/* GL 1.5, 4.1.8 and 4.1.10: blending and logical operations. */
#include "each_isa.h"
#include "flat_colour.h"

/* Table 4.1. */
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

typedef struct {
    GLenum equation, from, to;
} Blend;

static double blended(Blend blend, int c, const float *source, const float *destination,
                      const float *constant)
{
    double s = source[c] * factor_of(blend.from, c, source, destination, constant);
    double d = destination[c] * factor_of(blend.to, c, source, destination, constant);

    switch (blend.equation) {
    case GL_FUNC_ADD:
        return clamped(s + d);
    case GL_FUNC_SUBTRACT:
        return clamped(s - d);
    case GL_FUNC_REVERSE_SUBTRACT:
        return clamped(d - s);
    case GL_MIN:
        return fminf(source[c], destination[c]);
    default:
        return fmaxf(source[c], destination[c]);
    }
}

/* GL_SRC_ALPHA_SATURATE is for the source alone. */
enum { EQUATIONS = 5, SOURCE_FACTORS = 15, BLENDS = EQUATIONS * SOURCE_FACTORS * 14 };

static Blend nth_blend(int n)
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

    return (Blend){equations[n % EQUATIONS], factors[n / EQUATIONS % SOURCE_FACTORS],
                   factors[n / EQUATIONS / SOURCE_FACTORS]};
}

static void expect_blend(Blend rgb, Blend alpha)
{
    float source[4], destination[4], constant[4];
    random_colour(source);
    random_colour(destination);
    random_colour(constant);

    clear_to(destination);
    glBlendColor(constant[0], constant[1], constant[2], constant[3]);
    glColor4fv(source);
    cover_surface();

    double rgba[4];
    for (int c = 0; c < 4; c++)
        rgba[c] = blended(c < 3 ? rgb : alpha, c, source, destination, constant);
    test_case("RGB 0x%x 0x%x 0x%x, alpha 0x%x 0x%x 0x%x", rgb.equation, rgb.from, rgb.to,
              alpha.equation, alpha.from, alpha.to);
    EXPECT_COLOUR_NEAR(read_pixel(9, 6), rgba[0], rgba[1], rgba[2], rgba[3], 0.501 / 255);
}

TEST_ON_EACH_ISA(every_blend_rounds_the_formula_to_the_nearest_step)
{
    glEnable(GL_BLEND);
    for (int n = 0; n < BLENDS; n++) {
        Blend blend = nth_blend(n);

        glBlendEquation(blend.equation);
        glBlendFunc(blend.from, blend.to);
        expect_blend(blend, blend);
    }
}

TEST_ON_EACH_ISA(alpha_may_have_an_equation_and_factors_of_its_own)
{
    glEnable(GL_BLEND);
    for (int n = 0; n < BLENDS; n++) {
        Blend rgb = nth_blend(n), alpha = nth_blend(test_random_int(0, BLENDS - 1));

        glBlendEquationSeparateEXT(rgb.equation, alpha.equation);
        glBlendFuncSeparate(rgb.from, rgb.to, alpha.from, alpha.to);
        expect_blend(rgb, alpha);
    }
}

/* Table 4.2: an operation's low four bits are its truth table. */
TEST(a_logic_operation_replaces_blending)
{
    glEnable(GL_COLOR_LOGIC_OP);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ZERO, GL_ZERO);
    glColor4ub(0x33, 0x33, 0x33, 0x33);

    for (GLenum operation = GL_CLEAR; operation <= GL_SET; operation++) {
        double expected = (operation & 15) * 0x11 / 255.0;

        test_case("0x%x", operation);
        clear_to((GLfloat[]){1 / 3.0f, 1 / 3.0f, 1 / 3.0f, 1 / 3.0f});
        glLogicOp(operation);
        cover_surface();
        EXPECT_PIXEL(5, 5, expected, expected, expected, expected);
    }
}
