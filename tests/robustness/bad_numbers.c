/* Numbers that no sensible program means, in every place that takes a real one. */
#include "test.h"

#include <fenv.h>
#include <float.h>
#include <math.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

enum { MARGIN = 24, BOX = TEST_SIZE - 2 * MARGIN };

typedef enum {
    NOWHERE,
    IN_VERTEX,
    IN_W,
    IN_ATTRIBUTES,
    IN_TEXTURE_COORDINATES,
    IN_MODELVIEW,
    IN_PROJECTION,
    IN_TEXTURE_MATRIX,
    IN_LIGHT,
    IN_MATERIAL,
    IN_WIDTHS,
    IN_POINT_ATTENUATION,
    IN_ZOOM,
    IN_RASTER_POSITION,
    IN_CLIP_PLANE,
    IN_FOG,
    IN_DEPTH,
    IN_LEVEL_OF_DETAIL,
    PLACES,
} Place;

static const float bad_numbers[] = {NAN,   INFINITY, -INFINITY, FLT_MAX, -FLT_MAX,
                                    1e19f, -3e9f,    1e-42f,    FLT_MIN, 0};
static GLubyte texels[8 * 8 * 4];

/* None of this does arithmetic of its own, so any exception is the library's. */
static void spoil_state(Place place, float bad)
{
    const float four[4] = {bad, 0.5f, bad, bad};
    const float matrix[16] = {bad, 0, 0, 0, 0, 1, 0, bad, 0, 0, 1, 0, 0, bad, 0, 1};

    switch (place) {
    case IN_MODELVIEW:
    case IN_PROJECTION:
    case IN_TEXTURE_MATRIX:
        glMatrixMode(GL_MODELVIEW + place - IN_MODELVIEW);
        glMultMatrixf(matrix);
        glRotatef(bad, 1, bad, 0);
        break;
    case IN_LIGHT:
        for (GLenum name = GL_AMBIENT; name <= GL_QUADRATIC_ATTENUATION; name++)
            glLightfv(GL_LIGHT0, name, four);
        break;
    case IN_MATERIAL:
        glMaterialfv(GL_FRONT_AND_BACK, GL_SPECULAR, four);
        glMaterialfv(GL_FRONT_AND_BACK, GL_EMISSION, four);
        glMaterialf(GL_FRONT_AND_BACK, GL_SHININESS, bad);
        break;
    case IN_WIDTHS:
        glPointSize(bad);
        glLineWidth(bad);
        break;
    case IN_POINT_ATTENUATION:
        glPointParameterfv(GL_POINT_DISTANCE_ATTENUATION, four);
        glPointParameterf(GL_POINT_SIZE_MAX, bad);
        break;
    case IN_ZOOM:
        glPixelZoom(bad, bad);
        glPixelTransferf(GL_RED_SCALE, bad);
        break;
    case IN_RASTER_POSITION:
        glWindowPos3f(bad, MARGIN, bad);
        glBitmap(8, 8, bad, 0, 0, bad, texels);
        break;
    case IN_CLIP_PLANE:
        glClipPlane(GL_CLIP_PLANE0, (const double[]){1, bad, 0, bad});
        glEnable(GL_CLIP_PLANE0);
        break;
    case IN_FOG:
        glFogf(GL_FOG_DENSITY, bad);
        glFogfv(GL_FOG_COLOR, four);
        break;
    case IN_DEPTH:
        glPolygonOffset(bad, bad);
        glDepthRange(bad, 1);
        break;
    case IN_LEVEL_OF_DETAIL:
        glTexEnvf(GL_TEXTURE_FILTER_CONTROL, GL_TEXTURE_LOD_BIAS, bad);
        glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MIN_LOD, bad);
        glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MAX_ANISOTROPY_EXT, bad);
        break;
    default:
        break;
    }
}

static void draw_each_primitive(Place place, float bad)
{
    static const float corners[][2] = {{-0.2f, -0.2f}, {0.9f, 0}, {0, 0.2f}, {-1.5f, 0.1f}};
    static const GLenum modes[] = {GL_TRIANGLE_FAN, GL_LINE_LOOP, GL_POINTS};

    for (size_t mode = 0; mode < COUNT_OF(modes); mode++) {
        glBegin(modes[mode]);
        for (size_t i = 0; i < COUNT_OF(corners); i++) {
            Place here = i == 2 ? place : NOWHERE;

            glColor3f(here == IN_ATTRIBUTES ? bad : 1, 1, 1);
            glNormal3f(here == IN_ATTRIBUTES ? bad : 0, 0, 1);
            glTexCoord2f(here == IN_TEXTURE_COORDINATES ? bad : corners[i][1], corners[i][0]);
            glVertex4f(here == IN_VERTEX ? bad : corners[i][0], corners[i][1], 0.3f,
                       here == IN_W ? bad : 1);
        }
        glEnd();
    }
}

