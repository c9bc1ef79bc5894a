/* The DLL as an installable client driver, under the name candela.dll. */
#include "system_loader.h"

#include <string.h>

/* Stands in for HKEY_LOCAL_MACHINE, so that the tests never change the machine's driver. */
#define SANDBOX_KEY "Software\\CandelaTests"

void fixture_begin(const TestOptions *options)
{
    HKEY sandbox;

    (void)options;
    REQUIRE(!RegCreateKeyA(HKEY_CURRENT_USER, SANDBOX_KEY, &sandbox));
    REQUIRE(!RegOverridePredefKey(HKEY_LOCAL_MACHINE, sandbox));
    RegCloseKey(sandbox);
}

void fixture_end(bool ran_to_its_end)
{
    (void)ran_to_its_end;
    wglMakeCurrent(NULL, NULL);
    window_close_all();
    RegOverridePredefKey(HKEY_LOCAL_MACHINE, NULL);
    RegDeleteTreeA(HKEY_CURRENT_USER, SANDBOX_KEY);
}

static HRESULT call_server(const char *file, const char *name)
{
    return FUNCTION_AS(HRESULT(WINAPI *)(void), GetProcAddress(LoadLibraryA(file), name))();
}

static void register_driver(void)
{
    EXPECT_EQ(call_server("candela.dll", "DllRegisterServer"), S_OK);
}

static void unregister_driver(void)
{
    EXPECT_EQ(call_server("candela.dll", "DllUnregisterServer"), S_OK);
}

static const char *registered_path(void)
{
    static char path[MAX_PATH];
    LONG error = RegGetValueA(HKEY_LOCAL_MACHINE, DRIVER_KEY, "DLL", RRF_RT_REG_SZ, NULL, path,
                              &(DWORD){sizeof path});

    return error ? "none" : path;
}

static int registered_number(const char *name)
{
    int value;
    LONG error = RegGetValueA(HKEY_LOCAL_MACHINE, DRIVER_KEY, name, RRF_RT_REG_DWORD, NULL, &value,
                              &(DWORD){sizeof value});

    return error ? -1 : value;
}

