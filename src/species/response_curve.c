/* Equations 1 and 2 of Bralet and Duret, and ranges. */
#include "species/response_curve.h"

#include "core/random.h"

/* The report's equations take slope as its tangent. */
static float to_report_unit(const weald_layer *layer, float value) {
    return layer->is_incline ? tanf(glm_rad(value)) : value;
}

static float from_report_unit(const weald_layer *layer, float value) {
    return layer->is_incline ? glm_deg(atanf(value)) : value;
}

static void fit_equation(weald_response_curve *curve, weald_bound threshold,
                         const weald_distribution *values) {
    curve->least = to_report_unit(curve->view.layer, values->range.least);
    curve->span = to_report_unit(curve->view.layer, values->range.greatest) - curve->least;
    float cut =
        threshold.is_percentile
            ? weald_percentile(values, threshold.value)
            : from_report_unit(curve->view.layer, curve->least + threshold.value * curve->span);
    curve->bounds[0] = curve->bounds[1] = -INFINITY;
    curve->bounds[2] = curve->bounds[3] = INFINITY;
    if (!(curve->span > 0)) {
        curve->form = WEALD_CRITERION_RANGE; /* A constant map gives 1. */
    } else if (curve->form == WEALD_CRITERION_FMAX) {
        curve->bounds[0] = nextafterf(cut, INFINITY);
    } else {
        curve->bounds[3] = fmaxf(cut, values->range.least);
    }
}

weald_criterion weald_species_criterion(const weald_species *species, int layer,
                                        const weald_distribution *values) {
    weald_criterion criterion = species->criteria[layer];
    float rise = values->range.greatest - values->range.least;
    if (layer != WEALD_LAYER_ELEVATION || criterion.form != WEALD_CRITERION_RANGE ||
        !(rise < species->relief)) {
        return criterion;
    }
    for (weald_bound *bound = criterion.bounds; bound < criterion.bounds + 4; bound++) {
        float above = bound->value / 100 * species->relief;
        if (bound->is_percentile) {
            *bound = (weald_bound){above < rise ? weald_percentile(values, 100 * above / rise)
                                                : values->range.least + above,
                                   false};
        }
    }
    return criterion;
}

void weald_response_curve_fit(weald_response_curve *curve, const weald_criterion *criterion,
                              const weald_distribution *values) {
    curve->form = criterion->form;
    if (criterion->form != WEALD_CRITERION_RANGE) {
        fit_equation(curve, criterion->bounds[0], values);
    } else if (curve->view.layer->scale == WEALD_LAYER_COMPASS) {
        weald_compass_unwind(criterion, curve->bounds);
    } else {
        for (int i = 0; i < 4; i++) {
            weald_bound bound = criterion->bounds[i];
            curve->bounds[i] =
                bound.is_percentile ? weald_percentile(values, bound.value) : bound.value;
        }
    }
}

float weald_response_curve_chance(const weald_response_curve *curve, float value) {
    const float *bounds = curve->bounds;
    if (curve->view.layer->scale == WEALD_LAYER_COMPASS) {
        if (isnan(value)) {
            return 1; /* Level ground faces every way. */
        }
        value += value < bounds[0] ? 360 : 0;
    }
    if (!(value >= bounds[0] && value <= bounds[3])) {
        return 0;
    }
    if (curve->form != WEALD_CRITERION_RANGE) {
        float scaled =
            glm_clamp_zo((to_report_unit(curve->view.layer, value) - curve->least) / curve->span);
        return curve->form == WEALD_CRITERION_FMAX ? scaled : 1 - scaled;
    }
    if (value < bounds[1]) {
        return (value - bounds[0]) / (bounds[1] - bounds[0]);
    }
    return value > bounds[2] ? (bounds[3] - value) / (bounds[3] - bounds[2]) : 1;
}

uint64_t weald_response_curve_fingerprint(const weald_response_curve *curve, uint64_t fingerprint) {
    const weald_layer *layer = curve->view.layer;
    fingerprint = weald_hash(weald_hash_text(fingerprint, layer->name), layer->version);
    fingerprint = weald_hash(fingerprint, curve->form);
    for (int i = 0; i < 4; i++) {
        fingerprint = weald_hash_number(fingerprint, curve->bounds[i]);
    }
    return weald_hash_number(fingerprint, curve->view.placement.scale);
}
