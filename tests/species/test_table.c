#include "support/check.h"

#include "core/memory.h"
#include "species/table.h"
#include "support/files.h"

static void keep_note(void *notes, const char *text) {
    snprintf(notes, sizeof(weald_path), "%s", text);
}

static weald_table *load(const char *text, weald_path *note, weald_error *error) {
    weald_context context = {.threads = 1, .note = note ? keep_note : NULL, .user = note};
    return weald_table_load(scratch_text("table.csv", text).text, &context, error);
}

static void assert_refused(const char *text, const char *part) {
    weald_error error;
    check_that(!load(text, NULL, &error), "accepted: %s", text);
    assert_contains(error.message, "table.csv: ");
    assert_contains(error.message, part);
}

TEST(the_report_table_is_its_table_1) {
    weald_error error;
    weald_table *table = weald_table_load("report", &(weald_context){.threads = 1}, &error);
    assert_succeeds(table, error);
    assert_int_equal(weald_table_count(table), 2);
    static const struct {
        const char *layer;
        weald_criterion_form forms[2];
        float thresholds[2];
    } columns[] = {{"humidity", {WEALD_CRITERION_FMAX, WEALD_CRITERION_FMIN}, {0.1F, 0.2F}},
                   {"slope", {WEALD_CRITERION_FMIN, WEALD_CRITERION_FMIN}, {0.2F, 0.2F}},
                   {"stream_power", {WEALD_CRITERION_FMIN, WEALD_CRITERION_FMIN}, {0.01F, 0.01F}},
                   {"accessibility", {WEALD_CRITERION_FMAX, WEALD_CRITERION_FMAX}, {0.6F, 0.6F}}};
    for (int row = 0; row < 2; row++) {
        assert_string_equal(weald_table_name(table, row), row ? "bush" : "fir");
        assert_near(table->species[row].radius, row ? 4 : 6, 0);
        for (int i = 0; i < WEALD_COUNT(columns); i++) {
            weald_criterion criterion =
                table->species[row].criteria[weald_layers_find(&table->layers, columns[i].layer)];
            assert_int_equal(criterion.form, columns[i].forms[row]);
            assert_near(criterion.bounds[0].value, columns[i].thresholds[row], 0);
        }
    }
    weald_table_free(table);
}

TEST(a_unit_in_a_header_is_the_columns_own_or_is_refused) {
    static const char *const right[] = {"Slope (°)", "slope_deg", "Slope [degrees]", "slope in °"};
    for (int i = 0; i < WEALD_COUNT(right); i++) {
        weald_error error;
        weald_path text = weald_path_format("name,radius_m,%s\nfir,3,..30\n", right[i]);
        weald_table *table = load(text.text, NULL, &error);
        assert_succeeds(table, error);
        assert_near(
            table->species[0].criteria[weald_layers_find(&table->layers, "slope")].bounds[3].value,
            30, 0);
        weald_table_free(table);
    }
    static const char *const wrong[] = {"Slope (%)",          "Slope %",      "slope_pct",
                                        "Slope (m)",          "Height [ft]",  "patch_km",
                                        "Elevation in feet",  "% cover",      "Aspect (rad)",
                                        "Density (stems/ha)", "Humidity (%)", "shore (furlongs)"};
    for (int i = 0; i < WEALD_COUNT(wrong); i++) {
        assert_refused(weald_path_format("name,radius,%s\nfir,3,1\n", wrong[i]).text,
                       weald_format("row 1: the column '%s' names a unit", wrong[i]).text);
    }
    assert_refused("name,Radius (cm)\nfir,300\n", "radius is in metres");
}

TEST(a_row_of_units_or_of_totals_is_named) {
    assert_refused("name,radius,slope\n,m,%\nfir,3,..30\n", "row 2: a row of units");
    weald_error error;
    weald_path note = {0};
    weald_table_free(load("name,radius\nfir,3\noak,4\nTotal,7\n", &note, &error));
    assert_contains(note.text, "row 4: 'Total' is read as a species");
}

TEST(digits_may_be_wide_or_grouped_and_the_table_fenced) {
    weald_error error;
    weald_table *table =
        load("```csv\nname,radius,elevation\nfir,２．５,1 200..2'500\n```\n", NULL, &error);
    assert_succeeds(table, error);
    assert_int_equal(table->count, 1);
    assert_near(table->species[0].radius, 2.5, 0);
    assert_near(
        table->species[0].criteria[weald_layers_find(&table->layers, "elevation")].bounds[0].value,
        1200, 0);
    assert_near(
        table->species[0].criteria[weald_layers_find(&table->layers, "elevation")].bounds[3].value,
        2500, 0);
    weald_table_free(table);
}

