/* Reading an open dataset's cells, a row at a time: as heights, or as an image's pixels. */
#include "terrain/formats/dataset.h"

#include "terrain/formats/band.h"
#include "terrain/formats/dataset_raster.h"
#include "terrain/formats/pixels.h"
#include "terrain/formats/placement.h"

#include <string.h>

/* Heights that were stretched over an image's greys often keep their place on the map. */
static void doubt_metres(weald_loaded_raster *reading, int white) {
    weald_grid_range range = weald_grid_measure(&reading->terrain->heights);
    bool may_be_greys = white <= UINT8_MAX || range.greatest > WEALD_HIGHEST_GROUND;
    if (may_be_greys && !isnan(reading->options->white)) {
        weald_loaded_raster_set_white(reading, white);
    } else if (may_be_greys && 2 * range.greatest > (float)white) {
        weald_note(reading->context,
                   "%s: its values, %g to %g, have no unit; assuming metres. If they are greys, "
                   "give --height-range",
                   reading->path, range.least, range.greatest);
    }
}

/* An upright raster that knows its place is cut as it is read, so it may be larger than the limits.
 */
static bool read_heights(weald_loaded_raster *reading, const weald_dataset *dataset,
                         const weald_raster_placement *placement, weald_error *error) {
    weald_terrain *terrain = reading->terrain;
    const weald_band *band = &dataset->bands[0];
    weald_window window = {0, 0, terrain->heights.columns, terrain->heights.rows};
    reading->is_cut =
        terrain->georeference.known && weald_georeference_is_upright(&terrain->georeference);
    if (reading->is_cut) {
        if (!weald_crop_shape(terrain, reading->options->crop, &window, error)) {
            return false;
        }
        weald_measure_cells(terrain, placement);
    }
    if (placement->south_first) {
        window.row = dataset->header.rows - window.row - window.rows;
    }
    weald_band_reader reader;
    bool going = weald_band_begin(&reader, dataset, band, window, error);
    reader.is_in_units = terrain->georeference.known || weald_band_has_units(band);
    double unit = reading->height_unit > 0 ? reading->height_unit
                                           : weald_height_unit(reading, band->unit, placement);
    reader.scale *= unit;
    reader.offset *= unit;
    reader.given_no_data = (float)weald_given_no_data(reading);
    if (reader.is_in_units) {
        reading->stored = (weald_stored_unit){reader.scale, reader.offset};
    }
    going =
        going && weald_fill_from_rows(
                     terrain, &(weald_rows){weald_band_read_row, &reader, placement->south_first},
                     reading->is_cut ? reading->options->resample : 0, reading->context, error);
    weald_band_end(&reader);
    if (going && reader.undeclared != 0) {
        weald_note_undeclared(reading, reader.undeclared);
    }
    if (going && !reader.is_in_units && band->white) {
        weald_loaded_raster_set_white(reading, band->white);
    } else if (going && !reader.is_in_units) {
        weald_loaded_raster_judge_floats(reading);
    } else if (going && band->white && !weald_band_has_units(band) && unit == 1 &&
               !reading->is_mask) {
        doubt_metres(reading, band->white);
    }
    return going;
}

enum { ALPHA = 3, CHANNELS = 4 };

/* Puts one band's row into its channel, or through its palette into all. A pixel is missing if its
 * red, green and blue all are. */
static void paint_row(const float *values, int columns, int channel, weald_palette palette,
                      uint16_t *pixels) {
    for (int column = 0; column < columns; column++, pixels += CHANNELS) {
        if (isnan(values[column])) {
            continue;
        }
        const weald_palette_entry *entry = weald_palette_at(palette, values[column]);
        if (entry) {
            memcpy(pixels, (uint16_t[]){entry->red, entry->green, entry->blue, entry->alpha},
                   CHANNELS * sizeof *pixels);
        } else if (!palette.entries) {
            pixels[channel] = (uint16_t)values[column];
            pixels[ALPHA] = UINT16_MAX;
        }
    }
}

static bool read_colours(weald_loaded_raster *reading, const weald_dataset *dataset,
                         bool south_first, weald_error *error) {
    weald_grid *grid = &reading->terrain->heights;
    if (!weald_loaded_raster_allocate(reading, grid->columns, grid->rows, error)) {
        return false;
    }
    weald_palette palette = dataset->palette;
    int bands = palette.entries ? 1 : 3;
    weald_band_reader readers[3] = {0};
    uint16_t *pixels = weald_allocate(weald_grid_cells(grid), CHANNELS * sizeof *pixels, error);
    bool going = pixels != NULL;
    for (int i = 0; going && i < bands; i++) {
        going = weald_band_begin(&readers[i], dataset, &dataset->bands[i],
                                 (weald_window){0, 0, grid->columns, grid->rows}, error);
    }
    for (int turn = 0; going && turn < grid->rows * bands; turn++) {
        size_t row = south_first ? grid->rows - 1 - turn / bands : turn / bands;
        going = weald_band_read_row(&readers[turn % bands], turn / bands, grid->values, error);
        paint_row(grid->values, grid->columns, turn % bands, palette,
                  pixels + row * grid->columns * CHANNELS);
    }
    weald_pixels picture = {pixels, true, CHANNELS,
                            palette.entries ? UINT8_MAX : dataset->bands[0].white, false};
    going = going && weald_read_pixels(reading, &picture, error);
    for (int i = 0; i < bands; i++) {
        weald_band_end(&readers[i]);
    }
    free(pixels);
    return going;
}

