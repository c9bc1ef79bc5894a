#include "input.h"

#include <float.h>
#include <limits.h>
#include <math.h>

unsigned take(Input *input)
{
    return input->next < input->end ? *input->next++ : 0;
}

unsigned take_below(Input *input, size_t limit)
{
    unsigned value = take(input);

    return (limit > 128 ? value << 8 | take(input) : value) % limit;
}

double take_real(Input *input)
{
    static const double awkward[] = {NAN,     INFINITY, -INFINITY, FLT_MAX, -FLT_MAX, DBL_MAX,
                                     FLT_MIN, 1e-42,    -0.0,      1e9,     -1e9,     1e20,
                                     65536,   1000,     255,       90};
    unsigned choice = take(input);

    if (choice < 64)
        return choice & 1;
    return choice < 240 ? ((int)choice - 152) / 64.0 : awkward[choice - 240];
}

long long take_extent(Input *input)
{
    static const int common[] = {0, 1, 1, 2, 3, 4, 4, 8};
    unsigned choice = take(input);

    return choice < 192 ? common[choice % 8] : (int)(choice % (MOST_EXTENT + 2)) - 1;
}

long long take_integer(Input *input)
{
    static const long long awkward[] = {INT_MIN, INT_MAX, INT_MAX - 1, INT_MAX / 4 + 1,
                                        1 << 30, 1 << 16, LLONG_MAX,   LLONG_MAX - 255,
                                        -8193,   8192,    8193,        8194,
                                        255,     256,     512,         1 << 24};
    unsigned choice = take(input);

    return choice < 224 ? take_extent(input) : awkward[choice % COUNT_OF(awkward)];
}
