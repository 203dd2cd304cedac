/* weald bench frames: the forest's frames against its targets. */
#include "bench/frames.h"
#include "cli/args/forest_args.h"
#include "platform/clock.h"
#include "platform/folders.h"
#include "platform/heap.h"
#include "platform/process.h"
#include "render/display.h"

#include <errno.h>

typedef struct {
    forest_times whole, small;
    double trees, small_trees;
    double first_frame, maps; /* Seconds, each for a whole process. */
    double peak_memory;       /* MiB. */
} measurements;

/* With the last line that the command wrote to `said`, which gives the cause. */
static bool blame_command(const char *command, FILE *said, weald_error *error) {
    char last[sizeof error->message] = "", line[sizeof last];
    (void)fseek(said, 0, SEEK_SET);
    while (fgets(line, sizeof line, said)) {
        memcpy(last, line, sizeof last);
    }
    return weald_fail(error, WEALD_ERROR_SYSTEM, "'weald %s' failed: %.*s", command,
                      (int)strcspn(last, "\n"), last);
}

/* Runs `weald WORDS`, then this call's own arguments, with its output thrown away. */
static bool time_process(const char *const *words, invocation *call, double *seconds) {
    char *arguments[128] = {"weald"};
    int count = 1;
    for (; *words; words++) {
        arguments[count++] = (char *)*words;
    }
    for (char **own = call->arguments; *own && count + 1 < WEALD_COUNT(arguments); own++) {
        arguments[count++] = *own;
    }
    FILE *said = tmpfile();
    if (!said) {
        return weald_fail(&call->error, WEALD_ERROR_SYSTEM, "cannot make a temporary file: %s",
                          strerror(errno));
    }
    double start = weald_seconds();
    bool ran = weald_run_self(arguments, said);
    *seconds = weald_seconds() - start;
    ran = ran || blame_command(arguments[1], said, &call->error);
    fclose(said);
    return ran;
}

static bool time_start(measurements *found, invocation *call) {
    weald_path folder;
    if (!weald_make_temporary_folder(folder.text)) {
        return weald_fail(&call->error, WEALD_ERROR_SYSTEM,
                          "%s: cannot make a folder; set TMPDIR to one that can be written",
                          folder.text);
    }
    weald_set_environment("SDL_VIDEODRIVER", "offscreen");
    bool timed =
        time_process((const char *[]){"maps", "--format", "tif", "-o", folder.text, NULL}, call,
                     &found->maps) &&
        time_process((const char *[]){"view", "--quality", "medium", "--frames", "1", NULL}, call,
                     &found->first_frame);
    weald_folder_remove(folder.text);
    return timed;
}

/* As the maps predict, on a lattice. */
static double count_trees(const weald_forest *forest) {
    const int side = 300;
    weald_region region = weald_grid_region(&weald_forest_maps(forest)->terrain->heights);
    double sum = 0;
    for (int row = 0; row < side; row++) {
        for (int column = 0; column < side; column++) {
            float stocking[WEALD_SPECIES_LIMIT];
            weald_forest_stocking(forest, region.x1 * (column + 0.5) / side,
                                  region.y1 * (row + 0.5) / side, stocking);
            for (int species = 0; species < weald_forest_table(forest)->count; species++) {
                sum += stocking[species];
            }
        }
    }
    return sum * region.x1 * region.y1 / (side * side);
}

/* The middle tenth, each way. */
static weald_terrain *cut_middle(const weald_grid *heights, weald_error *error) {
    weald_grid shape = {weald_max(heights->columns / 10, 2), weald_max(heights->rows / 10, 2),
                        heights->dx, heights->dy, NULL};
    weald_grid middle;
    if (!weald_grid_create(&middle, &shape, error)) {
        return NULL;
    }
    for (int row = 0; row < middle.rows; row++) {
        memcpy(weald_grid_at(&middle, 0, row),
               weald_grid_at(heights, (heights->columns - middle.columns) / 2,
                             (heights->rows - middle.rows) / 2 + row),
               middle.columns * sizeof(float));
    }
    weald_terrain *terrain = weald_terrain_from_grid(&middle, error);
    weald_grid_free(&middle);
    return terrain;
}

static bool time_small_forest(const forest_args *args, measurements *found, invocation *call) {
    weald_error *error = &call->error;
    weald_terrain *terrain = cut_middle(&args->terrain.terrain->heights, error);
    weald_maps *maps = terrain ? weald_maps_compute(terrain, &args->terrain.scene.maps_options,
                                                    &call->context, error)
                               : NULL;
    weald_forest *forest =
        maps ? weald_forest_create(maps, args->table, &args->options, &call->context, error) : NULL;
    bool timed = forest && frame_bench_run(forest, false, &found->small, &call->context, error);
    found->small_trees = forest ? count_trees(forest) : 0;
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
        double value, target, seconds;
    } rows[] = {
        {"overview_floors", "overview, in floors", floors(whole->overview), 8,
         whole->overview.median},
        {"ground_floors", "ground view, in floors", floors(whole->ground), 20,
         whole->ground.median},
        {"overview_growth", "overview, over the small forest's",
         floors(whole->overview) / floors(found->small.overview), 1.5,
         found->small.overview.median},
        {"ground_growth", "ground view, over the small forest's",
         floors(whole->ground) / floors(found->small.ground), 1.5, found->small.ground.median},
        {"dive_slowest", "the dive's slowest frame, over the ground view",
         whole->dive.slowest / whole->ground.median, 3, whole->dive.slowest},
        {"first_frame", "time to the first frame, over the maps'", found->first_frame / found->maps,
         5, found->first_frame},
        {"peak_mib", "peak memory after the flight, in MiB", found->peak_memory, 1024, NAN},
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
    printf("%-48s %8s %8s\n", "measure", "value", "target");
    for (int i = 0; i < WEALD_COUNT(rows); i++) {
        printf("%-48s %8.2f %8g  %-6s", rows[i].label, rows[i].value, rows[i].target,
               rows[i].value <= rows[i].target ? "met" : "missed");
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
    bool timed = forest_args_load(&forest, call) && time_start(&found, call) &&
                 display_open_offscreen(&screen, &call->error) &&
                 frame_bench_run(forest.forest, true, &found.whole, &call->context, &call->error);
    if (timed) {
        found.peak_memory = (double)weald_peak_memory() / (1 << 20);
        found.trees = count_trees(forest.forest);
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
