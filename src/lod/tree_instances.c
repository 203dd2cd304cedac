#include "lod/tree_instances.h"

#include "core/random.h"
#include "scene/tints.h"

/* The height of the canopy's top, on a lattice that is the same for every region. */
typedef struct {
    double spacing;
    int first_column, first_row, columns, rows;
    float *tops;
} canopy_field;

/* What stands under other crowns is hidden sooner than its size alone would say. */
static float range_of(const weald_landscape *landscape, const weald_tree_instance *tree) {
    const weald_plant *plant = &tree->plant;
    const float overtopped_share = 0.3F;
    const float longest = landscape->limits.is_dense ? 1 : 2; /* Emergents would be countless. */
    float relative_height = plant->height / landscape->prototypes.tallest;
    float random_range =
        cbrtf(1.3F * relative_height * relative_height / (weald_random(plant->seed, 0x73) + 1e-6F));
    if (!weald_plant_is_standing(plant)) {
        return 0;
    }
    if (tree->is_overtopped) {
        return overtopped_share * glm_min(3 * relative_height, 1);
    }
    if (!weald_plant_is_timeless(plant) && relative_height < 0.33F) {
        return 3 * relative_height;
    }
    return relative_height < 0.33F ? glm_min(3 * relative_height * landscape->limits.tile_scale, 1)
                                   : glm_clamp(random_range, 1, longest);
}

float weald_shadow_reach(const weald_landscape *landscape) {
    const float least_rise = 0.33F;
    return landscape->prototypes.ceiling /
           fmaxf(tanf(glm_rad((float)landscape->options.daylight.elevation)), least_rise);
}

static vec2s sunward(const weald_landscape *landscape) {
    float azimuth = glm_rad((float)landscape->options.daylight.azimuth);
    return (vec2s){{sinf(azimuth), cosf(azimuth)}};
}

weald_region weald_shading_region(const weald_landscape *landscape, weald_region region) {
    vec2s reach = glms_vec2_scale(sunward(landscape), weald_shadow_reach(landscape));
    weald_region swept = {region.x0 + fminf(reach.x, 0), region.y0 + fminf(reach.y, 0),
                          region.x1 + fmaxf(reach.x, 0), region.y1 + fmaxf(reach.y, 0)};
    return weald_region_widened(swept, landscape->prototypes.widest);
}

static float crown_radius(const weald_tree_instance *tree) {
    return tree->plant.height * tree->spread;
}

static float *top_at(const canopy_field *field, int column, int row) {
    return &field->tops[weald_clamp(row - field->first_row, 0, field->rows - 1) * field->columns +
                        weald_clamp(column - field->first_column, 0, field->columns - 1)];
}

/* How far the canopy rises over the foot of `plant`, at an offset from it. */
static float canopy_over(const canopy_field *field, const weald_plant *plant, vec2s offset) {
    return *top_at(field, weald_floor((plant->x + offset.x) / field->spacing + 0.5),
                   weald_floor((plant->y + offset.y) / field->spacing + 0.5)) -
           (float)plant->z;
}

static void stamp_crown(const canopy_field *field, const weald_plant *plant, float radius) {
    double spacing = field->spacing;
    for (int row = weald_floor((plant->y - radius) / spacing) + 1;
         row * spacing < plant->y + radius; row++) {
        for (int column = weald_floor((plant->x - radius) / spacing) + 1;
             column * spacing < plant->x + radius; column++) {
            float out = glms_vec2_norm((vec2s){{(float)(column * spacing - plant->x),
                                                (float)(row * spacing - plant->y)}}) /
                        radius;
            float *top = top_at(field, column, row);
            *top =
                out < 1 ? glm_max(*top, (float)plant->z + plant->height * (1 - 0.5F * out)) : *top;
        }
    }
}

