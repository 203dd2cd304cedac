#include "species/factor_maps.h"

#include "core/memory.h"
#include "core/random.h"
#include "species/glade.h"
#include "species/mask.h"
#include "species/patch_noise.h"
#include "species/shore.h"
#include "species/table.h"

#include <assert.h>
#include <pthread.h>

struct weald_factor_maps {
    const weald_maps *maps;
    uint64_t seed;
    pthread_mutex_t locks[WEALD_FACTOR_COUNT];
    weald_factor_map *factors[WEALD_FACTOR_COUNT];
    weald_factor_map *land;
    weald_factor_map *masks[WEALD_SPECIES_LIMIT];
    int mask_count;
};

/* ---- Charts ---- */

static weald_factor_map *new_chart(weald_error *error) {
    weald_factor_map *chart = weald_allocate(1, sizeof *chart, error);
    if (chart) {
        chart->owns_grid = true;
        chart->users = 1;
    }
    return chart;
}

static weald_factor_map *share(weald_factor_map *chart) {
    if (chart) {
        chart->users++;
    }
    return chart;
}

static void release(weald_factor_map *chart) {
    if (chart && --chart->users == 0) {
        if (chart->owns_grid) {
            weald_grid_free(&chart->grid);
        }
        weald_minmax_pyramid_free(&chart->envelope);
        free(chart->distribution.sorted);
        free(chart);
    }
}

/* The chart with its envelope, or NULL if either it or this has failed. */
static weald_factor_map *finish(weald_factor_map *chart, bool is_drawn, weald_error *error) {
    if (is_drawn && weald_minmax_pyramid_create(&chart->envelope, &chart->grid, error)) {
        return chart;
    }
    release(chart);
    return NULL;
}

static bool draw_land(const weald_maps *maps, weald_grid *land, weald_error *error) {
    const int block = 4; /* Cells. */
    const weald_grid *heights = &maps->grids[WEALD_MAP_ELEVATION];
    const weald_grid shape = {(heights->columns + block - 1) / block,
                              (heights->rows + block - 1) / block, heights->dx * block,
                              heights->dy * block, NULL};
    if (!weald_grid_create(land, &shape, error)) {
        return false;
    }
    for (int row = 0; row < heights->rows; row++) {
        const float *ground = weald_grid_at(heights, 0, row);
        const float *water = weald_grid_at(&maps->water, 0, row);
        float *blocks = weald_grid_at(land, 0, shape.rows - 1 - (heights->rows - 1 - row) / block);
        for (int column = 0; column < heights->columns; column++) {
            if (!isnan(ground[column]) && !(ground[column] <= water[column])) {
                blocks[column / block] = 1;
            }
        }
    }
    return true;
}

float weald_aspect_at(const weald_factor_map *aspect, double x, double y) {
    const weald_grid *heights = &aspect->grid;
    const float around[4] = {weald_grid_sample(heights, x - heights->dx, y),
                             weald_grid_sample(heights, x + heights->dx, y),
                             weald_grid_sample(heights, x, y - heights->dy),
                             weald_grid_sample(heights, x, y + heights->dy)};
    float known[4];
    for (int i = 0; i < 4; i++) {
        known[i] = isnan(around[i]) ? weald_grid_sample(heights, x, y) : around[i];
    }
    double east = (known[0] - known[1]) / heights->dx;
    double north = (known[2] - known[3]) / heights->dy;
    float bearing = (float)(atan2(east, north) * 180 / GLM_PI - aspect->north);
    return east == 0 && north == 0 ? NAN : fmodf(bearing + 360, 360);
}

static float aspect_at(const void *chart, double x, double y) {
    return weald_aspect_at(chart, x, y);
}

/* NULL unless the factor is read from one of the terrain's own grids. */
static const weald_grid *map_of(const weald_maps *maps, weald_factor factor) {
    switch (factor) {
    case WEALD_FACTOR_ELEVATION:
    case WEALD_FACTOR_ASPECT: return &maps->grids[WEALD_MAP_ELEVATION];
    case WEALD_FACTOR_SLOPE: return &maps->grids[WEALD_MAP_SLOPE];
    case WEALD_FACTOR_HUMIDITY: return &maps->grids[WEALD_MAP_HUMIDITY];
    case WEALD_FACTOR_STREAM_POWER: return &maps->grids[WEALD_MAP_STREAM_POWER];
    case WEALD_FACTOR_ACCESSIBILITY: return &maps->grids[WEALD_MAP_ACCESSIBILITY];
    default: return NULL;
    }
}

static float glade_at(const void *grid, double x, double y) {
    return weald_grid_sample(grid, x, y);
}

/* Glades are made from the patches' `noise`. */
static bool draw_factor(const weald_factor_maps *factor_maps, weald_factor factor,
                        const weald_factor_map *noise, weald_factor_map *chart,
                        const weald_context *context, weald_error *error) {
    uint64_t key = weald_hash_text(factor_maps->seed, weald_factor_name(factor));
    weald_grid *grid = &chart->grid;
    weald_distribution *values = &chart->distribution;
    if (factor == WEALD_FACTOR_PATCH) {
        return weald_patch_noise_create(grid, key, context, error);
    }
    if (factor == WEALD_FACTOR_SHORE) {
        return weald_shore_distance(factor_maps->maps, grid, context, error) &&
               weald_distribution_of_grid(values, grid, factor_maps->maps, error);
    }
    if (noise) {
        bool drawn =
            weald_glades_create(grid, factor_maps->maps, &noise->grid, key, context, error) &&
            weald_distribution_of_places(values, glade_at, grid, factor_maps->maps, error);
        values->range = drawn ? weald_grid_measure(grid) : values->range;
        return drawn;
    }
    *grid = *map_of(factor_maps->maps, factor);
    chart->owns_grid = false;
    chart->north = factor_maps->maps->terrain->north;
    return factor == WEALD_FACTOR_ASPECT
               ? weald_distribution_of_places(values, aspect_at, chart, factor_maps->maps, error)
               : weald_distribution_of_grid(values, grid, factor_maps->maps, error);
}

