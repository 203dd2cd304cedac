/* Horn's (1981) 3×3 gradient: the mean of three parallel differences, the middle one twice. */
#include "terrain/gradient.h"

#include "core/kernel.h"
#include "platform/simd.h"

/* The rise per cell along one axis of a window with gaps. A line that lacks an end uses the half
 * that it has, so a plane keeps its slope at edges and holes. */
static float rise_with_gaps(const float *centre, int along, int across) {
    float sum = 0;
    float total = 0;
    for (int line = -1; line <= 1; line++) {
        const float *middle = centre + line * across;
        float rise = (middle[along] - middle[-along]) / 2;
        rise = isnan(rise) ? middle[along] - *middle : rise;
        rise = isnan(rise) ? *middle - middle[-along] : rise;
        if (!isnan(rise)) {
            float weight = line == 0 ? 2 : 1;
            sum += weight * rise;
            total += weight;
        }
    }
    return total > 0 ? sum / total : 0;
}

static vec2s gradient_with_gaps(const weald_grid *heights, int column, int row) {
    float window[9];
    for (int i = 0; i < 9; i++) {
        int x = column + i % 3 - 1;
        int y = row + i / 3 - 1;
        bool inside = x >= 0 && x < heights->columns && y >= 0 && y < heights->rows;
        window[i] = inside ? *weald_grid_at(heights, x, y) : NAN;
    }
    return (vec2s){{rise_with_gaps(&window[4], 1, 3) / (float)heights->dx,
                    rise_with_gaps(&window[4], -3, 1) / (float)heights->dy}};
}

/* Eight times the rise per cell, in a window without gaps. */
WEALD_KERNEL float rise_of_window(const float *centre, ptrdiff_t along, ptrdiff_t across) {
    return (centre[along - across] - centre[-along - across]) +
           2 * (centre[along] - centre[-along]) + (centre[along + across] - centre[across - along]);
}

/* Returns whether any of the windows has a gap. */
WEALD_KERNEL bool read_inland(const weald_grid *heights, weald_run run, float *eastward,
                              float *northward) {
    const float *cells = weald_grid_at(heights, run.column, run.row);
    ptrdiff_t south = heights->columns;
    float east_scale = 1 / (8 * (float)heights->dx);
    float north_scale = 1 / (8 * (float)heights->dy);
    int gaps = 0;
    WEALD_SIMD_OR(gaps)
    for (int i = 0; i < run.count; i++) {
        float missing = 0 * cells[i]; /* NaN, or 0. */
        eastward[i] = rise_of_window(&cells[i], 1, south) * east_scale + missing;
        northward[i] = rise_of_window(&cells[i], -south, 1) * north_scale + missing;
        gaps |= isnan(eastward[i] + northward[i]) & !isnan(missing);
    }
    return gaps;
}

vec2s weald_gradient(const weald_grid *heights, int column, int row) {
    bool inland = column > 0 && row > 0 && column + 1 < heights->columns && row + 1 < heights->rows;
    vec2s gradient = {{NAN, NAN}};
    if (isnan(*weald_grid_at(heights, column, row)) ||
        (inland && !read_inland(heights, (weald_run){column, row, 1}, &gradient.x, &gradient.y))) {
        return gradient;
    }
    return gradient_with_gaps(heights, column, row);
}

static void read_singly(const weald_grid *heights, weald_run run, int i,
                        weald_gradients *gradients) {
    vec2s gradient = weald_gradient(heights, run.column + i, run.row);
    gradients->eastward[i] = gradient.x;
    gradients->northward[i] = gradient.y;
}

WEALD_KERNEL void read_run(const weald_grid *heights, weald_run run, weald_gradients *gradients) {
    bool on_edge = run.row == 0 || run.row + 1 == heights->rows;
    int first = on_edge ? run.count : run.column == 0;
    int end = weald_max(first, run.count - (run.column + run.count == heights->columns));
    bool gaps = read_inland(heights, (weald_run){run.column + first, run.row, end - first},
                            gradients->eastward + first, gradients->northward + first);
    for (int i = 0; i < first; i++) {
        read_singly(heights, run, i, gradients);
    }
    for (int i = gaps ? first : end; i < run.count; i++) {
        if (i == end || isnan(gradients->eastward[i] + gradients->northward[i])) {
            read_singly(heights, run, i, gradients);
        }
    }
}
WEALD_TWINS(read_run, (const weald_grid *heights, weald_run run, weald_gradients *gradients),
            (heights, run, gradients))

weald_gradient_reader *weald_fastest_gradient_reader(void) {
    return WEALD_FASTEST(read_run);
}
