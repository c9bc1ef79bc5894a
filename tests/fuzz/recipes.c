#include "recipes.h"

#include <glad/gl.h>

enum { NAMES = 4, BUFFER_SIZE = 4096, MESH_VERTICES = 100 };

static void draw_primitive(Input *input)
{
    glBegin(take_below(input, GL_POLYGON + 1));
    for (unsigned i = take_below(input, 8); i > 0; i--) {
        double x = take_real(input), y = take_real(input), z = take_real(input);

        glColor4d(x, y, z, 0.5);
        glTexCoord3d(y, z, x);
        glNormal3d(z, x, y);
        glVertex3d(x, y, z / 2);
    }
    glEnd();
}

static void enable_something(Input *input)
{
    static const GLenum capabilities[] = {
        GL_TEXTURE_1D,
        GL_TEXTURE_2D,
        GL_TEXTURE_3D,
        GL_TEXTURE_CUBE_MAP,
        GL_TEXTURE_RECTANGLE_ARB,
        GL_LIGHTING,
        GL_LIGHT0,
        GL_COLOR_MATERIAL,
        GL_NORMALIZE,
        GL_FOG,
        GL_BLEND,
        GL_DEPTH_TEST,
        GL_STENCIL_TEST,
        GL_ALPHA_TEST,
        GL_SCISSOR_TEST,
        GL_CULL_FACE,
        GL_CLIP_PLANE0,
        GL_POINT_SMOOTH,
        GL_LINE_SMOOTH,
        GL_POLYGON_SMOOTH,
        GL_LINE_STIPPLE,
        GL_POLYGON_STIPPLE,
        GL_POINT_SPRITE_ARB,
        GL_POLYGON_OFFSET_FILL,
        GL_TEXTURE_GEN_S,
        GL_COLOR_LOGIC_OP,
        GL_COLOR_SUM,
        GL_MAP1_VERTEX_3,
        GL_MAP2_VERTEX_4,
        GL_AUTO_NORMAL,
        GL_DEBUG_OUTPUT,
    };

    glEnable(TAKE_FROM(input, capabilities));
}

static void bind_a_buffer(Input *input, const void *bytes)
{
    static const GLenum targets[] = {GL_ARRAY_BUFFER, GL_ELEMENT_ARRAY_BUFFER,
                                     GL_PIXEL_PACK_BUFFER_ARB, GL_PIXEL_UNPACK_BUFFER_ARB};
    GLenum target = TAKE_FROM(input, targets);

    glBindBuffer(target, take_below(input, NAMES));
    glBufferData(target, BUFFER_SIZE, bytes, GL_STATIC_DRAW);
}

static void define_a_texture(Input *input, const void *bytes)
{
    static const GLenum targets[] = {GL_TEXTURE_1D, GL_TEXTURE_2D, GL_TEXTURE_3D,
                                     GL_TEXTURE_CUBE_MAP, GL_TEXTURE_RECTANGLE_ARB};
    static const struct {
        GLint internal;
        GLenum given;
    } formats[] = {{GL_RGBA, GL_RGBA},
                   {GL_RGB5, GL_BGR},
                   {GL_INTENSITY, GL_LUMINANCE},
                   {GL_DEPTH_COMPONENT, GL_DEPTH_COMPONENT},
                   {GL_COLOR_INDEX8_EXT, GL_COLOR_INDEX},
                   {GL_COMPRESSED_RGBA_S3TC_DXT1_EXT, GL_RGBA},
                   {GL_COMPRESSED_RGBA_S3TC_DXT5_EXT, GL_RGBA}};
    GLenum target = TAKE_FROM(input, targets);
    unsigned format = take_below(input, COUNT_OF(formats));
    GLint internal = formats[format].internal, border = take(input) >= 192;
    GLenum given = formats[format].given, type = GL_UNSIGNED_BYTE;
    GLsizei width = 1 + (GLsizei)take_below(input, 8) + 2 * border;
    GLsizei height = 1 + (GLsizei)take_below(input, 8) + 2 * border;

    if (target == GL_TEXTURE_1D) {
        glTexImage1D(target, 0, internal, width, border, given, type, bytes);
    } else if (target == GL_TEXTURE_3D) {
        glTexImage3D(target, 0, internal, width, height, width, border, given, type, bytes);
    } else if (target == GL_TEXTURE_CUBE_MAP) {
        for (GLenum face = 0; face < 6; face++)
            glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, internal, width, width, border,
                         given, type, bytes);
    } else {
        glTexImage2D(target, 0, internal, width, height, border, given, type, bytes);
    }

    if (take(input) % 2)
        glGenerateMipmapEXT(target);
    else
        glTexParameteri(target, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glEnable(target);
}

