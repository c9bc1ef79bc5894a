/* libFuzzer's entry point. docs/robustness.md has the command. */
#include "gl_calls.h"
#include "linked_context.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    LinkedContext *context = linked_context_create(FUZZ_SURFACE_SIZE, size % 8 == 7);

    if (!context || !run_gl_calls(linked_function, bytes, size))
        abort();

    linked_context_destroy(context);
    return 0;
}
