/* The OSMesa interface: OpenGL that draws into the caller's memory, with no window system.
 * Names and values are those that programs built for libOSMesa.so.8 use. See docs/headless.md. */
#ifndef OSMESA_H
#define OSMESA_H

#include <GL/gl.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifdef _WIN32
#define OSMESA_CALL __stdcall
#else
#define OSMESA_CALL
#endif

#define OSMESA_MAJOR_VERSION 11
#define OSMESA_MINOR_VERSION 2
#define OSMESA_PATCH_VERSION 0

/* Formats. Each names its channels in the order of their addresses. */
#define OSMESA_COLOR_INDEX GL_COLOR_INDEX
#define OSMESA_RGBA GL_RGBA
#define OSMESA_BGRA 0x1
#define OSMESA_ARGB 0x2
#define OSMESA_RGB GL_RGB
#define OSMESA_BGR 0x4
#define OSMESA_RGB_565 0x5

/* For OSMesaPixelStore and OSMesaGetIntegerv. */
#define OSMESA_ROW_LENGTH 0x10
#define OSMESA_Y_UP 0x11

/* For OSMesaGetIntegerv. */
#define OSMESA_WIDTH 0x20
#define OSMESA_HEIGHT 0x21
#define OSMESA_FORMAT 0x22
#define OSMESA_TYPE 0x23
#define OSMESA_MAX_WIDTH 0x24
#define OSMESA_MAX_HEIGHT 0x25

/* For OSMesaCreateContextAttribs, with OSMESA_FORMAT. */
#define OSMESA_DEPTH_BITS 0x30
#define OSMESA_STENCIL_BITS 0x31
#define OSMESA_ACCUM_BITS 0x32
#define OSMESA_PROFILE 0x33
#define OSMESA_CORE_PROFILE 0x34
#define OSMESA_COMPAT_PROFILE 0x35
#define OSMESA_CONTEXT_MAJOR_VERSION 0x36
#define OSMESA_CONTEXT_MINOR_VERSION 0x37
/* Candela's own: the least number of samples for each pixel, up to 4. */
#define OSMESA_SAMPLES_CANDELA 0xCA00

typedef struct osmesa_context *OSMesaContext;
typedef void (*OSMESAproc)(void);

/* Each returns NULL if it fails. The first asks for 24 bits of depth and 8 of stencil.
 * `attributes` holds pairs of name and value, then 0. */
OSMesaContext OSMESA_CALL OSMesaCreateContext(GLenum format, OSMesaContext share);
OSMesaContext OSMESA_CALL OSMesaCreateContextExt(GLenum format, GLint depth_bits,
                                                 GLint stencil_bits, GLint accum_bits,
                                                 OSMesaContext share);
OSMesaContext OSMESA_CALL OSMesaCreateContextAttribs(const int *attributes, OSMesaContext share);
void OSMESA_CALL OSMesaDestroyContext(OSMesaContext context);

/* `buffer` holds the picture after glFlush or glFinish. `type` is that of one channel:
 * GL_UNSIGNED_BYTE, GL_UNSIGNED_SHORT or GL_FLOAT; for OSMESA_RGB_565, GL_UNSIGNED_SHORT_5_6_5.
 * A null context and buffer release the current context. */
GLboolean OSMESA_CALL OSMesaMakeCurrent(OSMesaContext context, void *buffer, GLenum type,
                                        GLsizei width, GLsizei height);
OSMesaContext OSMESA_CALL OSMesaGetCurrentContext(void);

/* Both act on the current context. */
void OSMESA_CALL OSMesaPixelStore(GLint name, GLint value);
void OSMESA_CALL OSMesaGetIntegerv(GLint name, GLint *value);

/* Gives a copy of the depth buffer, bottom row first, which lasts until the next such call. */
GLboolean OSMESA_CALL OSMesaGetDepthBuffer(OSMesaContext context, GLint *width, GLint *height,
                                           GLint *bytes_per_value, void **buffer);
GLboolean OSMESA_CALL OSMesaGetColorBuffer(OSMesaContext context, GLint *width, GLint *height,
                                           GLint *format, void **buffer);

OSMESAproc OSMESA_CALL OSMesaGetProcAddress(const char *name);

/* Accepted and ignored: colours are always clamped, and there are no filters. */
void OSMESA_CALL OSMesaColorClamp(GLboolean enable);
void OSMESA_CALL OSMesaPostprocess(OSMesaContext context, const char *filter, unsigned enable);

#ifdef __cplusplus
}
#endif

#endif