static void draw_scene(Place place, float bad)
{
    static const GLenum features[] = {
        GL_SCISSOR_TEST, GL_TEXTURE_2D, GL_LIGHTING,   GL_LIGHT0,         GL_NORMALIZE,
        GL_FOG,          GL_BLEND,      GL_DEPTH_TEST, GL_COLOR_MATERIAL, GL_POLYGON_OFFSET_FILL};

    glPushAttrib(GL_ALL_ATTRIB_BITS);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glScissor(MARGIN, MARGIN, BOX, BOX);
    glDepthFunc(GL_LEQUAL);
    glWindowPos2i(MARGIN, MARGIN);
    for (size_t i = 0; i < COUNT_OF(features); i++)
        glEnable(features[i]);

    spoil_state(place, bad);
    draw_each_primitive(place, bad);
    glEnable(GL_POINT_SMOOTH);
    glEnable(GL_LINE_SMOOTH);
    glEnable(GL_POLYGON_SMOOTH);
    draw_each_primitive(place, bad);
    glDrawPixels(8, 2, GL_RGBA, GL_UNSIGNED_BYTE, texels);

    for (GLenum mode = GL_MODELVIEW; mode <= GL_TEXTURE; mode++) {
        glMatrixMode(mode);
        glLoadIdentity();
    }
    glPopAttrib();
    glFinish();
}

static void load_texture(void)
{
    for (size_t i = 0; i < sizeof texels; i++)
        texels[i] = (GLubyte)test_random();
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 8, 8, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
}

TEST(a_bad_number_stays_within_the_scissor_box_and_leaves_no_trace)
{
    load_texture();
    draw_scene(NOWHERE, 0);
    REQUIRE(count_lit_pixels() > BOX);
    const uint64_t sound = picture_hash();

    for (Place place = NOWHERE + 1; place < PLACES; place++) {
        for (size_t i = 0; i < COUNT_OF(bad_numbers); i++) {
            test_case("%g in place %d", bad_numbers[i], place);
            draw_scene(place, bad_numbers[i]);

            GLenum error = glGetError();
            EXPECT(error == GL_NO_ERROR || error == GL_INVALID_VALUE);

            glEnable(GL_SCISSOR_TEST);
            glScissor(MARGIN, MARGIN, BOX, BOX);
            glClear(GL_COLOR_BUFFER_BIT);
            glDisable(GL_SCISSOR_TEST);
            EXPECT_EQ(count_lit_pixels(), 0);

            draw_scene(NOWHERE, 0);
            EXPECT(picture_hash() == sound);
        }
    }
}

/* tests/windows/callers.c sets the modes that C has no names for. */
TEST(bad_numbers_draw_the_same_and_raise_nothing_under_any_rounding_and_traps)
{
    static const int roundings[] = {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO};
    const int exceptions = FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW | FE_UNDERFLOW | FE_INEXACT;

    load_texture();
    for (Place place = NOWHERE; place < PLACES; place++) {
        for (size_t i = 0; i < COUNT_OF(bad_numbers); i++) {
            const int rounding = roundings[(place + i) % COUNT_OF(roundings)];

            test_case("%g in place %d", bad_numbers[i], place);
            draw_scene(place, bad_numbers[i]);
            const uint64_t usual = picture_hash();

            feclearexcept(FE_ALL_EXCEPT);
            fesetround(rounding);
#ifdef __GLIBC__
            feenableexcept(exceptions);
#endif
            draw_scene(place, bad_numbers[i]);
            const int rounding_after = fegetround(), raised = fetestexcept(exceptions);

            /* Not by fesetenv: mingw-w64's leaves SSE's rounding as it is. */
            fesetround(FE_TONEAREST);
#ifdef __GLIBC__
            fedisableexcept(exceptions);
#endif

            EXPECT_EQ(rounding_after, rounding);
            EXPECT_EQ(raised, 0);
            EXPECT(picture_hash() == usual);
            glGetError();
        }
    }
}
