/* The value of one vertex attribute. Values are moved and compared as bits, so all of this is safe
 * outside the floating-point guard. */
#pragma once

#include "base/compiler.h"
#include "geometry/draw.h"

#include <string.h>

typedef float Value[4];

enum {
    ARRAY_ATTRIBS = ATTRIB_FRONT_MATERIAL, /* those below it can come from a vertex array */
    MATERIAL_ATTRIB_BITS = ATTRIB_BIT(ATTRIB_COUNT) - ATTRIB_BIT(ATTRIB_FRONT_MATERIAL),
};

/* Declares `attrib`, and runs the statement that follows for each of the ATTRIB_BITs in `mask`. */
#define FOR_EACH_ATTRIB(attrib, mask)                                                              \
    for (uint32_t attrib##_left = (mask), attrib;                                                  \
         attrib##_left && (attrib = (uint32_t)__builtin_ctz(attrib##_left), true);                 \
         attrib##_left &= attrib##_left - 1)

/* One wide store: a wide load cannot take its data from four narrow ones that are still queued. */
ALWAYS_INLINE void value_store(Value to, float x, float y, float z, float w)
{
    typedef float Vector __attribute__((vector_size(sizeof(Value)), aligned(4), may_alias));

    *(Vector *)to = (Vector){x, y, z, w};
}

ALWAYS_INLINE void value_copy(Value to, const Value from)
{
    memcpy(to, from, sizeof(Value));
}

ALWAYS_INLINE bool value_equal(const Value a, const Value b)
{
    return memcmp(a, b, sizeof(Value)) == 0;
}

/* The components that are missing from an array: 0, 0, 0, 1. */
extern const Value value_default;

void values_fill(Value *values, size_t count, const Value value);
bool values_all_equal(Value *values, size_t count, const Value value);
/* The fewest components that an array of these values of `attrib` needs. */
int values_size(Attrib attrib, Value *values, size_t count);

/* Reads one element, as the command that glArrayElement stands for would. Needs the guard. */
void value_from_array(Value to, Attrib attrib, const VertexArray *array, size_t index);
/* The bytes of one component; 0 unless `type` is from GL_BYTE to GL_FLOAT, or GL_DOUBLE. */
size_t component_size(GLenum type);
