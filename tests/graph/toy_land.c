#include "support/check.h"

#include "graph/toy_land.h"

#include <unistd.h>

weald_box toy_bounds(const toy_tile *tile) {
    double side = TOY_SIDE >> tile->level, x = side * tile->column, y = side * tile->row;
    return (weald_box){{x, y, 0}, {x + side, y + side, tile->height}};
}

static weald_box bounds(const weald_node *node) {
    return toy_bounds(weald_node_values(node));
}

static double precision(const weald_node *node) {
    const toy_tile *tile = weald_node_values(node);
    const toy_land *land = weald_node_user(node);
    return tile->level < land->finest ? (TOY_SIDE >> tile->level) / 20.0 : 0;
}

static bool prepare(weald_node *node, weald_error *error) {
    toy_tile *tile = weald_node_values(node);
    toy_land *land = weald_node_user(node);
    int turn = land->begun++;
    if (turn < TOY_LOG_LENGTH) {
        land->prepared[turn] = *tile;
    }
    land->held++;
    while (tile->level == land->held_level) {
        usleep(100);
    }
    land->held--;
    const weald_node *parent = weald_node_parent(node);
    if (tile->frames_drawn || (parent && !((toy_tile *)weald_node_values(parent))->frames_drawn)) {
        land->misused = true;
    }
    tile->frames_drawn = weald_allocate(1, sizeof(int), error);
    tile->edition = land->edition;
    land->holding++;
    weald_node_charge(node, TOY_TILE_BYTES);
    return tile->level != land->failing_level || tile->column + tile->row > 0 ||
           weald_fail(error, WEALD_ERROR_INPUT, "this ground is cursed");
}

static void release(weald_node *node) {
    toy_tile *tile = weald_node_values(node);
    toy_land *land = weald_node_user(node);
    if (!pthread_equal(pthread_self(), land->evaluator) ||
        weald_node_describe(node).child_count > 0) {
        land->misused = true;
    }
    land->holding -= tile->frames_drawn != NULL;
    free(tile->frames_drawn);
}

static bool children(weald_node *node, weald_error *error) {
    const toy_tile *tile = weald_node_values(node);
    const toy_land *land = weald_node_user(node);
    const weald_placement same = {.scale = 1};
    toy_tile stand = {tile->level, tile->column, tile->row, .height = tile->height};
    bool added = tile->level != land->stand_level ||
                 weald_node_add_child(node, TOY_STAND_ID, &land->stand_kind, same, &stand, error);
    for (int id = 0; added && id < 4; id++) {
        toy_tile child = {tile->level + 1, 2 * tile->column + id % 2, 2 * tile->row + id / 2,
                          .height = tile->height};
        added = weald_node_add_child(node, id, &land->tile_kind, same, &child, error);
    }
    return added;
}

static void draw(weald_node *node, weald_canvas *canvas) {
    toy_tile *tile = weald_node_values(node);
    toy_land *land = weald_canvas_user(canvas);
    assert_true(land->drawing_count < TOY_LOG_LENGTH);
    toy_drawing *drawing = &land->drawings[land->drawing_count++];
    *drawing = (toy_drawing){
        .tile = *tile,
        .is_stand = weald_node_kind_of(node) == &land->stand_kind,
        .in_view = weald_node_in_view(node),
        .maturity = weald_node_maturity(node),
        .presence = weald_node_presence(node),
        .frames_drawn = ++*tile->frames_drawn,
    };
    for (int id = 0; id < 4; id++) {
        drawing->shown[id] = weald_node_child_shown(node, id);
    }
}

static const weald_field FIELDS[] = {
    {.name = "level", .type = WEALD_FIELD_INT, .offset = offsetof(toy_tile, level)},
    {"height", WEALD_FIELD_DOUBLE, offsetof(toy_tile, height), .max = 50},
};

weald_graph_options toy_options(void) {
    return (weald_graph_options){.memory_budget = SIZE_MAX, .fade = 1, .patience = INFINITY};
}

toy_land *toy_create(weald_graph_options options) {
    weald_error error;
    toy_land *land = weald_allocate(1, sizeof *land, &error);
    assert_succeeds(land, error);
    land->stand_kind = (weald_node_kind){
        .name = "stand",
        .size = sizeof(toy_tile),
        .fields = FIELDS,
        .field_count = 2,
        .prepare = prepare,
        .release = release,
        .bounds = bounds,
        .draw = draw,
        .optional = true,
    };
    land->tile_kind = land->stand_kind;
    land->tile_kind.name = "tile";
    land->tile_kind.precision = precision;
    land->tile_kind.children = children;
    land->tile_kind.optional = false;
    land->finest = 6;
    land->stand_level = land->failing_level = -1;
    land->held_level = -1;
    land->evaluator = pthread_self();
    land->graph = weald_graph_create(&land->tile_kind, NULL, land, &options, &error);
    assert_succeeds(land->graph, error);
    return land;
}

void toy_free(toy_land *land) {
    land->held_level = -1;
    weald_graph_free(land->graph);
    assert_int_equal(land->holding, 0);
    assert_false(land->misused);
    free(land);
}

weald_frame toy_from_above(double x, double y, double z) {
    return (weald_frame){
        .view = {{x, y, z}, .pitch = -GLM_PI_2, .field = GLM_PI_2, .width = 200, .height = 200},
        .tolerance = 1,
        .elapsed = 0.25,
    };
}

void toy_evaluate(toy_land *land, const weald_frame *frame) {
    weald_frame logged = *frame;
    logged.user = land;
    land->drawing_count = 0;
    weald_error error;
    assert_succeeds(weald_graph_evaluate(land->graph, &logged, &error), error);
}

void toy_settle(toy_land *land, const weald_frame *frame) {
    weald_error error;
    assert_succeeds(weald_graph_settle(land->graph, frame, &error), error);
    toy_evaluate(land, frame);
}

void toy_rest(toy_land *land, const weald_frame *frame) {
    do {
        toy_evaluate(land, frame);
    } while (!weald_graph_measure(land->graph).settled);
}

const toy_drawing *toy_find(const toy_land *land, int level, int column, int row) {
    for (int i = 0; i < land->drawing_count; i++) {
        const toy_tile *tile = &land->drawings[i].tile;
        if (tile->level == level && tile->column == column && tile->row == row &&
            !land->drawings[i].is_stand) {
            return &land->drawings[i];
        }
    }
    return NULL;
}
