#include "wgl_test.h"

TEST(the_dll_beside_the_program_answers)
{
    View view = view_open(PFD_DOUBLEBUFFER);

    EXPECT_CONTAINS(glGetString(GL_RENDERER), "Candela");
    EXPECT(wglGetCurrentContext() == view.context && wglGetCurrentDC() == view.dc);
}

TEST(with_no_context_gl_does_nothing)
{
    glClear(~0u);

    EXPECT_EQ(glGetError(), GL_NO_ERROR);
    EXPECT(!glGetString(GL_VERSION) && !wglGetCurrentContext() && !wglGetCurrentDC());
    EXPECT(wglMakeCurrent(NULL, NULL));
}

TEST(a_context_needs_a_dc_with_a_format)
{
    EXPECT_FAILURE(wglCreateContext(NULL), ERROR_INVALID_HANDLE);
    EXPECT_FAILURE(wglCreateContext(GetDC(window_open(NULL, 0, 0))), ERROR_INVALID_PIXEL_FORMAT);
}

TEST(a_failed_make_current_leaves_no_context)
{
    View single = view_open(0);
    View view = view_open(PFD_DOUBLEBUFFER);

    EXPECT_FAILURE(wglMakeCurrent(single.dc, view.context), ERROR_INVALID_PIXEL_FORMAT);
    EXPECT(!wglGetCurrentContext());
    EXPECT_FAILURE(wglMakeCurrent(NULL, view.context), ERROR_INVALID_HANDLE);
    EXPECT_FAILURE(wglMakeCurrent(view.dc, (HGLRC)&view), ERROR_INVALID_HANDLE);
}

TEST(deleting_the_current_context_releases_it_and_kills_its_handle)
{
    View view = view_open(0);

    EXPECT(wglDeleteContext(view.context));
    EXPECT(!wglGetCurrentContext());
    EXPECT(context_for(view.dc) != view.context);
    EXPECT_FAILURE(wglDeleteContext(view.context), ERROR_INVALID_HANDLE);
    EXPECT_FAILURE(wglDeleteContext(NULL), ERROR_INVALID_HANDLE);
}

TEST(one_context_draws_to_two_windows)
{
    View first = view_open(PFD_DOUBLEBUFFER);
    View second = view_open_with_format(window_open(NULL, 100, 0), first.format);

    clear_to(RED);
    REQUIRE(wglMakeCurrent(first.dc, second.context));
    clear_to(GREEN);
    EXPECT(SwapBuffers(first.dc) && SwapBuffers(second.dc));

    EXPECT_SHOWN(first.dc, 5, 5, GREEN);
    EXPECT_SHOWN(second.dc, 5, 5, RED);
}

static DWORD WINAPI try_to_take(void *argument)
{
    const View *view = argument;

    EXPECT(!wglGetCurrentContext());
    EXPECT_FAILURE(wglMakeCurrent(view->dc, view->context), ERROR_BUSY);
    EXPECT_FAILURE(wglDeleteContext(view->context), ERROR_BUSY);
    return 0;
}

TEST(a_context_is_current_on_one_thread_at_most)
{
    View view = view_open(0);

    run_on_thread(try_to_take, &view);
    EXPECT(wglGetCurrentContext() == view.context);
}

static DWORD WINAPI draw_and_end(void *argument)
{
    const View *view = argument;

    EXPECT(wglMakeCurrent(view->dc, view->context));
    fill_rect(0, 0, 10, 10, BLUE);
    return 0;
}

TEST(a_thread_that_ends_gives_up_its_context)
{
    View view = view_open(PFD_DOUBLEBUFFER);
    wglMakeCurrent(NULL, NULL);

    run_on_thread(draw_and_end, &view);
    REQUIRE(wglMakeCurrent(view.dc, view.context));
    EXPECT_READ(5, 5, BLUE);

    wglMakeCurrent(NULL, NULL);
    run_on_thread(draw_and_end, &view);
    EXPECT(wglDeleteContext(view.context));
}

typedef struct {
    View view;
    uint32_t colour;
} Animation;

static DWORD WINAPI animate(void *argument)
{
    const Animation *animation = argument;

    EXPECT(wglMakeCurrent(animation->view.dc, animation->view.context));
    EXTENSION(PFNWGLSWAPINTERVALEXTPROC, wglSwapIntervalEXT)(0);
    for (uint32_t frames_left = 50; frames_left-- > 0;) {
        fill_rect(0, 0, WINDOW_SIZE, WINDOW_SIZE, animation->colour ^ frames_left);
        EXPECT(SwapBuffers(animation->view.dc));
    }
    EXPECT(wglMakeCurrent(NULL, NULL));
    return 0;
}

