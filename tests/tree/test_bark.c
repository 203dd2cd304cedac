/* The shape of the final bark, on skeletons whose true shape is known. */
#include "support/check.h"

#include "tree/bark_survey.h"
#include "tree/made_trees.h"

/* Frees the skeleton. */
static weald_tree_mesh final_mesh(weald_skeleton skeleton) {
    weald_look look = made_look();
    weald_tree_mesh mesh = made_mesh(&skeleton, &look, weald_mesh_defaults());
    weald_skeleton_free(&skeleton);
    assert_int_equal(assert_closed_bark(&mesh.bark, "bark").components, 1);
    return mesh;
}

static void assert_faces_agree_with_normals(const weald_mesh *bark, float least_cosine) {
    for (size_t i = 0; i < bark->indices.count / 3; i++) {
        vec3s face = glms_vec3_normalize(mesh_face_normal(bark, i));
        bool is_base = fabsf(mesh_face_center(bark, i).y) < 0.1F;
        for (int corner = 0; corner < 3 && !is_base; corner++) {
            float cosine = glms_vec3_dot(face, mesh_corner(bark, i, corner)->normal);
            check_that(cosine > least_cosine, "face %zu and its normal have cosine %g", i, cosine);
        }
    }
}

/* The area of the faces that have wood on both sides. */
static double hidden_area(const weald_mesh *bark) {
    double area = 0;
    for (size_t i = 0; i < bark->indices.count / 3; i++) {
        vec3s normal = mesh_face_normal(bark, i);
        vec3s outside = weald_along(mesh_face_center(bark, i), glms_vec3_normalize(normal), 2e-4F);
        area += fabs(bark_winding(bark, outside)) > 0.5 ? glms_vec3_norm(normal) / 2 : 0;
    }
    return area;
}

static weald_skeleton equal_fork(int count, float tilt) {
    weald_skeleton skeleton = {0};
    made_segment(&skeleton, -1, weald_vec3(0, 3, 0), 0.3F, 0.3F);
    for (int i = 0; i < count; i++) {
        vec3s heading = made_heading(tilt, 360 * (float)i / (float)count);
        made_segment(&skeleton, 0, glms_vec3_scale(heading, 3), 0.21F, 0.2F);
    }
    return skeleton;
}

TEST(a_straight_trunk_has_the_volume_of_its_cylinder) {
    weald_tree_mesh mesh = final_mesh(made_whorl(0, 0, 0));
    double cylinder = GLM_PI * 0.3 * 0.3 * 6, rounded_tip = 2 * GLM_PI * 0.3 * 0.3 * 0.3 / 3;
    assert_near(survey_bark(&mesh.bark).volume, cylinder + rounded_tip / 2, rounded_tip / 2);
    weald_tree_mesh_free(&mesh);
}

TEST(an_s_through_the_vertical_has_no_flipped_or_twisted_ring) {
    const float tilts[] = {0, 50, 20, -20, -50, -20, 0, 20, 50};
    weald_skeleton skeleton = {0};
    for (int i = 0; i < WEALD_COUNT(tilts); i++) {
        made_segment(&skeleton, i - 1, made_heading(tilts[i], 30), 0.1F, 0.1F);
    }
    weald_tree_mesh mesh = final_mesh(skeleton);
    assert_faces_agree_with_normals(&mesh.bark, 0.7F);
    assert_near(survey_bark(&mesh.bark).volume, GLM_PI * 0.01 * 9, 0.01); /* A twist would pinch. */
    weald_tree_mesh_free(&mesh);
}

TEST(a_branch_that_doubles_back_has_outward_normals) {
    const float turns[] = {120, 170, 179, 180};
    for (int i = 0; i < WEALD_COUNT(turns); i++) {
        weald_skeleton skeleton = {0};
        made_segment(&skeleton, -1, weald_vec3(0, 3, 0), 0.1F, 0.1F);
        made_segment(&skeleton, 0, glms_vec3_scale(made_heading(turns[i], 0), 2), 0.1F, 0.1F);
        weald_tree_mesh mesh = final_mesh(skeleton);
        assert_faces_agree_with_normals(&mesh.bark, 0);
        weald_tree_mesh_free(&mesh);
    }
}

