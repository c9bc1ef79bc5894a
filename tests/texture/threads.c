/* One thread draws with a shared texture while another replaces, changes and deletes it. */
#include "texturing.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>

enum { NAME = 1, SIDE = 16, ROUNDS = 200 };

static atomic_bool is_done;
static atomic_int rounds_changed;

static void change_texture(int round)
{
    uint32_t texels[SIDE * SIDE];

    for (int i = 0; i < SIDE * SIDE; i++)
        texels[i] = 0xff000000 | (uint32_t)round * 40 % 256;
    if (round % 5 == 0)
        glDeleteTextures(1, (GLuint[]){NAME});

    glBindTexture(GL_TEXTURE_2D, NAME);
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    if (round % 5 < 3)
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, SIDE, SIDE, 0, GL_BGRA, GL_UNSIGNED_BYTE, texels);
    else
        glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, SIDE, 1, GL_BGRA, GL_UNSIGNED_BYTE, texels);
}

static void *keep_changing(void *context)
{
    test_context_make_current(context);
    while (!atomic_load(&is_done)) {
        change_texture(atomic_fetch_add(&rounds_changed, 1));
        sched_yield();
    }
    test_context_make_current(NULL);
    return NULL;
}

TEST_WITH(a_draw_never_sees_half_of_another_threads_upload, .threaded = true)
{
    TestContext *other = test_context_create((TestOptions){0}, test_context());
    pthread_t thread;

    REQUIRE(pthread_create(&thread, NULL, keep_changing, other) == 0);
    glEnable(GL_TEXTURE_2D);
    for (int round = 0; round < ROUNDS || atomic_load(&rounds_changed) < ROUNDS; round++) {
        glBindTexture(GL_TEXTURE_2D, NAME);
        glBegin(GL_TRIANGLES);
        glTexCoord2f(0, 0.5F / SIDE);
        glVertex2i(-1, -1);
        glVertex2i(-1, 3);
        glTexCoord2f(2, 0.5F / SIDE);
        glVertex2i(3, -1);
        glEnd();

        /* Every change leaves the first row of one colour. */
        Colour first = read_pixel(0, 0);
        EXPECT_AREA(0, 0, TEST_SIZE, 1, first.r, first.g, first.b, 1);
        sched_yield();
    }
    atomic_store(&is_done, true);
    pthread_join(thread, NULL);
}
