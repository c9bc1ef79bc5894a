/* Running a list equals making its calls. Each script of random calls is played in three contexts:
 * directly, while it is compiled, and from lists. */
#include "random_calls.h"

#include <string.h>

enum { PARTS = 40, FIRST_PART_LIST = 1 << 29, ARRAY_LENGTH = 16, MAX_FEEDBACK = 1 << 18 };

typedef enum { DIRECTLY, WHILE_COMPILING, FROM_LISTS } Way;

typedef struct {
    uint32_t seed;
    void (*part)(void); /* makes the calls of one list */
    bool feedback;
} Script;

typedef struct {
    GLenum errors[PARTS];
    uint64_t states[PARTS];
    uint64_t drawn;
} Outcome;

static uint64_t mix(uint64_t hash, const void *data, size_t size)
{
    for (size_t i = 0; i < size; i++)
        hash = (hash ^ ((const uint8_t *)data)[i]) * 0x100000001b3;
    return hash;
}

/* Runs a query into `values`, and adds them to `hash`. */
#define MIX_QUERY(query)                                                                           \
    do {                                                                                           \
        memset(values, 0, COMPARED_VALUES * sizeof *values);                                       \
        query;                                                                                     \
        hash = mix(hash, values, COMPARED_VALUES * sizeof *values);                                \
    } while (0)

enum { COMPARED_VALUES = 16 };
static float values[1 << 14];

static uint64_t hash_current_values(void)
{
    static const GLenum names[] = {GL_CURRENT_COLOR,     GL_CURRENT_NORMAL,
                                   GL_EDGE_FLAG,         GL_CURRENT_TEXTURE_COORDS,
                                   GL_CURRENT_INDEX,     GL_CURRENT_SECONDARY_COLOR,
                                   GL_CURRENT_FOG_COORD, GL_SHADE_MODEL};
    uint64_t hash = 0;

    for (size_t i = 0; i < COUNT_OF(names); i++)
        MIX_QUERY(glGetFloatv(names[i], values));
    MIX_QUERY(glGetMaterialfv(GL_FRONT, GL_DIFFUSE, values));
    return hash;
}

static uint64_t hash_all_state(void)
{
    uint64_t hash = picture_hash();

    for (int i = 0; i < all_enum_count; i++) {
        const GLenum name = all_enums[i];

        /* The wording of an error may differ. */
        if (name == GL_DEBUG_NEXT_LOGGED_MESSAGE_LENGTH)
            continue;

        MIX_QUERY(glGetFloatv(name, values));
        MIX_QUERY(glGetLightfv(GL_LIGHT1, name, values));
        MIX_QUERY(glGetMaterialfv(GL_BACK, name, values));
        MIX_QUERY(glGetTexEnvfv(GL_TEXTURE_ENV, name, values));
        MIX_QUERY(glGetTexGenfv(GL_S, name, values));
        MIX_QUERY(glGetTexParameterfv(GL_TEXTURE_2D, name, values));
        MIX_QUERY(glGetTexLevelParameterfv(GL_TEXTURE_2D, 0, name, values));
        MIX_QUERY(glGetTexImage(name, 0, GL_RGBA, GL_UNSIGNED_BYTE, values));
        MIX_QUERY(glGetColorTableEXT(name, GL_RGBA, GL_UNSIGNED_BYTE, values));
        MIX_QUERY(glGetMapfv(name, GL_COEFF, values));
        MIX_QUERY(glGetPixelMapfv(name, values));
    }
    MIX_QUERY(glGetPolygonStipple((GLubyte *)values));
    glGetError();
    return hash;
}

static void prepare(const Script *script)
{
    static float arrays[ARRAY_LENGTH][12];

    test_random_seed(script->seed);
    for (int i = 0; i < ARRAY_LENGTH * 12; i++)
        arrays[i / 12][i % 12] = test_random_float(-1, 1);
    glInterleavedArrays(script->seed % 4 < 2 ? GL_T2F_C4F_N3F_V3F : GL_V3F, sizeof arrays[0],
                        arrays);

    glEnable(GL_LIGHT0);
    if (script->seed % 3 == 0)
        glEnable(GL_LIGHTING);
    for (GLuint name = 1; name <= 2; name++) {
        glNewList(name, GL_COMPILE);
        glColor3f(0, 0.5f, 1);
        if (name == 2)
            glBegin(GL_LINE_LOOP);
        glVertex2f(0.25f, 0.5f);
        glShadeModel(GL_FLAT);
        glEndList();
    }
}

static Outcome play(const Script *script, Way way)
{
    static float feedback[MAX_FEEDBACK];
    TestContext *context = test_context_create((TestOptions){.accumulation = true}, NULL);
    Outcome outcome = {0};

    test_context_make_current(context);
    prepare(script);
    for (GLuint part = 0; part < PARTS && way == FROM_LISTS; part++) {
        glNewList(FIRST_PART_LIST + part, GL_COMPILE);
        script->part();
        glEndList();
        EXPECT_NO_ERROR();
    }

    glFeedbackBuffer(MAX_FEEDBACK, GL_4D_COLOR_TEXTURE, feedback);
    glRenderMode(script->feedback ? GL_FEEDBACK : GL_RENDER);
    if (way == WHILE_COMPILING)
        glNewList(FIRST_PART_LIST, GL_COMPILE_AND_EXECUTE);

    /* A part may end between Begin and End, where these queries fail alike in every way. */
    for (GLuint part = 0; part < PARTS; part++) {
        if (way == FROM_LISTS)
            glCallList(FIRST_PART_LIST + part);
        else
            script->part();
        outcome.errors[part] = glGetError();
        outcome.states[part] = hash_current_values();
    }

    glEnd();
    if (way == WHILE_COMPILING)
        glEndList();
    const GLint count = glRenderMode(GL_RENDER);
    EXPECT(count >= 0);
    glFinish();
    outcome.drawn = mix(hash_all_state(), feedback, count > 0 ? count * sizeof(float) : 0);
    outcome.drawn = mix(outcome.drawn, test_context_pixels(context), 4 * TEST_SIZE * TEST_SIZE);

    test_context_make_current(test_context());
    test_context_destroy(context);
    return outcome;
}

