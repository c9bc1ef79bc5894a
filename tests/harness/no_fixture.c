/* Tests of the library's inner modules need no context. */
#include "runner.h"

void fixture_begin(const TestOptions *options)
{
    (void)options;
}

void fixture_end(bool ran_to_its_end)
{
    (void)ran_to_its_end;
}
