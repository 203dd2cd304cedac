/* Laying tiles side by side, by their own georeferences. */
#include "gis/crs.h"
#include "gis/support.h"
#include "terrain/formats/identify.h"
#include "terrain/formats/mosaic.h"

static const double ROUNDING = 1e-6; /* Of the mosaic's area. */

/* Until the mosaic's grid is known, a tile's place is in map coordinates, with y turned round. */
static bool add_tile(weald_mosaic *mosaic, const weald_loaded_raster *tile, weald_error *error) {
    weald_georeference *own = &tile->terrain->georeference;
    const weald_grid *grid = &tile->terrain->heights;
    double *finest = mosaic->georeference.transform;
    if (!own->known) {
        return weald_fail(error, WEALD_ERROR_INPUT,
                          "it does not say where it lies, so it cannot be joined to other tiles; "
                          "put a world file beside it, or list the tiles in a VRT");
    }
    if (!weald_georeference_is_upright(own)) {
        return weald_fail(error, WEALD_ERROR_INPUT,
                          "its cells are rotated or mirrored; join the tiles with gdalwarp");
    }
    if (mosaic->tiles.count == 0) {
        mosaic->georeference = *own;
        own->system = NULL;
    } else if (!weald_is_same_system(own->system, mosaic->georeference.system)) {
        return weald_fail(error, WEALD_ERROR_INPUT,
                          "its reference system is not that of %s; join them with gdalwarp",
                          mosaic->tiles.items[0].path);
    }
    const double *transform = own->transform;
    finest[1] = fmin(finest[1], transform[1]);
    finest[5] = fmax(finest[5], transform[5]);
    weald_rectangle place = {transform[0], -transform[3], grid->columns * transform[1],
                             grid->rows * -transform[5]};
    return weald_mosaic_add(mosaic, tile->path, (weald_mosaic_tile){.to = place, .no_data = NAN},
                            error);
}

static bool locate_tile(const weald_loaded_raster *reading, const char *path, weald_mosaic *mosaic,
                        weald_error *error) {
    const weald_context quiet = {.threads = 1, .code_page = reading->context->code_page};
    weald_terrain_options options = *reading->options;
    options.crop = (weald_region){0};
    options.resample = 0;
    weald_loaded_raster tile = {.path = path,
                                .options = &options,
                                .context = &quiet,
                                .needs_only_place = true,
                                .terrain = weald_allocate(1, sizeof(weald_terrain), error)};
    bool added = tile.terrain && weald_read_tile(&tile, error) && add_tile(mosaic, &tile, error);
    if (!added) {
        weald_name_file(path, error);
    }
    weald_terrain_free(tile.terrain);
    return added;
}

/* The mosaic has the finest of the tiles' cells, and just holds them all. */
static bool lay_grid(weald_mosaic *mosaic, weald_error *error) {
    double *transform = mosaic->georeference.transform;
    weald_mosaic_tile *tiles = mosaic->tiles.items;
    for (size_t i = 0; i < mosaic->tiles.count; i++) {
        transform[0] = fmin(transform[0], tiles[i].to.column);
        transform[3] = fmax(transform[3], -tiles[i].to.row);
    }
    double columns = 0, rows = 0;
    for (size_t i = 0; i < mosaic->tiles.count; i++) {
        weald_rectangle *to = &tiles[i].to;
        *to = (weald_rectangle){(to->column - transform[0]) / transform[1],
                                (to->row + transform[3]) / -transform[5],
                                to->columns / transform[1], to->rows / -transform[5]};
        columns = fmax(columns, ceil(to->column + to->columns - 0.5));
        rows = fmax(rows, ceil(to->row + to->rows - 0.5));
    }
    if (!(columns <= INT32_MAX && rows <= INT32_MAX)) {
        return weald_fail(error, WEALD_ERROR_LIMIT,
                          "the tiles lie too far apart for one terrain; give neighbours");
    }
    mosaic->columns = (int)columns;
    mosaic->rows = (int)rows;
    return true;
}

static void note_gaps(const weald_loaded_raster *reading, const weald_mosaic *mosaic) {
    double covered = 0;
    for (size_t i = 0; i < mosaic->tiles.count; i++) {
        covered += mosaic->tiles.items[i].to.columns * mosaic->tiles.items[i].to.rows;
    }
    if (covered + 0.5 < (double)mosaic->columns * mosaic->rows * (1 - ROUNDING)) {
        weald_note(reading->context,
                   "%s: it and the other tiles leave gaps in their rectangle, which are missing",
                   reading->path);
    }
}

bool weald_read_tiles(weald_loaded_raster *reading, const char *const *paths, int count,
                      weald_error *error) {
    weald_mosaic mosaic = {0};
    bool going = weald_gis_is_built() || weald_needs_gdal(error);
    for (int i = 0; going && i < count; i++) {
        going = locate_tile(reading, paths[i], &mosaic, error) &&
                weald_progress(reading->context, "placing tiles", (i + 1.0) / count, error);
    }
    going = going && lay_grid(&mosaic, error) && weald_read_mosaic(reading, &mosaic, error);
    if (going) {
        note_gaps(reading, &mosaic);
    }
    weald_mosaic_free(&mosaic);
    return going;
}
