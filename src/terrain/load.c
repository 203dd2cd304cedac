/* Loading a terrain: the file's content picks the reader, and the options supply what it omits. */
#include "core/memory.h"
#include "core/text.h"
#include "terrain/border.h"
#include "terrain/cut.h"
#include "terrain/formats/readers.h"
#include "terrain/terraces.h"

#include <string.h>

static const double DEFAULT_RELIEF = 0.15; /* Of the longer side. */

weald_terrain_options weald_terrain_defaults(void) {
    return (weald_terrain_options){.cell_size = NAN, .black = NAN, .white = NAN, .smooth = true};
}

static void size_cells(const weald_loaded_raster *reading) {
    weald_grid *heights = &reading->terrain->heights;
    double given = reading->options->cell_size;
    if (heights->dx == 0) {
        heights->dx = heights->dy = isnan(given) ? 1 : given;
        if (isnan(given)) {
            reading->terrain->assumed.cell_size = 1;
            weald_note(reading->context, "%s: assuming cells of 1 m; --cell-size sets them",
                       reading->path);
        }
    } else if (!isnan(given) && !reading->is_sized) {
        weald_note(reading->context,
                   "%s: --cell-size is ignored, since the file gives its own: %g × %g m",
                   reading->path, heights->dx, heights->dy);
    }
}

static bool raise_greys(const weald_loaded_raster *reading, weald_error *error) {
    const weald_terrain_options *options = reading->options;
    weald_grid *heights = &reading->terrain->heights;
    weald_region extent = weald_grid_region(heights);
    double black = isnan(options->black) ? 0 : options->black;
    double white = options->white;
    if (isnan(white)) {
        white = black + DEFAULT_RELIEF * fmax(extent.x1, extent.y1);
        weald_note(reading->context,
                   "%s: assuming black is %g m and white %g m; --height-range sets them",
                   reading->path, black, white);
        reading->terrain->assumed.black = black;
        reading->terrain->assumed.white = white;
    }
    double step = (white - black) / reading->white_level;
    if (reading->has_terraces) {
        weald_note(reading->context, "%s: 8 bits make terraces %.3g m high; %s", reading->path,
                   fabs(step),
                   options->smooth ? "they are smoothed, unless you give --no-smooth"
                                   : "16 bits would not");
        if (options->smooth) {
            weald_grid_range greys = weald_grid_measure(heights);
            double lowest = black + fmin(step * greys.least, step * greys.greatest);
            reading->terrain->lowest_terrace[0] = (float)lowest;
            reading->terrain->lowest_terrace[1] = (float)(lowest + fabs(step) / 2);
        }
        if (options->smooth && !weald_smooth_terraces(heights, reading->context, error)) {
            return false;
        }
    }
    for (size_t cell = 0; cell < weald_grid_cells(heights); cell++) {
        heights->values[cell] = (float)(black + step * heights->values[cell]);
    }
    return true;
}

static void note_ignored_flags(const weald_loaded_raster *reading) {
    const weald_terrain_options *options = reading->options;
    if (!reading->white_level && !isnan(options->white)) {
        weald_note(reading->context,
                   "%s: --height-range is ignored, since the file holds true heights",
                   reading->path);
    }
    if (reading->encoding == WEALD_ENCODING_DETECT && options->encoding > WEALD_ENCODING_GREY) {
        weald_note(reading->context, "%s: --encoding is ignored, since the file has no colours",
                   reading->path);
    }
}

/* Such heights mostly come of a wrong unit, or of a no-data value that is not declared. */
static void doubt_unearthly_heights(const weald_loaded_raster *reading) {
    weald_grid_range range = weald_grid_measure(&reading->terrain->heights);
    if (!reading->white_level &&
        (range.least < WEALD_DEEPEST_GROUND || range.greatest > WEALD_HIGHEST_GROUND)) {
        weald_note(reading->context,
                   "%s: its heights run from %g to %g m, beyond any on Earth; check their unit and "
                   "the no-data value",
                   reading->path, range.least, range.greatest);
    }
}

