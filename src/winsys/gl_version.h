/* What to tell a program that asks for a context of some version of OpenGL. */
#pragma once

typedef enum {
    VERSION_OFFERED,
    VERSION_TOO_NEW,
    VERSION_UNDEFINED, /* OpenGL has never had it */
} VersionVerdict;

VersionVerdict gl_version_judge(int major, int minor);
