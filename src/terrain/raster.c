#include "terrain/raster.h"

#include "core/memory.h"
#include "terrain/formats/readers.h"

#include <string.h>

/* An image's decoder has already multiplied by its alpha. */
static bool read_decoded(void *source, weald_run run, float *values, float *opacities,
                         weald_error *error) {
    (void)error;
    memcpy(values, weald_grid_at(source, run.column, run.row), run.count * sizeof(float));
    weald_grid_fill(&(weald_grid){run.count, 1, 1, 1, opacities}, 1);
    return true;
}

static bool visit_decoded(const weald_loaded_raster *reading, weald_error *error) {
    weald_grid *grid = &reading->terrain->heights;
    const weald_raster raster = {.columns = grid->columns,
                                 .rows = grid->rows,
                                 .block_columns = grid->columns,
                                 .block_rows = 1,
                                 .georeference = reading->terrain->georeference,
                                 .white = reading->white_level,
                                 .source = grid,
                                 .read = read_decoded};
    return reading->visitor->visit(reading->visitor->user, &raster, error);
}

bool weald_raster_visit(const char *path, const weald_raster_visitor *visitor,
                        const weald_context *context, weald_error *error) {
    const weald_terrain_options options = {
        .cell_size = 1, .black = 0, .white = 1, .encoding = WEALD_ENCODING_GREY};
    /* The readers' notes are about heights. */
    const weald_context quiet = {.threads = context->threads, .code_page = context->code_page};
    weald_loaded_raster reading = {.path = path,
                                   .options = &options,
                                   .context = &quiet,
                                   .is_mask = true,
                                   .visitor = visitor,
                                   .terrain = weald_allocate(1, sizeof(weald_terrain), error)};
    bool visited = reading.terrain && weald_read_any(&reading, error) &&
                   (!reading.terrain->heights.values || visit_decoded(&reading, error));
    if (!visited) {
        weald_name_file(path, error);
    }
    weald_terrain_free(reading.terrain);
    return visited;
}
