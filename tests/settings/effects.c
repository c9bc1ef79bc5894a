/* What each setting does to a program. tests/tools has those that need a window. */
#include "take_file.h"
#include "test.h"

#include <stdio.h>
#include <string.h>

static const char *gl_string(GLenum name)
{
    return (const char *)glGetString(name);
}

static int count_of(const char *text, const char *part)
{
    int count = 0;

    for (; (text = strstr(text, part)); text++)
        count++;
    return count;
}

static void draw_textured_square(float s, float t)
{
    glEnable(GL_TEXTURE_2D);
    glBegin(GL_QUADS);
    for (int corner = 0; corner < 4; corner++) {
        const int right = corner == 1 || corner == 2, top = corner >= 2;

        glTexCoord2f(s * (float)right, t * (float)top);
        glVertex2i(2 * right - 1, 2 * top - 1);
    }
    glEnd();
}

TEST_WITH(threads_and_simd_show_in_the_renderer_string,
          .environment = "CANDELA_THREADS=3\nCANDELA_SIMD=C")
{
    EXPECT_STRING(gl_string(GL_RENDERER), "Candela (C, 3 threads)");
}

TEST_WITH(the_version_vendor_and_renderer_can_be_replaced,
          .environment = "CANDELA_GL_VERSION=1.1\nCANDELA_GL_VENDOR=Some Vendor\n"
                         "CANDELA_GL_RENDERER=Some Card")
{
    EXPECT_BYTES(gl_string(GL_VERSION), "1.1", 3);
    EXPECT_STRING(gl_string(GL_VENDOR), "Some Vendor");
    EXPECT_STRING(gl_string(GL_RENDERER), "Some Card");
}

TEST_WITH(a_hidden_extension_is_not_in_the_string,
          .environment = "CANDELA_HIDE_EXTENSIONS=GL_EXT_texture, gl_sgis_*")
{
    EXPECT(!strstr(gl_string(GL_EXTENSIONS), "GL_EXT_texture "));
    EXPECT(!strstr(gl_string(GL_EXTENSIONS), "GL_SGIS_"));
    EXPECT_CONTAINS(gl_string(GL_EXTENSIONS), "GL_EXT_texture3D ");
}

TEST_WITH(a_short_extension_string_has_the_oldest_whole_names,
          .environment = "CANDELA_EXTENSIONS_LENGTH=40")
{
#ifdef _WIN32
    EXPECT_STRING(gl_string(GL_EXTENSIONS), "GL_WIN_swap_hint WGL_EXT_swap_control ");
#else
    EXPECT_STRING(gl_string(GL_EXTENSIONS), "GL_EXT_abgr GL_EXT_blend_color ");
#endif
}

/* The one white texel's centre is half a texel from the black border, across and up. */
static Colour corner_of_a_clamped_texture(void)
{
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_FLOAT, (float[]){1, 1, 1});
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP);
    draw_textured_square(2, 2);
    return read_pixel(TEST_SIZE - 1, TEST_SIZE - 1);
}

TEST(gl_clamp_blends_with_the_border_by_default)
{
    EXPECT_GREY(corner_of_a_clamped_texture(), 0.25);
}

TEST_WITH(clamp_to_edge_keeps_the_border_out, .environment = "CANDELA_CLAMP_TO_EDGE=on")
{
    GLint wrap = 0;

    EXPECT_GREY(corner_of_a_clamped_texture(), 1);
    glGetTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, &wrap);
    EXPECT_EQ(wrap, GL_CLAMP);
}

/* A pixel covers 1 by 4 texels. Level 0 is white, and the others are black. */
static Colour colour_of_a_squeezed_texture(void)
{
    uint8_t texels[8 * 8];

    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    for (int level = 0; level < 4; level++) {
        memset(texels, level ? 0 : 255, sizeof texels);
        glTexImage2D(GL_TEXTURE_2D, level, GL_LUMINANCE, 8 >> level, 8 >> level, 0, GL_LUMINANCE,
                     GL_UNSIGNED_BYTE, texels);
    }
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_NEAREST);
    draw_textured_square(TEST_SIZE / 8.0F, TEST_SIZE / 2.0F);
    return read_pixel(9, 9);
}

TEST(a_squeezed_texture_takes_a_coarse_level_by_default)
{
    EXPECT_GREY(colour_of_a_squeezed_texture(), 0);
}

TEST_WITH(forced_anisotropy_takes_the_fine_level, .environment = "CANDELA_ANISOTROPY=8")
{
    EXPECT_GREY(colour_of_a_squeezed_texture(), 1);
}

