#include "support/check.h"

#include "core/random.h"
#include "tree/made_trees.h"
#include "tree/sections.h"

static vec3s random_vector(uint64_t key) {
    return weald_vec3(weald_random_between(key, 0, -2, 2), weald_random_between(key, 1, -2, 2),
                      weald_random_between(key, 2, -2, 2));
}

static vec3s weighted(const weald_hermite *curve, float h0, float h1, float v0, float v1) {
    vec3s sum = weald_along(glms_vec3_scale(curve->h0, h0), curve->h1, h1);
    return weald_along(weald_along(sum, curve->v0, v0), curve->v1, v1);
}

TEST(a_hermite_curve_follows_the_basis_polynomials) {
    for (int seed = 0; seed < 100; seed++) {
        weald_hermite curve = {random_vector(4 * seed), random_vector(4 * seed + 1),
                               random_vector(4 * seed + 2), random_vector(4 * seed + 3)};
        float t = (float)(seed % 11) / 10, s = 1 - t;
        vec3s point =
            weighted(&curve, (1 + 2 * t) * s * s, t * t * (3 - 2 * t), t * s * s, -t * t * s);
        vec3s velocity = weighted(&curve, -6 * t * s, 6 * t * s, s * (1 - 3 * t), t * (3 * t - 2));
        weald_curve_point at = weald_hermite_at(&curve, t);
        assert_near(glms_vec3_distance(at.point, point), 0, 1e-5);
        assert_near(glms_vec3_distance(at.tangent, glms_vec3_normalize(velocity)), 0, 1e-4);
    }
}

static weald_sections sections_of(weald_skeleton skeleton, int divisions) {
    weald_error error;
    weald_sections sections;
    assert_succeeds(weald_sections_build(&skeleton, divisions, &sections, &error), error);
    weald_skeleton_free(&skeleton);
    for (size_t i = 0; i < sections.count; i++) {
        const weald_section *section = &sections.items[i];
        assert_near(glms_vec3_norm(section->tangent), 1, 1e-4);
        assert_near(glms_vec3_norm(section->normal), 1, 1e-4);
        assert_near(glms_vec3_dot(section->tangent, section->normal), 0, 1e-4);
    }
    return sections;
}

TEST(sections_divide_each_segment_and_end_on_its_end) {
    weald_skeleton skeleton = {0};
    made_segment(&skeleton, -1, weald_vec3(0, 2, 0), 0.4F, 0.2F);
    made_segment(&skeleton, 0, weald_vec3(0, 0, 0), 0.2F, 0.2F);
    made_segment(&skeleton, 1, weald_vec3(1, 1, 0), 0.2F, 0.1F);
    weald_sections sections = sections_of(skeleton, 4);
    assert_int_equal(sections.count, 1 + 4 + 4);
    assert_near(sections.items[2].radius, 0.3, 1e-6);
    assert_near(glms_vec3_distance(sections.items[4].center, weald_vec3(0, 2, 0)), 0, 1e-6);
    assert_near(glms_vec3_distance(sections.items[8].center, weald_vec3(1, 3, 0)), 0, 1e-6);
    assert_int_equal(sections.items[8].segment, 2);
    free(sections.items);
}

/* A Frenet frame would flip at each inflection, and a frame built on "up" at the vertical. */
TEST(an_s_through_the_vertical_keeps_its_frame_square_to_its_plane) {
    const float tilts[] = {50, 20, -20, -50, -20, 0, 20, 50, 120, 170, 230};
    weald_skeleton skeleton = {0};
    for (int i = 0; i < WEALD_COUNT(tilts); i++) {
        made_segment(&skeleton, i - 1, made_heading(tilts[i], 90), 0.1F, 0.1F);
    }
    weald_sections sections = sections_of(skeleton, 6);
    for (size_t i = 0; i < sections.count; i++) {
        assert_near(sections.items[i].normal.x, 1, 1e-4);
    }
    free(sections.items);
}

/* After one coil, a frame that never spins lags by the solid angle that the tangent has swept. */
TEST(a_frame_does_not_spin_along_a_helix) {
    enum { STEPS = 72, TILT = 40 };
    weald_skeleton skeleton = {0};
    for (int i = 0; i < STEPS + 4; i++) {
        made_segment(&skeleton, i - 1, made_heading(TILT, 360 * (float)i / STEPS), 0.1F, 0.1F);
    }
    weald_sections sections = sections_of(skeleton, 1);
    assert_near(glms_vec3_angle(sections.items[2].normal, sections.items[2 + STEPS].normal),
                2 * GLM_PI * (1 - cosf(glm_rad(TILT))), 0.01);
    free(sections.items);
}

TEST(a_limb_that_doubles_back_turns_by_degrees) {
    weald_skeleton skeleton = {0};
    made_segment(&skeleton, -1, weald_vec3(0, 2, 0), 0.1F, 0.1F);
    made_segment(&skeleton, 0, weald_vec3(0, -1, 0), 0.1F, 0.1F);
    weald_sections sections = sections_of(skeleton, 16);
    for (size_t i = 1; i < sections.count; i++) {
        assert_true(glms_vec3_dot(sections.items[i - 1].tangent, sections.items[i].tangent) > 0.8F);
        assert_true(glms_vec3_dot(sections.items[i - 1].normal, sections.items[i].normal) > 0.8F);
    }
    free(sections.items);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_hermite_curve_follows_the_basis_polynomials),
        cmocka_unit_test(sections_divide_each_segment_and_end_on_its_end),
        cmocka_unit_test(an_s_through_the_vertical_keeps_its_frame_square_to_its_plane),
        cmocka_unit_test(a_frame_does_not_spin_along_a_helix),
        cmocka_unit_test(a_limb_that_doubles_back_turns_by_degrees),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
