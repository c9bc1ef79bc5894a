/* The state that turns vertices into window-space primitives, in the specification's own terms.
 * The context keeps its values here. Materials are vertex attributes, and so are not here. */
#pragma once

#include "base/limits.h"
#include "gl_registry.h"

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    float m[16]; /* column-major, as GL takes it */
} Matrix;

typedef struct {
    bool enabled;
    float ambient[4], diffuse[4], specular[4];
    float position[4], spot_direction[3]; /* in eye space */
    float spot_exponent, spot_cutoff;
    float constant_attenuation, linear_attenuation, quadratic_attenuation;
} Light;

typedef struct {
    bool enabled;
    Light lights[MAX_LIGHTS];
    float model_ambient[4];
    bool local_viewer, two_sided;
    GLenum color_control;
    bool color_material;
    GLenum color_material_face, color_material_mode;
    GLenum shade_model;
} LightingState;

typedef struct {
    bool enabled;
    GLenum mode;
    float object_plane[4], eye_plane[4]; /* the second in eye space */
} TexGen;

typedef struct {
    bool enabled;
    float equation[4]; /* in eye space */
} ClipPlane;

typedef struct {
    float size;
    bool smooth, sprite;
    float size_min, size_max, fade_threshold;
    float distance_attenuation[3];
} PointState;

typedef struct {
    float width;
    bool smooth, stipple;
    GLint stipple_pattern, stipple_repeat;
} LineState;

typedef struct {
    bool cull, smooth;
    GLenum cull_face, front_face;
    GLenum mode[2]; /* front, back */
    bool offset_point, offset_line, offset_fill;
    float offset_factor, offset_units;
} PolygonState;

typedef struct {
    GLint box[4]; /* x, y, width, height */
    float depth_range[2];
} ViewportState;

typedef struct {
    /* The tops of the stacks. */
    Matrix modelview, projection, texture_matrix[MAX_TEXTURE_UNITS];
    bool normalize, rescale_normal;
    ClipPlane clip_planes[MAX_CLIP_PLANES];
    ViewportState viewport;

    LightingState lighting;
    TexGen texgen[MAX_TEXTURE_UNITS][4];
    GLenum fog_coordinate_source;

    PointState point;
    LineState line;
    PolygonState polygon;
} GeometryState;

/* What geometry_state_changed is told, so that it derives no more than it must. */
typedef enum {
    GEOMETRY_MODELVIEW = 1 << 0, /* also normalize and rescale_normal */
    GEOMETRY_PROJECTION = 1 << 1,
    GEOMETRY_VIEWPORT = 1 << 2, /* also clip planes */
    GEOMETRY_LIGHTING = 1 << 3,
    GEOMETRY_TEXTURING = 1 << 4,  /* texture matrices, texgen, the fog coordinate's source */
    GEOMETRY_PRIMITIVES = 1 << 5, /* point, line and polygon */
    GEOMETRY_EVERYTHING = (1 << 6) - 1,
} GeometryChange;
