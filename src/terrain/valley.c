/* The built-in terrain. Only the rivers' courses, the lake and the outcrops of hard rock are drawn;
 * erosion carves the ridges between them, on ever finer grids. Lengths are metres, and the numbers
 * were chosen by eye. */
#include "core/noise.h"
#include "core/parallel.h"
#include "terrain/erosion.h"
#include "terrain/fill.h"
#include "terrain/lakes.h"
#include "terrain/terrain.h"
#include "terrain/valley_rivers.h"

static const float SIDE = 2048;
static const float BASE_HEIGHT = 400;

static const struct {
    int cells, rounds; /* A side; of erosion. */
} LEVELS[] = {{64, 8}, {128, 5}, {256, 3}, {512, 1}};

/* Where hard rock stands steep: above `foot`, and within about `radius` of a place. */
static const struct {
    vec2s place;
    float radius, foot;
} OUTCROPS[] = {{{{720, 1600}}, 430, 540},
                {{{1480, 1620}}, 400, 545},
                {{{720, 1000}}, 190, 485},
                {{{1700, 620}}, 170, 510}};

enum {
    NOISE_HILLS = 11,
    NOISE_GRAIN,
    NOISE_ROCK,
    NOISE_FLOOR,
    NOISE_SHORE,
    NOISE_RIM,
    NOISE_BEND_X,
    NOISE_BEND_Y,
    NOISE_CRAGS
};

typedef struct {
    weald_river_points rivers;
    weald_grid from_floor; /* How far a place is outside the valley's floor; negative on it. */
    weald_grid heights, coarser, outlets, steepness, soil;
} valley;

/* The cells from one corner to another, both included. */
typedef struct {
    int west, east, north, south;
} cell_box;

static vec2s centre_of(const weald_grid *grid, int column, int row) {
    return (vec2s){
        {((float)column + 0.5F) * (float)grid->dx, SIDE - ((float)row + 0.5F) * (float)grid->dy}};
}

static int index_of(const weald_grid *grid, float metres) {
    return weald_clamp(weald_floor(metres / grid->dx), 0, grid->columns - 1);
}

static cell_box cells_around(const weald_grid *grid, vec2s place, float reach) {
    return (cell_box){index_of(grid, place.x - reach), index_of(grid, place.x + reach),
                      index_of(grid, SIDE - place.y - reach),
                      index_of(grid, SIDE - place.y + reach)};
}

static bool renew(weald_grid *grid, int cells, weald_error *error) {
    weald_grid shape = {cells, cells, (double)SIDE / cells, (double)SIDE / cells, NULL};
    weald_grid_free(grid);
    return weald_grid_create(grid, &shape, error);
}

static float noise_at(uint64_t key, vec2s place, float size, int octaves) {
    return weald_fractal_noise(key, place.x / size, place.y / size, octaves);
}

static bool measure_floor(valley *self, weald_error *error) {
    const int cells = 128;
    const size_t every = 60; /* Points of a course; some 20 m. */
    if (!renew(&self->from_floor, cells, error)) {
        return false;
    }
    for (int cell = 0; cell < cells * cells; cell++) {
        vec2s place = centre_of(&self->from_floor, cell % cells, cell / cells);
        float least = SIDE;
        for (size_t i = 0; i < self->rivers.count; i += every) {
            const weald_river_point *point = &self->rivers.items[i];
            least = glm_min(least, glms_vec2_distance(place, point->axis) - point->half_width);
        }
        self->from_floor.values[cell] = least + 45 * noise_at(NOISE_FLOOR, place, 200, 2);
    }
    return true;
}

/* The last level's land, bent by a few cells so that no stream stays straight or on the grid. */
static float inherited_height(const valley *self, vec2s place, float upland) {
    if (!self->coarser.values) {
        return BASE_HEIGHT + 0.3F * weald_grid_sample(&self->from_floor, place.x, place.y);
    }
    float size = 12 * (float)self->heights.dx;
    float bend = 0.33F * size * upland;
    return weald_grid_sample(&self->coarser,
                             place.x + bend * noise_at(NOISE_BEND_X, place, size, 1),
                             place.y + bend * noise_at(NOISE_BEND_Y, place, size, 1));
}

