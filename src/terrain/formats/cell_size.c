/* A raster's cells as they lie on the ground: their size in metres, and where north is. */
#include "terrain/terrain.h"

#if WEALD_GDAL
#include "core/memory.h"
#include "terrain/formats/dataset.h"
#include "terrain/projection.h"

#include <strings.h>

static const double EQUATOR_RADIUS = 6378137;           /* Metres, in WGS 84. */
static const double INVERSE_FLATTENING = 298.257223563; /* In WGS 84. */
static const double RADIANS_PER_DEGREE = GLM_PI / 180;

/* Surveyors take a grid such as UTM's for the ground, and so does Weald within these. */
static const double SCALE_TOLERANCE = 0.01;
static const double NORTH_TOLERANCE = 5; /* Degrees. */

static const double NOTABLE_SHEAR = 2; /* Degrees. */
static const double NOTABLE_SCALE_CHANGE = 0.05;

/* Scales cells from radians to metres, by the ellipsoid's two radii of curvature. */
static void scale_angles(weald_grid *grid, double latitude, OGRSpatialReferenceH system) {
    double radius = system ? OSRGetSemiMajor(system, NULL) : EQUATOR_RADIUS;
    double inverse = system ? OSRGetInvFlattening(system, NULL) : INVERSE_FLATTENING;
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

/* Web Mercator, or another that is true to scale only along the equator. */
static bool is_mercator(OGRSpatialReferenceH system) {
    const char *method = OSRGetAttrValue(system, "PROJECTION", 0);
    return method && (strcasecmp(method, SRS_PT_MERCATOR_1SP) == 0 ||
                      strcasecmp(method, SRS_PT_MERCATOR_AUXILIARY_SPHERE) == 0);
}

/* Plate carrée, or another whose meridians are as far apart as on one parallel. */
static bool is_equirectangular(OGRSpatialReferenceH system) {
    const char *method = OSRGetAttrValue(system, "PROJECTION", 0);
    return method && strcasecmp(method, SRS_PT_EQUIRECTANGULAR) == 0;
}

/* The nominal scale of the projections of world maps, which is their formula's on a sphere. `north`
 * is in metres from the projection's origin. */
static void undo_stretch(weald_grid *grid, double north, OGRSpatialReferenceH system) {
    if (is_mercator(system)) {
        double scale = OSRGetProjParm(system, SRS_PP_SCALE_FACTOR, 1, NULL);
        scale_cells(grid, 1 / (scale * cosh(north / (scale * EQUATOR_RADIUS))));
    } else if (is_equirectangular(system)) {
        double origin = OSRGetNormProjParm(system, SRS_PP_LATITUDE_OF_ORIGIN, 0, NULL);
        double parallel = OSRGetNormProjParm(system, SRS_PP_STANDARD_PARALLEL_1, 0, NULL);
        grid->dx *= cos(origin * RADIANS_PER_DEGREE + north / OSRGetSemiMajor(system, NULL)) /
                    cos(parallel * RADIANS_PER_DEGREE);
    }
}

static void place_at(const weald_terrain *terrain, double across, double down, double map[2]) {
    weald_georeference_apply(&terrain->georeference, across * terrain->heights.columns,
                             down * terrain->heights.rows, map);
}

/* Replaces the nominal cell size and north by those measured at `middle`, if they are far off. */
static void correct_for_projection(weald_terrain *terrain, const double cell[2], double middle[2],
                                   OGRSpatialReferenceH system) {
    weald_grid *grid = &terrain->heights;
    weald_distortion found;
    weald_measure_distortion(system, (double(*)[2])middle, 1, &found);
    double dx = cell[0] * found.scale[0];
    double dy = cell[1] * found.scale[1];
    if (fmax(fabs(dx / grid->dx - 1), fabs(dy / grid->dy - 1)) > SCALE_TOLERANCE) {
        grid->dx = dx;
        grid->dy = dy;
    }
    terrain->north = fabs(found.north) > NORTH_TOLERANCE ? found.north : 0;
}

void weald_gis_measure_cells(weald_terrain *terrain, const weald_siting *placement) {
    OGRSpatialReferenceH system = placement->system;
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
        double radians = system ? OSRGetAngularUnits(system, NULL) : RADIANS_PER_DEGREE;
        scale_cells(grid, radians);
        scale_angles(grid, middle[1] * radians, system);
    } else if (system) {
        double metres = OSRGetLinearUnits(system, NULL);
        scale_cells(grid, metres);
        double north = middle[1] - OSRGetProjParm(system, SRS_PP_FALSE_NORTHING, 0, NULL);
        undo_stretch(grid, north * metres, system);
        correct_for_projection(terrain, cell, middle, system);
    }
}

void weald_gis_note_distortion(const weald_loaded_raster *reading, const weald_siting *placement) {
    enum { PLACES = 5 };
    static const double shares[PLACES][2] = {{0.5, 0.5}, {0, 0}, {1, 0}, {0, 1}, {1, 1}};
    static const char mend[] = "reproject it to a local system, such as UTM, with gdalwarp -t_srs";
    if (!placement->system) {
        return;
    }
    double places[PLACES][2];
    weald_distortion found[PLACES];
    for (int i = 0; i < PLACES; i++) {
        place_at(reading->terrain, shares[i][0], shares[i][1], places[i]);
    }
    weald_measure_distortion(placement->system, places, PLACES, found);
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
#endif
