#include "gl_calls.h"

#include "registry/functions.h"

#include <float.h>
#include <limits.h>
#include <math.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

enum {
    MOST_EXTENT = 33,      /* of any number that says how much of our memory the GL may touch */
    MEMORY_SIZE = 1 << 23, /* holds an image of that extent, skips included, in each dimension */
    FRESH_VALUES = 16,     /* how many of an array's values come from the input */
};

typedef struct {
    const uint8_t *next, *end;
} Input;

static struct {
    uint8_t bytes[MEMORY_SIZE];
    uint8_t output[MEMORY_SIZE];
    GLfloat floats[1 << 14];
    GLdouble doubles[1 << 14];
    GLuint small[256]; /* names, counts and indices: under 256, as whichever type they are read */
    const void *pointers[MOST_EXTENT];
    GLfloat feedback[MOST_EXTENT];
} memory;

static unsigned take(Input *input)
{
    return input->next < input->end ? *input->next++ : 0;
}

static unsigned take_below(Input *input, size_t limit)
{
    unsigned value = take(input);

    return (limit > 128 ? value << 8 | take(input) : value) % limit;
}

static double take_real(Input *input)
{
    static const double awkward[] = {NAN,     INFINITY, -INFINITY, FLT_MAX, -FLT_MAX, DBL_MAX,
                                     FLT_MIN, 1e-42,    -0.0,      1e9,     -1e9,     1e20,
                                     65536,   1000,     255,       90};
    unsigned choice = take(input);

    if (choice < 64)
        return choice & 1;
    return choice < 240 ? ((int)choice - 152) / 64.0 : awkward[choice - 240];
}

static long long take_extent(Input *input)
{
    static const int common[] = {0, 1, 1, 2, 3, 4, 4, 8};
    unsigned choice = take(input);

    return choice < 192 ? common[choice % 8] : (int)(choice % (MOST_EXTENT + 2)) - 1;
}

static long long take_integer(Input *input)
{
    static const int awkward[] = {INT_MIN, INT_MAX, INT_MAX - 1, -8193, 8193, 255, 256, 1 << 30};
    unsigned choice = take(input);

    return choice < 232 ? take_extent(input) : awkward[choice % 8];
}

static GLenum take_enum(Input *input, const Argument *argument)
{
    return argument->choices[take_below(input, argument->choice_count)];
}

static GLenum take_parameter_enum(Input *input)
{
    static const GLenum values[] = {
        GL_NEAREST,
        GL_LINEAR,
        GL_LINEAR_MIPMAP_LINEAR,
        GL_NEAREST_MIPMAP_NEAREST,
        GL_CLAMP,
        GL_REPEAT,
        GL_CLAMP_TO_EDGE,
        GL_CLAMP_TO_BORDER,
        GL_MIRRORED_REPEAT,
        GL_COMPARE_R_TO_TEXTURE,
        GL_ALPHA,
        GL_EXP,
        GL_EXP2,
        GL_FOG_COORD,
        GL_SEPARATE_SPECULAR_COLOR,
        GL_SPHERE_MAP,
        GL_OBJECT_LINEAR,
        GL_REFLECTION_MAP,
        GL_NORMAL_MAP,
        GL_COMBINE,
        GL_DECAL,
        GL_BLEND,
        GL_ADD,
        GL_REPLACE,
        GL_INTERPOLATE,
        GL_DOT3_RGBA,
        GL_ADD_SIGNED,
        GL_TEXTURE1,
        GL_PRIMARY_COLOR,
        GL_SRC_ALPHA,
    };

    return values[take_below(input, COUNT_OF(values))];
}

static int get(GLenum name)
{
    GLint value = 0;

    glGetIntegerv(name, &value);
    return value;
}

/* The binding of the buffer that turns this argument into an offset, if there is one. */
static GLenum binding_for(const Function *function, const Argument *argument)
{
    if (starts_with_any(argument->name, "pointer "))
        return GL_ARRAY_BUFFER_BINDING;
    if (starts_with_any(argument->name, "indices "))
        return GL_ELEMENT_ARRAY_BUFFER_BINDING;
    if (starts_with_any(function->name,
                        "glReadPixels glGetTexImage glGetCompressed glGetPixelMap "))
        return GL_PIXEL_PACK_BUFFER_BINDING_ARB;
    if (starts_with_any(function->name,
                        "glDrawPixels glBitmap glTexImage glTexSub glCompressed glPixelMap "))
        return GL_PIXEL_UNPACK_BUFFER_BINDING_ARB;
    return GL_NONE;
}

static void refresh_values(Input *input, ArgumentKind kind)
{
    for (unsigned i = 0, count = take_below(input, FRESH_VALUES + 1); i < count; i++) {
        if (kind == ARGUMENT_FLOATS)
            memory.floats[i] = (GLfloat)take_real(input);
        else if (kind == ARGUMENT_DOUBLES)
            memory.doubles[i] = take_real(input);
        else if (kind == ARGUMENT_INTEGERS)
            memory.small[i] = take(input) % 8;
        else
            memory.bytes[i] = (uint8_t)take(input);
    }
}

