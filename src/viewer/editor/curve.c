#include "viewer/editor/curve.h"

#include "core/chars.h"
#include "core/memory.h"
#include "core/text.h"
#include "species/habitat.h"
#include "species/quantity.h"

#include <string.h>

static const float FULL_TURN = 360;

/* ---- The axis ---- */

curve_axis curve_axis_of(const weald_layer *layer, const weald_distribution *values) {
    const float outliers = 0.2F;      /* Percent, at each end. */
    const float least_median = 0.25F; /* Of the axis. */
    const float noise = 1e-4F;        /* Of a value. */
    curve_axis axis = {layer, values, 0, FULL_TURN, 1};
    if (layer->scale == WEALD_LAYER_COMPASS) {
        return axis;
    }
    axis.low = weald_percentile(values, outliers);
    axis.high = weald_percentile(values, 100 - outliers);
    if (!(axis.high - axis.low > noise * fabsf(axis.high))) {
        /* A constant map stands in the middle. */
        float middle = isfinite(axis.low) ? axis.low : 0;
        axis.low = middle - fmaxf(1, fabsf(middle) / 10);
        axis.high = 2 * middle - axis.low;
    }
    float median = (weald_percentile(values, 50) - axis.low) / (axis.high - axis.low);
    if (median > 0 && median < least_median) {
        axis.power = fmaxf(logf(least_median) / logf(median), 0.25F);
    }
    return axis;
}

float curve_value_at(const curve_axis *axis, float share) {
    return weald_mix(axis->low, axis->high, powf(glm_clamp_zo(share), 1 / axis->power));
}

static float share_of(const curve_axis *axis, float value) {
    return powf(glm_clamp_zo((value - axis->low) / (axis->high - axis->low)), axis->power);
}

/* The percentage of the values that are below it. */
static float percent_below(const weald_distribution *values, float value) {
    size_t low = 0, high = values->count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (values->sorted[middle] < value) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return values->count ? 100 * (float)low / (float)values->count : 0;
}

void curve_histogram(const curve_axis *axis, float *bars, int count) {
    float tallest = FLT_MIN;
    float below = percent_below(axis->values, axis->low);
    for (int i = 0; i < count; i++) {
        float next =
            percent_below(axis->values, curve_value_at(axis, (float)(i + 1) / (float)count));
        bars[i] = next - below;
        below = next;
        tallest = fmaxf(tallest, bars[i]);
    }
    for (int i = 0; i < count; i++) {
        bars[i] /= tallest;
    }
}

static float rounded(float value, double step) {
    return (float)(round(value / step) * step) + 0.0F;
}

/* To about as many digits as the pointer can tell apart. */
static float round_value_at(const curve_axis *axis, float share) {
    const float nudge = 0.005F;
    double spread = curve_value_at(axis, share + nudge) - curve_value_at(axis, share - nudge);
    return rounded(curve_value_at(axis, share), pow(10, floor(log10(fmax(spread, 1e-4)))));
}

static int round_values(const curve_axis *axis, double values[WEALD_MOST_TICKS]) {
    if (axis->power == 1) {
        return weald_scale_ticks((weald_scale){.low = axis->low, .high = axis->high}, values);
    }
    int count = 0;
    for (int i = 1; i <= WEALD_MOST_TICKS; i++) {
        float value = curve_value_at(axis, (float)i / WEALD_MOST_TICKS);
        double step = weald_round_step(fmaxf(value - axis->low, FLT_MIN));
        values[count] = step * floor(value / step);
        count += values[count] >= axis->low && (count == 0 || values[count] > values[count - 1]);
    }
    return count;
}

static curve_tick tick_of(float share, weald_string label) {
    curve_tick tick = {.share = share};
    memcpy(tick.label, label.text, weald_length_within(label.text, sizeof tick.label - 1));
    return tick;
}

