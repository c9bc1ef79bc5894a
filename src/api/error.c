/* GL 1.5, 2.5: the error flag, and the explanation of each error. */
#include "api/context.h"

#include "base/fpu.h"
#include "base/text.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { EXPLANATION_SIZE = 256 };

static const char *error_name(GLenum error)
{
    switch (error) {
    case GL_INVALID_ENUM:
        return "GL_INVALID_ENUM";
    case GL_INVALID_VALUE:
        return "GL_INVALID_VALUE";
    case GL_INVALID_OPERATION:
        return "GL_INVALID_OPERATION";
    case GL_STACK_OVERFLOW:
        return "GL_STACK_OVERFLOW";
    case GL_STACK_UNDERFLOW:
        return "GL_STACK_UNDERFLOW";
    case GL_OUT_OF_MEMORY:
        return "GL_OUT_OF_MEMORY";
    default:
        return "GL_INVALID_FRAMEBUFFER_OPERATION";
    }
}

void gl_error(Context *ctx, GLenum error, const char *format, ...)
{
    if (ctx->error == GL_NO_ERROR)
        ctx->error = error;
    if (!ctx->dispatch.traced)
        return;

    FpuState saved = fpu_enter();
    int saved_errno = errno;
    char explanation[EXPLANATION_SIZE];
    char message[MAX_DEBUG_MESSAGE_LENGTH];
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(explanation, sizeof explanation, format, arguments);
    va_end(arguments);
    text_format(message, sizeof message, "%s: %s (%s)", ctx->dispatch.command, explanation,
                error_name(error));
    log_message("%s", message);

    errno = saved_errno;
    fpu_leave(saved);
    debug_report_error(ctx, error, message);
}

void error_bad_enum(Context *ctx, GLenum value, const char *what)
{
    gl_error(ctx, GL_INVALID_ENUM, "0x%04x is not %s", value, what);
}

void error_inside_begin_end(Context *ctx, const char *command)
{
    /* Otherwise the command is in a list that the program called. */
    bool was_called = strncmp(ctx->dispatch.command, command, strlen(command)) == 0;

    gl_error(ctx, GL_INVALID_OPERATION, "%s is not allowed between glBegin and glEnd",
             was_called ? "it" : command);
}

void error_unimplemented(Context *ctx, const char *command)
{
    ctx->dispatch.command = command;
    gl_error(ctx, GL_INVALID_OPERATION, "not implemented");
}

GLenum api_get_error(Context *ctx)
{
    GLenum error = ctx->error;

    ctx->error = GL_NO_ERROR;
    return error;
}
