/* The WGL extensions: their names, and their functions by name. */
#include "base/compiler.h"
#include "base/settings.h"
#include "base/thread.h"
#include "winsys/lookup.h"
#include "winsys/wgl/target.h"

#include <string.h>

/* Oldest first, as in GL's string. */
static const char names[][32] = {
    "WGL_EXT_extensions_string", "WGL_EXT_swap_control",      "WGL_ARB_extensions_string",
    "WGL_ARB_pixel_format",      "WGL_ARB_make_current_read", "WGL_ARB_pbuffer",
    "WGL_ARB_multisample",       "WGL_ARB_create_context",
};

static const NamedProcedure procedures[] = {
    NAMED_PROCEDURE(glAddSwapHintRectWIN),
    NAMED_PROCEDURE(wglChoosePixelFormatARB),
    NAMED_PROCEDURE(wglCreateContextAttribsARB),
    NAMED_PROCEDURE(wglCreatePbufferARB),
    NAMED_PROCEDURE(wglDestroyPbufferARB),
    NAMED_PROCEDURE(wglGetCurrentReadDCARB),
    NAMED_PROCEDURE(wglGetExtensionsStringARB),
    NAMED_PROCEDURE(wglGetExtensionsStringEXT),
    NAMED_PROCEDURE(wglGetPbufferDCARB),
    NAMED_PROCEDURE(wglGetPixelFormatAttribfvARB),
    NAMED_PROCEDURE(wglGetPixelFormatAttribivARB),
    NAMED_PROCEDURE(wglGetSwapIntervalEXT),
    NAMED_PROCEDURE(wglMakeContextCurrentARB),
    NAMED_PROCEDURE(wglQueryPbufferARB),
    NAMED_PROCEDURE(wglReleasePbufferDCARB),
    NAMED_PROCEDURE(wglSwapIntervalEXT),
    {NULL, NULL},
};

/* Each name is followed by a space, which some programs search for too. */
static void join_names(char *string)
{
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (settings_hide_extension(names[i]))
            continue;

        size_t length = strlen(names[i]);
        memcpy(string, names[i], length);
        string[length] = ' ';
        string += length + 1;
    }
}

const char *WINAPI wglGetExtensionsStringEXT(void)
{
    static Lock lock;
    static char string[sizeof names + 1];

    lock_acquire(&lock);
    if (!string[0])
        join_names(string);
    lock_release(&lock);
    return string;
}

const char *WINAPI wglGetExtensionsStringARB(HDC dc)
{
    return dc_is_valid(dc) ? wglGetExtensionsStringEXT() : fail_with_null(ERROR_DC_NOT_FOUND);
}

PROC WINAPI wglGetProcAddress(LPCSTR name)
{
    Procedure procedure = lookup_procedure(procedures, name);

    if (!procedure)
        SetLastError(ERROR_PROC_NOT_FOUND);
    return (PROC)procedure;
}
