#include "scene/forest_asset.h"

#include "core/chars.h"
#include "core/parallel.h"
#include "core/random.h"
#include "forest/forest.h"
#include "forest/plant_counts.h"
#include "scene/examples.h"
#include "scene/ground_prototype.h"
#include "scene/tints.h"
#include "scene/tree_prototype.h"

/* A variant is one individual. It stands for a span of a timeless species' ages, or for a share of
 * a growing species' plants of one form. */
enum { VARIANT_SLOTS = WEALD_FORMS * WEALD_MOST_VARIANTS / 2 }; /* For each species. */
enum { MOST_PROTOTYPES = WEALD_SPECIES_LIMIT * VARIANT_SLOTS };

typedef struct {
    weald_asset *asset;
    const weald_export_options *options;
    const weald_table *table;
    const weald_forest *forest;
    weald_model_library library;
    weald_ground ground;
    weald_ground_lattice lattice; /* If there is a terrain. */
    double cell_size;             /* Metres. */
    weald_label labels[WEALD_SPECIES_LIMIT];
    weald_tree_atlas atlases[WEALD_SPECIES_LIMIT];
    weald_plant examples[WEALD_SPECIES_LIMIT][WEALD_FORMS];
    size_t copies[MOST_PROTOTYPES]; /* For each species in turn, of each of its variants. */
    int prototype_of_variant[MOST_PROTOTYPES];
    int variant_of_prototype[MOST_PROTOTYPES];
} assembly;

/* ---- The instances ---- */

static int variants_per_form(const assembly *self) {
    return (self->options->variants + 1) / 2;
}

static int variant_of(const assembly *self, const weald_plant *plant) {
    const weald_species *species = &self->table->species[plant->species];
    int ages = self->options->variants, each = variants_per_form(self);
    int slot = species->growth
                   ? weald_example_of(species, plant) * each + (int)(plant->seed % (uint32_t)each)
                   : weald_min((int)(plant->maturity * (float)ages), ages - 1);
    return plant->species * VARIANT_SLOTS + slot;
}

/* All but its seed. */
static weald_plant plant_of_variant(const assembly *self, int variant) {
    int row = variant / VARIANT_SLOTS, slot = variant % VARIANT_SLOTS;
    const weald_species *species = &self->table->species[row];
    if (species->growth) {
        return self->examples[row][slot / variants_per_form(self)];
    }
    weald_plant plant = self->examples[row][0];
    plant.maturity = ((float)slot + 0.5F) / (float)self->options->variants;
    plant.height = weald_mix(species->height[0], species->height[1], plant.maturity);
    return plant;
}

static weald_label name_of_variant(const assembly *self, int variant) {
    int row = variant / VARIANT_SLOTS, slot = variant % VARIANT_SLOTS;
    int each = variants_per_form(self);
    const char *label = self->labels[row].text;
    return self->table->species[row].growth
               ? weald_label_format("%s_%s_%d", label, weald_form_name(slot / each),
                                    slot % each + 1)
               : weald_label_format("%s_%d", label, slot + 1);
}

/* A log lies along its x axis, and a stump's height has nothing to do with its tree's. */
static vec3s scale_from(const weald_plant *example, const weald_plant *plant) {
    float taller = plant->height / example->height;
    float wider = taller * weald_breadth_over(plant, example);
    switch (plant->state) {
    case WEALD_PLANT_LOG: return weald_vec3(taller, wider, wider);
    case WEALD_PLANT_STUMP: return glms_vec3_broadcast(wider);
    default: return weald_vec3(wider, taller, wider);
    }
}

/* The ground's own height, unless the triangles that stand for it are too far from that. */
static float foot_of(const assembly *self, const weald_plant *plant) {
    const float leeway = 0.1F; /* Metres. */
    if (!self->lattice.ground) {
        return (float)plant->z;
    }
    float drawn = weald_ground_lattice_height(&self->lattice, plant->x, plant->y);
    return glm_clamp((float)plant->z, drawn - leeway, drawn + leeway);
}