TEST(a_column_in_another_unit_may_stand_beside_the_one_that_is_read) {
    weald_error error;
    weald_path note = {0};
    weald_table *table = load("name,Height (ft),radius,height\nfir,100,3,30\n", &note, &error);
    assert_succeeds(table, error);
    assert_near(table->species[0].height[1], 30, 0);
    assert_contains(note.text, "'Height (ft)' has no effect");
    weald_table_free(table);
}

TEST(a_table_reads_alike_however_it_was_saved) {
    static const char *const files[] = {
        "name,radius,stream_power\nhêtre,2.5,0.5..30%\n",
        "My trees\n\nName;Radius (m);Stream Power\r\n;;\r\nhêtre;2,5;0,5..30 %\r\n",
        "sep=;\nSTREAM-POWER;notes;radius;name\n0.5…30%;\"a\nb\";2.5 m;hêtre",
        "name\t\tradius\tstream_power\t\n# a \"note\n\u00a0hêtre \t\t2.5\t0.5 .. 30%\t\n",
        "# name,radius,slope,height\n#,name,radius,stream_power\n1,\"hêtre\",\"2,5\",0.5..30%,,\n",
    };
    for (int i = 0; i < WEALD_COUNT(files); i++) {
        weald_error error;
        weald_table *table = load(files[i], NULL, &error);
        assert_succeeds(table, error);
        assert_int_equal(table->count, 1);
        assert_string_equal(table->species[0].name, "hêtre");
        assert_near(table->species[0].radius, 2.5, 0);
        const weald_bound *bounds =
            table->species[0].criteria[weald_layers_find(&table->layers, "stream_power")].bounds;
        assert_true(bounds[0].value == 0.5F && !bounds[0].is_percentile);
        assert_true(bounds[3].value == 30 && bounds[3].is_percentile);
        weald_table_free(table);
    }
}

TEST(a_name_and_a_radius_are_enough) {
    weald_error error;
    weald_table *table = load("name,radius\nrowan,4\n", NULL, &error);
    assert_succeeds(table, error);
    weald_species rowan = table->species[0];
    assert_null(rowan.model);
    assert_true(rowan.priority == 1 && rowan.density == 1 && rowan.line == 2);
    assert_near(rowan.height[0], 12, 1e-5);
    assert_near(rowan.height[1], 20, 1e-5);
    weald_table_free(table);
}

TEST(a_colour_in_the_first_column_is_no_comment) {
    weald_error error;
    weald_table *table = load("Colour,name,radius\n# red\n#FF3300,maple,4\n,fir,3\n", NULL, &error);
    assert_succeeds(table, error);
    assert_int_equal(table->count, 2);
    assert_true(table->species[0].is_tinted && !table->species[1].is_tinted);
    assert_near(table->species[0].tint.r, 1, 1e-6);
    assert_near(table->species[0].tint.g, 0.035, 0.01); /* sRGB's 0x33 is 0.033. */
    weald_table_free(table);
}

TEST(a_wrong_radius_is_refused_with_its_row_and_column) {
    const char *radii[] = {"0", "-1", "nan", "0.001", "1e9", "", "6%", "6 ft"};
    for (int i = 0; i < WEALD_COUNT(radii); i++) {
        assert_refused(weald_path_format("name,radius\nfir,6\n\nbush,%s\n", radii[i]).text,
                       "row 4, column radius");
    }
}

