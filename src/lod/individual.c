#include "lod/individual.h"

#include "lod/branch.h"
#include "lod/draw_list.h"
#include "lod/individual_mesh.h"
#include "lod/raycast.h"

/* A whole tree's meshes, and how tall each may look, in tolerances, before the next takes over. */
static const struct {
    weald_detail detail;
    float size;
} LEVELS[] = {{WEALD_DETAIL_COARSE, 520}, {WEALD_DETAIL_MEDIUM, 1300}};

static const float IMPOSTOR_SIZE = 230;

/* A growing tree may look this many times taller at each level. It is slender, and its crown, where
 * the detail is, is half of it and far overhead. */
static const float GROWING_LEEWAY = 2;

/* Logs and stumps get a mesh when they look this many tolerances thick. */
static const float DEAD_WOOD_SIZE = 2;

typedef struct {
    weald_tree_instance instance;
} plant_values;

typedef struct {
    int level;
    weald_lit_instance own;     /* Level 0 owns the tree that all levels share. */
    weald_tree_instance source; /* At level 0: the plant as it was when it was grown. */
    weald_lit_instance *instance;
    weald_box box, foliage_box;
    double precision;
    weald_lit_level meshes;
    float shown; /* The share of its pixels that it and its descendants cover, in this frame. */
} tree_values;

static const weald_node_kind PLANT, TREE, FINER_TREE;

/* The height by which a plant's meshes are chosen. */
static float detail_height(const weald_plant *plant) {
    return weald_plant_is_timeless(plant)      ? plant->height
           : plant->state == WEALD_PLANT_STUMP ? plant->dbh / 10
                                               : plant->height / GROWING_LEEWAY;
}

double weald_impostor_precision(const weald_plant *plant) {
    if (!weald_plant_is_standing(plant)) {
        return plant->dbh / 100 / DEAD_WOOD_SIZE / 2;
    }
    /* Shrubs are seen from close by, so they get meshes early. */
    float height = detail_height(plant);
    return fmax(height, 0.8 * height + (weald_plant_is_timeless(plant) ? 3 : 1.5)) / IMPOSTOR_SIZE;
}

static weald_box log_box(const weald_plant *plant) {
    const double steepest = 0.7; /* The sine of a slope. */
    double girth = 1 + plant->dbh / 50, drop = girth + steepest * plant->height;
    double x = plant->x + plant->height * cosf(glm_rad(plant->rotation));
    double y = plant->y + plant->height * sinf(glm_rad(plant->rotation));
    return (weald_box){{fmin(plant->x, x) - girth, fmin(plant->y, y) - girth, plant->z - drop},
                       {fmax(plant->x, x) + girth, fmax(plant->y, y) + girth, plant->z + drop}};
}

weald_box weald_tree_instance_box(const weald_tree_instance *tree) {
    const weald_plant *plant = &tree->plant;
    if (plant->state == WEALD_PLANT_LOG) {
        return log_box(plant);
    }
    bool is_stump = plant->state == WEALD_PLANT_STUMP;
    double height = is_stump ? 1 + plant->dbh / 50 : plant->height;
    double reach = is_stump ? height : height * (1.3 * tree->spread + 0.04);
    return (weald_box){{plant->x - reach, plant->y - reach, plant->z - 1},
                       {plant->x + reach, plant->y + reach, plant->z + height}};
}

bool weald_individual_add(weald_node *parent, const weald_tree_instance *tree, weald_error *error) {
    return weald_node_add_child(parent, tree->identity, &PLANT, WEALD_IN_PLACE,
                                &(plant_values){.instance = *tree}, error);
}

/* ---- The plant: an impostor, until it is near enough to be grown ---- */

static plant_values *plant_of(const weald_node *node) {
    return weald_node_values(node);
}

static weald_box plant_bounds(const weald_node *node) {
    return weald_tree_instance_box(&plant_of(node)->instance);
}

static double plant_precision(const weald_node *node) {
    return weald_impostor_precision(&plant_of(node)->instance.plant);
}

static bool add_first_tree(weald_node *node, weald_error *error) {
    return weald_node_add_child(node, 0, &TREE, WEALD_IN_PLACE,
                                &(tree_values){.box = plant_bounds(node)}, error);
}

static void draw_plant(weald_node *node, weald_canvas *canvas) {
    weald_impostor impostor = weald_impostor_of(&plant_of(node)->instance);
    impostor.from = weald_node_child_shown(node, 0);
    weald_draw_list_add_impostor(weald_canvas_user(canvas), &impostor, weald_node_in_view(node));
}

