#include "forest/area_file.h"

#include "forest/area.h"
#include "gis/crs.h"
#include "terrain/terrain.h"

#include <math.h>

static weald_region bounds_of(const weald_polygon_layer *layer) {
    weald_region all = {INFINITY, INFINITY, -INFINITY, -INFINITY};
    for (size_t i = 0; i < layer->features.count; i++) {
        weald_area area = weald_area_of(&layer->features.items[i]);
        weald_region one = weald_area_bounds(&area);
        all = (weald_region){fmin(all.x0, one.x0), fmin(all.y0, one.y0), fmax(all.x1, one.x1),
                             fmax(all.y1, one.y1)};
    }
    return all;
}

/* Sets `*reprojection`, unless the file's coordinates are the terrain's as they stand. */
static bool relate_systems(const weald_polygon_layer *layer, const char *path, const char *target,
                           weald_reprojection **reprojection, const weald_context *context,
                           weald_error *error) {
    const double widest_in_degrees = 2; /* A smaller area would be no use in metres. */
    weald_region box = bounds_of(layer);
    bool fits_degrees = box.x0 >= -180 && box.x1 <= 360 && box.y0 >= -90 && box.y1 <= 90;
    bool is_degrees =
        fits_degrees &&
        (target || (box.x1 - box.x0 < widest_in_degrees && box.y1 - box.y0 < widest_in_degrees));
    if (!layer->system || (layer->is_system_assumed && !is_degrees)) {
        if (target) {
            weald_note(context, "%s names no reference system, so the terrain's is assumed", path);
        }
        return true;
    }
    if (!target && layer->is_geographic) {
        return weald_fail(error, WEALD_ERROR_INPUT,
                          "%s: it is in longitude and latitude, and the terrain has no reference "
                          "system; give the terrain one, or the areas in its coordinates",
                          path);
    }
    if (!target) {
        weald_note(context, "the terrain has no reference system, so that of %s is assumed", path);
    }
    if (!target || weald_is_same_system(layer->system, target)) {
        return true;
    }
    *reprojection = weald_reprojection_create(layer->system, target);
    return *reprojection ||
           weald_fail(error, WEALD_ERROR_INPUT,
                      "%s: its reference system cannot be related to the terrain's; export it in "
                      "the terrain's",
                      path);
}

static bool place_feature(weald_polygon_feature *feature, weald_reprojection *reprojection,
                          const weald_terrain *terrain) {
    for (size_t i = 0; i < feature->points.count; i++) {
        weald_point *point = &feature->points.items[i];
        double place[1][2] = {{point->x, point->y}};
        if (reprojection) {
            weald_reproject(reprojection, place, 1);
        }
        if (!isfinite(place[0][0] + place[0][1])) {
            return false;
        }
        weald_terrain_from_map(terrain, place[0][0], place[0][1], &point->x, &point->y);
    }
    return true;
}

bool weald_area_file_read(weald_polygon_layer *layer, const char *path,
                          weald_polygon_grouping grouping, const weald_terrain *terrain,
                          const weald_context *context, weald_error *error) {
    weald_reprojection *reprojection = NULL;
    bool placed =
        weald_polygons_read(layer, path, grouping, context, error) &&
        relate_systems(layer, path, terrain->georeference.system, &reprojection, context, error);
    for (size_t i = 0; placed && i < layer->features.count; i++) {
        placed = place_feature(&layer->features.items[i], reprojection, terrain) ||
                 weald_fail(error, WEALD_ERROR_INPUT,
                            "%s: it reaches where the terrain's reference system does not; check "
                            "the file's system, or clip it",
                            path);
    }
    weald_reprojection_free(reprojection);
    return placed;
}
