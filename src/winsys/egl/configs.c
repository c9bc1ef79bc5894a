/* EGL 1.4, 3.4: listing, choosing and describing configs. */
#include "base/limits.h"
#include "winsys/chooser.h"
#include "winsys/config.h"
#include "winsys/egl/egl.h"
#include "winsys/x11/visuals.h"

#include <string.h>

/* EGL 1.4, table 3.4. */
static const Criterion criteria[] = {
    {EGL_BUFFER_SIZE, 0, MATCH_AT_LEAST},
    {EGL_RED_SIZE, 0, MATCH_AT_LEAST},
    {EGL_GREEN_SIZE, 0, MATCH_AT_LEAST},
    {EGL_BLUE_SIZE, 0, MATCH_AT_LEAST},
    {EGL_LUMINANCE_SIZE, 0, MATCH_AT_LEAST},
    {EGL_ALPHA_SIZE, 0, MATCH_AT_LEAST},
    {EGL_ALPHA_MASK_SIZE, 0, MATCH_AT_LEAST},
    {EGL_BIND_TO_TEXTURE_RGB, DONT_CARE, MATCH_EXACT},
    {EGL_BIND_TO_TEXTURE_RGBA, DONT_CARE, MATCH_EXACT},
    {EGL_COLOR_BUFFER_TYPE, EGL_RGB_BUFFER, MATCH_EXACT},
    {EGL_CONFIG_CAVEAT, DONT_CARE, MATCH_EXACT},
    {EGL_CONFIG_ID, DONT_CARE, MATCH_EXACT},
    {EGL_CONFORMANT, 0, MATCH_MASK},
    {EGL_DEPTH_SIZE, 0, MATCH_AT_LEAST},
    {EGL_LEVEL, 0, MATCH_EXACT},
    {EGL_MATCH_NATIVE_PIXMAP, 0, MATCH_EXACT},
    {EGL_MAX_SWAP_INTERVAL, DONT_CARE, MATCH_EXACT},
    {EGL_MIN_SWAP_INTERVAL, DONT_CARE, MATCH_EXACT},
    {EGL_NATIVE_RENDERABLE, DONT_CARE, MATCH_EXACT},
    {EGL_NATIVE_VISUAL_TYPE, DONT_CARE, MATCH_EXACT},
    {EGL_RENDERABLE_TYPE, EGL_OPENGL_ES_BIT, MATCH_MASK},
    {EGL_SAMPLE_BUFFERS, 0, MATCH_AT_LEAST},
    {EGL_SAMPLES, 0, MATCH_AT_LEAST},
    {EGL_STENCIL_SIZE, 0, MATCH_AT_LEAST},
    {EGL_SURFACE_TYPE, EGL_WINDOW_BIT, MATCH_MASK},
    {EGL_TRANSPARENT_TYPE, EGL_NONE, MATCH_EXACT},
    {EGL_TRANSPARENT_RED_VALUE, DONT_CARE, MATCH_ANY},
    {EGL_TRANSPARENT_GREEN_VALUE, DONT_CARE, MATCH_ANY},
    {EGL_TRANSPARENT_BLUE_VALUE, DONT_CARE, MATCH_ANY},
    {EGL_MAX_PBUFFER_WIDTH, DONT_CARE, MATCH_ANY},
    {EGL_MAX_PBUFFER_HEIGHT, DONT_CARE, MATCH_ANY},
    {EGL_MAX_PBUFFER_PIXELS, DONT_CARE, MATCH_ANY},
    {EGL_NATIVE_VISUAL_ID, DONT_CARE, MATCH_ANY},
};

_Static_assert(COUNT_OF(criteria) <= MAX_CRITERIA, "Wishes must hold every criterion");