static double raycast_plant(const weald_node *node, const double from[3],
                            const double direction[3]) {
    return weald_node_child_shown(node, 0) < 1
               ? weald_raycast_impostor(&plant_of(node)->instance, from, direction)
               : INFINITY;
}

static const weald_field PLANT_FIELDS[] = {
    {"species", WEALD_FIELD_INT, offsetof(plant_values, instance.plant.species), 0, 0},
    {"x", WEALD_FIELD_DOUBLE, offsetof(plant_values, instance.plant.x), 0, 0},
    {"y", WEALD_FIELD_DOUBLE, offsetof(plant_values, instance.plant.y), 0, 0},
    {"height", WEALD_FIELD_FLOAT, offsetof(plant_values, instance.plant.height), 0.1, 100},
    {"rotation", WEALD_FIELD_FLOAT, offsetof(plant_values, instance.plant.rotation), 0, 360},
    {"red", WEALD_FIELD_FLOAT, offsetof(plant_values, instance.tint.x), 0, 2},
    {"green", WEALD_FIELD_FLOAT, offsetof(plant_values, instance.tint.y), 0, 2},
    {"blue", WEALD_FIELD_FLOAT, offsetof(plant_values, instance.tint.z), 0, 2},
    {"shade", WEALD_FIELD_FLOAT, offsetof(plant_values, instance.tree_light.shade), 0, 1.6},
};

static const weald_node_kind PLANT = {
    .name = "plant",
    .size = sizeof(plant_values),
    .fields = PLANT_FIELDS,
    .field_count = WEALD_COUNT(PLANT_FIELDS),
    .bounds = plant_bounds,
    .precision = plant_precision,
    .children = add_first_tree,
    .draw = draw_plant,
    .meet = raycast_plant,
    .renewal = WEALD_RENEW_WITH_PARENT,
};

/* ---- The tree: one level of its own mesh ---- */

static tree_values *tree_of(const weald_node *node) {
    return weald_node_values(node);
}

static bool is_tree(const weald_node *node) {
    return weald_node_kind_of(node) == &TREE || weald_node_kind_of(node) == &FINER_TREE;
}

static const weald_tree_instance *present_plant(const weald_node *node) {
    while (is_tree(node)) {
        node = weald_node_parent(node);
    }
    return &plant_of(node)->instance;
}

bool weald_individual_is_outgrown(const weald_node *node) {
    if (weald_node_kind_of(node) != &TREE ||
        weald_plant_is_timeless(&tree_of(node)->source.plant)) {
        return false;
    }
    const weald_tree_instance *then = &tree_of(node)->source, *now = present_plant(node);
    return fabsf(now->plant.height - then->plant.height) > 0.08F * then->plant.height ||
           fabsf(now->plant.dbh - then->plant.dbh) > 0.15F * then->plant.dbh + 1 ||
           fabsf(now->plant.decay - then->plant.decay) > 0.15F ||
           fabsf(now->tree_light.shade - then->tree_light.shade) > 0.5F;
}

/* The part of the tree's box that has leaves. */
static weald_box foliage_box_of(const tree_values *tree, const weald_level *level) {
    const double sway = 1.5; /* Metres. */
    vec3s corners[2];
    weald_no_bounds(corners);
    weald_mesh_bound(&level->pieces.items[WEALD_LEAVES_PIECE].mesh, corners);
    weald_box box = tree->box;
    double lowest = tree->instance->options.z + corners[0].y * tree->instance->stance.scale - sway;
    box.min[2] = fmin(fmax(box.min[2], lowest), box.max[2]);
    return box;
}

static bool prepare_tree(weald_node *node, weald_error *error) {
    const weald_landscape *landscape = weald_node_user(node);
    tree_values *tree = tree_of(node);
    if (tree->level == 0) {
        tree->source = *present_plant(node);
        tree->box = weald_tree_instance_box(&tree->source);
        tree->instance = &tree->own;
        if (!weald_individual_grow(&tree->own, landscape, &tree->source, error)) {
            return false;
        }
        weald_node_charge(node, weald_lit_instance_bytes(&tree->own));
    }
    tree->precision = detail_height(&present_plant(node)->plant) / LEVELS[tree->level].size;
    weald_level level = {0};
    bool built = weald_individual_mesh(&level, tree->instance, landscape,
                                       LEVELS[tree->level].detail, error) &&
                 weald_lit_level_build(&tree->meshes, tree->instance, &level, error);
    tree->foliage_box = built ? foliage_box_of(tree, &level) : tree->box;
    weald_level_free(&level);
    for (size_t i = 0; i < tree->meshes.count; i++) {
        weald_node_charge(node, weald_lit_mesh_bytes(&tree->meshes.items[i]));
    }
    return built;
}

