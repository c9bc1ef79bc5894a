#include "capture.h"

#include <string.h>

static const float row_of_points[][2] = {{0, 1}, {1, 1}, {2, 1}, {3, 1}, {4, 1}, {5, 1}};

static void use_row_of_points(void)
{
    glVertexPointer(2, GL_FLOAT, 0, row_of_points);
    glEnableClientState(GL_VERTEX_ARRAY);
}

static void expect_points(Capture seen, const char *digits)
{
    REQUIRE(EXPECT_EQ(seen.vertex_count, strlen(digits)));
    for (int i = 0; i < seen.vertex_count; i++)
        EXPECT_VALUES(&seen.vertices[i].x, digits[i] - '0', 1);
}

static void *get_pointer(GLenum name)
{
    void *pointer = &pointer;

    glGetPointerv(name, &pointer);
    return pointer == &pointer ? NULL : pointer;
}

TEST(an_array_takes_only_the_sizes_and_types_of_its_row_in_the_table)
{
    glVertexPointer(1, GL_FLOAT, 0, row_of_points);
    EXPECT_ERROR(GL_INVALID_VALUE);
    glVertexPointer(2, GL_BYTE, 0, row_of_points);
    EXPECT_ERROR(GL_INVALID_ENUM);
    glVertexPointer(2, GL_SHORT, -4, row_of_points);
    EXPECT_ERROR(GL_INVALID_VALUE);
    glVertexPointerEXT(2, GL_SHORT, 0, -1, row_of_points);
    EXPECT_ERROR(GL_INVALID_VALUE);
    glNormalPointer(GL_UNSIGNED_BYTE, 0, row_of_points);
    EXPECT_ERROR(GL_INVALID_ENUM);
    glSecondaryColorPointer(4, GL_FLOAT, 0, row_of_points);
    EXPECT_ERROR(GL_INVALID_VALUE);
    glFogCoordPointer(GL_INT, 0, row_of_points);
    EXPECT_ERROR(GL_INVALID_ENUM);
    glColorPointer(3, GL_2_BYTES, 0, row_of_points);
    EXPECT_ERROR(GL_INVALID_ENUM);

    EXPECT_INTEGERS(GL_VERTEX_ARRAY_SIZE, 4);
    EXPECT_INTEGERS(GL_VERTEX_ARRAY_TYPE, GL_FLOAT);
    EXPECT(get_pointer(GL_VERTEX_ARRAY_POINTER) == NULL);
}

TEST(each_unit_has_its_own_array_and_the_client_stack_saves_them_all)
{
    glClientActiveTexture(GL_TEXTURE2);
    glTexCoordPointerEXT(3, GL_SHORT, 12, 9, row_of_points);
    glEnableClientState(GL_TEXTURE_COORD_ARRAY);
    glPushClientAttrib(GL_CLIENT_VERTEX_ARRAY_BIT);

    glInterleavedArrays(GL_V2F, 0, NULL);
    EXPECT(!glIsEnabled(GL_TEXTURE_COORD_ARRAY));
    glClientActiveTexture(GL_TEXTURE0);
    EXPECT_INTEGERS(GL_TEXTURE_COORD_ARRAY_SIZE, 4);

    glPopClientAttrib();
    EXPECT_INTEGERS(GL_CLIENT_ACTIVE_TEXTURE, GL_TEXTURE2);
    EXPECT_INTEGERS(GL_TEXTURE_COORD_ARRAY_SIZE, 3);
    EXPECT_INTEGERS(GL_TEXTURE_COORD_ARRAY_STRIDE, 12);
    EXPECT_INTEGERS(GL_TEXTURE_COORD_ARRAY_COUNT_EXT, 9);
    EXPECT(glIsEnabled(GL_TEXTURE_COORD_ARRAY) && !glIsEnabled(GL_VERTEX_ARRAY));
    EXPECT(get_pointer(GL_TEXTURE_COORD_ARRAY_POINTER) == row_of_points);
}

