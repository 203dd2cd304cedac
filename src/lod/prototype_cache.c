#include "lod/prototype_cache.h"

#include "core/parallel.h"
#include "scene/projection.h"

enum { MOST_EXAMPLES = WEALD_SPECIES_LIMIT * WEALD_STANDING_FORMS };

/* The models, or the examples, from `first` on are new. */
typedef struct {
    weald_prototype_cache *prototypes;
    int first;
} baking;

static bool make_material_set(void *user, size_t index, int worker, weald_error *error) {
    (void)worker;
    const baking *work = user;
    int model = work->first + (int)index;
    return weald_material_set_create(&work->prototypes->material_sets[model],
                                     work->prototypes->library.entries[model]->materials.materials,
                                     WEALD_PICTURE_COUNT, model * WEALD_PICTURE_COUNT, error);
}

static weald_pixel mean_pixel(const weald_mipmap *mipmap) {
    return mipmap->levels[mipmap->count - 1].pixels[0];
}

static float covered_area(const weald_impostor_view *impostor_view) {
    return (impostor_view->right - impostor_view->left) *
           (impostor_view->top - impostor_view->bottom) *
           (float)mean_pixel(&impostor_view->color).alpha / 255;
}

static void take_means(weald_impostor_set *example) {
    const weald_impostor_view *overhead = &example->impostor_views[WEALD_IMPOSTOR_VIEW_OVERHEAD];
    example->spread =
        weald_frame_spread(overhead->left, overhead->right, overhead->bottom, overhead->top);
    example->crown_area = covered_area(overhead);
    example->shadow_area = covered_area(&example->impostor_views[WEALD_IMPOSTOR_VIEW_SHADOW]);
    example->color = weald_linear(mean_pixel(&overhead->color));
    example->sun = (float)mean_pixel(&overhead->sun).red / 255 * WEALD_SUN_RANGE;
}

static bool paint_example(weald_impostor_set *example, const weald_lit_instance *instance,
                          const weald_level *level, int side, weald_error *error) {
    weald_impostor_view *impostor_views = example->impostor_views;
    weald_impostor_baker baker;
    bool painted = weald_impostor_baker_create(&baker, instance, level, side, error);
    /* A growing species has many examples, and only their views from the side are seen large. */
    const int side_views = 2;
    bool is_frugal = side == WEALD_IMPOSTOR_VIEW_SIDE && !weald_plant_is_timeless(&example->plant);
    for (int i = 0; painted && i < WEALD_ELEVATIONS; i++) {
        baker.side = is_frugal && i >= side_views ? side / 2 : side;
        painted = weald_impostor_view_paint(&impostor_views[i], &baker,
                                            GLM_PI_2f * (float)i / (WEALD_ELEVATIONS - 1),
                                            WEALD_ALPHA_IS_MASK, error);
    }
    painted =
        painted &&
        weald_impostor_view_paint(&impostor_views[WEALD_IMPOSTOR_VIEW_SHADOW], &baker,
                                  asinf(instance->options.to_sun.z), WEALD_ALPHA_IS_COVER, error) &&
        weald_impostor_view_paint(&impostor_views[WEALD_IMPOSTOR_VIEW_OVERHEAD], &baker, GLM_PI_2f,
                                  WEALD_ALPHA_IS_COVER, error);
    weald_impostor_baker_free(&baker);
    if (painted) {
        take_means(example);
    }
    return painted;
}

