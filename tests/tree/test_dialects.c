/* Other programs' grammars are named, and never misread in silence. */
#include "support/check.h"

#include "core/memory.h"
#include "support/files.h"
#include "tree/model.h"

static void keep(void *note, const char *text) {
    *(weald_path *)note = weald_path_format("%s", text);
}

static weald_string note_on(const char *rule) {
    weald_string note = {0};
    weald_error error;
    weald_string text = weald_format("turtle = abop\naxiom = A(1)\n%s\n", rule);
    weald_model *model =
        weald_model_load(scratch_text("plant.lsys", text.text).text,
                         &(weald_context){.threads = 1, .note = keep, .user = &note}, &error);
    assert_succeeds(model, error);
    weald_model_free(model);
    return note;
}

TEST(a_width_symbol_is_warned_of_and_a_comment_is_not) {
    assert_contains(note_on("A(s) -> F(s)#(s/10)[+A(s/2)][-A(s/2)]").text,
                    "plant.lsys:3:13: '#' begins a comment");
    assert_contains(note_on("A(s) → F #(s) A(s)").text, "plant.lsys:3:10: '#'");
    assert_contains(note_on("A(s) -> F#F").text, "cpfg");
    static const char *const comments[] = {"A(s) -> F # (twice)",  "A(s) -> F#grows",
                                           "A(s) -> F #TODO",      "#A(s) -> F#(s)",
                                           "bark_color = #544a3e", "steps = 3 #(few)"};
    for (int i = 0; i < WEALD_COUNT(comments); i++) {
        assert_string_equal(note_on(comments[i]).text, "");
    }
}

TEST(a_width_symbol_that_hides_a_bracket_is_blamed) {
    weald_error error;
    assert_null(weald_model_parse("axiom = A\nA -> F[#(2)+A]\n", "plant.lsys", &error));
    assert_contains(error.message, "plant.lsys:2:8: '#' begins a comment");
}

TEST(a_file_of_another_program_gets_one_message_with_its_name_and_our_spelling) {
    static const char *const files[][2] = {
        {"Axiom: _(0.1)A(1)\nderivation length: 5\nproduction:\nA(s) --> F(s)[+A(s/2)]\n", "L-Py"},
        {"module Apex\nAxiom: Apex\n\nproduction:\nApex :\n  produce F Apex\nendlsystem\n", "L-Py"},
        {"Koch1 { ; a snowflake\n  Angle 6\n  Axiom F--F--F\n  F=F+F--F+F\n  }\n", "Fractint"},
        {"Lsystem: 1\nderivation length: 3\nAxiom: A\nA --> F[+A]\nendlsystem\n", "cpfg"}};
    for (int i = 0; i < WEALD_COUNT(files); i++) {
        weald_error error;
        assert_null(weald_model_parse(files[i][0], "plant", &error));
        assert_contains(error.message, files[i][1]);
        assert_null(strstr(error.message, "expected"));
        const char *example = strchr(error.message, '\n');
        assert_non_null(example);
        weald_model *model = weald_model_parse(weald_path_format("%s", example).text, "", &error);
        assert_succeeds(model, error);
        weald_model_free(model);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_width_symbol_is_warned_of_and_a_comment_is_not),
        cmocka_unit_test(a_width_symbol_that_hides_a_bracket_is_blamed),
        cmocka_unit_test(a_file_of_another_program_gets_one_message_with_its_name_and_our_spelling),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