static bool read_bands(weald_loaded_raster *reading, const weald_dataset *dataset,
                       const weald_raster_placement *placement, weald_error *error) {
    int count = dataset->band_count;
    const weald_band *first = &dataset->bands[0];
    weald_palette palette = dataset->palette;
    bool is_legend = palette.entries && reading->is_mask &&
                     !weald_palette_is_picture(palette, reading->terrain->georeference.known);
    if ((dataset->is_rgb || (palette.entries && !is_legend)) && first->white) {
        return reading->visitor
                   ? weald_visit_as_raster(reading, dataset, placement->south_first, error)
                   : read_colours(reading, dataset, placement->south_first, error);
    }
    if (dataset->is_rgb) {
        weald_note(reading->context, "%s: of its colours, only red is read", reading->path);
    } else if (count > 1 + (dataset->alpha.number > 0)) {
        return weald_fail(error, WEALD_ERROR_INPUT,
                          "it has %d bands, and %s one; pick it with gdal_translate -b 1", count,
                          reading->is_mask ? "a mask needs" : "heights need");
    }
    if (first->is_complex) {
        return weald_fail(error, WEALD_ERROR_INPUT,
                          "it holds complex numbers, not heights; export the elevation");
    }
    return reading->visitor ? weald_visit_as_raster(reading, dataset, placement->south_first, error)
                            : read_heights(reading, dataset, placement, error);
}

static void note_placement(const weald_loaded_raster *reading,
                           const weald_raster_placement *placement) {
    const weald_georeference *place = &reading->terrain->georeference;
    if (place->known && !weald_georeference_is_upright(place)) {
        weald_note(reading->context,
                   "%s: its cells are rotated or mirrored, so it is warped to north up",
                   reading->path);
    }
    if (place->known) {
        weald_note_distortion(reading, placement);
    }
}

/* A WebP may pack any number of like pixels into no bits at all, so its size proves nothing. */
static bool check_packing(const weald_loaded_raster *reading, const weald_dataset *dataset,
                          weald_error *error) {
    const double any_packing = 2048 * 2048; /* Pixels. */
    const int most_pixels_a_byte = 4096;
    const weald_raster_header *header = &dataset->header;
    return dataset->driver != WEALD_DRIVER_WEBP ||
           (double)header->columns * header->rows <=
               fmax(any_packing, most_pixels_a_byte * (double)reading->file_size) ||
           weald_fail(error, WEALD_ERROR_LIMIT,
                      "its header claims %d × %d pixels, past the limit of %d for each byte of a "
                      "WebP; if it is not damaged, convert it to PNG",
                      header->columns, header->rows, most_pixels_a_byte);
}

static bool read_opened(void *user, const weald_dataset *dataset, weald_error *error) {
    weald_loaded_raster *reading = user;
    weald_raster_placement placement = {0};
    bool read = weald_place_raster(reading, &dataset->header, &placement, error);
    if (read && !reading->needs_only_place) {
        read = check_packing(reading, dataset, error) &&
               read_bands(reading, dataset, &placement, error);
        if (read) {
            note_placement(reading, &placement);
        }
    }
    weald_placement_free(&placement);
    return read;
}

bool weald_read_dataset(weald_loaded_raster *reading, weald_dataset_source source,
                        weald_error *error) {
    source.path = source.path ? source.path : reading->path;
    return weald_dataset_visit(&source, read_opened, reading, error);
}

static bool place_opened(void *user, const weald_dataset *dataset, weald_error *error) {
    weald_loaded_raster *reading = user;
    weald_raster_placement placement = {0};
    bool placed = weald_place_raster(reading, &dataset->header, &placement, error);
    if (placed && placement.south_first) { /* The image's decoder will not turn its rows round. */
        memcpy(reading->terrain->georeference.transform, dataset->header.transform,
               sizeof dataset->header.transform);
    }
    if (placed) {
        note_placement(reading, &placement);
    }
    weald_placement_free(&placement);
    return placed;
}

bool weald_place_dataset(weald_loaded_raster *reading, weald_driver driver, weald_error *error) {
    weald_dataset_source source = {.path = reading->path, .driver = driver};
    return weald_dataset_visit(&source, place_opened, reading, error);
}