TEST_WITH(show_fps_puts_a_number_in_the_upper_left_corner, .environment = "CANDELA_SHOW_FPS=on")
{
    const uint8_t *top_row = test_context_pixels(test_context()) + 4 * TEST_SIZE * (TEST_SIZE - 1);
    const int dot = 3, row = -4 * TEST_SIZE;

    glClearColor(0, 0, 1, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    glFinish();

    /* The first frame's rate is 0: a ring in the box's last place. */
    EXPECT_BYTES(top_row, "\0\0\0", 3);
    EXPECT_BYTES(top_row + 3 * dot * row + 4 * 13 * dot, "\xff\xe0\x40", 3);
    EXPECT_BYTES(top_row + 3 * dot * row + 4 * 14 * dot, "\0\0\0", 3);
    EXPECT_BYTES(top_row + 7 * dot * row, "\0\0\xff", 3);
}

TEST_WITH(save_frames_saves_the_chosen_flushes_of_a_single_buffer, .width = 1, .height = 1,
          .environment = "CANDELA_SAVE_FRAMES=2\nCANDELA_SAVE_FOLDER=saved-frames")
{
    /* After the signature, the header, the zlib header, and the start of the first row's chunk. */
    const size_t first_pixel = 8 + 25 + 14 + 8 + 5 + 1;
    uint8_t png[256];

    for (int frame = 1; frame <= 3; frame++) {
        glClearColor(frame == 1, frame == 2, frame == 3, 1);
        glClear(GL_COLOR_BUFFER_BIT);
        glFinish();
    }

    EXPECT_EQ(take_file("saved-frames/frame-000001.png", png, sizeof png), 0);
    EXPECT_EQ(take_file("saved-frames/frame-000003.png", png, sizeof png), 0);
    REQUIRE(take_file("saved-frames/frame-000002.png", png, sizeof png) > first_pixel);
    EXPECT_BYTES(png, "\x89PNG", 4);
    EXPECT_BYTES(png + first_pixel, "\0\xff\0", 3);
}

TEST_WITH(the_log_explains_an_error_once_and_names_a_bad_setting,
          .environment = "CANDELA_LOG=errors.log\nCANDELA_MAX_FPS=fast")
{
    for (int i = 0; i < 100; i++)
        glLightf(GL_LIGHT0, GL_SPOT_CUTOFF, 120);
    EXPECT_ERROR(GL_INVALID_VALUE);

    const char *log = take_log("errors.log");
    EXPECT_EQ(count_of(log, "glLightf: GL_SPOT_CUTOFF is 120; it must be in [0, 90] or 180"), 1);
    EXPECT_CONTAINS(log, "CANDELA_MAX_FPS is \"fast\"; it must be a whole number");
}

TEST_WITH(the_log_is_not_flooded_by_changing_numbers, .environment = "CANDELA_LOG=flood.log")
{
    for (int i = 0; i < 10000; i++)
        glLightf(GL_LIGHT0, GL_SPOT_CUTOFF, (float)(200 + i) / 2);
    glLineWidth(-1);
    EXPECT_ERROR(GL_INVALID_VALUE);

    const char *log = take_log("flood.log");
    EXPECT_EQ(count_of(log, "GL_SPOT_CUTOFF"), 8);
    EXPECT_CONTAINS(log, "no more like this are logged");
    EXPECT_CONTAINS(log, "glLineWidth");
}

TEST_WITH(log_calls_logs_every_call, .environment = "CANDELA_LOG=calls.log\nCANDELA_LOG_CALLS=on")
{
    for (int i = 0; i < 20; i++)
        glLineWidth(3);
    glColor3ub(255, 0, 0);

    const char *log = take_log("calls.log");
    EXPECT_EQ(count_of(log, "glLineWidth(3)"), 20);
    EXPECT_CONTAINS(log, "glColor3ub as glColor(1, 0, 0, 1)");
}

TEST_WITH(the_log_names_the_command_that_failed_in_a_list, .environment = "CANDELA_LOG=list.log")
{
    glNewList(1, GL_COMPILE);
    glLineWidth(2);
    glEndList();

    glBegin(GL_POINTS);
    glCallList(1);
    glPointSize(2);
    glEnd();
    EXPECT_ERROR(GL_INVALID_OPERATION);

    const char *log = take_log("list.log");
    EXPECT_CONTAINS(log, "glCallList: glLineWidth is not allowed between glBegin and glEnd");
    EXPECT_CONTAINS(log, "glPointSize: it is not allowed between glBegin and glEnd");
}

#ifndef _WIN32 /* the DLL exports nothing that it lacks */
TEST_WITH(the_log_names_each_unimplemented_function_once, .environment = "CANDELA_LOG=absent.log")
{
    /* More than 8 of them differ only in their digits. */
    static const char *const names[] = {
        "glCreateProgram",   "glXSwapBuffersMscOML", "eglCreateSync",     "glVertexAttrib1d",
        "glVertexAttrib2d",  "glVertexAttrib3d",     "glVertexAttrib4d",  "glVertexAttrib1dv",
        "glVertexAttrib1fv", "glVertexAttrib2dv",    "glVertexAttrib2fv", "glVertexAttrib3dv",
        "glVertexAttrib3fv", "glVertexAttrib4dv",    "glVertexAttrib4fv", "glVertexAttrib4bv"};
    const size_t count = COUNT_OF(names);

    for (size_t i = 0; i < 2 * count; i++) {
        uintptr_t (*function)(void) = (uintptr_t(*)(void))test_export(names[i % count]);

        REQUIRE(function != NULL);
        EXPECT_EQ(function(), 0);
    }
    EXPECT_ERROR(GL_INVALID_OPERATION);
    test_context_make_current(NULL);
    test_export("glValidateProgram")();

    const char *log = take_log("absent.log");
    EXPECT_CONTAINS(log, "glValidateProgram: not implemented");
    for (size_t i = 0; i < count; i++) {
        char line[64];

        snprintf(line, sizeof line, "%s: not implemented", names[i]);
        EXPECT_THAT(count_of(log, line) == 1, "the log does not say \"%s\" once", line);
    }
}
#endif
