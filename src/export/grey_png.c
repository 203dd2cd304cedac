/* Through libpng, since stb writes only 8 bits. No gamma is declared, so that none is applied. */
#include "export/grey_png.h"

#include "core/file.h"
#include "core/memory.h"
#include "platform/byte_order.h"
#include "platform/c_locale.h"
#include "terrain/grid.h"

#include <png.h>

weald_grey_range weald_grey_range_of(const weald_maps *maps, weald_map map) {
    if (map == WEALD_MAP_SLOPE) {
        return (weald_grey_range){0, 90};
    }
    if (map == WEALD_MAP_ACCESSIBILITY) {
        return (weald_grey_range){0, 1};
    }
    weald_grid_range range = weald_grid_measure(weald_maps_grid(maps, map));
    return (weald_grey_range){range.least, range.greatest};
}

typedef struct {
    const weald_raster_output *raster;
    weald_grey_range range;
    float *values; /* One row. */
    uint16_t *greys;
} mask;

static uint16_t grey_of(float value, weald_grey_range range) {
    double share = ((double)value - range.black) / ((double)range.white - range.black);
    return (uint16_t)lround(fmin(fmax(share, 0), 1) * UINT16_MAX); /* fmax drops a NaN. */
}

static void describe(png_structp png, png_infop info, const mask *self) {
    const weald_raster_output *raster = self->raster;
    char black[32];
    char white[32];
    weald_locale *outer = weald_c_locale_enter();
    snprintf(black, sizeof black, "%.9g", self->range.black);
    snprintf(white, sizeof white, "%.9g", self->range.white);
    weald_c_locale_leave(outer);
    png_text texts[] = {
        {.compression = PNG_TEXT_COMPRESSION_NONE, .key = "black", .text = black},
        {.compression = PNG_TEXT_COMPRESSION_NONE, .key = "white", .text = white},
        {.compression = PNG_ITXT_COMPRESSION_NONE, .key = "unit", .text = (char *)raster->unit}};
    png_set_IHDR(png, info, raster->columns, raster->rows, 16, PNG_COLOR_TYPE_GRAY,
                 PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    png_set_text(png, info, texts, WEALD_COUNT(texts));
}

static void write_rows(png_structp png, const mask *self) {
    const weald_raster_output *raster = self->raster;
    for (int row = 0; row < raster->rows; row++) {
        raster->read_row(raster->user, row, self->values);
        for (int column = 0; column < raster->columns; column++) {
            self->greys[column] = weald_big_endian16(grey_of(self->values[column], self->range));
        }
        png_write_row(png, (png_const_bytep)self->greys);
    }
}

static void give_up(png_structp png, png_const_charp message) {
    (void)message;
    png_longjmp(png, 1);
}

/* If it fails, `errno` says why. */
static bool encode(png_structp png, png_infop info, const mask *self, FILE *stream) {
    const int quickest = 1; /* The low bytes are noise, so more effort gains little. */
    if (setjmp(png_jmpbuf(png))) {
        return false;
    }
    png_init_io(png, stream);
    png_set_compression_level(png, quickest);
    png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
    describe(png, info, self);
    png_write_info(png, info);
    write_rows(png, self);
    png_write_end(png, NULL);
    return true;
}

bool weald_grey_png_write(const weald_raster_output *raster, weald_grey_range range,
                          const char *path, weald_error *error) {
    int columns = raster->columns;
    mask self = {raster, range, weald_allocate(columns, sizeof(float), error),
                 weald_allocate(columns, sizeof(uint16_t), error)};
    weald_output output;
    bool written = self.values && self.greys && weald_output_open(&output, path, error);
    if (written) {
        png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, give_up, NULL);
        png_infop info = png_create_info_struct(png);
        written =
            (info && encode(png, info, &self, output.stream)) || weald_cannot_write(path, error);
        png_destroy_write_struct(&png, &info);
        written = weald_output_close(&output, written, error);
    }
    free(self.values);
    free(self.greys);
    return written;
}
