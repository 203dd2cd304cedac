/* PNG, JPEG, BMP and TGA, through stb_image. It decodes many a file that is cut short without a
 * word, so each is first checked to hold what its header promises. */
#include "terrain/formats/jpeg_check.h"
#include "terrain/formats/pixels.h"

#include <limits.h>
#include <stb_image.h>
#include <string.h>

typedef struct {
    weald_bytes file;
    int columns, rows, channels;
    bool is_deep;
} image;

static bool cannot_decode(weald_error *error) {
    const char *reason = stbi_failure_reason() ? stbi_failure_reason() : "unknown fault";
    return strcmp(reason, "outofmem") == 0 ? weald_out_of_memory(error)
                                           : weald_fail(error, WEALD_ERROR_INPUT,
                                                        "the image is damaged, cut short or of a "
                                                        "rare kind (%s); export it again as a PNG",
                                                        reason);
}

static bool read_header(weald_bytes file, image *self, weald_error *error) {
    *self = (image){.file = file};
    if (file.size > INT_MAX) {
        return weald_fail(error, WEALD_ERROR_LIMIT,
                          "past the limit of 2 GiB for its format; save it as a TIFF");
    }
    if (!stbi_info_from_memory(file.data, (int)file.size, &self->columns, &self->rows,
                               &self->channels)) {
        return cannot_decode(error);
    }
    self->is_deep = stbi_is_16_bit_from_memory(file.data, (int)file.size);
    self->rows = (int)llabs(self->rows); /* A BMP's sign says which row is first. */
    /* Asking for the channels keeps stb_image's count right where a PNG has a transparent grey. */
    self->channels += self->channels % 2;
    return weald_terrain_check_size(self->columns, self->rows, error);
}

static bool decode(weald_reading *reading, image self, bool is_lossy, weald_error *error) {
    if (!weald_reading_allocate(reading, self.columns, self.rows, error)) {
        return false;
    }
    const stbi_uc *data = self.file.data;
    int size = (int)self.file.size;
    int unused;
    void *samples =
        self.is_deep
            ? (void *)stbi_load_16_from_memory(data, size, &unused, &unused, &unused, self.channels)
            : (void *)stbi_load_from_memory(data, size, &unused, &unused, &unused, self.channels);
    weald_pixels picture = {samples, self.is_deep, self.channels,
                            self.is_deep ? UINT16_MAX : UINT8_MAX, is_lossy};
    bool read = samples ? weald_read_pixels(reading, &picture, error) : cannot_decode(error);
    stbi_image_free(samples);
    return read;
}

static uint64_t big_endian(const unsigned char *bytes, int count) {
    uint64_t number = 0;
    for (int i = 0; i < count; i++) {
        number = number << 8 | bytes[i];
    }
    return number;
}

static uint64_t little_endian(const unsigned char *bytes, int count) {
    uint64_t number = 0;
    while (count-- > 0) {
        number = number << 8 | bytes[count];
    }
    return number;
}

bool weald_read_png(weald_reading *reading, weald_bytes file, weald_error *error) {
    enum { WIDTH = 16, HEIGHT = 20, DEPTH = 24, KIND = 25, HEADER = 33, HAS_COLOUR = 2 };
    static const char end[] = "IEND\xae\x42\x60\x82";
    const int64_t most_for_stb = 1 << 30; /* Bytes, decoded. */
    if (file.size < HEADER || !memmem(file.data, file.size, end, strlen(end))) {
        return weald_cut_short(error);
    }
    int64_t columns = (int64_t)big_endian(file.data + WIDTH, 4);
    int64_t rows = (int64_t)big_endian(file.data + HEIGHT, 4);
    int pixel_size = (file.data[KIND] & HAS_COLOUR ? 4 : 2) * (file.data[DEPTH] == 16 ? 2 : 1);
    if (!weald_terrain_check_size(columns, rows, error)) {
        return false;
    }
    image self;
    return columns * rows * pixel_size > most_for_stb
               ? weald_read_large_png(reading, error)
               : read_header(file, &self, error) && weald_place_image(reading, error) &&
                     decode(reading, self, false, error);
}

/* Skips the segments before the picture, since one may hold a thumbnail with an end of its own. */
static size_t size_of_scans(weald_bytes file) {
    enum { MARKER = 0xff, START_OF_SCAN = 0xda };
    const unsigned char *data = file.data;
    size_t at = 2;
    while (at + 4 <= file.size && !(data[at] == MARKER && data[at + 1] == START_OF_SCAN)) {
        bool padding = data[at] != MARKER || data[at + 1] == MARKER;
        at += padding ? 1 : 2 + big_endian(data + at + 2, 2);
    }
    return at + 4 <= file.size && memmem(data + at, file.size - at, "\xff\xd9", 2) ? file.size - at
                                                                                   : 0;
}

bool weald_read_jpeg(weald_reading *reading, weald_bytes file, weald_error *error) {
    const size_t most_pixels_a_byte = 8 * 64; /* A block of 64 takes a bit at least. */
    size_t scans = size_of_scans(file);
    image self;
    return (scans > 0 || weald_cut_short(error)) && read_header(file, &self, error) &&
           (((size_t)self.columns * self.rows <= scans * most_pixels_a_byte &&
             weald_jpeg_is_whole(file)) ||
            weald_cut_short(error)) &&
           weald_place_image(reading, error) && decode(reading, self, true, error);
}

static bool bmp_is_whole(const image *self) {
    enum { PIXELS_AT = 10, INFO_SIZE = 14, OLDEST_INFO = 12, OLDEST_DEPTH = 24, DEPTH = 28 };
    const unsigned char *data = self->file.data;
    uint64_t depth =
        little_endian(data + (data[INFO_SIZE] == OLDEST_INFO ? OLDEST_DEPTH : DEPTH), 2);
    uint64_t row_size = (self->columns * depth + 31) / 32 * 4;
    return little_endian(data + PIXELS_AT, 4) + row_size * self->rows <= self->file.size;
}

bool weald_read_bmp(weald_reading *reading, weald_bytes file, weald_error *error) {
    enum { LEAST_SIZE = 30 };
    image self;
    return (file.size >= LEAST_SIZE || weald_cut_short(error)) && read_header(file, &self, error) &&
           (bmp_is_whole(&self) || weald_cut_short(error)) && decode(reading, self, false, error);
}

static bool tga_is_whole(const image *self) {
    enum { KIND = 2, PALETTE_COUNT = 5, PALETTE_DEPTH = 7, DEPTH = 16, HEADER = 18 };
    enum { PACKED = 8, REPEATS = 0x80 };
    const unsigned char *data = self->file.data;
    size_t pixel_size = (data[DEPTH] + 7) / 8;
    size_t palette_size =
        data[1] ? little_endian(data + PALETTE_COUNT, 2) * ((data[PALETTE_DEPTH] + 7) / 8) : 0;
    size_t at = HEADER + data[0] + palette_size;
    int64_t left = (int64_t)self->columns * self->rows;
    if (!(data[KIND] & PACKED)) {
        return at + left * pixel_size <= self->file.size;
    }
    while (left > 0 && at < self->file.size) {
        int count = data[at] % REPEATS + 1;
        left -= count;
        at += 1 + pixel_size * (data[at] & REPEATS ? 1 : count);
    }
    return left <= 0 && at <= self->file.size;
}

bool weald_read_tga(weald_reading *reading, weald_bytes file, weald_error *error) {
    image self;
    return read_header(file, &self, error) && (tga_is_whole(&self) || weald_cut_short(error)) &&
           decode(reading, self, false, error);
}
