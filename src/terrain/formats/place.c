/* From a raster's reference system and units to metres. */
#include "terrain/terrain.h"

#if WEALD_GDAL
#include "core/memory.h"
#include "core/text.h"
#include "terrain/formats/dataset.h"

#include <cpl_string.h>
#include <string.h>
#include <strings.h>

static const size_t LARGEST_PROJECTION = 1 << 20;       /* Bytes. */
static const double EQUATOR_RADIUS = 6378137;           /* Metres, in WGS 84. */
static const double INVERSE_FLATTENING = 298.257223563; /* In WGS 84. */
static const double RADIANS_PER_DEGREE = GLM_PI / 180;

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

/* Few surveys in metres are finer than a minute of arc is in degrees. netCDF may name its axes'
 * unit, but some programs name degrees whatever they are. */
static bool looks_like_degrees(const weald_terrain *terrain, GDALDatasetH dataset) {
    bool says_so =
        CSLPartialFindString(GDALGetMetadata(dataset, NULL), "#units=degrees_north") >= 0;
    double coarsest = says_so ? 0.3 : 0.0167;
    const double *transform = terrain->georeference.transform;
    return transform[1] < coarsest && fabs(transform[0]) <= 360 && fabs(middle_y(terrain)) < 90;
}

/* Web Mercator, or another that is true to scale only along the equator. */
static bool is_mercator(OGRSpatialReferenceH system) {
    const char *method = OSRGetAttrValue(system, "PROJECTION", 0);
    return method && (strcasecmp(method, SRS_PT_MERCATOR_1SP) == 0 ||
                      strcasecmp(method, SRS_PT_MERCATOR_AUXILIARY_SPHERE) == 0);
}

void weald_gis_measure_cells(weald_terrain *terrain, const weald_siting *placement) {
    OGRSpatialReferenceH system = placement->system;
    weald_grid *grid = &terrain->heights;
    grid->dx = terrain->georeference.transform[1];
    grid->dy = -terrain->georeference.transform[5];
    if (placement->is_in_degrees) {
        double radians = system ? OSRGetAngularUnits(system, NULL) : RADIANS_PER_DEGREE;
        scale_cells(grid, radians);
        scale_angles(grid, middle_y(terrain) * radians, system);
    } else if (system) {
        double metres = OSRGetLinearUnits(system, NULL);
        scale_cells(grid, metres);
        if (is_mercator(system)) {
            double scale = OSRGetProjParm(system, SRS_PP_SCALE_FACTOR, 1, NULL);
            double north =
                middle_y(terrain) - OSRGetProjParm(system, SRS_PP_FALSE_NORTHING, 0, NULL);
            scale_cells(grid, 1 / (scale * cosh(north * metres / (scale * EQUATOR_RADIUS))));
        }
    }
}

/* Leaves `*system` NULL if no .prj file lies beside the raster. */
static bool read_projection(const weald_reading *reading, OGRSpatialReferenceH *system,
                            weald_error *error) {
    weald_path path = weald_side_file(reading->path, ".prj");
    if (!path.text[0]) {
        return true;
    }
    char *text = weald_text_read(path.text, LARGEST_PROJECTION, reading->context, error);
    if (!text) {
        return false;
    }
    char **lines = CSLTokenizeString2(text, "\n", CSLT_STRIPLEADSPACES);
    *system = OSRNewSpatialReference(NULL);
    if (OSRImportFromESRI(*system, lines) != OGRERR_NONE || !OSRGetName(*system)) {
        weald_note(reading->context, "%s: not understood, so it is ignored", path.text);
        OSRRelease(*system);
        *system = NULL;
    }
    CSLDestroy(lines);
    free(text);
    return true;
}

static bool find_system(const weald_reading *reading, GDALDatasetH dataset, weald_siting *placement,
                        weald_error *error) {
    OGRSpatialReferenceH own = GDALGetSpatialRef(dataset);
    placement->system = own ? OSRClone(own) : NULL;
    if (!own && !read_projection(reading, &placement->system, error)) {
        return false;
    }
    char *text = NULL;
    bool is_kept = true;
    if (placement->system && OSRExportToWkt(placement->system, &text) == OGRERR_NONE) {
        reading->terrain->georeference.system = weald_copy_text(text, error);
        is_kept = reading->terrain->georeference.system != NULL;
    }
    CPLFree(text);
    return is_kept;
}

bool weald_gis_place(weald_reading *reading, GDALDatasetH dataset, weald_siting *placement,
                     weald_error *error) {
    weald_terrain *terrain = reading->terrain;
    weald_grid *grid = &terrain->heights;
    double *transform = terrain->georeference.transform;
    *grid =
        (weald_grid){.columns = GDALGetRasterXSize(dataset), .rows = GDALGetRasterYSize(dataset)};
    terrain->georeference.known = GDALGetGeoTransform(dataset, transform) == CE_None;
    if (!terrain->georeference.known) {
        return true;
    }
    if (transform[2] != 0 || transform[4] != 0 || !(transform[1] > 0) ||
        !(fabs(transform[5]) > 0) ||
        !isfinite(transform[0] + transform[1] + transform[3] + transform[5])) {
        return weald_fail(
            error, WEALD_ERROR_INPUT,
            "its cells are rotated, mirrored or of no size; turn it north-up with gdalwarp");
    }
    placement->south_first = transform[5] > 0;
    if (placement->south_first) {
        transform[3] += grid->rows * transform[5];
        transform[5] = -transform[5];
    }
    if (!find_system(reading, dataset, placement, error)) {
        return false;
    }
    placement->is_in_degrees = placement->system ? OSRIsGeographic(placement->system)
                                                 : looks_like_degrees(terrain, dataset);
    if (placement->is_in_degrees && fabs(middle_y(terrain)) > 100) {
        return weald_fail(
            error, WEALD_ERROR_INPUT,
            "its reference system is in degrees, but its latitude would be %g; give it the "
            "right system, as with gdal_edit.py -a_srs",
            middle_y(terrain));
    }
    weald_gis_measure_cells(terrain, placement);
    if (placement->is_in_degrees && !placement->system) {
        weald_note(
            reading->context,
            "%s: no reference system, but its cells look like degrees; read as %.3g × %.3g m",
            reading->path, grid->dx, grid->dy);
    }
    return true;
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
                 {"dm", 0.1},
                 {"cm", 0.01},
                 {"centimetre", 0.01},
                 {"centimeters", 0.01},
                 {"mm", 0.001},
                 {"km", 1000},
                 {"ft", 0.3048},
                 {"foot", 0.3048},
                 {"feet", 0.3048},
                 {"US survey foot", 1200.0 / 3937},
                 {"US survey feet", 1200.0 / 3937},
                 {"Foot_US", 1200.0 / 3937},
                 {"ftUS", 1200.0 / 3937},
                 {"us-ft", 1200.0 / 3937}};
    for (int i = 0; i < WEALD_COUNT(units); i++) {
        if (strcasecmp(unit, units[i].name) == 0) {
            return units[i].metres;
        }
    }
    return NAN;
}

double weald_gis_height_unit(const weald_reading *reading, GDALRasterBandH band,
                             const weald_siting *placement) {
    const char *declared = GDALGetRasterUnitType(band);
    OGRSpatialReferenceH system = placement->system;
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
