#include "texturing.h"

#include <stdlib.h>

void use_filters(GLenum min_filter, GLenum mag_filter)
{
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, (GLint)min_filter);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, (GLint)mag_filter);
}

void define_solid_level(int level, int width, int height, uint32_t colour)
{
    uint32_t *texels = calloc((size_t)width * (size_t)height, sizeof *texels);

    REQUIRE(texels);
    for (int i = 0; i < width * height; i++)
        texels[i] = 0xff000000 | colour;
    glTexImage2D(GL_TEXTURE_2D, level, GL_RGBA, width, height, 0, GL_BGRA, GL_UNSIGNED_BYTE,
                 texels);
    free(texels);
}

void draw_sample_at_pixel(int x, float s, float t)
{
    use_window_coordinates();
    glEnable(GL_TEXTURE_2D);
    glTexCoord2f(s, t);
    glRecti(x, 0, x + 1, 1);
}

Colour sample_at(float s, float t)
{
    draw_sample_at_pixel(0, s, t);
    return read_pixel(0, 0);
}

int level_parameter(GLenum target, int level, GLenum name)
{
    GLint value = -1;

    glGetTexLevelParameteriv(target, level, name, &value);
    return value;
}

Colour first_texel(GLenum target, int level)
{
    float texels[256][4] = {{-1}};

    glGetTexImage(target, level, GL_RGBA, GL_FLOAT, texels);
    return (Colour){texels[0][0], texels[0][1], texels[0][2], texels[0][3]};
}
