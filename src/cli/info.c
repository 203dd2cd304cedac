/* weald info: how a terrain was read. */
#include "cli/args/terrain_args.h"
#include "core/file.h"
#include "terrain/terrain.h"

#include <string.h>

/* A reference system's name is the first quoted text of its WKT. Empty if there is none. */
static weald_string system_name(const weald_georeference *place) {
    const char *quote = place->system ? strchr(place->system, '"') : NULL;
    const char *name = quote ? quote + 1 : "";
    return weald_format("%.*s", (int)strcspn(name, "\""), name);
}

static bool print_as_json(const weald_terrain *terrain, weald_error *error) {
    const weald_grid *heights = &terrain->heights;
    weald_grid_range range = weald_grid_measure(heights);
    cJSON *result = cJSON_CreateObject();
    cJSON_AddNumberToObject(result, "columns", heights->columns);
    cJSON_AddNumberToObject(result, "rows", heights->rows);
    cJSON_AddItemToObject(result, "cell_size",
                          cJSON_CreateDoubleArray((double[]){heights->dx, heights->dy}, 2));
    cJSON_AddNumberToObject(result, "min_height", range.least);
    cJSON_AddNumberToObject(result, "max_height", range.greatest);
    cJSON_AddNumberToObject(result, "missing_cells", (double)range.missing);
    cJSON_AddNumberToObject(result, "true_north", terrain->north);
    if (terrain->georeference.system) {
        cJSON_AddStringToObject(result, "reference_system",
                                system_name(&terrain->georeference).text);
    }
    return print_json(result, error);
}

static void print_as_text(const weald_terrain *terrain) {
    const weald_grid *heights = &terrain->heights;
    weald_grid_range range = weald_grid_measure(heights);
    weald_region extent = weald_grid_region(heights);
    printf("cells       %d × %d\n", heights->columns, heights->rows);
    printf("cell size   %.6g × %.6g m\n", heights->dx, heights->dy);
    printf("extent      %.7g × %.7g m\n", extent.x1, extent.y1);
    printf("heights     %.2f to %.2f m\n", range.least, range.greatest);
    printf("missing     %zu cells (%.1f%%)\n", range.missing,
           100.0 * (double)range.missing / (double)weald_grid_cells(heights));
    if (terrain->georeference.known) {
        double x;
        double y;
        weald_terrain_to_map(terrain, 0, 0, &x, &y);
        printf("south-west  %.10g, %.10g\n", x, y);
    }
    if (terrain->north != 0) {
        printf("true north  %.1f° %s from the y axis\n", fabs(terrain->north),
               terrain->north > 0 ? "clockwise" : "anticlockwise");
    }
    if (terrain->georeference.system) {
        printf("system      %s\n", system_name(&terrain->georeference).text);
    }
}

static exit_status run(invocation *call) {
    terrain_args terrain;
    terrain_args_add_terrain_flags(&terrain, &call->flags);
    call_parse(call);
    bool done =
        terrain_args_read_scene(&terrain, call) && terrain_args_load_terrain(&terrain, call);
    if (done && call->json) {
        done = print_as_json(terrain.terrain, &call->error);
    } else if (done) {
        print_as_text(terrain.terrain);
    }
    terrain_args_free(&terrain);
    return status_of(done);
}

const cli_command info_command = {"info",
                                  "Show a terrain's size, cells and heights, as Weald reads them.",
                                  "weald info heights.png --cell-size 2 --height-range 0,300", run};
