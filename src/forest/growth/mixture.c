#include "forest/growth/mixture.h"

bool weald_guild_takes(const weald_guild *guild, const weald_habitats *habitats, weald_site *site,
                       float luck) {
    float free_share = 1;
    for (int i = 0; i < guild->count && 1 - free_share <= luck; i++) {
        free_share *= 1 - weald_suitability_at(habitats, guild->species[i], site, 0).survival;
    }
    return 1 - free_share > luck;
}

static weald_candidate *add_candidate(weald_mixture *mixture, const weald_growth *growth,
                                      int species, weald_suitability suitability) {
    weald_candidate *added = &mixture->candidates[mixture->count++];
    *added = (weald_candidate){species, suitability.survival, suitability.vigour,
                               .shade_tolerance =
                                   growth->table->species[species].profile.shade_tolerance};
    return added;
}

/* The candidates from `first` on have one priority, and hold their survivals as their shares. */
static void divide_among_equals(weald_mixture *mixture, int first) {
    float sum = 0, left = 1;
    for (int i = first; i < mixture->count; i++) {
        sum += mixture->candidates[i].share;
        left *= 1 - mixture->candidates[i].share;
    }
    float taken = (1 - mixture->total) * (1 - left);
    for (int i = first; i < mixture->count; i++) {
        mixture->candidates[i].share *= taken / sum;
    }
    mixture->total += taken;
}

void weald_mixture_at(weald_mixture *mixture, const weald_growth *growth, const weald_guild *guild,
                      const weald_habitats *habitats, weald_site *site) {
    const weald_species *rows = growth->table->species;
    mixture->total = 0;
    mixture->count = 0;
    for (int i = 0, first = 0; i < guild->count && mixture->total < 1; i++) {
        int species = guild->species[i];
        weald_suitability suitability = weald_suitability_at(habitats, species, site, 0);
        if (suitability.survival > 0) {
            add_candidate(mixture, growth, species, suitability);
        }
        if (i + 1 == guild->count ||
            rows[guild->species[i + 1]].priority != rows[species].priority) {
            divide_among_equals(mixture, first);
            first = mixture->count;
        }
    }
}

float weald_mixture_sow(weald_mixture *mixture, const weald_growth *growth,
                        const weald_guild *guild, const weald_hand_edits *hand_edits,
                        weald_point place) {
    float greatest = 0;
    for (const int *species = guild->species; species < guild->species + guild->count; species++) {
        float sown = weald_paint_at(hand_edits, 0, *species, place.x, place.y).sown;
        if (sown == 0) {
            continue;
        }
        weald_candidate *own = NULL;
        for (int i = 0; i < mixture->count; i++) {
            mixture->candidates[i].share *= 1 - sown;
            own = mixture->candidates[i].species == *species ? &mixture->candidates[i] : own;
        }
        own = own ? own : add_candidate(mixture, growth, *species, (weald_suitability){0, 1});
        own->share += sown;
        mixture->total = weald_mix(mixture->total, 1, sown);
        greatest = glm_max(greatest, sown);
    }
    return greatest;
}

void weald_mixture_set_yields(weald_mixture *mixture, const weald_growth *growth) {
    for (weald_candidate *next = mixture->candidates; next < mixture->candidates + mixture->count;
         next++) {
        next->yield =
            weald_yield_on(&growth->curves[next->species],
                           growth->table->species[next->species].site_index, next->vigour);
    }
}

static float weight_of(const weald_candidate *candidate, weald_seedbed seedbed) {
    float pioneer = 1 - candidate->shade_tolerance;
    pioneer *= pioneer * pioneer;
    const float favours[] = {[WEALD_IN_SHADE] = 0.12F + candidate->shade_tolerance,
                             [WEALD_IN_OPEN] = 1 + 1.5F * pioneer,
                             [WEALD_IN_THICKET] = 1 + 9 * pioneer};
    return candidate->share * favours[seedbed];
}

static float sum_of_weights(const weald_mixture *mixture, weald_seedbed seedbed) {
    float sum = 0;
    for (int i = 0; i < mixture->count; i++) {
        sum += weight_of(&mixture->candidates[i], seedbed);
    }
    return sum;
}

const weald_candidate *weald_mixture_draw(const weald_mixture *mixture, weald_seedbed seedbed,
                                          float luck) {
    float sum = sum_of_weights(mixture, seedbed);
    const weald_candidate *drawn = mixture->candidates, *last = drawn + mixture->count - 1;
    for (float left = luck * sum; drawn < last; drawn++) {
        left -= weight_of(drawn, seedbed);
        if (left < 0) {
            break;
        }
    }
    return drawn;
}

void weald_mixture_shares(const weald_mixture *mixture, weald_seedbed seedbed, float *shares) {
    float sum = sum_of_weights(mixture, seedbed);
    for (int i = 0; i < mixture->count; i++) {
        shares[i] = weight_of(&mixture->candidates[i], seedbed) / sum;
    }
}
