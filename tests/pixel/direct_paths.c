/* Each direct conversion, and each look-up table, gives the bytes that the general path gives. */
#include "pixel/pack.h"
#include "pixel/unpack.h"
#include "runner.h"

#include <string.h>

enum { WIDTH = 301, MAX_GROUP_SIZE = 16 };

static const GLenum formats[] = {GL_RGBA,
                                 GL_BGRA,
                                 GL_ABGR_EXT,
                                 GL_RGB,
                                 GL_BGR,
                                 GL_RED,
                                 GL_GREEN,
                                 GL_BLUE,
                                 GL_ALPHA,
                                 GL_LUMINANCE,
                                 GL_LUMINANCE_ALPHA,
                                 GL_COLOR_INDEX,
                                 GL_STENCIL_INDEX,
                                 GL_DEPTH_COMPONENT,
                                 GL_DEPTH_STENCIL_EXT};

static const GLenum types[] = {GL_UNSIGNED_BYTE,          GL_UNSIGNED_SHORT,
                               GL_UNSIGNED_INT,           GL_FLOAT,
                               GL_UNSIGNED_SHORT_5_6_5,   GL_UNSIGNED_SHORT_5_6_5_REV,
                               GL_UNSIGNED_SHORT_4_4_4_4, GL_UNSIGNED_SHORT_4_4_4_4_REV,
                               GL_UNSIGNED_SHORT_5_5_5_1, GL_UNSIGNED_SHORT_1_5_5_5_REV,
                               GL_UNSIGNED_INT_8_8_8_8,   GL_UNSIGNED_INT_8_8_8_8_REV,
                               GL_UNSIGNED_INT_24_8_EXT};

static const int counts[] = {1, 2, 3, 4, 5, 7, 8, 9, WIDTH};

static void randomize(void *memory, size_t size)
{
    for (size_t i = 0; i < size; i++)
        ((uint8_t *)memory)[i] = (uint8_t)(test_random() >> 8);
}

/* Returns whether there was a direct path to compare. */
typedef bool Comparison(ClientImage *image, const PixelTransfer *transfer, int count);

static bool compare_unpacking(ClientImage *image, const PixelTransfer *transfer, int count)
{
    uint8_t bytes[WIDTH * MAX_GROUP_SIZE];
    uint32_t direct[WIDTH + 1] = {0};
    uint32_t general[WIDTH + 1] = {0};
    GroupKind kind = image->encoding.format->kind;
    Unpacker unpacker;

    randomize(bytes, sizeof bytes);
    /* Random bits are seldom a float in [0, 1]. */
    for (size_t i = 0; image->encoding.type->name == GL_FLOAT && i < sizeof bytes; i += 8)
        memcpy(bytes + i, &(float){(float)test_random_int(0, 510) / 510}, sizeof(float));
    image->data = bytes;
    unpacker_init(&unpacker, image, transfer,
                  kind == GROUP_COLOR_INDEX && transfer->map_color ? GROUP_COLOR : kind);
    if (!unpacker.direct)
        return false;

    unpack_row(&unpacker, direct, 0, 0, 0, count);
    unpacker.direct = NULL;
    unpack_row(&unpacker, general, 0, 0, 0, count);
    return EXPECT_BYTES(direct, general, sizeof direct);
}

static bool compare_packing(ClientImage *image, const PixelTransfer *transfer, int count)
{
    uint32_t pixels[WIDTH];
    uint8_t direct[WIDTH * MAX_GROUP_SIZE + 1] = {0};
    uint8_t general[WIDTH * MAX_GROUP_SIZE + 1] = {0};
    Packer packer;

    randomize(pixels, sizeof pixels);
    packer_init(&packer, image, transfer, image->encoding.format->kind);
    if (!packer.direct)
        return false;

    image->data = direct;
    pack_row(&packer, pixels, 0, 0, 0, count);
    packer.direct = NULL;
    image->data = general;
    pack_row(&packer, pixels, 0, 0, 0, count);
    return EXPECT_BYTES(direct, general, sizeof direct);
}

static int compare_all(Comparison *compare, const PixelTransfer *transfer)
{
    int compared = 0;

    for (size_t f = 0; f < COUNT_OF(formats); f++) {
        for (size_t t = 0; t < COUNT_OF(types); t++) {
            ClientImage image = {.size = {WIDTH, 1, 1}};
            if (pixel_encoding_find(&image.encoding, formats[f], types[t]))
                continue;

            for (size_t c = 0; c < COUNT_OF(counts); c++) {
                test_case("format 0x%04x, type 0x%04x, %d groups", formats[f], types[t], counts[c]);
                compared += compare(&image, transfer, counts[c]);
            }
        }
    }
    return compared;
}

TEST(direct_unpacking_equals_the_general_path)
{
    EXPECT(compare_all(compare_unpacking, &pixel_transfer_identity) > 0);
}

TEST(direct_packing_equals_the_general_path)
{
    EXPECT(compare_all(compare_packing, &pixel_transfer_identity) > 0);
}

TEST(transfer_by_table_equals_the_general_path)
{
    PixelTransfer transfer = pixel_transfer_identity;
    float values[16];

    for (int i = 0; i < 4; i++) {
        transfer.scale[i] = test_random_float(-2, 2);
        transfer.bias[i] = test_random_float(0, 1);
    }
    transfer.index_shift = -1;
    transfer.index_offset = 3;
    EXPECT(compare_all(compare_unpacking, &transfer) > 0);

    for (size_t i = 0; i < COUNT_OF(values); i++)
        values[i] = test_random_float(0, 1);
    for (int i = 0; i < PIXEL_MAP_COUNT; i++)
        transfer.maps[i] = (PixelMap){8, values + i % 8};
    transfer.map_color = true;
    transfer.map_stencil = true;
    EXPECT(compare_all(compare_unpacking, &transfer) > 0);
}
