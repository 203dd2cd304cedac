/* The flags that choose a forest, and loading it. */
#include "cli/args/forest_args.h"

#include "forest/forest.h"
#include "project/scene_notes.h"
#include "terrain/terrain.h"

static const weald_region EVERYWHERE = {-INFINITY, -INFINITY, INFINITY, INFINITY};

static const char *read_region(const char *text, void *target) {
    double corners[4];
    if (read_numbers(text, ',', corners, 4) != 4 || corners[0] >= corners[2] ||
        corners[1] >= corners[3]) {
        return "X0,Y0,X1,Y1 in metres, with X0 below X1 and Y0 below Y1";
    }
    *(weald_region *)target = (weald_region){corners[0], corners[1], corners[2], corners[3]};
    return NULL;
}

void forest_args_add_flags(forest_args *forest, flag_set *flags) {
    *forest = (forest_args){.region = EVERYWHERE};
    terrain_args *terrain = &forest->terrain;
    terrain_args_add_flags(terrain, flags);
    terrain_args_add_setting(
        terrain, flags, "--species", "FILE",
        "a species table, or a shipped one: temperate (default), alpine, riparian, report");
    terrain_args_add_setting(terrain, flags, "--seed", "N",
                             "another number gives another forest (default: 1)");
    terrain_args_add_setting(terrain, flags, "--sampler", "naive|cell|exact",
                             "how disks are thrown (default: exact)");
    terrain_args_add_setting(terrain, flags, "--year", "N",
                             "the forest N years from today, 0 to 500 (default: 0)");
    terrain_args_add_setting(terrain, flags, "--stand-age", "N",
                             "all the land was bare N years before year 0 (default: a mosaic)");
    flags_add(flags, "--dead", NULL, read_switch, &terrain->scene.with_dead,
              "lists and exports include snags, logs and stumps");
    flags_add(flags, "--region", "X0,Y0,X1,Y1", read_region, &forest->region,
              "keep only these trees; metres from the south-west corner");
}

bool forest_args_check_region(weald_region asked, const weald_terrain *terrain,
                              weald_error *error) {
    weald_region whole = weald_grid_region(weald_terrain_heights(terrain));
    return (asked.x0 < whole.x1 && asked.y0 < whole.y1 && asked.x1 > 0 && asked.y1 > 0) ||
           weald_fail(error, WEALD_ERROR_INPUT,
                      "--region lies outside the terrain, which is 0,0,%.10g,%.10g; give metres "
                      "from its south-west corner",
                      whole.x1, whole.y1);
}

bool forest_args_plant(forest_args *forest, invocation *call) {
    terrain_args *terrain = &forest->terrain;
    weald_path table;
    if (!weald_scene_find_table(&terrain->scene, &table, &call->error)) {
        return false;
    }
    forest->table = weald_table_load(table.text, &call->context, &call->error);
    if (!forest->table || !terrain_args_load(terrain, call) ||
        !forest_args_check_region(forest->region, terrain->terrain, &call->error)) {
        return false;
    }
    weald_scene_note_species(&terrain->scene, forest->table, &call->context);
    forest->forest = weald_scene_forest(&terrain->scene, NULL, terrain->maps, forest->table,
                                        &call->context, &call->error);
    if (forest->forest) {
        forest->options = weald_forest_settings(forest->forest);
    }
    return forest->forest != NULL;
}

bool forest_args_load(forest_args *forest, invocation *call) {
    return terrain_args_read_scene(&forest->terrain, call) && forest_args_plant(forest, call);
}

void forest_args_free(forest_args *forest) {
    weald_forest_free(forest->forest);
    weald_table_free(forest->table);
    terrain_args_free(&forest->terrain);
}
