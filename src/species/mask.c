/* Masks are read as terrains are, from black at 0 to white at 1. */
#include "species/mask.h"

#include "core/error.h"
#include "terrain/terrain.h"

/* A raster holds plain numbers, and may count to 1, 100 or 255. */
static bool find_white(const weald_grid *greys, const char *path, float *white,
                       const weald_context *context, weald_error *error) {
    weald_grid_range range = weald_grid_measure(greys);
    *white = fmaxf(range.greatest, 1);
    if (range.least < 0) {
        return weald_fail(error, WEALD_ERROR_INPUT,
                          "%s: a mask cannot hold %g; scale its values from 0 to 1", path,
                          range.least);
    }
    if (*white > 1) {
        weald_note(context, "%s: taking its greatest value, %g, for a mask of 1", path, *white);
    }
    return true;
}

bool weald_mask_load(weald_grid *mask, const char *path, weald_region whole,
                     const weald_context *context, weald_error *error) {
    weald_terrain *picture = weald_terrain_load_mask(path, context->threads, error);
    if (!picture) {
        return false;
    }
    const weald_grid *greys = weald_terrain_heights(picture);
    const weald_grid shape = {greys->columns, greys->rows, whole.x1 / greys->columns,
                              whole.y1 / greys->rows, NULL};
    float white;
    bool loaded =
        find_white(greys, path, &white, context, error) && weald_grid_create(mask, &shape, error);
    for (size_t cell = 0; loaded && cell < weald_grid_cells(mask); cell++) {
        mask->values[cell] = isnan(greys->values[cell]) ? 0 : greys->values[cell] / white;
    }
    weald_terrain_free(picture);
    return loaded;
}
