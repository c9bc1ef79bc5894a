#include "gl_calls.h"

#include "recipes.h"
#include "roles.h"

enum {
    /* Holds an image with one side of any legal size, and its other sides and skips in extents. */
    MEMORY_SIZE = 1 << 25,
    FRESH_VALUES = 16, /* how many of an array's values come from the input */
};

static struct {
    uint8_t bytes[MEMORY_SIZE];
    uint8_t output[MEMORY_SIZE];
    GLfloat floats[1 << 14];
    GLdouble doubles[1 << 14];
    GLuint small[256]; /* names, counts and indices: under 256, as whichever type they are read */
    const void *pointers[MOST_EXTENT];
    GLfloat feedback[MOST_EXTENT];
} memory;

/* The call whose arguments are being chosen. */
typedef struct {
    const Roles *roles;
    bool in_buffer;      /* its data is, so the pointer is an offset */
    bool spares_ours;    /* it cannot reach our memory, so its extents may be anything */
    bool has_large_size; /* two in one call would take seconds, and find no more than one */
} Call;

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

    return TAKE_FROM(input, values);
}

/* -1 between Begin and End, where a command may still be compiled into a list. */
static int get(GLenum name)
{
    GLint value = -1;

    glGetIntegerv(name, &value);
    return value;
}

