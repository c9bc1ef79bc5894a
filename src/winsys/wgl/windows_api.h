/* The system's headers, set up for the library that defines the wgl functions. */
#pragma once

#include "gl_registry.h"

/* Without this, wingdi.h declares them as imports. */
#define _GDI32_
#define WIN32_LEAN_AND_MEAN
#include <windows.h>

#define WGL_WGLEXT_PROTOTYPES
#include <GL/wglext.h>

/* Exports that no system header declares. GDI's functions of the same names call the first five. */
int WINAPI wglChoosePixelFormat(HDC dc, const PIXELFORMATDESCRIPTOR *wanted);
int WINAPI wglDescribePixelFormat(HDC dc, int index, UINT size, PIXELFORMATDESCRIPTOR *descriptor);
int WINAPI wglGetPixelFormat(HDC dc);
BOOL WINAPI wglSetPixelFormat(HDC dc, int index, const PIXELFORMATDESCRIPTOR *descriptor);
BOOL WINAPI wglSwapBuffers(HDC dc);

/* GL_WIN_swap_hint, which is not in the Khronos registry. */
void WINAPI glAddSwapHintRectWIN(GLint x, GLint y, GLsizei width, GLsizei height);

/* For `return fail(ERROR_...)`. */
static inline BOOL fail(DWORD error)
{
    SetLastError(error);
    return FALSE;
}

static inline void *fail_with_null(DWORD error)
{
    SetLastError(error);
    return NULL;
}

/* Drivers report the errors that WGL extensions define as HRESULTs, and programs expect that. */
#define EXTENSION_ERROR(code) (0xc0070000u | (code))
