/* GL 1.5, 6.1.11: glGetString, with the settings that change what it reports. */
#include "api/context.h"

#include "base/settings.h"
#include "base/text.h"
#include "simd/isa.h"

/* winsys/wgl implements these two, and their specifications put them in GL's own string. */
#ifdef _WIN32
#define SYSTEM_EXTENSION_NAMES "GL_WIN_swap_hint", "WGL_EXT_swap_control",
#else
#define SYSTEM_EXTENSION_NAMES
#endif

static void describe_renderer(char *text, size_t size)
{
    char isa[16];
    int threads = raster_thread_count();

    text_format(isa, sizeof isa, "%s", isa_name(isa_in_use()));
    for (char *letter = isa; *letter; letter++)
        *letter = text_upper(*letter);

    text_format(text, size, "Candela (%s, %d thread%s)", isa, threads, threads == 1 ? "" : "s");
}

/* A program that needs to be told 1.1 or less is one that chokes on more, extensions included. */
static bool reports_bare_version(void)
{
    const char *version = settings()->gl_version;

    return (text_starts_any_case(version, "1.0") || text_starts_any_case(version, "1.1")) &&
           !text_is_digit(version[3]);
}

/* Each name ends with a space, since some programs search for the name and a space. */
static void list_extensions(char *text, size_t size)
{
    static const char *const names[] = {SYSTEM_EXTENSION_NAMES EXTENSION_NAMES};
    size_t wanted = (size_t)settings()->extensions_length;
    size_t room = wanted ? MIN(wanted, size - 1) : size - 1;

    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (settings_hide_extension(names[i]))
            continue;
        if (strlen(text) + strlen(names[i]) + 1 > room)
            break;

        text_append(text, size, "%s ", names[i]);
    }
}

static const char *chosen_or(const char *chosen, const char *ours)
{
    return chosen[0] ? chosen : ours;
}

/* Programs keep these pointers after they destroy the context, so they live with the library. */
static struct {
    char renderer[64];
    char version[96];
    char extensions[2048];
} strings;

static void make_strings(void)
{
    static Lock lock;

    lock_acquire(&lock);
    if (!strings.version[0]) {
        describe_renderer(strings.renderer, sizeof strings.renderer);
        text_format(strings.version, sizeof strings.version, "%s Candela " CANDELA_VERSION,
                    chosen_or(settings()->gl_version, "1.5"));
        if (!reports_bare_version())
            list_extensions(strings.extensions, sizeof strings.extensions);
    }
    lock_release(&lock);
}

const GLubyte *api_get_string(Context *ctx, GLenum name)
{
    make_strings();

    switch (name) {
    case GL_VENDOR:
        return (const GLubyte *)chosen_or(settings()->gl_vendor, "Candela");
    case GL_RENDERER:
        return (const GLubyte *)chosen_or(settings()->gl_renderer, strings.renderer);
    case GL_VERSION:
        return (const GLubyte *)strings.version;
    case GL_EXTENSIONS:
        return (const GLubyte *)strings.extensions;
    default:
        error_bad_enum(ctx, name, "the name of a string");
        return NULL;
    }
}
