#include "winsys/wgl/loader.h"

#include <stdatomic.h>

static HGLRC same_handle(HGLRC handle)
{
    return handle;
}

static const Loader this_library = {
    .own_handle = same_handle,
    .create_context = wglCreateContext,
    .delete_context = wglDeleteContext,
    .make_current = wglMakeCurrent,
    .set_pixel_format = wglSetPixelFormat,
};

static _Atomic(const Loader *) chosen = &this_library;

const Loader *loader(void)
{
    return chosen;
}

void loader_replace(const Loader *replacement)
{
    chosen = replacement;
}
