/* The caps on each test, so that a runaway fails that test and spares the machine. On Windows there
 * are only Meson's limit on each program and the size of a 32-bit process. */
#pragma once

#include <stdbool.h>

enum { CAP_SECONDS = 120, CAP_MEGABYTES = 1024 };

/* From now, for this process. SIGALRM ends it when the time is up. */
void caps_apply(void);
/* False where the memory cannot be capped, as under a sanitizer. */
bool caps_include_memory(void);
