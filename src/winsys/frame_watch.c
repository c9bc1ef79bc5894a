#include "winsys/frame_watch.h"

#include "base/clock.h"
#include "base/file.h"
#include "base/host.h"
#include "base/log.h"
#include "base/png.h"
#include "base/settings.h"
#include "base/text.h"

enum {
    COUNT_MICROSECONDS = 500000,

    /* The rate's box, in dots of DOT by DOT pixels. */
    DIGITS = 4,
    DIGIT_WIDTH = 3,
    DIGIT_HEIGHT = 5,
    DIGIT_PITCH = DIGIT_WIDTH + 1,
    BOX_WIDTH = DIGITS * DIGIT_PITCH + 1,
    BOX_HEIGHT = DIGIT_HEIGHT + 2,
    DOT = 3,
};

#define INK 0xffffe040U
#define PAPER 0xff000000U

typedef struct {
    const Image *frame;
    bool color_index;
    File file;
} Saving;

bool frame_watch_is_on(void)
{
    return settings()->show_fps || settings()->save_frames[0];
}

/* A colour index is saved as a grey level. */
static void read_row(void *user, int row, uint8_t *rgb)
{
    const Saving *saving = user;
    const uint32_t *pixels = image_row(saving->frame, saving->frame->height - 1 - row, 0);

    for (int x = 0; x < saving->frame->width; x++) {
        for (int shift = 16; shift >= 0; shift -= 8)
            *rgb++ = (uint8_t)(saving->color_index ? pixels[x] : pixels[x] >> shift);
    }
}

static bool write_bytes(void *user, const void *bytes, size_t size)
{
    return file_write(((Saving *)user)->file, bytes, size);
}

static void save_frame(const Image *frame, bool color_index, unsigned number)
{
    const char *folder = settings()->save_folder[0] ? settings()->save_folder : ".";
    char path[SETTING_PATH_SIZE + 32];

    file_make_folder(folder);
    text_format(path, sizeof path, "%s/frame-%06u.png", folder, number);

    Saving saving = {frame, color_index, file_open(path, FILE_TO_REPLACE)};
    PngJob job = {frame->width, frame->height, read_row, write_bytes, &saving};

    if (!saving.file.is_open || !png_write(&job))
        log_message("cannot save frame %u as %s", number, path);
    file_close(saving.file);
}

static void count_frame(FrameWatch *watch)
{
    int64_t now = clock_now();
    int64_t elapsed = now - watch->count_start;

    if (watch->frames_counted > 0 && elapsed >= COUNT_MICROSECONDS) {
        watch->rate = (int)((watch->frames_counted * (int64_t)1000000 + elapsed / 2) / elapsed);
        watch->frames_counted = 0;
    }
    if (watch->frames_counted++ == 0)
        watch->count_start = now;
}

/* `text` has DIGITS digits and spaces. Dots are counted from the box's upper left corner. */
static bool is_inked(const char *text, int x, int y)
{
    /* An octal digit for each row, from the top. */
    static const uint16_t shapes[] = {075557, 026227, 071747, 071717, 055711,
                                      074717, 074757, 071111, 075757, 075717};
    int column = x % DIGIT_PITCH - 1;
    int row = y - 1;
    char digit = text[x / DIGIT_PITCH];

    if (column < 0 || row < 0 || row >= DIGIT_HEIGHT || !text_is_digit(digit))
        return false;
    return shapes[digit - '0'] >> ((DIGIT_HEIGHT - row) * DIGIT_WIDTH - 1 - column) & 1;
}

static void draw_rate(Image *frame, int rate)
{
    char text[DIGITS + 1];

    image_settle_tiles(frame);
    text_format(text, sizeof text, "%*d", DIGITS, MIN(rate, 9999));
    for (int y = 0; y < MIN(BOX_HEIGHT * DOT, frame->height); y++) {
        uint32_t *pixels = image_row(frame, frame->height - 1 - y, 0);

        for (int x = 0; x < MIN(BOX_WIDTH * DOT, frame->width); x++)
            pixels[x] = is_inked(text, x / DOT, y / DOT) ? INK : PAPER;
    }
}

void frame_watch(FrameWatch *watch, Image *frame, bool color_index)
{
    static atomic_uint frames_shown;

    if (!frame_watch_is_on())
        return;

    HostErrors errors = host_save_errors();
    unsigned number = atomic_fetch_add(&frames_shown, 1) + 1;

    if (settings_save_frame(number))
        save_frame(frame, color_index, number);
    if (settings()->show_fps && !color_index) {
        count_frame(watch);
        draw_rate(frame, watch->rate);
    }
    host_restore_errors(errors);
}