/* -1 if the driver's key does not exist. */
static int count_subkeys(void)
{
    HKEY key;
    DWORD count = 0;

    if (RegOpenKeyA(HKEY_LOCAL_MACHINE, DRIVER_KEY, &key))
        return -1;
    RegQueryInfoKeyA(key, NULL, NULL, NULL, &count, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
    RegCloseKey(key);
    return (int)count;
}

static void register_other_driver(const char *path)
{
    RegSetKeyValueA(HKEY_LOCAL_MACHINE, DRIVER_KEY, "DLL", REG_SZ, path, (DWORD)strlen(path) + 1);
    RegSetKeyValueA(HKEY_LOCAL_MACHINE, DRIVER_KEY, "Version", REG_DWORD, &(DWORD){7},
                    sizeof(DWORD));
}

TEST(unregistering_removes_a_key_that_was_not_there)
{
    unregister_driver();
    register_driver();
    EXPECT_CONTAINS(registered_path(), "\\candela.dll");
    EXPECT_EQ(registered_number("Version"), 2);

    unregister_driver();
    EXPECT_EQ(count_subkeys(), -1);
}

TEST(unregistering_restores_the_driver_that_was_there)
{
    register_other_driver("older.dll");
    register_driver();
    register_driver();
    EXPECT_CONTAINS(registered_path(), "\\candela.dll");

    unregister_driver();
    EXPECT_STRING(registered_path(), "older.dll");
    EXPECT_EQ(registered_number("Version"), 7);
    EXPECT_EQ(registered_number("Flags"), -1);
    EXPECT_EQ(count_subkeys(), 0);
}

TEST(unregistering_leaves_a_driver_that_came_later)
{
    register_driver();
    register_other_driver("newer.dll");

    unregister_driver();
    EXPECT_STRING(registered_path(), "newer.dll");
    EXPECT_EQ(count_subkeys(), 0);
}

TEST(a_file_named_opengl32_refuses_to_be_the_driver)
{
    EXPECT(FAILED(call_server("opengl32.dll", "DllRegisterServer")));
    EXPECT_EQ(count_subkeys(), -1);
}

/* Places in the driver's table. */
enum {
    glGenLists_AT = 5,
    glColor3f_AT = 13,
    glRectf_AT = 88,
    glDepthFunc_AT = 245,
    glReadPixels_AT = 256,
    glGetIntegerv_AT = 263,
    glGetString_AT = 275,
    glIsList_AT = 287,
};

#define GL(name) FUNCTION_AS(__typeof__(name) *, driver_table()->functions[name##_AT])
#define EXTENSION(type, name) FUNCTION_AS(type, DRIVER(PROC, DrvGetProcAddress, LPCSTR)(#name))

typedef struct {
    HDC dc;
    HGLRC context;
    int format;
} View;

static View open_through_driver(void)
{
    View view = {.dc = GetDC(window_open(NULL, 0, 0))};
    PIXELFORMATDESCRIPTOR descriptor;

    register_driver();
    driver_load();
    do
        REQUIRE(DRIVER(LONG, DrvDescribePixelFormat, HDC, INT, ULONG, PIXELFORMATDESCRIPTOR *)(
            view.dc, ++view.format, sizeof descriptor, &descriptor));
    while (!(descriptor.dwFlags & PFD_DOUBLEBUFFER));

    REQUIRE(wglSetPixelFormat(view.dc, view.format, NULL));
    view.context = wglCreateContext(view.dc);
    REQUIRE(wglMakeCurrent(view.dc, view.context));
    return view;
}

static void fill(GLfloat red, GLfloat green, GLfloat blue)
{
    GL(glColor3f)(red, green, blue);
    GL(glRectf)(-1, -1, 1, 1);
}

TEST(the_registered_driver_draws_through_its_table)
{
    View view = open_through_driver();
    EXPECT_EQ(driver_table()->count, 336);
    EXPECT_CONTAINS(GL(glGetString)(GL_RENDERER), "Candela");

    fill(1, 0, 0);
    EXPECT(DRIVER(BOOL, DrvSwapBuffers, HDC)(view.dc));
    EXPECT_SHOWN(view.dc, 5, 5, RED);

    fill(0, 1, 0);
    EXPECT(DRIVER(BOOL, DrvSwapLayerBuffers, HDC, UINT)(view.dc, WGL_SWAP_MAIN_PLANE));
    EXPECT_SHOWN(view.dc, 5, 5, GREEN);

    PatBlt(view.dc, 0, 0, WINDOW_SIZE, WINDOW_SIZE, BLACKNESS);
    EXPECT(DRIVER(BOOL, DrvPresentBuffers, HDC, void *)(view.dc, NULL));
    EXPECT_SHOWN(view.dc, 5, 5, GREEN);

    EXPECT(wglMakeCurrent(NULL, NULL) && wglDeleteContext(view.context));
}

TEST(the_driver_shares_and_copies_contexts)
{
    View view = open_through_driver();
    ULONG first = driver_context_of(view.context);
    ULONG second = DRIVER(ULONG, DrvCreateContext, HDC)(view.dc);
    GLuint list = GL(glGenLists)(1);
    GLint function = 0;
    GL(glDepthFunc)(GL_EQUAL);

    EXPECT(DRIVER(BOOL, DrvShareLists, ULONG, ULONG)(first, second));
    EXPECT(DRIVER(BOOL, DrvCopyContext, ULONG, ULONG, UINT)(first, second, GL_DEPTH_BUFFER_BIT));
    REQUIRE(DRIVER(void *, DrvSetContext, HDC, ULONG, PROC)(view.dc, second, NULL));
    EXPECT(DRIVER(BOOL, DrvReleaseContext, ULONG)(first));

    GL(glGetIntegerv)(GL_DEPTH_FUNC, &function);
    EXPECT_EQ(function, GL_EQUAL);
    EXPECT(GL(glIsList)(list));
    EXPECT(DRIVER(BOOL, DrvDeleteContext, ULONG)(second));
    EXPECT(!DRIVER(void *, DrvSetContext, HDC, ULONG, PROC)(view.dc, second, NULL));
}

TEST(the_driver_has_no_layer_planes)
{
    View view = open_through_driver();
    LAYERPLANEDESCRIPTOR plane;
    COLORREF colour = 0;

    EXPECT(!DRIVER(ULONG, DrvCreateLayerContext, HDC, INT)(view.dc, 1));
    EXPECT(!DRIVER(BOOL, DrvDescribeLayerPlane, HDC, INT, INT, UINT, void *)(view.dc, 1, 1,
                                                                             sizeof plane, &plane));
    EXPECT(!DRIVER(INT, DrvSetLayerPaletteEntries, HDC, INT, INT, INT, void *)(view.dc, 1, 0, 1,
                                                                               &colour));
    EXPECT(!DRIVER(INT, DrvGetLayerPaletteEntries, HDC, INT, INT, INT, void *)(view.dc, 1, 0, 1,
                                                                               &colour));
    EXPECT(!DRIVER(BOOL, DrvRealizeLayerPalette, HDC, INT, BOOL)(view.dc, 1, TRUE));
}

TEST(the_drivers_extensions_take_and_give_the_systems_handles)
{
    View view = open_through_driver();
    GLuint list = GL(glGenLists)(1);
    HGLRC context = EXTENSION(PFNWGLCREATECONTEXTATTRIBSARBPROC,
                              wglCreateContextAttribsARB)(view.dc, view.context, NULL);
    HPBUFFERARB pbuffer = EXTENSION(PFNWGLCREATEPBUFFERARBPROC,
                                    wglCreatePbufferARB)(view.dc, view.format, 99, 99, NULL);
    HDC pbuffer_dc = EXTENSION(PFNWGLGETPBUFFERDCARBPROC, wglGetPbufferDCARB)(pbuffer);

    REQUIRE(context && pbuffer_dc && wglMakeCurrent(pbuffer_dc, context));
    EXPECT(GL(glIsList)(list));
    fill(0, 0, 1);

    uint32_t pixel = 0;
    REQUIRE(EXTENSION(PFNWGLMAKECONTEXTCURRENTARBPROC,
                      wglMakeContextCurrentARB)(view.dc, pbuffer_dc, view.context));
    GL(glReadPixels)(98, 98, 1, 1, GL_BGRA, GL_UNSIGNED_BYTE, &pixel);
    EXPECT_EQ(pixel & WHITE, BLUE);

    EXPECT(EXTENSION(PFNWGLDESTROYPBUFFERARBPROC, wglDestroyPbufferARB)(pbuffer));
    EXPECT(wglDeleteContext(context));
}
