#include "winsys/wgl/font.h"

#include "api/context.h"
#include "base/fpu.h"
#include "base/memory.h"
#include "dispatch.h"
#include "gl_entry_points.h"
#include "winsys/wgl/target.h"

enum { MOST_CHARACTERS = 0x10000 };

bool font_can_make_lists(HDC dc, const FontRange *range)
{
    const Context *ctx = dispatch_current();

    if (!ctx || !dc_is_valid(dc))
        return fail(ERROR_INVALID_HANDLE);
    if (dispatch_is_inside(ctx) || ctx->dispatch.list_mode)
        return fail(ERROR_INVALID_OPERATION);
    if (range->count > MOST_CHARACTERS || range->list_base > UINT32_MAX - range->count)
        return fail(ERROR_INVALID_PARAMETER);
    return true;
}

BOOL font_make_lists(const FontRange *range, DWORD (*compile)(void *argument, Character character),
                     void *argument)
{
    FpuState saved = fpu_enter();
    DWORD error = ERROR_SUCCESS;

    /* Programs pass a base of 0 to name lists by character code, though 0 itself names no list. */
    for (DWORD i = range->list_base ? 0 : 1; i < range->count && !error; i++) {
        glNewList(range->list_base + i, GL_COMPILE);
        if (!dispatch_current()->dispatch.list_mode) {
            error = ERROR_NOT_ENOUGH_MEMORY;
            break;
        }

        error = compile(argument, (Character){range->first.code + i, range->first.is_wide});
        glEndList();
    }

    fpu_leave(saved);
    return !error || fail(error);
}

void *font_glyph_data(HDC dc, Character character, UINT format, GLYPHMETRICS *metrics, DWORD *size)
{
    static const MAT2 identity = {.eM11 = {.value = 1}, .eM22 = {.value = 1}};
    __typeof__(GetGlyphOutlineW) *get = character.is_wide ? GetGlyphOutlineW : GetGlyphOutlineA;

    *size = get(dc, character.code, format, metrics, 0, NULL, &identity);
    void *data = *size == GDI_ERROR ? NULL : memory_alloc(*size);

    if (data && *size &&
        get(dc, character.code, format, metrics, *size, data, &identity) == GDI_ERROR) {
        memory_free(data);
        return NULL;
    }
    return data;
}
