/* The pixels are the same either way, so only the inner modules show what `fast_paths` does. */
#include "base/memory.h"
#include "pixel/rows.h"
#include "raster/program.h"
#include "runner.h"

static void expect_fast_paths(bool are_taken)
{
    PixelEncoding encoding = {0};

    REQUIRE(pixel_encoding_find(&encoding, GL_RGBA, GL_UNSIGNED_BYTE) == GL_NO_ERROR);
    EXPECT_EQ(direct_unpacker(&encoding) != NULL, are_taken);
    EXPECT_EQ(direct_packer(&encoding) != NULL, are_taken);

    Program *program = memory_alloc(MAX_PROGRAM_SIZE);

    REQUIRE(program != NULL);
    program_for_pixels(program, PIXELS_COLOR, &(FragmentState){0}, &(RenderTarget){0});
    EXPECT_EQ(program->fast_paths, are_taken);
    memory_free(program);
}

TEST(fast_paths_are_taken_by_default)
{
    expect_fast_paths(true);
}

TEST_WITH(with_fast_paths_off_pixels_and_fragments_take_the_general_ones,
          .environment = "CANDELA_FAST_PATHS=off")
{
    expect_fast_paths(false);
}
