/* A slip that still parses is warned of, and a sound model never is. */
#include "support/check.h"

#include "core/shipped.h"
#include "support/files.h"
#include "tree/growing.h"
#include "tree/turtle.h"

#include <glob.h>

typedef struct {
    int count;
    weald_path first;
} warnings;

static void keep(void *user, const char *text) {
    warnings *heard = user;
    if (heard->count++ == 0) {
        heard->first = weald_path_format("%s", text);
    }
}

static warnings warnings_of_file(const char *path) {
    warnings heard = {0};
    weald_error error;
    weald_context context = {.threads = 1, .note = keep, .user = &heard};
    weald_model *model = weald_model_load(path, &context, &error);
    assert_succeeds(model, error);
    weald_model_free(model);
    return heard;
}

static warnings warnings_of(const char *text) {
    return warnings_of_file(scratch_text("plant.lsys", text).text);
}

/* The manual's first model. */
#define SAPLING(bud, shoot)                                                                        \
    "axiom = F(2) " bud "\n"                                                                       \
    "B(l) : l > 0.4 -> F(l) /(137) [&(30..50) " shoot "] B(l * 0.85)\n"                            \
    "B(l) : l <= 0.4 -> L(0.8)\nleaf = twig\n"
#define ABOP "turtle = abop\n"

TEST(a_slip_gets_one_warning_with_its_line_and_column) {
    static const char *const cases[][2] = {
        {SAPLING("B", "B(l)") ABOP,
         "plant.lsys:1:14: B has 0 parameters here, but its rules take 1"},
        {SAPLING("B(1,5)", "B(l)") ABOP,
         "1:14: B has 2 parameters here, but its rules take 1, so none "
         "fits; give it 1, and write decimals with a point"},
        {SAPLING("B(1)", "B(l * 0,7)") ABOP, "2:42: B has 2 parameters here, but its rules take 1"},
        {SAPLING("b(1.5)", "B(l)") ABOP, "1:14: b has no rule, but B has"},
        {SAPLING("B(1.5)", "b(l)") ABOP, "2:42: b has no rule, but B has"},
        {SAPLING("C(1.5)", "B(l)") ABOP, "1:9: no rule rewrites a symbol of the axiom"},
        {SAPLING("B(1.5)", "B(l)"),
         "2:32: the default turtle, frame, passes over '&'; add 'turtle = abop'"},
        {"axiom = F L(0.8)", "1:11: the default turtle, frame, draws 'L' as wood"},
        {"axiom = x\nX -> F[+X]X", "1:9: x has no rule, but X has"},
        {"axiom = B\nB(l) -> FB(l)", "1:9: B has 0 parameters here"},
        {ABOP "axiom = F(0,5)F(0,7)",
         "2:9: F has 2 parameters here, but the turtle reads only the first"},
        {"axiom = F+(22,5)F", "1:10: + has 2 parameters here"},
        {"axiom = F\nF -> FF 2", "2:9: this digit is a symbol that nothing reads"},
        {"axiom = F[+30F]", "1:12: this digit is a symbol"},
        {"axiom = F\nF -> FF // double it", "2:9: '//' rolls the turtle"}};
    for (int i = 0; i < WEALD_COUNT(cases); i++) {
        warnings heard = warnings_of(cases[i][0]);
        check_that(heard.count == 1, "%d warnings for: %s", heard.count, cases[i][0]);
        assert_contains(heard.first.text, cases[i][1]);
    }
}

TEST(a_sound_model_gets_no_warning) {
    static const char *const models[] = {
        SAPLING("B(1.5)", "B(l * 0.7)") ABOP,
        SAPLING("B(1.5)", "B(l * 0.7)") "turtle = frame",
        "axiom = F",
        ABOP "axiom = F(2) F\nF -> F[+F]F",                  /* A trunk that does not grow. */
        ABOP "axiom = F(1,0)\nF(x,t) -> F(x,t+1)",           /* A rule reads the second. */
        ABOP "axiom = A(1) A(1,2)\nA(x) -> F\nA(x,y) -> FF", /* Rules of two lengths. */
        ABOP "axiom = S(1,2) A K(3)\nS(x,y) < A -> F",       /* A signal and a marker. */
        ABOP "axiom = F\nF -> F//f+f",
        "axiom = A\nA -> aB\nB -> bA", /* Small letters as terminals. */
        "axiom = A(1,2)\nA(x,y) -> B(y,x)",
        "axiom = 0\n0 -> 01",
        "axiom = L\nL -> L+R+\nR -> -L-R",
        "axiom = F\nF -> FF\nX -> F"}; /* A rule kept for later. */
    for (int i = 0; i < WEALD_COUNT(models); i++) {
        warnings heard = warnings_of(models[i]);
        check_that(heard.count == 0, "%s\nfor: %s", heard.first.text, models[i]);
    }
}

TEST(no_shipped_model_gets_a_warning) {
    glob_t found;
    assert_int_equal(glob(weald_shipped_path("species", "*.lsys").text, 0, NULL, &found), 0);
    assert_int_equal(
        glob(weald_shipped_path("species/examples", "*.lsys").text, GLOB_APPEND, NULL, &found), 0);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        warnings heard = warnings_of_file(found.gl_pathv[i]);
        check_that(heard.count == 0, "%s", heard.first.text);
    }
    globfree(&found);
}

/* The tip of a bent stem with the symbol in its middle. */
static weald_segment tip_after(const char *turtle, char symbol) {
    weald_skeleton skeleton = skeleton_from_text(
        weald_format("turtle = %s\ndraw = F\nradii = decay\naxiom = +^/F %c(0.5) +F^F", turtle,
                     symbol)
            .text);
    weald_segment tip = skeleton.segments.items[skeleton.segments.count - 1];
    weald_skeleton_free(&skeleton);
    return tip;
}

TEST(a_turtle_is_said_to_obey_just_the_symbols_that_change_its_drawing) {
    static const char *const turtles[] = {"frame", "spherical", "abop"};
    for (int kind = 0; kind < WEALD_COUNT(turtles); kind++) {
        weald_segment plain = tip_after(turtles[kind], 'X');
        for (const char *symbol = "+-&^\\/|_$!?~@.'f1"; *symbol; symbol++) {
            weald_segment tip = tip_after(turtles[kind], *symbol);
            bool is_changed = !glms_vec3_eqv(tip.p1, plain.p1) || tip.r0 != plain.r0;
            check_that(is_changed == weald_turtle_obeys(kind, *symbol), "%s: '%c'", turtles[kind],
                       *symbol);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_slip_gets_one_warning_with_its_line_and_column),
        cmocka_unit_test(a_sound_model_gets_no_warning),
        cmocka_unit_test(no_shipped_model_gets_a_warning),
        cmocka_unit_test(a_turtle_is_said_to_obey_just_the_symbols_that_change_its_drawing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
