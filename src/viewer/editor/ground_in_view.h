/* The part of the ground that the panels measure. */
#pragma once

#include "scene/camera.h"
#include "scene/ground.h"

/* Metres. The naive sampler's time grows as the fourth power of this, and is some seconds here. */
enum { IN_VIEW_LONGEST_SIDE = 400 };

/* The ground that a view shows of `region` or, if that is too much, the middle of it. */
weald_region ground_in_view(const weald_view *view, const weald_ground *ground,
                            weald_region region);