TEST(interleaved_formats_have_the_specified_layouts)
{
    /* GL 1.5, table 2.5: st, sc, sv, then pc, pn, pv and s in floats; -1 for no such array. */
    static const int table[][8] = {
        {GL_V2F, -1, -1, 2, -1, -1, 0, 2},          {GL_V3F, -1, -1, 3, -1, -1, 0, 3},
        {GL_C4UB_V2F, -1, 4, 2, 0, -1, 1, 3},       {GL_C4UB_V3F, -1, 4, 3, 0, -1, 1, 4},
        {GL_C3F_V3F, -1, 3, 3, 0, -1, 3, 6},        {GL_N3F_V3F, -1, -1, 3, -1, 0, 3, 6},
        {GL_C4F_N3F_V3F, -1, 4, 3, 0, 4, 7, 10},    {GL_T2F_V3F, 2, -1, 3, -1, -1, 2, 5},
        {GL_T4F_V4F, 4, -1, 4, -1, -1, 4, 8},       {GL_T2F_C4UB_V3F, 2, 4, 3, 2, -1, 3, 6},
        {GL_T2F_C3F_V3F, 2, 3, 3, 2, -1, 5, 8},     {GL_T2F_N3F_V3F, 2, -1, 3, -1, 2, 5, 8},
        {GL_T2F_C4F_N3F_V3F, 2, 4, 3, 2, 6, 9, 12}, {GL_T4F_C4F_N3F_V4F, 4, 4, 4, 4, 8, 11, 15},
    };
    static const GLenum queries[][2] = {
        {GL_TEXTURE_COORD_ARRAY, GL_TEXTURE_COORD_ARRAY_SIZE},
        {GL_COLOR_ARRAY, GL_COLOR_ARRAY_SIZE},
        {GL_VERTEX_ARRAY, GL_VERTEX_ARRAY_SIZE},
        {GL_COLOR_ARRAY, GL_COLOR_ARRAY_POINTER},
        {GL_NORMAL_ARRAY, GL_NORMAL_ARRAY_POINTER},
        {GL_VERTEX_ARRAY, GL_VERTEX_ARRAY_POINTER},
    };
    static const float data[16];

    for (int row = 0; row < 14; row++) {
        test_case("format 0x%04x", table[row][0]);
        glEnableClientState(GL_FOG_COORD_ARRAY);
        glInterleavedArrays(table[row][0], 0, data);

        for (int i = 0; i < 6; i++) {
            const int expected = table[row][i + 1];

            EXPECT_EQ(glIsEnabled(queries[i][0]), expected >= 0);
            if (expected >= 0 && i < 3)
                EXPECT_EQ(get_integer(queries[i][1]), expected);
            else if (expected >= 0)
                EXPECT(get_pointer(queries[i][1]) == data + expected);
        }
        EXPECT_INTEGERS(GL_VERTEX_ARRAY_STRIDE, 4 * table[row][7]);
        EXPECT(!glIsEnabled(GL_FOG_COORD_ARRAY));
    }
}

TEST(colours_of_every_type_map_alike_in_draws_elements_and_lists)
{
    const struct {
        GLenum type;
        const void *data;
        size_t size;
        double green;
    } arrays[] = {
        {GL_BYTE, (GLbyte[]){127, 25, -128}, 1, 51.0 / 255},
        {GL_UNSIGNED_BYTE, (GLubyte[]){255, 51, 0}, 1, 0.2},
        {GL_SHORT, (GLshort[]){32767, 6553, -5}, 2, 13107.0 / 65535},
        {GL_UNSIGNED_SHORT, (GLushort[]){65535, 13107, 0}, 2, 0.2},
        {GL_INT, (GLint[]){INT32_MAX, 1 << 30, INT32_MIN}, 4, 0.5},
        {GL_UNSIGNED_INT, (GLuint[]){UINT32_MAX, 3U << 30, 0}, 4, 0.75},
        {GL_FLOAT, (GLfloat[]){2, 0.25f, 0}, 4, 0.25},
        {GL_DOUBLE, (GLdouble[]){1, 0.125, -1}, 8, 0.125},
    };
    uint8_t unaligned[64] = {0};

    use_row_of_points();
    glEnableClientState(GL_COLOR_ARRAY);
    for (int i = 0; i < 8; i++) {
        test_case("type 0x%04x", arrays[i].type);
        memcpy(unaligned + 27, arrays[i].data, 3 * arrays[i].size);
        glColorPointer(3, arrays[i].type, 27, unaligned);

        capture_begin();
        glNewList(1, GL_COMPILE_AND_EXECUTE);
        glDrawArrays(GL_POINTS, 1, 1);
        glBegin(GL_POINTS);
        glArrayElement(1);
        glEnd();
        glEndList();
        glCallList(1);
        const Capture seen = capture_end();

        expect_points(seen, "1111");
        for (int v = 0; v < 4; v++)
            EXPECT_VALUES(seen.vertices[v].colour, 1, arrays[i].green, 0, 1);
    }
}

TEST(every_draw_command_takes_the_elements_that_it_names)
{
    static const GLushort indices[] = {5, 0, 3, 3, 1};

    use_row_of_points();
    capture_begin();
    glDrawArrays(GL_POINTS, 2, 2);
    glDrawElements(GL_POINTS, 2, GL_UNSIGNED_BYTE, (GLubyte[]){4, 1});
    glDrawRangeElements(GL_POINTS, 0, 5, 2, GL_UNSIGNED_INT, (GLuint[]){5, 0});
    glMultiDrawArrays(GL_POINTS, (GLint[]){4, 0, 1}, (GLsizei[]){2, 0, 1}, 3);
    glMultiDrawElements(GL_POINTS, (GLsizei[]){2, 1, 2}, GL_UNSIGNED_SHORT,
                        (const void *[]){indices + 1, indices + 4, indices}, 3);
    expect_points(capture_end(), "23"
                                 "41"
                                 "50"
                                 "451"
                                 "03150");
}

