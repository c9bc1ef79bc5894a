/* The state in which old programs call us, and in which they expect to be left. */
#include "wgl_test.h"

#include <math.h>
#include <string.h>

enum { PIXELS = WINDOW_SIZE * WINDOW_SIZE };

/* Lit, textured, fogged and clipped, with a degenerate triangle and a NaN. It does no arithmetic of
 * its own, so that any exception is the library's. */
static void draw_scene(HDC dc, uint32_t *pixels)
{
    static const GLubyte texels[] = {255, 0, 99,  255, 3,   250, 7, 255,
                                     9,   9, 250, 255, 250, 250, 9, 255};
    static const GLfloat corners[][3] = {{-9, -1, -1}, {1, -1, -3},    {0.3f, 1, -2},
                                         {0, 0, 0},    {0, 0, 0},      {0, 0, 0},
                                         {NAN, 0, 0},  {1e38f, 0, -1}, {0, 1e-42f, -1}};

    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glFrustum(-0.7, 0.7, -0.7, 0.7, 1.1, 9);
    glRotatef(13, 0.1f, 0.2f, 1);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 2, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glFogf(GL_FOG_DENSITY, 0.1f);

    static const GLenum modes[] = {GL_TEXTURE_2D, GL_LIGHTING, GL_LIGHT0, GL_NORMALIZE, GL_FOG};
    for (size_t i = 0; i < COUNT_OF(modes); i++)
        glEnable(modes[i]);

    glBegin(GL_TRIANGLES);
    for (size_t i = 0; i < COUNT_OF(corners); i++) {
        glNormal3fv((const GLfloat[]){0.1f, 0.3f, 0.7f});
        glTexCoord2fv(corners[i]);
        glVertex3fv(corners[i]);
    }
    glEnd();

    glReadPixels(0, 0, WINDOW_SIZE, WINDOW_SIZE, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    wglUseFontOutlinesA(dc, 'S', 1, 1, 0.01f, 0.1f, WGL_FONT_POLYGONS, NULL);
    SwapBuffers(dc);
}

static uint32_t expected[PIXELS];
static uint32_t actual[PIXELS];

/* Returns the DC, with a fresh context current. */
static HDC draw_expected(void)
{
    View view = view_open(PFD_DOUBLEBUFFER);
    SelectObject(view.dc, CreateFontA(12, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, "Tahoma"));

    draw_scene(view.dc, expected);
    REQUIRE(expected[PIXELS / 2 + WINDOW_SIZE / 2] & WHITE);
    REQUIRE(wglMakeCurrent(view.dc, context_for(view.dc)));
    memset(actual, 0, sizeof actual);
    return view.dc;
}

typedef struct {
    uint16_t x87;
    uint32_t sse;
} Controls;

static Controls exchange_controls(Controls wanted)
{
    Controls old;

    __asm__ volatile("fnstcw %0; stmxcsr %1" : "=m"(old.x87), "=m"(old.sse) : : "memory");
    __asm__ volatile("fnclex; fldcw %0; ldmxcsr %1"
                     :
                     : "m"(wanted.x87), "m"(wanted.sse)
                     : "memory");
    return old;
}

TEST(the_callers_floating_point_modes_neither_matter_nor_change)
{
    static const Controls cases[] = {
        {0x1372, 0x1900}, /* Delphi's: invalid, divide by zero and overflow are unmasked */
        {0x007f, 0x9fc0}, /* a game's: 24 bits of precision, and denormals flushed */
        {0x0f7f, 0x7f80}, /* rounding towards zero */
    };

    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        test_case("case %d", (int)i);
        HDC dc = draw_expected();

        Controls usual = exchange_controls(cases[i]);
        draw_scene(dc, actual);
        Controls after = exchange_controls(usual);

        EXPECT_BYTES(actual, expected, sizeof expected);
        EXPECT_EQ(after.x87, cases[i].x87);
        EXPECT_EQ(after.sse & ~0x3fu, cases[i].sse);
    }
}

#ifdef __i386__
/* As floats, they would go through this program's x87 first. */
static void pass_as_two_floats(const char *name, uint32_t bits)
{
    FARPROC function = GetProcAddress(GetModuleHandleA("opengl32.dll"), name);

    FUNCTION_AS(void(APIENTRY *)(uint32_t, uint32_t), function)(bits, bits);
}
#endif

/* Uninitialised memory can hold one, such as the fourth of three components. */
TEST(a_signalling_nan_does_not_trap_under_delphis_modes)
{
    enum { SIGNALLING = 0x7fa00000 };
    uint32_t bits[16];
    const GLfloat *floats = (const GLfloat *)bits;

    for (size_t i = 0; i < COUNT_OF(bits); i++)
        bits[i] = SIGNALLING;
    view_open(0);

    Controls usual = exchange_controls((Controls){0x1372, 0x1900});
    glNewList(1, GL_COMPILE_AND_EXECUTE);
    glBegin(GL_POINTS);
    glColor4fv(floats);
    glNormal3fv(floats);
    glTexCoord2fv(floats);
    glMaterialfv(GL_FRONT, GL_DIFFUSE, floats);
    glVertex3fv(floats);
    glEnd();
    glLoadMatrixf(floats);
    glLightfv(GL_LIGHT0, GL_POSITION, floats);
#ifdef __i386__
    pass_as_two_floats("glTexCoord2f", SIGNALLING);
    pass_as_two_floats("glPolygonOffset", SIGNALLING);
    pass_as_two_floats("glPixelZoom", SIGNALLING);
#endif
    glEndList();
    glCallList(1);
    glFinish();
    exchange_controls(usual);

    GLfloat normal[3];
    glGetFloatv(GL_CURRENT_NORMAL, normal);
    EXPECT(isnan(normal[0]));
}

/* A 32-bit caller may leave any multiple of 4. A 64-bit one keeps to 16, which is too little for
 * AVX. */
static __attribute__((noinline)) void draw_with_stack_moved(HDC dc, size_t bytes)
{
#ifdef __i386__
    void (*function)(HDC, uint32_t *) = draw_scene;
    __asm__ volatile("mov %%esp, %%esi; sub %0, %%esp; push %2; push %3; call *%1; mov %%esi, %%esp"
                     : "+c"(bytes), "+a"(function)
                     : "D"(actual), "b"(dc)
                     : "esi", "edx", "memory", "cc");
#else
    volatile char *gap = __builtin_alloca(bytes + 1);
    gap[0] = 0;
    draw_scene(dc, actual);
#endif
}

TEST(any_alignment_of_the_stack_will_do)
{
    const size_t step = sizeof(void *) == 4 ? 4 : 16;

    for (size_t bytes = 0; bytes < 64; bytes += step) {
        test_case("moved by %d", (int)bytes);
        draw_with_stack_moved(draw_expected(), bytes);
        EXPECT_BYTES(actual, expected, sizeof expected);
    }
}

TEST(gl_calls_leave_the_last_error_alone)
{
    View view = view_open(0);
    window_resize(view.window, 300, 300);

    SetLastError(12345);
    use_pixel_coordinates(300, 300);
    fill_rect(0, 0, 300, 300, RED);
    glFinish();
    SwapBuffers(view.dc);
    wglMakeCurrent(view.dc, view.context);
    wglGetCurrentContext();
    EXPECT_EQ(GetLastError(), 12345);
}

TEST(plain_c_runs_if_and_only_if_the_cpu_lacks_sse2)
{
    view_open(0);

    bool is_plain = strstr((const char *)glGetString(GL_RENDERER), "(C,");
    EXPECT_EQ(is_plain, !__builtin_cpu_supports("sse2"));
}
