/* weald explain: why each species does or does not grow at one place. */
#include "cli/woods.h"

#include "scatter/forest.h"

static const char *read_place(const char *text, void *target) {
    return read_numbers(text, ',', target, 2) == 2 ? NULL : "X,Y in metres";
}

static float map_value(const cli_woods *woods, int map, const double place[2]) {
    return weald_grid_sample(weald_maps_grid(woods->land.maps, map), place[0], place[1]);
}

static weald_verdict verdict_on(const cli_woods *woods, int species, const double place[2]) {
    return weald_explain(weald_forest_habitats(woods->forest), species, place[0], place[1]);
}

/* The decimal that a float stands for: 0.9, and not 0.899999976. */
static double shortened(float value) {
    char digits[32];
    snprintf(digits, sizeof digits, "%.7g", value);
    return strtod(digits, NULL);
}

static bool print_as_json(const cli_woods *woods, const double place[2], weald_error *error) {
    cJSON *result = cJSON_CreateObject();
    cJSON *maps = cJSON_AddObjectToObject(result, "maps");
    for (int map = 0; map < WEALD_MAP_COUNT; map++) {
        cJSON_AddNumberToObject(maps, weald_map_name(map), shortened(map_value(woods, map, place)));
    }
    cJSON *list = cJSON_AddArrayToObject(result, "species");
    for (int i = 0; i < woods->table->count && list; i++) {
        weald_verdict verdict = verdict_on(woods, i, place);
        cJSON *entry = cJSON_CreateObject();
        cJSON_AddItemToArray(list, entry);
        cJSON_AddStringToObject(entry, "name", woods->table->species[i].name);
        cJSON_AddNumberToObject(entry, "survival", shortened(verdict.survival));
        if (verdict.limited_by) {
            cJSON_AddStringToObject(entry, "limited_by", verdict.limited_by);
        } else {
            cJSON_AddNullToObject(entry, "limited_by");
        }
    }
    return print_json(result, error);
}

static void print_verdict(const char *name, weald_verdict verdict) {
    printf("%8.3f  %s", verdict.survival, name);
    if (verdict.limited_by) {
        printf(": limited by %s", verdict.limited_by);
    }
    if (!isnan(verdict.value)) {
        printf(", which is %.5g; it lives in ", verdict.value);
        if (isfinite(verdict.low)) {
            printf("%.5g", verdict.low);
        }
        fputs("..", stdout);
        if (isfinite(verdict.high)) {
            printf("%.5g", verdict.high);
        }
    }
    putchar('\n');
}

static bool print_as_text(const cli_woods *woods, const double place[2]) {
    for (int map = 0; map < WEALD_MAP_COUNT; map++) {
        float value = map_value(woods, map, place);
        if (!isnan(value)) {
            printf("%-14s %.6g %s\n", weald_map_name(map), value, weald_map_unit(map));
        }
    }
    puts("\nsurvival  species");
    for (int i = 0; i < woods->table->count; i++) {
        print_verdict(woods->table->species[i].name, verdict_on(woods, i, place));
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
    woods.options.sampler =
        WEALD_SAMPLER_EXACT; /* Survival is the same, and this throws nothing. */
    bool done =
        woods_load(&woods, call) && check_place(&woods, place, &call->error) &&
        (call->json ? print_as_json(&woods, place, &call->error) : print_as_text(&woods, place));
    woods_free(&woods);
    return status_of(done);
}

const cli_command explain_command = {"explain",
                                     "Say why each species does or does not grow at a place.",
                                     "weald explain hills.tif --at 420,310", run};
