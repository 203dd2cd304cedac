#include "terrain/formats/image_check.h"

#include "core/chars.h"
#include "terrain/formats/bytes.h"
#include "terrain/formats/jpeg_check.h"

#include <stb_image.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    weald_bytes file;
    int columns, rows;
} image_header;

bool weald_png_is_whole(weald_bytes file) {
    enum { SIGNATURE = 8, WIDTH = 16, HEIGHT = 20, DEPTH = 24, KIND = 25, NAME = 4, FRAME = 12 };
    static const int channels_of_kind[8] = {1, 1, 3, 1, 2, 1, 4, 1};
    const double best_packing = 1032; /* Deflate's: 258 bytes in two bits. */
    const unsigned char *data = file.data;
    double packed = 0;
    size_t at = SIGNATURE;
    while (at + FRAME <= file.size && memcmp(data + at + NAME, "IEND", 4) != 0) {
        uint64_t size = weald_big_endian(data + at, 4);
        packed += memcmp(data + at + NAME, "IDAT", 4) == 0 ? (double)size : 0;
        at += FRAME + size;
    }
    return at + FRAME <= file.size && at > KIND &&
           (double)weald_big_endian(data + WIDTH, 4) * (double)weald_big_endian(data + HEIGHT, 4) *
                   channels_of_kind[data[KIND] % 8] * data[DEPTH] / 8 <=
               packed * best_packing;
}

/* Skips the segments before the picture, since one may hold a thumbnail with an end of its own. */
static size_t size_of_scans(weald_bytes file) {
    enum { MARKER = 0xff, START_OF_SCAN = 0xda };
    const unsigned char *data = file.data;
    size_t at = 2;
    while (at + 4 <= file.size && !(data[at] == MARKER && data[at + 1] == START_OF_SCAN)) {
        bool padding = data[at] != MARKER || data[at + 1] == MARKER;
        at += padding ? 1 : 2 + weald_big_endian(data + at + 2, 2);
    }
    return at + 4 <= file.size && weald_find_bytes(data + at, file.size - at, "\xff\xd9", 2)
               ? file.size - at
               : 0;
}

static bool jpeg_is_whole(const image_header *self) {
    const size_t most_pixels_a_byte = 8 * 64; /* A block of 64 takes a bit at least. */
    return (size_t)self->columns * self->rows <= size_of_scans(self->file) * most_pixels_a_byte &&
           weald_jpeg_is_whole(self->file);
}

static bool bmp_is_whole(const image_header *self) {
    enum { PIXELS_AT = 10, INFO_SIZE = 14, OLDEST_INFO = 12, OLDEST_DEPTH = 24, DEPTH = 28 };
    const unsigned char *data = self->file.data;
    if (self->file.size < DEPTH + 2) {
        return false;
    }
    uint64_t depth =
        weald_little_endian(data + (data[INFO_SIZE] == OLDEST_INFO ? OLDEST_DEPTH : DEPTH), 2);
    uint64_t row_size = (self->columns * depth + 31) / 32 * 4;
    return weald_little_endian(data + PIXELS_AT, 4) + row_size * self->rows <= self->file.size;
}

static bool tga_is_whole(const image_header *self) {
    enum { KIND = 2, PALETTE_COUNT = 5, PALETTE_DEPTH = 7, DEPTH = 16, HEADER = 18 };
    enum { PACKED = 8, REPEATS = 0x80 };
    const unsigned char *data = self->file.data;
    if (self->file.size < HEADER) {
        return false;
    }
    size_t pixel_size = (data[DEPTH] + 7) / 8;
    size_t palette_size =
        data[1] ? weald_little_endian(data + PALETTE_COUNT, 2) * ((data[PALETTE_DEPTH] + 7) / 8)
                : 0;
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

static bool starts_with(weald_bytes file, const char *signature) {
    return file.size >= strlen(signature) && memcmp(file.data, signature, strlen(signature)) == 0;
}

/* Of the formats that stb_image knows, only TGA has no signature: its second byte is 0 or 1. */
bool weald_image_is_whole(weald_bytes file) {
    const size_t most_pixels_a_byte = 4096; /* In a GIF, which packs the best of the others. */
    image_header self = {.file = file};
    if (!stbi_info_from_memory(file.data, (int)file.size, &self.columns, &self.rows, NULL)) {
        return true; /* It claims nothing, and the decoder can say why. */
    }
    self.rows = (int)llabs(self.rows); /* A BMP's sign says which row is first. */
    size_t pixels = (size_t)self.columns * self.rows;
    return starts_with(file, "\x89PNG")    ? weald_png_is_whole(file)
           : starts_with(file, "\xff\xd8") ? jpeg_is_whole(&self)
           : starts_with(file, "BM")       ? bmp_is_whole(&self)
           : file.data[1] <= 1             ? tga_is_whole(&self)
           : starts_with(file, "P")        ? pixels <= file.size
                                           : pixels <= file.size * most_pixels_a_byte;
}
