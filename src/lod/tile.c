#include "lod/tile.h"

weald_tile weald_tile_root(const weald_landscape *landscape) {
    const weald_ground *ground = &landscape->ground;
    return (weald_tile){.size = fmax(ground->region.x1, ground->region.y1),
                        .low = ground->lowest,
                        .high = ground->highest};
}

weald_region weald_tile_square(const weald_tile *tile) {
    return (weald_region){tile->x, tile->y, tile->x + tile->size, tile->y + tile->size};
}

weald_region weald_tile_region(const weald_tile *tile, const weald_landscape *landscape) {
    return weald_region_overlap(weald_tile_square(tile), landscape->ground.region);
}

bool weald_tile_has_canopy(const weald_tile *tile, const weald_landscape *landscape) {
    return tile->level == 0 ||
           weald_tile_texel(tile) > 0.75 * weald_landscape_canopy_precision(landscape);
}

bool weald_tile_has_trees(const weald_tile *tile, const weald_landscape *landscape) {
    const double least_texels_tall = 5;
    const float most_scale = 2; /* Past it, crowns overlap so that each one's picture is lost. */
    float scale = landscape->limits.tile_scale;
    return !weald_tile_has_canopy(tile, landscape) ||
           (scale <= most_scale &&
            weald_tile_texel(tile) * least_texels_tall * scale <= landscape->prototypes.tallest);
}

bool weald_tile_is_finest(const weald_tile *tile, const weald_landscape *landscape) {
    const double fine_enough = 0.36; /* Metres a texel; shaders add what is finer. */
    const weald_grid *heights = &landscape->ground.heights;
    return !weald_tile_has_canopy(tile, landscape) &&
           weald_tile_texel(tile) <= fmin(fine_enough, fmin(heights->dx, heights->dy) / 2);
}
