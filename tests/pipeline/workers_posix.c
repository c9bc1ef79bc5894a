/* What the workers must not do to the process that they live in. */
#include "test.h"

#include <dirent.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum { SIDE = 512, LAYERS = 200 };

#define TEST_WITH_WORKERS(name)                                                                    \
    TEST_WITH(name, .width = SIDE, .height = SIDE, .environment = "CANDELA_THREADS=4")

/* Leaves the workers busy. Each pixel ends LAYERS steps redder. */
static void start_a_long_frame(void)
{
    glClear(GL_COLOR_BUFFER_BIT);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    glColor4ub(1, 0, 0, 0);
    for (int i = 0; i < LAYERS; i++)
        glRecti(-1, -1, 1, 1);
    glFlush();
}

static bool frame_is_whole(void)
{
    uint8_t red = 0;
    glReadPixels(SIDE - 1, SIDE - 1, 1, 1, GL_RED, GL_UNSIGNED_BYTE, &red);
    return red == LAYERS;
}

static int exit_status_of(pid_t child)
{
    int status = 0;
    REQUIRE(child > 0 && waitpid(child, &status, 0) == child);
    return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

TEST_WITH_WORKERS(parent_and_child_both_go_on_after_a_fork_in_mid_frame)
{
    start_a_long_frame();
    pid_t child = fork();
    if (child == 0) {
        alarm(60);
        _exit(frame_is_whole() ? 0 : 1);
    }

    EXPECT_EQ(exit_status_of(child), 0);
    EXPECT(frame_is_whole());
}

/* Returns how many threads there are besides the first, and how many of them block the signal. */
static int count_other_threads(int signal_number, int *blocking)
{
    DIR *tasks = opendir("/proc/self/task");
    REQUIRE(tasks != NULL);

    int count = 0;
    *blocking = 0;
    for (struct dirent *task; (task = readdir(tasks));) {
        long id = strtol(task->d_name, NULL, 10);
        char text[256];
        snprintf(text, sizeof text, "/proc/self/task/%ld/status", id);
        FILE *status = id > 0 && id != getpid() ? fopen(text, "r") : NULL;
        if (!status)
            continue;

        count++;
        while (fgets(text, sizeof text, status)) {
            if (strncmp(text, "SigBlk:", 7) == 0)
                *blocking += (int)(strtoull(text + 7, NULL, 16) >> (signal_number - 1) & 1);
        }
        fclose(status);
    }
    closedir(tasks);
    return count;
}

TEST_WITH_WORKERS(workers_take_no_signals_and_end_when_idle)
{
    int blocking;

    start_a_long_frame();
    EXPECT_EQ(count_other_threads(SIGALRM, &blocking), 3);
    EXPECT_EQ(blocking, 3);

    glFinish();
    for (int i = 0; i < 600 && count_other_threads(SIGALRM, &blocking) > 0; i++)
        usleep(100000);
    EXPECT_EQ(count_other_threads(SIGALRM, &blocking), 0);

    start_a_long_frame();
    EXPECT(frame_is_whole());
}

static long peak_kilobytes_after_draws(int count)
{
    for (int i = 0; i < count; i++) {
        glDepthFunc(i % 2 ? GL_ALWAYS : GL_GEQUAL);
        glRecti(i % SIDE, 0, i % SIDE + 1, 1);
    }
    glFinish();

    struct rusage usage;
    REQUIRE(getrusage(RUSAGE_SELF, &usage) == 0);
    return usage.ru_maxrss;
}

TEST_WITH_WORKERS(a_million_draws_without_a_swap_run_in_bounded_memory)
{
    /* Three scenes, with room for a sanitizer. A queue that grew would take 500 MB. */
    const long most_kilobytes = 64 << 10;

    use_window_coordinates();
    glEnable(GL_DEPTH_TEST);
    long before = peak_kilobytes_after_draws(1000);
    EXPECT(peak_kilobytes_after_draws(1000000) - before < most_kilobytes);
    EXPECT_EQ(count_lit_pixels(), SIDE);
}