static bool stamp_field(canopy_field *field, const weald_landscape *landscape, weald_region region,
                        const weald_tree_instances *trees, weald_error *error) {
    double spacing = landscape->prototypes.tallest / 12;
    weald_region covered = weald_region_widened(region, landscape->prototypes.widest + spacing);
    *field = (canopy_field){spacing,
                            weald_floor(covered.x0 / spacing),
                            weald_floor(covered.y0 / spacing),
                            (int)((covered.x1 - covered.x0) / spacing) + 2,
                            (int)((covered.y1 - covered.y0) / spacing) + 2,
                            NULL};
    field->tops = weald_allocate((size_t)field->columns * field->rows, sizeof(float), error);
    if (!field->tops) {
        return false;
    }
    for (int i = 0; i < field->columns * field->rows; i++) {
        field->tops[i] = landscape->ground.base - 1e4F;
    }
    for (size_t i = 0; i < trees->count; i++) {
        if (trees->items[i].plant.state == WEALD_PLANT_ALIVE) {
            stamp_crown(field, &trees->items[i].plant, crown_radius(&trees->items[i]));
        }
    }
    return true;
}

/* Looks towards the sun along three lanes, from just outside the tree's own crown. */
static float find_shade(const canopy_field *field, const weald_landscape *landscape,
                        const weald_plant *plant, float radius) {
    vec2s ahead = sunward(landscape);
    float rise = tanf(glm_rad(fminf((float)landscape->options.daylight.elevation, 89)));
    float start = radius + (float)field->spacing;
    int steps = (int)((weald_shadow_reach(landscape) - start) / field->spacing);
    float sum = 0;
    for (int lane = -1; lane <= 1; lane++) {
        vec2s aside = glms_vec2_scale((vec2s){{ahead.y, -ahead.x}}, 0.6F * radius * (float)lane);
        float highest = 0;
        for (int step = 0; step < steps; step++) {
            float distance = start + (float)step * (float)field->spacing;
            highest = glm_max(highest,
                              canopy_over(field, plant, glms_vec2_muladds(ahead, distance, aside)) -
                                  rise * (distance - radius / 2));
        }
        sum += glm_min(highest / plant->height, 1.6F);
    }
    return sum / 3;
}

static float find_crowding(const canopy_field *field, const weald_plant *plant, float radius) {
    static const vec2s around[] = {{{1, 0}},  {{0.7F, 0.7F}},   {{0, 1}},  {{-0.7F, 0.7F}},
                                   {{-1, 0}}, {{-0.7F, -0.7F}}, {{0, -1}}, {{0.7F, -0.7F}}};
    float sum = 0;
    for (int i = 0; i < WEALD_COUNT(around); i++) {
        sum += glm_clamp_zo(
            1.6F *
            canopy_over(field, plant, glms_vec2_scale(around[i], radius + (float)field->spacing)) /
            plant->height);
    }
    return sum / WEALD_COUNT(around);
}

static weald_tree_light expose(const canopy_field *field, const weald_landscape *landscape,
                               const weald_tree_instance *tree) {
    const weald_plant *plant = &tree->plant;
    const weald_ground *ground = &landscape->ground;
    float radius = crown_radius(tree);
    float crowding = find_crowding(field, plant, radius);
    const float touching_crowns =
        0.14F;                       /* Their shade, which find_shade starts too far out to see. */
    const float under_crowns = 0.6F; /* The share of the sky that reaches an overtopped tree. */
    return (weald_tree_light){
        .sun = weald_grid_sample(&landscape->sun, plant->x, plant->y),
        .sky =
            weald_grid_sample(&ground->maps->grids[WEALD_MAP_ACCESSIBILITY], plant->x, plant->y) *
            (tree->is_overtopped ? under_crowns : 1),
        .shade = find_shade(field, landscape, plant, radius) +
                 (weald_plant_is_timeless(plant) ? 0 : touching_crowns * crowding),
        .crowding = crowding,
    };
}

static bool is_overtopped(const canopy_field *field, const weald_plant *plant) {
    return !weald_plant_is_timeless(plant) &&
           canopy_over(field, plant, glms_vec2_zero()) > 1.15F * plant->height + 2;
}

