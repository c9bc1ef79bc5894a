#include "random_calls.h"

#include <string.h>

enum {
    FRESH_VALUES = 64,
    /* Enough for the largest image or map that random_size and random_integer can describe. */
    DATA_VALUES = 1 << 14,
};

static bool one_in(int chances)
{
    return test_random_int(1, chances) == 1;
}

GLenum random_enum(const GLenum *choices, int count)
{
    return one_in(30) ? 0x7777 : choices[test_random_int(0, count - 1)];
}

int random_integer(void)
{
    return one_in(30) ? -1 : test_random_int(0, one_in(2) ? 1 : 4);
}

int random_size(void)
{
    return one_in(10) ? test_random_int(-1, 5) : 1 << test_random_int(0, 2);
}

float random_real(void)
{
    return one_in(4) ? (float)random_integer() : test_random_float(-0.5f, 1);
}

const void *random_data(GLenum type)
{
    static union {
        GLbyte bytes[DATA_VALUES];
        GLint integers[DATA_VALUES];
        GLfloat floats[DATA_VALUES];
        GLdouble doubles[DATA_VALUES];
    } data;

    memset(&data, 0, FRESH_VALUES * sizeof(GLdouble));
    for (int i = 0; i < FRESH_VALUES; i++) {
        if (type == GL_FLOAT)
            data.floats[i] = random_real();
        else if (type == GL_DOUBLE)
            data.doubles[i] = random_real();
        else if (type == GL_INT)
            data.integers[i] = random_integer();
        else
            data.bytes[i] = (GLbyte)test_random();
    }
    return &data;
}

const void *random_indices(void)
{
    static GLuint indices[FRESH_VALUES];

    for (int i = 0; i < FRESH_VALUES; i++)
        indices[i] = (GLuint)test_random_int(0, 7);
    return indices;
}
