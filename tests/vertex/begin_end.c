#include "capture.h"

#include <math.h>

static void point(float x, float y)
{
    glBegin(GL_POINTS);
    glVertex2f(x, y);
    glEnd();
}

TEST(begin_and_end_must_alternate)
{
    glEnd();
    EXPECT_ERROR(GL_INVALID_OPERATION);
    glBegin(GL_POLYGON + 1);
    EXPECT_ERROR(GL_INVALID_ENUM);

    glBegin(GL_POINTS);
    glBegin(GL_LINES);
    glEnd();
    EXPECT_ERROR(GL_INVALID_OPERATION);
}

TEST(current_values_fill_in_missing_components_and_map_integers)
{
    glColor3ub(255, 51, 0);
    glNormal3b(127, -128, 0);
    glSecondaryColor3us(65535, 0, 13107);
    glMultiTexCoord1i(GL_TEXTURE3, 7);
    glIndexub(200);
    glFogCoordd(2.5);
    glEdgeFlag(GL_FALSE);

    EXPECT_FLOATS(GL_CURRENT_COLOR, 1, 0.2, 0, 1);
    EXPECT_FLOATS(GL_CURRENT_NORMAL, 1, -1, 1.0 / 255);
    EXPECT_FLOATS(GL_CURRENT_SECONDARY_COLOR, 1, 0, 0.2, 1);
    EXPECT_FLOATS(GL_CURRENT_INDEX, 200);
    EXPECT_FLOATS(GL_CURRENT_FOG_COORD, 2.5);
    EXPECT_INTEGERS(GL_EDGE_FLAG, GL_FALSE);
    EXPECT_FLOATS(GL_CURRENT_TEXTURE_COORDS, 0, 0, 0, 1);
    glActiveTexture(GL_TEXTURE3);
    EXPECT_FLOATS(GL_CURRENT_TEXTURE_COORDS, 7, 0, 0, 1);

    glMultiTexCoord1i(GL_TEXTURE0 + get_integer(GL_MAX_TEXTURE_UNITS), 7);
    EXPECT_ERROR(GL_INVALID_ENUM);
}

TEST(quakes_multitexture_call_sets_a_units_coordinates)
{
    typedef void(GLAD_API_PTR * SetCoordinates)(GLenum, GLfloat, GLfloat);
    const SetCoordinates set = (SetCoordinates)test_function("glMTexCoord2fSGIS");
    const GLenum texture1_sgis = 0x835F;

    set(texture1_sgis, 3, 4);
    glActiveTexture(GL_TEXTURE1);
    EXPECT_FLOATS(GL_CURRENT_TEXTURE_COORDS, 3, 4, 0, 1);

    set(GL_TEXTURE1, 5, 6);
    EXPECT_ERROR(GL_INVALID_ENUM);
}

TEST(a_vertex_keeps_the_values_that_were_current_when_it_was_given)
{
    capture_begin();
    glColor3f(1, 0, 0);
    point(1, 1);
    point(2, 1);
    glColor3f(0, 1, 0);
    glTexCoord2f(3, 4);
    point(3, 1);
    glTexCoord4f(5, 6, 7, 8);
    point(4, 1);
    glColor3f(0, 0, 1);
    glVertex2f(5, 1);
    const Capture seen = capture_end();

    REQUIRE(seen.vertex_count == 4);
    EXPECT_VALUES(seen.vertices[1].colour, 1, 0, 0, 1);
    EXPECT_VALUES(seen.vertices[1].texcoord, 0, 0, 0, 1);
    EXPECT_VALUES(seen.vertices[2].texcoord, 3, 4, 0, 1);
    EXPECT_VALUES(seen.vertices[3].colour, 0, 1, 0, 1);
    EXPECT_VALUES(seen.vertices[3].texcoord, 5, 6, 7, 8);
}

TEST(a_state_change_does_not_reach_earlier_primitives)
{
    capture_begin();
    point(1, 1);
    glTranslatef(10, 0, 0);
    glPushAttrib(GL_CURRENT_BIT);
    glColor3f(1, 0, 0);
    point(1, 1);
    glPopAttrib();
    const Capture seen = capture_end();

    REQUIRE(seen.vertex_count == 2);
    EXPECT_VALUES(&seen.vertices[0].x, 1, 1);
    EXPECT_VALUES(&seen.vertices[1].x, 11, 1);
    EXPECT_VALUES(seen.vertices[1].colour, 1, 0, 0, 1);
}