int curve_ticks(const curve_axis *axis, curve_tick ticks[WEALD_MOST_TICKS]) {
    static const float percents[] = {1, 20, 50, 80, 99};
    if (axis->layer->scale != WEALD_LAYER_AMOUNT) {
        for (int i = 0; i < WEALD_COUNT(percents); i++) {
            ticks[i] = axis->layer->scale == WEALD_LAYER_COMPASS
                           ? tick_of((float)i / 4, weald_format("%c", "NESWN"[i]))
                           : tick_of(share_of(axis, weald_percentile(axis->values, percents[i])),
                                     weald_format("%g%%", percents[i]));
        }
        return WEALD_COUNT(percents);
    }
    double values[WEALD_MOST_TICKS];
    int count = round_values(axis, values);
    const char *unit = weald_layer_written_unit(axis->layer);
    for (int i = 0; i < count; i++) {
        ticks[i] = tick_of(share_of(axis, (float)values[i]),
                           weald_format("%g%s%s", values[i], weald_unit_gap(unit), unit));
    }
    return count;
}

/* ---- Handles ---- */

static float value_of(const curve_axis *axis, weald_bound bound) {
    return bound.is_percentile ? weald_percentile(axis->values, bound.value) : bound.value;
}

/* An absent criterion counts as a range that holds everything. */
static weald_criterion as_explicit_range(const curve_axis *axis, const weald_criterion *criterion) {
    bool is_compass = axis->layer->scale == WEALD_LAYER_COMPASS;
    weald_bound low = {is_compass ? 0 : -INFINITY, false};
    weald_bound high = {is_compass ? FULL_TURN : INFINITY, false};
    return criterion->form != WEALD_CRITERION_NONE
               ? *criterion
               : (weald_criterion){WEALD_CRITERION_RANGE, {low, low, high, high}};
}

/* The map scaled to 0..1, on which fmax and fmin have their thresholds. */
static float scaled_at(const curve_axis *axis, float share) {
    const weald_criterion itself = {WEALD_CRITERION_FMAX, {{0, false}}};
    return weald_criterion_chance(&itself, axis->layer, axis->values, curve_value_at(axis, share));
}

static float share_of_threshold(const curve_axis *axis, weald_bound threshold) {
    if (threshold.is_percentile) {
        return share_of(axis, value_of(axis, threshold));
    }
    float share = 0.5F;
    for (int halvings = 2; halvings < 14; halvings++) {
        share += ldexpf(scaled_at(axis, share) < threshold.value ? 1 : -1, -halvings);
    }
    return share;
}

int curve_handles(const curve_axis *axis, const weald_criterion *criterion,
                  curve_handle handles[4]) {
    weald_criterion whole = as_explicit_range(axis, criterion);
    if (whole.form != WEALD_CRITERION_RANGE) {
        handles[0] = (curve_handle){share_of_threshold(axis, whole.bounds[0]), 0};
        return 1;
    }
    for (int i = 0; i < 4; i++) {
        handles[i] =
            (curve_handle){share_of(axis, value_of(axis, whole.bounds[i])), i == 1 || i == 2};
    }
    return 4;
}

static weald_bound percentile_at(const curve_axis *axis, float share) {
    float percent = percent_below(axis->values, curve_value_at(axis, share));
    return (weald_bound){rounded(percent, fabsf(percent - 50) > 48 ? 0.1 : 1), true};
}

/* A bound that is open, or nearly, does not show whether the author prefers percentiles. */
static bool shows_notation(weald_bound bound) {
    return isfinite(bound.value) && !(bound.is_percentile && fabsf(bound.value - 50) == 50);
}

static bool takes_percentile(const curve_axis *axis, const weald_bound bounds[4], int handle) {
    for (int i = 0; i < 4; i++) {
        if (shows_notation(bounds[handle ^ i])) {
            return bounds[handle ^ i].is_percentile;
        }
    }
    return axis->layer->scale == WEALD_LAYER_RANK;
}

static bool is_above(const curve_axis *axis, weald_bound first, weald_bound second) {
    return first.is_percentile == second.is_percentile
               ? first.value > second.value
               : value_of(axis, first) > value_of(axis, second);
}

/* It takes along every bound that it passes, and those between. */
static void move_bound(const curve_axis *axis, weald_bound bounds[4], int handle, weald_bound to) {
    int first = 0, last = 3;
    while (first < handle && !is_above(axis, bounds[first], to)) {
        first++;
    }
    while (last > handle && !is_above(axis, to, bounds[last])) {
        last--;
    }
    for (int i = first; i <= last; i++) {
        bounds[i] = to;
    }
}

