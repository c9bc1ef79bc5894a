/* glXUseXFont. The server draws each glyph in a bitmap, and we read it back. */
#include "base/memory.h"
#include "winsys/glx/contexts.h"

#include <stdlib.h>

typedef struct {
    Connection *connection;
    xcb_window_t root;
    xcb_font_t font;
    xcb_query_font_reply_t *info;
} FontSource;

/* NULL if the font lacks the glyph. */
static const xcb_charinfo_t *find_metrics(const xcb_query_font_reply_t *info, int64_t code)
{
    const xcb_fontprop_t *properties = (const void *)(info + 1);
    const xcb_charinfo_t *glyphs = (const void *)(properties + info->properties_len);
    bool is_matrix = info->max_byte1 != 0;
    int64_t row = is_matrix ? code >> 8 : 0;
    int64_t column = is_matrix ? code & 0xff : code;

    if (row < info->min_byte1 || row > info->max_byte1 || column < info->min_char_or_byte2 ||
        column > info->max_char_or_byte2)
        return NULL;

    int64_t columns = info->max_char_or_byte2 - info->min_char_or_byte2 + 1;
    int64_t index = (row - info->min_byte1) * columns + column - info->min_char_or_byte2;
    const xcb_charinfo_t *glyph = index < info->char_infos_len ? &glyphs[index] : &info->max_bounds;
    bool exists = glyph->character_width || glyph->left_side_bearing || glyph->right_side_bearing ||
                  glyph->ascent || glyph->descent;

    return exists ? glyph : NULL;
}

static xcb_get_image_reply_t *draw_glyph(const FontSource *source, int code,
                                         const xcb_charinfo_t *glyph, uint16_t width,
                                         uint16_t height)
{
    xcb_connection_t *xcb = source->connection->xcb;
    xcb_pixmap_t pixmap = x11.xcb_generate_id(xcb);
    xcb_gcontext_t gc = x11.xcb_generate_id(xcb);
    const uint8_t text[] = {1, 0, (uint8_t)(code >> 8), (uint8_t)code};

    x11.xcb_create_pixmap(xcb, 1, pixmap, source->root, width, height);
    x11.xcb_create_gc(xcb, gc, pixmap, XCB_GC_FOREGROUND | XCB_GC_FONT,
                      (uint32_t[]){0, source->font});
    x11.xcb_poly_fill_rectangle(xcb, pixmap, gc, 1, &(xcb_rectangle_t){0, 0, width, height});
    x11.xcb_change_gc(xcb, gc, XCB_GC_FOREGROUND, &(uint32_t){1});
    x11.xcb_poly_text_16(xcb, pixmap, gc, (int16_t)-glyph->left_side_bearing, glyph->ascent,
                         sizeof text, text);

    xcb_get_image_cookie_t cookie =
        x11.xcb_get_image(xcb, XCB_IMAGE_FORMAT_XY_PIXMAP, pixmap, 0, 0, width, height, 1);

    x11.xcb_free_gc(xcb, gc);
    x11.xcb_free_pixmap(xcb, pixmap);
    return connection_reply(source->connection, cookie.sequence);
}

static bool server_bit(const xcb_setup_t *setup, const uint8_t *row, int x)
{
    int unit_bits = setup->bitmap_format_scanline_unit;
    int bit =
        setup->bitmap_format_bit_order == LSBFirst ? x % unit_bits : unit_bits - 1 - x % unit_bits;
    int byte = setup->image_byte_order == LSBFirst ? bit / 8 : (unit_bits - 1 - bit) / 8;

    return row[(x - x % unit_bits) / 8 + byte] >> bit % 8 & 1;
}

