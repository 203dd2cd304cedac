/* Which species of a guild take a place. Each priority takes its survival's share of what the
 * earlier ones leave, and equals divide it. */
#pragma once

#include "forest/growth/growth.h"
#include "forest/hand_edits.h"
#include "species/habitat.h"

typedef struct {
    int species;
    float share;
    float vigour;
    float shade_tolerance;
    weald_yield yield;
} weald_candidate;

typedef struct {
    float total; /* The chance that any of them takes the place. */
    int count;
    weald_candidate candidates[WEALD_SPECIES_LIMIT]; /* Those with a share. */
} weald_mixture;

/* Whether the total would be above `luck`, found with the least work. */
bool weald_guild_takes(const weald_guild *guild, const weald_habitats *habitats, weald_site *site,
                       float luck);

/* Fills all but the yields. */
void weald_mixture_at(weald_mixture *mixture, const weald_growth *growth, const weald_guild *guild,
                      const weald_habitats *habitats, weald_site *site);

/* Gives the species that are sown by hand their shares, and returns the greatest of those. */
float weald_mixture_sow(weald_mixture *mixture, const weald_growth *growth,
                        const weald_guild *guild, const weald_hand_edits *hand_edits,
                        weald_point place);

void weald_mixture_set_yields(weald_mixture *mixture, const weald_growth *growth);

/* How much light a seedling has. */
typedef enum {
    WEALD_IN_SHADE, /* Of a small gap, which favours the shade-tolerant. */
    WEALD_IN_OPEN,
    WEALD_IN_THICKET, /* Among the many that die young in the open, where pioneers abound. */
} weald_seedbed;

/* `luck` is from 0 to 1. The mixture must not be empty. */
const weald_candidate *weald_mixture_draw(const weald_mixture *mixture, weald_seedbed seedbed,
                                          float luck);

/* Writes each candidate's chance of being drawn. */
void weald_mixture_shares(const weald_mixture *mixture, weald_seedbed seedbed, float *shares);
