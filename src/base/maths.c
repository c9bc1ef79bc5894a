#include "base/maths.h"

/* Enough for a double's precision within 45 degrees of zero. */
enum { SERIES_TERMS = 9 };

/* 1 - x^2/(n(n+1)) (1 - x^2/((n+2)(n+3)) (...)), which is cos x for n = 1, and sin x / x for 2. */
static double alternating_series(double x_squared, int n)
{
    double sum = 1;

    for (int k = n + 2 * (SERIES_TERMS - 1); k >= n; k -= 2)
        sum = 1 - sum * (x_squared / (k * (k + 1)));
    return sum;
}

SineCosine maths_sine_cosine(double degrees)
{
    const double radians_per_degree = 3.14159265358979323846 / 180;
    const double meaningless = 0x1p52;

    if (!(degrees > -meaningless && degrees < meaningless))
        return (SineCosine){0, 1};

    double quarters = maths_floor(degrees / 90 + 0.5);
    double x = (degrees - quarters * 90) * radians_per_degree;
    double sine = x * alternating_series(x * x, 2);
    double cosine = alternating_series(x * x, 1);

    switch ((uint64_t)(int64_t)quarters & 3) {
    case 0:
        return (SineCosine){sine, cosine};
    case 1:
        return (SineCosine){cosine, -sine};
    case 2:
        return (SineCosine){-sine, -cosine};
    default:
        return (SineCosine){-cosine, sine};
    }
}
