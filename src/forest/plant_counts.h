/* Counting plants as they pass: the living by species, and dead wood by kind. */
#pragma once

#include "weald.h"

/* Where the counts go. */
typedef struct {
    size_t *living; /* An entry for each species. */
    weald_dead_wood *dead;
} weald_plant_counts;

static inline void weald_count_plants(weald_plant_counts counts, const weald_plant *plants,
                                      size_t count) {
    for (size_t i = 0; i < count; i++) {
        switch (plants[i].state) {
        case WEALD_PLANT_ALIVE: counts.living[plants[i].species]++; break;
        case WEALD_PLANT_SNAG: counts.dead->snags++; break;
        case WEALD_PLANT_LOG: counts.dead->logs++; break;
        case WEALD_PLANT_STUMP: counts.dead->stumps++; break;
        }
    }
}
