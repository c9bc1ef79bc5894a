/* Candela as a GLX vendor of glvnd. */
#pragma once

#include "winsys/glx/glx.h"

/* The GLX function of this name that the program sees: glvnd's if that has loaded us, else ours. */
Procedure glx_public_function(const char *name);

#define GLX_PUBLIC(function) ((__typeof__(function) *)glx_public_function(#function))
