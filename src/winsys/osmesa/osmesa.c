/* The OSMesa entry points. */
#include "base/fpu.h"
#include "base/limits.h"
#include "base/log.h"
#include "base/memory.h"
#include "winsys/gl_version.h"
#include "winsys/lookup.h"
#include "winsys/osmesa/buffer.h"
#include "winsys/render_context.h"

struct osmesa_context {
    RenderContext base;
    CallerBuffer buffer;
    Drawable *drawable; /* NULL until it is first current */
    void *depth_copy;
};

typedef struct {
    int format;
    int depth_bits, stencil_bits, accum_bits, samples;
    int profile, major, minor;
} Request;

static OSMesaContext find_context(OSMesaContext handle)
{
    return (OSMesaContext)render_context_find(SYSTEM_OSMESA, handle);
}

static OSMesaContext refuse(const char *reason)
{
    log_message("OSMesa cannot create a context: %s", reason);
    return NULL;
}

static OSMesaContext create_context(const Request *request, OSMesaContext share)
{
    SurfaceFormat format = {
        .depth_bits = request->depth_bits > 16  ? DEPTH_BITS
                      : request->depth_bits > 0 ? 16
                                                : 0,
        .stencil_bits = request->stencil_bits > 0 ? STENCIL_BITS : 0,
        .accum_bits = request->accum_bits > 0 && request->format != OSMESA_COLOR_INDEX ? 16 : 0,
        .samples = request->samples > 1 ? MULTISAMPLE_COUNT : 0,
    };

    if (!buffer_describe_format((GLenum)request->format, &format))
        return refuse("the format is unknown");
    if (request->samples > (format.color_index ? 1 : MULTISAMPLE_COUNT))
        return refuse("it asks for too many samples");
    if (request->profile != OSMESA_COMPAT_PROFILE ||
        gl_version_judge(request->major, request->minor) != VERSION_OFFERED)
        return refuse("the version or profile is not offered");
    if (share && !find_context(share))
        return refuse("the context to share with does not exist");

    OSMesaContext context = (OSMesaContext)render_context_create(sizeof *context, SYSTEM_OSMESA,
                                                                 &format, (RenderContext *)share);

    if (context)
        context->buffer = (CallerBuffer){.format = (GLenum)request->format, .y_up = true};

    return context;
}

static int *request_field(Request *request, int name)
{
    switch (name) {
    case OSMESA_FORMAT:
        return &request->format;
    case OSMESA_DEPTH_BITS:
        return &request->depth_bits;
    case OSMESA_STENCIL_BITS:
        return &request->stencil_bits;
    case OSMESA_ACCUM_BITS:
        return &request->accum_bits;
    case OSMESA_SAMPLES_CANDELA:
        return &request->samples;
    case OSMESA_PROFILE:
        return &request->profile;
    case OSMESA_CONTEXT_MAJOR_VERSION:
        return &request->major;
    case OSMESA_CONTEXT_MINOR_VERSION:
        return &request->minor;
    default:
        return NULL;
    }
}

OSMesaContext OSMESA_CALL OSMesaCreateContextAttribs(const int *attributes, OSMesaContext share)
{
    Request request = {.format = OSMESA_RGBA, .profile = OSMESA_COMPAT_PROFILE, .major = 1};

    for (; attributes && attributes[0]; attributes += 2) {
        int *field = request_field(&request, attributes[0]);

        if (!field || attributes[1] < 0)
            return refuse("an attribute is unknown or negative");

        *field = attributes[1];
    }

    return create_context(&request, share);
}

OSMesaContext OSMESA_CALL OSMesaCreateContextExt(GLenum format, GLint depth_bits,
                                                 GLint stencil_bits, GLint accum_bits,
                                                 OSMesaContext share)
{
    Request request = {.format = (int)format,
                       .depth_bits = depth_bits,
                       .stencil_bits = stencil_bits,
                       .accum_bits = accum_bits,
                       .profile = OSMESA_COMPAT_PROFILE,
                       .major = 1};

    return create_context(&request, share);
}

