/* The built-in terrain. Only the rivers' courses, the lake and the hardness of the rock are drawn;
 * erosion raises the ridges between them, on ever finer grids. */
#include "core/memory.h"
#include "core/noise.h"
#include "core/parallel.h"
#include "terrain/erosion.h"
#include "terrain/fill.h"
#include "terrain/lakes.h"
#include "terrain/terrain.h"

static const float SIDE = 2048; /* Metres. */

/* Cells a side, and rounds of erosion. */
static const struct { int cells, rounds; } LEVELS[] = {{64, 8}, {128, 5}, {256, 3}, {512, 1}};

enum {
    NOISE_HILLS = 11,
    NOISE_GRAIN,
    NOISE_ROCK,
    NOISE_CRAGS,
    NOISE_MEANDER,
    NOISE_FLOOR,
    NOISE_SHORE,
    NOISE_RIM,
    NOISE_BEND_X,
    NOISE_BEND_Y
};

/* ---- Rivers ---- */

/* A station on a river, going upstream: x, y, the bed's height and half the valley floor's width.
 */
typedef vec4s station;

static const station MAIN_RIVER[] = {{{760, -260, 396, 190}}, {{800, -40, 399, 190}},
                                     {{900, 200, 402, 150}},  {{1010, 420, 406, 95}},
                                     {{1040, 600, 409, 150}}, {{1060, 780, 409.5F, 190}},
                                     {{1090, 960, 411, 140}}, {{1020, 1130, 416, 65}},
                                     {{960, 1290, 424, 20}},  {{1030, 1460, 466, 12}}};
static const station WEST_RIVER[] = {{{1000, 130, 400, 80}}, {{880, 170, 402, 80}},
                                     {{700, 380, 407, 70}},  {{560, 570, 414, 50}},
                                     {{500, 800, 424, 20}},  {{400, 1000, 470, 8}}};
static const station EAST_RIVER[] = {{{960, 740, 409, 70}},
                                     {{1070, 800, 409.5F, 70}},
                                     {{1290, 880, 412, 65}},
                                     {{1470, 1010, 420, 25}},
                                     {{1580, 1200, 462, 10}}};

static const struct {
    const station *stations;
    int count;
    float meander_length; /* Metres. */
} RIVERS[] = {{MAIN_RIVER, WEALD_COUNT(MAIN_RIVER), 190},
              {WEST_RIVER, WEALD_COUNT(WEST_RIVER), 120},
              {EAST_RIVER, WEALD_COUNT(EAST_RIVER), 110}};

typedef struct {
    vec2s axis;  /* Of the valley. */
    vec2s place; /* Of the water, which winds about that. */
    float bed, half_width;
} river_point;

typedef WEALD_LIST(river_point) river_points;

static station catmull_rom(const station *four, float t) {
    const float weights[4] = {((2 - t) * t - 1) * t / 2, ((3 * t - 5) * t * t + 2) / 2,
                              ((4 - 3 * t) * t + 1) * t / 2, (t - 1) * t * t / 2};
    station sum = glms_vec4_zero();
    for (int i = 0; i < 4; i++) {
        sum = glms_vec4_muladds(four[i], weights[i], sum);
    }
    return sum;
}

/* Swinging along the valley at twice the rate of swinging across it turns a sine into loops. */
static vec2s meander(int river, float travelled, vec2s heading, float half_width) {
    float turns = travelled / RIVERS[river].meander_length;
    float phase =
        2 * GLM_PIf * (turns + 0.45F * weald_noise(NOISE_MEANDER, turns * 0.7, river + 0.5));
    float swing = glm_min(0.45F * half_width, 0.24F * RIVERS[river].meander_length) *
                  (1 + 0.7F * weald_noise(NOISE_MEANDER, turns * 0.9, river + 7.5));
    float across = swing * sinf(phase);
    float along = -0.25F * swing * sinf(2 * phase);
    return (vec2s){
        {heading.x * along - heading.y * across, heading.y * along + heading.x * across}};
}

static bool lay_river(int river, river_points *points, weald_error *error) {
    enum { STEPS = 400 }; /* Between stations: under a metre each. */
    float travelled = 0;
    for (int step = 0; step < (RIVERS[river].count - 3) * STEPS; step++) {
        const station *four = &RIVERS[river].stations[step / STEPS];
        float share = (float)(step % STEPS) / STEPS;
        station here = catmull_rom(four, share);
        station next = catmull_rom(four, share + 1.0F / STEPS);
        vec2s axis = {{here.x, here.y}};
        vec2s stride = {{next.x - here.x, next.y - here.y}};
        travelled += glms_vec2_norm(stride);
        river_point point = {
            axis,
            glms_vec2_add(axis, meander(river, travelled, glms_vec2_normalize(stride), here.w)),
            weald_mix(four[1].z, four[2].z, share), here.w};
        if (!weald_list_push(points, point, error)) {
            return false;
        }
    }
    return true;
}

