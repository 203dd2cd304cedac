/* The formats that GDAL reads, each with the checks that its driver lacks. */
#include "terrain/formats/readers.h"

#if WEALD_GDAL
#include "core/memory.h"
#include "core/text.h"
#include "terrain/formats/ascii_grid.h"
#include "terrain/formats/dataset.h"
#include "terrain/formats/hdf5_links.h"
#include "terrain/formats/netcdf_check.h"
#include "terrain/formats/xyz_grid.h"
#include "terrain/formats/xyz_lattice.h"

#include <string.h>

static bool read_local(weald_reading *reading, weald_gis_source source, weald_error *error) {
    weald_path name = weald_gis_local_name(reading->path);
    source.name = name.text;
    return weald_read_source(reading, source, error);
}

bool weald_read_tiff(weald_reading *reading, weald_error *error) {
    return read_local(reading, (weald_gis_source){.drivers = {"GTiff"}}, error);
}

bool weald_read_large_png(weald_reading *reading, weald_error *error) {
    return read_local(reading, (weald_gis_source){.drivers = {"PNG"}}, error);
}

bool weald_place_image(weald_reading *reading, weald_error *error) {
    static const char *const extensions[] = {".aux.xml", WEALD_WORLD_FILES};
    bool may_be_placed = false;
    for (int i = 0; i < WEALD_COUNT(extensions); i++) {
        may_be_placed |= weald_side_file(reading->path, extensions[i]).text[0] != '\0';
    }
    return !may_be_placed ||
           read_local(reading,
                      (weald_gis_source){.drivers = {"PNG", "JPEG"}, .is_only_placed = true},
                      error);
}

bool weald_read_srtm(weald_reading *reading, weald_error *error) {
    static const char mend[] = "an SRTM tile must be whole, and have its place for a name, as in "
                               "N45E006.hgt; rename it, or if it is cut short, copy it again";
    return read_local(reading, (weald_gis_source){.drivers = {"SRTMHGT"}, .mend = mend}, error);
}

bool weald_read_labelled(weald_reading *reading, weald_error *error) {
    static const char mend[] = "its .hdr file is not an ESRI or ENVI label that fits it; check its "
                               "rows and columns, and that neither file is cut short";
    return read_local(reading, (weald_gis_source){.drivers = {"ENVI", "EHdr"}, .mend = mend},
                      error);
}

bool weald_read_usgs_dem(weald_reading *reading, weald_error *error) {
    char last = ' ';
    FILE *stream = fopen(reading->path, "rb");
    if (stream) {
        last = (char)(fseek(stream, -1, SEEK_END) == 0 ? fgetc(stream) : ' ');
        fclose(stream);
    }
    if (!read_local(reading, (weald_gis_source){.drivers = {"USGSDEM"}}, error)) {
        return false;
    }
    weald_doubt_open_end(reading, last);
    return true;
}

static bool read_netcdf(weald_reading *reading, weald_error *error) {
    if (strchr(reading->path, '"')) { /* It would end the name below. */
        return weald_fail(
            error, WEALD_ERROR_INPUT,
            "GDAL cannot open a netCDF file with a double quote in its path; rename it");
    }
    weald_path name = weald_path_format("NETCDF:\"%s\"", weald_gis_local_name(reading->path).text);
    return weald_read_source(reading, (weald_gis_source){.name = name.text, .drivers = {"netCDF"}},
                             error);
}

bool weald_read_netcdf_3(weald_reading *reading, weald_error *error) {
    return weald_check_netcdf_length(reading->path, error) && read_netcdf(reading, error);
}

bool weald_read_netcdf_4(weald_reading *reading, weald_error *error) {
    return weald_check_hdf5_links(weald_gis_local_name(reading->path).text, error) &&
           read_netcdf(reading, error);
}

/* GDAL is given the decoded text, since it knows no byte-order mark and no UTF-16. */
bool weald_read_ascii_grid(weald_reading *reading, weald_error *error) {
    weald_gis_source source = {
        .name = "grid.asc", .drivers = {"AAIGrid"}, .option = "DATATYPE=Float64"};
    char *text = weald_text_read(reading->path, WEALD_LARGEST_FILE, reading->context, error);
    char *grid = text ? text + strspn(text, " \t\n") : NULL;
    bool read = text && weald_check_ascii_grid(text, error) &&
                weald_read_lent(reading, source, grid, strlen(grid), error);
    if (read) {
        weald_doubt_open_end(reading, strchr(grid, '\0')[-1]);
    }
    free(text);
    return read;
}

bool weald_read_xyz(weald_reading *reading, weald_error *error) {
    static const char mend[] =
        "its points do not lie row by row on a regular grid; sort them by y and "
        "then x, or grid scattered points with gdal_grid";
    weald_gis_source source = {.name = "grid.xyz", .drivers = {"XYZ"}, .mend = mend};
    char *text = weald_text_read(reading->path, WEALD_LARGEST_FILE, reading->context, error);
    char *points = text ? weald_tidy_xyz(text, error) : NULL;
    char last = points ? strchr(text, '\0')[-1] : ' ';
    free(text);
    bool read = points && weald_straighten_xyz(&points, error) &&
                weald_read_lent(reading, source, points, strlen(points), error);
    if (read) {
        weald_doubt_open_end(reading, last);
    }
    free(points);
    return read;
}
#else
#define NEEDS_GDAL(reader)                                                                         \
    bool reader(weald_reading *reading, weald_error *error) {                                      \
        return weald_read_tiff(reading, error);                                                    \
    }

bool weald_read_tiff(weald_reading *reading, weald_error *error) {
    (void)reading;
    return weald_fail(error, WEALD_ERROR_INPUT,
                      "this build has no GDAL, which the file needs; build with -DWEALD_GDAL=ON, "
                      "or give a 16-bit PNG");
}

bool weald_place_image(weald_reading *reading, weald_error *error) {
    (void)reading, (void)error;
    return true;
}

NEEDS_GDAL(weald_read_large_png)
NEEDS_GDAL(weald_read_srtm)
NEEDS_GDAL(weald_read_labelled)
NEEDS_GDAL(weald_read_usgs_dem)
NEEDS_GDAL(weald_read_netcdf_3)
NEEDS_GDAL(weald_read_netcdf_4)
NEEDS_GDAL(weald_read_ascii_grid)
NEEDS_GDAL(weald_read_xyz)
#endif
