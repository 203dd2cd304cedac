/* Each tile goes through its own format's reader and checks, as if it had been named alone. */
#include "terrain/formats/mosaic.h"

#include "core/random.h"
#include "terrain/formats/identify.h"
#include "terrain/formats/placement.h"

#include <string.h>

static const double SLIVER = 1e-3; /* Of a cell: no more than the rounding of a tile's place. */

bool weald_mosaic_add(weald_mosaic *mosaic, const char *path, weald_mosaic_tile tile,
                      weald_error *error) {
    if (mosaic->tiles.count == WEALD_MOST_TILES) {
        return weald_fail(error, WEALD_ERROR_LIMIT, "past the limit of %d tiles; take fewer",
                          WEALD_MOST_TILES);
    }
    return weald_list_reserve(&mosaic->tiles, 1, error) &&
           (tile.path = weald_copy_text(path, error)) &&
           weald_list_push(&mosaic->tiles, tile, error);
}

void weald_mosaic_free(weald_mosaic *mosaic) {
    for (size_t i = 0; i < mosaic->tiles.count; i++) {
        free(mosaic->tiles.items[i].path);
    }
    free(mosaic->tiles.items);
    free(mosaic->georeference.system);
}

typedef struct {
    weald_loaded_raster *reading;
    const weald_mosaic *mosaic;
    weald_window window;
    double unit;
    weald_grid *held; /* For each tile: its values, while the rows pass through it. */
    weald_terrain_options tile_options;
    const char *first_path; /* Of the first tile read, with which the others must agree. */
    const char *tile_path;  /* Of the one being read. */
    WEALD_LIST(uint64_t) said;
} mosaic_reader;

/* Tiles mostly give the same notes, but for their names. Each is passed on once. */
static void note_once(void *user, const char *text) {
    mosaic_reader *self = user;
    size_t named = strlen(self->tile_path);
    uint64_t hash = 0;
    for (const char *at = text + (strncmp(text, self->tile_path, named) == 0 ? named : 0); *at;
         at++) {
        hash = weald_hash(hash, (unsigned char)*at);
    }
    for (size_t i = 0; i < self->said.count; i++) {
        if (self->said.items[i] == hash) {
            return;
        }
    }
    weald_error ignored; /* At worst, a note is repeated. */
    (void)weald_list_push(&self->said, hash, &ignored);
    weald_note(self->reading->context, "%s", text);
}

/* The first tile settles what the mosaic's values are, and how colours are decoded. */
static void follow_first_tile(mosaic_reader *self, const weald_loaded_raster *tile) {
    weald_loaded_raster *reading = self->reading;
    self->first_path = self->tile_path;
    reading->encoding = tile->encoding;
    if (tile->encoding != WEALD_ENCODING_DETECT) {
        self->tile_options.encoding = tile->encoding;
    }
    reading->is_encoding_in_doubt = tile->is_encoding_in_doubt;
    if (self->mosaic->has_units) {
        reading->stored = (weald_stored_unit){self->mosaic->scale * self->unit,
                                              self->mosaic->offset * self->unit};
    } else {
        reading->stored = tile->stored;
        reading->white_level = tile->white_level;
        reading->has_terraces = tile->has_terraces;
    }
}

static bool convert_values(const mosaic_reader *self, const weald_loaded_raster *tile,
                           weald_error *error) {
    const weald_loaded_raster *reading = self->reading;
    bool has_units = self->mosaic->has_units;
    if (!has_units && !tile->white_level != !reading->white_level) {
        return weald_fail(error, WEALD_ERROR_INPUT,
                          "it holds %s, and %s does not; give tiles of one kind",
                          tile->white_level ? "greys" : "heights", self->first_path);
    }
    weald_grid *grid = &tile->terrain->heights;
    for (size_t cell = 0; (has_units || tile->white_level) && cell < weald_grid_cells(grid);
         cell++) {
        double value = grid->values[cell];
        grid->values[cell] =
            has_units ? weald_value_of(reading->stored, weald_number_of(tile->stored, value))
                      : (float)(value * reading->white_level / tile->white_level);
    }
    return true;
}

static bool remember_tile(weald_terrain *terrain, const char *path, weald_error *error) {
    char *copy =
        weald_list_reserve(&terrain->tiles, 1, error) ? weald_copy_text(path, error) : NULL;
    return copy && weald_list_push(&terrain->tiles, copy, error);
}

static bool hold_tile(mosaic_reader *self, size_t index, weald_error *error) {
    const weald_mosaic_tile *source = &self->mosaic->tiles.items[index];
    weald_context context = {.threads = self->reading->context->threads,
                             .code_page = self->reading->context->code_page,
                             .note = note_once,
                             .user = self};
    weald_terrain_options options = self->tile_options;
    if (!options.has_no_data && !isnan(source->no_data)) {
        options.has_no_data = true;
        options.no_data = source->no_data;
    }
    weald_loaded_raster tile = {.path = source->path,
                                .options = &options,
                                .context = &context,
                                .is_mask = self->reading->is_mask,
                                .terrain = weald_allocate(1, sizeof(weald_terrain), error)};
    self->tile_path = source->path;
    bool read = tile.terrain && remember_tile(self->reading->terrain, source->path, error) &&
                weald_read_tile(&tile, error);
    if (read && !self->first_path) {
        follow_first_tile(self, &tile);
    }
    if (read) {
        weald_reading_drop(&tile, source->no_data);
        read = convert_values(self, &tile, error);
    }
    if (read) {
        const weald_grid *grid = &tile.terrain->heights;
        self->held[index] = (weald_grid){grid->columns, grid->rows, 1, 1, grid->values};
        tile.terrain->heights.values = NULL;
    } else {
        weald_name_file(source->path, error);
    }
    weald_terrain_free(tile.terrain);
    return read;
}