/* Until the prototypes are known, an instance has its variant in their place. */
static bool take_plants(void *user, const weald_plant *plants, size_t count, weald_error *error) {
    assembly *self = user;
    if (!weald_list_reserve(&self->asset->instances, count, error)) {
        return false;
    }
    weald_count_plants((weald_plant_counts){self->options->counts, self->options->dead_wood},
                       plants, count);
    const weald_grid *heights = &weald_forest_maps(self->forest)->terrain->heights;
    for (const weald_plant *plant = plants; plant < plants + count; plant++) {
        int variant = variant_of(self, plant);
        weald_plant example = plant_of_variant(self, variant);
        self->copies[variant]++;
        self->asset->instances.items[self->asset->instances.count++] = (weald_instance){
            .id = plant->id,
            .position = weald_vec3((float)plant->x, foot_of(self, plant), (float)-plant->y),
            .rotation = glm_rad(plant->rotation),
            .pitch = weald_log_pitch(heights, plant),
            .scale = scale_from(&example, plant),
            .column = (uint16_t)(plant->x / self->cell_size),
            .row = (uint16_t)(plant->y / self->cell_size),
            .prototype = variant,
        };
    }
    return true;
}

static uint64_t group_of(const weald_instance *instance) {
    return (uint64_t)instance->row << 48 | (uint64_t)instance->column << 32 | instance->prototype;
}

static int by_group_and_id(const void *first, const void *second) {
    const weald_instance *a = first;
    const weald_instance *b = second;
    if (group_of(a) != group_of(b)) {
        return group_of(a) < group_of(b) ? -1 : 1;
    }
    return (a->id > b->id) - (a->id < b->id);
}

static void group_instances(const assembly *self) {
    weald_instance *instances = self->asset->instances.items;
    size_t count = self->asset->instances.count;
    for (size_t i = 0; i < count; i++) {
        instances[i].prototype = self->prototype_of_variant[instances[i].prototype];
    }
    if (count > 0) {
        qsort(instances, count, sizeof *instances, by_group_and_id);
    }
}

/* Small enough to cull by, but not so many that the draw calls undo that. */
static double cell_size_for(weald_region region) {
    const double most_across = 16;
    double size = 256;
    while (fmax(region.x1 - region.x0, region.y1 - region.y0) > most_across * size ||
           fmax(region.x1, region.y1) > UINT16_MAX * size) {
        size *= 2;
    }
    return size;
}

/* ---- The prototypes ---- */

/* Labels become files' names, which some systems tell apart by more than case alone. */
static bool label_is_taken(const assembly *self, int species) {
    for (int other = 0; other < species; other++) {
        if (weald_caseless_equal(self->labels[other].text, self->labels[species].text)) {
            return true;
        }
    }
    return false;
}

static void choose_labels(assembly *self) {
    for (int species = 0; species < self->table->count; species++) {
        weald_label wanted = weald_label_from(self->table->species[species].name,
                                              weald_label_format("species%d", species + 1).text);
        self->labels[species] = wanted;
        for (int number = 2; label_is_taken(self, species); number++) {
            self->labels[species] = weald_label_format("%s%d", wanted.text, number);
        }
    }
}

/* Adds an empty prototype for each variant that has a copy, and its species' materials. */
static bool list_prototypes(assembly *self, weald_error *error) {
    weald_asset *asset = self->asset;
    int last_species = -1;
    for (int variant = 0; variant < self->table->count * VARIANT_SLOTS; variant++) {
        int species = variant / VARIANT_SLOTS;
        if (self->copies[variant] == 0) {
            continue;
        }
        self->atlases[species].has_clumps = self->options->tolerance > 0;
        if (species != last_species &&
            !weald_tree_atlas_add(&self->atlases[species], asset, &self->labels[species],
                                  &weald_model_library_find(&self->library, species)->materials,
                                  weald_species_tint(&self->library, self->table, species),
                                  error)) {
            return false;
        }
        last_species = species;
        self->prototype_of_variant[variant] = (int)asset->prototypes.count;
        self->variant_of_prototype[asset->prototypes.count] = variant;
        if (!weald_asset_add_prototype(asset, self->table->species[species].name, error)) {
            return false;
        }
    }
    return true;
}

