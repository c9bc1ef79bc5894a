/* glPixelMap and glGetPixelMap (GL 1.5, 3.6.3 and 6.1.3). */
#include "api/pixel/client_pixels.h"
#include "base/maths.h"
#include "base/memory.h"
#include "pixel/elements.h"

typedef struct {
    GLenum map;
    GLsizei size;
} MapCall;

/* The entries are a row of one-element groups. */
static PixelArgument map_argument(GLenum map, GLenum type, const void *values)
{
    bool has_indices = map == GL_PIXEL_MAP_I_TO_I || map == GL_PIXEL_MAP_S_TO_S;
    PixelArgument argument = pixel_argument(has_indices ? GL_COLOR_INDEX : GL_RED, type, values);

    argument.ignores_modes = true;
    return argument;
}

static PixelMap *find_map(Context *ctx, GLenum name)
{
    if (name - GL_PIXEL_MAP_I_TO_I < PIXEL_MAP_COUNT)
        return &ctx->pixel.transfer.maps[name - GL_PIXEL_MAP_I_TO_I];

    error_bad_enum(ctx, name, "a pixel map");
    return NULL;
}

static bool is_legal_size(const MapCall *call)
{
    bool takes_indices = call->map - GL_PIXEL_MAP_I_TO_I < MAP_COLOR;

    return call->size >= 1 && call->size <= MAX_PIXEL_MAP_TABLE &&
           (!takes_indices || (call->size & (call->size - 1)) == 0);
}

static void read_entries(float *values, GLenum name, const ClientImage *image)
{
    for (int i = 0; i < image->size.width; i++) {
        Group entry;

        elements_read(image, image->data, i, 1, &entry);
        if (name == GL_PIXEL_MAP_I_TO_I)
            values[i] = (float)entry[0];
        else if (name == GL_PIXEL_MAP_S_TO_S)
            values[i] = (float)maths_floor(entry[0] + 0.5);
        else
            values[i] = maths_clamp_to_unit(entry[0]);
    }
}

static void replace_map(Context *ctx, PixelMap *map, GLenum name, const ClientImage *image)
{
    float *values = memory_alloc_array((size_t)image->size.width, sizeof *values);
    if (!values) {
        gl_error(ctx, GL_OUT_OF_MEMORY, "no memory for a map of %d entries", image->size.width);
        return;
    }

    read_entries(values, name, image);
    memory_free(map->values);
    *map = (PixelMap){image->size.width, values};
}

static void pixel_map(Context *ctx, const void *arguments, const PixelArgument *argument)
{
    const MapCall *call = arguments;
    PixelMap *map = find_map(ctx, call->map);
    ClientPixels pixels;

    if (!map)
        return;
    if (!is_legal_size(call)) {
        gl_error(ctx, GL_INVALID_VALUE,
                 "the size is %d; it must be in [1, %d], and a power of two to look up indices",
                 call->size, MAX_PIXEL_MAP_TABLE);
        return;
    }
    if (!client_pixels_open(ctx, &pixels, argument, (Extent){call->size, 1, 1},
                            BUFFER_PIXEL_UNPACK))
        return;

    if (pixels.image.data)
        replace_map(ctx, map, call->map, &pixels.image);
    client_pixels_release(&pixels);
}

void api_pixel_map(Context *ctx, GLenum map, GLsizei mapsize, GLenum type, const void *values)
{
    PixelArgument argument = map_argument(map, type, values);

    pixel_map(ctx, &(MapCall){map, mapsize}, &argument);
}

bool record_pixel_map(Context *ctx, GLenum map, GLsizei mapsize, GLenum type, const void *values)
{
    static const PixelCommand command = {"glPixelMap", pixel_map, sizeof(MapCall)};
    PixelArgument argument = map_argument(map, type, values);
    MapCall call = {map, mapsize};

    return record_pixel_command(ctx, &command, &call, &argument,
                                (Extent){is_legal_size(&call) ? mapsize : 0, 1, 1});
}

static void write_entries(const ClientImage *image, const PixelMap *map)
{
    bool has_indices = image->encoding.format->kind == GROUP_COLOR_INDEX;

    for (int i = 0; i < map->size; i++) {
        float value = pixel_map_entry(map, (uint32_t)i);
        Group entry = {has_indices ? maths_floor(CLAMP(value + 0.5, 0.0, (double)UINT32_MAX))
                                   : value};

        if (image->encoding.type->name == GL_FLOAT)
            memcpy(image->data + (size_t)i * sizeof value, &value, sizeof value);
        else
            elements_write(image, image->data, i, 1, &entry);
    }
}

void api_get_pixel_map(Context *ctx, GLenum map, Result *result)
{
    const PixelMap *found = find_map(ctx, map);
    PixelArgument argument = map_argument(map, result->type, result->next);
    ClientPixels pixels;

    if (!found || !client_pixels_open(ctx, &pixels, &argument, (Extent){found->size, 1, 1},
                                      BUFFER_PIXEL_PACK))
        return;

    if (pixels.image.data)
        write_entries(&pixels.image, found);
    client_pixels_release(&pixels);
}