void egl_fill_configs(EglDisplay *display)
{
    Display *xlib = display->xlib;
    XVisualInfo visual;
    bool has_visual =
        xlib && visual_find_best(xlib, display->screen < 0 ? DefaultScreen(xlib) : display->screen,
                                 false, 0, &visual);

    display->config_count = 0;
    for (int i = 0; i < config_count() && display->config_count < MAX_EGL_CONFIGS; i++) {
        const SurfaceFormat *format = config_at(i);

        /* EGL cannot name the others. */
        if (format->color_index || format->accum_bits || !format->double_buffered)
            continue;

        EglConfig *config = &display->configs[display->config_count++];

        *config = (EglConfig){.format = *format, .id = display->config_count, .caveat = EGL_NONE};
        if (has_visual && visual_suits(&visual, format)) {
            config->visual = visual.visualid;
            config->visual_class = visual.class;
            config->caveat = visual_truncates(&visual, format) ? EGL_SLOW_CONFIG : EGL_NONE;
        }
    }
}

const EglConfig *egl_find_config(EglDisplay *display, EGLConfig handle)
{
    if (!display)
        return NULL;

    for (int i = 0; i < display->config_count; i++) {
        if (handle == &display->configs[i])
            return handle;
    }

    return egl_refuse(EGL_BAD_CONFIG, "there is no such config");
}

static EGLBoolean query_config(const EglConfig *config, EGLint name, EGLint *value)
{
    const SurfaceFormat *format = &config->format;
    const EGLint values[][2] = {
        {EGL_BUFFER_SIZE, config_color_bits(format)},
        {EGL_RED_SIZE, format->color_bits[0]},
        {EGL_GREEN_SIZE, format->color_bits[1]},
        {EGL_BLUE_SIZE, format->color_bits[2]},
        {EGL_ALPHA_SIZE, format->color_bits[3]},
        {EGL_LUMINANCE_SIZE, 0},
        {EGL_ALPHA_MASK_SIZE, 0},
        {EGL_BIND_TO_TEXTURE_RGB, EGL_FALSE},
        {EGL_BIND_TO_TEXTURE_RGBA, EGL_FALSE},
        {EGL_COLOR_BUFFER_TYPE, EGL_RGB_BUFFER},
        {EGL_CONFIG_CAVEAT, config->caveat},
        {EGL_CONFIG_ID, config->id},
        {EGL_CONFORMANT, EGL_OPENGL_BIT},
        {EGL_DEPTH_SIZE, format->depth_bits},
        {EGL_LEVEL, 0},
        {EGL_MAX_PBUFFER_WIDTH, MAX_VIEWPORT_SIZE},
        {EGL_MAX_PBUFFER_HEIGHT, MAX_VIEWPORT_SIZE},
        {EGL_MAX_PBUFFER_PIXELS, MAX_VIEWPORT_SIZE * MAX_VIEWPORT_SIZE},
        {EGL_MAX_SWAP_INTERVAL, MAX_SWAP_INTERVAL},
        {EGL_MIN_SWAP_INTERVAL, 0},
        {EGL_NATIVE_RENDERABLE, config->visual != None},
        {EGL_NATIVE_VISUAL_ID, (EGLint)config->visual},
        {EGL_NATIVE_VISUAL_TYPE, config->visual ? config->visual_class : EGL_NONE},
        {EGL_RENDERABLE_TYPE, EGL_OPENGL_BIT},
        {EGL_SAMPLE_BUFFERS, format->samples > 0},
        {EGL_SAMPLES, format->samples},
        {EGL_STENCIL_SIZE, format->stencil_bits},
        {EGL_SURFACE_TYPE,
         EGL_PBUFFER_BIT | EGL_SWAP_BEHAVIOR_PRESERVED_BIT | (config->visual ? EGL_WINDOW_BIT : 0)},
        {EGL_TRANSPARENT_TYPE, EGL_NONE},
        {EGL_TRANSPARENT_RED_VALUE, 0},
        {EGL_TRANSPARENT_GREEN_VALUE, 0},
        {EGL_TRANSPARENT_BLUE_VALUE, 0},
    };

    return egl_answer(values, COUNT_OF(values), name, value);
}

