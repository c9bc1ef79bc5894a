/* Runs a program on the DLL, without a change to its folder. */
#include "command_windows.h"

enum { MAX_COMMAND_LINE = 32768 };

/* The console sends Ctrl+C to the program too, which decides what comes of it. */
static BOOL WINAPI outlast_interrupt(DWORD event)
{
    return event == CTRL_C_EVENT || event == CTRL_BREAK_EVENT;
}

/* While this is on, the job's processes end with us. */
static void tie_job_to_us(HANDLE job, bool tied)
{
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits = {0};

    limits.BasicLimitInformation.LimitFlags =
        JOB_OBJECT_LIMIT_BREAKAWAY_OK | (tied ? JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE : 0);
    SetInformationJobObject(job, JobObjectExtendedLimitInformation, &limits, sizeof limits);
}

/* `dll` may be NULL. */
static int start_and_wait(const wchar_t *program, wchar_t *command_line, const char *dll)
{
    STARTUPINFOW startup = {.cb = sizeof startup};
    PROCESS_INFORMATION child;
    HANDLE job = CreateJobObjectW(NULL, NULL);
    DWORD status = STATUS_FAILED;

    if (!CreateProcessW(program, command_line, NULL, NULL, TRUE, CREATE_SUSPENDED, NULL, NULL,
                        &startup, &child)) {
        report_failure("run", program);
        return STATUS_CANNOT_RUN;
    }

    if (dll && !preload(child.hProcess, dll)) {
        report_failure("load Candela into", program);
        TerminateProcess(child.hProcess, STATUS_CANNOT_RUN);
        return STATUS_CANNOT_RUN;
    }

    tie_job_to_us(job, true);
    AssignProcessToJobObject(job, child.hProcess);
    SetConsoleCtrlHandler(outlast_interrupt, TRUE);
    ResumeThread(child.hThread);

    WaitForSingleObject(child.hProcess, INFINITE);
    GetExitCodeProcess(child.hProcess, &status);
    tie_job_to_us(job, false);
    return (int)status;
}

static int run_by_other_width(int width, const wchar_t *command_line)
{
    static wchar_t whole[MAX_COMMAND_LINE + 16] = L"candela run ";
    Path twin;

    if (!find_own_file(width, L"candela.exe", &twin))
        return STATUS_FAILED;
    return start_and_wait(twin.text, wcscat(whole, command_line), NULL);
}

static bool to_ascii(const wchar_t *wide, char ascii[PATH_SIZE])
{
    for (size_t i = 0; i <= wcslen(wide); i++) {
        if (wide[i] > 0x7f)
            return false;
        ascii[i] = (char)wide[i];
    }
    return true;
}

/* An import table holds no other letters, but a folder's short name has none. */
static bool ascii_path_of_dll(const wchar_t *dll, char ascii[PATH_SIZE])
{
    Path folder;

    return to_ascii(dll, ascii) ||
           (GetShortPathNameW(path_folder(dll).text, folder.text, PATH_SIZE) &&
            to_ascii(path_join(folder.text, L"opengl32.dll").text, ascii));
}

int run(const wchar_t *program, wchar_t *command_line)
{
    Path path, dll;
    char dll_in_ascii[PATH_SIZE];

    if (!SearchPathW(NULL, program, L".exe", PATH_SIZE, path.text, NULL)) {
        report_failure("run", program);
        return STATUS_NOT_FOUND;
    }

    int width = windows_program_width(_wfopen(path.text, L"rb"));
    if (!width) {
        say(stderr, "candela: %s is not a 32-bit or 64-bit program\n", path.text);
        return STATUS_CANNOT_RUN;
    }
    if (width != OWN_WIDTH)
        return run_by_other_width(width, command_line);

    if (!load_own_library(&dll))
        return STATUS_FAILED;
    if (!ascii_path_of_dll(dll.text, dll_in_ascii)) {
        say(stderr, "candela: move %s to a folder with a name in ASCII, or use install\n",
            dll.text);
        return STATUS_FAILED;
    }
    return start_and_wait(path.text, command_line, dll_in_ascii);
}
