/* The forest as densities: what the maps and the brush promise, without planting. */
#include "forest/density.h"

#include "core/parallel.h"
#include "forest/forest_parts.h"
#include "terrain/water.h"

static float brushed(float survival, weald_paint paint) {
    return survival * paint.kept + (1 - survival) * paint.sown;
}

float weald_forest_survival(const weald_forest *forest, int species, double x, double y) {
    weald_site site = weald_site_at(forest->habitats, x, y);
    return weald_site_is_land(forest->habitats, &site)
               ? brushed(weald_suitability_at(forest->habitats, species, &site, 0).survival,
                         weald_paint_at(&forest->hand_edits, 0, species, site.x, site.y))
               : 0;
}

weald_explanation weald_forest_explain(const weald_forest *forest, int species, double x,
                                       double y) {
    weald_explanation verdict = weald_habitats_explain(forest->habitats, species, x, y);
    float survival =
        brushed(verdict.survival, weald_paint_at(&forest->hand_edits, 0, species, x, y));
    if (survival == verdict.survival || weald_is_barren(forest->maps, x, y)) {
        return verdict;
    }
    return (weald_explanation){.survival = survival, .limited_by = survival < 1 ? "brush" : NULL};
}

bool weald_densities_create(weald_densities *densities, const weald_forest *forest,
                            const weald_context *context, weald_error *error) {
    densities->forest = forest;
    return weald_layer_rasters_create(&densities->rasters, forest->habitats, context, error);
}

void weald_densities_free(weald_densities *densities) {
    weald_layer_rasters_free(&densities->rasters);
}

void weald_densities_row(const weald_densities *densities, int species, int row, float *values) {
    const weald_forest *forest = densities->forest;
    const weald_grid *water = &forest->maps->water;
    for (int column = 0; column < water->columns; column += WEALD_LONGEST_RUN) {
        weald_survival_along(forest->habitats, &densities->rasters, species,
                             weald_run_from(water, column, row), values + column);
    }
    double y = (water->rows - row - 0.5) * water->dy;
    for (int column = 0; forest->hand_edits.count > 0 && column < water->columns; column++) {
        if (isnan(*weald_grid_at(water, column, row))) {
            values[column] = brushed(values[column], weald_paint_at(&forest->hand_edits, 0, species,
                                                                    (column + 0.5) * water->dx, y));
        }
    }
}

typedef struct {
    weald_densities densities;
    int species;
    weald_grid density;
} density_job;

static bool fill_row(void *user, size_t row, int worker, weald_error *error) {
    (void)worker, (void)error;
    const density_job *job = user;
    weald_densities_row(&job->densities, job->species, (int)row,
                        weald_grid_at(&job->density, 0, (int)row));
    return true;
}

bool weald_forest_survival_grid(const weald_forest *forest, int species, float *values,
                                const weald_context *context, weald_error *error) {
    if (species < 0 || species >= forest->table->count) {
        return weald_fail(error, WEALD_ERROR_INPUT, "no species %d; the table has 0 to %d", species,
                          forest->table->count - 1);
    }
    density_job job = {.species = species, .density = forest->maps->terrain->heights};
    job.density.values = values;
    bool made = weald_densities_create(&job.densities, forest, context, error) &&
                weald_parallel_for(NULL, job.density.rows, fill_row, &job, context, error);
    weald_densities_free(&job.densities);
    return made;
}

bool weald_forest_density(const weald_forest *forest, int species, weald_grid *density,
                          const weald_context *context, weald_error *error) {
    return weald_grid_create(density, &forest->maps->terrain->heights, error) &&
           weald_forest_survival_grid(forest, species, density->values, context, error);
}
