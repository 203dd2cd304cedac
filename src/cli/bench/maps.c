/* weald bench maps: the time of each stage of the maps, on one terrain or on hills of several
 * sizes. */
#include "terrain/maps.h"
#include "cli/args/terrain_args.h"
#include "core/memory.h"
#include "core/noise.h"
#include "platform/clock.h"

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
    int columns, rows;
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

/* The stages are timed in turn, and then all as they really run, which is partly side by side. */
static bool time_maps(const weald_terrain *terrain, int threads, timing *times,
                      weald_error *error) {
    weald_context context = {.threads = threads, .progress = note_progress, .user = times};
    weald_maps_options options = weald_maps_defaults();
    *times = (timing){.last_end = weald_seconds(),
                      .columns = terrain->heights.columns,
                      .rows = terrain->heights.rows};
    weald_maps *maps = weald_maps_compute_in_turn(terrain, &options, &context, error);
    if (!maps) {
        return false;
    }
    weald_maps_free(maps);
    double start = weald_seconds();
    maps = weald_maps_compute(terrain, &options, &(weald_context){.threads = threads}, error);
    add_stage(times, "all", weald_seconds() - start);
    bool timed = maps != NULL;
    weald_maps_free(maps);
    return timed;
}

static bool time_hills(const size_list *sizes, timing *times, invocation *call) {
    bool going = true;
    for (int size = 0; going && size < sizes->count; size++) {
        weald_terrain *hills = make_hills((int)sizes->sides[size], &call->error);
        going = hills && time_maps(hills, call->context.threads, &times[size], &call->error) &&
                weald_progress(&call->context, "timing the maps", (size + 1.0) / sizes->count,
                               &call->error);
        weald_terrain_free(hills);
    }
    return going;
}

static double nanoseconds_per_cell(const timing *times, int stage) {
    return times->seconds[stage] * 1e9 / times->columns / times->rows;
}

static bool print_as_json(const timing *times, int count, weald_error *error) {
    cJSON *result = cJSON_CreateArray();
    for (const timing *next = times; next < times + count; next++) {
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

static void print_as_table(const timing *times, int count) {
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
    timing times[MOST_SIZES] = {0};
    int count = terrain.operand ? 1 : sizes.count;
    bool done = terrain.operand
                    ? terrain_args_read_scene(&terrain, call) &&
                          terrain_args_load_terrain(&terrain, call) &&
                          time_maps(terrain.terrain, call->context.threads, times, &call->error)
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