/* In the skeleton's units: enough to bury the whole rim of the trunk in a slope of 55°. */
static float root_depth_of(const weald_grown_tree *tree) {
    const float spare = 0.3F; /* Metres. */
    const float widest_rim = 1.5F, steepest = 1.43F;
    return spare / tree->scale +
           steepest * widest_rim * weald_grown_tree_foot_radius(tree) * (1 + tree->look.flare);
}

static bool grow_prototype(void *user, size_t index, int worker, weald_error *error) {
    (void)worker;
    const assembly *self = user;
    weald_prototype *prototype = &self->asset->prototypes.items[index];
    int variant = self->variant_of_prototype[index];
    int species = variant / VARIANT_SLOTS;
    const weald_library_entry *entry = weald_model_library_find(&self->library, species);
    weald_plant example = plant_of_variant(self, variant);
    example.seed = (uint32_t)weald_hash_text(variant % VARIANT_SLOTS, prototype->species);
    weald_tree_description description = weald_tree_description_of(&example);
    description.growth.age = example.maturity;

    weald_grown_tree tree;
    weald_crown crown = {0};
    bool grown = weald_grown_tree_create(&tree, entry->model, &description, error) &&
                 weald_crown_create(&crown, &tree, entry->materials.leaf_cover, error);
    if (grown) {
        const weald_tree_source source = {.tree = &tree,
                                          .crown = &crown,
                                          .atlas = self->atlases[species],
                                          .root_depth = root_depth_of(&tree),
                                          .scale = tree.scale};
        grown = weald_prototype_add_tree_level(prototype, name_of_variant(self, variant), &source,
                                               self->options->tolerance, error);
    }
    weald_crown_free(&crown);
    weald_grown_tree_free(&tree);
    return grown;
}

/* ---- The whole ---- */

static bool lay_ground(assembly *self, weald_region region, const weald_context *context,
                       weald_error *error) {
    if (!weald_ground_create(&self->ground, weald_forest_maps(self->forest), error)) {
        return false;
    }
    self->lattice = weald_ground_lattice_over(&self->ground, region);
    if (self->lattice.is_thinned) {
        weald_note(context,
                   "the terrain's mesh has a vertex every %.3g m, and the trees stand on that; a "
                   "smaller --region keeps every cell",
                   self->lattice.east.step);
    }
    return true;
}

static bool assemble(assembly *self, weald_region region, const weald_context *context,
                     weald_error *error) {
    bool has_terrain =
        self->options->with_terrain && region.x1 > region.x0 && region.y1 > region.y0;
    choose_labels(self);
    for (int row = 0; row < self->table->count; row++) {
        if (!weald_examples_of(&self->table->species[row], self->examples[row], error)) {
            return false;
        }
    }
    if (!weald_model_library_fill(&self->library, self->table, context, error) ||
        (has_terrain && !lay_ground(self, region, context, error)) ||
        !weald_forest_plant(self->forest, region, take_plants, self, context, error) ||
        !list_prototypes(self, error)) {
        return false;
    }
    group_instances(self);
    return weald_parallel_for("growing variants", self->asset->prototypes.count, grow_prototype,
                              self, context, error) &&
           (!has_terrain || weald_ground_prototype_add(self->asset, &self->lattice, self->forest,
                                                       &self->library, context, error));
}

bool weald_forest_asset_build(weald_asset *asset, const weald_forest *forest, weald_region region,
                              const weald_export_options *options, const weald_context *context,
                              weald_error *error) {
    assembly *self = weald_allocate(1, sizeof *self, error);
    if (!self) {
        return false;
    }
    region = weald_forest_clip(forest, region);
    self->asset = asset;
    self->options = options;
    self->table = weald_forest_table(forest);
    self->forest = forest;
    self->cell_size = cell_size_for(region);
    bool built = assemble(self, region, context, error);
    weald_ground_free(&self->ground);
    weald_model_library_truncate(&self->library, 0);
    free(self);
    return built;
}
