/* libFuzzer's entry points. docs/robustness.md has the command. */
#include "allocation_failure.h"
#include "gl_calls.h"
#include "input.h"
#include "linked_context.h"

#include <stdlib.h>

/* Some inputs ask for more memory than there is. */
const char *__asan_default_options(void)
{
    return "allocator_may_return_null=1:malloc_context_size=8:quarantine_size_mb=32";
}

int LLVMFuzzerInitialize(int *count, char ***arguments)
{
    (void)count;
    (void)arguments;

    /* Starting workers takes longer than most inputs, and makes their coverage vary. */
    setenv("CANDELA_THREADS", "1", false);
    return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    static const SurfaceKind kinds[] = {SURFACE_RGBA, SURFACE_RGBA,        SURFACE_RGBA,
                                        SURFACE_RGBA, SURFACE_MULTISAMPLE, SURFACE_COLOUR_INDEX};
    Input input = {bytes, bytes + size};
    LinkedContext *context = linked_context_create(FUZZ_SURFACE_SIZE, TAKE_FROM(&input, kinds));

    if (!context)
        abort();

    fail_allocation(take(&input) >= 192 ? (int)take(&input) : 0);
    run_gl_calls(linked_function, input.next, (size_t)(input.end - input.next));
    stop_failing_allocations();
    if (!context_is_usable())
        abort();

    linked_context_destroy(context);
    return 0;
}
