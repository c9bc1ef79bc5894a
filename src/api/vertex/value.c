#include "api/vertex/value.h"

#include "api/arguments.h"

const Value value_default = {0, 0, 0, 1};

void values_fill(Value *values, size_t count, const Value value)
{
    Value copy;

    value_copy(copy, value);
    for (size_t i = 0; i < count; i++)
        value_copy(values[i], copy);
}

bool values_all_equal(Value *values, size_t count, const Value value)
{
    for (size_t i = 0; i < count; i++) {
        if (!value_equal(values[i], value))
            return false;
    }
    return true;
}

static int components_in_use(Value *values, size_t count)
{
    typedef uint32_t Bits __attribute__((vector_size(sizeof(Value)), aligned(4), may_alias));
    const Bits missing = *(const Bits *)value_default;
    Bits differences = {0};

    for (size_t i = 0; i < count; i++)
        differences |= *(const Bits *)values[i] ^ missing;
    return differences[3] ? 4 : differences[2] ? 3 : 2;
}

int values_size(Attrib attrib, Value *values, size_t count)
{
    switch ((int)attrib) {
    case ATTRIB_FOG_COORDINATE:
    case ATTRIB_INDEX:
    case ATTRIB_EDGE_FLAG:
        return 1;
    case ATTRIB_NORMAL:
    case ATTRIB_SECONDARY_COLOR:
        return 3;
    case ATTRIB_COLOR:
        return 4;
    default:
        return attrib < (Attrib)ARRAY_ATTRIBS ? components_in_use(values, count) : 4;
    }
}

size_t component_size(GLenum type)
{
    switch (type) {
    case GL_BYTE:
    case GL_UNSIGNED_BYTE:
        return 1;
    case GL_SHORT:
    case GL_UNSIGNED_SHORT:
        return 2;
    case GL_INT:
    case GL_UNSIGNED_INT:
    case GL_FLOAT:
        return 4;
    case GL_DOUBLE:
        return 8;
    default:
        return 0;
    }
}

static float read_component(const void *bytes, GLenum type, bool normalized)
{
    union {
        GLbyte b;
        GLubyte ub;
        GLshort s;
        GLushort us;
        GLint i;
        GLuint ui;
        GLfloat f;
        GLdouble d;
    } component;

#define READ(member) (memcpy(&component.member, bytes, sizeof component.member), component.member)
    switch (type) {
    case GL_BYTE:
        return normalize_byte(READ(b));
    case GL_UNSIGNED_BYTE:
        return normalized ? normalize_ubyte(READ(ub)) : (float)READ(ub);
    case GL_SHORT:
        return normalized ? normalize_short(READ(s)) : (float)READ(s);
    case GL_UNSIGNED_SHORT:
        return normalize_ushort(READ(us));
    case GL_INT:
        return normalized ? normalize_int(READ(i)) : float_from_int(READ(i));
    case GL_UNSIGNED_INT:
        return normalize_uint(READ(ui));
    case GL_FLOAT:
        return READ(f);
    default:
        return float_from_double(READ(d));
    }
#undef READ
}

void value_from_array(Value to, Attrib attrib, const VertexArray *array, size_t index)
{
    const bool normalized = attrib >= ATTRIB_NORMAL && attrib <= ATTRIB_SECONDARY_COLOR;
    const uint8_t *element = (const uint8_t *)array->data + index * array->stride;
    const size_t step = component_size(array->type);
    Value value = {0, 0, 0, 1};

    for (int i = 0; i < array->size; i++)
        value[i] = read_component(element + i * step, array->type, normalized);
    value_store(to, value[0], value[1], value[2], value[3]);
}
