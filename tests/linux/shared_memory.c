/* The memory in which frames reach the X server: who can open it, and how long it lasts. */
#include "fixture.h"

#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

static bool keeps_next_file;
static int kept_file = -1, kept_flags;

/* Takes the place of the C library's, because the GL closes its file at once. */
int memfd_create(const char *name, unsigned flags)
{
    int file = (int)syscall(SYS_memfd_create, name, flags);

    if (keeps_next_file) {
        keeps_next_file = false;
        kept_file = dup(file);
        kept_flags = fcntl(file, F_GETFD);
    }
    return file;
}

static bool can_share(void)
{
    int unused;

    return DefaultDepth(display, 0) == 24 &&
           XQueryExtension(display, "MIT-SHM", &unused, &unused, &unused);
}

static int count_shared_frames(pid_t process)
{
    char line[1000];
    int count = 0;

    snprintf(line, sizeof line, "/proc/%d/maps", process);
    FILE *maps = fopen(line, "r");
    REQUIRE(maps);
    while (fgets(line, sizeof line, maps))
        count += strstr(line, "/memfd:candela-frame (deleted)") != NULL;

    fclose(maps);
    return count;
}

TEST(frames_are_in_nameless_shared_memory_that_goes_with_their_window)
{
    GLXFBConfig config = double_buffered_config();

    for (int i = 0; i < 5; i++) {
        Window window = start_drawing(config);

        glXSwapBuffers(display, window);
        EXPECT_EQ(count_shared_frames(getpid()), can_share() ? 2 : 0);
        glXMakeCurrent(display, None, NULL);
        XDestroyWindow(display, window);
    }
}

TEST(no_other_user_or_program_can_open_a_frame)
{
    struct stat status;

    keeps_next_file = true;
    start_drawing(double_buffered_config());
    keeps_next_file = false;
    if (!EXPECT_EQ(kept_file >= 0, can_share()) || kept_file < 0)
        return;

    REQUIRE(fstat(kept_file, &status) == 0);
    EXPECT_EQ(status.st_mode & (S_IRWXG | S_IRWXO), 0);
    EXPECT_EQ(status.st_nlink, 0);
    EXPECT_EQ(kept_flags, FD_CLOEXEC);
    close(kept_file);
}

/* Going past the limit would raise SIGXFSZ. */
TEST(frames_go_through_the_socket_under_a_limit_on_the_size_of_files)
{
    GLXFBConfig config = double_buffered_config();
    struct rlimit usual;

    REQUIRE(getrlimit(RLIMIT_FSIZE, &usual) == 0);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){100, usual.rlim_max});
    Window window = start_drawing(config);
    clear_to(GREEN);
    glXSwapBuffers(display, window);
    setrlimit(RLIMIT_FSIZE, &usual);

    EXPECT_EQ(count_shared_frames(getpid()), 0);
    EXPECT_EQ(x_colour(window, config, 3, 3), GREEN);
}

/* The server notices a closed connection in its own time. */
static bool server_lets_go(pid_t server)
{
    for (int i = 0; i < 3000 && count_shared_frames(server) > 0; i++)
        usleep(10000);
    return count_shared_frames(server) == 0;
}

TEST_WITH(no_frame_outlives_a_killed_process, .own_process = true)
{
    struct ucred server;
    socklen_t size = sizeof server;
    int status;

    REQUIRE(getsockopt(ConnectionNumber(display), SOL_SOCKET, SO_PEERCRED, &server, &size) == 0);
    REQUIRE(server_lets_go(server.pid));

    pid_t child = fork();
    if (child == 0) {
        display = XOpenDisplay(NULL);
        glXSwapBuffers(display, start_drawing(double_buffered_config()));
        raise(SIGSTOP);
        _exit(1);
    }

    REQUIRE(child > 0 && waitpid(child, &status, WUNTRACED) == child && WIFSTOPPED(status));
    EXPECT_EQ(count_shared_frames(server.pid), can_share() ? 2 : 0);
    kill(child, SIGKILL);
    waitpid(child, &status, 0);
    EXPECT(server_lets_go(server.pid));
}
