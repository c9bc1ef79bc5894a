/* The GLX prototypes, as exports, and the reporting of errors. */
#pragma once

#include "winsys/lookup.h"
#include "winsys/x11/display.h"

#define GLX_GLXEXT_PROTOTYPES
#pragma GCC visibility push(default)
#include <GL/glx.h>
#pragma GCC visibility pop
#include <GL/glxproto.h>

/* Marks a code as one of GLX's own, as in GLX_ERROR(GLXBadContext). */
#define GLX_ERROR(code) (0x100 | (code))

/* Logs the reason, and calls the program's X error handler. No lock may be held. */
void glx_error(Display *xlib, int code, int request, XID resource, const char *reason);

extern const NamedProcedure glx_procedures[];
