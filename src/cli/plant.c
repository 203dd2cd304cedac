/* weald plant: the trees as a file, and how many there are of each species. */
#include "cli/woods.h"

#include "cli/export_flags.h"
#include "cli/inputs.h"
#include "scatter/stream.h"

#include <string.h>

static bool count_plants(void *user, const weald_plant *plants, size_t count, weald_error *error) {
    (void)error;
    size_t *counts = user;
    for (size_t i = 0; i < count; i++) {
        counts[plants[i].species]++;
    }
    return true;
}

static bool plant_into(const cli_woods *woods, const char *path,
                       const weald_export_options *options, invocation *call) {
    return path ? weald_export_forest(woods->forest, woods->region, path, options, &call->context,
                                      &call->error)
                : weald_forest_plant(woods->forest, woods->region, count_plants, options->counts,
                                     &call->context, &call->error);
}

static void explain_absences(const cli_woods *woods, const size_t *counts, invocation *call) {
    weald_census census = {0};
    memcpy(census.counts, counts, sizeof census.counts);
    weald_census_explain(&census, &woods->land.scene, woods->forest, woods->region);
    woods_note_absences(woods, &census, &call->context);
}

static bool print_counts(const weald_table *table, const size_t *counts, invocation *call) {
    size_t total = 0;
    for (int i = 0; i < table->count; i++) {
        total += counts[i];
    }
    if (call->json) {
        cJSON *result = cJSON_CreateObject();
        cJSON_AddNumberToObject(result, "trees", (double)total);
        cJSON *species = cJSON_AddObjectToObject(result, "species");
        for (int i = 0; i < table->count; i++) {
            cJSON_AddNumberToObject(species, table->species[i].name, (double)counts[i]);
        }
        return print_json(result, &call->error);
    }
    for (int i = 0; i < table->count; i++) {
        printf("%12zu  %s\n", counts[i], table->species[i].name);
    }
    printf("%12zu  in all\n", total);
    return true;
}

typedef struct {
    int number, count; /* The number is from 1. */
} shard;

static const char *read_shard(const char *text, void *target) {
    double parts[2];
    if (read_numbers(text, '/', parts, 2) != 2 || parts[0] != floor(parts[0]) ||
        parts[1] != floor(parts[1]) || parts[0] < 1 || parts[0] > parts[1] || parts[1] > 1e6) {
        return "K/N in whole numbers, with K from 1 to N and N a million at most";
    }
    *(shard *)target = (shard){(int)parts[0], (int)parts[1]};
    return NULL;
}

static exit_status run(invocation *call) {
    cli_woods woods;
    const char *output = NULL;
    shard part = {1, 1};
    weald_export_options options;
    woods_add_flags(&woods, &call->flags);
    flags_add(&call->flags, "-o", "FILE", read_text, &output,
              "points (.csv, .gpkg, .geojson), meshes (.glb, .usda, .obj) or disks (.png)");
    export_add_forest_flags(&options, &call->flags);
    flags_add(&call->flags, "--shard", "K/N", read_shard, &part,
              "plant only the K-th of N parts, which together are the whole");
    call_parse(call);
    if (output && weald_format_of(output) == WEALD_FORMAT_UNKNOWN) {
        return call_wrong(call, "-o: '%s' names no format; end it in " WEALD_FOREST_EXTENSIONS,
                          output);
    }
    if (export_check_flags(&options, output, call) != STATUS_DONE) {
        return STATUS_WRONG_CALL;
    }
    size_t counts[WEALD_SPECIES_LIMIT] = {0};
    options.counts = counts;
    bool done = (!output || weald_export_check(output, &call->error)) && woods_load(&woods, call) &&
                (!output || inputs_of_woods_are_spared(&woods, output, &call->error));
    if (done && part.count > 1) {
        woods.region = weald_forest_shard(woods.forest, woods.region, part.number - 1, part.count);
    }
    done = done && plant_into(&woods, output, &options, call);
    if (done) {
        if (part.count == 1) { /* A species may well be absent from one part. */
            explain_absences(&woods, counts, call);
        }
        done = print_counts(woods.table, counts, call);
    }
    woods_free(&woods);
    return status_of(done);
}

const cli_command plant_command = {"plant", "Plant a forest, and write its trees or count them.",
                                   "weald plant --region 0,0,800,800 -o trees.csv", run};
