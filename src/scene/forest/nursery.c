#include "scene/forest/nursery.h"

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

static bool load_models(weald_nursery *nursery, const weald_table *table,
                        const weald_context *context, weald_error *error) {
    for (int species = 0; species < table->count; species++) {
        weald_path path;
        if (!find_model(table, &table->species[species], &path, context, error)) {
            return false;
        }
        uint64_t file = weald_hash_text(weald_file_version(path.text), path.text);
        int model = 0;
        while (model < nursery->count && nursery->files[model] != file) {
            model++;
        }
        nursery->model_of_species[species] = model;
        if (model == nursery->count) {
            nursery->files[model] = file;
            nursery->models[nursery->count++] = weald_model_load(path.text, context, error);
            if (!nursery->models[model]) {
                return false;
            }
        }
    }
    return true;
}

/* The models from `first` on are new. */
typedef struct {
    weald_nursery *nursery;
    int first;
} raising;

static bool make_material(void *user, size_t index, int worker, weald_error *error) {
    (void)worker;
    const raising *work = user;
    int model = work->first + (int)index;
    return weald_material_create(&work->nursery->materials[model], work->nursery->models[model],
                                 model, error);
}

static weald_pixel mean_pixel(const weald_mipmap *mipmap) {
    return mipmap->levels[mipmap->count - 1].pixels[0];
}

static float covered_area(const weald_portrait *portrait) {
    return (portrait->right - portrait->left) * (portrait->top - portrait->bottom) *
           (float)mean_pixel(&portrait->color).alpha / 255;
}

static void take_means(weald_example *example) {
    const weald_portrait *overhead = &example->portraits[WEALD_PORTRAIT_OVERHEAD];
    example->spread = (overhead->right - overhead->left + overhead->top - overhead->bottom) / 4;
    example->crown_area = covered_area(overhead);
    example->shadow_area = covered_area(&example->portraits[WEALD_PORTRAIT_SHADOW]);
    example->color = weald_linear(mean_pixel(&overhead->color));
    example->sun = (float)mean_pixel(&overhead->sun).red / 255 * WEALD_SUN_RANGE;
}

static bool paint_example(weald_example *example, weald_specimen *specimen,
                          const weald_tree_mesh *mesh, int side, weald_error *error) {
    weald_portrait *portraits = example->portraits;
    weald_sitting sitting;
    bool painted = weald_sitting_create(&sitting, specimen, mesh, side, error);
    for (int i = 0; painted && i < WEALD_ELEVATIONS; i++) {
        painted = weald_portrait_paint(&portraits[i], &sitting,
                                       GLM_PI_2f * (float)i / (WEALD_ELEVATIONS - 1),
                                       WEALD_ALPHA_IS_MASK, error);
    }
    painted =
        painted &&
        weald_portrait_paint(&portraits[WEALD_PORTRAIT_SHADOW], &sitting,
                             asinf(specimen->options.to_sun.z), WEALD_ALPHA_IS_COVER, error) &&
        weald_portrait_paint(&portraits[WEALD_PORTRAIT_OVERHEAD], &sitting, GLM_PI_2f,
                             WEALD_ALPHA_IS_COVER, error);
    weald_sitting_free(&sitting);
    if (painted) {
        take_means(example);
    }
    return painted;
}

static bool raise_example(void *user, size_t index, int worker, weald_error *error) {
    (void)worker;
    const raising *work = user;
    index += (size_t)work->first * WEALD_AGES;
    const weald_material *material = &work->nursery->materials[index / WEALD_AGES];
    weald_grow_options growth = weald_grow_defaults();
    growth.seed = (uint32_t)(index % WEALD_AGES) + 1;
    growth.age = ((float)(index % WEALD_AGES) + 0.5F) / WEALD_AGES;
    weald_specimen_options options = weald_specimen_defaults();
    options.height = 20; /* Any height will do: portraits are measured in heights. */
    options.to_sun = work->nursery->to_sun;
    int side = work->nursery->portrait_side;
    const weald_mesh_options detail = {.tolerance = 0.5F / (float)side};

    weald_skeleton skeleton = {0};
    weald_specimen specimen = {0};
    weald_tree_mesh mesh = {0};
    bool raised =
        weald_grow_tree(work->nursery->models[material->index], &growth, &skeleton, error) &&
        weald_specimen_create(&specimen, &skeleton, material, &options, error) &&
        weald_mesh_build(&specimen.skeleton, &specimen.rig, &material->look, &detail, &mesh,
                         error) &&
        paint_example(&work->nursery->examples[index], &specimen, &mesh, side, error);
    weald_tree_mesh_free(&mesh);
    weald_specimen_free(&specimen);
    return raised;
}

