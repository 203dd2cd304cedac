#include "support/check.h"

#include "core/random.h"
#include "physics/swaying.h"
#include "support/cpu.h"

static const weald_wind CALM = {0, 0};
static const weald_wind EAST = {10, 0};
static const weald_wind STORM = {40, 0.5F};
enum { STEM_TOP = 15, FIRST_TWIG = 64 }; /* Of a branching skeleton. */

static swaying_tree tree_of(float height, int bone_limit) {
    return swaying_create(branching_skeleton(1), bone_limit, 1, (weald_stance){30, 40, 0, height});
}

static float greatest_shift(const swaying_tree *tree) {
    float greatest = 0;
    for (size_t i = 0; i < tree->skeleton.segments.count; i++) {
        greatest = fmaxf(greatest, glms_vec3_norm(swaying_shift(tree, i)));
    }
    return greatest;
}

static bool have_one_pose(const swaying_tree *a, const swaying_tree *b) {
    bool same = true;
    for (size_t i = 0; i < a->skeleton.segments.count; i++) {
        same &= glms_vec3_eqv(swaying_shift(a, i), swaying_shift(b, i));
    }
    return same;
}

TEST(in_calm_air_a_tree_keeps_its_designed_shape) {
    swaying_tree tree = tree_of(20, 64);
    for (int second = 0; second < 30; second++) {
        weald_sway_advance(tree.sway, &CALM, second);
        assert_near(greatest_shift(&tree), 0, 0);
    }
    swaying_free(&tree);
}

TEST(a_tree_comes_to_rest_when_the_wind_stops) {
    const float heights[] = {0.05F, 2, 40};
    for (int i = 0; i < WEALD_COUNT(heights); i++) {
        swaying_tree tree = tree_of(heights[i], 64);
        weald_sway_advance(tree.sway, &STORM, 0);
        assert_true(greatest_shift(&tree) > 0.05F);
        for (int second = 1; second <= 45; second++) {
            weald_sway_advance(tree.sway, &CALM, second);
        }
        assert_near(greatest_shift(&tree), 0, 0);
        swaying_free(&tree);
    }
}

TEST(a_tree_bends_downwind_however_it_is_turned) {
    for (int turn = 0; turn < 8; turn++) {
        float rotation = (float)turn * 0.9F;
        swaying_tree tree =
            swaying_create(pole_skeleton(8), 9, 1, (weald_stance){0, 0, rotation, 20});
        vec3s sum = glms_vec3_zero();
        for (int second = 0; second < 60; second++) {
            weald_sway_advance(tree.sway, &(weald_wind){10, GLM_PI_2f}, second);
            sum = glms_vec3_add(sum, swaying_shift(&tree, 7));
        }
        float bearing = atan2f(-sum.z, sum.x) + rotation;
        assert_near(remainderf(bearing - GLM_PI_2f, 2 * GLM_PIf), 0, 0.1);
        swaying_free(&tree);
    }
}

/* The tilt of a twig on top of a tall stem, less the stem's own, just after a storm has stopped:
 * the twig has settled, and the stem still leans. */
static float extra_tilt_of_twig(float rise) {
    weald_error error;
    weald_skeleton skeleton = pole_skeleton(1);
    weald_segment twig = {0, {{0, 1, 0}}, {{0, 1 + rise, 0}}, 0.001F, 0};
    assert_succeeds(weald_list_push(&skeleton.segments, twig, &error), error);
    swaying_tree tree = swaying_create(skeleton, 3, 1, (weald_stance){0, 0, 0, 100});
    weald_sway_advance(tree.sway, &STORM, 0);
    weald_sway_advance(tree.sway, &CALM, 1);
    const weald_pose *poses = weald_sway_poses(tree.sway);
    float extra = glms_quat_angle(poses[2].rotation) - glms_quat_angle(poses[1].rotation);
    swaying_free(&tree);
    return extra;
}

TEST(gravity_pulls_a_tilted_twig_over_and_a_hanging_one_plumb) {
    assert_true(extra_tilt_of_twig(0.003F) > 1e-4F);
    assert_true(extra_tilt_of_twig(-0.003F) < -1e-4F);
}

/* The sixtieths that a bone takes, once the wind stops, to swing back through its rest and out to
 * it again: half a period. */
