/* A tree is its stand's mean tree, scaled by its rank. As the stand thins towards that rank, the
 * tree falls behind and at last stops growing; each formula is bounded so that it never shrinks. */
#include "forest/growth/life.h"

#include "core/random.h"

static const float SHADED_PACE = 0.3F; /* Of growth under a canopy. */
static const float SEEDLING = 0.3F;    /* Metres: the least that is listed. */
static const float BREAST_HEIGHT = 1.3F;

/* Factors on the mean tree. The top height is the mean of the hundred stoutest, not the tallest. */
static const float DOMINANT_LEAD = 1.01F, TALLEST = 1.07F, WIDEST = 1.12F, WIDER_IN_OPEN = 0.25F;

enum {
    DRAW_LIFESPAN = 0x11fe,
    DRAW_STATURE,
    DRAW_GIRTH,
    DRAW_CROWN,
    DRAW_BOLE,
    DRAW_FALL,
    DRAW_ROT
};

/* The age of a tree in full light that has grown as much. */
static float grown_age(const weald_life *life, float year) {
    return SHADED_PACE * (glm_min(year, life->release) - life->birth) +
           glm_max(year - life->release, 0);
}

static float year_of_grown_age(const weald_life *life, float age) {
    float at_release = grown_age(life, life->release);
    return age < at_release ? life->birth + age / SHADED_PACE : life->release + age - at_release;
}

float weald_lifespan(const weald_growth_profile *profile, uint64_t key) {
    return roundf(profile->longevity * weald_random_between(key, DRAW_LIFESPAN, 0.6F, 1));
}

void weald_life_run(weald_life *life, float lifespan) {
    float crowded_out = weald_yield_age_of_stems(&life->yield, life->rank);
    life->last_height = weald_yield_at(&life->yield, crowded_out).height;
    life->death = year_of_grown_age(life, crowded_out);
    life->killer = WEALD_ORIGIN_OLD_AGE;
    weald_life_cut_short(life, life->release + lifespan, WEALD_ORIGIN_OLD_AGE);
}

/* ---- Size ---- */

static float height_of(const weald_life *life, weald_stand_size stand) {
    const float greatest_lag = 0.45F; /* Above a half, a tree could shrink. */
    const float middle_rank = 400;
    float lag = greatest_lag * life->rank / (life->rank + middle_rank);
    float nearness = stand.height / life->last_height;
    return stand.height * DOMINANT_LEAD / (1 + lag * nearness * nearness * nearness) *
           weald_random_between(life->key, DRAW_STATURE, 0.93F, TALLEST) *
           (1 - 0.15F * life->exposure.openness);
}

/* Ranks are spread evenly up to the stand's number of stems, so the quadratic mean is the stand's.
 */
static float diameter_of(const weald_life *life, weald_stand_size stand, float height) {
    const float least_per_metre = 0.56F; /* Centimetres; a more slender sapling would buckle. */
    float spread = glm_min(1.1F, 0.9F / (life->yield.curve->profile->thinning - 0.99F));
    float by_rank = sqrtf(1 + spread) / (1 + spread * life->rank * stand.space);
    float own = weald_random_between(life->key, DRAW_GIRTH, 0.9F, 1.1F) *
                weald_random_between(life->key, DRAW_STATURE, 0.92F, 1.08F) *
                (1 + 0.3F * life->exposure.openness);
    return glm_max(stand.diameter * by_rank * own, least_per_metre * height) *
           glm_smoothstep(BREAST_HEIGHT, 2.5F * BREAST_HEIGHT, height);
}

/* However thick its trunk, a tree's crown is no wider than its height allows. */
static float crown_limit(const weald_growth_profile *profile, float height) {
    bool is_shrub = profile->crown_base == 0;
    return 0.05F + (is_shrub ? 0.5F : 0.32F) * height;
}

