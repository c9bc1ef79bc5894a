#include "roles.h"

#include <stdlib.h>

static GLenum find_binding(const char *name)
{
    if (starts_with_any(name, "glInterleavedArrays ") ||
        (strstr(name, "Pointer") && !starts_with_any(name, "glGet ")))
        return GL_ARRAY_BUFFER_BINDING;
    if (starts_with_any(name, "glDrawElements glDrawRangeElements "))
        return GL_ELEMENT_ARRAY_BUFFER_BINDING;
    if (starts_with_any(name, "glReadPixels glGetTexImage glGetCompressed glGetPixelMap "
                              "glGetPolygonStipple glGetColorTableEXT "))
        return GL_PIXEL_PACK_BUFFER_BINDING_ARB;
    if (starts_with_any(name, "glDrawPixels glBitmap glTexImage glTexSub glCompressed glPixelMap "
                              "glPolygonStipple glColorTable glColorSubTable "))
        return GL_PIXEL_UNPACK_BUFFER_BINDING_ARB;
    return GL_NONE;
}

static bool takes_a_pointer(const Function *function)
{
    for (int i = 0; i < function->argument_count; i++) {
        if (function->arguments[i].kind >= ARGUMENT_BYTES)
            return true;
    }
    return false;
}

static Role find_role(const Roles *roles, const Argument *argument)
{
    const char *function = roles->function->name, *name = argument->name;

    if (argument->kind >= ARGUMENT_BYTES) {
        if (starts_with_any(function, "glFeedbackBuffer glSelectBuffer "))
            return ROLE_KEPT;
        if (roles->binding)
            return ROLE_DATA;
        return starts_with_any(function, "glBuffer ") ? ROLE_BULKY : ROLE_ANY;
    }

    if (starts_with_any(function, "glPixelStore "))
        return ROLE_ANY;
    if (strcmp(name, "param") == 0)
        return ROLE_PARAMETER;
    if (starts_with_any(name, "level border xoffset yoffset zoffset "))
        return ROLE_MOSTLY_ZERO;
    if (argument->kind != ARGUMENT_INTEGER ||
        starts_with_any(name, "x y offset start end id name "))
        return ROLE_ANY;
    if (starts_with_any(function, "glBufferData glBufferSubData glGetBufferSubData "))
        return ROLE_BUFFER_SIZE;
    if (roles->binding || roles->reads_arrays)
        return ROLE_EXTENT;
    return takes_a_pointer(roles->function) ? ROLE_COUNT : ROLE_ANY;
}

static void describe(Roles *roles, const Function *function, GLADloadfunc find)
{
    const char *name = function->name;

    roles->function = function;
    roles->address = find(name);
    roles->binding = find_binding(name);
    roles->heeds_modes = roles->binding == GL_PIXEL_PACK_BUFFER_BINDING_ARB ||
                         roles->binding == GL_PIXEL_UNPACK_BUFFER_BINDING_ARB;
    roles->reads_arrays = starts_with_any(name, "glDrawArrays glArrayElement ");
    roles->changes_arrays =
        roles->binding == GL_ARRAY_BUFFER_BINDING ||
        starts_with_any(name, "glEnable glDeleteBuffers glBindBuffer glPopClient ");

    for (int i = 0; i < function->argument_count; i++)
        roles->roles[i] = find_role(roles, &function->arguments[i]);
}

const Roles *roles_of(size_t index, GLADloadfunc find)
{
    static Roles *table;

    if (!table && !(table = calloc(function_count, sizeof *table)))
        abort();
    if (!table[index].function)
        describe(&table[index], &functions[index], find);
    return &table[index];
}
