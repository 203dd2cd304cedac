/* An open dataset as plain numbers, read a window at a time. */
#include "terrain/raster.h"

#if WEALD_GDAL
#include "core/memory.h"
#include "terrain/formats/band.h"
#include "terrain/formats/dataset.h"

#include <string.h>

enum { COLOURS = 3 };

typedef struct {
    weald_raster raster;
    weald_band_reader channels[COLOURS], alpha;
    int channel_count;
    GDALColorTableH palette; /* Or NULL. */
    bool south_first;
    float *spare; /* A row. */
} dataset_raster;

static bool read_run(weald_band_reader *band, weald_run run, float *values, weald_error *error) {
    band->window = (weald_window){run.column, run.row, run.count, 1};
    return weald_band_read_row(band, 0, values, error);
}

/* A colour's brightness is the mean of its channels, of which one may equal the no-data value. */
static bool read_brightness(dataset_raster *self, weald_run run, float *values,
                            weald_error *error) {
    float tint = (float)self->raster.white / 32; /* More than JPEG adds to grey. */
    memset(values, 0, run.count * sizeof(float));
    for (int channel = 0; channel < COLOURS; channel++) {
        if (!read_run(&self->channels[channel], run, self->spare, error)) {
            return false;
        }
        for (int i = 0; i < run.count; i++) {
            float level = isnan(self->spare[i]) ? 0 : self->spare[i];
            self->raster.has_colours |= channel == 1 && fabsf(level - values[i]) > tint;
            self->raster.has_colours |= channel == 2 && fabsf(level - values[i] / 2) > tint;
            values[i] += level;
        }
    }
    for (int i = 0; i < run.count; i++) {
        values[i] /= COLOURS;
    }
    return true;
}

static void apply_palette(const dataset_raster *self, int count, float *values, float *opacities) {
    for (int i = 0; i < count; i++) {
        const GDALColorEntry *entry =
            isnan(values[i]) ? NULL : GDALGetColorEntry(self->palette, (int)values[i]);
        if (entry) {
            opacities[i] *= (float)entry->c4 / UINT8_MAX;
            values[i] = self->raster.has_palette ? values[i] : (float)entry->c1;
        }
    }
}

static bool read_numbers(void *source, weald_run run, float *values, float *opacities,
                         weald_error *error) {
    dataset_raster *self = source;
    run.row = self->south_first ? self->raster.rows - 1 - run.row : run.row;
    if (!(self->channel_count == COLOURS ? read_brightness(self, run, values, error)
                                         : read_run(&self->channels[0], run, values, error)) ||
        (self->alpha.band && !read_run(&self->alpha, run, opacities, error))) {
        return false;
    }
    if (self->alpha.band) {
        float opaque = (float)weald_band_white(self->alpha.band);
        for (int i = 0; i < run.count; i++) {
            opacities[i] = isnan(opacities[i]) ? 0 : fminf(opacities[i] / opaque, 1);
        }
    } else {
        weald_grid_fill(&(weald_grid){run.count, 1, 1, 1, opacities}, 1);
    }
    if (self->palette) {
        apply_palette(self, run.count, values, opacities);
    }
    return true;
}

bool weald_palette_is_picture(GDALColorTableH palette, bool is_placed) {
    for (int i = 0; i < GDALGetColorEntryCount(palette); i++) {
        const GDALColorEntry *entry = GDALGetColorEntry(palette, i);
        if (entry->c1 != entry->c2 || entry->c1 != entry->c3 || (is_placed && entry->c1 != i)) {
            return false;
        }
    }
    return true;
}

/* Settles whether the numbers are greys, indices or measurements. */
static void choose_meaning(dataset_raster *self, GDALDatasetH dataset, bool is_png,
                           bool wants_indices) {
    GDALRasterBandH first = GDALGetRasterBand(dataset, 1);
    bool is_mapped = self->raster.georeference.known && !is_png;
    int white = weald_band_white(first);
    bool is_rgb = weald_band_meaning(dataset, 1) == GCI_RedBand && GDALGetRasterCount(dataset) >= 3;
    self->channel_count = is_rgb && white ? COLOURS : 1;
    self->palette = white && !is_rgb ? GDALGetRasterColorTable(first) : NULL;
    if (self->palette) {
        self->raster.has_palette =
            wants_indices || !weald_palette_is_picture(self->palette, is_mapped);
        self->raster.white = self->raster.has_palette ? 0 : UINT8_MAX;
    } else if (is_rgb || !(is_mapped || weald_band_has_units(first))) {
        self->raster.white = white;
    }
}

static bool begin_bands(dataset_raster *self, GDALDatasetH dataset, weald_error *error) {
    const weald_window row = {0, 0, self->raster.columns, 1};
    for (int i = 0; i < self->channel_count; i++) {
        weald_band_reader *channel = &self->channels[i];
        if (!weald_band_begin(channel, GDALGetRasterBand(dataset, i + 1), row, error)) {
            return false;
        }
        channel->is_in_units = !self->raster.white && !self->palette;
        channel->scale = GDALGetRasterScale(channel->band, NULL);
        channel->offset = GDALGetRasterOffset(channel->band, NULL);
    }
    int count = GDALGetRasterCount(dataset);
    GDALRasterBandH last = GDALGetRasterBand(dataset, count);
    bool has_soft_alpha =
        count > 1 && weald_band_meaning(dataset, count) == GCI_AlphaBand && weald_band_white(last);
    self->spare = weald_allocate(row.columns, sizeof(float), error);
    return self->spare && (!has_soft_alpha || weald_band_begin(&self->alpha, last, row, error));
}

bool weald_visit_dataset(const weald_loaded_raster *reading, GDALDatasetH dataset, bool south_first,
                         weald_error *error) {
    const weald_terrain *shape = reading->terrain;
    bool is_png = strcmp(GDALGetDriverShortName(GDALGetDatasetDriver(dataset)), "PNG") == 0;
    dataset_raster self = {.raster = {.columns = shape->heights.columns,
                                      .rows = shape->heights.rows,
                                      .georeference = shape->georeference,
                                      .source = &self,
                                      .read = read_numbers},
                           .south_first = south_first && !is_png};
    if (south_first && is_png) { /* Each step backwards would decode it from its start. */
        GDALGetGeoTransform(dataset, self.raster.georeference.transform);
    }
    GDALGetBlockSize(GDALGetRasterBand(dataset, 1), &self.raster.block_columns,
                     &self.raster.block_rows);
    choose_meaning(&self, dataset, is_png, reading->visitor->wants_indices);
    bool visited = begin_bands(&self, dataset, error) &&
                   reading->visitor->visit(reading->visitor->user, &self.raster, error);
    for (int i = 0; i < COLOURS; i++) {
        weald_band_end(&self.channels[i]);
    }
    weald_band_end(&self.alpha);
    free(self.spare);
    return visited;
}
#endif
