#include "support/check.h"

#include "physics/swaying.h"

/* The ground, and a bone that has turned a quarter about z, around the point (0, 1, 0). */
static const weald_pose POSES[] = {{{{0, 0, 0, 1}}, {{0, 0, 0}}},
                                   {{{0, 0, GLM_SQRT1_2f, GLM_SQRT1_2f}}, {{1, 1, 0}}}};

static void assert_at(vec3s place, float x, float y, float z) {
    assert_near(glms_vec3_distance(place, weald_vec3(x, y, z)), 0, 1e-6);
}

TEST(a_vertex_moves_between_its_two_bones) {
    const vec3s place = {{0, 2, 0}};
    const vec3s east = {{1, 0, 0}};
    weald_vertex vertices[] = {{.position = place, .normal = east, .bones = {1, 0}},
                               {.position = place, .normal = east, .bones = {1, 0}, .blend = 1},
                               {.position = place, .normal = east, .bones = {0, 1}, .blend = 0.5F}};
    weald_pose_mesh(POSES, &(weald_mesh){.vertices = {vertices, 3, 3}});
    assert_at(vertices[0].position, -1, 1, 0);
    assert_at(vertices[0].normal, 0, 1, 0);
    assert_at(vertices[1].position, 0, 2, 0);
    assert_at(vertices[2].position, -0.5F, 1.5F, 0);
    assert_at(vertices[2].normal, GLM_SQRT1_2f, GLM_SQRT1_2f, 0);
}

TEST(a_leaf_turns_with_the_segment_that_bears_it) {
    weald_error error;
    weald_skeleton pole = pole_skeleton(2);
    weald_leaf leaf = {1, {{0, 2, 0}}, {{1, 0, 0}}, {{0, 1, 0}}, 1};
    assert_succeeds(weald_list_push(&pole.leaves, leaf, &error), error);
    weald_pose_skeleton(POSES, &(weald_rig){.bone_of_segment = (uint16_t[]){0, 1}}, &pole);
    assert_at(pole.leaves.items[0].position, -1, 1, 0);
    assert_at(pole.leaves.items[0].direction, 0, 1, 0);
    assert_at(pole.leaves.items[0].normal, -1, 0, 0);
    weald_skeleton_free(&pole);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_vertex_moves_between_its_two_bones),
        cmocka_unit_test(a_leaf_turns_with_the_segment_that_bears_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
