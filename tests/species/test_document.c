#include "support/check.h"

#include "core/random.h"
#include "species/document.h"
#include "support/files.h"

#include <sys/stat.h>
#include <unistd.h>

static const char TABLE[] = "My forest;;;\n"
                            "# \"Spruce\" is to come.\n"
                            "Name; Radius (m) ;notes;Slope;priority\n"
                            "fir; 2,5 ;\"tall;\nand \"\"dark\"\"\";..30;1\n"
                            "\n"
                            "\"bush\";1;;;2";

static weald_document open_file(weald_path path) {
    weald_context context = weald_context_defaults();
    weald_document document;
    weald_error error;
    assert_succeeds(weald_document_load(&document, path.text, &context, &error), error);
    return document;
}

static void set(weald_document *document, int species, const char *column, const char *value) {
    weald_error error;
    assert_succeeds(weald_document_set(document, species, column, value, &error), error);
}

static void assert_rows(const weald_document *document, const char *rows) {
    assert_int_equal(strncmp(document->text, TABLE, strstr(TABLE, "Name") - TABLE), 0);
    assert_string_equal(strstr(document->text, "Name"), rows);
}

TEST(cells_read_as_they_were_written) {
    weald_document document = open_file(scratch_text("table.csv", TABLE));
    assert_string_equal(weald_document_cell(&document, 0, "radius").text, "2,5");
    assert_string_equal(weald_document_cell(&document, 0, "notes").text, "tall;\nand \"dark\"");
    assert_string_equal(weald_document_cell(&document, 0, "slope").text, "..30");
    assert_string_equal(weald_document_cell(&document, 1, "name").text, "bush");
    assert_string_equal(weald_document_cell(&document, 1, "height").text, "");
    assert_int_equal(weald_document_width(&document), 5);
    assert_string_equal(weald_document_heading(&document, 1).text, "Radius (m)");
    weald_document_free(&document);
}

TEST(a_change_rewrites_its_cell_alone) {
    weald_document document = open_file(scratch_text("table.csv", TABLE));
    set(&document, 0, "radius", "3");
    set(&document, 1, "name", "gorse");
    set(&document, 1, "notes", "a; b");
    set(&document, 1, "density", "0,5");
    assert_rows(&document, "Name; Radius (m) ;notes;Slope;priority;model;density\n"
                           "fir; 3 ;\"tall;\nand \"\"dark\"\"\";..30;1;;\n\n"
                           "\"gorse\";1;\"a; b\";;2;bush;0,5");
    assert_near(document.table->species[1].density, 0.5, 0);
    weald_document_free(&document);
}

TEST(a_wrong_change_says_why_and_changes_nothing) {
    static const char *const changes[][3] = {{"radius", "-1", "row 4, column radius"},
                                             {"height", "tall", "column height"},
                                             {"name", "Bush", "already in row"},
                                             {"name", "#1", "comment"}};
    weald_document document = open_file(scratch_text("table.csv", TABLE));
    for (size_t i = 0; i < sizeof changes / sizeof *changes; i++) {
        weald_error error;
        assert_false(weald_document_set(&document, 0, changes[i][0], changes[i][1], &error));
        assert_contains(error.message, changes[i][2]);
        assert_string_equal(document.text, TABLE);
    }
    weald_document_free(&document);
}

TEST(rows_are_added_copied_swapped_and_removed) {
    weald_document document = open_file(scratch_text("table.csv", TABLE));
    weald_error error;
    assert_succeeds(weald_document_swap(&document, 0, 1, &error), error);
    assert_rows(&document, "Name; Radius (m) ;notes;Slope;priority\n\"bush\";1;;;1\n\n"
                           "fir; 2,5 ;\"tall;\nand \"\"dark\"\"\";..30;2");
    assert_succeeds(weald_document_remove(&document, 1, &error), error);
    assert_false(weald_document_remove(&document, 0, &error));
    assert_contains(error.message, "only species");
    assert_succeeds(weald_document_duplicate(&document, 0, &error), error);
    assert_succeeds(weald_document_add(&document, &error), error);
    assert_rows(&document, "Name; Radius (m) ;notes;Slope;priority;model\n\"bush\";1;;;1;\n"
                           "\"bush 2\";1;;;1;bush\nnew species;3;;;2;oak\n");
    weald_document_free(&document);
}

TEST(a_new_or_renamed_species_of_a_growing_table_grows_with_its_profiles_model) {
    weald_error error;
    weald_document document = open_file(scratch_text("table.csv", "name,growth\nbeech,beech\n"));
    set(&document, 0, "name", "hornbeam");
    assert_succeeds(weald_document_add(&document, &error), error);
    assert_string_equal(document.text, "name,growth\nhornbeam,beech\nnew species,oak\n");
    weald_document_free(&document);
}

static weald_path scratch_wide(const char *name, const char *text) {
    unsigned char bytes[200] = {0xff, 0xfe};
    for (size_t i = 0; text[i]; i++) {
        bytes[2 + 2 * i] = (unsigned char)text[i];
    }
    return scratch_bytes(name, bytes, 2 + 2 * strlen(text));
}

static void assert_saved_as(weald_path before, weald_path after) {
    weald_document document = open_file(before);
    set(&document, 0, "radius", "4");
    weald_error error;
    assert_succeeds(weald_document_save(&document, &error), error);
    weald_bytes saved = read_whole(before.text);
    weald_bytes expected = read_whole(after.text);
    assert_int_equal(saved.size, expected.size);
    assert_memory_equal(saved.data, expected.data, saved.size);
    free(saved.data);
    free(expected.data);
    weald_document_free(&document);
}