/* ---- Grids ---- */

typedef struct {
    river_points rivers;
    weald_grid floor; /* Metres from the valley floor's edge, outwards. */
    weald_grid heights, coarser, outlets, steepness, soil;
} valley;

static vec2s centre_of(const weald_grid *grid, int column, int row) {
    return (vec2s){
        {((float)column + 0.5F) * (float)grid->dx, SIDE - ((float)row + 0.5F) * (float)grid->dy}};
}

static int column_of(const weald_grid *grid, float x) {
    return weald_clamp(weald_floor(x / grid->dx), 0, grid->columns - 1);
}

static int row_of(const weald_grid *grid, float y) {
    return column_of(grid, SIDE - y);
}

static bool renew(weald_grid *grid, int cells, weald_error *error) {
    weald_grid shape = {cells, cells, (double)SIDE / cells, (double)SIDE / cells, NULL};
    weald_grid_free(grid);
    return weald_grid_create(grid, &shape, error);
}

static float noise_at(uint64_t key, vec2s place, float metres, int octaves) {
    return weald_fractal_noise(key, place.x / metres, place.y / metres, octaves);
}

static void measure_floor(valley *self) {
    const size_t spacing = 40;
    for (int row = 0; row < self->floor.rows; row++) {
        for (int column = 0; column < self->floor.columns; column++) {
            vec2s place = centre_of(&self->floor, column, row);
            float least = SIDE;
            for (size_t i = 0; i < self->rivers.count; i += spacing) {
                const river_point *point = &self->rivers.items[i];
                least = glm_min(least, glms_vec2_distance(place, point->axis) - point->half_width);
            }
            *weald_grid_at(&self->floor, column, row) =
                least + 45 * noise_at(NOISE_FLOOR, place, 200, 2);
        }
    }
}

/* ---- Erosion ---- */

static bool prepare_row(void *user, size_t row, int worker, weald_error *error) {
    (void)worker, (void)error;
    const valley *self = user;
    int last = self->heights.columns - 1;
    for (int column = 0; column <= last; column++) {
        size_t cell = row * self->heights.columns + column;
        vec2s place = centre_of(&self->heights, column, (int)row);
        float from_floor = weald_grid_sample(&self->floor, place.x, place.y);
        float grain = noise_at(NOISE_GRAIN, place, 5 * (float)self->heights.dx, 1);
        float upland = glm_smoothstep(-25, 90, from_floor);
        float bend = 9 * (float)self->heights.dx;
        vec2s bent = {
            {place.x + 0.42F * bend * upland * noise_at(NOISE_BEND_X, place, 1.3F * bend, 1),
             place.y + 0.42F * bend * upland * noise_at(NOISE_BEND_Y, place, 1.3F * bend, 1)}};
        float height = self->coarser.values ? weald_grid_sample(&self->coarser, bent.x, bent.y)
                                            : 400 + 0.3F * from_floor;
        float north = glm_smoothstep(-0.1F, 0.85F, place.y / SIDE);
        float hill =
            weald_mix(0.42F, 0.64F, north) * (1 + 0.25F * noise_at(NOISE_HILLS, place, 500, 2));
        float rock = glm_smoothstep(
            0, 0.35F, 0.8F * noise_at(NOISE_ROCK, place, 170, 2) + (height - 650) / 170);
        self->steepness.values[cell] =
            weald_mix(0.06F, hill + 0.65F * rock, upland) * (1 + (0.25F + 0.6F * rock) * grain);
        self->soil.values[cell] = 1 - 0.8F * rock;
        self->heights.values[cell] = height + 0.25F * upland * grain * (float)self->heights.dx;
        bool rim = row == 0 || column == 0 || column == last;
        self->outlets.values[cell] =
            rim ? 450 + 190 * north + 70 * noise_at(NOISE_RIM, place, 420, 2) : INFINITY;
    }
    return true;
}

