#include "support/check.h"

#include "tree/growing.h"

static void check_word(const char *text, int steps, const char *expected) {
    weald_grow_options options = weald_grow_defaults();
    options.steps = steps;
    char *word = word_from_text(text, options);
    assert_string_equal(word, expected);
    free(word);
}

static int count_of(const char *word, char symbol) {
    int count = 0;
    for (; *word; word++) {
        count += *word == symbol;
    }
    return count;
}

static char *word_of_example(const char *name, weald_grow_options options) {
    weald_model *model = model_by_name(name);
    weald_error error;
    char *word = weald_grow_word(model, &options, &error);
    assert_succeeds(word, error);
    weald_model_free(model);
    return word;
}

TEST(the_courses_grammar_rewrites_keeps_and_erases) {
    const char *text = "axiom = AB\nA->AA\nB->BXB\nX->";
    check_word(text, 0, "AB");
    check_word(text, 1, "AABXB");
    check_word(text, 2, "AAAABXBBXB");
    check_word(text, 3, "AAAAAAAABXBBXBBXBBXB");
    check_word("axiom = AC\nA -> B", 2, "BC");
}

TEST(the_unity_studys_trees_have_their_known_sizes) {
    static const struct {
        const char *name;
        int symbols, segments, leaves;
    } trees[] = {{"unity_2d", 4607, 1330, 728}, {"unity_3d", 87151, 20748, 15624}};
    for (int i = 0; i < WEALD_COUNT(trees); i++) {
        char *word = word_of_example(trees[i].name, weald_grow_defaults());
        assert_int_equal(strlen(word), trees[i].symbols);
        assert_int_equal(count_of(word, 'F'), trees[i].segments);
        assert_int_equal(count_of(word, ']'), trees[i].leaves);
        free(word);
    }
}

TEST(unweighted_rules_are_equally_likely) {
    const char *successors[] = {"F[+X]F[-X]F[^X]F[&X]+X", "F[^X]F[-X]F[&X]+X", "F[&X]F[+X]F[^X]+X"};
    int counts[3] = {0};
    for (uint32_t seed = 0; seed < 3000; seed++) {
        weald_grow_options options = options_with_seed(seed);
        options.steps = 1;
        char *word = word_of_example("unity_stochastic", options);
        for (int i = 0; i < 3; i++) {
            counts[i] += strcmp(word, successors[i]) == 0;
        }
        free(word);
    }
    for (int i = 0; i < 3; i++) {
        assert_near(counts[i], 1000, 100); /* Four standard deviations. */
    }
}

#define MANY_A "axiom = S(14)\nsteps = 16\nS(n) : n > 0 -> S(n-1)S(n-1)\nS(n) : n = 0 -> A\n"

TEST(weighted_rules_are_drawn_by_weight_and_hide_the_default) {
    const char *texts[] = {MANY_A "A -> Z\nA -> B : 2\nA -> C : 3\nA -> D : 5\nA -> Z : 0",
                           MANY_A "A (0.2) -> B\nA (.3) -> C\nA (0.5) -> D\nA -> Z",
                           MANY_A "p1 : A →.2 B\np2 : A → 0.3 +C\np3 : A .5 → D\nA → Z"};
    for (int i = 0; i < WEALD_COUNT(texts); i++) {
        char *word = word_from_text(texts[i], weald_grow_defaults());
        assert_near(count_of(word, 'B') / 16384.0, 0.2, 0.015);
        assert_near(count_of(word, 'C') / 16384.0, 0.3, 0.015);
        assert_near(count_of(word, 'D') / 16384.0, 0.5, 0.015);
        assert_int_equal(count_of(word, 'Z'), 0);
        free(word);
    }
}

TEST(deterministic_takes_the_first_unweighted_rule_or_else_the_heaviest) {
    const char *text = "axiom = AAAABBBB\nA -> X : 9\nA -> Y\nA -> Z\nB -> U : 1\nB -> V : 2";
    weald_grow_options options = weald_grow_defaults();
    options.deterministic = true;
    char *word = word_from_text(text, options);
    assert_string_equal(word, "YYYYVVVV");
    free(word);
}

