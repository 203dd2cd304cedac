/* Trees that take the shape of their lives, measured without the code that shaped them. */
#include "support/check.h"

#include "core/random.h"
#include "tree/bark_survey.h"
#include "tree/growing.h"
#include "tree/grown_tree.h"

static const char *const GROWN[] = {"grown/spruce",  "grown/fir",    "grown/pine", "grown/larch",
                                    "grown/douglas", "grown/beech",  "grown/oak",  "grown/birch",
                                    "grown/alder",   "grown/willow", "grown/hazel"};
static const char *const UNAWARE[] = {"spruce", "fir",  "pine",        "beech",     "oak",
                                      "birch",  "bush", "course_tree", "abop_bush", "willow"};

/* From a seedling to a giant, inside a stand and at its edge. */
static const weald_tree_life LIVES[] = {
    {.height = 0.3F, .dbh = 0, .crown_radius = 0.14F, .crown_base = 0.04F, .crowding = 1},
    {.height = 1.1F, .dbh = 0, .crown_radius = 0.4F, .crown_base = 0.14F, .crowding = 1},
    {.height = 2.5F, .dbh = 1, .crown_radius = 0.85F, .crown_base = 0.3F, .crowding = 1},
    {.height = 7, .dbh = 5, .crown_radius = 1.7F, .crown_base = 1.4F, .crowding = 1},
    {.height = 18, .dbh = 17, .crown_radius = 2, .crown_base = 12, .crowding = 1},
    {.height = 24, .dbh = 55, .crown_radius = 6, .crown_base = 4, .light = {{0.6F, -0.6F}}},
    {.height = 30, .dbh = 42, .crown_radius = 4.5F, .crown_base = 15, .crowding = 1},
    {.height = 44, .dbh = 130, .crown_radius = 8, .crown_base = 22, .crowding = 1},
};
enum { SEEDLING = 1, POLE = 4, AT_EDGE = 5, MATURE = 6 };

static weald_grown_tree tree_of(const weald_model *model, uint32_t seed, weald_tree_life life) {
    weald_tree_description description = weald_tree_description_defaults();
    description.growth.seed = seed;
    description.growth.life = life;
    weald_grown_tree tree;
    weald_error error;
    assert_succeeds(weald_grown_tree_create(&tree, model, &description, &error), error);
    return tree;
}

static weald_tree_mesh mesh_of(const weald_grown_tree *tree, weald_detail detail) {
    weald_tree_mesh mesh;
    weald_error error;
    assert_succeeds(weald_grown_tree_mesh(tree, weald_mesh_detail(detail), &mesh, &error), error);
    return mesh;
}

static vec3s tip_of(const weald_leaf *leaf) {
    return weald_along(leaf->position, leaf->direction, leaf->length);
}

static float reach_of_leaves(const weald_skeleton *skeleton, vec3s direction) {
    float reach = -INFINITY;
    for (size_t i = 0; i < skeleton->leaves.count; i++) {
        const weald_leaf *leaf = &skeleton->leaves.items[i];
        reach = fmaxf(reach, fmaxf(glms_vec3_dot(leaf->position, direction),
                                   glms_vec3_dot(tip_of(leaf), direction)));
    }
    return reach;
}

static float mean_crown_radius(const weald_skeleton *skeleton) {
    const int count = 30;
    float sum = 0;
    for (int i = 0; i < count; i++) {
        float angle = 2 * GLM_PIf * (float)i / (float)count;
        sum += reach_of_leaves(skeleton, weald_vec3(cosf(angle), 0, sinf(angle)));
    }
    return sum / (float)count;
}

static float thickest_at_breast_height(const weald_skeleton *skeleton) {
    float most = 0;
    for (size_t i = 0; i < skeleton->segments.count; i++) {
        weald_segment wood = skeleton->segments.items[i];
        float share = (1.3F - wood.p0.y) / (wood.p1.y - wood.p0.y);
        if (wood.p1.y > wood.p0.y && share >= 0 && share < 1) {
            most = fmaxf(most, 200 * weald_mix(wood.r0, wood.r1, share));
        }
    }
    return most;
}

