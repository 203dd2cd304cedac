/* The plants' disks, or the crowns of a growing forest, over the shaded terrain, coloured by
 * species. */
#pragma once

#include "core/image.h"
#include "forest/forest.h"
#include "forest/plant_counts.h"

/* Plants `region` into a PNG file, and adds the plants to `counts`. */
bool weald_disk_picture_write(const weald_forest *forest, weald_region region, const char *path,
                              weald_plant_counts counts, const weald_context *context,
                              weald_error *error);

/* Tells the rows of a table apart. */
weald_pixel weald_species_color(int species);
