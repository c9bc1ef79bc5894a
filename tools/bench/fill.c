/* Large triangles, where the cost of a fragment decides. */
#include "paint.h"
#include "scene.h"

#include <stdio.h>

enum {
    FLAT,
    SMOOTH_DEPTH,
    BILINEAR,
    TRILINEAR,
    OVERDRAW,
    TWO_TEXTURES,
    STENCIL_SHADOWS,
    FILL_VARIANTS
};
enum { SHEETS = 8, SHADOW_VOLUMES = 24 };

static GLuint lists; /* one for each sheet */

static void name_fill(int variant, char *name, size_t size)
{
    static const char *const names[FILL_VARIANTS] = {
        "flat",     "smooth-depth",           "bilinear",        "trilinear",
        "overdraw", "two-textures-blend-fog", "stencil-shadows",
    };

    snprintf(name, size, "fill-%s", names[variant]);
}

static void enable_texture(int unit, int size, GLint minification)
{
    select_texture_unit(unit);
    pattern_texture(GL_RGBA8, size);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, minification);
    glEnable(GL_TEXTURE_2D);
}

/* Each is a slanted box whose back half is hidden behind the sheets. */
static void draw_volumes(void)
{
    static const float corners[][2] = {{-1, -1}, {1, -1}, {1, 1}, {-1, 1}, {-1, -1}};

    for (int i = 0; i < SHADOW_VOLUMES; i++) {
        const float x = (float)(2.4 * scatter(i, 1) - 1.2), y = (float)(2.4 * scatter(i, 2) - 1.2);

        glBegin(GL_QUAD_STRIP);
        for (size_t corner = 0; corner < COUNT_OF(corners); corner++) {
            glVertex3f(x + 0.25F * corners[corner][0] + 1.5F, y + 0.25F * corners[corner][1] + 1,
                       -3);
            glVertex3f(x + 0.5F * corners[corner][0] - 2, y + 0.5F * corners[corner][1] - 1.5F, -9);
        }
        glEnd();
    }
}

static void draw_stencil_shadows(void)
{
    draw_sheet(0, 1);

    glPushAttrib(GL_ENABLE_BIT | GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
    glDepthMask(GL_FALSE);
    glEnable(GL_STENCIL_TEST);
    glEnable(GL_CULL_FACE);
    glStencilFunc(GL_ALWAYS, 0, 0xff);
    for (int pass = 0; pass < 2; pass++) {
        glCullFace(pass ? GL_FRONT : GL_BACK);
        glStencilOp(GL_KEEP, GL_KEEP, pass ? GL_DECR_WRAP : GL_INCR_WRAP);
        draw_volumes();
    }

    glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
    glDisable(GL_CULL_FACE);
    glDepthFunc(GL_EQUAL);
    glStencilFunc(GL_EQUAL, 0, 0xff);
    glStencilOp(GL_KEEP, GL_KEEP, GL_KEEP);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    draw_sheet(0, 1);
    glPopAttrib();
}

static void set_fill_state(int variant)
{
    if (variant == FLAT)
        glShadeModel(GL_FLAT);
    else
        glEnable(GL_DEPTH_TEST);

    if (variant == BILINEAR)
        enable_texture(0, 512, GL_LINEAR);
    if (variant == TRILINEAR || variant == OVERDRAW)
        enable_texture(0, 512, GL_LINEAR_MIPMAP_LINEAR);

    if (variant == TWO_TEXTURES) {
        enable_texture(1, 64, GL_LINEAR);
        enable_texture(0, 256, GL_LINEAR_MIPMAP_NEAREST);
        glEnable(GL_BLEND);
        glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
        glEnable(GL_FOG);
        glFogf(GL_FOG_DENSITY, 0.08F);
        glFogfv(GL_FOG_COLOR, (float[]){0.6F, 0.7F, 0.8F, 1});
    }
}

static int sheet_count(int variant)
{
    return variant == STENCIL_SHADOWS ? 1 : SHEETS;
}

static double prepare_fill(int variant)
{
    use_perspective();
    set_fill_state(variant);

    lists = lists ? lists : glGenLists(SHEETS);
    for (int sheet = 0; sheet < sheet_count(variant); sheet++) {
        glNewList(lists + (GLuint)sheet, GL_COMPILE);
        if (variant == STENCIL_SHADOWS)
            draw_stencil_shadows();
        else
            draw_sheet(sheet, variant == BILINEAR ? 1.5F : 4);
        glEndList();
    }
    return (double)scene_width * scene_height * sheet_count(variant);
}

static void draw_fill(int variant)
{
    for (int sheet = 0; sheet < sheet_count(variant); sheet++) {
        glCallList(lists + (GLuint)sheet);

        /* Or the nearest sheet would spare the others their texturing, as in OVERDRAW. */
        if (variant == BILINEAR || variant == TRILINEAR)
            glFlush();
    }
}

const SceneFamily fill_scenes = {FILL_VARIANTS, "pixels", name_fill, prepare_fill, draw_fill};
