/* Formats, types and store modes (GL 1.5, 3.6.4 and 4.3.2). */
#include "test.h"

#include <limits.h>
#include <string.h>

static Colour drawn(GLenum format, GLenum type, const void *group)
{
    glWindowPos2i(0, 0);
    glDrawPixels(1, 1, format, type, group);
    return read_pixel(0, 0);
}

TEST(each_format_fills_its_components_and_defaults_the_rest)
{
    const float group[] = {0.2F, 0.4F, 0.6F, 0.8F};

    EXPECT_RGBA(drawn(GL_RGBA, GL_FLOAT, group), 0.2, 0.4, 0.6, 0.8);
    EXPECT_RGBA(drawn(GL_BGRA, GL_FLOAT, group), 0.6, 0.4, 0.2, 0.8);
    EXPECT_RGBA(drawn(GL_ABGR_EXT, GL_FLOAT, group), 0.8, 0.6, 0.4, 0.2);
    EXPECT_RGBA(drawn(GL_RGB, GL_FLOAT, group), 0.2, 0.4, 0.6, 1);
    EXPECT_RGBA(drawn(GL_BGR, GL_FLOAT, group), 0.6, 0.4, 0.2, 1);
    EXPECT_RGBA(drawn(GL_RED, GL_FLOAT, group), 0.2, 0, 0, 1);
    EXPECT_RGBA(drawn(GL_GREEN, GL_FLOAT, group), 0, 0.2, 0, 1);
    EXPECT_RGBA(drawn(GL_BLUE, GL_FLOAT, group), 0, 0, 0.2, 1);
    EXPECT_RGBA(drawn(GL_ALPHA, GL_FLOAT, group), 0, 0, 0, 0.2);
    EXPECT_RGBA(drawn(GL_LUMINANCE, GL_FLOAT, group), 0.2, 0.2, 0.2, 1);
    EXPECT_RGBA(drawn(GL_LUMINANCE_ALPHA, GL_FLOAT, group), 0.2, 0.2, 0.2, 0.4);
}

TEST(integer_components_follow_table_2_9)
{
    EXPECT_RGB(drawn(GL_RGB, GL_BYTE, (GLbyte[]){127, 63, -5}), 1, 127 / 255.0, 0);
    EXPECT_RGB(drawn(GL_RGB, GL_SHORT, (GLshort[]){32767, 8191, -1}), 1, 0.25, 0);
    EXPECT_RGB(drawn(GL_RGB, GL_INT, (GLint[]){INT_MAX, 1 << 29, INT_MIN}), 1, 0.25, 0);
    EXPECT_RGB(drawn(GL_RGB, GL_UNSIGNED_SHORT, (GLushort[]){65535, 16384, 0}), 1, 0.25, 0);
    EXPECT_RGB(drawn(GL_RGB, GL_UNSIGNED_INT, (GLuint[]){UINT_MAX, 1 << 30, 0}), 1, 0.25, 0);
}

/* Tables 3.9 to 3.11, with the fields 1, 2, 3 and 1 in the order of the components. */
static const struct {
    GLenum type;
    uint32_t word;
    int size;
    double max[4]; /* 0 for a field that is missing */
} packed[] = {
    {GL_UNSIGNED_BYTE_3_3_2, 1 << 5 | 2 << 2 | 3, 1, {7, 7, 3}},
    {GL_UNSIGNED_BYTE_2_3_3_REV, 1 | 2 << 3 | 3 << 6, 1, {7, 7, 3}},
    {GL_UNSIGNED_SHORT_5_6_5, 1 << 11 | 2 << 5 | 3, 2, {31, 63, 31}},
    {GL_UNSIGNED_SHORT_5_6_5_REV, 1 | 2 << 5 | 3 << 11, 2, {31, 63, 31}},
    {GL_UNSIGNED_SHORT_4_4_4_4, 0x1231, 2, {15, 15, 15, 15}},
    {GL_UNSIGNED_SHORT_4_4_4_4_REV, 0x1321, 2, {15, 15, 15, 15}},
    {GL_UNSIGNED_SHORT_5_5_5_1, 1 << 11 | 2 << 6 | 3 << 1 | 1, 2, {31, 31, 31, 1}},
    {GL_UNSIGNED_SHORT_1_5_5_5_REV, 1 | 2 << 5 | 3 << 10 | 1 << 15, 2, {31, 31, 31, 1}},
    {GL_UNSIGNED_INT_8_8_8_8, 0x01020301, 4, {255, 255, 255, 255}},
    {GL_UNSIGNED_INT_8_8_8_8_REV, 0x01030201, 4, {255, 255, 255, 255}},
};

