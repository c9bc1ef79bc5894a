/* Holds each row of the state tables to its default, its queries and its attribute groups. */
#include "state_rows.h"

#include <math.h>

typedef struct {
    GLfloat floats[32];
    GLint integers[32];
    bool has_integers;
} Answer;

static void ask_from_memory(const SpecifiedRow *row, Answer *answer)
{
    GLubyte stipple[128];

    glPushClientAttrib(GL_CLIENT_PIXEL_STORE_BIT);
    glBindBuffer(GL_PIXEL_PACK_BUFFER_ARB, 0);
    for (GLenum name = GL_PACK_ROW_LENGTH; name <= GL_PACK_SKIP_PIXELS; name++)
        glPixelStorei(name, 0);
    glPixelStorei(GL_PACK_ALIGNMENT, 1);

    if (row->getter == BY_GET_PIXEL_MAP) {
        glGetPixelMapfv(row->name, answer->floats);
    } else {
        glGetPolygonStipple(stipple);
        answer->floats[0] = stipple[127];
    }
    glPopClientAttrib();
}

static void ask_buffer(const SpecifiedRow *row, Answer *answer)
{
    glPushClientAttrib(GL_CLIENT_VERTEX_ARRAY_BIT);
    glBindBuffer(GL_ARRAY_BUFFER, 3);
    glGetBufferParameteriv(GL_ARRAY_BUFFER, row->name, answer->integers);
    answer->floats[0] = (GLfloat)answer->integers[0];
    glPopClientAttrib();
}

