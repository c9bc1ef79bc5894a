/* Holds the lighting kernels against a transcription of GL 1.5, 2.14.1, in doubles. */
#include "each_isa.h"

#include <math.h>

enum { ROUNDS = 300, VERTICES = 61, LIGHTS = 8 };

typedef struct {
    double x, y, z;
} Vector;

typedef struct {
    bool enabled;
    float ambient[4], diffuse[4], specular[4], position[4], direction[3];
    float exponent, cutoff, attenuation[3];
} Lamp;

typedef struct {
    float emission[4], ambient[4], diffuse[4], specular[4], shininess;
} Material;

typedef struct {
    Lamp lamps[LIGHTS];
    float ambient[4];
    bool local_viewer, separate_specular, normalize, back, tracks_color, material_by_vertex;
    float scale[3];
} Stage;

typedef struct {
    float position[3], normal[3], color[4];
    Material material;
} Vertex;

static double dot(Vector a, Vector b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static Vector scaled(Vector a, double factor)
{
    return (Vector){a.x * factor, a.y * factor, a.z * factor};
}

static Vector sum(Vector a, Vector b)
{
    return (Vector){a.x + b.x, a.y + b.y, a.z + b.z};
}

static Vector unit(Vector a)
{
    return scaled(a, 1 / sqrt(dot(a, a)));
}

static Vector vector_of(const float *a)
{
    return (Vector){a[0], a[1], a[2]};
}

static void randomize(float *values, int count, float low, float high)
{
    for (int i = 0; i < count; i++)
        values[i] = test_random_float(low, high);
}

static bool one_in(int count)
{
    return test_random_int(1, count) == 1;
}

static Lamp random_lamp(void)
{
    Lamp lamp = {.enabled = one_in(3), .cutoff = 180, .attenuation = {1, 0, 0}};

    randomize(lamp.ambient, 4, 0, 0.2f);
    randomize(lamp.diffuse, 4, -0.1f, 0.8f);
    randomize(lamp.specular, 4, 0, one_in(5) ? 0 : 1);
    randomize(lamp.position, 3, -20, 20);
    lamp.position[3] = one_in(3) ? 0 : test_random_float(0.5f, 2);
    randomize(lamp.direction, 3, -1, 1);
    lamp.exponent = one_in(3) ? 0 : test_random_float(0, one_in(4) ? 128 : 4);
    if (one_in(2))
        lamp.cutoff = test_random_float(30, 90);
    if (one_in(2)) {
        lamp.attenuation[0] = test_random_float(0.5f, 1.5f);
        lamp.attenuation[1] = test_random_float(0, 0.05f);
        lamp.attenuation[2] = test_random_float(0, 0.005f);
    }
    return lamp;
}

static Material random_material(void)
{
    Material material = {.shininess = one_in(8) ? 0 : test_random_float(0, one_in(2) ? 128 : 6)};

    randomize(material.emission, 4, 0, 0.1f);
    randomize(material.ambient, 4, 0, 1);
    randomize(material.diffuse, 4, 0, 1);
    randomize(material.specular, 4, 0, one_in(5) ? 0 : 1);
    return material;
}

static void set_switch(GLenum name, bool on)
{
    (on ? glEnable : glDisable)(name);
}

static Stage set_random_stage(void)
{
    Stage stage = {.local_viewer = one_in(2)};
    stage.separate_specular = one_in(2);
    stage.normalize = one_in(2);
    stage.back = one_in(2);
    stage.tracks_color = one_in(3);
    stage.material_by_vertex = one_in(3);
    randomize(stage.ambient, 4, 0, 0.3f);
    randomize(stage.scale, 3, 1, 1.5f);

    glLoadIdentity();
    for (int i = 0; i < LIGHTS; i++) {
        const Lamp *lamp = &stage.lamps[i];
        stage.lamps[i] = random_lamp();
        set_switch(GL_LIGHT0 + i, lamp->enabled);
        glLightfv(GL_LIGHT0 + i, GL_AMBIENT, lamp->ambient);
        glLightfv(GL_LIGHT0 + i, GL_DIFFUSE, lamp->diffuse);
        glLightfv(GL_LIGHT0 + i, GL_SPECULAR, lamp->specular);
        glLightfv(GL_LIGHT0 + i, GL_POSITION, lamp->position);
        glLightfv(GL_LIGHT0 + i, GL_SPOT_DIRECTION, lamp->direction);
        glLightf(GL_LIGHT0 + i, GL_SPOT_EXPONENT, lamp->exponent);
        glLightf(GL_LIGHT0 + i, GL_SPOT_CUTOFF, lamp->cutoff);
        for (int term = 0; term < 3; term++)
            glLightf(GL_LIGHT0 + i, GL_CONSTANT_ATTENUATION + term, lamp->attenuation[term]);
    }

    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, stage.ambient);
    glLightModeli(GL_LIGHT_MODEL_LOCAL_VIEWER, stage.local_viewer);
    glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, stage.back || one_in(2));
    glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL,
                  stage.separate_specular ? GL_SEPARATE_SPECULAR_COLOR : GL_SINGLE_COLOR);
    set_switch(GL_NORMALIZE, stage.normalize);
    set_switch(GL_COLOR_MATERIAL, stage.tracks_color);
    glScalef(stage.scale[0], stage.scale[1], stage.scale[2]);
    return stage;
}

