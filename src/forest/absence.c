/* Surveys a region on a lattice, and blames what stops a species most often. */
#include "forest/absence.h"

#include "species/quantity.h"

#include <stdarg.h>
#include <string.h>

enum { SURVEY_SIDE = 200, PLACES = SURVEY_SIDE * SURVEY_SIDE };
enum { MASK = WEALD_LAYER_LIMIT, CRITERIA }; /* Here the mask counts as one. */

/* Counts of places. One that fails several criteria counts for each. */
typedef struct {
    int land, flooded, brushed;
    int unmet[CRITERIA];
    double survival, area; /* The mean; m². */
    weald_point best;      /* The place of the highest survival, */
    float best_survival;   /* which is this. */
} survey;

static bool blames(weald_explanation verdict, const char *cause) {
    return verdict.survival == 0 && strcmp(verdict.limited_by, cause) == 0;
}

static void count_place(survey *self, weald_explanation verdict) {
    self->survival += (double)verdict.survival / PLACES;
    self->land += !blames(verdict, "water") && !blames(verdict, "missing");
    self->flooded += blames(verdict, "water");
    self->brushed += blames(verdict, "brush");
    self->unmet[MASK] += blames(verdict, "mask");
    for (int layer = 0; layer < WEALD_LAYER_LIMIT && verdict.unmet >> layer; layer++) {
        self->unmet[layer] += (int)(verdict.unmet >> layer & 1);
    }
}

static survey survey_region(const weald_forest *forest, int species, weald_region region) {
    survey result = {.area = (region.x1 - region.x0) * (region.y1 - region.y0)};
    for (int row = 0; row < SURVEY_SIDE; row++) {
        for (int column = 0; column < SURVEY_SIDE; column++) {
            double x = region.x0 + (region.x1 - region.x0) * (column + 0.5) / SURVEY_SIDE;
            double y = region.y0 + (region.y1 - region.y0) * (row + 0.5) / SURVEY_SIDE;
            weald_explanation verdict = weald_forest_explain(forest, species, x, y);
            count_place(&result, verdict);
            if (verdict.survival > result.best_survival) {
                result.best_survival = verdict.survival;
                result.best = (weald_point){x, y};
            }
        }
    }
    return result;
}

static int strictest(const survey *found) {
    int chief = 0;
    for (int i = 1; i < CRITERIA; i++) {
        chief = found->unmet[i] > found->unmet[chief] ? i : chief;
    }
    return chief;
}

static const char *name_of(const weald_forest *forest, int criterion) {
    return criterion == MASK ? "mask" : weald_forest_table(forest)->layers.items[criterion]->name;
}

/* Rounded down, so that only all is 100. */
static int percent(int part, int whole) {
    return 100 * part / whole;
}

/* Whether it would surely have a plant, if it had the ground to itself. */
static bool has_chances(const survey *found, double radius) {
    const double least_coverage = GLM_PI / 9;
    const double surely_some = 3; /* So many expected plants are all absent one time in twenty. */
    return found->survival * found->area * least_coverage / (GLM_PI * radius * radius) >=
           surely_some;
}

WEALD_PRINTF(1) static weald_reason because(const char *format, ...) {
    weald_reason reason = {0};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(reason.text, sizeof reason.text, format, arguments);
    va_end(arguments);
    return reason;
}

/* For a growing species with ground enough. The stand where it would do best speaks for the rest.
 */
static weald_reason outgrown(const weald_forest *forest, const weald_species *species,
                             const survey *found) {
    const float seeding_time = 15; /* Years by which open ground has its seedlings. */
    const float pioneer_tolerance = 0.35F;
    const weald_table *table = weald_forest_table(forest);
    weald_stand stand;
    weald_error ignored; /* The stand is then unknown, as where there is none. */
    weald_forest_stand(forest, found->best.x, found->best.y, &stand, &ignored);
    const weald_species *leader = stand.species >= 0 ? &table->species[stand.species] : NULL;
    if (stand.origin == WEALD_ORIGIN_PLANTING && leader && leader != species) {
        return because("the ground that suits it best was replanted with %s", leader->name);
    }
    if (stand.age < seeding_time) {
        return because("the ground that suits it best has been open only since year %d; try a "
                       "later --year",
                       stand.year);
    }
    return species->profile.shade_tolerance < pioneer_tolerance
               ? because("it needs light, and in this year other species hold the ground where it "
                         "could live; fell an opening, raise its density or try another --year")
               : because("in this year other species hold the ground where it could live; raise "
                         "its density or try another --year");
}

