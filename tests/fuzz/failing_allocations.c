/* Fails each of the library's allocations in turn, through a scene that touches every subsystem. */
#include "allocation_failure.h"
#include "linked_context.h"
#include "runner.h"

#include <string.h>

enum { SIZE = 64, TEXELS = 8 };

static GLubyte image[TEXELS * TEXELS * TEXELS * 4];
static const GLfloat corners[] = {-1, -1, 0, 1, -1, 0, -1, 1, 0, 1, 1, 0};

static void draw_square(void)
{
    glBegin(GL_TRIANGLE_STRIP);
    for (size_t i = 0; i < 4; i++) {
        glTexCoord3fv(&corners[3 * i]);
        glVertex3fv(&corners[3 * i]);
    }
    glEnd();
}

static void use_textures(void)
{
    static const GLenum formats[] = {GL_RGBA, GL_COMPRESSED_RGBA_S3TC_DXT5_EXT};
    GLuint names[2] = {0};

    glGenTextures(2, names);
    glEnable(GL_TEXTURE_2D);
    for (int i = 0; i < 2; i++) {
        glBindTexture(GL_TEXTURE_2D, names[i]);
        glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
        glTexImage2D(GL_TEXTURE_2D, 0, (GLint)formats[i], TEXELS, TEXELS, 0, GL_RGBA,
                     GL_UNSIGNED_BYTE, image);
        draw_square();
        glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 4, 4, GL_RGB, GL_UNSIGNED_BYTE, image);
        glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 4, 4, 0, 0, 4, 4);
        draw_square();
    }

    glColorTableEXT(GL_TEXTURE_2D, GL_RGBA, 256, GL_RGBA, GL_UNSIGNED_BYTE, image);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_COLOR_INDEX8_EXT, TEXELS, TEXELS, 0, GL_COLOR_INDEX,
                 GL_UNSIGNED_BYTE, image);
    draw_square();
    glTexImage3D(GL_TEXTURE_3D, 0, GL_RGB, TEXELS, TEXELS, TEXELS, 0, GL_RGB, GL_UNSIGNED_BYTE,
                 image);
    glDeleteTextures(1, names);
    glDisable(GL_TEXTURE_2D);
}

static void use_buffers(void)
{
    glBindBuffer(GL_ARRAY_BUFFER, 1);
    glBufferData(GL_ARRAY_BUFFER, sizeof corners, corners, GL_STATIC_DRAW);
    if (!glIsBuffer(1))
        return;

    glVertexPointer(3, GL_FLOAT, 0, NULL);
    glEnableClientState(GL_VERTEX_ARRAY);
    glDrawElements(GL_LINE_LOOP, 4, GL_UNSIGNED_BYTE, (GLubyte[]){0, 1, 3, 2});
}

static void use_lists_and_evaluators(void)
{
    GLuint list = glGenLists(1);

    glNewList(list, GL_COMPILE);
    glEnable(GL_LIGHTING);
    draw_square();
    glDrawArrays(GL_POINTS, 0, 4);
    glBitmap(8, 8, 0, 0, 8, 0, image);
    glTexImage1D(GL_TEXTURE_1D, 0, GL_RGB, TEXELS, 0, GL_RGB, GL_UNSIGNED_BYTE, image);
    glMap2f(GL_MAP2_VERTEX_3, 0, 1, 3, 2, 0, 1, 6, 2, corners);
    glEnable(GL_MAP2_VERTEX_3);
    glEvalMesh2(GL_FILL, 0, 1, 0, 1);
    glEndList();
    glCallLists(1, GL_UNSIGNED_INT, &list);
}

static void use_pixels(void)
{
    glPixelMapfv(GL_PIXEL_MAP_R_TO_R, 4, corners);
    glPixelTransferi(GL_MAP_COLOR, GL_TRUE);
    glPixelZoom(2, 3);
    glDrawPixels(TEXELS, TEXELS, GL_RGBA, GL_UNSIGNED_BYTE, image);
    glCopyPixels(4, 4, TEXELS, TEXELS, GL_COLOR);
    glAccum(GL_LOAD, 0.5f);
    glAccum(GL_RETURN, 1);
    glPixelTransferi(GL_MAP_COLOR, GL_FALSE);
}

