#include "capture.h"

#include <string.h>

enum { MAX_VALUES = 1 << 19, VERTEX_VALUES = sizeof(Captured) / sizeof(float) };

static struct {
    float values[MAX_VALUES];
    Captured vertices[MAX_VALUES / VERTEX_VALUES];
} slots[2];
static int slot;

void capture_begin(void)
{
    slot = !slot;
    use_window_coordinates();
    glFeedbackBuffer(MAX_VALUES, GL_4D_COLOR_TEXTURE, slots[slot].values);
    glRenderMode(GL_FEEDBACK);
}

Capture capture_end(void)
{
    Capture capture = {.value_count = glRenderMode(GL_RENDER),
                       .values = slots[slot].values,
                       .vertices = slots[slot].vertices};

    REQUIRE(capture.value_count >= 0);
    for (const float *next = capture.values; next < capture.values + capture.value_count;) {
        const GLenum token = (GLenum)*next++;
        size_t count = token == GL_LINE_TOKEN || token == GL_LINE_RESET_TOKEN ? 2 : 1;

        if (token == GL_PASS_THROUGH_TOKEN) {
            next++;
            continue;
        }
        if (token == GL_POLYGON_TOKEN)
            count = (size_t)*next++;

        memcpy(capture.vertices + capture.vertex_count, next, count * sizeof(Captured));
        capture.vertex_count += (int)count;
        capture.primitive_count++;
        next += count * VERTEX_VALUES;
    }
    return capture;
}

void expect_same_capture(const char *place, Capture a, Capture b)
{
    if (test_integer(place, "the count of values", a.value_count, b.value_count))
        test_bytes(place, "the feedback", a.values, b.values, a.value_count * sizeof(float));
}

bool expect_values(const char *place, const char *what, const float *actual, const double *expected,
                   size_t count)
{
    bool held = true;

    for (size_t i = 0; i < count; i++)
        held &= test_real(place, what, actual[i], expected[i], 1e-3);
    return held;
}

void show_normals_as_colours(void)
{
    glEnable(GL_LIGHTING);
    glMaterialfv(GL_FRONT, GL_AMBIENT, (float[]){0, 0, 0, 1});
    glMaterialfv(GL_FRONT, GL_DIFFUSE, (float[]){1, 1, 1, 1});
    for (int axis = 0; axis < 3; axis++) {
        float unit[4] = {0};

        unit[axis] = 1;
        glEnable(GL_LIGHT0 + axis);
        glLightfv(GL_LIGHT0 + axis, GL_POSITION, unit);
        glLightfv(GL_LIGHT0 + axis, GL_DIFFUSE, unit);
    }
}
