#include "lod/prototype_cache.h"

#include "core/parallel.h"
#include "core/random.h"
#include "tree/grow.h"

#include <assert.h>
#include <string.h>

static const char STAND_IN[] = "oak"; /* For a species that names no model and has none. */

static bool find_model(const weald_table *table, const weald_species *species, weald_path *path,
                       const weald_context *context, weald_error *error) {
    if (weald_model_find(weald_species_model(species), table->path.text, path, error)) {
        return true;
    }
    if (species->model) {
        weald_error_locate(error, "%s:%d", table->path.text, species->line);
        return false;
    }
    weald_note(
        context,
        "%s:%d: there is no model named '%s', so it is drawn as %s; name one in the column 'model'",
        table->path.text, species->line, species->name, STAND_IN);
    return weald_model_find(STAND_IN, NULL, path, error);
}

weald_model *weald_table_model(const weald_table *table, int species, const weald_context *context,
                               weald_error *error) {
    if (species < 0 || species >= table->count) {
        weald_error_set(error, WEALD_ERROR_INPUT,
                        "%s: there is no species %d; they run from 0 to %d", table->path.text,
                        species, table->count - 1);
        return NULL;
    }
    weald_path path;
    return find_model(table, &table->species[species], &path, context, error)
               ? weald_model_load(path.text, context, error)
               : NULL;
}

static bool load_models(weald_prototype_cache *prototypes, const weald_table *table,
                        const weald_context *context, weald_error *error) {
    for (int species = 0; species < table->count; species++) {
        weald_path path;
        if (!find_model(table, &table->species[species], &path, context, error)) {
            return false;
        }
        uint64_t file = weald_hash_text(weald_file_version(path.text), path.text);
        int model = 0;
        while (model < prototypes->count && prototypes->files[model] != file) {
            model++;
        }
        prototypes->model_of_species[species] = model;
        if (model == prototypes->count) {
            prototypes->files[model] = file;
            prototypes->models[prototypes->count++] = weald_model_load(path.text, context, error);
            if (!prototypes->models[model]) {
                return false;
            }
        }
    }
    return true;
}

/* The models from `first` on are new. */
typedef struct {
    weald_prototype_cache *prototypes;
    int first;
} raising;

static bool make_material(void *user, size_t index, int worker, weald_error *error) {
    (void)worker;
    const raising *work = user;
    int model = work->first + (int)index;
    return weald_material_create(&work->prototypes->materials[model],
                                 work->prototypes->models[model], model, error);
}

static weald_pixel mean_pixel(const weald_mipmap *mipmap) {
    return mipmap->levels[mipmap->count - 1].pixels[0];
}

static float covered_area(const weald_impostor_view *impostor_view) {
    return (impostor_view->right - impostor_view->left) *
           (impostor_view->top - impostor_view->bottom) *
           (float)mean_pixel(&impostor_view->color).alpha / 255;
}

static void take_means(weald_prototype *example) {
    const weald_impostor_view *overhead = &example->impostor_views[WEALD_IMPOSTOR_VIEW_OVERHEAD];
    example->spread = (overhead->right - overhead->left + overhead->top - overhead->bottom) / 4;
    example->crown_area = covered_area(overhead);
    example->shadow_area = covered_area(&example->impostor_views[WEALD_IMPOSTOR_VIEW_SHADOW]);
    example->color = weald_linear(mean_pixel(&overhead->color));
    example->sun = (float)mean_pixel(&overhead->sun).red / 255 * WEALD_SUN_RANGE;
}

static bool paint_example(weald_prototype *example, weald_specimen *specimen,
                          const weald_tree_mesh *mesh, int side, weald_error *error) {
    weald_impostor_view *impostor_views = example->impostor_views;
    weald_impostor_baker baker;
    bool painted = weald_impostor_baker_create(&baker, specimen, mesh, side, error);
    for (int i = 0; painted && i < WEALD_ELEVATIONS; i++) {
        painted = weald_impostor_view_paint(&impostor_views[i], &baker,
                                            GLM_PI_2f * (float)i / (WEALD_ELEVATIONS - 1),
                                            WEALD_ALPHA_IS_MASK, error);
    }
    painted =
        painted &&
        weald_impostor_view_paint(&impostor_views[WEALD_IMPOSTOR_VIEW_SHADOW], &baker,
                                  asinf(specimen->options.to_sun.z), WEALD_ALPHA_IS_COVER, error) &&
        weald_impostor_view_paint(&impostor_views[WEALD_IMPOSTOR_VIEW_OVERHEAD], &baker, GLM_PI_2f,
                                  WEALD_ALPHA_IS_COVER, error);
    weald_impostor_baker_free(&baker);
    if (painted) {
        take_means(example);
    }
    return painted;
}

static bool raise_example(void *user, size_t index, int worker, weald_error *error) {
    (void)worker;
    const raising *work = user;
    index += (size_t)work->first * WEALD_AGES;
    const weald_material *material = &work->prototypes->materials[index / WEALD_AGES];
    weald_grow_options growth = weald_grow_defaults();
    growth.seed = (uint32_t)(index % WEALD_AGES) + 1;
    growth.age = ((float)(index % WEALD_AGES) + 0.5F) / WEALD_AGES;
    weald_specimen_options options = weald_specimen_defaults();
    options.height = 20; /* Any height will do: impostor views are measured in heights. */
    options.to_sun = work->prototypes->to_sun;
    int side = work->prototypes->impostor_view_side;
    const weald_mesh_options detail = {.tolerance = 0.5F / (float)side};

    weald_skeleton skeleton = {0};
    weald_specimen specimen = {0};
    weald_tree_mesh mesh = {0};
    bool raised =
        weald_grow_tree(work->prototypes->models[material->index], &growth, &skeleton, error) &&
        weald_specimen_create(&specimen, &skeleton, material, &options, error) &&
        weald_mesh_build(&specimen.skeleton, &specimen.rig, &material->look, &detail, &mesh,
                         error) &&
        paint_example(&work->prototypes->examples[index], &specimen, &mesh, side, error);
    weald_tree_mesh_free(&mesh);
    weald_specimen_free(&specimen);
    return raised;
}

