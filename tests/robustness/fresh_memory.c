/* What is made without contents holds zeros, however much the heap was used before. */
#include "test.h"

#include <string.h>

enum { ROUNDS = 4, WORDS = TEST_SIZE * TEST_SIZE };

static GLuint words[WORDS];

static void expect_zeros_then_fill(const char *what)
{
    static const GLuint zeros[WORDS];

    test_case("%s", what);
    EXPECT_BYTES(words, zeros, sizeof words);
    memset(words, 0xff, sizeof words);
}

static void read_and_dirty_the_framebuffer(void)
{
    glReadPixels(0, 0, TEST_SIZE, TEST_SIZE, GL_RGBA, GL_UNSIGNED_BYTE, words);
    expect_zeros_then_fill("colours");
    glReadPixels(0, 0, TEST_SIZE, TEST_SIZE, GL_DEPTH_STENCIL_EXT, GL_UNSIGNED_INT_24_8_EXT, words);
    expect_zeros_then_fill("depths and stencil indices");

    glDrawPixels(TEST_SIZE, TEST_SIZE, GL_RGBA, GL_UNSIGNED_BYTE, words);
    glDrawPixels(TEST_SIZE, TEST_SIZE, GL_DEPTH_STENCIL_EXT, GL_UNSIGNED_INT_24_8_EXT, words);
    EXPECT_EQ(read_stencil(9, 9), 0xff);
}

TEST(new_textures_and_buffers_show_nothing_of_deleted_ones)
{
    const GLuint name = 1;

    for (int round = 0; round < ROUNDS; round++) {
        glBindTexture(GL_TEXTURE_2D, name);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, TEST_SIZE, TEST_SIZE, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                     NULL);
        glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, words);
        expect_zeros_then_fill("a texture");
        glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, TEST_SIZE, TEST_SIZE, GL_RGBA, GL_UNSIGNED_BYTE,
                        words);
        glDeleteTextures(1, &name);

        glBindBuffer(GL_ARRAY_BUFFER, name);
        glBufferData(GL_ARRAY_BUFFER, sizeof words, NULL, GL_STREAM_DRAW);
        glGetBufferSubData(GL_ARRAY_BUFFER, 0, sizeof words, words);
        expect_zeros_then_fill("a buffer");
        glBufferSubData(GL_ARRAY_BUFFER, 0, sizeof words, words);
        glDeleteBuffers(1, &name);
    }
}

static void attach_new_storage(GLuint name, GLenum format, GLenum attachment)
{
    glBindRenderbufferEXT(GL_RENDERBUFFER_EXT, name);
    glRenderbufferStorageEXT(GL_RENDERBUFFER_EXT, format, TEST_SIZE, TEST_SIZE);
    glFramebufferRenderbufferEXT(GL_FRAMEBUFFER_EXT, attachment, GL_RENDERBUFFER_EXT, name);
}

TEST(new_renderbuffers_show_nothing_of_deleted_ones)
{
    glBindFramebufferEXT(GL_FRAMEBUFFER_EXT, 1);
    for (int round = 0; round < ROUNDS; round++) {
        attach_new_storage(1, GL_RGBA8, GL_COLOR_ATTACHMENT0_EXT);
        attach_new_storage(2, GL_DEPTH24_STENCIL8_EXT, GL_DEPTH_ATTACHMENT_EXT);
        glFramebufferRenderbufferEXT(GL_FRAMEBUFFER_EXT, GL_STENCIL_ATTACHMENT_EXT,
                                     GL_RENDERBUFFER_EXT, 2);
        read_and_dirty_the_framebuffer();
        glDeleteRenderbuffersEXT(2, (const GLuint[]){1, 2});
    }
}

TEST_WITH(a_new_surface_shows_nothing_of_a_destroyed_one, .no_context = true)
{
    for (int round = 0; round < ROUNDS; round++) {
        TestContext *context = test_context_create((TestOptions){.accumulation = true}, NULL);

        test_context_make_current(context);
        glAccum(GL_RETURN, 1);
        read_and_dirty_the_framebuffer();
        glAccum(GL_LOAD, 1);
        test_context_destroy(context);
    }
}