OSMesaContext OSMESA_CALL OSMesaCreateContext(GLenum format, OSMesaContext share)
{
    return OSMesaCreateContextExt(format, DEPTH_BITS, STENCIL_BITS, 0, share);
}

OSMesaContext OSMESA_CALL OSMesaGetCurrentContext(void)
{
    return (OSMesaContext)render_context_current_in(SYSTEM_OSMESA);
}

void OSMESA_CALL OSMesaDestroyContext(OSMesaContext context)
{
    if (!find_context(context))
        return;

    /* Programs often free their buffer first. */
    if (context == OSMesaGetCurrentContext()) {
        buffer_abandon(context->drawable);
        render_context_make_current(NULL, NULL, NULL);
    }

    drawable_release(context->drawable);
    memory_free(context->depth_copy);
    context->drawable = NULL;
    context->depth_copy = NULL;
    render_context_destroy(&context->base);
}

/* Returns a reference to a drawable over `buffer`: the context's own if the size is the same. */
static Drawable *drawable_over(OSMesaContext context, const CallerBuffer *buffer)
{
    if (!context->drawable || buffer->width != context->buffer.width ||
        buffer->height != context->buffer.height)
        return buffer_create_drawable(&context->base.format, buffer);

    return buffer_attach(context->drawable, buffer) ? drawable_retain(context->drawable) : NULL;
}

static bool bind_buffer(OSMesaContext context, const CallerBuffer *buffer)
{
    if (!buffer_is_valid(buffer) || render_context_is_current_elsewhere(&context->base))
        return false;

    /* The old picture must be complete first, for it may be in the same memory. */
    render_context_settle(render_context_current());

    FpuState saved = fpu_enter();
    Drawable *drawable = drawable_over(context, buffer);

    fpu_leave(saved);
    if (!drawable || render_context_make_current(&context->base, drawable, drawable) != BIND_DONE) {
        drawable_release(drawable);
        return false;
    }

    drawable_release(context->drawable);
    context->drawable = drawable;
    context->buffer = *buffer;
    return true;
}

GLboolean OSMESA_CALL OSMesaMakeCurrent(OSMesaContext context, void *buffer, GLenum type,
                                        GLsizei width, GLsizei height)
{
    if (!context && !buffer)
        return render_context_make_current(NULL, NULL, NULL) == BIND_DONE;
    if (!find_context(context))
        return GL_FALSE;

    CallerBuffer next = context->buffer;

    next.pixels = buffer;
    next.type = type;
    next.width = width;
    next.height = height;
    return bind_buffer(context, &next);
}

void OSMESA_CALL OSMesaPixelStore(GLint name, GLint value)
{
    OSMesaContext context = find_context(OSMesaGetCurrentContext());

    if (!context)
        return;

    CallerBuffer next = context->buffer;

    if (name == OSMESA_ROW_LENGTH)
        next.row_length = value;
    else if (name == OSMESA_Y_UP)
        next.y_up = value != 0;
    else
        return;

    bind_buffer(context, &next);
}

void OSMESA_CALL OSMesaGetIntegerv(GLint name, GLint *value)
{
    OSMesaContext context = OSMesaGetCurrentContext();
    CallerBuffer buffer = context ? context->buffer : (CallerBuffer){0};
    const GLint answers[][2] = {
        {OSMESA_WIDTH, buffer.width},           {OSMESA_HEIGHT, buffer.height},
        {OSMESA_FORMAT, (GLint)buffer.format},  {OSMESA_TYPE, (GLint)buffer.type},
        {OSMESA_ROW_LENGTH, buffer.row_length}, {OSMESA_Y_UP, buffer.y_up},
        {OSMESA_MAX_WIDTH, MAX_VIEWPORT_SIZE},  {OSMESA_MAX_HEIGHT, MAX_VIEWPORT_SIZE},
    };

    for (size_t i = 0; value && i < COUNT_OF(answers); i++) {
        if (answers[i][0] == name)
            *value = answers[i][1];
    }
}

