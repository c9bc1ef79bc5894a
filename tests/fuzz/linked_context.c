#include "linked_context.h"

#include <GL/osmesa.h>
#include <stdlib.h>

struct LinkedContext {
    OSMesaContext handle;
    GLuint pixels[];
};

GLADapiproc linked_function(const char *name)
{
    return (GLADapiproc)OSMesaGetProcAddress(name);
}

LinkedContext *linked_context_create(int size, SurfaceKind kind)
{
    LinkedContext *context = calloc(1, sizeof *context + sizeof(GLuint) * (size_t)size * size);

    if (!context)
        return NULL;

    const int attributes[][2] = {
        {OSMESA_FORMAT, kind == SURFACE_COLOUR_INDEX ? OSMESA_COLOR_INDEX : OSMESA_RGBA},
        {OSMESA_SAMPLES_CANDELA, kind == SURFACE_MULTISAMPLE ? 4 : 0},
        {OSMESA_DEPTH_BITS, 24},
        {OSMESA_STENCIL_BITS, 8},
        {OSMESA_ACCUM_BITS, 16},
        {0},
    };

    context->handle = OSMesaCreateContextAttribs((const int *)attributes, NULL);
    if (context->handle &&
        OSMesaMakeCurrent(context->handle, context->pixels, GL_UNSIGNED_BYTE, size, size) &&
        (GLAD_GL_VERSION_1_5 || gladLoadGL(linked_function)))
        return context;

    linked_context_destroy(context);
    return NULL;
}

void linked_context_destroy(LinkedContext *context)
{
    OSMesaMakeCurrent(NULL, NULL, GL_UNSIGNED_BYTE, 0, 0);
    if (context->handle)
        OSMesaDestroyContext(context->handle);
    free(context);
}
