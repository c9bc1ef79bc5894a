/* The DLL, or the program, that this code is linked into. Windows only. */
#pragma once

#include <stdbool.h>
#include <windows.h>

enum { MODULE_PATH_CAPACITY = 2048 };

extern IMAGE_DOS_HEADER __ImageBase; /* the linker's name */

static inline HMODULE module_handle(void)
{
    return (HMODULE)&__ImageBase;
}

/* False if it does not fit. */
static inline bool module_path(WCHAR path[MODULE_PATH_CAPACITY])
{
    DWORD length = GetModuleFileNameW(module_handle(), path, MODULE_PATH_CAPACITY);
    return length > 0 && length < MODULE_PATH_CAPACITY;
}
