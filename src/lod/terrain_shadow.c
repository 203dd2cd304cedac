#include "lod/terrain_shadow.h"

#include "terrain/horizon.h"

bool weald_terrain_shadow_create(weald_grid *sun, const weald_ground *ground,
                                 const weald_daylight *daylight, const weald_context *context,
                                 weald_error *error) {
    const float penumbra = glm_rad(3); /* Wider than the sun, to hide the cells. */
    if (!weald_grid_create(sun, &ground->heights, error) ||
        !weald_horizon(&ground->heights, glm_rad((float)daylight->azimuth), sun, context, error)) {
        return false;
    }
    float elevation = glm_rad((float)daylight->elevation);
    float open = tanf(elevation - penumbra);
    float closed = tanf(fminf(elevation + penumbra, GLM_PI_2f - 0.001F));
    for (size_t cell = 0; cell < weald_grid_cells(sun); cell++) {
        sun->values[cell] = 1 - glm_smoothstep(open, closed, sun->values[cell]);
    }
    return true;
}
