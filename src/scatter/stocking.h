/* How many disks to expect, without throwing any. */
#pragma once

#include "species/table.h"

/* How a full stand of one layer crowds a later one. Where the earlier has the share u of a full
 * stand, the later finds room for (1 - blocked × u) ^ (first_effect / blocked) of its own. */
typedef struct {
    float blocked, first_effect;
} weald_crowding;

/* For layers in the order of planting. */
typedef struct {
    int count;
    float full_stand[WEALD_SPECIES_LIMIT]; /* Disks per m². */
    float filling[WEALD_SPECIES_LIMIT];    /* The share of that which the sampler reaches. */
    weald_crowding crowding[WEALD_SPECIES_LIMIT][WEALD_SPECIES_LIMIT]; /* Later, then earlier. */
} weald_stocking_model;

void weald_stocking_model_fit(weald_stocking_model *model, weald_sampler sampler,
                              const float *radii, int count);

/* Turns each layer's chance of survival into its survivors per m². */
void weald_stocking_estimate(const weald_stocking_model *model, float *layers);
