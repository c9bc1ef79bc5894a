/* Pixels on their way in and out, where memory decides. */
#include "paint.h"
#include "scene.h"

#include <stdio.h>
#include <stdlib.h>

enum { DRAW, READ, UPLOAD };
enum { PASSES = 4, TEXTURE_SIZE = 512, PREVIEW_SIZE = 128 };

static const struct {
    const char *name;
    int direction;
    GLenum format;
} variants[] = {
    {"draw-pixels-rgba", DRAW, GL_RGBA},      {"draw-pixels-rgb", DRAW, GL_RGB},
    {"read-pixels-rgba", READ, GL_RGBA},      {"read-pixels-rgb", READ, GL_RGB},
    {"texture-upload-rgba", UPLOAD, GL_RGBA}, {"texture-upload-bgra", UPLOAD, GL_BGRA},
    {"texture-upload-rgb", UPLOAD, GL_RGB},
};

static unsigned char *pixels;

static void name_pixels(int variant, char *name, size_t size)
{
    snprintf(name, size, "%s", variants[variant].name);
}

static void drop_alpha(size_t count)
{
    for (size_t i = 0; i < 3 * count; i++)
        pixels[i] = pixels[i / 3 * 4 + i % 3];
}

static double prepare_pixels(int variant)
{
    const bool uploads = variants[variant].direction == UPLOAD;
    const int width = uploads ? TEXTURE_SIZE : scene_width;
    const int height = uploads ? TEXTURE_SIZE : scene_height;

    free(pixels);
    pixels = pattern_pixels(width, height);
    if (variants[variant].format == GL_RGB)
        drop_alpha((size_t)width * (size_t)height);

    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glPixelStorei(GL_PACK_ALIGNMENT, 1);
    use_window_coordinates();
    glRasterPos2i(0, 0);

    if (uploads) {
        pattern_texture(GL_RGBA8, TEXTURE_SIZE);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
        glEnable(GL_TEXTURE_2D);
    }
    return (double)width * height * PASSES;
}

static void draw_preview(int pass)
{
    glBegin(GL_QUADS);
    for (int corner = 0; corner < 4; corner++) {
        const int right = corner == 1 || corner == 2, top = corner >= 2;

        glTexCoord2i(right, top);
        glVertex2i((pass + right) * PREVIEW_SIZE, top * PREVIEW_SIZE);
    }
    glEnd();
}

/* Each read sees something new, and a part of the last is drawn so that it can be checked. */
static void read_pass(int pass, GLenum format)
{
    glColor3f(1, 0.25F * (float)pass, 0.2F);
    glRecti(pass * 40, 0, pass * 40 + 30, 100);
    glReadPixels(0, 0, scene_width, scene_height, format, GL_UNSIGNED_BYTE, pixels);

    if (pass == PASSES - 1) {
        glRasterPos2i(0, scene_height / 2);
        glDrawPixels(scene_width, MIN(32, scene_height), format, GL_UNSIGNED_BYTE, pixels);
    }
}

static void draw_pixels(int variant)
{
    const GLenum format = variants[variant].format;

    for (int pass = 0; pass < PASSES; pass++) {
        if (variants[variant].direction == DRAW) {
            glDrawPixels(scene_width, scene_height, format, GL_UNSIGNED_BYTE, pixels);
        } else if (variants[variant].direction == READ) {
            read_pass(pass, format);
        } else {
            glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, TEXTURE_SIZE, TEXTURE_SIZE, format,
                            GL_UNSIGNED_BYTE, pixels);
            draw_preview(pass);
        }
    }
}

const SceneFamily pixel_scenes = {COUNT_OF(variants), "pixels", name_pixels, prepare_pixels,
                                  draw_pixels};
