/* The forest: species become layers of disks, habitats their sieve, and survivors plants. */
#include "scatter/forest.h"

#include "core/parallel.h"
#include "core/random.h"
#include "scatter/scatter.h"
#include "scatter/stocking.h"
#include "terrain/water.h"

enum {
    /* An id is the number of a square so small that no two plants can share it. */
    ID_SQUARE = 64, /* Millimetres. */
    ID_BITS = 26,   /* For each axis. */
};

enum { DRAW_SURVIVAL, DRAW_SEED, DRAW_ROTATION };

struct weald_forest {
    const weald_maps *maps;
    const weald_table *table;
    weald_forest_options options;
    weald_box terrain;
    int species_of[WEALD_SPECIES_LIMIT]; /* Of each layer. */
    weald_layer layers[WEALD_SPECIES_LIMIT];
    weald_habitats *habitats;
    weald_scatter *scatter;
    weald_stocking_model stocking;
};

static const weald_grid *heights_of(const weald_forest *forest) {
    return &forest->maps->grids[WEALD_MAP_ELEVATION];
}

static uint64_t id_at(weald_spot spot) {
    return (uint64_t)spot.y / ID_SQUARE << ID_BITS | (uint64_t)spot.x / ID_SQUARE;
}

static uint64_t key_at(const weald_forest *forest, int layer, weald_spot spot) {
    return weald_hash(~forest->layers[layer].key, id_at(spot));
}

/* The first millimetre that is not before `metres`, from 0 to `end`. */
static int64_t first_from(double metres, int64_t end) {
    int64_t nearest = llround(fmin(fmax(metres * WEALD_MILLIMETRES, 0), (double)end));
    return nearest + (nearest < end && weald_metres(nearest) < metres);
}

static weald_box box_of(weald_region region, weald_box within) {
    return (weald_box){first_from(region.x0, within.x1), first_from(region.y0, within.y1),
                       first_from(region.x1, within.x1), first_from(region.y1, within.y1)};
}

/* ---- Making it ---- */

static bool may_survive(const void *user, int layer, weald_box box) {
    const weald_forest *forest = user;
    return weald_may_live(forest->habitats, forest->species_of[layer], weald_box_region(box));
}

static bool survives(const void *user, int layer, weald_spot spot) {
    const weald_forest *forest = user;
    weald_site site = {.x = weald_metres(spot.x), .y = weald_metres(spot.y)};
    return weald_random(key_at(forest, layer, spot), DRAW_SURVIVAL) <
               weald_survival(forest->habitats, forest->species_of[layer], &site) &&
           !weald_is_barren(forest->maps, site.x, site.y);
}

/* By priority, and by row among equals. */
static void order_layers(weald_forest *forest) {
    const weald_species *species = forest->table->species;
    float radii[WEALD_SPECIES_LIMIT];
    for (int i = 0; i < forest->table->count; i++) {
        int layer = 0;
        for (int j = 0; j < forest->table->count; j++) {
            layer += species[j].priority < species[i].priority ||
                     (species[j].priority == species[i].priority && j < i);
        }
        forest->species_of[layer] = i;
        forest->layers[layer] =
            (weald_layer){llround(species[i].radius * WEALD_MILLIMETRES),
                          weald_hash_text(forest->options.seed, species[i].name)};
        radii[layer] = species[i].radius;
    }
    weald_stocking_model_fit(&forest->stocking, forest->options.sampler, radii,
                             forest->table->count);
}

static bool measure_terrain(weald_forest *forest, weald_error *error) {
    const int64_t widest = (int64_t)ID_SQUARE << ID_BITS;
    weald_region whole = weald_grid_region(heights_of(forest));
    forest->terrain = box_of(whole, (weald_box){0, 0, widest, widest});
    double side = fmax(whole.x1, whole.y1);
    return side <= weald_metres(widest) ||
           weald_fail(error, WEALD_ERROR_LIMIT,
                      "the terrain is %.0f km across, and planting is limited to 4294 km; check "
                      "--cell-size, or cut a part from it",
                      side / 1000);
}

static bool build(weald_forest *forest, const weald_context *context, weald_error *error) {
    order_layers(forest);
    if (!measure_terrain(forest, error)) {
        return false;
    }
    forest->habitats =
        weald_habitats_create(forest->maps, forest->table, forest->options.seed, context, error);
    weald_scatter_options options = {.sampler = forest->options.sampler,
                                     .terrain = forest->terrain,
                                     .layers = forest->layers,
                                     .layer_count = forest->table->count,
                                     .sieve = {may_survive, survives, forest},
                                     .cache_bytes = WEALD_CACHE_BYTES};
    forest->scatter = forest->habitats ? weald_scatter_create(&options, context, error) : NULL;
    return forest->scatter != NULL;
}

weald_forest_options weald_forest_defaults(void) {
    return (weald_forest_options){.seed = 1, .sampler = WEALD_SAMPLER_EXACT};
}

weald_forest *weald_forest_create(const weald_maps *maps, const weald_table *table,
                                  const weald_forest_options *options, const weald_context *context,
                                  weald_error *error) {
    weald_forest *forest = weald_allocate(1, sizeof *forest, error);
    if (!forest) {
        return NULL;
    }
    forest->maps = maps;
    forest->table = table;
    forest->options = *options;
    if (!build(forest, context, error)) {
        weald_forest_free(forest);
        return NULL;
    }
    return forest;
}

void weald_forest_free(weald_forest *forest) {
    if (forest) {
        weald_scatter_free(forest->scatter);
        weald_habitats_free(forest->habitats);
        free(forest);
    }
}

const weald_maps *weald_forest_maps(const weald_forest *forest) {
    return forest->maps;
}

const weald_table *weald_forest_table(const weald_forest *forest) {
    return forest->table;
}

