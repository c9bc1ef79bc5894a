/* usage: client_dlopen CONTEXT_LIBRARY DRAWING_LIBRARY...
 * Makes a context through the first library, and draws a part of the picture through each other. */
#include "report.h"

#include <GL/osmesa.h>
#include <dlfcn.h>
#include <stdlib.h>

#define CALL(library, function) ((__typeof__(function) *)find(library, #function))

static void *find(const char *library, const char *name)
{
    void *handle = dlopen(library, RTLD_NOW);
    void *function = handle ? dlsym(handle, name) : NULL;

    if (!function) {
        puts(dlerror());
        exit(1);
    }

    return function;
}

int main(int count, char **names)
{
    unsigned pixel = 0;
    OSMesaContext context = CALL(names[1], OSMesaCreateContext)(OSMESA_BGRA, NULL);

    CALL(names[1], OSMesaMakeCurrent)(context, &pixel, GL_UNSIGNED_BYTE, 1, 1);
    for (int i = 2; i < count; i++) {
        unsigned green = (pixel >> 8 & 0xff) + (i == 2 ? 255 - (count - 3) : 1);

        CALL(names[i], glColor3ub)(0, (GLubyte)green, 0);
        CALL(names[i], glRectf)(-1, -1, 1, 1);
        CALL(names[i], glFinish)();
    }

    return report(CALL(names[1], glGetString)(GL_RENDERER), pixel);
}
