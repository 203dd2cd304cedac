#include "species/layer_maps.h"

#include "core/memory.h"
#include "core/random.h"
#include "platform/lock.h"
#include "species/mask.h"
#include "species/table.h"

#include <assert.h>
#include <stdatomic.h>

typedef struct {
    weald_layer_map map;
    uint64_t version; /* Of a mask's file and classes. */
    atomic_int users;
} shared_map;

struct weald_layer_maps {
    const weald_layer_list *layers;
    const weald_maps *maps;
    uint64_t seed;
    weald_mutex locks[WEALD_LAYER_LIMIT];
    shared_map *built[WEALD_LAYER_LIMIT];
    shared_map *land;
    shared_map *masks[WEALD_SPECIES_LIMIT];
    int mask_count;
};

/* ---- Shared maps ---- */

static shared_map *new_map(bool owns_grid, weald_error *error) {
    shared_map *shared = weald_allocate(1, sizeof *shared, error);
    if (shared) {
        shared->map.owns_grid = owns_grid;
        shared->users = 1;
    }
    return shared;
}

static shared_map *share(shared_map *shared) {
    if (shared) {
        shared->users++;
    }
    return shared;
}

static void release(shared_map *shared) {
    if (shared && --shared->users == 0) {
        if (shared->map.owns_grid) {
            weald_grid_free(&shared->map.grid);
        }
        weald_minmax_pyramid_free(&shared->map.pyramid);
        free(shared->map.distribution.sorted);
        free(shared);
    }
}

/* The map with its pyramid, or NULL if building either has failed. */
static shared_map *finish(shared_map *shared, bool is_built, weald_error *error) {
    if (is_built && weald_minmax_pyramid_create(&shared->map.pyramid, &shared->map.grid, error)) {
        return shared;
    }
    release(shared);
    return NULL;
}

/* ---- Layers ---- */

static bool build_land(const weald_maps *maps, weald_grid *land, weald_error *error) {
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

static void inherit(weald_layer_maps *self, weald_layer_maps *last) {
    bool has_same_maps = last->maps == self->maps;
    bool has_same_seed = last->seed == self->seed;
    for (int i = 0; i < weald_min(self->layers->count, last->layers->count); i++) {
        const weald_layer *layer = self->layers->items[i];
        if (layer == last->layers->items[i] && (has_same_maps || layer->ignores_terrain) &&
            (has_same_seed || !layer->follows_seed)) {
            weald_lock(&last->locks[i]);
            self->built[i] = share(last->built[i]);
            weald_unlock(&last->locks[i]);
        }
    }
    self->land = has_same_maps ? share(last->land) : NULL;
}

weald_layer_maps *weald_layer_maps_create(weald_layer_maps *last, const weald_layer_list *layers,
                                          const weald_maps *maps, uint64_t seed,
                                          weald_error *error) {
    weald_layer_maps *self = weald_allocate(1, sizeof *self, error);
    if (!self) {
        return NULL;
    }
    self->layers = layers;
    self->maps = maps;
    self->seed = seed;
    for (int layer = 0; layer < WEALD_LAYER_LIMIT; layer++) {
        self->locks[layer] = (weald_mutex)WEALD_MUTEX_INIT;
    }
    if (last) {
        inherit(self, last);
    }
    if (!self->land) {
        shared_map *land = new_map(true, error);
        self->land = finish(land, land && build_land(maps, &land->map.grid, error), error);
    }
    if (!self->land) {
        weald_layer_maps_free(self);
        return NULL;
    }
    return self;
}

void weald_layer_maps_free(weald_layer_maps *self) {
    if (!self) {
        return;
    }
    for (int layer = 0; layer < WEALD_LAYER_LIMIT; layer++) {
        release(self->built[layer]);
    }
    for (int i = 0; i < self->mask_count; i++) {
        release(self->masks[i]);
    }
    release(self->land);
    free(self);
}

bool weald_layer_maps_view(weald_layer_maps *self, int layer, weald_layer_view *view,
                           const weald_context *context, weald_error *error) {
    const weald_layer *wanted = self->layers->items[layer];
    weald_layer_view basis = {0};
    if (wanted->basis &&
        !weald_layer_maps_view(self, weald_layers_find(self->layers, wanted->basis), &basis,
                               context, error)) {
        return false;
    }
    weald_lock(&self->locks[layer]);
    shared_map *shared = self->built[layer];
    if (!shared) {
        const weald_layer_inputs inputs = {wanted, self->maps,
                                           weald_hash_text(self->seed, wanted->name), basis.map};
        shared = new_map(false, error);
        bool is_built = shared && wanted->build(&shared->map, &inputs, context, error);
        shared = self->built[layer] = finish(shared, is_built, error);
    }
    weald_unlock(&self->locks[layer]);
    if (!shared) {
        return false;
    }
    *view = (weald_layer_view){.layer = wanted, .map = &shared->map, .maps = self->maps};
    return true;
}

const weald_layer_map *weald_layer_maps_land(const weald_layer_maps *self) {
    return &self->land->map;
}

/* ---- Masks ---- */

static shared_map *find_mask(const weald_layer_maps *self, uint64_t version) {
    for (int i = 0; i < self->mask_count; i++) {
        if (self->masks[i]->version == version) {
            return self->masks[i];
        }
    }
    return NULL;
}

static uint64_t version_of(const char *path, const weald_mask_classes *classes) {
    uint64_t version = weald_hash_text(weald_file_version(path), path);
    for (int i = 0; i < classes->count; i++) {
        version = weald_hash_number(version, classes->ranges[i][0]);
        version = weald_hash_number(version, classes->ranges[i][1]);
    }
    return version;
}

const weald_layer_map *weald_layer_maps_mask(weald_layer_maps *self, const weald_layer_maps *last,
                                             const char *path, const weald_mask_classes *classes,
                                             uint64_t *version, const weald_context *context,
                                             weald_error *error) {
    assert(self->mask_count < WEALD_SPECIES_LIMIT);
    *version = version_of(path, classes);
    shared_map *mask = share(find_mask(self, *version));
    if (!mask && last && last->maps == self->maps) {
        mask = share(find_mask(last, *version));
    }
    if (!mask) {
        mask = new_map(true, error);
        bool is_loaded = mask && weald_mask_load(&mask->map.grid, path, classes,
                                                 self->maps->terrain, context, error);
        mask = finish(mask, is_loaded, error);
        if (!mask) {
            return NULL;
        }
        mask->version = *version;
    }
    self->masks[self->mask_count++] = mask;
    return &mask->map;
}