static void expect_every_way_alike(void (*part)(void), uint32_t scripts)
{
    for (uint32_t seed = 1; seed <= scripts; seed++) {
        const Script script = {seed, part, .feedback = seed % 2};
        const Outcome direct = play(&script, DIRECTLY);

        for (Way way = WHILE_COMPILING; way <= FROM_LISTS; way++) {
            test_case("seed %u, %s", seed, way == FROM_LISTS ? "from lists" : "while compiling");
            const Outcome other = play(&script, way);

            for (int i = 0; i < PARTS; i++) {
                if (!EXPECT_THAT(other.errors[i] == direct.errors[i] &&
                                     other.states[i] == direct.states[i],
                                 "the error or the current values differ after part %d", i))
                    break;
            }
            EXPECT(other.drawn == direct.drawn);
        }
    }
}

static void call_anything(void)
{
    for (int calls = test_random_int(1, 20); calls > 0; calls--) {
        const RandomCall *call = &random_calls[test_random_int(0, random_call_count - 1)];

        call->call();

        /* Or most of the calls that follow would be refused. */
        if (strcmp(call->name, "glBegin") == 0 || strstr(call->name, "glCallList"))
            glEnd();
    }
    glRectf(0, 0, test_random_float(-1, 1), 0.25f);
}

TEST(a_list_of_any_commands_equals_its_calls)
{
    expect_every_way_alike(call_anything, 60);
}

/* Few values, so that vertices and settings repeat. */
static float coarse(void)
{
    return (float)test_random_int(0, 2) * 0.4f;
}

static void set_attribute(void)
{
    const float a = coarse(), b = coarse();

    switch (test_random_int(0, 6)) {
    case 0:
        glColor3f(a, b, 1);
        break;
    case 1:
        glNormal3f(a, b, 0.5f);
        break;
    case 2:
        glTexCoord2f(a, b);
        break;
    case 3:
        glTexCoord4f(a, 0, b, 2);
        break;
    case 4:
        glEdgeFlag(a > 0);
        break;
    default:
        glMaterialfv(a > 0 ? GL_FRONT_AND_BACK : GL_FRONT, GL_DIFFUSE, (float[]){a, b, 0, 1});
    }
}

static void send_vertices(int count, int attribute_odds)
{
    for (int i = 0; i < count; i++) {
        if (test_random_int(1, attribute_odds) == 1)
            set_attribute();

        const float x = coarse();
        glVertex2f(x, coarse());
    }
}

static void change_setting(void)
{
    const bool first = test_random_int(0, 3) > 0;

    switch (test_random_int(0, 5)) {
    case 0:
        glShadeModel(first ? GL_FLAT : GL_SMOOTH);
        break;
    case 1:
        glFrontFace(first ? GL_CW : GL_CCW);
        break;
    case 2:
        (first ? glDisable : glEnable)(GL_CULL_FACE);
        break;
    case 3:
        (first ? glDisable : glEnable)(GL_COLOR_MATERIAL);
        break;
    case 4:
        glPolygonMode(first ? GL_BACK : GL_FRONT_AND_BACK, first ? GL_FILL : GL_LINE);
        break;
    default:
        first ? glPushAttrib(GL_CURRENT_BIT | GL_LIGHTING_BIT) : glPopAttrib();
    }
}

static void break_the_pattern(GLenum mode)
{
    switch (test_random_int(0, 3)) {
    case 0:
        glBegin(mode);
        send_vertices(test_random_int(0, 3), 2);
        break;
    case 1:
        send_vertices(test_random_int(0, 3), 2);
        glEnd();
        break;
    case 2:
        glArrayElement(test_random_int(0, ARRAY_LENGTH - 1));
        break;
    default:
        glCallList((GLuint)test_random_int(1, 2));
    }
}

static void draw_geometry(void)
{
    for (int steps = test_random_int(1, 25); steps > 0; steps--) {
        const GLenum mode = (GLenum)test_random_int(GL_POINTS, GL_POLYGON);
        const int choice = test_random_int(0, 19);

        if (choice < 8) {
            const bool is_long = choice == 0 && mode < GL_POLYGON && test_random_int(0, 3) == 0;

            glBegin(choice < 5 ? mode : GL_TRIANGLES);
            send_vertices(test_random_int(0, is_long ? 200 : 6), is_long ? 150 : 4);
            glEnd();
        } else if (choice < 12) {
            set_attribute();
        } else if (choice < 16) {
            change_setting();
        } else if (choice < 18) {
            glDrawElements(mode, test_random_int(0, 9), GL_UNSIGNED_INT, random_indices());
        } else if (choice < 19) {
            glRectf(-0.5f, -0.5f, coarse(), 0.5f);
        } else {
            break_the_pattern(mode);
        }
    }
}

TEST(a_list_of_primitives_in_any_order_equals_its_calls)
{
    expect_every_way_alike(draw_geometry, 60);
}
