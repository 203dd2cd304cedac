#include "support/check.h"

#include "tree/bark_survey.h"
#include "tree/made_trees.h"
#include "tree/rough.h"

enum { DENSITY = 200, SIDES = 6 };

static const float ALPHA = 0.5F;

/* Three segments up the Y axis, each 1 long; with the cutoff at 0.1, the upper two bear leaves. */
static weald_tree_mesh rough_pole(uint32_t seed) {
    weald_skeleton skeleton = {0};
    made_segment(&skeleton, -1, weald_vec3(0, 1, 0), 0.1F, 0.08F);
    made_segment(&skeleton, 0, weald_vec3(0, 1, 0), 0.08F, 0.06F);
    made_segment(&skeleton, 1, weald_vec3(0, 1, 0), 0.06F, 0.04F);
    weald_look look = {.length = ALPHA, .leaves_cutoff = 0.2F, .leaves_density = DENSITY};
    weald_rough_options options = {.radial_divisions = SIDES, .seed = seed};
    weald_tree_mesh mesh;
    weald_error error;
    assert_succeeds(weald_rough_build(&skeleton, &look, &options, &mesh, &error), error);
    weald_skeleton_free(&skeleton);
    return mesh;
}

TEST(each_segment_is_a_closed_tapered_cylinder) {
    weald_tree_mesh mesh = rough_pole(1);
    bark_survey survey = survey_bark(&mesh.bark);
    assert_int_equal(survey.triangles, 3 * (2 * SIDES + 2 * (SIDES - 2)));
    double hexagon = 1.5 * sqrt(3);
    assert_near(survey.volume, hexagon * (0.1 * 0.1 + 0.1 * 0.04 + 0.04 * 0.04), 1e-6);
    for (size_t i = 0; i < survey.triangles; i++) {
        vec3s face = glms_vec3_normalize(mesh_face_normal(&mesh.bark, i));
        assert_true(glms_vec3_dot(face, mesh_corner(&mesh.bark, i, 0)->normal) > 0.8F);
    }
    weald_tree_mesh_free(&mesh);
}

TEST(square_leaves_lie_within_half_alpha_of_thin_wood_and_overshoot_its_tip_by_alpha) {
    weald_tree_mesh mesh = rough_pole(1);
    assert_int_equal(mesh.leaves.indices.count, 2 * DENSITY * 6);
    float highest[3] = {0}, farthest = 0;
    for (size_t i = 0; i < mesh.leaves.vertices.count; i += 4) {
        const weald_vertex *corners = &mesh.leaves.vertices.items[i];
        assert_near(glms_vec3_distance(corners[0].position, corners[1].position), ALPHA, 1e-5);
        assert_near(glms_vec3_distance(corners[1].position, corners[2].position), ALPHA, 1e-5);
        assert_near(glms_vec3_distance(corners[0].position, corners[2].position), ALPHA * sqrt(2),
                    1e-5);
        vec3s center = glms_vec3_center(corners[0].position, corners[2].position);
        assert_true(center.y >= (float)corners->segment);
        highest[corners->segment] = fmaxf(highest[corners->segment], center.y);
        farthest = fmaxf(farthest, hypotf(center.x, center.z));
    }
    assert_near(highest[0], 0, 0);
    assert_near(highest[1], 2 - 0.025, 0.025);
    assert_near(highest[2], 3 + ALPHA - 0.025, 0.025);
    assert_near(farthest, ALPHA / 2 - 0.005, 0.005);
    weald_tree_mesh_free(&mesh);
}

TEST(the_seed_strews_the_leaves) {
    weald_tree_mesh meshes[] = {rough_pole(1), rough_pole(1), rough_pole(2)};
    vec3s first = meshes[0].leaves.vertices.items[0].position;
    assert_true(glms_vec3_eqv(first, meshes[1].leaves.vertices.items[0].position));
    assert_false(glms_vec3_eqv(first, meshes[2].leaves.vertices.items[0].position));
    for (int i = 0; i < WEALD_COUNT(meshes); i++) {
        weald_tree_mesh_free(&meshes[i]);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_segment_is_a_closed_tapered_cylinder),
        cmocka_unit_test(
            square_leaves_lie_within_half_alpha_of_thin_wood_and_overshoot_its_tip_by_alpha),
        cmocka_unit_test(the_seed_strews_the_leaves),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
