/* What EGL keeps for each thread: its last error and its client API. */
#include "base/log.h"
#include "winsys/egl/egl.h"

static _Thread_local __attribute__((tls_model("initial-exec"))) struct {
    EGLint error; /* 0 for EGL_SUCCESS */
    bool is_gl_bound;
} thread;

EGLBoolean egl_succeed(void)
{
    thread.error = 0;
    return EGL_TRUE;
}

EGLBoolean egl_fail(EGLint error, const char *reason)
{
    log_message("EGL error 0x%04x: %s", (unsigned)error, reason);
    thread.error = error;
    return EGL_FALSE;
}

void *egl_refuse(EGLint error, const char *reason)
{
    egl_fail(error, reason);
    return NULL;
}

EGLint eglGetError(void)
{
    EGLint error = thread.error ? thread.error : EGL_SUCCESS;

    egl_succeed();
    return error;
}

EGLBoolean eglBindAPI(EGLenum api)
{
    if (api != EGL_OPENGL_API)
        return egl_fail(EGL_BAD_PARAMETER, "the only client API is desktop OpenGL");

    thread.is_gl_bound = true;
    return egl_succeed();
}

EGLenum eglQueryAPI(void)
{
    egl_succeed();
    return thread.is_gl_bound ? EGL_OPENGL_API : EGL_NONE;
}

EGLBoolean eglReleaseThread(void)
{
    if (render_context_current_in(SYSTEM_EGL))
        render_context_make_current(NULL, NULL, NULL);

    thread.is_gl_bound = false;
    return egl_succeed();
}