TEST(a_multi_draw_may_have_any_number_of_parts)
{
    enum { PARTS = 1000 };
    GLint firsts[PARTS];
    GLsizei counts[PARTS];

    for (int i = 0; i < PARTS; i++) {
        firsts[i] = i % 4;
        counts[i] = 3;
    }
    use_row_of_points();
    capture_begin();
    glMultiDrawArrays(GL_LINE_STRIP, firsts, counts, PARTS);
    EXPECT_EQ(capture_end().primitive_count, 2 * PARTS);
}

TEST(a_draw_in_error_draws_nothing)
{
    use_row_of_points();
    capture_begin();
    glDrawArrays(GL_POLYGON + 1, 0, 1);
    EXPECT_ERROR(GL_INVALID_ENUM);
    glDrawArrays(GL_POINTS, -1, 2);
    EXPECT_ERROR(GL_INVALID_VALUE);
    glMultiDrawArrays(GL_POINTS, (GLint[]){0, 0}, (GLsizei[]){1, -1}, 2);
    EXPECT_ERROR(GL_INVALID_VALUE);
    glDrawElements(GL_POINTS, 1, GL_SHORT, (GLshort[]){0});
    EXPECT_ERROR(GL_INVALID_ENUM);
    glDrawRangeElements(GL_POINTS, 1, 0, 1, GL_UNSIGNED_BYTE, (GLubyte[]){0});
    EXPECT_ERROR(GL_INVALID_VALUE);
    glArrayElement(-1);
    EXPECT_ERROR(GL_INVALID_VALUE);
    expect_points(capture_end(), "");
}

TEST(an_array_that_was_never_given_counts_as_disabled)
{
    capture_begin();
    glEnableClientState(GL_COLOR_ARRAY);
    glEnableClientState(GL_VERTEX_ARRAY);
    glDrawArrays(GL_POINTS, 0, 2);
    use_row_of_points();
    glDrawElements(GL_POINTS, 2, GL_UNSIGNED_BYTE, NULL);
    glDrawArrays(GL_POINTS, 3, 1);
    expect_points(capture_end(), "3");
}

TEST(enable_and_disable_switch_arrays_too_and_are_then_not_compiled)
{
    glNewList(1, GL_COMPILE);
    glEnable(GL_NORMAL_ARRAY_EXT);
    glEndList();
    EXPECT(glIsEnabled(GL_NORMAL_ARRAY));

    glDisable(GL_NORMAL_ARRAY_EXT);
    glCallList(1);
    EXPECT(!glIsEnabled(GL_NORMAL_ARRAY));
}

TEST(arrays_are_locked_and_unlocked_in_turn)
{
    glUnlockArraysEXT();
    EXPECT_ERROR(GL_INVALID_OPERATION);
    glLockArraysEXT(0, 0);
    EXPECT_ERROR(GL_INVALID_VALUE);

    glLockArraysEXT(2, 5);
    glLockArraysEXT(0, 1);
    EXPECT_ERROR(GL_INVALID_OPERATION);
    EXPECT_INTEGERS(GL_ARRAY_ELEMENT_LOCK_FIRST_EXT, 2);
    EXPECT_INTEGERS(GL_ARRAY_ELEMENT_LOCK_COUNT_EXT, 5);

    glUnlockArraysEXT();
    EXPECT_INTEGERS(GL_ARRAY_ELEMENT_LOCK_COUNT_EXT, 0);
}

TEST(an_array_of_edge_flags_picks_the_edges_of_an_outline)
{
    static const GLshort corners[] = {0, 0, 1, 0, 1, 1, 0, 1};
    GLfloat values[32];

    glVertexPointer(2, GL_SHORT, 0, corners);
    glEdgeFlagPointer(0, (const GLboolean[]){GL_FALSE, GL_TRUE, GL_FALSE, GL_FALSE});
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnableClientState(GL_EDGE_FLAG_ARRAY);
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    use_window_coordinates();

    glFeedbackBuffer(32, GL_2D, values);
    glRenderMode(GL_FEEDBACK);
    glDrawArrays(GL_QUADS, 0, 4);
    REQUIRE(glRenderMode(GL_RENDER) == 5);
    for (int i = 0; i < 4; i++)
        EXPECT_NEAR(values[1 + i], corners[2 + i], 0.01);
}
