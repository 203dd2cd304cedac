/* weald bench trees: the time from a seed to a mesh, for each model and level of detail, and the
 * time that the wind takes. */
#include "bench/trees.h"
#include "cli/command.h"
#include "core/shipped.h"
#include "platform/folders.h"

#include <string.h>

static cJSON *cost_as_json(const model_cost *cost) {
    cJSON *entry = cJSON_CreateObject();
    cJSON_AddStringToObject(entry, "model", cost->model);
    cJSON_AddNumberToObject(entry, "triangles", round(cost->triangles[0]));
    cJSON_AddNumberToObject(entry, "ms", cost->grow_ms + cost->mesh_ms[0]);
    cJSON_AddNumberToObject(entry, "segments", round(cost->segments));
    cJSON_AddNumberToObject(entry, "leaves", round(cost->leaves));
    cJSON_AddNumberToObject(entry, "grow_ms", cost->grow_ms);
    cJSON_AddNumberToObject(entry, "all_threads_ms", cost->all_threads_ms);
    cJSON *step = cJSON_AddObjectToObject(entry, "step_ns");
    cJSON_AddNumberToObject(step, "plain", cost->motion.plain);
    cJSON_AddNumberToObject(step, "one_thread", cost->motion.one_thread);
    cJSON_AddNumberToObject(step, "all_threads", cost->motion.all_threads);
    cJSON_AddNumberToObject(step, "posed", cost->motion.posed);
    cJSON *levels = cJSON_AddArrayToObject(entry, "levels");
    for (int i = 0; levels && i < WEALD_DETAIL_COUNT; i++) {
        cJSON *level = cJSON_CreateObject();
        cJSON_AddNumberToObject(level, "tolerance",
                                round(weald_mesh_detail(i).tolerance * 1e6) / 1e6);
        cJSON_AddNumberToObject(level, "triangles", round(cost->triangles[i]));
        cJSON_AddNumberToObject(level, "ms", cost->mesh_ms[i]);
        cJSON_AddItemToArray(levels, level);
    }
    return entry;
}

static bool print_as_json(const model_cost *costs, size_t count, weald_error *error) {
    cJSON *result = cJSON_CreateArray();
    for (size_t i = 0; result && i < count; i++) {
        cJSON_AddItemToArray(result, cost_as_json(&costs[i]));
    }
    return print_json(result, error);
}

static void print_as_table(const model_cost *costs, size_t count) {
    printf("%35s", "tolerance:");
    for (int level = 0; level < WEALD_DETAIL_COUNT; level++) {
        printf("%13g", weald_mesh_detail(level).tolerance);
    }
    printf("\n%-11s%9s%7s%8s", "model", "segments", "leaves", "grow ms");
    for (int level = 0; level < WEALD_DETAIL_COUNT; level++) {
        printf("%7s%6s", "faces", "ms");
    }
    for (const model_cost *cost = costs; cost < costs + count; cost++) {
        printf("\n%-11s%9.0f%7.0f%8.2f", cost->model, cost->segments, cost->leaves, cost->grow_ms);
        for (int level = 0; level < WEALD_DETAIL_COUNT; level++) {
            printf(" %6.0f %5.2f", cost->triangles[level], cost->mesh_ms[level]);
        }
    }
    printf("\n\n%37s%44s\n", "seed to final mesh, ms", "a step in the wind, ns");
    printf("%-11s%13s%13s%9s%11s%13s%11s\n", "model", "1 thread", "all threads", "plain",
           "1 thread", "all threads", "with poses");
    for (const model_cost *cost = costs; cost < costs + count; cost++) {
        printf("%-11s%13.2f%13.2f%9.0f%11.0f%13.0f%11.0f\n", cost->model,
               cost->grow_ms + cost->mesh_ms[0], cost->all_threads_ms, cost->motion.plain,
               cost->motion.one_thread, cost->motion.all_threads, cost->motion.posed);
    }
}

static bool time_models(const weald_path *paths, size_t count, int seeds, invocation *call) {
    model_cost *costs = weald_allocate(count, sizeof *costs, &call->error);
    bool done = costs != NULL;
    for (size_t i = 0; done && i < count; i++) {
        done = bench_model(paths[i].text, seeds, &costs[i], &call->context, &call->error);
    }
    if (done && call->json) {
        done = print_as_json(costs, count, &call->error);
    } else if (done) {
        print_as_table(costs, count);
    }
    free(costs);
    return done;
}

typedef WEALD_LIST(weald_path) path_list;

static int compare_paths(const void *first, const void *second) {
    return strcmp(((const weald_path *)first)->text, ((const weald_path *)second)->text);
}

/* In the order of their names. */
static bool list_shipped_models(path_list *paths, weald_error *error) {
    weald_path folder = weald_shipped_path("species", "");
    weald_listing *listing = weald_listing_open(folder.text);
    bool listed = true;
    for (const char *name; listed && (name = weald_listing_next(listing));) {
        listed = name[0] == '.' || !weald_has_extension(name, ".lsys") ||
                 weald_list_push(paths, weald_shipped_path("species", name), error);
    }
    weald_listing_close(listing);
    if (!listed || paths->count == 0) {
        return listed && weald_fail(error, WEALD_ERROR_INPUT,
                                    "%s*.lsys: no shipped models are there; name a model to time",
                                    folder.text);
    }
    qsort(paths->items, paths->count, sizeof *paths->items, compare_paths);
    return true;
}

static bool time_shipped_models(int seeds, invocation *call) {
    path_list paths = {0};
    bool done = list_shipped_models(&paths, &call->error) &&
                time_models(paths.items, paths.count, seeds, call);
    free(paths.items);
    return done;
}

static exit_status run(invocation *call) {
    const char *name = NULL;
    int seeds = 20;
    flags_add(&call->flags, "[MODEL]", NULL, read_text, &name,
              "a .lsys file or a shipped model (default: every shipped species)");
    flags_add(&call->flags, "--count", "N", read_count, &seeds,
              "individuals of each model (default: 20)");
    call_parse(call);
    if (!name) {
        return status_of(time_shipped_models(seeds, call));
    }
    weald_path path;
    return status_of(weald_model_find(name, NULL, &path, &call->error) &&
                     time_models(&path, 1, seeds, call));
}

const cli_command bench_trees_command = {
    "bench trees", "Time growing, meshing at each level of detail, and swaying.",
    "weald bench trees oak --count 100", run};
