#include "winsys/x11/shared_image.h"

#include "base/compiler.h"
#include "base/log.h"
#include "base/memory.h"

#include <X11/extensions/shmproto.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    CACHE_LINE_PIXELS = 16,
    /* Rows a multiple of this many pixels apart would fight for a few cache sets. */
    ALIASING_PITCH = 256,
};

typedef struct {
    Connection *connection;
    uint32_t id;
    uint32_t *memory;
    size_t size;
} Segment;

static xcb_extension_t shm_extension = {SHMNAME, 0};

/* libxcb-shm would do this, but not every system has it. `file` is closed, unless it is -1. */
static xcb_void_cookie_t send_request(Connection *connection, int opcode, void *request,
                                      size_t size, int file)
{
    /* XCB uses the two parts in front of ours. */
    struct iovec parts[3] = {[2] = {request, size}};
    xcb_protocol_request_t kind = {1, &shm_extension, (uint8_t)opcode, true};
    bool has_file = file >= 0;

    return (xcb_void_cookie_t){x11.xcb_send_request_with_fds(
        connection->xcb, has_file ? XCB_REQUEST_CHECKED : 0, parts + 2, &kind, has_file, &file)};
}

/* Naming an extension that the server lacks would break the connection, and so might a file that
 * is sent over a network. */
static bool may_share_memory(Connection *connection)
{
    const xcb_query_extension_reply_t *extension =
        x11.xcb_get_extension_data(connection->xcb, &shm_extension);
    struct sockaddr_storage address = {0};
    socklen_t size = sizeof address;

    getsockname(x11.xcb_get_file_descriptor(connection->xcb), (struct sockaddr *)&address, &size);
    return extension && extension->present && address.ss_family == AF_UNIX;
}

static void give_up_sharing(Connection *connection)
{
    log_message("the X server cannot share memory with us; frames go through its socket");
    connection->cannot_share_memory = true;
}

static int create_file(size_t size)
{
    struct rlimit limit;

    /* Going past this limit would raise a signal. */
    if (getrlimit(RLIMIT_FSIZE, &limit) == 0 && size > limit.rlim_cur)
        return -1;

    int file = memfd_create("candela-frame", MFD_CLOEXEC);

    if (file >= 0 && (fchmod(file, S_IRUSR | S_IWUSR) != 0 || ftruncate(file, (off_t)size) != 0)) {
        close(file);
        return -1;
    }

    return file;
}

static bool attach(Segment *segment, int file)
{
    Connection *connection = segment->connection;
    xShmAttachFdReq request = {.shmseg = segment->id, .readOnly = true};
    xcb_generic_error_t *error = x11.xcb_request_check(
        connection->xcb, send_request(connection, X_ShmAttachFd, &request, sizeof request, file));
    bool is_attached = error == NULL;

    if (!is_attached)
        give_up_sharing(connection);

    free(error);
    return is_attached;
}

static bool map_segment(Segment *segment)
{
    int file = create_file(segment->size);

    if (file < 0)
        return false;

    segment->memory = mmap(NULL, segment->size, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
    if (segment->memory == MAP_FAILED) {
        close(file);
        return false;
    }

    segment->id = x11.xcb_generate_id(segment->connection->xcb);
    if (!attach(segment, file)) {
        munmap(segment->memory, segment->size);
        return false;
    }

    return true;
}

static void release_segment(void *owner)
{
    KEEP_ERRNO;
    Segment *segment = owner;
    xShmDetachReq request = {.shmseg = segment->id};

    send_request(segment->connection, X_ShmDetach, &request, sizeof request, -1);
    x11.xcb_flush(segment->connection->xcb);

    munmap(segment->memory, segment->size);
    connection_release(segment->connection);
    memory_free(segment);
}

Image *shared_image_create(Connection *connection, int width, int height)
{
    if (!connection->cannot_share_memory && !may_share_memory(connection))
        give_up_sharing(connection);

    Segment *segment = connection->cannot_share_memory ? NULL : memory_alloc(sizeof *segment);
    int pitch = ROUND_UP(width, CACHE_LINE_PIXELS);

    if (!segment)
        return NULL;

    if (pitch % ALIASING_PITCH == 0)
        pitch += CACHE_LINE_PIXELS;

    segment->connection = connection;
    segment->size = (size_t)pitch * (size_t)height * sizeof(uint32_t);
    if (!map_segment(segment)) {
        memory_free(segment);
        return NULL;
    }

    connection_retain(connection);

    /* X wants the top row first. */
    Image *image = image_wrap(segment->memory + (ptrdiff_t)pitch * (height - 1), -pitch, width,
                              height, release_segment, segment);

    if (!image)
        release_segment(segment);

    return image;
}

bool shared_image_put(Connection *connection, const Image *image, xcb_drawable_t drawable,
                      xcb_gcontext_t gc, int depth)
{
    const Segment *segment = image->owner;

    if (image->release_memory != release_segment || segment->connection != connection)
        return false;

    xShmPutImageReq request = {.drawable = drawable,
                               .gc = gc,
                               .totalWidth = (CARD16)-image->pitch,
                               .totalHeight = (CARD16)image->height,
                               .srcWidth = (CARD16)image->width,
                               .srcHeight = (CARD16)image->height,
                               .depth = (CARD8)depth,
                               .format = ZPixmap,
                               .shmseg = segment->id};

    send_request(connection, X_ShmPutImage, &request, sizeof request, -1);
    return true;
}
