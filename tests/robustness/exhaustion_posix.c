/* The caps that every test runs under, and what the library does on meeting one. */
#include "caps.h"
#include "test.h"

#include <sys/mman.h>
#include <unistd.h>

enum { LARGEST = 8192, MEGABYTES_IN_LARGEST = 256 };

static void require_a_cap_on_memory(void)
{
    if (!caps_include_memory())
        SKIP("a sanitizer's memory cannot be capped");
}

TEST(a_test_has_a_limited_time)
{
    unsigned left = alarm(0);

    alarm(left);
    EXPECT(left > 0);
}

TEST(a_test_has_a_limited_memory)
{
    require_a_cap_on_memory();
    EXPECT(mmap(NULL, (size_t)CAP_MEGABYTES << 20, PROT_READ | PROT_WRITE,
                MAP_PRIVATE | MAP_ANONYMOUS, -1, 0) == MAP_FAILED);
}

static GLenum define_largest_texture(GLuint name)
{
    glBindTexture(GL_TEXTURE_2D, name);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, LARGEST, LARGEST, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    return glGetError();
}

TEST_WITH(filling_all_memory_loses_nothing_and_freeing_some_recovers, .own_process = true)
{
    const GLuint kept = 1, first = 2, too_many = first + CAP_MEGABYTES / MEGABYTES_IN_LARGEST;
    GLuint name = first;

    require_a_cap_on_memory();
    glBindTexture(GL_TEXTURE_2D, kept);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_FLOAT, (const float[]){0, 1, 0});

    while (name < too_many && define_largest_texture(name) == GL_NO_ERROR)
        name++;
    REQUIRE(name > first && name < too_many);

    EXPECT_EQ(define_largest_texture(kept), GL_OUT_OF_MEMORY);
    glEnable(GL_TEXTURE_2D);
    glRecti(-1, -1, 1, 1);
    EXPECT_AREA(0, 0, TEST_SIZE, TEST_SIZE, 0, 1, 0, 1);

    glDeleteTextures(1, &first);
    EXPECT_EQ(define_largest_texture(name), GL_NO_ERROR);
}