/* From 0 in soil to 1 in bare rock. */
static float rock_at(vec2s place, float height) {
    float rock = 0;
    for (int i = 0; i < WEALD_COUNT(OUTCROPS); i++) {
        float outwards = glms_vec2_distance(place, OUTCROPS[i].place) / OUTCROPS[i].radius;
        rock += (1 - glm_smoothstep(0.5F, 1.2F, outwards)) *
                glm_smoothstep(0, 70, height - OUTCROPS[i].foot);
    }
    return rock > 0 ? glm_clamp_zo(rock * (0.85F + noise_at(NOISE_ROCK, place, 120, 2))) : 0;
}

static bool prepare_row(void *user, size_t row, int worker, weald_error *error) {
    (void)worker, (void)error;
    const valley *self = user;
    int last = self->heights.columns - 1;
    float cell_size = (float)self->heights.dx;
    for (int column = 0; column <= last; column++) {
        size_t cell = row * self->heights.columns + column;
        vec2s place = centre_of(&self->heights, column, (int)row);
        float upland =
            glm_smoothstep(-25, 80, weald_grid_sample(&self->from_floor, place.x, place.y));
        float north = glm_smoothstep(-0.1F, 0.7F, place.y / SIDE);
        float grain = noise_at(NOISE_GRAIN, place, 5 * cell_size, 1);
        float height = inherited_height(self, place, upland);
        float rock = rock_at(place, height);
        float hillside =
            weald_mix(0.48F, 0.65F, north) * (1 + 0.25F * noise_at(NOISE_HILLS, place, 500, 1));
        self->heights.values[cell] = height + 0.25F * upland * grain * cell_size;
        self->steepness.values[cell] = weald_mix(0.06F, weald_mix(hillside, 1.45F, rock), upland) *
                                       (1 + (0.25F + 0.5F * rock) * grain);
        self->soil.values[cell] = 1 - 0.9F * rock;
        /* Water also leaves over the far edges, so that the crests stand inside them. */
        float rim = 480 + 150 * north + 260 * noise_at(NOISE_RIM, place, 520, 1);
        bool on_rim = row == 0 || column == 0 || column == last;
        self->outlets.values[cell] =
            on_rim ? glm_max(rim, BASE_HEIGHT + 25 + 90 * north) : INFINITY;
    }
    return true;
}

static void mark_rivers(const valley *self) {
    for (size_t i = 0; i < self->rivers.count; i++) {
        cell_box box = cells_around(&self->outlets, self->rivers.items[i].place, 0);
        float *outlet = weald_grid_at(&self->outlets, box.west, box.north);
        *outlet = glm_min(*outlet, self->rivers.items[i].bed);
    }
}

static bool erode_level(valley *self, int level, const weald_context *context, weald_error *error) {
    int cells = LEVELS[level].cells;
    weald_grid_free(&self->coarser);
    self->coarser = self->heights;
    self->heights.values = NULL;
    bool going = renew(&self->heights, cells, error) && renew(&self->outlets, cells, error) &&
                 renew(&self->steepness, cells, error) && renew(&self->soil, cells, error) &&
                 weald_parallel_for(NULL, cells, prepare_row, self, context, error);
    if (going) {
        mark_rivers(self);
    }
    for (int round = 0; going && round < LEVELS[level].rounds; round++) {
        going = weald_erode(&self->heights, &self->outlets, &self->steepness, context, error);
    }
    return going;
}

static void roughen_rock(const valley *self) {
    int columns = self->heights.columns;
    for (int cell = 0; cell < columns * columns; cell++) {
        float rock = 1 - self->soil.values[cell];
        if (rock > 0) {
            vec2s place = centre_of(&self->heights, cell % columns, cell / columns);
            self->heights.values[cell] +=
                rock * (4 - 14 * fabsf(noise_at(NOISE_CRAGS, place, 55, 3)));
        }
    }
}

