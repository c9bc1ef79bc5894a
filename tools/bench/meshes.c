/* Many small triangles, as in CAD: lit, and picked with GL_SELECT. */
#include "mesh.h"
#include "paint.h"
#include "scene.h"

#include <stdio.h>

enum { DIRECTIONAL, SPOT, LOCAL_VIEWER };
enum { ARRAYS, LIST, IMMEDIATE };
enum { GRID = 4, LIT_VARIANTS = 18, MAX_HITS = GRID * GRID };

static Mesh mesh;
static GLuint list;

static Vector torus(double u, double v, const void *data)
{
    (void)data;
    return on_circle(u, 0.13 + 0.055 * cosine(v), 0.055 * sine(v));
}

static double make_torus(void)
{
    if (!list) {
        mesh = mesh_create(torus, NULL, 96, 48);
        list = glGenLists(1);
        glNewList(list, GL_COMPILE);
        mesh_draw_immediate(&mesh);
        glEndList();
    }

    use_perspective();
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_CULL_FACE);
    return (double)GRID * GRID * mesh.strip_count * mesh.strip_length;
}

static void draw_tori(int path, bool with_names)
{
    for (int i = 0; i < GRID * GRID; i++) {
        const int column = i % GRID, row = i / GRID;

        glLoadIdentity();
        glTranslatef(-0.72F + 0.48F * (float)column, -0.72F + 0.48F * (float)row, -2);
        glRotatef(25 + 19 * (float)i, 1, 0.3F, 0.2F);
        if (with_names)
            glLoadName((GLuint)i);

        if (path == ARRAYS)
            mesh_draw_arrays(&mesh);
        else if (path == LIST)
            glCallList(list);
        else
            mesh_draw_immediate(&mesh);
    }
}

static int light_count(int variant)
{
    return variant < LIT_VARIANTS / 2 ? 1 : 8;
}

static void name_lit(int variant, char *name, size_t size)
{
    static const char *const kinds[] = {"directional", "spot", "local-viewer"};
    static const char *const paths[] = {"arrays", "list", "immediate"};

    if (variant == LIT_VARIANTS)
        snprintf(name, size, "unlit-arrays");
    else
        snprintf(name, size, "lit-%d-%s-%s", light_count(variant), kinds[variant / 3 % 3],
                 paths[variant % 3]);
}

static void set_light(int index, int kind, float strength)
{
    const GLenum light = GL_LIGHT0 + (GLenum)index;
    const float x = (float)(0.8 * cosine(index / 8.0)), y = (float)(0.8 * sine(index / 8.0));
    float colour[4] = {[3] = 1};

    for (int i = 0; i < 3; i++)
        colour[i] = strength * (float)(0.5 + 0.5 * scatter(index, i));
    glLightfv(light, GL_DIFFUSE, colour);
    glLightfv(light, GL_SPECULAR, colour);
    glLightfv(light, GL_POSITION, (float[]){x, y, 1, kind == DIRECTIONAL ? 0 : 1});
    glEnable(light);

    if (kind != DIRECTIONAL)
        glLightf(light, GL_LINEAR_ATTENUATION, 0.05F);
    if (kind == SPOT) {
        glLightfv(light, GL_SPOT_DIRECTION, (float[]){-x, -y, -3});
        glLightf(light, GL_SPOT_CUTOFF, 35);
        glLightf(light, GL_SPOT_EXPONENT, 8);
    }
}

static double prepare_lit(int variant)
{
    const int kind = variant / 3 % 3;

    if (variant < LIT_VARIANTS) {
        for (int i = 0; i < light_count(variant); i++)
            set_light(i, kind, light_count(variant) == 1 ? 1 : 0.2F);
        glLightModeli(GL_LIGHT_MODEL_LOCAL_VIEWER, kind == LOCAL_VIEWER);
        glMaterialfv(GL_FRONT, GL_SPECULAR, (float[]){0.6F, 0.6F, 0.6F, 1});
        glMaterialf(GL_FRONT, GL_SHININESS, 30);
        glEnable(GL_LIGHTING);
    }
    return make_torus();
}

static void draw_lit(int variant)
{
    draw_tori(variant % 3, false);
}

const SceneFamily lit_scenes = {LIT_VARIANTS + 1, "vertices", name_lit, prepare_lit, draw_lit};

static void name_select(int variant, char *name, size_t size)
{
    (void)variant;
    snprintf(name, size, "select");
}

static double prepare_select(int variant)
{
    (void)variant;
    return make_torus();
}

/* A bar for each hit, as grey as the hit is far, shows that two libraries picked the same. */
static void draw_hits(const GLuint *records, int count)
{
    glLoadIdentity();
    for (const GLuint *record = records; record < records + 4 * count; record += 4) {
        float left = (float)record[3] / MAX_HITS * 2 - 1;
        float depth = (float)(record[1] / 4294967295.0);

        glColor3f(depth, depth, depth);
        glPushMatrix();
        glTranslatef(0, 0, -2);
        glRectf(left, -0.2F, left + 0.1F, 0.2F);
        glPopMatrix();
    }
}

static void draw_select(int variant)
{
    static GLuint records[4 * MAX_HITS];

    (void)variant;
    glSelectBuffer(COUNT_OF(records), records);
    glRenderMode(GL_SELECT);
    glInitNames();
    glPushName(0);

    /* A pick region that cuts through the middle four. */
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glFrustum(-0.06, 0.06, -0.06, 0.06, 0.5, 20);
    glMatrixMode(GL_MODELVIEW);
    draw_tori(LIST, true);

    int count = glRenderMode(GL_RENDER);
    use_perspective();
    draw_hits(records, count);
}

const SceneFamily select_scene = {1, "vertices", name_select, prepare_select, draw_select};
