/* Each primitive has one buffer: the unit shape, followed by all its transformed copies. */
#include "render/baseline_tree.h"

#include "tree/rough.h"

enum { WOOD, LEAF, KIND_COUNT };
enum { SIDES = 8 }; /* Of a cylinder, which is open at its ends. */

typedef struct {
    vec3s position, normal;
} baseline_vertex;

/* A strip of `quads` faces between pairs of vertices, from y = 0 to y = 1. */
typedef struct {
    baseline_vertex vertices[2 * (SIDES + 1)];
    int quads;
    uint32_t color;
} unit_shape;

typedef struct {
    unit_shape unit;
    size_t count;
    mat4s *placements;
    GLuint vertex_array, buffers[2];
} primitive;

struct baseline_tree {
    GLuint program;
    GLint placement_location, color_location;
    primitive kinds[KIND_COUNT];
};

static unit_shape unit_cylinder(void) {
    unit_shape cylinder = {.quads = SIDES, .color = WEALD_ROUGH_BARK_COLOR};
    for (int i = 0; i < 2 * (SIDES + 1); i++) {
        int side = i / 2;
        float angle = 2 * GLM_PIf * (float)side / SIDES;
        vec3s outward = weald_vec3(sinf(angle), 0, cosf(angle));
        cylinder.vertices[i] =
            (baseline_vertex){weald_vec3(outward.x, (float)(i % 2), outward.z), outward};
    }
    return cylinder;
}

static unit_shape unit_square(void) {
    unit_shape square = {.quads = 1, .color = WEALD_ROUGH_LEAF_COLOR};
    for (int i = 0; i < 4; i++) {
        vec3s position = weald_vec3(i < 2 ? -0.5F : 0.5F, (float)(i % 2), 0);
        square.vertices[i] = (baseline_vertex){position, weald_vec3(0, 0, 1)};
    }
    return square;
}

/* Stands a unit shape on `foot`, with its y along `length` and its z towards `facing`. */
static mat4s placement_of(vec3s foot, vec3s length, vec3s facing, float width) {
    vec3s z = glms_vec3_scale_as(facing, width);
    vec3s x = glms_vec3_cross(glms_vec3_normalize(length), z);
    return (mat4s){
        .col = {glms_vec4(x, 0), glms_vec4(length, 0), glms_vec4(z, 0), glms_vec4(foot, 1)}};
}

static void place_primitives(baseline_tree *tree, const weald_skeleton *skeleton) {
    for (size_t i = 0; i < skeleton->segments.count; i++) {
        const weald_segment *segment = &skeleton->segments.items[i];
        vec3s length = glms_vec3_sub(segment->p1, segment->p0);
        vec3s aside = glms_vec3_cross(length, glms_vec3_ortho(length));
        tree->kinds[WOOD].placements[i] = placement_of(segment->p0, length, aside, segment->r0);
    }
    for (size_t i = 0; i < skeleton->leaves.count; i++) {
        const weald_leaf *leaf = &skeleton->leaves.items[i];
        tree->kinds[LEAF].placements[i] =
            placement_of(leaf->position, glms_vec3_scale(leaf->direction, leaf->length),
                         leaf->normal, leaf->length);
    }
}

static int vertex_count(const unit_shape *unit) {
    return 2 * (unit->quads + 1);
}

static int index_count(const unit_shape *unit) {
    return 6 * unit->quads;
}

static void copy_shape(const unit_shape *unit, mat4s placement, size_t copy,
                       baseline_vertex *vertices, uint32_t *indices) {
    static const int quad[6] = {0, 2, 3, 0, 3, 1};
    size_t first = copy * vertex_count(unit);
    for (int i = 0; i < vertex_count(unit); i++) {
        vertices[first + i] =
            (baseline_vertex){glms_mat4_mulv3(placement, unit->vertices[i].position, 1),
                              glms_mat4_mulv3(placement, unit->vertices[i].normal, 0)};
    }
    for (int i = 0; i < index_count(unit); i++) {
        indices[copy * index_count(unit) + i] = (uint32_t)first + i / 6 * 2 + quad[i % 6];
    }
}

