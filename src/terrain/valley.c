/* The built-in terrain. */
#include "core/memory.h"
#include "core/noise.h"
#include "terrain/fill.h"
#include "terrain/terrain.h"

weald_terrain *weald_terrain_builtin(const weald_context *context, weald_error *error) {
    weald_grid shape = {512, 512, 4, 4, NULL};
    weald_grid heights = {0};
    if (!weald_grid_create(&heights, &shape, error)) {
        return NULL;
    }
    for (int row = 0; row < shape.rows; row++) {
        for (int column = 0; column < shape.columns; column++) {
            double x = column * shape.dx;
            double y = (shape.rows - row) * shape.dy;
            double aside = fabs(x - 1000 - 120 * sin(y / 220));
            double rise = aside * aside / (aside + 120) * (0.2 + y / 12000);
            *weald_grid_at(&heights, column, row) =
                (float)(400 + 0.03 * y +
                        rise * (1 + 0.5 * weald_fractal_noise(1, x / 600, y / 600, 5)));
        }
    }
    weald_terrain *terrain = weald_terrain_from_grid(&heights, error);
    if (terrain && !weald_fill(&heights, &terrain->heights, context, error)) {
        weald_terrain_free(terrain);
        terrain = NULL;
    }
    weald_grid_free(&heights);
    return terrain;
}
