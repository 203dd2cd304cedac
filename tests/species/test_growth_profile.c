/* Reading a growth profile, and finding its file. */
#include "support/check.h"

#include "core/memory.h"
#include "species/document.h"
#include "support/files.h"

#define REQUIRED "site_index = 30\nlongevity = 200\n"

static const weald_context QUIET = {.threads = 1};

static weald_growth_profile parse(const char *text) {
    weald_growth_profile profile;
    weald_error error;
    assert_succeeds(weald_growth_profile_parse(text, "my.growth", &profile, &error), error);
    return profile;
}

TEST(a_profile_may_be_typed_in_many_ways) {
    static const char *const texts[] = {
        "site_index = 28.5\nlongevity = 200\nmodel = my elm\n",
        "# Elm.\n\n  Site Index=28,5\t# metres\nLONGEVITY\t= 2e2\nmodel = \"my elm\"",
        "; Elm.\n[growth]\nsite-index: \"28.5\" ; metres\nlongevity\u00a0=\u00a0200\nmodel=my "
        "elm\n",
    };
    for (int i = 0; i < WEALD_COUNT(texts); i++) {
        weald_growth_profile profile = parse(texts[i]);
        assert_near(profile.site_index, 28.5, 0);
        assert_near(profile.longevity, 200, 0);
        assert_string_equal(profile.model, "my elm");
    }
    assert_string_equal(parse(REQUIRED "model = \"elm #2; old\" # So.\n").model, "elm #2; old");
}

TEST(each_fault_is_named_with_its_line) {
    static const char *const cases[][2] = {
        {"", "my.growth: site_index is missing"},
        {"site_index = 30\n", "my.growth: longevity is missing"},
        {REQUIRED "thining = 1.5\n", "line 3: there is no key 'thining'; did you mean 'thinning'?"},
        {REQUIRED "colour = red\n", "line 3: there is no key 'colour'"},
        {REQUIRED "= 3\n", "line 3: there is no key ''"},
        {REQUIRED "\nthinning 1.5\n", "line 4: 'thinning 1.5': write 'key = value'"},
        {REQUIRED "longevity = 90\n", "line 3: longevity is already given on line 2"},
        {REQUIRED "thinning = 9\n", "line 3: thinning is '9'; write a number from 1 to 2.5"},
        {REQUIRED "thinning =\n", "line 3: thinning is ''"},
        {REQUIRED "thinning = nan\n", "line 3: thinning is 'nan'"},
        {REQUIRED "diameter = 20 cm\n", "line 3: diameter is '20 cm'"},
        {REQUIRED "density_index = 1,200\n", "line 3: density_index is '1,200'"},
        {REQUIRED "density_index = 5,000\n", "could be a decimal mark or part thousands"},
    };
    for (int i = 0; i < WEALD_COUNT(cases); i++) {
        weald_growth_profile profile;
        weald_error error;
        check_that(!weald_growth_profile_parse(cases[i][0], "my.growth", &profile, &error),
                   "%s is read", cases[i][0]);
        assert_int_equal(error.kind, WEALD_ERROR_INPUT);
        assert_contains(error.message, cases[i][1]);
    }
}

TEST(long_lines_names_and_files_are_refused) {
    weald_growth_profile profile;
    weald_error error;
    assert_false(weald_growth_profile_parse(weald_format(REQUIRED "model = %0204d", 0).text, "my",
                                            &profile, &error));
    assert_contains(error.message, "my: line 3: the model's name is too long");
    assert_false(weald_growth_profile_parse(weald_format(REQUIRED "thinning = %0400d", 1).text,
                                            "my", &profile, &error));
    assert_int_equal(error.kind, WEALD_ERROR_LIMIT);
    assert_near(parse(weald_format(REQUIRED "thinning = 2 # %02000d", 0).text).thinning, 2, 0);

    static char blanks[WEALD_PROFILE_BYTES + 1];
    memset(blanks, '\n', sizeof blanks);
    weald_path path = scratch_bytes("huge.growth", blanks, sizeof blanks);
    assert_false(weald_growth_profile_load("huge", path.text, &profile, &QUIET, &error));
    assert_int_equal(error.kind, WEALD_ERROR_LIMIT);
}

TEST(a_file_beside_the_table_outranks_a_shipped_profile) {
    weald_path table = scratch_path("table.csv");
    weald_growth_profile profile;
    weald_error error;
    assert_succeeds(weald_growth_profile_load("Larch", table.text, &profile, &QUIET, &error),
                    error);
    assert_true(profile.site_index > 10);
    scratch_text("larch.growth", "site_index = 3\nlongevity = 200\n");
    assert_succeeds(weald_growth_profile_load("larch", table.text, &profile, &QUIET, &error),
                    error);
    assert_near(profile.site_index, 3, 0);
    assert_false(weald_growth_profile_load("sprice", table.text, &profile, &QUIET, &error));
    assert_contains(error.message, "there is no growth profile 'sprice'; did you mean 'spruce'?");
}

TEST(a_table_that_moves_keeps_its_own_profiles) {
    weald_error error;
    weald_document document;
    scratch_text("elm.growth", "site_index = 7\nlongevity = 200\n");
    assert_succeeds(weald_folder_make(scratch_path("away").text, &error), error);
    weald_path table = scratch_text("elms.csv", "name,growth\nelm,elm\noak,oak\n");
    assert_succeeds(weald_document_load(&document, table.text, &QUIET, &error), error);
    assert_succeeds(weald_document_move(&document, scratch_path("away/elms.csv").text, &error),
                    error);
    assert_string_equal(document.text, "name,growth\nelm,../elm\noak,oak\n");
    assert_near(document.table->species[0].site_index, 7, 0);
    weald_document_free(&document);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_profile_may_be_typed_in_many_ways),
        cmocka_unit_test(each_fault_is_named_with_its_line),
        cmocka_unit_test(long_lines_names_and_files_are_refused),
        cmocka_unit_test(a_file_beside_the_table_outranks_a_shipped_profile),
        cmocka_unit_test(a_table_that_moves_keeps_its_own_profiles),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
