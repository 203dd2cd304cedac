/* Opening files with GDAL. It is given a local name, the format's own driver and a list of side
 * files, so that no name or content can send it to another file or to a server. */
#include "gis/dataset.h"

#include "core/chars.h"
#include "core/memory.h"
#include "gis/gdal/bands.h"
#include "gis/gdal/crs.h"
#include "gis/gdal/session.h"
#include "gis/read_errors.h"
#include "gis/side_file.h"
#include "gis/units.h"
#include "gis/world_file.h"

#include <cpl_string.h>
#include <math.h>
#include <string.h>

static const char LENT[] = "/vsimem/weald-"; /* Starts the name of a folder in GDAL's memory. */

static const char *const DRIVER_NAMES[][3] = {
    [WEALD_DRIVER_TIFF] = {"GTiff"},
    [WEALD_DRIVER_PNG] = {"PNG"},
    [WEALD_DRIVER_PNG_OR_JPEG] = {"PNG", "JPEG"},
    [WEALD_DRIVER_WEBP] = {"WEBP"},
    [WEALD_DRIVER_SRTM] = {"SRTMHGT"},
    [WEALD_DRIVER_USGS_DEM] = {"USGSDEM"},
    [WEALD_DRIVER_LABELLED] = {"ENVI", "EHdr"},
    [WEALD_DRIVER_ASCII_GRID] = {"AAIGrid"},
    [WEALD_DRIVER_NETCDF] = {"netCDF"},
    [WEALD_DRIVER_ERDAS] = {"HFA"},
    [WEALD_DRIVER_DTED] = {"DTED"},
    [WEALD_DRIVER_SAGA] = {"SAGA"},
    [WEALD_DRIVER_GEOPACKAGE] = {"GPKG"},
    [WEALD_DRIVER_BINARY_TERRAIN] = {"BT"},
};

/* GDAL would open a mask with any driver that it has. */
static bool is_tiff(const char *path) {
    char mark[4] = {0};
    FILE *stream = fopen(path, "rb");
    if (!stream) {
        return false;
    }
    bool is_read = fread(mark, sizeof mark, 1, stream) == 1;
    fclose(stream);
    return is_read && (memcmp(mark, "II*\0", 4) == 0 || memcmp(mark, "MM\0*", 4) == 0);
}

/* Overviews are left out: they add nothing, and may point anywhere. */
static char **list_side_files(const char *path, const char *name) {
    static const char *const extensions[] = {".hdr",  ".prj", ".aux.xml", ".stx",           ".msk",
                                             ".sgrd", ".wpw", ".webpw",   WEALD_WORLD_FILES};
    if (strncmp(name, LENT, strlen(LENT)) == 0) {
        return VSIReadDir(CPLGetPath(name));
    }
    char **names = CSLAddString(NULL, CPLGetFilename(name));
    for (int i = 0; i < WEALD_COUNT(extensions); i++) {
        weald_path side = weald_side_file(path, extensions[i]);
        if (side.text[0] && (!weald_has_extension(side.text, ".msk") || is_tiff(side.text))) {
            names = CSLAddString(names, CPLGetFilename(side.text));
        }
    }
    return names;
}

static GDALDatasetH open_named(const weald_dataset_source *source, const char *name,
                               const char *option) {
    char **side_files = list_side_files(source->path, name);
    GDALDatasetH dataset =
        GDALOpenEx(name, GDAL_OF_RASTER | GDAL_OF_READONLY, DRIVER_NAMES[source->driver],
                   (const char *[]){option, NULL}, (const char **)side_files);
    CSLDestroy(side_files);
    return dataset;
}

static bool names_heights(const char *variable) {
    static const char *const words[] = {"elev", "height", "topo", "dem",
                                        "dtm",  "alt",    "orog", "surface"};
    bool found = weald_caseless_equal(variable, "z");
    for (int i = 0; i < WEALD_COUNT(words); i++) {
        found |= weald_caseless_equal_n(variable, words[i], strlen(words[i]));
    }
    return found;
}

/* A netCDF file or a GeoPackage may hold several grids. Sets `name` to GDAL's for the one of
 * heights. */
static bool choose_variable(GDALDatasetH dataset, weald_string *name, weald_error *error) {
    weald_string listed = {0};
    int matches = 0;
    for (char **entry = GDALGetMetadata(dataset, "SUBDATASETS"); entry && *entry; entry++) {
        const char *value = strchr(*entry, '=');
        const char *colon = strrchr(*entry, ':');
        if (value && colon && strstr(*entry, "_NAME=") == value - strlen("_NAME")) {
            listed = weald_format("%s%s%s", listed.text, listed.text[0] ? ", " : "", colon + 1);
            if (names_heights(colon + 1)) {
                *name = weald_format("%s", value + 1);
                matches++;
            }
        }
    }
    return matches == 1 ||
           weald_fail(error, WEALD_ERROR_INPUT,
                      "it is not clear which of its grids (%.300s) holds the heights; take "
                      "that one out with gdal_translate %s:FILE:GRID heights.tif",
                      listed.text, GDALGetDriverShortName(GDALGetDatasetDriver(dataset)));
}