const weald_habitats *weald_forest_habitats(const weald_forest *forest) {
    return forest->habitats;
}

weald_forest_options weald_forest_settings(const weald_forest *forest) {
    return forest->options;
}

weald_region weald_forest_clip(const weald_forest *forest, weald_region region) {
    weald_region whole = weald_grid_region(heights_of(forest));
    return (weald_region){fmax(region.x0, 0), fmax(region.y0, 0), fmin(region.x1, whole.x1),
                          fmin(region.y1, whole.y1)};
}

/* ---- Its plants ---- */

typedef struct {
    const weald_forest *forest;
    weald_plant_list *plants;
} gathering;

static bool add_plant(void *user, int layer, weald_spot spot, weald_error *error) {
    const gathering *job = user;
    const weald_forest *forest = job->forest;
    const weald_species *species = &forest->table->species[forest->species_of[layer]];
    uint64_t key = key_at(forest, layer, spot);
    const int tenths_in_a_turn = 3600;
    weald_plant plant = {.id = id_at(spot),
                         .x = weald_metres(spot.x),
                         .y = weald_metres(spot.y),
                         .radius = species->radius,
                         .rotation =
                             (float)(weald_hash(key, DRAW_ROTATION) % tenths_in_a_turn) / 10,
                         .seed = (uint32_t)weald_hash(key, DRAW_SEED),
                         .species = forest->species_of[layer]};
    plant.z = weald_grid_sample(heights_of(forest), plant.x, plant.y);
    plant.height = weald_mix(species->height[0], species->height[1], weald_age_of_seed(plant.seed));
    return weald_list_push(job->plants, plant, error);
}

static bool gather_box(const weald_forest *forest, weald_box box, weald_plant_list *plants,
                       weald_error *error) {
    gathering job = {forest, plants};
    for (int layer = 0; layer < forest->table->count; layer++) {
        if (!weald_scatter_visit(forest->scatter, layer, box, add_plant, &job, error)) {
            return false;
        }
    }
    return true;
}

bool weald_forest_gather(const weald_forest *forest, weald_region region, weald_plant_list *plants,
                         weald_error *error) {
    return gather_box(forest, box_of(region, forest->terrain), plants, error);
}

/* A region is streamed in squares, row by row within bands that run north. A band is narrow enough
 * that the tiles which one row shares with the next are still in the cache. */
enum { BAND_SQUARES = 32 };

typedef struct {
    const weald_forest *forest;
    weald_box box;
    int64_t pitch, column, row; /* The row's first square. */
    weald_plant_list squares[BAND_SQUARES];
} stream;

static bool gather_square(void *user, size_t index, int worker, weald_error *error) {
    (void)worker;
    stream *self = user;
    /* Neighbours share tiles, so threads that took them together would wait for each other. */
    const size_t stride = 13; /* Odd, so that it comes to every square. */
    size_t place = index * stride % BAND_SQUARES;
    int64_t column = self->column + (int64_t)place;
    weald_box square = {column, self->row, column + 1, self->row + 1};
    self->squares[place].count = 0;
    return gather_box(self->forest,
                      weald_box_overlap(weald_box_scaled(square, self->pitch), self->box),
                      &self->squares[place], error);
}

static bool stream_row(stream *self, weald_plant_sink *sink, void *user,
                       const weald_context *context, weald_error *error) {
    bool streamed = weald_parallel_for(NULL, BAND_SQUARES, gather_square, self, context, error);
    for (int i = 0; i < BAND_SQUARES && streamed; i++) {
        const weald_plant_list *plants = &self->squares[i];
        streamed = plants->count == 0 || sink(user, plants->items, plants->count, error);
    }
    return streamed;
}

bool weald_forest_plant(const weald_forest *forest, weald_region region, weald_plant_sink *sink,
                        void *user, const weald_context *context, weald_error *error) {
    stream self = {.forest = forest,
                   .box = box_of(region, forest->terrain),
                   .pitch = weald_scatter_pitch(forest->scatter)};
    if (weald_box_is_empty(self.box)) {
        return true;
    }
    weald_box squares = weald_cells_over(self.box, self.pitch);
    int64_t rows = squares.y1 - squares.y0;
    int64_t steps = rows * ((squares.x1 - squares.x0 + BAND_SQUARES - 1) / BAND_SQUARES);
    bool streamed = true;
    for (int64_t step = 0; step < steps && streamed; step++) {
        self.column = squares.x0 + step / rows * BAND_SQUARES;
        self.row = squares.y0 + step % rows;
        streamed = stream_row(&self, sink, user, context, error) &&
                   weald_progress(context, "planting", (double)(step + 1) / (double)steps, error);
    }
    for (int i = 0; i < BAND_SQUARES; i++) {
        free(self.squares[i].items);
    }
    return streamed;
}

/* ---- Its densities ---- */

float weald_forest_survival(const weald_forest *forest, int species, double x, double y) {
    weald_site site = weald_site_at(forest->habitats, x, y);
    return weald_site_is_land(forest->habitats, &site)
               ? weald_survival(forest->habitats, species, &site)
               : 0;
}

void weald_forest_stocking(const weald_forest *forest, double x, double y, float *stocking) {
    weald_site site = weald_site_at(forest->habitats, x, y);
    bool is_land = weald_site_is_land(forest->habitats, &site);
    float layers[WEALD_SPECIES_LIMIT];
    for (int layer = 0; layer < forest->table->count; layer++) {
        layers[layer] =
            is_land ? weald_survival(forest->habitats, forest->species_of[layer], &site) : 0;
    }
    weald_stocking_estimate(&forest->stocking, layers);
    for (int layer = 0; layer < forest->table->count; layer++) {
        stocking[forest->species_of[layer]] = layers[layer];
    }
}
