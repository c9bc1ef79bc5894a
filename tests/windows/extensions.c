#include "take_file.h"
#include "wgl_test.h"

#include <string.h>

TEST(both_extension_strings_name_each_extension_with_a_space)
{
    static const char *const names[] = {
        "WGL_ARB_extensions_string ", "WGL_EXT_extensions_string ", "WGL_ARB_pixel_format ",
        "WGL_ARB_create_context ",    "WGL_ARB_make_current_read ", "WGL_ARB_pbuffer ",
        "WGL_ARB_multisample ",       "WGL_EXT_swap_control ",
    };
    View view = view_open(0);
    PFNWGLGETEXTENSIONSSTRINGARBPROC get =
        EXTENSION(PFNWGLGETEXTENSIONSSTRINGARBPROC, wglGetExtensionsStringARB);

    for (size_t i = 0; i < COUNT_OF(names); i++)
        EXPECT_CONTAINS(get(view.dc), names[i]);
    EXPECT_STRING(EXTENSION(PFNWGLGETEXTENSIONSSTRINGEXTPROC, wglGetExtensionsStringEXT)(),
                  get(view.dc));
    EXPECT_FAILURE(get(NULL), ERROR_DC_NOT_FOUND);

    EXPECT_CONTAINS(glGetString(GL_EXTENSIONS), "GL_WIN_swap_hint ");
    EXPECT_CONTAINS(glGetString(GL_EXTENSIONS), "WGL_EXT_swap_control ");
}

TEST_WITH(a_wgl_extension_can_be_hidden, .environment = "CANDELA_HIDE_EXTENSIONS=WGL_ARB_pbuffer")
{
    const char *string = EXTENSION(PFNWGLGETEXTENSIONSSTRINGEXTPROC, wglGetExtensionsStringEXT)();

    EXPECT(!strstr(string, "WGL_ARB_pbuffer") && strstr(string, "WGL_ARB_multisample"));
}

TEST(lookup_gives_null_for_what_is_missing)
{
    view_open(0);

    EXPECT(wglGetProcAddress("glActiveTextureARB") && wglGetProcAddress("glSelectTextureSGIS"));
    EXPECT_FAILURE(wglGetProcAddress("glCreateShader"), ERROR_PROC_NOT_FOUND);
    EXPECT_FAILURE(wglGetProcAddress("wglBindTexImageARB"), ERROR_PROC_NOT_FOUND);
    EXPECT_FAILURE(wglGetProcAddress(NULL), ERROR_PROC_NOT_FOUND);
}

static HGLRC create_with(HDC dc, HGLRC share, const int *attributes)
{
    return EXTENSION(PFNWGLCREATECONTEXTATTRIBSARBPROC, wglCreateContextAttribsARB)(dc, share,
                                                                                    attributes);
}

#define VERSION(major, minor)                                                                      \
    (int[])                                                                                        \
    {                                                                                              \
        WGL_CONTEXT_MAJOR_VERSION_ARB, major, WGL_CONTEXT_MINOR_VERSION_ARB, minor, 0              \
    }

TEST(a_context_made_with_attributes_draws_and_shares)
{
    View view = view_open(0);
    GLuint list = glGenLists(1);
    HGLRC context = create_with(view.dc, view.context, VERSION(1, 5));

    REQUIRE(context && wglMakeCurrent(view.dc, context));
    EXPECT(glIsList(list));
    clear_to(GREEN);
    glFinish();
    EXPECT_SHOWN(view.dc, 5, 5, GREEN);

    EXPECT(wglDeleteContext(context));
    EXPECT(wglDeleteContext(create_with(view.dc, NULL, NULL)));
}

TEST(a_context_that_we_cannot_make_fails_cleanly)
{
    View view = view_open(0);
    const DWORD bad_version = EXTENSION_ERROR(ERROR_INVALID_VERSION_ARB);
    const int forward[] = {WGL_CONTEXT_FLAGS_ARB, WGL_CONTEXT_FORWARD_COMPATIBLE_BIT_ARB, 0};

    EXPECT_FAILURE(create_with(view.dc, NULL, VERSION(3, 3)), bad_version);
    EXPECT_FAILURE(create_with(view.dc, NULL, VERSION(2, 0)), bad_version);
    EXPECT_FAILURE(create_with(view.dc, NULL, VERSION(1, 6)), bad_version);
    EXPECT_FAILURE(create_with(view.dc, NULL, forward), bad_version);
    EXPECT_FAILURE(create_with(view.dc, NULL, (int[]){0x1234, 1, 0}), ERROR_INVALID_PARAMETER);
    EXPECT_FAILURE(create_with(view.dc, (HGLRC)&view, NULL), ERROR_INVALID_OPERATION);
    EXPECT_FAILURE(create_with(NULL, NULL, NULL), ERROR_DC_NOT_FOUND);
    EXPECT(wglGetCurrentContext() == view.context);
}

