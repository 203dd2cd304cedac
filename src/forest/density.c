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

/* The share of a pass's plants that the sowing of another leaves. The power grows with the area
 * that a sown disk sweeps, and is fitted to plantings. */
static float spared_by(const weald_forest *forest, int pass, int other, float sown) {
    if (sown == 0 || other == pass ||
        forest->layer_of[forest->species_of[pass]] != forest->layer_of[forest->species_of[other]]) {
        return 1;
    }
    float ratio = (float)forest->passes[pass].radius / (float)forest->passes[other].radius;
    return powf(1 - sown, 0.42F * glm_pow2(1 + ratio));
}

static void brush_stocking(const weald_forest *forest, const weald_site *site, float *passes) {
    weald_paint paints[WEALD_SPECIES_LIMIT];
    for (int pass = 0; pass < forest->count; pass++) {
        paints[pass] =
            weald_paint_at(&forest->hand_edits, 0, forest->species_of[pass], site->x, site->y);
    }
    for (int pass = 0; pass < forest->count; pass++) {
        float radius = (float)weald_metres(forest->passes[pass].radius);
        float room = glm_max(WEALD_JAMMED_COVERAGE / (GLM_PIf * radius * radius) - passes[pass], 0);
        for (int other = 0; other < forest->count; other++) {
            passes[pass] *= spared_by(forest, pass, other, paints[other].sown);
        }
        passes[pass] = passes[pass] * paints[pass].kept + room * paints[pass].sown;
    }
}

void weald_forest_stocking(const weald_forest *forest, double x, double y, float *stocking) {
    weald_site site = weald_site_at(forest->habitats, x, y);
    bool is_land = weald_site_is_land(forest->habitats, &site);
    float passes[WEALD_SPECIES_LIMIT];
    for (int pass = 0; pass < forest->count; pass++) {
        passes[pass] =
            is_land ? weald_suitability_at(forest->habitats, forest->species_of[pass], &site, 0)
                          .survival
                    : 0;
    }
    weald_stocking_estimate(&forest->stocking, passes);
    if (is_land && forest->hand_edits.count > 0) {
        brush_stocking(forest, &site, passes);
    }
    for (int pass = 0; pass < forest->count; pass++) {
        stocking[forest->species_of[pass]] = passes[pass];
    }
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
    weald_grid *density;
} density_job;

static bool fill_row(void *user, size_t row, int worker, weald_error *error) {
    (void)worker, (void)error;
    const density_job *job = user;
    weald_densities_row(&job->densities, job->species, (int)row,
                        weald_grid_at(job->density, 0, (int)row));
    return true;
}

bool weald_forest_density(const weald_forest *forest, int species, weald_grid *density,
                          const weald_context *context, weald_error *error) {
    density_job job = {.species = species, .density = density};
    bool made = weald_grid_create(density, &forest->maps->terrain->heights, error) &&
                weald_densities_create(&job.densities, forest, context, error) &&
                weald_parallel_for(NULL, density->rows, fill_row, &job, context, error);
    weald_densities_free(&job.densities);
    return made;
}
