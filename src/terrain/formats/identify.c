/* Telling a file's format by its content. Its name counts only where content cannot tell: RAW,
 * SRTM and SAGA files are bare numbers. */
#include "terrain/formats/identify.h"

#include "core/chars.h"
#include "platform/files.h"
#include "terrain/formats/raw_layout.h"
#include "terrain/formats/size_check.h"
#include "terrain/formats/xyz_grid.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

static const char FORMATS[] = "GeoTIFF, PNG, JPEG, PGM, BMP, WebP, TGA, EXR, RAW, ESRI ASCII, XYZ, "
                              "BIL, FLT, SRTM, DTED, USGS "
                              "DEM, netCDF, ERDAS, SAGA, GeoPackage, BT, Terragen or VRT";

typedef struct {
    char bytes[2048]; /* Ends with a zero. */
    size_t size;
} file_start;

static bool is_known(weald_file_format format) {
    return format.decode || format.open || format.is_vrt || format.name;
}

/* Drops zero bytes and byte-order marks, so that a text's first words show in any encoding. */
static file_start plain_text_of(const file_start *start) {
    file_start text = {0};
    for (size_t i = 0; i < start->size; i++) {
        if (start->bytes[i] != '\0' && (unsigned char)start->bytes[i] < 0x80) {
            text.bytes[text.size++] = start->bytes[i];
        }
    }
    return text;
}

/* Its first record has fields of fixed width, among them the pattern of its grid and its system. */
static bool is_usgs_dem(const file_start *start) {
    enum { PATTERN = 150, SYSTEM = 156, WIDTH = 6 };
    const char *pattern = start->bytes + PATTERN;
    const char *system = start->bytes + SYSTEM;
    return (strncmp(pattern, "     1", WIDTH) == 0 || strncmp(pattern, "     4", WIDTH) == 0) &&
           (strspn(system, " ") == WIDTH - 1 || strncmp(system, " -9999", WIDTH) == 0);
}

static weald_file_format by_text(const file_start *start) {
    file_start text = plain_text_of(start);
    const char *first = text.bytes + strspn(text.bytes, " \t\r\n");
    if (strncmp(first, "P2", 2) == 0 && isspace(first[2])) {
        return (weald_file_format){.open = weald_read_plain_pgm};
    }
    if (strstr(first, "<VRTDataset")) {
        return (weald_file_format){.is_vrt = true};
    }
    if (strstr(first, "<GDAL_WM")) {
        return (weald_file_format){.name = "a virtual raster that points to a server",
                                   .mend = "make a GeoTIFF of it with gdal_translate"};
    }
    if (weald_caseless_find(first, "ncols") || weald_caseless_find(first, "nrows")) {
        return (weald_file_format){.open = weald_read_ascii_grid};
    }
    if (weald_looks_like_xyz(first)) {
        return (weald_file_format){.open = weald_read_xyz};
    }
    return (weald_file_format){.open = is_usgs_dem(start) ? weald_read_usgs_dem : NULL};
}

/* A TGA has no mark, but few values are valid in its header. */
static bool is_tga(const file_start *start) {
    enum { HAS_PALETTE = 1, KIND = 2, DEPTH = 16, HEADER = 18, PACKED = 8 };
    const char *header = start->bytes;
    int kind = header[KIND] & ~PACKED;
    int depth = (unsigned char)header[DEPTH];
    return start->size >= HEADER && kind >= 1 && kind <= 3 && header[HAS_PALETTE] == (kind == 1) &&
           (depth == 8 || depth == 15 || depth == 16 || depth == 24 || depth == 32);
}

static bool has_raw_flags(const weald_terrain_options *options) {
    return options->raw_size[0] > 0 || options->raw_depth > 0 ||
           options->byte_order != WEALD_ORDER_DETECT;
}

/* Such as a grid in a text format that Weald lacks. Flat ground may be one letter over and over. */
static bool is_text(const file_start *start, const char *separators) {
    size_t printable = 0;
    while (isprint((unsigned char)start->bytes[printable]) ||
           isspace((unsigned char)start->bytes[printable])) {
        printable++;
    }
    return printable == start->size && strchr(start->bytes, '\n') &&
           strpbrk(start->bytes, separators);
}

/* For bare numbers that a file beside them describes. */
static weald_file_format by_label(const char *path) {
    if (weald_side_file(path, ".hdr").text[0]) {
        return (weald_file_format){.open = weald_read_labelled};
    }
    if (weald_has_extension(path, ".bil") || weald_has_extension(path, ".flt")) {
        return (weald_file_format){.name = "a raster whose .hdr file is missing",
                                   .mend = "put that beside it, under the same name"};
    }
    return (weald_file_format){0};
}

