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
    /* Survival is the same with any sampler, and this one throws nothing until it is asked. */
    forest.terrain.scene.sampler = WEALD_SAMPLER_EXACT;
    done = done && forest_args_plant(&forest, call) && check_place(&forest, place, &call->error);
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
