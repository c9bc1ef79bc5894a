/* What the user chose, in CANDELA_* variables or in candela.ini. Read once, on first use, and never
 * changed after. A field has the name of its setting; docs/settings.md describes each. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

enum { SETTING_PATH_SIZE = 1024 };

/* Text is UTF-8. Empty text and 0 mean that the user has no wish. Paths are absolute. */
typedef struct {
    int threads;     /* 0 for one on each usable CPU */
    char simd[16];   /* in lower case; empty for the best */
    bool fast_paths; /* off, only the general paths run, for the same pixels */

    char gl_version[64]; /* starts with "major.minor" */
    char gl_vendor[128];
    char gl_renderer[128];
    char hide_extensions[2048]; /* ask settings_hide_extension */
    int extensions_length;      /* most characters in the extension string */

    bool clamp_to_edge; /* sample GL_CLAMP as GL_CLAMP_TO_EDGE */
    bool multisample;   /* give every window sample buffers */
    int anisotropy;     /* the least for textures with mipmaps and linear filters */

    int max_fps;
    bool show_fps;
    char save_frames[256]; /* ask settings_save_frame */
    char save_folder[SETTING_PATH_SIZE];

    char log[SETTING_PATH_SIZE]; /* "stderr", or a file */
    bool log_calls;
} Settings;

const Settings *settings(void);

bool settings_hide_extension(const char *name);

/* The first frame is number 1. */
bool settings_save_frame(unsigned number);

/* Lines for the log: what the user has set and where, and each line that could not be used. */
void settings_remarks(char *text, size_t size);

/* Writes a line for each setting as `program` would get it, with its origin, and then the lines
 * that could not be used. NULL stands for this program. False if it does not fit. */
bool settings_describe(const char *program, char *text, size_t size);