static void mark_rivers(const valley *self) {
    for (size_t i = 0; i < self->rivers.count; i++) {
        const river_point *point = &self->rivers.items[i];
        float *outlet = weald_grid_at(&self->outlets, column_of(&self->outlets, point->place.x),
                                      row_of(&self->outlets, point->place.y));
        *outlet = glm_min(*outlet, point->bed);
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

/* ---- Water ---- */

static void cut_channels(const valley *self) {
    const float half_width = 8; /* Metres. */
    const float depth = 0.9F;   /* Metres. */
    const weald_grid *heights = &self->heights;
    for (size_t i = 0; i < self->rivers.count; i++) {
        const river_point *point = &self->rivers.items[i];
        vec2s place = point->place;
        for (int row = row_of(heights, place.y + half_width);
             row <= row_of(heights, place.y - half_width); row++) {
            for (int column = column_of(heights, place.x - half_width);
                 column <= column_of(heights, place.x + half_width); column++) {
                float aside = glms_vec2_distance2(place, centre_of(heights, column, row)) /
                              (half_width * half_width);
                float *height = weald_grid_at(heights, column, row);
                *height = aside < 1 ? glm_min(*height, point->bed - depth * (1 - aside) +
                                                           6 * aside * aside * aside)
                                    : *height;
            }
        }
    }
}

static void dig_lake(const valley *self) {
    const vec2s centre = {{1085, 780}};
    const vec2s radii = {{330, 300}};
    const vec2s island = {{1120, 800}};
    const float depth = 12; /* Metres. */
    const weald_grid *heights = &self->heights;
    for (int row = row_of(heights, centre.y + 2 * radii.y);
         row < row_of(heights, centre.y - 2 * radii.y); row++) {
        for (int column = column_of(heights, centre.x - 2 * radii.x);
             column < column_of(heights, centre.x + 2 * radii.x); column++) {
            vec2s place = centre_of(heights, column, row);
            float outwards = glms_vec2_norm(glms_vec2_div(glms_vec2_sub(place, centre), radii));
            outwards *= 1 + 0.45F * noise_at(NOISE_SHORE, place, 170, 2);
            float inland = weald_grid_sample(&self->floor, place.x, place.y) +
                           60 * noise_at(NOISE_SHORE, place, 110, 2);
            float knoll = 1 - glm_smoothstep(0, 75,
                                             glms_vec2_distance(place, island) *
                                                 (1 + 0.6F * noise_at(NOISE_SHORE, place, 60, 2)));
            *weald_grid_at(heights, column, row) +=
                19 * knoll - depth * (1 - glm_smoothstep(0.45F, 1, outwards)) *
                                 (1 - glm_smoothstep(-110, 25, inland));
        }
    }
}

/* Fills every hollow but the lake. */
static bool silt_up(valley *self, const weald_context *context, weald_error *error) {
    weald_maps_options deep = {.water_level = -INFINITY, .lake_depth = 5};
    weald_grid filled = {0};
    weald_grid lake = {0};
    bool done = weald_grid_create(&filled, &self->heights, error) &&
                weald_grid_create(&lake, &self->heights, error) &&
                weald_fill(&self->heights, &filled, context, error) &&
                weald_find_lakes(&self->heights, &filled, &deep, &lake, error);
    for (size_t cell = 0; done && cell < weald_grid_cells(&filled); cell++) {
        self->heights.values[cell] =
            isnan(lake.values[cell]) ? filled.values[cell] : self->heights.values[cell];
    }
    weald_grid_free(&filled);
    weald_grid_free(&lake);
    return done;
}

static bool shape_valley(valley *self, const weald_context *context, weald_error *error) {
    weald_context quiet = {.threads = context->threads};
    bool going = renew(&self->floor, 128, error);
    for (int river = 0; going && river < WEALD_COUNT(RIVERS); river++) {
        going = lay_river(river, &self->rivers, error);
    }
    if (going) {
        measure_floor(self);
    }
    for (int level = 0; going && level < WEALD_COUNT(LEVELS); level++) {
        going = erode_level(self, level, &quiet, error) &&
                weald_progress(context, "eroding the valley", (level + 1.0) / WEALD_COUNT(LEVELS),
                               error);
    }
    if (!going || !weald_creep(&self->heights, &self->soil, 3, error)) {
        return false;
    }
    cut_channels(self);
    dig_lake(self);
    return silt_up(self, &quiet, error);
}

weald_terrain *weald_terrain_builtin(const weald_context *context, weald_error *error) {
    valley self = {0};
    weald_terrain *terrain =
        shape_valley(&self, context, error) ? weald_terrain_from_grid(&self.heights, error) : NULL;
    weald_grid *grids[] = {&self.floor,   &self.heights,   &self.coarser,
                           &self.outlets, &self.steepness, &self.soil};
    for (int i = 0; i < WEALD_COUNT(grids); i++) {
        weald_grid_free(grids[i]);
    }
    free(self.rivers.items);
    return terrain;
}
