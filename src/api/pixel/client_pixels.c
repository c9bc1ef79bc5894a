#include "api/pixel/client_pixels.h"

bool client_pixels_describe(Context *ctx, ClientPixels *pixels, const PixelArgument *argument,
                            Extent size)
{
    *pixels = (ClientPixels){.image.size = size};

    if (size.width < 0 || size.height < 0 || size.depth < 0) {
        gl_error(ctx, GL_INVALID_VALUE, "the size is %d by %d by %d; none may be negative",
                 size.width, size.height, size.depth);
        return false;
    }

    GLenum error = pixel_encoding_find(&pixels->image.encoding, argument->format, argument->type);
    if (error) {
        gl_error(ctx, error, "pixels cannot have the format 0x%04x with the type 0x%04x",
                 argument->format, argument->type);
    }
    return !error;
}

static const PixelStore *find_modes(const Context *ctx, const PixelArgument *argument,
                                    BufferTarget direction)
{
    static const PixelStore tight = {.alignment = 1};

    if (argument->recorded)
        return argument->recorded;
    if (argument->ignores_modes)
        return &tight;
    return direction == BUFFER_PIXEL_PACK ? &ctx->pixel.pack : &ctx->pixel.unpack;
}

bool client_pixels_acquire(Context *ctx, ClientPixels *pixels, const PixelArgument *argument,
                           BufferTarget direction)
{
    ClientImage *image = &pixels->image;
    bool in_buffer = !argument->recorded && buffer_is_bound(ctx, direction);
    BufferRange memory = {.bytes = (void *)argument->pointer};
    ByteRange range;

    if (!in_buffer && !argument->pointer)
        return true;
    if (!client_image_lay_out(image, find_modes(ctx, argument, direction), argument->is_volume,
                              &range)) {
        gl_error(ctx, GL_INVALID_OPERATION, "the size and the store modes exceed any memory");
        return false;
    }

    if (in_buffer) {
        int alignment = MAX(image->encoding.type->size, 1);

        if ((uintptr_t)argument->pointer % (uintptr_t)alignment) {
            gl_error(ctx, GL_INVALID_OPERATION, "the offset is no multiple of %d", alignment);
            return false;
        }
        if (!buffer_range_acquire(ctx, direction, argument->pointer, range.end, &memory))
            return false;
    }

    image->data = range.end ? (uint8_t *)memory.bytes + range.first : NULL;
    pixels->store = memory.store;
    return true;
}

bool client_pixels_open(Context *ctx, ClientPixels *pixels, const PixelArgument *argument,
                        Extent size, BufferTarget direction)
{
    return client_pixels_describe(ctx, pixels, argument, size) &&
           client_pixels_acquire(ctx, pixels, argument, direction);
}

/* The command's call follows, and then its rows, without padding. */
typedef struct {
    const PixelCommand *command;
    PixelArgument argument;
    PixelStore modes;
    bool has_pixels;
    double call[];
} RecordedCommand;

static void replay(Context *ctx, const void *bytes)
{
    const RecordedCommand *recorded = bytes;
    const PixelCommand *command = recorded->command;
    PixelArgument argument = recorded->argument;

    if (dispatch_is_inside(ctx)) {
        error_inside_begin_end(ctx, command->name);
        return;
    }

    argument.pointer =
        recorded->has_pixels ? (const char *)recorded->call + command->call_size : NULL;
    argument.recorded = &recorded->modes;
    command->run(ctx, recorded->call, &argument);
}

static void copy_rows(uint8_t *to, const ClientImage *image)
{
    size_t row_size = client_image_row_size(image);

    for (int z = 0; z < image->size.depth; z++) {
        for (int y = 0; y < image->size.height; y++, to += row_size)
            memcpy(to, client_image_row(image, y, z), row_size);
    }
}

/* Rows may overlap in the program's memory, so their copy can be larger than any memory. */
static size_t recorded_size(const PixelCommand *command, const ClientImage *image)
{
    size_t header = sizeof(RecordedCommand) + command->call_size;
    size_t size = 0;

    if (!image->data)
        return header;
    if (__builtin_mul_overflow(client_image_row_size(image), image->size.height, &size) ||
        __builtin_mul_overflow(size, image->size.depth, &size) || size > PTRDIFF_MAX - header)
        return 0;
    return header + size;
}

static void append(Context *ctx, const PixelCommand *command, const void *call,
                   const PixelArgument *argument, const ClientImage *image)
{
    size_t size = recorded_size(command, image);
    if (size == 0) {
        gl_error(ctx, GL_OUT_OF_MEMORY, "the image is too large for a display list");
        return;
    }

    RecordedCommand *recorded = list_append(ctx, replay, size);
    if (!recorded)
        return;

    *recorded = (RecordedCommand){
        .command = command,
        .argument = *argument,
        .modes = {.swap_bytes = image->encoding.swap_bytes,
                  .lsb_first = image->encoding.lsb_first,
                  .row_length = image->first_bit ? image->first_bit + image->size.width : 0,
                  .skip_pixels = image->first_bit,
                  .alignment = 1},
        .has_pixels = image->data != NULL,
    };
    if (call)
        memcpy(recorded->call, call, command->call_size);
    if (image->data)
        copy_rows((uint8_t *)recorded->call + command->call_size, image);
}

bool record_pixel_command(Context *ctx, const PixelCommand *command, const void *call,
                          const PixelArgument *argument, Extent size)
{
    ClientPixels pixels = {.image.size = size};

    /* Errors in the arguments are raised when the list runs. */
    bool is_readable =
        !extent_is_empty(size) && size.width <= INT32_MAX - 8 &&
        !pixel_encoding_find(&pixels.image.encoding, argument->format, argument->type);
    if (is_readable && !client_pixels_acquire(ctx, &pixels, argument, BUFFER_PIXEL_UNPACK))
        return true;

    append(ctx, command, call, argument, &pixels.image);
    client_pixels_release(&pixels);
    return true;
}
