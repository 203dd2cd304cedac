/* The flags that choose a forest, and loading it. */
#include "cli/woods.h"

#include "project/scene_notes.h"
#include "scatter/forest.h"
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

void woods_add_flags(cli_woods *woods, flag_set *flags) {
    *woods = (cli_woods){.region = EVERYWHERE};
    cli_land *land = &woods->land;
    land_add_flags(land, flags);
    land_add_setting(
        land, flags, "--species", "FILE",
        "a species table, or a shipped one: temperate (default), alpine, riparian, report");
    land_add_setting(land, flags, "--seed", "N",
                     "another number gives another forest (default: 1)");
    land_add_setting(land, flags, "--sampler", "naive|cell|exact",
                     "how disks are thrown (default: exact)");
    flags_add(flags, "--region", "X0,Y0,X1,Y1", read_region, &woods->region,
              "keep only these trees; metres from the south-west corner");
}

bool woods_check_region(weald_region asked, const weald_terrain *terrain, weald_error *error) {
    weald_region whole = weald_grid_region(weald_terrain_heights(terrain));
    return (asked.x0 < whole.x1 && asked.y0 < whole.y1 && asked.x1 > 0 && asked.y1 > 0) ||
           weald_fail(error, WEALD_ERROR_INPUT,
                      "--region lies outside the terrain, which is 0,0,%.10g,%.10g; give metres "
                      "from its south-west corner",
                      whole.x1, whole.y1);
}

/* What to add to "no trees", lest it seem true of the whole terrain. */
static const char *scope_of(const cli_woods *woods) {
    weald_region part = weald_forest_clip(woods->forest, woods->region);
    weald_region whole = weald_forest_clip(woods->forest, EVERYWHERE);
    bool is_whole =
        part.x0 <= whole.x0 && part.y0 <= whole.y0 && part.x1 >= whole.x1 && part.y1 >= whole.y1;
    return is_whole ? "" : " in the region";
}

void woods_note_absences(const cli_woods *woods, const weald_census *census,
                         const weald_context *context) {
    bool is_any_local = false;
    for (int i = 0; i < woods->table->count; i++) {
        const weald_species *species = &woods->table->species[i];
        /* A hidden species was noted as the scene was loaded. */
        if (census->counts[i] == 0 && !weald_scene_hides(&woods->land.scene, species->name)) {
            weald_note(context, "%s (row %d) has %s trees%s: %s", species->name, species->line,
                       census->is_estimate ? "few or no" : "no", scope_of(woods),
                       census->absences[i].text);
            is_any_local |= census->absences[i].is_local;
        }
    }
    if (is_any_local) {
        weald_note(context, "there is suitable ground outside the region; widen or move --region");
    }
}

bool woods_plant(cli_woods *woods, invocation *call) {
    cli_land *land = &woods->land;
    weald_path table;
    if (!weald_scene_find_table(&land->scene, &table, &call->error)) {
        return false;
    }
    woods->table = weald_table_load(table.text, &call->context, &call->error);
    if (!woods->table || !land_load(land, call) ||
        !woods_check_region(woods->region, land->terrain, &call->error)) {
        return false;
    }
    weald_scene_note_species(&land->scene, woods->table, &call->context);
    woods->forest = weald_scene_forest(&land->scene, NULL, land->maps, woods->table, &call->context,
                                       &call->error);
    if (woods->forest) {
        woods->options = weald_forest_settings(woods->forest);
    }
    return woods->forest != NULL;
}

bool woods_load(cli_woods *woods, invocation *call) {
    return land_read_scene(&woods->land, call) && woods_plant(woods, call);
}

void woods_free(cli_woods *woods) {
    weald_forest_free(woods->forest);
    weald_table_free(woods->table);
    land_free(&woods->land);
}