static void measure_species(weald_nursery *nursery, const weald_table *table) {
    float tallest = 0;
    for (int species = 0; species < table->count; species++) {
        float height = table->species[species].height[1];
        tallest = fmaxf(tallest, height);
        for (int age = 0; age < WEALD_AGES; age++) {
            const weald_portrait *overhead =
                &nursery->examples[nursery->model_of_species[species] * WEALD_AGES + age]
                     .portraits[WEALD_PORTRAIT_OVERHEAD];
            float reach = fmaxf(fmaxf(-overhead->left, overhead->right),
                                fmaxf(-overhead->bottom, overhead->top));
            nursery->widest = fmaxf(nursery->widest, height * reach);
        }
    }
    if (tallest <= nursery->tallest / 2 || tallest >= 2 * nursery->tallest) {
        nursery->tallest = tallest;
    }
    nursery->ceiling = fmaxf(tallest, nursery->tallest);
}

static bool make_room_for_examples(weald_nursery *nursery, int portrait_side, weald_error *error) {
    nursery->portrait_side = portrait_side;
    nursery->examples =
        weald_allocate((size_t)WEALD_SPECIES_LIMIT * WEALD_AGES, sizeof(weald_example), error);
    return nursery->examples != NULL;
}

bool weald_nursery_create(weald_nursery *nursery, vec3s to_sun, int portrait_side,
                          weald_error *error) {
    *nursery = (weald_nursery){
        .to_sun = to_sun,
        .materials = weald_allocate(WEALD_SPECIES_LIMIT, sizeof(weald_material), error),
    };
    return nursery->materials && make_room_for_examples(nursery, portrait_side, error);
}

static void free_portraits_from(const weald_nursery *nursery, int model) {
    const int each = WEALD_AGES * WEALD_PORTRAITS;
    for (int i = model * each; nursery->examples && i < nursery->count * each; i++) {
        weald_portrait_free(&nursery->examples[i / WEALD_PORTRAITS].portraits[i % WEALD_PORTRAITS]);
    }
}

static void free_models_from(const weald_nursery *nursery, int first) {
    for (int model = first; model < nursery->count; model++) {
        weald_material_free(&nursery->materials[model]);
        weald_model_free(nursery->models[model]);
    }
}

void weald_nursery_free_examples(weald_nursery *nursery) {
    free_portraits_from(nursery, 0);
    free(nursery->examples);
    nursery->examples = NULL;
}

void weald_nursery_free(weald_nursery *nursery) {
    weald_nursery_free_examples(nursery);
    free_models_from(nursery, 0);
    free(nursery->materials);
    *nursery = (weald_nursery){0};
}

void weald_nursery_free_unshared(weald_nursery *nursery, const weald_nursery *kept) {
    if (nursery->materials != kept->materials) {
        weald_nursery_free(nursery);
        return;
    }
    free_portraits_from(nursery, kept->count);
    free_models_from(nursery, kept->count);
    *nursery = (weald_nursery){0};
}

static bool raise_examples(raising *work, const weald_context *context, weald_error *error) {
    size_t count = (size_t)(work->nursery->count - work->first) * WEALD_AGES;
    return weald_parallel_for("growing trees", count, raise_example, work, context, error);
}

bool weald_nursery_portray(weald_nursery *copy, int portrait_side, const weald_context *context,
                           weald_error *error) {
    return make_room_for_examples(copy, portrait_side, error) &&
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

bool weald_nursery_has_room(const weald_nursery *nursery, const weald_table *table) {
    const int most_unused = 8;
    int wanted = count_models(table);
    return nursery->count + wanted <= WEALD_SPECIES_LIMIT && nursery->count <= wanted + most_unused;
}

bool weald_nursery_stock(weald_nursery *nursery, const weald_table *table,
                         const weald_context *context, weald_error *error) {
    assert(weald_nursery_has_room(nursery, table));
    weald_nursery stocked = *nursery;
    raising work = {&stocked, nursery->count};
    bool raised = load_models(&stocked, table, context, error);
    size_t added = stocked.count - nursery->count;
    raised = raised &&
             weald_parallel_for("painting leaves", added, make_material, &work, context, error) &&
             raise_examples(&work, context, error);
    if (!raised) {
        weald_nursery_free_unshared(&stocked, nursery);
        return false;
    }
    measure_species(&stocked, table);
    *nursery = stocked;
    return true;
}
