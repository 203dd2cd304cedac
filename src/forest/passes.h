/* The passes of disks that a table's species are planted in. */
#pragma once

#include "forest/forest_parts.h"

/* By priority, and by row among equals. Layers come in the order of their first species, and the
 * growing species of a layer share the pass of their first. */
void weald_forest_order_species(weald_forest *forest);

/* Once the forest has its habitats and growth. */
void weald_forest_plan_passes(weald_forest *forest);

weald_disk_filter weald_forest_filter(const weald_forest *forest);
