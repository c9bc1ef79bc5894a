/* The library whose wgl functions the program calls. That is this one, unless the system's
 * opengl32.dll has loaded us as its driver. Then handles and the current context are the system's,
 * and extension functions, which programs call directly, must go through it. */
#pragma once

#include "winsys/wgl/windows_api.h"

#include <stdbool.h>

typedef struct {
    bool is_system;
    /* Our own handle for one of the program's; NULL if there is none. */
    HGLRC (*own_handle)(HGLRC handle);

    HGLRC(WINAPI *create_context)(HDC dc);
    BOOL(WINAPI *delete_context)(HGLRC handle);
    BOOL(WINAPI *make_current)(HDC dc, HGLRC handle);
    BOOL(WINAPI *set_pixel_format)(HDC dc, int index, const PIXELFORMATDESCRIPTOR *descriptor);
} Loader;

const Loader *loader(void);
/* `replacement` is not copied. */
void loader_replace(const Loader *replacement);
