/* The benchmark's scenes. Each starts from GL's default state, and draws the same every frame. */
#pragma once

#include "app.h"

/* Scenes that differ only in a number. */
typedef struct {
    int count;
    const char *unit; /* of work */
    void (*name)(int variant, char *name, size_t size);
    /* Sets the state and makes the objects. Returns the work that one call of `draw` does. */
    double (*prepare)(int variant);
    void (*draw)(int variant);
} SceneFamily;

extern const SceneFamily lit_scenes, small_draw_scene, fill_scenes, random_state_scenes,
    line_and_point_scenes, text_scene, pixel_scenes, select_scene;

/* The window's size. */
extern int scene_width, scene_height;

void use_window_coordinates(void);
/* Looks down the negative z axis; at z = -2, x and y of -1 to 1 fill the window. */
void use_perspective(void);

/* A pattern with detail at all scales, in colour and in alpha. It is left bound. */
GLuint pattern_texture(GLint format, int size);
/* The same as RGBA bytes, which the caller frees. */
unsigned char *pattern_pixels(int width, int height);

void select_texture_unit(int unit);
/* Sets the same coordinates for two units. */
void set_texture_coordinates(float s, float t);

/* Sheets that are turned and tilted, and cut through one another. Each covers the whole window. */
void draw_sheet(int sheet, float repeats);
