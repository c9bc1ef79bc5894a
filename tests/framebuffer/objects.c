/* GL_EXT_framebuffer_object, GL_EXT_framebuffer_blit and GL_EXT_packed_depth_stencil. */
#include "../texture/texturing.h"

#include <limits.h>

enum { SIDE = 8 };

static void attach_renderbuffer(GLenum attachment, GLuint name, GLenum format, int side)
{
    glBindRenderbufferEXT(GL_RENDERBUFFER_EXT, name);
    glRenderbufferStorageEXT(GL_RENDERBUFFER_EXT, format, side, side);
    glFramebufferRenderbufferEXT(GL_FRAMEBUFFER_EXT, attachment, GL_RENDERBUFFER_EXT, name);
}

static void bind_framebuffer_with_texture(void)
{
    glBindTexture(GL_TEXTURE_2D, 1);
    use_filters(GL_LINEAR, GL_LINEAR);
    define_solid_level(0, SIDE, SIDE, 0);
    glBindFramebufferEXT(GL_FRAMEBUFFER_EXT, 1);
    glFramebufferTexture2DEXT(GL_FRAMEBUFFER_EXT, GL_COLOR_ATTACHMENT0_EXT, GL_TEXTURE_2D, 1, 0);
}

static void clear_to(float red, float green, float blue)
{
    glClearColor(red, green, blue, 1);
    glClear(GL_COLOR_BUFFER_BIT);
}

#define EXPECT_STATUS(status) EXPECT_EQ(glCheckFramebufferStatusEXT(GL_FRAMEBUFFER_EXT), status)

TEST(a_framebuffer_reports_why_it_is_incomplete)
{
    EXPECT_STATUS(GL_FRAMEBUFFER_COMPLETE_EXT);
    glBindFramebufferEXT(GL_FRAMEBUFFER_EXT, 1);
    EXPECT_STATUS(GL_FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT_EXT);
    attach_renderbuffer(GL_DEPTH_ATTACHMENT_EXT, 1, GL_RGBA8, SIDE);
    EXPECT_STATUS(GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT_EXT);
    attach_renderbuffer(GL_DEPTH_ATTACHMENT_EXT, 1, GL_DEPTH_COMPONENT16, SIDE);
    EXPECT_STATUS(GL_FRAMEBUFFER_INCOMPLETE_DRAW_BUFFER_EXT);
    glDrawBuffer(GL_NONE);
    EXPECT_STATUS(GL_FRAMEBUFFER_INCOMPLETE_READ_BUFFER_EXT);
    attach_renderbuffer(GL_COLOR_ATTACHMENT0_EXT, 2, GL_RGB8, 2 * SIDE);
    EXPECT_STATUS(GL_FRAMEBUFFER_INCOMPLETE_DIMENSIONS_EXT);
    attach_renderbuffer(GL_COLOR_ATTACHMENT0_EXT, 2, GL_RGB8, SIDE);
    EXPECT_STATUS(GL_FRAMEBUFFER_COMPLETE_EXT);
    attach_renderbuffer(GL_COLOR_ATTACHMENT1_EXT, 3, GL_RGBA8, SIDE);
    EXPECT_STATUS(GL_FRAMEBUFFER_INCOMPLETE_FORMATS_EXT);
}

TEST(an_incomplete_framebuffer_is_neither_drawn_to_nor_read)
{
    GLuint pixel = 0;

    glBindFramebufferEXT(GL_FRAMEBUFFER_EXT, 1);
    glDrawPixels(1, 1, GL_RGBA, GL_UNSIGNED_BYTE, &pixel);
    EXPECT_ERROR(GL_INVALID_FRAMEBUFFER_OPERATION_EXT);
    glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, &pixel);
    EXPECT_ERROR(GL_INVALID_FRAMEBUFFER_OPERATION_EXT);
    glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 0, 0, 1, 1, 0);
    EXPECT_ERROR(GL_INVALID_FRAMEBUFFER_OPERATION_EXT);
    glBlitFramebufferEXT(0, 0, 1, 1, 1, 1, 2, 2, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    EXPECT_ERROR(GL_INVALID_FRAMEBUFFER_OPERATION_EXT);
}