TEST(saving_keeps_the_encoding_and_the_line_ends) {
    assert_saved_as(scratch_text("a.csv", "\ufeffname,radius\r\nérable,2\r\n"),
                    scratch_text("b.csv", "\ufeffname,radius\r\nérable,4\r\n"));
    assert_saved_as(scratch_text("a.csv", "name;radius\rh\xeatre;2"),
                    scratch_text("b.csv", "name;radius\rh\xeatre;4"));
    assert_saved_as(scratch_wide("a.csv", "name\tradius\r\nh\xeatre\t2\r\n"),
                    scratch_wide("b.csv", "name\tradius\r\nh\xeatre\t4\r\n"));
}

TEST(a_letter_that_the_encoding_lacks_leaves_the_file_whole) {
    static const char text[] = "name,radius\nh\xeatre,2\n";
    weald_path path = scratch_text("latin.csv", text);
    weald_document document = open_file(path);
    set(&document, 0, "name", "бук");
    weald_error error;
    assert_false(weald_document_save(&document, &error));
    assert_contains(error.message, "line 2 has a letter");
    weald_bytes kept = read_whole(path.text);
    assert_string_equal((char *)kept.data, text);
    free(kept.data);
    weald_document_free(&document);
}

TEST(saving_follows_a_link_and_keeps_permissions) {
    weald_path real = scratch_text("real.csv", "name,radius\nfir,2\n");
    assert_int_equal(chmod(real.text, 0640), 0);
    assert_int_equal(symlink("real.csv", scratch_path("link.csv").text), 0);
    assert_saved_as(scratch_path("link.csv"), scratch_text("b.csv", "name,radius\nfir,4\n"));
    weald_document document = open_file(real);
    assert_near(document.table->species[0].radius, 4, 0);
    struct stat status;
    assert_int_equal(stat(real.text, &status), 0);
    assert_int_equal(status.st_mode & 0777, 0640);

    weald_error error;
    assert_int_equal(chmod(real.text, 0440), 0);
    assert_false(weald_document_save(&document, &error));
    assert_contains(error.message, "read-only");
    weald_document_free(&document);
}

TEST(a_shipped_table_is_saved_only_elsewhere) {
    weald_document document = open_file(weald_path_format("report"));
    weald_error error;
    assert_false(weald_document_save(&document, &error));
    assert_contains(error.message, "Weald's own tables");
    assert_succeeds(weald_document_move(&document, scratch_path("mine.csv").text, &error), error);
    assert_succeeds(weald_document_save(&document, &error), error);
    assert_string_equal(weald_document_cell(&document, 0, "model").text, "fir");
    weald_document_free(&document);
}

TEST(a_moved_table_still_finds_its_models) {
    scratch_text("yew.lsys", "axiom = F\n");
    weald_document document = open_file(scratch_text("t.csv", "name,radius\nyew,2\nfir,2\n"));
    weald_error error;
    assert_succeeds(weald_folder_make(scratch_path("deep/er").text, &error), error);
    assert_succeeds(weald_document_move(&document, scratch_path("deep/er/t.csv").text, &error),
                    error);
    assert_string_equal(document.text, "name,radius,model\nyew,2,../../yew\nfir,2,\n");
    weald_document_free(&document);
}

/* libcsv reads the table and the layout finds its cells, so each checks the other. */
TEST(any_name_reads_back_and_leaves_its_neighbours_alone) {
    static const char letters[] = "ab\"\",;\t| '";
    for (uint64_t seed = 0; seed < 200; seed++) {
        char name[10] = "x";
        for (int i = 1; i < 8; i++) {
            name[i] = letters[weald_hash(seed, i) % (sizeof letters - 1)];
            name[i] = name[i] == '\t' ? 'c' : name[i];
        }
        name[8] = seed % 2 ? '"' : 'z';
        char separator = ",;\t|"[seed % 4];
        weald_document document = open_file(scratch_text(
            "any.csv", weald_path_format("model%cname%cradius\nfir%ca%c2\noak%cb%c3\n", separator,
                                         separator, separator, separator, separator, separator)
                           .text));
        set(&document, 0, "name", name);
        set(&document, 0, "radius", "5");
        assert_string_equal(document.table->species[0].name, name);
        assert_string_equal(weald_document_cell(&document, 0, "name").text, name);
        assert_near(document.table->species[0].radius, 5, 0);
        assert_string_equal(document.table->species[1].name, "b");
        weald_document_free(&document);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_new_or_renamed_species_of_a_growing_table_grows_with_its_profiles_model),
        cmocka_unit_test(cells_read_as_they_were_written),
        cmocka_unit_test(a_change_rewrites_its_cell_alone),
        cmocka_unit_test(a_wrong_change_says_why_and_changes_nothing),
        cmocka_unit_test(rows_are_added_copied_swapped_and_removed),
        cmocka_unit_test(saving_keeps_the_encoding_and_the_line_ends),
        cmocka_unit_test(a_letter_that_the_encoding_lacks_leaves_the_file_whole),
        cmocka_unit_test(saving_follows_a_link_and_keeps_permissions),
        cmocka_unit_test(a_shipped_table_is_saved_only_elsewhere),
        cmocka_unit_test(a_moved_table_still_finds_its_models),
        cmocka_unit_test(any_name_reads_back_and_leaves_its_neighbours_alone),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
