#include "scene/soil.h"

#include "core/random.h"
#include "scene/rock.h"
#include "terrain/water.h"

/* tile.glsl knows water by its being bluer than it is red, so nothing else may be. */
static const vec3s DRY_GRASS = {{0.118F, 0.106F, 0.036F}};
static const vec3s LUSH_GRASS = {{0.043F, 0.072F, 0.017F}};
static const vec3s HEATH = {{0.040F, 0.043F, 0.017F}};
static const vec3s LEAF_LITTER = {{0.088F, 0.066F, 0.034F}};
static const vec3s MOSS = {{0.040F, 0.064F, 0.016F}};
static const vec3s PALE_ROCK = {{0.200F, 0.182F, 0.152F}};
static const vec3s DARK_ROCK = {{0.052F, 0.050F, 0.042F}};
static const vec3s SHINGLE = {{0.150F, 0.135F, 0.100F}};
static const vec3s SHALLOWS = {{0.021F, 0.034F, 0.027F}};
static const vec3s DEEPS = {{0.003F, 0.014F, 0.021F}};
static const vec3s RUFFLES = {{0.004F, 0.008F, 0.013F}};
static const vec3s FOAM = {{0.200F, 0.220F, 0.210F}};
static const vec3s UNMAPPED = {{0.200F, 0.195F, 0.185F}};

/* Noise at four sizes, each in about -1..1. */
typedef struct {
    float hillside, patch, clump, tussock;
    float speck; /* Each texel's own: what is too small for any of those. */
} mottling;

static weald_soil meadow(const weald_land *land, const mottling *noise) {
    float lushness = 0.22F + 0.75F * land->wetness + 0.3F * noise->hillside + 0.22F * noise->patch +
                     0.16F * noise->clump;
    float heath =
        glm_smoothstep(0.3F, 0.7F,
                       0.45F * noise->patch - 0.45F * noise->hillside + 0.5F * noise->clump +
                           0.25F * noise->tussock + 0.1F * noise->speck + 0.5F * land->slope -
                           0.3F * land->wetness);
    vec3s color =
        glms_vec3_lerp(glms_vec3_lerpc(DRY_GRASS, LUSH_GRASS, lushness), HEATH, 0.8F * heath);
    float hummocks = 0.2F * noise->clump + 0.3F * noise->tussock + 0.2F * noise->speck;
    return (weald_soil){.color = glms_vec3_scale(color, 1 + 0.1F * noise->patch + hummocks),
                        .relief = 1};
}

/* From afar, low plants hide most of the litter. */
static void add_forest_floor(weald_soil *soil, const weald_land *land, float sheltered,
                             const mottling *noise, float spacing) {
    float under =
        glm_smoothstep(0.15F, 0.7F, sheltered + 0.14F * noise->clump + 0.1F * noise->tussock);
    float mossy = glm_smoothstep(0.35F, 1,
                                 land->wetness + 0.55F * noise->patch + 0.45F * noise->clump +
                                     0.35F * noise->tussock + 0.12F * noise->speck +
                                     0.2F * glm_min(spacing, 3));
    vec3s floor = glms_vec3_scale(glms_vec3_lerp(LEAF_LITTER, MOSS, mossy),
                                  1 + 0.25F * noise->tussock + 0.25F * noise->speck);
    soil->color = glms_vec3_lerp(soil->color, floor, under);
    soil->litter = under * (1 - 0.7F * mossy);
}

static void add_rock(weald_soil *soil, const weald_land *land, float sheltered,
                     const mottling *noise, const double place[2], float spacing) {
    float steepness = land->slope + 0.22F * (0.4F - land->wetness) - 0.25F * sheltered +
                      0.16F * noise->patch + 0.1F * noise->clump + 0.05F * noise->tussock +
                      0.03F * noise->speck;
    if (steepness < 0.66F) {
        return;
    }
    /* Bent, so that no joint runs straight for long. */
    weald_rock rock =
        weald_rock_at(place[0] + 4 * noise->patch + noise->clump,
                      place[1] + 0.6 * land->z - noise->clump + 0.2 * noise->tussock, spacing);
    soil->rock = glm_smoothstep(0.77F, 0.83F, steepness + 0.1F * rock.prominence);
    float paleness = 0.55F + 0.3F * rock.prominence + 0.2F * rock.tilt -
                     0.45F * glm_pow2(land->wetness) + 0.2F * noise->hillside +
                     0.12F * noise->clump + 0.15F * noise->tussock + 0.12F * noise->speck;
    vec3s color =
        glms_vec3_scale(glms_vec3_lerpc(DARK_ROCK, PALE_ROCK, paleness),
                        1 - 0.5F * rock.joint * glm_clamp_zo(0.6F + noise->clump + noise->patch));
    soil->color = glms_vec3_lerp(soil->color, color, soil->rock);
    soil->relief = glm_max(1 + soil->rock * rock.tilt, 0);
    soil->litter *= 1 - soil->rock;
}

