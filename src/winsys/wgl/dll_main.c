/* All of this runs under the loader lock, so none of it may wait for another thread. */
#include "base/unload.h"
#include "winsys/render_context.h"
#include "winsys/wgl/windows_api.h"

BOOL WINAPI DllMain(HINSTANCE module, DWORD reason, void *process_is_exiting)
{
    (void)module;

    switch (reason) {
    case DLL_THREAD_DETACH:
        render_context_abandon();
        break;
    case DLL_PROCESS_DETACH:
        /* Workers hold references to the DLL, so at an unload none is left. */
        if (process_is_exiting)
            thread_note_process_exit();
        else
            memory_unload();
        break;
    default:
        break;
    }
    return TRUE;
}