static void *take_pointer(Input *input, const Function *function, const Argument *argument)
{
    GLenum binding = binding_for(function, argument);

    if (binding && argument->kind != ARGUMENT_POINTERS && get(binding))
        return (void *)(intptr_t)take_integer(input);
    if (starts_with_any(function->name, "glFeedbackBuffer glSelectBuffer "))
        return memory.feedback;
    if (argument->kind == ARGUMENT_OUTPUT)
        return memory.output;
    if (argument->kind == ARGUMENT_POINTERS)
        return memory.pointers;

    ArgumentKind kind =
        binding == GL_ELEMENT_ARRAY_BUFFER_BINDING ? ARGUMENT_INTEGERS : argument->kind;
    if (kind == ARGUMENT_BYTES && take(input) % 2 && binding == GL_ARRAY_BUFFER_BINDING)
        kind = ARGUMENT_FLOATS;

    refresh_values(input, kind);
    if (kind == ARGUMENT_FLOATS)
        return memory.floats;
    if (kind == ARGUMENT_DOUBLES)
        return memory.doubles;

    bool is_bulky = starts_with_any(argument->name, "bitmap mask pointer ");
    return kind == ARGUMENT_INTEGERS && !is_bulky ? (void *)memory.small : memory.bytes;
}

static bool sizes_our_memory(const Function *function, const Argument *argument)
{
    if (starts_with_any(function->name, "glPixelStore glDrawArrays glArrayElement "))
        return true;
    if (starts_with_any(argument->name, "x y zoffset level offset start end id name "))
        return false;

    for (int i = 0; i < function->argument_count; i++) {
        if (function->arguments[i].kind >= ARGUMENT_BYTES)
            return true;
    }
    return false;
}

static double take_number(Input *input, const Function *function, const Argument *argument)
{
    bool is_real = argument->kind == ARGUMENT_REAL;

    if (starts_with_any(function->name, "glPixelStore ") ||
        (!is_real && sizes_our_memory(function, argument)))
        return (double)take_extent(input);
    if (strcmp(argument->name, "param") == 0 && take(input) % 2)
        return take_parameter_enum(input);
    return is_real ? take_real(input) : (double)take_integer(input);
}

static Value take_value(Input *input, const Function *function, const Argument *argument)
{
    static const GLbitfield masks[] = {
        GL_COLOR_BUFFER_BIT, GL_DEPTH_BUFFER_BIT, 0x4500, 0x4700, 0x500,
        GL_TEXTURE_BIT,      GL_ALL_ATTRIB_BITS,  3};

    if (argument->choices)
        return (Value){.integer = take_enum(input, argument)};

    switch (argument->kind) {
    case ARGUMENT_MASK:
        return (Value){.integer = masks[take_below(input, COUNT_OF(masks))]};
    case ARGUMENT_INTEGER:
        /* Most calls would fail on these alone. */
        if (starts_with_any(argument->name, "level border xoffset yoffset zoffset ") &&
            take(input) < 200)
            return (Value){.integer = 0};
        return (Value){.integer = (long long)take_number(input, function, argument)};
    case ARGUMENT_REAL:
        return (Value){.real = take_number(input, function, argument)};
    case ARGUMENT_CALLBACK:
        return (Value){.callback = NULL};
    default:
        return (Value){.pointer = take_pointer(input, function, argument)};
    }
}

static void disable_if_wild(GLenum array, GLenum pointer_name, GLenum binding)
{
    void *pointer = NULL;

    glGetPointerv(pointer_name, &pointer);
    bool is_ours = (uintptr_t)pointer - (uintptr_t)&memory < sizeof memory;
    if (!get(binding) && (!is_ours || get(GL_ELEMENT_ARRAY_BUFFER_BINDING)))
        glDisableClientState(array);
}

/* Such as one whose buffer was deleted, or one that a buffer's indices could run past. */
static void disable_wild_arrays(void)
{
#define DISABLE_IF_WILD(array) disable_if_wild(array, array##_POINTER, array##_BUFFER_BINDING)
    GLenum active = (GLenum)get(GL_CLIENT_ACTIVE_TEXTURE);

    DISABLE_IF_WILD(GL_VERTEX_ARRAY);
    DISABLE_IF_WILD(GL_NORMAL_ARRAY);
    DISABLE_IF_WILD(GL_COLOR_ARRAY);
    DISABLE_IF_WILD(GL_SECONDARY_COLOR_ARRAY);
    DISABLE_IF_WILD(GL_FOG_COORD_ARRAY);
    DISABLE_IF_WILD(GL_INDEX_ARRAY);
    DISABLE_IF_WILD(GL_EDGE_FLAG_ARRAY);

    for (int unit = 0; unit < get(GL_MAX_TEXTURE_UNITS); unit++) {
        glClientActiveTexture(GL_TEXTURE0 + unit);
        DISABLE_IF_WILD(GL_TEXTURE_COORD_ARRAY);
    }
    glClientActiveTexture(active);
}

