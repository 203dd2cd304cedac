/* The stream power law at its steady state: where uplift and incision balance, slope falls as a
 * power of the drained area (Flint 1974), up to the angle at which a hillside slides. Heights
 * follow by adding up that slope from the outlets (Tzathas et al. 2024), here by fast marching,
 * which has no favoured directions and leaves no pits. */
#include "terrain/erosion.h"

#include "terrain/drainage.h"
#include "terrain/fast_marching.h"
#include "terrain/fill.h"

#include <string.h>

static const float CHANNEL_AREA =
    2500; /* m² from which a stream cuts faster than its banks slide. */
static const float CONCAVITY = 0.36F;
static const float LEAST_SLOPE =
    0.04F; /* Gentler ground would let a river cut across its own bends. */

static bool drain(const weald_grid *heights, weald_grid *area, const weald_context *context,
                  weald_error *error) {
    weald_grid filled = {0};
    weald_flow flow = {0};
    bool done = weald_grid_create(&filled, heights, error) &&
                weald_fill(heights, &filled, context, error) &&
                weald_flow_find(heights, &filled, &flow, context, error) &&
                weald_drainage(&flow, area, context, error);
    weald_flow_free(&flow);
    weald_grid_free(&filled);
    return done;
}

bool weald_erode(weald_grid *heights, const weald_grid *outlets, const weald_grid *steepness,
                 const weald_context *context, weald_error *error) {
    size_t cells = weald_grid_cells(heights);
    weald_grid slopes = {0};
    bool done =
        weald_grid_create(&slopes, heights, error) && drain(heights, &slopes, context, error);
    for (size_t cell = 0; done && cell < cells; cell++) {
        float area = slopes.values[cell];
        slopes.values[cell] = glm_max(
            steepness->values[cell] * powf(1 + area / CHANNEL_AREA, -CONCAVITY), LEAST_SLOPE);
    }
    memcpy(heights->values, outlets->values, cells * sizeof(float));
    done = done && weald_fast_march(heights, &slopes, error);
    weald_grid_free(&slopes);
    return done;
}

bool weald_creep(weald_grid *heights, const weald_grid *soil, int passes, weald_error *error) {
    weald_grid before;
    if (!weald_grid_create(&before, heights, error)) {
        return false;
    }
    for (int pass = 0; pass < passes; pass++) {
        memcpy(before.values, heights->values, weald_grid_cells(heights) * sizeof(float));
        for (int row = 0; row < heights->rows; row++) {
            ptrdiff_t down = row > 0 && row + 1 < heights->rows ? heights->columns : 0;
            for (int column = 0; column < heights->columns; column++) {
                ptrdiff_t right = column > 0 && column + 1 < heights->columns;
                const float *here = weald_grid_at(&before, column, row);
                float mean = (here[-down] + here[-right] + *here + here[right] + here[down]) / 5;
                *weald_grid_at(heights, column, row) =
                    weald_mix(*here, mean, *weald_grid_at(soil, column, row));
            }
        }
    }
    weald_grid_free(&before);
    return true;
}
