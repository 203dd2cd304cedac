/* Upslope area by multiple flow directions, shared in proportion to slope (Freeman 1991).
 *
 * Each cell has an account: the water that it has received, in fixed point, and in the lowest bits
 * how many of its donors have yet to pay. One atomic addition pays and counts, and the thread that
 * pays last goes on to that cell. Sums of integers do not depend on their order, nor so
 * on threads. */
#include "terrain/drainage.h"

#include "core/kernel.h"
#include "platform/simd.h"
#include "terrain/queue.h"

#include <stdatomic.h>

enum { COUNT_BITS = 4, AWAITED = (1 << COUNT_BITS) - 1 };

static const int64_t ONE_CELL = 1 << 29; /* Leaves room for the water of a billion. */

static const float LEAST_PULL = FLT_MIN;

typedef struct {
    const weald_flow *flow;
    weald_grid *area;
    _Atomic int64_t *accounts;
    float nearness[WEALD_DIRECTIONS]; /* One over the distance. */
} drainage_job;

static int count_donors_on_edge(const weald_flow *flow, size_t cell) {
    int count = 0;
    for (unsigned left = weald_directions_inside(&flow->around, cell); left;) {
        int direction = weald_take_direction(&left);
        count +=
            flow->outflows[cell + flow->around.offset[direction]] >> weald_opposite(direction) & 1;
    }
    return count;
}

WEALD_KERNEL uint8_t count_donors(const uint8_t *here, ptrdiff_t columns) {
    const uint8_t *north = here - columns;
    const uint8_t *south = here + columns;
    return (uint8_t)((north[0] >> 4 & 1) + (north[1] >> 5 & 1) + (here[1] >> 6 & 1) +
                     (south[1] >> 7) + (south[0] & 1) + (south[-1] >> 1 & 1) + (here[-1] >> 2 & 1) +
                     (north[-1] >> 3 & 1));
}

WEALD_KERNEL void open_accounts(const drainage_job *job, int row, int worker) {
    (void)worker;
    int columns = job->area->columns;
    size_t first = (size_t)row * columns;
    const uint8_t *outflows = job->flow->outflows + first;
    int64_t *accounts = (int64_t *)job->accounts + first; /* No other thread has them yet. */
    int inland_end = row == 0 || row + 1 == job->area->rows ? 0 : columns - 1;
    WEALD_SIMD
    for (int column = 1; column < inland_end; column++) {
        accounts[column] = count_donors(&outflows[column], columns);
    }
    accounts[0] = count_donors_on_edge(job->flow, first);
    for (int column = inland_end; column < columns; column++) {
        accounts[column] = count_donors_on_edge(job->flow, first + column);
    }
}
WEALD_LOOP_TWINS(open_accounts)

/* Writes how strongly water leaves `cell` by each of its outflows, and returns the total. */
static inline float measure_pulls(const drainage_job *job, size_t cell, float *pulls) {
    const weald_flow *flow = job->flow;
    unsigned outflows = flow->outflows[cell];
    const float *level = &flow->filled->values[cell];
    if (level[flow->around.offset[__builtin_ctz(outflows)]] == *level) {
        level = &flow->flat_cost.values[cell];
    }
    float total = 0;
    while (outflows) {
        int direction = weald_take_direction(&outflows);
        float drop = *level - level[flow->around.offset[direction]];
        total += pulls[direction] = drop * job->nearness[direction] + LEAST_PULL;
    }
    return total;
}

/* Pays a finished cell's water to its lower neighbours. Lists in `ready` those that this leaves
 * with nothing to wait for, and returns how many. */
static inline size_t pay_out(const drainage_job *job, size_t cell, uint32_t *ready) {
    unsigned outflows = job->flow->outflows[cell];
    if (!outflows) {
        return 0;
    }
    float pulls[WEALD_DIRECTIONS];
    double water = (double)((job->accounts[cell] >> COUNT_BITS) + ONE_CELL);
    double water_per_pull = water / measure_pulls(job, cell, pulls);
    size_t count = 0;
    while (outflows) {
        int direction = weald_take_direction(&outflows);
        size_t below = cell + job->flow->around.offset[direction];
        /* Never nothing, so that only a summit's account is ever 0. */
        int64_t share = (int64_t)(water_per_pull * pulls[direction]) | 1;
        int64_t before = atomic_fetch_add(&job->accounts[below], (share << COUNT_BITS) - 1);
        ready[count] = (uint32_t)below;
        count += (before & AWAITED) == 1;
    }
    return count;
}

