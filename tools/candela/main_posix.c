/* The candela command on Linux. */
#include "command.h"

#include <dlfcn.h>
#include <errno.h>
#include <limits.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char usage[] =
    "usage: candela run PROGRAM [ARGUMENT...]\n"
    "       candela info [PROGRAM]\n"
    "       candela --help | --version\n"
    "\n"
    "  run   runs PROGRAM with Candela as its OpenGL; a Windows program runs under Wine\n"
    "  info  shows the version, instruction set, threads, limits and extensions, and each\n"
    "        setting that PROGRAM would get, with where it came from\n"
    "\n"
    "Settings are CANDELA_* variables, or lines in ~/.config/candela.ini. See `man candela`.\n";

static void *library;

/* The string is never freed: this process soon ends, or becomes another. */
__attribute__((format(printf, 1, 2))) static char *format(const char *pattern, ...)
{
    char *text;

    va_list values;
    va_start(values, pattern);
    int length = vasprintf(&text, pattern, values);
    va_end(values);

    if (length < 0)
        exit(STATUS_FAILED);
    return text;
}

static const char *own_folder(void)
{
    static char path[PATH_MAX];

    if (!realpath("/proc/self/exe", path))
        return ".";
    *strrchr(path, '/') = 0;
    return path;
}

/* The folder that holds `file`. Both places are relative to this program's own folder. */
static const char *find_folder(const char *in_build, const char *installed, const char *file)
{
    static char found[PATH_MAX];
    bool is_in_build = access(format("%s/../build.ninja", own_folder()), F_OK) == 0;
    const char *folder = format("%s/%s", own_folder(), is_in_build ? in_build : installed);

    if (!realpath(folder, found) || access(format("%s/%s", found, file), R_OK) != 0) {
        fprintf(stderr, "candela: cannot find %s in %s\n", file, folder);
        exit(STATUS_FAILED);
    }
    return found;
}

static const char *library_folder(void)
{
    return find_folder("../lib", LIBRARY_FROM_PROGRAM, "libGL.so.1");
}

static void join_variable(const char *name, const char *ours, char separator, bool ours_first)
{
    const char *theirs = getenv(name);

    if (theirs && *theirs)
        ours = format("%s%c%s", ours_first ? ours : theirs, separator, ours_first ? theirs : ours);
    setenv(name, ours, 1);
}

/* The program takes this process's place, so it gets our signals and gives its own status. */
static int become(char **words)
{
    execvp(words[0], words);

    int cause = errno;
    fprintf(stderr, "candela: cannot run %s: %s\n", words[0], strerror(cause));
    return cause == ENOENT ? STATUS_NOT_FOUND : STATUS_CANNOT_RUN;
}

/* The DLL would look beside itself, which is no place for a user's file. */
static void pass_settings_file_to_wine(void)
{
    const char *chosen = getenv("XDG_CONFIG_HOME");
    const char *home = getenv("HOME");
    const char *folder = chosen && *chosen == '/' ? chosen : format("%s/.config", home ? home : "");
    const char *file = format("%s/candela.ini", folder);

    if (access(file, R_OK) == 0)
        setenv("CANDELA_INI", file, 0);
}

/* candela.exe starts the program with the DLL loaded, and touches no file. */
static int run_under_wine(int width, int count, char **words)
{
    const char *folder =
        find_folder(format("../../build-win%d/tools", width),
                    format(LIBRARY_FROM_PROGRAM "/windows/%d-bit", width), "candela.exe");
    char *chosen = getenv("WINE");
    char *command[count + 4];

    command[0] = chosen && *chosen ? chosen : "wine";
    command[1] = format("%s/candela.exe", folder);
    command[2] = "run";
    memcpy(command + 3, words, (size_t)(count + 1) * sizeof *words);

    join_variable("WINEDLLOVERRIDES", "opengl32=n,b", ';', false);
    pass_settings_file_to_wine();
    return become(command);
}

static int run(int count, char **words)
{
    int width = windows_program_width(fopen(words[0], "rb"));

    if (width)
        return run_under_wine(width, count, words);

    join_variable("LD_LIBRARY_PATH", library_folder(), ':', true);
    return become(words);
}

static Export find_export(const char *name)
{
    return (Export)dlsym(library, name);
}

static int info(const char *program)
{
    library = dlopen(format("%s/libGL.so.1", library_folder()), RTLD_NOW);
    if (!library) {
        fprintf(stderr, "candela: %s\n", dlerror());
        return STATUS_FAILED;
    }
    return print_info(find_export, program) ? 0 : STATUS_FAILED;
}

int main(int count, char **words)
{
    const char *verb = count > 1 ? words[1] : "";
    int first = count > 2 && strcmp(words[2], "--") == 0 ? 3 : 2;

    if (strcmp(verb, "run") == 0 && count > first)
        return run(count - first, words + first);
    if (strcmp(verb, "info") == 0 && count <= 3)
        return info(words[2]);
    if (strcmp(verb, "--version") == 0)
        return puts("candela " CANDELA_VERSION) < 0;
    if (strcmp(verb, "--help") == 0 || strcmp(verb, "-h") == 0)
        return fputs(usage, stdout) < 0;

    fputs(usage, stderr);
    return STATUS_USAGE;
}
