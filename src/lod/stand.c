#include "lod/stand.h"

#include "forest/area.h"
#include "lod/draw_list.h"
#include "lod/individual.h"
#include "lod/raycast.h"

enum { DIVISIONS = 3 };    /* Smaller stands a side. */
enum { FEW_ENOUGH = 120 }; /* A stand with at most this many trees gives each a node. */

/* A growing stand divides by its size instead, so that its nodes outlast a change of year. */
static const double SMALL_ENOUGH = 30; /* Metres a side. */

typedef struct {
    weald_region region;
    weald_box box;
    bool is_whole;   /* Otherwise it is a division of its parent stand. */
    bool is_divided; /* Its children are stands, and not plants. */
    int count;
    float tallest;
    double precision;           /* Of the impostor that lacks the most. */
    float presence;             /* The whole stand's, in this frame. */
    weald_tree_instances trees; /* Those with the longest range first. */
    weald_impostor *impostors;
} stand;

static const weald_node_kind STAND, DIVISION;

static stand *stand_of(const weald_node *node) {
    return weald_node_values(node);
}

bool weald_stand_add(weald_node *parent, uint64_t id, weald_region region, float low, float high,
                     weald_error *error) {
    stand whole = {.region = region,
                   .box = weald_wooded_box(weald_node_user(parent), region, low, high),
                   .is_whole = true};
    return weald_node_add_child(parent, id, &STAND, WEALD_IN_PLACE, &whole, error);
}

/* The smaller stand that holds a plant. */
static int division_of(const stand *whole, const weald_plant *plant) {
    weald_region region = whole->region;
    int column = (int)(DIVISIONS * (plant->x - region.x0) / (region.x1 - region.x0));
    int row = (int)(DIVISIONS * (plant->y - region.y0) / (region.y1 - region.y0));
    return weald_clamp(row, 0, DIVISIONS - 1) * DIVISIONS + weald_clamp(column, 0, DIVISIONS - 1);
}

static bool take_division(stand *part, const stand *whole, int division, weald_error *error) {
    size_t count = 0;
    for (size_t i = 0; i < whole->trees.count; i++) {
        count += division_of(whole, &whole->trees.items[i].plant) == division;
    }
    if (!weald_list_reserve(&part->trees, count, error)) {
        return false;
    }
    for (size_t i = 0; i < whole->trees.count; i++) {
        const weald_tree_instance *tree = &whole->trees.items[i];
        if (division_of(whole, &tree->plant) == division) {
            part->trees.items[part->trees.count++] = *tree;
        }
    }
    return true;
}

static int longer_range_first(const void *a, const void *b) {
    const weald_tree_instance *first = a, *second = b;
    if (first->range != second->range) {
        return first->range > second->range ? -1 : 1;
    }
    return (first->plant.id > second->plant.id) - (first->plant.id < second->plant.id);
}

static bool list_impostors(stand *self, weald_error *error) {
    size_t count = self->trees.count;
    self->impostors = weald_allocate(count, sizeof(weald_impostor), error);
    if (!self->impostors) {
        return false;
    }
    if (self->is_whole && count > 0) {
        qsort(self->trees.items, count, sizeof *self->trees.items, longer_range_first);
    }
    for (size_t i = 0; i < count; i++) {
        self->impostors[i] = weald_impostor_of(&self->trees.items[i]);
        self->tallest = glm_max(self->tallest, self->impostors[i].height);
    }
    self->count = (int)count;
    return true;
}

static weald_box joined(weald_box a, weald_box b) {
    for (int axis = 0; axis < 3; axis++) {
        a.min[axis] = fmin(a.min[axis], b.min[axis]);
        a.max[axis] = fmax(a.max[axis], b.max[axis]);
    }
    return a;
}

static bool is_to_divide(const stand *self, const weald_density_limits *limits) {
    weald_region region = self->region;
    bool is_large = fmax(region.x1 - region.x0, region.y1 - region.y0) > SMALL_ENOUGH;
    return limits->has_growth && !limits->is_dense ? is_large : self->count > FEW_ENOUGH;
}

static bool prepare_stand(weald_node *node, weald_error *error) {
    const weald_landscape *landscape = weald_node_user(node);
    stand *self = stand_of(node);
    bool taken = self->is_whole
                     ? weald_tree_instances_gather(&self->trees, landscape, self->region, error)
                     : take_division(self, stand_of(weald_node_parent(node)),
                                     (int)weald_node_id(node), error);
    if (!taken || !list_impostors(self, error)) {
        return false;
    }
    for (size_t i = 0; i < self->trees.count; i++) {
        weald_box box = weald_tree_instance_box(&self->trees.items[i]);
        self->box = i == 0 ? box : joined(self->box, box);
        self->precision =
            fmax(self->precision, weald_impostor_precision(&self->trees.items[i].plant));
    }
    self->is_divided = is_to_divide(self, &landscape->limits);
    weald_node_charge(node, self->trees.capacity * sizeof(weald_tree_instance) +
                                self->trees.count * sizeof(weald_impostor));
    return true;
}

static void release_stand(weald_node *node) {
    stand *self = stand_of(node);
    free(self->trees.items);
    free(self->impostors);
}

