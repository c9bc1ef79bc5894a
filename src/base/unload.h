/* What DllMain tells the base layer. Windows only. */
#pragma once

/* The process is exiting, and Windows has killed every other thread. */
void thread_note_process_exit(void);

/* The DLL is being unloaded: frees every block and page that is left. */
void memory_unload(void);