/* Programs fill the corners of a clipped or reprojected raster, and many do not say with what. */
static void doubt_border(const weald_loaded_raster *reading) {
    const float least_cliff = 10; /* Metres, or greys of 8 bits. */
    const weald_grid *grid = &reading->terrain->heights;
    float unit = reading->white_level ? (float)reading->white_level / UINT8_MAX : 1;
    weald_border border = weald_find_border(grid, least_cliff * unit);
    if (border.cells == 0) {
        return;
    }
    double number = weald_number_of(reading->stored, border.value);
    bool is_whole = weald_value_of(reading->stored, round(number)) == border.value;
    weald_numeral spelled = weald_spell_float((float)(is_whole ? round(number) : number));
    weald_note(reading->context,
               "%s: a border of %zu cells (%.0f%%) that all hold %s meets the ground in a cliff of "
               "%.0f %s; if they are missing, give --no-data %s",
               reading->path, border.cells,
               100.0 * (double)border.cells / (double)weald_grid_cells(grid), spelled.text,
               border.cliff, reading->white_level ? "greys" : "m", spelled.text);
}

/* Turns what a reader has left into heights in metres. */
static bool finish(weald_loaded_raster *reading, weald_error *error) {
    weald_terrain *terrain = reading->terrain;
    if (reading->encoding > WEALD_ENCODING_GREY && !reading->is_encoding_in_doubt) {
        terrain->assumed.encoding = reading->encoding;
    }
    doubt_border(reading);
    size_cells(reading);
    note_ignored_flags(reading);
    if ((reading->white_level && !raise_greys(reading, error)) ||
        (!reading->is_cut &&
         !weald_terrain_cut(terrain, reading->options, reading->context, error)) ||
        !weald_terrain_check(&terrain->heights, error)) {
        return false;
    }
    doubt_unearthly_heights(reading);
    return true;
}

static weald_terrain *load(weald_loaded_raster reading, const char *const *paths, int count,
                           weald_error *error) {
    reading.path = paths[0];
    reading.terrain = weald_allocate(1, sizeof(weald_terrain), error);
    if (reading.terrain &&
        (count == 1 ? weald_read_any(&reading, error)
                    : weald_read_tiles(&reading, paths, count, error)) &&
        finish(&reading, error)) {
        return reading.terrain;
    }
    if (count == 1) { /* A tile that is at fault has named itself. */
        weald_name_file(reading.path, error);
    }
    weald_terrain_free(reading.terrain);
    return NULL;
}

weald_terrain *weald_terrain_load(const char *path, const weald_terrain_options *options,
                                  const weald_context *context, weald_error *error) {
    return weald_terrain_load_tiles(&path, 1, options, context, error);
}

weald_terrain *weald_terrain_load_tiles(const char *const *paths, int count,
                                        const weald_terrain_options *options,
                                        const weald_context *context, weald_error *error) {
    if (count < 1) {
        weald_error_set(error, WEALD_ERROR_INPUT, "a terrain needs at least one tile");
        return NULL;
    }
    return load((weald_loaded_raster){.options = options, .context = context}, paths, count, error);
}

void weald_terrain_settle(const weald_terrain *terrain, weald_terrain_options *options) {
    const weald_terrain_options *assumed = &terrain->assumed;
    if (assumed->cell_size > 0) {
        options->cell_size = assumed->cell_size;
    }
    if (assumed->black != assumed->white) {
        options->black = assumed->black;
        options->white = assumed->white;
    }
    if (assumed->encoding != WEALD_ENCODING_DETECT) {
        options->encoding = assumed->encoding;
    }
    if (assumed->raw_depth > 0) {
        memcpy(options->raw_size, assumed->raw_size, sizeof options->raw_size);
        options->raw_depth = assumed->raw_depth;
        options->byte_order = assumed->byte_order;
    }
}
