#include "support/check.h"

#include "physics/swaying.h"

static weald_rig rig_of(const weald_skeleton *skeleton, int bone_limit) {
    weald_error error;
    weald_rig rig;
    assert_succeeds(weald_rig_build(skeleton, bone_limit, &rig, &error), error);
    return rig;
}

TEST(a_stem_bends_at_its_foot_then_its_middle_then_its_quarters) {
    weald_skeleton pole = pole_skeleton(16);
    for (int parts = 1; parts <= 8; parts *= 2) {
        weald_rig rig = rig_of(&pole, 1 + parts);
        assert_int_equal(rig.bones.count, 1 + parts);
        for (int i = 1; i <= parts; i++) {
            assert_near(rig.bones.items[i].p0.y, (i - 1.0) / parts, 1e-6);
            assert_near(rig.bones.items[i].p1.y, (double)i / parts, 1e-6);
            assert_int_equal(rig.bones.items[i].continues, i > 1);
        }
        weald_rig_free(&rig);
    }
    weald_skeleton_free(&pole);
}

TEST(a_segment_shares_the_bone_of_its_parent_or_starts_a_child_of_it) {
    for (int limit = 1; limit < 200; limit += 7) {
        weald_skeleton skeleton = branching_skeleton(limit);
        weald_rig rig = rig_of(&skeleton, limit);
        assert_int_equal(rig.bones.count, weald_min(limit, 1 + (int)skeleton.segments.count));
        for (size_t i = 0; i < skeleton.segments.count; i++) {
            const weald_segment *segment = &skeleton.segments.items[i];
            int bone = rig.bone_of_segment[i];
            int inherited = segment->parent < 0 ? 0 : rig.bone_of_segment[segment->parent];
            if (bone != inherited) {
                assert_true(inherited < bone && rig.bones.items[bone].parent == inherited);
                assert_true(glms_vec3_eqv(rig.bones.items[bone].p0, segment->p0));
            }
        }
        weald_rig_free(&rig);
        weald_skeleton_free(&skeleton);
    }
}

TEST(branches_get_bones_before_their_twigs) {
    enum { STEM = 16, BRANCHES = 12, TWIGS_START = STEM + 4 * BRANCHES };
    weald_skeleton skeleton = branching_skeleton(3);
    weald_rig rig = rig_of(&skeleton, 28);
    int branches = 0;
    for (size_t i = STEM; i < skeleton.segments.count; i++) {
        int parent = skeleton.segments.items[i].parent;
        bool is_joint = rig.bone_of_segment[i] != rig.bone_of_segment[parent];
        assert_false(is_joint && i >= TWIGS_START);
        branches += is_joint && parent < STEM;
    }
    assert_in_range(branches, BRANCHES - 1, BRANCHES); /* The highest goes on from the stem. */
    weald_rig_free(&rig);
    weald_skeleton_free(&skeleton);
}

TEST(a_plant_without_wood_has_only_the_ground) {
    weald_rig rig = rig_of(&(weald_skeleton){0}, 8);
    assert_int_equal(rig.bones.count, 1);
    assert_int_equal(rig.bones.items[0].parent, -1);
    weald_rig_free(&rig);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_stem_bends_at_its_foot_then_its_middle_then_its_quarters),
        cmocka_unit_test(a_segment_shares_the_bone_of_its_parent_or_starts_a_child_of_it),
        cmocka_unit_test(branches_get_bones_before_their_twigs),
        cmocka_unit_test(a_plant_without_wood_has_only_the_ground),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
