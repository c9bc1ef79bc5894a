#include "vertex/capture.h"

static void point(float x)
{
    glBegin(GL_POINTS);
    glVertex2f(x, 1);
    glEnd();
}

static void compile_point(GLuint name, float x)
{
    glNewList(name, GL_COMPILE);
    point(x);
    glEndList();
}

static Capture called(GLuint name)
{
    capture_begin();
    glCallList(name);
    return capture_end();
}

TEST(list_names_are_taken_in_runs_and_freed_by_range)
{
    compile_point(2, 1);
    const GLuint first = glGenLists(3);

    EXPECT(first > 2 && glIsList(first) && glIsList(first + 2) && !glIsList(first + 3));
    EXPECT_EQ(glGenLists(0), 0);
    glDeleteLists(first + 1, INT32_MAX);
    EXPECT(glIsList(first) && !glIsList(first + 1) && !glIsList(0));

    compile_point(UINT32_MAX, 1);
    glDeleteLists(UINT32_MAX, 10);
    EXPECT(glIsList(2) && !glIsList(UINT32_MAX));

    glGenLists(-1);
    EXPECT_ERROR(GL_INVALID_VALUE);
    glDeleteLists(2, -1);
    EXPECT_ERROR(GL_INVALID_VALUE);
}

TEST(new_list_and_end_list_must_alternate)
{
    glEndList();
    EXPECT_ERROR(GL_INVALID_OPERATION);
    glNewList(0, GL_COMPILE);
    EXPECT_ERROR(GL_INVALID_VALUE);
    glNewList(1, GL_RENDER);
    EXPECT_ERROR(GL_INVALID_ENUM);

    glNewList(5, GL_COMPILE);
    glNewList(6, GL_COMPILE_AND_EXECUTE);
    EXPECT_ERROR(GL_INVALID_OPERATION);
    EXPECT_INTEGERS(GL_LIST_INDEX, 5);
    EXPECT_INTEGERS(GL_LIST_MODE, GL_COMPILE);
    EXPECT(!glIsList(5));
    glEndList();
    EXPECT(glIsList(5));
    EXPECT_INTEGERS(GL_LIST_INDEX, 0);
}

TEST(a_list_keeps_its_old_commands_until_end_list)
{
    compile_point(1, 7);
    capture_begin();
    glNewList(1, GL_COMPILE_AND_EXECUTE);
    glCallList(1);
    glEndList();
    const Capture seen = capture_end();

    REQUIRE(seen.vertex_count == 1);
    EXPECT_VALUES(&seen.vertices[0].x, 7);
    EXPECT_EQ(called(1).vertex_count, 0);
}

TEST(errors_come_when_a_list_runs)
{
    glNewList(1, GL_COMPILE);
    glDrawArrays(GL_POINTS, 0, -1);
    glEndList();
    glNewList(2, GL_COMPILE);
    glDrawArrays(GL_POINTS, 0, 0);
    glEndList();
    EXPECT_NO_ERROR();

    glCallList(1);
    EXPECT_ERROR(GL_INVALID_VALUE);
    glCallList(2);
    EXPECT_NO_ERROR();
    glBegin(GL_POINTS);
    glCallList(2);
    glEnd();
    EXPECT_ERROR(GL_INVALID_OPERATION);
}

TEST(vertices_inherit_values_until_the_list_gives_its_own)
{
    glNewList(1, GL_COMPILE);
    point(1);
    glBegin(GL_POINTS);
    glVertex2f(2, 1);
    glColor3f(0, 1, 0);
    glVertex2f(3, 1);
    glColor3f(0, 0, 1);
    glEnd();
    glEndList();
    EXPECT_FLOATS(GL_CURRENT_COLOR, 1, 1, 1, 1);

    glColor3f(1, 0, 0);
    const Capture seen = called(1);
    REQUIRE(seen.vertex_count == 3);
    EXPECT_VALUES(seen.vertices[0].colour, 1, 0, 0);
    EXPECT_VALUES(seen.vertices[1].colour, 1, 0, 0);
    EXPECT_VALUES(seen.vertices[2].colour, 0, 1, 0);
    EXPECT_FLOATS(GL_CURRENT_COLOR, 0, 0, 1, 1);
}

TEST(a_primitive_may_be_spread_over_lists)
{
    glNewList(1, GL_COMPILE);
    glBegin(GL_LINES);
    glVertex2f(1, 1);
    glEndList();
    glNewList(2, GL_COMPILE);
    glVertex2f(4, 1);
    glEnd();
    glEndList();

    capture_begin();
    glCallList(1);
    glVertex2f(2, 1);
    glVertex2f(3, 1);
    glCallList(2);
    const Capture seen = capture_end();

    REQUIRE(seen.vertex_count == 4);
    for (int i = 0; i < 4; i++)
        EXPECT_VALUES(&seen.vertices[i].x, i + 1);
}

