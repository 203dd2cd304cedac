/* Telling a file's format by its content. Its name counts only where content cannot tell: RAW and
 * SRTM files are bare numbers. */
#include "core/memory.h"
#include "terrain/formats/claim.h"
#include "terrain/formats/raw_layout.h"
#include "terrain/formats/readers.h"
#include "terrain/formats/xyz_grid.h"

#include <ctype.h>
#include <errno.h>
#include <string.h>
#include <sys/stat.h>

static const char FORMATS[] = "GeoTIFF, PNG, JPEG, PGM, BMP, TGA, EXR, RAW, ESRI ASCII, XYZ, BIL, "
                              "FLT, SRTM, USGS DEM or netCDF";

typedef struct {
    char bytes[2048]; /* Ends with a zero. */
    size_t size;
} file_start;

typedef struct {
    const char *mark;
    size_t mark_size;
    weald_decoder *decode;
    weald_opener *open;
    const char *refusal; /* The cause and the mend, if we know the format but do not read it. */
} file_format;

#define MARK(literal) literal, sizeof(literal) - 1

static const char ARCHIVE[] = "an archive; unpack it, and name the terrain inside";
static const char NO_WEBP[] = "a WebP image, which Weald does not read; convert it to PNG";
static const char POINT_CLOUD[] = "a lidar point cloud; make a GeoTIFF of its ground, as with PDAL";

enum { SURE_MARK = 4 }; /* Bytes. Bare numbers may start with a shorter one by chance. */

static const file_format MARKED_FORMATS[] = {
    {MARK("\x89PNG"), .decode = weald_read_png},
    {MARK("\xff\xd8\xff"), .decode = weald_read_jpeg},
    {MARK("P5"), .decode = weald_read_pgm},
    {MARK("BM"), .decode = weald_read_bmp},
    {MARK("\x76\x2f\x31\x01"), .decode = weald_read_exr},
    {MARK("II*\0"), .open = weald_read_tiff},
    {MARK("MM\0*"), .open = weald_read_tiff},
    {MARK("II+\0"), .open = weald_read_tiff},
    {MARK("MM\0+"), .open = weald_read_tiff},
    {MARK("CDF\1"), .open = weald_read_netcdf_3},
    {MARK("CDF\2"), .open = weald_read_netcdf_3},
    {MARK("\x89HDF"), .open = weald_read_netcdf_4},
    {MARK("PK\3\4"), .refusal = ARCHIVE},
    {MARK("\x1f\x8b\x08"), .refusal = ARCHIVE},
    {MARK("7z\xbc\xaf"), .refusal = ARCHIVE},
    {MARK("RIFF"), .refusal = NO_WEBP},
    {MARK("LASF"), .refusal = POINT_CLOUD},
};

static bool is_known(file_format format) {
    return format.decode || format.open || format.refusal;
}

static file_format by_mark(const file_start *start) {
    for (int i = 0; i < WEALD_COUNT(MARKED_FORMATS); i++) {
        const file_format *format = &MARKED_FORMATS[i];
        if (start->size >= format->mark_size &&
            memcmp(start->bytes, format->mark, format->mark_size) == 0) {
            return *format;
        }
    }
    return (file_format){0};
}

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

/* Its first record has fields of fixed width, among them the pattern of its grid and its system. */
static bool is_usgs_dem(const file_start *start) {
    enum { PATTERN = 150, SYSTEM = 156, WIDTH = 6 };
    const char *pattern = start->bytes + PATTERN;
    const char *system = start->bytes + SYSTEM;
    return (strncmp(pattern, "     1", WIDTH) == 0 || strncmp(pattern, "     4", WIDTH) == 0) &&
           (strspn(system, " ") == WIDTH - 1 || strncmp(system, " -9999", WIDTH) == 0);
}

