/* From a raster's reference system and units to metres. */
#include "terrain/terrain.h"

#if WEALD_GDAL
#include "core/memory.h"
#include "core/text.h"
#include "terrain/formats/dataset.h"

#include <cpl_string.h>
#include <string.h>
#include <strings.h>

static const size_t LARGEST_PROJECTION = 1 << 20; /* Bytes. */

static double middle_y(const weald_terrain *terrain) {
    double middle[2];
    weald_georeference_apply(&terrain->georeference, terrain->heights.columns / 2.0,
                             terrain->heights.rows / 2.0, middle);
    return middle[1];
}

/* Whether cells with no reference system could be degrees. */
static bool may_be_degrees(const weald_terrain *terrain) {
    const double coarsest = 0.3;
    double cell[2];
    weald_georeference_cell(&terrain->georeference, cell);
    return cell[0] < coarsest && fabs(terrain->georeference.transform[0]) <= 360 &&
           fabs(middle_y(terrain)) < 90;
}

/* Few surveys in metres are finer than a minute of arc is in degrees, or in other than whole
 * millimetres. netCDF may name its axes' unit, but some programs name degrees whatever they are. */
static bool looks_like_degrees(const weald_terrain *terrain, GDALDatasetH dataset) {
    const double minute = 0.0167;
    double cell[2];
    weald_georeference_cell(&terrain->georeference, cell);
    double size = cell[0];
    bool is_round = fabs(1000 * size - round(1000 * size)) < 0.01;
    bool is_in_seconds = fabs(3600 * size - round(3600 * size)) < 0.2;
    return size < minute || (is_in_seconds && !is_round) ||
           CSLPartialFindString(GDALGetMetadata(dataset, NULL), "#units=degrees_north") >= 0;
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
static bool read_projection(const weald_loaded_raster *reading, weald_siting *placement,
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

/* Heights become metres, so a vertical system in any other unit would misname them. */
static bool keep_system(weald_georeference *place, OGRSpatialReferenceH system,
                        weald_error *error) {
    OGRSpatialReferenceH kept = OSRClone(system);
    if (!OSRIsVertical(kept) || OSRGetTargetLinearUnits(kept, "VERT_CS", NULL) != 1) {
        OSRDemoteTo2D(kept, NULL);
    }
    char *text = NULL;
    bool is_kept = true;
    if (OSRExportToWktEx(kept, &text, NULL) == OGRERR_NONE) {
        place->system = weald_copy_text(text, error);
        is_kept = place->system != NULL;
    }
    CPLFree(text);
    OSRRelease(kept);
    return is_kept;
}

static bool find_system(const weald_loaded_raster *reading, GDALDatasetH dataset,
                        weald_siting *placement, weald_error *error) {
    OGRSpatialReferenceH own = GDALGetSpatialRef(dataset);
    placement->system = own ? OSRClone(own) : NULL;
    if (!own && !read_projection(reading, placement, error)) {
        return false;
    }
    return !placement->system ||
           keep_system(&reading->terrain->georeference, placement->system, error);
}

/* For cells that have no reference system, and could be degrees or metres. */
static void guess_unit(weald_loaded_raster *reading, GDALDatasetH dataset,
                       weald_siting *placement) {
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

double weald_gis_axis_unit(GDALDatasetH dataset) {
    static const char *const keys[] = {"x#units", "easting#units", "xc#units"};
    for (int i = 0; i < WEALD_COUNT(keys); i++) {
        const char *unit = GDALGetMetadataItem(dataset, keys[i], NULL);
        if (unit) {
            return metres_in(unit);
        }
    }
    return NAN;
}

bool weald_gis_place(weald_loaded_raster *reading, GDALDatasetH dataset, weald_siting *placement,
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
    double area = transform[1] * transform[5] - transform[2] * transform[4];
    if (!isnormal(area) || !isfinite(transform[0] + transform[3])) {
        return weald_fail(error, WEALD_ERROR_INPUT,
                          "its georeference gives its cells no size or no place; set them with "
                          "gdal_edit.py -a_ullr");
    }
    placement->south_first =
        transform[2] == 0 && transform[4] == 0 && transform[1] > 0 && transform[5] > 0;
    if (placement->south_first) {
        transform[3] += grid->rows * transform[5];
        transform[5] = -transform[5];
    }
    if (!find_system(reading, dataset, placement, error)) {
        return false;
    }
    if (!placement->system && !isnan(weald_gis_axis_unit(dataset))) {
        placement->given_size = fabs(transform[1]) * weald_gis_axis_unit(dataset);
    } else if (!placement->system && may_be_degrees(terrain)) {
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

double weald_gis_height_unit(const weald_loaded_raster *reading, GDALRasterBandH band,
                             const weald_siting *placement) {
    const char *declared = GDALGetRasterUnitType(band);
    OGRSpatialReferenceH system = placement->system;
    if (reading->is_mask) {
        return 1;
    }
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
