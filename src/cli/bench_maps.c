/* weald bench maps: the time of each stage of the maps, on terrains of several sizes. */
#include "cli/command.h"
#include "core/clock.h"
#include "core/memory.h"
#include "core/noise.h"
#include "terrain/grid.h"

#include <string.h>

enum { MOST_SIZES = 8, MOST_STAGES = 16, LARGEST_SIZE = 16385 };

typedef struct {
    double sides[MOST_SIZES];
    int count;
} size_list;

/* A stage ends when its progress last reaches 1. */
typedef struct {
    const char *names[MOST_STAGES];
    double seconds[MOST_STAGES];
    int count;
    double last_end;
} timing;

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

static void add_stage(timing *times, const char *name, double seconds) {
    if (times->count > 0 && strcmp(times->names[times->count - 1], name) == 0) {
        times->seconds[times->count - 1] += seconds;
    } else if (times->count < MOST_STAGES) {
        times->names[times->count] = name;
        times->seconds[times->count++] = seconds;
    }
}

static bool note_progress(void *user, const char *task, double fraction) {
    timing *times = user;
    if (fraction >= 1) {
        double now = weald_seconds();
        add_stage(times, task, now - times->last_end);
        times->last_end = now;
    }
    return true;
}

/* Uneroded hills are a hard case: they are full of hollows, and so of flats. */
static weald_terrain *make_hills(int side, weald_error *error) {
    const double hill_size = 400;  /* Cells. */
    const float hill_height = 150; /* Metres. */
    weald_grid heights;
    if (!weald_grid_create(&heights, &(weald_grid){side, side, 2, 2, NULL}, error)) {
        return NULL;
    }
    for (int row = 0; row < side; row++) {
        for (int column = 0; column < side; column++) {
            *weald_grid_at(&heights, column, row) =
                hill_height * weald_fractal_noise(1, column / hill_size, row / hill_size, 7);
        }
    }
    weald_terrain *terrain = weald_terrain_from_grid(&heights, error);
    weald_grid_free(&heights);
    return terrain;
}

static bool time_maps(int side, int threads, timing *times, weald_error *error) {
    weald_terrain *terrain = make_hills(side, error);
    weald_context context = {.threads = threads, .progress = note_progress, .user = times};
    weald_maps_options options = weald_maps_defaults();
    double start = weald_seconds();
    *times = (timing){.last_end = start};
    weald_maps *maps = terrain ? weald_maps_compute(terrain, &options, &context, error) : NULL;
    add_stage(times, "all", weald_seconds() - start);
    bool timed = maps != NULL;
    weald_maps_free(maps);
    weald_terrain_free(terrain);
    return timed;
}

static double nanoseconds_per_cell(double seconds, double side) {
    return seconds * 1e9 / (side * side);
}

static bool print_as_json(const size_list *sizes, const timing *times, weald_error *error) {
    cJSON *result = cJSON_CreateArray();
    for (int size = 0; size < sizes->count; size++) {
        for (int stage = 0; stage < times[size].count; stage++) {
            double seconds = times[size].seconds[stage];
            cJSON *entry = cJSON_CreateObject();
            cJSON_AddStringToObject(entry, "stage", times[size].names[stage]);
            cJSON_AddNumberToObject(entry, "size", sizes->sides[size]);
            cJSON_AddNumberToObject(entry, "ms", seconds * 1e3);
            cJSON_AddNumberToObject(entry, "ns_per_cell",
                                    nanoseconds_per_cell(seconds, sizes->sides[size]));
            cJSON_AddItemToArray(result, entry);
        }
    }
    return print_json(result, error);
}

static void print_as_table(const size_list *sizes, const timing *times) {
    printf("%-20s", "cells a side");
    for (int size = 0; size < sizes->count; size++) {
        printf("%20.0f", sizes->sides[size]);
    }
    printf("\n%-20s", "");
    for (int size = 0; size < sizes->count; size++) {
        printf("%11s%9s", "ms", "ns/cell");
    }
    for (int stage = 0; stage < times[0].count; stage++) {
        printf("\n%-20s", times[0].names[stage]);
        for (int size = 0; size < sizes->count; size++) {
            double seconds = times[size].seconds[stage];
            printf("%11.1f%9.1f", seconds * 1e3, nanoseconds_per_cell(seconds, sizes->sides[size]));
        }
    }
    putchar('\n');
}

static exit_status run(invocation *call) {
    size_list sizes = {{500, 1000, 2000}, 3};
    flags_add(&call->flags, "--sizes", "N,N,...", read_sizes, &sizes,
              "cells a side (default: 500,1000,2000)");
    call_parse(call);
    timing times[MOST_SIZES] = {0};
    for (int size = 0; size < sizes.count; size++) {
        if (!time_maps((int)sizes.sides[size], call->context.threads, &times[size], &call->error) ||
            !weald_progress(&call->context, "timing the maps", (size + 1.0) / sizes.count,
                            &call->error)) {
            return STATUS_FAILED;
        }
    }
    if (call->json) {
        return status_of(print_as_json(&sizes, times, &call->error));
    }
    print_as_table(&sizes, times);
    return STATUS_DONE;
}

const cli_command bench_maps_command = {"bench maps", "Time each stage of the terrain's maps.",
                                        "weald bench maps --sizes 1000,4000", run};
