#include "forest/stats/sample_grid.h"

#include "core/maths.h"

weald_sample_grid weald_sample_grid_over(weald_box2i bounds) {
    const double wanted = 250e3, finest = 0.25, coarsest = 4; /* Points; metres. */
    double width = weald_metres(bounds.x1 - bounds.x0);
    double depth = weald_metres(bounds.y1 - bounds.y0);
    double step = fmin(fmax(sqrt(width * depth / wanted), finest), coarsest);
    double columns = ceil(width / step), rows = ceil(depth / step);
    return (weald_sample_grid){bounds, (int64_t)columns, (int64_t)rows, width / columns,
                               depth / rows};
}

weald_box2i weald_sample_grid_box(const weald_sample_grid *grid, weald_box2i cells) {
    weald_box2i all = grid->bounds;
    int64_t width = all.x1 - all.x0, depth = all.y1 - all.y0;
    return (weald_box2i){
        all.x0 + width * cells.x0 / grid->columns, all.y0 + depth * cells.y0 / grid->rows,
        all.x0 + width * cells.x1 / grid->columns, all.y0 + depth * cells.y1 / grid->rows};
}

void weald_sample_patch_of(weald_sample_patch *patch, const weald_sample_grid *grid,
                           weald_box2i cells) {
    /* The steps of the R2 sequence, whose points are spread evenly over a unit square. */
    const double step_east = 0.7548776662466927, step_north = 0.5698402909980532;
    weald_region bounds = weald_box2i_region(grid->bounds);
    patch->columns = (int)(cells.x1 - cells.x0);
    patch->rows = (int)(cells.y1 - cells.y0);
    patch->dx = grid->dx;
    patch->dy = grid->dy;
    patch->south = bounds.y0 + (double)cells.y0 * grid->dy;
    for (int i = 0; i < patch->rows; i++) {
        double row = (double)(cells.y0 + i);
        patch->first[i] = (weald_point){
            bounds.x0 + ((double)cells.x0 + fmod(0.5 + row * step_east, 1)) * grid->dx,
            bounds.y0 + (row + fmod(0.5 + row * step_north, 1)) * grid->dy};
    }
}

/* How many of `count` points, from 0 in steps of 1, lie at or before `place`. */
static int points_up_to(double place, int count) {
    return place < 0 ? 0 : place >= count ? count : (int)place + 1;
}

void weald_point_set_add_disk(weald_point_set *set, const weald_sample_patch *patch,
                              weald_point centre, double radius) {
    int first_row = points_up_to((centre.y - radius - patch->south) / patch->dy - 1, patch->rows);
    int end_row = points_up_to((centre.y + radius - patch->south) / patch->dy, patch->rows);
    for (int row = first_row; row < end_row; row++) {
        double east = centre.x - patch->first[row].x, north = centre.y - patch->first[row].y;
        if (fabs(north) < radius) {
            double half_chord = sqrt(radius * radius - north * north);
            int end = points_up_to((east + half_chord) / patch->dx, patch->columns);
            for (int column = points_up_to((east - half_chord) / patch->dx, patch->columns);
                 column < end; column++) {
                weald_point_set_add(set, column, row);
            }
        }
    }
}

uint64_t weald_point_set_move(weald_point_set *from, weald_point_set *to,
                              const weald_point_set *within, const weald_sample_patch *patch) {
    uint64_t count = 0;
    for (int row = 0; row < patch->rows; row++) {
        for (int word = 0; word * 64 < patch->columns; word++) {
            uint64_t moved = from->words[row][word] & within->words[row][word];
            from->words[row][word] = 0;
            to->words[row][word] |= moved;
            count += __builtin_popcountll(moved);
        }
    }
    return count;
}
