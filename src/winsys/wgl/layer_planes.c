/* There is a main plane and no other, so the calls about overlays and underlays fail. */
#include "winsys/wgl/windows_api.h"

HGLRC WINAPI wglCreateLayerContext(HDC dc, int plane)
{
    return plane == 0 ? wglCreateContext(dc) : fail_with_null(ERROR_INVALID_PARAMETER);
}

BOOL WINAPI wglSwapLayerBuffers(HDC dc, UINT planes)
{
    /* Without PFD_SWAP_LAYER_BUFFERS, planes swap as a group: naming others too does no harm. */
    return planes & WGL_SWAP_MAIN_PLANE ? wglSwapBuffers(dc) : fail(ERROR_INVALID_PARAMETER);
}

/* The main plane has DescribePixelFormat and GDI's palette functions in place of the next four. */

BOOL WINAPI wglDescribeLayerPlane(HDC dc, int index, int plane, UINT size,
                                  LAYERPLANEDESCRIPTOR *descriptor)
{
    (void)dc, (void)index, (void)plane, (void)size, (void)descriptor;
    return fail(ERROR_INVALID_PARAMETER);
}

int WINAPI wglSetLayerPaletteEntries(HDC dc, int plane, int first, int count,
                                     const COLORREF *colors)
{
    (void)dc, (void)plane, (void)first, (void)count, (void)colors;
    return fail(ERROR_INVALID_PARAMETER);
}

int WINAPI wglGetLayerPaletteEntries(HDC dc, int plane, int first, int count, COLORREF *colors)
{
    (void)dc, (void)plane, (void)first, (void)count, (void)colors;
    return fail(ERROR_INVALID_PARAMETER);
}

BOOL WINAPI wglRealizeLayerPalette(HDC dc, int plane, BOOL realize)
{
    (void)dc, (void)plane, (void)realize;
    return fail(ERROR_INVALID_PARAMETER);
}
