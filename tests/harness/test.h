/* Tests of GL, through the public API. Each starts in a fresh OSMesa context: by default RGBA8 with
 * 24 bits of depth and 8 of stencil, TEST_SIZE pixels square, all zeros. A GL error that a test
 * leaves unread fails it. The library is ../lib's from the test program, or $TEST_GL_LIBRARY. */
#pragma once

#include "runner.h"

#include <glad/gl.h>

enum { TEST_SIZE = 64 };

typedef struct {
    double r, g, b, a;
} Colour;

/* Reads and clears the error flag. */
#define EXPECT_ERROR(error) test_error(HERE, error)
#define EXPECT_NO_ERROR() test_error(HERE, GL_NO_ERROR)

/* Components run from 0 to 1. A little over one step of 8 bits passes, unless `within` is given. */
#define ONE_STEP (1.01 / 255)
#define EXPECT_COLOUR_NEAR(colour, r, g, b, a, within)                                             \
    test_colour(HERE, #colour, colour, (Colour){r, g, b, a}, 4, within)
#define EXPECT_RGBA(colour, r, g, b, a) EXPECT_COLOUR_NEAR(colour, r, g, b, a, ONE_STEP)
#define EXPECT_RGB(colour, r, g, b)                                                                \
    test_colour(HERE, #colour, colour, (Colour){r, g, b, 0}, 3, ONE_STEP)
#define EXPECT_GREY(colour, level) EXPECT_RGB(colour, level, level, level)

#define EXPECT_PIXEL(x, y, r, g, b, a) test_area(HERE, x, y, 1, 1, (Colour){r, g, b, a})
#define EXPECT_AREA(x, y, width, height, r, g, b, a)                                               \
    test_area(HERE, x, y, width, height, (Colour){r, g, b, a})

/* EXPECT_INTEGERS(GL_VIEWPORT, 0, 0, 64, 64) holds glGet against the values that follow. */
#define EXPECT_INTEGERS(name, ...) test_query(HERE, #name, name, true, TEST_LIST(__VA_ARGS__))
#define EXPECT_FLOATS(name, ...) test_query(HERE, #name, name, false, TEST_LIST(__VA_ARGS__))

/* These use glReadPixels, so the read buffer and the pack and transfer modes apply. */
Colour read_pixel(int x, int y);
double read_depth(int x, int y);
int read_stencil(int x, int y);
int read_index(int x, int y);
/* How many pixels of the current surface have any red, green or blue. */
int count_lit_pixels(void);
/* A hash of the current surface's RGBA pixels. */
uint64_t picture_hash(void);

int get_integer(GLenum name);
float get_float(GLenum name);

/* Loads matrices that make object x and y window coordinates, and z of -1 to 1 depth of 0 to 1. */
void use_window_coordinates(void);

/* A context and its surface. Those that a test leaves are destroyed after it. Only the thread that
 * runs the test may create and destroy them; any may make one current. */
typedef struct TestContext TestContext;

/* The one that the test started in; NULL with .no_context. */
TestContext *test_context(void);
/* test_context_create((TestOptions){0}, test_context()) shares objects. It is not made current. */
TestContext *test_context_create(TestOptions options, TestContext *share);
void test_context_destroy(TestContext *context);
/* NULL leaves the thread with no context. */
void test_context_make_current(TestContext *context);
/* The memory that OSMesa draws in, bottom row first. Call glFinish before reading it. */
uint8_t *test_context_pixels(TestContext *context);

/* A GL function by OSMesaGetProcAddress, for those that glad does not know. */
GLADapiproc test_function(const char *name);
/* An export of the library under test, or NULL. */
GLADapiproc test_export(const char *name);
const char *test_library_path(void);

/* What the macros above are made of. */

#define TEST_LIST(...)                                                                             \
    (const double[]){__VA_ARGS__}, sizeof((double[]){__VA_ARGS__}) / sizeof(double)

bool test_error(const char *place, GLenum expected);
bool test_colour(const char *place, const char *what, Colour actual, Colour expected,
                 int components, double within);
bool test_area(const char *place, int x, int y, int width, int height, Colour expected);
bool test_query(const char *place, const char *what, GLenum name, bool as_integers,
                const double *expected, size_t count);
/* Of the calling thread's current test context. */
void test_surface_size(int *width, int *height);
