/* The formats that GDAL reads, each with the checks that its driver lacks. */
#include "core/chars.h"
#include "core/memory.h"
#include "gis/support.h"
#include "terrain/formats/ascii_grid.h"
#include "terrain/formats/bytes.h"
#include "terrain/formats/dataset.h"
#include "terrain/formats/netcdf_check.h"
#include "terrain/formats/raw_layout.h"
#include "terrain/formats/xyz_lattice.h"

#include <string.h>

static bool read_with(weald_loaded_raster *reading, weald_driver driver, weald_error *error) {
    return weald_read_dataset(reading, (weald_dataset_source){.driver = driver}, error);
}

bool weald_read_tiff(weald_loaded_raster *reading, weald_error *error) {
    return read_with(reading, WEALD_DRIVER_TIFF, error);
}

bool weald_read_large_png(weald_loaded_raster *reading, weald_error *error) {
    return read_with(reading, WEALD_DRIVER_PNG, error);
}

bool weald_place_image(weald_loaded_raster *reading, weald_error *error) {
    static const char *const extensions[] = {".aux.xml", WEALD_WORLD_FILES};
    bool may_be_placed = false;
    for (int i = 0; i < WEALD_COUNT(extensions); i++) {
        may_be_placed |= weald_side_file(reading->path, extensions[i]).text[0] != '\0';
    }
    if (may_be_placed && !weald_gis_is_built()) {
        weald_note(reading->context,
                   "%s: its place is ignored, since this build has no GDAL to read the file beside "
                   "it; build with -DWEALD_GDAL=ON",
                   reading->path);
        return true;
    }
    return !may_be_placed || weald_place_dataset(reading, WEALD_DRIVER_PNG_OR_JPEG, error);
}

bool weald_read_srtm(weald_loaded_raster *reading, weald_error *error) {
    static const char mend[] = "an SRTM tile must be whole, and have its place for a name, as in "
                               "N45E006.hgt; rename it, or if it is cut short, copy it again";
    return weald_read_dataset(
        reading, (weald_dataset_source){.driver = WEALD_DRIVER_SRTM, .mend = mend}, error);
}

/* GDAL reads a label itself, and skips a line that it does not understand, such as the byte order.
 */
static bool check_label(const char *path, weald_error *error) {
    const size_t largest = 16 << 20; /* Bytes. */
    weald_bytes label;
    if (!weald_file_read(path, largest, &label, error)) {
        return false;
    }
    const char *text = (const char *)label.data;
    bool is_plain = (label.data[0] < 0x80 && (label.size < 2 || (text[0] && text[1])));
    for (const char *line = text; is_plain && *line; line += strspn(line, "\r\n")) {
        size_t length = strcspn(line, "\r\n");
        const char *gap = weald_find_bytes(line, length, "\u00a0", strlen("\u00a0"));
        is_plain = !gap || memchr(line, '{', gap - line); /* In braces, it may be free text. */
        line += length;
    }
    free(label.data);
    return is_plain || weald_fail(error, WEALD_ERROR_INPUT,
                                  "%s has a byte-order mark, UTF-16 or no-break spaces, which "
                                  "would be misread; save it as plain ASCII",
                                  path);
}

bool weald_read_labelled(weald_loaded_raster *reading, weald_error *error) {
    static const char mend[] = "its .hdr file is not an ESRI or ENVI label that fits it; check its "
                               "rows and columns, and that neither file is cut short";
    return check_label(weald_side_file(reading->path, ".hdr").text, error) &&
           weald_read_dataset(reading,
                              (weald_dataset_source){.driver = WEALD_DRIVER_LABELLED, .mend = mend},
                              error);
}

bool weald_read_usgs_dem(weald_loaded_raster *reading, weald_error *error) {
    char last = ' ';
    FILE *stream = fopen(reading->path, "rb");
    if (stream) {
        last = (char)(fseek(stream, -1, SEEK_END) == 0 ? fgetc(stream) : ' ');
        fclose(stream);
    }
    if (!read_with(reading, WEALD_DRIVER_USGS_DEM, error)) {
        return false;
    }
    weald_doubt_open_end(reading, last);
    return true;
}

bool weald_read_netcdf_3(weald_loaded_raster *reading, weald_error *error) {
    return weald_check_netcdf_length(reading->path, error) &&
           read_with(reading, WEALD_DRIVER_NETCDF, error);
}

bool weald_read_netcdf_4(weald_loaded_raster *reading, weald_error *error) {
    return weald_check_hdf5_links(reading->path, error) &&
           read_with(reading, WEALD_DRIVER_NETCDF, error);
}

/* GDAL is given the decoded text, since it knows no byte-order mark and no UTF-16. */
bool weald_read_ascii_grid(weald_loaded_raster *reading, weald_error *error) {
    char *text = weald_read_numbers_text(reading, error);
    char *grid = text ? text + strspn(text, " \t\n") : NULL;
    weald_dataset_source source = {.driver = WEALD_DRIVER_ASCII_GRID, .text = grid};
    bool read =
        text && weald_check_ascii_grid(text, error) && weald_read_dataset(reading, source, error);
    if (read) {
        weald_doubt_open_end(reading, strchr(grid, '\0')[-1]);
    }
    free(text);
    return read;
}

bool weald_read_erdas(weald_loaded_raster *reading, weald_error *error) {
    return read_with(reading, WEALD_DRIVER_ERDAS, error);
}

