/* The forest as densities: what the maps and the brush promise, without planting. */
#include "scatter/density.h"

#include "core/parallel.h"
#include "scatter/forest_parts.h"
#include "terrain/water.h"

static float brushed(float survival, weald_paint paint) {
    return survival * paint.kept + (1 - survival) * paint.sown;
}

float weald_forest_survival(const weald_forest *forest, int species, double x, double y) {
    weald_site site = weald_site_at(forest->habitats, x, y);
    return weald_site_is_land(forest->habitats, &site)
               ? brushed(weald_prospect_at(forest->habitats, species, &site, 0).survival,
                         weald_paint_at(&forest->handwork, 0, species, site.x, site.y))
               : 0;
}

weald_verdict weald_forest_explain(const weald_forest *forest, int species, double x, double y) {
    weald_verdict verdict = weald_explain(forest->habitats, species, x, y);
    float survival = brushed(verdict.survival, weald_paint_at(&forest->handwork, 0, species, x, y));
    if (survival == verdict.survival || weald_is_barren(forest->maps, x, y)) {
        return verdict;
    }
    return (weald_verdict){survival, survival < 1 ? "brush" : NULL, NAN, -INFINITY, INFINITY};
}

const weald_distribution *weald_forest_distribution(const weald_forest *forest, weald_factor factor,
                                                    weald_error *error) {
    return weald_habitats_distribution(forest->habitats, factor, error);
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
            weald_paint_at(&forest->handwork, 0, forest->species_of[pass], site->x, site->y);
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
            is_land
                ? weald_prospect_at(forest->habitats, forest->species_of[pass], &site, 0).survival
                : 0;
    }
    weald_stocking_estimate(&forest->stocking, passes);
    if (is_land && forest->handwork.count > 0) {
        brush_stocking(forest, &site, passes);
    }
    for (int pass = 0; pass < forest->count; pass++) {
        stocking[forest->species_of[pass]] = passes[pass];
    }
}

typedef struct {
    const weald_forest *forest;
    int species;
    const weald_grid *heights;
    weald_grid *density;
} density_job;

static bool fill_row(void *user, size_t row, int worker, weald_error *error) {
    (void)worker, (void)error;
    const density_job *job = user;
    const weald_grid *heights = job->heights;
    double y = (heights->rows - (double)row - 0.5) * heights->dy;
    for (int column = 0; column < heights->columns; column++) {
        bool is_missing = isnan(*weald_grid_at(heights, column, (int)row));
        *weald_grid_at(job->density, column, (int)row) =
            is_missing
                ? NAN
                : weald_forest_survival(job->forest, job->species, (column + 0.5) * heights->dx, y);
    }
    return true;
}

bool weald_forest_density(const weald_forest *forest, int species, weald_grid *density,
                          const weald_context *context, weald_error *error) {
    density_job job = {forest, species, &weald_forest_maps(forest)->terrain->heights, density};
    return weald_grid_create(density, job.heights, error) &&
           weald_parallel_for(NULL, job.heights->rows, fill_row, &job, context, error);
}

void weald_forest_density_row(const weald_forest *forest, int species, int row, float *values) {
    const weald_grid *heights = &weald_forest_maps(forest)->terrain->heights;
    double y = (heights->rows - (double)row - 0.5) * heights->dy;
    for (int column = 0; column < heights->columns; column++) {
        values[column] =
            isnan(*weald_grid_at(heights, column, row))
                ? NAN
                : weald_forest_survival(forest, species, (column + 0.5) * heights->dx, y);
    }
}
