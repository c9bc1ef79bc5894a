/* Times scenes on whichever GL library it is started with. tools/run-benchmark runs it on two. */
#include "base/compiler.h"
#include "scene.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char usage[] =
    "usage: candela-bench [OPTION...] [SCENE...]\n"
    "Prints the work a second and a checksum of the picture, for each scene whose name starts\n"
    "with a SCENE. Frames are drawn in a window's back buffer, and are finished but not shown.\n"
    "  --list         name the scenes\n"
    "  --seconds S    time each scene for so long (0.5)\n"
    "  --size WxH     of the window (1024x768)\n"
    "  --repeat N     draw each scene N times in a frame (1)\n"
    "  --dump FOLDER  save each picture as a PNG\n"
    "  --headless     use OSMesa, as it does where there is no display\n"
    "  --first-frame  show one frame of a lit triangle, say so, and exit\n";

static const SceneFamily *const families[] = {
    &lit_scenes, &select_scene, &small_draw_scene,    &fill_scenes, &line_and_point_scenes,
    &text_scene, &pixel_scenes, &random_state_scenes,
};

static struct {
    bool list, headless, first_frame;
    double seconds;
    int repeat;
    const char *dump;
    char **starts;
    int start_count;
} options = {.seconds = 0.5, .repeat = 1};

static bool parse_valued_option(const char *option, const char *value)
{
    char *end = NULL;

    if (strcmp(option, "--size") == 0)
        return app_parse_size(value, 8192, &scene_width, &scene_height);

    if (strcmp(option, "--dump") == 0)
        options.dump = value;
    else if (strcmp(option, "--seconds") == 0)
        options.seconds = strtod(value, &end);
    else if (strcmp(option, "--repeat") == 0)
        options.repeat = (int)strtol(value, &end, 10);
    else
        return false;
    return (!end || !*end) && options.seconds >= 0 && options.repeat >= 1;
}

static bool parse_options(int count, char **words)
{
    int at = 1;

    for (; at < count && words[at][0] == '-'; at++) {
        if (strcmp(words[at], "--list") == 0)
            options.list = true;
        else if (strcmp(words[at], "--headless") == 0)
            options.headless = true;
        else if (strcmp(words[at], "--first-frame") == 0)
            options.first_frame = true;
        else if (at + 1 < count && parse_valued_option(words[at], words[at + 1]))
            at++;
        else
            return false;
    }

    options.starts = words + at;
    options.start_count = count - at;
    return true;
}

static bool is_wanted(const char *name)
{
    for (int i = 0; i < options.start_count; i++) {
        if (strncmp(name, options.starts[i], strlen(options.starts[i])) == 0)
            return true;
    }
    return options.start_count == 0;
}

/* FNV-1a */
static uint32_t picture_checksum(void)
{
    const size_t size = 4 * (size_t)scene_width * (size_t)scene_height;
    uint8_t *pixels = app_alloc(size, 1);
    uint32_t hash = 0x811c9dc5U;

    glReadPixels(0, 0, scene_width, scene_height, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    for (size_t i = 0; i < size; i++)
        hash = (hash ^ pixels[i]) * 0x01000193U;
    free(pixels);
    return hash;
}

static void clear(void)
{
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
}

static void draw_frame(const SceneFamily *family, int variant)
{
    clear();
    for (int i = 0; i < options.repeat; i++)
        family->draw(variant);
    glFinish();
}

static bool save_picture(const char *name)
{
    char path[1024];

    snprintf(path, sizeof path, "%s/%s.png", options.dump, name);
    return app_save_picture(path, scene_width, scene_height, 1);
}

static bool run_scene(const SceneFamily *family, int variant, const char *name)
{
    /* A scene may mask writes, which would let the last one's pixels through. */
    glClearColor(0.2F, 0.25F, 0.3F, 0.5F);
    clear();
    glLoadIdentity();
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    glPushClientAttrib(GL_CLIENT_ALL_ATTRIB_BITS);
    double work = family->prepare(variant) * options.repeat;

    /* The first frame is not timed: a library may compile code for it. */
    draw_frame(family, variant);
    uint32_t checksum = picture_checksum();
    bool saved = !options.dump || save_picture(name);

    double start = app_seconds(), elapsed;
    int frames = 0;
    do {
        draw_frame(family, variant);
        frames++;
        elapsed = app_seconds() - start;
    } while (elapsed < options.seconds);

    glPopClientAttrib();
    glPopAttrib();
    printf("%-32s %10.3f M %-10s a second %9.3f ms a frame  %08x\n", name,
           work * frames / elapsed / 1e6, family->unit, 1e3 * elapsed / frames, (unsigned)checksum);
    fflush(stdout);

    GLenum error = glGetError();
    if (error)
        fprintf(stderr, "%s: GL error 0x%04x\n", name, error);
    return saved && !error;
}

static int run_scenes(void)
{
    int found = 0, failed = 0;

    for (size_t i = 0; i < COUNT_OF(families); i++) {
        for (int variant = 0; variant < families[i]->count; variant++) {
            char name[64];

            families[i]->name(variant, name, sizeof name);
            if (!is_wanted(name))
                continue;

            found++;
            if (options.list)
                puts(name);
            else
                failed += !run_scene(families[i], variant, name);
        }
    }

    if (!found)
        fputs("no scene has such a name; try --list\n", stderr);
    return failed || !found;
}

static void show_first_frame(void)
{
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glEnable(GL_DEPTH_TEST);
    clear();

    glBegin(GL_TRIANGLES);
    glVertex2f(-1, -1);
    glVertex2f(1, -1);
    glVertex2f(0, 1);
    glEnd();

    if (!options.headless)
        app_swap();
    glFinish();
    puts("first frame");
    fflush(stdout);
}

int main(int count, char **words)
{
    if (!parse_options(count, words)) {
        fputs(usage, stderr);
        return 2;
    }
    if (options.list)
        return run_scenes();

    options.headless =
        options.headless || !app_open_window("Candela benchmark", scene_width, scene_height);
    if (options.headless && !app_open_headless(scene_width, scene_height)) {
        fputs("there is no display, and this GL library has no OSMesa\n", stderr);
        return 1;
    }

    printf("renderer: %s\n", (const char *)glGetString(GL_RENDERER));
    if (!options.first_frame)
        return run_scenes();
    show_first_frame();
    return 0;
}
