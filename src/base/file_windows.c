#include "base/file.h"

#include <windows.h>

enum { MAX_WIDE_PATH = 2048 };

static bool widen(const char *path, wchar_t wide[MAX_WIDE_PATH])
{
    return MultiByteToWideChar(CP_UTF8, 0, path, -1, wide, MAX_WIDE_PATH) > 0;
}

static File file_of(HANDLE handle)
{
    return (File){handle && handle != INVALID_HANDLE_VALUE, (intptr_t)handle};
}

File file_open(const char *path, FilePurpose purpose)
{
    static const struct {
        DWORD access, creation;
    } modes[] = {
        [FILE_TO_READ] = {GENERIC_READ, OPEN_EXISTING},
        [FILE_TO_REPLACE] = {GENERIC_WRITE, CREATE_ALWAYS},
        [FILE_TO_APPEND] = {FILE_APPEND_DATA, OPEN_ALWAYS},
    };
    const DWORD sharing = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE;
    wchar_t wide[MAX_WIDE_PATH];

    if (!widen(path, wide))
        return (File){0};
    return file_of(CreateFileW(wide, modes[purpose].access, sharing, NULL, modes[purpose].creation,
                               FILE_ATTRIBUTE_NORMAL, NULL));
}

File file_standard_error(void)
{
    return file_of(GetStdHandle(STD_ERROR_HANDLE));
}

void file_close(File file)
{
    if (file.is_open)
        CloseHandle((HANDLE)file.handle);
}

size_t file_read(File file, void *bytes, size_t size)
{
    DWORD count = 0;

    return ReadFile((HANDLE)file.handle, bytes, (DWORD)size, &count, NULL) ? count : 0;
}

bool file_write(File file, const void *bytes, size_t size)
{
    DWORD count = 0;

    return WriteFile((HANDLE)file.handle, bytes, (DWORD)size, &count, NULL) && count == size;
}

void file_make_folder(const char *path)
{
    wchar_t wide[MAX_WIDE_PATH];

    if (widen(path, wide))
        CreateDirectoryW(wide, NULL);
}

bool file_path_is_absolute(const char *path)
{
    return path[0] == '/' || path[0] == '\\' || (path[0] && path[1] == ':');
}
