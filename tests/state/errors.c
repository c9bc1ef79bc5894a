#include "test.h"

#include <math.h>
#include <string.h>

TEST(the_first_error_is_kept_until_it_is_read)
{
    glLineWidth(0);
    glShadeModel(GL_LINE);
    EXPECT_ERROR(GL_INVALID_VALUE);
    EXPECT_NO_ERROR();
}

#define EXPECT_BAD_VALUE(call) (test_case("%s", #call), (call), EXPECT_ERROR(GL_INVALID_VALUE))
#define EXPECT_BAD_ENUM(call) (test_case("%s", #call), (call), EXPECT_ERROR(GL_INVALID_ENUM))

TEST(a_value_out_of_range_is_refused)
{
    EXPECT_BAD_VALUE(glViewport(0, 0, -1, 1));
    EXPECT_BAD_VALUE(glScissor(0, 0, 1, -1));
    EXPECT_BAD_VALUE(glPointSize(0));
    EXPECT_BAD_VALUE(glLineWidth(NAN));
    EXPECT_BAD_VALUE(glPointParameterf(GL_POINT_SIZE_MIN, -1));
    EXPECT_BAD_VALUE(glFogf(GL_FOG_DENSITY, -1));
    EXPECT_BAD_VALUE(glLightf(GL_LIGHT0, GL_SPOT_EXPONENT, 129));
    EXPECT_BAD_VALUE(glLighti(GL_LIGHT0, GL_SPOT_CUTOFF, 91));
    EXPECT_BAD_VALUE(glLightf(GL_LIGHT0, GL_LINEAR_ATTENUATION, -1));
    EXPECT_BAD_VALUE(glFrustum(-1, 1, -1, 1, 0, 1));
    EXPECT_BAD_VALUE(glFrustum(1, 1, -1, 1, 1, 2));
    EXPECT_BAD_VALUE(glOrtho(-1, 1, -1, 1, 2, 2));
    EXPECT_BAD_VALUE(glClear(GL_COLOR_BUFFER_BIT | GL_FOG_BIT));

    EXPECT_INTEGERS(GL_VIEWPORT, 0, 0, TEST_SIZE, TEST_SIZE);
    EXPECT_FLOATS(GL_LINE_WIDTH, 1);
    EXPECT_FLOATS(GL_MODELVIEW_MATRIX, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1);
}

TEST(a_scalar_call_refuses_the_name_of_a_vector)
{
    EXPECT_BAD_ENUM(glLightf(GL_LIGHT0, GL_POSITION, 1));
    EXPECT_BAD_ENUM(glLighti(GL_LIGHT0, GL_SPOT_DIRECTION, 1));
    EXPECT_BAD_ENUM(glLightModelf(GL_LIGHT_MODEL_AMBIENT, 1));
    EXPECT_BAD_ENUM(glMaterialf(GL_FRONT, GL_DIFFUSE, 1));
    EXPECT_BAD_ENUM(glFogi(GL_FOG_COLOR, 1));
    EXPECT_BAD_ENUM(glTexGend(GL_S, GL_EYE_PLANE, 1));
    EXPECT_BAD_ENUM(glPointParameterf(GL_POINT_DISTANCE_ATTENUATION, 1));
}

TEST(an_enum_that_belongs_elsewhere_is_refused)
{
    EXPECT_BAD_ENUM(glEnable(GL_VERTEX_ARRAY_SIZE));
    EXPECT_BAD_ENUM(glEnable(GL_DEPTH_WRITEMASK));
    EXPECT_BAD_ENUM(glEnable(GL_NONE));
    EXPECT_BAD_ENUM(glEnableClientState(GL_FOG));
    EXPECT_BAD_ENUM((void)glIsEnabled(GL_POINT_SIZE));
    EXPECT_BAD_ENUM(glHint(GL_FOG_MODE, GL_NICEST));
    EXPECT_BAD_ENUM(glEnable(GL_LIGHT0 + 8));
    EXPECT_BAD_ENUM(glBlendFunc(GL_ONE, GL_SRC_ALPHA_SATURATE));
    EXPECT_BAD_ENUM(glTexGeni(GL_R, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP));
    EXPECT_BAD_ENUM(glTexGeni(GL_Q, GL_TEXTURE_GEN_MODE, GL_NORMAL_MAP));
    EXPECT_BAD_ENUM(glFogi(GL_FOG_MODE, GL_NEAREST));
    EXPECT_BAD_ENUM(glFogi(GL_FOG_COORD_SRC, GL_LINEAR));
    EXPECT_BAD_ENUM(glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL, GL_TRUE));
    EXPECT_BAD_ENUM(glReadBuffer(GL_FRONT_AND_BACK));
}

