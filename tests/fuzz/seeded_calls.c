#include "gl_calls.h"
#include "test.h"

enum { SEQUENCES = 1000, SEQUENCE_BYTES = 4000 };

TEST_WITH(random_calls_leave_the_context_usable, .no_context = true, .threaded = true)
{
    for (int sequence = 0; sequence < SEQUENCES; sequence++) {
        TestOptions options = {.width = FUZZ_SURFACE_SIZE,
                               .height = FUZZ_SURFACE_SIZE,
                               .colour_index = sequence % 8 == 7,
                               .multisample = sequence % 8 == 3,
                               .accumulation = sequence % 2 == 0};
        TestContext *context = test_context_create(options, NULL);
        uint8_t bytes[SEQUENCE_BYTES];

        for (size_t i = 0; i < sizeof bytes; i++)
            bytes[i] = (uint8_t)test_random();

        test_case("sequence %d", sequence);
        test_context_make_current(context);
        run_gl_calls(test_function, bytes, sizeof bytes);
        EXPECT(context_is_usable());
        test_context_destroy(context);
    }
}
