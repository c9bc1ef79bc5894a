/* The candela command on Windows. */
#include "command_windows.h"

static const char usage[] =
    "usage: candela install PROGRAM | FOLDER\n"
    "       candela uninstall PROGRAM | FOLDER\n"
    "       candela run PROGRAM [ARGUMENT...]\n"
    "       candela info [PROGRAM]\n"
    "       candela --help | --version\n"
    "\n"
    "  install    puts the right opengl32.dll beside PROGRAM, and keeps any that is there\n"
    "  uninstall  removes it, and puts the kept one back\n"
    "  run        runs PROGRAM on Candela once, and leaves its folder as it is\n"
    "  info       shows the version, instruction set, threads, limits and extensions, and\n"
    "             each setting that PROGRAM would get, with where it came from\n";

static HMODULE library;

static Export find_export(const char *name)
{
    return (Export)GetProcAddress(library, name);
}

/* An installed DLL reads the file in the program's folder. */
static void use_settings_beside(const wchar_t *program)
{
    Path file = path_join(path_folder(program).text, L"candela.ini");

    if (path_exists(file.text) && !GetEnvironmentVariableW(L"CANDELA_INI", NULL, 0))
        SetEnvironmentVariableW(L"CANDELA_INI", file.text);
}

static int info(const wchar_t *program)
{
    char name[3 * PATH_SIZE] = "";
    Path dll;

    if (program) {
        use_settings_beside(program);
        WideCharToMultiByte(CP_UTF8, 0, program, -1, name, sizeof name - 1, NULL, NULL);
    }

    library = load_own_library(&dll);
    return library && print_info(find_export, program ? name : NULL) ? 0 : STATUS_FAILED;
}

/* The program gets its arguments as they were typed, since each parses them in its own way. */
static wchar_t *skip_word(wchar_t *line)
{
    for (bool quoted = false; *line && (quoted || !wcschr(L" \t", *line)); line++)
        quoted ^= *line == '"';
    return line + wcsspn(line, L" \t");
}

int wmain(int count, wchar_t **words)
{
    const wchar_t *verb = count > 1 ? words[1] : L"";

    if (wcscmp(verb, L"install") == 0 && count == 3)
        return install(words[2]);
    if (wcscmp(verb, L"uninstall") == 0 && count == 3)
        return uninstall(words[2]);
    if (wcscmp(verb, L"run") == 0 && count > 2)
        return run(words[2], skip_word(skip_word(GetCommandLineW())));
    if (wcscmp(verb, L"info") == 0 && count <= 3)
        return info(words[2]);
    if (wcscmp(verb, L"--version") == 0)
        return puts("candela " CANDELA_VERSION) < 0;
    if (wcscmp(verb, L"--help") == 0 || wcscmp(verb, L"/?") == 0)
        return fputs(usage, stdout) < 0;

    fputs(usage, stderr);
    return STATUS_USAGE;
}
