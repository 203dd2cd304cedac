/* weald bench maps: the time of each stage of the maps, on one terrain or on hills of several
 * sizes. */
#include "bench/maps.h"
#include "cli/args/terrain_args.h"

#include <math.h>

enum { MOST_SIZES = 8, LARGEST_SIZE = 16385 };

typedef struct {
    double sides[MOST_SIZES];
    int count;
} size_list;

static const char *read_sizes(const char *text, void *target) {
    size_list *sizes = target;
    sizes->count = read_numbers(text, ',', sizes->sides, MOST_SIZES);
    bool right = sizes->count > 0;
    for (int i = 0; i < sizes->count; i++) {
        double side = sizes->sides[i];
        right = right && side >= 2 && side <= LARGEST_SIZE && side == floor(side);
    }
    return right ? NULL : "up to 8 whole numbers from 2 to 16385, such as 500,1000";
}

static bool time_hills(const size_list *sizes, map_timing *times, invocation *call) {
    bool going = true;
    for (int size = 0; going && size < sizes->count; size++) {
        weald_terrain *hills = bench_hills((int)sizes->sides[size], &call->error);
        going = hills && bench_maps(hills, call->context.threads, &times[size], &call->error) &&
                weald_progress(&call->context, "timing the maps", (size + 1.0) / sizes->count,
                               &call->error);
        weald_terrain_free(hills);
    }
    return going;
}

static double nanoseconds_per_cell(const map_timing *times, int stage) {
    return times->seconds[stage] * 1e9 / times->columns / times->rows;
}

static bool print_as_json(const map_timing *times, int count, weald_error *error) {
    cJSON *result = cJSON_CreateArray();
    for (const map_timing *next = times; next < times + count; next++) {
        for (int stage = 0; stage < next->count; stage++) {
            cJSON *entry = cJSON_CreateObject();
            cJSON_AddStringToObject(entry, "stage", next->names[stage]);
            cJSON_AddNumberToObject(entry, "size", next->columns);
            cJSON_AddNumberToObject(entry, "ms", next->seconds[stage] * 1e3);
            cJSON_AddNumberToObject(entry, "ns_per_cell", nanoseconds_per_cell(next, stage));
            cJSON_AddItemToArray(result, entry);
        }
    }
    return print_json(result, error);
}

static void print_as_table(const map_timing *times, int count) {
    printf("%-20s", "columns");
    for (int i = 0; i < count; i++) {
        printf("%20d", times[i].columns);
    }
    printf("\n%-20s", "");
    for (int i = 0; i < count; i++) {
        printf("%11s%9s", "ms", "ns/cell");
    }
    for (int stage = 0; stage < times[0].count; stage++) {
        printf("\n%-20s", times[0].names[stage]);
        for (int i = 0; i < count; i++) {
            printf("%11.1f%9.1f", times[i].seconds[stage] * 1e3,
                   nanoseconds_per_cell(&times[i], stage));
        }
    }
    putchar('\n');
}

static exit_status run(invocation *call) {
    terrain_args terrain;
    size_list sizes = {{500, 1000, 2000}, 3};
    terrain_args_add_terrain_flags(&terrain, &call->flags);
    flags_add(&call->flags, "--sizes", "N,N,...", read_sizes, &sizes,
              "with no TERRAIN, time hills of so many cells a side (default: 500,1000,2000)");
    call_parse(call);
    map_timing times[MOST_SIZES] = {0};
    int count = terrain.operand ? 1 : sizes.count;
    bool done = terrain.operand
                    ? terrain_args_read_scene(&terrain, call) &&
                          terrain_args_load_terrain(&terrain, call) &&
                          bench_maps(terrain.terrain, call->context.threads, times, &call->error)
                    : time_hills(&sizes, times, call);
    terrain_args_free(&terrain);
    if (done && call->json) {
        done = print_as_json(times, count, &call->error);
    } else if (done) {
        print_as_table(times, count);
    }
    return status_of(done);
}

const cli_command bench_maps_command = {"bench maps", "Time each stage of the terrain's maps.",
                                        "weald bench maps --sizes 1000,4000", run};
