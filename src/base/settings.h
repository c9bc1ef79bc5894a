/* What the user chose. Read once, on first use, and never changed after. */
#pragma once

#include <stdbool.h>

typedef struct {
    int threads;     /* CANDELA_THREADS; 0 for one on each usable CPU */
    char simd[16];   /* CANDELA_SIMD, in lower case; empty for the best */
    bool fast_paths; /* CANDELA_FAST_PATHS; off, only the general paths run, for the same pixels */
} Settings;

const Settings *settings(void);
