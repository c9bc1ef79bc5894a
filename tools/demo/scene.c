#include "scene.h"

#include "models.h"
#include "textures.h"

#define SUN_LIGHT GL_LIGHT0
#define SKY_LIGHT GL_LIGHT1
#define FIRST_LAMP GL_LIGHT2

static const Vector lamp_colours[] = {{1.0, 0.50, 0.16}, {0.20, 0.70, 1.0}, {1.0, 0.25, 0.55}};

static Textures textures;
static Models models;

/* What the parts of one frame share. */
static double now;
static Vector eye;

static void set_light(GLenum light, GLenum name, Vector value, float last)
{
    glLightfv(light, name, (float[]){(float)value.x, (float)value.y, (float)value.z, last});
}

static void set_material(float diffuse, float specular, float shininess, float emission)
{
    glMaterialfv(GL_FRONT, GL_AMBIENT_AND_DIFFUSE, (float[]){diffuse, diffuse, diffuse, 1});
    glMaterialfv(GL_FRONT, GL_SPECULAR, (float[]){specular, specular, specular, 1});
    glMaterialfv(GL_FRONT, GL_EMISSION, (float[]){emission, emission, emission, 1});
    glMaterialf(GL_FRONT, GL_SHININESS, shininess);
}

static void create_light(GLenum light, Vector diffuse, Vector specular)
{
    set_light(light, GL_DIFFUSE, diffuse, 1);
    set_light(light, GL_SPECULAR, specular, 1);
    glEnable(light);
}

void scene_create(void)
{
    textures = textures_create();
    models = models_create();

    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, (float[]){0.13F, 0.12F, 0.20F, 1});
    glLightModeli(GL_LIGHT_MODEL_LOCAL_VIEWER, GL_TRUE);
    glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL, GL_SEPARATE_SPECULAR_COLOR);
    create_light(SUN_LIGHT, (Vector){2.6, 1.5, 0.75}, (Vector){1, 0.62, 0.3});
    create_light(SKY_LIGHT, (Vector){0.30, 0.26, 0.32}, (Vector){0, 0, 0});

    for (GLenum i = 0; i < COUNT_OF(lamp_colours); i++) {
        create_light(FIRST_LAMP + i, scale(lamp_colours[i], 1.7), lamp_colours[i]);
        glLightf(FIRST_LAMP + i, GL_QUADRATIC_ATTENUATION, 0.42F);
    }

    glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP);
    glTexGeni(GL_T, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP);
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_TEXTURE_2D);
}

static Vector lamp_position(size_t lamp)
{
    const double phase = (double)lamp / 3;

    return on_circle(0.17 + phase + now / 14, 2.9, 1.15 + 0.55 * sine(2 * phase + now / 5 + 0.6));
}

static void place_lights(void)
{
    set_light(SUN_LIGHT, GL_POSITION, sun_direction(), 0);
    set_light(SKY_LIGHT, GL_POSITION, (Vector){0.6, 0.55, 0.5}, 0);
    for (GLenum i = 0; i < COUNT_OF(lamp_colours); i++)
        set_light(FIRST_LAMP + i, GL_POSITION, lamp_position(i), 1);
}

static void place_camera(double aspect)
{
    const double turn = 0.042 + 0.018 * sine(now / 30);
    const double half_height = 0.22;

    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glFrustum(-half_height * aspect, half_height * aspect, -half_height, half_height, 0.5, 220);

    eye = on_circle(turn, 7.3, 1.75);
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
    glRotated(1.5, 1, 0, 0);
    glRotated(-360 * turn, 0, 1, 0);
    glTranslated(-eye.x, -eye.y, -eye.z);
}

static void draw_glow(Vector centre, double radius, Vector colour)
{
    const Vector towards = normalise(subtract(eye, centre));
    const Vector right = normalise(cross((Vector){0, 1, 0}, towards));
    const Vector up = cross(towards, right);

    glPushAttrib(GL_ENABLE_BIT | GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_COLOR);
    glDepthMask(GL_FALSE);
    glBindTexture(GL_TEXTURE_2D, textures.glow);
    glColor3d(colour.x, colour.y, colour.z);

    glBegin(GL_TRIANGLE_STRIP);
    for (int corner = 0; corner < 4; corner++) {
        const int s = corner % 2, t = corner / 2;
        Vector point =
            add(centre, scale(add(scale(right, 2 * s - 1), scale(up, 2 * t - 1)), radius));

        glTexCoord2i(s, t);
        glVertex3d(point.x, point.y, point.z);
    }
    glEnd();
    glPopAttrib();
}

static void draw_landscape(void)
{
    glPushAttrib(GL_ENABLE_BIT);
    glColor3f(1, 1, 1);
    glBindTexture(GL_TEXTURE_2D, textures.sky);
    glCallList(models.sky);
    draw_glow(scale(sun_direction(), 92), 30, (Vector){1, 0.85, 0.55});
    draw_glow(scale(sun_direction(), 92), 14, (Vector){1, 1, 1});

    glDisable(GL_TEXTURE_2D);
    glCallList(models.hills);
    glPopAttrib();
}

