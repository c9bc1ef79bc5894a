/* Undocumented exports of the system's DLL, which hold their ordinals. GDI calls the Glmf ones to
 * play GL records in a metafile, which we do not support. */
#include "winsys/wgl/windows_api.h"

BOOL WINAPI GlmfInitPlayback(HDC dc, ENHMETAHEADER *header, LOGPALETTE *palette)
{
    (void)dc, (void)header, (void)palette;
    return fail(ERROR_NOT_SUPPORTED);
}

BOOL WINAPI GlmfPlayGlsRecord(HDC dc, DWORD size, BYTE *record, RECTL *bounds)
{
    (void)dc, (void)size, (void)record, (void)bounds;
    return fail(ERROR_NOT_SUPPORTED);
}

#define UNSUPPORTED(name)                                                                          \
    BOOL WINAPI name(HDC dc)                                                                       \
    {                                                                                              \
        (void)dc;                                                                                  \
        return fail(ERROR_NOT_SUPPORTED);                                                          \
    }

UNSUPPORTED(GlmfBeginGlsBlock)
UNSUPPORTED(GlmfEndGlsBlock)
UNSUPPORTED(GlmfEndPlayback)
UNSUPPORTED(GlmfCloseMetaFile)

BOOL WINAPI glDebugEntry(DWORD first, DWORD second)
{
    (void)first, (void)second;
    return fail(ERROR_NOT_SUPPORTED);
}

PROC WINAPI wglGetDefaultProcAddress(LPCSTR name)
{
    (void)name;
    SetLastError(ERROR_PROC_NOT_FOUND);
    return NULL;
}