TEST(a_buffer_that_the_surface_lacks_cannot_be_chosen)
{
    const GLenum absent[] = {GL_BACK, GL_RIGHT, GL_AUX0, GL_COLOR_ATTACHMENT0_EXT};

    for (size_t i = 0; i < COUNT_OF(absent); i++) {
        glDrawBuffer(absent[i]);
        EXPECT_ERROR(GL_INVALID_OPERATION);
        glReadBuffer(absent[i]);
        EXPECT_ERROR(GL_INVALID_OPERATION);
    }
    EXPECT_INTEGERS(GL_DRAW_BUFFER, GL_FRONT);
}

static void push_all_attributes(void)
{
    glPushAttrib(GL_ALL_ATTRIB_BITS);
}

static void push_client_attributes(void)
{
    glPushClientAttrib(GL_CLIENT_ALL_ATTRIB_BITS);
}

static void push_matrix(void)
{
    glPushMatrix();
}

static void fill_and_empty(GLenum depth, GLenum limit, void (*push)(void), PFNGLPOPMATRIXPROC pop)
{
    int start = get_integer(depth);

    for (int i = start; i < get_integer(limit); i++)
        push();
    EXPECT_NO_ERROR();
    push();
    EXPECT_ERROR(GL_STACK_OVERFLOW);
    EXPECT_INTEGERS(depth, get_integer(limit));

    for (int i = start; i < get_integer(limit); i++)
        pop();
    EXPECT_NO_ERROR();
    pop();
    EXPECT_ERROR(GL_STACK_UNDERFLOW);
    EXPECT_INTEGERS(depth, start);
}

TEST(each_stack_holds_as_much_as_it_says)
{
    fill_and_empty(GL_ATTRIB_STACK_DEPTH, GL_MAX_ATTRIB_STACK_DEPTH, push_all_attributes,
                   glPopAttrib);
    fill_and_empty(GL_CLIENT_ATTRIB_STACK_DEPTH, GL_MAX_CLIENT_ATTRIB_STACK_DEPTH,
                   push_client_attributes, glPopClientAttrib);
    fill_and_empty(GL_MODELVIEW_STACK_DEPTH, GL_MAX_MODELVIEW_STACK_DEPTH, push_matrix,
                   glPopMatrix);
    glMatrixMode(GL_PROJECTION);
    fill_and_empty(GL_PROJECTION_STACK_DEPTH, GL_MAX_PROJECTION_STACK_DEPTH, push_matrix,
                   glPopMatrix);
    glMatrixMode(GL_TEXTURE);
    glActiveTexture(GL_TEXTURE7);
    fill_and_empty(GL_TEXTURE_STACK_DEPTH, GL_MAX_TEXTURE_STACK_DEPTH, push_matrix, glPopMatrix);
}

#ifndef _WIN32
TEST(a_function_of_a_later_version_links_and_fails)
{
    GLuint (*create_program)(void) = (GLuint(*)(void))test_export("glCreateProgram");

    REQUIRE(create_program);
    EXPECT_EQ(create_program(), 0);
    EXPECT_ERROR(GL_INVALID_OPERATION);
}
#endif

TEST(the_strings_name_us_and_the_extensions_end_with_a_space)
{
    const char *extensions = (const char *)glGetString(GL_EXTENSIONS);

    EXPECT(strncmp((const char *)glGetString(GL_VERSION), "1.5 ", 4) == 0);
    EXPECT(strncmp((const char *)glGetString(GL_RENDERER), "Candela (", 9) == 0);
#ifdef _WIN32
    extensions += strlen("GL_WIN_swap_hint WGL_EXT_swap_control ");
#endif
    EXPECT(strncmp(extensions, "GL_EXT_abgr ", 12) == 0);
    EXPECT_STRING(strstr(extensions, "GL_KHR_debug"), "GL_KHR_debug ");
}
