#include "lod/canopy_estimate.h"

#include "core/random.h"
#include "forest/expectation.h"
#include "lod/canopy.h"
#include "scene/soil.h"
#include "scene/tints.h"

/* What the trees that the maps predict add up to, for each m² of ground. */
typedef struct {
    float trees;
    float crowns, shadows, shelter; /* Areas. */
    vec3s color;                    /* This and the rest are weighted by the crowns' area. */
    float sun, height;
} stocking_sum;

static weald_plant typical_plant(const weald_table *table, int row,
                                 const weald_expectation *expected) {
    const weald_species *species = &table->species[row];
    if (!species->growth) {
        float height = (species->height[0] + species->height[1]) / 2;
        return (weald_plant){.species = row, .height = height, .maturity = 0.5F, .age = NAN};
    }
    return (weald_plant){.species = row,
                         .height = expected->height,
                         .crown_radius = expected->crown_radius,
                         .crowding = 1};
}

static stocking_sum sum_stocking(const weald_landscape *landscape, double x, double y) {
    const weald_table *table = weald_forest_table(landscape->forest);
    weald_expectation expected[WEALD_SPECIES_LIMIT];
    weald_forest_expect(landscape->forest, x, y, expected);
    stocking_sum sum = {0};
    for (int species = 0; species < table->count; species++) {
        float stocking = expected[species].stocking;
        if (stocking <= 0) {
            continue;
        }
        weald_plant plant = typical_plant(table, species, &expected[species]);
        const weald_impostor_set *example =
            &landscape->prototypes
                 .examples[weald_prototype_cache_find(&landscape->prototypes, table, &plant)];
        float height = plant.height, breadth = weald_breadth_over(&plant, &example->plant);
        float scale = stocking * height * height;
        float crowns = scale * example->crown_area * breadth * breadth;
        sum.trees += stocking;
        sum.crowns += crowns;
        sum.shadows += scale * example->shadow_area * breadth;
        sum.shelter +=
            scale * 0.45F * GLM_PIf * glm_pow2(weald_shelter_spread(example->spread * breadth));
        sum.color = weald_along(
            sum.color,
            glms_vec3_mul(example->color,
                          weald_species_tint(&landscape->prototypes.library, table, species)),
            crowns);
        sum.sun += crowns * example->sun;
        sum.height += crowns * height;
    }
    return sum;
}

static stocking_sum sum_at(const weald_tile_painting *painting, int column, int row) {
    double x = painting->patch.x + column * painting->patch.spacing;
    double y = painting->patch.y + row * painting->patch.spacing;
    return weald_region_holds(painting->landscape->options.region, x, y)
               ? sum_stocking(painting->landscape, x, y)
               : (stocking_sum){0};
}

static stocking_sum mean_of(stocking_sum a, stocking_sum b) {
    return (stocking_sum){(a.trees + b.trees) / 2,
                          (a.crowns + b.crowns) / 2,
                          (a.shadows + b.shadows) / 2,
                          (a.shelter + b.shelter) / 2,
                          glms_vec3_center(a.color, b.color),
                          (a.sun + b.sun) / 2,
                          (a.height + b.height) / 2};
}

/* With a `step` of 2, every other texel is the mean of its neighbours. */
static void sum_row(const weald_tile_painting *painting, int row, int step, stocking_sum *sums) {
    int last = painting->patch.columns - 1;
    for (int column = 0; column <= last; column++) {
        if (column % step == 0 || column == last) {
            sums[column] = sum_at(painting, column, row);
        }
    }
    for (int column = 1; step == 2 && column < last; column += 2) {
        sums[column] = mean_of(sums[column - 1], sums[column + 1]);
    }
}