static int half_period(swaying_tree *tree, size_t bone) {
    const weald_pose *poses = weald_sway_poses(tree->sway);
    int parent = tree->rig.bones.items[bone].parent;
    weald_sway_advance(tree->sway, &STORM, 0);
    int crossings[2] = {0};
    versors last = glms_quat_identity();
    for (int step = 1, found = 0; found < 2 && step < 600; step++) {
        weald_sway_advance(tree->sway, &CALM, step / 60.0);
        versors bend = glms_quat_mul(glms_quat_inv(poses[parent].rotation), poses[bone].rotation);
        if (bend.x * last.x + bend.y * last.y + bend.z * last.z < 0) {
            crossings[found++] = step;
            last = bend;
        }
        last = step == 1 ? bend : last;
    }
    return crossings[1] - crossings[0];
}

TEST(trunks_sway_slowly_and_twigs_quickly) {
    swaying_tree tree = tree_of(20, 1000);
    /* A 20 m tree swings at 0.2 to 0.5 Hz. The twig is 0.8 m long. */
    assert_in_range(half_period(&tree, 1), 60, 150);
    assert_in_range(half_period(&tree, tree.rig.bone_of_segment[FIRST_TWIG]), 5, 20);
    swaying_free(&tree);
}

TEST(a_twig_keeps_seven_tenths_of_its_velocity_each_step) {
    swaying_tree twig = swaying_create(pole_skeleton(1), 2, 1, (weald_stance){0, 0, 0, 0.1F});
    weald_sway_advance(twig.sway, &(weald_wind){2, 0}, 0);
    double x[4];
    for (int step = 0; step < 4; step++) {
        weald_sway_advance(twig.sway, &CALM, (step + 2) / 60.0);
        x[step] = swaying_shift(&twig, 0).x;
    }
    /* Any damped spring has x[n + 1] = a x[n] - damping x[n - 1]. */
    assert_near((x[2] * x[2] - x[1] * x[3]) / (x[1] * x[1] - x[0] * x[2]), 0.7, 0.01);
    swaying_free(&twig);
}

TEST(the_frame_rate_does_not_change_the_motion) {
    swaying_tree slow = tree_of(15, 32);
    swaying_tree fast = tree_of(15, 32);
    for (int frame = 0; frame <= 7 * 5; frame++) {
        weald_sway_advance(slow.sway, &EAST, frame / 7.0);
    }
    for (int frame = 0; frame <= 144 * 5; frame++) {
        weald_sway_advance(fast.sway, &EAST, frame / 144.0);
    }
    assert_true(greatest_shift(&slow) > 0.01F && have_one_pose(&slow, &fast));
    swaying_free(&slow);
    swaying_free(&fast);
}

TEST(eight_bones_at_a_time_move_as_the_plain_step_does_on_either_path) {
    for (int trial = 0; trial < 24; trial++) {
        int bone_limit = 2 + trial * 7;
        float height = powf(10, weald_random_between(trial, 0, -1, 1.7F));
        force_portable_path(trial % 2);
        swaying_tree fast = tree_of(height, bone_limit), plain = tree_of(height, bone_limit);
        weald_sway_step_plainly(plain.sway);
        for (int second = -3; second < 12; second++) { /* Small trees have time to come to rest. */
            weald_wind wind = {second < 2 ? weald_random_between(trial, second, 1, 40) : 0, 1};
            weald_sway_advance(fast.sway, &wind, second);
            weald_sway_advance(plain.sway, &wind, second);
            assert_true(wind.speed == 0 || greatest_shift(&plain) > 0);
            assert_true(have_one_pose(&fast, &plain));
        }
        swaying_free(&fast);
        swaying_free(&plain);
    }
    force_portable_path(false);
}

TEST(a_jump_in_time_gives_the_pose_of_a_fresh_tree) {
    const double times[] = {100, 3, -20, 1e300};
    swaying_tree used = tree_of(15, 32);
    weald_sway_advance(used.sway, &STORM, 0);
    for (int i = 0; i < WEALD_COUNT(times); i++) {
        swaying_tree fresh = tree_of(15, 32);
        weald_sway_advance(fresh.sway, &EAST, times[i]);
        weald_sway_advance(used.sway, &EAST, times[i]);
        assert_true(greatest_shift(&fresh) > 0.005F && have_one_pose(&fresh, &used));
        swaying_free(&fresh);
    }
    swaying_free(&used);
}