TEST(a_texture_is_drawn_to_and_sampled_in_turns)
{
    bind_framebuffer_with_texture();
    for (int x = 0; x < 2; x++) {
        glBindFramebufferEXT(GL_FRAMEBUFFER_EXT, 1);
        clear_to((float)x, 1, 0);
        glBindFramebufferEXT(GL_FRAMEBUFFER_EXT, 0);
        draw_sample_at_pixel(x, 1, 1); /* where the filter wraps */
    }

    EXPECT_PIXEL(0, 0, 0, 1, 0, 1);
    EXPECT_PIXEL(1, 0, 1, 1, 0, 1);
}

TEST(uploads_to_an_attached_texture_and_drawing_to_it_keep_their_order)
{
    bind_framebuffer_with_texture();
    clear_to(1, 0, 0);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 1, 0, 1, 1, GL_GREEN, GL_FLOAT, (float[]){1});
    glWindowPos2i(2, 0);
    glDrawPixels(1, 1, GL_BLUE, GL_FLOAT, (float[]){1});

    EXPECT_PIXEL(1, 0, 0, 1, 0, 1);
    EXPECT_PIXEL(2, 0, 0, 0, 1, 1);
    EXPECT_RGB(first_texel(GL_TEXTURE_2D, 0), 1, 0, 0);

    define_solid_level(0, 2 * SIDE, 2 * SIDE, 0xffffff);
    EXPECT_PIXEL(2 * SIDE - 1, 0, 1, 1, 1, 1);
}

TEST(a_deleted_image_leaves_the_bound_framebuffer_but_stays_in_others)
{
    GLint type = -1;

    bind_framebuffer_with_texture();
    clear_to(0, 0, 1);
    glBindFramebufferEXT(GL_FRAMEBUFFER_EXT, 2);
    glFramebufferTexture2DEXT(GL_FRAMEBUFFER_EXT, GL_COLOR_ATTACHMENT0_EXT, GL_TEXTURE_2D, 1, 0);
    glDeleteTextures(1, (GLuint[]){1});
    glGetFramebufferAttachmentParameterivEXT(GL_FRAMEBUFFER_EXT, GL_COLOR_ATTACHMENT0_EXT,
                                             GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE_EXT, &type);
    EXPECT_EQ(type, GL_NONE);

    glBindFramebufferEXT(GL_FRAMEBUFFER_EXT, 1);
    EXPECT_PIXEL(0, 0, 0, 0, 1, 1);
    glDeleteFramebuffersEXT(1, (GLuint[]){1});
    EXPECT_INTEGERS(GL_READ_FRAMEBUFFER_BINDING_EXT, 0);
    EXPECT(!glIsFramebufferEXT(1));
    EXPECT_PIXEL(0, 0, 0, 0, 0, 0);
}

TEST(a_renderbuffer_reports_its_storage_and_keeps_it_after_an_error)
{
    GLint value = -1;

    glBindFramebufferEXT(GL_FRAMEBUFFER_EXT, 1);
    attach_renderbuffer(GL_STENCIL_ATTACHMENT_EXT, 4, GL_STENCIL_INDEX4_EXT, SIDE);
    glRenderbufferStorageEXT(GL_RENDERBUFFER_EXT, GL_RGB,
                             get_integer(GL_MAX_RENDERBUFFER_SIZE_EXT) + 1, 1);
    EXPECT_ERROR(GL_INVALID_VALUE);

    glGetRenderbufferParameterivEXT(GL_RENDERBUFFER_EXT, GL_RENDERBUFFER_HEIGHT_EXT, &value);
    EXPECT_EQ(value, SIDE);
    glGetRenderbufferParameterivEXT(GL_RENDERBUFFER_EXT, GL_RENDERBUFFER_STENCIL_SIZE_EXT, &value);
    EXPECT_EQ(value, 8);

    glDeleteRenderbuffersEXT(1, (GLuint[]){4});
    EXPECT_INTEGERS(GL_RENDERBUFFER_BINDING_EXT, 0);
    EXPECT_STATUS(GL_FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT_EXT);
}

