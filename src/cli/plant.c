/* weald plant: the trees as a file, and how many there are of each species. */
#include "cli/args/forest_args.h"

#include "cli/args/export_args.h"
#include "cli/inputs.h"

static bool plant_into(const forest_args *forest, const char *path,
                       const weald_export_options *options, invocation *call) {
    return path ? weald_export_forest(forest->forest, forest->region, path, options, &call->context,
                                      &call->error)
                : weald_forest_count(forest->forest, forest->region, options->counts,
                                     options->dead_wood, &call->context, &call->error);
}

static void add_dead_wood(cJSON *result, const weald_dead_wood *dead) {
    cJSON *kinds = cJSON_AddObjectToObject(result, "dead");
    cJSON_AddNumberToObject(kinds, "snags", (double)dead->snags);
    cJSON_AddNumberToObject(kinds, "logs", (double)dead->logs);
    cJSON_AddNumberToObject(kinds, "stumps", (double)dead->stumps);
}

/* `dead` is NULL if dead wood was not asked for. */
static bool print_counts(const weald_table *table, const size_t *counts,
                         const weald_dead_wood *dead, invocation *call) {
    size_t total = 0;
    for (int i = 0; i < weald_table_count(table); i++) {
        total += counts[i];
    }
    if (call->json) {
        cJSON *result = cJSON_CreateObject();
        cJSON_AddNumberToObject(result, "trees", (double)total);
        cJSON *species = cJSON_AddObjectToObject(result, "species");
        for (int i = 0; i < weald_table_count(table); i++) {
            cJSON_AddNumberToObject(species, weald_table_name(table, i), (double)counts[i]);
        }
        if (dead) {
            add_dead_wood(result, dead);
        }
        return print_json(result, &call->error);
    }
    for (int i = 0; i < weald_table_count(table); i++) {
        printf("%12zu  %s\n", counts[i], weald_table_name(table, i));
    }
    printf("%12zu  in all\n", total);
    if (dead) {
        printf("\nand dead:\n%12zu  snags\n%12zu  logs\n%12zu  stumps\n", dead->snags, dead->logs,
               dead->stumps);
    }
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
    forest_args forest;
    const char *output = NULL;
    shard part = {1, 1};
    weald_export_options options;
    forest_args_add_flags(&forest, &call->flags);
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
    weald_dead_wood dead = {0};
    options.counts = counts;
    options.dead_wood = &dead;
    bool done = (!output || weald_export_check(output, &call->error)) &&
                forest_args_load(&forest, call) &&
                (!output || inputs_of_forest_args_are_spared(&forest, output, &call->error));
    if (done && part.count > 1) {
        forest.region =
            weald_forest_shard(forest.forest, forest.region, part.number - 1, part.count);
    }
    done = done && plant_into(&forest, output, &options, call);
    if (done) {
        if (part.count == 1) { /* A species may well be absent from one part. */
            weald_forest_note_absences(forest.forest, &forest.terrain.scene, forest.region, counts,
                                       &call->context);
        }
        done =
            print_counts(forest.table, counts, forest.terrain.scene.with_dead ? &dead : NULL, call);
    }
    forest_args_free(&forest);
    return status_of(done);
}

const cli_command plant_command = {"plant", "Plant a forest, and write its trees or count them.",
                                   "weald plant --region 0,0,800,800 -o trees.csv", run};
