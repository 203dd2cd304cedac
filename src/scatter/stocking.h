/* How many disks to expect, without throwing any. */
#pragma once

#include "species/table.h"

/* For layers in the order of planting. */
typedef struct {
    int count;
    float capacity[WEALD_SPECIES_LIMIT]; /* Disks per m² on free ground. */
    float area[WEALD_SPECIES_LIMIT];     /* m², of one disk. */
    float radius[WEALD_SPECIES_LIMIT];
} weald_stocking_model;

void weald_stocking_model_fit(weald_stocking_model *model, weald_sampler sampler,
                              const float *radii, int count);

/* Turns each layer's chance of survival into its survivors per m². */
void weald_stocking_estimate(const weald_stocking_model *model, float *layers);
