#include "app.h"

#include "base/png.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    FILE *file;
    uint8_t *rgba;
    int width, height, shrink;
} Picture;

void *app_alloc(size_t count, size_t size)
{
    void *block = calloc(count, size);

    if (!block) {
        fputs("out of memory\n", stderr);
        exit(1);
    }
    return block;
}

bool app_parse_size(const char *text, int largest, int *width, int *height)
{
    char *end;
    long across = strtol(text, &end, 10);
    long down = *end == 'x' ? strtol(end + 1, &end, 10) : 0;

    *width = (int)across;
    *height = (int)down;
    return !*end && across >= 1 && across <= largest && down >= 1 && down <= largest;
}

bool app_open_headless(int width, int height)
{
    typedef void *(APIENTRY * Create)(GLenum, GLint, GLint, GLint, void *);
    typedef GLboolean(APIENTRY * MakeCurrent)(void *, void *, GLenum, GLsizei, GLsizei);

    static void *pixels;
    Create create = (Create)app_export("OSMesaCreateContextExt");
    MakeCurrent make_current = (MakeCurrent)app_export("OSMesaMakeCurrent");
    const GLenum bgra = 1; /* OSMESA_BGRA */
    void *context = create && make_current ? create(bgra, 24, 8, 0, NULL) : NULL;

    if (!context)
        return false;
    pixels = app_alloc((size_t)width * (size_t)height, 4);
    return make_current(context, pixels, GL_UNSIGNED_BYTE, width, height);
}

static void read_row(void *user, int row, uint8_t *rgb)
{
    const Picture *picture = user;
    const size_t shrink = (size_t)picture->shrink;
    const size_t stride = 4 * shrink * (size_t)picture->width;
    const uint8_t *band = picture->rgba + stride * shrink * (size_t)(picture->height - 1 - row);

    for (size_t at = 0; at < 3 * (size_t)picture->width; at++) {
        const uint8_t *square = band + at / 3 * 4 * shrink + at % 3;
        size_t sum = shrink * shrink / 2;

        for (size_t i = 0; i < shrink * shrink; i++)
            sum += square[i / shrink * stride + i % shrink * 4];
        rgb[at] = (uint8_t)(sum / (shrink * shrink));
    }
}

static bool write_bytes(void *user, const void *bytes, size_t size)
{
    return fwrite(bytes, 1, size, ((Picture *)user)->file) == size;
}

bool app_save_picture(const char *path, int width, int height, int shrink)
{
    Picture picture = {NULL, app_alloc((size_t)width * (size_t)height, 4), width / shrink,
                       height / shrink, shrink};
    PngJob job = {picture.width, picture.height, read_row, write_bytes, &picture};

    glReadPixels(0, 0, width, height, GL_RGBA, GL_UNSIGNED_BYTE, picture.rgba);

    picture.file = fopen(path, "wb");
    bool saved = picture.file && png_write(&job);
    saved = picture.file && fclose(picture.file) == 0 && saved;
    if (!saved)
        fprintf(stderr, "cannot write %s: %s\n", path, strerror(errno));

    free(picture.rgba);
    return saved;
}
