#include "winsys/glx/configs.h"

#include "base/limits.h"
#include "base/memory.h"
#include "winsys/config.h"
#include "winsys/x11/visuals.h"

#include <stdlib.h>
#include <string.h>

enum {
    /* The first formats of the table are offered again on ARGB visuals, for see-through windows. */
    ARGB_CONFIGS = 2,
    REMEMBERED_CHOICES = 64,
};

typedef struct ConfigTable {
    struct ConfigTable *next;
    int count;
    GlxConfig configs[];
} ConfigTable;

/* A server with few visuals makes configs share one, so the ID no longer tells which a program
 * chose. The address of the XVisualInfo that we gave it does, and so does the order. */
typedef struct {
    uintptr_t address;
    GlxConfig *config;
} Choice;

static Lock configs_lock;
static ConfigTable *tables;
static Choice choices[REMEMBERED_CHOICES]; /* the latest first */

/* Hands out the visuals that are like `model`, each once, and then the model itself. */
typedef struct {
    bool exists;
    XVisualInfo model;
    int next;
} VisualSupply;

static VisualSupply open_supply(Display *xlib, int screen, bool color_index, int depth)
{
    VisualSupply supply = {0};

    supply.exists = visual_find_best(xlib, screen, color_index, depth, &supply.model);
    return supply;
}

static VisualID take_visual(Display *xlib, VisualSupply *supply)
{
    const XVisualInfo *model = &supply->model;
    XVisualInfo visual;

    while (visual_next(xlib, model->screen, &supply->next, &visual)) {
        if (visual.depth == model->depth && visual.class == model->class)
            return visual.visualid;
    }

    return model->visualid;
}

static void add_config(Display *xlib, ConfigTable *table, int screen, const SurfaceFormat *format,
                       VisualSupply *supply)
{
    GlxConfig *config = &table->configs[table->count++];

    config->format = *format;
    config->id = screen << 8 | table->count;
    config->screen = screen;
    config->caveat = GLX_NONE;

    if (supply->exists) {
        config->visual = take_visual(xlib, supply);
        config->visual_class = supply->model.class;
        config->visual_depth = supply->model.depth;
        if (visual_truncates(&supply->model, format))
            config->caveat = GLX_SLOW_CONFIG;
    }
}

/* Configs that fit the screen exactly come first, so that the default visual gets the best. */
static void fill_table(Display *xlib, int screen, ConfigTable *table)
{
    VisualSupply rgba = open_supply(xlib, screen, false, 0);
    VisualSupply index = open_supply(xlib, screen, true, 0);
    VisualSupply argb = open_supply(xlib, screen, false, ARGB_DEPTH);

    for (int truncated = 0; truncated < 2; truncated++) {
        for (int i = 0; i < config_count(); i++) {
            const SurfaceFormat *format = config_at(i);
            VisualSupply *supply = format->color_index ? &index : &rgba;

            if (supply->exists && !visual_suits(&supply->model, format))
                continue;
            if (truncated == (supply->exists && visual_truncates(&supply->model, format)))
                add_config(xlib, table, screen, format, supply);
        }
    }

    for (int i = 0; argb.exists && i < ARGB_CONFIGS; i++)
        add_config(xlib, table, screen, config_at(i), &argb);
}

/* Keeps one copy of each table. Takes over `fresh`. */
static ConfigTable *intern_table(ConfigTable *fresh)
{
    size_t size = (size_t)fresh->count * sizeof(GlxConfig);

    lock_acquire(&configs_lock);
    ConfigTable *table = tables;

    while (table && (table->count != fresh->count ||
                     memcmp((char *)table->configs, (char *)fresh->configs, size) != 0))
        table = table->next;

    if (!table) {
        fresh->next = tables;
        tables = fresh;
        table = fresh;
    }
    lock_release(&configs_lock);

    if (table != fresh)
        memory_free(fresh);

    return table;
}

static ConfigTable *create_table(Display *xlib, int screen)
{
    size_t capacity = (size_t)config_count() + ARGB_CONFIGS;
    ConfigTable *table = memory_alloc(sizeof *table + capacity * sizeof(GlxConfig));

    if (!table)
        return NULL;

    fill_table(xlib, screen, table);
    return intern_table(table);
}

