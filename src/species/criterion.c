/* Reading criteria. `fmax` and `fmin` are from Bralet and Duret, "Génération de végétation". */
#include "species/criterion.h"

#include "core/chars.h"
#include "core/text.h"

#include <float.h>
#include <math.h>
#include <string.h>

static const char FORMS[] = "not a criterion; write a range such as 5..30, 800.., 20%..80% or "
                            "0..5..25..35, or fmax 0.1 or fmin 0.2";

static const char *skip_spaces(const char *text) {
    return text + strspn(text, " ");
}

const char *weald_bound_scan(const char *text, const char *unit, weald_bound *bound) {
    double number;
    text = weald_scan_number(skip_spaces(text), &number);
    if (!text || fabs(number) > FLT_MAX) {
        return NULL;
    }
    text = skip_spaces(text);
    *bound = (weald_bound){(float)number, *text == '%'};
    const char *suffix = bound->is_percentile ? "%" : unit;
    return skip_spaces(text + (strncmp(text, suffix, strlen(suffix)) == 0 ? strlen(suffix) : 0));
}

static const char *parse_threshold(const char *text, weald_bound *threshold) {
    const char *end = weald_bound_scan(text, "", threshold);
    bool is_right = end && !*end && threshold->value >= 0 &&
                    threshold->value <= (threshold->is_percentile ? 100.0F : 1.0F);
    return is_right ? NULL : "fmax and fmin take one threshold from 0 to 1, as in fmax 0.1";
}

/* Reads up to four bounds with ".." between them, and returns how many, or 0. An absent one
 * is NaN. */
static int scan_bounds(const char *text, const char *unit, weald_bound bounds[4]) {
    for (int count = 1; count <= 4; count++) {
        const char *end = weald_bound_scan(text, unit, &bounds[count - 1]);
        if (!end) {
            bounds[count - 1] = (weald_bound){NAN, false};
            end = skip_spaces(text);
        }
        if (!*end) {
            return count;
        }
        /* Three dots could be "5.. .3" or "5. ..3" as well as a slip. */
        if (strspn(end, ".") != 2) {
            break;
        }
        text = end + 2;
    }
    return 0;
}

static const char *check_bounds(const weald_bound bounds[4]) {
    for (int i = 0; i < 4; i++) {
        if (isnan(bounds[i].value)) {
            return FORMS;
        }
        if (bounds[i].is_percentile && (bounds[i].value < 0 || bounds[i].value > 100)) {
            return "a percentile must be from 0% to 100%";
        }
        for (int j = 0; j < i; j++) {
            if (bounds[j].is_percentile == bounds[i].is_percentile &&
                bounds[j].value > bounds[i].value) {
                return "the range is reversed; write its bounds from least to greatest";
            }
        }
    }
    return NULL;
}

/* Whether there are two bounds or four. An open end is `least` or `greatest`. */
static bool scan_range(const char *text, const char *unit, float least, float greatest,
                       weald_bound bounds[4]) {
    int count = scan_bounds(text, unit, bounds);
    if (count == 2) {
        weald_bound low = isnan(bounds[0].value) ? (weald_bound){least, false} : bounds[0];
        weald_bound high = isnan(bounds[1].value) ? (weald_bound){greatest, false} : bounds[1];
        bounds[0] = bounds[1] = low;
        bounds[2] = bounds[3] = high;
    }
    return count == 2 || count == 4;
}

const char *weald_criterion_parse(const char *text, const char *unit, weald_criterion *criterion) {
    *criterion = (weald_criterion){0};
    if (!*text) {
        return NULL;
    }
    bool is_fmax = weald_caseless_equal_n(text, "fmax", 4);
    if (is_fmax || weald_caseless_equal_n(text, "fmin", 4)) {
        criterion->form = is_fmax ? WEALD_CRITERION_FMAX : WEALD_CRITERION_FMIN;
        return parse_threshold(text + 4, &criterion->bounds[0]);
    }
    criterion->form = WEALD_CRITERION_RANGE;
    return scan_range(text, unit, -INFINITY, INFINITY, criterion->bounds)
               ? check_bounds(criterion->bounds)
               : FORMS;
}

void weald_compass_unwind(const weald_criterion *criterion, float bounds[4]) {
    float turns = 0; /* In degrees. */
    for (int i = 0; i < 4; i++) {
        turns += i > 0 && criterion->bounds[i].value < criterion->bounds[i - 1].value ? 360 : 0;
        bounds[i] = criterion->bounds[i].value + turns;
    }
}

const char *weald_compass_parse(const char *text, weald_criterion *criterion) {
    *criterion = (weald_criterion){.form = *text ? WEALD_CRITERION_RANGE : WEALD_CRITERION_NONE};
    bool is_right = !*text || scan_range(text, "°", 0, 360, criterion->bounds);
    for (int i = 0; i < 4 && is_right; i++) {
        weald_bound bound = criterion->bounds[i];
        is_right = !bound.is_percentile && bound.value >= 0 && bound.value <= 360;
    }
    if (!is_right) {
        return "write compass degrees from 0 to 360, clockwise, as in 315..45 or 90..135..225..270";
    }
    float bounds[4];
    weald_compass_unwind(criterion, bounds);
    return bounds[3] - bounds[0] <= 360
               ? NULL
               : "the range goes round more than once; write its bounds clockwise";
}