bool weald_read_dted(weald_loaded_raster *reading, weald_error *error) {
    return read_with(reading, WEALD_DRIVER_DTED, error);
}

/* SQLite reads a page that is cut short as if zeros followed. */
static bool holds_its_pages(const weald_loaded_raster *reading) {
    enum { PAGE_SIZE_AT = 16, PAGE_COUNT_AT = 28, HEADER = 32 };
    unsigned char header[HEADER];
    FILE *stream = fopen(reading->path, "rb");
    if (!stream) {
        return false;
    }
    bool is_read = fread(header, sizeof header, 1, stream) == 1;
    fclose(stream);
    uint64_t page_size = is_read ? weald_big_endian(header + PAGE_SIZE_AT, 2) : 0;
    page_size = page_size == 1 ? 1 << 16 : page_size;
    return is_read && page_size * weald_big_endian(header + PAGE_COUNT_AT, 4) <= reading->file_size;
}

bool weald_read_geopackage(weald_loaded_raster *reading, weald_error *error) {
    static const char mend[] = "a GeoPackage that holds no raster, or is cut short; export the "
                               "heights to it, or copy it again";
    return (holds_its_pages(reading) || weald_cut_short(error)) &&
           weald_read_dataset(
               reading, (weald_dataset_source){.driver = WEALD_DRIVER_GEOPACKAGE, .mend = mend},
               error);
}

/* Either file of the pair may be named. */
bool weald_read_saga(weald_loaded_raster *reading, weald_error *error) {
    static const char mend[] = "a SAGA grid needs its .sgrd and .sdat files, whole and side by "
                               "side; copy both again";
    weald_path cells = weald_side_file(reading->path, ".sdat");
    if (!cells.text[0] || !weald_side_file(reading->path, ".sgrd").text[0]) {
        return weald_fail(error, WEALD_ERROR_INPUT, "%s", mend);
    }
    weald_dataset_source source = {.path = cells.text, .driver = WEALD_DRIVER_SAGA, .mend = mend};
    return weald_read_dataset(reading, source, error);
}

/* GDAL knows the vertical scale only if it is that of metres or feet, so the unit is said here. */
bool weald_read_binary_terrain(weald_loaded_raster *reading, weald_bytes file, weald_error *error) {
    enum { MINOR_VERSION = 9, VERTICAL_SCALE = 62, HEADER = 256 };
    if (file.size < HEADER) {
        return weald_cut_short(error);
    }
    float scale = weald_raw_sample(file.data + VERTICAL_SCALE, (weald_raw_layout){.depth = 32}, 0);
    bool is_scaled = file.data[MINOR_VERSION] >= '3' && scale > 0;
    reading->height_unit = is_scaled ? scale : 1;
    return read_with(reading, WEALD_DRIVER_BINARY_TERRAIN, error);
}

bool weald_read_webp(weald_loaded_raster *reading, weald_bytes file, weald_error *error) {
    enum { SIZE = 4, CHUNK_HEAD = 8, FIRST_CHUNK = 12 };
    if (CHUNK_HEAD + weald_little_endian(file.data + SIZE, 4) > file.size) {
        return weald_cut_short(error);
    }
    for (size_t at = FIRST_CHUNK; at + CHUNK_HEAD <= file.size;) {
        reading->is_lossy |= memcmp(file.data + at, "VP8 ", 4) == 0;
        at += CHUNK_HEAD + (weald_little_endian(file.data + at + SIZE, 4) + 1) / 2 * 2;
    }
    return read_with(reading, WEALD_DRIVER_WEBP, error);
}

/* GDAL is lent the grid as a TIFF, so that it is placed and cut as any raster is. */
static bool read_lattice(weald_loaded_raster *reading, const weald_lattice *lattice,
                         weald_error *error) {
    const weald_grid *grid = &lattice->heights;
    weald_georeference place = {
        .known = true, .transform = {lattice->west, grid->dx, 0, lattice->north, 0, -grid->dy}};
    weald_dataset_source source = {.driver = WEALD_DRIVER_TIFF, .cells = {grid, &place}};
    return weald_read_dataset(reading, source, error);
}

static void doubt_points(const weald_loaded_raster *reading, const weald_lattice *lattice,
                         bool lacks_last) {
    double filled = (double)lattice->filled_cells / (double)weald_grid_cells(&lattice->heights);
    if (lacks_last) {
        weald_note(reading->context,
                   "%s: the last point of its grid is missing; if the file is cut short, copy it "
                   "again",
                   reading->path);
    } else if (filled < 0.25) {
        weald_note(reading->context,
                   "%s: its points fill only %.0f%% of their grid; if they are scattered, grid "
                   "them with gdal_grid",
                   reading->path, 100 * filled);
    }
}

bool weald_read_xyz(weald_loaded_raster *reading, weald_error *error) {
    weald_xyz_points points = {0};
    weald_lattice lattice = {0};
    bool lacks_last;
    char *text = weald_read_numbers_text(reading, error);
    bool read = text && weald_parse_xyz(text, &points, &lacks_last, error);
    char last = read ? strchr(text, '\0')[-1] : ' ';
    free(text);
    read = read && weald_grid_points(&points, &lattice, error);
    free(points.items);
    read = read && read_lattice(reading, &lattice, error);
    if (read) {
        weald_doubt_open_end(reading, last);
        doubt_points(reading, &lattice, lacks_last);
    }
    weald_grid_free(&lattice.heights);
    return read;
}
