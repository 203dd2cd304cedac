/* The distance to the rivers as a map. Each reach lowers the cells around itself, which is much
 * quicker than a search from each cell. */
#include "terrain/rivers.h"

#include "platform/simd.h"

typedef struct {
    const weald_reach_list *reaches;
    float farthest; /* Metres. */
    const weald_grid *distances;
    int band_rows;
} distance_job;

/* The first of `count` cells whose centre lies past `cells`, or else `count`. */
WEALD_KERNEL int first_past(double cells, int count) {
    return weald_floor(glm_clamp((float)(cells + 0.5), 0, (float)count));
}

WEALD_KERNEL void lower_around(const distance_job *job, weald_reach reach, int top, int bottom) {
    const weald_grid grid = *job->distances;
    const float farthest = job->farthest;
    float margin = farthest + glm_max(reach.from_width, reach.to_width) / 2;
    vec2s low = glms_vec2_subs(glms_vec2_minv(reach.from, reach.to), margin);
    vec2s high = glms_vec2_adds(glms_vec2_maxv(reach.from, reach.to), margin);
    top = weald_max(top, first_past(grid.rows - high.y / grid.dy, grid.rows));
    bottom = weald_min(bottom, first_past(grid.rows - low.y / grid.dy, grid.rows));
    int west = first_past(low.x / grid.dx, grid.columns);
    int east = first_past(high.x / grid.dx, grid.columns);
    for (int row = top; row < bottom; row++) {
        float y = (float)((grid.rows - row - 0.5) * grid.dy);
        float *nearest = weald_grid_at(&grid, 0, row);
        WEALD_SIMD
        for (int column = west; column < east; column++) {
            float distance = weald_bank_of(&reach, (float)((column + 0.5) * grid.dx), y).distance;
            bool is_nearer = (distance <= farthest) & (distance < nearest[column]);
            nearest[column] = weald_pick(is_nearer, distance, nearest[column]);
        }
    }
}

WEALD_KERNEL void measure_band(const distance_job *job, int band, int worker) {
    (void)worker;
    int top = band * job->band_rows;
    weald_grid part = *job->distances;
    part.values = weald_grid_at(&part, 0, top);
    part.rows = weald_min(job->band_rows, part.rows - top);
    weald_grid_fill(&part, INFINITY);
    for (size_t i = 0; i < job->reaches->count; i++) {
        lower_around(job, job->reaches->items[i], top, top + part.rows);
    }
}
WEALD_LOOP_TWINS(measure_band)

bool weald_river_distances(const weald_maps *maps, float reach, weald_grid *distances,
                           const weald_context *context, weald_error *error) {
    const weald_reach_list none = {0};
    int band_rows = (distances->rows - 1) / weald_threads(context) + 1;
    distance_job job = {maps->rivers ? &maps->rivers->reaches : &none, reach, distances, band_rows};
    return weald_parallel_for(NULL, (distances->rows - 1) / band_rows + 1,
                              WEALD_FASTEST(measure_band), &job, context, error);
}
