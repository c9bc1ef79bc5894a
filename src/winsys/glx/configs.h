/* Our formats as the FBConfigs and visuals of a screen. Configs are never freed, since programs
 * carry them from one connection to another. */
#pragma once

#include "winsys/glx/glx.h"

struct __GLXFBConfigRec {
    SurfaceFormat format;
    int id;
    int screen;
    int caveat;
    VisualID visual; /* None if it is for pbuffers only */
    int visual_class, visual_depth;
};

typedef struct __GLXFBConfigRec GlxConfig;

/* NULL if there is no such screen, or for want of memory. */
GlxConfig *glx_screen_configs(Display *xlib, int screen, int *count);

/* Checks a handle from the program. */
bool glx_config_exists(GLXFBConfig config);
/* The same, and raises GLXBadFBConfig if it does not. */
bool glx_config_check(Display *xlib, GLXFBConfig config, int request);

/* False if `name` is not an attribute of configs or visuals. */
bool glx_config_value(const GlxConfig *config, int name, int *value);

/* NULL if the visual cannot show GL. */
GlxConfig *glx_config_of_visual(Display *xlib, const XVisualInfo *visual);
