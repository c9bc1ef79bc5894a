#include "capture.h"

static const float points[][2] = {{0, 1}, {1, 1}, {2, 1}, {3, 1}};

static void use_points_in_buffer(GLuint name)
{
    glBindBuffer(GL_ARRAY_BUFFER, name);
    glBufferData(GL_ARRAY_BUFFER, sizeof points, points, GL_STATIC_DRAW);
    glVertexPointer(2, GL_FLOAT, 0, NULL);
    glEnableClientState(GL_VERTEX_ARRAY);
}

static GLint parameter(GLenum name)
{
    GLint value = -1;

    glGetBufferParameteriv(GL_ARRAY_BUFFER, name, &value);
    return value;
}

static int points_drawn(GLint first, GLsizei count)
{
    capture_begin();
    glDrawArrays(GL_POINTS, first, count);
    return capture_end().vertex_count;
}

TEST(a_buffer_exists_from_its_first_binding_to_its_deletion)
{
    GLuint names[2];

    glGenBuffers(2, names);
    EXPECT(names[0] != 0 && names[0] != names[1] && !glIsBuffer(names[0]));

    glBindBuffer(GL_ARRAY_BUFFER, names[0]);
    glBindBuffer(GL_PIXEL_PACK_BUFFER_ARB, names[0]);
    glNormalPointer(GL_FLOAT, 0, NULL);
    EXPECT(glIsBuffer(names[0]));
    EXPECT_EQ(parameter(GL_BUFFER_SIZE), 0);
    EXPECT_EQ(parameter(GL_BUFFER_USAGE), GL_STATIC_DRAW);
    EXPECT_EQ(parameter(GL_BUFFER_ACCESS), GL_READ_WRITE);
    EXPECT_INTEGERS(GL_NORMAL_ARRAY_BUFFER_BINDING, names[0]);

    glDeleteBuffers(3, (GLuint[]){0, names[0], 999});
    EXPECT(!glIsBuffer(names[0]));
    EXPECT_INTEGERS(GL_NORMAL_ARRAY_BUFFER_BINDING, 0);
    EXPECT_INTEGERS(GL_PIXEL_PACK_BUFFER_BINDING_ARB, 0);
    parameter(GL_BUFFER_SIZE);
    EXPECT_ERROR(GL_INVALID_OPERATION);
}

TEST(a_buffer_holds_zeros_until_parts_of_it_are_written)
{
    char bytes[6];

    glBindBuffer(GL_ARRAY_BUFFER, 1);
    glBufferData(GL_ARRAY_BUFFER, 6, NULL, GL_DYNAMIC_READ);
    glBufferSubData(GL_ARRAY_BUFFER, 2, 3, "abc");
    glGetBufferSubData(GL_ARRAY_BUFFER, 0, 6, bytes);

    EXPECT_BYTES(bytes, "\0\0abc", 6);
    EXPECT_EQ(parameter(GL_BUFFER_USAGE), GL_DYNAMIC_READ);
}

TEST(a_buffer_call_that_fails_leaves_the_contents_whole)
{
    float bytes[4][2];

    use_points_in_buffer(1);
    glBufferSubData(GL_ARRAY_BUFFER, 30, 3, "abc");
    EXPECT_ERROR(GL_INVALID_VALUE);
    glBufferSubData(GL_ARRAY_BUFFER, -1, 3, "abc");
    EXPECT_ERROR(GL_INVALID_VALUE);
    glBufferSubData(GL_ARRAY_BUFFER, PTRDIFF_MAX, PTRDIFF_MAX, "abc");
    EXPECT_ERROR(GL_INVALID_VALUE);
    glBufferData(GL_ARRAY_BUFFER, -1, NULL, GL_STATIC_DRAW);
    EXPECT_ERROR(GL_INVALID_VALUE);
    glBufferData(GL_ARRAY_BUFFER, 4, NULL, GL_STREAM_COPY + 1);
    EXPECT_ERROR(GL_INVALID_ENUM);
    glBufferData(GL_ARRAY_BUFFER, PTRDIFF_MAX, NULL, GL_STREAM_DRAW);
    EXPECT_ERROR(GL_OUT_OF_MEMORY);

    glGetBufferSubData(GL_ARRAY_BUFFER, 0, sizeof bytes, bytes);
    EXPECT_BYTES(bytes, points, sizeof points);
    EXPECT_EQ(parameter(GL_BUFFER_USAGE), GL_STATIC_DRAW);
}