static bool is_driver_among(GDALDatasetH dataset, const char *names) {
    const char *driver = GDALGetDriverShortName(GDALGetDatasetDriver(dataset));
    return strstr(names, weald_format(" %s ", driver).text) != NULL;
}

static double cells_of(GDALDatasetH dataset) {
    return (double)GDALGetRasterXSize(dataset) * GDALGetRasterYSize(dataset);
}

static bool holds_cell(GDALRasterBandH band, int column, int row) {
    double value;
    return GDALRasterIO(band, GF_Read, column, row, 1, 1, &value, 1, 1, GDT_Float64, 0, 0) ==
           CE_None;
}

/* Bytes; 0 if it cannot be opened. The name may be of a file in GDAL's memory. */
static double size_of_file(const char *name) {
    VSILFILE *file = VSIFOpenL(name, "rb");
    if (!file) {
        return 0;
    }
    double size = VSIFSeekL(file, 0, SEEK_END) == 0 ? (double)VSIFTellL(file) : 0;
    VSIFCloseL(file);
    return size;
}

/* GDAL takes what an ENVI file lacks for zeros, and finds the others short only on getting there,
 * after room has been made for all of their cells. */
static bool is_whole(GDALDatasetH dataset, const char *name) {
    const double probed = 1 << 20; /* Cells. Room for fewer costs little. */
    GDALRasterBandH band = GDALGetRasterBand(dataset, 1);
    if (is_driver_among(dataset, " ENVI EHdr SAGA BT DTED USGSDEM ")) {
        const char *offset = GDALGetMetadataItem(dataset, "header_offset", "ENVI");
        double size = cells_of(dataset) * GDALGetDataTypeSizeBytes(GDALGetRasterDataType(band));
        return size + (offset ? CPLAtof(offset) : 0) <= size_of_file(name);
    }
    return cells_of(dataset) < probed || !is_driver_among(dataset, " GTiff HFA ") ||
           (holds_cell(band, 0, 0) &&
            holds_cell(band, GDALGetRasterXSize(dataset) - 1, GDALGetRasterYSize(dataset) - 1));
}

static const char *axis_unit_of(GDALDatasetH dataset) {
    static const char *const keys[] = {"x#units", "easting#units", "xc#units"};
    const char *unit = NULL;
    for (int i = 0; !unit && i < WEALD_COUNT(keys); i++) {
        unit = GDALGetMetadataItem(dataset, keys[i], NULL);
    }
    return unit;
}

/* GDAL takes a netCDF file's axes for coordinates only if they have the CF conventions' names. */
static bool has_unheeded_axes(GDALDatasetH dataset) {
    double transform[6];
    const char *unit = axis_unit_of(dataset);
    return unit && !isnan(weald_metres_in(unit)) &&
           GDALGetGeoTransform(dataset, transform) != CE_None;
}

/* `name` is GDAL's for the source. It becomes that of the grid, where the file has several. */
static GDALDatasetH open_grid(const weald_dataset_source *source, weald_string *name,
                              weald_error *error) {
    const char *option = source->driver == WEALD_DRIVER_ASCII_GRID ? "DATATYPE=Float64" : NULL;
    GDALDatasetH dataset = open_named(source, name->text, option);
    if (dataset && GDALGetRasterCount(dataset) == 0) {
        bool is_chosen = choose_variable(dataset, name, error);
        GDALClose(dataset);
        if (!is_chosen) {
            return NULL;
        }
        dataset = open_named(source, name->text, option);
    }
    if (dataset && has_unheeded_axes(dataset)) {
        GDALClose(dataset);
        dataset = open_named(source, name->text, "IGNORE_XY_AXIS_NAME_CHECKS=YES");
    }
    if (!dataset && source->mend) {
        weald_error_set(error, WEALD_ERROR_INPUT, "%s", source->mend);
    } else if (!dataset) {
        weald_gdal_cannot_read(error);
    }
    return dataset;
}

/* GDAL passes over a world file that it cannot read, such as one with a byte-order mark. A mask
 * would then be stretched over the terrain without a word. */
static bool find_transform(const weald_dataset_source *source, GDALDatasetH dataset,
                           weald_raster_header *header, weald_error *error) {
    header->has_transform = GDALGetGeoTransform(dataset, header->transform) == CE_None;
    if (header->has_transform || !is_driver_among(dataset, " GTiff PNG JPEG WEBP ")) {
        return true;
    }
    weald_path world = weald_world_file_of(source->path);
    header->has_transform = world.text[0] != '\0';
    return !header->has_transform || weald_world_file_read(world.text, header->transform, error);
}

