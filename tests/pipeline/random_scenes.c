/* Draws seeded scenes of random state and primitives, and prints a hash of each one's buffers.
 * Every instruction set, thread count and build must print the same. To that end no expression
 * here draws two random numbers, whose order C leaves open, or takes two floating-point steps. */
#include "test.h"

#include <stdio.h>

enum { SCENES = 240, DRAWS = 6, WIDTH = 150, HEIGHT = 102, UNITS = 3 };

#define PICK(...)                                                                                  \
    pick((const GLenum[]){__VA_ARGS__}, sizeof((GLenum[]){__VA_ARGS__}) / sizeof(GLenum))

static GLenum pick(const GLenum *choices, int count)
{
    return choices[test_random_int(0, count - 1)];
}

static bool one_in(int count)
{
    return test_random_int(1, count) == 1;
}

static bool enable_one_in(GLenum name, int count)
{
    bool on = one_in(count);
    (on ? glEnable : glDisable)(name);
    return on;
}

/* In 1024ths, which every machine holds exactly. */
static float number(int low_eighths, int high_eighths)
{
    return (float)test_random_int(low_eighths * 128, high_eighths * 128) / 1024;
}

static const float *numbers(int low_eighths, int high_eighths)
{
    static float values[4];
    for (int i = 0; i < 4; i++)
        values[i] = number(low_eighths, high_eighths);
    return values;
}

static const uint8_t *random_bytes(void)
{
    static uint8_t bytes[1 << 16];
    static bool filled;

    for (size_t i = 0; !filled && i < sizeof bytes; i++)
        bytes[i] = (uint8_t)(test_random() >> 8);
    filled = true;
    return bytes + test_random_int(0, 1 << 14);
}

static GLenum any_comparison(void)
{
    return PICK(GL_LESS, GL_LEQUAL, GL_GREATER, GL_GEQUAL, GL_NOTEQUAL, GL_ALWAYS);
}

static void load_texture(GLenum target)
{
    bool may_hold_depth = target != GL_TEXTURE_3D && target != GL_TEXTURE_CUBE_MAP;
    bool is_depth = may_hold_depth && one_in(8);
    int border = target != GL_TEXTURE_RECTANGLE_ARB && one_in(8);
    int width = (one_in(3) ? test_random_int(1, 40) : 1 << test_random_int(0, 5)) + 2 * border;
    int height = target == GL_TEXTURE_CUBE_MAP ? width : (1 << test_random_int(0, 5)) + 2 * border;
    GLenum format = is_depth ? GL_DEPTH_COMPONENT : GL_RGBA;
    GLint internal = (GLint)(is_depth ? format
                                      : PICK(GL_RGBA, GL_RGBA, GL_RGB, GL_ALPHA, GL_LUMINANCE,
                                             GL_LUMINANCE_ALPHA, GL_INTENSITY));

    if (target != GL_TEXTURE_RECTANGLE_ARB)
        glTexParameteri(target, GL_GENERATE_MIPMAP, GL_TRUE);
    if (target == GL_TEXTURE_1D) {
        glTexImage1D(target, 0, internal, width, border, format, GL_UNSIGNED_BYTE, random_bytes());
    } else if (target == GL_TEXTURE_3D) {
        glTexImage3D(target, 0, internal, width, height, 4 + 2 * border, border, format,
                     GL_UNSIGNED_BYTE, random_bytes());
    } else {
        for (int face = 0; face < (target == GL_TEXTURE_CUBE_MAP ? 6 : 1); face++) {
            glTexImage2D(
                target == GL_TEXTURE_CUBE_MAP ? (GLenum)GL_TEXTURE_CUBE_MAP_POSITIVE_X + face
                                              : target,
                0, internal, width, height, border, format, GL_UNSIGNED_BYTE, random_bytes());
        }
    }
}

