#include "state_rows.h"

#define VALUES(...)                                                                                \
    {                                                                                              \
        __VA_ARGS__                                                                                \
    }
#define COUNT(...) (int)(sizeof((double[]){__VA_ARGS__}) / sizeof(double))
#define ROW(title_, getter_, target_, name_, initial_, changed_)                                   \
    .title = (title_), .getter = (getter_), .target = (target_), .name = (name_),                  \
    .count = COUNT initial_, .initial = VALUES initial_, .changed = VALUES changed_

/* Each list of values is in parentheses: the initial ones, then the changed ones. */
#define OF(getter, target, name, group, initial, changed)                                          \
    ROW(#target " " #name, getter, target, name, initial, changed), .groups = (group)
#define GET(name, group, initial, changed)                                                         \
    ROW(#name, BY_GET, 0, name, initial, changed), .groups = (group)
#define UNIT(name, group, initial, changed)                                                        \
    ROW(#name, BY_GET, 0, name, initial, changed), .groups = (group), .normalized = true
#define OFF(name, group)                                                                           \
    ROW(#name, BY_IS_ENABLED, 0, name, (0), (1)), .groups = (group) | GL_ENABLE_BIT
#define ON(name, group)                                                                            \
    ROW(#name, BY_IS_ENABLED, 0, name, (1), (0)), .groups = (group) | GL_ENABLE_BIT
#define ARRAY(getter, name, initial, changed)                                                      \
    ROW(#name, getter, 0, name, (initial), (changed)), .client_groups = GL_CLIENT_VERTEX_ARRAY_BIT
#define STORE(name, initial, changed)                                                              \
    ROW(#name, BY_GET, 0, name, (initial), (changed)), .client_groups = GL_CLIENT_PIXEL_STORE_BIT
#define LIGHT(name, initial, changed)                                                              \
    OF(BY_GET_LIGHT, GL_LIGHT1, name, GL_LIGHTING_BIT, initial, changed)
#define MATERIAL(name, initial, changed)                                                           \
    OF(BY_GET_MATERIAL, GL_FRONT, name, GL_LIGHTING_BIT, initial, changed)
#define OBJECT(name, initial, changed)                                                             \
    OF(BY_GET_TEX_PARAMETER, GL_TEXTURE_2D, name, GL_TEXTURE_BIT, initial, changed)
#define IMAGE(name, initial, changed)                                                              \
    OF(BY_GET_TEX_LEVEL_PARAMETER, GL_TEXTURE_2D, name, 0, (initial), (changed))
#define ENV(name, initial, changed)                                                                \
    OF(BY_GET_TEX_ENV, GL_TEXTURE_ENV, name, GL_TEXTURE_BIT, initial, changed)
#define BUFFER(name, initial, changed) OF(BY_GET_BUFFER_PARAMETER, 0, name, 0, (initial), (changed))
#define TRANSFER(name, initial, changed)                                                           \
    ROW(#name, BY_GET, 0, name, (initial), (changed)), .groups = GL_PIXEL_MODE_BIT
#define HINT(name) ROW(#name, BY_GET, 0, name, (GL_DONT_CARE), (GL_NICEST)), .groups = GL_HINT_BIT
#define IDENTITY (1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1)
#define MOVED (1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 2, 3, 4, 1)
#define MOVED_TRANSPOSED (1, 0, 0, 2, 0, 1, 0, 3, 0, 0, 1, 4, 0, 0, 0, 1)
#define TINT (0.25, 0.5, 0.75, 0.125)
#define ALL_ONES (4294967295.0)

const SpecifiedRow specified_rows[] = {
    {GET(GL_ACTIVE_TEXTURE, GL_TEXTURE_BIT, (GL_TEXTURE0), (GL_TEXTURE1))},
    {ARRAY(BY_GET, GL_CLIENT_ACTIVE_TEXTURE, GL_TEXTURE0, GL_TEXTURE2)},
    {GET(GL_ACTIVE_STENCIL_FACE_EXT, GL_STENCIL_BUFFER_BIT, (GL_FRONT), (GL_BACK))},

    /* Table 6.5 */
    {UNIT(GL_CURRENT_COLOR, GL_CURRENT_BIT, (1, 1, 1, 1), TINT)},
    {UNIT(GL_CURRENT_SECONDARY_COLOR, GL_CURRENT_BIT, (0, 0, 0, 1), (0.25, 0.5, 0.75, 1))},
    {GET(GL_CURRENT_INDEX, GL_CURRENT_BIT, (1), (7))},
    {GET(GL_CURRENT_TEXTURE_COORDS, GL_CURRENT_BIT, (0, 0, 0, 1), (2, 3, 4, 5))},
    {UNIT(GL_CURRENT_NORMAL, GL_CURRENT_BIT, (0, 0, 1), (0.25, 0.5, 0.75))},
    {GET(GL_CURRENT_FOG_COORD, GL_CURRENT_BIT, (0), (6))},
    {GET(GL_CURRENT_RASTER_POSITION, GL_CURRENT_BIT, (0, 0, 0, 1), (5, 6, 1, 1))},
    {GET(GL_CURRENT_RASTER_DISTANCE, GL_CURRENT_BIT, (0), (6))},
    {UNIT(GL_CURRENT_RASTER_COLOR, GL_CURRENT_BIT, (1, 1, 1, 1), TINT)},
    {GET(GL_CURRENT_RASTER_INDEX, GL_CURRENT_BIT, (1), (1))},
    {GET(GL_CURRENT_RASTER_TEXTURE_COORDS, GL_CURRENT_BIT, (0, 0, 0, 1), (2, 3, 4, 5))},
    {GET(GL_CURRENT_RASTER_POSITION_VALID, GL_CURRENT_BIT, (1), (0))},
    {GET(GL_EDGE_FLAG, GL_CURRENT_BIT, (1), (0))},

/* Tables 6.6 to 6.8 */
#define ARRAY_ROWS(name, stride)                                                                   \
    {ARRAY(BY_IS_ENABLED, name, 0, 1)}, {ARRAY(BY_GET, name##_STRIDE, 0, stride)},                 \
        {ARRAY(BY_GET_POINTER, name##_POINTER, 0, 2 * (stride))},                                  \
    {                                                                                              \
        ARRAY(BY_GET, name##_BUFFER_BINDING, 0, 3)                                                 \
    }
    ARRAY_ROWS(GL_VERTEX_ARRAY, 32),
    ARRAY_ROWS(GL_NORMAL_ARRAY, 36),
    ARRAY_ROWS(GL_FOG_COORD_ARRAY, 40),
    ARRAY_ROWS(GL_COLOR_ARRAY, 44),
    ARRAY_ROWS(GL_SECONDARY_COLOR_ARRAY, 48),
    ARRAY_ROWS(GL_INDEX_ARRAY, 52),
    ARRAY_ROWS(GL_TEXTURE_COORD_ARRAY, 56),
    ARRAY_ROWS(GL_EDGE_FLAG_ARRAY, 60),
    {ARRAY(BY_GET, GL_VERTEX_ARRAY_SIZE, 4, 2)},
    {ARRAY(BY_GET, GL_VERTEX_ARRAY_TYPE, GL_FLOAT, GL_SHORT)},
    {ARRAY(BY_GET, GL_NORMAL_ARRAY_TYPE, GL_FLOAT, GL_BYTE)},
    {ARRAY(BY_GET, GL_FOG_COORD_ARRAY_TYPE, GL_FLOAT, GL_DOUBLE)},
    {ARRAY(BY_GET, GL_COLOR_ARRAY_SIZE, 4, 3)},
    {ARRAY(BY_GET, GL_COLOR_ARRAY_TYPE, GL_FLOAT, GL_UNSIGNED_BYTE)},
    {ARRAY(BY_GET, GL_SECONDARY_COLOR_ARRAY_SIZE, 3, 3)},
    {ARRAY(BY_GET, GL_SECONDARY_COLOR_ARRAY_TYPE, GL_FLOAT, GL_UNSIGNED_SHORT)},
    {ARRAY(BY_GET, GL_INDEX_ARRAY_TYPE, GL_FLOAT, GL_INT)},
    {ARRAY(BY_GET, GL_TEXTURE_COORD_ARRAY_SIZE, 4, 1)},
    {ARRAY(BY_GET, GL_TEXTURE_COORD_ARRAY_TYPE, GL_FLOAT, GL_INT)},
    {ARRAY(BY_GET, GL_ARRAY_BUFFER_BINDING, 0, 3)},
    {ARRAY(BY_GET, GL_ELEMENT_ARRAY_BUFFER_BINDING, 0, 4)},
    {BUFFER(GL_BUFFER_SIZE, 0, 24)},
    {BUFFER(GL_BUFFER_USAGE, GL_STATIC_DRAW, GL_STREAM_READ)},
    {BUFFER(GL_BUFFER_ACCESS, GL_READ_WRITE, GL_READ_ONLY)},
    {BUFFER(GL_BUFFER_MAPPED, 0, 1)},

    /* Table 6.9 */
    {GET(GL_MODELVIEW_MATRIX, 0, IDENTITY, MOVED)},
    {GET(GL_PROJECTION_MATRIX, 0, IDENTITY, MOVED)},
    {GET(GL_TEXTURE_MATRIX, 0, IDENTITY, MOVED)},
    {GET(GL_TRANSPOSE_MODELVIEW_MATRIX, 0, IDENTITY, MOVED_TRANSPOSED)},
    {GET(GL_TRANSPOSE_PROJECTION_MATRIX, 0, IDENTITY, MOVED_TRANSPOSED)},
    {GET(GL_TRANSPOSE_TEXTURE_MATRIX, 0, IDENTITY, MOVED_TRANSPOSED)},
    {GET(GL_VIEWPORT, GL_VIEWPORT_BIT, (0, 0, TEST_SIZE, TEST_SIZE), (-1, 2, 3, 4))},
    {UNIT(GL_DEPTH_RANGE, GL_VIEWPORT_BIT, (0, 1), (0.75, 0.25))},
    {GET(GL_MODELVIEW_STACK_DEPTH, 0, (1), (2))},
    {GET(GL_PROJECTION_STACK_DEPTH, 0, (1), (2))},
    {GET(GL_TEXTURE_STACK_DEPTH, 0, (1), (2))},
    {GET(GL_MATRIX_MODE, GL_TRANSFORM_BIT, (GL_MODELVIEW), (GL_TEXTURE))},
    {OFF(GL_NORMALIZE, GL_TRANSFORM_BIT)},
    {OFF(GL_RESCALE_NORMAL, GL_TRANSFORM_BIT)},
    {OF(BY_GET_CLIP_PLANE, 0, GL_CLIP_PLANE5, GL_TRANSFORM_BIT, (0, 0, 0, 0), (1, 2, 3, 4))},
    {OFF(GL_CLIP_PLANE0, GL_TRANSFORM_BIT)},
    {OFF(GL_CLIP_PLANE5, GL_TRANSFORM_BIT)},

    /* Table 6.10 */
    {UNIT(GL_FOG_COLOR, GL_FOG_BIT, (0, 0, 0, 0), TINT)},
    {GET(GL_FOG_INDEX, GL_FOG_BIT, (0), (2))},
    {GET(GL_FOG_DENSITY, GL_FOG_BIT, (1), (3))},
    {GET(GL_FOG_START, GL_FOG_BIT, (0), (-4.75))},
    {GET(GL_FOG_END, GL_FOG_BIT, (1), (5.25))},
    {GET(GL_FOG_MODE, GL_FOG_BIT, (GL_EXP), (GL_LINEAR))},
    {OFF(GL_FOG, GL_FOG_BIT)},
    {GET(GL_FOG_COORD_SRC, GL_FOG_BIT, (GL_FRAGMENT_DEPTH), (GL_FOG_COORD))},
    {OFF(GL_COLOR_SUM, GL_FOG_BIT)},
    {GET(GL_SHADE_MODEL, GL_LIGHTING_BIT, (GL_SMOOTH), (GL_FLAT))},

    /* Tables 6.11 and 6.12 */
    {OFF(GL_LIGHTING, GL_LIGHTING_BIT)},
    {OFF(GL_COLOR_MATERIAL, GL_LIGHTING_BIT)},
    {GET(GL_COLOR_MATERIAL_PARAMETER, GL_LIGHTING_BIT, (GL_AMBIENT_AND_DIFFUSE), (GL_EMISSION))},
    {GET(GL_COLOR_MATERIAL_FACE, GL_LIGHTING_BIT, (GL_FRONT_AND_BACK), (GL_BACK))},
    {MATERIAL(GL_AMBIENT, (0.2, 0.2, 0.2, 1), TINT), .normalized = true},
    {MATERIAL(GL_DIFFUSE, (0.8, 0.8, 0.8, 1), TINT), .normalized = true},
    {MATERIAL(GL_SPECULAR, (0, 0, 0, 1), TINT), .normalized = true},
    {MATERIAL(GL_EMISSION, (0, 0, 0, 1), TINT), .normalized = true},
    {MATERIAL(GL_SHININESS, (0), (20))},
    {MATERIAL(GL_COLOR_INDEXES, (0, 1, 1), (1, 2, 3))},
    {UNIT(GL_LIGHT_MODEL_AMBIENT, GL_LIGHTING_BIT, (0.2, 0.2, 0.2, 1), TINT)},
    {GET(GL_LIGHT_MODEL_LOCAL_VIEWER, GL_LIGHTING_BIT, (0), (1))},
    {GET(GL_LIGHT_MODEL_TWO_SIDE, GL_LIGHTING_BIT, (0), (1))},
    {GET(GL_LIGHT_MODEL_COLOR_CONTROL, GL_LIGHTING_BIT, (GL_SINGLE_COLOR),
         (GL_SEPARATE_SPECULAR_COLOR))},
    {LIGHT(GL_AMBIENT, (0, 0, 0, 1), TINT), .normalized = true},
    {LIGHT(GL_DIFFUSE, (0, 0, 0, 1), TINT), .normalized = true},
    {LIGHT(GL_SPECULAR, (0, 0, 0, 1), TINT), .normalized = true},
    {OF(BY_GET_LIGHT, GL_LIGHT0, GL_DIFFUSE, 0, (1, 1, 1, 1), (1, 1, 1, 1)), .normalized = true},
    {OF(BY_GET_LIGHT, GL_LIGHT0, GL_SPECULAR, 0, (1, 1, 1, 1), (1, 1, 1, 1)), .normalized = true},
    {LIGHT(GL_POSITION, (0, 0, 1, 0), (1, 2, 3, 4))},
    {LIGHT(GL_CONSTANT_ATTENUATION, (1), (2))},
    {LIGHT(GL_LINEAR_ATTENUATION, (0), (3))},
    {LIGHT(GL_QUADRATIC_ATTENUATION, (0), (4))},
    {LIGHT(GL_SPOT_DIRECTION, (0, 0, -1), (1, 2, 3))},
    {LIGHT(GL_SPOT_EXPONENT, (0), (5))},
    {LIGHT(GL_SPOT_CUTOFF, (180), (45))},
    {OFF(GL_LIGHT0, GL_LIGHTING_BIT)},
    {OFF(GL_LIGHT7, GL_LIGHTING_BIT)},

    /* Tables 6.13 and 6.14 */
    {GET(GL_POINT_SIZE, GL_POINT_BIT, (1), (2))},
    {OFF(GL_POINT_SMOOTH, GL_POINT_BIT)},
    {OFF(GL_POINT_SPRITE_ARB, GL_POINT_BIT)},
    {GET(GL_POINT_SIZE_MIN, GL_POINT_BIT, (0), (3))},
    {GET(GL_POINT_SIZE_MAX, GL_POINT_BIT, (255), (4))},
    {GET(GL_POINT_FADE_THRESHOLD_SIZE, GL_POINT_BIT, (1), (5))},
    {GET(GL_POINT_DISTANCE_ATTENUATION, GL_POINT_BIT, (1, 0, 0), (1, 2, 3))},
    {OF(BY_GET_TEX_ENV, GL_POINT_SPRITE_ARB, GL_COORD_REPLACE_ARB, GL_POINT_BIT, (0), (1))},
    {GET(GL_LINE_WIDTH, GL_LINE_BIT, (1), (6))},
    {OFF(GL_LINE_SMOOTH, GL_LINE_BIT)},
    {GET(GL_LINE_STIPPLE_PATTERN, GL_LINE_BIT, (0xffff), (0x1234))},
    {GET(GL_LINE_STIPPLE_REPEAT, GL_LINE_BIT, (1), (7))},
    {OFF(GL_LINE_STIPPLE, GL_LINE_BIT)},
    {OFF(GL_CULL_FACE, GL_POLYGON_BIT)},
    {GET(GL_CULL_FACE_MODE, GL_POLYGON_BIT, (GL_BACK), (GL_FRONT))},
    {GET(GL_FRONT_FACE, GL_POLYGON_BIT, (GL_CCW), (GL_CW))},
    {OFF(GL_POLYGON_SMOOTH, GL_POLYGON_BIT)},
    {GET(GL_POLYGON_MODE, GL_POLYGON_BIT, (GL_FILL, GL_FILL), (GL_POINT, GL_LINE))},
    {GET(GL_POLYGON_OFFSET_FACTOR, GL_POLYGON_BIT, (0), (8))},
    {GET(GL_POLYGON_OFFSET_UNITS, GL_POLYGON_BIT, (0), (9))},
    {OFF(GL_POLYGON_OFFSET_POINT, GL_POLYGON_BIT)},
    {OFF(GL_POLYGON_OFFSET_LINE, GL_POLYGON_BIT)},
    {OFF(GL_POLYGON_OFFSET_FILL, GL_POLYGON_BIT)},
    {OF(BY_GET_POLYGON_STIPPLE, 0, 0, GL_POLYGON_STIPPLE_BIT, (0xff), (0))},
    {OFF(GL_POLYGON_STIPPLE, GL_POLYGON_BIT)},
    {ON(GL_MULTISAMPLE, GL_MULTISAMPLE_BIT)},
    {OFF(GL_SAMPLE_ALPHA_TO_COVERAGE, GL_MULTISAMPLE_BIT)},
    {OFF(GL_SAMPLE_ALPHA_TO_ONE, GL_MULTISAMPLE_BIT)},
    {OFF(GL_SAMPLE_COVERAGE, GL_MULTISAMPLE_BIT)},
    {GET(GL_SAMPLE_COVERAGE_VALUE, GL_MULTISAMPLE_BIT, (1), (0.25))},
    {GET(GL_SAMPLE_COVERAGE_INVERT, GL_MULTISAMPLE_BIT, (0), (1))},

    /* Tables 6.15 to 6.17 */
    {OFF(GL_TEXTURE_1D, GL_TEXTURE_BIT)},
    {OFF(GL_TEXTURE_2D, GL_TEXTURE_BIT)},
    {OFF(GL_TEXTURE_3D, GL_TEXTURE_BIT)},
    {OFF(GL_TEXTURE_CUBE_MAP, GL_TEXTURE_BIT)},
    {OFF(GL_TEXTURE_RECTANGLE_ARB, GL_TEXTURE_BIT)},
    {OFF(GL_SHARED_TEXTURE_PALETTE_EXT, GL_TEXTURE_BIT)},
    {GET(GL_TEXTURE_BINDING_1D, GL_TEXTURE_BIT, (0), (1))},
    {GET(GL_TEXTURE_BINDING_2D, GL_TEXTURE_BIT, (0), (2))},
    {GET(GL_TEXTURE_BINDING_3D, GL_TEXTURE_BIT, (0), (3))},
    {GET(GL_TEXTURE_BINDING_CUBE_MAP, GL_TEXTURE_BIT, (0), (4))},
    {GET(GL_TEXTURE_BINDING_RECTANGLE_ARB, GL_TEXTURE_BIT, (0), (5))},
    {OBJECT(GL_TEXTURE_BORDER_COLOR, (0, 0, 0, 0), TINT), .normalized = true},
    {OBJECT(GL_TEXTURE_MIN_FILTER, (GL_NEAREST_MIPMAP_LINEAR), (GL_LINEAR))},
    {OBJECT(GL_TEXTURE_MAG_FILTER, (GL_LINEAR), (GL_NEAREST))},
    {OBJECT(GL_TEXTURE_WRAP_S, (GL_REPEAT), (GL_CLAMP))},
    {OBJECT(GL_TEXTURE_WRAP_T, (GL_REPEAT), (GL_CLAMP_TO_EDGE))},
    {OBJECT(GL_TEXTURE_WRAP_R, (GL_REPEAT), (GL_MIRRORED_REPEAT))},
    {OBJECT(GL_TEXTURE_PRIORITY, (1), (0.25))},
    {OBJECT(GL_TEXTURE_RESIDENT, (1), (1))},
    {OBJECT(GL_TEXTURE_MIN_LOD, (-1000), (1))},
    {OBJECT(GL_TEXTURE_MAX_LOD, (1000), (2))},
    {OBJECT(GL_TEXTURE_BASE_LEVEL, (0), (3))},
    {OBJECT(GL_TEXTURE_MAX_LEVEL, (1000), (4))},
    {OBJECT(GL_TEXTURE_LOD_BIAS, (0), (5))},
    {OBJECT(GL_TEXTURE_MAX_ANISOTROPY_EXT, (1), (6))},
    {OBJECT(GL_DEPTH_TEXTURE_MODE, (GL_LUMINANCE), (GL_ALPHA))},
    {OBJECT(GL_TEXTURE_COMPARE_MODE, (GL_NONE), (GL_COMPARE_R_TO_TEXTURE))},
    {OBJECT(GL_TEXTURE_COMPARE_FUNC, (GL_LEQUAL), (GL_GEQUAL))},
    {OBJECT(GL_GENERATE_MIPMAP, (0), (1))},
    {IMAGE(GL_TEXTURE_WIDTH, 0, 6)},
    {IMAGE(GL_TEXTURE_HEIGHT, 0, 4)},
    {IMAGE(GL_TEXTURE_DEPTH, 0, 1)},
    {IMAGE(GL_TEXTURE_BORDER, 0, 1)},
    {IMAGE(GL_TEXTURE_INTERNAL_FORMAT, 1, GL_RGBA8)},
    {IMAGE(GL_TEXTURE_RED_SIZE, 0, 8)},
    {IMAGE(GL_TEXTURE_GREEN_SIZE, 0, 8)},
    {IMAGE(GL_TEXTURE_BLUE_SIZE, 0, 8)},
    {IMAGE(GL_TEXTURE_ALPHA_SIZE, 0, 8)},
    {IMAGE(GL_TEXTURE_LUMINANCE_SIZE, 0, 0)},
    {IMAGE(GL_TEXTURE_INTENSITY_SIZE, 0, 0)},
    {IMAGE(GL_TEXTURE_DEPTH_SIZE, 0, 0)},
    {IMAGE(GL_TEXTURE_COMPRESSED, 0, 0)},

    /* Table 6.18 */
    {ENV(GL_TEXTURE_ENV_MODE, (GL_MODULATE), (GL_COMBINE))},
    {ENV(GL_TEXTURE_ENV_COLOR, (0, 0, 0, 0), TINT), .normalized = true},
    {OF(BY_GET_TEX_ENV, GL_TEXTURE_FILTER_CONTROL, GL_TEXTURE_LOD_BIAS, GL_TEXTURE_BIT, (0), (2))},
    {OFF(GL_TEXTURE_GEN_S, GL_TEXTURE_BIT)},
    {OFF(GL_TEXTURE_GEN_T, GL_TEXTURE_BIT)},
    {OFF(GL_TEXTURE_GEN_R, GL_TEXTURE_BIT)},
    {OFF(GL_TEXTURE_GEN_Q, GL_TEXTURE_BIT)},
    {OF(BY_GET_TEX_GEN, GL_S, GL_EYE_PLANE, GL_TEXTURE_BIT, (1, 0, 0, 0), (1, 2, 3, 4))},
    {OF(BY_GET_TEX_GEN, GL_T, GL_OBJECT_PLANE, GL_TEXTURE_BIT, (0, 1, 0, 0), (1, 2, 3, 4))},
    {OF(BY_GET_TEX_GEN, GL_R, GL_OBJECT_PLANE, GL_TEXTURE_BIT, (0, 0, 0, 0), (0, 0, 0, 0))},
    {OF(BY_GET_TEX_GEN, GL_R, GL_TEXTURE_GEN_MODE, GL_TEXTURE_BIT, (GL_EYE_LINEAR),
        (GL_NORMAL_MAP))},
    {ENV(GL_COMBINE_RGB, (GL_MODULATE), (GL_DOT3_RGB))},
    {ENV(GL_COMBINE_ALPHA, (GL_MODULATE), (GL_SUBTRACT))},
    {ENV(GL_SRC0_RGB, (GL_TEXTURE), (GL_TEXTURE1))},
    {ENV(GL_SRC1_RGB, (GL_PREVIOUS), (GL_TEXTURE2))},
    {ENV(GL_SRC2_RGB, (GL_CONSTANT), (GL_TEXTURE3))},
    {ENV(GL_SRC0_ALPHA, (GL_TEXTURE), (GL_TEXTURE4))},
    {ENV(GL_SRC1_ALPHA, (GL_PREVIOUS), (GL_TEXTURE5))},
    {ENV(GL_SRC2_ALPHA, (GL_CONSTANT), (GL_PRIMARY_COLOR))},
    {ENV(GL_OPERAND0_RGB, (GL_SRC_COLOR), (GL_SRC_ALPHA))},
    {ENV(GL_OPERAND1_RGB, (GL_SRC_COLOR), (GL_ONE_MINUS_SRC_COLOR))},
    {ENV(GL_OPERAND2_RGB, (GL_SRC_ALPHA), (GL_SRC_COLOR))},
    {ENV(GL_OPERAND0_ALPHA, (GL_SRC_ALPHA), (GL_ONE_MINUS_SRC_ALPHA))},
    {ENV(GL_OPERAND1_ALPHA, (GL_SRC_ALPHA), (GL_ONE_MINUS_SRC_ALPHA))},
    {ENV(GL_OPERAND2_ALPHA, (GL_SRC_ALPHA), (GL_ONE_MINUS_SRC_ALPHA))},
    {ENV(GL_RGB_SCALE, (1), (2))},
    {ENV(GL_ALPHA_SCALE, (1), (4))},

    /* Tables 6.19 and 6.20 */
    {OFF(GL_SCISSOR_TEST, GL_SCISSOR_BIT)},
    {GET(GL_SCISSOR_BOX, GL_SCISSOR_BIT, (0, 0, TEST_SIZE, TEST_SIZE), (5, -6, 7, 8))},
    {OFF(GL_ALPHA_TEST, GL_COLOR_BUFFER_BIT)},
    {GET(GL_ALPHA_TEST_FUNC, GL_COLOR_BUFFER_BIT, (GL_ALWAYS), (GL_LESS))},
    {UNIT(GL_ALPHA_TEST_REF, GL_COLOR_BUFFER_BIT, (0), (0.25))},
    {OFF(GL_STENCIL_TEST, GL_STENCIL_BUFFER_BIT)},
    {OFF(GL_STENCIL_TEST_TWO_SIDE_EXT, GL_STENCIL_BUFFER_BIT)},
    {GET(GL_STENCIL_FUNC, GL_STENCIL_BUFFER_BIT, (GL_ALWAYS), (GL_EQUAL))},
    {GET(GL_STENCIL_VALUE_MASK, GL_STENCIL_BUFFER_BIT, ALL_ONES, (3))},
    {GET(GL_STENCIL_REF, GL_STENCIL_BUFFER_BIT, (0), (2))},
    {GET(GL_STENCIL_FAIL, GL_STENCIL_BUFFER_BIT, (GL_KEEP), (GL_INCR))},
    {GET(GL_STENCIL_PASS_DEPTH_FAIL, GL_STENCIL_BUFFER_BIT, (GL_KEEP), (GL_DECR_WRAP))},
    {GET(GL_STENCIL_PASS_DEPTH_PASS, GL_STENCIL_BUFFER_BIT, (GL_KEEP), (GL_INVERT))},
    {OFF(GL_DEPTH_TEST, GL_DEPTH_BUFFER_BIT)},
    {GET(GL_DEPTH_FUNC, GL_DEPTH_BUFFER_BIT, (GL_LESS), (GL_GREATER))},
    {OFF(GL_BLEND, GL_COLOR_BUFFER_BIT)},
    {GET(GL_BLEND_SRC, GL_COLOR_BUFFER_BIT, (GL_ONE), (GL_SRC_ALPHA_SATURATE))},
    {GET(GL_BLEND_DST, GL_COLOR_BUFFER_BIT, (GL_ZERO), (GL_DST_COLOR))},
    {GET(GL_BLEND_SRC_RGB, GL_COLOR_BUFFER_BIT, (GL_ONE), (GL_SRC_ALPHA_SATURATE))},
    {GET(GL_BLEND_DST_RGB, GL_COLOR_BUFFER_BIT, (GL_ZERO), (GL_DST_COLOR))},
    {GET(GL_BLEND_SRC_ALPHA, GL_COLOR_BUFFER_BIT, (GL_ONE), (GL_CONSTANT_ALPHA))},
    {GET(GL_BLEND_DST_ALPHA, GL_COLOR_BUFFER_BIT, (GL_ZERO), (GL_SRC_ALPHA))},
    {GET(GL_BLEND_EQUATION, GL_COLOR_BUFFER_BIT, (GL_FUNC_ADD), (GL_MIN))},
    {GET(GL_BLEND_EQUATION_ALPHA_EXT, GL_COLOR_BUFFER_BIT, (GL_FUNC_ADD), (GL_FUNC_SUBTRACT))},
    {UNIT(GL_BLEND_COLOR, GL_COLOR_BUFFER_BIT, (0, 0, 0, 0), TINT)},
    {ON(GL_DITHER, GL_COLOR_BUFFER_BIT)},
    {OFF(GL_INDEX_LOGIC_OP, GL_COLOR_BUFFER_BIT)},
    {OFF(GL_COLOR_LOGIC_OP, GL_COLOR_BUFFER_BIT)},
    {GET(GL_LOGIC_OP_MODE, GL_COLOR_BUFFER_BIT, (GL_COPY), (GL_XOR))},
    {GET(GL_DRAW_BUFFER, GL_COLOR_BUFFER_BIT, (GL_FRONT), (GL_NONE))},
    {GET(GL_INDEX_WRITEMASK, GL_COLOR_BUFFER_BIT, ALL_ONES, (5))},
    {GET(GL_COLOR_WRITEMASK, GL_COLOR_BUFFER_BIT, (1, 1, 1, 1), (0, 1, 0, 1))},
    {GET(GL_DEPTH_WRITEMASK, GL_DEPTH_BUFFER_BIT, (1), (0))},
    {GET(GL_STENCIL_WRITEMASK, GL_STENCIL_BUFFER_BIT, ALL_ONES, (6))},
    {UNIT(GL_COLOR_CLEAR_VALUE, GL_COLOR_BUFFER_BIT, (0, 0, 0, 0), TINT)},
    {GET(GL_INDEX_CLEAR_VALUE, GL_COLOR_BUFFER_BIT, (0), (7))},
    {UNIT(GL_DEPTH_CLEAR_VALUE, GL_DEPTH_BUFFER_BIT, (1), (0.25))},
    {GET(GL_STENCIL_CLEAR_VALUE, GL_STENCIL_BUFFER_BIT, (0), (8))},
    {UNIT(GL_ACCUM_CLEAR_VALUE, GL_ACCUM_BUFFER_BIT, (0, 0, 0, 0), (-1, -0.5, 0.5, 1))},

/* Tables 6.21 to 6.25, without the imaging subset */
#define STORE_ROWS(way)                                                                            \
    {STORE(way##_SWAP_BYTES, 0, 1)}, {STORE(way##_LSB_FIRST, 0, 1)},                               \
        {STORE(way##_IMAGE_HEIGHT, 0, 2)}, {STORE(way##_SKIP_IMAGES, 0, 3)},                       \
        {STORE(way##_ROW_LENGTH, 0, 4)}, {STORE(way##_SKIP_ROWS, 0, 5)},                           \
        {STORE(way##_SKIP_PIXELS, 0, 6)},                                                          \
    {                                                                                              \
        STORE(way##_ALIGNMENT, 4, 8)                                                               \
    }
    STORE_ROWS(GL_UNPACK),
    STORE_ROWS(GL_PACK),
    {STORE(GL_PIXEL_UNPACK_BUFFER_BINDING_ARB, 0, 5)},
    {STORE(GL_PIXEL_PACK_BUFFER_BINDING_ARB, 0, 6)},
    {TRANSFER(GL_MAP_COLOR, 0, 1)},
    {TRANSFER(GL_MAP_STENCIL, 0, 1)},
    {TRANSFER(GL_INDEX_SHIFT, 0, -2)},
    {TRANSFER(GL_INDEX_OFFSET, 0, 3)},
    {TRANSFER(GL_RED_SCALE, 1, 4)},
    {TRANSFER(GL_GREEN_SCALE, 1, 5)},
    {TRANSFER(GL_BLUE_SCALE, 1, 6)},
    {TRANSFER(GL_ALPHA_SCALE, 1, 7)},
    {TRANSFER(GL_DEPTH_SCALE, 1, 8)},
    {TRANSFER(GL_RED_BIAS, 0, 9)},
    {TRANSFER(GL_GREEN_BIAS, 0, 10)},
    {TRANSFER(GL_BLUE_BIAS, 0, 11)},
    {TRANSFER(GL_ALPHA_BIAS, 0, 12)},
    {TRANSFER(GL_DEPTH_BIAS, 0, 13)},
    {GET(GL_ZOOM_X, GL_PIXEL_MODE_BIT, (1), (-2))},
    {GET(GL_ZOOM_Y, GL_PIXEL_MODE_BIT, (1), (3))},
    {GET(GL_READ_BUFFER, GL_PIXEL_MODE_BIT, (GL_FRONT), (GL_FRONT_LEFT))},
#define PIXEL_MAP_ROWS(map)                                                                        \
    {OF(BY_GET_PIXEL_MAP, 0, map, 0, (0), (1))},                                                   \
    {                                                                                              \
        GET(map##_SIZE, 0, (1), (2))                                                               \
    }
    PIXEL_MAP_ROWS(GL_PIXEL_MAP_I_TO_I),
    PIXEL_MAP_ROWS(GL_PIXEL_MAP_S_TO_S),
    PIXEL_MAP_ROWS(GL_PIXEL_MAP_I_TO_R),
    PIXEL_MAP_ROWS(GL_PIXEL_MAP_I_TO_G),
    PIXEL_MAP_ROWS(GL_PIXEL_MAP_I_TO_B),
    PIXEL_MAP_ROWS(GL_PIXEL_MAP_I_TO_A),
    PIXEL_MAP_ROWS(GL_PIXEL_MAP_R_TO_R),
    PIXEL_MAP_ROWS(GL_PIXEL_MAP_G_TO_G),
    PIXEL_MAP_ROWS(GL_PIXEL_MAP_B_TO_B),
    PIXEL_MAP_ROWS(GL_PIXEL_MAP_A_TO_A),

/* Table 6.26 */
#define MAP_ROWS(kind, initial, changed)                                                           \
    {OF(BY_GET_MAP, GL_MAP1_##kind, GL_ORDER, 0, (1), (2))},                                       \
        {OF(BY_GET_MAP, GL_MAP2_##kind, GL_ORDER, 0, (1, 1), (1, 2))},                             \
        {OF(BY_GET_MAP, GL_MAP1_##kind, GL_COEFF, 0, initial, changed)},                           \
        {OF(BY_GET_MAP, GL_MAP2_##kind, GL_COEFF, 0, initial, changed)},                           \
        {OF(BY_GET_MAP, GL_MAP1_##kind, GL_DOMAIN, 0, (0, 1), (2, 3))},                            \
        {OF(BY_GET_MAP, GL_MAP2_##kind, GL_DOMAIN, 0, (0, 1, 0, 1), (2, 3, 4, 5))},                \
        {OFF(GL_MAP1_##kind, GL_EVAL_BIT)},                                                        \
    {                                                                                              \
        OFF(GL_MAP2_##kind, GL_EVAL_BIT)                                                           \
    }
    MAP_ROWS(COLOR_4, (1, 1, 1, 1), (1, 2, 3, 4)),
    MAP_ROWS(INDEX, (1), (1)),
    MAP_ROWS(NORMAL, (0, 0, 1), (1, 2, 3)),
    MAP_ROWS(TEXTURE_COORD_1, (0), (1)),
    MAP_ROWS(TEXTURE_COORD_2, (0, 0), (1, 2)),
    MAP_ROWS(TEXTURE_COORD_3, (0, 0, 0), (1, 2, 3)),
    MAP_ROWS(TEXTURE_COORD_4, (0, 0, 0, 1), (1, 2, 3, 4)),
    MAP_ROWS(VERTEX_3, (0, 0, 0), (1, 2, 3)),
    MAP_ROWS(VERTEX_4, (0, 0, 0, 1), (1, 2, 3, 4)),
    {GET(GL_MAP1_GRID_DOMAIN, GL_EVAL_BIT, (0, 1), (2, 3))},
    {GET(GL_MAP2_GRID_DOMAIN, GL_EVAL_BIT, (0, 1, 0, 1), (2, 3, 4, 5))},
    {GET(GL_MAP1_GRID_SEGMENTS, GL_EVAL_BIT, (1), (6))},
    {GET(GL_MAP2_GRID_SEGMENTS, GL_EVAL_BIT, (1, 1), (7, 8))},
    {OFF(GL_AUTO_NORMAL, GL_EVAL_BIT)},

    /* Table 6.27 */
    {HINT(GL_PERSPECTIVE_CORRECTION_HINT)},
    {HINT(GL_POINT_SMOOTH_HINT)},
    {HINT(GL_LINE_SMOOTH_HINT)},
    {HINT(GL_POLYGON_SMOOTH_HINT)},
    {HINT(GL_FOG_HINT)},
    {HINT(GL_GENERATE_MIPMAP_HINT)},
    {HINT(GL_TEXTURE_COMPRESSION_HINT)},

    /* Table 6.32 */
    {GET(GL_LIST_BASE, GL_LIST_BIT, (0), (9))},
    {GET(GL_LIST_INDEX, 0, (0), (0))},
    {GET(GL_LIST_MODE, 0, (0), (0))},
    {GET(GL_ATTRIB_STACK_DEPTH, 0, (0), (0))},
    {GET(GL_CLIENT_ATTRIB_STACK_DEPTH, 0, (0), (0))},
    {GET(GL_NAME_STACK_DEPTH, 0, (0), (1))},
    {GET(GL_RENDER_MODE, 0, (GL_RENDER), (GL_SELECT))},
    {GET(GL_SELECTION_BUFFER_SIZE, 0, (0), (10))},
    {GET(GL_FEEDBACK_BUFFER_SIZE, 0, (0), (11))},
    {GET(GL_FEEDBACK_BUFFER_TYPE, 0, (GL_2D), (GL_3D))},
    {OF(BY_GET_QUERY, GL_SAMPLES_PASSED, GL_CURRENT_QUERY, 0, (0), (12))},
    {GET(GL_RENDERBUFFER_BINDING_EXT, 0, (0), (13))},
    {GET(GL_DRAW_FRAMEBUFFER_BINDING_EXT, 0, (0), (0))},
    {GET(GL_READ_FRAMEBUFFER_BINDING_EXT, 0, (0), (0))},
};

const size_t specified_row_count = COUNT_OF(specified_rows);