static weald_file_format by_numbers(const weald_loaded_raster *reading, const file_start *start,
                                    weald_file_format marked) {
    const size_t least_unnamed = 32 * 32; /* Bytes. Less is too little to tell from chance. */
    const weald_file_format raw = {.decode = weald_read_raw};
    const char *path = reading->path;
    bool is_named_raw = weald_has_extension(path, ".raw") || weald_raw_depth_of_name(path) > 0;
    bool is_square = weald_raw_may_be_square(reading->file_size);
    if (weald_has_extension(path, ".hgt") && (is_square || !is_known(marked))) {
        return (weald_file_format){.open = weald_read_srtm};
    }
    if (!(is_named_raw && is_square) && (is_known(marked) || is_tga(start))) {
        return is_known(marked) ? marked : (weald_file_format){.decode = weald_read_tga};
    }
    weald_file_format labelled = by_label(path);
    if (is_known(labelled)) {
        return labelled;
    }
    if (is_named_raw || has_raw_flags(reading->options)) {
        return raw;
    }
    if (is_text(start, " ,;\t")) {
        return (weald_file_format){0};
    }
    weald_file_format named = weald_format_by_extension(path);
    bool may_be_raw = is_square && reading->file_size >= least_unnamed;
    return may_be_raw && !is_known(named) ? raw : named;
}

static weald_file_format identify(const weald_loaded_raster *reading, const file_start *start) {
    const char *path = reading->path;
    weald_file_format marked = weald_format_by_signature(start->bytes, start->size);
    if (marked.is_sure) {
        return marked;
    }
    if (weald_has_extension(path, ".hdr")) {
        return (weald_file_format){.name = "a raster's label alone",
                                   .mend = "name the .bil or .flt file beside it"};
    }
    if (weald_has_extension(path, ".sdat") || weald_has_extension(path, ".sgrd")) {
        return (weald_file_format){.open = weald_read_saga};
    }
    weald_file_format text = by_text(start);
    if (is_known(text)) {
        return text;
    }
    return reading->options->raw_size[0] > 0 ? (weald_file_format){.decode = weald_read_raw}
                                             : by_numbers(reading, start, marked);
}

static bool read_start(weald_loaded_raster *reading, file_start *start, weald_error *error) {
    weald_file_status status = weald_status_of(reading->path);
    if (status.kind != WEALD_ENTRY_MISSING && status.kind != WEALD_ENTRY_FILE) {
        return weald_fail(error, WEALD_ERROR_INPUT, "a folder, pipe or device; name a file of %s",
                          FORMATS);
    }
    FILE *stream = fopen(reading->path, "rb");
    if (!stream) {
        return weald_fail(error, WEALD_ERROR_INPUT, "cannot read it: %s; check the path",
                          strerror(errno));
    }
    reading->file_size = status.size;
    start->size = fread(start->bytes, 1, sizeof start->bytes - 1, stream);
    fclose(stream);
    return start->size > 0 ||
           weald_fail(error, WEALD_ERROR_INPUT, "the file is empty; copy or export it again");
}

/* A small file is left to its reader, which can say more. */
static bool check_claim(const weald_loaded_raster *reading, weald_file_format format,
                        const file_start *start, weald_error *error) {
    const size_t large = 16 << 20; /* Bytes. */
    bool is_image = format.open == weald_read_plain_pgm || format.decode == weald_read_pgm ||
                    format.decode == weald_read_png || format.decode == weald_read_jpeg ||
                    format.decode == weald_read_bmp || format.decode == weald_read_tga;
    weald_size_check *check = is_image                               ? weald_check_image_header
                              : format.open == weald_read_ascii_grid ? weald_check_grid_header
                              : format.decode == weald_read_raw      ? weald_check_raw_header
                                                                     : NULL;
    return !check || reading->file_size < large ||
           check(reading, start->bytes, (int)start->size, error);
}

bool weald_identify(weald_loaded_raster *reading, weald_file_format *found, weald_error *error) {
    file_start start = {0};
    if (!read_start(reading, &start, error)) {
        return false;
    }
    weald_file_format format = identify(reading, &start);
    if (format.name) {
        return weald_fail(error, WEALD_ERROR_INPUT, "cannot read %s; %s", format.name, format.mend);
    }
    if (!is_known(format) && is_text(&start, ",;\t")) {
        return weald_fail(
            error, WEALD_ERROR_INPUT,
            "a table, but not of points: each line needs x, y and z as plain numbers, "
            "such as -1234.5. If it is not cut short, export it so, or as a GeoTIFF");
    }
    if (!is_known(format)) {
        return weald_fail(error, WEALD_ERROR_INPUT,
                          "not a terrain that Weald knows, or cut short; give the heights as %s",
                          FORMATS);
    }
    if (format.decode != weald_read_raw && has_raw_flags(reading->options)) {
        weald_note(reading->context, "%s: the flags for RAW files are ignored, since it is not one",
                   reading->path);
    }
    *found = format;
    return check_claim(reading, format, &start, error);
}

bool weald_read_as(weald_loaded_raster *reading, weald_file_format format, weald_error *error) {
    reading->stored = (weald_stored_unit){1, 0};
    weald_bytes bytes = {0};
    bool read = format.decode ? weald_file_read(reading->path, WEALD_LARGEST_FILE, &bytes, error) &&
                                    format.decode(reading, bytes, error)
                              : format.open(reading, error);
    free(bytes.data);
    if (read && !reading->is_cut) { /* A reader that resamples must do this first, itself. */
        weald_reading_drop(reading, weald_given_no_data(reading));
    }
    return read;
}

bool weald_read_tile(weald_loaded_raster *reading, weald_error *error) {
    weald_file_format format;
    if (!weald_identify(reading, &format, error)) {
        return false;
    }
    return format.is_vrt
               ? weald_fail(error, WEALD_ERROR_INPUT,
                            "a virtual raster cannot be a tile; list all the tiles in one VRT")
               : weald_read_as(reading, format, error);
}