static void set_sampling(GLenum target)
{
    static const GLenum wraps[] = {GL_CLAMP,  GL_CLAMP_TO_EDGE, GL_CLAMP_TO_BORDER,
                                   GL_REPEAT, GL_REPEAT,        GL_MIRRORED_REPEAT};
    static const GLenum filters[] = {GL_NEAREST,
                                     GL_LINEAR,
                                     GL_NEAREST_MIPMAP_NEAREST,
                                     GL_LINEAR_MIPMAP_NEAREST,
                                     GL_NEAREST_MIPMAP_LINEAR,
                                     GL_LINEAR_MIPMAP_LINEAR};
    bool is_rectangle = target == GL_TEXTURE_RECTANGLE_ARB;

    glTexParameteri(target, GL_TEXTURE_WRAP_S, (GLint)pick(wraps, is_rectangle ? 3 : 6));
    glTexParameteri(target, GL_TEXTURE_WRAP_T, (GLint)pick(wraps, is_rectangle ? 3 : 6));
    glTexParameteri(target, GL_TEXTURE_WRAP_R, (GLint)pick(wraps, is_rectangle ? 3 : 6));
    glTexParameteri(target, GL_TEXTURE_MIN_FILTER, (GLint)pick(filters, is_rectangle ? 2 : 6));
    glTexParameteri(target, GL_TEXTURE_MAG_FILTER, (GLint)pick(filters, 2));
    glTexParameterfv(target, GL_TEXTURE_BORDER_COLOR, numbers(0, 8));
    glTexParameterf(target, GL_TEXTURE_MAX_ANISOTROPY_EXT, one_in(5) ? number(8, 100) : 1);
    glTexParameteri(target, GL_TEXTURE_COMPARE_MODE, (GLint)PICK(GL_NONE, GL_COMPARE_R_TO_TEXTURE));
    glTexEnvf(GL_TEXTURE_FILTER_CONTROL, GL_TEXTURE_LOD_BIAS, one_in(2) ? number(-8, 24) : 0);
}

static void set_environment(void)
{
    static const GLenum functions[] = {GL_REPLACE,     GL_MODULATE, GL_ADD,      GL_ADD_SIGNED,
                                       GL_INTERPOLATE, GL_SUBTRACT, GL_DOT3_RGB, GL_DOT3_RGBA};
    static const GLenum sources[] = {GL_TEXTURE,  GL_TEXTURE,       GL_PREVIOUS,
                                     GL_CONSTANT, GL_PRIMARY_COLOR, GL_TEXTURE0};

    glTexEnvi(
        GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE,
        (GLint)PICK(GL_MODULATE, GL_MODULATE, GL_REPLACE, GL_DECAL, GL_BLEND, GL_ADD, GL_COMBINE));
    glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, numbers(0, 8));
    glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_RGB, (GLint)pick(functions, 8));
    glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_ALPHA, (GLint)pick(functions, 6));
    glTexEnvi(GL_TEXTURE_ENV, GL_RGB_SCALE, 1 << test_random_int(0, 2));
    glTexEnvi(GL_POINT_SPRITE_ARB, GL_COORD_REPLACE_ARB, one_in(2));
    for (int i = 0; i < 3; i++) {
        glTexEnvi(GL_TEXTURE_ENV, GL_SOURCE0_RGB + i, (GLint)pick(sources, 6));
        glTexEnvi(GL_TEXTURE_ENV, GL_SOURCE0_ALPHA + i, (GLint)pick(sources, 6));
        glTexEnvi(GL_TEXTURE_ENV, GL_OPERAND0_RGB + i, GL_SRC_COLOR + test_random_int(0, 3));
    }
}

static void set_unit(int unit)
{
    glActiveTexture(GL_TEXTURE0 + unit);
    if (!one_in(2 + unit))
        return;

    GLenum target = one_in(3) ? PICK(GL_TEXTURE_1D, GL_TEXTURE_3D, GL_TEXTURE_CUBE_MAP,
                                     GL_TEXTURE_RECTANGLE_ARB)
                              : GL_TEXTURE_2D;
    glEnable(target);
    glBindTexture(target, target * UNITS + unit);
    load_texture(target);
    set_sampling(target);
    set_environment();

    for (int i = 0; i < 2; i++) {
        enable_one_in(GL_TEXTURE_GEN_S + i, 5);
        glTexGeni(GL_S + i, GL_TEXTURE_GEN_MODE,
                  (GLint)PICK(GL_OBJECT_LINEAR, GL_EYE_LINEAR, GL_SPHERE_MAP, GL_NORMAL_MAP,
                              GL_REFLECTION_MAP));
    }
    glMatrixMode(GL_TEXTURE);
    glLoadIdentity();
    if (one_in(4))
        glRotatef(number(0, 999), 1, 2, 3);
    glMatrixMode(GL_MODELVIEW);
}

