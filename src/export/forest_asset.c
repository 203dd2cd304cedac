#include "export/forest_asset.h"

#include "core/parallel.h"
#include "core/random.h"
#include "export/ground_shape.h"
#include "export/plant_shape.h"
#include "lod/tree_instances.h"
#include "tree/grow.h"

#include <strings.h>

/* A variant is one individual, which stands for a span of its species' ages. */
enum { MOST_PROTOTYPES = WEALD_SPECIES_LIMIT * WEALD_MOST_VARIANTS };

typedef struct {
    weald_asset *asset;
    const weald_export_options *options;
    const weald_table *table;
    weald_landscape landscape; /* Only its ground and its prototype cache. */
    weald_lattice lattice;     /* If there is a terrain. */
    double cell_size;          /* Metres. */
    weald_label labels[WEALD_SPECIES_LIMIT];
    weald_material_set wardrobes[WEALD_SPECIES_LIMIT];
    size_t copies[MOST_PROTOTYPES]; /* For each species in turn, of each of its variants. */
    int shape_of_variant[MOST_PROTOTYPES];
    int variant_of_shape[MOST_PROTOTYPES];
} assembly;

/* ---- The instances ---- */

static float age_of_variant(const assembly *self, int variant) {
    return ((float)(variant % self->options->variants) + 0.5F) / (float)self->options->variants;
}

static float height_of_variant(const assembly *self, int variant) {
    const float *heights = self->table->species[variant / self->options->variants].height;
    return weald_mix(heights[0], heights[1], age_of_variant(self, variant));
}

/* The ground's own height, unless the triangles that stand for it are too far from that. */
static float foot_of(const assembly *self, const weald_plant *plant) {
    const float leeway = 0.1F; /* Metres. */
    if (!self->lattice.ground) {
        return (float)plant->z;
    }
    float drawn = weald_lattice_height(&self->lattice, plant->x, plant->y);
    return glm_clamp((float)plant->z, drawn - leeway, drawn + leeway);
}

/* Until the shapes are known, an instance has its variant in their place. */
static bool take_plants(void *user, const weald_plant *plants, size_t count, weald_error *error) {
    assembly *self = user;
    if (!weald_list_reserve(&self->asset->instances, count, error)) {
        return false;
    }
    int variants = self->options->variants;
    for (const weald_plant *plant = plants; plant < plants + count; plant++) {
        int variant =
            plant->species * variants +
            weald_min((int)(weald_age_of_seed(plant->seed) * (float)variants), variants - 1);
        self->copies[variant]++;
        self->options->counts[plant->species]++;
        self->asset->instances.items[self->asset->instances.count++] = (weald_instance){
            .id = plant->id,
            .position = weald_vec3((float)plant->x, foot_of(self, plant), (float)-plant->y),
            .rotation = glm_rad(plant->rotation),
            .scale = plant->height / height_of_variant(self, variant),
            .column = (uint16_t)(plant->x / self->cell_size),
            .row = (uint16_t)(plant->y / self->cell_size),
            .shape = variant,
        };
    }
    return true;
}