static void set_material(GLenum face, const Material *material)
{
    glMaterialfv(face, GL_EMISSION, material->emission);
    glMaterialfv(face, GL_AMBIENT, material->ambient);
    glMaterialfv(face, GL_DIFFUSE, material->diffuse);
    glMaterialfv(face, GL_SPECULAR, material->specular);
    glMaterialf(face, GL_SHININESS, material->shininess);
}

typedef struct {
    double scale, diffuse, specular;
    bool is_on_a_step; /* where a rounding error picks one of two right answers */
} Terms;

static Terms lamp_terms(const Stage *stage, const Lamp *lamp, Vector place, Vector normal,
                        double shininess)
{
    Terms terms = {.scale = 1};
    Vector to_lamp = vector_of(lamp->position);

    if (lamp->position[3] != 0) {
        to_lamp = sum(scaled(to_lamp, 1.0 / lamp->position[3]), scaled(place, -1));
        double distance = sqrt(dot(to_lamp, to_lamp));
        terms.scale = 1 / (lamp->attenuation[0] + lamp->attenuation[1] * distance +
                           lamp->attenuation[2] * distance * distance);
    }
    to_lamp = unit(to_lamp);

    if (lamp->cutoff != 180) {
        double cosine = -dot(to_lamp, unit(vector_of(lamp->direction)));
        double least = cos(lamp->cutoff * acos(-1) / 180);
        terms.scale *= cosine >= least ? pow(fmax(cosine, 0), lamp->exponent) : 0;
        terms.is_on_a_step = fabs(cosine - least) < 1e-5;
    }

    Vector to_viewer = stage->local_viewer ? unit(scaled(place, -1)) : (Vector){0, 0, 1};
    double n_dot_h = dot(normal, unit(sum(to_lamp, to_viewer)));
    terms.diffuse = fmax(dot(normal, to_lamp), 0);
    terms.specular = terms.diffuse != 0 ? pow(fmax(n_dot_h, 0), shininess) : 0;
    terms.is_on_a_step |= fabs(dot(normal, to_lamp)) < 1e-5 || fabs(n_dot_h) < 1e-5;
    return terms;
}

static double clamped(double value)
{
    return fmin(fmax(value, 0), 1);
}

