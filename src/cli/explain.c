/* weald explain: why each species does or does not grow at one place. */
#include "cli/args/forest_args.h"

#include "core/text.h"

static const char *read_place(const char *text, void *target) {
    return read_numbers(text, ',', target, 2) == 2 ? NULL : "X,Y in metres";
}

/* The decimal that a float stands for: 0.9, and not 0.899999976. */
static double shortened(float value) {
    double decimal;
    return weald_parse_number(weald_format("%.7g", value).text, &decimal) ? decimal : value;
}

static void add_stand(cJSON *result, const weald_table *table, const weald_stand_report *report) {
    if (!report) {
        cJSON_AddNullToObject(result, "stand");
        return;
    }
    cJSON *stand = cJSON_AddObjectToObject(result, "stand");
    cJSON_AddNumberToObject(stand, "age", shortened(report->stand.age));
    cJSON_AddStringToObject(stand, "origin", report->origin);
    cJSON_AddNumberToObject(stand, "year", report->stand.year);
    if (report->stand.species >= 0) {
        cJSON_AddStringToObject(stand, "species", weald_table_name(table, report->stand.species));
    } else {
        cJSON_AddNullToObject(stand, "species");
    }
}

static bool print_as_json(const weald_table *table, const weald_probe *probe, weald_error *error) {
    cJSON *result = cJSON_CreateObject();
    cJSON *maps = cJSON_AddObjectToObject(result, "maps");
    const weald_map_value *reading;
    for (int i = 0; (reading = weald_probe_value(probe, i)); i++) {
        cJSON_AddNumberToObject(maps, reading->name,
                                reading->lack ? NAN : shortened(reading->value));
    }
    cJSON *list = cJSON_AddArrayToObject(result, "species");
    for (int i = 0; i < weald_table_count(table) && list; i++) {
        const weald_survival *survival = weald_probe_survival(probe, i);
        cJSON *entry = cJSON_CreateObject();
        cJSON_AddItemToArray(list, entry);
        cJSON_AddStringToObject(entry, "name", weald_table_name(table, i));
        cJSON_AddNumberToObject(entry, "survival", shortened(survival->chance));
        if (survival->limited_by) {
            cJSON_AddStringToObject(entry, "limited_by", survival->limited_by);
        } else {
            cJSON_AddNullToObject(entry, "limited_by");
        }
    }
    add_stand(result, table, weald_probe_stand(probe));
    return print_json(result, error);
}

static void print_survival(const char *name, const weald_survival *survival) {
    printf("%8.3f  %s%s%s\n", survival->chance, name, survival->limited_by ? ": limited by " : "",
           survival->reason);
}

static bool print_as_text(const weald_table *table, const weald_probe *probe) {
    const weald_map_value *reading;
    for (int i = 0; (reading = weald_probe_value(probe, i)); i++) {
        printf("%-14s %s\n", reading->name, reading->text);
    }
    if (weald_probe_stand(probe)) {
        printf("\n%-14s %s\n", "stand", weald_probe_stand(probe)->text);
    }
    puts("\nsurvival  species");
    for (int i = 0; i < weald_table_count(table); i++) {
        print_survival(weald_table_name(table, i), weald_probe_survival(probe, i));
    }
    return true;
}

static bool check_place(const forest_args *forest, const double place[2], weald_error *error) {
    weald_region whole = weald_terrain_summarize(forest->terrain.terrain).extent;
    return (place[0] >= 0 && place[0] <= whole.x1 && place[1] >= 0 && place[1] <= whole.y1) ||
           weald_fail(error, WEALD_ERROR_INPUT,
                      "--at lies outside the terrain, which ends at %.10g,%.10g; give metres from "
                      "its south-west corner",
                      whole.x1, whole.y1);
}

/* Survival is the same with any sampler, and the exact one throws nothing until it is asked. Stands
 * differ, so a growing forest needs the sampler that was asked for. */
static bool plant_lazily(forest_args *forest, invocation *call) {
    weald_scene *scene = &forest->terrain.scene;
    weald_sampler asked = scene->sampler;
    scene->sampler = WEALD_SAMPLER_EXACT;
    if (!forest_args_plant(forest, call)) {
        return false;
    }
    if (asked == WEALD_SAMPLER_EXACT || !weald_table_grows(forest->table)) {
        return true;
    }
    const weald_context quiet = {.threads = call->context.threads}; /* The notes are given. */
    weald_forest *lazy = forest->forest;
    scene->sampler = asked;
    forest->forest =
        weald_scene_forest(scene, lazy, forest->terrain.maps, forest->table, &quiet, &call->error);
    weald_forest_free(lazy);
    return forest->forest != NULL;
}

static exit_status run(invocation *call) {
    forest_args forest;
    double place[2] = {NAN, NAN};
    forest_args_add_flags(&forest, &call->flags);
    flags_add(&call->flags, "--at", "X,Y", read_place, place,
              "the place, in metres from the south-west corner");
    call_parse(call);
    if (isnan(place[0])) {
        return call_wrong(call, "missing --at X,Y: the place to explain");
    }
    bool done = terrain_args_read_scene(&forest.terrain, call);
    done = done && plant_lazily(&forest, call) && check_place(&forest, place, &call->error);
    weald_probe *probe =
        done ? weald_explain(forest.forest, &forest.terrain.scene, place[0], place[1], &call->error)
             : NULL;
    done = probe && (call->json ? print_as_json(forest.table, probe, &call->error)
                                : print_as_text(forest.table, probe));
    weald_probe_free(probe);
    forest_args_free(&forest);
    return status_of(done);
}

const cli_command explain_command = {"explain",
                                     "Say why each species does or does not grow at a place.",
                                     "weald explain --at 420,310", run};
