/* PNG, JPEG, BMP and TGA, through stb_image. */
#include "gis/support.h"
#include "terrain/formats/bytes.h"
#include "terrain/formats/image_check.h"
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
    return weald_terrain_check_size(self->columns, self->rows, error) &&
           (weald_image_is_whole(file) || weald_cut_short(error));
}

static bool decode(weald_loaded_raster *reading, image self, weald_error *error) {
    const stbi_uc *data = self.file.data;
    int size = (int)self.file.size;
    int unused;
    void *samples =
        self.is_deep
            ? (void *)stbi_load_16_from_memory(data, size, &unused, &unused, &unused, self.channels)
            : (void *)stbi_load_from_memory(data, size, &unused, &unused, &unused, self.channels);
    weald_pixels picture = {samples, self.is_deep, self.channels,
                            self.is_deep ? UINT16_MAX : UINT8_MAX, reading->is_lossy};
    bool read = samples ? weald_loaded_raster_allocate(reading, self.columns, self.rows, error) &&
                              weald_read_pixels(reading, &picture, error)
                        : cannot_decode(error);
    stbi_image_free(samples);
    return read;
}

bool weald_read_png(weald_loaded_raster *reading, weald_bytes file, weald_error *error) {
    enum { WIDTH = 16, HEIGHT = 20, DEPTH = 24, KIND = 25, HEADER = 33, HAS_COLOUR = 2 };
    const int64_t most_for_stb = 1 << 30; /* Bytes, decoded. */
    if (file.size < HEADER) {
        return weald_cut_short(error);
    }
    int64_t columns = (int64_t)weald_big_endian(file.data + WIDTH, 4);
    int64_t rows = (int64_t)weald_big_endian(file.data + HEIGHT, 4);
    int pixel_size = (file.data[KIND] & HAS_COLOUR ? 4 : 2) * (file.data[DEPTH] == 16 ? 2 : 1);
    if (!weald_terrain_check_size(columns, rows, error) ||
        !(weald_png_is_whole(file) || weald_cut_short(error))) {
        return false;
    }
    image self;
    /* GDAL keeps a palette's indices, and decodes a row at a time. */
    return columns * rows * pixel_size > most_for_stb || (weald_gis_is_built() && reading->visitor)
               ? weald_read_large_png(reading, error)
               : read_header(file, &self, error) && weald_place_image(reading, error) &&
                     decode(reading, self, error);
}

bool weald_read_jpeg(weald_loaded_raster *reading, weald_bytes file, weald_error *error) {
    image self;
    reading->is_lossy = true;
    return read_header(file, &self, error) && weald_place_image(reading, error) &&
           decode(reading, self, error);
}

bool weald_read_bmp(weald_loaded_raster *reading, weald_bytes file, weald_error *error) {
    image self;
    return read_header(file, &self, error) && decode(reading, self, error);
}

bool weald_read_tga(weald_loaded_raster *reading, weald_bytes file, weald_error *error) {
    return weald_read_bmp(reading, file, error); /* stb_image tells them apart. */
}
