/* weald explain: why each species does or does not grow at one place. */
#include "cli/woods.h"

#include "core/text.h"
#include "project/probe.h"

static const char *read_place(const char *text, void *target) {
    return read_numbers(text, ',', target, 2) == 2 ? NULL : "X,Y in metres";
}

/* The decimal that a float stands for: 0.9, and not 0.899999976. */
static double shortened(float value) {
    double decimal;
    return weald_parse_number(weald_path_format("%.7g", value).text, &decimal) ? decimal : value;
}

static bool print_as_json(const weald_table *table, const weald_probe *probe, weald_error *error) {
    cJSON *result = cJSON_CreateObject();
    cJSON *maps = cJSON_AddObjectToObject(result, "maps");
    for (int i = 0; i < WEALD_READING_COUNT; i++) {
        const weald_reading *reading = &probe->readings[i];
        cJSON_AddNumberToObject(maps, reading->name,
                                reading->lack ? NAN : shortened(reading->value));
    }
    cJSON *list = cJSON_AddArrayToObject(result, "species");
    for (int i = 0; i < table->count && list; i++) {
        weald_explanation verdict = probe->verdicts[i];
        cJSON *entry = cJSON_CreateObject();
        cJSON_AddItemToArray(list, entry);
        cJSON_AddStringToObject(entry, "name", table->species[i].name);
        cJSON_AddNumberToObject(entry, "survival", shortened(verdict.survival));
        if (verdict.limited_by) {
            cJSON_AddStringToObject(entry, "limited_by", verdict.limited_by);
        } else {
            cJSON_AddNullToObject(entry, "limited_by");
        }
    }
    return print_json(result, error);
}

static void print_verdict(const char *name, weald_explanation verdict) {
    printf("%8.3f  %s%s%s\n", verdict.survival, name, verdict.limited_by ? ": limited by " : "",
           weald_verdict_limit(verdict).text);
}

static bool print_as_text(const weald_table *table, const weald_probe *probe) {
    const int digits = 6;
    for (int i = 0; i < WEALD_READING_COUNT; i++) {
        const weald_reading *reading = &probe->readings[i];
        printf("%-14s %s\n", reading->name, weald_reading_text(reading, digits).text);
    }
    puts("\nsurvival  species");
    for (int i = 0; i < table->count; i++) {
        print_verdict(table->species[i].name, probe->verdicts[i]);
    }
    return true;
}

static bool check_place(const cli_woods *woods, const double place[2], weald_error *error) {
    weald_region whole = weald_grid_region(weald_terrain_heights(woods->land.terrain));
    return (place[0] >= 0 && place[0] <= whole.x1 && place[1] >= 0 && place[1] <= whole.y1) ||
           weald_fail(error, WEALD_ERROR_INPUT,
                      "--at lies outside the terrain, which ends at %.10g,%.10g; give metres from "
                      "its south-west corner",
                      whole.x1, whole.y1);
}

static exit_status run(invocation *call) {
    cli_woods woods;
    double place[2] = {NAN, NAN};
    woods_add_flags(&woods, &call->flags);
    flags_add(&call->flags, "--at", "X,Y", read_place, place,
              "the place, in metres from the south-west corner");
    call_parse(call);
    if (isnan(place[0])) {
        return call_wrong(call, "missing --at X,Y: the place to explain");
    }
    bool done = land_read_scene(&woods.land, call);
    /* Survival is the same with any sampler, and this one throws nothing until it is asked. */
    woods.land.scene.sampler = WEALD_SAMPLER_EXACT;
    weald_probe probe;
    done =
        done && woods_plant(&woods, call) && check_place(&woods, place, &call->error) &&
        weald_probe_at(&probe, &woods.land.scene, woods.forest, place[0], place[1], &call->error);
    if (done) {
        done = call->json ? print_as_json(woods.table, &probe, &call->error)
                          : print_as_text(woods.table, &probe);
    }
    woods_free(&woods);
    return status_of(done);
}

const cli_command explain_command = {"explain",
                                     "Say why each species does or does not grow at a place.",
                                     "weald explain --at 420,310", run};
