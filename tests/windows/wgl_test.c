#include "wgl_test.h"

static HGLRC contexts[64];
static size_t context_count;

void fixture_begin(const TestOptions *options)
{
    (void)options;
}

void fixture_end(bool ran_to_its_end)
{
    if (ran_to_its_end)
        EXPECT_EQ(glGetError(), GL_NO_ERROR);

    wglMakeCurrent(NULL, NULL);
    while (context_count)
        wglDeleteContext(contexts[--context_count]);
    window_close_all();
}

HGLRC context_for(HDC dc)
{
    HGLRC context = wglCreateContext(dc);

    REQUIRE(context && context_count < COUNT_OF(contexts));
    contexts[context_count++] = context;
    return context;
}

View view_open_with_format(HWND window, int format)
{
    View view = {.window = window, .dc = GetDC(window), .format = format};

    REQUIRE(SetPixelFormat(view.dc, format, NULL));
    view.context = context_for(view.dc);
    REQUIRE(wglMakeCurrent(view.dc, view.context));
    use_pixel_coordinates(WINDOW_SIZE, WINDOW_SIZE);
    return view;
}

View view_open_as(HWND window, PIXELFORMATDESCRIPTOR wanted)
{
    return view_open_with_format(window, ChoosePixelFormat(GetDC(window), &wanted));
}

View view_open(DWORD flags)
{
    return view_open_as(window_open(NULL, 0, 0), descriptor_with(flags | PFD_DRAW_TO_WINDOW));
}

static float channel(uint32_t colour, int shift)
{
    return (float)(colour >> shift & 0xff) / 255;
}

void clear_to(uint32_t colour)
{
    glClearColor(channel(colour, 16), channel(colour, 8), channel(colour, 0), 1);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
}

void use_pixel_coordinates(int width, int height)
{
    glViewport(0, 0, width, height);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glOrtho(0, width, 0, height, -1, 1);
    glMatrixMode(GL_MODELVIEW);
}

void fill_rect(int x0, int y0, int x1, int y1, uint32_t colour)
{
    glColor3f(channel(colour, 16), channel(colour, 8), channel(colour, 0));
    glRecti(x0, y0, x1, y1);
}

uint32_t read_colour(int x, int y)
{
    uint8_t rgba[4] = {1, 2, 3, 4};

    glReadPixels(x, y, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, rgba);
    return (uint32_t)(rgba[0] << 16 | rgba[1] << 8 | rgba[2]);
}

int get_integer(GLenum name)
{
    GLint values[4] = {-1};

    glGetIntegerv(name, values);
    return values[0];
}

HPALETTE create_ramp_palette(void)
{
    struct {
        WORD version, count;
        PALETTEENTRY entries[256];
    } palette = {.version = 0x300, .count = 256};

    for (int i = 0; i < 256; i++)
        palette.entries[i] = (PALETTEENTRY){(BYTE)i, 0, (BYTE)(255 - i), 0};
    return CreatePalette((const LOGPALETTE *)&palette);
}

void run_on_thread(LPTHREAD_START_ROUTINE run, void *argument)
{
    HANDLE thread = CreateThread(NULL, 0, run, argument, 0, NULL);

    REQUIRE(WaitForSingleObject(thread, INFINITE) == WAIT_OBJECT_0);
    CloseHandle(thread);
}

PROC required_function(const char *name)
{
    PROC function = wglGetProcAddress(name);

    if (!function) {
        FAIL("%s is missing", name);
        test_stop();
    }
    return function;
}
