/* Shows the demo in a window, or saves a picture of it. */
#include "app.h"
#include "scene.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* A picture is drawn this many times as large, and shrunk, to smooth its edges. */
enum { OVERSAMPLING = 2, LARGEST_SIDE = 4096 };

static const char usage[] =
    "usage: candela-demo [--size WxH] [--png FILE] [--frames N]\n"
    "Shows a lit scene in a window, until Escape. Where there is no display, it writes the scene\n"
    "to candela-demo.png.\n"
    "  --size WxH  of the window or the picture (1024x576)\n"
    "  --png FILE  write a picture, and open no window\n"
    "  --frames N  close the window after N frames; with --png, save its first frame\n";

static struct {
    int width, height;
    const char *png;
    long frames;
} options = {1024, 576, NULL, 0};

static bool parse_option(const char *option, const char *value)
{
    char *end;

    if (strcmp(option, "--size") == 0)
        return app_parse_size(value, LARGEST_SIDE, &options.width, &options.height);
    if (strcmp(option, "--png") == 0) {
        options.png = value;
        return true;
    }

    options.frames = strtol(value, &end, 10);
    return strcmp(option, "--frames") == 0 && !*end && options.frames > 0;
}

static void start(void)
{
    printf("renderer: %s\n", (const char *)glGetString(GL_RENDERER));
    fflush(stdout);
    scene_create();
}

static bool write_picture(const char *path)
{
    const int width = options.width * OVERSAMPLING, height = options.height * OVERSAMPLING;

    if (!app_open_headless(width, height)) {
        fputs("this GL library cannot draw without a window; try `candela run`\n", stderr);
        return false;
    }

    start();
    scene_draw(width, height, 0);
    if (!app_save_picture(path, width, height, OVERSAMPLING))
        return false;
    printf("wrote %s\n", path);
    return true;
}

static bool animate(void)
{
    int width, height;
    long frames = 0;

    start();
    const double began = app_seconds();

    for (; app_poll(&width, &height) && (!options.frames || frames < options.frames); frames++) {
        scene_draw(width, height, frames ? app_seconds() - began : 0);
        if (frames == 0 && options.png && !app_save_picture(options.png, width, height, 1))
            return false;
        app_swap();
    }

    glFinish();
    printf("%ld frames, %.1f a second\n", frames, (double)frames / (app_seconds() - began));
    return true;
}

int main(int count, char **words)
{
    for (int at = 1; at < count; at += 2) {
        if (at + 1 == count || !parse_option(words[at], words[at + 1])) {
            bool asked = strcmp(words[at], "--help") == 0;
            fputs(usage, asked ? stdout : stderr);
            return asked ? 0 : 2;
        }
    }

    bool wants_window = !options.png || options.frames;
    if (wants_window && app_open_window("Candela", options.width, options.height))
        return !animate();
    if (options.frames) {
        fputs("cannot open a window with OpenGL\n", stderr);
        return 1;
    }
    return !write_picture(options.png ? options.png : "candela-demo.png");
}
