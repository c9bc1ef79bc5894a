/* Calls every function where it is not allowed, and with each enum made bad in turn. */
#include "registry/functions.h"
#include "test.h"

enum {
    SIDE = 4, /* of the surface and of every image, so that one compressed block fills it */
    OBJECT = 1,
    NOT_AN_ENUM = 0x7fed,
    MOST_TRIES = 100000,
    OUTPUT_DOUBLES = 256,
};

static const TestOptions small = {.width = SIDE, .height = SIDE, .accumulation = true};
static double output[OUTPUT_DOUBLES];

static uintptr_t call(const Function *function, const Value *values)
{
    return function->call(test_function(function->name), values);
}

static void *pointer_for(ArgumentKind kind)
{
    static GLubyte zeros[1024];
    static GLfloat floats[64] = {1, 1, 1, 1};
    static GLdouble doubles[64] = {1, 1, 1, 1};
    static GLint integers[64] = {1, 1, 1, 1};
    static void *pointers[SIDE] = {zeros, zeros, zeros, zeros};

    switch (kind) {
    case ARGUMENT_FLOATS:
        return floats;
    case ARGUMENT_DOUBLES:
        return doubles;
    case ARGUMENT_INTEGERS:
        return integers;
    case ARGUMENT_POINTERS:
        return pointers;
    case ARGUMENT_OUTPUT:
        return output;
    default:
        return zeros;
    }
}

static long long integer_for(const Argument *argument)
{
    if (starts_with_any(argument->name, "level border xoffset yoffset zoffset offset start "))
        return 0;
    if (starts_with_any(argument->name, "width height "))
        return SIDE;
    if (starts_with_any(argument->name, "imageSize "))
        return 8;
    return test_random_int(1, SIDE);
}

static Value guess(const Argument *argument)
{
    static const int value_enums[] = {1, GL_EYE_LINEAR, GL_LINEAR};

    if (argument->choices)
        return (Value){.integer = argument->choices[test_random() % argument->choice_count]};

    bool is_value = strcmp(argument->name, "param") == 0;
    switch (argument->kind) {
    case ARGUMENT_MASK:
        return (Value){.integer = GL_COLOR_BUFFER_BIT};
    case ARGUMENT_INTEGER:
        return (Value){.integer =
                           is_value ? value_enums[test_random() % 3] : integer_for(argument)};
    case ARGUMENT_REAL:
        return (Value){.real = is_value ? value_enums[test_random() % 3] : test_random_int(1, 9)};
    case ARGUMENT_CALLBACK:
        return (Value){.callback = NULL};
    default:
        return (Value){.pointer = pointer_for(argument->kind)};
    }
}

static void guess_all(const Function *function, Value *values)
{
    for (int i = 0; i < function->argument_count; i++)
        values[i] = guess(&function->arguments[i]);
}