TEST(packed_types_are_drawn_and_read_by_their_fields)
{
    for (size_t i = 0; i < COUNT_OF(packed); i++) {
        const double *max = packed[i].max;
        GLenum format = max[3] ? GL_RGBA : GL_RGB;
        uint32_t word = 0;

        test_case("type 0x%04x", packed[i].type);
        EXPECT_COLOUR_NEAR(drawn(format, packed[i].type, &packed[i].word), 1 / max[0], 2 / max[1],
                           3 / max[2], max[3] ? 1 / max[3] : 1, 0.51 / 255);
        glReadPixels(0, 0, 1, 1, format, packed[i].type, &word);
        EXPECT_EQ(word, packed[i].word);
    }
}

TEST(ten_bit_fields_lie_as_in_table_3_11)
{
    GLuint forwards = 1023U << 22 | 341 << 12 | 2;
    GLuint reversed = 0;

    EXPECT_RGBA(drawn(GL_RGBA, GL_UNSIGNED_INT_10_10_10_2, &forwards), 1, 1 / 3.0, 0, 2 / 3.0);
    glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_INT_2_10_10_10_REV, &reversed);
    EXPECT_EQ(reversed, 1023 | 341 << 10 | 2U << 30);
}

TEST(components_are_read_as_in_table_4_7)
{
    GLbyte bytes[3];
    GLushort shorts[3];
    GLint integers[3];

    drawn(GL_RGB, GL_UNSIGNED_BYTE, (GLubyte[]){255, 51, 0});
    glReadPixels(0, 0, 1, 1, GL_RGB, GL_BYTE, bytes);
    glReadPixels(0, 0, 1, 1, GL_RGB, GL_UNSIGNED_SHORT, shorts);
    glReadPixels(0, 0, 1, 1, GL_RGB, GL_INT, integers);

    EXPECT_BYTES(bytes, ((GLbyte[]){127, 25, 0}), sizeof bytes);
    EXPECT_BYTES(shorts, ((GLushort[]){65535, 13107, 0}), sizeof shorts);
    EXPECT_BYTES(integers, ((GLint[]){INT_MAX, 429496729, 0}), sizeof integers);
}

TEST(luminance_is_read_as_the_clamped_sum_of_the_colours)
{
    GLubyte luminance[2];

    glWindowPos2i(0, 0);
    glDrawPixels(2, 1, GL_RGB, GL_UNSIGNED_BYTE, (GLubyte[]){10, 20, 30, 100, 100, 100});
    glReadPixels(0, 0, 2, 1, GL_LUMINANCE, GL_UNSIGNED_BYTE, luminance);
    EXPECT_EQ(luminance[0], 60);
    EXPECT_EQ(luminance[1], 255);
}

TEST(a_packed_type_needs_a_format_with_as_many_components)
{
    GLuint word = 0;

    glDrawPixels(1, 1, GL_RGBA, GL_UNSIGNED_SHORT_5_6_5, &word);
    EXPECT_ERROR(GL_INVALID_OPERATION);
    glDrawPixels(1, 1, GL_BGR, GL_UNSIGNED_SHORT_5_6_5, &word);
    EXPECT_ERROR(GL_INVALID_OPERATION);
    glReadPixels(0, 0, 1, 1, GL_LUMINANCE_ALPHA, GL_UNSIGNED_INT_24_8_EXT, &word);
    EXPECT_ERROR(GL_INVALID_OPERATION);
    glReadPixels(0, 0, 1, 1, GL_RGB, GL_BITMAP, &word);
    EXPECT_ERROR(GL_INVALID_ENUM);
}

TEST(unpacking_skips_and_aligns_rows)
{
    GLubyte bytes[4][8] = {[2] = {[1] = 51, 102}, [3] = {[1] = 153, 204}};

    glPixelStorei(GL_UNPACK_ROW_LENGTH, 5);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 8);
    glPixelStorei(GL_UNPACK_SKIP_ROWS, 2);
    glPixelStorei(GL_UNPACK_SKIP_PIXELS, 1);
    glPixelStorei(GL_UNPACK_SKIP_IMAGES, 9); /* only for volumes */
    glWindowPos2i(0, 0);
    glDrawPixels(2, 2, GL_LUMINANCE, GL_UNSIGNED_BYTE, bytes);

    EXPECT_GREY(read_pixel(0, 0), 0.2);
    EXPECT_GREY(read_pixel(1, 0), 0.4);
    EXPECT_GREY(read_pixel(0, 1), 0.6);
    EXPECT_GREY(read_pixel(1, 1), 0.8);
}

