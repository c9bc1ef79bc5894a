#include "models.h"

#include "mesh.h"
#include "textures.h"

#include <stdlib.h>

#define RING_RADIUS 6.9
#define COLUMN_HEIGHT 4.3

enum { COLUMNS = 12, FLUTES = 16 };

/* A piece of a profile that is turned on a lathe. `bulge` bows it outwards. */
typedef struct {
    double from_radius, from_y, to_radius, to_y, bulge;
} Segment;

static const Segment column_profile[] = {
    {0.56, 0.00, 0.56, 0.14, 0},    {0.56, 0.14, 0.46, 0.14, 0},
    {0.47, 0.14, 0.44, 0.28, 0.06}, {0.44, 0.28, 0.35, 0.40, -0.03},
    {0.30, 3.88, 0.31, 3.96, 0.04}, {0.30, 3.96, 0.48, 4.18, 0.04},
    {0.48, 4.18, 0.53, 4.18, 0},    {0.53, 4.18, 0.53, COLUMN_HEIGHT, 0},
};

static const Segment pedestal_profile[] = {
    {1.45, 0.00, 1.45, 0.12, 0.02},  {1.45, 0.12, 1.15, 0.12, 0},
    {1.15, 0.12, 1.15, 0.24, 0.02},  {1.15, 0.24, 0.85, 0.24, 0},
    {0.85, 0.24, 0.45, 0.50, -0.12}, {0.45, 0.50, 0.80, 0.72, -0.08},
    {0.80, 0.72, 0.80, 0.82, 0.04},  {0.80, 0.82, 0.00, 0.82, 0},
};

static const Segment ring_profile[] = {
    {6.45, 4.30, 7.35, 4.30, 0}, {7.35, 4.30, 7.35, 4.95, 0}, {7.35, 4.95, 6.30, 4.95, 0},
    {6.30, 4.95, 6.30, 4.82, 0}, {6.30, 4.82, 6.45, 4.70, 0}, {6.45, 4.70, 6.45, 4.30, 0},
};

static const Segment kerb_profile[] = {
    {8.45, 0.00, 8.45, 0.14, 0}, {8.45, 0.14, 8.05, 0.14, 0}, {8.05, 0.14, 8.05, 0.00, 0}};

static Vector lathe(double u, double v, const void *data)
{
    const Segment *segment = data;
    const double radius = segment->from_radius + (segment->to_radius - segment->from_radius) * v;

    return on_circle(u, radius + segment->bulge * 4 * v * (1 - v),
                     segment->from_y + (segment->to_y - segment->from_y) * v);
}

static Vector shaft(double u, double v, const void *data)
{
    (void)data;
    return on_circle(u, 0.345 - 0.05 * v * v + 0.012 * cosine(FLUTES * u), 0.4 + 3.48 * v);
}

static Vector knot_centre(double u)
{
    return (Vector){(0.86 + 0.36 * cosine(5 * u)) * cosine(3 * u),
                    (0.86 + 0.36 * cosine(5 * u)) * sine(3 * u), 0.36 * sine(5 * u)};
}

static Vector knot(double u, double v, const void *data)
{
    const Vector centre = knot_centre(u);
    const Vector along = normalise(subtract(knot_centre(u + 1e-4), knot_centre(u - 1e-4)));
    const Vector side = normalise(cross(along, centre));
    const Vector offset = add(scale(side, cosine(v)), scale(cross(along, side), sine(v)));

    (void)data;
    return add(centre, scale(offset, 0.135));
}

static Vector ball(double u, double v, const void *data)
{
    (void)data;
    return on_circle(u, sine(v / 2), -cosine(v / 2));
}

static Vector sky_dome(double u, double v, const void *data)
{
    const double height = v * SKY_TOP;

    (void)data;
    return scale(on_circle(-u, __builtin_sqrt(1 - height * height), height), 100);
}

static void draw_and_free(Mesh mesh)
{
    mesh_draw_arrays(&mesh);
    free(mesh.vertices);
}

/* Wraps the texture so that it is about as dense everywhere. */
static Mesh with_texture_scale(Mesh mesh, double around, double along)
{
    for (int i = 0; i < mesh.strip_count * mesh.strip_length; i++) {
        mesh.vertices[i].texture[0] *= (float)around;
        mesh.vertices[i].texture[1] *= (float)along;
    }
    return mesh;
}