static bool is_within_a_tenth(float measured, float listed) {
    return fabsf(measured / listed - 1) <= 0.1F;
}

static void check_sizes(const char *name) {
    weald_model *model = model_by_name(name);
    for (int i = 0; i < WEALD_COUNT(LIVES); i++) {
        for (uint32_t seed = 1; seed <= 6; seed++) {
            weald_tree_life life = LIVES[i];
            weald_grown_tree tree = tree_of(model, seed, life);
            float radius = mean_crown_radius(&tree.skeleton);
            float base = -reach_of_leaves(&tree.skeleton, weald_vec3(0, -1, 0));
            float dbh = thickest_at_breast_height(&tree.skeleton);
            check_that(tree.scale == 1 && is_within_a_tenth(tree.bounds[1].y, life.height) &&
                           is_within_a_tenth(radius, life.crown_radius) &&
                           is_within_a_tenth(base, life.crown_base) &&
                           (life.dbh == 0 || is_within_a_tenth(dbh, life.dbh)),
                       "%s, life %d, seed %u: height %g, dbh %g, crown radius %g, base %g", name, i,
                       seed, tree.bounds[1].y, dbh, radius, base);
            weald_grown_tree_free(&tree);
        }
    }
    weald_model_free(model);
}

TEST(models_that_read_a_life_have_its_sizes) {
    for (int i = 0; i < WEALD_COUNT(GROWN); i++) {
        check_sizes(GROWN[i]);
    }
}

TEST(models_that_ignore_a_life_have_its_sizes_too) {
    for (int i = 0; i < WEALD_COUNT(UNAWARE); i++) {
        check_sizes(UNAWARE[i]);
    }
}

/* The diameter in cm of the circle as large as the bark's section at 1.3 m. */
static float meshed_dbh(const weald_mesh *bark) {
    float area = 0;
    for (size_t face = 0; face < bark->indices.count / 3; face++) {
        vec3s cuts[2] = {0}; /* Where its edges go up and come down through the plane. */
        for (int i = 0; i < 3; i++) {
            vec3s a = mesh_corner(bark, face, i)->position;
            vec3s b = mesh_corner(bark, face, (i + 1) % 3)->position;
            if ((a.y < 1.3F) != (b.y < 1.3F)) {
                cuts[a.y < 1.3F] = glms_vec3_lerp(a, b, (1.3F - a.y) / (b.y - a.y));
            }
        }
        area += glms_vec3_cross(cuts[0], cuts[1]).y / 2;
    }
    return 200 * sqrtf(fabsf(area) / GLM_PIf);
}

TEST(the_meshed_trunk_has_its_dbh_whatever_its_flare) {
    static const char *const names[] = {"grown/beech", "grown/oak", "grown/fir", "beech"};
    for (int i = 0; i < WEALD_COUNT(names); i++) {
        weald_model *model = model_by_name(names[i]);
        for (int life = POLE; life < WEALD_COUNT(LIVES); life++) {
            weald_grown_tree tree = tree_of(model, 1, LIVES[life]);
            weald_tree_mesh mesh = mesh_of(&tree, WEALD_DETAIL_FULL);
            assert_closed_bark(&mesh.bark, names[i]);
            check_that(is_within_a_tenth(meshed_dbh(&mesh.bark), LIVES[life].dbh),
                       "%s, life %d: %g cm", names[i], life, meshed_dbh(&mesh.bark));
            weald_tree_mesh_free(&mesh);
            weald_grown_tree_free(&tree);
        }
        weald_model_free(model);
    }
}

TEST(leaves_keep_their_size_on_a_tree_of_another_height) {
    weald_model *model =
        model_from_text("turtle = abop\nsteps = 30\naxiom = F(4) A(16)\n"
                        "A(n) : n > 0 -> F(0.5) /(137) [&(70) F(3) L(0.6)] A(n - 1)");
    for (int life = POLE; life < WEALD_COUNT(LIVES); life++) {
        weald_grown_tree tree = tree_of(model, 1, LIVES[life]);
        assert_true(tree.skeleton.leaves.count > 0);
        for (size_t i = 0; i < tree.skeleton.leaves.count; i++) {
            assert_near(tree.skeleton.leaves.items[i].length * tree.scale, 0.6, 1e-5);
        }
        weald_grown_tree_free(&tree);
    }
    weald_model_free(model);
}