/* ---- The factor maps ---- */

static void inherit(weald_factor_maps *factor_maps, weald_factor_maps *last) {
    bool has_same_maps = last->maps == factor_maps->maps;
    bool has_same_seed = last->seed == factor_maps->seed;
    for (int factor = 0; factor < WEALD_FACTOR_COUNT; factor++) {
        bool needs_seed = factor == WEALD_FACTOR_PATCH || factor == WEALD_FACTOR_GLADE;
        if ((has_same_maps || factor == WEALD_FACTOR_PATCH) && (has_same_seed || !needs_seed)) {
            pthread_mutex_lock(&last->locks[factor]);
            factor_maps->factors[factor] = share(last->factors[factor]);
            pthread_mutex_unlock(&last->locks[factor]);
        }
    }
    factor_maps->land = has_same_maps ? share(last->land) : NULL;
}

weald_factor_maps *weald_factor_maps_create(weald_factor_maps *last, const weald_maps *maps,
                                            uint64_t seed, weald_error *error) {
    weald_factor_maps *factor_maps = weald_allocate(1, sizeof *factor_maps, error);
    if (!factor_maps) {
        return NULL;
    }
    factor_maps->maps = maps;
    factor_maps->seed = seed;
    for (int factor = 0; factor < WEALD_FACTOR_COUNT; factor++) {
        pthread_mutex_init(&factor_maps->locks[factor], NULL);
    }
    if (last) {
        inherit(factor_maps, last);
    }
    if (!factor_maps->land) {
        weald_factor_map *land = new_chart(error);
        factor_maps->land = finish(land, land && draw_land(maps, &land->grid, error), error);
    }
    if (!factor_maps->land) {
        weald_factor_maps_free(factor_maps);
        return NULL;
    }
    return factor_maps;
}

void weald_factor_maps_free(weald_factor_maps *factor_maps) {
    if (!factor_maps) {
        return;
    }
    for (int factor = 0; factor < WEALD_FACTOR_COUNT; factor++) {
        release(factor_maps->factors[factor]);
        pthread_mutex_destroy(&factor_maps->locks[factor]);
    }
    for (int i = 0; i < factor_maps->mask_count; i++) {
        release(factor_maps->masks[i]);
    }
    release(factor_maps->land);
    free(factor_maps);
}

const weald_factor_map *weald_factor_maps_get(weald_factor_maps *factor_maps, weald_factor factor,
                                              const weald_context *context, weald_error *error) {
    const weald_factor_map *noise = NULL;
    if (factor == WEALD_FACTOR_GLADE) {
        noise = weald_factor_maps_get(factor_maps, WEALD_FACTOR_PATCH, context, error);
        if (!noise) {
            return NULL;
        }
    }
    pthread_mutex_lock(&factor_maps->locks[factor]);
    weald_factor_map *chart = factor_maps->factors[factor];
    if (!chart) {
        chart = new_chart(error);
        bool is_drawn = chart && draw_factor(factor_maps, factor, noise, chart, context, error);
        chart = factor_maps->factors[factor] = finish(chart, is_drawn, error);
    }
    pthread_mutex_unlock(&factor_maps->locks[factor]);
    return chart;
}

const weald_factor_map *weald_factor_maps_land(const weald_factor_maps *factor_maps) {
    return factor_maps->land;
}

static weald_factor_map *find_mask(const weald_factor_maps *factor_maps, uint64_t version) {
    for (int i = 0; i < factor_maps->mask_count; i++) {
        if (factor_maps->masks[i]->version == version) {
            return factor_maps->masks[i];
        }
    }
    return NULL;
}

const weald_factor_map *weald_factor_maps_mask(weald_factor_maps *factor_maps,
                                               const weald_factor_maps *last, const char *path,
                                               const weald_mask_classes *classes,
                                               const weald_context *context, weald_error *error) {
    assert(factor_maps->mask_count < WEALD_SPECIES_LIMIT);
    uint64_t version = weald_hash_text(weald_file_version(path), path);
    for (int i = 0; i < classes->count; i++) {
        version = weald_hash_number(version, classes->ranges[i][0]);
        version = weald_hash_number(version, classes->ranges[i][1]);
    }
    weald_factor_map *mask = share(find_mask(factor_maps, version));
    if (!mask && last && last->maps == factor_maps->maps) {
        mask = share(find_mask(last, version));
    }
    if (!mask) {
        mask = new_chart(error);
        bool is_loaded = mask && weald_mask_load(&mask->grid, path, classes,
                                                 factor_maps->maps->terrain, context, error);
        mask = finish(mask, is_loaded, error);
        if (!mask) {
            return NULL;
        }
        mask->version = version;
    }
    factor_maps->masks[factor_maps->mask_count++] = mask;
    return mask;
}
