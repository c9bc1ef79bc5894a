/* Maths without libm, whose results differ from system to system. Angles are in turns. */
#pragma once

#include "base/compiler.h"

typedef struct {
    double x, y, z;
} Vector;

static inline double whole_part(double value)
{
    double truncated = (double)(long long)value;
    return truncated > value ? truncated - 1 : truncated;
}

static inline double sine(double turns)
{
    double angle = (turns - whole_part(turns + 0.5)) * 6.283185307179586;
    double sum = 1;

    for (int term = 25; term > 1; term -= 2)
        sum = 1 - sum * angle * angle / (term * (term - 1));
    return angle * sum;
}

static inline double cosine(double turns)
{
    return sine(turns + 0.25);
}

static inline double power(double base, int exponent)
{
    double result = 1;

    for (; exponent > 0; exponent /= 2) {
        result *= exponent % 2 ? base : 1;
        base *= base;
    }
    return result;
}

/* Eases from 0 at `from` to 1 at `to`. */
static inline double ease(double from, double to, double value)
{
    double share = CLAMP((value - from) / (to - from), 0, 1);
    return share * share * (3 - 2 * share);
}

static inline Vector add(Vector a, Vector b)
{
    return (Vector){a.x + b.x, a.y + b.y, a.z + b.z};
}

static inline Vector scale(Vector a, double factor)
{
    return (Vector){a.x * factor, a.y * factor, a.z * factor};
}

static inline Vector subtract(Vector a, Vector b)
{
    return add(a, scale(b, -1));
}

static inline Vector mix(Vector a, Vector b, double share)
{
    return add(a, scale(subtract(b, a), share));
}

static inline double dot(Vector a, Vector b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline Vector cross(Vector a, Vector b)
{
    return (Vector){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static inline Vector normalise(Vector a)
{
    double length = __builtin_sqrt(dot(a, a));
    return length > 0 ? scale(a, 1 / length) : (Vector){0, 1, 0};
}

/* A point on a circle round the y axis. Turn 0 is on the z axis. */
static inline Vector on_circle(double turns, double radius, double y)
{
    return (Vector){radius * sine(turns), y, radius * cosine(turns)};
}
