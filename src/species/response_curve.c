/* Equations 1 and 2 of Bralet and Duret, and ranges. */
#include "species/response_curve.h"

#include "core/random.h"
#include "species/shore.h"

/* The report's equations take slope as its tangent. */
static float to_report_unit(weald_factor factor, float value) {
    return factor == WEALD_FACTOR_SLOPE ? tanf(glm_rad(value)) : value;
}

static float from_report_unit(weald_factor factor, float value) {
    return factor == WEALD_FACTOR_SLOPE ? glm_deg(atanf(value)) : value;
}

static void fit_equation(weald_response_curve *need, weald_bound threshold,
                         const weald_distribution *values) {
    need->least = to_report_unit(need->factor, values->range.least);
    need->span = to_report_unit(need->factor, values->range.greatest) - need->least;
    float cut = threshold.is_percentile
                    ? weald_percentile(values, threshold.value)
                    : from_report_unit(need->factor, need->least + threshold.value * need->span);
    need->bounds[0] = need->bounds[1] = -INFINITY;
    need->bounds[2] = need->bounds[3] = INFINITY;
    if (!(need->span > 0)) {
        need->form = WEALD_CRITERION_RANGE; /* A constant map gives 1. */
    } else if (need->form == WEALD_CRITERION_FMAX) {
        need->bounds[0] = nextafterf(cut, INFINITY);
    } else {
        need->bounds[3] = fmaxf(cut, values->range.least);
    }
}

void weald_response_curve_fit(weald_response_curve *need, const weald_criterion *criterion,
                              const weald_distribution *values) {
    need->form = criterion->form;
    if (criterion->form != WEALD_CRITERION_RANGE) {
        fit_equation(need, criterion->bounds[0], values);
    } else if (need->factor == WEALD_FACTOR_ASPECT) {
        weald_compass_unwind(criterion, need->bounds);
    } else {
        for (int i = 0; i < 4; i++) {
            weald_bound bound = criterion->bounds[i];
            need->bounds[i] =
                bound.is_percentile ? weald_percentile(values, bound.value) : bound.value;
        }
    }
}

float weald_response_curve_value(const weald_response_curve *need, const weald_maps *maps, double x,
                                 double y) {
    const weald_grid *grid = &need->chart->grid;
    switch (need->factor) {
    case WEALD_FACTOR_PATCH: return weald_patch_noise_at(grid, need->mottle, x, y);
    case WEALD_FACTOR_SHORE: return weald_shore_at(maps, grid, x, y);
    case WEALD_FACTOR_ASPECT: return weald_aspect_at(need->chart, x, y);
    default: return weald_grid_sample(grid, x, y);
    }
}

float weald_response_curve_chance(const weald_response_curve *need, float value) {
    const float *bounds = need->bounds;
    if (need->factor == WEALD_FACTOR_ASPECT) {
        if (isnan(value)) {
            return 1; /* Level ground faces every way. */
        }
        value += value < bounds[0] ? 360 : 0;
    }
    if (!(value >= bounds[0] && value <= bounds[3])) {
        return 0;
    }
    if (need->form != WEALD_CRITERION_RANGE) {
        float scaled =
            glm_clamp_zo((to_report_unit(need->factor, value) - need->least) / need->span);
        return need->form == WEALD_CRITERION_FMAX ? scaled : 1 - scaled;
    }
    if (value < bounds[1]) {
        return (value - bounds[0]) / (bounds[1] - bounds[0]);
    }
    return value > bounds[2] ? (bounds[3] - value) / (bounds[3] - bounds[2]) : 1;
}

static bool is_by_a_hole(const weald_grid *heights, double x, double y) {
    return isnan(weald_grid_nearest(heights, x, y) +
                 weald_grid_nearest(heights, x - heights->dx, y) +
                 weald_grid_nearest(heights, x + heights->dx, y) +
                 weald_grid_nearest(heights, x, y - heights->dy) +
                 weald_grid_nearest(heights, x, y + heights->dy));
}

/* Between cells' centres the gradient is a blend of theirs. So if theirs all point into one half of
 * the compass, and clear of the range, every gradient between them does. */
static bool may_face(const weald_factor_map *aspect, weald_region region, float low, float high) {
    const weald_grid *heights = &aspect->grid;
    const double most_centres = 64; /* Looking at more would cost more than the darts. */
    const float margin = 1;         /* Degrees. */
    double west = floor(region.x0 / heights->dx - 0.5) + 0.5;
    double south = floor(region.y0 / heights->dy - 0.5) + 0.5;
    double columns = ceil(region.x1 / heights->dx - west) + 1;
    double rows = ceil(region.y1 / heights->dy - south) + 1;
    if (!(columns * rows <= most_centres)) {
        return true;
    }
    float least = 360;
    float greatest = 0;
    for (int row = 0; row < (int)rows; row++) {
        for (int column = 0; column < (int)columns; column++) {
            double x = (west + column) * heights->dx;
            double y = (south + row) * heights->dy;
            float past = fmodf(weald_aspect_at(aspect, x, y) - high + 720, 360);
            if (!(past > margin && past < 360 - (high - low) - margin) ||
                is_by_a_hole(heights, x, y)) {
                return true;
            }
            least = glm_min(least, past);
            greatest = glm_max(greatest, past);
        }
    }
    return greatest - least > 180 - margin;
}

bool weald_response_curve_may_be_met(const weald_response_curve *need, weald_region region) {
    const weald_grid *grid = &need->chart->grid;
    float low = need->bounds[0];
    float high = need->bounds[3];
    if (need->factor == WEALD_FACTOR_ASPECT) {
        return may_face(need->chart, region, low, high);
    }
    if (need->factor == WEALD_FACTOR_PATCH) {
        region = weald_patch_noise_region(need->mottle, region);
        if (region.x1 > grid->columns - 1 || region.y1 > grid->rows - 1) {
            return true;
        }
    }
    if (need->factor == WEALD_FACTOR_SHORE) {
        low -= weald_shore_slack(grid);
        high = glm_max(high, weald_shore_slack(grid));
    }
    return weald_minmax_pyramid_may_reach(&need->chart->envelope, region, low, high);
}

uint64_t weald_response_curve_fingerprint(const weald_response_curve *need, uint64_t fingerprint) {
    fingerprint = weald_hash(weald_hash(fingerprint, need->factor), need->form);
    for (int i = 0; i < 4; i++) {
        fingerprint = weald_hash_number(fingerprint, need->bounds[i]);
    }
    return weald_hash_number(fingerprint, need->mottle.scale);
}
