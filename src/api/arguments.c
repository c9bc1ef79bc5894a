#include "api/arguments.h"

#include "base/fpu.h"
#include "base/maths.h"

#define UBYTES_4(n) (n) / 255.0, ((n) + 1) / 255.0, ((n) + 2) / 255.0, ((n) + 3) / 255.0
#define UBYTES_16(n) UBYTES_4(n), UBYTES_4((n) + 4), UBYTES_4((n) + 8), UBYTES_4((n) + 12)
#define UBYTES_64(n) UBYTES_16(n), UBYTES_16((n) + 16), UBYTES_16((n) + 32), UBYTES_16((n) + 48)

const float normalized_ubytes[256] = {UBYTES_64(0), UBYTES_64(64), UBYTES_64(128), UBYTES_64(192)};

/* Marks a vector's name that was given to a scalar call. */
static const GLenum needs_vector = 0x80000000;

/* The volatile accesses hold the arithmetic between the two ends of the guard. */
float float_from_double_guarded(double value)
{
    volatile double given = value;
    FpuState saved = fpu_enter();
    volatile float narrowed = (float)given;

    fpu_leave(saved);
    return narrowed;
}

static float divide_guarded(int64_t numerator, uint32_t denominator)
{
    volatile int64_t given = numerator;
    FpuState saved = fpu_enter();
    volatile float quotient = (float)((double)given / denominator);

    fpu_leave(saved);
    return quotient;
}

float normalize_byte(GLbyte value)
{
    int numerator = 2 * value + 1;

    return numerator < 0 ? -normalized_ubytes[-numerator] : normalized_ubytes[numerator];
}

float normalize_short(GLshort value)
{
    return divide_guarded(2 * value + 1, UINT16_MAX);
}

float normalize_ushort(GLushort value)
{
    return divide_guarded(value, UINT16_MAX);
}

float normalize_int(GLint value)
{
    return divide_guarded(2 * (int64_t)value + 1, UINT32_MAX);
}

float normalize_uint(GLuint value)
{
    return divide_guarded(value, UINT32_MAX);
}

void matrix_from_doubles(Matrix *matrix, const GLdouble *values)
{
    for (size_t i = 0; i < COUNT_OF(matrix->m); i++)
        matrix->m[i] = float_from_double(values[i]);
}

/* To nearest, by integer operations alone. It saturates, and a NaN gives 0. */
static GLint round_to_int(const float *value)
{
    uint32_t bits;
    memcpy(&bits, value, sizeof bits);

    bool is_negative = bits >> 31;
    int exponent = (int)(bits >> 23 & 0xff) - 127;

    if (exponent < -1 || (bits & 0x7fffffff) > 0x7f800000)
        return 0;
    if (exponent > 30)
        return is_negative ? INT32_MIN : INT32_MAX;

    uint64_t halves = (uint64_t)((bits & 0x7fffff) | 0x800000) << (exponent + 1) >> 23;
    GLint magnitude = (GLint)((halves + 1) / 2);
    return is_negative ? -magnitude : magnitude;
}

static bool is_color(GLenum name)
{
    switch (name) {
    case GL_AMBIENT:
    case GL_DIFFUSE:
    case GL_SPECULAR:
    case GL_EMISSION:
    case GL_AMBIENT_AND_DIFFUSE:
    case GL_LIGHT_MODEL_AMBIENT:
    case GL_FOG_COLOR:
    case GL_TEXTURE_ENV_COLOR:
    case GL_TEXTURE_BORDER_COLOR:
        return true;
    default:
        return false;
    }
}

static int value_count(GLenum name)
{
    switch (name) {
    case GL_POSITION:
    case GL_OBJECT_PLANE:
    case GL_EYE_PLANE:
        return 4;
    case GL_SPOT_DIRECTION:
    case GL_COLOR_INDEXES:
    case GL_POINT_DISTANCE_ATTENUATION:
        return 3;
    default:
        return is_color(name) ? 4 : 1;
    }
}

/* Returns how many values there are to read. */
static int start_parameter(Parameter *to, GLenum *name, bool is_vector)
{
    int count = value_count(*name);

    *to = (Parameter){0};
    if (is_vector || count == 1)
        return count;

    *name |= needs_vector;
    return 1;
}

GLenum parameter_from_floats(Parameter *to, GLenum name, const GLfloat *values, bool is_vector)
{
    int count = start_parameter(to, &name, is_vector);

    if (count == 4) {
        const float four[4] = {load_float(&values[0]), load_float(&values[1]),
                               load_float(&values[2]), load_float(&values[3])};

        memcpy(to->f, four, sizeof to->f);
    } else {
        for (int i = 0; i < count; i++)
            to->f[i] = load_float(&values[i]);
        to->i = round_to_int(to->f);
    }
    return name;
}

GLenum parameter_from_doubles(Parameter *to, GLenum name, const GLdouble *values, bool is_vector)
{
    int count = start_parameter(to, &name, is_vector);

    for (int i = 0; i < count; i++)
        to->f[i] = float_from_double(values[i]);
    to->i = round_to_int(to->f);
    return name;
}

GLenum parameter_from_ints(Parameter *to, GLenum name, const GLint *values, bool is_vector)
{
    int count = start_parameter(to, &name, is_vector);

    for (int i = 0; i < count; i++)
        to->f[i] = is_color(name) ? normalize_int(values[i]) : float_from_int(values[i]);
    to->i = values[0];
    return name;
}

static void put_bytes(Result *result, const void *value, size_t size)
{
    memcpy(result->next, value, size);
    result->next = (char *)result->next + size;
}

#define PUT(result, type, value) put_bytes(result, &(type){(type)(value)}, sizeof(type))

void result_put_int(Result *result, int64_t value)
{
    if (result->type == GL_INT || result->type == GL_UNSIGNED_INT)
        PUT(result, GLuint, value);
    else if (result->type == GL_UNSIGNED_SHORT)
        PUT(result, GLushort, value);
    else
        result_put_float(result, (double)value);
}

static double round_within(double value, double largest)
{
    return maths_floor(CLAMP(value, 0, largest) + 0.5);
}

void result_put_float(Result *result, double value)
{
    switch (result->type) {
    case GL_BOOL:
        PUT(result, GLboolean, value != 0);
        break;
    case GL_UNSIGNED_SHORT:
        PUT(result, GLushort, round_within(value, UINT16_MAX));
        break;
    case GL_UNSIGNED_INT:
        PUT(result, GLuint, round_within(value, UINT32_MAX));
        break;
    case GL_INT:
        PUT(result, GLint, maths_round_to_int(value));
        break;
    case GL_FLOAT:
        PUT(result, GLfloat, value);
        break;
    default:
        PUT(result, GLdouble, value);
    }
}

void result_put_floats(Result *result, const float *values, size_t count)
{
    for (size_t i = 0; i < count; i++)
        result_put_float(result, values[i]);
}

/* The inverse of GL 1.5, table 2.9. */
static double denormalize(GLenum type, double value)
{
    switch (type) {
    case GL_UNSIGNED_SHORT:
        return value * UINT16_MAX;
    case GL_UNSIGNED_INT:
        return value * UINT32_MAX;
    case GL_INT:
        return (value * UINT32_MAX - 1) / 2;
    default:
        return value;
    }
}

void result_put_normalized(Result *result, const float *values, size_t count)
{
    for (size_t i = 0; i < count; i++)
        result_put_float(result, denormalize(result->type, values[i]));
}
