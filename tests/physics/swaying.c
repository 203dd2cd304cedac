#include "support/check.h"

#include "core/random.h"
#include "physics/swaying.h"

static void add_shoot(weald_skeleton *skeleton, int32_t parent, vec3s stride, int count,
                      float radius) {
    weald_error error;
    for (int i = 0; i < count; i++) {
        vec3s start = parent < 0 ? glms_vec3_zero() : skeleton->segments.items[parent].p1;
        float taper = radius / (float)(count + 1);
        weald_segment segment = {parent, start, glms_vec3_add(start, stride),
                                 radius - taper * (float)i, radius - taper * (float)(i + 1)};
        parent = (int32_t)skeleton->segments.count;
        assert_succeeds(weald_list_push(&skeleton->segments, segment, &error), error);
    }
}

weald_skeleton pole_skeleton(int count) {
    weald_skeleton skeleton = {0};
    add_shoot(&skeleton, -1, weald_vec3(0, 1 / (float)count, 0), count, 0.02F);
    return skeleton;
}

/* Gives each segment from `first` on a side shoot of `count` segments. */
static void add_side_shoots(weald_skeleton *skeleton, uint64_t seed, size_t first, int count,
                            float stride) {
    for (size_t i = first, end = skeleton->segments.count; i < end; i++) {
        float around = 2 * GLM_PIf * weald_random(seed, i);
        vec3s heading = weald_vec3(cosf(around), weald_random(seed + 1, i) - 0.3F, sinf(around));
        add_shoot(skeleton, (int32_t)i, glms_vec3_scale_as(heading, stride), count,
                  skeleton->segments.items[i].r1 / 3);
    }
}

weald_skeleton branching_skeleton(uint64_t seed) {
    const int stem = 16;
    weald_skeleton skeleton = pole_skeleton(stem);
    add_side_shoots(&skeleton, seed, 4, 4, 0.04F);
    add_side_shoots(&skeleton, seed, stem, 2, 0.02F);
    return skeleton;
}

swaying_tree swaying_create(weald_skeleton skeleton, int bone_limit, float stiffness,
                            weald_stance stance) {
    weald_error error;
    swaying_tree tree = {.skeleton = skeleton};
    assert_succeeds(weald_rig_build(&skeleton, bone_limit, &tree.rig, &error), error);
    weald_look look = {.stiffness = stiffness};
    tree.sway = weald_sway_create(&skeleton, &tree.rig, &look, stance, &error);
    assert_succeeds(tree.sway, error);
    return tree;
}

void swaying_free(swaying_tree *tree) {
    weald_sway_free(tree->sway);
    weald_rig_free(&tree->rig);
    weald_skeleton_free(&tree->skeleton);
}

/* Through a matrix, which would show a rotation that is not of unit length. */
static vec3s carried(const swaying_tree *tree, size_t segment, vec3s point) {
    const weald_pose *pose = &weald_sway_poses(tree->sway)[tree->rig.bone_of_segment[segment]];
    vec3s turned = glms_mat3_mulv(glms_quat_mat3(pose->rotation), point);
    return weald_along(pose->translation, turned, glms_quat_dot(pose->rotation, pose->rotation));
}

vec3s swaying_shift(const swaying_tree *tree, size_t segment) {
    vec3s rest = tree->skeleton.segments.items[segment].p1;
    return glms_vec3_sub(carried(tree, segment, rest), rest);
}

void assert_whole(const swaying_tree *tree, const char *name) {
    for (size_t i = 0; i < tree->skeleton.segments.count; i++) {
        const weald_segment *segment = &tree->skeleton.segments.items[i];
        vec3s start = carried(tree, i, segment->p0);
        float rounding = 4e-6F * (glms_vec3_norm(segment->p0) + glms_vec3_norm(start));
        float length = glms_vec3_distance(segment->p0, segment->p1);
        float stretch = glms_vec3_distance(start, carried(tree, i, segment->p1)) - length;
        check_that(fabsf(stretch) <= 0.001F * length + rounding / 8,
                   "%s: segment %zu, %g long, stretches by %g", name, i, length, stretch);
        vec3s joint =
            segment->parent < 0 ? segment->p0 : carried(tree, segment->parent, segment->p0);
        check_that(glms_vec3_distance(start, joint) <= rounding, "%s: segment %zu tears off by %g",
                   name, i, glms_vec3_distance(start, joint));
    }
}
