/* A ring of columns on a lake at sunset, round a golden knot and three circling lamps. The same
 * time gives the same calls on every system. */
#pragma once

void scene_create(void);
void scene_draw(int width, int height, double seconds);
