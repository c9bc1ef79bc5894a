/* glXChooseFBConfig and glXChooseVisual. */
#include "winsys/chooser.h"
#include "winsys/glx/configs.h"

#include <stdlib.h>
#include <string.h>

/* GLX 1.4, table 3.4. */
static const Criterion criteria[] = {
    {GLX_FBCONFIG_ID, DONT_CARE, MATCH_EXACT},
    {GLX_BUFFER_SIZE, 0, MATCH_AT_LEAST},
    {GLX_LEVEL, 0, MATCH_EXACT},
    {GLX_DOUBLEBUFFER, DONT_CARE, MATCH_EXACT},
    {GLX_STEREO, False, MATCH_EXACT},
    {GLX_AUX_BUFFERS, 0, MATCH_AT_LEAST},
    {GLX_RED_SIZE, 0, MATCH_AT_LEAST},
    {GLX_GREEN_SIZE, 0, MATCH_AT_LEAST},
    {GLX_BLUE_SIZE, 0, MATCH_AT_LEAST},
    {GLX_ALPHA_SIZE, 0, MATCH_AT_LEAST},
    {GLX_DEPTH_SIZE, 0, MATCH_AT_LEAST},
    {GLX_STENCIL_SIZE, 0, MATCH_AT_LEAST},
    {GLX_ACCUM_RED_SIZE, 0, MATCH_AT_LEAST},
    {GLX_ACCUM_GREEN_SIZE, 0, MATCH_AT_LEAST},
    {GLX_ACCUM_BLUE_SIZE, 0, MATCH_AT_LEAST},
    {GLX_ACCUM_ALPHA_SIZE, 0, MATCH_AT_LEAST},
    {GLX_SAMPLE_BUFFERS, 0, MATCH_AT_LEAST},
    {GLX_SAMPLES, 0, MATCH_AT_LEAST},
    {GLX_RENDER_TYPE, GLX_RGBA_BIT, MATCH_MASK},
    {GLX_DRAWABLE_TYPE, GLX_WINDOW_BIT, MATCH_MASK},
    {GLX_X_RENDERABLE, DONT_CARE, MATCH_EXACT},
    {GLX_X_VISUAL_TYPE, DONT_CARE, MATCH_EXACT},
    {GLX_CONFIG_CAVEAT, DONT_CARE, MATCH_EXACT},
    {GLX_TRANSPARENT_TYPE, GLX_NONE, MATCH_EXACT},
    /* These count only with a transparent type, which no config has. */
    {GLX_TRANSPARENT_INDEX_VALUE, DONT_CARE, MATCH_ANY},
    {GLX_TRANSPARENT_RED_VALUE, DONT_CARE, MATCH_ANY},
    {GLX_TRANSPARENT_GREEN_VALUE, DONT_CARE, MATCH_ANY},
    {GLX_TRANSPARENT_BLUE_VALUE, DONT_CARE, MATCH_ANY},
    {GLX_TRANSPARENT_ALPHA_VALUE, DONT_CARE, MATCH_ANY},
    {GLX_MAX_PBUFFER_WIDTH, DONT_CARE, MATCH_ANY},
    {GLX_MAX_PBUFFER_HEIGHT, DONT_CARE, MATCH_ANY},
    {GLX_MAX_PBUFFER_PIXELS, DONT_CARE, MATCH_ANY},
    {GLX_VISUAL_ID, DONT_CARE, MATCH_ANY},
    {GLX_USE_GL, DONT_CARE, MATCH_ANY},
    /* Programs pass these without checking for their extensions, mostly to say no. */
    {GLX_RGBA, DONT_CARE, MATCH_ANY},
    {GLX_FRAMEBUFFER_SRGB_CAPABLE_ARB, DONT_CARE, MATCH_EXACT},
};

_Static_assert(COUNT_OF(criteria) <= MAX_CRITERIA, "Wishes must hold every criterion");

static int value_of(const void *config, int name)
{
    int value = 0;

    glx_config_value(config, name, &value);
    return value;
}

