/* Plays the system's opengl32.dll: finds the driver in the registry, and calls it as that does. */
#include "system_loader.h"

#include <stdlib.h>

/* The system's handles are its own, and not the driver's. */
typedef struct {
    ULONG driver_context;
} SystemContext;

static HMODULE driver;
static SystemContext *current;
static const DriverTable *current_table;

FARPROC driver_function(const char *name)
{
    FARPROC function = GetProcAddress(driver, name);

    REQUIRE(function);
    return function;
}

const DriverTable *driver_table(void)
{
    return current_table;
}

ULONG WINAPI driver_context_of(HGLRC handle)
{
    return handle ? ((SystemContext *)handle)->driver_context : 0;
}

void driver_load(void)
{
    char path[MAX_PATH];
    DWORD version = 0;

    REQUIRE(!RegGetValueA(HKEY_LOCAL_MACHINE, DRIVER_KEY, "DLL", RRF_RT_REG_SZ, NULL, path,
                          &(DWORD){sizeof path}));
    REQUIRE(!RegGetValueA(HKEY_LOCAL_MACHINE, DRIVER_KEY, "DriverVersion", RRF_RT_REG_DWORD, NULL,
                          &version, &(DWORD){sizeof version}));
    driver = LoadLibraryA(path);
    REQUIRE(driver && DRIVER(BOOL, DrvValidateVersion, ULONG)(version));

    PROC callbacks[] = {NULL, NULL, FUNCTION_AS(PROC, driver_context_of)};
    DRIVER(void, DrvSetCallbackProcs, INT, PROC *)(COUNT_OF(callbacks), callbacks);
}

BOOL WINAPI wglSetPixelFormat(HDC dc, int index, const PIXELFORMATDESCRIPTOR *descriptor)
{
    (void)descriptor;
    /* Memory DCs go to the system's own renderer. */
    return WindowFromDC(dc) && DRIVER(BOOL, DrvSetPixelFormat, HDC, LONG)(dc, index);
}

HGLRC WINAPI wglCreateContext(HDC dc)
{
    SystemContext *context = malloc(sizeof *context);

    REQUIRE(context);
    context->driver_context = DRIVER(ULONG, DrvCreateLayerContext, HDC, INT)(dc, 0);
    return (HGLRC)context;
}

BOOL WINAPI wglDeleteContext(HGLRC handle)
{
    BOOL deleted = DRIVER(BOOL, DrvDeleteContext, ULONG)(driver_context_of(handle));

    free(handle);
    return deleted;
}

BOOL WINAPI wglMakeCurrent(HDC dc, HGLRC handle)
{
    if (current)
        EXPECT(DRIVER(BOOL, DrvReleaseContext, ULONG)(current->driver_context));

    current = (SystemContext *)handle;
    current_table = handle ? DRIVER(const DriverTable *, DrvSetContext, HDC, ULONG,
                                    PROC)(dc, current->driver_context, NULL)
                           : NULL;
    return !handle || current_table;
}
