/* The conversions between the many types of GL's entry points and the one that a handler takes.
 * Those towards the handler may run outside the floating-point guard: whatever the caller's
 * rounding mode and exception masks, they give the same value and raise nothing. */
#pragma once

#include "base/compiler.h"
#include "geometry/geometry_state.h"

#include <string.h>

/* An x87 raises "invalid" when it so much as loads a signalling NaN, and Delphi's programs trap on
 * that. So any NaN becomes a quiet one; the empty asm keeps the compiler from loading it sooner. */
ALWAYS_INLINE float load_float(const GLfloat *from)
{
#ifdef __i386__
    static const float quiet = __builtin_nanf("");
    const uint32_t infinity = 0x7f800000;
    uint32_t bits;

    memcpy(&bits, from, sizeof bits);
    if (UNLIKELY(bits << 1 > infinity << 1))
        from = &quiet;
    __asm__("" : "+r"(from));
#endif
    return *from;
}

float float_from_double_guarded(double value);

ALWAYS_INLINE float float_from_double(double value)
{
    const uint64_t smallest = (uint64_t)(1023 - 126) << 53, largest = (uint64_t)(1023 + 127) << 53;
    const uint64_t dropped = (1 << 29) - 1;
    uint64_t bits;

    memcpy(&bits, &value, sizeof bits);
    if (UNLIKELY((bits << 1) - smallest >= largest - smallest && bits << 1 != 0))
        return float_from_double_guarded(value);

    /* Rounded to nearest even as an integer, the cast is exact. */
    bits = (bits + dropped / 2 + (bits >> 29 & 1)) & ~dropped;
    memcpy(&value, &bits, sizeof bits);
    return (float)value;
}

ALWAYS_INLINE float float_from_int(GLint value)
{
    const GLint exact = 1 << 24;

    return LIKELY(value >= -exact && value <= exact) ? (float)value : float_from_double(value);
}

/* GL 1.5, table 2.9: colours and normals. */
extern const float normalized_ubytes[256];
float normalize_byte(GLbyte value);
float normalize_short(GLshort value);
float normalize_ushort(GLushort value);
float normalize_int(GLint value);
float normalize_uint(GLuint value);

ALWAYS_INLINE float normalize_ubyte(GLubyte value)
{
    return normalized_ubytes[value];
}

ALWAYS_INLINE void matrix_from_floats(Matrix *matrix, const GLfloat *values)
{
    for (size_t i = 0; i < COUNT_OF(matrix->m); i++)
        matrix->m[i] = load_float(&values[i]);
}

void matrix_from_doubles(Matrix *matrix, const GLdouble *values);

/* The value of a call like glLight or glTexParameter. */
typedef struct {
    float f[4]; /* as many as the name has, then zeros; integer colours are normalized */
    GLint i;    /* a single value as an integer or an enum, rounded */
} Parameter;

/* Each returns `name`, or something that is no enum if a scalar call names a vector. */
GLenum parameter_from_floats(Parameter *to, GLenum name, const GLfloat *values, bool is_vector);
GLenum parameter_from_doubles(Parameter *to, GLenum name, const GLdouble *values, bool is_vector);
GLenum parameter_from_ints(Parameter *to, GLenum name, const GLint *values, bool is_vector);

/* Where a query's answer goes. Each put converts as in GL 1.5, 6.1.2, and moves `next` on. */
typedef struct {
    void *next;
    GLenum type; /* GL_BOOL, GL_UNSIGNED_SHORT, GL_INT, GL_UNSIGNED_INT, GL_FLOAT or GL_DOUBLE */
} Result;

/* Also for booleans and enums. An integer result keeps the low bits, as a mask needs. */
void result_put_int(Result *result, int64_t value);
/* An integer result is rounded. */
void result_put_float(Result *result, double value);
void result_put_floats(Result *result, const float *values, size_t count);
/* For colours, normals and depths: an integer result has 1 as its largest value. */
void result_put_normalized(Result *result, const float *values, size_t count);
