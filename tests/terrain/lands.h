/* Small terrains for tests. The caller frees each. */
#pragma once

#include "core/file.h"
#include "terrain/maps.h"

typedef double land_formula(double x, double y);

weald_terrain *land_of_formula(int columns, int rows, double dx, double dy, land_formula *height);

/* Rough hills of up to 48 cells a side, in a size and cell shape that the seed picks. Some seeds
 * round the heights, to make flats, and some punch holes. */
weald_terrain *land_of_seed(uint64_t seed);

typedef struct {
    char text[2048];
} land_notes;

/* The file must load; `notes`, if given, collects what was said. */
weald_terrain *land_of_file(const char *path, weald_terrain_options options, land_notes *notes);

/* The same, but NULL if it is refused. */
weald_terrain *land_try_file(const char *path, weald_terrain_options options, land_notes *notes,
                             weald_error *error);

/* A real terrain; skips the test where the file or the GDAL that it needs is absent. */
weald_terrain *land_of_shared(const char *name);

/* The file must be refused, by name, with `cause` in the message. */
void land_assert_refused(const char *path, const char *cause);

/* `land_maps_free` frees the terrain too. */
weald_maps *land_maps(weald_terrain *terrain);
weald_maps *land_maps_with(weald_terrain *terrain, weald_maps_options options, int threads);
void land_maps_free(weald_maps *maps);
