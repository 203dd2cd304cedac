#include "support/check.h"

#include "core/memory.h"
#include "core/text.h"
#include "support/files.h"

#define BYTES(literal) literal, sizeof(literal) - 1

static char *decoded(const char *bytes, size_t size, weald_error *error) {
    weald_context context = weald_context_defaults();
    return weald_text_read(scratch_bytes("text", bytes, size).text, 1 << 20, &context, error);
}

TEST(every_encoding_and_line_end_reads_as_the_same_text) {
    static const struct {
        const char *bytes;
        size_t size;
    } files[] = {
        {BYTES("h\xc3\xaa\nt")},     {BYTES("\xef\xbb\xbfh\xc3\xaa\r\nt")},
        {BYTES("h\xea\rt")},         {BYTES("\xff\xfeh\0\xea\0\n\0t\0")},
        {BYTES("\0h\0\xea\0\n\0t")}, {BYTES("\xff\xfe\0\0h\0\0\0\xea\0\0\0\n\0\0\0t\0\0\0")},
    };
    for (int i = 0; i < WEALD_COUNT(files); i++) {
        weald_error error;
        char *text = decoded(files[i].bytes, files[i].size, &error);
        assert_succeeds(text, error);
        assert_string_equal(text, "hê\nt");
        free(text);
    }
}

TEST(the_code_page_that_the_user_names_is_read_and_written_back) {
    static const struct {
        int page;
        const char *bytes, *text;
    } cases[] = {
        {1251, "\xc4\xf3\xe1", "Дуб"},
        {1250, "\xf8\xe1", "řá"},
        {932, "\x90\x99", "杉"},
        {1255, "\xe0\xec", "אל"},
    };
    for (int i = 0; i < WEALD_COUNT(cases); i++) {
        weald_context context = {.threads = 1, .code_page = cases[i].page};
        weald_path path = scratch_text("paged", cases[i].bytes);
        weald_spelling spelling;
        weald_error error;
        char *text = weald_text_read_spelling(path.text, 99, &spelling, &context, &error);
        assert_succeeds(text, error);
        assert_string_equal(text, cases[i].text);
        assert_succeeds(weald_text_write(path.text, text, spelling, &error), error);
        weald_bytes saved = read_whole(path.text);
        assert_string_equal((char *)saved.data, cases[i].bytes);
        free(saved.data);
        free(text);
    }
    weald_error error;
    assert_null(decoded(BYTES("\x90\x99"), &error));
    assert_contains(error.message, "--code-page");
}

TEST(a_binary_file_is_refused_by_name) {
    weald_error error;
    assert_null(decoded(BYTES("PK\3\4\0\0\1"), &error));
    assert_contains(error.message, "/text: not text");
}

TEST(a_number_ends_before_a_range_mark) {
    double number;
    assert_string_equal(weald_scan_number("5..30", &number), "..30");
    assert_near(number, 5, 0);
    assert_string_equal(weald_scan_number("-1.5e2e", &number), "e");
    assert_near(number, -150, 0);
}

TEST(only_finite_decimals_are_numbers) {
    const char *wrong[] = {"", "nan", "inf", "1e999", "0x10", ".", "-", "1,5", "e5"};
    for (int i = 0; i < WEALD_COUNT(wrong); i++) {
        double number;
        check_that(!weald_parse_number(wrong[i], &number), "'%s' was read", wrong[i]);
    }
}

TEST(a_misspelt_word_finds_its_neighbour_and_a_strange_one_none) {
    const char *known[] = {"slope", "humidity"};
    assert_string_equal(weald_nearest_word("Humdity", known, 2), "humidity");
    assert_null(weald_nearest_word("notes", known, 2));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_encoding_and_line_end_reads_as_the_same_text),
        cmocka_unit_test(the_code_page_that_the_user_names_is_read_and_written_back),
        cmocka_unit_test(a_binary_file_is_refused_by_name),
        cmocka_unit_test(a_number_ends_before_a_range_mark),
        cmocka_unit_test(only_finite_decimals_are_numbers),
        cmocka_unit_test(a_misspelt_word_finds_its_neighbour_and_a_strange_one_none),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
