/* What the workers must not do to the process that they live in. */
#include "test.h"

#include <dirent.h>
#include <dlfcn.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { SIDE = 512, LAYERS = 50 };

#define TEST_WITH_WORKERS(name)                                                                    \
    TEST_WITH(name, .width = SIDE, .height = SIDE, .environment = "CANDELA_THREADS=4")

/* Leaves the workers busy. Each pixel ends LAYERS steps redder. A flush would wait for drawing to
 * OSMesa's own buffer, so this draws to another. */
static void start_a_long_frame(void)
{
    glBindFramebufferEXT(GL_FRAMEBUFFER_EXT, 1);
    if (!glIsRenderbufferEXT(1)) {
        glBindRenderbufferEXT(GL_RENDERBUFFER_EXT, 1);
        glRenderbufferStorageEXT(GL_RENDERBUFFER_EXT, GL_RGBA8, SIDE, SIDE);
        glFramebufferRenderbufferEXT(GL_FRAMEBUFFER_EXT, GL_COLOR_ATTACHMENT0_EXT,
                                     GL_RENDERBUFFER_EXT, 1);
    }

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

TEST_WITH_WORKERS(the_programs_thread_draws_alone_while_no_worker_can_start)
{
    pthread_attr_t usual, impossible;
    int blocking;

    REQUIRE(pthread_getattr_default_np(&usual) == 0 && pthread_attr_init(&impossible) == 0);
    REQUIRE(pthread_attr_setstacksize(&impossible, SIZE_MAX / 2 + 1) == 0);
    REQUIRE(pthread_setattr_default_np(&impossible) == 0);
    start_a_long_frame();
    EXPECT_EQ(count_other_threads(SIGALRM, &blocking), 0);
    EXPECT(frame_is_whole());

    REQUIRE(pthread_setattr_default_np(&usual) == 0);
    start_a_long_frame();
    EXPECT_EQ(count_other_threads(SIGALRM, &blocking), 3);
    EXPECT(frame_is_whole());
}

TEST_WITH_WORKERS(the_library_can_be_closed_in_mid_frame)
{
    void *library = dlopen(test_library_path(), RTLD_NOW | RTLD_NOLOAD);

    start_a_long_frame();
    /* Once for that reference, and once for the harness's. */
    REQUIRE(library && dlclose(library) == 0 && dlclose(library) == 0);

    EXPECT(dlopen(test_library_path(), RTLD_NOW | RTLD_NOLOAD) == library);
    EXPECT(frame_is_whole());
}

enum { CHOSEN_STATUS = 42 };

static pthread_barrier_t frame_has_started;

static void *keep_drawing(void *context)
{
    test_context_make_current(context);
    start_a_long_frame();
    pthread_barrier_wait(&frame_has_started);
    for (;;)
        start_a_long_frame();
    return NULL;
}

/* As a library of the program's might, to free its textures. */
static void draw_at_exit(void)
{
    start_a_long_frame();
    if (!frame_is_whole())
        _exit(1);
    start_a_long_frame();
}

TEST_WITH_WORKERS(a_program_can_exit_in_mid_frame_while_another_thread_draws)
{
    TestContext *other = test_context_create((TestOptions){.width = SIDE, .height = SIDE}, NULL);
    pid_t child = fork();

    if (child == 0) {
        pthread_t thread;

        alarm(60);
        pthread_barrier_init(&frame_has_started, NULL, 2);
        pthread_create(&thread, NULL, keep_drawing, other);
        pthread_barrier_wait(&frame_has_started);
        atexit(draw_at_exit);
        start_a_long_frame();
        exit(CHOSEN_STATUS);
    }
    EXPECT_EQ(exit_status_of(child), CHOSEN_STATUS);
}

static void shut_down_and_exit(int signal_number)
{
    (void)signal_number;
    test_context_make_current(NULL);
    _exit(CHOSEN_STATUS);
}

/* As the Quake engines do. The signal comes while glFinish draws tiles. */
TEST_WITH_WORKERS(a_handler_can_shut_gl_down_in_the_middle_of_a_call)
{
    static const int ending_signals[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM};

    for (int i = 0; i < 12; i++) {
        const int signal_number = ending_signals[i % 4];

        sigaction(signal_number, &(struct sigaction){.sa_handler = shut_down_and_exit}, NULL);
        pid_t child = fork();
        REQUIRE(child >= 0);
        if (child == 0) {
            struct sigevent event = {.sigev_notify = SIGEV_SIGNAL, .sigev_signo = signal_number};
            timer_t timer;

            alarm(20);
            start_a_long_frame();
            glFinish();
            start_a_long_frame();
            timer_create(CLOCK_MONOTONIC, &event, &timer);
            timer_settime(timer, 0, &(struct itimerspec){.it_value.tv_nsec = 500000}, NULL);
            glFinish();
            for (;;)
                pause();
        }
        REQUIRE(exit_status_of(child) == CHOSEN_STATUS);
    }
}

TEST_WITH_WORKERS(drawing_leaves_the_signal_mask_as_it_was)
{
    sigset_t mask;

    sigemptyset(&mask);
    sigaddset(&mask, SIGINT);
    pthread_sigmask(SIG_SETMASK, &mask, NULL);
    start_a_long_frame();
    EXPECT(frame_is_whole());

    pthread_sigmask(SIG_SETMASK, NULL, &mask);
    for (int number = 1; number < SIGRTMIN; number++)
        EXPECT_EQ(sigismember(&mask, number), number == SIGINT);
}

static void *draw_and_let_go(void *context)
{
    test_context_make_current(context);
    glRecti(-1, -1, 1, 1);
    test_context_make_current(NULL);
    return NULL;
}

TEST_WITH(a_context_moves_between_threads_in_mid_frame, .width = 128, .height = 128,
          .threaded = true, .environment = "CANDELA_THREADS=4")
{
    const int moves = 20;

    start_a_long_frame();
    test_context_make_current(NULL);
    for (int i = 0; i < moves; i++) {
        pthread_t thread;

        REQUIRE(pthread_create(&thread, NULL, draw_and_let_go, test_context()) == 0);
        pthread_join(thread, NULL);
    }

    test_context_make_current(test_context());
    EXPECT_AREA(0, 0, 128, 128, (LAYERS + moves) / 255.0, 0, 0, 0);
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
