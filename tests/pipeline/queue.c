/* Drawing that outgrows a scene, or that workers still hold, gives what drawing in order would. */
#include "test.h"

enum { SIDE = 512 };

static void add_one_step_of(int channel)
{
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    glColor4ub(channel == 0, channel == 1, channel == 2, 0);
}

TEST_WITH(one_batch_may_fill_the_bins_many_times_over, .width = 8192, .height = 128,
          .threaded = true)
{
    enum { SLIVERS = 2001 };

    /* Each crosses a row of tiles, and inverts one row of pixels. */
    use_window_coordinates();
    glEnable(GL_COLOR_LOGIC_OP);
    glLogicOp(GL_INVERT);
    glBegin(GL_QUADS);
    for (int i = 0; i < SLIVERS; i++) {
        glVertex2i(0, 63 + i % 2);
        glVertex2i(8192, 63 + i % 2);
        glVertex2i(8192, 64 + i % 2);
        glVertex2i(0, 64 + i % 2);
    }
    glEnd();

    EXPECT_AREA(0, 63, 8192, 1, 1, 1, 1, 1);
    EXPECT_AREA(0, 64, 8192, 1, 0, 0, 0, 0);
}

TEST_WITH(many_scenes_of_clipped_triangles_lose_none, .width = SIDE, .height = SIDE,
          .threaded = true)
{
    enum { LAYERS = 3 };

    /* The far plane cuts each triangle, beyond the one pixel centre that it covers. */
    use_window_coordinates();
    for (int layer = 0; layer < LAYERS; layer++) {
        add_one_step_of(layer);
        glBegin(GL_TRIANGLES);
        for (int y = 0; y < SIDE / 2; y++) {
            for (int x = 0; x < SIDE; x++) {
                glVertex3f((float)x + 0.4f, (float)y + 0.4f, 0);
                glVertex3f((float)x + 0.9f, (float)y + 0.4f, 2);
                glVertex3f((float)x + 0.4f, (float)y + 0.9f, 0);
            }
        }
        glEnd();
    }
    EXPECT_COLOUR_NEAR(read_pixel(SIDE - 1, SIDE / 2 - 1), 1 / 255.0, 1 / 255.0, 1 / 255.0, 0,
                       1e-6);
    EXPECT_EQ(count_lit_pixels(), SIDE * SIDE / 2);
}

TEST_WITH(clipping_may_fill_a_scene_in_the_middle_of_a_batch, .threaded = true)
{
    enum { PAIRS = 100000, CORNERS = 6 };
    /* Each triangle covers one pixel centre. The far plane cuts the first, so it takes new vertices
     * each time; the second goes on using those of its batch. */
    static const float positions[CORNERS][4] = {{1.4f, 1.4f, 0, 1}, {1.9f, 1.4f, 2, 1},
                                                {1.4f, 1.9f, 0, 1}, {5.4f, 1.4f, 0, 1},
                                                {5.9f, 1.4f, 0, 1}, {5.4f, 1.9f, 0, 1}};
    static GLubyte indices[PAIRS * CORNERS];
    GLuint samples = 0;
    GLubyte counts[8];

    for (int i = 0; i < PAIRS * CORNERS; i++)
        indices[i] = (GLubyte)(i % CORNERS);
    use_window_coordinates();
    /* With four texture coordinates, the vertices fill the scene before its bins are full. */
    glEnable(GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_FLOAT, (float[]){1, 1, 1});
    glEnableClientState(GL_TEXTURE_COORD_ARRAY);
    glTexCoordPointer(4, GL_FLOAT, 0, positions);
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(4, GL_FLOAT, 0, positions);
    glEnable(GL_STENCIL_TEST);
    glStencilOp(GL_KEEP, GL_KEEP, GL_INCR_WRAP);
    glBeginQuery(GL_SAMPLES_PASSED, 1);
    glDrawElements(GL_TRIANGLES, PAIRS * CORNERS, GL_UNSIGNED_BYTE, indices);
    glEndQuery(GL_SAMPLES_PASSED);

    glGetQueryObjectuiv(1, GL_QUERY_RESULT, &samples);
    EXPECT_EQ(samples, 2 * PAIRS);
    glReadPixels(0, 1, sizeof counts, 1, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, counts);
    EXPECT_EQ(counts[1], PAIRS % 256);
    EXPECT_EQ(counts[5], PAIRS % 256);
    EXPECT_EQ(count_lit_pixels(), 2);
}

TEST_WITH(depth_outlives_a_flush_unless_it_is_cleared, .width = SIDE, .height = SIDE,
          .threaded = true)
{
    glEnable(GL_DEPTH_TEST);
    for (int frame = 0; frame < 20; frame++) {
        glClear(GL_DEPTH_BUFFER_BIT);
        glRecti(-1, -1, 0, 1);
        glFlush();
        glClear(GL_STENCIL_BUFFER_BIT | GL_COLOR_BUFFER_BIT);
        glFlush();
        glRecti(-1, -1, 1, 1);
        EXPECT_EQ(count_lit_pixels(), SIDE * SIDE / 2);
    }
}

TEST_WITH(more_textures_than_a_scene_holds_are_each_drawn, .threaded = true)
{
    use_window_coordinates();
    glEnable(GL_TEXTURE_2D);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    for (int i = 0; i < TEST_SIZE * TEST_SIZE; i++) {
        uint8_t x = (uint8_t)(i % TEST_SIZE), y = (uint8_t)(i / TEST_SIZE);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                     (uint8_t[]){x * 4, y * 4, 0, 255});
        glRecti(x, y, x + 1, y + 1);
    }

    for (int y = 0; y < TEST_SIZE; y++) {
        for (int x = 0; x < TEST_SIZE; x++)
            EXPECT_PIXEL(x, y, x * 4 / 255.0, y * 4 / 255.0, 0, 1);
    }
}
