#include "textures.h"

Vector sun_direction(void)
{
    return normalise(on_circle(0.588, 1, 0.16));
}

Vector sky_colour(Vector direction)
{
    const double sunward = (dot(direction, sun_direction()) + 1) / 2;
    Vector horizon = mix((Vector){0.62, 0.36, 0.48}, (Vector){1.05, 0.60, 0.28}, power(sunward, 4));
    Vector middle = mix((Vector){0.17, 0.20, 0.42}, (Vector){0.48, 0.32, 0.46}, power(sunward, 6));
    Vector colour = mix(horizon, middle, ease(-0.06, 0.30, direction.y));

    colour = mix(colour, (Vector){0.05, 0.09, 0.24}, ease(0.15, 0.65, direction.y));
    return add(colour, scale((Vector){0.50, 0.33, 0.12}, power(sunward, 110)));
}

static Paint sky(double s, double t)
{
    const double height = t * SKY_TOP;
    const Vector direction = on_circle(-s, __builtin_sqrt(1 - height * height), height);
    const double sunward = (dot(direction, sun_direction()) + 1) / 2;

    /* The clouds lie in a plane. The side that is nearer the sun than its neighbour is lit. */
    const Vector place = scale(direction, 1.7 / (height + 0.09));
    const Vector nearer = add(place, scale(sun_direction(), 0.2));
    const double density = clouds(place.x + 40, place.z + 43, 64, 6);
    const double lit = ease(-0.10, 0.14, density - clouds(nearer.x + 40, nearer.z + 43, 64, 4));
    const double cover = ease(0.49, 0.70, density) * ease(0, 0.10, height) * ease(1, 0.7, t);

    Vector bright = mix((Vector){0.80, 0.44, 0.52}, (Vector){1.15, 0.76, 0.44}, power(sunward, 6));
    Vector cloud = mix((Vector){0.27, 0.19, 0.33}, bright, lit);
    return (Paint){mix(sky_colour(direction), cloud, 0.9 * cover), 1};
}

/* 1 on a vein, and 0 far from one. */
static double veins(double s, double t, int sharpness)
{
    double wave = sine(s + t + 2.2 * clouds(4 * s, 4 * t, 4, 6));

    return power(1 - __builtin_fabs(wave), sharpness);
}

static Paint marble(double s, double t)
{
    Vector stone = scale((Vector){0.96, 0.92, 0.86}, 0.86 + 0.2 * clouds(16 * s, 16 * t, 16, 3));

    return (Paint){mix(stone, (Vector){0.50, 0.44, 0.42}, 0.5 * veins(s, t, 4)), 1};
}

/* Two tiles by two. Alpha is how much of the reflection a tile hides. */
static Paint floor_tiles(double s, double t)
{
    const double across = 2 * s - whole_part(2 * s), along = 2 * t - whole_part(2 * t);
    const double to_edge = MIN(MIN(across, 1 - across), MIN(along, 1 - along));
    Paint tile = {marble(s, t).colour, 0.80};

    if ((s < 0.5) != (t < 0.5)) {
        tile.colour = mix((Vector){0.06, 0.10, 0.12}, (Vector){0.45, 0.52, 0.50}, veins(t, -s, 9));
        tile.alpha = 0.52;
    }

    tile.colour = mix((Vector){0.55, 0.38, 0.14}, tile.colour, ease(0.008, 0.016, to_edge));
    return tile;
}

/* A sphere map of polished gold, under the sky and over the floor. */
static Paint gold(double s, double t)
{
    const double x = 2 * s - 1, y = 2 * t - 1;
    const double z = __builtin_sqrt(MAX(1 - x * x - y * y, 0));
    const Vector ray = {2 * z * x, 2 * z * y, 2 * z * z - 1};
    const double columns = ease(0.2, 0.7, sine(2.5 * ray.x + 0.1)) * ease(0.6, 0.4, ray.y);

    double light = 0.16 + 0.42 * ease(-0.4, -1, ray.y);
    light += ease(-0.12, 0.02, ray.y) * (0.15 + 0.85 * ease(0.9, 0, ray.y)) * (1 - 0.55 * columns);
    light += 1.6 * power((dot(ray, normalise((Vector){-0.7, 0.5, -0.4})) + 1) / 2, 16);
    light += 1.2 * power((dot(ray, normalise((Vector){0.45, 0.65, 0.6})) + 1) / 2, 50);

    return (Paint){{light, 0.52 * light + 0.16 * light * light, 0.10 * light + 0.2 * light * light},
                   1};
}

static Paint glow(double s, double t)
{
    const double radius_squared = 4 * ((s - 0.5) * (s - 0.5) + (t - 0.5) * (t - 0.5));
    const double level = power(MAX(1 - radius_squared, 0), 3) / (0.8 + 45 * radius_squared);

    return (Paint){{level, level, level}, 1};
}

static void clamp_texture(GLenum axis)
{
    glTexParameteri(GL_TEXTURE_2D, axis, GL_CLAMP_TO_EDGE);
}

Textures textures_create(void)
{
    Textures textures;

    textures.sky = paint_texture(sky, GL_RGB8, 2048, 256);
    clamp_texture(GL_TEXTURE_WRAP_T);
    textures.floor = paint_texture(floor_tiles, GL_RGBA8, 512, 512);
    textures.marble = paint_texture(marble, GL_RGB8, 256, 256);
    textures.gold = paint_texture(gold, GL_RGB8, 256, 256);
    textures.glow = paint_texture(glow, GL_LUMINANCE8, 128, 128);
    return textures;
}