TEST(packing_writes_only_the_groups_that_the_framebuffer_has)
{
    GLubyte bytes[4][4];
    const GLubyte expected[4][4] = {{7, 7, 7, 7}, {7, 7, 7, 7}, {7, 7, 255, 7}, {7, 7, 255, 7}};

    memset(bytes, 7, sizeof bytes);
    glClearColor(1, 0, 0, 0);
    glClear(GL_COLOR_BUFFER_BIT);
    glPixelStorei(GL_PACK_SKIP_ROWS, 1);
    glPixelStorei(GL_PACK_SKIP_PIXELS, 1);
    glReadPixels(-1, -1, 2, 3, GL_RED, GL_UNSIGNED_BYTE, bytes);
    EXPECT_BYTES(bytes, expected, sizeof bytes);
}

TEST(bytes_are_swapped_within_each_element)
{
    GLushort swapped = 0;

    glPixelStorei(GL_UNPACK_SWAP_BYTES, GL_TRUE);
    EXPECT_RGB(drawn(GL_RGB, GL_UNSIGNED_SHORT, (GLushort[]){0x00ff, 0xff00, 0x0080}), 1, 0, 0.5);
    EXPECT_RGB(drawn(GL_RGB, GL_UNSIGNED_SHORT_5_6_5, (GLushort[]){0x00f8}), 1, 0, 0);

    glPixelStorei(GL_PACK_SWAP_BYTES, GL_TRUE);
    glReadPixels(0, 0, 1, 1, GL_RGB, GL_UNSIGNED_SHORT_5_6_5, &swapped);
    EXPECT_EQ(swapped, 0x00f8);
}

TEST(bits_are_packed_in_either_order_between_their_neighbours)
{
    GLubyte bits[2] = {0xff, 0x00};

    glWindowPos2i(0, 0);
    glDrawPixels(4, 1, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, (GLubyte[]){2, 1, 3, 0});
    glPixelStorei(GL_PACK_SKIP_PIXELS, 6);
    glReadPixels(0, 0, 4, 1, GL_STENCIL_INDEX, GL_BITMAP, bits);
    EXPECT_BYTES(bits, ((GLubyte[]){0xfd, 0x80}), 2);

    glPixelStorei(GL_PACK_LSB_FIRST, GL_TRUE);
    glReadPixels(0, 0, 4, 1, GL_STENCIL_INDEX, GL_BITMAP, bits);
    EXPECT_BYTES(bits, ((GLubyte[]){0xbd, 0x81}), 2);
}

TEST(the_polygon_stipple_is_unpacked_and_packed_as_a_bitmap)
{
    GLubyte pattern[32][4] = {[1] = {0x01, 0, 0, 0x30}};
    GLubyte read[32][4];

    glPixelStorei(GL_UNPACK_LSB_FIRST, GL_TRUE);
    glPolygonStipple(pattern[0]);
    glGetPolygonStipple(read[0]);
    EXPECT_BYTES(read, ((GLubyte[32][4]){[1] = {0x80, 0, 0, 0x0c}}), sizeof read);
}

TEST(a_bad_store_mode_changes_nothing)
{
    glPixelStorei(GL_UNPACK_ALIGNMENT, 3);
    EXPECT_ERROR(GL_INVALID_VALUE);
    glPixelStorei(GL_PACK_ROW_LENGTH, -1);
    EXPECT_ERROR(GL_INVALID_VALUE);
    glPixelStorei(GL_RED_SCALE, 2);
    EXPECT_ERROR(GL_INVALID_ENUM);
    glPixelTransferi(GL_UNPACK_ALIGNMENT, 2);
    EXPECT_ERROR(GL_INVALID_ENUM);
    glPixelTransferi(GL_PIXEL_MAP_I_TO_I_SIZE, 2);
    EXPECT_ERROR(GL_INVALID_ENUM);

    EXPECT_INTEGERS(GL_UNPACK_ALIGNMENT, 4);
    EXPECT_INTEGERS(GL_PACK_ROW_LENGTH, 0);
    EXPECT_INTEGERS(GL_PIXEL_MAP_I_TO_I_SIZE, 1);
    EXPECT_FLOATS(GL_RED_SCALE, 1);
}

