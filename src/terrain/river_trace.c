/* From the drainage map to river lines.
 *
 * That map spreads water over a valley's whole floor, so each cell is given one receiver, where
 * most of its water goes. The cells below a source then form a tree, which is relaxed
 * into curves. */
#include "terrain/rivers.h"

#include "core/kernel.h"
#include "core/noise.h"
#include "platform/simd.h"

#include <string.h>

static const float WIDTH_PER_ROOT_AREA = 0.0045F; /* 1 m at 5 hectares, 9 m at 4 km². */
static const float LEAST_WIDTH = 0.8F;            /* Metres. */
static const float GREATEST_WIDTH = 40;           /* Metres. */
static const float SOURCE_CONTRAST = 1.5F; /* A channel's drainage over that of its two banks. */
static const float LEAST_BEND = 4;         /* Metres: the scale below which wiggles are smoothed. */
static const float REACH_LENGTH = 4;       /* Metres, where cells allow. */

static const float LEAST_MEANDER = 24; /* Metres from one bend to the next, on level ground. */

enum { NO_RECEIVER = WEALD_DIRECTIONS, NO_NODE = -1, MOST_REACHES_PER_CELL = 6 };

typedef struct {
    vec2s place, moved;
    float area;
    int32_t upstream, downstream; /* Upstream is the larger branch. */
    bool drowned;
} river_node;

typedef struct {
    const weald_maps *maps;
    const weald_flow *flow;
    const weald_grid *drainage;
    uint8_t *receivers;
    uint8_t *awaited;  /* How many cells have yet to add their catchments to each. */
    float *catchments; /* The area that reaches each cell through receivers alone, in m². */
    int32_t *node_of;  /* For each cell, one more than its node's index; 0 if it has none. */
    WEALD_LIST(river_node) nodes;
} tracer;

/* Lets the neighbour in one direction bid for each cell of a run. */
WEALD_KERNEL void bid(const tracer *self, size_t first, int count, int direction, float *best,
                      int32_t *receivers) {
    const weald_flow *flow = self->flow;
    const float *levels = flow->filled->values + first;
    const float *costs = flow->flat_cost.values + first;
    const float *drainage = self->drainage->values + first;
    ptrdiff_t offset = flow->around.offset[direction];
    float nearness = 1 / flow->around.distance[direction];
    WEALD_SIMD
    for (int i = 0; i < count; i++) {
        float fall = levels[i] - levels[i + offset];
        float drop = weald_pick((costs[i] > 0) & (fall == 0), costs[i] - costs[i + offset], fall);
        float appeal = drop * nearness * drainage[i + offset];
        bool wins = (drop > 0) & (appeal > best[i]);
        best[i] = weald_pick(wins, appeal, best[i]);
        receivers[i] += (direction - receivers[i]) & -wins;
    }
}

/* A river ends at the edge, rather than run along it. */
WEALD_KERNEL void choose_receivers(const tracer *self, int row, int worker) {
    (void)worker;
    const weald_grid *grid = self->drainage;
    size_t start = (size_t)row * grid->columns;
    int inland_end = row == 0 || row + 1 == grid->rows ? 0 : grid->columns - 1;
    memset(self->receivers + start, NO_RECEIVER, grid->columns);
    for (int column = 1; column < inland_end; column += WEALD_LONGEST_RUN) {
        int count = weald_min(inland_end - column, WEALD_LONGEST_RUN);
        float best[WEALD_LONGEST_RUN];
        int32_t receivers[WEALD_LONGEST_RUN];
        for (int i = 0; i < WEALD_LONGEST_RUN; i++) {
            best[i] = -1;
            receivers[i] = NO_RECEIVER;
        }
        for (int direction = 0; direction < WEALD_DIRECTIONS; direction++) {
            bid(self, start + column, count, direction, best, receivers);
        }
        uint8_t *chosen = self->receivers + start + column;
        WEALD_SIMD
        for (int i = 0; i < count; i++) {
            chosen[i] = (uint8_t)receivers[i];
        }
    }
}
WEALD_LOOP_TWINS(choose_receivers)

static bool has_receiver(const tracer *self, size_t cell) {
    return self->receivers[cell] != NO_RECEIVER;
}

static size_t receiver_of(const tracer *self, size_t cell) {
    return cell + self->flow->around.offset[self->receivers[cell]];
}

static bool count_tributaries(void *user, size_t row, int worker, weald_error *error) {
    (void)worker, (void)error;
    const tracer *self = user;
    const weald_grid *grid = self->drainage;
    ptrdiff_t first = (ptrdiff_t)row * grid->columns;
    ptrdiff_t cells = (ptrdiff_t)weald_grid_cells(grid);
    const uint8_t *receivers = self->receivers;
    uint8_t *awaited = self->awaited;
    /* No edge has a receiver, so an offset may wrap round one. */
    for (int direction = 0; direction < WEALD_DIRECTIONS; direction++) {
        ptrdiff_t offset = self->flow->around.offset[direction];
        ptrdiff_t end =
            first + grid->columns < cells + offset ? first + grid->columns : cells + offset;
        WEALD_SIMD
        for (ptrdiff_t cell = first > offset ? first : offset; cell < end; cell++) {
            awaited[cell] =
                (uint8_t)(awaited[cell] + (receivers[cell - offset] == (uint8_t)direction));
        }
    }
    return true;
}

