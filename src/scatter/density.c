#include "scatter/density.h"

#include "core/parallel.h"
#include "scatter/forest.h"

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