TEST(store_modes_that_overflow_memory_are_an_error)
{
    float group[4] = {0};

    glPixelStorei(GL_UNPACK_ROW_LENGTH, INT_MAX);
    glPixelStorei(GL_UNPACK_SKIP_ROWS, INT_MAX);
    glDrawPixels(1, 1, GL_RGBA, GL_FLOAT, group);
    EXPECT_ERROR(GL_INVALID_OPERATION);

    glPixelStorei(GL_UNPACK_SKIP_ROWS, 0);
    glPixelStorei(GL_UNPACK_IMAGE_HEIGHT, INT_MAX);
    glTexImage3D(GL_TEXTURE_3D, 0, GL_RGBA, 1, 1, 2, 0, GL_RGBA, GL_FLOAT, group);
    EXPECT_ERROR(GL_INVALID_OPERATION);

    glReadPixels(0, 0, INT_MAX, INT_MAX, GL_RGBA, GL_FLOAT, group);
    EXPECT_ERROR(GL_INVALID_OPERATION);
}

static void bind_new_buffer(GLenum target, const void *bytes, GLsizeiptr size)
{
    GLuint buffer;

    glGenBuffers(1, &buffer);
    glBindBuffer(target, buffer);
    glBufferData(target, size, bytes, GL_STREAM_COPY);
}

TEST(pixels_come_from_and_go_to_buffer_objects)
{
    GLubyte bytes[8] = {0, 0, 0, 0, 1, 2, 3, 4};

    bind_new_buffer(GL_PIXEL_UNPACK_BUFFER_ARB, bytes, sizeof bytes);
    bind_new_buffer(GL_PIXEL_PACK_BUFFER_ARB, bytes, sizeof bytes);
    glWindowPos2i(0, 0);
    glDrawPixels(1, 1, GL_RGBA, GL_UNSIGNED_BYTE, (void *)4);
    glReadPixels(0, 0, 1, 1, GL_BGRA, GL_UNSIGNED_BYTE, NULL);

    glGetBufferSubData(GL_PIXEL_PACK_BUFFER_ARB, 0, sizeof bytes, bytes);
    EXPECT_BYTES(bytes, ((GLubyte[]){3, 2, 1, 4, 1, 2, 3, 4}), sizeof bytes);
}

TEST(a_pixel_buffer_must_be_long_enough_aligned_and_unmapped)
{
    bind_new_buffer(GL_PIXEL_UNPACK_BUFFER_ARB, NULL, 7);

    /* The last row needs no padding. */
    glDrawPixels(1, 2, GL_RGB, GL_UNSIGNED_BYTE, NULL);
    EXPECT_NO_ERROR();
    glDrawPixels(1, 2, GL_RGB, GL_UNSIGNED_BYTE, (void *)1);
    EXPECT_ERROR(GL_INVALID_OPERATION);
    glDrawPixels(1, 1, GL_RED, GL_UNSIGNED_BYTE, (void *)UINTPTR_MAX);
    EXPECT_ERROR(GL_INVALID_OPERATION);
    glDrawPixels(1, 1, GL_RED, GL_UNSIGNED_SHORT, (void *)1);
    EXPECT_ERROR(GL_INVALID_OPERATION);
    glPolygonStipple(NULL);
    EXPECT_ERROR(GL_INVALID_OPERATION);

    glMapBuffer(GL_PIXEL_UNPACK_BUFFER_ARB, GL_READ_ONLY);
    glDrawPixels(1, 1, GL_RED, GL_UNSIGNED_BYTE, NULL);
    EXPECT_ERROR(GL_INVALID_OPERATION);
}

TEST(a_list_unpacks_when_compiled_and_transfers_when_run)
{
    GLubyte bytes[2] = {0, 102};

    glPixelStorei(GL_UNPACK_SKIP_PIXELS, 1);
    glNewList(1, GL_COMPILE);
    glDrawPixels(1, 1, GL_LUMINANCE, GL_UNSIGNED_BYTE, bytes);
    glEndList();

    bytes[1] = 0;
    glPixelStorei(GL_UNPACK_SKIP_PIXELS, 100);
    bind_new_buffer(GL_PIXEL_UNPACK_BUFFER_ARB, NULL, 1);
    glPixelTransferf(GL_RED_SCALE, 2);
    glWindowPos2i(0, 0);
    glCallList(1);
    glPixelTransferf(GL_RED_SCALE, 1);
    EXPECT_RGB(read_pixel(0, 0), 0.8, 0.4, 0.4);
}