static void measure_species(weald_prototype_cache *prototypes, const weald_table *table) {
    float tallest = 0;
    for (int species = 0; species < table->count; species++) {
        float height = table->species[species].height[1];
        tallest = fmaxf(tallest, height);
        for (int age = 0; age < WEALD_AGES; age++) {
            const weald_impostor_view *overhead =
                &prototypes->examples[prototypes->model_of_species[species] * WEALD_AGES + age]
                     .impostor_views[WEALD_IMPOSTOR_VIEW_OVERHEAD];
            float reach = fmaxf(fmaxf(-overhead->left, overhead->right),
                                fmaxf(-overhead->bottom, overhead->top));
            prototypes->widest = fmaxf(prototypes->widest, height * reach);
        }
    }
    if (tallest <= prototypes->tallest / 2 || tallest >= 2 * prototypes->tallest) {
        prototypes->tallest = tallest;
    }
    prototypes->ceiling = fmaxf(tallest, prototypes->tallest);
}

static bool make_room_for_examples(weald_prototype_cache *prototypes, int impostor_view_side,
                                   weald_error *error) {
    prototypes->impostor_view_side = impostor_view_side;
    prototypes->examples =
        weald_allocate((size_t)WEALD_SPECIES_LIMIT * WEALD_AGES, sizeof(weald_prototype), error);
    return prototypes->examples != NULL;
}

bool weald_prototype_cache_create(weald_prototype_cache *prototypes, vec3s to_sun,
                                  int impostor_view_side, weald_error *error) {
    *prototypes = (weald_prototype_cache){
        .to_sun = to_sun,
        .materials = weald_allocate(WEALD_SPECIES_LIMIT, sizeof(weald_material), error),
    };
    return prototypes->materials && make_room_for_examples(prototypes, impostor_view_side, error);
}

static void free_impostor_views_from(const weald_prototype_cache *prototypes, int model) {
    const int each = WEALD_AGES * WEALD_IMPOSTOR_VIEWS;
    for (int i = model * each; prototypes->examples && i < prototypes->count * each; i++) {
        weald_impostor_view_free(&prototypes->examples[i / WEALD_IMPOSTOR_VIEWS]
                                      .impostor_views[i % WEALD_IMPOSTOR_VIEWS]);
    }
}

static void free_models_from(const weald_prototype_cache *prototypes, int first) {
    for (int model = first; model < prototypes->count; model++) {
        weald_material_free(&prototypes->materials[model]);
        weald_model_free(prototypes->models[model]);
    }
}

void weald_prototype_cache_free_prototypes(weald_prototype_cache *prototypes) {
    free_impostor_views_from(prototypes, 0);
    free(prototypes->examples);
    prototypes->examples = NULL;
}

void weald_prototype_cache_free(weald_prototype_cache *prototypes) {
    weald_prototype_cache_free_prototypes(prototypes);
    free_models_from(prototypes, 0);
    free(prototypes->materials);
    *prototypes = (weald_prototype_cache){0};
}

void weald_prototype_cache_free_unshared(weald_prototype_cache *prototypes,
                                         const weald_prototype_cache *kept) {
    if (prototypes->materials != kept->materials) {
        weald_prototype_cache_free(prototypes);
        return;
    }
    free_impostor_views_from(prototypes, kept->count);
    free_models_from(prototypes, kept->count);
    *prototypes = (weald_prototype_cache){0};
}

static bool raise_examples(raising *work, const weald_context *context, weald_error *error) {
    size_t count = (size_t)(work->prototypes->count - work->first) * WEALD_AGES;
    return weald_parallel_for("growing trees", count, raise_example, work, context, error);
}

bool weald_prototype_cache_bake(weald_prototype_cache *copy, int impostor_view_side,
                                const weald_context *context, weald_error *error) {
    return make_room_for_examples(copy, impostor_view_side, error) &&
           raise_examples(&(raising){copy, 0}, context, error);
}

static int count_models(const weald_table *table) {
    int count = 0;
    for (int species = 0; species < table->count; species++) {
        const char *name = weald_species_model(&table->species[species]);
        int first = 0;
        while (strcmp(weald_species_model(&table->species[first]), name) != 0) {
            first++;
        }
        count += first == species;
    }
    return count;
}

bool weald_prototype_cache_has_room(const weald_prototype_cache *prototypes,
                                    const weald_table *table) {
    const int most_unused = 8;
    int wanted = count_models(table);
    return prototypes->count + wanted <= WEALD_SPECIES_LIMIT &&
           prototypes->count <= wanted + most_unused;
}

bool weald_prototype_cache_fill(weald_prototype_cache *prototypes, const weald_table *table,
                                const weald_context *context, weald_error *error) {
    assert(weald_prototype_cache_has_room(prototypes, table));
    weald_prototype_cache stocked = *prototypes;
    raising work = {&stocked, prototypes->count};
    bool raised = load_models(&stocked, table, context, error);
    size_t added = stocked.count - prototypes->count;
    raised = raised &&
             weald_parallel_for("painting leaves", added, make_material, &work, context, error) &&
             raise_examples(&work, context, error);
    if (!raised) {
        weald_prototype_cache_free_unshared(&stocked, prototypes);
        return false;
    }
    measure_species(&stocked, table);
    *prototypes = stocked;
    return true;
}
