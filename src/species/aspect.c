#include "species/aspect.h"

float weald_aspect_at(const weald_grid *heights, double north, double x, double y) {
    const float around[4] = {weald_grid_sample(heights, x - heights->dx, y),
                             weald_grid_sample(heights, x + heights->dx, y),
                             weald_grid_sample(heights, x, y - heights->dy),
                             weald_grid_sample(heights, x, y + heights->dy)};
    float known[4];
    for (int i = 0; i < 4; i++) {
        known[i] = isnan(around[i]) ? weald_grid_sample(heights, x, y) : around[i];
    }
    double eastward = (known[0] - known[1]) / heights->dx;
    double northward = (known[2] - known[3]) / heights->dy;
    float bearing = (float)(atan2(eastward, northward) * 180 / GLM_PI - north);
    return eastward == 0 && northward == 0 ? NAN : fmodf(bearing + 360, 360);
}

static bool is_by_a_hole(const weald_grid *heights, double x, double y) {
    return isnan(weald_grid_nearest(heights, x, y) +
                 weald_grid_nearest(heights, x - heights->dx, y) +
                 weald_grid_nearest(heights, x + heights->dx, y) +
                 weald_grid_nearest(heights, x, y - heights->dy) +
                 weald_grid_nearest(heights, x, y + heights->dy));
}

/* Between cells' centres the gradient is a blend of theirs. So if theirs all point into one half of
 * the compass, and clear of the range, every gradient between them does. */
bool weald_aspect_may_reach(const weald_grid *heights, double north, weald_region region, float low,
                            float high) {
    const double most_centres = 64; /* Looking at more would cost more than the darts. */
    const float margin = 1;         /* Degrees. */
    double west = floor(region.x0 / heights->dx - 0.5) + 0.5;
    double south = floor(region.y0 / heights->dy - 0.5) + 0.5;
    double columns = ceil(region.x1 / heights->dx - west) + 1;
    double rows = ceil(region.y1 / heights->dy - south) + 1;
    if (!(columns * rows <= most_centres)) {
        return true;
    }
    float least = 360;
    float greatest = 0;
    for (int row = 0; row < (int)rows; row++) {
        for (int column = 0; column < (int)columns; column++) {
            double x = (west + column) * heights->dx;
            double y = (south + row) * heights->dy;
            float past = fmodf(weald_aspect_at(heights, north, x, y) - high + 720, 360);
            if (!(past > margin && past < 360 - (high - low) - margin) ||
                is_by_a_hole(heights, x, y)) {
                return true;
            }
            least = glm_min(least, past);
            greatest = glm_max(greatest, past);
        }
    }
    return greatest - least > 180 - margin;
}
