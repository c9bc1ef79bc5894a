/* Runs of calls that single random ones would seldom add up to. */
#pragma once

#include "input.h"

/* `bytes` is what images and buffers are filled from, or NULL. */
void follow_a_recipe(Input *input, const void *bytes);
