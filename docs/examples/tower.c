/* A model of your own: a block that carries four smaller blocks, and so on without end.
 *
 *     cc -shared -fPIC -I src docs/examples/tower.c -o tower.so
 *     weald view --model tower.so
 *
 * Change it and build it again while the window is open. */
#include <weald.h>

#ifndef SHRINK
#define SHRINK 0.42 /* A child's size, as a share of its parent's. */
#endif

typedef struct {
    int level;
    double height; /* Its width is 1. */
} block;

static const weald_field FIELDS[] = {
    {.name = "level", .type = WEALD_FIELD_INT, .offset = offsetof(block, level)},
    {"height", WEALD_FIELD_DOUBLE, offsetof(block, height), .min = 0.1, .max = 2},
};

/* Around the block and all that it carries. */
static weald_box bounds(const weald_node *node) {
    const block *self = weald_node_values(node);
    return (weald_box){.max = {1, 1, self->height / (1 - SHRINK)}};
}

/* What `draw` leaves out is as large as a child. */
static double precision(const weald_node *node) {
    (void)node;
    return SHRINK;
}

static bool children(weald_node *node, weald_error *error) {
    const block *self = weald_node_values(node);
    block child = {self->level + 1, self->height};
    for (int id = 0; id < 4; id++) {
        double x = id & 1 ? 1 - SHRINK : 0, y = id & 2 ? 1 - SHRINK : 0;
        weald_placement corner = {{x, y, self->height}, SHRINK};
        if (!weald_node_add_child(node, id, weald_node_kind_of(node), corner, &child, error)) {
            return false;
        }
    }
    return true;
}

/* A block grows out of its parent, so it never pops. */
static void draw(weald_node *node, weald_canvas *canvas) {
    static const float colors[3][3] = {{0.9F, 0.4F, 0.3F}, {1, 0.8F, 0.4F}, {0.4F, 0.7F, 0.7F}};
    const block *self = weald_node_values(node);
    weald_box box = {.max = {1, 1, self->height * weald_node_presence(node)}};
    weald_canvas_box(canvas, &box, colors[self->level % 3]);
}

static const weald_node_kind BLOCK = {
    .name = "block",
    .size = sizeof(block),
    .fields = FIELDS,
    .field_count = 2,
    .bounds = bounds,
    .precision = precision,
    .children = children,
    .draw = draw,
    .blend = 1,
};

const weald_shape weald_user_shape = {
    .kind = &BLOCK,
    .values = &(const block){.height = 0.5},
    .tolerance = 3,
};
