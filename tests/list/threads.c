/* One thread uses shared objects while another replaces and deletes them. */
#include "test.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>

enum { POINTS = 500, ROUNDS = 300, NAME = 1 };

static atomic_int rounds_used;
static void (*replace)(int round);

static void *keep_replacing(void *context)
{
    test_context_make_current(context);
    for (int round = 0; atomic_load(&rounds_used) < ROUNDS; round++) {
        replace(round);
        sched_yield();
    }
    test_context_make_current(NULL);
    return NULL;
}

/* Each use must see all of an object's points or none. */
static void use_while_replaced(void (*use)(void), void (*replacer)(int round))
{
    static float feedback[3 * POINTS];
    pthread_t thread;

    replace = replacer;
    replace(1);
    atomic_store(&rounds_used, 0);
    glFeedbackBuffer(3 * POINTS, GL_2D, feedback);
    REQUIRE(pthread_create(&thread, NULL, keep_replacing,
                           test_context_create((TestOptions){0}, test_context())) == 0);

    while (atomic_load(&rounds_used) < ROUNDS) {
        glRenderMode(GL_FEEDBACK);
        use();
        const GLint values = glRenderMode(GL_RENDER);

        EXPECT(values == 0 || values == 3 * POINTS);
        atomic_fetch_add(&rounds_used, values > 0);
    }
    pthread_join(thread, NULL);
}

static void call_list(void)
{
    glCallList(NAME);
}

static void replace_list(int round)
{
    if (round % 2 == 0)
        glDeleteLists(NAME, 1);

    glNewList(NAME, GL_COMPILE);
    for (int i = 0; i < POINTS; i++) {
        glLoadIdentity();
        glBegin(GL_POINTS);
        glVertex2f(0, 0);
        glEnd();
    }
    glEndList();
}

TEST_WITH(a_running_list_may_be_replaced_or_deleted_by_another_thread, .threaded = true)
{
    use_while_replaced(call_list, replace_list);
}

static void draw_buffer(void)
{
    glBindBuffer(GL_ARRAY_BUFFER, NAME);
    glVertexPointer(2, GL_FLOAT, 0, NULL);
    glEnableClientState(GL_VERTEX_ARRAY);
    glDrawArrays(GL_POINTS, 0, POINTS);
}

static void replace_buffer(int round)
{
    if (round % 5 == 0)
        glDeleteBuffers(1, (GLuint[]){NAME});

    glBindBuffer(GL_ARRAY_BUFFER, NAME);
    glBufferData(GL_ARRAY_BUFFER, sizeof(float[POINTS][2]) + round % 2, NULL, GL_STREAM_DRAW);
}

TEST_WITH(a_buffer_in_use_may_be_replaced_or_deleted_by_another_thread, .threaded = true)
{
    use_while_replaced(draw_buffer, replace_buffer);
}
