/* The plants' disks over the shaded terrain, coloured by species. */
#pragma once

#include "core/image.h"
#include "forest/forest.h"

/* Plants `region` into a PNG file, and adds each species' plants to its entry of `counts`. */
bool weald_disk_picture_write(const weald_forest *forest, weald_region region, const char *path,
                              size_t *counts, const weald_context *context, weald_error *error);

/* Tells the rows of a table apart. */
weald_pixel weald_species_color(int species);
