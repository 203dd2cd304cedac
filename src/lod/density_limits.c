#include "lod/density_limits.h"

#include "forest/forest_parts.h"
#include "scene/ground.h"

/* The most plants that an ordinary forest has on a square as wide as its tallest tree is tall, and
 * the most of one size on a square of that size. The shipped tables have up to about 80 and 30. */
static const float ORDINARY_PLANTS = 128, ORDINARY_PEERS = 64;

/* The most plants of a species that are drawn on a square as wide as they are tall. Their crowns
 * then lie some thirty deep. */
static const float MOST_PEERS = 256;

/* The most plants of a species that are drawn on a square as wide as the tallest tree, so that
 * herbs do not shorten the trees' reach. */
static const float MOST_UNDERGROWTH = 2048;

/* A dense forest's tiles shrink until they hold no more than if it had this many on that square.
 * Past the greatest scale they would be no cheaper, since each needs all the trees that shade it.
 */
static const float DENSE_PLANTS = 32, GREATEST_TILE_SCALE = 16;

/* A growing forest has about four times as many trees in its canopy as an ordinary one. */
static const float GROWING_TILE_SCALE = 2;

/* How many plants around the eye may have each level of detail. */
static const float MOST_IMPOSTORS = 150000, MOST_PLANT_NODES = 10000;
static const float MOST_MESHES[WEALD_MESH_LEVELS] = {250, 24, 4};

static const double BLOCK_SIDE = 48; /* Metres that are planted at once: 8 MB at the densest. */

/* ---- The limits ---- */

static float full_stand(const weald_species *species) {
    const float closed_canopy = 0.04F; /* Trees per m². */
    return species->growth ? closed_canopy
                           : WEALD_JAMMED_COVERAGE / (GLM_PIf * glm_pow2(species->radius));
}

/* Each species' plants per m², where it thrives or is sown. */
static void find_peak_densities(const weald_forest *forest, float *densities) {
    const weald_table *table = weald_forest_table(forest);
    for (int row = 0; row < table->count; row++) {
        densities[row] = table->species[row].density * full_stand(&table->species[row]);
    }
    const weald_hand_edits *hand_edits = &forest->hand_edits;
    for (size_t i = 0; i < hand_edits->count; i++) {
        int row = hand_edits->species[i];
        if (hand_edits->edits[i].kind == WEALD_EDIT_SOW && row >= 0) {
            densities[row] = full_stand(&table->species[row]);
        }
    }
}

/* Plants per m² of the species that reach `least_height`. Those of one layer share its room. */
static float joint_density(const weald_forest *forest, const float *densities, float least_height) {
    const weald_table *table = weald_forest_table(forest);
    float sums[WEALD_SPECIES_LIMIT] = {0}, fullest[WEALD_SPECIES_LIMIT] = {0};
    for (int row = 0; row < table->count; row++) {
        int layer = forest->layer_of[row];
        if (table->species[row].height[1] >= least_height && densities[row] > 0) {
            sums[layer] += densities[row];
            fullest[layer] = fmaxf(fullest[layer], full_stand(&table->species[row]));
        }
    }
    float joint = 0;
    for (int layer = 0; layer < table->count; layer++) {
        joint += fminf(sums[layer], fullest[layer]);
    }
    return joint;
}

/* Of the plants that are about as tall as the species, or taller. */
static float peer_density(const weald_forest *forest, const float *densities, int row) {
    return joint_density(forest, densities, weald_forest_table(forest)->species[row].height[1] / 2);
}

static bool is_ordinary(const weald_forest *forest, const float *densities, float tallest) {
    const weald_table *table = weald_forest_table(forest);
    float timeless[WEALD_SPECIES_LIMIT] = {0};
    for (int row = 0; row < table->count; row++) {
        timeless[row] = table->species[row].growth ? 0 : densities[row];
        if (timeless[row] * glm_pow2(table->species[row].height[1]) > ORDINARY_PEERS) {
            return false;
        }
    }
    return joint_density(forest, timeless, 0) * glm_pow2(tallest) <= ORDINARY_PLANTS;
}

static float radius_holding(float plants, float density) {
    return density > 0 ? sqrtf(plants / (GLM_PIf * density)) : INFINITY;
}

static void set_reaches(weald_density_limits *limits, const weald_forest *forest,
                        const float *densities) {
    float all = joint_density(forest, densities, 0);
    limits->stand_reach = radius_holding(MOST_IMPOSTORS, all);
    limits->plant_reach = radius_holding(MOST_PLANT_NODES, all);
    for (int row = 0; row < weald_forest_table(forest)->count; row++) {
        float peers = peer_density(forest, densities, row);
        for (int level = 0; level < WEALD_MESH_LEVELS; level++) {
            limits->mesh_reach[row][level] = radius_holding(MOST_MESHES[level], peers);
        }
    }
}

weald_density_limits weald_density_limits_of(const weald_forest *forest, float tallest) {
    const weald_table *table = weald_forest_table(forest);
    weald_density_limits limits = {.has_growth = forest->growth.guild_count > 0};
    limits.tile_scale = limits.has_growth ? GROWING_TILE_SCALE : 1;
    float densities[WEALD_SPECIES_LIMIT] = {0};
    find_peak_densities(forest, densities);
    limits.is_dense = !is_ordinary(forest, densities, tallest);
    if (!limits.is_dense) {
        set_reaches(&limits, forest, (float[WEALD_SPECIES_LIMIT]){0});
        return limits;
    }
    /* Whole levels of the quadtree, so that most edits leave it as it is. */
    float excess = joint_density(forest, densities, 0) * glm_pow2(tallest) / DENSE_PLANTS;
    limits.tile_scale =
        glm_clamp(exp2f(ceilf(log2f(excess) / 2)), limits.tile_scale, GREATEST_TILE_SCALE);
    float least_side = tallest / sqrtf(MOST_UNDERGROWTH);
    for (int row = 0; row < table->count; row++) {
        float side = fmaxf(table->species[row].height[1] / sqrtf(MOST_PEERS), least_side);
        if (!table->species[row].growth && densities[row] * side * side > 1) {
            limits.thinning[row] = side;
            densities[row] = 1 / (side * side);
        }
    }
    set_reaches(&limits, forest, densities);
    return limits;
}

