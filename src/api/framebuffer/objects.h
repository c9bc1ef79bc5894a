/* Framebuffer and renderbuffer objects (GL_EXT_framebuffer_object). Both are counted, and shared
 * between contexts: hold the share group's lock around all use of their contents. */
#pragma once

#include "api/context.h"

struct Renderbuffer {
    atomic_int references;
    GLuint name;
    const InternalFormat *format; /* NULL until it is given storage */
    int width, height;
    Image *image; /* NULL if it has no pixels */
};

/* Holds a reference to at most one of the two. */
typedef struct {
    Renderbuffer *renderbuffer;
    Texture *texture;
    int face, level, layer;
} AttachmentPoint;

enum { POINT_DEPTH = MAX_COLOR_ATTACHMENTS, POINT_STENCIL, ATTACHMENT_POINTS };

typedef struct {
    Framebuffer framebuffer;
    atomic_int references;
    AttachmentPoint points[ATTACHMENT_POINTS];
} FramebufferObject;

/* NULL for the window system's framebuffer. */
static inline FramebufferObject *framebuffer_as_object(Framebuffer *framebuffer)
{
    return framebuffer->name ? (FramebufferObject *)framebuffer : NULL;
}

/* The framebuffer that `target` names. NULL, with the error raised, if it names none. */
Framebuffer *find_bound_framebuffer(Context *ctx, GLenum target);

/* Returns a reference to the renderbuffer with that name, or NULL. */
Renderbuffer *renderbuffer_acquire(Context *ctx, GLuint name);
/* Accepts NULL. */
void renderbuffer_release(Renderbuffer *renderbuffer);

void attachment_point_clear(AttachmentPoint *point);
/* Takes a texture or a renderbuffer that is being deleted out of the bound framebuffers. */
void framebuffers_detach(Context *ctx, const void *object);
