/* Tests of GLX and EGL. Each gets a fresh connection to the X server, whose screen may have any
 * depth. An X error that a test leaves unread fails it. */
#pragma once

#include "runner.h"

#define GL_GLEXT_PROTOTYPES
#define GLX_GLXEXT_PROTOTYPES
#include <GL/glx.h>

enum { WIDTH = 40, HEIGHT = 30 };

/* Colours that every depth holds exactly. */
enum { BLACK = 0, RED = 0xff0000, GREEN = 0x00ff00, BLUE = 0x0000ff, WHITE = 0xffffff };

/* GLX's own errors are counted from this. */
enum { BAD_CONTEXT, BAD_CONTEXT_STATE, BAD_DRAWABLE, BAD_PIXMAP, BAD_CONFIG = 9, BAD_PBUFFER };
enum { BAD_WINDOW = 12, BAD_PROFILE };

extern Display *display;

#define ATTRIBUTES(...) ((int[]){__VA_ARGS__, None})

/* Reads and clears the last X error. */
int take_x_error(void);
int glx_code(int number);

GLXFBConfig choose_config(const int *attributes);
GLXFBConfig double_buffered_config(void);
GLXFBConfig single_buffered_config(void);
int config_value(GLXFBConfig config, int name);

/* Its requests, the mapping included, are left in Xlib's buffer. */
Window create_window_of_visual(VisualID id);
Window create_window(GLXFBConfig config);
GLXContext create_context(GLXFBConfig config);
/* Makes a new context current on a new window. */
Window start_drawing(GLXFBConfig config);

void clear_to(unsigned colour);
void clear_area_to(unsigned colour, int x, int y, int width, int height);
/* With glReadPixels. */
unsigned gl_colour(int x, int y);

/* These two count y from the top, as X does. */
unsigned long x_pixel(Drawable drawable, int x, int y);
unsigned x_colour(Drawable drawable, GLXFBConfig config, int x, int y);

double seconds_now(void);