static void make_textures(const char *name)
{
    GLenum format = strstr(name, "Compressed") ? GL_COMPRESSED_RGB_S3TC_DXT1_EXT : GL_RGBA;
    GLenum target = strstr(name, "FramebufferTexture1D")   ? GL_TEXTURE_1D
                    : strstr(name, "FramebufferTexture3D") ? GL_TEXTURE_3D
                                                           : GL_TEXTURE_2D;

    glBindTexture(target, OBJECT);
    glTexImage1D(GL_TEXTURE_1D, 0, GL_RGBA, SIDE, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    glTexImage2D(GL_TEXTURE_2D, 0, (GLint)format, SIDE, SIDE, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    glTexImage3D(GL_TEXTURE_3D, 0, GL_RGBA, SIDE, SIDE, SIDE, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    glColorTableEXT(GL_TEXTURE_2D, GL_RGBA, SIDE, GL_RGBA, GL_UNSIGNED_BYTE, output);
}

/* A fresh context, with the objects that the function needs if it is to succeed. */
static TestContext *prepare_for(const Function *function)
{
    const char *name = function->name;
    TestContext *context = test_context_create(small, NULL);

    test_context_make_current(context);
    make_textures(name);
    glBindRenderbufferEXT(GL_RENDERBUFFER_EXT, OBJECT);
    glBindBuffer(GL_ARRAY_BUFFER, OBJECT);
    glBufferData(GL_ARRAY_BUFFER, 64, NULL, GL_STATIC_DRAW);
    glBeginQuery(GL_SAMPLES_PASSED, OBJECT);

    if (strstr(name, "Debug"))
        glEnable(GL_DEBUG_OUTPUT);
    if (!strstr(name, "EndQuery"))
        glEndQuery(GL_SAMPLES_PASSED);
    if (strstr(name, "Unmap"))
        glMapBuffer(GL_ARRAY_BUFFER, GL_READ_WRITE);
    if (starts_with_any(name, "glFramebuffer glGetFramebuffer "))
        glBindFramebufferEXT(GL_FRAMEBUFFER_EXT, OBJECT);

    EXPECT_NO_ERROR();
    return context;
}

/* Searches for arguments that raise no error, so that a later error has only one cause. */
static bool find_good_call(const Function *function, Value *values)
{
    TestContext *context = prepare_for(function);
    bool found = false;

    for (int i = 0; i < MOST_TRIES && !found; i++) {
        guess_all(function, values);
        call(function, values);
        if (strcmp(function->name, "glBegin") == 0)
            glEnd();
        found = glGetError() == GL_NO_ERROR;
    }

    test_context_destroy(context);
    return found;
}

static uint64_t hash_answers(const Function *getter, GLADapiproc address, Value *values, int at)
{
    const Argument *argument = &getter->arguments[at];
    uint64_t hash = 0;

    if (argument->kind == ARGUMENT_OUTPUT) {
        uint64_t answer[OUTPUT_DOUBLES];
        const size_t hashed = 16;

        memset(answer, 0, hashed * sizeof answer[0]);
        values[at].pointer = answer;
        getter->call(address, values);
        for (size_t i = 0; i < hashed; i++)
            hash = hash * 31 + answer[i];
        return hash;
    }

    for (size_t i = 0; i < (argument->choices ? argument->choice_count : 2); i++) {
        values[at].integer = argument->choices ? argument->choices[i] : (long long)i;
        hash = hash * 1099511628211u + hash_answers(getter, address, values, at + 1);
    }
    return hash;
}

/* A hash of the picture, and of what each kind of query answers to every enum. */
static uint64_t hash_state(void)
{
    static const char getters[] =
        "glGetDoublev glGetPointerv glGetClipPlane glGetLightfv glGetMaterialfv glGetMapfv "
        "glGetTexGenfv glGetTexEnvfv glGetTexParameterfv glGetTexLevelParameterfv glGetPixelMapfv "
        "glGetPolygonStipple glGetBufferParameteriv glGetQueryiv glGetRenderbufferParameteriv ";
    uint64_t hash = picture_hash();

    for (const Function *getter = functions; getter < functions + function_count; getter++) {
        Value values[MOST_ARGUMENTS];

        if (getter->name[2] == 'G' && starts_with_any(getter->name, getters))
            hash = hash * 31 + hash_answers(getter, test_function(getter->name), values, 0);
    }

    glGetError();
    return hash;
}

TEST_WITH(every_function_can_be_looked_up, .width = SIDE, .height = SIDE)
{
    for (size_t i = 0; i < function_count; i++)
        EXPECT_THAT(test_function(functions[i].name), "%s is missing", functions[i].name);
    EXPECT(!test_function("glCreateShader"));
}

TEST_WITH(with_no_context_every_function_does_nothing, .width = SIDE, .height = SIDE)
{
    uint64_t before = hash_state();
    static const double untouched[OUTPUT_DOUBLES];

    memset(output, 0, sizeof output);
    test_context_make_current(NULL);
    for (const Function *function = functions; function < functions + function_count; function++) {
        Value values[MOST_ARGUMENTS];

        test_case("%s", function->name);
        guess_all(function, values);
        EXPECT_EQ(call(function, values), 0);
        EXPECT_BYTES(output, untouched, sizeof output);
    }

    test_context_make_current(test_context());
    EXPECT_NO_ERROR();
    EXPECT(hash_state() == before);
}

/* GL 1.5, 2.6.3. */
static bool is_legal_inside(const char *name)
{
    return !strstr(name, "Pointer") &&
           starts_with_any(name, "glVertex glColor3 glColor4 glSecondaryColor glIndexd glIndexf "
                                 "glIndexi glIndexs glIndexub glNormal glTexCoord glMultiTexCoord "
                                 "glMTexCoord glFogCoord glEdgeFlag glMaterial glArrayElement "
                                 "glEvalCoord glEvalPoint glCallList ");
}

static bool is_end(const Function *function)
{
    return strcmp(function->name, "glEnd") == 0;
}

TEST_WITH(between_begin_and_end_other_functions_fail_and_change_nothing, .width = SIDE,
          .height = SIDE)
{
    uint64_t before = hash_state();

    for (const Function *function = functions; function < functions + function_count; function++) {
        Value values[MOST_ARGUMENTS];

        if (is_legal_inside(function->name) || is_end(function))
            continue;

        test_case("%s", function->name);
        guess_all(function, values);
        glBegin(GL_POINTS);
        EXPECT_EQ(call(function, values), 0);
        glEnd();
        EXPECT_ERROR(GL_INVALID_OPERATION);
        REQUIRE(hash_state() == before);
    }
}

TEST_WITH(an_error_names_the_function_that_the_program_called, .width = SIDE, .height = SIDE)
{
    glEnable(GL_DEBUG_OUTPUT);
    for (const Function *function = functions; function < functions + function_count; function++) {
        Value values[MOST_ARGUMENTS];
        char message[256] = "";

        if (is_legal_inside(function->name) || is_end(function))
            continue;

        guess_all(function, values);
        glBegin(GL_POINTS);
        call(function, values);
        glEnd();
        EXPECT_ERROR(GL_INVALID_OPERATION);

        glGetDebugMessageLog(1, sizeof message, NULL, NULL, NULL, NULL, NULL, message);
        message[strcspn(message, ":")] = 0;
        EXPECT_STRING(message, function->name);
    }
}

TEST_WITH(between_begin_and_end_vertex_functions_succeed, .width = SIDE, .height = SIDE)
{
    for (const Function *function = functions; function < functions + function_count; function++) {
        Value values[MOST_ARGUMENTS];

        if (!is_legal_inside(function->name))
            continue;

        test_case("%s", function->name);
        REQUIRE(find_good_call(function, values));
        test_context_make_current(test_context());
        glBegin(GL_POINTS);
        call(function, values);
        glEnd();
        EXPECT_NO_ERROR();
    }
}

static bool has_enum(const Function *function)
{
    for (int i = 0; i < function->argument_count; i++) {
        if (function->arguments[i].kind == ARGUMENT_ENUM)
            return true;
    }
    return false;
}

/* S3TC, our only compressed format, has no images of one or three dimensions. */
static bool can_succeed(const Function *function)
{
    return !starts_with_any(function->name, "glCompressed ") || strstr(function->name, "2D");
}

/* The internal format of glTexImage may be a number of components, so it counts as a value. */
static GLenum error_for(const Function *function, const Argument *argument)
{
    bool is_value = starts_with_any(function->name, "glTexImage ") &&
                    strcmp(argument->name, "internalformat") == 0;

    return is_value ? GL_INVALID_VALUE : GL_INVALID_ENUM;
}

static void spoil_each_enum(const Function *function, const Value *good)
{
    TestContext *context = prepare_for(function);

    glDebugMessageControl(GL_DONT_CARE, GL_DONT_CARE, GL_DONT_CARE, 0, NULL, GL_FALSE);
    uint64_t before = hash_state();

    for (int i = 0; i < function->argument_count; i++) {
        Value values[MOST_ARGUMENTS];

        if (!function->arguments[i].choices)
            continue;

        test_case("%s, %s", function->name, function->arguments[i].name);
        memcpy(values, good, sizeof values);
        values[i].integer = NOT_AN_ENUM;
        call(function, values);
        EXPECT_ERROR(error_for(function, &function->arguments[i]));
    }

    EXPECT(hash_state() == before);
    test_context_destroy(context);
}

TEST_WITH(a_bad_enum_is_an_error_and_changes_nothing, .no_context = true)
{
    for (const Function *function = functions; function < functions + function_count; function++) {
        Value values[MOST_ARGUMENTS] = {0};

        if (!has_enum(function))
            continue;

        test_case("%s", function->name);
        if (!can_succeed(function))
            guess_all(function, values);
        if (!can_succeed(function) || EXPECT(find_good_call(function, values)))
            spoil_each_enum(function, values);
    }
}
