/* Loads the library under test, and gives each test its contexts. */
#include "test.h"

#include <stdio.h>
#include <stdlib.h>

#ifdef _WIN32
#include <windows.h>
#define LIBRARY_NAME "opengl32.dll"
#define open_library(path) LoadLibraryA(path)
#define find_export(library, name) GetProcAddress(library, name)
#else
#include <dlfcn.h>
#define LIBRARY_NAME "libGL.so.1"
#define open_library(path) dlopen(path, RTLD_NOW)
#define find_export(library, name) dlsym(library, name)
#endif

struct TestContext {
    void *handle;
    uint8_t *pixels;
    int width, height;
    TestContext *next;
};

/* The OSMesa ABI, spelled out so that the tests hold the library to it whatever our header says. */
static struct {
    void *(GLAD_API_PTR *create)(const int *attributes, void *share);
    void(GLAD_API_PTR *destroy)(void *context);
    GLboolean(GLAD_API_PTR *make_current)(void *context, void *pixels, GLenum type, GLsizei width,
                                          GLsizei height);
    void *(GLAD_API_PTR *current)(void);
    GLADapiproc(GLAD_API_PTR *find)(const char *name);
} osmesa;

enum { FORMAT = 0x22, DEPTH_BITS = 0x30, STENCIL_BITS, ACCUMULATION_BITS, SAMPLES = 0xca00 };

static void *library;
static TestContext *contexts;
static TestContext *first_context;

const char *test_library_path(void)
{
    static char built[1200];
    const char *chosen = getenv("TEST_GL_LIBRARY");

    snprintf(built, sizeof built, "%s/../lib/" LIBRARY_NAME, test_program_folder());
    return chosen ? chosen : built;
}

GLADapiproc test_export(const char *name)
{
    return (GLADapiproc)find_export(library, name);
}

GLADapiproc test_function(const char *name)
{
    return osmesa.find(name);
}

static void load_library(void)
{
    library = open_library(test_library_path());
    if (!library || !test_export("OSMesaCreateContextExt")) {
        printf("cannot load OSMesa from %s\n", test_library_path());
#ifndef _WIN32
        printf("%s\n", dlerror());
#endif
        exit(2);
    }

    osmesa.create = (__typeof__(osmesa.create))test_export("OSMesaCreateContextAttribs");
    osmesa.destroy = (__typeof__(osmesa.destroy))test_export("OSMesaDestroyContext");
    osmesa.make_current = (__typeof__(osmesa.make_current))test_export("OSMesaMakeCurrent");
    osmesa.current = (__typeof__(osmesa.current))test_export("OSMesaGetCurrentContext");
    osmesa.find = (__typeof__(osmesa.find))test_export("OSMesaGetProcAddress");

    /* glad asks a context for the version and the extensions. */
    TestContext *context = test_context_create((TestOptions){0}, NULL);
    test_context_make_current(context);
    REQUIRE(gladLoadGL(test_function));
    test_context_destroy(context);
}

TestContext *test_context(void)
{
    return first_context;
}

TestContext *test_context_create(TestOptions options, TestContext *share)
{
    TestContext *context = calloc(1, sizeof *context);
    REQUIRE(context);
    context->next = contexts;
    contexts = context;

    context->width = options.width ? options.width : TEST_SIZE;
    context->height = options.height ? options.height : TEST_SIZE;
    context->pixels = calloc((size_t)context->width * (size_t)context->height, 4);

    bool ancillary = !options.no_depth_or_stencil;
    const int attributes[][2] = {
        {FORMAT, options.colour_index ? GL_COLOR_INDEX : GL_RGBA},
        {DEPTH_BITS, ancillary ? 24 : 0},
        {STENCIL_BITS, ancillary ? 8 : 0},
        {ACCUMULATION_BITS, options.accumulation ? 16 : 0},
        {options.multisample ? SAMPLES : 0, 4}, /* another library would refuse this name */
        {0},
    };
    context->handle = osmesa.create((const int *)attributes, share ? share->handle : NULL);
    REQUIRE(context->pixels && context->handle);
    return context;
}

void test_context_destroy(TestContext *context)
{
    TestContext **link = &contexts;

    while (*link != context)
        link = &(*link)->next;
    *link = context->next;
    if (context == first_context)
        first_context = NULL;

    if (context->handle && osmesa.current() == context->handle)
        test_context_make_current(NULL);
    if (context->handle)
        osmesa.destroy(context->handle);
    free(context->pixels);
    free(context);
}

void test_context_make_current(TestContext *context)
{
    if (!context)
        osmesa.make_current(NULL, NULL, GL_UNSIGNED_BYTE, 0, 0);
    else if (!osmesa.make_current(context->handle, context->pixels, GL_UNSIGNED_BYTE,
                                  context->width, context->height))
        FAIL("OSMesaMakeCurrent failed");
}

uint8_t *test_context_pixels(TestContext *context)
{
    return context->pixels;
}

void test_surface_size(int *width, int *height)
{
    const TestContext *context = contexts;

    while (context && context->handle != osmesa.current())
        context = context->next;
    *width = context ? context->width : 0;
    *height = context ? context->height : 0;
}

void fixture_begin(const TestOptions *options)
{
    if (!library)
        load_library();
    if (options->no_context)
        return;

    first_context = test_context_create(*options, NULL);
    test_context_make_current(first_context);
}

void fixture_end(bool ran_to_its_end)
{
    if (ran_to_its_end && osmesa.current())
        test_error("after the test", GL_NO_ERROR);

    test_context_make_current(NULL);
    while (contexts)
        test_context_destroy(contexts);
}
