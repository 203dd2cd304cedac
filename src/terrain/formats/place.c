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

/* Whether cells with no reference system could be degrees. */
static bool may_be_degrees(const weald_terrain *terrain) {
    const double coarsest = 0.3;
    const double *transform = terrain->georeference.transform;
    return transform[1] < coarsest && fabs(transform[0]) <= 360 && fabs(middle_y(terrain)) < 90;
}

/* Few surveys in metres are finer than a minute of arc is in degrees, or in other than whole
 * millimetres. netCDF may name its axes' unit, but some programs name degrees whatever they are. */
static bool looks_like_degrees(const weald_terrain *terrain, GDALDatasetH dataset) {
    const double minute = 0.0167;
    double size = terrain->georeference.transform[1];
    bool is_round = fabs(1000 * size - round(1000 * size)) < 0.01;
    bool is_in_seconds = fabs(3600 * size - round(3600 * size)) < 0.2;
    return size < minute || (is_in_seconds && !is_round) ||
           CSLPartialFindString(GDALGetMetadata(dataset, NULL), "#units=degrees_north") >= 0;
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

/* `north` is in metres from the projection's origin. */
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

void weald_gis_measure_cells(weald_terrain *terrain, const weald_siting *placement) {
    OGRSpatialReferenceH system = placement->system;
    weald_grid *grid = &terrain->heights;
    grid->dx = terrain->georeference.transform[1];
    grid->dy = -terrain->georeference.transform[5];
    if (placement->given_size > 0) {
        scale_cells(grid, placement->given_size / grid->dx);
    } else if (placement->is_in_degrees) {
        double radians = system ? OSRGetAngularUnits(system, NULL) : RADIANS_PER_DEGREE;
        scale_cells(grid, radians);
        scale_angles(grid, middle_y(terrain) * radians, system);
    } else if (system) {
        double metres = OSRGetLinearUnits(system, NULL);
        scale_cells(grid, metres);
        double north = middle_y(terrain) - OSRGetProjParm(system, SRS_PP_FALSE_NORTHING, 0, NULL);
        undo_stretch(grid, north * metres, system);
    }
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

/* ArcInfo's .prj files have a line such as "Zunits FEET". 0 if there is none. */
static double height_unit_in(char **lines) {
    static const char key[] = "Zunits";
    for (; lines && *lines; lines++) {
        if (strncasecmp(*lines, key, strlen(key)) == 0) {
            const char *name = *lines + strlen(key);
            return fmax(metres_in(name + strspn(name, " \t")), 0);
        }
    }
    return 0;
}

/* Leaves the system NULL if no .prj file lies beside the raster. */
static bool read_projection(const weald_reading *reading, weald_siting *placement,
                            weald_error *error) {
    weald_path path = weald_side_file(reading->path, ".prj");
    if (!path.text[0]) {
        return true;
    }
    char *text = weald_text_read(path.text, LARGEST_PROJECTION, reading->context, error);
    if (!text) {
        return false;
    }
    char **lines = CSLTokenizeString2(text, "\n", CSLT_STRIPLEADSPACES | CSLT_STRIPENDSPACES);
    OGRSpatialReferenceH system = OSRNewSpatialReference(NULL);
    if (OSRImportFromESRI(system, lines) == OGRERR_NONE && OSRGetName(system)) {
        placement->system = system;
    } else {
        weald_note(reading->context, "%s: not understood, so it is ignored", path.text);
        OSRRelease(system);
    }
    placement->height_unit = height_unit_in(lines);
    CSLDestroy(lines);
    free(text);
    return true;
}

static bool find_system(const weald_reading *reading, GDALDatasetH dataset, weald_siting *placement,
                        weald_error *error) {
    OGRSpatialReferenceH own = GDALGetSpatialRef(dataset);
    placement->system = own ? OSRClone(own) : NULL;
    if (!own && !read_projection(reading, placement, error)) {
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

/* For cells that have no reference system, and could be degrees or metres. */
static void guess_unit(weald_reading *reading, GDALDatasetH dataset, weald_siting *placement) {
    const weald_grid *grid = &reading->terrain->heights;
    reading->is_sized = !isnan(reading->options->cell_size);
    placement->given_size = reading->is_sized ? reading->options->cell_size : 0;
    placement->is_in_degrees = !reading->is_sized && looks_like_degrees(reading->terrain, dataset);
    weald_gis_measure_cells(reading->terrain, placement);
    if (placement->is_in_degrees) {
        weald_note(
            reading->context,
            "%s: no reference system, but its cells look like degrees; read as %.4g × %.4g m. "
            "If they are not, give --cell-size",
            reading->path, grid->dx, grid->dy);
    } else if (!reading->is_sized) {
        weald_note(reading->context,
                   "%s: no reference system; assuming that its cells of %g are metres. If they are "
                   "degrees, say so with gdal_translate -a_srs EPSG:4326",
                   reading->path, grid->dx);
    }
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
    if (!placement->system && may_be_degrees(terrain)) {
        guess_unit(reading, dataset, placement);
        return true;
    }
    placement->is_in_degrees = placement->system && OSRIsGeographic(placement->system);
    if (placement->is_in_degrees && fabs(middle_y(terrain)) > 100) {
        return weald_fail(
            error, WEALD_ERROR_INPUT,
            "its reference system is in degrees, but its latitude would be %g; give it the "
            "right system, as with gdal_edit.py -a_srs",
            middle_y(terrain));
    }
    weald_gis_measure_cells(terrain, placement);
    return true;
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
    if (placement->height_unit > 0) {
        return placement->height_unit;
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