/* ---- On the whole terrain ---- */

/* What the user needs to know to set the criterion right, if a range can say it. */
static weald_reason range_of(const weald_forest *forest, int criterion) {
    const int digits = 3;
    weald_error ignored; /* The criterion's map is built already. */
    weald_layer_view view;
    if (criterion == MASK ||
        !weald_habitats_layer(weald_forest_habitats(forest), criterion, &view, &ignored) ||
        view.layer->scale != WEALD_LAYER_AMOUNT) {
        return (weald_reason){0};
    }
    const weald_distribution *values = &view.map->distribution;
    const char *absence = isnan(values->range.least)
                              ? "no value of it"
                              : weald_layer_absence(view.layer, values->range.least);
    if (absence) {
        return because(", as this terrain has %s", absence);
    }
    const char *unit = view.layer->unit;
    return because(", and on this terrain runs from %s to %s",
                   weald_spell_quantity(values->range.least, digits, unit).text,
                   weald_spell_quantity(values->range.greatest, digits, unit).text);
}

static weald_reason ruled_out(const weald_forest *forest, const survey *found) {
    int chief = strictest(found);
    weald_reason cause =
        found->unmet[chief] == found->land
            ? because("%s rules out all the land%s; change that criterion", name_of(forest, chief),
                      range_of(forest, chief).text)
            : because("no land meets all its criteria, and %s rules out the most (%d%%); widen it, "
                      "or see 'weald explain'",
                      name_of(forest, chief), percent(found->unmet[chief], found->land));
    return found->flooded <= found->land
               ? cause
               : because("%d%% of the ground is under water, and %s, or lower the water",
                         percent(found->flooded, found->flooded + found->land), cause.text);
}

static weald_reason absent_everywhere(const weald_forest *forest, const weald_species *species,
                                      const survey *found) {
    if (found->land == 0) {
        return because(found->flooded > 0
                           ? "all the ground is under water; lower the water level"
                           : "nearly all the terrain's cells are missing; crop it to the others");
    }
    if (has_chances(found, species->radius)) {
        return species->growth
                   ? outgrown(forest, species, found)
                   : because(
                         "species planted before it leave no room where it could live; give it an "
                         "earlier priority or a smaller radius");
    }
    if (found->survival > 0) {
        return because("its survival averages %.2g, which on %.3g ha leaves too few chances; widen "
                       "its criteria%s",
                       found->survival, found->area / 1e4,
                       species->growth ? " or raise its density"
                                       : ", raise its density or lessen its radius");
    }
    if (found->brushed > 0) { /* The brush is blamed only where the species would otherwise live. */
        return because("it is brushed away by hand; undo those strokes");
    }
    return species->density == 0 ? because("its density is 0") : ruled_out(forest, found);
}

/* ---- In a part of it ---- */

static weald_reason absent_here(const weald_forest *forest, const weald_species *species,
                                const survey *found) {
    int chief = strictest(found);
    if (found->land == 0) {
        return because("all of it is %s", found->flooded > 0 ? "under water" : "missing cells");
    }
    if (has_chances(found, species->radius)) {
        return species->growth ? outgrown(forest, species, found)
                               : because("earlier species take the room");
    }
    if (found->survival > 0) {
        return because("too little of it is suitable");
    }
    if (found->brushed > 0 || found->unmet[chief] == 0) {
        return because("it is brushed away by hand");
    }
    return found->unmet[chief] == found->land
               ? because("%s rules out all of it", name_of(forest, chief))
               : because("%s rules out %d%% of it, and other criteria the rest",
                         name_of(forest, chief), percent(found->unmet[chief], found->land));
}

weald_reason weald_why_absent(const weald_forest *forest, int species, weald_region region) {
    const weald_species *row = &weald_forest_table(forest)->species[species];
    weald_region whole = weald_forest_clip(forest, (weald_region){0, 0, INFINITY, INFINITY});
    survey everywhere = survey_region(forest, species, whole);
    bool is_whole =
        region.x0 <= 0 && region.y0 <= 0 && region.x1 >= whole.x1 && region.y1 >= whole.y1;
    if (is_whole || !has_chances(&everywhere, row->radius)) {
        return absent_everywhere(forest, row, &everywhere);
    }
    survey here = survey_region(forest, species, weald_forest_clip(forest, region));
    weald_reason reason = absent_here(forest, row, &here);
    reason.is_local = true;
    return reason;
}
