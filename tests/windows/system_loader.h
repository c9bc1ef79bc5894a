/* Wine has no ICD loader, so this program is one. It defines the wgl functions that it needs. */
#pragma once

#define _GDI32_ /* they are not imports */
#undef _WIN32_WINNT
#define _WIN32_WINNT 0x0600
#include "window.h"

#define DRIVER_KEY "SOFTWARE\\Microsoft\\Windows NT\\CurrentVersion\\OpenGLDrivers\\MSOGL"

typedef struct {
    int count;
    PROC functions[336];
} DriverTable;

/* Loads the driver that is registered. */
void driver_load(void);
/* That of the current context. */
const DriverTable *driver_table(void);
ULONG WINAPI driver_context_of(HGLRC handle);

/* DRIVER(result type, name, argument types)(arguments) */
#define DRIVER(result, name, ...) FUNCTION_AS(result(WINAPI *)(__VA_ARGS__), driver_function(#name))
FARPROC driver_function(const char *name);

BOOL WINAPI wglSetPixelFormat(HDC dc, int index, const PIXELFORMATDESCRIPTOR *descriptor);
