/* Skeletons for the tests of meshes. */
#include "support/check.h"

#include "core/random.h"
#include "tree/growing.h"
#include "tree/made_trees.h"

const weald_mesh_options MADE_LEVELS[] = {
    {0, true, 0}, {0.0015F, true, 0}, {0.005F, false, 0}, {0.012F, false, 0}, {0.03F, false, 0}};

int32_t made_segment(weald_skeleton *skeleton, int32_t parent, vec3s step, float r0, float r1) {
    weald_error error;
    vec3s start = parent >= 0 ? skeleton->segments.items[parent].p1 : glms_vec3_zero();
    weald_segment segment = {parent, start, glms_vec3_add(start, step), r0, r1};
    assert_succeeds(weald_list_push(&skeleton->segments, segment, &error), error);
    return (int32_t)skeleton->segments.count - 1;
}

vec3s made_heading(float tilt, float azimuth) {
    float width = sinf(glm_rad(tilt));
    return weald_vec3(width * cosf(glm_rad(azimuth)), cosf(glm_rad(tilt)),
                      width * sinf(glm_rad(azimuth)));
}

weald_skeleton made_whorl(int count, float tilt, float radius) {
    weald_skeleton skeleton = {0};
    made_segment(&skeleton, -1, weald_vec3(0, 3, 0), 0.3F, 0.3F);
    made_segment(&skeleton, 0, weald_vec3(0, 3, 0), 0.3F, 0.3F);
    for (int i = 0; i < count; i++) {
        vec3s heading = made_heading(tilt, 17 + 360 * (float)i / (float)count);
        made_segment(&skeleton, 0, glms_vec3_scale(heading, 3), radius, radius);
    }
    return skeleton;
}

weald_skeleton made_tangle(uint64_t seed) {
    weald_skeleton skeleton = {0};
    float radius = expf(weald_random_between(seed, 0, -4, 0.5F));
    float wildness = weald_random_between(seed, 1, 0, 2);
    int reach = 1 + (int)(12 * weald_random(seed, 2)); /* How far back a parent may be. */
    made_segment(&skeleton, -1, weald_vec3(0, 1, 0), radius, 0.9F * radius);
    for (int i = 1; i < 60; i++) {
        uint64_t key = weald_hash(seed, 10 + i);
        int32_t index = weald_max(i - 1 - (int)(weald_hash(key, 0) % reach), 0);
        weald_segment parent = skeleton.segments.items[index],
                      last = skeleton.segments.items[i - 1];
        vec3s turn = made_heading(180 * weald_random(key, 1), 360 * weald_random(key, 2));
        vec3s step = glms_vec3_normalize(
            weald_along(glms_vec3_normalize(glms_vec3_sub(parent.p1, parent.p0)), turn, wildness));
        float r0 = parent.r1 * glm_min(weald_random_between(key, 3, 0.2F, 1.6F), 1.05F);
        float oddity = weald_random(key, 4);
        if (oddity < 0.05F && i > 1) {
            made_segment(&skeleton, last.parent, glms_vec3_sub(last.p1, last.p0), last.r0, last.r1);
        } else {
            float length = oddity < 0.1F ? 0 : expf(weald_random_between(key, 5, -3, 1));
            made_segment(&skeleton, index, glms_vec3_scale(step, length), r0,
                         oddity > 0.97F ? 0 : 0.9F * r0);
        }
    }
    return skeleton;
}

weald_look made_look(void) {
    return (weald_look){.length = 1, .leaf_aspect = 1, .flutter = 1, .bark_size = 1};
}

weald_tree_mesh made_mesh(const weald_skeleton *skeleton, const weald_look *look,
                          weald_mesh_options options) {
    weald_error error;
    weald_rig rig;
    weald_tree_mesh mesh;
    assert_succeeds(weald_rig_build(skeleton, MADE_BONE_LIMIT, &rig, &error), error);
    assert_succeeds(weald_mesh_build(skeleton, &rig, look, &options, &mesh, &error), error);
    weald_rig_free(&rig);
    return mesh;
}

weald_skeleton made_individual(const weald_model *model, uint32_t seed) {
    weald_error error;
    weald_skeleton skeleton;
    weald_grow_options options = options_with_seed(seed);
    assert_succeeds(weald_grow_tree(model, &options, &skeleton, &error), error);
    return skeleton;
}