static void call_function(GLADloadfunc find, Input *input, const Function *function)
{
    Value values[MOST_ARGUMENTS];

    for (int i = 0; i < function->argument_count; i++)
        values[i] = take_value(input, function, &function->arguments[i]);
    function->call(find(function->name), values);

    if (strstr(function->name, "Pointer") ||
        starts_with_any(function->name,
                        "glInterleaved glEnable glDeleteBuffers glBindBuffer glPopClient "))
        disable_wild_arrays();
}

/* Single calls would seldom add up to a primitive that can be seen. */
static void draw_primitive(Input *input)
{
    glBegin(take_below(input, GL_POLYGON + 1));
    for (unsigned i = take_below(input, 8); i > 0; i--) {
        double x = take_real(input), y = take_real(input), z = take_real(input);

        glColor4d(x, y, z, 0.5);
        glTexCoord3d(y, z, x);
        glNormal3d(z, x, y);
        glVertex3d(x, y, z / 2);
    }
    glEnd();
}

static void enable_something(Input *input)
{
    static const GLenum capabilities[] = {
        GL_TEXTURE_1D,
        GL_TEXTURE_2D,
        GL_TEXTURE_3D,
        GL_TEXTURE_CUBE_MAP,
        GL_TEXTURE_RECTANGLE_ARB,
        GL_LIGHTING,
        GL_LIGHT0,
        GL_COLOR_MATERIAL,
        GL_NORMALIZE,
        GL_FOG,
        GL_BLEND,
        GL_DEPTH_TEST,
        GL_STENCIL_TEST,
        GL_ALPHA_TEST,
        GL_SCISSOR_TEST,
        GL_CULL_FACE,
        GL_CLIP_PLANE0,
        GL_POINT_SMOOTH,
        GL_LINE_SMOOTH,
        GL_POLYGON_SMOOTH,
        GL_LINE_STIPPLE,
        GL_POLYGON_STIPPLE,
        GL_POINT_SPRITE_ARB,
        GL_POLYGON_OFFSET_FILL,
        GL_TEXTURE_GEN_S,
        GL_COLOR_LOGIC_OP,
        GL_COLOR_SUM,
        GL_MAP1_VERTEX_3,
        GL_MAP2_VERTEX_4,
        GL_AUTO_NORMAL,
        GL_DEBUG_OUTPUT,
    };

    glEnable(capabilities[take_below(input, COUNT_OF(capabilities))]);
}

static void reset_memory(void)
{
    enum { WRITTEN = 1 << 12 };

    for (int i = 0; i < WRITTEN; i++) {
        memory.bytes[i] = (uint8_t)(i * 73);
        memory.doubles[i] = memory.floats[i] = (float)(i * 7 % 17 - 8) / 8;
    }
    for (size_t i = 0; i < COUNT_OF(memory.small); i++)
        memory.small[i] = i % 8;
    for (size_t i = 0; i < COUNT_OF(memory.pointers); i++)
        memory.pointers[i] = memory.small;
}

/* Gives the calls something to work on from the start. */
static void prepare_context(void)
{
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 8, 8, 0, GL_RGBA, GL_UNSIGNED_BYTE, memory.bytes);
    glVertexPointer(3, GL_FLOAT, 0, memory.floats);
    glEnableClientState(GL_VERTEX_ARRAY);
}

static bool context_is_usable(void)
{
    GLubyte pixel = 0;

    /* The first ends a primitive that is running, and the second one that a list left open. */
    glEnd();
    glEndList();
    glEnd();
    glRenderMode(GL_RENDER);
    glBindFramebufferEXT(GL_FRAMEBUFFER_EXT, 0);
    glBindBuffer(GL_PIXEL_PACK_BUFFER_ARB, 0);
    glDisable(GL_SCISSOR_TEST);
    glActiveStencilFaceEXT(GL_FRONT);
    glStencilMask(0xff);
    glPixelTransferi(GL_MAP_STENCIL, GL_FALSE);
    glPixelTransferi(GL_INDEX_SHIFT, 0);
    glPixelTransferi(GL_INDEX_OFFSET, 0);
    glPixelStorei(GL_PACK_SKIP_ROWS, 0);
    glPixelStorei(GL_PACK_SKIP_PIXELS, 0);
    glGetError();

    glClearStencil(0x5a);
    glClear(GL_STENCIL_BUFFER_BIT);
    glReadPixels(1, 1, 1, 1, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, &pixel);
    return glGetError() == GL_NO_ERROR && pixel == 0x5a;
}

bool run_gl_calls(GLADloadfunc find, const uint8_t *bytes, size_t size)
{
    Input input = {bytes, bytes + size};

    reset_memory();
    prepare_context();

    while (input.next < input.end) {
        unsigned choice = take(&input);

        if (choice < 24)
            draw_primitive(&input);
        else if (choice < 36)
            enable_something(&input);
        else
            call_function(find, &input, &functions[take_below(&input, function_count)]);
    }
    return context_is_usable();
}