GlxConfig *glx_screen_configs(Display *xlib, int screen, int *count)
{
    X11Display *display = x11_display_of(xlib);

    *count = 0;
    if (!display || screen < 0 || screen >= ScreenCount(xlib))
        return NULL;

    ConfigTable *table = display->glx_configs;

    if (!table || table->configs[0].screen != screen)
        table = create_table(xlib, screen);
    if (!table)
        return NULL;

    display->glx_configs = table;
    *count = table->count;
    return table->configs;
}

static bool is_among(const GlxConfig *config, const GlxConfig *configs, int count)
{
    uintptr_t offset = (uintptr_t)config - (uintptr_t)configs;

    return offset < (size_t)count * sizeof *config && offset % sizeof *config == 0;
}

bool glx_config_exists(GLXFBConfig config)
{
    lock_acquire(&configs_lock);
    const ConfigTable *table = tables;

    while (table && !is_among(config, table->configs, table->count))
        table = table->next;
    lock_release(&configs_lock);

    return table != NULL;
}

bool glx_config_check(Display *xlib, GLXFBConfig config, int request)
{
    if (glx_config_exists(config))
        return true;

    glx_error(xlib, GLX_ERROR(GLXBadFBConfig), request, None, "there is no such config");
    return false;
}

static int drawable_types(const GlxConfig *config)
{
    if (config->visual == None)
        return GLX_PBUFFER_BIT;

    /* X can draw to a pixmap, and knows nothing of samples. */
    return GLX_PBUFFER_BIT | GLX_WINDOW_BIT | (config->format.samples ? 0 : GLX_PIXMAP_BIT);
}

static int visual_type(const GlxConfig *config)
{
    static const int types[] = {[StaticColor] = GLX_STATIC_COLOR,
                                [PseudoColor] = GLX_PSEUDO_COLOR,
                                [TrueColor] = GLX_TRUE_COLOR,
                                [DirectColor] = GLX_DIRECT_COLOR};

    return config->visual == None ? GLX_NONE : types[config->visual_class];
}

bool glx_config_value(const GlxConfig *config, int name, int *value)
{
    const SurfaceFormat *format = &config->format;
    const int values[][2] = {
        {GLX_FBCONFIG_ID, config->id},
        {GLX_BUFFER_SIZE, config_color_bits(format)},
        {GLX_LEVEL, 0},
        {GLX_DOUBLEBUFFER, format->double_buffered},
        {GLX_STEREO, False},
        {GLX_AUX_BUFFERS, 0},
        {GLX_RED_SIZE, format->color_bits[0]},
        {GLX_GREEN_SIZE, format->color_bits[1]},
        {GLX_BLUE_SIZE, format->color_bits[2]},
        {GLX_ALPHA_SIZE, format->color_bits[3]},
        {GLX_DEPTH_SIZE, format->depth_bits},
        {GLX_STENCIL_SIZE, format->stencil_bits},
        {GLX_ACCUM_RED_SIZE, format->accum_bits},
        {GLX_ACCUM_GREEN_SIZE, format->accum_bits},
        {GLX_ACCUM_BLUE_SIZE, format->accum_bits},
        {GLX_ACCUM_ALPHA_SIZE, format->accum_bits},
        {GLX_SAMPLE_BUFFERS, format->samples > 0},
        {GLX_SAMPLES, format->samples},
        {GLX_RENDER_TYPE, format->color_index ? GLX_COLOR_INDEX_BIT : GLX_RGBA_BIT},
        {GLX_DRAWABLE_TYPE, drawable_types(config)},
        {GLX_X_RENDERABLE, config->visual != None},
        {GLX_X_VISUAL_TYPE, visual_type(config)},
        {GLX_CONFIG_CAVEAT, config->caveat},
        {GLX_TRANSPARENT_TYPE, GLX_NONE},
        {GLX_TRANSPARENT_INDEX_VALUE, 0},
        {GLX_TRANSPARENT_RED_VALUE, 0},
        {GLX_TRANSPARENT_GREEN_VALUE, 0},
        {GLX_TRANSPARENT_BLUE_VALUE, 0},
        {GLX_TRANSPARENT_ALPHA_VALUE, 0},
        {GLX_MAX_PBUFFER_WIDTH, MAX_VIEWPORT_SIZE},
        {GLX_MAX_PBUFFER_HEIGHT, MAX_VIEWPORT_SIZE},
        {GLX_MAX_PBUFFER_PIXELS, MAX_VIEWPORT_SIZE * MAX_VIEWPORT_SIZE},
        {GLX_OPTIMAL_PBUFFER_WIDTH_SGIX, 0},
        {GLX_OPTIMAL_PBUFFER_HEIGHT_SGIX, 0},
        {GLX_VISUAL_ID, (int)config->visual},
        {GLX_SCREEN, config->screen},
        {GLX_USE_GL, True},
        {GLX_RGBA, !format->color_index},
    };

    for (size_t i = 0; i < COUNT_OF(values); i++) {
        if (values[i][0] == name) {
            *value = values[i][1];
            return true;
        }
    }

    return false;
}

