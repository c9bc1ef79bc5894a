#include "base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <sys/stat.h>
#include <unistd.h>

File file_open(const char *path, FilePurpose purpose)
{
    static const int flags[] = {
        [FILE_TO_READ] = O_RDONLY,
        [FILE_TO_REPLACE] = O_WRONLY | O_CREAT | O_TRUNC,
        [FILE_TO_APPEND] = O_WRONLY | O_CREAT | O_APPEND,
    };
    int descriptor = open(path, flags[purpose] | O_CLOEXEC | O_NOCTTY, 0666);

    return (File){descriptor >= 0, descriptor};
}

File file_standard_error(void)
{
    return (File){true, STDERR_FILENO};
}

void file_close(File file)
{
    if (file.is_open)
        close((int)file.handle);
}

size_t file_read(File file, void *bytes, size_t size)
{
    size_t done = 0;

    while (done < size) {
        ssize_t count =
            TEMP_FAILURE_RETRY(read((int)file.handle, (char *)bytes + done, size - done));
        if (count <= 0)
            break;
        done += (size_t)count;
    }
    return done;
}

static bool write_all(int descriptor, const char *bytes, size_t size)
{
    while (size > 0) {
        ssize_t count = TEMP_FAILURE_RETRY(write(descriptor, bytes, size));
        if (count <= 0)
            return false;
        bytes += count;
        size -= (size_t)count;
    }
    return true;
}

/* A pipe whose reader has gone raises SIGPIPE, which would end the program. */
bool file_write(File file, const void *bytes, size_t size)
{
    sigset_t broken_pipe, before;

    sigemptyset(&broken_pipe);
    sigaddset(&broken_pipe, SIGPIPE);
    pthread_sigmask(SIG_BLOCK, &broken_pipe, &before);

    bool written = write_all((int)file.handle, bytes, size);
    if (!written && errno == EPIPE)
        sigtimedwait(&broken_pipe, NULL, &(struct timespec){0});

    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return written;
}

void file_make_folder(const char *path)
{
    mkdir(path, 0777);
}

bool file_path_is_absolute(const char *path)
{
    return path[0] == '/';
}