static void load_compressed_blocks(Input *input, const void *bytes)
{
    GLenum format = GL_COMPRESSED_RGB_S3TC_DXT1_EXT + take_below(input, 4);
    GLsizei block_size = format <= GL_COMPRESSED_RGBA_S3TC_DXT1_EXT ? 8 : 16;
    GLsizei width = 1 + (GLsizei)take_below(input, 12), height = 1 + (GLsizei)take_below(input, 12);
    GLsizei size = (width + 3) / 4 * ((height + 3) / 4) * block_size;

    if (take(input) % 2)
        glCompressedTexImage2D(GL_TEXTURE_2D, 0, format, width, height, 0, size, bytes);
    else
        glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 4 * (GLint)take_below(input, 3), 0, width,
                                  height, format, size, bytes);
}

static void attach_an_image(Input *input)
{
    static const GLenum choices[][2] = {{GL_COLOR_ATTACHMENT0_EXT, GL_RGBA8},
                                        {GL_COLOR_ATTACHMENT0_EXT, GL_RGB5},
                                        {GL_DEPTH_ATTACHMENT_EXT, GL_DEPTH24_STENCIL8_EXT},
                                        {GL_STENCIL_ATTACHMENT_EXT, GL_STENCIL_INDEX8_EXT}};
    static const GLsizei sizes[][2] = {{8, 8}, {8, 8}, {130, 3}, {69, 67}};
    const GLenum *choice = TAKE_FROM(input, choices);
    const GLsizei *size = TAKE_FROM(input, sizes);
    GLuint name = take_below(input, NAMES);

    glBindFramebufferEXT(GL_FRAMEBUFFER_EXT, take_below(input, NAMES));
    if (take(input) % 2) {
        /* One tile, or workers would race on a texture that is also sampled, as GL allows. */
        glBindTexture(GL_TEXTURE_2D, name);
        glTexImage2D(GL_TEXTURE_2D, 0, (GLint)choice[1], size[0] % 64, size[1] % 64, 0,
                     choice[0] == GL_COLOR_ATTACHMENT0_EXT ? GL_RGBA : GL_DEPTH_COMPONENT,
                     GL_UNSIGNED_BYTE, NULL);
        glFramebufferTexture2DEXT(GL_FRAMEBUFFER_EXT, choice[0], GL_TEXTURE_2D, name, 0);
    } else {
        glBindRenderbufferEXT(GL_RENDERBUFFER_EXT, name);
        glRenderbufferStorageEXT(GL_RENDERBUFFER_EXT, choice[1], size[0], size[1]);
        glFramebufferRenderbufferEXT(GL_FRAMEBUFFER_EXT, choice[0], GL_RENDERBUFFER_EXT, name);
    }
}

static void end_and_call_a_list(Input *input)
{
    glEndList();
    glCallList(take_below(input, NAMES));
}

/* A list treats a mesh of many vertices in ways of its own. */
static void compile_a_mesh(Input *input)
{
    double spread = take_real(input), depth = take_real(input);

    glNewList(1 + take_below(input, NAMES - 1), GL_COMPILE);
    glBegin(take_below(input, GL_POLYGON + 1));
    for (int i = 0; i < MESH_VERTICES; i++)
        glVertex3d(spread + i % 13 / 64.0, spread * (i % 11) / 64, depth);
    glEnd();
    end_and_call_a_list(input);
}

void follow_a_recipe(Input *input, const void *bytes)
{
    unsigned choice = take_below(input, 18);

    if (choice < 7)
        draw_primitive(input);
    else if (choice < 11)
        enable_something(input);
    else if (choice < 12)
        bind_a_buffer(input, bytes);
    else if (choice < 13)
        define_a_texture(input, bytes);
    else if (choice < 14)
        attach_an_image(input);
    else if (choice < 15)
        load_compressed_blocks(input, bytes);
    else if (choice < 16)
        compile_a_mesh(input);
    else
        end_and_call_a_list(input);
}