TEST(a_model_reads_the_life_unless_it_defines_the_same_name) {
    weald_grow_options options = weald_grow_defaults();
    options.life = LIVES[MATURE];
    options.life.light = (vec2s){{-0.5F, 0}};
    char *word = word_from_text("define dbh = dbh + 1\naxiom = A(height, dbh, crown_radius, "
                                "crown_base, crowding, light, light_angle)",
                                options);
    assert_string_equal(word, "A(30,43,4.5,15,1,0.5,90)");
    free(word);
}

TEST(the_light_angle_turns_a_branch_to_the_light_of_a_listed_plant) {
    weald_model *model = model_from_text("turtle = abop\naxiom = /(light_angle) &(90) F");
    weald_plant plant = {.height = 9, .crown_radius = 2, .rotation = 30, .light = {0, 1}};
    weald_tree_description description = weald_tree_description_of(&plant);
    weald_skeleton skeleton;
    weald_error error;
    assert_succeeds(weald_grow_tree(model, &description.growth, &skeleton, &error), error);
    /* North is 60° anticlockwise of the tree's x, and its z points away. */
    assert_near(skeleton.segments.items[0].p1.x, 0.5, 1e-4);
    assert_near(skeleton.segments.items[0].p1.z, -sqrt(0.75), 1e-4);
    weald_skeleton_free(&skeleton);
    weald_model_free(model);
}

TEST(a_crown_at_an_edge_reaches_farther_towards_the_light) {
    static const char *const names[] = {"grown/beech", "grown/spruce", "oak"};
    vec3s light = glms_vec3_normalize(weald_vec3(1, 0, -1));
    for (int i = 0; i < WEALD_COUNT(names); i++) {
        weald_model *model = model_by_name(names[i]);
        weald_grown_tree tree = tree_of(model, 1, LIVES[AT_EDGE]);
        assert_true(reach_of_leaves(&tree.skeleton, light) >
                    1.25F * reach_of_leaves(&tree.skeleton, glms_vec3_negate(light)));
        weald_grown_tree_free(&tree);
        weald_model_free(model);
    }
}

/* The share of the later tree's stoutest forks on the trunk where the earlier has one too, which
 * leaves in the same direction. */
static float share_of_forks_kept(const weald_skeleton *earlier, const weald_skeleton *later,
                                 float low, float high) {
    int forks = 0, kept = 0;
    for (size_t i = 0; i < later->segments.count; i++) {
        weald_segment own = later->segments.items[i];
        vec3s heading = glms_vec3_normalize(glms_vec3_sub(own.p1, own.p0));
        if (own.parent < 0 || own.p0.y < low || own.p0.y > high || heading.y > 0.9F ||
            later->segments.items[own.parent].r1 < 0.25F * later->segments.items[0].r0) {
            continue;
        }
        bool is_found = false;
        for (size_t j = 0; !is_found && j < earlier->segments.count; j++) {
            weald_segment other = earlier->segments.items[j];
            is_found = glms_vec3_distance(own.p0, other.p0) < 0.4F &&
                       glms_vec3_angle(heading, glms_vec3_sub(other.p1, other.p0)) < glm_rad(10);
        }
        forks++;
        kept += is_found;
    }
    assert_true(forks >= 8);
    return (float)kept / (float)forks;
}

