#include "lod/branch.h"

#include "lod/draw_list.h"
#include "lod/individual_mesh.h"
#include "lod/raycast.h"

enum { BRANCHES = 16 };

/* The tree's greatest size on screen, in tolerances, with clumped leaves. */
static const float CLUMPED_SIZE = 1100;

/* A run of the skeleton's segments. The turtle draws depth first, so they lie together. */
typedef struct {
    weald_lit_mesh bark, clumps, leaves;
    weald_box box;
} branch_meshes;

typedef struct {
    const weald_lit_instance *instance;
    weald_box box;
    const float *parent_shown;
    float shown;
    branch_meshes branches[BRANCHES];
} crown_values;

typedef struct {
    crown_values *crown;
    branch_meshes *own;
} branch_values;

static const weald_node_kind CROWN, BRANCH, LEAVES;

bool weald_branches_add(weald_node *parent, const weald_lit_instance *instance, weald_box box,
                        const float *shown, weald_error *error) {
    crown_values crown = {.instance = instance, .box = box, .parent_shown = shown};
    return weald_node_add_child(parent, 0, &CROWN, WEALD_IN_PLACE, &crown, error);
}

static void enclose(weald_box *box, const weald_lit_instance *instance, vec3s point) {
    const weald_lit_instance_options *foot = &instance->options;
    vec3s offset = weald_lit_instance_offset(instance, point);
    const double place[3] = {foot->x + offset.x, foot->y + offset.y, foot->z + offset.z};
    double sway = 0.2 + 0.08 * glms_vec3_norm(offset);
    for (int axis = 0; axis < 3; axis++) {
        box->min[axis] = fmin(box->min[axis], place[axis] - sway);
        box->max[axis] = fmax(box->max[axis], place[axis] + sway);
    }
}

/* Copies one branch's triangles. `places` holds each vertex's index in the submesh, plus one. */
static bool extract_submesh(weald_mesh *submesh, const weald_mesh *mesh,
                            const weald_lit_instance *instance, size_t index, uint32_t *places,
                            weald_error *error) {
    size_t segments = instance->tree.skeleton.segments.count;
    for (size_t i = 0; i < mesh->indices.count; i++) {
        uint32_t vertex = mesh->indices.items[i];
        const weald_vertex *first = &mesh->vertices.items[mesh->indices.items[i - i % 3]];
        if ((size_t)first->segment * BRANCHES / segments != index) {
            i += 2;
            continue;
        }
        if (places[vertex] == 0) {
            if (!weald_list_push(&submesh->vertices, mesh->vertices.items[vertex], error)) {
                return false;
            }
            places[vertex] = (uint32_t)submesh->vertices.count;
        }
        if (!weald_list_push(&submesh->indices, places[vertex] - 1, error)) {
            return false;
        }
    }
    return true;
}

static bool build_branch_mesh(weald_lit_mesh *part, crown_values *crown, size_t index,
                              const weald_piece *whole, weald_error *error) {
    const weald_mesh *mesh = &whole->mesh;
    weald_piece submesh = {.material = whole->material};
    uint32_t *places = weald_allocate(mesh->vertices.count, sizeof *places, error);
    bool cut = places &&
               extract_submesh(&submesh.mesh, mesh, crown->instance, index, places, error) &&
               weald_lit_mesh_build(part, crown->instance, &submesh, error);
    for (size_t i = 0; i < submesh.mesh.vertices.count; i++) {
        enclose(&crown->branches[index].box, crown->instance,
                submesh.mesh.vertices.items[i].position);
    }
    free(places);
    weald_mesh_free(&submesh.mesh);
    return cut;
}

static bool prepare_crown(weald_node *node, weald_error *error) {
    const weald_landscape *landscape = weald_node_user(node);
    crown_values *crown = weald_node_values(node);
    weald_level fine = {0};
    weald_level clumped = {0};
    bool built =
        weald_individual_mesh(&fine, crown->instance, landscape, WEALD_DETAIL_FINE, error) &&
        weald_individual_mesh(&clumped, crown->instance, landscape, WEALD_DETAIL_MEDIUM, error);
    for (size_t i = 0; built && i < BRANCHES; i++) {
        branch_meshes *limb = &crown->branches[i];
        limb->box = (weald_box){{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}};
        built =
            build_branch_mesh(&limb->bark, crown, i, &fine.pieces.items[WEALD_BARK_PIECE], error) &&
            build_branch_mesh(&limb->leaves, crown, i, &fine.pieces.items[WEALD_LEAVES_PIECE],
                              error) &&
            build_branch_mesh(&limb->clumps, crown, i, &clumped.pieces.items[WEALD_LEAVES_PIECE],
                              error);
        weald_node_charge(node, weald_lit_mesh_bytes(&limb->bark) +
                                    weald_lit_mesh_bytes(&limb->leaves) +
                                    weald_lit_mesh_bytes(&limb->clumps));
    }
    weald_level_free(&fine);
    weald_level_free(&clumped);
    return built;
}