TEST(segments_without_length_change_nothing) {
    weald_skeleton skeleton = {0};
    made_segment(&skeleton, -1, glms_vec3_zero(), 0.3F, 0.3F);
    made_segment(&skeleton, 0, weald_vec3(0, 3, 0), 0.3F, 0.3F);
    made_segment(&skeleton, 1, glms_vec3_zero(), 0.3F, 0.3F);
    made_segment(&skeleton, 2, weald_vec3(0, 3, 0), 0.3F, 0.3F);
    made_segment(&skeleton, 2, glms_vec3_scale(made_heading(60, 17), 3), 0.1F, 0.1F);
    made_segment(&skeleton, 4, glms_vec3_zero(), 0.1F, 0.1F);
    weald_tree_mesh with = final_mesh(skeleton), without = final_mesh(made_whorl(1, 60, 0.1F));
    assert_near(survey_bark(&with.bark).volume, survey_bark(&without.bark).volume, 1e-5);
    weald_tree_mesh_free(&with);
    weald_tree_mesh_free(&without);
}

TEST(a_skeleton_without_wood_has_no_bark) {
    weald_skeleton skeleton = {0};
    made_segment(&skeleton, -1, glms_vec3_zero(), 0.3F, 0.3F);
    weald_look look = made_look();
    weald_tree_mesh mesh = made_mesh(&skeleton, &look, weald_mesh_defaults());
    assert_int_equal(mesh.bark.indices.count, 0);
    weald_tree_mesh_free(&mesh);
    weald_skeleton_free(&skeleton);
}

TEST(twigs_whorls_and_forks_have_no_hidden_face) {
    weald_skeleton skeletons[] = {made_whorl(1, 70, 0.01F), made_whorl(1, 30, 0.2F),
                                  made_whorl(2, 130, 0.1F), made_whorl(5, 60, 0.1F),
                                  equal_fork(2, 25),        equal_fork(2, 60)};
    for (int i = 0; i < WEALD_COUNT(skeletons); i++) {
        weald_tree_mesh mesh = final_mesh(skeletons[i]);
        check_that(hidden_area(&mesh.bark) == 0, "skeleton %d hides %g", i,
                   hidden_area(&mesh.bark));
        weald_tree_mesh_free(&mesh);
    }
}

TEST(unwelded_tubes_are_each_closed_and_do_hide_faces) {
    weald_skeleton skeleton = made_whorl(5, 60, 0.1F);
    weald_look look = made_look();
    weald_tree_mesh mesh = made_mesh(&skeleton, &look, (weald_mesh_options){.tolerance = 0.005F});
    assert_int_equal(assert_closed_bark(&mesh.bark, "tubes").components, 6);
    assert_true(hidden_area(&mesh.bark) > 0.1);
    weald_tree_mesh_free(&mesh);
    weald_skeleton_free(&skeleton);
}

TEST(any_number_of_branches_share_one_fork_and_none_is_lost_or_inside_the_trunk) {
    const int counts[] = {3, 12, 40, 300};
    for (int i = 0; i < WEALD_COUNT(counts); i++) {
        weald_tree_mesh mesh = final_mesh(made_whorl(counts[i], 65, 0.08F));
        int tips = 0;
        for (size_t k = 0; k < mesh.bark.vertices.count; k++) {
            const weald_vertex *vertex = &mesh.bark.vertices.items[k];
            tips += vertex->radius == 0;
            bool is_beside_trunk = vertex->position.y > 0 && vertex->position.y < 6;
            assert_true(!is_beside_trunk ||
                        hypotf(vertex->position.x, vertex->position.z) > 0.297F);
        }
        assert_int_equal(tips, counts[i] + 1);
        weald_tree_mesh_free(&mesh);
    }
}

TEST(a_branch_wholly_inside_its_parent_is_left_out_but_its_twig_is_not) {
    weald_skeleton skeleton = made_whorl(0, 0, 0);
    int32_t buried = made_segment(&skeleton, 0, weald_vec3(0, 1, 0), 0.1F, 0.1F);
    made_segment(&skeleton, buried, weald_vec3(0, 1, 0), 0.1F, 0.1F);
    made_segment(&skeleton, buried, weald_vec3(2, 0, 0), 0.05F, 0.05F);
    weald_tree_mesh mesh = final_mesh(skeleton);
    assert_near(hidden_area(&mesh.bark), 0, 0);
    assert_near(bark_winding(&mesh.bark, weald_vec3(1.5F, 4, 0)), 1, 0.01);
    weald_tree_mesh_free(&mesh);
}

TEST(a_twig_leaves_the_shape_and_shading_of_its_trunk_alone) {
    weald_tree_mesh mesh = final_mesh(made_whorl(1, 70, 0.01F));
    for (size_t i = 0; i < mesh.bark.indices.count / 3; i++) {
        vec3s center = mesh_face_center(&mesh.bark, i);
        if (mesh_corner(&mesh.bark, i, 0)->segment == 2 || center.y < 0.5F || center.y > 5.5F) {
            continue;
        }
        assert_near(hypotf(center.x, center.z), 0.3, 0.002);
        const weald_vertex *corner = mesh_corner(&mesh.bark, i, 1);
        vec3s outward = glms_vec3_normalize(weald_vec3(corner->position.x, 0, corner->position.z));
        assert_true(glms_vec3_dot(corner->normal, outward) > 0.99F);
    }
    weald_tree_mesh_free(&mesh);
}