static void set_lighting(void)
{
    enable_one_in(GL_COLOR_MATERIAL, 2);
    enable_one_in(GL_NORMALIZE, 2);
    glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, one_in(2));
    glLightModeli(GL_LIGHT_MODEL_LOCAL_VIEWER, one_in(2));
    glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL,
                  (GLint)PICK(GL_SINGLE_COLOR, GL_SEPARATE_SPECULAR_COLOR));
    glMaterialfv(GL_FRONT, GL_SPECULAR, numbers(0, 8));
    glMaterialf(GL_FRONT, GL_SHININESS, number(0, 160));

    for (GLenum light = GL_LIGHT0; light < GL_LIGHT3; light++) {
        enable_one_in(light, 2);
        glLightfv(light, GL_DIFFUSE, numbers(0, 8));
        glLightfv(light, GL_SPECULAR, numbers(0, 8));
        glLightfv(light, GL_POSITION, one_in(2) ? numbers(-16, 16) : (float[]){1, 2, 3, 0});
        glLightf(light, GL_SPOT_CUTOFF, one_in(3) ? number(300, 720) : 180);
        glLightf(light, GL_SPOT_EXPONENT, number(0, 32));
        glLightf(light, GL_LINEAR_ATTENUATION, one_in(2) ? number(0, 2) : 0);
    }
}

static void set_rasterization(void)
{
    static const GLenum rare[] = {
        GL_CULL_FACE,   GL_POLYGON_STIPPLE, GL_POLYGON_SMOOTH, GL_POLYGON_OFFSET_FILL,
        GL_CLIP_PLANE0, GL_SCISSOR_TEST,    GL_COLOR_SUM};
    static const GLenum common[] = {GL_LINE_SMOOTH, GL_LINE_STIPPLE, GL_POINT_SMOOTH,
                                    GL_POINT_SPRITE_ARB, GL_POLYGON_OFFSET_LINE};

    for (size_t i = 0; i < COUNT_OF(rare); i++)
        enable_one_in(rare[i], 8);
    for (size_t i = 0; i < COUNT_OF(common); i++)
        enable_one_in(common[i], 3);

    glShadeModel(one_in(4) ? GL_FLAT : GL_SMOOTH);
    glPolygonMode(GL_BACK, one_in(8) ? PICK(GL_LINE, GL_POINT) : GL_FILL);
    glPolygonStipple(random_bytes());
    glPolygonOffset(number(-16, 16), 3);
    glLineWidth(number(4, 50));
    glLineStipple(test_random_int(1, 4), 0x3b71);
    glPointSize(number(4, 120));
    glPointParameterfv(GL_POINT_DISTANCE_ATTENUATION,
                       one_in(3) ? numbers(1, 4) : (float[]){1, 0, 0});
    glScissor(test_random_int(0, 40), 7, 99, 80);
    glClipPlane(GL_CLIP_PLANE0, (double[]){number(-8, 8), 0.5, 0.25, 0.5});
}

static GLenum any_factor(void)
{
    return one_in(2) ? PICK(GL_ONE, GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_DST_COLOR,
                            GL_SRC_COLOR, GL_ZERO)
                     : (GLenum)test_random_int(GL_SRC_COLOR, GL_ONE_MINUS_DST_COLOR);
}

