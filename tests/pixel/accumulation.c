/* The accumulation buffer (GL 1.5, 4.2.4). */
#include "test.h"

#include <math.h>

static void clear_to(float red, float green, float blue, float alpha)
{
    glClearColor(red, green, blue, alpha);
    glClear(GL_COLOR_BUFFER_BIT);
}

TEST_WITH(each_accumulation_operation_follows_its_formula, .accumulation = true)
{
    clear_to(1, 0.4F, 0, 0.8F);
    glAccum(GL_LOAD, 0.5F);
    clear_to(0.2F, 1, 1, 0);
    glAccum(GL_ACCUM, -0.25F);
    glAccum(GL_ADD, 0.3F);
    glAccum(GL_MULT, 0.5F);
    glAccum(GL_RETURN, 2);

    EXPECT_AREA(0, 0, TEST_SIZE, TEST_SIZE, 0.75, 0.25, 0.05, 0.7);
}

TEST_WITH(the_mean_of_equal_pictures_is_that_picture, .accumulation = true, .width = 256)
{
    GLubyte ramp[256];
    GLubyte mean[256];

    for (int i = 0; i < 256; i++)
        ramp[i] = (GLubyte)i;
    glWindowPos2i(0, 0);
    glDrawPixels(256, 1, GL_RED, GL_UNSIGNED_BYTE, ramp);
    glClear(GL_ACCUM_BUFFER_BIT);
    for (int i = 0; i < 24; i++)
        glAccum(GL_ACCUM, 1.0F / 24);
    clear_to(0, 0, 0, 0);
    glAccum(GL_RETURN, 1);

    glReadPixels(0, 0, 256, 1, GL_RED, GL_UNSIGNED_BYTE, mean);
    EXPECT_BYTES(mean, ramp, sizeof ramp);
}

TEST_WITH(accumulation_obeys_the_scissor_and_returns_under_the_colour_mask, .accumulation = true)
{
    glClearAccum(-0.5F, -0.5F, -0.5F, 1);
    glClear(GL_ACCUM_BUFFER_BIT);
    glEnable(GL_SCISSOR_TEST);
    glScissor(8, 8, 8, 8);
    glAccum(GL_MULT, 0.5F);
    glDisable(GL_SCISSOR_TEST);

    glEnable(GL_ALPHA_TEST);
    glAlphaFunc(GL_NEVER, 0);
    glColorMask(GL_TRUE, GL_FALSE, GL_TRUE, GL_TRUE);
    glAccum(GL_RETURN, -1);

    EXPECT_AREA(8, 8, 8, 8, 0.25, 0, 0.25, 0);
    EXPECT_AREA(16, 0, 8, 24, 0.5, 0, 0.5, 0);
}

TEST_WITH(accumulated_values_saturate, .accumulation = true)
{
    clear_to(1, 1, 1, 1);
    glAccum(GL_LOAD, NAN);
    glAccum(GL_ACCUM, INFINITY);
    glAccum(GL_MULT, 1e30F);
    glAccum(GL_RETURN, 0.5F);
    EXPECT_PIXEL(0, 0, 0.5, 0.5, 0.5, 0.5);
}

TEST(accumulating_without_a_buffer_is_an_error_but_clearing_is_not)
{
    glClear(GL_ACCUM_BUFFER_BIT);
    EXPECT_NO_ERROR();
    glAccum(GL_LOAD, 1);
    EXPECT_ERROR(GL_INVALID_OPERATION);
}
