#include "window.h"

static HWND windows[64];
static size_t window_count;

void pump_messages(void)
{
    MSG message;

    while (PeekMessageA(&message, NULL, 0, 0, PM_REMOVE))
        DispatchMessageA(&message);
}

HWND window_open(HWND parent, int x, int y)
{
    WNDCLASSA kind = {.lpfnWndProc = DefWindowProcA, .lpszClassName = "test", .style = CS_OWNDC};
    RegisterClassA(&kind);

    DWORD style = (parent ? WS_CHILD : WS_POPUP) | WS_CLIPCHILDREN | WS_CLIPSIBLINGS;
    HWND window = CreateWindowA("test", "test", style, x, y, WINDOW_SIZE, WINDOW_SIZE, parent, NULL,
                                NULL, NULL);
    REQUIRE(window && window_count < COUNT_OF(windows));

    /* With no window manager, Wine takes two seconds to close a window that was ever active. */
    ShowWindow(window, SW_SHOWNA);
    windows[window_count++] = window;
    pump_messages();
    return window;
}

void window_resize(HWND window, int width, int height)
{
    SetWindowPos(window, NULL, 0, 0, width, height, SWP_NOMOVE | SWP_NOZORDER | SWP_NOACTIVATE);
    pump_messages();
}

void window_close_all(void)
{
    while (window_count)
        DestroyWindow(windows[--window_count]);
    pump_messages();
}

PIXELFORMATDESCRIPTOR descriptor_with(DWORD flags)
{
    return (PIXELFORMATDESCRIPTOR){
        .nSize = sizeof(PIXELFORMATDESCRIPTOR),
        .nVersion = 1,
        .dwFlags = flags | PFD_SUPPORT_OPENGL,
        .iPixelType = PFD_TYPE_RGBA,
        .cColorBits = 32,
        .cDepthBits = 24,
    };
}

uint32_t dc_pixel(HDC dc, int x, int y)
{
    COLORREF pixel = GetPixel(dc, x, y);

    if (pixel == CLR_INVALID)
        return pixel;
    return (uint32_t)(GetRValue(pixel) << 16 | GetGValue(pixel) << 8 | GetBValue(pixel));
}

bool expect_colour(const char *place, uint32_t actual, uint32_t expected)
{
    return test_check(place, actual == expected, "the pixel is %06x, not %06x", actual, expected);
}
