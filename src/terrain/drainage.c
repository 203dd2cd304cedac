/* Upslope area by multiple flow directions, shared in proportion to slope (Freeman 1991).
 *
 * Whichever thread finishes a cell's last donor goes on to that cell. It adds the donors in a fixed
 * order, so the sums do not depend on the threads. */
#include "terrain/drainage.h"

#include "core/parallel.h"
#include "terrain/queue.h"

#include <stdatomic.h>

typedef struct {
    const weald_flow *flow;
    weald_grid *area;
    weald_grid total_pull;
    uint8_t *inflows;      /* A bit for each direction from which water comes. */
    atomic_uchar *awaited; /* How many of those donors are unfinished. */
} drainage_job;

static bool find_donors(void *user, size_t row, int worker, weald_error *error) {
    (void)worker, (void)error;
    const drainage_job *job = user;
    const weald_neighbours around = job->flow->around;
    for (size_t cell = row * around.columns; cell < (row + 1) * around.columns; cell++) {
        unsigned inflows = 0;
        unsigned count = 0;
        for (unsigned left = weald_directions_inside(&around, cell); left;) {
            int direction = weald_take_direction(&left);
            unsigned outflows = job->flow->outflows[cell + around.offset[direction]];
            unsigned gives = outflows >> weald_opposite(direction) & 1;
            inflows |= gives << direction;
            count += gives;
        }
        job->inflows[cell] = (uint8_t)inflows;
        atomic_init(&job->awaited[cell], (unsigned char)count);
        for (unsigned left = job->flow->outflows[cell]; left;) {
            job->total_pull.values[cell] +=
                weald_flow_pull(job->flow, cell, weald_take_direction(&left));
        }
    }
    return true;
}

static float gather(const drainage_job *job, size_t cell) {
    double area = job->area->dx * job->area->dy;
    for (unsigned left = job->inflows[cell]; left;) {
        int direction = weald_take_direction(&left);
        size_t donor = cell + job->flow->around.offset[direction];
        float pull = weald_flow_pull(job->flow, donor, weald_opposite(direction));
        area += job->area->values[donor] * (pull / job->total_pull.values[donor]);
    }
    return isnan(job->flow->filled->values[cell]) ? NAN : (float)area;
}

/* Finishes the cells of `ready`, and every cell that this leaves with nothing to wait for. */
static bool run_downhill(const drainage_job *job, weald_cell_list *ready, weald_error *error) {
    while (ready->count > 0) {
        size_t cell = ready->items[--ready->count];
        job->area->values[cell] = gather(job, cell);
        if (!weald_list_reserve(ready, WEALD_DIRECTIONS, error)) {
            return false;
        }
        for (unsigned left = job->flow->outflows[cell]; left;) {
            size_t below = cell + job->flow->around.offset[weald_take_direction(&left)];
            ready->items[ready->count] = (uint32_t)below;
            ready->count += atomic_fetch_sub(&job->awaited[below], 1) == 1;
        }
    }
    return true;
}

enum { BAND_CELLS = 1 << 16 }; /* Enough that threads seldom meet on a cache line. */

static bool drain_summits(void *user, size_t band, int worker, weald_error *error) {
    (void)worker;
    const drainage_job *job = user;
    size_t cells = weald_grid_cells(job->area);
    weald_cell_list ready = {0};
    bool going = true;
    for (size_t cell = band * BAND_CELLS; going && cell < cells && cell / BAND_CELLS == band;
         cell++) {
        going = job->inflows[cell] || (weald_list_push(&ready, (uint32_t)cell, error) &&
                                       run_downhill(job, &ready, error));
    }
    free(ready.items);
    return going;
}

bool weald_drainage(const weald_flow *flow, weald_grid *area, const weald_context *context,
                    weald_error *error) {
    size_t cells = weald_grid_cells(area);
    size_t bands = (cells + BAND_CELLS - 1) / BAND_CELLS;
    drainage_job job = {.flow = flow,
                        .area = area,
                        .inflows = weald_allocate(cells, 1, error),
                        .awaited = weald_allocate(cells, sizeof(atomic_uchar), error)};
    bool done = job.inflows && job.awaited && weald_grid_create(&job.total_pull, area, error) &&
                weald_parallel_for(NULL, area->rows, find_donors, &job, context, error) &&
                weald_parallel_for("drainage", bands, drain_summits, &job, context, error);
    weald_grid_free(&job.total_pull);
    free(job.inflows);
    free(job.awaited);
    return done;
}
