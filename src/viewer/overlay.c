#include "viewer/overlay.h"

#include "export/relief.h"
#include "scatter/density.h"
#include "scatter/forest.h"

static const weald_map MAPS[OVERLAY_MAPS] = {WEALD_MAP_HUMIDITY, WEALD_MAP_SLOPE,
                                             WEALD_MAP_STREAM_POWER, WEALD_MAP_ACCESSIBILITY};

bool overlay_paint(weald_image *picture, weald_path *caption, const weald_forest *forest, int index,
                   const weald_context *context, weald_error *error) {
    const weald_maps *maps = weald_forest_maps(forest);
    const weald_grid *heights = &maps->terrain->heights;
    weald_grid density = {0};
    weald_overlay overlay = {.grid = &density, .scale = weald_density_scale(), .shading = 0.5F};
    if (index < OVERLAY_MAPS) {
        overlay.grid = &maps->grids[MAPS[index]];
        overlay.scale = weald_map_scale(maps, MAPS[index]);
        *caption =
            weald_path_format("%s: %.3g to %.3g %s", weald_map_name(MAPS[index]), overlay.scale.low,
                              overlay.scale.high, weald_map_unit(MAPS[index]));
    } else {
        *caption =
            weald_path_format("density of %s: 0 to 1",
                              weald_table_name(weald_forest_table(forest), index - OVERLAY_MAPS));
    }
    const int least = 512, most = 2048; /* Pixels a side. */
    bool painted =
        (index < OVERLAY_MAPS ||
         weald_forest_density(forest, index - OVERLAY_MAPS, &density, context, error)) &&
        weald_image_create(picture, weald_clamp(heights->columns, least, most),
                           weald_clamp(heights->rows, least, most), error) &&
        weald_paint_overlay(picture, maps, weald_grid_region(heights), &overlay, context, error);
    weald_grid_free(&density);
    return painted;
}