TEST(call_lists_adds_the_base_to_offsets_of_every_type)
{
    const struct {
        GLenum type;
        GLuint base;
        const void *offsets;
    } calls[] = {
        {GL_BYTE, 70000, (GLbyte[]){1, -1}},
        {GL_UNSIGNED_BYTE, 69800, (GLubyte[]){201, 199}},
        {GL_SHORT, 71000, (GLshort[]){-999, -1001}},
        {GL_UNSIGNED_SHORT, 10000, (GLushort[]){60001, 59999}},
        {GL_INT, 170000, (GLint[]){-99999, -100001}},
        {GL_UNSIGNED_INT, 0, (GLuint[]){70001, 69999}},
        {GL_FLOAT, 70000, (GLfloat[]){1.9f, -1.9f}},
        {GL_2_BYTES, 70000 - 256, (GLubyte[]){1, 1, 0, 255}},
        {GL_3_BYTES, 70000 - 65536, (GLubyte[]){1, 0, 1, 0, 255, 255}},
        {GL_4_BYTES, 70000U - (1U << 24), (GLubyte[]){1, 0, 0, 1, 0, 255, 255, 255}},
    };

    compile_point(70001, 1);
    compile_point(69999, 2);
    for (int i = 0; i < 10; i++) {
        test_case("type 0x%04x", calls[i].type);
        glNewList(1, GL_COMPILE);
        glCallLists(2, calls[i].type, calls[i].offsets);
        glEndList();
        glListBase(calls[i].base);

        const Capture seen = called(1);
        REQUIRE(seen.vertex_count == 2);
        EXPECT_VALUES(&seen.vertices[0].x, 1);
        EXPECT_VALUES(&seen.vertices[1].x, 2);
    }

    glCallLists(1, GL_DOUBLE, (double[]){1});
    EXPECT_ERROR(GL_INVALID_ENUM);
    glCallLists(-1, GL_BYTE, "");
    EXPECT_ERROR(GL_INVALID_VALUE);
}

TEST(a_list_that_calls_itself_stops_at_the_nesting_limit)
{
    glNewList(1, GL_COMPILE);
    point(1);
    glCallList(1);
    glEndList();

    EXPECT(get_integer(GL_MAX_LIST_NESTING) >= 64);
    EXPECT_EQ(called(1).vertex_count, get_integer(GL_MAX_LIST_NESTING));
}

TEST(lists_that_each_call_all_the_others_end)
{
    static const GLubyte everyone[] = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16};

    for (GLuint name = 1; name <= sizeof everyone; name++) {
        glNewList(name, GL_COMPILE);
        glCallLists(sizeof everyone, GL_UNSIGNED_BYTE, everyone);
        point(1);
        glEndList();
    }

    const int points = called(1).vertex_count;
    EXPECT(points >= get_integer(GL_MAX_LIST_NESTING));
    EXPECT_EQ(called(1).vertex_count, points);
}

TEST(a_list_holds_more_distinct_vertices_than_16_bits_can_number)
{
    enum { SIDE = 260 };

    use_window_coordinates();
    glScalef((float)TEST_SIZE / SIDE, (float)TEST_SIZE / SIDE, 1);
    glNewList(1, GL_COMPILE_AND_EXECUTE);
    glBegin(GL_QUADS);
    for (int cell = 0; cell < SIDE * SIDE; cell++) {
        for (int corner = 0; corner < 4; corner++) {
            const int x = cell % SIDE + (corner == 1 || corner == 2), y = cell / SIDE + corner / 2;

            glColor3ub((GLubyte)(x * 37), (GLubyte)(y * 59), 255);
            glVertex2i(x, y);
        }
    }
    glEnd();
    glEndList();

    const uint64_t direct = picture_hash();
    glClear(GL_COLOR_BUFFER_BIT);
    glCallList(1);
    EXPECT_EQ(count_lit_pixels(), TEST_SIZE * TEST_SIZE);
    EXPECT(picture_hash() == direct);
}

TEST(lists_are_shared_and_outlive_the_context_that_made_them)
{
    TestContext *maker = test_context_create((TestOptions){0}, test_context());

    test_context_make_current(maker);
    compile_point(1, 5);
    glNewList(2, GL_COMPILE);
    point(1);
    test_context_make_current(test_context());
    test_context_destroy(maker);
    EXPECT_EQ(called(1).vertex_count, 1);
    EXPECT(!glIsList(2));

    test_context_make_current(test_context_create((TestOptions){0}, NULL));
    EXPECT(!glIsList(1));
}

static int points_in_view(GLuint name, const float shift[3])
{
    static GLfloat values[3 * 64];

    glLoadIdentity();
    glTranslatef(shift[0], shift[1], shift[2]);
    glFeedbackBuffer(3 * 64, GL_2D, values);
    glRenderMode(GL_FEEDBACK);
    glCallList(name);
    return glRenderMode(GL_RENDER) / 3;
}

/* GL 1.1, 2.11: the view volume includes its sides. */
TEST(a_list_is_drawn_until_its_last_vertex_leaves_the_view)
{
    glNewList(1, GL_COMPILE);
    glBegin(GL_POINTS);
    for (int i = 0; i < 64; i++)
        glVertex3f((i & 3) / 4.0f - 0.375f, (i >> 2 & 3) / 4.0f - 0.375f, (i >> 4) / 4.0f - 0.375f);
    glEnd();
    glEndList();
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glMatrixMode(GL_MODELVIEW);

    for (int side = 0; side < 6; side++) {
        float shift[3] = {0};

        test_case("side %d", side);
        shift[side / 2] = side % 2 ? 1.375f : -1.375f;
        EXPECT_EQ(points_in_view(1, shift), 16);
        shift[side / 2] *= 1.001f;
        EXPECT_EQ(points_in_view(1, shift), 0);
    }
}