static int value_of(const void *config, int name)
{
    EGLint value = 0;

    if (name != EGL_MATCH_NATIVE_PIXMAP)
        query_config(config, name, &value);

    return value;
}

/* EGL 1.4, 3.4.1. */
static void rank(const void *candidate, const Wishes *wishes, int keys[MAX_SORT_KEYS])
{
    static const int color[] = {EGL_RED_SIZE, EGL_GREEN_SIZE, EGL_BLUE_SIZE, EGL_ALPHA_SIZE};
    const EglConfig *config = candidate;
    const int order[] = {
        config->caveat,
        -wishes_count_bits(wishes, config, color),
        config_color_bits(&config->format),
        config->format.samples,
        config->format.depth_bits,
        config->format.stencil_bits,
    };

    memcpy(keys, order, sizeof order);
}

static const Chooser chooser = {criteria, COUNT_OF(criteria), EGL_CONFIG_ID, value_of, rank};

static EGLBoolean hand_over(const void **found, int found_count, EGLConfig *configs, EGLint room,
                            EGLint *count)
{
    if (!count)
        return egl_fail(EGL_BAD_PARAMETER, "there is nowhere to put the count");

    *count = configs ? CLAMP(room, 0, found_count) : found_count;
    for (int i = 0; configs && i < *count; i++)
        configs[i] = (EGLConfig)found[i];

    return egl_succeed();
}

EGLBoolean eglGetConfigs(EGLDisplay handle, EGLConfig *configs, EGLint room, EGLint *count)
{
    EglDisplay *display = egl_find_display(handle);
    const void *all[MAX_EGL_CONFIGS] = {0};

    if (!display)
        return EGL_FALSE;

    for (int i = 0; i < display->config_count; i++)
        all[i] = &display->configs[i];

    return hand_over(all, display->config_count, configs, room, count);
}

static int without_es_1(int renderable_types)
{
    return renderable_types == DONT_CARE ? DONT_CARE : renderable_types & ~EGL_OPENGL_ES_BIT;
}

EGLBoolean eglChooseConfig(EGLDisplay handle, const EGLint *attributes, EGLConfig *configs,
                           EGLint room, EGLint *count)
{
    EglDisplay *display = egl_find_display(handle);
    Wishes wishes = wishes_by_default(&chooser);
    const void *chosen[MAX_EGL_CONFIGS];

    if (!display)
        return EGL_FALSE;

    /* The default surface type would match nothing where there are no windows. */
    if (!display->xlib)
        wishes_set(&wishes, EGL_SURFACE_TYPE, EGL_PBUFFER_BIT);
    if (!wishes_set_list(&wishes, attributes, EGL_NONE))
        return egl_fail(EGL_BAD_ATTRIBUTE, "an attribute is unknown");

    /* Other drivers' configs serve both APIs, so programs for desktop GL ask for OpenGL ES 1, or
     * leave it as the default. One that means it fails at eglBindAPI or eglCreateContext. */
    wishes_set(&wishes, EGL_RENDERABLE_TYPE,
               without_es_1(wishes_get(&wishes, EGL_RENDERABLE_TYPE)));

    if (!(wishes_get(&wishes, EGL_SURFACE_TYPE) & EGL_WINDOW_BIT))
        wishes_set(&wishes, EGL_NATIVE_VISUAL_TYPE, DONT_CARE);
    if (wishes_get(&wishes, EGL_MATCH_NATIVE_PIXMAP) == EGL_NONE)
        wishes_set(&wishes, EGL_MATCH_NATIVE_PIXMAP, DONT_CARE);

    int chosen_count =
        wishes_choose(&wishes, display->configs, sizeof(EglConfig), display->config_count, chosen);

    return hand_over(chosen, chosen_count, configs, room, count);
}

EGLBoolean eglGetConfigAttrib(EGLDisplay display, EGLConfig handle, EGLint name, EGLint *value)
{
    const EglConfig *config = egl_find_config(egl_find_display(display), handle);

    return config && query_config(config, name, value);
}
