#include "scene/forest/soil.h"

#include "core/noise.h"
#include "terrain/water.h"

static const vec3s DRY_GRASS = {{0.135F, 0.130F, 0.042F}};
static const vec3s LUSH_GRASS = {{0.048F, 0.092F, 0.018F}};
static const vec3s LEAF_LITTER = {{0.125F, 0.082F, 0.042F}};
static const vec3s MOSS = {{0.055F, 0.080F, 0.020F}};
static const vec3s PALE_ROCK = {{0.185F, 0.172F, 0.150F}};
static const vec3s DARK_ROCK = {{0.052F, 0.052F, 0.050F}};
static const vec3s SHINGLE = {{0.150F, 0.135F, 0.100F}};
static const vec3s SHALLOWS = {{0.036F, 0.052F, 0.032F}};
static const vec3s DEEPS = {{0.006F, 0.024F, 0.028F}};
static const vec3s UNMAPPED = {{0.200F, 0.195F, 0.185F}};

/* Noise at four sizes, each in about -1..1. */
typedef struct {
    float hillside, patch, clump, tussock;
} mottling;

float weald_mottle(float size, double x, double y, float spacing) {
    float resolved = glm_clamp_zo(size / spacing - 1);
    /* Turned, so that the lattice does not line up with the terrain's cells. */
    return resolved > 0 ? resolved * weald_noise((uint64_t)size, (0.8 * x + 0.6 * y) / size,
                                                 (0.8 * y - 0.6 * x) / size)
                        : 0;
}

static vec3s meadow_color(const weald_texel *texel, const mottling *noise) {
    float lushness = 0.2F + 0.75F * texel->land.wetness + 0.22F * noise->hillside +
                     0.2F * noise->patch + 0.14F * noise->clump;
    return glms_vec3_scale(glms_vec3_lerpc(DRY_GRASS, LUSH_GRASS, lushness),
                           1 + 0.12F * noise->patch + 0.16F * noise->clump +
                               0.18F * noise->tussock);
}

static void add_forest_floor(weald_soil *soil, const weald_texel *texel, const mottling *noise) {
    float under = glm_smoothstep(0.15F, 0.7F,
                                 texel->sheltered + 0.14F * noise->clump + 0.1F * noise->tussock);
    float mossy = glm_smoothstep(0.35F, 1,
                                 texel->land.wetness + 0.55F * noise->patch + 0.45F * noise->clump +
                                     0.25F * noise->tussock);
    soil->color = glms_vec3_lerp(soil->color, glms_vec3_lerp(LEAF_LITTER, MOSS, mossy), under);
    soil->litter = under * (1 - 0.7F * mossy);
}

static void add_rock(weald_soil *soil, const weald_texel *texel, const mottling *noise,
                     float spacing) {
    float steepness = texel->land.slope + 0.22F * (0.4F - texel->land.wetness) -
                      0.25F * texel->sheltered + 0.16F * noise->patch + 0.16F * noise->clump +
                      0.05F * noise->tussock;
    soil->rock = glm_smoothstep(0.74F, 0.86F, steepness);
    if (soil->rock > 0) {
        float strata = weald_mottle(3, texel->land.z + 5 * noise->patch + 12 * noise->hillside, 0.5,
                                    spacing * texel->land.slope / 2);
        /* Noise crosses zero along winding lines, which make the cracks. */
        float crack = glm_smoothstep(0.22F, 0, fabsf(noise->patch + 0.35F * noise->clump)) *
                      glm_clamp_zo(2 - spacing / 4);
        float paleness = 0.7F + 0.16F * strata - 0.35F * crack -
                         0.5F * texel->land.wetness * texel->land.wetness + 0.2F * noise->hillside +
                         0.25F * noise->clump + 0.2F * noise->tussock;
        soil->color = glms_vec3_lerp(soil->color, glms_vec3_lerpc(DARK_ROCK, PALE_ROCK, paleness),
                                     soil->rock);
        soil->sun *= glm_max(1 + soil->rock * (0.3F * strata + 0.45F * noise->clump +
                                               0.3F * noise->tussock - 0.4F * crack),
                             0);
        soil->litter *= 1 - soil->rock;
    }
}

/* `inside` is metres from the shore into the water. */
static void add_water(weald_soil *soil, float inside, float depth, float strand, float spacing) {
    const float level_sun = 0.55F;
    float shingle = 0.85F * glm_clamp_zo((inside + strand) / (spacing + 0.3F) + 0.5F) * strand /
                    (strand + spacing / 2);
    float water = glm_clamp_zo(inside / spacing + 0.5F);
    soil->color = glms_vec3_lerp(glms_vec3_lerp(soil->color, SHINGLE, shingle),
                                 glms_vec3_lerp(SHALLOWS, DEEPS, depth / (depth + 0.8F)), water);
    soil->sun = weald_mix(soil->sun, soil->sun > 0 ? level_sun : 0, water);
    soil->rock = glm_max(soil->rock, shingle);
    soil->litter *= 1 - shingle;
    soil->water = glm_max(soil->water, water);
}

static void add_waters(weald_soil *soil, const weald_maps *maps, const weald_texel *texel,
                       const mottling *noise, const double place[2], float spacing) {
    const float widest_strand = 2; /* Metres. */
    weald_river_bank bank = weald_nearest_river(maps, place[0], place[1], widest_strand + spacing);
    if (isfinite(bank.distance)) {
        /* A river narrower than a texel fills only its share of it. */
        float inside =
            -bank.distance + 0.25F * noise->tussock - glm_max(spacing - bank.width, 0) / 2;
        float strand = glm_clamp(bank.width * (0.16F + 0.2F * noise->patch + 0.1F * noise->clump),
                                 0.1F, widest_strand);
        add_water(soil, inside, 0.4F * glm_max(inside, 0) + 0.1F * spacing, strand, spacing);
    }
    float depth = weald_water_surface(maps, place[0], place[1]) - texel->land.z;
    if (!isnan(depth)) {
        add_water(soil, depth / glm_max(texel->land.slope, 0.01F), glm_max(depth, 0),
                  widest_strand * (0.5F + 0.4F * noise->patch), spacing);
    }
}

weald_soil weald_soil_at(const weald_landscape *landscape, const weald_texel *texel, double x,
                         double y, float spacing) {
    const weald_maps *maps = landscape->ground.maps;
    if (isnan(weald_grid_nearest(&maps->terrain->heights, x, y))) {
        return (weald_soil){.color = UNMAPPED, .sun = texel->land.sun, .rock = 1};
    }
    mottling noise = {texel->land.hillside, texel->land.patch, weald_mottle(5.3F, x, y, spacing),
                      weald_mottle(1.2F, x, y, spacing)};
    weald_soil soil = {.color = meadow_color(texel, &noise), .sun = texel->land.sun};
    add_forest_floor(&soil, texel, &noise);
    add_rock(&soil, texel, &noise, spacing);
    add_waters(&soil, maps, texel, &noise, (double[]){x, y}, spacing);
    return soil;
}
