/* Checks of plain values, and seeded random ones. */
#include "runner.h"

#include <math.h>
#include <string.h>

static uint64_t random_state;

bool test_integer(const char *place, const char *what, long long actual, long long expected)
{
    return test_check(place, actual == expected, "%s is %lld (0x%llx), not %lld (0x%llx)", what,
                      actual, actual, expected, expected);
}

bool test_real(const char *place, const char *what, double actual, double expected, double within)
{
    return test_check(place, actual == expected || fabs(actual - expected) <= within,
                      "%s is %.9g, not within %g of %.9g", what, actual, within, expected);
}

bool test_string(const char *place, const char *what, const char *actual, const char *expected)
{
    return test_check(place, actual && strcmp(actual, expected) == 0, "%s is \"%s\", not \"%s\"",
                      what, actual ? actual : "(null)", expected);
}

bool test_contains(const char *place, const char *what, const char *text, const char *part)
{
    return test_check(place, text && strstr(text, part), "%s lacks \"%s\"; it is \"%s\"", what,
                      part, text ? text : "(null)");
}

bool test_bytes(const char *place, const char *what, const void *actual, const void *expected,
                size_t size)
{
    const uint8_t *ours = actual;
    const uint8_t *wanted = expected;

    for (size_t i = 0; i < size; i++) {
        if (ours[i] != wanted[i])
            return test_check(place, false, "byte %zu of %s is %d, not %d", i, what, ours[i],
                              wanted[i]);
    }
    return test_check(place, true, "%s", what);
}

void test_random_seed(uint32_t seed)
{
    random_state = seed;
}

/* SplitMix64 */
uint32_t test_random(void)
{
    random_state += 0x9e3779b97f4a7c15U;

    uint64_t bits = (random_state ^ (random_state >> 30)) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111ebU;
    return (uint32_t)(bits >> 32);
}

int test_random_int(int low, int high)
{
    uint64_t choices = (uint64_t)((int64_t)high - low) + 1;
    return (int)(low + (int64_t)(test_random() % choices));
}

float test_random_float(float low, float high)
{
    double share = (test_random() >> 8) / 16777216.0;
    return (float)(low + ((double)high - low) * share);
}
