/* Many small things: draws with a state change between them, lines, points and text. */
#include "paint.h"
#include "scene.h"

#include <stdio.h>

enum { DRAWS = 5000, TEXTURES = 8, VERTICES = 60000 };
enum { GLYPHS = 96, GLYPH_WIDTH = 8, GLYPH_HEIGHT = 13 };

/* As GL_C4UB_V2F. */
static struct {
    GLubyte colour[4];
    float x, y;
} vertices[VERTICES];

static GLuint textures[TEXTURES];
static GLuint font;

/* In pairs that are at most `reach` apart. */
static void scatter_vertices(double reach)
{
    for (int i = 0; i < VERTICES; i++) {
        vertices[i].x = (float)(scatter(i / 2, 1) * scene_width + reach * (scatter(i, 2) - 0.5));
        vertices[i].y = (float)(scatter(i / 2, 3) * scene_height + reach * (scatter(i, 4) - 0.5));
        for (int channel = 0; channel < 4; channel++)
            vertices[i].colour[channel] = (GLubyte)(96 + 159 * scatter(i / 2, 5 + channel));
    }
    use_window_coordinates();
}

static void name_draws(int variant, char *name, size_t size)
{
    (void)variant;
    snprintf(name, size, "small-draws");
}

static double prepare_draws(int variant)
{
    static const float square[] = {0, 0, 0, 0, 0, 1, 0, 8, 0, 0, 1, 1, 8, 8, 0, 0, 1, 0, 8, 0};

    (void)variant;
    for (int i = 0; i < TEXTURES; i++)
        textures[i] = pattern_texture(i % 2 ? GL_RGBA8 : GL_RGB8, 8 << i % 3);
    scatter_vertices(0);

    glInterleavedArrays(GL_T2F_V3F, 0, square);
    glEnable(GL_TEXTURE_2D);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    return DRAWS;
}

static void draw_draws(int variant)
{
    (void)variant;
    for (int i = 0; i < DRAWS; i++) {
        glBindTexture(GL_TEXTURE_2D, textures[i % TEXTURES]);
        if (i % 3)
            glDisable(GL_BLEND);
        else
            glEnable(GL_BLEND);

        glColor4ubv(vertices[2 * i].colour);
        glPushMatrix();
        glTranslatef(vertices[2 * i].x, vertices[2 * i].y, 0);
        glDrawArrays(GL_QUADS, 0, 4);
        glPopMatrix();
    }
}

const SceneFamily small_draw_scene = {1, "draws", name_draws, prepare_draws, draw_draws};

static void name_primitives(int variant, char *name, size_t size)
{
    snprintf(name, size, variant ? "points" : "lines");
}

static double prepare_primitives(int variant)
{
    scatter_vertices(variant ? 400 : 40);
    glInterleavedArrays(GL_C4UB_V2F, 0, vertices);
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_LEQUAL);
    glPointSize(2);
    return variant ? VERTICES : VERTICES / 2;
}

static void draw_primitives(int variant)
{
    glDrawArrays(variant ? GL_POINTS : GL_LINES, 0, VERTICES);
}

const SceneFamily line_and_point_scenes = {2, "primitives", name_primitives, prepare_primitives,
                                           draw_primitives};

static void name_text(int variant, char *name, size_t size)
{
    (void)variant;
    snprintf(name, size, "bitmap-text");
}

/* One list for each glyph, as glXUseXFont and wglUseFontBitmaps make them. */
static double prepare_text(int variant)
{
    const int columns = scene_width / GLYPH_WIDTH, rows = scene_height / GLYPH_HEIGHT;

    (void)variant;
    font = glGenLists(GLYPHS);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    for (int glyph = 0; glyph < GLYPHS; glyph++) {
        GLubyte bits[GLYPH_HEIGHT] = {0};

        for (int row = 2; row < GLYPH_HEIGHT - 2; row++)
            bits[row] = (GLubyte)(scatter(glyph, row / 2) * 256) & 0x7e;
        glNewList(font + (GLuint)glyph, GL_COMPILE);
        glBitmap(GLYPH_WIDTH, GLYPH_HEIGHT, 0, 0, GLYPH_WIDTH, 0, bits);
        glEndList();
    }

    glListBase(font);
    scatter_vertices(0);
    return (double)columns * rows;
}

static void draw_text(int variant)
{
    GLubyte line[1024];
    const int columns = MIN(scene_width / GLYPH_WIDTH, (int)sizeof line);

    (void)variant;
    for (int row = 0; row < scene_height / GLYPH_HEIGHT; row++) {
        for (int i = 0; i < columns; i++)
            line[i] = (GLubyte)((row * 31 + i * i) % GLYPHS);
        glColor4ubv(vertices[2 * row].colour);
        glRasterPos2f(0.25F, (float)(row * GLYPH_HEIGHT) + 0.25F);
        glCallLists(columns, GL_UNSIGNED_BYTE, line);
    }
}

const SceneFamily text_scene = {1, "glyphs", name_text, prepare_text, draw_text};
