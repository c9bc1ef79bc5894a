/* Texture objects, their parameters and the environment (GL 1.5, 3.8.4 and 3.8.11 to 3.8.13). */
#include "texturing.h"

static int parameter(GLenum target, GLenum name)
{
    GLint value = -1;

    glGetTexParameteriv(target, name, &value);
    return value;
}

static int environment(GLenum target, GLenum name)
{
    GLint value = -1;

    glGetTexEnviv(target, name, &value);
    return value;
}

TEST(texture_parameters_start_as_in_table_6_17)
{
    static const GLint initial[][2] = {
        {GL_TEXTURE_MIN_FILTER, GL_NEAREST_MIPMAP_LINEAR},
        {GL_TEXTURE_MAG_FILTER, GL_LINEAR},
        {GL_TEXTURE_WRAP_S, GL_REPEAT},
        {GL_TEXTURE_WRAP_T, GL_REPEAT},
        {GL_TEXTURE_WRAP_R, GL_REPEAT},
        {GL_TEXTURE_PRIORITY, 1},
        {GL_TEXTURE_RESIDENT, GL_TRUE},
        {GL_TEXTURE_MIN_LOD, -1000},
        {GL_TEXTURE_MAX_LOD, 1000},
        {GL_TEXTURE_BASE_LEVEL, 0},
        {GL_TEXTURE_MAX_LEVEL, 1000},
        {GL_TEXTURE_LOD_BIAS, 0},
        {GL_DEPTH_TEXTURE_MODE, GL_LUMINANCE},
        {GL_TEXTURE_COMPARE_MODE, GL_NONE},
        {GL_TEXTURE_COMPARE_FUNC, GL_LEQUAL},
        {GL_GENERATE_MIPMAP, GL_FALSE},
        {GL_TEXTURE_MAX_ANISOTROPY_EXT, 1},
    };

    EXPECT_EQ(parameter(GL_TEXTURE_RECTANGLE_ARB, GL_TEXTURE_MIN_FILTER), GL_LINEAR);
    EXPECT_EQ(parameter(GL_TEXTURE_RECTANGLE_ARB, GL_TEXTURE_WRAP_T), GL_CLAMP_TO_EDGE);
    for (size_t i = 0; i < COUNT_OF(initial); i++) {
        test_case("parameter 0x%04x", initial[i][0]);
        EXPECT_EQ(parameter(GL_TEXTURE_3D, (GLenum)initial[i][0]), initial[i][1]);
    }
}

TEST(the_texture_environment_starts_as_in_table_6_19)
{
    static const GLint initial[][2] = {
        {GL_TEXTURE_ENV_MODE, GL_MODULATE},
        {GL_COMBINE_RGB, GL_MODULATE},
        {GL_COMBINE_ALPHA, GL_MODULATE},
        {GL_SOURCE0_RGB, GL_TEXTURE},
        {GL_SOURCE1_RGB, GL_PREVIOUS},
        {GL_SOURCE2_RGB, GL_CONSTANT},
        {GL_SOURCE0_ALPHA, GL_TEXTURE},
        {GL_SOURCE1_ALPHA, GL_PREVIOUS},
        {GL_SOURCE2_ALPHA, GL_CONSTANT},
        {GL_OPERAND0_RGB, GL_SRC_COLOR},
        {GL_OPERAND1_RGB, GL_SRC_COLOR},
        {GL_OPERAND2_RGB, GL_SRC_ALPHA},
        {GL_OPERAND0_ALPHA, GL_SRC_ALPHA},
        {GL_OPERAND1_ALPHA, GL_SRC_ALPHA},
        {GL_OPERAND2_ALPHA, GL_SRC_ALPHA},
        {GL_RGB_SCALE, 1},
        {GL_ALPHA_SCALE, 1},
    };

    glActiveTexture(GL_TEXTURE7);
    EXPECT_EQ(environment(GL_TEXTURE_FILTER_CONTROL, GL_TEXTURE_LOD_BIAS), 0);
    EXPECT_EQ(environment(GL_POINT_SPRITE_ARB, GL_COORD_REPLACE_ARB), GL_FALSE);
    for (size_t i = 0; i < COUNT_OF(initial); i++) {
        test_case("parameter 0x%04x", initial[i][0]);
        EXPECT_EQ(environment(GL_TEXTURE_ENV, (GLenum)initial[i][0]), initial[i][1]);
    }
}