/* Equation 1.7 and figure 1.34 of The Algorithmic Beauty of Plants. */
TEST(the_books_parametric_system_derives_as_printed) {
    const char *text = "ω : B(2)A(4, 4)\n"
                       "p1 : A(x, y) : y <= 3 → A(x ∗ 2, x + y)\n"
                       "p2 : A(x, y) : y > 3 → B(x)A(x/y, 0)\n"
                       "p3 : B(x) : x < 1 → C\n"
                       "p4 : B(x) : x >= 1 → B(x − 1)\n";
    check_word(text, 1, "B(1)B(4)A(1,0)");
    check_word(text, 2, "B(0)B(3)A(2,1)");
    check_word(text, 4, "CB(1)A(8,7)");
}

TEST(a_probability_by_the_arrow_is_no_part_of_the_word) {
    check_word("axiom = F\nF →.33 F[+F]F", 1, "F[+F]F");
    check_word("axiom = F\nF →.33-F", 1, "-F");
    check_word("axiom = 0\n0 → 1.F. 3", 1, "1.F.3");
    check_word("axiom = +-\n--> +", 1, "++");
}

TEST(steps_are_whole_but_for_rounding_and_those_that_vary) {
    check_word("axiom = A\nsteps = 0.1 * 30\nA -> AB", -1, "ABBB");
    check_word("axiom = A\nsteps = 1.6..2.4\nA -> AB", -1, "ABB");
}

TEST(keys_may_share_a_line_as_in_the_book) {
    check_word("n=2,δ=25.7◦\nω : F\nF → F[+F]\n", -1, "F[+F][+F[+F]]");
}

TEST(arithmetic_follows_the_usual_precedence) {
    check_word("axiom = A(1+2*3, 2^3^2, -2^2, 7-2-1, 7%4, 2^-1, (1+2)*3)", 0,
               "A(7,512,-4,4,3,0.5,9)");
    check_word("axiom = A(1<2 & 2<1, 1<2 | 2<1, !0, 1!=1, 2>=2, 1||0&&0)", 0, "A(0,1,1,0,1,1)");
    check_word("axiom = A(sin(30), cos(60), tan(45), sqrt(9), log(exp(2)), abs(-1), floor(-.5))", 0,
               "A(0.5,0.5,1,3,2,1,-1)");
    check_word("axiom = A(min(1,2), max(1,2), mix(2,4,.25), clamp(5,0,3), if(0,1/0,2))", 0,
               "A(1,2,2.5,3,2)");
}

TEST(a_rule_needs_as_many_parameters_as_its_module_has) {
    check_word("axiom = A A(1) A(1,2)\nA(x) -> B(x)", 1, "AB(1)A(1,2)");
}

TEST(a_range_is_drawn_for_each_module_but_a_constant_once_a_tree) {
    char *word = word_from_text("define c = 2..3\naxiom = A(c,c,2..3,2..3)", weald_grow_defaults());
    double values[4];
    char *at = word + 1;
    for (int i = 0; i < 4; i++) {
        values[i] = strtod(at + 1, &at);
        assert_near(values[i], 2.5, 0.5);
    }
    assert_true(values[0] == values[1] && values[1] != values[2] && values[2] != values[3]);
    free(word);
}

TEST(age_reaches_keys_constants_and_rules) {
    weald_grow_options options = weald_grow_defaults();
    options.age = 0.5F;
    char *word = word_from_text("define c = 4*age\nsteps = c\naxiom = A\nA -> B(age)A", options);
    assert_string_equal(word, "B(0.5)B(0.5)A");
    free(word);
}

TEST(a_change_in_one_branch_leaves_the_others_draws_alone) {
    char *plain = word_from_text("axiom = [A]B\nA -> C\nB -> F(0..1)B", weald_grow_defaults());
    char *edited =
        word_from_text("axiom = [A]B\nA -> F(0..1)AA\nB -> F(0..1)B", weald_grow_defaults());
    assert_string_equal(strchr(plain, ']'), strchr(edited, ']'));
    free(plain);
    free(edited);
}

