/* A clock that never runs backwards, in microseconds from an arbitrary start. */
#pragma once

#include <stdint.h>

int64_t clock_now(void);
void clock_sleep_until(int64_t time);