static void release_tree(weald_node *node) {
    tree_values *tree = tree_of(node);
    weald_lit_level_free(&tree->meshes);
    weald_lit_instance_free(&tree->own);
}

static weald_box tree_bounds(const weald_node *node) {
    return tree_of(node)->box;
}

static double tree_precision(const weald_node *node) {
    return tree_of(node)->precision;
}

bool weald_individual_may_refine(const weald_node *node, const double eye[3]) {
    int next_level = WEALD_COARSE_MESH;
    for (; is_tree(node); node = weald_node_parent(node)) {
        next_level++;
    }
    if (weald_node_kind_of(node) != &PLANT) {
        return true;
    }
    const weald_landscape *landscape = weald_node_user(node);
    const weald_plant *plant = &plant_of(node)->instance.plant;
    return hypot(plant->x - eye[0], plant->y - eye[1]) <
           landscape->limits.mesh_reach[plant->species][next_level];
}

static bool add_finer_tree(weald_node *node, weald_error *error) {
    tree_values *tree = tree_of(node);
    if (tree->level + 1 == WEALD_COUNT(LEVELS)) {
        return weald_branches_add(node, tree->instance, tree->box, &tree->shown, error);
    }
    tree_values finer = {.level = tree->level + 1, .instance = tree->instance, .box = tree->box};
    return weald_node_add_child(node, 0, &FINER_TREE, WEALD_IN_PLACE, &finer, error);
}

static void draw_tree(weald_node *node, weald_canvas *canvas) {
    weald_draw_list *draw_list = weald_canvas_user(canvas);
    tree_values *tree = tree_of(node);
    tree->shown =
        weald_node_presence(node) * (tree->level > 0 ? tree_of(weald_node_parent(node))->shown : 1);
    if (!weald_node_in_view(node)) {
        return;
    }
    if (tree->level == 0) {
        weald_sway_advance(tree->own.sway, &draw_list->wind, draw_list->time);
        if (!weald_plant_is_timeless(&tree->source.plant)) {
            tree->own.growth = present_plant(node)->plant.height / tree->source.plant.height - 1;
        }
    }
    float from = tree->shown * weald_node_child_shown(node, 0);
    bool sees_foliage =
        weald_lens_gap(&draw_list->lens, &tree->foliage_box, draw_list->view.eye) <= 0;
    for (size_t i = 0; i < tree->meshes.count; i++) {
        weald_lit_mesh *part = &tree->meshes.items[i];
        if (sees_foliage || !part->is_foliage) {
            weald_draw_list_add_mesh(draw_list,
                                     (weald_mesh_draw){tree->instance, part, from, tree->shown});
        }
    }
}

static double raycast_tree(const weald_node *node, const double from[3],
                           const double direction[3]) {
    const tree_values *tree = tree_of(node);
    double nearest = INFINITY;
    for (size_t i = 0; weald_node_child_shown(node, 0) < 1 && i < tree->meshes.count; i++) {
        nearest = fmin(nearest,
                       weald_raycast_mesh(tree->instance, &tree->meshes.items[i], from, direction));
    }
    return nearest;
}

static const weald_field TREE_FIELDS[] = {
    {"level", WEALD_FIELD_INT, offsetof(tree_values, level), 0, 0}};

#define TREE_KIND(its_renewal)                                                                     \
    {                                                                                              \
        .name = "tree", .size = sizeof(tree_values), .fields = TREE_FIELDS,                        \
        .field_count = WEALD_COUNT(TREE_FIELDS), .prepare = prepare_tree, .release = release_tree, \
        .bounds = tree_bounds, .precision = tree_precision, .children = add_finer_tree,            \
        .draw = draw_tree, .meet = raycast_tree, .renewal = (its_renewal),                         \
    }

/* A regrown tree takes over with all the levels that the old one had. */
static const weald_node_kind TREE = TREE_KIND(WEALD_KEEP);
static const weald_node_kind FINER_TREE = TREE_KIND(WEALD_RENEW_WITH_PARENT);