static weald_criterion drag_range(const curve_axis *axis, weald_criterion range, int handle,
                                  float share) {
    weald_bound to = takes_percentile(axis, range.bounds, handle)
                         ? percentile_at(axis, share)
                         : (weald_bound){round_value_at(axis, glm_clamp_zo(share)), false};
    if (handle < 2 ? share <= 0 : share >= 1) {
        to = (weald_bound){handle < 2 ? -INFINITY : INFINITY, false};
    }
    move_bound(axis, range.bounds, handle, to);
    bool holds_all = range.bounds[1].value == -INFINITY && range.bounds[2].value == INFINITY;
    return holds_all ? (weald_criterion){0} : range;
}

static weald_criterion drag_compass(const curve_axis *axis, weald_criterion range, int handle,
                                    float share) {
    float turns[4];
    weald_compass_unwind(&range, turns);
    float to = turns[handle] + roundf(share * FULL_TURN) - range.bounds[handle].value;
    to = glm_clamp(to, turns[3] - FULL_TURN, turns[0] + FULL_TURN);
    for (int i = 0; i < 4; i++) {
        range.bounds[i].value = turns[i];
    }
    move_bound(axis, range.bounds, handle, (weald_bound){to, false});
    if (range.bounds[2].value - range.bounds[1].value >= FULL_TURN) {
        return (weald_criterion){0};
    }
    float first_turn = FULL_TURN * floorf(range.bounds[0].value / FULL_TURN);
    for (int i = 0; i < 4; i++) {
        float bound = range.bounds[i].value - first_turn;
        range.bounds[i].value = rounded(bound > FULL_TURN ? bound - FULL_TURN : bound, 0.01);
    }
    return range;
}

weald_criterion curve_drag(const curve_axis *axis, const weald_criterion *criterion, int handle,
                           float share) {
    weald_criterion whole = as_explicit_range(axis, criterion);
    if (axis->layer->scale == WEALD_LAYER_COMPASS) {
        return drag_compass(axis, whole, handle, share);
    }
    if (whole.form == WEALD_CRITERION_RANGE) {
        return drag_range(axis, whole, handle, share);
    }
    float scaled = scaled_at(axis, share);
    whole.bounds[0] = whole.bounds[0].is_percentile
                          ? percentile_at(axis, share)
                          : (weald_bound){rounded(scaled, scaled < 0.1F ? 0.001 : 0.01), false};
    return whole;
}

/* ---- Text ---- */

static weald_string format_bound(weald_bound bound, char separator) {
    if (!isfinite(bound.value)) {
        return (weald_string){0};
    }
    weald_numeral numeral = weald_spell_float(bound.value);
    char *point = strchr(numeral.text, '.');
    if (point && separator == ';') {
        *point = ','; /* Spreadsheets use that separator where the comma is the decimal mark. */
    }
    return weald_format("%s%s", numeral.text, bound.is_percentile ? "%" : "");
}

static bool are_equal(weald_bound first, weald_bound second) {
    return first.value == second.value && first.is_percentile == second.is_percentile;
}

weald_string curve_text(const weald_criterion *criterion, char separator) {
    const weald_bound *bounds = criterion->bounds;
    if (criterion->form == WEALD_CRITERION_NONE) {
        return (weald_string){0};
    }
    if (criterion->form != WEALD_CRITERION_RANGE) {
        return weald_format("%s %s", criterion->form == WEALD_CRITERION_FMAX ? "fmax" : "fmin",
                            format_bound(bounds[0], separator).text);
    }
    if (are_equal(bounds[0], bounds[1]) && are_equal(bounds[2], bounds[3])) {
        return weald_format("%s..%s", format_bound(bounds[0], separator).text,
                            format_bound(bounds[3], separator).text);
    }
    weald_string text = {0};
    for (int i = 0; i < 4; i++) {
        /* Four bounds have no open end but the terrain's own. */
        weald_bound closed =
            isinf(bounds[i].value) ? (weald_bound){i < 2 ? 0 : 100, true} : bounds[i];
        text =
            weald_format("%s%s%s", text.text, i ? ".." : "", format_bound(closed, separator).text);
    }
    return text;
}