TEST_WITH(the_log_explains_a_failed_request_for_a_format_or_a_context,
          .environment = "CANDELA_LOG=requests.log")
{
    View view = view_open(0);
    HDC bare = GetDC(window_open(NULL, 0, 0));
    int format = 0;
    UINT count = 1;

    EXPECT(EXTENSION(PFNWGLCHOOSEPIXELFORMATARBPROC, wglChoosePixelFormatARB)(
        view.dc, (int[]){WGL_STEREO_ARB, TRUE, 0}, NULL, 1, &format, &count));
    EXPECT(!create_with(view.dc, NULL, VERSION(3, 3)));
    EXPECT_FAILURE(wglCreateContext(bare), ERROR_INVALID_PIXEL_FORMAT);
    EXPECT(!wglMakeCurrent(bare, view.context));

    const char *log = take_log("requests.log");
    EXPECT_CONTAINS(log, "wglChoosePixelFormatARB: no format has");
    EXPECT_CONTAINS(log, "a context of OpenGL 3.3 was asked for; the newest is 1.5");
    EXPECT_CONTAINS(log, "wglCreateContext: the DC is not valid, or has no pixel format");
    EXPECT_CONTAINS(log, "wglMakeCurrent: the DC's pixel format is not the context's");
}

static HPBUFFERARB create_pbuffer(const View *view, int width, int height, const int *attributes)
{
    return EXTENSION(PFNWGLCREATEPBUFFERARBPROC, wglCreatePbufferARB)(view->dc, view->format, width,
                                                                      height, attributes);
}

static HDC dc_of(HPBUFFERARB pbuffer)
{
    return EXTENSION(PFNWGLGETPBUFFERDCARBPROC, wglGetPbufferDCARB)(pbuffer);
}

static BOOL destroy_pbuffer(HPBUFFERARB pbuffer)
{
    return EXTENSION(PFNWGLDESTROYPBUFFERARBPROC, wglDestroyPbufferARB)(pbuffer);
}

static int query_pbuffer(HPBUFFERARB pbuffer, int name)
{
    int value = -1;

    EXTENSION(PFNWGLQUERYPBUFFERARBPROC, wglQueryPbufferARB)(pbuffer, name, &value);
    return value;
}

TEST(a_pbuffer_is_drawn_to_until_it_is_no_longer_current)
{
    PFNWGLRELEASEPBUFFERDCARBPROC release =
        EXTENSION(PFNWGLRELEASEPBUFFERDCARBPROC, wglReleasePbufferDCARB);
    View view = view_open(PFD_DOUBLEBUFFER);
    HPBUFFERARB pbuffer = create_pbuffer(&view, 300, 200, NULL);
    HDC dc = dc_of(pbuffer);

    EXPECT_EQ(query_pbuffer(pbuffer, WGL_PBUFFER_WIDTH_ARB), 300);
    EXPECT_EQ(query_pbuffer(pbuffer, WGL_PBUFFER_HEIGHT_ARB), 200);
    EXPECT_EQ(query_pbuffer(pbuffer, WGL_PBUFFER_LOST_ARB), FALSE);
    EXPECT_EQ(GetPixelFormat(dc), view.format);

    REQUIRE(wglMakeCurrent(dc, context_for(dc)));
    clear_to(RED);
    EXPECT(SwapBuffers(dc));
    EXPECT_FAILURE(release(pbuffer, view.dc), ERROR_DC_NOT_FOUND);
    EXPECT(release(pbuffer, dc) == 1 && destroy_pbuffer(pbuffer));

    clear_to(GREEN);
    EXPECT_READ(299, 199, GREEN);
    glReadBuffer(GL_FRONT);
    EXPECT_READ(299, 199, RED);
    EXPECT_FAILURE(dc_of(pbuffer), ERROR_INVALID_HANDLE);
    EXPECT_FAILURE(destroy_pbuffer(pbuffer), ERROR_INVALID_HANDLE);
}

TEST(a_pbuffer_that_is_too_large_fails_unless_the_largest_will_do)
{
    View view = view_open(0);

    EXPECT_FAILURE(create_pbuffer(&view, 1 << 20, 1, NULL), ERROR_NO_SYSTEM_RESOURCES);
    EXPECT_FAILURE(create_pbuffer(&view, 0, 1, NULL), ERROR_INVALID_DATA);
    EXPECT_FAILURE(create_pbuffer(&view, 1, 1, (int[]){0x1234, 1, 0}), ERROR_INVALID_DATA);

    HPBUFFERARB pbuffer = create_pbuffer(&view, 1 << 20, 1, (int[]){WGL_PBUFFER_LARGEST_ARB, 1, 0});
    EXPECT_EQ(query_pbuffer(pbuffer, WGL_PBUFFER_WIDTH_ARB), get_integer(GL_MAX_VIEWPORT_DIMS));
    EXPECT(destroy_pbuffer(pbuffer));

    view.format = 0;
    EXPECT_FAILURE(create_pbuffer(&view, 1, 1, NULL), ERROR_INVALID_PIXEL_FORMAT);
}

