/* The EGL prototypes, as exports, and the objects behind its handles. */
#pragma once

#include "winsys/lookup.h"
#include "winsys/x11/display.h"

#define EGL_EGLEXT_PROTOTYPES
#pragma GCC visibility push(default)
#include <EGL/egl.h>
#include <EGL/eglext.h>
#pragma GCC visibility pop

enum { MAX_EGL_CONFIGS = 32 };

#define PLATFORM_EXTENSIONS                                                                        \
    "EGL_EXT_platform_x11 EGL_KHR_platform_x11 EGL_MESA_platform_surfaceless"

typedef struct {
    SurfaceFormat format;
    int id;
    int caveat;
    VisualID visual; /* None if it is for pbuffers only */
    int visual_class;
} EglConfig;

typedef struct EglSurface {
    Drawable *drawable;
    const EglConfig *config;
    Window window; /* None for a pbuffer */
    bool is_largest;
    EGLint swap_behavior;
    EGLint mipmap_level;
    struct EglSurface *next;
} EglSurface;

/* Never freed, as EGL asks. */
typedef struct EglDisplay {
    Display *xlib; /* NULL on the surfaceless platform */
    int screen;    /* -1 for the default */
    atomic_bool is_initialized;

    int config_count;
    EglConfig configs[MAX_EGL_CONFIGS];
    EglSurface *surfaces; /* under egl_lock */
    struct EglDisplay *next;
} EglDisplay;

extern Lock egl_lock;
extern const NamedProcedure egl_procedures[];

/* Each sets the thread's error. The first returns EGL_TRUE, and the others EGL_FALSE or NULL. */
EGLBoolean egl_succeed(void);
EGLBoolean egl_fail(EGLint error, const char *reason);
void *egl_refuse(EGLint error, const char *reason);

/* Each checks a handle, and sets the thread's error. The display must be initialised; the others
 * accept a null one, so that checks can be chained. */
EglDisplay *egl_find_display(EGLDisplay handle);
const EglConfig *egl_find_config(EglDisplay *display, EGLConfig handle);
EglSurface *egl_find_surface(EglDisplay *display, EGLSurface handle);
/* Initialised or not. */
EglDisplay *egl_find_any_display(EGLDisplay handle);

void egl_fill_configs(EglDisplay *display);
void egl_destroy_contexts(EglDisplay *display);
void egl_destroy_surfaces(EglDisplay *display);

/* Answers a query from a table of names and values. */
EGLBoolean egl_answer(const EGLint (*values)[2], size_t count, EGLint name, EGLint *value);
