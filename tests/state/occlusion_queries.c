/* GL 1.5, 4.1.7 and 6.1.12. */
#include "test.h"

static GLuint samples_passed(GLuint query)
{
    GLuint count = 12345;

    glGetQueryObjectuiv(query, GL_QUERY_RESULT, &count);
    return count;
}

static void count_rectangle(GLuint query, int width, int height)
{
    glBeginQuery(GL_SAMPLES_PASSED, query);
    glRecti(0, 0, width, height);
    glEndQuery(GL_SAMPLES_PASSED);
}

TEST_WITH(a_query_counts_only_the_fragments_that_pass_while_it_is_active, .threaded = true)
{
    GLint available = GL_FALSE;

    use_window_coordinates();
    glClear(GL_DEPTH_BUFFER_BIT);
    glEnable(GL_DEPTH_TEST);
    glRecti(0, 0, 10, 10);
    count_rectangle(1, 20, 10);
    glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
    glDepthMask(GL_FALSE);
    count_rectangle(2, 64, 64);
    glRecti(0, 0, 64, 64);

    glGetQueryObjectiv(1, GL_QUERY_RESULT_AVAILABLE, &available);
    EXPECT(available);
    EXPECT_EQ(samples_passed(1), 100);
    EXPECT_EQ(samples_passed(2), 64 * 64 - 200);
}

TEST_WITH(a_query_that_is_begun_again_forgets_its_earlier_count, .threaded = true)
{
    use_window_coordinates();
    count_rectangle(7, 64, 64);
    glFlush();
    count_rectangle(7, 3, 2);
    EXPECT_EQ(samples_passed(7), 6);
}

TEST(a_clear_is_not_counted)
{
    glBeginQuery(GL_SAMPLES_PASSED, 1);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glEndQuery(GL_SAMPLES_PASSED);
    EXPECT_EQ(samples_passed(1), 0);
}

TEST(a_query_exists_from_its_first_use_until_it_is_deleted_even_while_active)
{
    GLuint query;
    GLint current;

    glGenQueries(1, &query);
    EXPECT(!glIsQuery(query));
    glBeginQuery(GL_SAMPLES_PASSED, query);
    EXPECT(glIsQuery(query));

    glRectf(-1, -1, 1, 1);
    glDeleteQueries(1, &query);
    glRectf(-1, -1, 1, 1);
    glGetQueryiv(GL_SAMPLES_PASSED, GL_CURRENT_QUERY, &current);
    EXPECT(!glIsQuery(query));
    EXPECT_EQ(current, 0);
    EXPECT_PIXEL(0, 0, 1, 1, 1, 1);
}

TEST(queries_out_of_order_are_errors)
{
    glEndQuery(GL_SAMPLES_PASSED);
    EXPECT_ERROR(GL_INVALID_OPERATION);
    glBeginQuery(GL_SAMPLES_PASSED, 0);
    EXPECT_ERROR(GL_INVALID_OPERATION);
    samples_passed(1);
    EXPECT_ERROR(GL_INVALID_OPERATION);

    glBeginQuery(GL_SAMPLES_PASSED, 1);
    glBeginQuery(GL_SAMPLES_PASSED, 2);
    EXPECT_ERROR(GL_INVALID_OPERATION);
    EXPECT(!glIsQuery(2));
    samples_passed(1);
    EXPECT_ERROR(GL_INVALID_OPERATION);
}