/* GLX 1.4, 3.3.3. */
static void rank(const void *candidate, const Wishes *wishes, int keys[MAX_SORT_KEYS])
{
    static const int color[] = {GLX_RED_SIZE, GLX_GREEN_SIZE, GLX_BLUE_SIZE, GLX_ALPHA_SIZE};
    static const int accum[] = {GLX_ACCUM_RED_SIZE, GLX_ACCUM_GREEN_SIZE, GLX_ACCUM_BLUE_SIZE,
                                GLX_ACCUM_ALPHA_SIZE};
    const GlxConfig *config = candidate;
    const int order[] = {
        config->caveat,
        -wishes_count_bits(wishes, config, color),
        value_of(config, GLX_BUFFER_SIZE),
        config->format.double_buffered,
        config->format.samples,
        -config->format.depth_bits,
        config->format.stencil_bits,
        -wishes_count_bits(wishes, config, accum),
        value_of(config, GLX_X_VISUAL_TYPE),
    };

    memcpy(keys, order, sizeof order);
}

static const Chooser chooser = {criteria, COUNT_OF(criteria), GLX_FBCONFIG_ID, value_of, rank};

/* With no wishes, all of them in their own order. The program gives the list to XFree. */
static GLXFBConfig *list_configs(Display *xlib, int screen, const Wishes *wishes, int *count)
{
    int total;
    GlxConfig *configs = glx_screen_configs(xlib, screen, &total);
    const void **list = configs ? malloc((size_t)total * sizeof *list) : NULL;
    int listed = 0;

    if (list && wishes)
        listed = wishes_choose(wishes, configs, sizeof *configs, total, list);
    for (; list && !wishes && listed < total; listed++)
        list[listed] = &configs[listed];

    if (count)
        *count = listed;
    if (listed > 0)
        return (GLXFBConfig *)list;

    free(list);
    return NULL;
}

GLXFBConfig *glXGetFBConfigs(Display *xlib, int screen, int *count)
{
    return list_configs(xlib, screen, NULL, count);
}

GLXFBConfig *glXChooseFBConfig(Display *xlib, int screen, const int *attributes, int *count)
{
    Wishes wishes = wishes_by_default(&chooser);

    if (count)
        *count = 0;
    if (!wishes_set_list(&wishes, attributes, None))
        return NULL;

    if (!(wishes_get(&wishes, GLX_DRAWABLE_TYPE) & GLX_WINDOW_BIT))
        wishes_set(&wishes, GLX_X_VISUAL_TYPE, DONT_CARE);

    return list_configs(xlib, screen, &wishes, count);
}

/* GLX 1.4, 3.4.1: here, a boolean attribute has no value after it. */
static bool read_visual_wishes(Wishes *wishes, const int *list)
{
    wishes_set(wishes, GLX_RENDER_TYPE, GLX_COLOR_INDEX_BIT);
    wishes_set(wishes, GLX_DOUBLEBUFFER, False);

    while (list && *list != None) {
        int name = *list++;

        if (name == GLX_RGBA)
            wishes_set(wishes, GLX_RENDER_TYPE, GLX_RGBA_BIT);
        else if (name == GLX_USE_GL || name == GLX_DOUBLEBUFFER || name == GLX_STEREO)
            wishes_set(wishes, name, True);
        else if (!wishes_set(wishes, name, *list++))
            return false;
    }

    wishes_set(wishes, GLX_FBCONFIG_ID, DONT_CARE);
    wishes_set(wishes, GLX_DRAWABLE_TYPE, GLX_WINDOW_BIT);
    return true;
}

XVisualInfo *glXChooseVisual(Display *xlib, int screen, int *attributes)
{
    Wishes wishes = wishes_by_default(&chooser);

    if (!read_visual_wishes(&wishes, attributes))
        return NULL;

    GLXFBConfig *chosen = list_configs(xlib, screen, &wishes, NULL);
    XVisualInfo *visual = chosen ? glXGetVisualFromFBConfig(xlib, chosen[0]) : NULL;

    free(chosen);
    return visual;
}