TEST(branches_keep_their_places_as_a_tree_grows) {
    weald_tree_life older = LIVES[MATURE];
    older.height += 1;
    older.dbh += 2;
    older.crown_radius += 0.15F;
    older.crown_base += 0.5F;
    for (int i = 0; i < WEALD_COUNT(GROWN) - 1; i++) { /* Hazel has no trunk. */
        weald_model *model = model_by_name(GROWN[i]);
        weald_grown_tree before = tree_of(model, 3, LIVES[MATURE]);
        weald_grown_tree after = tree_of(model, 3, older), other = tree_of(model, 4, older);
        float own = share_of_forks_kept(&before.skeleton, &after.skeleton, 17, 26);
        float by_chance = share_of_forks_kept(&before.skeleton, &other.skeleton, 17, 26);
        check_that(own > 0.8F && by_chance < 0.4F, "%s: %g, and %g of another seed", GROWN[i], own,
                   by_chance);
        weald_grown_tree_free(&before);
        weald_grown_tree_free(&after);
        weald_grown_tree_free(&other);
        weald_model_free(model);
    }
}

TEST(a_seedling_costs_few_triangles_even_in_full_detail) {
    for (int i = 0; i < WEALD_COUNT(GROWN); i++) {
        weald_model *model = model_by_name(GROWN[i]);
        weald_grown_tree tree = tree_of(model, 1, LIVES[SEEDLING]);
        weald_tree_mesh mesh = mesh_of(&tree, WEALD_DETAIL_FULL);
        size_t triangles = (mesh.bark.indices.count + mesh.leaves.indices.count) / 3;
        check_that(triangles < 2000, "%s: %zu", GROWN[i], triangles);
        weald_tree_mesh_free(&mesh);
        weald_grown_tree_free(&tree);
        weald_model_free(model);
    }
}

/* Marks the cells of a plan, each `CELL` wide, that the opaque part of a triangle hides. */
enum { PLAN_SIDE = 256 };
static const float CELL = 0.06F;

static void cast_shadow(const weald_mesh *leaves, size_t face, uint8_t (*picture)[4], bool *plan) {
    const int samples = 40;
    const weald_vertex *a = mesh_corner(leaves, face, 0), *b = mesh_corner(leaves, face, 1),
                       *c = mesh_corner(leaves, face, 2);
    mat2s edges = {{{b->position.x - a->position.x, b->position.z - a->position.z},
                    {c->position.x - a->position.x, c->position.z - a->position.z}}};
    mat2s inverse = glms_mat2_inv(edges);
    for (int i = 0; i < samples * samples; i++) {
        int x = weald_floor(a->position.x / CELL) + i % samples - samples / 2;
        int z = weald_floor(a->position.z / CELL) + i / samples - samples / 2;
        vec2s share = glms_mat2_mulv(
            inverse, (vec2s){{(float)x * CELL - a->position.x, (float)z * CELL - a->position.z}});
        if (share.x >= 0 && share.y >= 0 && share.x + share.y <= 1) {
            vec2s uv = glms_vec2_muladds(glms_vec2_sub(b->uv, a->uv), share.x, a->uv);
            uv = glms_vec2_scale(glms_vec2_muladds(glms_vec2_sub(c->uv, a->uv), share.y, uv), 255);
            plan[(z & 255) * PLAN_SIDE + (x & 255)] |=
                picture[(int)uv.y * 256 + (int)uv.x][3] > 127;
        }
    }
}

TEST(a_crown_hides_most_of_its_listed_disk_from_above) {
    static uint8_t picture[WEALD_TEXTURE_SIZE * WEALD_TEXTURE_SIZE][4];
    for (int i = 0; i < WEALD_COUNT(GROWN) - 1; i++) {
        weald_model *model = model_by_name(GROWN[i]);
        weald_error error;
        assert_succeeds(weald_model_paint(model, WEALD_PICTURE_LEAF, picture[0], &error), error);
        for (int life = POLE; life <= MATURE; life++) {
            weald_grown_tree tree = tree_of(model, 1, LIVES[life]);
            weald_tree_mesh mesh = mesh_of(&tree, WEALD_DETAIL_FULL);
            bool plan[PLAN_SIDE * PLAN_SIDE] = {0};
            for (size_t face = 0; face < mesh.leaves.indices.count / 3; face++) {
                cast_shadow(&mesh.leaves, face, picture, plan);
            }
            float cover = 0;
            for (int cell = 0; cell < PLAN_SIDE * PLAN_SIDE; cell++) {
                cover += (float)plan[cell] * glm_pow2(CELL / LIVES[life].crown_radius) / GLM_PIf;
            }
            check_that(cover > 0.6F && tree.skeleton.leaves.count < 2500,
                       "%s, life %d: %g of its disk, by %zu leaves", GROWN[i], life, cover,
                       tree.skeleton.leaves.count);
            weald_tree_mesh_free(&mesh);
            weald_grown_tree_free(&tree);
        }
        weald_model_free(model);
    }
}

