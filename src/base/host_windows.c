#include "base/host.h"

#include "base/module.h"

#include <errno.h>
#include <wchar.h>
#include <windows.h>

enum { MAX_WIDE_TEXT = 4096 };

HostErrors host_save_errors(void)
{
    DWORD last_error = GetLastError();

    return (HostErrors){errno, last_error};
}

void host_restore_errors(HostErrors errors)
{
    errno = errors.number;
    SetLastError(errors.last_error);
}

/* `length` is what a Windows function returned for a buffer of MAX_WIDE_TEXT. */
static bool narrow(const wchar_t *wide, DWORD length, char *utf8, size_t size)
{
    return length > 0 && length < MAX_WIDE_TEXT &&
           WideCharToMultiByte(CP_UTF8, 0, wide, -1, utf8, (int)size, NULL, NULL) > 0;
}

bool host_variable(const char *name, char *value, size_t size)
{
    wchar_t wide_name[64];
    wchar_t wide[MAX_WIDE_TEXT];

    if (!MultiByteToWideChar(CP_UTF8, 0, name, -1, wide_name, ARRAYSIZE(wide_name)))
        return false;
    return narrow(wide, GetEnvironmentVariableW(wide_name, wide, MAX_WIDE_TEXT), value, size);
}

/* Leaves the module's folder in `path`, and returns its file name. */
static const wchar_t *split_module_path(HMODULE module, wchar_t path[MAX_WIDE_TEXT])
{
    DWORD length = GetModuleFileNameW(module, path, MAX_WIDE_TEXT);
    wchar_t *slash = length > 0 && length < MAX_WIDE_TEXT ? wcsrchr(path, L'\\') : NULL;

    if (!slash)
        return NULL;
    *slash = 0;
    return slash + 1;
}

bool host_program_name(char *name, size_t size)
{
    wchar_t path[MAX_WIDE_TEXT];
    const wchar_t *file = split_module_path(NULL, path);

    return file && narrow(file, (DWORD)wcslen(file), name, size);
}

bool host_settings_folder(char *folder, size_t size)
{
    wchar_t path[MAX_WIDE_TEXT];

    return split_module_path(module_handle(), path) &&
           narrow(path, (DWORD)wcslen(path), folder, size);
}

bool host_current_folder(char *folder, size_t size)
{
    wchar_t wide[MAX_WIDE_TEXT];

    return narrow(wide, GetCurrentDirectoryW(MAX_WIDE_TEXT, wide), folder, size);
}

bool host_decode_code_page(const char *text, char *utf8, size_t size)
{
    wchar_t wide[MAX_WIDE_TEXT];
    int length = MultiByteToWideChar(CP_ACP, 0, text, -1, wide, MAX_WIDE_TEXT);

    return narrow(wide, (DWORD)length, utf8, size);
}