/* The picture's longest scale on a face over its shortest: 1 where it is not stretched. */
static float stretch_of(const weald_mesh *bark, size_t face) {
    const weald_vertex *a = mesh_corner(bark, face, 0), *b = mesh_corner(bark, face, 1),
                       *c = mesh_corner(bark, face, 2);
    vec3s ab = glms_vec3_sub(b->position, a->position),
          ac = glms_vec3_sub(c->position, a->position);
    vec2s uv_ab = glms_vec2_sub(b->uv, a->uv), uv_ac = glms_vec2_sub(c->uv, a->uv);
    vec3s by_u = weald_along(glms_vec3_scale(ab, uv_ac.y), ac, -uv_ab.y);
    vec3s by_v = weald_along(glms_vec3_scale(ac, uv_ab.x), ab, -uv_ac.x);
    float mean = (glms_vec3_norm2(by_u) + glms_vec3_norm2(by_v)) / 2 /
                 glms_vec3_norm(glms_vec3_cross(by_u, by_v));
    return mean + sqrtf(fmaxf(mean * mean - 1, 0));
}

TEST(the_picture_is_not_stretched_at_any_radius) {
    for (int halvings = 0; halvings < 7; halvings++) {
        float radius = 0.8F / (float)(1 << halvings);
        weald_skeleton skeleton = {0};
        made_segment(&skeleton, -1, weald_vec3(0, 4, 0), radius, radius / 2);
        made_segment(&skeleton, 0, weald_vec3(1, 4, 0), radius / 2, radius / 5);
        made_segment(&skeleton, 0, weald_vec3(-2, 2, 0), radius / 4, radius / 6);
        weald_tree_mesh mesh = final_mesh(skeleton);
        double stretched = 0;
        for (size_t i = 0; i < mesh.bark.indices.count / 3; i++) {
            if (mesh_face_center(&mesh.bark, i).y > 0.01F && !(stretch_of(&mesh.bark, i) < 1.5F)) {
                stretched += glms_vec3_norm(mesh_face_normal(&mesh.bark, i)) / 2;
            }
        }
        assert_near(stretched / survey_bark(&mesh.bark).area, 0, 0.02); /* Tips and the collar. */
        weald_tree_mesh_free(&mesh);
    }
}

TEST(the_picture_meets_itself_round_a_limb) {
    weald_skeleton skeleton = {0};
    made_segment(&skeleton, -1, weald_vec3(0, 9, 0), 0.43F, 0.01F);
    weald_tree_mesh mesh = final_mesh(skeleton);
    int seams = 0;
    for (const weald_vertex *a = mesh.bark.vertices.items;
         a < mesh.bark.vertices.items + mesh.bark.vertices.count; a++) {
        for (const weald_vertex *b = mesh.bark.vertices.items; b < a; b++) {
            if (glms_vec3_eqv(a->position, b->position)) {
                assert_near(a->uv.x - b->uv.x, 3, 0); /* A girth of 2.7, in pictures 1 wide. */
                assert_near(a->uv.y, b->uv.y, 0);
                seams++;
            }
        }
    }
    assert_true(seams > 2);
    weald_tree_mesh_free(&mesh);
}

static size_t triangles_of_pole(float radius, float bend) {
    weald_skeleton skeleton = {0};
    for (int i = 0; i < 6; i++) {
        made_segment(&skeleton, i - 1, made_heading(bend * (float)i, 0), radius, radius);
    }
    weald_tree_mesh mesh = final_mesh(skeleton);
    size_t count = mesh.bark.indices.count / 3;
    weald_tree_mesh_free(&mesh);
    return count;
}

TEST(thick_wood_has_more_sides_and_bent_wood_more_rings) {
    assert_true(triangles_of_pole(0.3F, 0) > 3 * triangles_of_pole(0.005F, 0));
    assert_true(triangles_of_pole(0.1F, 15) > 2 * triangles_of_pole(0.1F, 0));
}

