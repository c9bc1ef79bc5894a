#include "base/settings.h"

const Settings *settings(void)
{
    static const Settings defaults = {.fast_paths = true};
    return &defaults;
}