/* The context, with its drawing complete, if it has a buffer. */
static OSMesaContext find_finished(OSMesaContext handle)
{
    OSMesaContext context = find_context(handle);

    if (context && context == OSMesaGetCurrentContext())
        render_context_settle(&context->base);

    return context && context->drawable ? context : NULL;
}

static bool copy_depth(OSMesaContext context, int value_size)
{
    Image *depth = context->drawable->surface.depth_stencil;
    image_settle_tiles(depth);
    void *copy = memory_resize(context->depth_copy,
                               (size_t)depth->width * (size_t)depth->height * (size_t)value_size);
    size_t next = 0;

    if (!copy)
        return false;

    for (int y = 0; y < depth->height; y++) {
        const uint32_t *row = image_row(depth, y, 0);

        for (int x = 0; x < depth->width; x++) {
            if (value_size == sizeof(uint16_t))
                ((uint16_t *)copy)[next++] = (uint16_t)(row[x] >> 16);
            else
                ((uint32_t *)copy)[next++] = row[x] >> 8;
        }
    }

    context->depth_copy = copy;
    return true;
}

GLboolean OSMESA_CALL OSMesaGetDepthBuffer(OSMesaContext context, GLint *width, GLint *height,
                                           GLint *bytes_per_value, void **buffer)
{
    int bits = find_finished(context) ? context->base.format.depth_bits : 0;
    int value_size = bits > 16 ? sizeof(uint32_t) : sizeof(uint16_t);
    bool is_there = bits > 0 && copy_depth(context, value_size);

    *width = is_there ? context->buffer.width : 0;
    *height = is_there ? context->buffer.height : 0;
    *bytes_per_value = is_there ? value_size : 0;
    *buffer = is_there ? context->depth_copy : NULL;
    return is_there;
}

GLboolean OSMESA_CALL OSMesaGetColorBuffer(OSMesaContext context, GLint *width, GLint *height,
                                           GLint *format, void **buffer)
{
    CallerBuffer found = find_finished(context) ? context->buffer : (CallerBuffer){0};

    *width = found.width;
    *height = found.height;
    *format = (GLint)found.format;
    *buffer = found.pixels;
    return found.pixels != NULL;
}

void OSMESA_CALL OSMesaColorClamp(GLboolean enable)
{
    if (!enable)
        log_message("OSMesaColorClamp: colours are always clamped");
}

void OSMESA_CALL OSMesaPostprocess(OSMesaContext context, const char *filter, unsigned enable)
{
    (void)context;
    if (filter && enable)
        log_message("OSMesaPostprocess: there is no filter \"%s\"", filter);
}

OSMESAproc OSMESA_CALL OSMesaGetProcAddress(const char *name)
{
    static const NamedProcedure procedures[] = {
        NAMED_PROCEDURE(OSMesaColorClamp),           NAMED_PROCEDURE(OSMesaCreateContext),
        NAMED_PROCEDURE(OSMesaCreateContextAttribs), NAMED_PROCEDURE(OSMesaCreateContextExt),
        NAMED_PROCEDURE(OSMesaDestroyContext),       NAMED_PROCEDURE(OSMesaGetColorBuffer),
        NAMED_PROCEDURE(OSMesaGetCurrentContext),    NAMED_PROCEDURE(OSMesaGetDepthBuffer),
        NAMED_PROCEDURE(OSMesaGetIntegerv),          NAMED_PROCEDURE(OSMesaGetProcAddress),
        NAMED_PROCEDURE(OSMesaMakeCurrent),          NAMED_PROCEDURE(OSMesaPixelStore),
        NAMED_PROCEDURE(OSMesaPostprocess),          {0},
    };

    return lookup_procedure(procedures, name);
}
