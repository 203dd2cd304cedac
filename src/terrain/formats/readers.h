/* The readers of each format. A reader's errors leave out the file's name; the caller adds it. */
#pragma once

#include "core/file.h"
#include "gis/read_errors.h"
#include "gis/side_file.h"
#include "terrain/terrain.h"

#define WEALD_LARGEST_FILE ((size_t)4 << 30) /* Bytes, of a file that is read whole. */

enum { WEALD_DEEPEST_GROUND = -11100, WEALD_HIGHEST_GROUND = 8900 }; /* Metres, on Earth. */

/* From a number as the file stores it to a height in metres, or to a grey. */
typedef struct {
    double scale, offset;
} weald_stored_unit;

static inline float weald_value_of(weald_stored_unit unit, double number) {
    return (float)(number * unit.scale + unit.offset);
}

static inline double weald_number_of(weald_stored_unit unit, double value) {
    return (value - unit.offset) / unit.scale;
}

/* One file being read. Whatever a failed reader leaves in `terrain` is freed with it. */
typedef struct {
    const char *path;
    size_t file_size;
    const weald_terrain_options *options;
    const weald_context *context;
    bool is_mask;           /* Its numbers are not heights. */
    bool needs_only_place;  /* The reader may leave the values out. */
    weald_terrain *terrain; /* Its cell size stays 0 where the file does not give it. */
    int white_level;   /* If the values are greys and not yet metres, that of white; otherwise 0. */
    bool has_terraces; /* The greys are whole numbers, and few. */
    weald_stored_unit stored;
    double height_unit;      /* Metres, if the reader knows better than GDAL; or 0. */
    weald_encoding encoding; /* That of its pixels; WEALD_ENCODING_DETECT if it is no image. */
    bool is_encoding_in_doubt;
    bool is_lossy; /* Its colours are not exact. */
    bool is_sized; /* The reader has already heeded the options' cell size. */
    bool is_cut;   /* The reader has already cropped and resampled it. */
    const struct weald_raster_visitor *visitor; /* If set, it reads a dataset's cells itself. */
} weald_loaded_raster;

/* Picks the reader by the file's content, and runs it. */
bool weald_read_any(weald_loaded_raster *reading, weald_error *error);

/* The same, for several files that know their places. */
bool weald_read_tiles(weald_loaded_raster *reading, const char *const *paths, int count,
                      weald_error *error);

/* Starts the message with the file's name, unless it does already. */
void weald_name_file(const char *path, weald_error *error);

typedef bool weald_opener(weald_loaded_raster *reading, weald_error *error);
typedef bool weald_decoder(weald_loaded_raster *reading, weald_bytes file, weald_error *error);

weald_decoder weald_read_png, weald_read_jpeg, weald_read_bmp, weald_read_tga;
weald_decoder weald_read_pgm, weald_read_exr, weald_read_raw, weald_read_terragen;
weald_opener weald_read_plain_pgm;

/* Through GDAL. A labelled raster is BIL, FLT or ENVI: bare numbers, with a .hdr file beside. */
weald_opener weald_read_tiff, weald_read_large_png, weald_read_srtm, weald_read_usgs_dem;
weald_opener weald_read_labelled, weald_read_ascii_grid, weald_read_xyz;
weald_opener weald_read_netcdf_3, weald_read_netcdf_4;
weald_opener weald_read_erdas, weald_read_dted, weald_read_saga, weald_read_geopackage;
weald_decoder weald_read_webp, weald_read_binary_terrain;

/* Takes an image's place and cell size from a world file or .aux.xml file beside it, if it has one.
 */
weald_opener weald_place_image;

/* Checks the size, and makes room for the heights. */
bool weald_loaded_raster_allocate(weald_loaded_raster *reading, int64_t columns, int64_t rows,
                                  weald_error *error);

/* Says that the values are whole greys, up to `white`. */
static inline void weald_loaded_raster_set_white(weald_loaded_raster *reading, int white) {
    reading->white_level = white;
    reading->has_terraces = white <= UINT8_MAX;
}

/* For floats that have no unit: takes them for greys if they run from 0 to 1, else for metres. */
void weald_loaded_raster_judge_floats(weald_loaded_raster *reading);

/* Whether a value is one that programs write for a missing cell. */
static inline bool weald_is_usual_no_data(double value) {
    return value == -9999 || value == -99999 || value == -32768 || value == -32767 ||
           fabs(value) > 1e30;
}

/* Makes the cells missing that the file stores as `number`. */
void weald_reading_drop(weald_loaded_raster *reading, double number);

/* The stored number that the options declare missing, or NaN. */
static inline double weald_given_no_data(const weald_loaded_raster *reading) {
    return reading->options->has_no_data ? reading->options->no_data : NAN;
}

void weald_note_undeclared(const weald_loaded_raster *reading, double no_data);

/* The file as UTF-8, with a typesetter's minus signs and no-break spaces made plain. The caller
 * frees it. */
char *weald_read_numbers_text(const weald_loaded_raster *reading, weald_error *error);

/* Warns if a text stops at its last digit, since more of that number may have been lost. */
void weald_doubt_open_end(const weald_loaded_raster *reading, char last);