/* Runs down from each spring, until another branch has yet to arrive. */
static void measure_catchments(const tracer *self) {
    enum { FINISHED = UINT8_MAX };
    const weald_neighbours around = self->flow->around;
    const uint8_t *receivers = self->receivers;
    uint8_t *awaited = self->awaited;
    float *catchments = self->catchments;
    float own_area = (float)(self->drainage->dx * self->drainage->dy);
    size_t cells = weald_grid_cells(self->drainage);
    for (size_t start = 0; start < cells; start++) {
        for (size_t cell = start; awaited[cell] == 0;) {
            float area = catchments[cell] += own_area;
            awaited[cell] = FINISHED;
            if (receivers[cell] != NO_RECEIVER) {
                cell += around.offset[receivers[cell]];
                catchments[cell] += area;
                awaited[cell]--;
            }
        }
    }
}

/* Planes and flats carry sheets of water, however large; a river starts only in a channel. */
static bool is_channel(const tracer *self, size_t cell) {
    if (!has_receiver(self, cell) || self->flow->flat_cost.values[cell] > 0 ||
        !isnan(self->maps->water.values[cell])) {
        return false;
    }
    const float *drainage = &self->drainage->values[cell];
    ptrdiff_t aside = self->flow->around.offset[(self->receivers[cell] + 2) % WEALD_DIRECTIONS];
    return *drainage > SOURCE_CONTRAST * (drainage[aside] + drainage[-aside]) / 2;
}

/* A lake's shore can pinch off a cell at its rim, so a river runs on until water lies all round. */
static bool is_drowned(const tracer *self, size_t cell) {
    const weald_neighbours *around = &self->flow->around;
    const float *water = self->maps->water.values;
    return !isnan(water[cell]) && !weald_touches_missing(around, water, cell);
}

static bool add_node(tracer *self, size_t cell, weald_error *error) {
    const weald_grid *grid = self->drainage;
    int column = (int)(cell % grid->columns);
    int row = (int)(cell / grid->columns);
    river_node node = {.place = {{(float)((column + 0.5) * grid->dx),
                                  (float)((grid->rows - row - 0.5) * grid->dy)}},
                       .area = self->catchments[cell],
                       .upstream = NO_NODE,
                       .downstream = NO_NODE,
                       .drowned = is_drowned(self, cell)};
    self->node_of[cell] = (int32_t)self->nodes.count + 1;
    return weald_list_push(&self->nodes, node, error);
}

static void link_nodes(river_node *nodes, int32_t above, int32_t below) {
    nodes[above].downstream = below;
    int32_t rival = nodes[below].upstream;
    if (rival == NO_NODE || nodes[above].area > nodes[rival].area) {
        nodes[below].upstream = above;
    }
}

/* Adds nodes from a source down to the edge, or to a river that is already there. */
static bool follow(tracer *self, size_t cell, weald_error *error) {
    if (!add_node(self, cell, error)) {
        return false;
    }
    for (bool joined = false; !joined && has_receiver(self, cell);) {
        size_t below = receiver_of(self, cell);
        joined = self->node_of[below] != 0;
        if (!joined && !add_node(self, below, error)) {
            return false;
        }
        link_nodes(self->nodes.items, self->node_of[cell] - 1, self->node_of[below] - 1);
        cell = below;
    }
    return true;
}

static vec2s place_or(const river_node *nodes, int32_t index, const river_node *fallback) {
    return index == NO_NODE ? fallback->place : nodes[index].place;
}

static void move_nodes(river_node *nodes, size_t count) {
    for (river_node *node = nodes; node < nodes + count; node++) {
        node->place = node->moved;
    }
}

/* Each pass averages a node with its two neighbours, and so spreads it by half a cell squared. */
static void relax(river_node *nodes, size_t count, float cell_size) {
    float bend_in_cells = LEAST_BEND / cell_size;
    int passes = (int)glm_clamp(bend_in_cells * bend_in_cells, 2, 32);
    for (int pass = 0; pass < passes; pass++) {
        for (river_node *node = nodes; node < nodes + count; node++) {
            node->moved = node->place;
            if (node->upstream != NO_NODE && node->downstream != NO_NODE) {
                vec2s between = glms_vec2_lerp(nodes[node->upstream].place,
                                               nodes[node->downstream].place, 0.5F);
                node->moved = glms_vec2_lerp(node->place, between, 0.5F);
            }
        }
        move_nodes(nodes, count);
    }
}

/* Nothing steers a river across level ground, where it would run dead straight. So each node is
 * swung aside, as far as the ground there stays near its own height. */
