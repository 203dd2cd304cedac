#include "forest/expectation.h"

#include "forest/forest_parts.h"
#include "forest/growth/history.h"

#include <string.h>

/* ---- Disks ---- */

/* The share of a pass's plants that the sowing of another leaves. The power grows with the area
 * that a sown disk sweeps, and is fitted to plantings. */
static float spared_by(const weald_forest *forest, int pass, int other, float sown) {
    if (sown == 0 || other == pass ||
        forest->layer_of[forest->leader_of[pass]] != forest->layer_of[forest->leader_of[other]]) {
        return 1;
    }
    float ratio = (float)forest->passes[pass].radius / (float)forest->passes[other].radius;
    return powf(1 - sown, 0.42F * glm_pow2(1 + ratio));
}

/* A guild's mixture holds its own brushwork. */
static void brush_disks(const weald_forest *forest, const weald_site *site, float *disks) {
    weald_paint paints[WEALD_SPECIES_LIMIT];
    for (int pass = 0; pass < forest->wild_passes; pass++) {
        paints[pass] =
            weald_guild_of(forest, pass)
                ? (weald_paint){.kept = 1}
                : weald_paint_at(&forest->hand_edits, 0, forest->leader_of[pass], site->x, site->y);
    }
    for (int pass = 0; pass < forest->wild_passes; pass++) {
        float radius = (float)weald_metres(forest->passes[pass].radius);
        float room = glm_max(WEALD_JAMMED_COVERAGE / (GLM_PIf * radius * radius) - disks[pass], 0);
        for (int other = 0; other < forest->wild_passes; other++) {
            disks[pass] *= spared_by(forest, pass, other, paints[other].sown);
        }
        disks[pass] = disks[pass] * paints[pass].kept + room * paints[pass].sown;
    }
}

/* Writes each wild pass's disks per m², and each guild's mixture. */
static void expect_disks(const weald_forest *forest, weald_site *site, float *disks,
                         weald_mixture *mixtures) {
    const weald_growth *growth = &forest->growth;
    for (int pass = 0; pass < forest->wild_passes; pass++) {
        const weald_guild *guild = weald_guild_of(forest, pass);
        if (!guild) {
            disks[pass] =
                weald_suitability_at(forest->habitats, forest->leader_of[pass], site, 0).survival;
            continue;
        }
        weald_mixture *mixture = &mixtures[guild - growth->guilds];
        weald_mixture_at(mixture, growth, guild, forest->habitats, site);
        if (forest->hand_edits.count > 0) {
            weald_mixture_sow(mixture, growth, guild, &forest->hand_edits,
                              (weald_point){site->x, site->y});
        }
        disks[pass] = mixture->total;
    }
    weald_stocking_estimate(&forest->stocking, disks);
    if (forest->hand_edits.count > 0) {
        brush_disks(forest, site, disks);
    }
}

/* ---- Growing trees ---- */

/* Of a species that has the place to itself, and was sown at so many stems a hectare. */
static weald_expectation expect_stand(weald_yield yield, float age, float sown, float year) {
    float stems = glm_min(1 / (weald_yield_at(&yield, age).space + FLT_MIN), sown);
    weald_life typical = {yield, .rank = stems / 3, .birth = year - age, .release = year - age};
    weald_life_run(&typical, age + 1);
    weald_plant plant;
    bool is_seen = weald_life_at(&typical, year, &plant) && plant.state == WEALD_PLANT_ALIVE;
    return is_seen
               ? (weald_expectation){stems / 1e4F, plant.height, plant.crown_radius, plant.maturity}
               : (weald_expectation){0};
}

/* `wooded` is the share of the ground that the guild's sites take. */
static void expect_guild(const weald_forest *forest, int guild, weald_point place, float wooded,
                         weald_mixture *mixture, weald_expectation *expected) {
    const weald_growth *growth = &forest->growth;
    uint64_t key = weald_hash_cell(growth->guilds[guild].key, weald_floor(place.x / 7),
                                   weald_floor(place.y / 7));
    weald_mixture_set_yields(mixture, growth);
    weald_history history = {
        growth, mixture, &growth->whole_plan,
        guild,  key,     weald_wind_site_at(growth->key, key, place.x, place.y),
        place};
    weald_cohort cohort = weald_present_cohort(&history);
    float shares[WEALD_SPECIES_LIMIT];
    weald_mixture_shares(mixture, weald_seedbed_of(&cohort), shares);
    for (int i = 0; cohort.leader && i < mixture->count; i++) {
        const weald_candidate *candidate = &mixture->candidates[i];
        weald_expectation *own = &expected[candidate->species];
        *own = expect_stand(candidate->yield, growth->year - cohort.start.year,
                            WEALD_COHORT_SPOTS * WEALD_STEMS_PER_SPOT, growth->year);
        own->stocking *= wooded * shares[i];
    }
}

static void expect_rows(const weald_forest *forest, weald_site *site, weald_expectation *expected) {
    const weald_growth *growth = &forest->growth;
    weald_stand stand;
    float spacing;
    if (weald_find_plantation(growth, (weald_point){site->x, site->y}, &stand, &spacing)) {
        float vigour = weald_suitability_at(forest->habitats, stand.species, site, -1).vigour;
        weald_yield yield =
            weald_yield_on(&growth->curves[stand.species],
                           growth->table->species[stand.species].site_index, vigour);
        expected[stand.species] =
            expect_stand(yield, stand.age, 1e4F / (spacing * spacing), growth->year);
    }
}

/* ---- All species ---- */

void weald_forest_expect(const weald_forest *forest, double x, double y,
                         weald_expectation *expected) {
    weald_site site = weald_site_at(forest->habitats, x, y);
    memset(expected, 0, forest->count * sizeof *expected);
    if (!weald_site_is_land(forest->habitats, &site)) {
        return;
    }
    float disks[WEALD_SPECIES_LIMIT];
    weald_mixture mixtures[WEALD_MOST_GUILDS];
    expect_disks(forest, &site, disks, mixtures);
    for (int pass = 0; pass < forest->wild_passes; pass++) {
        int guild = forest->growth.guild_of[forest->leader_of[pass]];
        if (guild < 0) {
            expected[forest->leader_of[pass]].stocking = disks[pass];
        } else if (disks[pass] > 0) {
            expect_guild(forest, guild, (weald_point){site.x, site.y},
                         1e4F * disks[pass] / weald_closed_sites(forest, pass), &mixtures[guild],
                         expected);
        }
    }
    expect_rows(forest, &site, expected);
    for (int species = 0; forest->hand_edits.count > 0 && species < forest->count; species++) {
        if (forest->table->species[species].growth && expected[species].stocking > 0) {
            expected[species].stocking *=
                weald_paint_at(&forest->hand_edits, 0, species, site.x, site.y).kept;
        }
    }
}

void weald_forest_stocking(const weald_forest *forest, double x, double y, float *stocking) {
    weald_expectation expected[WEALD_SPECIES_LIMIT];
    weald_forest_expect(forest, x, y, expected);
    for (int species = 0; species < forest->count; species++) {
        stocking[species] = expected[species].stocking;
    }
}