static void use_framebuffers(void)
{
    glBindRenderbufferEXT(GL_RENDERBUFFER_EXT, 1);
    glRenderbufferStorageEXT(GL_RENDERBUFFER_EXT, GL_RGBA8, SIZE, SIZE);
    glBindFramebufferEXT(GL_DRAW_FRAMEBUFFER_EXT, 1);
    glFramebufferRenderbufferEXT(GL_DRAW_FRAMEBUFFER_EXT, GL_COLOR_ATTACHMENT0_EXT,
                                 GL_RENDERBUFFER_EXT, 1);
    draw_square();
    glBlitFramebufferEXT(0, 0, 8, 8, 0, 0, 16, 16, GL_COLOR_BUFFER_BIT, GL_LINEAR);
    glBindFramebufferEXT(GL_FRAMEBUFFER_EXT, 0);
}

static void use_queries_and_selection(void)
{
    static GLuint hits[16];

    glBeginQuery(GL_SAMPLES_PASSED, 1);
    draw_square();
    glEndQuery(GL_SAMPLES_PASSED);
    glObjectLabel(GL_QUERY, 1, -1, "square");
    glDebugMessageControl(GL_DONT_CARE, GL_DONT_CARE, GL_DONT_CARE, 0, NULL, GL_TRUE);
    glPushDebugGroup(GL_DEBUG_SOURCE_APPLICATION, 0, -1, "picking");

    glSelectBuffer(16, hits);
    glRenderMode(GL_SELECT);
    draw_square();
    glRenderMode(GL_RENDER);
}

/* Returns the first error, which must be the cause of any others. */
static GLenum draw_scene(void)
{
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    glPushClientAttrib(GL_CLIENT_ALL_ATTRIB_BITS);
    use_textures();
    use_buffers();
    use_lists_and_evaluators();
    use_pixels();
    use_framebuffers();
    use_queries_and_selection();
    glPopClientAttrib();
    glPopAttrib();
    glFinish();
    return glGetError();
}

static void expect_still_usable(void)
{
    GLubyte pixel[4] = {0};

    glDisable(GL_LIGHTING);
    glColor4ub(1, 2, 3, 4);
    draw_square();
    glReadPixels(9, 9, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
    EXPECT_BYTES(pixel, ((GLubyte[]){1, 2, 3, 4}), sizeof pixel);
    EXPECT_EQ(glGetError(), GL_NO_ERROR);
}

/* Runs the scene with that allocation failing, or none if it is 0. False if it was never reached.
 */
static bool run_scene(int failing, GLenum *error, GLuint *picture)
{
    fail_allocation(failing);
    LinkedContext *context = linked_context_create(SIZE, SURFACE_RGBA);

    *error = context ? draw_scene() : GL_OUT_OF_MEMORY;
    bool has_failed = stop_failing_allocations();

    if (context) {
        glReadPixels(0, 0, SIZE, SIZE, GL_RGBA, GL_UNSIGNED_BYTE, picture);
        expect_still_usable();
        linked_context_destroy(context);
    }
    return has_failed;
}

TEST(a_failed_allocation_is_reported_or_harmless)
{
    static GLuint whole[SIZE * SIZE], picture[SIZE * SIZE];
    GLenum error;
    int failing = 1;

    for (size_t i = 0; i < sizeof image; i++)
        image[i] = (GLubyte)test_random();
    run_scene(0, &error, whole);
    REQUIRE(error == GL_NO_ERROR);

    for (; test_case("allocation %d", failing), run_scene(failing, &error, picture); failing++) {
        if (error == GL_NO_ERROR)
            EXPECT(memcmp(picture, whole, sizeof whole) == 0);
        else
            EXPECT_EQ(error, GL_OUT_OF_MEMORY);
    }
    EXPECT_THAT(failing > 50, "only %d allocations were seen", failing);
}

TEST(a_failed_replacement_leaves_the_old_contents_whole)
{
    static const GLubyte old[4] = {1, 2, 3, 4};
    LinkedContext *context = linked_context_create(SIZE, SURFACE_RGBA);
    GLubyte texel[4] = {0}, bytes[4] = {0};

    REQUIRE(context);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, old);
    glBindBuffer(GL_ARRAY_BUFFER, 1);
    glBufferData(GL_ARRAY_BUFFER, sizeof old, old, GL_STATIC_DRAW);

    fail_allocation(1);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, TEXELS, TEXELS, 0, GL_RGBA, GL_UNSIGNED_BYTE, image);
    REQUIRE(glGetError() == GL_OUT_OF_MEMORY);
    fail_allocation(1);
    glBufferData(GL_ARRAY_BUFFER, sizeof image, image, GL_STATIC_DRAW);
    REQUIRE(glGetError() == GL_OUT_OF_MEMORY);

    glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, texel);
    glGetBufferSubData(GL_ARRAY_BUFFER, 0, sizeof bytes, bytes);
    EXPECT_BYTES(texel, old, sizeof old);
    EXPECT_BYTES(bytes, old, sizeof old);
    linked_context_destroy(context);
}