static void set_fragment_operations(void)
{
    enable_one_in(GL_FOG, 4);
    glFogi(GL_FOG_MODE, (GLint)PICK(GL_LINEAR, GL_EXP, GL_EXP2));
    glFogf(GL_FOG_DENSITY, number(0, 4));
    glFogf(GL_FOG_END, 6);
    glFogfv(GL_FOG_COLOR, numbers(0, 8));

    enable_one_in(GL_ALPHA_TEST, 4);
    glAlphaFunc(any_comparison(), 0.5f);
    enable_one_in(GL_DEPTH_TEST, 2);
    glDepthFunc(any_comparison());
    glDepthMask(!one_in(4));

    GLenum operations[3];
    for (int i = 0; i < 3; i++)
        operations[i] = PICK(GL_KEEP, GL_ZERO, GL_REPLACE, GL_INCR, GL_DECR, GL_INVERT,
                             GL_INCR_WRAP, GL_DECR_WRAP);
    enable_one_in(GL_STENCIL_TEST, 4);
    glStencilFunc(any_comparison(), 1, 3);
    glStencilOp(operations[0], operations[1], operations[2]);

    GLenum source = any_factor();
    enable_one_in(GL_BLEND, 2);
    glBlendFunc(source, any_factor());
    glBlendEquation(one_in(5) ? PICK(GL_FUNC_SUBTRACT, GL_FUNC_REVERSE_SUBTRACT, GL_MIN, GL_MAX)
                              : GL_FUNC_ADD);
    enable_one_in(GL_COLOR_LOGIC_OP, 12);
    glLogicOp(GL_CLEAR + test_random_int(0, 15));
    glColorMask(GL_TRUE, !one_in(8), GL_TRUE, GL_TRUE);
}

/* The few states that programs use most, which have paths of their own. */
static void set_common_operations(void)
{
    static const GLenum blends[][2] = {{GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA},
                                       {GL_ONE, GL_ONE_MINUS_SRC_ALPHA},
                                       {GL_SRC_ALPHA, GL_ONE},
                                       {GL_DST_COLOR, GL_ZERO}};
    const GLenum *blend = blends[test_random_int(0, 3)];

    enable_one_in(GL_BLEND, 3);
    glBlendFunc(blend[0], blend[1]);
    enable_one_in(GL_FOG, 5);
    enable_one_in(GL_COLOR_SUM, 5);
    enable_one_in(GL_CULL_FACE, 3);
    enable_one_in(GL_SCISSOR_TEST, 8);
    glScissor(9, 7, 130, 80);
    glPointSize(number(8, 48));
    enable_one_in(GL_ALPHA_TEST, 6);
    glAlphaFunc(GL_GREATER, 0.5f);
    (one_in(5) ? glDisable : glEnable)(GL_DEPTH_TEST);
    glDepthFunc(one_in(4) ? any_comparison() : GL_LEQUAL);
    glDepthMask(!one_in(3));
    if (!enable_one_in(GL_STENCIL_TEST, 4))
        return;

    GLboolean shows = one_in(2);
    glColorMask(shows, shows, shows, shows);
    enable_one_in(GL_STENCIL_TEST_TWO_SIDE_EXT, 2);
    for (int side = 0; side < 2; side++) {
        GLenum count = PICK(GL_INCR, GL_DECR, GL_INCR_WRAP, GL_DECR_WRAP, GL_KEEP);
        bool on_failure = one_in(2);
        glActiveStencilFaceEXT(side ? GL_FRONT : GL_BACK);
        glStencilFunc(PICK(GL_ALWAYS, GL_ALWAYS, GL_EQUAL), 0, 1);
        glStencilOp(GL_KEEP, on_failure ? count : GL_KEEP, on_failure ? GL_KEEP : count);
    }
}

/* Rough strips of primitives a few pixels long, which fold over each other. */
static void draw_mesh(void)
{
    int step = test_random_int(8, 120), wander = test_random_int(1, 2 * step);
    GLenum mode = one_in(4) ? PICK(GL_POINTS, GL_LINE_STRIP) : GL_TRIANGLE_STRIP;

    glPushMatrix();
    glRotatef(number(0, 2880), 1, 3, 2);
    glScalef(1.0f / 1024, 1.0f / 1024, 1.0f / 1024);
    for (int row = -6; row < 6; row++) {
        glBegin(mode);
        for (int i = -60; i < 60; i++) {
            int x = i * step / 2 + test_random_int(0, wander), y = (row + (i & 1)) * step;
            glColor4fv(numbers(0, 12));
            glSecondaryColor3fv(numbers(0, 3));
            glNormal3fv(numbers(-8, 8));
            glTexCoord2fv(numbers(0, 8));
            glVertex3i(x, y, test_random_int(0, wander));
        }
        glEnd();
    }
    glPopMatrix();
}

