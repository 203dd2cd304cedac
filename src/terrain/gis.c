/* From a raster's reference system and units to metres. */
#include "terrain/terrain.h"

#if WEALD_GDAL
#include "core/memory.h"
#include "terrain/gis.h"

#include <gdal_frmts.h>
#include <ogr_srs_api.h>
#include <pthread.h>
#include <string.h>
#include <strings.h>

static const double EQUATOR_RADIUS = 6378137;           /* Metres, in WGS 84. */
static const double INVERSE_FLATTENING = 298.257223563; /* In WGS 84. */
static const double RADIANS_PER_DEGREE = GLM_PI / 180;

static void register_drivers(void) {
    GDALRegister_GTiff();
    GDALRegister_AAIGrid();
}

void weald_gis_begin(void) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, register_drivers);
    CPLPushErrorHandler(CPLQuietErrorHandler);
    CPLErrorReset();
}

void weald_gis_end(void) {
    CPLPopErrorHandler();
}

weald_path weald_gis_local_name(const char *path) {
    return weald_path_format("%s%s", path[0] == '/' ? "/." : "./", path);
}

static void swap_values(float *a, float *b) {
    float kept = *a;
    *a = *b;
    *b = kept;
}

static void turn_north_up(weald_grid *grid, double transform[6]) {
    if (transform[5] > 0) {
        for (int row = 0; row < grid->rows / 2; row++) {
            for (int column = 0; column < grid->columns; column++) {
                swap_values(weald_grid_at(grid, column, row),
                            weald_grid_at(grid, column, grid->rows - 1 - row));
            }
        }
        transform[3] += grid->rows * transform[5];
        transform[5] = -transform[5];
    }
}

static double middle_y(const weald_terrain *terrain) {
    const double *transform = terrain->georeference.transform;
    return transform[3] + transform[5] * terrain->heights.rows / 2;
}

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

static bool looks_like_degrees(const weald_terrain *terrain) {
    const double coarsest =
        0.01; /* Degrees: about a kilometre, and finer than any survey in metres. */
    return terrain->heights.dx < coarsest && fabs(terrain->georeference.transform[0]) <= 360 &&
           fabs(middle_y(terrain)) < 90;
}

static bool is_web_mercator(OGRSpatialReferenceH system) {
    const char *name = OSRGetName(system);
    return name && (strcasestr(name, "Pseudo-Mercator") || strcasestr(name, "Web_Mercator"));
}

static void measure_cells(const weald_reading *reading, OGRSpatialReferenceH system) {
    weald_terrain *terrain = reading->terrain;
    weald_grid *grid = &terrain->heights;
    grid->dx = terrain->georeference.transform[1];
    grid->dy = -terrain->georeference.transform[5];
    if (system ? OSRIsGeographic(system) : looks_like_degrees(terrain)) {
        double radians = system ? OSRGetAngularUnits(system, NULL) : RADIANS_PER_DEGREE;
        scale_cells(grid, radians);
        scale_angles(grid, middle_y(terrain) * radians, system);
        if (!system) {
            weald_note(
                reading->context,
                "%s: no reference system, but its cells look like degrees; read as %.3g × %.3g m",
                reading->path, grid->dx, grid->dy);
        }
    } else if (system && is_web_mercator(system)) {
        scale_cells(grid, 1 / cosh(middle_y(terrain) / EQUATOR_RADIUS));
    } else if (system) {
        scale_cells(grid, OSRGetLinearUnits(system, NULL));
    }
}

bool weald_gis_place(weald_reading *reading, GDALDatasetH dataset, weald_error *error) {
    weald_georeference *place = &reading->terrain->georeference;
    place->known = GDALGetGeoTransform(dataset, place->transform) == CE_None;
    if (!place->known) {
        return true;
    }
    if (place->transform[2] != 0 || place->transform[4] != 0 || !(place->transform[1] > 0)) {
        return weald_fail(
            error, WEALD_ERROR_INPUT,
            "its cells are rotated, mirrored or of no size; turn it north-up with gdalwarp");
    }
    turn_north_up(&reading->terrain->heights, place->transform);
    OGRSpatialReferenceH system = GDALGetSpatialRef(dataset);
    measure_cells(reading, system);
    place->system = system ? weald_copy_text(GDALGetProjectionRef(dataset), error) : NULL;
    return !system || place->system;
}

/* NaN if the name is not known. */
static double metres_in(const char *unit) {
    static const struct {
        const char *name;
        double metres;
    } units[] = {{"m", 1},
                 {"metre", 1},
                 {"metres", 1},
                 {"meter", 1},
                 {"meters", 1},
                 {"cm", 0.01},
                 {"mm", 0.001},
                 {"km", 1000},
                 {"ft", 0.3048},
                 {"foot", 0.3048},
                 {"feet", 0.3048},
                 {"US survey foot", 1200.0 / 3937},
                 {"ftUS", 1200.0 / 3937},
                 {"us-ft", 1200.0 / 3937}};
    for (int i = 0; i < WEALD_COUNT(units); i++) {
        if (strcasecmp(unit, units[i].name) == 0) {
            return units[i].metres;
        }
    }
    return NAN;
}

double weald_gis_height_unit(const weald_reading *reading, GDALDatasetH dataset) {
    const char *declared = GDALGetRasterUnitType(GDALGetRasterBand(dataset, 1));
    OGRSpatialReferenceH system = GDALGetSpatialRef(dataset);
    if (!isnan(metres_in(declared))) {
        return metres_in(declared);
    }
    if (declared[0]) {
        weald_note(reading->context,
                   "%s: its heights are in '%s', an unknown unit; assuming metres", reading->path,
                   declared);
        return 1;
    }
    if (system && OSRIsVertical(system)) {
        return OSRGetTargetLinearUnits(system, "VERT_CS", NULL);
    }
    char *name = NULL;
    double metres = system && OSRIsProjected(system) ? OSRGetLinearUnits(system, &name) : 1;
    if (metres != 1) {
        weald_note(reading->context,
                   "%s: its heights have no unit; assuming that of its cells, the %s. If they are "
                   "metres, say so with gdal_edit.py -units m",
                   reading->path, name);
    }
    return metres;
}
#endif