static bool read_header(const weald_dataset_source *source, GDALDatasetH dataset,
                        weald_raster_header *header, weald_error *error) {
    header->columns = GDALGetRasterXSize(dataset);
    header->rows = GDALGetRasterYSize(dataset);
    if (!find_transform(source, dataset, header, error)) {
        return false;
    }
    OGRSpatialReferenceH system = header->has_transform ? GDALGetSpatialRef(dataset) : NULL;
    header->crs = weald_crs_adopt(system ? OSRClone(system) : NULL);
    header->has_latitudes =
        CSLPartialFindString(GDALGetMetadata(dataset, NULL), "#units=degrees_north") >= 0;
    header->axis_unit = axis_unit_of(dataset);
    return true;
}

static bool open_and_visit(const weald_dataset_source *source, weald_string name,
                           weald_dataset_visitor *visit, void *user, weald_error *error) {
    weald_dataset dataset = {.handle = open_grid(source, &name, error), .driver = source->driver};
    if (!dataset.handle) {
        return false;
    }
    bool going = (GDALGetRasterCount(dataset.handle) > 0 && is_whole(dataset.handle, name.text)) ||
                 weald_cut_short(error);
    going = going && read_header(source, dataset.handle, &dataset.header, error) &&
            weald_describe_bands(&dataset, error) && visit(user, &dataset, error);
    free(dataset.palette.entries);
    weald_crs_free(&dataset.header.crs);
    GDALClose(dataset.handle);
    return going;
}

static bool visit_file(const weald_dataset_source *source, weald_dataset_visitor *visit, void *user,
                       weald_error *error) {
    bool is_netcdf = source->driver == WEALD_DRIVER_NETCDF;
    if (is_netcdf && strchr(source->path, '"')) { /* It would end the name below. */
        return weald_fail(
            error, WEALD_ERROR_INPUT,
            "GDAL cannot open a netCDF file with a double quote in its path; rename it");
    }
    weald_path local = weald_gis_local_name(source->path);
    weald_string name =
        is_netcdf ? weald_format("NETCDF:\"%s\"", local.text) : weald_format("%s", local.text);
    return open_and_visit(source, name, visit, user, error);
}

static bool lend(const char *name, void *bytes, size_t size, weald_error *error) {
    VSILFILE *file = VSIFileFromMemBuffer(name, bytes, size, false);
    if (file) {
        VSIFCloseL(file);
    }
    return file || weald_out_of_memory(error);
}

static bool lend_cells(const char *name, weald_placed_grid cells, weald_error *error) {
    const weald_grid *grid = cells.grid;
    double transform[6];
    memcpy(transform, cells.place->transform, sizeof transform);
    GDALDatasetH tiff = GDALCreate(GDALGetDriverByName("GTiff"), name, grid->columns, grid->rows, 1,
                                   GDT_Float32, NULL);
    bool is_written =
        tiff && GDALSetGeoTransform(tiff, transform) == CE_None &&
        GDALDatasetRasterIO(tiff, GF_Write, 0, 0, grid->columns, grid->rows, grid->values,
                            grid->columns, grid->rows, GDT_Float32, 1, NULL, 0, 0, 0) == CE_None;
    GDALClose(tiff);
    return is_written || weald_out_of_memory(error);
}

/* GDAL sees the content as a file in its memory. The .aux.xml file goes along, since it may hold
 * the heights' unit, scale and offset. */
static bool visit_lent(const weald_dataset_source *source, weald_dataset_visitor *visit, void *user,
                       weald_error *error) {
    const size_t largest_side_file = 64 << 20;
    weald_string folder = weald_format("%s%p", LENT, (const void *)source);
    weald_string name = weald_format("%s/grid.%s", folder.text, source->text ? "asc" : "tif");
    weald_path side = weald_side_file(source->path, ".aux.xml");
    weald_bytes details = {0};
    bool going = source->text ? lend(name.text, source->text, strlen(source->text), error)
                              : lend_cells(name.text, source->cells, error);
    if (going && side.text[0]) {
        going = weald_file_read(side.text, largest_side_file, &details, error) &&
                lend(weald_format("%s.aux.xml", name.text).text, details.data, details.size, error);
    }
    going = going && open_and_visit(source, name, visit, user, error);
    VSIRmdirRecursive(folder.text);
    free(details.data);
    return going;
}

/* libtiff only warns of a tag that lies past the file's end, as does GDAL of an ERDAS file's entry,
 * and both go on without it: the heights would then lose their place or their unit. */
static void watch_for_lost_tags(CPLErr level, CPLErrorNum number, const char *message) {
    (void)level, (void)number;
    *(bool *)CPLGetErrorHandlerUserData() |=
        strstr(message, "IO error") || strstr(message, "HFAEntry");
}

bool weald_dataset_visit(const weald_dataset_source *source, weald_dataset_visitor *visit,
                         void *user, weald_error *error) {
    bool lost_tags = false;
    weald_gis_begin();
    CPLPushErrorHandlerEx(watch_for_lost_tags, &lost_tags);
    bool visited = source->text || source->cells.grid ? visit_lent(source, visit, user, error)
                                                      : visit_file(source, visit, user, error);
    CPLPopErrorHandler();
    weald_gis_end();
    return lost_tags ? weald_cut_short(error) : visited;
}
