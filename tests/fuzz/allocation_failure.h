/* Makes one of the library's allocations fail. For programs that are linked with its inner modules
 * and allocation_wrap_link_args. */
#pragma once

#include <stdbool.h>

/* Counts from 1, and from now. With 0, none fails. */
void fail_allocation(int number);
/* Returns whether that allocation was reached. */
bool stop_failing_allocations(void);
