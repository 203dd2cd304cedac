#include "forest/growth/curve.h"

#include "core/maths.h"
#include "core/memory.h"

/* The stand that a profile's figures describe. */
static const double USUAL_HEIGHT = 20, USUAL_AGE = 50, USUAL_DIAMETER = 25;

static const float POOREST_GROUND = 0.4F; /* Its site index, as a share of the best. */

static weald_stand_size size_at(const weald_growth_profile *profile, double age) {
    double height = profile->site_index * weald_height_share(profile, age);
    double diameter = profile->diameter * pow(height / USUAL_HEIGHT, profile->diameter_by_height) *
                      pow(age / USUAL_AGE, profile->diameter_by_age);
    double space = pow(diameter / USUAL_DIAMETER, profile->thinning) / profile->density_index;
    return (weald_stand_size){(float)height, (float)diameter, (float)space};
}

bool weald_growth_curve_create(weald_growth_curve *curve, const weald_growth_profile *profile,
                               weald_error *error) {
    *curve = (weald_growth_curve){profile, .last_year = (int)ceilf(profile->longevity)};
    curve->by_year = weald_allocate(curve->last_year + 1, sizeof *curve->by_year, error);
    for (int year = 1; curve->by_year && year <= curve->last_year; year++) {
        curve->by_year[year] = size_at(profile, year);
    }
    return curve->by_year != NULL;
}

void weald_growth_curve_free(weald_growth_curve *curve) {
    free(curve->by_year);
}

weald_yield weald_yield_on(const weald_growth_curve *curve, float site_index, float vigour) {
    const weald_growth_profile *profile = curve->profile;
    float height = site_index / profile->site_index * weald_mix(POOREST_GROUND, 1, vigour);
    float diameter = powf(height, profile->diameter_by_height);
    return (weald_yield){curve, {height, diameter, powf(diameter, profile->thinning)}};
}

weald_stand_size weald_yield_at(const weald_yield *yield, float age) {
    int year = weald_min((int)age, yield->curve->last_year - 1);
    float share = glm_min(age - (float)year, 1);
    const weald_stand_size *from = &yield->curve->by_year[year], *to = from + 1;
    return (weald_stand_size){yield->scale.height * weald_mix(from->height, to->height, share),
                              yield->scale.diameter *
                                  weald_mix(from->diameter, to->diameter, share),
                              yield->scale.space * weald_mix(from->space, to->space, share)};
}

float weald_yield_age_of_stems(const weald_yield *yield, float stems) {
    const weald_stand_size *sizes = yield->curve->by_year;
    float space = 1 / (stems * yield->scale.space);
    if (!(space < sizes[yield->curve->last_year].space)) {
        return (float)yield->curve->last_year;
    }
    int year = 0; /* The last one with less space than that. */
    for (int span = yield->curve->last_year; span > 1; span -= span / 2) {
        year += sizes[year + span / 2].space < space ? span / 2 : 0;
    }
    return (float)year + (space - sizes[year].space) / (sizes[year + 1].space - sizes[year].space);
}
