/* Reading an open dataset's cells, a row at a time: as heights, or as an image's pixels. */
#include "terrain/terrain.h"

#if WEALD_GDAL
#include "core/memory.h"
#include "terrain/formats/band.h"
#include "terrain/formats/dataset.h"
#include "terrain/formats/pixels.h"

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
static bool read_heights(weald_loaded_raster *reading, GDALRasterBandH band,
                         const weald_siting *placement, weald_error *error) {
    weald_terrain *terrain = reading->terrain;
    weald_window window = {0, 0, terrain->heights.columns, terrain->heights.rows};
    reading->is_cut =
        terrain->georeference.known && weald_georeference_is_upright(&terrain->georeference);
    if (reading->is_cut) {
        if (!weald_crop_shape(terrain, reading->options->crop, &window, error)) {
            return false;
        }
        weald_gis_measure_cells(terrain, placement);
    }
    if (placement->south_first) {
        window.row = GDALGetRasterBandYSize(band) - window.row - window.rows;
    }
    weald_band_reader reader;
    bool going = weald_band_begin(&reader, band, window, error);
    reader.is_in_units = terrain->georeference.known || weald_band_has_units(band);
    double unit = reading->height_unit > 0 ? reading->height_unit
                                           : weald_gis_height_unit(reading, band, placement);
    reader.scale = GDALGetRasterScale(band, NULL) * unit;
    reader.offset = GDALGetRasterOffset(band, NULL) * unit;
    reader.has_given_no_data = reading->options->has_no_data;
    reader.given_no_data = (float)reading->options->no_data;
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
    if (going && !reader.is_in_units && weald_band_white(band)) {
        weald_loaded_raster_set_white(reading, weald_band_white(band));
    } else if (going && !reader.is_in_units) {
        weald_loaded_raster_judge_floats(reading);
    } else if (going && weald_band_white(band) && !weald_band_has_units(band) && unit == 1 &&
               !reading->is_mask) {
        doubt_metres(reading, weald_band_white(band));
    }
    return going;
}

enum { ALPHA = 3, CHANNELS = 4 };

/* Puts one band's row into its channel, or through its palette into all. A pixel is missing if its
 * red, green and blue all are. */
static void paint_row(const float *values, int columns, int channel, GDALColorTableH palette,
                      uint16_t *pixels) {
    for (int column = 0; column < columns; column++, pixels += CHANNELS) {
        if (isnan(values[column])) {
            continue;
        }
        const GDALColorEntry *entry =
            palette ? GDALGetColorEntry(palette, (int)values[column]) : NULL;
        if (entry) {
            memcpy(pixels, (short[]){entry->c1, entry->c2, entry->c3, entry->c4},
                   CHANNELS * sizeof *pixels);
        } else if (!palette) {
            pixels[channel] = (uint16_t)values[column];
            pixels[ALPHA] = UINT16_MAX;
        }
    }
}

static bool read_colours(weald_loaded_raster *reading, GDALDatasetH dataset, bool south_first,
                         weald_error *error) {
    weald_grid *grid = &reading->terrain->heights;
    if (!weald_loaded_raster_allocate(reading, grid->columns, grid->rows, error)) {
        return false;
    }
    GDALRasterBandH first = GDALGetRasterBand(dataset, 1);
    GDALColorTableH palette = GDALGetRasterColorTable(first);
    int bands = palette ? 1 : 3;
    weald_band_reader readers[3] = {0};
    uint16_t *pixels = weald_allocate(weald_grid_cells(grid), CHANNELS * sizeof *pixels, error);
    bool going = pixels != NULL;
    for (int i = 0; going && i < bands; i++) {
        going = weald_band_begin(&readers[i], GDALGetRasterBand(dataset, i + 1),
                                 (weald_window){0, 0, grid->columns, grid->rows}, error);
    }
    for (int turn = 0; going && turn < grid->rows * bands; turn++) {
        size_t row = south_first ? grid->rows - 1 - turn / bands : turn / bands;
        going = weald_band_read_row(&readers[turn % bands], turn / bands, grid->values, error);
        paint_row(grid->values, grid->columns, turn % bands, palette,
                  pixels + row * grid->columns * CHANNELS);
    }
    weald_pixels picture = {pixels, true, CHANNELS, palette ? UINT8_MAX : weald_band_white(first),
                            false};
    going = going && weald_read_pixels(reading, &picture, error);
    for (int i = 0; i < bands; i++) {
        weald_band_end(&readers[i]);
    }
    free(pixels);
    return going;
}

static bool read_bands(weald_loaded_raster *reading, GDALDatasetH dataset,
                       const weald_siting *placement, weald_error *error) {
    int count = GDALGetRasterCount(dataset);
    GDALRasterBandH first = GDALGetRasterBand(dataset, 1);
    bool is_rgb = weald_band_meaning(dataset, 1) == GCI_RedBand && count >= 3;
    GDALColorTableH palette = GDALGetRasterColorTable(first);
    bool is_legend = palette && reading->is_mask &&
                     !weald_palette_is_picture(palette, reading->terrain->georeference.known);
    if ((is_rgb || (palette && !is_legend)) && weald_band_white(first)) {
        return reading->visitor
                   ? weald_visit_dataset(reading, dataset, placement->south_first, error)
                   : read_colours(reading, dataset, placement->south_first, error);
    }
    if (is_rgb) {
        weald_note(reading->context, "%s: of its colours, only red is read", reading->path);
    } else if (count > 1 + (weald_band_meaning(dataset, 2) == GCI_AlphaBand)) {
        return weald_fail(error, WEALD_ERROR_INPUT,
                          "it has %d bands, and %s one; pick it with gdal_translate -b 1", count,
                          reading->is_mask ? "a mask needs" : "heights need");
    }
    if (GDALDataTypeIsComplex(GDALGetRasterDataType(first))) {
        return weald_fail(error, WEALD_ERROR_INPUT,
                          "it holds complex numbers, not heights; export the elevation");
    }
    return reading->visitor ? weald_visit_dataset(reading, dataset, placement->south_first, error)
                            : read_heights(reading, first, placement, error);
}

static void note_placement(const weald_loaded_raster *reading, const weald_siting *placement) {
    const weald_georeference *place = &reading->terrain->georeference;
    if (place->known && !weald_georeference_is_upright(place)) {
        weald_note(reading->context,
                   "%s: its cells are rotated or mirrored, so it is warped to north up",
                   reading->path);
    }
    if (place->known) {
        weald_gis_note_distortion(reading, placement);
    }
}

bool weald_place_dataset(weald_loaded_raster *reading, GDALDatasetH dataset, weald_error *error) {
    weald_siting placement = {0};
    bool placed = weald_gis_place(reading, dataset, &placement, error);
    if (placed && placement.south_first) { /* The image's decoder will not turn its rows round. */
        GDALGetGeoTransform(dataset, reading->terrain->georeference.transform);
    }
    if (placed) {
        note_placement(reading, &placement);
    }
    OSRRelease(placement.system);
    return placed;
}

bool weald_read_dataset(weald_loaded_raster *reading, GDALDatasetH dataset, weald_error *error) {
    weald_siting placement = {0};
    bool read = weald_gis_place(reading, dataset, &placement, error) &&
                read_bands(reading, dataset, &placement, error);
    if (read) {
        note_placement(reading, &placement);
    }
    OSRRelease(placement.system);
    return read;
}
#endif
