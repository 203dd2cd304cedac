#include "terrain/formats/dataset_raster.h"

#include "terrain/formats/band.h"
#include "terrain/raster.h"

#include <string.h>

enum { COLOURS = 3 };

typedef struct {
    weald_raster raster;
    weald_band_reader channels[COLOURS], alpha;
    int channel_count;
    weald_palette palette;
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
        const weald_palette_entry *entry = weald_palette_at(self->palette, values[i]);
        if (entry) {
            opacities[i] *= (float)entry->alpha / UINT8_MAX;
            values[i] = self->raster.has_palette ? values[i] : (float)entry->red;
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
        float opaque = (float)self->alpha.band->white;
        for (int i = 0; i < run.count; i++) {
            opacities[i] = isnan(opacities[i]) ? 0 : fminf(opacities[i] / opaque, 1);
        }
    } else {
        weald_grid_fill(&(weald_grid){run.count, 1, 1, 1, opacities}, 1);
    }
    if (self->palette.entries) {
        apply_palette(self, run.count, values, opacities);
    }
    return true;
}

bool weald_palette_is_picture(weald_palette palette, bool is_placed) {
    for (int i = 0; i < palette.count; i++) {
        const weald_palette_entry *entry = &palette.entries[i];
        if (entry->red != entry->green || entry->red != entry->blue ||
            (is_placed && entry->red != i)) {
            return false;
        }
    }
    return true;
}

/* Settles whether the numbers are greys, indices or measurements. */
static void choose_meaning(dataset_raster *self, const weald_dataset *dataset, bool is_png,
                           bool wants_indices) {
    const weald_band *first = &dataset->bands[0];
    bool is_mapped = self->raster.georeference.known && !is_png;
    int white = first->white;
    bool is_rgb = dataset->is_rgb;
    self->channel_count = is_rgb && white ? COLOURS : 1;
    self->palette = white && !is_rgb ? dataset->palette : (weald_palette){0};
    if (self->palette.entries) {
        self->raster.has_palette =
            wants_indices || !weald_palette_is_picture(self->palette, is_mapped);
        self->raster.white = self->raster.has_palette ? 0 : UINT8_MAX;
    } else if (is_rgb || !(is_mapped || weald_band_has_units(first))) {
        self->raster.white = white;
    }
}

static bool begin_bands(dataset_raster *self, const weald_dataset *dataset, weald_error *error) {
    const weald_window row = {0, 0, self->raster.columns, 1};
    for (int i = 0; i < self->channel_count; i++) {
        weald_band_reader *channel = &self->channels[i];
        if (!weald_band_begin(channel, dataset, &dataset->bands[i], row, error)) {
            return false;
        }
        channel->is_in_units = !self->raster.white && !self->palette.entries;
    }
    bool has_soft_alpha = dataset->alpha.white > 0;
    self->spare = weald_allocate(row.columns, sizeof(float), error);
    return self->spare && (!has_soft_alpha ||
                           weald_band_begin(&self->alpha, dataset, &dataset->alpha, row, error));
}

bool weald_visit_as_raster(const weald_loaded_raster *reading, const weald_dataset *dataset,
                           bool south_first, weald_error *error) {
    const weald_terrain *shape = reading->terrain;
    bool is_png = dataset->driver == WEALD_DRIVER_PNG;
    dataset_raster self = {.raster = {.columns = shape->heights.columns,
                                      .rows = shape->heights.rows,
                                      .block_columns = dataset->block_columns,
                                      .block_rows = dataset->block_rows,
                                      .georeference = shape->georeference,
                                      .source = &self,
                                      .read = read_numbers},
                           .south_first = south_first && !is_png};
    if (south_first && is_png) { /* Each step backwards would decode it from its start. */
        memcpy(self.raster.georeference.transform, dataset->header.transform,
               sizeof dataset->header.transform);
    }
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