/* Section 1.8 of the book. */
TEST(context_skips_branches_as_in_the_book) {
    check_word("axiom = baaaa\nb < a -> b\nb -> a", 3, "aaaba");
    check_word("axiom = ABC[DE][SG[HI[JK]L]MNO]\nBC < S > G[H]M -> X", 1,
               "ABC[DE][XG[HI[JK]L]MNO]");
    check_word("#ignore: +-\naxiom = B[+A]A[-A]A\nB < A -> B", 1, "B[+B]B[-A]A");
    check_word("ignore = +-\naxiom = A[+A]A[-A]B\nA > B -> B", 1, "A[+A]B[-A]B");
    check_word("axiom = [A]B A[B]C\nA > B -> X", 1, "[A]BA[B]C");
    check_word("axiom = A[B][C]D\nA > [][C]D -> X", 1, "X[B][C]D");
}

TEST(context_lends_its_parameters) {
    check_word("axiom = A(4)B(5)C(6)\nA(x) < B(y) > C(z) : x+y+z > 10 -> E((x+y)/2)F((y+z)/2)", 1,
               "A(4)E(4.5)F(5.5)C(6)");
}

TEST(the_cut_symbol_sheds_the_rest_of_its_branch) {
    check_word("axiom = A[B(1)X[C]D(2)]E(3)XF\nX -> %", 1, "A[B(1)]E(3)");
}

TEST(a_random_condition_is_tried_again_at_each_step) {
    check_word("axiom = A\nA : 0..1 < 0.05 -> B", 1, "A");
    check_word("axiom = A\nA : 0..1 < 0.05 -> B", 1000, "B");
}

TEST(three_dots_continue_a_line) {
    check_word("axiom = A\nA -> B[ # first -> part\n   ... C(1 +\n... 2)]\nB -> D", 2, "D[C(3)]");
}

TEST(runaway_grammars_are_refused_by_naming_the_limit) {
    static const char *const cases[][2] = {
        {"axiom = F\nsteps = 30\nF -> FFFF", "step 10 of 30 the word passes the limit of 1000000"},
        {"axiom = A\nsteps = 600\nA -> F[[A]]", "nest deeper than the limit of 1000"},
        {"axiom = A(18)\nsteps = 999\nA(n) : n > 0 -> A(n-1)A(n-1)\nA(n) : n = 0 -> A(0)",
         "limit of 50000000"},
        {"axiom = F\nsteps = 12\nF -> FF\nangle = 9\nleaves_density = 1000\nsimplify = 0",
         "limit of 2000000 leaves"},
        {"axiom = F(1e30)", "size limit"}};
    for (int i = 0; i < WEALD_COUNT(cases); i++) {
        weald_error error = refusal_of_text(cases[i][0]);
        assert_contains(error.message, cases[i][1]);
        assert_int_equal(error.kind, WEALD_ERROR_LIMIT);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_courses_grammar_rewrites_keeps_and_erases),
        cmocka_unit_test(the_unity_studys_trees_have_their_known_sizes),
        cmocka_unit_test(unweighted_rules_are_equally_likely),
        cmocka_unit_test(weighted_rules_are_drawn_by_weight_and_hide_the_default),
        cmocka_unit_test(deterministic_takes_the_first_unweighted_rule_or_else_the_heaviest),
        cmocka_unit_test(the_books_parametric_system_derives_as_printed),
        cmocka_unit_test(a_probability_by_the_arrow_is_no_part_of_the_word),
        cmocka_unit_test(steps_are_whole_but_for_rounding_and_those_that_vary),
        cmocka_unit_test(keys_may_share_a_line_as_in_the_book),
        cmocka_unit_test(arithmetic_follows_the_usual_precedence),
        cmocka_unit_test(a_rule_needs_as_many_parameters_as_its_module_has),
        cmocka_unit_test(a_range_is_drawn_for_each_module_but_a_constant_once_a_tree),
        cmocka_unit_test(age_reaches_keys_constants_and_rules),
        cmocka_unit_test(a_change_in_one_branch_leaves_the_others_draws_alone),
        cmocka_unit_test(context_skips_branches_as_in_the_book),
        cmocka_unit_test(context_lends_its_parameters),
        cmocka_unit_test(the_cut_symbol_sheds_the_rest_of_its_branch),
        cmocka_unit_test(a_random_condition_is_tried_again_at_each_step),
        cmocka_unit_test(three_dots_continue_a_line),
        cmocka_unit_test(runaway_grammars_are_refused_by_naming_the_limit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
