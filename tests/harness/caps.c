#include "caps.h"

#ifdef _WIN32

void caps_apply(void)
{
}

bool caps_include_memory(void)
{
    return false;
}

#else

#include <sys/resource.h>
#include <unistd.h>

/* A sanitizer maps terabytes for itself, and runs several times slower. */
#ifdef SANITIZED
enum { IS_SANITIZED = true, SLOWNESS = 3 };
#else
enum { IS_SANITIZED = false, SLOWNESS = 1 };
#endif

void caps_apply(void)
{
    struct rlimit limit;

    alarm(CAP_SECONDS * SLOWNESS);

    /* Unlike the limit on address space, this leaves out what malloc only reserves. */
    if (caps_include_memory() && getrlimit(RLIMIT_DATA, &limit) == 0) {
        limit.rlim_cur = (rlim_t)CAP_MEGABYTES << 20;
        setrlimit(RLIMIT_DATA, &limit);
    }
}

bool caps_include_memory(void)
{
    return !IS_SANITIZED;
}

#endif
