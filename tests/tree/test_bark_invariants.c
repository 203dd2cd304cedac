/* Whatever the skeleton, bark is closed, connected and faces outwards. */
#include "support/check.h"

#include "core/random.h"
#include "core/shipped.h"
#include "tree/bark_survey.h"
#include "tree/growing.h"
#include "tree/made_trees.h"

#include <glob.h>

/* Returns the share of the bark's area that faces against its normals. */
static double check_mesh(const weald_skeleton *skeleton, const weald_look *look,
                         weald_mesh_options options, const char *name) {
    weald_tree_mesh mesh = made_mesh(skeleton, look, options);
    bark_survey survey = assert_closed_bark(&mesh.bark, name);
    check_that(!options.welded || survey.components == 1, "%s: %zu pieces", name,
               survey.components);
    weald_tree_mesh_free(&mesh);
    return survey.inverted_area / survey.area;
}

static double check_levels(const weald_skeleton *skeleton, const weald_look *look, bool with_final,
                           const char *name) {
    double worst = 0;
    for (int level = !with_final; level < WEALD_COUNT(MADE_LEVELS); level++) {
        weald_mesh_options options = MADE_LEVELS[level];
        options.root_depth = level % 2 ? 0.3F : 0;
        worst = fmax(worst, check_mesh(skeleton, look, options, name));
    }
    return worst;
}

static void check_models(const char *pattern, uint32_t seeds, double most_inverted) {
    glob_t found;
    assert_int_equal(glob(weald_shipped_path("species", pattern).text, 0, NULL, &found), 0);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        weald_model *model = model_by_name(found.gl_pathv[i]);
        for (uint32_t seed = 1; seed <= seeds; seed++) {
            weald_skeleton skeleton = made_individual(model, seed);
            weald_string name = weald_format("%s, seed %u", found.gl_pathv[i], seed);
            double inverted =
                check_levels(&skeleton, weald_model_look(model), seed % 4 == 1, name.text);
            check_that(inverted <= most_inverted, "%s: %g is inverted", name.text, inverted);
            weald_skeleton_free(&skeleton);
        }
        weald_model_free(model);
    }
    globfree(&found);
}

TEST(every_species_is_sound_over_many_seeds) {
    check_models("*.lsys", 10, 0.002);
}

TEST(every_example_is_sound) {
    check_models("examples/*.lsys", 1, 0.01);
}

TEST(tangles_of_any_angle_and_girth_are_sound) {
    weald_look look = made_look();
    for (int seed = 0; seed < 100; seed++) {
        weald_skeleton skeleton = made_tangle(seed);
        look.flare = (float)(seed % 3) / 2;
        check_levels(&skeleton, &look, true, weald_format("tangle %d", seed).text);
        weald_skeleton_free(&skeleton);
    }
}

/* Up to 16 random symbols, with their brackets closed. */
static weald_string random_successor(uint64_t key) {
    static const char symbols[] = "FFFXXX[[[]]+-/\\^";
    weald_string word = {{0}};
    int length = 0, depth = 0;
    for (int i = 0; i < 16; i++) {
        char symbol = symbols[weald_hash(key, i) % (sizeof symbols - 1)];
        if (symbol != ']' || depth > 0) {
            word.text[length++] = symbol;
            depth += (symbol == '[') - (symbol == ']');
        }
    }
    memset(&word.text[length], ']', depth);
    return word;
}

/* The frame turtle's default radii are the course's, as thick as a segment is long. */
TEST(random_grammars_are_sound) {
    static const char *const turtles[] = {"frame", "frame", "spherical", "abop"};
    static const int angles[] = {0, 5, 22, 45, 90, 120, 180};
    static const char *const axioms[] = {"FX", "[X]XF", "[+FX][-FX][^X]"};
    for (int seed = 0; seed < 84 * WEALD_COUNT(axioms); seed++) {
        weald_string text =
            weald_format("turtle = %s\naxiom = %s\nsteps = 3\nangle = %d\nX -> %s\nX -> %s\n",
                         turtles[seed % 4], axioms[seed / 84], angles[seed % 7],
                         random_successor(2 * seed).text, random_successor(2 * seed + 1).text);
        weald_model *model = model_from_text(text.text);
        weald_skeleton skeleton = made_individual(model, seed);
        check_levels(&skeleton, weald_model_look(model), true, text.text);
        weald_skeleton_free(&skeleton);
        weald_model_free(model);
    }
}

