#include "app.h"

static HWND window;
static HDC device;
static bool closed;

static LRESULT CALLBACK handle_message(HWND target, UINT message, WPARAM first, LPARAM second)
{
    if (message == WM_CLOSE || (message == WM_KEYDOWN && first == VK_ESCAPE)) {
        closed = true;
        return 0;
    }
    return DefWindowProcA(target, message, first, second);
}

static HWND create_window(const char *title, int width, int height)
{
    const DWORD style = WS_OVERLAPPEDWINDOW | WS_VISIBLE | WS_CLIPCHILDREN | WS_CLIPSIBLINGS;
    RECT frame = {0, 0, width, height};
    WNDCLASSA kind = {
        .style = CS_OWNDC,
        .lpfnWndProc = handle_message,
        .hInstance = GetModuleHandleA(NULL),
        .hCursor = LoadCursor(NULL, IDC_ARROW),
        .lpszClassName = "Candela",
    };

    RegisterClassA(&kind);
    AdjustWindowRect(&frame, style, FALSE);
    return CreateWindowA(kind.lpszClassName, title, style, CW_USEDEFAULT, CW_USEDEFAULT,
                         frame.right - frame.left, frame.bottom - frame.top, NULL, NULL,
                         kind.hInstance, NULL);
}

bool app_open_window(const char *title, int width, int height)
{
    const PIXELFORMATDESCRIPTOR wishes = {
        .nSize = sizeof wishes,
        .nVersion = 1,
        .dwFlags = PFD_DRAW_TO_WINDOW | PFD_SUPPORT_OPENGL | PFD_DOUBLEBUFFER,
        .iPixelType = PFD_TYPE_RGBA,
        .cColorBits = 32,
        .cAlphaBits = 8,
        .cDepthBits = 24,
        .cStencilBits = 8,
    };

    window = create_window(title, width, height);
    device = window ? GetDC(window) : NULL;
    if (!device || !SetPixelFormat(device, ChoosePixelFormat(device, &wishes), &wishes))
        return false;

    HGLRC context = wglCreateContext(device);
    return context && wglMakeCurrent(device, context);
}

void app_swap(void)
{
    SwapBuffers(device);
}

bool app_poll(int *width, int *height)
{
    MSG message;
    RECT client;

    while (PeekMessageA(&message, NULL, 0, 0, PM_REMOVE))
        DispatchMessageA(&message);

    GetClientRect(window, &client);
    *width = client.right;
    *height = client.bottom;
    return !closed;
}

AppFunction app_function(const char *name)
{
    return (AppFunction)wglGetProcAddress(name);
}

AppFunction app_export(const char *name)
{
    return (AppFunction)GetProcAddress(GetModuleHandleA("opengl32.dll"), name);
}

double app_seconds(void)
{
    LARGE_INTEGER now, rate;

    QueryPerformanceCounter(&now);
    QueryPerformanceFrequency(&rate);
    return (double)now.QuadPart / (double)rate.QuadPart;
}
