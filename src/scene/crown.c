#include "scene/crown.h"

static const float CELLS = 5000; /* About as many in each lattice. */
static const int MOST_CELLS_A_SIDE = 48;
static const float LEAF_FACING = 0.5F; /* The mean share of a leaf's area that faces a ray. */

static int stride_along(const weald_crown *crown, int axis) {
    return axis == 0 ? 1 : axis == 1 ? crown->size[0] : crown->size[0] * crown->size[1];
}

weald_crown_stencil weald_crown_locate(const weald_crown *crown, vec3s place) {
    weald_crown_stencil corners = {.weights = {1}};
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

static void fit_lattice(weald_crown *crown, const vec3s box[2]) {
    vec3s extent = glms_vec3_adds(glms_vec3_sub(box[1], box[0]), 1e-4F);
    crown->spacing = fmaxf(cbrtf(extent.x * extent.y * extent.z / CELLS),
                           glms_vec3_max(extent) / (float)MOST_CELLS_A_SIDE);
    crown->origin = box[0];
    for (int axis = 0; axis < 3; axis++) {
        crown->size[axis] = (int)(extent.raw[axis] / crown->spacing) + 2;
    }
}

static void spread_leaves(weald_crown *crown, const weald_grown_tree *tree, float leaf_cover) {
    const weald_skeleton *skeleton = &tree->skeleton;
    float opacity = LEAF_FACING * leaf_cover * tree->look.leaf_aspect / glm_pow2(crown->spacing);
    for (size_t i = 0; i < skeleton->leaves.count; i++) {
        const weald_leaf *leaf = &skeleton->leaves.items[i];
        weald_crown_stencil corners = weald_crown_locate(
            crown, weald_along(leaf->position, leaf->direction, leaf->length / 2));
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
            crown->openness[cell] += share * arrives;
            depth += crown->depth[cell];
        }
    }
}

bool weald_crown_create(weald_crown *crown, const weald_grown_tree *tree, float leaf_cover,
                        weald_error *error) {
    *crown = (weald_crown){0};
    fit_lattice(crown, tree->bounds);
    crown->depth = weald_allocate(weald_crown_cells(crown), sizeof *crown->depth, error);
    crown->openness = weald_allocate(weald_crown_cells(crown), sizeof *crown->openness, error);
    if (!crown->depth || !crown->openness) {
        return false;
    }
    spread_leaves(crown, tree, leaf_cover);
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
    free(crown->openness);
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

void weald_crown_transmittance(const weald_crown *crown, vec3s to_source, float *shares) {
    for (int z = 0; z < crown->size[2]; z++) {
        for (int y = 0; y < crown->size[1]; y++) {
            for (int x = 0; x < crown->size[0]; x++) {
                vec3s cell = weald_vec3((float)x, (float)y, (float)z);
                *shares++ = expf(-depth_towards(crown, cell, to_source));
            }
        }
    }
}