float weald_widest_crown(const weald_growth_profile *profile, float site_index) {
    const float oldest = 1000; /* Years. */
    const float tallest = DOMINANT_LEAD * TALLEST, widest = WIDEST * (1 + WIDER_IN_OPEN);
    return widest *
           crown_limit(profile, tallest * site_index * (float)weald_height_share(profile, oldest));
}

static void set_crown(const weald_life *life, weald_plant *plant) {
    const weald_growth_profile *profile = life->yield.curve->profile;
    float widest = crown_limit(profile, plant->height);
    plant->crown_radius =
        glm_min(profile->crown_radius + profile->crown_spread * plant->dbh, widest) *
        weald_random_between(life->key, DRAW_CROWN, 0.88F, WIDEST) *
        (1 + WIDER_IN_OPEN * life->exposure.openness);
    /* Low branches die once the crowns have met. */
    float bole = profile->crown_base * weald_mix(0.25F, 1, glm_smoothstep(1, 7, plant->height));
    plant->crown_base = plant->height * bole * (1 - 0.75F * life->exposure.openness) *
                        weald_random_between(life->key, DRAW_BOLE, 0.82F, 1.1F);
}

static void set_size(const weald_life *life, float year, weald_plant *plant) {
    const float half_mature = 60; /* Years. */
    float age = grown_age(life, year);
    weald_stand_size stand = weald_yield_at(&life->yield, age);
    plant->age = year - life->birth;
    plant->maturity = glm_min(1.4F * age / (age + 1.8F * half_mature), 1);
    plant->height = glm_max(height_of(life, stand), life->is_planted ? SEEDLING : 0);
    plant->dbh = diameter_of(life, stand, plant->height);
    set_crown(life, plant);
    plant->crowding = 1 - life->exposure.openness;
    plant->light[0] = life->exposure.light.x;
    plant->light[1] = life->exposure.light.y;
}

/* ---- Dead wood ---- */

static float years_standing(const weald_life *life, float dbh) {
    const float longest = 25, share_thrown = 0.85F;
    float draw = weald_random(life->key, DRAW_FALL);
    bool is_wind = life->killer == WEALD_ORIGIN_STORM || life->killer == WEALD_ORIGIN_GAP;
    float least = life->killer == WEALD_ORIGIN_FIRE ? 6 : 0.5F;
    return is_wind && draw < share_thrown
               ? 0
               : glm_min(least + 0.17F * dbh * weald_mix(0.3F, 1.5F, draw), longest);
}

/* `since` is the years since its death. */
static bool set_remains(const weald_life *life, float since, weald_plant *plant) {
    const float thinnest = 5, longest_lying = 40; /* Centimetres; years. */
    bool is_cut = life->killer == WEALD_ORIGIN_FELLING || life->killer == WEALD_ORIGIN_PLANTING;
    float standing = is_cut ? 0 : years_standing(life, plant->dbh);
    float lying =
        glm_min((2 + 0.45F * plant->dbh) * weald_random_between(life->key, DRAW_ROT, 0.6F, 1.4F),
                longest_lying);
    plant->state = is_cut             ? WEALD_PLANT_STUMP
                   : since < standing ? WEALD_PLANT_SNAG
                                      : WEALD_PLANT_LOG;
    plant->decay = since < standing ? since / standing : (since - standing) / lying;
    plant->is_charred = life->killer == WEALD_ORIGIN_FIRE;
    return plant->dbh >= thinnest && plant->decay < 1;
}

bool weald_life_at(const weald_life *life, float year, weald_plant *plant) {
    if (year < life->birth || life->death <= life->birth ||
        year >= life->death + WEALD_LONGEST_DECAY) {
        return false;
    }
    set_size(life, glm_min(year, life->death), plant);
    if (year >= life->death) {
        return set_remains(life, year - life->death, plant);
    }
    plant->state = WEALD_PLANT_ALIVE;
    plant->decay = 0;
    plant->is_charred = false;
    return plant->height >= SEEDLING;
}