static void meander(river_node *nodes, size_t count, const weald_grid *ground, float cell_size) {
    float size = glm_max(LEAST_MEANDER, 4 * cell_size);
    float tolerance = cell_size / 10; /* Metres of height. */
    for (river_node *node = nodes; node < nodes + count; node++) {
        vec2s place = node->place;
        vec2s heading = glms_vec2_normalize(glms_vec2_sub(place_or(nodes, node->downstream, node),
                                                          place_or(nodes, node->upstream, node)));
        float swing = node->downstream == NO_NODE
                          ? 0
                          : size / 2 * weald_noise(0, place.x / size + 0.3, place.y / size + 0.3);
        vec2s aside = {{-heading.y * swing, heading.x * swing}};
        float rise = (weald_grid_sample(ground, place.x + aside.x, place.y + aside.y) -
                      weald_grid_sample(ground, place.x, place.y)) /
                     tolerance;
        node->moved = isnan(rise) ? place : glms_vec2_muladds(aside, 1 / (1 + rise * rise), place);
    }
    move_nodes(nodes, count);
}

static float width_of(const river_node *node) {
    return glm_clamp(WIDTH_PER_ROOT_AREA * sqrtf(node->area), LEAST_WIDTH, GREATEST_WIDTH);
}

/* The place (x, y) and width (z) at `share` along a node's piece of a quadratic B-spline. */
static vec3s curve_at(const river_node *nodes, const river_node *node, float share) {
    vec2s above = place_or(nodes, node->upstream, node);
    vec2s below = place_or(nodes, node->downstream, node);
    vec2s place = glms_vec2_lerp(glms_vec2_lerp(above, node->place, (1 + share) / 2),
                                 glms_vec2_lerp(node->place, below, share / 2), share);
    const river_node *widening_from = node->upstream == NO_NODE ? node : &nodes[node->upstream];
    return weald_vec3(place.x, place.y, weald_mix(width_of(widening_from), width_of(node), share));
}

static bool add_reach(weald_reach_list *reaches, vec3s from, vec3s to, weald_error *error) {
    weald_reach reach = {{{from.x, from.y}}, {{to.x, to.y}}, from.z, to.z};
    return weald_list_push(reaches, reach, error);
}

static bool add_curve(const river_node *nodes, int32_t index, int pieces, weald_reach_list *reaches,
                      weald_error *error) {
    const river_node *node = &nodes[index];
    const river_node *below = node->downstream == NO_NODE ? node : &nodes[node->downstream];
    const river_node *above = node->upstream == NO_NODE ? node : &nodes[node->upstream];
    if (above->drowned && node->drowned && below->drowned) {
        return true;
    }
    vec3s from = curve_at(nodes, node, 0);
    for (int piece = 1; piece <= pieces; piece++) {
        vec3s to = curve_at(nodes, node, (float)piece / (float)pieces);
        if (!add_reach(reaches, from, to, error)) {
            return false;
        }
        from = to;
    }
    bool is_tributary = below != node && below->upstream != index;
    vec3s mouth = curve_at(nodes, below, 0.5F);
    return !is_tributary || add_reach(reaches, from, weald_vec3(mouth.x, mouth.y, from.z), error);
}

static bool draw_curves(tracer *self, weald_reach_list *reaches, weald_error *error) {
    float cell_size = (float)sqrt(self->drainage->dx * self->drainage->dy);
    int pieces = (int)glm_clamp(roundf(cell_size / REACH_LENGTH), 1, MOST_REACHES_PER_CELL);
    relax(self->nodes.items, self->nodes.count, cell_size);
    meander(self->nodes.items, self->nodes.count, &self->maps->terrain->heights, cell_size);
    relax(self->nodes.items, self->nodes.count, cell_size);
    bool going = true;
    for (size_t index = 0; going && index < self->nodes.count; index++) {
        going = add_curve(self->nodes.items, (int32_t)index, pieces, reaches, error);
    }
    return going;
}

bool weald_trace_rivers(const weald_maps *maps, const weald_flow *flow, double source_area,
                        weald_reach_list *reaches, const weald_context *context,
                        weald_error *error) {
    size_t cells = weald_grid_cells(flow->filled);
    tracer self = {.maps = maps,
                   .flow = flow,
                   .drainage = &maps->grids[WEALD_MAP_DRAINAGE],
                   .receivers = weald_allocate_dense(cells, 1, error),
                   .awaited = weald_allocate_dense(cells, 1, error),
                   .catchments = weald_allocate_dense(cells, sizeof(float), error),
                   .node_of = weald_allocate_dense(cells, sizeof(int32_t), error)};
    bool going =
        self.receivers && self.awaited && self.catchments && self.node_of &&
        weald_parallel_for(NULL, flow->filled->rows, WEALD_FASTEST(choose_receivers), &self,
                           context, error) &&
        weald_parallel_for(NULL, flow->filled->rows, count_tributaries, &self, context, error);
    if (going) {
        measure_catchments(&self);
    }
    for (size_t cell = 0; going && cell < cells; cell++) {
        going = self.catchments[cell] < source_area || !is_channel(&self, cell) ||
                self.node_of[cell] || follow(&self, cell, error);
    }
    going = going && (!self.nodes.items || draw_curves(&self, reaches, error));
    free(self.receivers);
    free(self.awaited);
    free(self.catchments);
    free(self.node_of);
    free(self.nodes.items);
    return going;
}
