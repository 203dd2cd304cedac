#include "species/response_rows.h"

#include "core/kernel.h"

/* A map of the terrain's own is read in place. */
static const float *read_values(const weald_response_curve *need, const weald_grid *heights,
                                const weald_grid *shore, weald_run run, float *room) {
    const weald_grid *grid = &need->chart->grid;
    weald_transect centres = weald_run_centres(heights, run);
    switch (need->factor) {
    case WEALD_FACTOR_PATCH:
        weald_patch_noise_along(grid, need->mottle, centres, room);
        return room;
    case WEALD_FACTOR_GLADE: weald_grid_sample_along(grid, centres, room); return room;
    case WEALD_FACTOR_SHORE: return weald_grid_at(shore, run.column, run.row);
    case WEALD_FACTOR_ASPECT:
        for (int i = 0; i < run.count; i++) {
            room[i] = weald_aspect_at(need->chart, centres.x + i * centres.step, centres.y);
        }
        return room;
    default: return weald_grid_at(grid, run.column, run.row);
    }
}

/* weald_response_curve_chance for a plain range, without branches. */
WEALD_KERNEL void limit_by_range(const float bounds[4], const float *values, int count,
                                 float *chances) {
    const float low = bounds[0];
    const float full = bounds[1];
    const float waning = bounds[2];
    const float high = bounds[3];
#pragma omp simd
    for (int i = 0; i < count; i++) {
        float value = values[i];
        bool rises = value < full;
        float ramp = weald_pick(rises, value - low, high - value) /
                     weald_pick(rises, full - low, high - waning);
        float chance = weald_pick((value >= low) & (value <= high),
                                  weald_pick(rises | (value > waning), ramp, 1), 0);
        chances[i] = weald_pick(chance < chances[i], chance, chances[i]);
    }
}
WEALD_TWINS(limit_by_range, (const float bounds[4], const float *values, int count, float *chances),
            (bounds, values, count, chances))

static bool any_above_zero(const float *chances, int count) {
    int any = 0;
#pragma omp simd reduction(| : any)
    for (int i = 0; i < count; i++) {
        any |= chances[i] > 0;
    }
    return any;
}

bool weald_response_curve_limit(const weald_response_curve *need, const weald_grid *heights,
                                const weald_grid *shore, weald_run run, float *chances) {
    float room[WEALD_LONGEST_RUN];
    const float *values = read_values(need, heights, shore, run, room);
    if (need->form == WEALD_CRITERION_RANGE && need->factor != WEALD_FACTOR_ASPECT) {
        WEALD_FASTEST(limit_by_range)(need->bounds, values, run.count, chances);
    } else {
        for (int i = 0; i < run.count; i++) {
            chances[i] = glm_min(weald_response_curve_chance(need, values[i]), chances[i]);
        }
    }
    return any_above_zero(chances, run.count);
}
