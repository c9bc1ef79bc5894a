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

LinkedContext *linked_context_create(int size, bool colour_index)
{
    LinkedContext *context = calloc(1, sizeof *context + sizeof(GLuint) * (size_t)size * size);

    if (!context)
        return NULL;

    context->handle = OSMesaCreateContextExt(colour_index ? OSMESA_COLOR_INDEX : OSMESA_RGBA, 24, 8,
                                             colour_index ? 0 : 16, NULL);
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