TEST(pixels_are_read_from_one_dc_and_drawn_to_another)
{
    PFNWGLMAKECONTEXTCURRENTARBPROC make_current =
        EXTENSION(PFNWGLMAKECONTEXTCURRENTARBPROC, wglMakeContextCurrentARB);
    PFNWGLGETCURRENTREADDCARBPROC read_dc =
        EXTENSION(PFNWGLGETCURRENTREADDCARBPROC, wglGetCurrentReadDCARB);
    View view = view_open(0);
    HPBUFFERARB pbuffer = create_pbuffer(&view, 16, 16, NULL);
    REQUIRE(wglMakeCurrent(dc_of(pbuffer), view.context));
    clear_to(GREEN);

    REQUIRE(make_current(view.dc, dc_of(pbuffer), view.context));
    EXPECT(wglGetCurrentDC() == view.dc && read_dc() == dc_of(pbuffer));
    clear_to(RED);
    glCopyPixels(0, 0, 16, 16, GL_COLOR);
    glFinish();
    EXPECT_SHOWN(view.dc, 15, WINDOW_SIZE - 1, GREEN);
    EXPECT_SHOWN(view.dc, 16, WINDOW_SIZE - 1, RED);

    PIXELFORMATDESCRIPTOR indexed = descriptor_with(PFD_DRAW_TO_WINDOW);
    indexed.iPixelType = PFD_TYPE_COLORINDEX;
    EXPECT_FAILURE(
        make_current(view.dc, view_open_as(window_open(NULL, 0, 0), indexed).dc, view.context),
        EXTENSION_ERROR(ERROR_INVALID_PIXEL_TYPE_ARB));
    EXPECT_FAILURE(make_current(view.dc, NULL, view.context), ERROR_DC_NOT_FOUND);
    EXPECT(!read_dc() && destroy_pbuffer(pbuffer));
}

TEST(a_swap_interval_holds_frames_back)
{
    PFNWGLSWAPINTERVALEXTPROC set = EXTENSION(PFNWGLSWAPINTERVALEXTPROC, wglSwapIntervalEXT);
    PFNWGLGETSWAPINTERVALEXTPROC get =
        EXTENSION(PFNWGLGETSWAPINTERVALEXTPROC, wglGetSwapIntervalEXT);
    EXPECT_FAILURE(set(1), ERROR_DC_NOT_FOUND);

    View view = view_open(PFD_DOUBLEBUFFER);
    EXPECT_EQ(get(), 1);
    EXPECT_FAILURE(set(-1), ERROR_INVALID_DATA);
    EXPECT(set(3) && get() == 3);

    int reported = GetDeviceCaps(view.dc, VREFRESH);
    const int rate = reported > 1 ? reported : 60, periods = 5, clock_error = 20;
    DWORD start = GetTickCount();
    for (int swap = 0; swap <= periods; swap++)
        SwapBuffers(view.dc);
    EXPECT((int)(GetTickCount() - start) >= periods * 3 * 1000 / rate - clock_error);
}

TEST(swap_hints_limit_the_next_swap_only)
{
    typedef void(WINAPI * AddHint)(GLint x, GLint y, GLsizei width, GLsizei height);
    View view = view_open(PFD_DOUBLEBUFFER);
    AddHint add_hint = EXTENSION(AddHint, glAddSwapHintRectWIN);
    clear_to(RED);
    SwapBuffers(view.dc);

    clear_to(GREEN);
    add_hint(0, 0, 10, 10);
    add_hint(50, 50, INT_MAX, INT_MAX);
    SwapBuffers(view.dc);
    EXPECT_SHOWN(view.dc, 9, WINDOW_SIZE - 10, GREEN);
    EXPECT_SHOWN(view.dc, WINDOW_SIZE - 1, 0, GREEN);
    EXPECT_SHOWN(view.dc, 30, 30, RED);

    SwapBuffers(view.dc);
    EXPECT_SHOWN(view.dc, 30, 30, GREEN);

    add_hint(0, 0, -1, 1);
    EXPECT_EQ(glGetError(), GL_INVALID_VALUE);
    glBegin(GL_POINTS);
    add_hint(0, 0, 1, 1);
    glEnd();
    EXPECT_EQ(glGetError(), GL_INVALID_OPERATION);
}
