/* Loading a terrain: the file's content picks the reader, and the options supply what it omits. */
#include "core/memory.h"
#include "terrain/readers.h"
#include "terrain/terraces.h"

#include <ctype.h>
#include <errno.h>
#include <string.h>
#include <sys/stat.h>

static const double DEFAULT_RELIEF = 0.15;          /* Of the longer side. */
static const size_t LARGEST_IMAGE = (1U << 31) - 1; /* Bytes; stb_image counts them in an int. */
static const char FORMATS[] = "PNG, JPEG, PGM, GeoTIFF or ESRI ASCII";

weald_terrain_options weald_terrain_defaults(void) {
    return (weald_terrain_options){.cell_size = NAN, .black = NAN, .white = NAN, .smooth = true};
}

bool weald_reading_allocate(weald_reading *reading, int64_t columns, int64_t rows,
                            weald_error *error) {
    weald_grid shape = {.columns = (int)columns, .rows = (int)rows};
    return weald_terrain_check_size(columns, rows, error) &&
           weald_grid_create(&reading->terrain->heights, &shape, error);
}

void weald_doubt_open_end(const weald_reading *reading, const char *text) {
    if (!isspace((unsigned char)text[strlen(text) - 1])) {
        weald_note(
            reading->context,
            "%s: its last line has no end; if the file is cut short, the last height is wrong",
            reading->path);
    }
}

typedef struct {
    char bytes[256]; /* Ends with a zero. */
    size_t size;
} file_start;

typedef struct {
    const char *mark;
    size_t mark_size;
    bool (*decode)(weald_reading *reading, weald_bytes bytes, weald_error *error);
    bool (*open)(weald_reading *reading, weald_error *error);
    const char *unread_name; /* If it is a format that we know but do not read. */
} file_format;

#define MARK(literal) literal, sizeof(literal) - 1

static const file_format MARKED_FORMATS[] = {
    {MARK("\x89PNG"), .decode = weald_read_png},
    {MARK("\xff\xd8\xff"), .decode = weald_read_jpeg},
    {MARK("P5"), .decode = weald_read_pgm},
    {MARK("II*\0"), .open = weald_read_tiff},
    {MARK("MM\0*"), .open = weald_read_tiff},
    {MARK("II+\0"), .open = weald_read_tiff},
    {MARK("MM\0+"), .open = weald_read_tiff},
    {MARK("\x76\x2f\x31\x01"), .unread_name = "an OpenEXR image"},
    {MARK("PK\3\4"), .unread_name = "a ZIP archive"},
    {MARK("\x1f\x8b\x08"), .unread_name = "a gzip archive"},
    {MARK("<VRTDataset"), .unread_name = "a virtual raster"},
};

/* Drops zero bytes and byte-order marks, so that a text's first words show in any encoding. */
static file_start plain_text_of(const file_start *start) {
    file_start text = {0};
    for (size_t i = 0; i < start->size; i++) {
        if (start->bytes[i] != '\0' && isascii(start->bytes[i])) {
            text.bytes[text.size++] = start->bytes[i];
        }
    }
    return text;
}

static file_format identify(const file_start *start, const char *path) {
    for (int i = 0; i < WEALD_COUNT(MARKED_FORMATS); i++) {
        const file_format *format = &MARKED_FORMATS[i];
        if (start->size >= format->mark_size &&
            memcmp(start->bytes, format->mark, format->mark_size) == 0) {
            return *format;
        }
    }
    file_start text = plain_text_of(start);
    if (strncmp(text.bytes, "P2", 2) == 0 && isspace(text.bytes[2])) {
        return (file_format){.open = weald_read_plain_pgm};
    }
    if (strcasestr(text.bytes, "ncols") || strcasestr(text.bytes, "nrows")) {
        return (file_format){.open = weald_read_ascii_grid};
    }
    bool raw = weald_has_extension(path, ".raw") || weald_has_extension(path, ".r16") ||
               weald_has_extension(path, ".r32");
    return (file_format){.unread_name = raw ? "a RAW heightmap" : NULL};
}

