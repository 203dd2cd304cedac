/* Regions in metres, as the boxes of millimetres that planting counts in. */
#pragma once

#include "scatter/disk.h"

/* The millimetres of a region that are within a box from the origin. */
weald_box2i weald_region_box(weald_region region, weald_box2i within);
