/* One tree's whole life, from which its size and state in any year follow at once. */
#pragma once

#include "core/maths.h"
#include "forest/growth/curve.h"

enum { WEALD_LONGEST_DECAY = 65 }; /* Years from a death until nothing is left. */

/* How near a tree is to the edge of its forest. */
typedef struct {
    float openness; /* 0 inside a stand, to 1 alone. */
    vec2s light;    /* Towards the open side. */
} weald_exposure;

typedef struct {
    weald_yield yield;
    uint64_t key;
    /* The stems a hectare that outrank it. It dies when its stand has thinned to that many. */
    float rank;
    float birth;
    float release; /* It waits in shade from its birth until this year. */
    bool is_planted;
    weald_exposure exposure;

    float death; /* It is alive before this year. */
    weald_stand_origin killer;
    float last_height; /* Of its stand, at the age at which it would be crowded out. */
} weald_life;

/* Sets a death by crowding, or else by old age at `lifespan`, from the fields before `death`. */
void weald_life_run(weald_life *life, float lifespan);

/* Ends a life that has not ended by that year. */
static inline void weald_life_cut_short(weald_life *life, float year, weald_stand_origin killer) {
    if (year < life->death) {
        life->death = year;
        life->killer = killer;
    }
}

/* How long a tree lives that nothing crowds or fells. */
float weald_lifespan(const weald_growth_profile *profile, uint64_t key);

/* A radius, in metres, that no crown of the species ever exceeds. */
float weald_widest_crown(const weald_growth_profile *profile, float site_index);

/* Sets the plant's height, and all its fields from `maturity` on. False if the tree is not yet to
 * be seen in that year, or has rotted away. */
bool weald_life_at(const weald_life *life, float year, weald_plant *plant);
