/* Writes the renderer's name, then the raw pixels of the demo's scene, with and without samples.
 * Unlike the demo it needs no X library, so it builds for any CPU. */
#include "app.h"
#include "scene.h"

#include <GL/osmesa.h>
#include <stdio.h>
#include <stdlib.h>

enum { WIDTH = 320, HEIGHT = 180 };

void *app_alloc(size_t count, size_t size)
{
    void *block = calloc(count, size);

    if (!block)
        exit(1);

    return block;
}

int main(void)
{
    static unsigned pixels[WIDTH * HEIGHT];

    for (int samples = 0; samples <= 4; samples += 4) {
        const int attributes[] = {
            OSMESA_DEPTH_BITS, 24, OSMESA_STENCIL_BITS, 8, OSMESA_SAMPLES_CANDELA, samples, 0};
        OSMesaContext context = OSMesaCreateContextAttribs(attributes, NULL);

        if (!OSMesaMakeCurrent(context, pixels, GL_UNSIGNED_BYTE, WIDTH, HEIGHT))
            return 1;
        if (samples == 0)
            puts((const char *)glGetString(GL_RENDERER));

        scene_create();
        scene_draw(WIDTH, HEIGHT, 1.5 + samples);
        glFinish();
        fwrite(pixels, sizeof pixels, 1, stdout);
        OSMesaDestroyContext(context);
    }

    return 0;
}
