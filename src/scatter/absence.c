/* Surveys a region on a lattice, and blames what stops a species most often. */
#include "scatter/absence.h"

#include <string.h>

enum { SURVEY_SIDE = 200, MOST_CAUSES = WEALD_FACTOR_COUNT + 5 };

typedef struct {
    weald_explanation verdict;
    int places;
} cause;

typedef struct {
    cause causes[MOST_CAUSES];
    double survival; /* The mean. */
} survey;

static void blame(survey *self, weald_explanation verdict) {
    cause *entry = self->causes;
    while (entry->places > 0 && strcmp(entry->verdict.limited_by, verdict.limited_by) != 0) {
        entry++;
    }
    *entry = (cause){verdict, entry->places + 1};
}

static survey survey_region(const weald_forest *forest, int species, weald_region region) {
    survey result = {0};
    for (int row = 0; row < SURVEY_SIDE; row++) {
        for (int column = 0; column < SURVEY_SIDE; column++) {
            double x = region.x0 + (region.x1 - region.x0) * (column + 0.5) / SURVEY_SIDE;
            double y = region.y0 + (region.y1 - region.y0) * (row + 0.5) / SURVEY_SIDE;
            weald_explanation verdict = weald_forest_explain(forest, species, x, y);
            result.survival += (double)verdict.survival / (SURVEY_SIDE * SURVEY_SIDE);
            if (verdict.survival == 0) {
                blame(&result, verdict);
            }
        }
    }
    return result;
}

static weald_reason ruled_out(const survey *found) {
    const cause *chief = found->causes;
    for (int i = 1; i < MOST_CAUSES; i++) {
        chief = found->causes[i].places > chief->places ? &found->causes[i] : chief;
    }
    for (int i = 0; i < MOST_CAUSES && found->causes[i].places > 0; i++) {
        /* The brush is blamed only where the species would otherwise live. */
        chief =
            strcmp(found->causes[i].verdict.limited_by, "brush") == 0 ? &found->causes[i] : chief;
    }
    const char *name = chief->verdict.limited_by;
    double percent = 100.0 * chief->places / (SURVEY_SIDE * SURVEY_SIDE);
    weald_reason reason;
    if (strcmp(name, "density") == 0) {
        snprintf(reason.text, sizeof reason.text, "its density is 0");
    } else if (strcmp(name, "brush") == 0) {
        snprintf(reason.text, sizeof reason.text, "it is brushed away by hand; undo those strokes");
    } else if (strcmp(name, "water") == 0 || strcmp(name, "missing") == 0) {
        snprintf(reason.text, sizeof reason.text,
                 "%.0f%% of the ground is %s, and none of the rest suits it", percent,
                 name[0] == 'w' ? "under water" : "missing");
    } else {
        snprintf(reason.text, sizeof reason.text,
                 "no ground meets all its criteria, and %s rules out the most (%.0f%%); widen it, "
                 "or see 'weald explain'",
                 name, percent);
    }
    return reason;
}

weald_reason weald_why_absent(const weald_forest *forest, int species, weald_region region) {
    region = weald_forest_clip(forest, region);
    survey found = survey_region(forest, species, region);
    if (found.survival == 0) {
        return ruled_out(&found);
    }
    const double least_coverage = GLM_PI / 9;
    const double surely_some = 3; /* So many expected plants are all absent one time in twenty. */
    double radius = weald_forest_table(forest)->species[species].radius;
    double area = (region.x1 - region.x0) * (region.y1 - region.y0);
    double expected = found.survival * area * least_coverage / (GLM_PI * radius * radius);
    weald_reason reason;
    if (expected < surely_some) {
        snprintf(reason.text, sizeof reason.text,
                 "its survival averages %.2g, which on %.3g ha leaves too few chances; widen its "
                 "criteria, raise its density or lessen its radius",
                 found.survival, area / 1e4);
    } else {
        snprintf(reason.text, sizeof reason.text,
                 "species planted before it leave no room where it could live; give it an earlier "
                 "priority or a smaller radius");
    }
    return reason;
}
