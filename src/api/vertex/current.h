/* The current values (GL 1.5, 2.7) and materials (2.14.2), which are vertex attributes too. */
#pragma once

#include "api/context.h"

/* The attribute of a unit whose enums count from `unit_zero`; ATTRIB_COUNT if there is none. */
static inline Attrib texcoord_attrib(GLenum target, GLenum unit_zero)
{
    const GLenum unit = target - unit_zero;

    return unit < MAX_TEXTURE_UNITS ? ATTRIB_TEXCOORD + unit : ATTRIB_COUNT;
}

/* The ATTRIB_BITs that a call of glMaterial sets; 0 if the call is an error. */
uint32_t material_attribs(GLenum face, GLenum name, const Parameter *value);
