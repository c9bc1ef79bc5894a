/* What the user may ask to be done with each frame: to save it, and to show the frame rate on it.
 */
#pragma once

#include "surface/image.h"

/* Of one drawable. All zeros is the initial state. */
typedef struct {
    int64_t count_start; /* in microseconds */
    int frames_counted;
    int rate; /* frames a second, in the last count */
} FrameWatch;

bool frame_watch_is_on(void);

/* Call with each finished frame, just before it is shown. It may write to the frame. */
void frame_watch(FrameWatch *watch, Image *frame, bool color_index);