static inline void prefetch(const drainage_job *job, size_t cell) {
    size_t columns = job->area->columns;
    size_t north = cell >= columns ? cell - columns : cell;
    size_t south = cell + columns < weald_grid_cells(job->area) ? cell + columns : cell;
    __builtin_prefetch(&job->flow->outflows[cell]);
    __builtin_prefetch(&job->flow->filled->values[north]);
    __builtin_prefetch(&job->flow->filled->values[south]);
    __builtin_prefetch(&job->accounts[north]);
    __builtin_prefetch(&job->accounts[south]);
}

/* Finishes the cells of `front`, and lists in `next` those that become ready. */
static bool advance(const drainage_job *job, const weald_cell_list *front, weald_cell_list *next,
                    weald_error *error) {
    const size_t lead = 4;
    next->count = 0;
    if (!weald_list_reserve(next, front->count * WEALD_DIRECTIONS, error)) {
        return false;
    }
    for (size_t i = 0; i < front->count; i++) {
        prefetch(job, i + lead < front->count ? front->items[i + lead] : front->items[i]);
        next->count += pay_out(job, front->items[i], next->items + next->count);
    }
    return true;
}

enum { BAND_CELLS = 1 << 18 }; /* Enough that threads seldom meet on a cache line. */

static bool drain_summits(void *user, size_t band, int worker, weald_error *error) {
    (void)worker;
    const drainage_job *job = user;
    size_t cells = weald_grid_cells(job->area);
    size_t end = (band + 1) * BAND_CELLS < cells ? (band + 1) * BAND_CELLS : cells;
    weald_cell_list fronts[2] = {0};
    bool going = true;
    for (size_t cell = band * BAND_CELLS; going && cell < end; cell++) {
        going = job->accounts[cell] != 0 || weald_list_push(&fronts[0], (uint32_t)cell, error);
    }
    for (int now = 0; going && fronts[now].count > 0; now = !now) {
        going = advance(job, &fronts[now], &fronts[!now], error);
    }
    free(fronts[0].items);
    free(fronts[1].items);
    return going;
}

static bool close_accounts(void *user, size_t row, int worker, weald_error *error) {
    (void)worker, (void)error;
    const drainage_job *job = user;
    const weald_grid *area = job->area;
    const float *levels = job->flow->filled->values;
    double unit = area->dx * area->dy / (double)ONE_CELL;
    for (size_t cell = row * area->columns; cell < (row + 1) * area->columns; cell++) {
        int64_t water = (job->accounts[cell] >> COUNT_BITS) + ONE_CELL;
        area->values[cell] = isnan(levels[cell]) ? NAN : (float)((double)water * unit);
    }
    return true;
}

bool weald_drainage(const weald_flow *flow, weald_grid *area, const weald_context *context,
                    weald_error *error) {
    static const char task[] = "drainage";
    size_t cells = weald_grid_cells(area);
    size_t bands = (cells + BAND_CELLS - 1) / BAND_CELLS;
    drainage_job job = {flow, area, weald_allocate_dense(cells, sizeof(int64_t), error), {0}};
    for (int direction = 0; direction < WEALD_DIRECTIONS; direction++) {
        job.nearness[direction] = 1 / flow->around.distance[direction];
    }
    bool done =
        job.accounts &&
        weald_parallel_for(NULL, area->rows, WEALD_FASTEST(open_accounts), &job, context, error) &&
        weald_parallel_for(task, bands, drain_summits, &job, context, error) &&
        weald_parallel_for(NULL, area->rows, close_accounts, &job, context, error);
    free(job.accounts);
    return done && weald_progress(context, task, 1, error);
}
