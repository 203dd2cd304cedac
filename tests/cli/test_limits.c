/* What the program says when the system fails it, and that a species' name is only ever text. */
#include "support/check.h"

#include "core/text.h"
#include "core/units.h"
#include "support/files.h"
#include "support/program.h"

#include <glob.h>
#include <unistd.h>

#define LEVEL_TERRAIN "level.pgm --height-range=0,1 --cell-size 20"
#define LEVEL LEVEL_TERRAIN " --species=table.csv"

static void prepare(const char *table) {
    scratch_text("level.pgm", "P2 3 2 255\n0 0 0 0 0 0\n");
    scratch_text("table.csv", table);
}

static void assert_holds(const char *name, const char *part) {
    weald_bytes file = read_whole(scratch_path(name).text);
    assert_contains((const char *)file.data, part);
    free(file.data);
}

/* Runs the program after a line of shell. It must end with status 1, and say `cause`. */
static void assert_fails(const char *before, const char *arguments, const char *cause) {
    weald_string line =
        weald_format("cd '%s' && (%s '%s' %s; echo \"status $?\" >&2) 2>&1 | cat >said",
                     scratch_path("").text, before, WEALD_PROGRAM, arguments);
    assert_int_equal(system(line.text), 0);
    assert_holds("said", cause);
    assert_holds("said", "status 1\n");
}

TEST(a_full_disk_leaves_the_older_maps_whole) {
    if (!WEALD_GDAL) {
        skip();
    }
    prepare("name,radius\nfir,3\n");
    weald_error error;
    assert_succeeds(weald_folder_make(scratch_path("out").text, &error), error);
    scratch_text("out/density_fir.tif", "older");
    assert_fails("ulimit -f 4;", "maps " LEVEL " --resample 0.5 --format tif -o out",
                 "File too large; free some space");
    assert_holds("out/density_fir.tif", "older");
    glob_t unfinished;
    assert_int_equal(glob(scratch_path("out/.weald*").text, 0, NULL, &unfinished), GLOB_NOMATCH);
    globfree(&unfinished);
    assert_fails("", "info " LEVEL_TERRAIN " >/dev/full", "No space left");
}

TEST(an_unwritable_path_is_named) {
    prepare("name,radius\nfir,3\n");
    assert_fails("", "maps " LEVEL " -o table.csv/maps", "table.csv/maps: cannot write it");
    assert_fails("", "plant " LEVEL " -o absent/trees.csv", "absent/trees.csv: cannot write it");
}

TEST(a_closed_pipe_is_told) {
    prepare("name,radius\nfir,3\n");
    int ends[2];
    assert_int_equal(pipe(ends), 0);
    close(ends[0]);
    assert_int_equal(dup2(ends[1], 9), 9); /* The shell knows only one digit. */
    assert_fails("", "info " LEVEL_TERRAIN " >&9", "standard output: Broken pipe");
    close(ends[1]);
    close(9);
}

TEST(running_out_of_memory_is_told) {
#ifdef __SANITIZE_ADDRESS__
    skip(); /* The sanitizer reserves terabytes of addresses. */
#endif
    prepare("name,radius\nfir,3\n");
    assert_fails("ulimit -v 1000000;", "info " LEVEL_TERRAIN " --resample 0.003 --threads 1",
                 "out of memory");
}

TEST(a_missing_opengl_3_3_is_told) {
    prepare("name,radius\nfir,3\n");
    scratch_text("forest.png", "older");
    assert_fails("unset DISPLAY WAYLAND_DISPLAY; ASAN_OPTIONS=detect_leaks=0 "
                 "LIBGL_ALWAYS_SOFTWARE=1 MESA_GL_VERSION_OVERRIDE=2.1",
                 "render " LEVEL " -o forest.png", "cannot start OpenGL 3.3");
    assert_holds("forest.png", "older");
}

TEST(a_name_is_no_formula_in_csv_and_stays_itself_in_json) {
    static const char name[] = "=1+\"a\"\\,{é}";
    prepare("name,radius,model\n\"=1+\"\"a\"\"\\,{é}\",3,fir\n");
    program_result result = run_weald("plant " LEVEL " -o trees.csv --json");
    cJSON *counts = json_of(&result);
    assert_true(cJSON_GetNumberValue(
                    cJSON_GetObjectItem(cJSON_GetObjectItem(counts, "species"), name)) > 0);
    cJSON_Delete(counts);
    assert_holds("trees.csv", ",\"'=1+\"\"a\"\"\\,{é}\",");
}

TEST(a_limit_is_told_in_a_unit_that_suits_it) {
    static const char text[(1 << 18) + 1] = "axiom = F";
    scratch_bytes("long.lsys", text, sizeof text);
    assert_fails("", "tree long.lsys -o long.obj", "the limit of 256 KiB");
    const struct {
        double bytes;
        const char *words;
    } sizes[] = {{0, "0 bytes"},    {1, "1 byte"},      {1023, "1023 bytes"},
                 {1536, "1.5 KiB"}, {0x1p24, "16 MiB"}, {1.5e9, "1.4 GiB"}};
    for (size_t i = 0; i < sizeof sizes / sizeof *sizes; i++) {
        assert_string_equal(weald_spell_bytes(sizes[i].bytes).text, sizes[i].words);
    }
}

TEST(names_stay_apart_in_csv_by_one_apostrophe_more) {
    prepare(
        "name,radius,model,layer\n=1+1,3,fir,a\n'=1+1,3,fir,b\n''=1+1,3,fir,c\n'ohi'a,3,fir,d\n");
    assert_done(run_weald("plant " LEVEL " -o trees.csv"));
    assert_holds("trees.csv", ",'=1+1,");
    assert_holds("trees.csv", ",''=1+1,");
    assert_holds("trees.csv", ",'''=1+1,");
    assert_holds("trees.csv", ",'ohi'a,");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_full_disk_leaves_the_older_maps_whole),
        cmocka_unit_test(an_unwritable_path_is_named),
        cmocka_unit_test(a_closed_pipe_is_told),
        cmocka_unit_test(running_out_of_memory_is_told),
        cmocka_unit_test(a_missing_opengl_3_3_is_told),
        cmocka_unit_test(a_name_is_no_formula_in_csv_and_stays_itself_in_json),
        cmocka_unit_test(a_limit_is_told_in_a_unit_that_suits_it),
        cmocka_unit_test(names_stay_apart_in_csv_by_one_apostrophe_more),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
