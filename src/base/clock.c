#include "base/clock.h"

#ifdef _WIN32
#include <windows.h>
#else
#include <time.h>
#endif

enum { MICROSECONDS_PER_SECOND = 1000000 };

#ifdef _WIN32

int64_t clock_now(void)
{
    LARGE_INTEGER count;
    LARGE_INTEGER frequency;

    QueryPerformanceCounter(&count);
    QueryPerformanceFrequency(&frequency);

    return count.QuadPart / frequency.QuadPart * MICROSECONDS_PER_SECOND +
           count.QuadPart % frequency.QuadPart * MICROSECONDS_PER_SECOND / frequency.QuadPart;
}

static void sleep_for(int64_t microseconds)
{
    Sleep((DWORD)((microseconds + 999) / 1000));
}

#else

int64_t clock_now(void)
{
    struct timespec now;

    clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * MICROSECONDS_PER_SECOND + now.tv_nsec / 1000;
}

static void sleep_for(int64_t microseconds)
{
    struct timespec span = {.tv_sec = microseconds / MICROSECONDS_PER_SECOND,
                            .tv_nsec = microseconds % MICROSECONDS_PER_SECOND * 1000};

    /* Unlike nanosleep, this leaves errno alone. */
    clock_nanosleep(CLOCK_MONOTONIC, 0, &span, NULL);
}

#endif

void clock_sleep_until(int64_t time)
{
    for (int64_t now = clock_now(); now < time; now = clock_now())
        sleep_for(time - now);
}
