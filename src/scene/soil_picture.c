#include "scene/soil_picture.h"

#include "core/parallel.h"
#include "core/random.h"
#include "forest/forest.h"
#include "scene/examples.h"
#include "scene/soil.h"

enum { SIDE = WEALD_PATCH_SIDE };

typedef struct {
    const weald_soil_picture *picture;
    const weald_ground *ground;
    const weald_forest *forest;
    const weald_model_library *library;
    float crown_spreads[WEALD_SPECIES_LIMIT][WEALD_AGES]; /* Of timeless species, in heights. */
    float widest_shelter;                                 /* A radius, in metres. */
    int patches_across;
} soil_job;

typedef struct {
    weald_land land;
    float sheltered;
} soil_texel;

typedef struct {
    const soil_job *job;
    weald_patch patch;
    soil_texel *texels;
} soil_patch;

/* ---- The shelter of trees ---- */

static bool measure_crowns(void *user, size_t row, int worker, weald_error *error) {
    (void)worker;
    soil_job *job = user;
    const weald_species *species = &weald_forest_table(job->forest)->species[row];
    const weald_model *model = weald_model_library_find(job->library, (int)row)->model;
    weald_plant examples[WEALD_FORMS];
    bool measured = species->growth || weald_examples_of(species, examples, error);
    for (int age = 0; measured && !species->growth && age < WEALD_AGES; age++) {
        measured =
            weald_example_spread(model, &examples[age], &job->crown_spreads[row][age], error);
    }
    return measured;
}

/* A growing plant knows its own crown. */
static float shelter_radius(const soil_job *job, const weald_plant *plant) {
    const weald_species *species = &weald_forest_table(job->forest)->species[plant->species];
    float spread = species->growth
                       ? plant->crown_radius / plant->height
                       : job->crown_spreads[plant->species][weald_example_of(species, plant)];
    return plant->height * weald_shelter_spread(spread);
}

static float widest_shelter(const soil_job *job) {
    const weald_table *table = weald_forest_table(job->forest);
    float widest = 0;
    for (int row = 0; row < table->count; row++) {
        const weald_species *species = &table->species[row];
        for (int age = 0; age < WEALD_AGES; age++) {
            float spread = species->growth ? WEALD_WIDEST_SPREAD : job->crown_spreads[row][age];
            widest = fmaxf(widest, species->height[1] * weald_shelter_spread(spread));
        }
    }
    return widest;
}

static void shelter_under(const soil_patch *self, const weald_plant *plant) {
    const weald_patch *patch = &self->patch;
    float radius = shelter_radius(self->job, plant);
    weald_texel_range range =
        weald_patch_near(patch, plant->x, plant->y, (vec2s){{radius, radius}});
    for (int row = range.first_row; row <= range.last_row; row++) {
        for (int column = range.first_column; column <= range.last_column; column++) {
            float east = (float)(patch->x + column * patch->spacing - plant->x);
            float north = (float)(patch->y + row * patch->spacing - plant->y);
            float *sheltered = &self->texels[row * SIDE + column].sheltered;
            *sheltered =
                weald_mix(*sheltered, 1, weald_shelter_share(east * east + north * north, radius));
        }
    }
}

static bool shelter_patch(const soil_patch *self, weald_error *error) {
    const weald_patch *patch = &self->patch;
    weald_region square = {patch->x, patch->y, patch->x + patch->columns * patch->spacing,
                           patch->y + patch->rows * patch->spacing};
    weald_plant_list plants = {0};
    bool gathered = weald_forest_gather(
        self->job->forest, weald_region_widened(square, self->job->widest_shelter), &plants, error);
    if (gathered && plants.count > 0) {
        qsort(plants.items, plants.count, sizeof *plants.items, weald_lower_plant_first);
    }
    for (size_t i = 0; gathered && i < plants.count; i++) {
        if (plants.items[i].state == WEALD_PLANT_ALIVE) {
            shelter_under(self, &plants.items[i]);
        }
    }
    free(plants.items);
    return gathered;
}

/* ---- The picture ---- */

static void sample_land(const void *user, double x, double y, void *texel) {
    const soil_patch *self = user;
    const weald_ground *ground = self->job->ground;
    vec2s gradient = weald_ground_gradient(ground, x, y, self->patch.spacing);
    ((soil_texel *)texel)->land = weald_land_at(ground, x, y, (float)self->patch.spacing, gradient);
}

/* The patch starts `left` texels from the picture's west side, and `bottom` from its south. */
static void color_patch(const soil_patch *self, int left, int bottom) {
    const weald_image *image = self->job->picture->image;
    double spacing = self->job->picture->spacing;
    int columns = weald_min(self->patch.columns, image->width - left);
    int rows = weald_min(self->patch.rows, image->height - bottom);
    for (int row = 0; row < rows; row++) {
        for (int column = 0; column < columns; column++) {
            const soil_texel *texel = &self->texels[row * SIDE + column];
            weald_soil soil = weald_soil_at(self->job->ground, &texel->land, texel->sheltered,
                                            self->patch.x + column * spacing,
                                            self->patch.y + row * spacing, (float)spacing);
            *weald_image_at(image, left + column, image->height - 1 - bottom - row) =
                weald_pixel_from_linear(soil.color, 1);
        }
    }
}

static bool paint_patch(void *user, size_t index, int worker, weald_error *error) {
    (void)worker;
    const soil_job *job = user;
    const weald_soil_picture *picture = job->picture;
    int left = (int)index % job->patches_across * SIDE;
    int bottom = (int)index / job->patches_across * SIDE;
    const soil_patch self = {job,
                             weald_patch_over(job->ground, picture->x + left * picture->spacing,
                                              picture->y + bottom * picture->spacing,
                                              picture->spacing * (SIDE - 1)),
                             weald_allocate((size_t)SIDE * SIDE, sizeof(soil_texel), error)};
    bool painted = self.texels && shelter_patch(&self, error);
    if (painted) {
        const weald_patch_field land = {self.texels, sizeof(soil_texel),
                                        sizeof(weald_land) / sizeof(float), sample_land, &self};
        weald_patch_fill(&self.patch, job->ground, &land);
        color_patch(&self, left, bottom);
    }
    free(self.texels);
    return painted;
}

static int patches_for(int texels) {
    return (texels + SIDE - 1) / SIDE;
}

bool weald_soil_picture_paint(const weald_soil_picture *picture, const weald_ground *ground,
                              const weald_forest *forest, const weald_model_library *library,
                              const weald_context *context, weald_error *error) {
    soil_job job = {.picture = picture,
                    .ground = ground,
                    .forest = forest,
                    .library = library,
                    .patches_across = patches_for(picture->image->width)};
    if (!weald_parallel_for("growing trees", weald_forest_table(forest)->count, measure_crowns,
                            &job, context, error)) {
        return false;
    }
    job.widest_shelter = widest_shelter(&job);
    size_t patches = (size_t)job.patches_across * patches_for(picture->image->height);
    return weald_parallel_for("painting the ground", patches, paint_patch, &job, context, error);
}
