#include "winsys/x11/visuals.h"

#include "base/limits.h"

enum { FULL_COLOR_DEPTH = 24 };

static XVisualInfo describe(Visual *visual, int screen, int depth)
{
    return (XVisualInfo){.visual = visual,
                         .visualid = visual->visualid,
                         .screen = screen,
                         .depth = depth,
                         .class = visual->class,
                         .red_mask = visual->red_mask,
                         .green_mask = visual->green_mask,
                         .blue_mask = visual->blue_mask,
                         .colormap_size = visual->map_entries,
                         .bits_per_rgb = visual->bits_per_rgb};
}

/* Number 0 is the default visual, and the rest count through the screen's lists. */
static bool visual_at(const Screen *screen, int screen_number, int number, XVisualInfo *visual)
{
    if (number-- == 0) {
        *visual = describe(screen->root_visual, screen_number, screen->root_depth);
        return true;
    }

    for (const Depth *depth = screen->depths; depth < screen->depths + screen->ndepths; depth++) {
        if (number < depth->nvisuals) {
            *visual = describe(&depth->visuals[number], screen_number, depth->depth);
            return true;
        }
        number -= depth->nvisuals;
    }

    return false;
}

bool visual_next(Display *xlib, int screen, int *index, XVisualInfo *visual)
{
    if (screen < 0 || screen >= ScreenCount(xlib))
        return false;

    while (visual_at(ScreenOfDisplay(xlib, screen), screen, (*index)++, visual)) {
        if (*index == 1 || visual->visual != DefaultVisual(xlib, screen))
            return true;
    }

    return false;
}

bool visual_find(Display *xlib, int screen, VisualID id, XVisualInfo *visual)
{
    for (int index = 0; visual_next(xlib, screen, &index, visual);) {
        if (visual->visualid == id)
            return true;
    }

    return false;
}

/* Compositors blend a window of ARGB_DEPTH with what is behind it, so that is a last resort. */
static int merit(const XVisualInfo *visual)
{
    bool is_usual_class = visual->class == TrueColor || visual->class == PseudoColor;

    return (is_usual_class ? 100 : 1) + (visual->depth == ARGB_DEPTH ? 0 : visual->depth);
}

bool visual_find_best(Display *xlib, int screen, bool color_index, int depth, XVisualInfo *visual)
{
    XVisualInfo candidate;
    int best = 0;

    for (int index = 0; visual_next(xlib, screen, &index, &candidate);) {
        if (visual_can_show(&candidate, color_index) && (depth == 0 || candidate.depth == depth) &&
            merit(&candidate) > best) {
            *visual = candidate;
            best = merit(visual);
        }
    }

    return best > 0;
}

bool visual_can_show(const XVisualInfo *visual, bool color_index)
{
    if (color_index)
        return (visual->class == PseudoColor || visual->class == StaticColor) &&
               visual->depth == INDEX_BITS;

    return (visual->class == TrueColor || visual->class == DirectColor) && visual->depth >= 8;
}

static bool has_full_color(const SurfaceFormat *format)
{
    return format->color_bits[0] == 8;
}

bool visual_suits(const XVisualInfo *visual, const SurfaceFormat *format)
{
    return visual_can_show(visual, format->color_index) &&
           (has_full_color(format) || visual->depth < FULL_COLOR_DEPTH);
}

bool visual_truncates(const XVisualInfo *visual, const SurfaceFormat *format)
{
    return has_full_color(format) && visual->depth < FULL_COLOR_DEPTH;
}

bool visual_layout(Display *xlib, const XVisualInfo *visual, PixelLayout *layout,
                   int *row_alignment)
{
    const ScreenFormat *format = xlib->pixmap_format;
    const ScreenFormat *end = format + xlib->nformats;

    while (format < end && format->depth != visual->depth)
        format++;
    if (format == end || format->bits_per_pixel % 8 != 0)
        return false;

    *row_alignment = format->scanline_pad / 8;
    *layout = (PixelLayout){.bytes_per_pixel = format->bits_per_pixel / 8,
                            .big_endian = ImageByteOrder(xlib) == MSBFirst,
                            .masks = {0, 0, 0xff, 0}};

    if (visual_can_show(visual, false)) {
        uint32_t *masks = layout->masks;

        masks[0] = (uint32_t)visual->red_mask;
        masks[1] = (uint32_t)visual->green_mask;
        masks[2] = (uint32_t)visual->blue_mask;
        masks[3] = visual->depth == ARGB_DEPTH ? ~(masks[0] | masks[1] | masks[2]) : 0;
    }

    return true;
}
