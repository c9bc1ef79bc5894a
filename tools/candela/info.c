/* `candela info`, which asks the library itself. */
#include "command.h"

#include "GL/candela.h"
#include "GL/osmesa.h"

#include <GL/glext.h>
#include <stdint.h>
#include <string.h>

enum { LINE_WIDTH = 80 };

#define FIND(name) ((__typeof__(name) *)find(#name))
#define NAMED(name)                                                                                \
    {                                                                                              \
#name, name                                                                                \
    }

static const struct {
    const char *name;
    GLenum value;
} strings[] = {NAMED(GL_VENDOR), NAMED(GL_RENDERER), NAMED(GL_VERSION)},
  limits[] = {
      NAMED(GL_MAX_TEXTURE_SIZE),
      NAMED(GL_MAX_3D_TEXTURE_SIZE),
      NAMED(GL_MAX_CUBE_MAP_TEXTURE_SIZE),
      NAMED(GL_MAX_TEXTURE_UNITS),
      NAMED(GL_MAX_TEXTURE_MAX_ANISOTROPY_EXT),
      NAMED(GL_MAX_VIEWPORT_DIMS),
      NAMED(GL_MAX_RENDERBUFFER_SIZE_EXT),
      NAMED(GL_MAX_LIGHTS),
      NAMED(GL_MAX_CLIP_PLANES),
      NAMED(GL_MAX_MODELVIEW_STACK_DEPTH),
      NAMED(GL_MAX_PROJECTION_STACK_DEPTH),
      NAMED(GL_MAX_TEXTURE_STACK_DEPTH),
      NAMED(GL_MAX_ATTRIB_STACK_DEPTH),
      NAMED(GL_MAX_NAME_STACK_DEPTH),
      NAMED(GL_MAX_LIST_NESTING),
      NAMED(GL_MAX_EVAL_ORDER),
      NAMED(GL_MAX_PIXEL_MAP_TABLE),
};

static void print_words(const char *words)
{
    int column = 0;

    while (*(words += strspn(words, " "))) {
        int length = (int)strcspn(words, " ");

        if (column + length + 2 > LINE_WIDTH) {
            putchar('\n');
            column = 0;
        }
        column += printf("  %.*s", length, words);
        words += length;
    }
    putchar('\n');
}

static void print_context(Export (*find)(const char *name))
{
    for (size_t i = 0; i < sizeof strings / sizeof *strings; i++)
        printf("%s: %s\n", strings[i].name, (const char *)FIND(glGetString)(strings[i].value));

    puts("\nlimits:");
    for (size_t i = 0; i < sizeof limits / sizeof *limits; i++) {
        GLint values[2] = {0};

        FIND(glGetIntegerv)(limits[i].value, values);
        printf("  %-36s %d\n", limits[i].name, values[0]);
    }

    puts("\nextensions:");
    print_words((const char *)FIND(glGetString)(GL_EXTENSIONS));
}

bool print_info(Export (*find)(const char *name), const char *program)
{
    static char description[32 * 1024];
    uint32_t pixel = 0;

    if (!find("candelaDescribe")) {
        fputs("candela: the library that it found is not Candela\n", stderr);
        return false;
    }
    FIND(candelaDescribe)(program, description, sizeof description);
    puts(description);

    OSMesaContext context = FIND(OSMesaCreateContext)(OSMESA_RGBA, NULL);
    if (!context || !FIND(OSMesaMakeCurrent)(context, &pixel, GL_UNSIGNED_BYTE, 1, 1)) {
        fputs("candela: cannot create a context\n", stderr);
        return false;
    }

    print_context(find);
    FIND(OSMesaMakeCurrent)(NULL, NULL, GL_UNSIGNED_BYTE, 0, 0);
    FIND(OSMesaDestroyContext)(context);
    return true;
}
