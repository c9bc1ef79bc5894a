/* What the vertex kernels want of the state, worked out once after it changes. */
#pragma once

#include "geometry/geometry_state.h"
#include "raster/primitive.h"

typedef struct {
    /* A place, or for a light at infinity the unit vector towards it. */
    float position[3];
    bool is_local;
    float attenuation[3];
    bool attenuates;

    bool is_spot;
    float spot_direction[3]; /* a unit vector */
    float spot_cosine, spot_exponent;

    float half_vector[3]; /* where both the light and the viewer are at infinity */
    /* In colour-index mode, the first of each is the light's intensity. */
    float ambient[3], diffuse[3], specular[3];
    bool has_specular;
} DerivedLight;

typedef struct {
    int count;
    DerivedLight lights[MAX_LIGHTS];
    float ambient[3]; /* the model's, plus that of each light that is equally bright everywhere */
    bool needs_eye, has_specular;
    uint16_t tracks_color; /* a bit for each material attribute, from the first */
} DerivedLighting;

typedef struct {
    float scale[3], offset[3]; /* from normalized to window coordinates; depth is in [0, 1] */
    float guard_low[2], guard_high[2]; /* the guard band, in normalized coordinates */
    bool guard_holds_view;
    uint8_t clip_planes; /* a bit for each that is enabled */
} DerivedViewport;

/* Each has a bit for each texture unit. */
typedef struct {
    uint8_t generates, needs_eye, needs_normal, transforms, projective;
} DerivedTexturing;

typedef struct {
    unsigned stale; /* GeometryChange bits */

    Matrix model_to_clip;
    bool modelview_is_affine;
    bool has_normal_matrix;
    float normal_matrix[3][3]; /* by rows, and with GL_RESCALE_NORMAL's factor */

    DerivedViewport viewport;
    DerivedLighting lighting;
    DerivedTexturing texturing;

    PrimitiveStyle style;
    bool culls[2]; /* anticlockwise, clockwise */
    bool front_is_clockwise;
    bool attenuates_points;
} Derived;

void derived_update(Derived *derived, const GeometryState *state, bool color_index);
