#include "mesh.h"

#include "app.h"

static MeshVertex vertex_at(Shape shape, const void *data, double u, double v)
{
    /* The normal is taken a little inside the edge, where a pole has one too. */
    const double step = 1e-5;
    const double inner_v = CLAMP(v, 2 * step, 1 - 2 * step);
    Vector along_u = subtract(shape(u + step, inner_v, data), shape(u - step, inner_v, data));
    Vector along_v = subtract(shape(u, inner_v + step, data), shape(u, inner_v - step, data));
    Vector normal = normalise(cross(along_u, along_v));
    Vector position = shape(u, v, data);

    return (MeshVertex){{(float)u, (float)v},
                        {(float)normal.x, (float)normal.y, (float)normal.z},
                        {(float)position.x, (float)position.y, (float)position.z}};
}

Mesh mesh_create(Shape shape, const void *data, int u_steps, int v_steps)
{
    Mesh mesh = {.strip_count = v_steps, .strip_length = 2 * (u_steps + 1)};
    MeshVertex *out = app_alloc((size_t)v_steps * (size_t)mesh.strip_length, sizeof *out);

    mesh.vertices = out;
    for (int row = 0; row < v_steps; row++) {
        for (int column = 0; column <= u_steps; column++, out += 2) {
            double u = (double)column / u_steps;

            out[0] = vertex_at(shape, data, u, (double)(row + 1) / v_steps);
            out[1] = row > 0 ? out[-mesh.strip_length] : vertex_at(shape, data, u, 0);
        }
    }
    return mesh;
}

void mesh_draw_arrays(const Mesh *mesh)
{
    glInterleavedArrays(GL_T2F_N3F_V3F, 0, mesh->vertices);
    for (int strip = 0; strip < mesh->strip_count; strip++)
        glDrawArrays(GL_TRIANGLE_STRIP, strip * mesh->strip_length, mesh->strip_length);
}

void mesh_draw_immediate(const Mesh *mesh)
{
    const MeshVertex *vertex = mesh->vertices;

    for (int strip = 0; strip < mesh->strip_count; strip++) {
        glBegin(GL_TRIANGLE_STRIP);
        for (int i = 0; i < mesh->strip_length; i++, vertex++) {
            glNormal3fv(vertex->normal);
            glVertex3fv(vertex->position);
        }
        glEnd();
    }
}
