/* Reads pixels and state back, and holds them against what a test expects. */
#include "test.h"

#include <math.h>
#include <stdlib.h>

enum { MAX_QUERY_VALUES = 64 };

static const char *error_name(GLenum error)
{
    static const char *const names[] = {
        "GL_INVALID_ENUM",
        "GL_INVALID_VALUE",
        "GL_INVALID_OPERATION",
        "GL_STACK_OVERFLOW",
        "GL_STACK_UNDERFLOW",
        "GL_OUT_OF_MEMORY",
        "GL_INVALID_FRAMEBUFFER_OPERATION",
    };
    GLenum index = error - GL_INVALID_ENUM;

    if (error == GL_NO_ERROR)
        return "GL_NO_ERROR";
    return index < COUNT_OF(names) ? names[index] : "unknown";
}

bool test_error(const char *place, GLenum expected)
{
    GLenum error = glGetError();

    return test_check(place, error == expected, "the error is %s, not %s", error_name(error),
                      error_name(expected));
}

static bool colours_match(Colour a, Colour b, int components, double within)
{
    return fabs(a.r - b.r) <= within && fabs(a.g - b.g) <= within && fabs(a.b - b.b) <= within &&
           (components == 3 || fabs(a.a - b.a) <= within);
}

bool test_colour(const char *place, const char *what, Colour actual, Colour expected,
                 int components, double within)
{
    return test_check(place, colours_match(actual, expected, components, within),
                      "%s is (%.4f %.4f %.4f %.4f), not (%.4f %.4f %.4f %.4f)", what, actual.r,
                      actual.g, actual.b, actual.a, expected.r, expected.g, expected.b,
                      components == 3 ? actual.a : expected.a);
}

static Colour colour_of(const uint8_t *pixel)
{
    return (Colour){pixel[0] / 255.0, pixel[1] / 255.0, pixel[2] / 255.0, pixel[3] / 255.0};
}

static uint8_t *read_area(int x, int y, int width, int height)
{
    uint8_t *pixels = calloc((size_t)width * (size_t)height + 1, 4);

    if (!pixels)
        abort();
    glReadPixels(x, y, width, height, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    return pixels;
}

static uint8_t *read_surface(int *pixel_count)
{
    int width, height;

    test_surface_size(&width, &height);
    *pixel_count = width * height;
    return read_area(0, 0, width, height);
}

bool test_area(const char *place, int x, int y, int width, int height, Colour expected)
{
    uint8_t *pixels = read_area(x, y, width, height);
    int last = width * height - 1;
    int at = 0;

    while (at < last && colours_match(colour_of(pixels + 4 * at), expected, 4, ONE_STEP))
        at++;
    Colour actual = colour_of(pixels + 4 * at);
    free(pixels);

    return test_check(place, colours_match(actual, expected, 4, ONE_STEP),
                      "pixel %d,%d is (%.4f %.4f %.4f %.4f), not (%.4f %.4f %.4f %.4f)",
                      x + at % width, y + at / width, actual.r, actual.g, actual.b, actual.a,
                      expected.r, expected.g, expected.b, expected.a);
}

bool test_query(const char *place, const char *what, GLenum name, bool as_integers,
                const double *expected, size_t count)
{
    GLint integers[MAX_QUERY_VALUES];
    GLfloat floats[MAX_QUERY_VALUES];
    bool held = true;

    for (int i = 0; i < MAX_QUERY_VALUES; i++) {
        integers[i] = -12345;
        floats[i] = NAN;
    }
    if (as_integers)
        glGetIntegerv(name, integers);
    else
        glGetFloatv(name, floats);

    for (size_t i = 0; i < count && held; i++) {
        double actual = as_integers ? (double)integers[i] : (double)floats[i];
        double within = as_integers ? 0 : 1e-5 * fmax(1, fabs(expected[i]));

        held = test_check(place, fabs(actual - expected[i]) <= within, "%s[%zu] is %.9g, not %.9g",
                          what, i, actual, expected[i]);
    }
    return held;
}

Colour read_pixel(int x, int y)
{
    uint8_t pixel[4] = {0};

    glReadPixels(x, y, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
    return colour_of(pixel);
}

double read_depth(int x, int y)
{
    GLfloat depth = NAN;

    glReadPixels(x, y, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &depth);
    return depth;
}

static int read_integer(int x, int y, GLenum format)
{
    GLint value = -1;

    glReadPixels(x, y, 1, 1, format, GL_INT, &value);
    return value;
}

int read_stencil(int x, int y)
{
    return read_integer(x, y, GL_STENCIL_INDEX);
}

int read_index(int x, int y)
{
    return read_integer(x, y, GL_COLOR_INDEX);
}

int count_lit_pixels(void)
{
    int count;
    uint8_t *pixels = read_surface(&count);
    int lit = 0;

    for (int i = 0; i < count; i++)
        lit += pixels[4 * i] || pixels[4 * i + 1] || pixels[4 * i + 2];
    free(pixels);
    return lit;
}

/* FNV-1a */
uint64_t picture_hash(void)
{
    int count;
    uint8_t *pixels = read_surface(&count);
    uint64_t hash = 0xcbf29ce484222325U;

    for (int i = 0; i < 4 * count; i++)
        hash = (hash ^ pixels[i]) * 0x100000001b3U;
    free(pixels);
    return hash;
}

int get_integer(GLenum name)
{
    GLint values[MAX_QUERY_VALUES] = {-12345};

    glGetIntegerv(name, values);
    return values[0];
}

float get_float(GLenum name)
{
    GLfloat values[MAX_QUERY_VALUES] = {NAN};

    glGetFloatv(name, values);
    return values[0];
}

void use_window_coordinates(void)
{
    int width, height;

    test_surface_size(&width, &height);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glOrtho(0, width, 0, height, 1, -1);
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
}
