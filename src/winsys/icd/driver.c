/* The installable client driver interface, through which the system's opengl32.dll calls us. Most
 * of it is WGL under other names, with contexts as 32-bit numbers. */
#include "winsys/icd/procedure_table.h"
#include "winsys/render_context.h"
#include "winsys/wgl/loader.h"
#include "winsys/wgl/target.h"

typedef ULONG DriverContext;
typedef void(WINAPI *SetProcedureTable)(const ProcedureTable *table);

/* The start of a list that has grown with each version of Windows. */
typedef struct {
    PROC set_current_value;
    PROC get_current_value;
    DriverContext(WINAPI *driver_context_of)(HGLRC handle);
} Callbacks;

static Callbacks callbacks;
static Loader system_loader;

static HGLRC handle_of(DriverContext context)
{
    return ULongToHandle(context);
}

static HGLRC own_handle(HGLRC system_handle)
{
    return handle_of(callbacks.driver_context_of(system_handle));
}

static HMODULE module_that_holds(const void *address)
{
    MEMORY_BASIC_INFORMATION region;
    return VirtualQuery(address, &region, sizeof region) ? region.AllocationBase : NULL;
}

#define FIND_EXPORT(module, name) (__typeof__(name) *)(void (*)(void))GetProcAddress(module, #name)

void WINAPI DrvSetCallbackProcs(INT count, const Callbacks *given)
{
    if (!given || count < (INT)(sizeof *given / sizeof(PROC)) || !given->driver_context_of)
        return;

    HMODULE system = module_that_holds((const void *)given->driver_context_of);
    Loader found = {
        .is_system = true,
        .own_handle = own_handle,
        .create_context = FIND_EXPORT(system, wglCreateContext),
        .delete_context = FIND_EXPORT(system, wglDeleteContext),
        .make_current = FIND_EXPORT(system, wglMakeCurrent),
        .set_pixel_format = FIND_EXPORT(system, wglSetPixelFormat),
    };

    if (found.create_context && found.delete_context && found.make_current &&
        found.set_pixel_format) {
        callbacks = *given;
        system_loader = found;
        loader_replace(&system_loader);
    }
}

/* The version is the registry's DriverVersion, and there has only been one interface. */
BOOL WINAPI DrvValidateVersion(ULONG version)
{
    (void)version;
    return TRUE;
}

LONG WINAPI DrvDescribePixelFormat(HDC dc, INT index, ULONG size, PIXELFORMATDESCRIPTOR *descriptor)
{
    return wglDescribePixelFormat(dc, index, size, descriptor);
}

BOOL WINAPI DrvSetPixelFormat(HDC dc, LONG index)
{
    return wglSetPixelFormat(dc, index, NULL);
}

DriverContext WINAPI DrvCreateContext(HDC dc)
{
    return HandleToULong(wglCreateContext(dc));
}

DriverContext WINAPI DrvCreateLayerContext(HDC dc, INT plane)
{
    return HandleToULong(wglCreateLayerContext(dc, plane));
}

BOOL WINAPI DrvDeleteContext(DriverContext context)
{
    return wglDeleteContext(handle_of(context));
}

/* Our entry points follow the context's mode themselves, so the table is never replaced. */
const ProcedureTable *WINAPI DrvSetContext(HDC dc, DriverContext context, SetProcedureTable replace)
{
    (void)replace;
    return wglMakeCurrent(dc, handle_of(context)) && context ? procedure_table() : NULL;
}

/* The system may release the old context after it has set a new one. */
BOOL WINAPI DrvReleaseContext(DriverContext context)
{
    return wglGetCurrentContext() != handle_of(context) || wglMakeCurrent(NULL, NULL);
}

BOOL WINAPI DrvCopyContext(DriverContext from, DriverContext to, UINT mask)
{
    return wglCopyContext(handle_of(from), handle_of(to), mask);
}

BOOL WINAPI DrvShareLists(DriverContext source, DriverContext context)
{
    return wglShareLists(handle_of(source), handle_of(context));
}

PROC WINAPI DrvGetProcAddress(LPCSTR name)
{
    return wglGetProcAddress(name);
}

BOOL WINAPI DrvSwapBuffers(HDC dc)
{
    return wglSwapBuffers(dc);
}

BOOL WINAPI DrvSwapLayerBuffers(HDC dc, UINT planes)
{
    return wglSwapLayerBuffers(dc, planes);
}

/* The desktop compositor's request for the frame that was last swapped. */
BOOL WINAPI DrvPresentBuffers(HDC dc, void *details)
{
    (void)details;
    Target target = target_open(dc);
    if (!target.drawable)
        return fail(ERROR_INVALID_HANDLE);

    render_context_settle(render_context_current());
    target.drawable->hooks->surface.show_front(&target.drawable->surface);
    drawable_release(target.drawable);
    return TRUE;
}

BOOL WINAPI DrvDescribeLayerPlane(HDC dc, INT index, INT plane, UINT size,
                                  LAYERPLANEDESCRIPTOR *descriptor)
{
    return wglDescribeLayerPlane(dc, index, plane, size, descriptor);
}

INT WINAPI DrvSetLayerPaletteEntries(HDC dc, INT plane, INT first, INT count,
                                     const COLORREF *colors)
{
    return wglSetLayerPaletteEntries(dc, plane, first, count, colors);
}

INT WINAPI DrvGetLayerPaletteEntries(HDC dc, INT plane, INT first, INT count, COLORREF *colors)
{
    return wglGetLayerPaletteEntries(dc, plane, first, count, colors);
}

BOOL WINAPI DrvRealizeLayerPalette(HDC dc, INT plane, BOOL realize)
{
    return wglRealizeLayerPalette(dc, plane, realize);
}
