#include "species/atlas.h"

#include "core/memory.h"
#include "core/random.h"
#include "species/glade.h"
#include "species/mask.h"
#include "species/mottle.h"
#include "species/shore.h"
#include "species/table.h"

#include <assert.h>
#include <pthread.h>

struct weald_atlas {
    const weald_maps *maps;
    uint64_t seed;
    pthread_mutex_t locks[WEALD_FACTOR_COUNT];
    weald_chart *factors[WEALD_FACTOR_COUNT];
    weald_chart *land;
    weald_chart *masks[WEALD_SPECIES_LIMIT];
    int mask_count;
};

/* ---- Charts ---- */

static weald_chart *new_chart(weald_error *error) {
    weald_chart *chart = weald_allocate(1, sizeof *chart, error);
    if (chart) {
        chart->owns_grid = true;
        chart->users = 1;
    }
    return chart;
}

static weald_chart *share(weald_chart *chart) {
    if (chart) {
        chart->users++;
    }
    return chart;
}

static void release(weald_chart *chart) {
    if (chart && --chart->users == 0) {
        if (chart->owns_grid) {
            weald_grid_free(&chart->grid);
        }
        weald_envelope_free(&chart->envelope);
        free(chart->distribution.sorted);
        free(chart);
    }
}

/* The chart with its envelope, or NULL if either it or this has failed. */
static weald_chart *finish(weald_chart *chart, bool is_drawn, weald_error *error) {
    if (is_drawn && weald_envelope_create(&chart->envelope, &chart->grid, error)) {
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

float weald_aspect_at(const weald_chart *aspect, double x, double y) {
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
static bool draw_factor(const weald_atlas *atlas, weald_factor factor, const weald_chart *noise,
                        weald_chart *chart, const weald_context *context, weald_error *error) {
    uint64_t key = weald_hash_text(atlas->seed, weald_factor_name(factor));
    weald_grid *grid = &chart->grid;
    weald_distribution *values = &chart->distribution;
    if (factor == WEALD_FACTOR_PATCH) {
        return weald_mottle_create(grid, key, context, error);
    }
    if (factor == WEALD_FACTOR_SHORE) {
        return weald_shore_distance(atlas->maps, grid, context, error) &&
               weald_distribution_of_grid(values, grid, atlas->maps, error);
    }
    if (noise) {
        bool drawn = weald_glades_create(grid, atlas->maps, &noise->grid, key, context, error) &&
                     weald_distribution_of_places(values, glade_at, grid, atlas->maps, error);
        values->range = drawn ? weald_grid_measure(grid) : values->range;
        return drawn;
    }
    *grid = *map_of(atlas->maps, factor);
    chart->owns_grid = false;
    chart->north = atlas->maps->terrain->north;
    return factor == WEALD_FACTOR_ASPECT
               ? weald_distribution_of_places(values, aspect_at, chart, atlas->maps, error)
               : weald_distribution_of_grid(values, grid, atlas->maps, error);
}

/* ---- The atlas ---- */

static void inherit(weald_atlas *atlas, weald_atlas *last) {
    bool has_same_maps = last->maps == atlas->maps;
    bool has_same_seed = last->seed == atlas->seed;
    for (int factor = 0; factor < WEALD_FACTOR_COUNT; factor++) {
        bool needs_seed = factor == WEALD_FACTOR_PATCH || factor == WEALD_FACTOR_GLADE;
        if ((has_same_maps || factor == WEALD_FACTOR_PATCH) && (has_same_seed || !needs_seed)) {
            pthread_mutex_lock(&last->locks[factor]);
            atlas->factors[factor] = share(last->factors[factor]);
            pthread_mutex_unlock(&last->locks[factor]);
        }
    }
    atlas->land = has_same_maps ? share(last->land) : NULL;
}

weald_atlas *weald_atlas_create(weald_atlas *last, const weald_maps *maps, uint64_t seed,
                                weald_error *error) {
    weald_atlas *atlas = weald_allocate(1, sizeof *atlas, error);
    if (!atlas) {
        return NULL;
    }
    atlas->maps = maps;
    atlas->seed = seed;
    for (int factor = 0; factor < WEALD_FACTOR_COUNT; factor++) {
        pthread_mutex_init(&atlas->locks[factor], NULL);
    }
    if (last) {
        inherit(atlas, last);
    }
    if (!atlas->land) {
        weald_chart *land = new_chart(error);
        atlas->land = finish(land, land && draw_land(maps, &land->grid, error), error);
    }
    if (!atlas->land) {
        weald_atlas_free(atlas);
        return NULL;
    }
    return atlas;
}

void weald_atlas_free(weald_atlas *atlas) {
    if (!atlas) {
        return;
    }
    for (int factor = 0; factor < WEALD_FACTOR_COUNT; factor++) {
        release(atlas->factors[factor]);
        pthread_mutex_destroy(&atlas->locks[factor]);
    }
    for (int i = 0; i < atlas->mask_count; i++) {
        release(atlas->masks[i]);
    }
    release(atlas->land);
    free(atlas);
}

const weald_chart *weald_atlas_chart(weald_atlas *atlas, weald_factor factor,
                                     const weald_context *context, weald_error *error) {
    const weald_chart *noise = NULL;
    if (factor == WEALD_FACTOR_GLADE) {
        noise = weald_atlas_chart(atlas, WEALD_FACTOR_PATCH, context, error);
        if (!noise) {
            return NULL;
        }
    }
    pthread_mutex_lock(&atlas->locks[factor]);
    weald_chart *chart = atlas->factors[factor];
    if (!chart) {
        chart = new_chart(error);
        bool is_drawn = chart && draw_factor(atlas, factor, noise, chart, context, error);
        chart = atlas->factors[factor] = finish(chart, is_drawn, error);
    }
    pthread_mutex_unlock(&atlas->locks[factor]);
    return chart;
}

const weald_chart *weald_atlas_land(const weald_atlas *atlas) {
    return atlas->land;
}

static weald_chart *find_mask(const weald_atlas *atlas, uint64_t version) {
    for (int i = 0; i < atlas->mask_count; i++) {
        if (atlas->masks[i]->version == version) {
            return atlas->masks[i];
        }
    }
    return NULL;
}

const weald_chart *weald_atlas_mask(weald_atlas *atlas, const weald_atlas *last, const char *path,
                                    const weald_mask_classes *classes, const weald_context *context,
                                    weald_error *error) {
    assert(atlas->mask_count < WEALD_SPECIES_LIMIT);
    uint64_t version = weald_hash_text(weald_file_version(path), path);
    for (int i = 0; i < classes->count; i++) {
        version = weald_hash_number(version, classes->ranges[i][0]);
        version = weald_hash_number(version, classes->ranges[i][1]);
    }
    weald_chart *mask = share(find_mask(atlas, version));
    if (!mask && last && last->maps == atlas->maps) {
        mask = share(find_mask(last, version));
    }
    if (!mask) {
        mask = new_chart(error);
        bool is_loaded = mask && weald_mask_load(&mask->grid, path, classes, atlas->maps->terrain,
                                                 context, error);
        mask = finish(mask, is_loaded, error);
        if (!mask) {
            return NULL;
        }
        mask->version = version;
    }
    atlas->masks[atlas->mask_count++] = mask;
    return mask;
}