/* The choice that was given out at this address; or else the latest with the same visual. */
static GlxConfig *recall_choice(const XVisualInfo *visual, const GlxConfig *configs, int count)
{
    GlxConfig *found = NULL;

    lock_acquire(&configs_lock);
    for (const Choice *choice = choices; choice < choices + REMEMBERED_CHOICES; choice++) {
        if (!is_among(choice->config, configs, count) || choice->config->visual != visual->visualid)
            continue;

        if (!found || choice->address == (uintptr_t)visual)
            found = choice->config;
        if (choice->address == (uintptr_t)visual)
            break;
    }
    lock_release(&configs_lock);

    return found;
}

static void remember_choice(const XVisualInfo *visual, GlxConfig *config)
{
    lock_acquire(&configs_lock);
    memmove(choices + 1, choices, sizeof choices - sizeof choices[0]);
    choices[0] = (Choice){(uintptr_t)visual, config};
    lock_release(&configs_lock);
}

GlxConfig *glx_config_of_visual(Display *xlib, const XVisualInfo *visual)
{
    int count = 0;
    GlxConfig *configs = visual ? glx_screen_configs(xlib, visual->screen, &count) : NULL;
    GlxConfig *config = configs ? recall_choice(visual, configs, count) : NULL;
    XVisualInfo actual;

    if (config || !configs || !visual_find(xlib, visual->screen, visual->visualid, &actual))
        return config;

    for (int i = 0; i < count; i++) {
        if (configs[i].visual == actual.visualid)
            return &configs[i];
    }

    /* A visual that is left over gets the first config that fits it. */
    for (int i = 0; i < count; i++) {
        if (configs[i].visual_depth == actual.depth && visual_suits(&actual, &configs[i].format))
            return &configs[i];
    }

    return NULL;
}

XVisualInfo *glXGetVisualFromFBConfig(Display *xlib, GLXFBConfig config)
{
    XVisualInfo found;

    if (!xlib || !glx_config_exists(config) ||
        !visual_find(xlib, config->screen, config->visual, &found))
        return NULL;

    /* The program gives it to XFree, which is free. */
    XVisualInfo *visual = malloc(sizeof *visual);

    if (visual) {
        *visual = found;
        remember_choice(visual, config);
    }

    return visual;
}

int glXGetFBConfigAttrib(Display *xlib, GLXFBConfig config, int name, int *value)
{
    (void)xlib;
    if (!glx_config_exists(config))
        return GLX_BAD_VISUAL;

    return glx_config_value(config, name, value) ? Success : GLX_BAD_ATTRIBUTE;
}

int glXGetConfig(Display *xlib, XVisualInfo *visual, int name, int *value)
{
    if (!xlib)
        return GLX_NO_EXTENSION;
    if (!visual || !value)
        return GLX_BAD_VALUE;
    if (visual->screen < 0 || visual->screen >= ScreenCount(xlib))
        return GLX_BAD_SCREEN;

    const GlxConfig *config = glx_config_of_visual(xlib, visual);

    if (!config && name != GLX_USE_GL)
        return GLX_BAD_VISUAL;

    if (!config)
        *value = False;
    else if (name == GLX_VISUAL_ID)
        *value = (int)visual->visualid;
    else if (name == GLX_X_VISUAL_TYPE)
        *value = visual_type(&(GlxConfig){.visual = config->visual, .visual_class = visual->class});
    else if (!glx_config_value(config, name, value))
        return GLX_BAD_ATTRIBUTE;

    return Success;
}
