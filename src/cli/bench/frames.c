/* weald bench frames: the forest's frames, settled and moving. */
#include "bench/frames.h"
#include "bench/forest_size.h"
#include "bench/startup.h"
#include "cli/args/forest_args.h"
#include "platform/heap.h"
#include "render/display.h"

typedef struct {
    forest_times whole, small;
    double trees, small_trees;
    startup_times startup;
    double peak_memory; /* MiB. */
} measurements;

static bool time_small_forest(const forest_args *args, measurements *found, invocation *call) {
    weald_error *error = &call->error;
    weald_terrain *terrain = bench_cut_middle(&args->terrain.terrain->heights, error);
    weald_maps *maps = terrain ? weald_maps_compute(terrain, &args->terrain.scene.maps_options,
                                                    &call->context, error)
                               : NULL;
    weald_forest *forest =
        maps ? weald_forest_create(maps, args->table, &args->options, &call->context, error) : NULL;
    bool timed = forest && frame_bench_run(forest, false, &found->small, &call->context, error);
    found->small_trees = forest ? bench_count_trees(forest) : 0;
    weald_forest_free(forest);
    weald_maps_free(maps);
    weald_terrain_free(terrain);
    return timed;
}

static double floors(frame_times times) {
    return times.median / times.floor;
}

static bool report(const measurements *found, invocation *call) {
    const forest_times *whole = &found->whole;
    const struct {
        const char *key, *label;
        double value, seconds;
    } rows[] = {
        {"overview_floors", "settled overview, in floors", floors(whole->overview),
         whole->overview.median},
        {"ground_floors", "settled ground view, in floors", floors(whole->ground),
         whole->ground.median},
        {"dive_floors", "diving to a leaf, in floors", floors(whole->dive), whole->dive.median},
        {"flight_floors", "flying over the trees, in floors", floors(whole->flight),
         whole->flight.median},
        {"overview_growth", "overview, over the small forest's",
         floors(whole->overview) / floors(found->small.overview), found->small.overview.median},
        {"ground_growth", "ground view, over the small forest's",
         floors(whole->ground) / floors(found->small.ground), found->small.ground.median},
        {"dive_slowest", "the dive's slowest frame, over the ground view",
         whole->dive.slowest / whole->ground.median, whole->dive.slowest},
        {"flight_slowest", "the flight's slowest frame, over its median",
         whole->flight.slowest / whole->flight.median, whole->flight.slowest},
        {"first_frame", "time to the first frame, over the maps'",
         found->startup.first_frame / found->startup.maps, found->startup.first_frame},
        {"peak_mib", "peak memory after the flight, in MiB", found->peak_memory, NAN},
    };
    if (call->json) {
        cJSON *result = cJSON_CreateObject();
        cJSON_AddStringToObject(result, "driver", display_driver());
        cJSON_AddNumberToObject(result, "trees", round(found->trees));
        cJSON_AddNumberToObject(result, "small_trees", round(found->small_trees));
        cJSON_AddNumberToObject(result, "floor_ms", 1000 * whole->ground.floor);
        for (int i = 0; i < WEALD_COUNT(rows); i++) {
            cJSON_AddNumberToObject(result, rows[i].key, rows[i].value);
        }
        return print_json(result, &call->error);
    }
    printf("%s, 1280x720, medium quality; the floor is %.2f ms.\n", display_driver(),
           1000 * whole->ground.floor);
    printf("About %.0f trees; the small forest, the terrain's middle, has about %.0f.\n\n",
           found->trees, found->small_trees);
    for (int i = 0; i < WEALD_COUNT(rows); i++) {
        printf("%-48s %8.2f", rows[i].label, rows[i].value);
        puts(isnan(rows[i].seconds) ? "" : weald_format(" (%.1f ms)", 1000 * rows[i].seconds).text);
    }
    return true;
}

static exit_status run_bench_frames(invocation *call) {
    forest_args forest;
    forest_args_add_flags(&forest, &call->flags);
    call_parse(call);
    measurements found = {0};
    display screen = {0};
    bool timed = forest_args_load(&forest, call) &&
                 bench_startup(call->arguments, &found.startup, &call->error) &&
                 display_open_offscreen(&screen, &call->error) &&
                 frame_bench_run(forest.forest, true, &found.whole, &call->context, &call->error);
    if (timed) {
        found.peak_memory = (double)weald_peak_memory() / (1 << 20);
        found.trees = bench_count_trees(forest.forest);
        timed = time_small_forest(&forest, &found, call) && report(&found, call);
    }
    display_close(&screen);
    forest_args_free(&forest);
    return status_of(timed);
}

const cli_command bench_frames_command = {
    .name = "bench frames",
    .summary = "Time the overview, the ground view and a dive, in full-screen quads.",
    .example = "weald bench frames --species alpine",
    .run = run_bench_frames,
};
