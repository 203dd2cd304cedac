#include "lod/crown_light.h"

static const float CELLS = 5000; /* About as many in each lattice. */
static const int MOST_CELLS_A_SIDE = 48;
static const float LEAF_FACING = 0.5F; /* The mean share of a leaf's area that faces a ray. */

static size_t cell_count(const weald_crown *crown) {
    return (size_t)crown->size[0] * crown->size[1] * crown->size[2];
}

static int stride_along(const weald_crown *crown, int axis) {
    return axis == 0 ? 1 : axis == 1 ? crown->size[0] : crown->size[0] * crown->size[1];
}

/* The eight cells around a place, and how much of each it is. */
typedef struct {
    int cells[8];
    float weights[8];
} cell_corners;

static inline cell_corners corners_at(const weald_crown *crown, vec3s place) {
    cell_corners corners = {.weights = {1}};
    for (int axis = 0, count = 1; axis < 3; axis++, count *= 2) {
        float position = glm_clamp((place.raw[axis] - crown->origin.raw[axis]) / crown->spacing, 0,
                                   (float)crown->size[axis] - 1.001F);
        int low = (int)position;
        float share = position - (float)low;
        int stride = stride_along(crown, axis);
        for (int i = 0; i < count; i++) {
            corners.cells[i] += low * stride;
            corners.cells[count + i] = corners.cells[i] + stride;
            corners.weights[count + i] = corners.weights[i] * share;
            corners.weights[i] *= 1 - share;
        }
    }
    return corners;
}

static void fit_lattice(weald_crown *crown, const weald_skeleton *skeleton) {
    vec3s box[2];
    weald_skeleton_bounds(skeleton, box);
    vec3s extent = glms_vec3_adds(glms_vec3_sub(box[1], box[0]), 1e-4F);
    crown->spacing = fmaxf(cbrtf(extent.x * extent.y * extent.z / CELLS),
                           glms_vec3_max(extent) / (float)MOST_CELLS_A_SIDE);
    crown->origin = box[0];
    for (int axis = 0; axis < 3; axis++) {
        crown->size[axis] = (int)(extent.raw[axis] / crown->spacing) + 2;
    }
}

static void spread_leaves(weald_crown *crown, const weald_skeleton *skeleton,
                          const weald_material *material) {
    float opacity =
        LEAF_FACING * material->leaf_cover * material->look.leaf_aspect / glm_pow2(crown->spacing);
    for (size_t i = 0; i < skeleton->leaves.count; i++) {
        const weald_leaf *leaf = &skeleton->leaves.items[i];
        cell_corners corners =
            corners_at(crown, weald_along(leaf->position, leaf->direction, leaf->length / 2));
        for (int corner = 0; corner < 8; corner++) {
            crown->depth[corners.cells[corner]] +=
                corners.weights[corner] * opacity * glm_pow2(leaf->length);
        }
    }
}

/* Light that scatters from leaf to leaf gets further than Beer's law says. */
static float diffused(float depth) {
    return 1 / (1 + depth * (0.9F + 0.35F * depth));
}

/* Adds the sky that shines in along an axis, from its low (-1) or high (+1) end. */
static void shine_along(weald_crown *crown, int axis, int side, float share) {
    int across = (axis + 1) % 3;
    int other = (axis + 2) % 3;
    int length = crown->size[axis];
    for (int line = 0; line < crown->size[across] * crown->size[other]; line++) {
        int start = line % crown->size[across] * stride_along(crown, across) +
                    line / crown->size[across] * stride_along(crown, other);
        float depth = 0;
        for (int step = 0; step < length; step++) {
            int cell = start + (side > 0 ? length - 1 - step : step) * stride_along(crown, axis);
            float arrives = diffused(depth + crown->depth[cell] / 2);
            crown->light[cell].sky += share * arrives;
            crown->light[cell].outward.raw[axis] += (float)side * arrives;
            depth += crown->depth[cell];
        }
    }
}

bool weald_crown_create(weald_crown *crown, const weald_skeleton *skeleton,
                        const weald_material *material, weald_error *error) {
    *crown = (weald_crown){0};
    fit_lattice(crown, skeleton);
    crown->depth = weald_allocate(cell_count(crown), sizeof *crown->depth, error);
    crown->light = weald_allocate(cell_count(crown), sizeof *crown->light, error);
    if (!crown->depth || !crown->light) {
        return false;
    }
    spread_leaves(crown, skeleton, material);
    const float from_above = 0.34F;
    const float from_below = 0.06F;
    const float from_each_side = (1 - from_above - from_below) / 4;
    for (int side = -1; side <= 1; side += 2) {
        shine_along(crown, 0, side, from_each_side);
        shine_along(crown, 1, side, side > 0 ? from_above : from_below);
        shine_along(crown, 2, side, from_each_side);
    }
    return true;
}

void weald_crown_free(weald_crown *crown) {
    free(crown->depth);
    free(crown->light);
    *crown = (weald_crown){0};
}

static float depth_towards(const weald_crown *crown, vec3s from, vec3s direction) {
    float depth = 0;
    for (vec3s at = glms_vec3_add(from, direction);; at = glms_vec3_add(at, direction)) {
        int cell = 0;
        for (int axis = 0; axis < 3; axis++) {
            int index = weald_floor(at.raw[axis] + 0.5F);
            if (index < 0 || index >= crown->size[axis]) {
                return depth;
            }
            cell += index * stride_along(crown, axis);
        }
        depth += crown->depth[cell];
    }
}

void weald_crown_shine(weald_crown *crown, vec3s to_sun) {
    weald_crown_light *light = crown->light;
    for (int z = 0; z < crown->size[2]; z++) {
        for (int y = 0; y < crown->size[1]; y++) {
            for (int x = 0; x < crown->size[0]; x++) {
                light++->sun =
                    expf(-depth_towards(crown, weald_vec3((float)x, (float)y, (float)z), to_sun));
            }
        }
    }
}

weald_crown_light weald_crown_sample(const weald_crown *crown, vec3s place) {
    cell_corners corners = corners_at(crown, place);
    weald_crown_light sum = {0};
    for (int corner = 0; corner < 8; corner++) {
        const weald_crown_light *light = &crown->light[corners.cells[corner]];
        sum.outward = weald_along(sum.outward, light->outward, corners.weights[corner]);
        sum.sky += corners.weights[corner] * light->sky;
        sum.sun += corners.weights[corner] * light->sun;
    }
    return sum;
}
