/* weald info: how a terrain was read. */
#include "cli/args/terrain_args.h"

#include <math.h>

static bool print_as_json(const weald_terrain *terrain, weald_error *error) {
    const weald_grid *heights = weald_terrain_heights(terrain);
    weald_terrain_summary summary = weald_terrain_summarize(terrain);
    cJSON *result = cJSON_CreateObject();
    cJSON_AddNumberToObject(result, "columns", heights->columns);
    cJSON_AddNumberToObject(result, "rows", heights->rows);
    cJSON_AddItemToObject(result, "cell_size",
                          cJSON_CreateDoubleArray((double[]){heights->dx, heights->dy}, 2));
    cJSON_AddNumberToObject(result, "min_height", summary.min_height);
    cJSON_AddNumberToObject(result, "max_height", summary.max_height);
    cJSON_AddNumberToObject(result, "missing_cells", (double)summary.missing_cells);
    cJSON_AddNumberToObject(result, "true_north", weald_terrain_north(terrain));
    if (weald_terrain_system(terrain)) {
        cJSON_AddStringToObject(result, "reference_system", summary.system_name);
    }
    return print_json(result, error);
}

static void print_as_text(const weald_terrain *terrain) {
    const weald_grid *heights = weald_terrain_heights(terrain);
    weald_terrain_summary summary = weald_terrain_summarize(terrain);
    double north = weald_terrain_north(terrain);
    printf("cells       %d × %d\n", heights->columns, heights->rows);
    printf("cell size   %.6g × %.6g m\n", heights->dx, heights->dy);
    printf("extent      %.7g × %.7g m\n", summary.extent.x1, summary.extent.y1);
    printf("heights     %.2f to %.2f m\n", summary.min_height, summary.max_height);
    printf("missing     %zu cells (%.1f%%)\n", summary.missing_cells,
           100.0 * (double)summary.missing_cells / ((double)heights->columns * heights->rows));
    if (summary.is_georeferenced) {
        double x;
        double y;
        weald_terrain_to_map(terrain, 0, 0, &x, &y);
        printf("south-west  %.10g, %.10g\n", x, y);
    }
    if (north != 0) {
        printf("true north  %.1f° %s from the y axis\n", fabs(north),
               north > 0 ? "clockwise" : "anticlockwise");
    }
    if (weald_terrain_system(terrain)) {
        printf("system      %s\n", summary.system_name);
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