TEST(a_trunk_flares_into_buttresses_and_goes_on_below_the_ground) {
    weald_skeleton skeleton = made_whorl(0, 0, 0);
    weald_look look = made_look();
    look.flare = 1;
    weald_tree_mesh mesh =
        made_mesh(&skeleton, &look, (weald_mesh_options){.welded = true, .root_depth = 0.7F});
    assert_closed_bark(&mesh.bark, "flared");
    float lowest = 0, widest = 0, narrowest = INFINITY;
    for (size_t i = 0; i < mesh.bark.vertices.count; i++) {
        vec3s at = mesh.bark.vertices.items[i].position;
        float radius = hypotf(at.x, at.z);
        lowest = fminf(lowest, at.y);
        widest = fmaxf(widest, radius);
        narrowest = at.y == 0 ? fminf(narrowest, radius) : narrowest;
        assert_true(at.y < 2.5F || radius < 0.302F);
    }
    assert_near(lowest, -0.7, 1e-6);
    assert_near(widest, 0.58, 0.025); /* Twice 0.3 at most: those who root a tree rely on that. */
    assert_near(narrowest, 0.42, 0.08);
    weald_tree_mesh_free(&mesh);
    weald_skeleton_free(&skeleton);
}

/* Turns every bone by `angle` about Z, on top of its parent's turn. */
static void bend_rig(const weald_rig *rig, float angle, mat4s *poses) {
    poses[0] = glms_mat4_identity();
    for (size_t i = 1; i < rig->bones.count; i++) {
        const weald_bone *bone = &rig->bones.items[i];
        poses[i] = glms_rotate_at(poses[bone->parent], bone->p0, angle, weald_vec3(0, 0, 1));
    }
}

static vec3s posed(const weald_vertex *vertex, const mat4s *poses) {
    return glms_vec3_lerp(glms_mat4_mulv3(poses[vertex->bones[0]], vertex->position, 1),
                          glms_mat4_mulv3(poses[vertex->bones[1]], vertex->position, 1),
                          vertex->blend);
}

TEST(bending_every_joint_neither_tears_nor_kinks_a_junction) {
    weald_skeleton skeletons[] = {made_whorl(1, 80, 0.01F), made_whorl(5, 60, 0.1F),
                                  equal_fork(2, 25), equal_fork(3, 40)};
    for (int i = 0; i < WEALD_COUNT(skeletons); i++) {
        weald_error error;
        weald_rig rig;
        mat4s poses[MADE_BONE_LIMIT];
        assert_succeeds(weald_rig_build(&skeletons[i], MADE_BONE_LIMIT, &rig, &error), error);
        assert_true(rig.bones.count > 2);
        bend_rig(&rig, 0.15F, poses);
        weald_tree_mesh mesh = final_mesh(skeletons[i]);
        for (size_t k = 0; k < mesh.bark.indices.count; k++) {
            const weald_vertex *a = mesh_corner(&mesh.bark, k / 3, (int)(k % 3));
            const weald_vertex *b = mesh_corner(&mesh.bark, k / 3, (int)((k + 1) % 3));
            vec3s edge = glms_vec3_sub(a->position, b->position);
            vec3s bent = glms_vec3_sub(posed(a, poses), posed(b, poses));
            assert_near(glms_vec3_norm(bent) / glms_vec3_norm(edge), 1, 0.25);
            assert_near(glms_vec3_angle(edge, bent), 0, 3 * 0.15); /* Two joints, and some shear. */
            assert_true(a->position.y > 0 || glms_vec3_eqv(posed(a, poses), a->position));
        }
        weald_tree_mesh_free(&mesh);
        weald_rig_free(&rig);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_straight_trunk_has_the_volume_of_its_cylinder),
        cmocka_unit_test(an_s_through_the_vertical_has_no_flipped_or_twisted_ring),
        cmocka_unit_test(a_branch_that_doubles_back_has_outward_normals),
        cmocka_unit_test(segments_without_length_change_nothing),
        cmocka_unit_test(a_skeleton_without_wood_has_no_bark),
        cmocka_unit_test(twigs_whorls_and_forks_have_no_hidden_face),
        cmocka_unit_test(unwelded_tubes_are_each_closed_and_do_hide_faces),
        cmocka_unit_test(
            any_number_of_branches_share_one_fork_and_none_is_lost_or_inside_the_trunk),
        cmocka_unit_test(a_branch_wholly_inside_its_parent_is_left_out_but_its_twig_is_not),
        cmocka_unit_test(a_twig_leaves_the_shape_and_shading_of_its_trunk_alone),
        cmocka_unit_test(the_picture_is_not_stretched_at_any_radius),
        cmocka_unit_test(the_picture_meets_itself_round_a_limb),
        cmocka_unit_test(thick_wood_has_more_sides_and_bent_wood_more_rings),
        cmocka_unit_test(a_trunk_flares_into_buttresses_and_goes_on_below_the_ground),
        cmocka_unit_test(bending_every_joint_neither_tears_nor_kinks_a_junction),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