static void estimate_texel(const weald_tile_painting *painting, int column, int row,
                           stocking_sum sum) {
    const weald_landscape *landscape = painting->landscape;
    double x = painting->patch.x + column * painting->patch.spacing;
    double y = painting->patch.y + row * painting->patch.spacing;
    if (sum.crowns <= 0) {
        return;
    }
    /* Few trees fall in one texel, so their number varies by chance: that is the forest's grain. */
    uint64_t key = weald_hash_cell(0x67a1, weald_floor(x / painting->patch.spacing + 0.5),
                                   weald_floor(y / painting->patch.spacing + 0.5));
    float unevenness = 1 / sqrtf(1 + sum.trees * glm_pow2((float)painting->patch.spacing));
    float plenty = 1 + unevenness * weald_random_between(key, 0, -1, 1);
    float brightness = 1 + unevenness * weald_random_between(key, 1, -0.8F, 0.8F);
    float height = sum.height / sum.crowns;
    bool is_closed = landscape->limits.is_dense || landscape->limits.has_growth;
    if (landscape->limits.is_dense) {
        /* The estimate is seen from so near that a crown spans many texels. */
        float crown = weald_mottle(0.3F * landscape->prototypes.tallest, x, y,
                                   (float)painting->patch.spacing);
        float clump = weald_mottle(0.12F * landscape->prototypes.tallest, x, y,
                                   (float)painting->patch.spacing);
        brightness *= glm_max(0.75F + 0.8F * crown + 0.6F * clump, 0.05F);
        height *= 1 + 0.35F * crown;
    }

    weald_texel *texel = weald_tile_painting_at(painting, column, row);
    float facing = glm_max(texel->sun, 0.05F) * sqrtf(1 + glm_pow2(texel->land.slope));
    float overlap = sum.shadows / facing; /* Shadows lengthen on slopes that turn from the sun. */
    const float most_overlap = 2.5F;      /* However deep a dense stand's shade, its top is lit. */
    float shading = is_closed ? glm_min(overlap, most_overlap) : overlap;
    weald_tree_light tree_light = {weald_grid_sample(&landscape->sun, x, y), texel->sky,
                                   shading / (shading + 2.2F), 1 - expf(-1.3F * sum.crowns)};
    float sky = glm_max(weald_tree_light_sky(&tree_light, WEALD_CROWN_LEVEL), 0.05F);
    texel->shadow = 1 - expf(-overlap);
    texel->sheltered = 1 - expf(-sum.shelter);
    vec3s color = glms_vec3_mul(glms_vec3_divs(sum.color, sum.crowns), weald_stand_tint(x, y));
    /* Neighbours shade each other as the slope turns from the sun, so a canopy shows its hill's
     * form. */
    float relief = sqrtf(texel->sun / glm_max(landscape->options.daylight.to_sun.z, 0.1F));
    float sun = relief * sum.sun / sum.crowns;
    weald_texel_cover(texel, texel->sheltered,
                      glms_vec3_scale(color, WEALD_FLANK_LIGHT * tree_light.sky),
                      sun * weald_tree_light_sun(&tree_light, WEALD_FLANK_LEVEL), height);
    weald_texel_cover(texel, 1 - expf(-1.25F * sum.crowns * plenty), glms_vec3_scale(color, sky),
                      brightness * sun * weald_tree_light_sun(&tree_light, WEALD_CROWN_LEVEL) / sky,
                      height);
}

/* A stand's history is slow to work out, so a growing forest is asked at a quarter of the texels.
 */
void weald_canopy_estimate(const weald_tile_painting *painting) {
    int step = painting->landscape->limits.has_growth ? 2 : 1, last = painting->patch.rows - 1;
    stocking_sum south[WEALD_TILE_SIDE] = {0}, north[WEALD_TILE_SIDE] = {0};
    for (int row = 0; row <= last; row++) {
        if (row % step != 0 && row != last) {
            continue;
        }
        sum_row(painting, row, step, north);
        bool has_skipped = row > 0 && (row - 1) % step != 0;
        for (int column = 0; column < painting->patch.columns; column++) {
            if (has_skipped) {
                estimate_texel(painting, column, row - 1, mean_of(south[column], north[column]));
            }
            estimate_texel(painting, column, row, north[column]);
            south[column] = north[column];
        }
    }
}