#define ASK_BOTH(getter, ...)                                                                      \
    (getter##fv(__VA_ARGS__, answer->floats), getter##iv(__VA_ARGS__, answer->integers))

static void ask(const SpecifiedRow *row, Answer *answer)
{
    GLdouble plane[4];
    void *pointer;

    answer->has_integers = true;
    switch (row->getter) {
    case BY_GET:
    case BY_IS_ENABLED:
        glGetFloatv(row->name, answer->floats);
        glGetIntegerv(row->name, answer->integers);
        break;
    case BY_GET_POINTER:
        glGetPointerv(row->name, &pointer);
        *answer = (Answer){.floats = {(GLfloat)(uintptr_t)pointer}};
        break;
    case BY_GET_LIGHT:
        ASK_BOTH(glGetLight, row->target, row->name);
        break;
    case BY_GET_MATERIAL:
        ASK_BOTH(glGetMaterial, row->target, row->name);
        break;
    case BY_GET_CLIP_PLANE:
        glGetClipPlane(row->name, plane);
        *answer = (Answer){.floats = {plane[0], plane[1], plane[2], plane[3]}};
        break;
    case BY_GET_TEX_GEN:
        ASK_BOTH(glGetTexGen, row->target, row->name);
        break;
    case BY_GET_TEX_ENV:
        ASK_BOTH(glGetTexEnv, row->target, row->name);
        break;
    case BY_GET_TEX_PARAMETER:
        ASK_BOTH(glGetTexParameter, row->target, row->name);
        break;
    case BY_GET_TEX_LEVEL_PARAMETER:
        ASK_BOTH(glGetTexLevelParameter, row->target, 0, row->name);
        break;
    case BY_GET_BUFFER_PARAMETER:
        ask_buffer(row, answer);
        break;
    case BY_GET_QUERY:
        glGetQueryiv(row->target, row->name, answer->integers);
        answer->floats[0] = (GLfloat)answer->integers[0];
        break;
    case BY_GET_MAP:
        ASK_BOTH(glGetMap, row->target, row->name);
        break;
    default:
        ask_from_memory(row, answer);
        answer->has_integers = false;
    }
}

/* GL 1.5, 6.1.2. */
static void expect_integer(const SpecifiedRow *row, GLint actual, double value)
{
    if (row->normalized)
        EXPECT_NEAR(actual, (value * 4294967295.0 - 1) / 2, value == (float)value ? 0.5 : 64);
    else
        EXPECT_EQ((GLuint)actual, (GLuint)llround(value));
}

static void expect_booleans_and_doubles(const SpecifiedRow *row, const double *expected)
{
    const GLboolean unwritten = 0x55;
    GLboolean booleans[17];
    GLdouble doubles[16];

    booleans[row->count] = unwritten;
    glGetBooleanv(row->name, booleans);
    glGetDoublev(row->name, doubles);

    for (int i = 0; i < row->count; i++) {
        EXPECT_EQ(booleans[i], expected[i] != 0);
        EXPECT_NEAR(doubles[i], expected[i], 1e-7);
    }
    EXPECT_EQ(booleans[row->count], unwritten);
}

static void expect_row(const SpecifiedRow *row, const double *expected)
{
    Answer answer = {.has_integers = false};

    ask(row, &answer);
    for (int i = 0; i < row->count; i++) {
        EXPECT_NEAR(answer.floats[i], (float)expected[i], 1e-7);
        if (answer.has_integers)
            expect_integer(row, answer.integers[i], expected[i]);
    }

    if (row->getter == BY_GET || row->getter == BY_IS_ENABLED)
        expect_booleans_and_doubles(row, expected);
    if (row->getter == BY_IS_ENABLED)
        EXPECT_EQ(glIsEnabled(row->name), expected[0] != 0);
    EXPECT_NO_ERROR();
}

static void reset_selectors(void)
{
    glActiveTexture(GL_TEXTURE0);
    glClientActiveTexture(GL_TEXTURE0);
    glActiveStencilFaceEXT(GL_FRONT);
}

/* The rows of these groups have their defaults, and all others have changed. */
static void expect_restored(GLbitfield groups, GLbitfield client_groups)
{
    EXPECT_NO_ERROR();

    for (size_t i = 0; i < specified_row_count; i++) {
        const SpecifiedRow *row = &specified_rows[i];
        bool restored = row->groups & groups || row->client_groups & client_groups;

        if (i == SELECTOR_ROWS)
            reset_selectors();
        test_case("%s, groups 0x%x and 0x%x", row->title, groups, client_groups);
        expect_row(row, restored ? row->initial : row->changed);
    }
}

TEST(all_state_has_its_specified_default)
{
    for (size_t i = 0; i < specified_row_count; i++) {
        test_case("%s", specified_rows[i].title);
        expect_row(&specified_rows[i], specified_rows[i].initial);
    }
}

TEST(all_state_reads_back_as_it_was_set)
{
    change_all_state();
    expect_restored(0, 0);
}

static void push_change_and_pop(GLbitfield groups, GLbitfield client_groups)
{
    TestContext *context = test_context_create((TestOptions){0}, NULL);

    test_context_make_current(context);
    glPushAttrib(groups);
    glPushClientAttrib(client_groups);
    change_all_state();
    glPopClientAttrib();
    glPopAttrib();

    expect_restored(groups, client_groups);
    test_context_destroy(context);
}

TEST(each_attribute_group_restores_its_own_state_and_no_other)
{
    for (GLbitfield group = GL_CURRENT_BIT; group <= GL_SCISSOR_BIT; group <<= 1)
        push_change_and_pop(group, 0);

    push_change_and_pop(GL_MULTISAMPLE_BIT, 0);
    push_change_and_pop(0, GL_CLIENT_PIXEL_STORE_BIT);
    push_change_and_pop(0, GL_CLIENT_VERTEX_ARRAY_BIT);
    push_change_and_pop(GL_ALL_ATTRIB_BITS, GL_CLIENT_ALL_ATTRIB_BITS);
}

/* Tables 6.28 to 6.31: docs/conformance.md promises these, and the specification asks for less. */
TEST_WITH(the_limits_are_those_documented, .accumulation = true)
{
    static const struct {
        GLenum name;
        float at_least;
    } limits[] = {
        {GL_MAX_LIGHTS, 8},
        {GL_MAX_CLIP_PLANES, 6},
        {GL_MAX_MODELVIEW_STACK_DEPTH, 64},
        {GL_MAX_PROJECTION_STACK_DEPTH, 32},
        {GL_MAX_TEXTURE_STACK_DEPTH, 10},
        {GL_SUBPIXEL_BITS, 8},
        {GL_MAX_3D_TEXTURE_SIZE, 512},
        {GL_MAX_TEXTURE_SIZE, 8192},
        {GL_MAX_TEXTURE_LOD_BIAS, 16},
        {GL_MAX_CUBE_MAP_TEXTURE_SIZE, 8192},
        {GL_MAX_RECTANGLE_TEXTURE_SIZE_ARB, 8192},
        {GL_MAX_RENDERBUFFER_SIZE_EXT, 8192},
        {GL_MAX_COLOR_ATTACHMENTS_EXT, 4},
        {GL_MAX_TEXTURE_MAX_ANISOTROPY_EXT, 16},
        {GL_MAX_PIXEL_MAP_TABLE, 256},
        {GL_MAX_NAME_STACK_DEPTH, 64},
        {GL_MAX_LIST_NESTING, 64},
        {GL_MAX_EVAL_ORDER, 8},
        {GL_MAX_ATTRIB_STACK_DEPTH, 32},
        {GL_MAX_CLIENT_ATTRIB_STACK_DEPTH, 32},
        {GL_MAX_ELEMENTS_INDICES, 1},
        {GL_MAX_ELEMENTS_VERTICES, 1},
        {GL_MAX_TEXTURE_UNITS, 8},
        {GL_NUM_COMPRESSED_TEXTURE_FORMATS, 3},
        {GL_RGBA_MODE, 1},
        {GL_RED_BITS, 8},
        {GL_GREEN_BITS, 8},
        {GL_BLUE_BITS, 8},
        {GL_ALPHA_BITS, 8},
        {GL_DEPTH_BITS, 24},
        {GL_STENCIL_BITS, 8},
        {GL_ACCUM_RED_BITS, 16},
        {GL_ACCUM_GREEN_BITS, 16},
        {GL_ACCUM_BLUE_BITS, 16},
        {GL_ACCUM_ALPHA_BITS, 16},
    };
    static const GLenum zeros[] = {GL_AUX_BUFFERS,    GL_INDEX_MODE, GL_DOUBLEBUFFER, GL_STEREO,
                                   GL_SAMPLE_BUFFERS, GL_SAMPLES,    GL_INDEX_BITS};

    for (size_t i = 0; i < COUNT_OF(limits); i++)
        EXPECT_THAT(get_float(limits[i].name) >= limits[i].at_least, "0x%04x", limits[i].name);
    for (size_t i = 0; i < COUNT_OF(zeros); i++)
        EXPECT_INTEGERS(zeros[i], 0);

    EXPECT_INTEGERS(GL_MAX_VIEWPORT_DIMS, 8192, 8192);
    EXPECT_FLOATS(GL_ALIASED_POINT_SIZE_RANGE, 1, 255);
    EXPECT_FLOATS(GL_SMOOTH_POINT_SIZE_RANGE, 1, 255);
    EXPECT_FLOATS(GL_ALIASED_LINE_WIDTH_RANGE, 1, 255);
    EXPECT_FLOATS(GL_SMOOTH_LINE_WIDTH_RANGE, 1, 255);
    EXPECT_FLOATS(GL_SMOOTH_POINT_SIZE_GRANULARITY, 1.0 / 256);
    EXPECT_FLOATS(GL_SMOOTH_LINE_WIDTH_GRANULARITY, 1.0 / 256);
}
