/* PNG and JPEG heightmaps, through stb_image. It decodes some files that are cut short without a
 * word, so their ends are checked first. */
#include "terrain/readers.h"

#include <stb_image.h>
#include <string.h>

/* 16 bits a sample, whatever the file had. */
typedef struct {
    uint16_t *samples;
    size_t count;
    int channels;
} picture;

enum { ONE_LEVEL = 257 }; /* One of 8 bits, in 16. */

static bool is_transparent(const picture *image, size_t pixel) {
    return image->channels % 2 == 0 && image->samples[(pixel + 1) * image->channels - 1] == 0;
}

static float grey_of(const picture *image, size_t pixel) {
    const uint16_t *sample = &image->samples[pixel * image->channels];
    if (is_transparent(image, pixel)) {
        return NAN;
    }
    return image->channels < 3 ? (float)sample[0] : (float)(sample[0] + sample[1] + sample[2]) / 3;
}

/* Mapbox Terrain-RGB counts decimetres from −10 km in three bytes, so on Earth red is at most 2. */
static bool check_colours(const weald_reading *reading, const picture *image, weald_error *error) {
    const int tint = 8 * ONE_LEVEL; /* More than JPEG adds to grey. */
    size_t coloured = 0;
    int reddest = 0;
    for (size_t pixel = 0; image->channels >= 3 && pixel < image->count; pixel++) {
        const uint16_t *sample = &image->samples[pixel * image->channels];
        if (!is_transparent(image, pixel)) {
            coloured += abs(sample[0] - sample[1]) > tint || abs(sample[2] - sample[1]) > tint;
            reddest = weald_max(reddest, sample[0]);
        }
    }
    if (coloured <= image->count / 100) {
        return true;
    }
    if (reddest >= ONE_LEVEL && reddest <= 2 * ONE_LEVEL) {
        return weald_fail(error, WEALD_ERROR_INPUT,
                          "its colours look like Terrain-RGB, which Weald does not read; decode it "
                          "to a GeoTIFF or a 16-bit grey PNG");
    }
    weald_note(
        reading->context,
        "%s: it is in colour, and does not look like heights; its brightness is used, which is "
        "wrong for a photograph, a coloured map or a Terrarium tile",
        reading->path);
    return true;
}

static bool cannot_decode(weald_error *error) {
    const char *reason = stbi_failure_reason() ? stbi_failure_reason() : "unknown fault";
    if (strcmp(reason, "outofmem") == 0) {
        return weald_fail(error, WEALD_ERROR_MEMORY, "out of memory; try a smaller image");
    }
    return weald_fail(error, WEALD_ERROR_INPUT, "the image cannot be decoded (%s); export it again",
                      reason);
}

/* Many a 16-bit file is an 8-bit one saved again, with the same terraces. */
static bool has_only_8_bits(const picture *image) {
    for (size_t i = 0; i < image->count * image->channels; i++) {
        if (image->samples[i] % ONE_LEVEL != 0) {
            return false;
        }
    }
    return true;
}

static bool decode(weald_reading *reading, weald_bytes bytes, weald_error *error) {
    int columns;
    int rows;
    picture image = {0};
    if (!stbi_info_from_memory(bytes.data, (int)bytes.size, &columns, &rows, &image.channels)) {
        return cannot_decode(error);
    }
    if (!weald_reading_allocate(reading, columns, rows, error)) {
        return false;
    }
    image.count = (size_t)columns * rows;
    /* Asking for the channels keeps stb_image's count right where a PNG has a transparent grey. */
    image.channels += image.channels % 2;
    int stored_channels;
    image.samples = stbi_load_16_from_memory(bytes.data, (int)bytes.size, &columns, &rows,
                                             &stored_channels, image.channels);
    if (!image.samples) {
        return cannot_decode(error);
    }
    float level = has_only_8_bits(&image) ? ONE_LEVEL : 1;
    reading->white_level = UINT16_MAX / (int)level;
    for (size_t pixel = 0; pixel < image.count; pixel++) {
        reading->terrain->heights.values[pixel] = grey_of(&image, pixel) / level;
    }
    bool usable = check_colours(reading, &image, error);
    stbi_image_free(image.samples);
    return usable;
}

bool weald_read_png(weald_reading *reading, weald_bytes bytes, weald_error *error) {
    static const char end[] = "IEND\xae\x42\x60\x82";
    return memmem(bytes.data, bytes.size, end, strlen(end)) ? decode(reading, bytes, error)
                                                            : weald_cut_short(error);
}

/* Skips the segments before the picture, since one may hold a thumbnail with an end of its own. */
static bool jpeg_is_whole(weald_bytes bytes) {
    enum { MARKER = 0xff, START_OF_SCAN = 0xda };
    const unsigned char *data = bytes.data;
    size_t at = 2;
    while (at + 4 <= bytes.size && !(data[at] == MARKER && data[at + 1] == START_OF_SCAN)) {
        bool padding = data[at] != MARKER || data[at + 1] == MARKER;
        at += padding ? 1 : 2 + (size_t)(data[at + 2] << 8 | data[at + 3]);
    }
    return at + 4 <= bytes.size && memmem(data + at, bytes.size - at, "\xff\xd9", 2);
}

bool weald_read_jpeg(weald_reading *reading, weald_bytes bytes, weald_error *error) {
    return jpeg_is_whole(bytes) ? decode(reading, bytes, error) : weald_cut_short(error);
}
