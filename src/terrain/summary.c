/* What a caller can learn of a terrain's heights and of its place on Earth. */
#include "terrain/terrain.h"

#include <stdio.h>
#include <string.h>

weald_terrain_summary weald_terrain_summarize(const weald_terrain *terrain) {
    weald_grid_range range = weald_grid_measure(&terrain->heights);
    weald_terrain_summary summary = {.extent = weald_grid_region(&terrain->heights),
                                     .min_height = range.least,
                                     .max_height = range.greatest,
                                     .missing_cells = range.missing,
                                     .is_georeferenced = terrain->georeference.known};
    /* A reference system's name is the first quoted text of its WKT. */
    const char *system = terrain->georeference.system;
    const char *quote = system ? strchr(system, '"') : NULL;
    if (quote) {
        snprintf(summary.system_name, sizeof summary.system_name, "%.*s",
                 (int)strcspn(quote + 1, "\""), quote + 1);
    }
    return summary;
}

const char *weald_terrain_system(const weald_terrain *terrain) {
    return terrain->georeference.system;
}

void weald_terrain_from_map(const weald_terrain *terrain, double map_x, double map_y, double *x,
                            double *y) {
    if (!terrain->georeference.known) {
        *x = map_x;
        *y = map_y;
        return;
    }
    const double *transform = terrain->georeference.transform;
    double determinant = transform[1] * transform[5] - transform[2] * transform[4];
    double along_x = map_x - transform[0];
    double along_y = map_y - transform[3];
    double column = (along_x * transform[5] - along_y * transform[2]) / determinant;
    double row = (along_y * transform[1] - along_x * transform[4]) / determinant;
    *x = column * terrain->heights.dx;
    *y = (terrain->heights.rows - row) * terrain->heights.dy;
}
