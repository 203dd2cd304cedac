/* Horn's (1981) 3×3 gradient: the mean of three parallel differences, the middle one twice. */
#include "terrain/gradient.h"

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

vec2s weald_gradient(const weald_grid *heights, int column, int row) {
    const float *here = weald_grid_at(heights, column, row);
    if (isnan(*here)) {
        return (vec2s){{NAN, NAN}};
    }
    if (column > 0 && row > 0 && column + 1 < heights->columns && row + 1 < heights->rows) {
        const float *north = here - heights->columns;
        const float *south = here + heights->columns;
        float eastward = (north[1] - north[-1]) + 2 * (here[1] - here[-1]) + (south[1] - south[-1]);
        float northward = (north[-1] - south[-1]) + 2 * (*north - *south) + (north[1] - south[1]);
        if (!isnan(eastward + northward)) {
            return (vec2s){
                {eastward / (8 * (float)heights->dx), northward / (8 * (float)heights->dy)}};
        }
    }
    return gradient_with_gaps(heights, column, row);
}
