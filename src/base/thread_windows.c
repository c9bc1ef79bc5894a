#include "base/thread.h"

#include "base/compiler.h"
#include "base/fpu.h"
#include "base/memory.h"
#include "base/module.h"
#include "base/unload.h"

#include <windows.h>

enum {
    /* Windows 2000 cannot sleep on an address, so a waiter spins, then yields, then naps. Longer
     * phases cost CPU time, and shorter ones cost a timer tick of latency. */
    LOCK_SPINS = 200,
    LOCK_YIELDS = 2000,
    STACK_RESERVE = 1 << 20,
};

typedef BOOLEAN(WINAPI *ShutdownQuery)(void);

static ShutdownQuery shutdown_in_progress;
static atomic_bool process_is_exiting;

/* Other DLLs hear of the exit before we do, and may call GL then. From XP on, ntdll can tell us. */
__attribute__((constructor)) static void find_shutdown_query(void)
{
    DWORD error = GetLastError();
    FARPROC query = GetProcAddress(GetModuleHandleW(L"ntdll.dll"), "RtlDllShutdownInProgress");
    shutdown_in_progress = (ShutdownQuery)(void (*)(void))query;
    SetLastError(error);
}

void thread_note_process_exit(void)
{
    atomic_store(&process_is_exiting, true);
}

bool thread_others_were_killed(void)
{
    return atomic_load(&process_is_exiting) || (shutdown_in_progress && shutdown_in_progress());
}

static bool lock_try(Lock *lock)
{
    return atomic_load_explicit(&lock->state, memory_order_relaxed) == 0 &&
           atomic_exchange_explicit(&lock->state, 1, memory_order_acquire) == 0;
}

void lock_acquire(Lock *lock)
{
    for (int tries = 0; !lock_try(lock); tries = MIN(tries + 1, LOCK_SPINS + LOCK_YIELDS)) {
        if (tries < LOCK_SPINS)
            __builtin_ia32_pause();
        else if (thread_others_were_killed())
            return; /* The owner is dead, and the lock is ours. */
        else if (tries < LOCK_SPINS + LOCK_YIELDS)
            SwitchToThread();
        else
            Sleep(1);
    }
}

void lock_release(Lock *lock)
{
    atomic_store_explicit(&lock->state, 0, memory_order_release);
}

/* A Signal is the handle of an auto-reset event. */
Signal *signal_create(void)
{
    DWORD error = GetLastError();
    HANDLE event = CreateEventW(NULL, FALSE, FALSE, NULL);
    SetLastError(error);
    return event;
}

void signal_destroy(Signal *signal)
{
    if (signal)
        CloseHandle(signal);
}

void signal_raise(Signal *signal)
{
    SetEvent(signal);
}

bool signal_wait(Signal *signal, int milliseconds)
{
    return WaitForSingleObject(signal, (DWORD)MAX(milliseconds, 0)) == WAIT_OBJECT_0;
}

typedef struct {
    void (*run)(void *argument);
    void *argument;
    HMODULE module;
} ThreadStart;

/* GetModuleHandleEx would do this, but came with XP. */
static HMODULE retain_own_module(void)
{
    WCHAR path[MODULE_PATH_CAPACITY];
    if (!module_path(path))
        return NULL;

    HMODULE module = LoadLibraryW(path);
    if (module && module != module_handle()) {
        FreeLibrary(module);
        return NULL;
    }
    return module;
}

__attribute__((force_align_arg_pointer)) static DWORD WINAPI thread_main(void *parameter)
{
    ThreadStart start = *(ThreadStart *)parameter;
    memory_free(parameter);

    fpu_enter();
    start.run(start.argument);
    FreeLibraryAndExitThread(start.module, 0);
}

static bool launch(ThreadStart *start)
{
    start->module = retain_own_module();
    if (!start->module)
        return false;

    DWORD id;
    HANDLE thread = CreateThread(NULL, STACK_RESERVE, thread_main, start,
                                 STACK_SIZE_PARAM_IS_A_RESERVATION, &id);
    if (!thread) {
        FreeLibrary(start->module);
        return false;
    }

    CloseHandle(thread);
    return true;
}

bool thread_start(void (*run)(void *argument), void *argument)
{
    ThreadStart *start = thread_others_were_killed() ? NULL : memory_alloc(sizeof *start);
    if (!start)
        return false;
    *start = (ThreadStart){.run = run, .argument = argument};

    DWORD error = GetLastError();
    bool started = launch(start);
    SetLastError(error);

    if (!started)
        memory_free(start);
    return started;
}

unsigned thread_hold_signals(void)
{
    return 0;
}

void thread_release_signals(unsigned held)
{
    (void)held;
}

void thread_yield(void)
{
    SwitchToThread();
}

int thread_usable_cpus(void)
{
    DWORD_PTR process_mask = 0;
    DWORD_PTR system_mask = 0;

    DWORD error = GetLastError();
    GetProcessAffinityMask(GetCurrentProcess(), &process_mask, &system_mask);
    SetLastError(error);

    return MAX(__builtin_popcountll(process_mask), 1);
}

void thread_on_fork(void (*before)(void), void (*in_parent)(void), void (*in_child)(void))
{
    (void)before;
    (void)in_parent;
    (void)in_child;
}