TEST(threads_animate_their_own_windows_at_once)
{
    Animation animations[] = {{.colour = RED}, {.colour = GREEN}, {.colour = BLUE}};
    HANDLE threads[COUNT_OF(animations)];

    for (int i = 0; i < (int)COUNT_OF(animations); i++)
        animations[i].view = view_open_as(window_open(NULL, 100 * i, 0),
                                          descriptor_with(PFD_DRAW_TO_WINDOW | PFD_DOUBLEBUFFER));
    wglMakeCurrent(NULL, NULL);

    for (size_t i = 0; i < COUNT_OF(animations); i++)
        threads[i] = CreateThread(NULL, 0, animate, &animations[i], 0, NULL);
    WaitForMultipleObjects(COUNT_OF(threads), threads, TRUE, INFINITE);

    for (size_t i = 0; i < COUNT_OF(animations); i++) {
        CloseHandle(threads[i]);
        EXPECT_SHOWN(animations[i].view.dc, 30, 30, animations[i].colour);
    }
}

static void define_list(GLuint name, uint32_t colour)
{
    glNewList(name, GL_COMPILE);
    fill_rect(0, 0, 10, 10, colour);
    glEndList();
}

TEST(shared_lists_outlive_the_context_that_made_them)
{
    View maker = view_open(0);
    define_list(7, GREEN);

    View user = view_open(0);
    EXPECT(!glIsList(7));
    EXPECT(wglShareLists(maker.context, user.context));
    EXPECT(wglDeleteContext(maker.context));

    glCallList(7);
    EXPECT_READ(5, 5, GREEN);
}

TEST(a_context_with_lists_of_its_own_cannot_start_sharing)
{
    View source = view_open(0);
    View view = view_open(0);
    define_list(7, GREEN);

    EXPECT_FAILURE(wglShareLists(source.context, view.context), ERROR_INVALID_OPERATION);
    EXPECT_FAILURE(wglShareLists(NULL, view.context), ERROR_INVALID_HANDLE);
    EXPECT(glIsList(7));
}

TEST(copying_a_context_copies_the_groups_in_the_mask)
{
    View view = view_open(0);
    HGLRC copy = context_for(view.dc);

    glDepthFunc(GL_GREATER);
    glCullFace(GL_FRONT);
    EXPECT(wglCopyContext(view.context, copy, GL_DEPTH_BUFFER_BIT));
    EXPECT_FAILURE(wglCopyContext(copy, view.context, GL_ALL_ATTRIB_BITS), ERROR_BUSY);
    EXPECT_FAILURE(wglCopyContext(copy, NULL, GL_ALL_ATTRIB_BITS), ERROR_INVALID_HANDLE);

    REQUIRE(wglMakeCurrent(view.dc, copy));
    EXPECT_EQ(get_integer(GL_DEPTH_FUNC), GL_GREATER);
    EXPECT_EQ(get_integer(GL_CULL_FACE_MODE), GL_BACK);
}

TEST(there_is_a_main_plane_and_no_other)
{
    View view = view_open(PFD_DOUBLEBUFFER);
    LAYERPLANEDESCRIPTOR plane;
    COLORREF colour = 0;

    EXPECT(wglDeleteContext(wglCreateLayerContext(view.dc, 0)));
    EXPECT_FAILURE(wglCreateLayerContext(view.dc, 1), ERROR_INVALID_PARAMETER);
    EXPECT_FAILURE(wglDescribeLayerPlane(view.dc, view.format, 1, sizeof plane, &plane),
                   ERROR_INVALID_PARAMETER);
    EXPECT_FAILURE(wglSetLayerPaletteEntries(view.dc, 1, 0, 1, &colour), ERROR_INVALID_PARAMETER);
    EXPECT_FAILURE(wglGetLayerPaletteEntries(view.dc, -1, 0, 1, &colour), ERROR_INVALID_PARAMETER);
    EXPECT_FAILURE(wglRealizeLayerPalette(view.dc, 1, TRUE), ERROR_INVALID_PARAMETER);
    EXPECT_FAILURE(wglSwapLayerBuffers(view.dc, WGL_SWAP_OVERLAY1), ERROR_INVALID_PARAMETER);

    clear_to(BLUE);
    EXPECT(wglSwapLayerBuffers(view.dc, WGL_SWAP_MAIN_PLANE));
    EXPECT_SHOWN(view.dc, 5, 5, BLUE);
}
