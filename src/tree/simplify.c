/* The course's simplification (section 3.1 d). */
#include "tree/simplify.h"

#include "tree/language/settings.h"

float weald_simplify_threshold(const weald_model *model) {
    return glm_rad(model->declared.values.simplify);
}

/* By the tangent, since a float's cosine cannot tell small angles from none. */
static bool runs_on(const weald_segment *run, const weald_segment *next, float tangent) {
    vec3s before = glms_vec3_normalize(glms_vec3_sub(run->p1, run->p0));
    vec3s after = glms_vec3_normalize(glms_vec3_sub(next->p1, next->p0));
    return glms_vec3_norm(glms_vec3_cross(before, after)) < tangent * glms_vec3_dot(before, after);
}

/* Fills `merged`, and `numbers` with each old segment's place in it. Each turn is measured from the
 * whole run so far, so a slow curve keeps a node whenever it has added up to the threshold. */
static size_t merge_runs(const weald_skeleton *skeleton, const int32_t *children, float tangent,
                         weald_segment *merged, int32_t *numbers) {
    size_t count = 0;
    for (size_t i = 0; i < skeleton->segments.count; i++) {
        weald_segment segment = skeleton->segments.items[i];
        int32_t run = segment.parent < 0 ? -1 : numbers[segment.parent];
        if (run >= 0 && children[segment.parent] == 1 && runs_on(&merged[run], &segment, tangent)) {
            merged[run].p1 = segment.p1;
            merged[run].r1 = segment.r1;
            numbers[i] = run;
        } else {
            segment.parent = run;
            numbers[i] = (int32_t)count;
            merged[count++] = segment;
        }
    }
    return count;
}

/* A leaf moves as the wood under it does, so a stalk that was on the axis stays on it. */
static void reattach_leaves(weald_skeleton *skeleton, const weald_segment *merged,
                            const int32_t *numbers) {
    for (size_t i = 0; i < skeleton->leaves.count; i++) {
        weald_leaf *leaf = &skeleton->leaves.items[i];
        vec3s foot =
            weald_segment_nearest(&skeleton->segments.items[leaf->segment], leaf->position);
        leaf->segment = numbers[leaf->segment];
        vec3s shift = glms_vec3_sub(weald_segment_nearest(&merged[leaf->segment], foot), foot);
        leaf->position = glms_vec3_add(leaf->position, shift);
    }
}

static void mark_removed(const weald_skeleton *skeleton, const int32_t *numbers, bool *removed) {
    for (size_t i = 0; i < skeleton->segments.count; i++) {
        int32_t parent = skeleton->segments.items[i].parent;
        removed[i] = false;
        if (parent >= 0 && numbers[parent] == numbers[i]) {
            removed[parent] = true;
        }
    }
}

bool weald_skeleton_simplify(weald_skeleton *skeleton, float threshold, bool *removed,
                             weald_error *error) {
    size_t count = skeleton->segments.count;
    int32_t *children = weald_skeleton_child_counts(skeleton, error);
    int32_t *numbers = children ? weald_allocate(count, sizeof *numbers, error) : NULL;
    weald_segment *merged = numbers ? weald_allocate(count, sizeof *merged, error) : NULL;
    if (merged) {
        float tangent = tanf(glm_min(threshold, glm_rad(89)));
        size_t merged_count = merge_runs(skeleton, children, tangent, merged, numbers);
        reattach_leaves(skeleton, merged, numbers);
        if (removed) {
            mark_removed(skeleton, numbers, removed);
        }
        free(skeleton->segments.items);
        skeleton->segments.items = merged;
        skeleton->segments.count = merged_count;
        skeleton->segments.capacity = count;
    }
    free(children);
    free(numbers);
    return merged != NULL;
}
