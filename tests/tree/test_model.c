#include "support/check.h"

#include "core/random.h"
#include "core/shipped.h"
#include "support/files.h"
#include "tree/growing.h"

TEST(a_fault_is_named_with_its_line_and_column) {
    static const char *const cases[][2] = {
        {"axiom = F]", "plant.lsys:1:10: this ']' closes nothing"},
        {"axiom = F\n\nF -> F[+F", "plant.lsys:3:7: this '[' is never closed"},
        {"axiom = F\nF → F[é]", "2:7: expected a symbol or ']', but found 'é'"},
        {"axiom = F\nF -> F\n ... F]", "3:7: this ']'"},
        {"axiom = F\nangel = 3", "2:1: there is no key 'angel'; did you mean 'angle'?"},
        {"axiom = F\nratio = 3", "2:1: there is no key 'ratio'"},
        {"axiom = F\naxiom = G", "2:1: axiom is already set on line 1"},
        {"axiom = F\nangle = 22,5*2", "2:11: angle takes one number; write decimals with a point"},
        {"axiom = F\nangle = 22 5", "2:12: expected the end of the line"},
        {"axiom = F\nturtle = logo", "2:10: turtle cannot be 'logo'; choose among frame, sph"},
        {"axiom = F\nvariance = 2", "2:12: variance is 2; keep it within the limits 0 and 1"},
        {"axiom = F\nlength = nan", "2:10: 'nan' is not defined"},
        {"axiom = F\nflare = age", "2:9: all trees of a model share flare"},
        {"axiom = F\nleaf_color = green", "2:14: a colour has six hexadecimal digits"},
        {"axiom = F\nleaf_image = no.png", "2:14: there is no file"},
        {"axiom = F\nFF -> F", "2:1: a rule rewrites one symbol"},
        {"axiom = F\n[A] < F -> F", "2:1: a left context is the path from the root"},
        {"axiom = F\nF(x,x) -> F", "2:5: this rule has two parameters called 'x'"},
        {"axiom = F(1,2,3,4,5,6,7,8,9)", "1:27: a module may have at most 8 parameters"},
        {"define height = 1\naxiom = F(hieght)", "2:11: 'hieght' is not defined; did you mean"},
        {"define age = 1", "1:8: 'age' is already defined"},
        {"axiom = F(rand(1))", "1:11: there is no function 'rand'"},
        {"axiom = F(min(1))", "1:16: expected ',', but found ')'"},
        {"axiom = F(1", "1:12: expected ')', but the line ends"},
        {"axiom = F(0)\nF(x) -> F(1/x)", "2:11: this expression gives no finite number"},
        {"axiom = F\nF -> FF : -1", "2:11: this weight is -1"},
        {"axiom = F(((((((((((((((((((((((((((((((((((1", "nests deeper than the limit of 32"},
        {"axiom = F\nF -> F[+F]F 0.33",
         "2:13: a number stands among the symbols; for a weight end "
         "the rule with ': 0.33', and for a parameter write '(0.33)'"},
        {"axiom = F\nF →0,33 FF",
         "2:4: a number stands among the symbols; for a weight end the rule with ': 0.33'"},
        {"axiom = F[+22.5F]", "1:12: a number stands among the symbols"},
        {"axiom = F\nF -> (0.33) F[+F]F", "2:6: this '(' follows no symbol that could take it; put "
                                          "parameters after their symbol, and a weight at the end"},
        {"axiom = F\nF -> F[+F](0.33)", "2:11: this '(' follows no symbol"},
        {"axiom = F\nF →.3 FF : 0.7", "2:12: this rule already has a weight, in column 4"},
        {"axiom = F\nB(l) : l > 0.4 => F", "2:16: '=>' is not an arrow; write '->'"},
        {"axiom = F\nB(l) : l => 0.4 -> F", "2:10: '=>' is not an arrow; write '->', or '>=' to"},
        {"axiom = F\nF --> FF", "2:3: '-->' is not an arrow; write '->'"},
        {"axiom = F\nF ::= FF", "2:3: '::=' is not an arrow"},
        {"axiom = F\nB(l) = F(l)", "2:6: expected '->', but found '='"},
        {"// Mine.\naxiom = F", "1:1: '//' does not start a comment; write '#'"},
        {"axiom = F\nsteps = 2.5", "2:9: steps is 2.5, but it is a count; write 2 or 3"},
        {"axiom = F\nleaves_density = 0,5", "2:18: leaves_density is 0.5, but it is a count"},
        {"n=5, δ=25.7°\nF\nF →F[+F]F", "2:1: this line has no '=' or '->'; if it is the axiom"},
        {"axiom =", "1:8: expected the axiom's symbols"},
        {"F -> FF", "plant.lsys: the model has no axiom"},
        {"turtle = abop\naxiom = X", "plant.lsys: the word draws no segment"}};
    for (int i = 0; i < WEALD_COUNT(cases); i++) {
        weald_error error = refusal_of_text(cases[i][0]);
        assert_contains(error.message, cases[i][1]);
    }
}