static void release_crown(weald_node *node) {
    crown_values *crown = weald_node_values(node);
    for (branch_meshes *limb = crown->branches; limb < crown->branches + BRANCHES; limb++) {
        weald_lit_mesh_free(&limb->bark);
        weald_lit_mesh_free(&limb->clumps);
        weald_lit_mesh_free(&limb->leaves);
    }
}

static weald_box crown_bounds(const weald_node *node) {
    return ((const crown_values *)weald_node_values(node))->box;
}

static double crown_precision(const weald_node *node) {
    (void)node;
    return INFINITY;
}

static bool add_branches(weald_node *node, weald_error *error) {
    crown_values *crown = weald_node_values(node);
    for (int i = 0; i < BRANCHES; i++) {
        branch_values values = {crown, &crown->branches[i]};
        bool is_empty = values.own->box.min[0] > values.own->box.max[0];
        if (!is_empty && !weald_node_add_child(node, i, &BRANCH, WEALD_IN_PLACE, &values, error)) {
            return false;
        }
    }
    return true;
}

static void draw_crown(weald_node *node, weald_canvas *canvas) {
    (void)canvas;
    crown_values *crown = weald_node_values(node);
    crown->shown = *crown->parent_shown * weald_node_presence(node);
}

static const weald_node_kind CROWN = {
    .name = "branches",
    .size = sizeof(crown_values),
    .prepare = prepare_crown,
    .release = release_crown,
    .bounds = crown_bounds,
    .precision = crown_precision,
    .children = add_branches,
    .draw = draw_crown,
    .renewal = WEALD_RENEW_WITH_PARENT,
};

static const branch_values *branch_of(const weald_node *node) {
    return weald_node_values(node);
}

static weald_box branch_bounds(const weald_node *node) {
    return branch_of(node)->own->box;
}

static double branch_precision(const weald_node *node) {
    return branch_of(node)->crown->instance->height / CLUMPED_SIZE;
}

static bool add_leaves(weald_node *node, weald_error *error) {
    return weald_node_add_child(node, 0, &LEAVES, WEALD_IN_PLACE, branch_of(node), error);
}

static void show(weald_node *node, weald_canvas *canvas, weald_lit_mesh *part, float from,
                 float to) {
    const crown_values *crown = branch_of(node)->crown;
    if (weald_node_in_view(node)) {
        weald_draw_list_add_mesh(
            weald_canvas_user(canvas),
            (weald_mesh_draw){crown->instance, part, from * crown->shown, to * crown->shown});
    }
}

static void draw_branch(weald_node *node, weald_canvas *canvas) {
    show(node, canvas, &branch_of(node)->own->bark, 0, 1);
    show(node, canvas, &branch_of(node)->own->clumps, weald_node_child_shown(node, 0), 1);
}

static void draw_leaves(weald_node *node, weald_canvas *canvas) {
    show(node, canvas, &branch_of(node)->own->leaves, 0, weald_node_presence(node));
}

static double raycast_branch(const weald_node *node, const double from[3],
                             const double direction[3]) {
    const weald_lit_instance *instance = branch_of(node)->crown->instance;
    const branch_meshes *own = branch_of(node)->own;
    return fmin(weald_raycast_mesh(instance, &own->bark, from, direction),
                weald_node_child_shown(node, 0) < 1
                    ? weald_raycast_mesh(instance, &own->clumps, from, direction)
                    : INFINITY);
}

static double raycast_leaves(const weald_node *node, const double from[3],
                             const double direction[3]) {
    return weald_raycast_mesh(branch_of(node)->crown->instance, &branch_of(node)->own->leaves, from,
                              direction);
}

static const weald_node_kind BRANCH = {
    .name = "branch",
    .size = sizeof(branch_values),
    .bounds = branch_bounds,
    .precision = branch_precision,
    .children = add_leaves,
    .draw = draw_branch,
    .meet = raycast_branch,
    .renewal = WEALD_RENEW_WITH_PARENT,
};

static const weald_node_kind LEAVES = {
    .name = "leaves",
    .size = sizeof(branch_values),
    .bounds = branch_bounds,
    .draw = draw_leaves,
    .meet = raycast_leaves,
    .renewal = WEALD_RENEW_WITH_PARENT,
};
