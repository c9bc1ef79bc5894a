/* OSMesa: what reaches the caller's memory, and when. */
#include "test.h"

#include <GL/osmesa.h>
#include <stdlib.h>
#include <string.h>

#define CALL(function) ((__typeof__(function) *)test_export(#function))
#define OSMESA_TEST(name) TEST_WITH(name, .no_context = true)

enum { WIDTH = 13, HEIGHT = 5, UNTOUCHED = 0x5a };

static OSMesaContext start(GLenum format, void *buffer, GLenum type)
{
    OSMesaContext context = CALL(OSMesaCreateContext)(format, NULL);

    REQUIRE(context && CALL(OSMesaMakeCurrent)(context, buffer, type, WIDTH, HEIGHT));
    return context;
}

static void fill(int x, int y, int width, int height)
{
    glEnable(GL_SCISSOR_TEST);
    glScissor(x, y, width, height);
    glClear(GL_COLOR_BUFFER_BIT);
    glDisable(GL_SCISSOR_TEST);
}

static int get(GLint name)
{
    GLint value = -1;

    CALL(OSMesaGetIntegerv)(name, &value);
    return value;
}

OSMESA_TEST(each_format_and_type_gets_its_channels_in_order_and_keeps_the_other_pixels)
{
    const struct {
        GLenum format, type;
        size_t size;
        const void *pixel;
    } cases[] = {
        {OSMESA_RGBA, GL_UNSIGNED_BYTE, 4, (uint8_t[]){255, 0, 51, 102}},
        {OSMESA_BGRA, GL_UNSIGNED_BYTE, 4, (uint8_t[]){51, 0, 255, 102}},
        {OSMESA_ARGB, GL_UNSIGNED_BYTE, 4, (uint8_t[]){102, 255, 0, 51}},
        {OSMESA_RGB, GL_UNSIGNED_BYTE, 3, (uint8_t[]){255, 0, 51}},
        {OSMESA_BGR, GL_UNSIGNED_BYTE, 3, (uint8_t[]){51, 0, 255}},
        {OSMESA_RGB_565, GL_UNSIGNED_SHORT_5_6_5, 2, (uint16_t[]){31 << 11 | 6}},
        {OSMESA_COLOR_INDEX, GL_UNSIGNED_BYTE, 1, (uint8_t[]){201}},
        {OSMESA_RGBA, GL_UNSIGNED_SHORT, 8, (uint16_t[]){65535, 0, 13107, 26214}},
        {OSMESA_BGR, GL_UNSIGNED_SHORT, 6, (uint16_t[]){13107, 0, 65535}},
        {OSMESA_RGBA, GL_FLOAT, 16, (float[]){1, 0, 0.2f, 0.4f}},
    };

    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        size_t size = cases[i].size;
        uint8_t *buffer = malloc(size * WIDTH * HEIGHT);
        uint8_t before[16];

        test_case("case %d", (int)i);
        memset(before, cases[i].type == GL_FLOAT ? 0 : UNTOUCHED, size);
        memset(buffer, before[0], size * WIDTH * HEIGHT);

        OSMesaContext context = start(cases[i].format, buffer, cases[i].type);

        glDisable(GL_DITHER);
        glClearColor(1, 0, 0.2f, 0.4f);
        glClearIndex(201);
        fill(2, 1, WIDTH - 2, 1);
        glFlush();

        for (int pixel = 0; pixel < WIDTH * HEIGHT; pixel++) {
            bool is_drawn = pixel / WIDTH == 1 && pixel % WIDTH >= 2;

            EXPECT_BYTES(buffer + pixel * size, is_drawn ? cases[i].pixel : before, size);
        }

        EXPECT_EQ(get(OSMESA_FORMAT), cases[i].format);
        EXPECT_EQ(get(OSMESA_TYPE), cases[i].type);
        free(buffer);
        CALL(OSMesaDestroyContext)(context);
    }
}

OSMESA_TEST(row_length_and_y_down_place_the_rows_and_spare_the_gaps)
{
    enum { ROW_LENGTH = WIDTH + 4 };
    const GLenum formats[] = {OSMESA_BGRA, OSMESA_RGBA};

    for (int i = 0; i < 2; i++) {
        uint32_t buffer[HEIGHT][ROW_LENGTH] = {0};
        OSMesaContext context = start(formats[i], buffer, GL_UNSIGNED_BYTE);

        CALL(OSMesaPixelStore)(OSMESA_ROW_LENGTH, ROW_LENGTH);
        CALL(OSMesaPixelStore)(OSMESA_Y_UP, 0);
        glOrtho(0, WIDTH, 0, HEIGHT, -1, 1);
        glRectf(-5, -5, 100, 2);
        glFinish();

        for (int row = 0; row < HEIGHT; row++) {
            for (int x = 0; x < ROW_LENGTH; x++)
                EXPECT_EQ(buffer[row][x], row >= HEIGHT - 2 && x < WIDTH ? 0xffffffff : 0);
        }

        EXPECT_EQ(get(OSMESA_ROW_LENGTH), ROW_LENGTH);
        EXPECT_EQ(get(OSMESA_Y_UP), 0);
        CALL(OSMesaDestroyContext)(context);
    }
}