TEST(all_the_faulty_lines_are_reported_at_once) {
    weald_error error;
    assert_null(weald_model_parse("axiom = X\nangel = 2\nX -> F]\nsteps = 3\nY -> F[\n",
                                  "plant.lsys", &error));
    assert_contains(error.message, "plant.lsys:2:1: there is no key");
    assert_contains(error.message, "\nplant.lsys:3:7: this ']'");
    assert_contains(error.message, "\nplant.lsys:5:7: this '['");
}

TEST(a_number_that_ends_its_line_may_have_a_decimal_comma) {
    weald_error error;
    weald_model *model = weald_model_parse(
        "define a = 0,25 # a quarter\nflare = a\naxiom = F(1,2)\nF -> FF : 0,5\nstiffness = 1,5",
        "plant.lsys", &error);
    assert_succeeds(model, error);
    assert_near(weald_model_look(model)->flare, 0.25, 0);
    assert_near(weald_model_look(model)->stiffness, 1.5, 0);
    weald_model_free(model);
}

TEST(the_look_holds_what_the_file_says) {
    weald_model *model =
        model_from_text("axiom = F\ndefine half = 0.5\nLength = half # Metres.\n"
                        "leaf = Triangle\nleaf_droop = 90\ntwig_tint = #102030 # Dark.");
    const weald_look *look = weald_model_look(model);
    assert_near(look->length, 0.5, 0);
    assert_near(look->leaf_droop, M_PI / 2, 1e-6);
    assert_int_equal(look->leaf_shape, WEALD_LEAF_TRIANGLE);
    assert_memory_equal(&look->twig_tint, "\x10\x20\x30\xff", 4);
    assert_memory_equal(&look->upper_bark_tint, "\xff\xff\xff\xff", 4);
    weald_model_free(model);
}

/* Whether it grows. If it does it must be sound, and if not the error must name the file. */
static bool grows_or_is_refused(const char *text) {
    weald_error error;
    weald_model *model = weald_model_parse(text, "plant.lsys", &error);
    weald_grow_options options = weald_grow_defaults();
    options.steps = 4;
    weald_skeleton skeleton;
    bool grown = model && weald_grow_tree(model, &options, &skeleton, &error);
    if (grown) {
        check_skeleton_is_sound(&skeleton);
        weald_skeleton_free(&skeleton);
    } else {
        assert_contains(error.message, "plant.lsys");
    }
    weald_model_free(model);
    return grown;
}

TEST(a_mistyped_or_shortened_model_grows_soundly_or_is_refused) {
    const char *names[] = {"oak.lsys", "examples/abop_signals.lsys", "examples/abop_ternary.lsys",
                           "examples/abop_bush.lsys", "examples/course_tree.lsys"};
    const char slips[] = "\0[]()<>:,.-+*/^%#\n 09FLf{}!~$\xc3";
    const int tries = 3000;
    int grown = 0;
    for (int i = 0; i < tries; i++) {
        weald_bytes file =
            read_whole(weald_shipped_path("species", names[i % WEALD_COUNT(names)]).text);
        for (int slip = 0; slip < 3; slip++) {
            uint64_t key = weald_hash(i, slip);
            file.data[key % file.size] = slips[(key >> 32) % (sizeof slips - 1)];
        }
        grown += grows_or_is_refused((char *)file.data);
        free(file.data);
    }
    assert_in_range(grown, tries / 20, tries - tries / 20);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_fault_is_named_with_its_line_and_column),
        cmocka_unit_test(all_the_faulty_lines_are_reported_at_once),
        cmocka_unit_test(a_number_that_ends_its_line_may_have_a_decimal_comma),
        cmocka_unit_test(the_look_holds_what_the_file_says),
        cmocka_unit_test(a_mistyped_or_shortened_model_grows_soundly_or_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