bool weald_density_limits_agree(const weald_density_limits *a, const weald_density_limits *b) {
    bool agree = a->is_dense == b->is_dense && a->has_growth == b->has_growth &&
                 a->tile_scale == b->tile_scale;
    for (int row = 0; row < WEALD_SPECIES_LIMIT; row++) {
        agree &= a->thinning[row] == b->thinning[row];
    }
    return agree;
}

void weald_density_limits_note(const weald_density_limits *limits, const weald_table *table,
                               const weald_context *context) {
    if (limits->is_dense) {
        weald_note(context,
                   "%s: the forest is very dense, so it is drawn coarser to save memory; beyond "
                   "%.0f m at most, plants are painted on the ground",
                   table->path.text, limits->stand_reach);
    }
    for (int row = 0; row < table->count; row++) {
        if (limits->thinning[row] > 0) {
            weald_note(context,
                       "%s: only the tallest in each square of %.2f m is drawn; 'weald plant' "
                       "writes them all",
                       table->species[row].name, limits->thinning[row]);
        }
    }
}

/* ---- Thinning ---- */

static bool outgrows(const weald_plant *plant, const weald_plant *other) {
    /* Ids follow position, so breaking ties by id would line the plants up. */
    return plant->height != other->height ? plant->height > other->height
           : plant->seed != other->seed   ? plant->seed > other->seed
                                          : plant->id > other->id;
}

/* Appends the plants of a species that are in `block` and the tallest of their squares. `near` has
 * all the plants of those squares. */
static bool keep_tallest(const weald_plant_list *near, int species, double side, weald_region block,
                         weald_plant_list *plants, weald_error *error) {
    int first_column = weald_floor(block.x0 / side), first_row = weald_floor(block.y0 / side);
    int columns = weald_floor(block.x1 / side) - first_column + 1;
    int rows = weald_floor(block.y1 / side) - first_row + 1;
    const weald_plant **tallest =
        weald_allocate((size_t)columns * rows, sizeof(weald_plant *), error);
    if (!tallest) {
        return false;
    }
    for (const weald_plant *plant = near->items; plant < near->items + near->count; plant++) {
        int column = weald_floor(plant->x / side) - first_column;
        int row = weald_floor(plant->y / side) - first_row;
        if (plant->species == species && column >= 0 && column < columns && row >= 0 &&
            row < rows) {
            const weald_plant **best = &tallest[row * columns + column];
            *best = !*best || outgrows(plant, *best) ? plant : *best;
        }
    }
    bool kept = true;
    for (int i = 0; kept && i < columns * rows; i++) {
        kept = !tallest[i] || !weald_region_holds(block, tallest[i]->x, tallest[i]->y) ||
               weald_list_push(plants, *tallest[i], error);
    }
    free(tallest);
    return kept;
}

static bool keep_drawn(const weald_plant_list *near, const weald_density_limits *limits,
                       weald_region block, weald_plant_list *plants, weald_error *error) {
    bool kept = true;
    for (size_t i = 0; kept && i < near->count; i++) {
        const weald_plant *plant = &near->items[i];
        kept = limits->thinning[plant->species] > 0 ||
               !weald_region_holds(block, plant->x, plant->y) ||
               weald_list_push(plants, *plant, error);
    }
    for (int species = 0; kept && near->count > 0 && species < WEALD_SPECIES_LIMIT; species++) {
        kept = limits->thinning[species] == 0 ||
               keep_tallest(near, species, limits->thinning[species], block, plants, error);
    }
    return kept;
}

bool weald_gather_drawn(const weald_forest *forest, const weald_density_limits *limits,
                        weald_region region, weald_plant_filter filter, weald_plant_list *plants,
                        weald_error *error) {
    float margin = 0;
    for (int species = 0; species < WEALD_SPECIES_LIMIT; species++) {
        margin = fmaxf(margin, limits->thinning[species]);
    }
    if (margin == 0) {
        return weald_forest_gather_some(forest, region, filter, plants, error);
    }
    region = weald_forest_clip(forest, region);
    weald_plant_list near = {0};
    bool gathered = true;
    for (int row = 0; gathered && region.y0 + row * BLOCK_SIDE < region.y1; row++) {
        for (int column = 0; gathered && region.x0 + column * BLOCK_SIDE < region.x1; column++) {
            weald_region block =
                weald_region_overlap(region, (weald_region){region.x0 + column * BLOCK_SIDE,
                                                            region.y0 + row * BLOCK_SIDE,
                                                            region.x0 + (column + 1) * BLOCK_SIDE,
                                                            region.y0 + (row + 1) * BLOCK_SIDE});
            near.count = 0;
            gathered = weald_forest_gather_some(forest, weald_region_widened(block, margin), filter,
                                                &near, error) &&
                       keep_drawn(&near, limits, block, plants, error);
        }
    }
    free(near.items);
    return gathered;
}
