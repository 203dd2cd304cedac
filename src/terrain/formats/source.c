/* Opening files with GDAL. It is given a local name, the format's own driver and a list of side
 * files, so that no name or content can send it to another file or to a server. */
#include "terrain/terrain.h"

#if WEALD_GDAL
#include "core/memory.h"
#include "terrain/formats/dataset.h"

#include <cpl_string.h>
#include <string.h>

static const char LENT[] = "/vsimem/weald-"; /* Starts the name of a folder in GDAL's memory. */

bool weald_gdal_failed(weald_error *error) {
    const char *detail = CPLGetLastErrorMsg();
    return CPLGetLastErrorNo() == CPLE_OutOfMemory
               ? weald_out_of_memory(error)
               : weald_fail(
                     error, WEALD_ERROR_INPUT,
                     "the file is damaged or cut short (GDAL: %.300s); copy or export it again",
                     detail[0] ? detail : "its header is not understood");
}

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

static GDALDatasetH open_source(const weald_loaded_raster *reading, weald_gis_source source) {
    char **side_files = list_side_files(reading->path, source.name);
    GDALDatasetH dataset =
        GDALOpenEx(source.name, GDAL_OF_RASTER | GDAL_OF_READONLY, source.drivers,
                   (const char *[]){source.option, NULL}, (const char **)side_files);
    CSLDestroy(side_files);
    return dataset;
}