static uint64_t group_of(const weald_instance *instance) {
    return (uint64_t)instance->row << 48 | (uint64_t)instance->column << 32 | instance->shape;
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
        instances[i].shape = self->shape_of_variant[instances[i].shape];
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
        if (strcasecmp(self->labels[other].text, self->labels[species].text) == 0) {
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

static const weald_material *material_of(const assembly *self, int species) {
    const weald_prototype_cache *prototypes = &self->landscape.prototypes;
    return &prototypes->materials[prototypes->model_of_species[species]];
}

/* Adds an empty shape for each variant that has a copy, and its species' finishes. */
static bool list_prototypes(assembly *self, weald_error *error) {
    weald_asset *asset = self->asset;
    int variants = self->options->variants;
    int dressed = -1;
    for (int variant = 0; variant < self->table->count * variants; variant++) {
        int species = variant / variants;
        if (self->copies[variant] == 0) {
            continue;
        }
        self->wardrobes[species].has_clumps = self->options->tolerance > 0;
        if (dressed != species &&
            !weald_material_set_add(&self->wardrobes[species], asset, &self->labels[species],
                                    material_of(self, species),
                                    weald_species_tint(&self->landscape, species), error)) {
            return false;
        }
        dressed = species;
        self->shape_of_variant[variant] = (int)asset->shapes.count;
        self->variant_of_shape[asset->shapes.count] = variant;
        weald_asset_shape shape = {
            .name = weald_label_format("%s_%d", self->labels[species].text, variant % variants + 1),
            .species = self->table->species[species].name};
        if (!weald_list_push(&asset->shapes, shape, error)) {
            return false;
        }
    }
    return true;
}

/* In the skeleton's units: enough to bury the whole rim of the trunk in a slope of 55°. */
static float root_depth_of(const weald_specimen *specimen) {
    const float spare = 0.3F; /* Metres. */
    const float widest_rim = 1.5F, steepest = 1.43F;
    float radius = specimen->skeleton.segments.count ? specimen->skeleton.segments.items[0].r0 : 0;
    return spare / specimen->stance.scale +
           steepest * widest_rim * radius * (1 + specimen->material->look.flare);
}

static bool grow_prototype(void *user, size_t index, int worker, weald_error *error) {
    (void)worker;
    const assembly *self = user;
    weald_asset_shape *shape = &self->asset->shapes.items[index];
    int variant = self->variant_of_shape[index];
    int species = variant / self->options->variants;
    const weald_material *material = material_of(self, species);
    weald_grow_options growth = weald_grow_defaults();
    growth.seed = (uint32_t)weald_hash_text(variant % self->options->variants, shape->species);
    growth.age = age_of_variant(self, variant);
    weald_specimen_options standing = weald_specimen_defaults();
    standing.height = height_of_variant(self, variant);

    weald_skeleton skeleton = {0};
    weald_specimen specimen = {0};
    bool grown = weald_grow_tree(self->landscape.prototypes.models[material->index], &growth,
                                 &skeleton, error) &&
                 weald_specimen_create(&specimen, &skeleton, material, &standing, error) &&
                 weald_shape_grow(shape, &specimen, &self->wardrobes[species],
                                  (weald_shape_options){.tolerance = self->options->tolerance,
                                                        .root_depth = root_depth_of(&specimen),
                                                        .scale = specimen.stance.scale},
                                  error);
    weald_specimen_free(&specimen);
    return grown;
}

/* ---- The whole ---- */

static bool lay_ground(assembly *self, weald_region region, const weald_context *context,
                       weald_error *error) {
    weald_landscape *landscape = &self->landscape;
    if (!weald_ground_create(&landscape->ground, weald_forest_maps(landscape->forest),
                             &landscape->options.daylight, context, error)) {
        return false;
    }
    self->lattice = weald_lattice_over(&landscape->ground, region);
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
    weald_landscape *landscape = &self->landscape;
    bool has_terrain =
        self->options->with_terrain && region.x1 > region.x0 && region.y1 > region.y0;
    choose_labels(self);
    /* Drafts will do: the impostor views only shape the litter under each crown. */
    if (!weald_prototype_cache_create(&landscape->prototypes, landscape->options.daylight.to_sun,
                                      WEALD_DRAFT_SIDE, error) ||
        !weald_prototype_cache_fill(&landscape->prototypes, self->table, context, error) ||
        (has_terrain && !lay_ground(self, region, context, error)) ||
        !weald_forest_plant(landscape->forest, region, take_plants, self, context, error) ||
        !list_prototypes(self, error)) {
        return false;
    }
    group_instances(self);
    return weald_parallel_for("growing variants", self->asset->shapes.count, grow_prototype, self,
                              context, error) &&
           (!has_terrain ||
            weald_ground_shape_add(self->asset, &self->lattice, landscape, context, error));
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
    self->landscape = (weald_landscape){.forest = forest, .options = weald_landscape_defaults()};
    self->cell_size = cell_size_for(region);
    bool built = assemble(self, region, context, error);
    weald_landscape_free(&self->landscape);
    free(self);
    return built;
}
