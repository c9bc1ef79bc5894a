#include "base/memory.h"

#include "runner.h"

#include <errno.h>
#include <string.h>

static bool is_all(const uint8_t *bytes, size_t size, uint8_t value)
{
    return bytes[0] == value && memcmp(bytes, bytes + 1, size - 1) == 0;
}

TEST(blocks_are_zeroed_and_keep_their_contents_and_alignment_as_they_grow)
{
    for (size_t size = 1; size < 100000; size += size / 3 + 1) {
        uint8_t *block = memory_alloc(size);
        void *neighbour = memory_alloc(size);
        REQUIRE(block && neighbour);
        EXPECT(is_all(block, size, 0));
        EXPECT_EQ((uintptr_t)block % 16, 0);

        memset(block, 0x5a, size);
        block = memory_resize(block, 3 * size + 8);
        REQUIRE(block);
        EXPECT(is_all(block, size, 0x5a));
        EXPECT_EQ((uintptr_t)block % 16, 0);

        memory_free(block);
        memory_free(neighbour);
    }
}

TEST(an_impossible_size_fails_and_changes_nothing)
{
    uint8_t *block = memory_alloc(1);
    REQUIRE(block);
    *block = 7;
    errno = EDOM;

    EXPECT(!memory_alloc(SIZE_MAX));
    EXPECT(!memory_alloc_array(SIZE_MAX / 2 + 2, 2));
    EXPECT(!memory_resize(block, SIZE_MAX - 4));
    EXPECT(!memory_alloc_pages(SIZE_MAX - 4));

    EXPECT_EQ(errno, EDOM);
    EXPECT_EQ(*block, 7);
    memory_free(block);
}

TEST(pages_are_zeroed_and_start_on_a_page)
{
    enum { SIZE = 100000 };
    uint8_t *pages = memory_alloc_pages(SIZE);

    REQUIRE(pages);
    EXPECT(is_all(pages, SIZE, 0));
    EXPECT_EQ((uintptr_t)pages % 4096, 0);
    memory_free_pages(pages, SIZE);
}