TEST(each_kind_of_fault_has_its_own_message) {
    static const char *const cases[][2] = {
        {"", "no header"},
        {"name,radius\n", "no species"},
        {"name,height\nfir,3\n", "radius is missing"},
        {"name,radius,Radius\nfir,3,3\n", "comes twice"},
        {"name,radius\nfir,3\nFir,4\n", "already in row 2"},
        {"name,radius\nfir,2,5\n", "3 cells under a header of 2"},
        {"name,radius\nfir,3\n\"oak,4\n", "row 3: a quote is never closed"},
        {"name,radius\nfir\33[2J,3\n", "'fir': a name cannot hold a control character"},
        {"name,radius,slope\nfir,3,30..5\n", "reversed"},
        {"name,radius,slope\nfir,3,30\n", "not a criterion"},
        {"name,radius,slope\nfir,3,1..2..3\n", "not a criterion"},
        {"name,radius,slope\nfir,3,5...30\n", "not a criterion"},
        {"name,radius,slope\nfir,3,..120%\n", "0% to 100%"},
        {"name,radius,slope\nfir,3,fmax 30\n", "from 0 to 1"},
        {"name,radius,elevation\nfir,3,\"1,200..\"\n", "thousands"},
        {"name,radius,height\nfir,3,..30\n", "column height"},
        {"name,radius,density\nfir,3,80\n", "column density"},
        {"name,radius,priority\nfir,3,1.5\n", "whole number"},
        {"name,radius,glade\nfir,3,..0.8\n", "percentiles"},
        {"name,radius,aspect\nfir,3,20%..80%\n", "compass degrees"},
        {"name,radius,aspect\nfir,3,-45..45\n", "compass degrees"},
        {"name,radius,aspect\nfir,3,fmax 0.1\n", "compass degrees"},
        {"name,radius,aspect\nfir,3,300..20..310..330\n", "more than once"},
        {"name,radius,color\nfir,3,red\n", "#rrggbb"},
        {"name,radius,color\nfir,3,#ff000080\n", "#rrggbb"},
    };
    for (int i = 0; i < WEALD_COUNT(cases); i++) {
        assert_refused(cases[i][0], cases[i][1]);
    }
}

TEST(all_the_faults_of_a_file_come_at_once) {
    const char *table = "name,radius,slope\nfir,0,steep\noak,4\n,4\n";
    assert_refused(table, "row 2, column radius");
    assert_refused(table, "row 2, column slope");
    assert_refused(table, "row 4, column name");
}

TEST(an_unknown_column_gets_a_note_with_the_nearest_known_one) {
    weald_error error;
    weald_path note = {0};
    weald_table *table = load("name,radius,humdity\nfir,6,fmax 0.1\n", &note, &error);
    assert_succeeds(table, error);
    assert_contains(note.text, "did you mean 'humidity'?");
    weald_table_free(table);
}

TEST(a_workbook_is_told_from_text) {
    weald_error error;
    weald_path path = scratch_bytes("table.xlsx", "PK\3\4\24\0\6\0", 8);
    assert_null(weald_table_load(path.text, &(weald_context){.threads = 1}, &error));
    assert_contains(error.message, "Save As");
}

TEST(the_257th_species_is_past_the_limit) {
    char text[4096] = "name,radius\n";
    for (int i = 0; i < 257; i++) {
        sprintf(text + strlen(text), "s%d,3\n", i);
    }
    assert_refused(text, "row 258: more than the limit of 256");
}

TEST(a_table_cut_anywhere_loads_or_names_its_file) {
    const char *whole = "name;radius;slope;height\n\"fir\";6,5;0..5..25%..35%;22..30\nb;1;fmin 0,2";
    for (int length = 0; whole[length]; length++) {
        weald_error error;
        weald_table *table = load(weald_path_format("%.*s", length, whole).text, NULL, &error);
        check_that(table || strstr(error.message, "table.csv: "), "%s", error.message);
        weald_table_free(table);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_report_table_is_its_table_1),
        cmocka_unit_test(a_unit_in_a_header_is_the_columns_own_or_is_refused),
        cmocka_unit_test(a_row_of_units_or_of_totals_is_named),
        cmocka_unit_test(digits_may_be_wide_or_grouped_and_the_table_fenced),
        cmocka_unit_test(a_column_in_another_unit_may_stand_beside_the_one_that_is_read),
        cmocka_unit_test(a_table_reads_alike_however_it_was_saved),
        cmocka_unit_test(a_name_and_a_radius_are_enough),
        cmocka_unit_test(a_colour_in_the_first_column_is_no_comment),
        cmocka_unit_test(a_wrong_radius_is_refused_with_its_row_and_column),
        cmocka_unit_test(each_kind_of_fault_has_its_own_message),
        cmocka_unit_test(all_the_faults_of_a_file_come_at_once),
        cmocka_unit_test(an_unknown_column_gets_a_note_with_the_nearest_known_one),
        cmocka_unit_test(a_workbook_is_told_from_text),
        cmocka_unit_test(the_257th_species_is_past_the_limit),
        cmocka_unit_test(a_table_cut_anywhere_loads_or_names_its_file),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