static bool upload(primitive *kind, weald_error *error) {
    size_t copies = 1 + kind->count;
    size_t vertex_bytes = vertex_count(&kind->unit) * sizeof(baseline_vertex);
    size_t index_bytes = index_count(&kind->unit) * sizeof(uint32_t);
    if (!gl_has_room(2 * copies * (vertex_bytes + index_bytes), error)) {
        return false;
    }
    baseline_vertex *vertices = weald_allocate(copies, vertex_bytes, error);
    uint32_t *indices = vertices ? weald_allocate(copies, index_bytes, error) : NULL;
    if (indices) {
        for (size_t copy = 0; copy < copies; copy++) {
            copy_shape(&kind->unit, copy ? kind->placements[copy - 1] : glms_mat4_identity(), copy,
                       vertices, indices);
        }
        glGenVertexArrays(1, &kind->vertex_array);
        glBindVertexArray(kind->vertex_array);
        glGenBuffers(2, kind->buffers);
        glBindBuffer(GL_ARRAY_BUFFER, kind->buffers[0]);
        glBufferData(GL_ARRAY_BUFFER, (GLsizeiptr)(copies * vertex_bytes), vertices,
                     GL_STATIC_DRAW);
        glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, kind->buffers[1]);
        glBufferData(GL_ELEMENT_ARRAY_BUFFER, (GLsizeiptr)(copies * index_bytes), indices,
                     GL_STATIC_DRAW);
        gl_attribute(0, 3, GL_FLOAT, sizeof(baseline_vertex), offsetof(baseline_vertex, position));
        gl_attribute(1, 3, GL_FLOAT, sizeof(baseline_vertex), offsetof(baseline_vertex, normal));
    }
    bool uploaded = indices && gl_check(error);
    free(vertices);
    free(indices);
    return uploaded;
}

static bool fill(baseline_tree *tree, const weald_skeleton *skeleton, weald_error *error) {
    tree->kinds[WOOD] = (primitive){.unit = unit_cylinder(), .count = skeleton->segments.count};
    tree->kinds[LEAF] = (primitive){.unit = unit_square(), .count = skeleton->leaves.count};
    for (primitive *kind = tree->kinds; kind < tree->kinds + KIND_COUNT; kind++) {
        kind->placements = weald_allocate(kind->count, sizeof *kind->placements, error);
        if (!kind->placements) {
            return false;
        }
    }
    place_primitives(tree, skeleton);
    return upload(&tree->kinds[WOOD], error) && upload(&tree->kinds[LEAF], error);
}

baseline_tree *baseline_tree_create(const weald_skeleton *skeleton, weald_error *error) {
    baseline_tree *tree = weald_allocate(1, sizeof *tree, error);
    if (!tree) {
        return NULL;
    }
    tree->program = gl_program("baseline_tree", NULL, NULL, error);
    if (!tree->program || !fill(tree, skeleton, error)) {
        baseline_tree_free(tree);
        return NULL;
    }
    tree->placement_location = glGetUniformLocation(tree->program, "placement");
    tree->color_location = glGetUniformLocation(tree->program, "color");
    return tree;
}

void baseline_tree_free(baseline_tree *tree) {
    if (!tree) {
        return;
    }
    for (primitive *kind = tree->kinds; kind < tree->kinds + KIND_COUNT; kind++) {
        glDeleteVertexArrays(1, &kind->vertex_array);
        glDeleteBuffers(2, kind->buffers);
        free(kind->placements);
    }
    glDeleteProgram(tree->program);
    free(tree);
}

static void bind_kind(const baseline_tree *tree, int index) {
    const primitive *kind = &tree->kinds[index];
    glUseProgram(tree->program);
    glBindVertexArray(kind->vertex_array);
    glUniform3fv(tree->color_location, 1, weald_linear(weald_rgb(kind->unit.color)).raw);
    glEnable(GL_DEPTH_TEST);
    if (index == WOOD) {
        glEnable(GL_CULL_FACE);
    } else {
        glDisable(GL_CULL_FACE);
    }
}

static void draw_copies(const baseline_tree *tree, const unit_shape *unit, mat4s placement,
                        size_t first, size_t count) {
    glUniformMatrix4fv(tree->placement_location, 1, GL_FALSE, placement.raw[0]);
    glDrawElements(GL_TRIANGLES, (GLsizei)(count * index_count(unit)), GL_UNSIGNED_INT,
                   (const void *)(first * index_count(unit) * sizeof(uint32_t)));
}

void baseline_tree_draw_each(const baseline_tree *tree, mat4s placement) {
    for (int index = 0; index < KIND_COUNT; index++) {
        const primitive *kind = &tree->kinds[index];
        bind_kind(tree, index);
        for (size_t i = 0; i < kind->count; i++) {
            draw_copies(tree, &kind->unit, glms_mat4_mul(placement, kind->placements[i]), 0, 1);
        }
    }
}

void baseline_tree_draw_merged(const baseline_tree *tree, mat4s placement) {
    for (int index = 0; index < KIND_COUNT; index++) {
        bind_kind(tree, index);
        draw_copies(tree, &tree->kinds[index].unit, placement, 1, tree->kinds[index].count);
    }
}