static void draw_profile(const Segment *segments, size_t count, int steps)
{
    for (const Segment *segment = segments; segment < segments + count; segment++) {
        double length = __builtin_fabs(segment->to_y - segment->from_y) +
                        __builtin_fabs(segment->to_radius - segment->from_radius);
        Mesh mesh = mesh_create(lathe, segment, steps, segment->bulge != 0 && steps > 12 ? 5 : 1);

        draw_and_free(
            with_texture_scale(mesh, 1 + whole_part(3 * segment->from_radius), length / 2));
    }
}

static GLuint begin_list(void)
{
    GLuint list = glGenLists(1);

    glNewList(list, GL_COMPILE);
    return list;
}

static GLuint create_shape(Shape shape, int u_steps, int v_steps)
{
    GLuint list = begin_list();

    draw_and_free(mesh_create(shape, NULL, u_steps, v_steps));
    glEndList();
    return list;
}

static GLuint create_stonework(bool fine)
{
    GLuint column = begin_list();
    draw_profile(column_profile, COUNT_OF(column_profile), fine ? 28 : 8);
    draw_and_free(
        with_texture_scale(mesh_create(shaft, NULL, FLUTES * (fine ? 5 : 1), fine ? 8 : 1), 1, 2));
    glEndList();

    GLuint list = begin_list();
    for (int i = 0; i < COLUMNS; i++) {
        glPushMatrix();
        glRotatef(360.0F * (float)i / COLUMNS, 0, 1, 0);
        glTranslated(0, 0, RING_RADIUS);
        glCallList(column);
        glPopMatrix();
    }
    draw_profile(pedestal_profile, COUNT_OF(pedestal_profile), fine ? 64 : 32);
    draw_profile(ring_profile, COUNT_OF(ring_profile), fine ? 96 : 24);
    draw_profile(kerb_profile, COUNT_OF(kerb_profile), 96);
    glEndList();
    return list;
}

/* Finely cut, since the lamps light it at its vertices. */
static GLuint create_floor(void)
{
    const Segment disc = {FLOOR_RADIUS, 0, 0, 0, 0};
    Mesh mesh = mesh_create(lathe, &disc, 96, 36);

    for (int i = 0; i < mesh.strip_count * mesh.strip_length; i++) {
        mesh.vertices[i].texture[0] = mesh.vertices[i].position[0] / 2.5F;
        mesh.vertices[i].texture[1] = mesh.vertices[i].position[2] / 2.5F;
    }

    GLuint list = begin_list();
    draw_and_free(mesh);
    glEndList();
    return list;
}

static void hill_vertex(double turn, int range, double height, double haze)
{
    const Vector rock = {0.10, 0.09, 0.22};
    const Vector colour = mix(rock, sky_colour(on_circle(turn, 1, 0.05)), haze);
    const Vector position = scale(on_circle(turn, 1, height), 90 - 10 * range);

    glColor3d(colour.x, colour.y, colour.z);
    glVertex3d(position.x, position.y, position.z);
}

/* Three ranges, each hazier than the one in front of it. */
static GLuint create_hills(void)
{
    enum { STEPS = 900 };
    GLuint list = begin_list();

    for (int range = 0; range < 3; range++) {
        glBegin(GL_QUAD_STRIP);
        for (int step = 0; step <= STEPS; step++) {
            const double turn = (double)step / STEPS;
            const double ridge = clouds(32 * turn, 3.3 + 5 * range, 32, 6);
            const double haze = 0.60 - 0.23 * range;

            hill_vertex(turn, range, MAX(0.19 * ridge - 0.018 - 0.033 * range, 0), haze);
            hill_vertex(turn, range, 0, haze + 0.18);
        }
        glEnd();
    }
    glEndList();
    return list;
}

Models models_create(void)
{
    Models models;

    models.sky = create_shape(sky_dome, 64, 16);
    models.hills = create_hills();
    models.floor = create_floor();
    models.stonework = create_stonework(true);
    models.rough_stonework = create_stonework(false);
    models.knot = create_shape(knot, 400, 20);
    models.rough_knot = create_shape(knot, 150, 6);
    models.ball = create_shape(ball, 20, 10);
    return models;
}