static void cut_channel(const weald_grid *heights, const weald_river_point *point) {
    const float half_width = 10;
    const float depth = 0.9F;
    const float narrowest_floor = 30; /* Farther up, erosion has cut the channel. */
    if (point->half_width < narrowest_floor) {
        return;
    }
    cell_box box = cells_around(heights, point->place, half_width);
    for (int row = box.north; row <= box.south; row++) {
        for (int column = box.west; column <= box.east; column++) {
            float aside =
                glms_vec2_distance(point->place, centre_of(heights, column, row)) / half_width;
            float *height = weald_grid_at(heights, column, row);
            float bank = point->bed - depth + 2.5F * aside * aside;
            *height = aside < 1 ? glm_min(*height, bank) : *height;
        }
    }
}

static void dig_lake(const valley *self) {
    const vec2s centre = {{1085, 780}};
    const vec2s island = {{1070, 790}};
    const float radius = 320;
    const float depth = 12;
    const float island_height = 21; /* Above the lake's bed. */
    cell_box box = cells_around(&self->heights, centre, 1.5F * radius);
    for (int row = box.north; row <= box.south; row++) {
        for (int column = box.west; column <= box.east; column++) {
            vec2s place = centre_of(&self->heights, column, row);
            float ragged = noise_at(NOISE_SHORE, place, 130, 2);
            float outwards = glms_vec2_distance(place, centre) / radius * (1 + 0.4F * ragged);
            float inland = weald_grid_sample(&self->from_floor, place.x, place.y) + 75 * ragged;
            float basin =
                (1 - glm_smoothstep(0.45F, 1, outwards)) * (1 - glm_smoothstep(-110, 25, inland));
            vec2s from_island = {
                {place.x - island.x + 0.3F * (island.y - place.y), 0.65F * (place.y - island.y)}};
            float knoll = 1 - glm_smoothstep(0, 58,
                                             glms_vec2_norm(from_island) *
                                                 (1 + 0.9F * noise_at(NOISE_SHORE, place, 55, 1)));
            *weald_grid_at(&self->heights, column, row) += island_height * knoll - depth * basin;
        }
    }
}

/* Fills every hollow but the lake. */
static bool silt_up(const weald_grid *heights, const weald_context *context, weald_error *error) {
    const double least_depth = 8; /* Metres. */
    weald_grid filled = {0};
    weald_grid lake = {0};
    bool done = weald_grid_create(&filled, heights, error) &&
                weald_grid_create(&lake, heights, error) &&
                weald_fill(heights, &filled, context, error) &&
                weald_find_lakes(heights, &filled, least_depth, -INFINITY, &lake, error);
    for (size_t cell = 0; done && cell < weald_grid_cells(heights); cell++) {
        heights->values[cell] =
            isnan(lake.values[cell]) ? filled.values[cell] : heights->values[cell];
    }
    weald_grid_free(&filled);
    weald_grid_free(&lake);
    return done;
}

static bool shape_valley(valley *self, const weald_context *context, weald_error *error) {
    const int creep_passes = 2;
    weald_context quiet = {.threads = context->threads};
    bool going = weald_valley_rivers(&self->rivers, error) && measure_floor(self, error);
    for (int level = 0; going && level < WEALD_COUNT(LEVELS); level++) {
        going = erode_level(self, level, &quiet, error) &&
                weald_progress(context, "eroding the valley", (level + 1.0) / WEALD_COUNT(LEVELS),
                               error);
    }
    if (!going || !weald_creep(&self->heights, &self->soil, creep_passes, error)) {
        return false;
    }
    roughen_rock(self);
    for (size_t i = 0; i < self->rivers.count; i++) {
        cut_channel(&self->heights, &self->rivers.items[i]);
    }
    dig_lake(self);
    return silt_up(&self->heights, &quiet, error);
}

weald_terrain *weald_terrain_builtin(const weald_context *context, weald_error *error) {
    valley self = {0};
    weald_terrain *terrain =
        shape_valley(&self, context, error) ? weald_terrain_from_grid(&self.heights, error) : NULL;
    weald_grid *grids[] = {&self.from_floor, &self.heights,   &self.coarser,
                           &self.outlets,    &self.steepness, &self.soil};
    for (int i = 0; i < WEALD_COUNT(grids); i++) {
        weald_grid_free(grids[i]);
    }
    free(self.rivers.items);
    return terrain;
}
