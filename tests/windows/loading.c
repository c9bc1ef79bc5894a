/* Loading and unloading the DLL, in a program that does not import it. */
#include "window.h"

/* GDI's functions would load the DLL for good, so these tests call their twins. */
int WINAPI wglChoosePixelFormat(HDC dc, const PIXELFORMATDESCRIPTOR *wanted);
BOOL WINAPI wglSetPixelFormat(HDC dc, int index, const PIXELFORMATDESCRIPTOR *descriptor);
BOOL WINAPI wglSwapBuffers(HDC dc);

static HMODULE library;

#define CALL(name) FUNCTION_AS(__typeof__(name) *, GetProcAddress(library, #name))

void fixture_begin(const TestOptions *options)
{
    (void)options;
}

void fixture_end(bool ran_to_its_end)
{
    (void)ran_to_its_end;
    window_close_all();
}

static HGLRC load_and_bind(HDC dc)
{
    PIXELFORMATDESCRIPTOR wanted = descriptor_with(PFD_DRAW_TO_WINDOW | PFD_DOUBLEBUFFER);

    library = LoadLibraryA("opengl32.dll");
    REQUIRE(library && CALL(wglSetPixelFormat)(dc, CALL(wglChoosePixelFormat)(dc, &wanted), NULL));

    HGLRC context = CALL(wglCreateContext)(dc);
    REQUIRE(CALL(wglMakeCurrent)(dc, context));
    FUNCTION_AS(PFNWGLSWAPINTERVALEXTPROC, CALL(wglGetProcAddress)("wglSwapIntervalEXT"))(0);
    return context;
}

static HDC open_large_window(void)
{
    HWND window = window_open(NULL, 0, 0);

    window_resize(window, 400, 300);
    return GetDC(window);
}

/* Enough to bring in the workers. */
static void draw_frame(HDC dc, GLubyte red)
{
    CALL(glColor3ub)(red, 0, 0);
    for (int layer = 0; layer < 20; layer++)
        CALL(glRectf)(-1, -1, 1, 1);
    CALL(wglSwapBuffers)(dc);
}

/* The last worker to end is the one that unloads it. */
static bool library_goes_away(void)
{
    for (int tries = 0; tries < 5000 && GetModuleHandleA("opengl32.dll"); tries++)
        Sleep(2);
    return !GetModuleHandleA("opengl32.dll");
}

TEST(functions_are_found_by_the_systems_ordinals)
{
    static const struct {
        WORD ordinal;
        const char *name;
    } exports[] = {{1, "GlmfBeginGlsBlock"},
                   {7, "glAccum"},
                   {11, "glBegin"},
                   {343, "glViewport"},
                   {344, "wglChoosePixelFormat"},
                   {368, "wglUseFontOutlinesW"}};
    HDC dc = open_large_window();
    HGLRC context = load_and_bind(dc);

    for (size_t i = 0; i < COUNT_OF(exports); i++) {
        FARPROC by_ordinal = GetProcAddress(library, MAKEINTRESOURCEA(exports[i].ordinal));
        EXPECT_THAT(by_ordinal && by_ordinal == GetProcAddress(library, exports[i].name), "%s",
                    exports[i].name);
    }

    FUNCTION_AS(__typeof__(glViewport) *, GetProcAddress(library, MAKEINTRESOURCEA(343)))
    (0, 0, 9, 9);
    draw_frame(dc, 255);
    EXPECT_SHOWN(dc, 8, 299, RED);
    EXPECT_SHOWN(dc, 9, 299, BLACK);

    CALL(wglDeleteContext)(context);
    FreeLibrary(library);
}

typedef struct {
    double megabytes;     /* of address space */
    int handle, tls_slot; /* the lowest free ones */
} Usage;

static Usage measure_usage(void)
{
    Usage usage = {0};
    MEMORY_BASIC_INFORMATION region;

    for (char *at = NULL; VirtualQuery(at, &region, sizeof region); at += region.RegionSize) {
        if (region.State != MEM_FREE)
            usage.megabytes += (double)region.RegionSize / (1 << 20);
        if ((uintptr_t)at + region.RegionSize < (uintptr_t)at)
            break;
    }

    /* Several, to get past the gaps among the handles that are in use. */
    HANDLE events[16];
    for (size_t i = 0; i < COUNT_OF(events); i++)
        events[i] = CreateEventA(NULL, FALSE, FALSE, NULL);
    usage.handle = HandleToLong(events[COUNT_OF(events) - 1]) / 4;
    for (size_t i = 0; i < COUNT_OF(events); i++)
        CloseHandle(events[i]);

    usage.tls_slot = (int)TlsAlloc();
    TlsFree((DWORD)usage.tls_slot);
    return usage;
}

TEST_WITH(a_hundred_rounds_of_load_draw_and_unload_leave_nothing,
          .environment = "CANDELA_THREADS=3")
{
    enum { WARM_UP = 5, ROUNDS = 100 };
    HDC dc = open_large_window();
    Usage before = {0};

    for (int round = 0; round < WARM_UP + ROUNDS; round++) {
        if (round == WARM_UP)
            before = measure_usage();

        HGLRC context = load_and_bind(dc);
        draw_frame(dc, (GLubyte)round);
        EXPECT_SHOWN(dc, 200, 150, (uint32_t)round << 16);

        CALL(wglDeleteContext)(context);
        FreeLibrary(library);
        REQUIRE(library_goes_away());
    }

    /* A thread's stack may outlast it for a moment. One leak a round would be 6 MB at least. */
    Usage after = measure_usage();
    EXPECT_NEAR(after.megabytes, before.megabytes, 5);
    EXPECT_NEAR(after.handle, before.handle, 8);
    EXPECT_EQ(after.tls_slot, before.tls_slot);
}

TEST_WITH(the_dll_can_be_freed_in_mid_frame, .environment = "CANDELA_THREADS=3")
{
    HDC dc = open_large_window();

    load_and_bind(dc);
    for (int frame = 0; frame < 20; frame++)
        draw_frame(dc, 255);
    FreeLibrary(library);

    EXPECT(library_goes_away());
    EXPECT_SHOWN(dc, 200, 150, RED);
}

static DWORD WINAPI draw_for_ever(void *started)
{
    HDC dc = open_large_window();

    load_and_bind(dc);
    for (unsigned frame = 0;; frame++) {
        draw_frame(dc, (GLubyte)frame);
        if (frame == 20)
            SetEvent(started);
    }
    return 0;
}

/* The runner sees a hang or a crash in the exit of these tests' processes. */
TEST_WITH(the_process_can_exit_while_other_threads_draw, .environment = "CANDELA_THREADS=3")
{
    HANDLE started = CreateEventA(NULL, FALSE, FALSE, NULL);

    CreateThread(NULL, 0, draw_for_ever, started, 0, NULL);
    EXPECT_EQ(WaitForSingleObject(started, 60000), WAIT_OBJECT_0);
}

TEST_WITH(the_process_can_exit_with_frames_still_queued, .environment = "CANDELA_THREADS=3")
{
    HDC dc = open_large_window();

    load_and_bind(dc);
    for (int frame = 0; frame < 20; frame++)
        draw_frame(dc, 255);
    CALL(glBegin)(GL_TRIANGLES);
    ExitProcess(0);
}
