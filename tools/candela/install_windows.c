/* Puts the DLL in a program's folder, and takes it out again. */
#include "command_windows.h"

#include <string.h>

#define DLL_NAME L"opengl32.dll"
#define KEPT_NAME L"opengl32.dll.before-candela"
#define FRESH_NAME L"opengl32.dll.new-candela"

/* Ours has the name of an export that no other has. */
static bool is_candela(const wchar_t *path)
{
    static const char mark[] = "candelaDescribe";
    FILE *file = _wfopen(path, L"rb");
    size_t matched = 0;

    if (!file)
        return false;
    for (int byte; matched < strlen(mark) && (byte = getc(file)) != EOF;)
        matched = byte == mark[matched] ? matched + 1 : byte == mark[0];
    fclose(file);
    return matched == strlen(mark);
}

/* The width that all the folder's programs have; 0 for none, and -1 if they differ. */
static int width_in_folder(const wchar_t *folder)
{
    WIN32_FIND_DATAW entry;
    HANDLE search = FindFirstFileW(path_join(folder, L"*.exe").text, &entry);
    int shared = 0;

    if (search == INVALID_HANDLE_VALUE)
        return 0;

    do {
        int width = windows_program_width(_wfopen(path_join(folder, entry.cFileName).text, L"rb"));
        if (width)
            shared = shared == 0 || shared == width ? width : -1;
    } while (FindNextFileW(search, &entry));

    FindClose(search);
    return shared;
}

static Path folder_of_target(const wchar_t *target)
{
    return path_folder(path_is_folder(target) ? path_join(target, DLL_NAME).text : target);
}

/* The copy comes first, so that a full disk leaves the folder as it was. */
static int place_dll(const wchar_t *source, const wchar_t *folder)
{
    const Path dll = path_join(folder, DLL_NAME);
    const Path kept = path_join(folder, KEPT_NAME);
    const Path fresh = path_join(folder, FRESH_NAME);
    const bool must_keep = path_exists(dll.text) && !is_candela(dll.text);

    if (must_keep && path_exists(kept.text)) {
        say(stderr, "candela: another opengl32.dll is there, and so is %s; move one away\n",
            kept.text);
        return STATUS_FAILED;
    }

    if (!CopyFileW(source, fresh.text, FALSE) ||
        !SetFileAttributesW(fresh.text, FILE_ATTRIBUTE_NORMAL) ||
        (must_keep && !MoveFileW(dll.text, kept.text)) ||
        !MoveFileExW(fresh.text, dll.text, MOVEFILE_REPLACE_EXISTING)) {
        report_failure("write", dll.text);
        DeleteFileW(fresh.text);
        return STATUS_FAILED;
    }

    if (must_keep)
        say(stdout, "kept the other opengl32.dll as %s\n", kept.text);
    say(stdout, "installed %s\n", dll.text);
    return 0;
}

int install(const wchar_t *target)
{
    Path source;

    if (!path_exists(target))
        return report_failure("find", target);

    int width = path_is_folder(target) ? width_in_folder(target)
                                       : windows_program_width(_wfopen(target, L"rb"));
    if (width <= 0) {
        say(stderr,
            width ? "candela: %s has both 32-bit and 64-bit programs; name the .exe\n"
                  : "candela: there is no 32-bit or 64-bit program at %s\n",
            target);
        return STATUS_FAILED;
    }

    if (!find_own_file(width, DLL_NAME, &source))
        return STATUS_FAILED;
    return place_dll(source.text, folder_of_target(target).text);
}

int uninstall(const wchar_t *target)
{
    const Path folder = folder_of_target(target);
    const Path dll = path_join(folder.text, DLL_NAME);
    const Path kept = path_join(folder.text, KEPT_NAME);

    if (!path_exists(target))
        return report_failure("find", target);
    if (!is_candela(dll.text)) {
        say(stderr, "candela: Candela is not installed in %s; nothing was changed\n", folder.text);
        return STATUS_FAILED;
    }

    if (!DeleteFileW(dll.text))
        return report_failure("remove", dll.text);
    say(stdout, "removed %s\n", dll.text);

    if (!path_exists(kept.text))
        return 0;
    if (!MoveFileW(kept.text, dll.text))
        return report_failure("put back", kept.text);
    puts("put back the opengl32.dll that was there before");
    return 0;
}
