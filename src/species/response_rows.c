#include "species/response_rows.h"

#include "core/kernel.h"
#include "platform/simd.h"

/* weald_response_curve_chance for a plain range, without branches. */
WEALD_KERNEL void limit_by_range(const float bounds[4], const float *values, int count,
                                 float *chances) {
    const float low = bounds[0];
    const float full = bounds[1];
    const float waning = bounds[2];
    const float high = bounds[3];
    WEALD_SIMD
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
    WEALD_SIMD_OR(any)
    for (int i = 0; i < count; i++) {
        any |= chances[i] > 0;
    }
    return any;
}

bool weald_response_curve_limit(const weald_response_curve *curve, const weald_grid *raster,
                                weald_run run, float *chances) {
    float room[WEALD_LONGEST_RUN];
    const float *values = weald_layer_along(&curve->view, raster, run, room);
    if (curve->form == WEALD_CRITERION_RANGE && curve->view.layer->scale != WEALD_LAYER_COMPASS) {
        WEALD_FASTEST(limit_by_range)(curve->bounds, values, run.count, chances);
    } else {
        for (int i = 0; i < run.count; i++) {
            chances[i] = glm_min(weald_response_curve_chance(curve, values[i]), chances[i]);
        }
    }
    return any_above_zero(chances, run.count);
}