static weald_box stand_bounds(const weald_node *node) {
    return stand_of(node)->box;
}

static double stand_precision(const weald_node *node) {
    const stand *self = stand_of(node);
    /* A large stand divides early, so that what is out of sight or hidden is left out. */
    const double earlier = self->is_divided ? 3 : 1;
    return earlier * self->precision;
}

bool weald_stand_may_refine(const weald_node *node, const double eye[3]) {
    const weald_landscape *landscape = weald_node_user(node);
    const weald_node_kind *kind = weald_node_kind_of(node);
    return (kind != &STAND && kind != &DIVISION) ||
           weald_region_distance(stand_of(node)->region, eye[0], eye[1]) <
               landscape->limits.plant_reach;
}

static bool add_divisions(weald_node *node, weald_error *error) {
    const stand *whole = stand_of(node);
    weald_region all = whole->region;
    double width = (all.x1 - all.x0) / DIVISIONS;
    double depth = (all.y1 - all.y0) / DIVISIONS;
    for (int row = 0; row < DIVISIONS; row++) {
        for (int column = 0; column < DIVISIONS; column++) {
            stand part = {.region = {all.x0 + column * width, all.y0 + row * depth,
                                     all.x0 + (column + 1) * width, all.y0 + (row + 1) * depth}};
            part.box = weald_wooded_box(weald_node_user(node), part.region, whole->box.min[2], 0);
            part.box.max[2] = whole->box.max[2];
            if (!weald_node_add_child(node, row * DIVISIONS + column, &DIVISION, WEALD_IN_PLACE,
                                      &part, error)) {
                return false;
            }
        }
    }
    return true;
}

static bool add_stand_children(weald_node *node, weald_error *error) {
    const stand *self = stand_of(node);
    if (self->is_divided) {
        return add_divisions(node, error);
    }
    for (int i = 0; i < self->count; i++) {
        if (!weald_individual_add(node, &self->trees.items[i], error)) {
            return false;
        }
    }
    return true;
}

static bool is_taken_over(const weald_node *node, uint32_t tree) {
    const stand *self = stand_of(node);
    uint64_t child = self->is_divided ? (uint64_t)division_of(self, &self->trees.items[tree].plant)
                                      : self->trees.items[tree].identity;
    return weald_node_child_shown(node, child) > 0;
}

static bool has_handed_over(const weald_node *node) {
    bool has_all = stand_of(node)->is_divided;
    for (int division = 0; has_all && division < DIVISIONS * DIVISIONS; division++) {
        has_all = weald_node_child_shown(node, division) > 0;
    }
    return has_all;
}

static void draw_stand(weald_node *node, weald_canvas *canvas) {
    weald_draw_list *draw_list = weald_canvas_user(canvas);
    stand *self = stand_of(node);
    self->presence =
        self->is_whole ? weald_node_presence(node) : stand_of(weald_node_parent(node))->presence;
    bool is_refined = weald_node_maturity(node) > 0;
    if (is_refined && has_handed_over(node)) {
        return;
    }
    const weald_box *shading = &draw_list->shading;
    bool casts_shadows =
        weald_regions_meet(self->region, (weald_region){shading->min[0], shading->min[1],
                                                        shading->max[0], shading->max[1]});
    double least_range = casts_shadows ? 0
                                       : weald_box_distance(&self->box, draw_list->view.eye) /
                                             draw_list->impostor_reach;
    bool in_view = weald_node_in_view(node);
    for (int tree = 0; tree < self->count && self->impostors[tree].range > least_range; tree++) {
        if (!is_refined || !is_taken_over(node, tree)) {
            /* An emergent was already an impostor on its tile, so it does not fade in. */
            self->impostors[tree].presence = self->impostors[tree].range > 1 ? 1 : self->presence;
            weald_draw_list_add_impostor(draw_list, &self->impostors[tree], in_view);
        }
    }
}

static double raycast_stand(const weald_node *node, const double from[3],
                            const double direction[3]) {
    const stand *self = stand_of(node);
    double nearest = INFINITY;
    for (int tree = 0; tree < self->count; tree++) {
        if (!is_taken_over(node, tree)) {
            nearest =
                fmin(nearest, weald_raycast_impostor(&self->trees.items[tree], from, direction));
        }
    }
    return nearest;
}

static const weald_field STAND_FIELDS[] = {
    {"trees", WEALD_FIELD_INT, offsetof(stand, count), 0, 0},
    {"tallest", WEALD_FIELD_FLOAT, offsetof(stand, tallest), 0, 0},
};

#define STAND_KIND(its_renewal)                                                                    \
    {                                                                                              \
        .name = "stand", .size = sizeof(stand), .fields = STAND_FIELDS,                            \
        .field_count = WEALD_COUNT(STAND_FIELDS), .prepare = prepare_stand,                        \
        .release = release_stand, .bounds = stand_bounds, .precision = stand_precision,            \
        .children = add_stand_children, .draw = draw_stand, .meet = raycast_stand,                 \
        .renewal = (its_renewal),                                                                  \
    }

static const weald_node_kind STAND = STAND_KIND(WEALD_RENEW_FIRST);
static const weald_node_kind DIVISION = STAND_KIND(WEALD_RENEW_WITH_PARENT);
