#include "capture.h"

TEST(the_raster_position_is_transformed_lit_and_textured_as_a_vertex)
{
    show_normals_as_colours();
    glNormal3f(0.6f, 0, 0.8f);
    glActiveTexture(GL_TEXTURE1);
    glMultiTexCoord2f(GL_TEXTURE1, 1, 2);
    glMatrixMode(GL_TEXTURE);
    glScalef(3, 3, 3);
    glMatrixMode(GL_PROJECTION);
    glFrustum(-1, 1, -1, 1, 1, 3);
    glRasterPos3f(0, 0, -2);
    EXPECT_FLOATS(GL_CURRENT_RASTER_DISTANCE, 2);
    glRasterPos3f(1, -1, -2);

    EXPECT_INTEGERS(GL_CURRENT_RASTER_POSITION_VALID, GL_TRUE);
    EXPECT_FLOATS(GL_CURRENT_RASTER_POSITION, 48, 16, 0.75, 2);
    EXPECT_FLOATS(GL_CURRENT_RASTER_COLOR, 0.6, 0, 0.8, 1);
    EXPECT_FLOATS(GL_CURRENT_RASTER_TEXTURE_COORDS, 3, 6, 0, 1);
    EXPECT_FLOATS(GL_CURRENT_RASTER_INDEX, 1);
}

TEST(a_raster_position_that_is_clipped_is_not_valid)
{
    glPointSize(40);
    glRasterPos2f(1.01f, 0);
    EXPECT_INTEGERS(GL_CURRENT_RASTER_POSITION_VALID, GL_FALSE);
    glRasterPos2f(-1, -1);
    EXPECT_INTEGERS(GL_CURRENT_RASTER_POSITION_VALID, GL_TRUE);
    glRasterPos2f(__builtin_nanf(""), 0);
    EXPECT_INTEGERS(GL_CURRENT_RASTER_POSITION_VALID, GL_FALSE);

    glClipPlane(GL_CLIP_PLANE0, (double[]){1, 0, 0, 0});
    glEnable(GL_CLIP_PLANE0);
    glRasterPos2f(-0.5f, 0);
    EXPECT_INTEGERS(GL_CURRENT_RASTER_POSITION_VALID, GL_FALSE);
}

TEST(a_window_position_is_not_transformed_lit_or_clipped)
{
    glEnable(GL_LIGHTING);
    glDepthRange(0.5, 1);
    glColor4f(2, -1, 0.5f, 1);
    glTexCoord2f(3, 4);
    glFogCoordf(6);
    glWindowPos3f(-5, 900, 0.5f);

    EXPECT_FLOATS(GL_CURRENT_RASTER_POSITION, -5, 900, 0.75, 1);
    EXPECT_FLOATS(GL_CURRENT_RASTER_COLOR, 1, 0, 0.5, 1);
    EXPECT_FLOATS(GL_CURRENT_RASTER_TEXTURE_COORDS, 3, 4, 0, 1);
    EXPECT_FLOATS(GL_CURRENT_RASTER_DISTANCE, 0);

    glFogi(GL_FOG_COORD_SRC, GL_FOG_COORD);
    glWindowPos3f(0, 0, -3);
    EXPECT_FLOATS(GL_CURRENT_RASTER_POSITION, 0, 0, 0.5, 1);
    EXPECT_FLOATS(GL_CURRENT_RASTER_DISTANCE, 6);
}

TEST_WITH(in_index_mode_the_raster_position_takes_only_the_index, .colour_index = true)
{
    glIndexi(17);
    glColor3f(0, 0, 0);
    glRasterPos2f(0, 0);

    EXPECT_FLOATS(GL_CURRENT_RASTER_INDEX, 17);
    EXPECT_FLOATS(GL_CURRENT_RASTER_COLOR, 1, 1, 1, 1);
}
