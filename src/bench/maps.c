#include "bench/maps.h"

#include "core/noise.h"
#include "platform/clock.h"
#include "terrain/maps.h"

#include <string.h>

static void add_stage(map_timing *times, const char *name, double seconds) {
    if (times->count > 0 && strcmp(times->names[times->count - 1], name) == 0) {
        times->seconds[times->count - 1] += seconds;
    } else if (times->count < MOST_STAGES) {
        times->names[times->count] = name;
        times->seconds[times->count++] = seconds;
    }
}

static bool note_progress(void *user, const char *task, double fraction) {
    map_timing *times = user;
    if (fraction >= 1) {
        double now = weald_seconds();
        add_stage(times, task, now - times->last_end);
        times->last_end = now;
    }
    return true;
}

weald_terrain *bench_hills(int side, weald_error *error) {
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

bool bench_maps(const weald_terrain *terrain, int threads, map_timing *times, weald_error *error) {
    weald_context context = {.threads = threads, .progress = note_progress, .user = times};
    weald_maps_options options = weald_maps_defaults();
    *times = (map_timing){.last_end = weald_seconds(),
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
