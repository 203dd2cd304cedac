/* How many disks to expect, without throwing any. */
#pragma once

#include "scatter/scatter.h"
#include "species/table.h"

#define WEALD_JAMMED_COVERAGE 0.547F /* Of the ground, once no disk fits. */

/* How a full stand of one pass crowds a later one. Where the earlier has the share u of a full
 * stand, the later finds room for (1 - blocked × u) ^ (first_effect / blocked) of its own. */
typedef struct {
    float blocked, first_effect;
} weald_crowding;

/* For passes in the order of planting. */
typedef struct {
    int count;
    float full_stand[WEALD_SPECIES_LIMIT]; /* Disks per m². */
    float filling[WEALD_SPECIES_LIMIT];    /* The share of that which the sampler reaches. */
    weald_crowding crowding[WEALD_SPECIES_LIMIT][WEALD_SPECIES_LIMIT]; /* Later, then earlier. */
} weald_stocking_model;

void weald_stocking_model_fit(weald_stocking_model *model, const weald_pass *passes, int count);

/* Turns each pass's chance of survival into its survivors per m². */
void weald_stocking_estimate(const weald_stocking_model *model, float *passes);
