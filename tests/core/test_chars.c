/* Against glibc's functions for the same jobs, on every pair of some short texts. */
#include "support/check.h"

#include "core/chars.h"
#include "core/memory.h"

#include <strings.h>

static const char *const TEXTS[] = {"",    "a",   "A",  "ab", "aB",     "aab",    "ba",
                                    "BAA", "abz", "@[", "`{", "\u00e9", "\u00c9", "aaab"};

TEST(comparing_and_finding_agree_with_glibc) {
    for (int i = 0; i < WEALD_COUNT(TEXTS); i++) {
        for (int j = 0; j < WEALD_COUNT(TEXTS); j++) {
            const char *text = TEXTS[i], *part = TEXTS[j];
            assert_int_equal(weald_caseless_equal(text, part), strcasecmp(text, part) == 0);
            assert_ptr_equal(weald_caseless_find(text, part), strcasestr(text, part));
            for (size_t size = 0; size <= strlen(text) + 1; size++) {
                assert_int_equal(weald_caseless_equal_n(text, part, size),
                                 strncasecmp(text, part, size) == 0);
                assert_ptr_equal(weald_find_bytes(text, size, part, strlen(part)),
                                 memmem(text, size, part, strlen(part)));
                assert_int_equal(weald_length_within(text, size), strnlen(text, size));
            }
        }
    }
}

TEST(pieces_are_put_end_to_end) {
    char text[8] = "xxxxxxx";
    char *end = weald_put_text(weald_put_bytes(weald_put_text(text, "ab"), "cde", 2), "f");
    assert_string_equal(text, "abcdf");
    assert_ptr_equal(end, text + 5);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(comparing_and_finding_agree_with_glibc),
        cmocka_unit_test(pieces_are_put_end_to_end),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