static void draw_knot(GLuint list)
{
    glPushMatrix();
    glTranslated(0, 2.35 + 0.05 * sine(now / 6), 0);
    glRotated(32 + 16 * now, 0, 1, 0);
    glRotated(18 + 9 * now, 0, 0, 1);
    glCallList(list);
    glPopMatrix();
}

static void draw_lamps(void)
{
    glPushAttrib(GL_ENABLE_BIT);
    glDisable(GL_TEXTURE_2D);

    for (size_t i = 0; i < COUNT_OF(lamp_colours); i++) {
        const Vector place = lamp_position(i);
        const Vector colour = mix(lamp_colours[i], (Vector){1, 1, 1}, 0.8);

        glPushMatrix();
        glTranslated(place.x, place.y, place.z);
        glScalef(0.07F, 0.07F, 0.07F);
        glColor3d(colour.x, colour.y, colour.z);
        glCallList(models.ball);
        glPopMatrix();
    }
    glPopAttrib();
}

static void draw_solids(void)
{
    place_lights();
    glPushAttrib(GL_ENABLE_BIT);
    glEnable(GL_CULL_FACE);
    glEnable(GL_LIGHTING);

    set_material(1, 0.3F, 24, 0);
    glBindTexture(GL_TEXTURE_2D, textures.marble);
    glCallList(models.stonework);

    set_material(0.5F, 1, 50, 0.75F);
    glBindTexture(GL_TEXTURE_2D, textures.gold);
    glEnable(GL_TEXTURE_GEN_S);
    glEnable(GL_TEXTURE_GEN_T);
    draw_knot(models.knot);

    glPopAttrib();
    draw_lamps();
}

static void draw_halos(void)
{
    for (size_t i = 0; i < COUNT_OF(lamp_colours); i++)
        draw_glow(lamp_position(i), 1.0, lamp_colours[i]);
}

/* The world upside down, which the lake and the polished floor let through. */
static void draw_reflection(void)
{
    glPushMatrix();
    glScalef(1, -1, 1);
    glFrontFace(GL_CW);
    draw_solids();
    draw_landscape();
    draw_halos();
    glFrontFace(GL_CCW);
    glPopMatrix();
}

static void draw_lake(void)
{
    glPushAttrib(GL_ENABLE_BIT);
    glDisable(GL_TEXTURE_2D);
    glDisable(GL_DEPTH_TEST);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ZERO, GL_SRC_COLOR);

    glColor3f(0.82F, 0.74F, 0.80F);
    glPushMatrix();
    glRotatef(90, 1, 0, 0);
    glRectf(-110, -110, 110, 110);
    glPopMatrix();
    glPopAttrib();
}

/* Flattens the solids onto the floor along the sun's rays, into the stencil buffer. */
static void mark_shadows(void)
{
    const Vector sun = sun_direction();
    const double flatten[16] = {1, 0, 0, 0, -sun.x / sun.y, 0, -sun.z / sun.y, 0, 0, 0, 1, 0,
                                0, 0, 0, 1};

    glPushAttrib(GL_ENABLE_BIT | GL_COLOR_BUFFER_BIT);
    glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
    glDisable(GL_DEPTH_TEST);
    glDisable(GL_TEXTURE_2D);
    glEnable(GL_CULL_FACE);
    glEnable(GL_STENCIL_TEST);
    glStencilFunc(GL_ALWAYS, 1, 1);
    glStencilOp(GL_KEEP, GL_KEEP, GL_REPLACE);

    glPushMatrix();
    glMultMatrixd(flatten);
    glCallList(models.rough_stonework);
    draw_knot(models.rough_knot);
    glPopMatrix();
    glPopAttrib();
}

static void draw_floor(void)
{
    mark_shadows();
    place_lights();

    glPushAttrib(GL_ENABLE_BIT);
    glEnable(GL_LIGHTING);
    glEnable(GL_STENCIL_TEST);
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    glStencilOp(GL_KEEP, GL_KEEP, GL_KEEP);
    glBindTexture(GL_TEXTURE_2D, textures.floor);
    set_material(0.78F, 0.3F, 14, 0);

    glStencilFunc(GL_EQUAL, 0, 1);
    glCallList(models.floor);
    glDisable(SUN_LIGHT);
    glStencilFunc(GL_EQUAL, 1, 1);
    glCallList(models.floor);
    glEnable(SUN_LIGHT);
    glPopAttrib();
}

void scene_draw(int width, int height, double seconds)
{
    now = seconds;
    glViewport(0, 0, width, height);
    glClearColor(0.05F, 0.09F, 0.24F, 1);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    place_camera((double)width / MAX(height, 1));

    draw_reflection();
    draw_lake();
    draw_floor();
    draw_solids();
    draw_landscape();
    draw_halos();
}