/* ---- Dead wood ---- */

static weald_grown_tree dead(const weald_model *model, weald_plant_state state, float decay,
                             float slope) {
    weald_tree_life life = LIVES[MATURE];
    life.state = state;
    life.decay = decay;
    life.slope = slope;
    return tree_of(model, 2, life);
}

TEST(dead_wood_of_any_model_is_closed_leafless_and_still) {
    static const char *const names[] = {"grown/oak", "grown/spruce", "grown/hazel", "course_tree"};
    for (int i = 0; i < WEALD_COUNT(names); i++) {
        weald_model *model = model_by_name(names[i]);
        for (int trial = 0; trial < 9; trial++) {
            weald_grown_tree tree =
                dead(model, WEALD_PLANT_SNAG + trial % 3, (float)weald_floor(trial / 3.0) / 2, 0);
            assert_int_equal(tree.skeleton.leaves.count, 0);
            assert_int_equal(tree.rig.bones.count, 1);
            for (weald_detail detail = 0; detail < WEALD_DETAIL_COUNT; detail++) {
                weald_tree_mesh mesh = mesh_of(&tree, detail);
                bark_survey survey = survey_bark(&mesh.bark);
                check_that(survey.volume > 0 && !survey.unpaired_edges && !survey.unsound_vertices,
                           "%s, trial %d, detail %d: %g m³, %zu open edges, %zu unsound", names[i],
                           trial, detail, survey.volume, survey.unpaired_edges,
                           survey.unsound_vertices);
                weald_tree_mesh_free(&mesh);
            }
            weald_grown_tree_free(&tree);
        }
        weald_model_free(model);
    }
}

TEST(a_snag_loses_its_fine_wood_and_later_its_top) {
    weald_model *model = model_by_name("grown/oak");
    weald_grown_tree fresh = dead(model, WEALD_PLANT_SNAG, 0, 0);
    weald_grown_tree bare = dead(model, WEALD_PLANT_SNAG, 0.25F, 0);
    weald_grown_tree broken = dead(model, WEALD_PLANT_SNAG, 0.9F, 0);
    assert_true(fresh.bounds[1].y > 27 && bare.bounds[1].y > 25 && broken.bounds[1].y < 20);
    assert_true(bare.skeleton.segments.count < fresh.skeleton.segments.count * 3 / 4);
    assert_true(is_within_a_tenth(thickest_at_breast_height(&broken.skeleton), 42));
    weald_grown_tree_free(&fresh);
    weald_grown_tree_free(&bare);
    weald_grown_tree_free(&broken);
    weald_model_free(model);
}

TEST(a_log_lies_along_x_on_the_slope_with_short_stubs) {
    weald_model *model = model_by_name("grown/spruce");
    for (int way = -1; way <= 1; way++) {
        float slope = 0.5F * (float)way;
        weald_grown_tree log = dead(model, WEALD_PLANT_LOG, 0.1F, slope);
        int stubs = 0;
        for (size_t i = 0; i < log.skeleton.segments.count; i++) {
            weald_segment wood = log.skeleton.segments.items[i];
            float clearance = (wood.p1.y - slope * wood.p1.x) / hypotf(1, slope);
            bool is_trunk = wood.r1 > 0.05F;
            assert_true(clearance > -1e-3F && clearance < (is_trunk ? wood.r1 : 2));
            stubs += !is_trunk;
        }
        assert_true(stubs > 5 && log.bounds[1].x > 12 && log.bounds[0].x > -1);
        weald_grown_tree_free(&log);
    }
    weald_model_free(model);
}