TEST(any_number_of_roots_at_one_place_are_one_surface) {
    static const int counts[] = {2, 3, 7, 40};
    weald_look look = made_look();
    for (int i = 0; i < WEALD_COUNT(counts); i++) {
        for (int tilt = 0; tilt <= 180; tilt += 15) {
            weald_skeleton skeleton = {0};
            for (int root = 0; root < counts[i]; root++) {
                float radius = 0.1F + 0.05F * (float)(root % 3);
                vec3s heading = made_heading((float)tilt, 360 * (float)root / (float)counts[i]);
                made_segment(&skeleton, -1, glms_vec3_scale(heading, 3), radius, radius);
            }
            look.flare = (float)(tilt % 2);
            check_levels(&skeleton, &look, true,
                         weald_format("%d roots at %d degrees", counts[i], tilt).text);
            weald_skeleton_free(&skeleton);
        }
    }
}

/* Each tip is where the turtle's moves put it. */
TEST(only_a_move_parts_the_wood_and_welding_keeps_every_stem) {
    static const struct {
        const char *axiom;
        size_t pieces;
        vec3s tips[2];
    } cases[] = {{"[+F][-F]", 1, {{{-1, 0, 0}}, {{1, 0, 0}}}},
                 {"[F][|F]", 1, {{{0, 1, 0}}, {{0, -1, 0}}}},
                 {"[!(0.05)+F]F", 1, {{{-1, 0, 0}}, {{0, 1, 0}}}},
                 {"F(0.00002)[+F]F(0.00002)[-F]", 1, {{{-1, 0, 0}}, {{1, 0, 0}}}},
                 {"Ff[+F][-F]", 2, {{{-1, 2, 0}}, {{1, 2, 0}}}},
                 {"[+f-F][-f+F]F", 3, {{{-1, 1, 0}}, {{1, 1, 0}}}}};
    weald_look look = made_look();
    for (int i = 0; i < WEALD_COUNT(cases); i++) {
        weald_skeleton skeleton = skeleton_from_text(
            weald_format("turtle = abop\nangle = 90\naxiom = !(0.2)%s", cases[i].axiom).text);
        weald_tree_mesh mesh = made_mesh(&skeleton, &look, weald_mesh_defaults());
        assert_int_equal(assert_closed_bark(&mesh.bark, cases[i].axiom).components,
                         cases[i].pieces);
        assert_near(bark_winding(&mesh.bark, cases[i].tips[0]), 1, 0.01);
        assert_near(bark_winding(&mesh.bark, cases[i].tips[1]), 1, 0.01);
        weald_tree_mesh_free(&mesh);
        weald_skeleton_free(&skeleton);
    }
}

TEST(a_tiny_or_huge_plant_is_as_sound) {
    weald_look look = made_look();
    for (int power = -4; power <= 4; power += 4) {
        float scale = powf(10, (float)power);
        weald_skeleton skeleton = made_tangle(7);
        for (size_t i = 0; i < skeleton.segments.count; i++) {
            weald_segment *own = &skeleton.segments.items[i];
            *own =
                (weald_segment){own->parent, glms_vec3_scale(own->p0, scale),
                                glms_vec3_scale(own->p1, scale), own->r0 * scale, own->r1 * scale};
        }
        check_levels(&skeleton, &look, true, "scaled");
        weald_skeleton_free(&skeleton);
    }
}

TEST(too_many_branches_on_one_limb_are_refused_by_number) {
    weald_skeleton skeleton = made_whorl(20001, 80, 0.001F);
    weald_look look = made_look();
    weald_mesh_options options = weald_mesh_defaults();
    weald_error error;
    weald_rig rig;
    weald_tree_mesh mesh;
    assert_succeeds(weald_rig_build(&skeleton, 2, &rig, &error), error);
    assert_false(weald_mesh_build(&skeleton, &rig, &look, &options, &mesh, &error));
    assert_contains(error.message, "bears 20001 branches");
    weald_rig_free(&rig);
    weald_skeleton_free(&skeleton);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_species_is_sound_over_many_seeds),
        cmocka_unit_test(every_example_is_sound),
        cmocka_unit_test(tangles_of_any_angle_and_girth_are_sound),
        cmocka_unit_test(random_grammars_are_sound),
        cmocka_unit_test(any_number_of_roots_at_one_place_are_one_surface),
        cmocka_unit_test(only_a_move_parts_the_wood_and_welding_keeps_every_stem),
        cmocka_unit_test(a_tiny_or_huge_plant_is_as_sound),
        cmocka_unit_test(too_many_branches_on_one_limb_are_refused_by_number),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