static bool bake_example(void *user, size_t index, int worker, weald_error *error) {
    (void)worker;
    const baking *work = user;
    const weald_prototype_cache *cache = work->prototypes;
    weald_impostor_set *example = &cache->examples[work->first + (int)index];
    int model = example->model;
    const weald_library_entry *entry = cache->library.entries[model];
    weald_lit_instance_options options = weald_lit_instance_defaults();
    options.to_sun = cache->to_sun;
    int side = cache->impostor_view_side;

    weald_grown_tree tree;
    weald_level level;
    weald_lit_instance instance = {0};
    bool baked = weald_example_grow(&tree, &level, entry->model, &example->plant, side, error) &&
                 weald_lit_instance_create(&instance, &tree, &cache->material_sets[model],
                                           entry->materials.leaf_cover, &options, error) &&
                 paint_example(example, &instance, &level, side, error);
    weald_lit_instance_free(&instance);
    weald_level_free(&level);
    weald_grown_tree_free(&tree);
    return baked;
}

/* A run of examples that an earlier species left, or else the end of the list. */
static int find_run(const weald_prototype_cache *prototypes, int model, uint64_t profile) {
    int first = 0;
    while (first < prototypes->example_count && (prototypes->examples[first].model != model ||
                                                 prototypes->examples[first].profile != profile)) {
        first++;
    }
    return first;
}

static bool list_examples(weald_prototype_cache *prototypes, const weald_table *table,
                          weald_error *error) {
    for (int row = 0; row < table->count; row++) {
        const weald_species *species = &table->species[row];
        int model = prototypes->library.model_of_species[row];
        uint64_t profile = species->growth ? weald_growth_profile_hash(&species->profile) : 0;
        prototypes->first_example[row] = find_run(prototypes, model, profile);
        if (prototypes->first_example[row] < prototypes->example_count) {
            continue;
        }
        weald_plant plants[WEALD_FORMS];
        if (!weald_examples_of(species, plants, error)) {
            return false;
        }
        for (int i = 0; i < weald_standing_examples(species); i++) {
            prototypes->examples[prototypes->example_count++] =
                (weald_impostor_set){.plant = plants[i], .model = model, .profile = profile};
        }
    }
    return true;
}

/* The farthest that a timeless species' crowns reach from the trunk, in heights. */
static float widest_reach(const weald_impostor_set *examples) {
    float reach = 0;
    for (int age = 0; age < WEALD_AGES; age++) {
        const weald_impostor_view *overhead =
            &examples[age].impostor_views[WEALD_IMPOSTOR_VIEW_OVERHEAD];
        reach = fmaxf(reach, fmaxf(fmaxf(-overhead->left, overhead->right),
                                   fmaxf(-overhead->bottom, overhead->top)));
    }
    return reach;
}

/* Few trees of a growing species live to its greatest height, so its canopy is at its site index.
 */
static void measure_species(weald_prototype_cache *prototypes, const weald_table *table) {
    float tallest = 0, ceiling = 0;
    for (int row = 0; row < table->count; row++) {
        const weald_species *species = &table->species[row];
        float height = species->height[1];
        float reach = species->growth
                          ? WEALD_WIDEST_SPREAD
                          : widest_reach(&prototypes->examples[prototypes->first_example[row]]);
        ceiling = fmaxf(ceiling, height);
        tallest = fmaxf(tallest, species->growth ? species->site_index : height);
        prototypes->widest = fmaxf(prototypes->widest, height * reach);
    }
    if (tallest <= prototypes->tallest / 2 || tallest >= 2 * prototypes->tallest) {
        prototypes->tallest = tallest;
    }
    prototypes->ceiling = fmaxf(ceiling, prototypes->tallest);
}

static bool make_room_for_examples(weald_prototype_cache *prototypes, int impostor_view_side,
                                   weald_error *error) {
    prototypes->impostor_view_side = impostor_view_side;
    prototypes->examples = weald_allocate(MOST_EXAMPLES, sizeof(weald_impostor_set), error);
    return prototypes->examples != NULL;
}

bool weald_prototype_cache_create(weald_prototype_cache *prototypes, vec3s to_sun,
                                  int impostor_view_side, weald_error *error) {
    *prototypes = (weald_prototype_cache){
        .to_sun = to_sun,
        .material_sets = weald_allocate(WEALD_SPECIES_LIMIT, sizeof(weald_material_set), error),
    };
    return prototypes->material_sets &&
           make_room_for_examples(prototypes, impostor_view_side, error);
}