TEST(a_stump_is_low_with_a_flat_face_of_end_grain) {
    weald_model *model = model_by_name("grown/beech");
    weald_grown_tree stump = dead(model, WEALD_PLANT_STUMP, 0, 0);
    weald_tree_mesh mesh = mesh_of(&stump, WEALD_DETAIL_FINE);
    float area = 0;
    for (size_t face = 0; face < mesh.bark.indices.count / 3; face++) {
        assert_true(mesh_face_center(&mesh.bark, face).y < 0.6F);
        if (mesh_corner(&mesh.bark, face, 0)->radius == 0) {
            assert_true(glms_vec3_normalize(mesh_face_normal(&mesh.bark, face)).y > 0.98F);
            area += mesh_face_normal(&mesh.bark, face).y / 2;
        }
    }
    assert_near(2 * sqrtf(area / GLM_PIf), 0.48, 0.07); /* The dbh, and a little flare. */
    weald_tree_mesh_free(&mesh);
    weald_grown_tree_free(&stump);
    weald_model_free(model);
}

TEST(any_life_and_any_model_give_finite_wood) {
    static const char *const texts[] = {
        "turtle = abop\naxiom = F", "turtle = abop\naxiom = &(90) F L",
        "turtle = abop\naxiom = | F(5) L F", "turtle = abop\naxiom = f(3) L F(0.001) [+F] f F",
        "axiom = F[+F][-F]"};
    for (uint64_t trial = 0; trial < 600; trial++) {
        weald_model *model = trial % 6 < 5 ? model_from_text(texts[trial % 6])
                                           : model_by_name(GROWN[trial % WEALD_COUNT(GROWN)]);
        weald_tree_life life = {.height = 0.011F * powf(5000, weald_random(trial, 0)),
                                .dbh = 300 * powf(weald_random(trial, 1), 4),
                                .crown_radius = 0.011F * powf(800, weald_random(trial, 2)),
                                .light = {{weald_random(trial, 3), 0}},
                                .state = weald_hash(trial, 4) % 4,
                                .decay = weald_random(trial, 5)};
        life.crown_base = life.height * weald_random(trial, 6);
        float *sizes[] = {&life.height, &life.dbh, &life.crown_radius, &life.crown_base};
        if (trial % 5 == 0) {
            *sizes[weald_hash(trial, 7) % 4] = NAN;
        }
        weald_grown_tree tree = tree_of(model, 1, life);
        weald_tree_mesh mesh = mesh_of(&tree, WEALD_DETAIL_MEDIUM);
        bool is_finite = tree.skeleton.segments.count > 0;
        for (size_t i = 0; i < mesh.bark.vertices.count; i++) {
            is_finite &= glms_vec3_isvalid(mesh.bark.vertices.items[i].position);
        }
        check_that(is_finite, "trial %d", (int)trial);
        weald_tree_mesh_free(&mesh);
        weald_grown_tree_free(&tree);
        weald_model_free(model);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(models_that_read_a_life_have_its_sizes),
        cmocka_unit_test(models_that_ignore_a_life_have_its_sizes_too),
        cmocka_unit_test(the_meshed_trunk_has_its_dbh_whatever_its_flare),
        cmocka_unit_test(leaves_keep_their_size_on_a_tree_of_another_height),
        cmocka_unit_test(a_model_reads_the_life_unless_it_defines_the_same_name),
        cmocka_unit_test(the_light_angle_turns_a_branch_to_the_light_of_a_listed_plant),
        cmocka_unit_test(a_crown_at_an_edge_reaches_farther_towards_the_light),
        cmocka_unit_test(branches_keep_their_places_as_a_tree_grows),
        cmocka_unit_test(a_seedling_costs_few_triangles_even_in_full_detail),
        cmocka_unit_test(a_crown_hides_most_of_its_listed_disk_from_above),
        cmocka_unit_test(dead_wood_of_any_model_is_closed_leafless_and_still),
        cmocka_unit_test(a_snag_loses_its_fine_wood_and_later_its_top),
        cmocka_unit_test(a_log_lies_along_x_on_the_slope_with_short_stubs),
        cmocka_unit_test(a_stump_is_low_with_a_flat_face_of_end_grain),
        cmocka_unit_test(any_life_and_any_model_give_finite_wood),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
