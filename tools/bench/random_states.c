/* Seeded mixtures of fragment state, to find a cliff beside the fused paths. */
#include "paint.h"
#include "scene.h"

#include <stdio.h>

enum { STATES = 200, SHEETS = 3 };

static GLuint list;
static int seed, draws;

static bool chance(double share)
{
    return scatter(seed, draws++) < share;
}

static GLenum pick_from(const GLenum *choices, size_t count)
{
    return choices[(size_t)(scatter(seed, draws++) * (double)count)];
}

#define PICK(...)                                                                                  \
    pick_from((const GLenum[]){__VA_ARGS__}, sizeof((GLenum[]){__VA_ARGS__}) / sizeof(GLenum))

static void set_combiner(void)
{
    glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_RGB,
              PICK(GL_MODULATE, GL_ADD, GL_ADD_SIGNED, GL_INTERPOLATE, GL_SUBTRACT, GL_DOT3_RGB));
    glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_ALPHA, PICK(GL_REPLACE, GL_MODULATE, GL_ADD_SIGNED));
    glTexEnvi(GL_TEXTURE_ENV, GL_SOURCE1_RGB, PICK(GL_PREVIOUS, GL_CONSTANT, GL_PRIMARY_COLOR));
    glTexEnvi(GL_TEXTURE_ENV, GL_OPERAND0_RGB, PICK(GL_SRC_COLOR, GL_ONE_MINUS_SRC_COLOR));
    glTexEnvi(GL_TEXTURE_ENV, GL_RGB_SCALE, PICK(1, 2));
}

static void set_texture(int unit)
{
    const GLenum mode = PICK(GL_MODULATE, GL_REPLACE, GL_DECAL, GL_BLEND, GL_ADD, GL_COMBINE);
    /* GL_DECAL is defined for RGB and RGBA only. */
    const GLenum format = mode == GL_DECAL ? PICK(GL_RGB8, GL_RGBA8)
                                           : PICK(GL_RGB8, GL_RGBA8, GL_LUMINANCE8, GL_INTENSITY8,
                                                  GL_LUMINANCE8_ALPHA8, GL_ALPHA8);
    const GLenum wrap = PICK(GL_REPEAT, GL_REPEAT, GL_CLAMP, GL_CLAMP_TO_EDGE, GL_CLAMP_TO_BORDER,
                             GL_MIRRORED_REPEAT);

    select_texture_unit(unit);
    pattern_texture((GLint)format, (int)PICK(64, 128, 256));
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, wrap);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, wrap);
    GLenum magnify = PICK(GL_NEAREST, GL_LINEAR);
    GLenum minify = PICK(GL_NEAREST, GL_LINEAR, GL_NEAREST_MIPMAP_NEAREST, GL_LINEAR_MIPMAP_NEAREST,
                         GL_NEAREST_MIPMAP_LINEAR, GL_LINEAR_MIPMAP_LINEAR);
    /* llvmpipe takes GL_CLAMP for GL_CLAMP_TO_EDGE if just one of the two filters is linear. */
    if (wrap == GL_CLAMP)
        magnify = minify % 2 == GL_LINEAR % 2 ? GL_LINEAR : GL_NEAREST;
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, magnify);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, minify);

    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, mode);
    glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, (float[]){0.9F, 0.6F, 0.2F, 0.7F});
    if (mode == GL_COMBINE)
        set_combiner();
    glEnable(GL_TEXTURE_2D);
}

static void set_tests(void)
{
    if (chance(0.25)) {
        glEnable(GL_ALPHA_TEST);
        /* Here, testing alpha before or after it is rounded to 8 bits comes to the same. */
        const GLenum func = PICK(GL_GREATER, GL_GEQUAL, GL_LESS);
        glAlphaFunc(func, (func == GL_GREATER ? 76.49F : 76.51F) / 255);
    }
    if (chance(0.25)) {
        glEnable(GL_STENCIL_TEST);
        glStencilFunc(PICK(GL_ALWAYS, GL_GEQUAL, GL_NOTEQUAL), 2, 0x03);
        GLenum on_depth_fail = PICK(GL_KEEP, GL_INVERT, GL_ZERO);
        glStencilOp(GL_KEEP, on_depth_fail, PICK(GL_KEEP, GL_INCR, GL_REPLACE, GL_DECR_WRAP));
    }
    if (chance(0.7)) {
        glEnable(GL_DEPTH_TEST);
        glDepthFunc(PICK(GL_LESS, GL_LEQUAL, GL_ALWAYS, GL_NOTEQUAL));
        glDepthMask(chance(0.7));
    }
}

static void set_writes(void)
{
    if (chance(0.5)) {
        GLenum source = PICK(GL_ONE, GL_SRC_ALPHA, GL_DST_COLOR, GL_ONE_MINUS_DST_COLOR,
                             GL_ONE_MINUS_DST_ALPHA, GL_SRC_ALPHA_SATURATE);
        glEnable(GL_BLEND);
        glBlendFunc(source, PICK(GL_ZERO, GL_ONE, GL_SRC_COLOR, GL_ONE_MINUS_SRC_COLOR,
                                 GL_ONE_MINUS_SRC_ALPHA, GL_DST_ALPHA));
    } else if (chance(0.1)) {
        /* The others would blow a difference in the last bit up into a different picture. */
        glEnable(GL_COLOR_LOGIC_OP);
        glLogicOp(PICK(GL_COPY_INVERTED, GL_INVERT));
    }

    if (chance(0.15)) {
        GLboolean red = chance(0.5);
        glColorMask(red, GL_TRUE, !red, chance(0.5));
    }
}

static void name_state(int variant, char *name, size_t size)
{
    snprintf(name, size, "state-%03d", variant);
}

static double prepare_state(int variant)
{
    seed = variant;
    draws = 0;

    use_perspective();
    glShadeModel(PICK(GL_SMOOTH, GL_SMOOTH, GL_FLAT));
    for (int unit = (int)PICK(0, 1, 1, 2); unit > 0; unit--)
        set_texture(unit - 1);
    if (chance(0.3)) {
        glEnable(GL_FOG);
        glFogi(GL_FOG_MODE, PICK(GL_LINEAR, GL_EXP, GL_EXP2));
        glFogf(GL_FOG_DENSITY, 0.12F);
        glFogf(GL_FOG_END, 12);
    }
    set_tests();
    set_writes();

    list = list ? list : glGenLists(1);
    glNewList(list, GL_COMPILE);
    for (int sheet = 0; sheet < SHEETS; sheet++)
        draw_sheet(sheet, 3);
    glEndList();
    return (double)scene_width * scene_height * SHEETS;
}

static void draw_state(int variant)
{
    (void)variant;
    glCallList(list);
}

const SceneFamily random_state_scenes = {STATES, "pixels", name_state, prepare_state, draw_state};