static void draw_primitives(void)
{
    bool is_small = one_in(3), is_projective = one_in(5), is_white = one_in(5);

    glPushMatrix();
    glRotatef(number(0, 2880), 1, 3, 2);
    if (is_small)
        glScalef(0.125f, 0.125f, 0.125f);

    glBegin(one_in(2) ? GL_TRIANGLES : (GLenum)test_random_int(GL_POINTS, GL_POLYGON));
    for (int i = test_random_int(4, is_small ? 200 : 20); i > 0; i--) {
        glColor4fv(is_white ? (float[]){1, 1, 1, 1} : numbers(0, 8));
        glSecondaryColor3fv(numbers(0, 3));
        glNormal3fv(numbers(-8, 8));
        for (int unit = 0; unit < UNITS; unit++)
            (is_projective ? glMultiTexCoord4fv : glMultiTexCoord3fv)(GL_TEXTURE0 + unit,
                                                                      numbers(-6, 20));
        glVertex3fv(numbers(-20, 20));
    }
    glEnd();
    glPopMatrix();
}

static void draw_rectangle(void)
{
    glRasterPos3fv(numbers(-8, 4));
    glPixelZoom(one_in(2) ? 1 : number(-16, 16), 1);
    if (one_in(3)) {
        glBitmap(61, 40, 0, 0, 0, 0, random_bytes());
    } else {
        GLenum format = PICK(GL_RGBA, GL_RGB, GL_DEPTH_COMPONENT, GL_STENCIL_INDEX);
        glDrawPixels(61, 40, format, GL_UNSIGNED_BYTE, random_bytes());
    }
}

static void draw_scene(bool is_common)
{
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    (one_in(4) ? glOrtho : glFrustum)(-1, 1, -1, 1, 1, 4.5);
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
    glTranslatef(0, 0, -2.5f);
    glClearDepth(0.875);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);

    for (int i = 0; i < DRAWS; i++) {
        glPushAttrib(GL_ALL_ATTRIB_BITS);
        for (int unit = 0; unit < UNITS; unit++)
            set_unit(unit);
        if (enable_one_in(GL_LIGHTING, 3))
            set_lighting();
        if (is_common) {
            set_common_operations();
        } else {
            set_rasterization();
            set_fragment_operations();
        }
        (one_in(10) ? draw_rectangle : one_in(is_common ? 3 : 12) ? draw_mesh : draw_primitives)();
        glPopAttrib();
    }
}

static uint32_t depth_stencil_hash(void)
{
    static uint32_t words[WIDTH * HEIGHT];
    glReadPixels(0, 0, WIDTH, HEIGHT, GL_DEPTH_STENCIL_EXT, GL_UNSIGNED_INT_24_8_EXT, words);

    uint32_t hash = 0;
    for (int i = 0; i < WIDTH * HEIGHT; i++)
        hash = (hash ^ words[i] ^ hash >> 15) * 0x01000193;
    return hash;
}

TEST_WITH(random_scenes_draw_something, .width = WIDTH, .height = HEIGHT)
{
    int lit = 0;

    printf("renderer %s\n", (const char *)glGetString(GL_RENDERER));
    for (int scene = 0; scene < SCENES; scene++) {
        test_case("scene %d", scene);
        draw_scene(scene % 5 < 2);
        EXPECT_NO_ERROR();
        lit += count_lit_pixels();

        uint64_t colour = picture_hash();
        printf("scene %d: %08x%08x %08x\n", scene, (unsigned)(colour >> 32), (unsigned)colour,
               (unsigned)depth_stencil_hash());
    }
    EXPECT(lit > SCENES * WIDTH * HEIGHT / 3);
}