static bool names_heights(const char *variable) {
    static const char *const words[] = {"elev", "height", "topo", "dem",
                                        "dtm",  "alt",    "orog", "surface"};
    bool found = strcasecmp(variable, "z") == 0;
    for (int i = 0; i < WEALD_COUNT(words); i++) {
        found |= strncasecmp(variable, words[i], strlen(words[i])) == 0;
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

/* GDAL takes what an ENVI file lacks for zeros, and finds the others short only on getting there,
 * after room has been made for all of their cells. */
static bool is_whole(GDALDatasetH dataset, const char *name) {
    const double probed = 1 << 20; /* Cells. Room for fewer costs little. */
    GDALRasterBandH band = GDALGetRasterBand(dataset, 1);
    VSIStatBufL file = {0};
    if (is_driver_among(dataset, " ENVI EHdr SAGA BT DTED USGSDEM ")) {
        const char *offset = GDALGetMetadataItem(dataset, "header_offset", "ENVI");
        double size = cells_of(dataset) * GDALGetDataTypeSizeBytes(GDALGetRasterDataType(band));
        return VSIStatL(name, &file) == 0 &&
               size + (offset ? CPLAtof(offset) : 0) <= (double)file.st_size;
    }
    return cells_of(dataset) < probed || !is_driver_among(dataset, " GTiff HFA ") ||
           (holds_cell(band, 0, 0) &&
            holds_cell(band, GDALGetRasterXSize(dataset) - 1, GDALGetRasterYSize(dataset) - 1));
}

/* A WebP may pack any number of like pixels into no bits at all, so its size proves nothing. */
static bool check_packing(const weald_loaded_raster *reading, GDALDatasetH dataset,
                          weald_error *error) {
    const double any_packing = 2048 * 2048; /* Pixels. */
    const int most_pixels_a_byte = 4096;
    return !is_driver_among(dataset, " WEBP ") ||
           cells_of(dataset) <=
               fmax(any_packing, most_pixels_a_byte * (double)reading->file_size) ||
           weald_fail(error, WEALD_ERROR_LIMIT,
                      "its header claims %d × %d pixels, past the limit of %d for each byte of a "
                      "WebP; if it is not damaged, convert it to PNG",
                      GDALGetRasterXSize(dataset), GDALGetRasterYSize(dataset), most_pixels_a_byte);
}

static bool read_opened(weald_loaded_raster *reading, GDALDatasetH dataset, weald_gis_source source,
                        weald_error *error) {
    if (GDALGetRasterCount(dataset) == 0 || !is_whole(dataset, source.name)) {
        return weald_cut_short(error);
    }
    if (source.is_only_placed) {
        return weald_place_dataset(reading, dataset, error);
    }
    if (reading->needs_only_place) {
        weald_siting placement = {0};
        bool placed = weald_gis_place(reading, dataset, &placement, error);
        OSRRelease(placement.system);
        return placed;
    }
    return check_packing(reading, dataset, error) && weald_read_dataset(reading, dataset, error);
}

/* GDAL takes a netCDF file's axes for coordinates only if they have the CF conventions' names. */
static bool has_unheeded_axes(GDALDatasetH dataset) {
    double transform[6];
    return !isnan(weald_gis_axis_unit(dataset)) &&
           GDALGetGeoTransform(dataset, transform) != CE_None;
}

static bool open_and_read(weald_loaded_raster *reading, weald_gis_source source,
                          weald_error *error) {
    GDALDatasetH dataset = open_source(reading, source);
    if (dataset && GDALGetRasterCount(dataset) == 0) {
        weald_string variable;
        bool is_chosen = choose_variable(dataset, &variable, error);
        GDALClose(dataset);
        if (!is_chosen) {
            return false;
        }
        source.name = variable.text;
        dataset = open_source(reading, source);
    }
    if (dataset && has_unheeded_axes(dataset)) {
        GDALClose(dataset);
        source.option = "IGNORE_XY_AXIS_NAME_CHECKS=YES";
        dataset = open_source(reading, source);
    }
    if (!dataset) {
        return source.mend ? weald_fail(error, WEALD_ERROR_INPUT, "%s", source.mend)
                           : weald_gdal_failed(error);
    }
    bool read = read_opened(reading, dataset, source, error);
    GDALClose(dataset);
    return read;
}

/* libtiff only warns of a tag that lies past the file's end, as does GDAL of an ERDAS file's entry,
 * and both go on without it: the heights would then lose their place or their unit. */
static void watch_for_lost_tags(CPLErr level, CPLErrorNum number, const char *message) {
    (void)level, (void)number;
    *(bool *)CPLGetErrorHandlerUserData() |=
        strstr(message, "IO error") || strstr(message, "HFAEntry");
}

bool weald_read_source(weald_loaded_raster *reading, weald_gis_source source, weald_error *error) {
    bool lost_tags = false;
    weald_gis_begin();
    CPLPushErrorHandlerEx(watch_for_lost_tags, &lost_tags);
    bool read = open_and_read(reading, source, error);
    CPLPopErrorHandler();
    weald_gis_end();
    return lost_tags ? weald_cut_short(error) : read;
}

static bool lend(const char *name, void *bytes, size_t size, weald_error *error) {
    VSILFILE *file = VSIFileFromMemBuffer(name, bytes, size, false);
    if (file) {
        VSIFCloseL(file);
    }
    return file || weald_out_of_memory(error);
}

/* The .aux.xml file goes along, since it may hold the heights' unit, scale and offset. */
bool weald_read_lent(weald_loaded_raster *reading, weald_gis_source source, void *bytes,
                     size_t size, weald_error *error) {
    const size_t largest_side_file = 64 << 20;
    weald_path folder = weald_path_format("%s%p", LENT, bytes);
    weald_path name = weald_path_format("%s/%s", folder.text, source.name);
    weald_path side = weald_side_file(reading->path, ".aux.xml");
    weald_bytes details = {0};
    source.name = name.text;
    bool read = lend(name.text, bytes, size, error) &&
                (!side.text[0] || (weald_file_read(side.text, largest_side_file, &details, error) &&
                                   lend(weald_path_format("%s.aux.xml", name.text).text,
                                        details.data, details.size, error))) &&
                weald_read_source(reading, source, error);
    VSIRmdirRecursive(folder.text);
    free(details.data);
    return read;
}
#endif
