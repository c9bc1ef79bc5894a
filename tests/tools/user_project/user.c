/* A user's program, which is built against an installed Candela and against a subproject. */
#include <GL/osmesa.h>
#include <stdio.h>

int main(void)
{
    unsigned char pixel[4] = {0};
    OSMesaContext context = OSMesaCreateContext(OSMESA_RGBA, NULL);

    if (!OSMesaMakeCurrent(context, pixel, GL_UNSIGNED_BYTE, 1, 1))
        return 1;

    glColor3ub(10, 20, 30);
    glRecti(-1, -1, 1, 1);
    glFinish();
    printf("%d %d %d from %s\n", pixel[0], pixel[1], pixel[2], glGetString(GL_RENDERER));
    return 0;
}