TEST(a_bad_texture_parameter_changes_nothing)
{
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    EXPECT_ERROR(GL_INVALID_ENUM);
    glTexParameteri(GL_TEXTURE_RECTANGLE_ARB, GL_TEXTURE_WRAP_S, GL_REPEAT);
    EXPECT_ERROR(GL_INVALID_ENUM);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, -1);
    EXPECT_ERROR(GL_INVALID_VALUE);
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MAX_ANISOTROPY_EXT, 0.5F);
    EXPECT_ERROR(GL_INVALID_VALUE);
    glTexEnvi(GL_TEXTURE_ENV, GL_OPERAND0_ALPHA, GL_SRC_COLOR);
    EXPECT_ERROR(GL_INVALID_ENUM);
    glTexEnvi(GL_TEXTURE_ENV, GL_RGB_SCALE, 3);
    EXPECT_ERROR(GL_INVALID_VALUE);

    EXPECT_EQ(parameter(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER), GL_LINEAR);
    EXPECT_EQ(parameter(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL), 1000);
    EXPECT_EQ(environment(GL_TEXTURE_ENV, GL_RGB_SCALE), 1);
}

TEST(a_name_becomes_a_texture_of_one_target_when_first_bound)
{
    GLuint name;

    glGenTextures(1, &name);
    EXPECT(!glIsTexture(name));
    glBindTexture(GL_TEXTURE_1D, name);
    EXPECT(glIsTexture(name));

    glBindTexture(GL_TEXTURE_2D, name);
    EXPECT_ERROR(GL_INVALID_OPERATION);
    glBindTexture(GL_TEXTURE_2D, 0xfffffff0);
    EXPECT(glIsTexture(0xfffffff0));
}

TEST(deleting_a_texture_unbinds_it_from_every_unit_but_not_from_queued_drawing)
{
    glActiveTexture(GL_TEXTURE3);
    glBindTexture(GL_TEXTURE_2D, 7);
    glActiveTexture(GL_TEXTURE0);
    glBindTexture(GL_TEXTURE_2D, 7);
    define_solid_level(0, 1, 1, 0x0000ff);
    draw_sample_at_pixel(1, 0, 0);
    glDeleteTextures(2, (GLuint[]){7, 0});

    EXPECT_RGB(sample_at(0, 0), 1, 1, 1);
    EXPECT_PIXEL(1, 0, 0, 0, 1, 1);
    glActiveTexture(GL_TEXTURE3);
    EXPECT_INTEGERS(GL_TEXTURE_BINDING_2D, 0);
}

TEST(priorities_are_clamped_and_all_textures_are_resident)
{
    GLboolean untouched = 9;

    glBindTexture(GL_TEXTURE_2D, 1);
    glNewList(1, GL_COMPILE);
    glPrioritizeTextures(2, (GLuint[]){5, 1}, (float[]){1, -3});
    glEndList();
    EXPECT_EQ(parameter(GL_TEXTURE_2D, GL_TEXTURE_PRIORITY), 1);
    glCallList(1);
    EXPECT_EQ(parameter(GL_TEXTURE_2D, GL_TEXTURE_PRIORITY), 0);

    EXPECT(glAreTexturesResident(1, (GLuint[]){1}, &untouched));
    EXPECT_EQ(untouched, 9);
    EXPECT(!glAreTexturesResident(1, (GLuint[]){5}, &untouched));
    EXPECT_ERROR(GL_INVALID_VALUE);
}

TEST(the_texture_group_saves_bindings_and_the_bound_textures_parameters)
{
    glBindTexture(GL_TEXTURE_1D, 3);
    glBindTexture(GL_TEXTURE_2D, 1);
    glPushAttrib(GL_TEXTURE_BIT);
    use_filters(GL_NEAREST, GL_NEAREST);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_ADD);
    glBindTexture(GL_TEXTURE_2D, 2);
    glDeleteTextures(1, (GLuint[]){3});
    glPopAttrib();

    EXPECT_INTEGERS(GL_TEXTURE_BINDING_2D, 1);
    EXPECT_EQ(parameter(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER), GL_LINEAR);
    EXPECT_EQ(environment(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE), GL_MODULATE);
    EXPECT_INTEGERS(GL_TEXTURE_BINDING_1D, 0);
    EXPECT(!glIsTexture(3));
}

TEST(a_sharing_context_sees_a_change_when_it_binds_again_and_outlives_a_deletion)
{
    TestContext *first = test_context();
    TestContext *second = test_context_create((TestOptions){0}, first);

    glBindTexture(GL_TEXTURE_2D, 1);
    define_solid_level(0, 1, 1, 0xff0000);
    EXPECT_RGB(sample_at(0, 0), 1, 0, 0);

    test_context_make_current(second);
    glBindTexture(GL_TEXTURE_2D, 1);
    define_solid_level(0, 1, 1, 0x00ff00);
    test_context_make_current(first);
    glBindTexture(GL_TEXTURE_2D, 1);
    EXPECT_RGB(sample_at(0, 0), 0, 1, 0);

    glDeleteTextures(1, (GLuint[]){1});
    test_context_make_current(second);
    EXPECT_RGB(sample_at(0, 0), 0, 1, 0);
    glBindTexture(GL_TEXTURE_2D, 1);
    EXPECT_RGB(sample_at(0, 0), 1, 1, 1);
}