/* As glBitmap takes it with an alignment of 1. NULL if it cannot be had. */
static uint8_t *read_glyph(const FontSource *source, int code, const xcb_charinfo_t *glyph,
                           int width, int height)
{
    const xcb_setup_t *setup = x11.xcb_get_setup(source->connection->xcb);
    size_t server_stride = (size_t)ROUND_UP(width, setup->bitmap_format_scanline_pad) / 8;
    size_t stride = ((size_t)width + 7) / 8;
    xcb_get_image_reply_t *image =
        draw_glyph(source, code, glyph, (uint16_t)width, (uint16_t)height);
    bool is_whole = image && (uint64_t)image->length * 4 >= server_stride * height;
    uint8_t *bits = is_whole ? memory_alloc_array(stride, (size_t)height) : NULL;

    for (int y = 0; bits && y < height; y++) {
        const uint8_t *row = (const uint8_t *)(image + 1) + (height - 1 - y) * server_stride;

        for (int x = 0; x < width; x++)
            bits[y * stride + x / 8] |= (uint8_t)(server_bit(setup, row, x) << (7 - x % 8));
    }

    free(image);
    return bits;
}

/* False if the glyph has pixels that could not be had. */
static bool compile_glyph(const FontSource *source, int code, const xcb_charinfo_t *glyph)
{
    int width = glyph->right_side_bearing - glyph->left_side_bearing;
    int height = glyph->ascent + glyph->descent;
    bool is_blank = width <= 0 || height <= 0;
    uint8_t *bits = is_blank ? NULL : read_glyph(source, code, glyph, width, height);
    bool is_whole = is_blank || bits;

    glBitmap(bits ? width : 0, bits ? height : 0, (float)-glyph->left_side_bearing, glyph->descent,
             glyph->character_width, 0, bits);
    memory_free(bits);
    return is_whole;
}

/* Not glPushClientAttrib, whose stack may be full. */
static void exchange_unpack_state(GLint values[6])
{
    static const GLenum names[] = {GL_UNPACK_ALIGNMENT,   GL_UNPACK_LSB_FIRST,
                                   GL_UNPACK_ROW_LENGTH,  GL_UNPACK_SKIP_ROWS,
                                   GL_UNPACK_SKIP_PIXELS, GL_PIXEL_UNPACK_BUFFER_BINDING};
    PFNGLBINDBUFFERPROC bind_buffer =
        (PFNGLBINDBUFFERPROC)glXGetProcAddress((const GLubyte *)"glBindBuffer");

    for (size_t i = 0; i < COUNT_OF(names); i++) {
        GLint old = 0;

        glGetIntegerv(names[i], &old);
        if (names[i] == GL_PIXEL_UNPACK_BUFFER_BINDING)
            bind_buffer(GL_PIXEL_UNPACK_BUFFER, (GLuint)values[i]);
        else
            glPixelStorei(names[i], values[i]);
        values[i] = old;
    }
}

static bool compile_lists(const FontSource *source, int first, int count, GLuint list_base)
{
    GLint unpack_state[6] = {1};
    bool are_whole = true;

    exchange_unpack_state(unpack_state);
    for (int i = 0; i < count; i++) {
        const xcb_charinfo_t *glyph = find_metrics(source->info, (int64_t)first + i);

        glNewList(list_base + (GLuint)i, GL_COMPILE);
        if (glyph)
            are_whole &= compile_glyph(source, first + i, glyph);
        glEndList();
    }
    exchange_unpack_state(unpack_state);
    return are_whole;
}

void glXUseXFont(Font font, int first, int count, int list_base)
{
    KEEP_ERRNO;
    GLXContext context = glXGetCurrentContext();
    X11Display *display = context ? x11_display_of(context->xlib) : NULL;
    Connection *connection = display ? x11_display_connection(display) : NULL;
    GLint open_list = 0;

    if (!connection)
        return;

    glGetIntegerv(GL_LIST_INDEX, &open_list);
    if (open_list) {
        glx_error(context->xlib, GLX_ERROR(GLXBadContextState), X_GLXUseXFont, font,
                  "a display list is being compiled");
        return;
    }

    glFlush();
    x11_display_catch_up(display);

    FontSource source = {connection, (xcb_window_t)DefaultRootWindow(context->xlib),
                         (xcb_font_t)font, NULL};

    source.info =
        connection_reply(connection, x11.xcb_query_font(connection->xcb, source.font).sequence);
    if (!source.info)
        glx_error(context->xlib, BadFont, X_GLXUseXFont, font, "there is no such font");
    else if (!compile_lists(&source, first, count, (GLuint)list_base))
        glx_error(context->xlib, BadAlloc, X_GLXUseXFont, font, "out of memory");

    free(source.info);
}
