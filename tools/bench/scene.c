#include "scene.h"

#include "paint.h"

int scene_width = 1024, scene_height = 768;

static void load_projection(void)
{
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
}

void use_window_coordinates(void)
{
    load_projection();
    glOrtho(0, scene_width, 0, scene_height, -1, 1);
    glMatrixMode(GL_MODELVIEW);
}

void use_perspective(void)
{
    load_projection();
    glFrustum(-0.25, 0.25, -0.25, 0.25, 0.5, 20);
    glMatrixMode(GL_MODELVIEW);
}

static Paint pattern(double s, double t)
{
    Vector colour = {clouds(8 * s, 8 * t, 8, 3), clouds(4 * t, 4 * s, 4, 3),
                     0.5 + 0.4 * sine(3 * s) * sine(5 * t)};

    return (Paint){scale(colour, 1.3), ease(0.2, 0.8, clouds(4 * s + 2, 4 * t, 4, 2))};
}

GLuint pattern_texture(GLint format, int size)
{
    return paint_texture(pattern, format, size, size);
}

unsigned char *pattern_pixels(int width, int height)
{
    return paint_pixels(pattern, width, height);
}

void select_texture_unit(int unit)
{
    static PFNGLACTIVETEXTUREARBPROC active_texture;

    if (!active_texture)
        active_texture = (PFNGLACTIVETEXTUREARBPROC)app_function("glActiveTextureARB");
    active_texture(GL_TEXTURE0 + (GLenum)unit);
}

void set_texture_coordinates(float s, float t)
{
    static PFNGLMULTITEXCOORD2FARBPROC multi_tex_coord;

    if (!multi_tex_coord)
        multi_tex_coord = (PFNGLMULTITEXCOORD2FARBPROC)app_function("glMultiTexCoord2fARB");
    glTexCoord2f(s, t);
    multi_tex_coord(GL_TEXTURE1, s, t);
}

static void sheet_vertex(int sheet, double x, double y, float repeats)
{
    const double turn = 0.03 + 0.137 * sheet;
    const double across = x * cosine(turn) - y * sine(turn);
    const double up = x * sine(turn) + y * cosine(turn);
    /* Later sheets are mostly nearer, so that most fragments pass the depth test. */
    const double distance = (6 - 0.4 * (sheet % 8)) / (1 + 0.2 * up);

    glColor4d(0.4 + 0.6 * scatter(sheet, 1) * (x + 1) / 2, 0.4 + 0.6 * scatter(sheet, 2),
              0.4 + 0.3 * (y + 1), 0.55 + 0.2 * across);
    set_texture_coordinates((float)(across * distance / 8 * repeats),
                            (float)(up * distance / 8 * repeats));
    glVertex3d(x * distance / 2, y * distance / 2, -distance);
}

void draw_sheet(int sheet, float repeats)
{
    enum { CELLS = 4 };

    for (int row = 0; row < CELLS; row++) {
        glBegin(GL_TRIANGLE_STRIP);
        for (int column = 0; column <= CELLS; column++) {
            double x = 2.0 * column / CELLS - 1;

            sheet_vertex(sheet, x, 2.0 * (row + 1) / CELLS - 1, repeats);
            sheet_vertex(sheet, x, 2.0 * row / CELLS - 1, repeats);
        }
        glEnd();
    }
}
