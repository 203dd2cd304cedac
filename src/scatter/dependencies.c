/* The ground that the disks of a place depend on. Each pass needs whole tiles of those that it
 * avoids, so that ground widens from the last pass to the first. */
#include "scatter/sampler_names.h"
#include "scatter/scatter_parts.h"

int64_t weald_scatter_halo(const weald_scatter *scatter, int count) {
    int64_t farthest = 0;
    for (int i = 0; i < count; i++) {
        farthest = scatter->plans[i].halo > farthest ? scatter->plans[i].halo : farthest;
    }
    return farthest;
}

/* The ground that is thrown to find a pass's disks in a box. */
static weald_box2i sources_of(const weald_scatter *scatter, int pass, weald_box2i box) {
    const weald_pass_plan *plan = &scatter->plans[pass];
    weald_box2i cells =
        weald_tiling_sources(&plan->tiling, weald_cells_over(box, plan->tiling.cell));
    return plan->whole ? scatter->terrain : weald_box2i_scaled(cells, plan->tiling.cell);
}

void weald_scatter_trace(const weald_scatter *scatter, weald_box2i *boxes) {
    for (int pass = scatter->pass_count - 1; pass >= 0; pass--) {
        weald_box2i box = weald_box2i_overlap(boxes[pass], scatter->terrain);
        if (weald_box2i_is_empty(box) || !weald_scatter_may_survive(scatter, pass, box)) {
            boxes[pass] = (weald_box2i){0};
            continue;
        }
        const weald_pass *later = &scatter->plans[pass].pass;
        weald_box2i thrown = sources_of(scatter, pass, box);
        for (int earlier = 0; earlier < pass; earlier++) {
            if (weald_pass_avoids(later, earlier)) {
                int64_t reach = later->radius + scatter->plans[earlier].pass.radius;
                boxes[earlier] =
                    weald_box2i_around(boxes[earlier], weald_box2i_grown(thrown, reach));
            }
        }
    }
}

double weald_scatter_lead_time(const weald_scatter *scatter, weald_box2i *boxes) {
    const double seconds_per_cell[WEALD_SAMPLER_COUNT] = {
        [WEALD_SAMPLER_CELL] = 1.5e-7, [WEALD_SAMPLER_EXACT] = 2e-7};
    weald_scatter_trace(scatter, boxes);
    double seconds = 0;
    for (int pass = 0; pass < scatter->pass_count; pass++) {
        const weald_pass_plan *plan = &scatter->plans[pass];
        weald_box2i cells =
            weald_cells_over(weald_box2i_overlap(boxes[pass], scatter->terrain), plan->tiling.cell);
        seconds += (double)(cells.x1 - cells.x0) * (double)(cells.y1 - cells.y0) *
                   seconds_per_cell[plan->pass.sampler];
    }
    return seconds;
}
