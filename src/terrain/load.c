/* Loading a terrain: the file's content picks the reader, and the options supply what it omits. */
#include "core/memory.h"
#include "terrain/cut.h"
#include "terrain/formats/readers.h"
#include "terrain/terraces.h"

#include <string.h>

static const double DEFAULT_RELIEF = 0.15; /* Of the longer side. */

weald_terrain_options weald_terrain_defaults(void) {
    return (weald_terrain_options){.cell_size = NAN, .black = NAN, .white = NAN, .smooth = true};
}

static void size_cells(const weald_reading *reading) {
    weald_grid *heights = &reading->terrain->heights;
    double given = reading->options->cell_size;
    if (heights->dx == 0) {
        heights->dx = heights->dy = isnan(given) ? 1 : given;
        if (isnan(given)) {
            weald_note(reading->context, "%s: assuming cells of 1 m; --cell-size sets them",
                       reading->path);
        }
    } else if (!isnan(given) && !reading->is_sized) {
        weald_note(reading->context,
                   "%s: --cell-size is ignored, since the file gives its own: %g × %g m",
                   reading->path, heights->dx, heights->dy);
    }
}

static bool raise_greys(const weald_reading *reading, weald_error *error) {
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

static void note_ignored_flags(const weald_reading *reading) {
    const weald_terrain_options *options = reading->options;
    if (!reading->white_level && !isnan(options->white)) {
        weald_note(reading->context,
                   "%s: --height-range is ignored, since the file holds true heights",
                   reading->path);
    }
    if (!reading->has_pixels && options->encoding > WEALD_ENCODING_GREY) {
        weald_note(reading->context, "%s: --encoding is ignored, since the file has no colours",
                   reading->path);
    }
}

/* Such heights mostly come of a wrong unit, or of a no-data value that is not declared. */
static void doubt_unearthly_heights(const weald_reading *reading) {
    weald_grid_range range = weald_grid_measure(&reading->terrain->heights);
    if (!reading->white_level &&
        (range.least < WEALD_DEEPEST_GROUND || range.greatest > WEALD_HIGHEST_GROUND)) {
        weald_note(reading->context,
                   "%s: its heights run from %g to %g m, beyond any on Earth; check their unit and "
                   "the no-data value",
                   reading->path, range.least, range.greatest);
    }
}

static bool read_terrain(weald_reading *reading, weald_error *error) {
    weald_terrain *terrain = reading->terrain;
    if (!weald_read_any(reading, error)) {
        return false;
    }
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

static weald_terrain *load(weald_reading reading, weald_error *error) {
    const char *path = reading.path;
    reading.terrain = weald_allocate(1, sizeof(weald_terrain), error);
    if (reading.terrain && read_terrain(&reading, error)) {
        return reading.terrain;
    }
    if (strncmp(error->message, path, strlen(path)) != 0 || error->message[strlen(path)] != ':') {
        weald_error_locate(error, "%s", path);
    }
    weald_terrain_free(reading.terrain);
    return NULL;
}

weald_terrain *weald_terrain_load(const char *path, const weald_terrain_options *options,
                                  const weald_context *context, weald_error *error) {
    return load((weald_reading){.path = path, .options = options, .context = context}, error);
}

weald_terrain *weald_terrain_load_mask(const char *path, int threads, weald_error *error) {
    const weald_terrain_options options = {.cell_size = 1, .black = 0, .white = 1};
    const weald_context quiet = {.threads = threads}; /* The notes are about heights. */
    return load(
        (weald_reading){.path = path, .options = &options, .context = &quiet, .is_mask = true},
        error);
}