static bool read_start(const char *path, file_start *start, weald_error *error) {
    struct stat status;
    if (stat(path, &status) == 0 && !S_ISREG(status.st_mode)) {
        return weald_fail(error, WEALD_ERROR_INPUT, "a folder, pipe or device; name a file of %s",
                          FORMATS);
    }
    FILE *stream = fopen(path, "rb");
    if (!stream) {
        return weald_fail(error, WEALD_ERROR_INPUT, "cannot read it: %s; check the path",
                          strerror(errno));
    }
    start->size = fread(start->bytes, 1, sizeof start->bytes - 1, stream);
    fclose(stream);
    return start->size > 0 ||
           weald_fail(error, WEALD_ERROR_INPUT, "the file is empty; copy or export it again");
}

static bool read_file(weald_reading *reading, weald_error *error) {
    file_start start = {0};
    if (!read_start(reading->path, &start, error)) {
        return false;
    }
    file_format format = identify(&start, reading->path);
    if (format.open) {
        return format.open(reading, error);
    }
    if (format.unread_name) {
        return weald_fail(error, WEALD_ERROR_INPUT,
                          "%s, which Weald does not read; give the heights as %s",
                          format.unread_name, FORMATS);
    }
    if (!format.decode) {
        return weald_fail(error, WEALD_ERROR_INPUT,
                          "not a terrain that Weald knows; give the heights as %s", FORMATS);
    }
    weald_bytes bytes = {0};
    bool read = weald_file_read(reading->path, LARGEST_IMAGE, &bytes, error) &&
                format.decode(reading, bytes, error);
    free(bytes.data);
    return read;
}

static void size_cells(const weald_reading *reading) {
    weald_grid *heights = &reading->terrain->heights;
    double given = reading->options->cell_size;
    if (heights->dx == 0) {
        heights->dx = heights->dy = isnan(given) ? 1 : given;
        if (isnan(given)) {
            weald_note(reading->context, "%s: assuming cells of 1 m; --cell-size sets them",
                       reading->path);
        }
    } else if (!isnan(given)) {
        weald_note(reading->context,
                   "%s: --cell-size is ignored, since the file gives its own: %g × %g m",
                   reading->path, heights->dx, heights->dy);
    }
}

static bool raise_greys(const weald_reading *reading, weald_error *error) {
    const weald_terrain_options *options = reading->options;
    weald_grid *heights = &reading->terrain->heights;
    weald_region extent = weald_grid_region(heights);
    double black = isnan(options->black) ? 0 : options->black;
    double white = options->white;
    if (isnan(white)) {
        white = black + DEFAULT_RELIEF * fmax(extent.x1, extent.y1);
        weald_note(reading->context,
                   "%s: assuming black is %g m and white %g m; --height-range sets them",
                   reading->path, black, white);
    }
    double step = (white - black) / reading->white_level;
    if (reading->white_level <= UINT8_MAX) {
        weald_note(reading->context, "%s: 8 bits make terraces %.3g m high; %s", reading->path,
                   fabs(step),
                   options->smooth ? "they are smoothed, unless you give --no-smooth"
                                   : "16 bits would not");
        if (options->smooth && !weald_smooth_terraces(heights, reading->context, error)) {
            return false;
        }
    }
    for (size_t cell = 0; cell < weald_grid_cells(heights); cell++) {
        heights->values[cell] = (float)(black + step * heights->values[cell]);
    }
    return true;
}

static bool read_terrain(weald_reading *reading, weald_error *error) {
    if (!read_file(reading, error)) {
        return false;
    }
    size_cells(reading);
    if (!reading->white_level && !isnan(reading->options->white)) {
        weald_note(reading->context,
                   "%s: --height-range is ignored, since the file holds true heights",
                   reading->path);
    }
    return (!reading->white_level || raise_greys(reading, error)) &&
           weald_terrain_check(&reading->terrain->heights, error);
}

weald_terrain *weald_terrain_load(const char *path, const weald_terrain_options *options,
                                  const weald_context *context, weald_error *error) {
    weald_reading reading = {path, options, context,
                             weald_allocate(1, sizeof(weald_terrain), error), 0};
    if (reading.terrain && read_terrain(&reading, error)) {
        return reading.terrain;
    }
    if (strncmp(error->message, path, strlen(path)) != 0 || error->message[strlen(path)] != ':') {
        weald_error_locate(error, "%s", path);
    }
    weald_terrain_free(reading.terrain);
    return NULL;
}
