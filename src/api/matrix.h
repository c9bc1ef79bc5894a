/* Carries what a program gives in object space into eye space, by the present modelview matrix. */
#pragma once

#include "geometry/geometry_state.h"

void matrix_transform_point(const Matrix *matrix, const float point[4], float out[4]);
/* By the inverse. A singular matrix, for which GL leaves the result undefined, gives zeros. */
void matrix_transform_plane(const Matrix *matrix, const float plane[4], float out[4]);