TEST(left_over_vertices_do_not_join_the_next_pair)
{
    capture_begin();
    for (int pair = 0; pair < 2; pair++) {
        glBegin(GL_LINES);
        for (int i = 0; i < 3; i++)
            glVertex2i(10 * pair + i, 5);
        glEnd();
    }
    const Capture seen = capture_end();

    REQUIRE(seen.vertex_count == 4);
    EXPECT_VALUES(&seen.vertices[2].x, 10, 5);
    EXPECT_VALUES(&seen.vertices[3].x, 11, 5);
}

TEST(a_rectangle_is_a_polygon_that_starts_along_x)
{
    use_window_coordinates();
    glEnable(GL_CULL_FACE);
    glRecti(2, 3, 10, 7);
    glRecti(30, 3, 20, 7);

    EXPECT_AREA(2, 3, 8, 4, 1, 1, 1, 1);
    EXPECT_EQ(count_lit_pixels(), 8 * 4);
}

enum { LONG_PRIMITIVE = 2500 };

static struct {
    float position[2], colour[3];
} ring[LONG_PRIMITIVE];

static void make_ring(void)
{
    for (int i = 0; i < LONG_PRIMITIVE; i++) {
        const double angle = 6.28 * i / LONG_PRIMITIVE;

        ring[i].position[0] = (float)(32 + 30 * cos(angle));
        ring[i].position[1] = (float)(32 + 30 * sin(angle));
        ring[i].colour[0] = i < 1500 ? test_random_float(0, 1) : 1;
    }
    glVertexPointer(2, GL_FLOAT, sizeof ring[0], ring[0].position);
    glColorPointer(3, GL_FLOAT, sizeof ring[0], ring[0].colour);
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnableClientState(GL_COLOR_ARRAY);
}

static void send_ring(GLenum mode, int count)
{
    glBegin(mode);
    for (int i = 0; i < count; i++) {
        glColor3fv(ring[i].colour);
        glVertex2fv(ring[i].position);
    }
    glEnd();
}

/* `lead` points go first, and move the places at which the primitive is cut. */
static void expect_ring_as_from_arrays(GLenum mode, int lead, int count)
{
    test_case("mode %u, %d points and then %d vertices", mode, lead, count);
    capture_begin();
    glDrawArrays(GL_POINTS, 0, lead);
    glDrawArrays(mode, 0, count);
    const Capture whole = capture_end();

    capture_begin();
    send_ring(GL_POINTS, lead);
    send_ring(mode, count);
    const Capture in_pieces = capture_end();

    EXPECT_SAME_CAPTURE(in_pieces, whole);
}

TEST(a_long_primitive_is_the_same_as_from_arrays)
{
    make_ring();
    glEnable(GL_LINE_STIPPLE);
    for (GLenum mode = GL_POINTS; mode < GL_POLYGON; mode++) {
        for (int lead = 0; lead < 4; lead++)
            expect_ring_as_from_arrays(mode, lead, LONG_PRIMITIVE - lead / 2);
        for (int count = 1018; count < 1023; count++)
            expect_ring_as_from_arrays(mode, 0, count);
        expect_ring_as_from_arrays(mode, 1018, 50);
    }
}

TEST(a_long_polygon_has_each_edge_once_and_no_others)
{
    make_ring();
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    for (int count = 1018; count < LONG_PRIMITIVE; count += count < 1023 ? 1 : 1400) {
        test_case("%d vertices", count);
        capture_begin();
        send_ring(GL_POLYGON, count);
        const Capture seen = capture_end();

        int long_edges = 0;
        for (int i = 0; i < seen.vertex_count; i += 2) {
            const Captured *ends = &seen.vertices[i];
            long_edges += hypotf(ends[0].x - ends[1].x, ends[0].y - ends[1].y) > 0.1f;
        }
        EXPECT_EQ(seen.primitive_count, count);
        EXPECT_EQ(long_edges, 1);
    }
}

#ifdef __linux__
#include <sys/resource.h>

static long peak_kilobytes_after(int vertices)
{
    struct rusage usage;

    glBegin(GL_TRIANGLE_STRIP);
    for (int i = 0; i < vertices; i++) {
        glColor3ub((GLubyte)i, 255, 0);
        glVertex2f((float)(i % 4096) / 64, (float)(i % 2));
    }
    glEnd();
    glFinish();
    getrusage(RUSAGE_SELF, &usage);
    return usage.ru_maxrss;
}

TEST_WITH(ten_million_vertices_take_no_more_memory_than_two_million, .own_process = true)
{
    use_window_coordinates();
    const long before = peak_kilobytes_after(2000000);
    const long after = peak_kilobytes_after(10000000);

    /* Less than a byte for each of the vertices. */
    EXPECT_THAT(after - before < 8000, "the peak grew by %ld kB", after - before);
    EXPECT(count_lit_pixels() > 0);
}
#endif
