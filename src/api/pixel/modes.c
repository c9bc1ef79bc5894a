/* glPixelStore, glPixelTransfer and glPixelZoom (GL 1.5, 3.6.1, 3.6.3 and 4.3.2). Commands read
 * these modes as they run, so nothing is derived from them, and the rows are their only list. */
#include "api/context.h"
#include "base/memory.h"

#define STORE_ROW(name, type, field)                                                               \
    {                                                                                              \
        ROW(name, type, pixel.field, GL_CLIENT_PIXEL_STORE_BIT, 0), .client = true                 \
    }
#define MODE_ROW(name, type, field)                                                                \
    {                                                                                              \
        ROW(name, type, pixel.field, GL_PIXEL_MODE_BIT, 0)                                         \
    }
#define MAP_SIZE_ROW(map)                                                                          \
    {                                                                                              \
        ROW(map##_SIZE, STATE_INT, pixel.transfer.maps[(map)-GL_PIXEL_MAP_I_TO_I].size, 0, 0)      \
    }

static const StateRow rows[] = {
    STORE_ROW(GL_UNPACK_SWAP_BYTES, STATE_BOOL, unpack.swap_bytes),
    STORE_ROW(GL_UNPACK_LSB_FIRST, STATE_BOOL, unpack.lsb_first),
    STORE_ROW(GL_UNPACK_ROW_LENGTH, STATE_INT, unpack.row_length),
    STORE_ROW(GL_UNPACK_IMAGE_HEIGHT, STATE_INT, unpack.image_height),
    STORE_ROW(GL_UNPACK_SKIP_PIXELS, STATE_INT, unpack.skip_pixels),
    STORE_ROW(GL_UNPACK_SKIP_ROWS, STATE_INT, unpack.skip_rows),
    STORE_ROW(GL_UNPACK_SKIP_IMAGES, STATE_INT, unpack.skip_images),
    STORE_ROW(GL_UNPACK_ALIGNMENT, STATE_INT, unpack.alignment),
    STORE_ROW(GL_PACK_SWAP_BYTES, STATE_BOOL, pack.swap_bytes),
    STORE_ROW(GL_PACK_LSB_FIRST, STATE_BOOL, pack.lsb_first),
    STORE_ROW(GL_PACK_ROW_LENGTH, STATE_INT, pack.row_length),
    STORE_ROW(GL_PACK_IMAGE_HEIGHT, STATE_INT, pack.image_height),
    STORE_ROW(GL_PACK_SKIP_PIXELS, STATE_INT, pack.skip_pixels),
    STORE_ROW(GL_PACK_SKIP_ROWS, STATE_INT, pack.skip_rows),
    STORE_ROW(GL_PACK_SKIP_IMAGES, STATE_INT, pack.skip_images),
    STORE_ROW(GL_PACK_ALIGNMENT, STATE_INT, pack.alignment),

    MODE_ROW(GL_MAP_COLOR, STATE_BOOL, transfer.map_color),
    MODE_ROW(GL_MAP_STENCIL, STATE_BOOL, transfer.map_stencil),
    MODE_ROW(GL_INDEX_SHIFT, STATE_INT, transfer.index_shift),
    MODE_ROW(GL_INDEX_OFFSET, STATE_INT, transfer.index_offset),
    MODE_ROW(GL_RED_SCALE, STATE_FLOAT, transfer.scale[CHANNEL_RED]),
    MODE_ROW(GL_GREEN_SCALE, STATE_FLOAT, transfer.scale[CHANNEL_GREEN]),
    MODE_ROW(GL_BLUE_SCALE, STATE_FLOAT, transfer.scale[CHANNEL_BLUE]),
    MODE_ROW(GL_ALPHA_SCALE, STATE_FLOAT, transfer.scale[CHANNEL_ALPHA]),
    MODE_ROW(GL_DEPTH_SCALE, STATE_FLOAT, transfer.depth_scale),
    MODE_ROW(GL_RED_BIAS, STATE_FLOAT, transfer.bias[CHANNEL_RED]),
    MODE_ROW(GL_GREEN_BIAS, STATE_FLOAT, transfer.bias[CHANNEL_GREEN]),
    MODE_ROW(GL_BLUE_BIAS, STATE_FLOAT, transfer.bias[CHANNEL_BLUE]),
    MODE_ROW(GL_ALPHA_BIAS, STATE_FLOAT, transfer.bias[CHANNEL_ALPHA]),
    MODE_ROW(GL_DEPTH_BIAS, STATE_FLOAT, transfer.depth_bias),
    MODE_ROW(GL_ZOOM_X, STATE_FLOAT, zoom_x),
    MODE_ROW(GL_ZOOM_Y, STATE_FLOAT, zoom_y),

    MAP_SIZE_ROW(GL_PIXEL_MAP_I_TO_I),
    MAP_SIZE_ROW(GL_PIXEL_MAP_S_TO_S),
    MAP_SIZE_ROW(GL_PIXEL_MAP_I_TO_R),
    MAP_SIZE_ROW(GL_PIXEL_MAP_I_TO_G),
    MAP_SIZE_ROW(GL_PIXEL_MAP_I_TO_B),
    MAP_SIZE_ROW(GL_PIXEL_MAP_I_TO_A),
    MAP_SIZE_ROW(GL_PIXEL_MAP_R_TO_R),
    MAP_SIZE_ROW(GL_PIXEL_MAP_G_TO_G),
    MAP_SIZE_ROW(GL_PIXEL_MAP_B_TO_B),
    MAP_SIZE_ROW(GL_PIXEL_MAP_A_TO_A),
    {ROW_CONSTANT(GL_MAX_PIXEL_MAP_TABLE, MAX_PIXEL_MAP_TABLE)},
};

/* The row of `name`, if its value lies in the `size` bytes at `offset` in the context. */
static const StateRow *find_row_within(GLenum name, size_t offset, size_t size)
{
    const StateRow *row = state_find(name);

    return row && row->groups && row->offset - offset < size ? row : NULL;
}

#define FIND_ROW(name, field)                                                                      \
    find_row_within(name, offsetof(Context, field), sizeof CONTEXT_FIELD(field))

static void set_mode(Context *ctx, const StateRow *row, const Parameter *value)
{
    void *mode = state_address(ctx, row);

    if (row->type == STATE_BOOL)
        *(bool *)mode = value->f[0] != 0;
    else if (row->type == STATE_INT)
        *(GLint *)mode = value->i;
    else
        *(float *)mode = value->f[0];
}

void api_pixel_store(Context *ctx, GLenum pname, const Parameter *value)
{
    const StateRow *row = FIND_ROW(pname, pixel);
    bool is_alignment = pname == GL_PACK_ALIGNMENT || pname == GL_UNPACK_ALIGNMENT;
    GLint number = value->i;

    if (!row || !row->client)
        error_bad_enum(ctx, pname, "a pixel store mode");
    else if (is_alignment && number != 1 && number != 2 && number != 4 && number != 8)
        gl_error(ctx, GL_INVALID_VALUE, "the alignment is %d; it must be 1, 2, 4 or 8", number);
    else if (row->type == STATE_INT && number < 0)
        gl_error(ctx, GL_INVALID_VALUE, "the mode is %d; it must not be negative", number);
    else
        set_mode(ctx, row, value);
}

void api_pixel_transfer(Context *ctx, GLenum pname, const Parameter *value)
{
    const StateRow *row = FIND_ROW(pname, pixel.transfer);

    if (row)
        set_mode(ctx, row, value);
    else
        error_bad_enum(ctx, pname, "a pixel transfer mode");
}

void api_pixel_zoom(Context *ctx, GLfloat xfactor, GLfloat yfactor)
{
    ctx->pixel.zoom_x = xfactor;
    ctx->pixel.zoom_y = yfactor;
}

static bool init(Context *ctx)
{
    ctx->pixel = (PixelState){
        .pack.alignment = 4,
        .unpack.alignment = 4,
        .transfer = pixel_transfer_identity,
        .zoom_x = 1,
        .zoom_y = 1,
    };
    return true;
}

static void destroy(Context *ctx)
{
    for (int i = 0; i < PIXEL_MAP_COUNT; i++)
        memory_free(ctx->pixel.transfer.maps[i].values);
}

const StateModule pixel_module = {MODULE_ROWS(rows), .init = init, .destroy = destroy};
