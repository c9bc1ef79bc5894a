#include "winsys/gl_version.h"

#include "base/compiler.h"
#include "base/log.h"
#include "base/settings.h"

#include <stdlib.h>

VersionVerdict gl_version_judge(int major, int minor)
{
    static const int last_minor[] = {[1] = 5, [2] = 1, [3] = 3, [4] = 6};

    if (major < 1 || major >= (int)COUNT_OF(last_minor) || minor < 0 || minor > last_minor[major])
        return VERSION_UNDEFINED;

    /* A user who has us report another version wants programs to be given it. */
    const char *reported = settings()->gl_version[0] ? settings()->gl_version : "1.5";
    char *dot;
    long our_major = strtol(reported, &dot, 10);
    long our_minor = *dot ? strtol(dot + 1, NULL, 10) : 0;

    if (major < our_major || (major == our_major && minor <= our_minor))
        return VERSION_OFFERED;

    log_message("a context of OpenGL %d.%d was asked for; the newest is %ld.%ld", major, minor,
                our_major, our_minor);
    return VERSION_TOO_NEW;
}