static void free_impostor_views_from(const weald_prototype_cache *prototypes, int example) {
    int end = prototypes->examples ? prototypes->example_count * WEALD_IMPOSTOR_VIEWS : 0;
    for (int i = example * WEALD_IMPOSTOR_VIEWS; i < end; i++) {
        weald_impostor_view_free(&prototypes->examples[i / WEALD_IMPOSTOR_VIEWS]
                                      .impostor_views[i % WEALD_IMPOSTOR_VIEWS]);
    }
}

static void free_models_from(weald_prototype_cache *prototypes, int first) {
    for (int model = first; model < prototypes->library.count; model++) {
        weald_material_set_free(&prototypes->material_sets[model]);
    }
    weald_model_library_truncate(&prototypes->library, first);
}

void weald_prototype_cache_free_prototypes(weald_prototype_cache *prototypes) {
    free_impostor_views_from(prototypes, 0);
    free(prototypes->examples);
    prototypes->examples = NULL;
}

void weald_prototype_cache_free(weald_prototype_cache *prototypes) {
    weald_prototype_cache_free_prototypes(prototypes);
    free_models_from(prototypes, 0);
    free(prototypes->material_sets);
    *prototypes = (weald_prototype_cache){0};
}

void weald_prototype_cache_free_unshared(weald_prototype_cache *prototypes,
                                         const weald_prototype_cache *kept) {
    if (prototypes->material_sets != kept->material_sets) {
        weald_prototype_cache_free(prototypes);
        return;
    }
    free_impostor_views_from(prototypes, kept->example_count);
    free_models_from(prototypes, kept->library.count);
    *prototypes = (weald_prototype_cache){0};
}

static bool bake_examples(baking *work, const weald_context *context, weald_error *error) {
    size_t count = (size_t)(work->prototypes->example_count - work->first);
    return weald_parallel_for("growing trees", count, bake_example, work, context, error);
}

bool weald_prototype_cache_bake(weald_prototype_cache *copy, const weald_impostor_set *originals,
                                int impostor_view_side, const weald_context *context,
                                weald_error *error) {
    if (!make_room_for_examples(copy, impostor_view_side, error)) {
        return false;
    }
    for (int i = 0; i < copy->example_count; i++) {
        copy->examples[i] = (weald_impostor_set){.plant = originals[i].plant,
                                                 .model = originals[i].model,
                                                 .profile = originals[i].profile};
    }
    return bake_examples(&(baking){copy, 0}, context, error);
}

bool weald_prototype_cache_has_room(const weald_prototype_cache *prototypes,
                                    const weald_table *table) {
    const int most_unused = 8 * WEALD_AGES;
    int wanted = 0;
    for (int row = 0; row < table->count; row++) {
        wanted += weald_standing_examples(&table->species[row]);
    }
    return weald_model_library_has_room(&prototypes->library, table) &&
           prototypes->example_count + wanted <= MOST_EXAMPLES &&
           prototypes->example_count <= wanted + most_unused;
}

bool weald_prototype_cache_fill(weald_prototype_cache *prototypes, const weald_table *table,
                                const weald_context *context, weald_error *error) {
    weald_prototype_cache filled = *prototypes;
    baking work = {&filled, prototypes->library.count};
    if (!weald_model_library_fill(&filled.library, table, context, error) ||
        !weald_parallel_for(NULL, filled.library.count - work.first, make_material_set, &work,
                            context, error) ||
        !list_examples(&filled, table, error) ||
        !bake_examples(&(baking){&filled, prototypes->example_count}, context, error)) {
        weald_prototype_cache_free_unshared(&filled, prototypes);
        return false;
    }
    measure_species(&filled, table);
    *prototypes = filled;
    return true;
}