/* `column` and `row` are from the tile's north-west corner. Between centres, it is bilinear. */
static float sample_tile(const weald_grid *tile, double column, double row) {
    if (!(column >= 0 && column < tile->columns && row >= 0 && row < tile->rows)) {
        return NAN;
    }
    bool is_centre =
        fabs(column - floor(column) - 0.5) < SLIVER && fabs(row - floor(row) - 0.5) < SLIVER;
    return is_centre ? *weald_grid_at(tile, (int)column, (int)row)
                     : weald_grid_sample(tile, column, tile->rows - row);
}

/* The first of the window's columns whose centre is at `column` of the mosaic, or east of it. */
static int column_from(weald_window window, double column) {
    return (int)fmin(fmax(ceil(column - window.column - 0.5), 0), window.columns);
}

static void paint_row(const weald_grid *tile, const weald_mosaic_tile *source, weald_window window,
                      double y, float *values) {
    weald_rectangle whole = {0, 0, tile->columns, tile->rows};
    weald_rectangle from = source->from.columns > 0 ? source->from : whole;
    weald_rectangle to = source->to.columns > 0 ? source->to : whole;
    double row = from.row + (y - to.row) * from.rows / to.rows;
    int end = column_from(window, to.column + to.columns);
    for (int column = column_from(window, to.column); column < end; column++) {
        double x = window.column + column + 0.5;
        float value =
            sample_tile(tile, from.column + (x - to.column) * from.columns / to.columns, row);
        values[column] = isnan(value) ? values[column] : value;
    }
}

static bool touches(weald_rectangle place, weald_window window, double y) {
    return !(place.columns > 0) ||
           (y >= place.row && y < place.row + place.rows &&
            column_from(window, place.column) < column_from(window, place.column + place.columns));
}

static bool read_row(void *user, int row, float *values, weald_error *error) {
    mosaic_reader *self = user;
    double y = self->window.row + row + 0.5;
    weald_grid_fill(&(weald_grid){self->window.columns, 1, 1, 1, values}, NAN);
    for (size_t i = 0; i < self->mosaic->tiles.count; i++) {
        const weald_mosaic_tile *source = &self->mosaic->tiles.items[i];
        if (!touches(source->to, self->window, y)) {
            weald_grid_free(&self->held[i]);
        } else if (self->held[i].values || hold_tile(self, i, error)) {
            paint_row(&self->held[i], source, self->window, y, values);
        } else {
            return false;
        }
    }
    return true;
}

/* Sets the terrain's shape, georeference and cell size, as for any raster, and crops the shape.
 * `*unit` is the metres in one unit of the mosaic's own. */
static bool place_mosaic(weald_loaded_raster *reading, const weald_mosaic *mosaic,
                         weald_window *window, double *unit, weald_error *error) {
    const weald_georeference *place = &mosaic->georeference;
    weald_raster_header header = {.columns = mosaic->columns,
                                  .rows = mosaic->rows,
                                  .has_transform = place->known,
                                  .crs = place->system ? weald_crs_parse(place->system)
                                                       : (weald_crs){0}};
    if (place->system && !header.crs.handle) {
        return weald_fail(error, WEALD_ERROR_INPUT,
                          "its reference system is not understood; give it as WKT or EPSG:CODE");
    }
    memcpy(header.transform, place->transform, sizeof header.transform);
    weald_raster_placement placement = {0};
    *window = (weald_window){0, 0, mosaic->columns, mosaic->rows};
    reading->is_cut = place->known;
    bool placed = weald_place_raster(reading, &header, &placement, error) &&
                  (!reading->is_cut ||
                   weald_crop_shape(reading->terrain, reading->options->crop, window, error));
    if (placed && reading->is_cut) {
        weald_measure_cells(reading->terrain, &placement);
        weald_note_distortion(reading, &placement);
    }
    if (placed && mosaic->has_units) {
        *unit = weald_height_unit(reading, mosaic->unit, &placement);
    }
    weald_placement_free(&placement);
    weald_crs_free(&header.crs);
    return placed;
}

bool weald_read_mosaic(weald_loaded_raster *reading, const weald_mosaic *mosaic,
                       weald_error *error) {
    mosaic_reader self = {.reading = reading,
                          .mosaic = mosaic,
                          .held = weald_allocate(mosaic->tiles.count, sizeof(weald_grid), error),
                          .tile_options = *reading->options,
                          .tile_path = reading->path};
    self.tile_options.crop = (weald_region){0};
    self.tile_options.resample = 0;
    const weald_context *context = reading->context;
    weald_loaded_raster placing = *reading; /* Its notes about the cells are the tiles' too. */
    placing.context =
        &(weald_context){.code_page = context->code_page, .note = note_once, .user = &self};
    bool read = self.held && place_mosaic(&placing, mosaic, &self.window, &self.unit, error);
    reading->is_sized = placing.is_sized;
    reading->is_cut = placing.is_cut;
    read = read &&
           weald_fill_from_rows(reading->terrain, &(weald_rows){read_row, &self, false},
                                reading->is_cut ? reading->options->resample : 0, context, error);
    for (size_t i = 0; self.held && i < mosaic->tiles.count; i++) {
        weald_grid_free(&self.held[i]);
    }
    free(self.held);
    free(self.said.items);
    return read;
}