static file_format by_text(const file_start *start) {
    file_start text = plain_text_of(start);
    const char *first = text.bytes + strspn(text.bytes, " \t\r\n");
    if (strncmp(first, "P2", 2) == 0 && isspace(first[2])) {
        return (file_format){.open = weald_read_plain_pgm};
    }
    if (strstr(first, "<VRTDataset") || strstr(first, "<GDAL_WMS")) {
        return (file_format){.refusal = "a virtual raster, which points to other files or servers; "
                                        "make a GeoTIFF of it with gdal_translate"};
    }
    if (strcasestr(first, "ncols") || strcasestr(first, "nrows")) {
        return (file_format){.open = weald_read_ascii_grid};
    }
    if (weald_looks_like_xyz(first)) {
        return (file_format){.open = weald_read_xyz};
    }
    return (file_format){.open = is_usgs_dem(start) ? weald_read_usgs_dem : NULL};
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

static file_format identify(const weald_reading *reading, const file_start *start) {
    const file_format raw = {.decode = weald_read_raw};
    const char *path = reading->path;
    file_format marked = by_mark(start);
    file_format text = by_text(start);
    if (marked.mark_size >= SURE_MARK) {
        return marked;
    }
    if (weald_has_extension(path, ".hdr")) {
        return (file_format){.refusal =
                                 "only a raster's label; name the .bil or .flt file beside it"};
    }
    if (is_known(text)) {
        return text;
    }
    bool is_named_raw = weald_has_extension(path, ".raw") || weald_raw_depth_of_name(path) > 0;
    bool is_square = weald_raw_may_be_square(reading->file_size);
    if (reading->options->raw_size[0] > 0) {
        return raw;
    }
    if (weald_has_extension(path, ".hgt") && (is_square || !is_known(marked))) {
        return (file_format){.open = weald_read_srtm};
    }
    if (!(is_named_raw && is_square) && (is_known(marked) || is_tga(start))) {
        return is_known(marked) ? marked : (file_format){.decode = weald_read_tga};
    }
    if (weald_side_file(path, ".hdr").text[0]) {
        return (file_format){.open = weald_read_labelled};
    }
    if (weald_has_extension(path, ".bil") || weald_has_extension(path, ".flt")) {
        return (file_format){
            .refusal = "its .hdr file is missing; put that beside it, under the same name"};
    }
    const size_t least_unnamed = 32 * 32; /* Bytes. Less is too little to tell from chance. */
    return is_named_raw || has_raw_flags(reading->options) ||
                   (is_square && reading->file_size >= least_unnamed)
               ? raw
               : marked;
}

static bool read_start(weald_reading *reading, file_start *start, weald_error *error) {
    struct stat status = {0};
    if (stat(reading->path, &status) == 0 && !S_ISREG(status.st_mode)) {
        return weald_fail(error, WEALD_ERROR_INPUT, "a folder, pipe or device; name a file of %s",
                          FORMATS);
    }
    FILE *stream = fopen(reading->path, "rb");
    if (!stream) {
        return weald_fail(error, WEALD_ERROR_INPUT, "cannot read it: %s; check the path",
                          strerror(errno));
    }
    reading->file_size = status.st_size;
    start->size = fread(start->bytes, 1, sizeof start->bytes - 1, stream);
    fclose(stream);
    return start->size > 0 ||
           weald_fail(error, WEALD_ERROR_INPUT, "the file is empty; copy or export it again");
}

/* A small file is left to its reader, which can say more. */
static bool check_claim(const weald_reading *reading, file_format format, const file_start *start,
                        weald_error *error) {
    const size_t large = 16 << 20; /* Bytes. */
    bool is_image = format.open == weald_read_plain_pgm || format.decode == weald_read_pgm ||
                    format.decode == weald_read_png || format.decode == weald_read_jpeg ||
                    format.decode == weald_read_bmp || format.decode == weald_read_tga;
    weald_claim_check *check = is_image                               ? weald_check_image_claim
                               : format.open == weald_read_ascii_grid ? weald_check_grid_claim
                               : format.decode == weald_read_raw      ? weald_check_raw_claim
                                                                      : NULL;
    return !check || reading->file_size < large ||
           check(reading, start->bytes, (int)start->size, error);
}

bool weald_read_any(weald_reading *reading, weald_error *error) {
    file_start start = {0};
    if (!read_start(reading, &start, error)) {
        return false;
    }
    file_format format = identify(reading, &start);
    if (format.refusal) {
        return weald_fail(error, WEALD_ERROR_INPUT, "%s", format.refusal);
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
    if (!check_claim(reading, format, &start, error)) {
        return false;
    }
    if (!format.decode) {
        return format.open(reading, error);
    }
    weald_bytes bytes = {0};
    bool read = weald_file_read(reading->path, WEALD_LARGEST_FILE, &bytes, error) &&
                format.decode(reading, bytes, error);
    free(bytes.data);
    return read;
}