TEST(separate_depth_and_stencil_buffers_are_drawn_and_read_as_one)
{
    GLuint packed = 0x12345678;

    bind_framebuffer_with_texture();
    attach_renderbuffer(GL_DEPTH_ATTACHMENT_EXT, 1, GL_DEPTH_COMPONENT24, SIDE);
    attach_renderbuffer(GL_STENCIL_ATTACHMENT_EXT, 2, GL_STENCIL_INDEX8_EXT, SIDE);
    glWindowPos2i(3, 2);
    glDrawPixels(1, 1, GL_DEPTH_STENCIL_EXT, GL_UNSIGNED_INT_24_8_EXT, &packed);
    glWindowPos2i(5, 5);
    glCopyPixels(3, 2, 1, 1, GL_DEPTH_STENCIL_EXT);

    packed = 0;
    glReadPixels(5, 5, 1, 1, GL_DEPTH_STENCIL_EXT, GL_UNSIGNED_INT_24_8_EXT, &packed);
    EXPECT_EQ(packed, 0x12345678);
}

/* Leaves a black and a white pixel at the origin of the read framebuffer, and draws to the window.
 */
static void prepare_blit(void)
{
    bind_framebuffer_with_texture();
    clear_to(1, 1, 1);
    glWindowPos2i(0, 0);
    glDrawPixels(1, 1, GL_LUMINANCE, GL_FLOAT, (float[]){0});
    glBindFramebufferEXT(GL_DRAW_FRAMEBUFFER_EXT, 0);
}

TEST(a_blit_flips_and_stretches_under_the_scissor_alone)
{
    prepare_blit();
    glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
    glEnable(GL_SCISSOR_TEST);
    glScissor(1, 0, 64, 64);
    glBlitFramebufferEXT(0, 0, 2, 1, 8, 0, 0, 2, GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT,
                         GL_NEAREST);

    glBindFramebufferEXT(GL_FRAMEBUFFER_EXT, 0);
    EXPECT_AREA(1, 0, 3, 2, 1, 1, 1, 1);
    EXPECT_AREA(4, 0, 4, 2, 0, 0, 0, 1);
    EXPECT_EQ(count_lit_pixels(), 6);
}

TEST(a_linear_blit_weighs_the_nearest_centres)
{
    prepare_blit();
    glBlitFramebufferEXT(0, 0, 2, 1, 0, 0, 4, 1, GL_COLOR_BUFFER_BIT, GL_LINEAR);
    glBlitFramebufferEXT(0, 0, 2, 1, 0, 0, 4, 1, GL_DEPTH_BUFFER_BIT, GL_LINEAR);
    EXPECT_ERROR(GL_INVALID_OPERATION);

    glBindFramebufferEXT(GL_FRAMEBUFFER_EXT, 0);
    EXPECT_GREY(read_pixel(0, 0), 0);
    EXPECT_GREY(read_pixel(1, 0), 0.25);
    EXPECT_GREY(read_pixel(2, 0), 0.75);
    EXPECT_GREY(read_pixel(3, 0), 1);
    EXPECT_EQ(count_lit_pixels(), 3);
}

TEST(a_blit_between_the_ends_of_the_integers_copies_what_exists)
{
    prepare_blit();
    glBlitFramebufferEXT(INT_MIN, INT_MIN, INT_MAX, INT_MAX, INT_MIN, INT_MIN, INT_MAX, INT_MAX,
                         GL_COLOR_BUFFER_BIT, GL_LINEAR);

    glBindFramebufferEXT(GL_FRAMEBUFFER_EXT, 0);
    EXPECT_EQ(count_lit_pixels(), SIDE * SIDE - 1);
}