TEST(a_tree_that_starts_late_stands_as_one_that_always_swayed) {
    swaying_tree old = tree_of(20, 32);
    for (int second = 0; second < 40; second++) {
        swaying_tree late = tree_of(20, 32);
        weald_sway_advance(old.sway, &EAST, second);
        weald_sway_advance(late.sway, &EAST, second);
        vec3s apart = glms_vec3_sub(swaying_shift(&old, STEM_TOP), swaying_shift(&late, STEM_TOP));
        assert_near(glms_vec3_norm(apart), 0, 0.005); /* Of the height. */
        swaying_free(&late);
    }
    swaying_free(&old);
}

/* The root mean square of the top's distance from where the lean puts it, over that of the lean. */
static float lean_error(int bone_limit, float speed, float stiffness) {
    weald_wind wind = {speed, 0.4F};
    swaying_tree tree =
        swaying_create(branching_skeleton(2), bone_limit, stiffness, (weald_stance){9, 7, 0, 20});
    vec3s bounds[2];
    weald_skeleton_bounds(&tree.skeleton, bounds);
    float height = bounds[1].y;
    float error = 0;
    float whole = 0;
    for (int tick = 0; tick < 240; tick++) {
        weald_sway_advance(tree.sway, &wind, tick / 2.0);
        vec2s lean = glms_vec2_divs(weald_wind_lean(&wind, 9, 7, tick / 2.0), stiffness * height);
        vec3s shift = swaying_shift(&tree, STEM_TOP);
        error += glms_vec2_distance2((vec2s){{shift.x, -shift.z}}, lean);
        whole += glms_vec2_norm2(lean);
    }
    swaying_free(&tree);
    return sqrtf(error / whole);
}

TEST(a_distant_tree_leans_as_a_simulated_top_does) {
    const float speeds[] = {3, 10, 40};
    for (int i = 0; i < WEALD_COUNT(speeds); i++) {
        assert_near(lean_error(8, speeds[i], 1), 0, 0.25);
        assert_near(lean_error(64, speeds[i], 1), 0, 0.25);
    }
    assert_near(lean_error(32, 10, 2), 0, 0.25);
}

TEST(odd_skeletons_stay_whole_in_a_storm) {
    for (uint64_t seed = 0; seed < 40; seed++) {
        weald_skeleton skeleton = branching_skeleton(seed);
        /* Flattens it, turns it over or shrinks it to a point, and gives it any radii. */
        vec3s stretch = weald_vec3((float)(seed % 2), (float)(seed % 3) - 1, (float)(seed % 5 > 0));
        for (size_t i = 0; i < skeleton.segments.count; i++) {
            weald_segment *segment = &skeleton.segments.items[i];
            segment->p0 = glms_vec3_mul(segment->p0, stretch);
            segment->p1 = glms_vec3_mul(segment->p1, stretch);
            segment->r0 = seed % 4 ? weald_random(seed, i) : 0;
        }
        weald_stance stance = {.scale = powf(10, weald_random_between(seed, 1000, -3, 3))};
        float stiffness = powf(10, weald_random_between(seed, 1001, -2, 2));
        swaying_tree tree = swaying_create(skeleton, 1 + (int)seed * 2, stiffness, stance);
        for (int second = 0; second < 4; second++) {
            weald_sway_advance(tree.sway, &STORM, second);
            assert_whole(&tree, "an odd skeleton");
        }
        swaying_free(&tree);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(in_calm_air_a_tree_keeps_its_designed_shape),
        cmocka_unit_test(a_tree_comes_to_rest_when_the_wind_stops),
        cmocka_unit_test(a_tree_bends_downwind_however_it_is_turned),
        cmocka_unit_test(gravity_pulls_a_tilted_twig_over_and_a_hanging_one_plumb),
        cmocka_unit_test(trunks_sway_slowly_and_twigs_quickly),
        cmocka_unit_test(a_twig_keeps_seven_tenths_of_its_velocity_each_step),
        cmocka_unit_test(the_frame_rate_does_not_change_the_motion),
        cmocka_unit_test(eight_bones_at_a_time_move_as_the_plain_step_does_on_either_path),
        cmocka_unit_test(a_jump_in_time_gives_the_pose_of_a_fresh_tree),
        cmocka_unit_test(a_tree_that_starts_late_stands_as_one_that_always_swayed),
        cmocka_unit_test(a_distant_tree_leans_as_a_simulated_top_does),
        cmocka_unit_test(odd_skeletons_stay_whole_in_a_storm),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
