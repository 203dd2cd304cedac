/* A raster's cells as they lie on the ground: their size in metres, and where north is. */
#include "terrain/formats/placement.h"

static const double EQUATOR_RADIUS = 6378137;           /* Metres, in WGS 84. */
static const double INVERSE_FLATTENING = 298.257223563; /* In WGS 84. */
static const double RADIANS_PER_DEGREE = GLM_PI / 180;

/* Surveyors take a grid such as UTM's for the ground, and so does Weald within these. */
static const double SCALE_TOLERANCE = 0.01;
static const double NORTH_TOLERANCE = 5; /* Degrees. */

static const double NOTABLE_SHEAR = 2; /* Degrees. */
static const double NOTABLE_SCALE_CHANGE = 0.05;

/* Scales cells from radians to metres, by the ellipsoid's two radii of curvature. */
static void scale_angles(weald_grid *grid, double latitude, const weald_crs *crs) {
    double radius = crs->handle ? crs->radius : EQUATOR_RADIUS;
    double inverse = crs->handle ? crs->inverse_flattening : INVERSE_FLATTENING;
    double flattening = inverse > 0 ? 1 / inverse : 0;
    double eccentricity_squared = flattening * (2 - flattening);
    double squeeze = 1 - eccentricity_squared * sin(latitude) * sin(latitude);
    grid->dx *= radius * cos(latitude) / sqrt(squeeze);
    grid->dy *= radius * (1 - eccentricity_squared) / (squeeze * sqrt(squeeze));
}

static void scale_cells(weald_grid *grid, double factor) {
    grid->dx *= factor;
    grid->dy *= factor;
}

/* The nominal scale of the projections of world maps, which is their formula's on a sphere. `north`
 * is in metres from the projection's origin. */
static void undo_stretch(weald_grid *grid, double north, const weald_crs *crs) {
    if (crs->projection == WEALD_PROJECTION_MERCATOR) {
        double scale = crs->scale_factor;
        scale_cells(grid, 1 / (scale * cosh(north / (scale * EQUATOR_RADIUS))));
    } else if (crs->projection == WEALD_PROJECTION_EQUIRECTANGULAR) {
        grid->dx *= cos(crs->origin_latitude * RADIANS_PER_DEGREE + north / crs->radius) /
                    cos(crs->standard_parallel * RADIANS_PER_DEGREE);
    }
}

static void place_at(const weald_terrain *terrain, double across, double down, double map[2]) {
    weald_georeference_apply(&terrain->georeference, across * terrain->heights.columns,
                             down * terrain->heights.rows, map);
}

/* Replaces the nominal cell size and north by those measured at `middle`, if they are far off. */
static void correct_for_projection(weald_terrain *terrain, const double cell[2], double middle[2],
                                   const weald_crs *crs) {
    weald_grid *grid = &terrain->heights;
    weald_distortion found;
    weald_measure_distortion(crs, (double(*)[2])middle, 1, &found);
    double dx = cell[0] * found.scale[0];
    double dy = cell[1] * found.scale[1];
    if (fmax(fabs(dx / grid->dx - 1), fabs(dy / grid->dy - 1)) > SCALE_TOLERANCE) {
        grid->dx = dx;
        grid->dy = dy;
    }
    terrain->north = fabs(found.north) > NORTH_TOLERANCE ? found.north : 0;
}

void weald_measure_cells(weald_terrain *terrain, const weald_raster_placement *placement) {
    const weald_crs *crs = &placement->crs;
    weald_grid *grid = &terrain->heights;
    double cell[2];
    double middle[2];
    weald_georeference_cell(&terrain->georeference, cell);
    place_at(terrain, 0.5, 0.5, middle);
    grid->dx = cell[0];
    grid->dy = cell[1];
    if (placement->given_size > 0) {
        scale_cells(grid, placement->given_size / grid->dx);
    } else if (placement->is_in_degrees) {
        double radians = crs->handle ? crs->unit : RADIANS_PER_DEGREE;
        scale_cells(grid, radians);
        scale_angles(grid, middle[1] * radians, crs);
    } else if (crs->handle) {
        scale_cells(grid, crs->unit);
        undo_stretch(grid, (middle[1] - crs->false_northing) * crs->unit, crs);
        correct_for_projection(terrain, cell, middle, crs);
    }
}

void weald_note_distortion(const weald_loaded_raster *reading,
                           const weald_raster_placement *placement) {
    enum { PLACES = 5 };
    static const double shares[PLACES][2] = {{0.5, 0.5}, {0, 0}, {1, 0}, {0, 1}, {1, 1}};
    static const char mend[] = "reproject it to a local system, such as UTM, with gdalwarp -t_srs";
    if (!placement->crs.handle) {
        return;
    }
    double places[PLACES][2];
    weald_distortion found[PLACES];
    for (int i = 0; i < PLACES; i++) {
        place_at(reading->terrain, shares[i][0], shares[i][1], places[i]);
    }
    weald_measure_distortion(&placement->crs, places, PLACES, found);
    double turn = 0;
    double change = 0;
    for (int i = 1; i < PLACES; i++) {
        turn = fmax(turn, fabs(remainder(found[i].north - found[0].north, 360)));
        for (int axis = 0; axis < 2; axis++) {
            change = fmax(change, fabs(found[i].scale[axis] / found[0].scale[axis] - 1));
        }
    }
    if (found[0].shear > NOTABLE_SHEAR) {
        weald_note(reading->context,
                   "%s: its projection shears the ground by %.0f°, which distorts slopes and "
                   "distances; %s",
                   reading->path, found[0].shear, mend);
    }
    if (turn > NORTH_TOLERANCE || change > NOTABLE_SCALE_CHANGE) {
        weald_note(reading->context,
                   "%s: north and the cell size are those of its middle, but at a corner they "
                   "differ by %.0f° and %.0f%%; take a part with --crop",
                   reading->path, turn, 100 * change);
    }
}