static bool store_modes_are_small(GLenum binding)
{
    static const GLenum modes[][2] = {{GL_UNPACK_ROW_LENGTH, GL_PACK_ROW_LENGTH},
                                      {GL_UNPACK_IMAGE_HEIGHT, GL_PACK_IMAGE_HEIGHT},
                                      {GL_UNPACK_SKIP_PIXELS, GL_PACK_SKIP_PIXELS},
                                      {GL_UNPACK_SKIP_ROWS, GL_PACK_SKIP_ROWS},
                                      {GL_UNPACK_SKIP_IMAGES, GL_PACK_SKIP_IMAGES}};

    for (size_t i = 0; i < COUNT_OF(modes); i++) {
        if ((unsigned)get(modes[i][binding == GL_PIXEL_PACK_BUFFER_BINDING_ARB]) > MOST_EXTENT)
            return false;
    }
    return true;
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

static void *take_pointer(Input *input, const Call *call, Role role, ArgumentKind kind)
{
    GLenum binding = call->roles->binding;

    if (role == ROLE_DATA && call->in_buffer)
        return (void *)(intptr_t)take_integer(input);
    if (role == ROLE_DATA && call->spares_ours)
        return NULL;
    if (role == ROLE_KEPT)
        return memory.feedback;
    if (kind == ARGUMENT_OUTPUT)
        return memory.output;
    if (kind == ARGUMENT_POINTERS)
        return memory.pointers;

    if (binding == GL_ELEMENT_ARRAY_BUFFER_BINDING)
        kind = ARGUMENT_INTEGERS;
    else if (kind == ARGUMENT_INTEGERS && role == ROLE_DATA)
        kind = ARGUMENT_BYTES;
    else if (kind == ARGUMENT_BYTES && role != ROLE_ANY && !call->roles->heeds_modes &&
             take(input) % 2)
        kind = ARGUMENT_FLOATS;

    refresh_values(input, kind);
    if (kind == ARGUMENT_FLOATS)
        return memory.floats;
    if (kind == ARGUMENT_DOUBLES)
        return memory.doubles;
    return kind == ARGUMENT_INTEGERS ? (void *)memory.small : memory.bytes;
}

static long long take_whole_number(Input *input, Call *call, Role role)
{
    if (role == ROLE_COUNT || (role == ROLE_EXTENT && !call->spares_ours))
        return take_extent(input);
    if (role == ROLE_MOSTLY_ZERO && take(input) < 200)
        return 0;
    if (role == ROLE_PARAMETER && take(input) % 2)
        return take_parameter_enum(input);

    long long value = take_integer(input);
    if (value < -LARGEST_LEGAL || (value >= -1 && value <= MOST_EXTENT))
        return value;
    /* A buffer may be as large as memory, so go on to a size that no memory holds. */
    if (value > LARGEST_LEGAL)
        return role == ROLE_BUFFER_SIZE ? PTRDIFF_MAX - value % 256 : value;
    if (call->has_large_size)
        return 4;

    call->has_large_size = true;
    return value;
}

static Value take_value(Input *input, Call *call, int index)
{
    static const GLbitfield masks[] = {
        GL_COLOR_BUFFER_BIT, GL_DEPTH_BUFFER_BIT, 0x4500, 0x4700, 0x500,
        GL_TEXTURE_BIT,      GL_ALL_ATTRIB_BITS,  3};
    const Argument *argument = &call->roles->function->arguments[index];
    Role role = call->roles->roles[index];

    if (argument->choices)
        return (Value){.integer = argument->choices[take_below(input, argument->choice_count)]};

    switch (argument->kind) {
    case ARGUMENT_MASK:
        return (Value){.integer = TAKE_FROM(input, masks)};
    case ARGUMENT_INTEGER:
        return (Value){.integer = take_whole_number(input, call, role)};
    case ARGUMENT_REAL:
        if (role == ROLE_PARAMETER && take(input) % 2)
            return (Value){.real = take_parameter_enum(input)};
        return (Value){.real = take_real(input)};
    case ARGUMENT_CALLBACK:
        return (Value){.callback = NULL};
    default:
        return (Value){.pointer = take_pointer(input, call, role, argument->kind)};
    }
}

static void disable_if_wild(GLenum array, GLenum pointer_name, GLenum binding, bool any_index)
{
    void *pointer = NULL;

    if (!glIsEnabled(array) || get(binding))
        return;

    glGetPointerv(pointer_name, &pointer);
    if (any_index || (uintptr_t)pointer - (uintptr_t)&memory >= sizeof memory)
        glDisableClientState(array);
}

/* Those whose buffer was deleted, and all in our memory if an index may be anything. False between
 * Begin and End, where none can be. */
static bool disable_wild_arrays(bool any_index)
{
#define DISABLE_IF_WILD(array)                                                                     \
    disable_if_wild(array, array##_POINTER, array##_BUFFER_BINDING, any_index)
    int active = get(GL_CLIENT_ACTIVE_TEXTURE), units = get(GL_MAX_TEXTURE_UNITS);

    if (active < 0)
        return false;

    any_index |= get(GL_ELEMENT_ARRAY_BUFFER_BINDING) != 0;
    DISABLE_IF_WILD(GL_VERTEX_ARRAY);
    DISABLE_IF_WILD(GL_NORMAL_ARRAY);
    DISABLE_IF_WILD(GL_COLOR_ARRAY);
    DISABLE_IF_WILD(GL_SECONDARY_COLOR_ARRAY);
    DISABLE_IF_WILD(GL_FOG_COORD_ARRAY);
    DISABLE_IF_WILD(GL_INDEX_ARRAY);
    DISABLE_IF_WILD(GL_EDGE_FLAG_ARRAY);

    for (int unit = 0; unit < units; unit++) {
        glClientActiveTexture(GL_TEXTURE0 + unit);
        DISABLE_IF_WILD(GL_TEXTURE_COORD_ARRAY);
    }
    glClientActiveTexture((GLenum)active);
    return true;
}

static Call plan_call(Input *input, const Roles *roles)
{
    Call call = {.roles = roles, .in_buffer = roles->binding && get(roles->binding) > 0};

    if (call.in_buffer)
        call.spares_ours = true;
    else if (roles->heeds_modes)
        call.spares_ours = take(input) >= 208 || !store_modes_are_small(roles->binding);
    else if (roles->reads_arrays)
        call.spares_ours = take(input) >= 224 && disable_wild_arrays(true);
    return call;
}

static void call_function(Input *input, const Roles *roles)
{
    Call call = plan_call(input, roles);
    Value values[MOST_ARGUMENTS];

    for (int i = 0; i < roles->function->argument_count; i++)
        values[i] = take_value(input, &call, i);
    roles->function->call(roles->address, values);

    if (roles->changes_arrays)
        disable_wild_arrays(false);
}

static void reset_memory(void)
{
    enum { WRITTEN = 1 << 10 };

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

bool context_is_usable(void)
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

void run_gl_calls(GLADloadfunc find, const uint8_t *bytes, size_t size)
{
    Input input = {bytes, bytes + size};

    reset_memory();
    prepare_context();

    while (input.next < input.end) {
        if (take(&input) >= 56) {
            call_function(&input, roles_of(take_below(&input, function_count), find));
            continue;
        }

        bool may_unpack = store_modes_are_small(GL_PIXEL_UNPACK_BUFFER_BINDING_ARB);
        follow_a_recipe(&input, may_unpack ? memory.bytes : NULL);
        if (get(GL_ELEMENT_ARRAY_BUFFER_BINDING) > 0)
            disable_wild_arrays(true);
    }
}
