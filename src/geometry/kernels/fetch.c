/* Reads vertex arrays of any type into components. No byte outside an element is touched. */
#include "geometry/kernels/chunk.h"

ALWAYS_INLINE Addresses element_addresses(const VertexChunk *chunk, const VertexArray *array, int i,
                                          size_t offset)
{
    return addresses_at((const char *)array->data + offset, &chunk->elements[i * LANES],
                        array->stride);
}

ALWAYS_INLINE void fetch_floats_as(const VertexChunk *chunk, VertexArray array, int size,
                                   Values *values)
{
    EACH_CHUNK_VECTOR (chunk, i) {
        Addresses from = element_addresses(chunk, &array, i, 0);
        Records records;

        if (size == 4) {
            records = load_records(&from);
        } else if (size == 1) {
            records.word[0] = load_words(&from);
        } else {
            load_pairs(&from, &records.word[0], &records.word[1]);
            Addresses third = element_addresses(chunk, &array, i, 2 * sizeof(float));
            records.word[2] = size == 3 ? load_words(&third) : (U32){0};
        }

        UNROLLED
        for (int component = 0; component < size; component++)
            values->component[component][i] = (F32)records.word[component];
    }
}

static void fetch_floats(const VertexChunk *chunk, const VertexArray *array, int size,
                         Values *values)
{
    if (size == 3)
        fetch_floats_as(chunk, *array, 3, values);
    else if (size == 2)
        fetch_floats_as(chunk, *array, 2, values);
    else if (size == 4)
        fetch_floats_as(chunk, *array, 4, values);
    else
        fetch_floats_as(chunk, *array, 1, values);
}

static void fetch_four_bytes(const VertexChunk *chunk, const VertexArray *array, Values *values)
{
    EACH_CHUNK_VECTOR (chunk, i) {
        Addresses from = element_addresses(chunk, array, i, 0);
        U32 bytes = load_words(&from);
        UNROLLED
        for (int component = 0; component < 4; component++)
            values->component[component][i] = f32_from_i32((I32)(bytes >> 8 * component & 0xff));
    }
}

static void fetch_numbers(const VertexChunk *chunk, const VertexArray *array, int size,
                          Values *values)
{
#define FETCH_AS(Type)                                                                             \
    for (int component = 0; component < size; component++) {                                       \
        for (int vertex = 0; vertex < chunk->vectors * LANES; vertex++) {                          \
            const char *element =                                                                  \
                (const char *)array->data + chunk->elements[vertex] * array->stride;               \
            Type number;                                                                           \
            memcpy(&number, element + component * sizeof number, sizeof number);                   \
            ((float *)values->component[component])[vertex] = (float)number;                       \
        }                                                                                          \
    }                                                                                              \
    break

    switch (array->type) {
    case GL_BYTE:
        FETCH_AS(int8_t);
    case GL_UNSIGNED_BYTE:
        FETCH_AS(uint8_t);
    case GL_SHORT:
        FETCH_AS(int16_t);
    case GL_UNSIGNED_SHORT:
        FETCH_AS(uint16_t);
    case GL_INT:
        FETCH_AS(int32_t);
    case GL_UNSIGNED_INT:
        FETCH_AS(uint32_t);
    default:
        FETCH_AS(double);
    }
#undef FETCH_AS
}

/* GL 1.5, table 2.9. */
static void normalize_integers(const VertexChunk *chunk, GLenum type, int size, Values *values)
{
    static const float ranges[] = {0xff, 0xffff, 0x1p32f};
    float range = ranges[(type - GL_BYTE) / 2];
    float is_signed = (type - GL_BYTE) % 2 == 0;

    for (int component = 0; component < size; component++) {
        F32 *numbers = values->component[component];
        EACH_CHUNK_VECTOR (chunk, i)
            numbers[i] = (numbers[i] * (1 + is_signed) + is_signed) / range;
    }
}

void fetch_attribute(const VertexChunk *chunk, int attrib, int count, Values *values)
{
    const Draw *draw = chunk->batch->draw;

    if (!(draw->varying & ATTRIB_BIT(attrib))) {
        values->index_mask = 0;
        UNROLLED
        for (int component = 0; component < 4; component++)
            values->component[component][0] = f32_splat(draw->current[attrib][component]);
        return;
    }

    const VertexArray *array = &draw->arrays[attrib];
    int size = MIN(array->size, count);
    values->index_mask = -1;
    if (array->type == GL_FLOAT)
        fetch_floats(chunk, array, size, values);
    else if (array->type == GL_UNSIGNED_BYTE && array->size == 4)
        fetch_four_bytes(chunk, array, values);
    else
        fetch_numbers(chunk, array, size, values);

    if (array->type < GL_FLOAT && attrib >= ATTRIB_NORMAL && attrib <= ATTRIB_SECONDARY_COLOR)
        normalize_integers(chunk, array->type, size, values);

    for (int component = size; component < count; component++) {
        EACH_CHUNK_VECTOR (chunk, i)
            values->component[component][i] = f32_splat(component == 3);
    }
}

void copy_color(VertexChunk *chunk, int attrib, int word)
{
    const Batch *batch = chunk->batch;
    const VertexArray *array =
        batch->draw->varying & ATTRIB_BIT(attrib) ? &batch->draw->arrays[attrib] : NULL;
    U32 *packed = attribute_word(chunk, word);

    if (array && array->type == GL_UNSIGNED_BYTE && array->size == 4 && !batch->sink) {
        EACH_CHUNK_VECTOR (chunk, i) {
            Addresses from = element_addresses(chunk, array, i, 0);
            U32 bytes = load_words(&from);
            packed[i] = (bytes & 0xff00ff00) | (bytes >> 16 & 0xff) | (bytes & 0xff) << 16;
        }
        return;
    }

    fetch_attribute(chunk, attrib, 4, &chunk->color);
    EACH_CHUNK_VECTOR (chunk, i) {
        if (i == 0 || array || batch->sink)
            put_color(chunk, word, i, values_vec3(&chunk->color, i), value_at(&chunk->color, 3, i));
        else
            packed[i] = packed[0];
    }
}