OSMESA_TEST(moving_to_another_buffer_completes_the_first_and_keeps_the_depths)
{
    uint32_t first[WIDTH * HEIGHT] = {0};
    uint32_t second[WIDTH * HEIGHT] = {0};
    OSMesaContext context = start(OSMESA_BGRA, first, GL_UNSIGNED_BYTE);

    glClearColor(1, 0, 0, 1);
    glClearDepth(0.25);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    REQUIRE(CALL(OSMesaMakeCurrent)(context, second, GL_UNSIGNED_BYTE, WIDTH, HEIGHT));
    glClearColor(0, 0, 1, 1);
    fill(0, 0, 1, 1);
    glFinish();

    EXPECT_EQ(first[0], 0xffff0000);
    EXPECT_EQ(second[0], 0xff0000ff);
    EXPECT_EQ(second[1], 0);
    EXPECT_NEAR(read_depth(3, 3), 0.25, 1e-6);
    CALL(OSMesaDestroyContext)(context);
}

OSMESA_TEST(the_depth_buffer_is_given_in_its_own_precision)
{
    for (int bits = 0; bits <= 24; bits += bits ? 8 : 16) {
        uint32_t buffer[WIDTH * HEIGHT] = {0};
        OSMesaContext context = CALL(OSMesaCreateContextExt)(OSMESA_RGBA, bits, 0, 0, NULL);
        GLint width, height, size;
        void *depths;

        REQUIRE(CALL(OSMesaMakeCurrent)(context, buffer, GL_UNSIGNED_BYTE, WIDTH, HEIGHT));
        glClear(GL_DEPTH_BUFFER_BIT);

        EXPECT_EQ(CALL(OSMesaGetDepthBuffer)(context, &width, &height, &size, &depths), bits > 0);
        EXPECT_EQ(width * height, bits ? WIDTH * HEIGHT : 0);
        if (bits == 16)
            EXPECT(size == 2 && ((uint16_t *)depths)[WIDTH * HEIGHT - 1] == 0xffff);
        if (bits == 24)
            EXPECT(size == 4 && ((uint32_t *)depths)[WIDTH * HEIGHT - 1] == 0xffffff);

        EXPECT(CALL(OSMesaGetColorBuffer)(context, &width, &height, &size, &depths));
        EXPECT(depths == buffer && size == OSMESA_RGBA && width == WIDTH && height == HEIGHT);
        CALL(OSMesaDestroyContext)(context);
    }
}

OSMESA_TEST(an_edge_is_smooth_only_with_the_samples_attribute)
{
    for (int samples = 0; samples <= 4; samples += 4) {
        uint32_t buffer[WIDTH * HEIGHT] = {0};
        OSMesaContext context =
            CALL(OSMesaCreateContextAttribs)((int[]){OSMESA_SAMPLES_CANDELA, samples, 0}, NULL);

        REQUIRE(CALL(OSMesaMakeCurrent)(context, buffer, GL_UNSIGNED_BYTE, WIDTH, HEIGHT));
        EXPECT_INTEGERS(GL_SAMPLES, samples);
        glOrtho(0, WIDTH, 0, HEIGHT, -1, 1);
        glRectf(0, 0, 2.49f, HEIGHT);
        glFinish();

        EXPECT_EQ(buffer[1] & 0xff, 255);
        EXPECT_NEAR(buffer[2] & 0xff, samples ? 127.5 : 0, 0.5);
        CALL(OSMesaDestroyContext)(context);
    }
}

OSMESA_TEST(what_cannot_be_given_is_refused_and_the_current_context_stays)
{
    uint32_t buffer[WIDTH * HEIGHT] = {0};
    OSMesaContext context = start(OSMESA_RGBA, buffer, GL_UNSIGNED_BYTE);
    const int refused[][3] = {{OSMESA_FORMAT, 99},
                              {OSMESA_PROFILE, OSMESA_CORE_PROFILE},
                              {OSMESA_CONTEXT_MAJOR_VERSION, 2},
                              {OSMESA_DEPTH_BITS, -1},
                              {OSMESA_SAMPLES_CANDELA, 8},
                              {0x777, 1}};

    for (size_t i = 0; i < COUNT_OF(refused); i++)
        EXPECT_THAT(!CALL(OSMesaCreateContextAttribs)(refused[i], NULL), "case %d", (int)i);

    EXPECT(!CALL(OSMesaCreateContext)(OSMESA_RGBA, (OSMesaContext)buffer));
    EXPECT(!CALL(OSMesaMakeCurrent)((OSMesaContext)buffer, buffer, GL_UNSIGNED_BYTE, 1, 1));
    EXPECT(!CALL(OSMesaMakeCurrent)(context, NULL, GL_UNSIGNED_BYTE, 1, 1));
    EXPECT(!CALL(OSMesaMakeCurrent)(context, buffer, GL_INT, 1, 1));
    EXPECT(!CALL(OSMesaMakeCurrent)(context, buffer, GL_UNSIGNED_BYTE, 0, 1));
    EXPECT(!CALL(OSMesaMakeCurrent)(context, buffer, GL_UNSIGNED_BYTE, 1, -1));
    EXPECT(
        !CALL(OSMesaMakeCurrent)(context, buffer, GL_UNSIGNED_BYTE, get(OSMESA_MAX_WIDTH) + 1, 1));
    CALL(OSMesaPixelStore)(OSMESA_ROW_LENGTH, -1);

    EXPECT(CALL(OSMesaGetCurrentContext)() == context);
    EXPECT_EQ(get(OSMESA_WIDTH), WIDTH);
    EXPECT_EQ(get(OSMESA_HEIGHT), HEIGHT);
    EXPECT_EQ(get(OSMESA_ROW_LENGTH), 0);
    EXPECT(!CALL(OSMesaGetProcAddress)("glNoSuchFunction"));

    CALL(OSMesaDestroyContext)(context);
    CALL(OSMesaDestroyContext)(context);
    EXPECT(!CALL(OSMesaGetCurrentContext)());
}