/* False where the formula has a step. */
static bool expected_colour(const Stage *stage, const Vertex *vertex, double rgba[4])
{
    const float *scale = stage->scale, *at = vertex->position, *facing = vertex->normal;
    const Material *material = &vertex->material;
    const float *ambient = stage->tracks_color ? vertex->color : material->ambient;
    const float *diffuse = stage->tracks_color ? vertex->color : material->diffuse;

    Vector place = {(double)at[0] * scale[0], (double)at[1] * scale[1], (double)at[2] * scale[2]};
    Vector normal = {(double)facing[0] / scale[0], (double)facing[1] / scale[1],
                     (double)facing[2] / scale[2]};
    normal = scaled(stage->normalize ? unit(normal) : normal, stage->back ? -1 : 1);

    for (int c = 0; c < 3; c++) {
        double primary = material->emission[c] + (double)ambient[c] * stage->ambient[c],
               specular = 0;
        for (const Lamp *lamp = stage->lamps; lamp < stage->lamps + LIGHTS; lamp++) {
            if (!lamp->enabled)
                continue;

            Terms terms = lamp_terms(stage, lamp, place, normal, material->shininess);
            if (terms.is_on_a_step)
                return false;
            primary += terms.scale * ((double)ambient[c] * lamp->ambient[c] +
                                      terms.diffuse * diffuse[c] * lamp->diffuse[c]);
            specular += terms.scale * terms.specular * material->specular[c] * lamp->specular[c];
        }
        rgba[c] = clamped(stage->separate_specular ? clamped(primary) + clamped(specular)
                                                   : primary + specular);
    }
    rgba[3] = diffuse[3];
    return true;
}

/* Pixel i of the bottom row shows vertex i, as the provoking vertex of a flat triangle. */
static void draw_vertices(const Stage *stage, Vertex *vertices)
{
    GLenum face = stage->back ? GL_BACK : GL_FRONT;
    Material shared = random_material(), other = random_material();
    set_material(GL_FRONT_AND_BACK, &other);
    set_material(face, &shared);
    glFrontFace(stage->back ? GL_CW : GL_CCW);

    glBegin(GL_TRIANGLES);
    for (int i = 0; i < VERTICES; i++) {
        Vertex *vertex = &vertices[i];
        float x = (float)(i - TEST_SIZE / 2.0) / stage->scale[0], step = 1 / stage->scale[0];
        *vertex = (Vertex){.position = {x, 2 / stage->scale[1], test_random_float(-20, -1)}};
        vertex->material = stage->material_by_vertex ? random_material() : shared;
        randomize(vertex->color, 4, 0, 1);
        randomize(vertex->normal, 3, -0.57f, 0.57f);

        if (stage->material_by_vertex)
            set_material(face, &vertex->material);
        glColor4fv(vertex->color);
        glNormal3fv(vertex->normal);
        glVertex3f(x, 0, -1);
        glVertex3f(x + step, 0, -1);
        glVertex3fv(vertex->position);
    }
    glEnd();
}

TEST_ON_EACH_ISA(random_lighting_is_within_a_step_of_the_formula)
{
    glMatrixMode(GL_PROJECTION);
    glOrtho(-TEST_SIZE / 2.0, TEST_SIZE / 2.0, 0, TEST_SIZE, -100, 100);
    glMatrixMode(GL_MODELVIEW);
    glEnable(GL_LIGHTING);
    glShadeModel(GL_FLAT);

    int checked = 0;
    for (int round = 0; round < ROUNDS; round++) {
        Stage stage = set_random_stage();
        Vertex vertices[VERTICES];
        draw_vertices(&stage, vertices);

        for (int i = 0; i < VERTICES; i++) {
            double rgba[4];
            if (!expected_colour(&stage, &vertices[i], rgba))
                continue;

            test_case("round %d, vertex %d", round, i);
            REQUIRE(EXPECT_COLOUR_NEAR(read_pixel(i, 0), rgba[0], rgba[1], rgba[2], rgba[3],
                                       1.0 / 255));
            checked++;
        }
    }
    EXPECT(checked > ROUNDS * VERTICES * 99 / 100);
}
