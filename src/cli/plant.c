/* weald plant: the trees as a file, and how many there are of each species. */
#include "cli/woods.h"

#include "export/disk_picture.h"
#include "export/trees_csv.h"
#include "scatter/absence.h"
#include "scatter/stream.h"

typedef bool plant_writer(const weald_forest *forest, weald_region region, const char *path,
                          size_t *counts, const weald_context *context, weald_error *error);

static bool count_plants(void *user, const weald_plant *plants, size_t count, weald_error *error) {
    (void)error;
    size_t *counts = user;
    for (size_t i = 0; i < count; i++) {
        counts[plants[i].species]++;
    }
    return true;
}

static bool count_only(const weald_forest *forest, weald_region region, const char *path,
                       size_t *counts, const weald_context *context, weald_error *error) {
    (void)path;
    return weald_forest_plant(forest, region, count_plants, counts, context, error);
}

static plant_writer *writer_for(const char *path) {
    if (!path) {
        return count_only;
    }
    if (weald_has_extension(path, ".png")) {
        return weald_disk_picture_write;
    }
    return weald_has_extension(path, ".csv") ? weald_trees_csv_write : NULL;
}

static void explain_absences(const cli_woods *woods, const size_t *counts, invocation *call) {
    for (int i = 0; i < woods->table->count; i++) {
        const weald_species *species = &woods->table->species[i];
        if (counts[i] == 0) {
            weald_note(&call->context, "%s (row %d) has no trees: %s", species->name, species->line,
                       weald_why_absent(woods->forest, i, woods->region).text);
        }
    }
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
    woods_add_flags(&woods, &call->flags);
    flags_add(&call->flags, "-o", "FILE", read_text, &output,
              "the trees as .csv, or their disks as .png (default: counts only)");
    flags_add(&call->flags, "--shard", "K/N", read_shard, &part,
              "plant only the K-th of N parts, which together are the whole");
    call_parse(call);
    plant_writer *write = writer_for(output);
    if (!write) {
        return call_wrong(call, "-o: '%s' names no format; end it in .csv or .png", output);
    }
    size_t counts[WEALD_SPECIES_LIMIT] = {0};
    bool done = woods_load(&woods, call);
    if (done && part.count > 1) {
        woods.region = weald_forest_shard(woods.forest, woods.region, part.number - 1, part.count);
    }
    done = done && write(woods.forest, woods.region, output, counts, &call->context, &call->error);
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
                                   "weald plant hills.tif --region 0,0,2000,2000 -o trees.csv",
                                   run};
