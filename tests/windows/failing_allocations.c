/* Fails each of the DLL's allocations in turn, by replacing the functions that it imports. */
#include "wgl_test.h"

#include <string.h>

/* The allocation that finds it at 1 fails. */
static LONG countdown;

static void *WINAPI failing_heap_alloc(HANDLE heap, DWORD flags, SIZE_T size)
{
    return InterlockedDecrement(&countdown) == 0 ? NULL : HeapAlloc(heap, flags, size);
}

static void *WINAPI failing_virtual_alloc(void *place, SIZE_T size, DWORD type, DWORD protection)
{
    return InterlockedDecrement(&countdown) == 0 ? NULL
                                                 : VirtualAlloc(place, size, type, protection);
}

static void replace_import(const char *name, ULONG_PTR replacement)
{
    char *base = (char *)GetModuleHandleA("opengl32.dll");
    const IMAGE_NT_HEADERS *headers = (void *)(base + ((IMAGE_DOS_HEADER *)base)->e_lfanew);
    DWORD table =
        headers->OptionalHeader.DataDirectory[IMAGE_DIRECTORY_ENTRY_IMPORT].VirtualAddress;

    for (const IMAGE_IMPORT_DESCRIPTOR *from = (void *)(base + table); from->Name; from++) {
        const ULONG_PTR *names = (void *)(base + from->OriginalFirstThunk);
        ULONG_PTR *slots = (void *)(base + from->FirstThunk);
        DWORD protection;

        for (size_t i = 0; names[i]; i++) {
            if (IMAGE_SNAP_BY_ORDINAL(names[i]) ||
                strcmp(base + names[i] + offsetof(IMAGE_IMPORT_BY_NAME, Name), name) != 0)
                continue;

            REQUIRE(VirtualProtect(&slots[i], sizeof slots[i], PAGE_READWRITE, &protection));
            slots[i] = replacement;
            return;
        }
    }
    FAIL("the DLL does not import %s", name);
}

/* False if a call reported a failure. Otherwise the DC must have been drawn green. */
static bool draw_green(HDC dc)
{
    HGLRC context = wglCreateContext(dc);
    bool is_complete = context && wglMakeCurrent(dc, context);

    if (is_complete) {
        is_complete = wglUseFontBitmapsA(dc, 'a', 1, 1);
        is_complete &= wglUseFontOutlinesA(dc, 'S', 1, 2, 0.01f, 0.1f, WGL_FONT_POLYGONS, NULL);
        clear_to(GREEN);
        glFinish();

        uint32_t colour = read_colour(3, 3);
        GLenum error = glGetError();
        EXPECT(error == GL_NO_ERROR ? colour == GREEN : error == GL_OUT_OF_MEMORY);
        is_complete &= error == GL_NO_ERROR;
    }

    wglDeleteContext(context);
    return is_complete;
}

static bool set_format_and_draw(HDC dc, PIXELFORMATDESCRIPTOR wanted)
{
    HFONT font = CreateFontA(12, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, "Tahoma");
    HGDIOBJ old_font = SelectObject(dc, font);
    bool is_complete =
        SetPixelFormat(dc, ChoosePixelFormat(dc, &wanted), &wanted) && draw_green(dc);

    DeleteObject(SelectObject(dc, old_font));
    return is_complete;
}

static bool use_window(void)
{
    HDC dc = GetDC(window_open(NULL, 0, 0));
    bool is_complete = set_format_and_draw(dc, descriptor_with(PFD_DRAW_TO_WINDOW));

    if (is_complete)
        EXPECT_SHOWN(dc, 3, 3, GREEN);
    window_close_all();
    return is_complete;
}

static bool use_bitmap(void)
{
    BITMAPINFO info = {
        .bmiHeader = {sizeof info.bmiHeader, WINDOW_SIZE, WINDOW_SIZE, 1, .biBitCount = 24}};
    PIXELFORMATDESCRIPTOR wanted = descriptor_with(PFD_DRAW_TO_BITMAP | PFD_SUPPORT_GDI);
    HDC dc = CreateCompatibleDC(NULL);
    void *memory;
    HBITMAP bitmap = CreateDIBSection(NULL, &info, DIB_RGB_COLORS, &memory, NULL, 0);

    SelectObject(dc, bitmap);
    wanted.cColorBits = 24;
    bool is_complete = set_format_and_draw(dc, wanted);

    if (is_complete)
        EXPECT_SHOWN(dc, 3, 3, GREEN);
    DeleteDC(dc);
    DeleteObject(bitmap);
    return is_complete;
}

static View view;

static bool use_pbuffer(void)
{
    HPBUFFERARB pbuffer = EXTENSION(PFNWGLCREATEPBUFFERARBPROC, wglCreatePbufferARB)(
        view.dc, view.format, WINDOW_SIZE, WINDOW_SIZE, NULL);
    if (!pbuffer)
        return false;

    HDC dc = EXTENSION(PFNWGLGETPBUFFERDCARBPROC, wglGetPbufferDCARB)(pbuffer);
    bool is_complete = dc && set_format_and_draw(dc, descriptor_with(PFD_DRAW_TO_WINDOW));

    EXPECT(EXTENSION(PFNWGLDESTROYPBUFFERARBPROC, wglDestroyPbufferARB)(pbuffer));
    return is_complete;
}

static void fail_each_allocation(const char *name, bool (*use)(void))
{
    int failing = 0;

    for (bool was_reached = true; was_reached;) {
        test_case("%s, allocation %d", name, ++failing);
        InterlockedExchange(&countdown, failing);
        bool is_complete = use();
        was_reached = InterlockedExchange(&countdown, 0) <= 0;

        EXPECT(is_complete || was_reached);
    }
    EXPECT_THAT(failing > 5, "only %d allocations were seen", failing);
}

TEST_WITH(a_failed_allocation_in_wgl_is_reported_or_harmless, .own_process = true)
{
    replace_import("HeapAlloc", (ULONG_PTR)failing_heap_alloc);
    replace_import("VirtualAlloc", (ULONG_PTR)failing_virtual_alloc);

    fail_each_allocation("a window", use_window);
    fail_each_allocation("a bitmap", use_bitmap);
    view = view_open(0);
    fail_each_allocation("a pbuffer", use_pbuffer);
}