TEST(a_mapped_buffer_is_the_programs_alone)
{
    void *reported;

    use_points_in_buffer(1);
    float *mapped = glMapBuffer(GL_ARRAY_BUFFER, GL_WRITE_ONLY);
    REQUIRE(mapped != NULL);
    mapped[0] = 9;
    glGetBufferPointerv(GL_ARRAY_BUFFER, GL_BUFFER_MAP_POINTER, &reported);
    EXPECT(reported == mapped && parameter(GL_BUFFER_MAPPED));

    EXPECT(glMapBuffer(GL_ARRAY_BUFFER, GL_READ_ONLY) == NULL);
    EXPECT_ERROR(GL_INVALID_OPERATION);
    EXPECT_EQ(parameter(GL_BUFFER_ACCESS), GL_WRITE_ONLY);
    glBufferSubData(GL_ARRAY_BUFFER, 0, 1, "a");
    EXPECT_ERROR(GL_INVALID_OPERATION);
    EXPECT_EQ(points_drawn(0, 1), 0);
    EXPECT_ERROR(GL_INVALID_OPERATION);

    EXPECT(glUnmapBuffer(GL_ARRAY_BUFFER));
    EXPECT(!glUnmapBuffer(GL_ARRAY_BUFFER));
    EXPECT_ERROR(GL_INVALID_OPERATION);
    capture_begin();
    glDrawArrays(GL_POINTS, 0, 1);
    EXPECT_NEAR(capture_end().vertices[0].x, 9, 1e-3);
}

TEST(a_draw_stops_at_the_end_of_its_shortest_buffer)
{
    use_points_in_buffer(1);
    EXPECT_EQ(points_drawn(1, INT32_MAX), 3);
    EXPECT_EQ(points_drawn(INT32_MAX, INT32_MAX), 0);

    glEnableClientState(GL_NORMAL_ARRAY);
    glNormalPointer(GL_FLOAT, 12, (void *)8);
    EXPECT_EQ(points_drawn(0, 4), 2);
    glNormalPointer(GL_FLOAT, 12, (void *)12);
    EXPECT_EQ(points_drawn(0, 4), 1);
    glNormalPointer(GL_FLOAT, INT32_MAX, (void *)UINTPTR_MAX);
    EXPECT_EQ(points_drawn(0, 4), 0);
}

TEST(indices_past_the_end_of_a_buffer_make_no_vertices)
{
    static const GLuint indices[] = {1, 2, 4, 1000000000, UINT32_MAX, 3};

    use_points_in_buffer(1);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, 2);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, sizeof indices, indices, GL_STATIC_DRAW);

    capture_begin();
    glNewList(1, GL_COMPILE_AND_EXECUTE);
    glDrawElements(GL_POINTS, 3, GL_UNSIGNED_INT, (void *)8);
    glDrawElements(GL_POINTS, 1, GL_UNSIGNED_INT, (void *)sizeof indices);
    glDrawElements(GL_POINTS, INT32_MAX, GL_UNSIGNED_INT, (void *)20);
    glBegin(GL_POINTS);
    glArrayElement(4);
    glEnd();
    glEndList();
    glCallList(1);
    const Capture seen = capture_end();

    REQUIRE(EXPECT_EQ(seen.vertex_count, 2));
    EXPECT_VALUES(&seen.vertices[0].x, 3, 1);
    EXPECT_VALUES(&seen.vertices[1].x, 3, 1);
}

TEST(a_buffer_outlives_its_name_in_the_contexts_that_use_it)
{
    TestContext *other = test_context_create((TestOptions){0}, test_context());

    use_points_in_buffer(7);
    test_context_make_current(other);
    EXPECT(glIsBuffer(7));
    glDeleteBuffers(1, (GLuint[]){7});

    test_context_make_current(test_context());
    EXPECT_EQ(points_drawn(0, 4), 4);
    glBindBuffer(GL_ARRAY_BUFFER, 7);
    EXPECT_EQ(parameter(GL_BUFFER_SIZE), 0);
}

TEST(the_client_stack_keeps_the_buffers_that_it_has_saved)
{
    use_points_in_buffer(1);
    glBindBuffer(GL_PIXEL_UNPACK_BUFFER_ARB, 2);
    glPushClientAttrib(GL_CLIENT_ALL_ATTRIB_BITS);
    glDeleteBuffers(1, (GLuint[]){1});
    glBindBuffer(GL_PIXEL_UNPACK_BUFFER_ARB, 0);
    EXPECT_EQ(points_drawn(0, 4), 0);

    glPopClientAttrib();
    EXPECT_EQ(points_drawn(0, 4), 4);
    EXPECT_INTEGERS(GL_PIXEL_UNPACK_BUFFER_BINDING_ARB, 2);
}