/* `inside` is metres from the shore into the water. Returns the share that the water covers. */
static float add_water(weald_soil *soil, float inside, float depth, float strand, float spacing) {
    float shingle = 0.85F * glm_clamp_zo((inside + strand) / (spacing + 0.3F) + 0.5F) * strand /
                    (strand + spacing / 2);
    float water = glm_clamp_zo(inside / spacing + 0.5F);
    soil->color = glms_vec3_lerp(glms_vec3_lerp(soil->color, SHINGLE, shingle),
                                 glms_vec3_lerp(SHALLOWS, DEEPS, depth / (depth + 2)), water);
    soil->rock = glm_max(soil->rock, shingle);
    soil->litter *= 1 - shingle;
    soil->water = glm_max(soil->water, water);
    return water;
}

static void add_waters(weald_soil *soil, const weald_maps *maps, const weald_land *land,
                       const mottling *noise, const double place[2], float spacing) {
    const float widest_strand = 2; /* Metres. */
    weald_river_bank bank = weald_nearest_river(maps, place[0], place[1], widest_strand + spacing);
    if (isfinite(bank.distance)) {
        /* A river narrower than a texel fills only its share of it. */
        float inside = -bank.distance + 0.45F * noise->tussock + 0.4F * noise->clump -
                       glm_max(spacing - bank.width, 0) / 2;
        float strand = glm_clamp(bank.width * (0.2F + 0.3F * noise->patch + 0.2F * noise->clump),
                                 0.1F, widest_strand);
        soil->river =
            add_water(soil, inside, 0.5F * glm_max(inside, 0) + 0.3F * spacing, strand, spacing);
        /* Where it falls steeply, it breaks over stones. */
        float riffle = glm_smoothstep(0.55F, 1.1F,
                                      glm_min(land->slope, 0.3F) + 0.45F * noise->tussock +
                                          0.4F * noise->clump + 0.3F * noise->speck);
        soil->color =
            glms_vec3_lerp(soil->color, FOAM, riffle * soil->water * glm_min(5 * land->slope, 1));
    }
    float depth = weald_water_depth(maps, place[0], place[1], land->z);
    if (!isnan(depth)) {
        soil->lake = add_water(soil, depth / glm_max(land->slope, 0.01F), glm_max(depth, 0),
                               widest_strand * (0.5F + 0.4F * noise->patch), spacing);
        /* The wind ruffles it in patches. */
        float ruffled = glm_smoothstep(-0.1F, 0.7F, noise->hillside + 0.35F * noise->patch) *
                        (1 + 0.35F * noise->speck);
        soil->color = weald_along(soil->color, RUFFLES, ruffled * soil->water);
    }
}

weald_soil weald_soil_at(const weald_ground *ground, const weald_land *land, float sheltered,
                         double x, double y, float spacing) {
    const weald_maps *maps = ground->maps;
    if (isnan(weald_grid_nearest(&maps->terrain->heights, x, y))) {
        return (weald_soil){.color = UNMAPPED, .relief = 1, .rock = 1};
    }
    const double place[2] = {x, y};
    uint64_t key =
        weald_hash_cell(0x5bec, weald_floor(x / spacing + 0.5), weald_floor(y / spacing + 0.5));
    mottling noise = {land->hillside, land->patch, weald_mottle(5.3F, x, y, spacing),
                      weald_mottle(1.2F, x, y, spacing), weald_random_between(key, 0, -1, 1)};
    weald_soil soil = meadow(land, &noise);
    add_forest_floor(&soil, land, sheltered, &noise, spacing);
    add_rock(&soil, land, sheltered, &noise, place, spacing);
    add_waters(&soil, maps, land, &noise, place, spacing);
    return soil;
}

int weald_lower_plant_first(const void *a, const void *b) {
    const weald_plant *first = a;
    const weald_plant *second = b;
    if (first->height != second->height) {
        return first->height < second->height ? -1 : 1;
    }
    return (first->id > second->id) - (first->id < second->id);
}
