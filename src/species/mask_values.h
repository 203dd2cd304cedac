/* What a mask's numbers mean: classes to choose from, or amounts up to some full value. */
#pragma once

#include "species/mask_classes.h"
#include "terrain/raster.h"

enum { WEALD_MOST_LISTED_VALUES = 48 }; /* CORINE, the richest common legend, has 44. */

/* What has been seen of the numbers. It starts as {0}. */
typedef struct {
    float least, greatest; /* Of them and 0. */
    size_t cells;
    bool is_continuous; /* They are too many to list, or not all whole. */
    int count;
    float listed[WEALD_MOST_LISTED_VALUES]; /* Rising. */
} weald_mask_survey;

void weald_mask_survey_add(weald_mask_survey *survey, const float *values, int count);

/* Adds blocks from all over the raster: every one, unless it is large. */
bool weald_mask_survey_sample(weald_mask_survey *survey, const weald_raster *raster,
                              weald_error *error);

/* Scales a mask of amounts to run up to 1, and says what that assumes. */
bool weald_mask_scale(weald_grid *mask, const weald_mask_survey *survey, const weald_raster *raster,
                      const char *path, const weald_context *context, weald_error *error);

/* Warns that a mask lets nothing grow. */
void weald_mask_note_empty(const weald_mask_survey *survey, const weald_mask_classes *classes,
                           const char *path, const weald_context *context);
