/* The flags that choose a forest, and loading it. */
#include "cli/woods.h"

#include "scatter/samplers.h"
#include "terrain/terrain.h"

static const char *read_sampler(const char *text, void *target) {
    int index = read_word(text, WEALD_SAMPLER_NAMES, WEALD_SAMPLER_COUNT);
    if (index < 0) {
        return "naive, cell or exact";
    }
    *(weald_sampler *)target = (weald_sampler)index;
    return NULL;
}

static const char *read_region(const char *text, void *target) {
    double corners[4];
    if (read_numbers(text, ',', corners, 4) != 4 || corners[0] >= corners[2] ||
        corners[1] >= corners[3]) {
        return "X0,Y0,X1,Y1 in metres, with X0 below X1 and Y0 below Y1";
    }
    *(weald_region *)target = (weald_region){corners[0], corners[1], corners[2], corners[3]};
    return NULL;
}

void woods_add_flags(cli_woods *woods, flag_set *flags) {
    *woods = (cli_woods){.table_path = "temperate",
                         .options = weald_forest_defaults(),
                         .region = {-INFINITY, -INFINITY, INFINITY, INFINITY}};
    land_add_flags(&woods->land, flags);
    flags_add(flags, "--species", "FILE", read_text, &woods->table_path,
              "a species table, or a shipped one: temperate (default), alpine, riparian, report");
    flags_add(flags, "--seed", "N", read_seed, &woods->options.seed,
              "another number gives another forest (default 1)");
    flags_add(flags, "--sampler", "naive|cell|exact", read_sampler, &woods->options.sampler,
              "how disks are thrown (default exact)");
    flags_add(flags, "--region", "X0,Y0,X1,Y1", read_region, &woods->region,
              "keep only these trees; metres from the south-west corner");
}

static bool check_region(const cli_woods *woods, weald_error *error) {
    weald_region whole = weald_grid_region(weald_terrain_heights(woods->land.terrain));
    weald_region asked = woods->region;
    return (asked.x0 < whole.x1 && asked.y0 < whole.y1 && asked.x1 > 0 && asked.y1 > 0) ||
           weald_fail(error, WEALD_ERROR_INPUT,
                      "--region lies outside the terrain, which is 0,0,%.10g,%.10g; give metres "
                      "from its south-west corner",
                      whole.x1, whole.y1);
}

bool woods_load(cli_woods *woods, invocation *call) {
    woods->table = weald_table_load(woods->table_path, &call->context, &call->error);
    if (!woods->table || !land_load(&woods->land, call) || !check_region(woods, &call->error)) {
        return false;
    }
    woods->forest = weald_forest_create(woods->land.maps, woods->table, &woods->options,
                                        &call->context, &call->error);
    return woods->forest != NULL;
}

void woods_free(cli_woods *woods) {
    weald_forest_free(woods->forest);
    weald_table_free(woods->table);
    land_free(&woods->land);
}
