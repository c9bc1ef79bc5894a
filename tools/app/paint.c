#include "paint.h"

#include <stdlib.h>

double scatter(int a, int b)
{
    uint32_t bits = (uint32_t)a * 0x9e3779b1U + (uint32_t)b * 0x85ebca77U + 0x27d4eb2fU;

    bits = (bits ^ bits >> 16) * 0x7feb352dU;
    bits = (bits ^ bits >> 15) * 0x846ca68bU;
    return (bits ^ bits >> 16) / 4294967296.0;
}

/* `period` is a power of two. */
static double noise(double x, double y, int period)
{
    const int left = (int)whole_part(x);
    const int bottom = (int)whole_part(y);
    const int wrap = period - 1;
    double rows[2];

    for (int i = 0; i < 2; i++) {
        double first = scatter(left & wrap, (bottom + i) & wrap);
        double second = scatter((left + 1) & wrap, (bottom + i) & wrap);
        rows[i] = first + (second - first) * ease(0, 1, x - left);
    }
    return rows[0] + (rows[1] - rows[0]) * ease(0, 1, y - bottom);
}

double clouds(double x, double y, int period, int octaves)
{
    double sum = 0, total = 0;

    for (int octave = 0; octave < octaves; octave++) {
        int frequency = 1 << octave;

        sum += noise(x * frequency + 0.37 * octave, y * frequency, period * frequency) / frequency;
        total += 1.0 / frequency;
    }
    return sum / total;
}

static uint8_t to_byte(double value)
{
    return (uint8_t)(CLAMP(value, 0, 1) * 255 + 0.5);
}

uint8_t *paint_pixels(Painter painter, int width, int height)
{
    uint8_t *pixels = app_alloc((size_t)width * (size_t)height, 4);
    uint8_t *out = pixels;

    for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++) {
            Paint paint = painter((x + 0.5) / width, (y + 0.5) / height);

            *out++ = to_byte(paint.colour.x);
            *out++ = to_byte(paint.colour.y);
            *out++ = to_byte(paint.colour.z);
            *out++ = to_byte(paint.alpha);
        }
    }
    return pixels;
}

static void halve_in_place(uint8_t *pixels, int *width, int *height)
{
    const int right = *width > 1 ? 4 : 0;
    const int up = *height > 1 ? 4 * *width : 0;
    uint8_t *out = pixels;

    *width = MAX(*width / 2, 1);
    *height = MAX(*height / 2, 1);
    for (int y = 0; y < *height; y++) {
        for (int at = 0; at < 4 * *width; at++) {
            const uint8_t *in = pixels + 2 * y * up + at / 4 * 8 + at % 4;
            *out++ = (uint8_t)((in[0] + in[right] + in[up] + in[up + right] + 2) / 4);
        }
    }
}

GLuint paint_texture(Painter painter, GLint format, int width, int height)
{
    uint8_t *pixels = paint_pixels(painter, width, height);
    GLuint texture;

    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);

    for (int level = 0;; level++) {
        glTexImage2D(GL_TEXTURE_2D, level, format, width, height, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                     pixels);
        if (width == 1 && height == 1)
            break;
        halve_in_place(pixels, &width, &height);
    }

    free(pixels);
    return texture;
}
