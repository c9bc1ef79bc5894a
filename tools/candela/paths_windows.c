#include "command_windows.h"

Path path_join(const wchar_t *folder, const wchar_t *name)
{
    Path path = {L""};

    if (wcslen(folder) + wcslen(name) + 2 <= PATH_SIZE)
        wcscat(wcscat(wcscpy(path.text, folder), L"\\"), name);
    return path;
}

Path path_folder(const wchar_t *path)
{
    Path folder = {L""};
    wchar_t *name = NULL;

    if (GetFullPathNameW(path, PATH_SIZE, folder.text, &name) < PATH_SIZE && name)
        name[-1] = 0;
    return folder;
}

bool path_exists(const wchar_t *path)
{
    return GetFileAttributesW(path) != INVALID_FILE_ATTRIBUTES;
}

bool path_is_folder(const wchar_t *path)
{
    return path_exists(path) && (GetFileAttributesW(path) & FILE_ATTRIBUTE_DIRECTORY);
}

bool find_own_file(int width, const wchar_t *name, Path *found)
{
    const wchar_t *subfolder = width == 32 ? L"32-bit" : L"64-bit";
    Path self = {L""};

    GetModuleFileNameW(NULL, self.text, PATH_SIZE - 1);
    Path folder = path_folder(self.text);
    Path parent = path_folder(folder.text);

    /* Below us in the zip, beside us, or in the other width's folder. */
    const Path places[] = {path_join(folder.text, subfolder), folder,
                           path_join(parent.text, subfolder)};

    for (size_t i = 0; i < ARRAYSIZE(places); i++) {
        *found = path_join(places[i].text, name);
        if (windows_program_width(_wfopen(found->text, L"rb")) == width)
            return true;
    }

    say(stderr, "candela: cannot find %s; unpack the whole zip\n",
        path_join(places[0].text, name).text);
    return false;
}

HMODULE load_own_library(Path *found)
{
    if (!find_own_file(OWN_WIDTH, L"opengl32.dll", found))
        return NULL;

    HMODULE library = LoadLibraryW(found->text);
    if (!library) {
        report_failure("load", found->text);
    } else if (!GetProcAddress(library, "candelaDescribe")) {
        fputs("candela: got another opengl32.dll; under Wine, set WINEDLLOVERRIDES=opengl32=n\n",
              stderr);
        return NULL;
    }
    return library;
}

void say(FILE *stream, const char *pattern, const wchar_t *path)
{
    char narrow[3 * PATH_SIZE] = "";

    WideCharToMultiByte(CP_OEMCP, 0, path, -1, narrow, sizeof narrow - 1, NULL, NULL);
    fprintf(stream, pattern, narrow);
}

int report_failure(const char *action, const wchar_t *path)
{
    wchar_t cause[256] = L"";

    FormatMessageW(FORMAT_MESSAGE_FROM_SYSTEM | FORMAT_MESSAGE_IGNORE_INSERTS |
                       FORMAT_MESSAGE_MAX_WIDTH_MASK,
                   NULL, GetLastError(), 0, cause, ARRAYSIZE(cause), NULL);
    fprintf(stderr, "candela: cannot %s ", action);
    say(stderr, "%s: ", path);
    say(stderr, "%s\n", cause);
    return STATUS_FAILED;
}
