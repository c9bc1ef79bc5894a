/* The layouts that X servers and Windows bitmaps can have, but ours rarely do. */
#include "runner.h"
#include "winsys/pixel_layout.h"

#include <string.h>

enum { WIDTH = 7 }; /* some pixels in a vector, and some after it */

static const struct {
    const char *name;
    PixelLayout layout;
    uint8_t bytes[4];  /* of 0x80ff8410 */
    uint32_t imported; /* from those */
} cases[] = {
    {"big-endian ARGB",
     {4, true, {0xff0000, 0xff00, 0xff, 0xff000000}},
     {0x80, 0xff, 0x84, 0x10},
     0x80ff8410},
    {"packed 24 bits", {3, false, {0xff0000, 0xff00, 0xff, 0}}, {0x10, 0x84, 0xff}, 0xffff8410},
    {"565", {2, false, {0xf800, 0x7e0, 0x1f, 0}}, {0x22, 0xfc}, 0xffff8610},
    {"big-endian 565", {2, true, {0xf800, 0x7e0, 0x1f, 0}}, {0xfc, 0x22}, 0xffff8610},
    {"555", {2, false, {0x7c00, 0x3e0, 0x1f, 0}}, {0x02, 0x7e}, 0xffff8410},
    {"332", {1, false, {0xe0, 0x1c, 0x03, 0}}, {0xf0}, 0xffff9200},
    {"30 bits", {4, false, {0x3ff00000, 0xffc00, 0x3ff, 0}}, {0x40, 0x48, 0xf8, 0x3f}, 0xffff8410},
};

TEST(each_foreign_layout_gets_the_top_bits_of_each_channel_and_gives_them_back)
{
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        int size = cases[i].layout.bytes_per_pixel;
        uint32_t pixels[WIDTH];
        uint8_t bytes[WIDTH * 4 + 1] = {0};
        Image image = {.pixels = pixels};
        ForeignImage foreign = {cases[i].layout, bytes, 0};

        test_case("%s", cases[i].name);
        for (int x = 0; x < WIDTH; x++)
            pixels[x] = 0x80ff8410;

        pixel_layout_export(&foreign, &image, (Rect){0, 0, WIDTH, 1});
        memset(pixels, 0, sizeof pixels);
        pixel_layout_import(&image, &foreign, (Rect){0, 0, WIDTH, 1});

        EXPECT_EQ(bytes[WIDTH * size], 0);
        for (int x = 0; x < WIDTH; x++) {
            EXPECT_BYTES(bytes + x * size, cases[i].bytes, (size_t)size);
            EXPECT_EQ(pixels[x], cases[i].imported);
        }
    }
}