static uint64_t identity_of(const weald_landscape *landscape, const weald_tree_instance *tree) {
    const weald_plant *plant = &tree->plant;
    vec3s to_sun = landscape->options.daylight.to_sun;
    const float traits[] = {weald_plant_is_timeless(plant) ? plant->height : (float)plant->state,
                            (float)plant->z,
                            tree->tint.x,
                            tree->tint.y,
                            tree->tint.z,
                            to_sun.x,
                            to_sun.y,
                            (float)landscape->prototypes.first_example[plant->species]};
    uint64_t key = weald_hash(tree->plant.id, tree->plant.seed);
    for (int i = 0; i < WEALD_COUNT(traits); i++) {
        key = weald_hash(key, (uint64_t)(int64_t)(256 * traits[i]));
    }
    return key;
}

static weald_tree_instance instance_of(const weald_landscape *landscape, const weald_plant *plant) {
    const weald_prototype_cache *prototypes = &landscape->prototypes;
    const weald_table *table = weald_forest_table(landscape->forest);
    int example = weald_prototype_cache_find(prototypes, table, plant);
    float breadth = weald_breadth_over(plant, &prototypes->examples[example].plant);
    return (weald_tree_instance){
        .plant = *plant,
        .example = example,
        .breadth = breadth,
        .spread = breadth * prototypes->examples[example].spread,
        .tint = glms_vec3_mul(weald_plant_tint(plant),
                              weald_species_tint(&prototypes->library, table, plant->species)),
        .tree_light = weald_tree_light_open(),
    };
}

static bool gather(weald_tree_instances *trees, const weald_landscape *landscape,
                   weald_region region, weald_plant_filter filter, weald_error *error) {
    weald_plant_list plants = {0};
    region = weald_region_overlap(region, landscape->options.region);
    bool is_empty = region.x0 >= region.x1 || region.y0 >= region.y1;
    bool gathered = is_empty || (weald_gather_drawn(landscape->forest, &landscape->limits, region,
                                                    filter, &plants, error) &&
                                 weald_list_reserve(trees, plants.count, error));
    for (size_t i = 0; gathered && i < plants.count; i++) {
        trees->items[trees->count++] = instance_of(landscape, &plants.items[i]);
    }
    free(plants.items);
    return gathered;
}

/* Gives back the room of the neighbours, who may far outnumber the region's own trees. */
static void trim(weald_tree_instances *trees) {
    weald_tree_instance *items = realloc(trees->items, (trees->count + 1) * sizeof *items);
    if (items) {
        trees->items = items;
        trees->capacity = trees->count + 1;
    }
}

/* With `shading`, it keeps the neighbours too. */
static bool gather_and_expose(weald_tree_instances *trees, const weald_landscape *landscape,
                              weald_region region, bool shading, float least_height,
                              weald_error *error) {
    const weald_plant_filter filter = {.with_dead = true, .least_height = least_height};
    *trees = (weald_tree_instances){0};
    weald_region seen = weald_region_widened(region, shading ? landscape->prototypes.widest : 0);
    weald_region neighbourhood =
        weald_shading_region(landscape, weald_region_widened(seen, landscape->prototypes.widest));
    canopy_field field;
    if (!gather(trees, landscape, neighbourhood, filter, error) ||
        !stamp_field(&field, landscape, neighbourhood, trees, error)) {
        return false;
    }
    size_t kept = 0;
    for (size_t i = 0; i < trees->count; i++) {
        weald_tree_instance tree = trees->items[i];
        bool is_seen = weald_region_holds(seen, tree.plant.x, tree.plant.y);
        tree.is_overtopped = (is_seen || shading) && is_overtopped(&field, &tree.plant);
        if (is_seen) {
            tree.tree_light = expose(&field, landscape, &tree);
            tree.range = range_of(landscape, &tree);
            tree.identity = identity_of(landscape, &tree);
        }
        if (is_seen || shading) {
            trees->items[kept++] = tree;
        }
    }
    trees->count = kept;
    free(field.tops);
    trim(trees);
    return true;
}

bool weald_tree_instances_gather(weald_tree_instances *trees, const weald_landscape *landscape,
                                 weald_region region, weald_error *error) {
    return gather_and_expose(trees, landscape, region, false, 0, error);
}

bool weald_tree_instances_to_paint(weald_tree_instances *trees, const weald_landscape *landscape,
                                   weald_region region, double texel, weald_error *error) {
    float least_height = landscape->limits.has_growth ? (float)texel / 2 : 0;
    return gather_and_expose(trees, landscape, region, true, least_height, error);
}
