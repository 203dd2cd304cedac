#include "support/check.h"

#include "core/image.h"
#include "core/memory.h"
#include "support/files.h"
#include "support/program.h"

#include <stb_image.h>

/* A stem of three segments, then a fork. */
static const char FORK[] = "axiom = FFF[+F][-F]\nangle = 90\ndecay = 0.5\n";

static const char SHRUB[] = "axiom = X\nsteps = 2\nangle = 25\nvariance = 0.3\ndecay = 0.8\n"
                            "X -> F[+X][^X]F[-X]_X\n";

static void write_models(void) {
    scratch_text("fork.lsys", FORK);
    scratch_text("shrub.lsys", SHRUB);
    scratch_text("course.lsys", "axiom = AB\nsteps = 1\nA -> AA\nB -> BXB\nX ->\n");
}

static bool files_are_equal(const char *first, const char *second) {
    weald_bytes a = read_whole(scratch_path(first).text);
    weald_bytes b = read_whole(scratch_path(second).text);
    bool equal = a.size == b.size && memcmp(a.data, b.data, a.size) == 0;
    free(a.data);
    free(b.data);
    return equal;
}

TEST(the_string_stage_prints_the_word_after_any_number_of_steps) {
    assert_string_equal(run_weald("tree course.lsys --stage string").output, "AABXB\n");
    assert_string_equal(run_weald("tree course.lsys --stage string --steps 0").output, "AB\n");
    assert_done(run_weald("tree course.lsys --steps 2 -o word.txt"));
    scratch_text("expected.txt", "AAAABXBBXB\n");
    assert_true(files_are_equal("word.txt", "expected.txt"));
}

TEST(deterministic_takes_the_unweighted_rule) {
    scratch_text("choice.lsys", "axiom = AAAA\nsteps = 1\nA -> C : 1\nA -> B\n");
    assert_string_equal(run_weald("tree choice.lsys --stage string").output, "CCCC\n");
    assert_string_equal(run_weald("tree choice.lsys --stage string --deterministic").output,
                        "BBBB\n");
}

typedef struct {
    int id, parent;
    vec3s p0, p1;
    float r0, r1;
} row;

static int read_rows(const char *text, row *rows, int limit) {
    const char header[] = "id,parent,x0,y0,z0,x1,y1,z1,r0,r1\n";
    assert_memory_equal(text, header, strlen(header));
    int count = 0;
    for (text += strlen(header); *text && count < limit; text = strchr(text, '\n') + 1) {
        row *r = &rows[count++];
        assert_int_equal(sscanf(text, "%d,%d,%f,%f,%f,%f,%f,%f,%f,%f", &r->id, &r->parent, &r->p0.x,
                                &r->p0.y, &r->p0.z, &r->p1.x, &r->p1.y, &r->p1.z, &r->r0, &r->r1),
                         10);
    }
    return count;
}

TEST(skeleton_stages_print_the_segments_that_the_course_draws) {
    row rows[8] = {0};
    assert_int_equal(read_rows(run_weald("tree fork.lsys --stage skeleton").output, rows, 8), 5);
    const int parents[] = {-1, 0, 1, 2, 2};
    for (int i = 0; i < 5; i++) {
        assert_true(rows[i].id == i && rows[i].parent == parents[i]);
    }
    assert_near(glms_vec3_distance(rows[3].p1, weald_vec3(0, 3, 1)), 0, 1e-6);
    assert_int_equal(read_rows(run_weald("tree fork.lsys --stage simplified").output, rows, 8), 3);
    assert_near(rows[0].p1.y, 3, 0);
    assert_near(rows[0].r0, 1, 0);
    assert_near(rows[0].r1, 0.125, 0);
}

TEST(wind_bends_a_skeleton_eastwards_and_keeps_its_lengths) {
    row rows[8] = {0};
    program_result result = run_weald("tree fork.lsys --stage skeleton --wind 30 --time 7");
    assert_int_equal(read_rows(result.output, rows, 8), 5);
    assert_true(rows[2].p1.x > 0.1F);
    for (int i = 0; i < 5; i++) {
        assert_near(glms_vec3_distance(rows[i].p0, rows[i].p1), 1, 0.001);
    }
}

/* An OBJ names its materials after itself, so files to compare are written under one name. */
static void write_obj(const char *model, const char *flags, const char *name) {
    assert_done(run_weald("tree %s %s -o tree.obj", model, flags));
    assert_int_equal(rename(scratch_path("tree.obj").text, scratch_path(name).text), 0);
}

TEST(a_mesh_is_a_function_of_seed_tolerance_wind_and_time) {
    const char *calls[] = {"--seed 4294967295", "--seed 2", "--seed 2 --tolerance 0.05",
                           "--seed 2 --tolerance 0.05 --wind 10",
                           "--seed 2 --tolerance 0.05 --wind 10 --time 3"};
    const char *files[] = {"even.obj", "odd.obj"};
    for (int i = 0; i < WEALD_COUNT(calls); i++) {
        write_obj("shrub.lsys", calls[i], files[i % 2]);
        check_that(i == 0 || !files_are_equal(files[0], files[1]), "'%s' changed nothing",
                   calls[i]);
    }
    write_obj("shrub.lsys", calls[WEALD_COUNT(calls) - 1], "odd.obj");
    assert_true(files_are_equal(files[0], files[1]));
}

static int count_lines(const char *name, const char *start) {
    weald_bytes file = read_whole(scratch_path(name).text);
    int count = 0;
    for (size_t i = 0; i < file.size; i++) {
        count +=
            file.data[i] == '\n' && strncmp((char *)&file.data[i + 1], start, strlen(start)) == 0;
    }
    free(file.data);
    return count;
}

/* An OBJ file holds each place once, so bark that tore would have more of them. */
TEST(a_storm_opens_no_seam_in_the_bark) {
    scratch_text("bare.lsys", weald_format("%sleaves_density = 0\n", SHRUB).text);
    write_obj("bare.lsys", "", "calm.obj");
    write_obj("bare.lsys", "--wind 40 --time 9", "storm.obj");
    assert_false(files_are_equal("calm.obj", "storm.obj"));
    assert_int_equal(count_lines("storm.obj", "v "), count_lines("calm.obj", "v "));
}

TEST(json_counts_the_faces_of_the_file) {
    program_result result = run_weald("tree shrub.lsys --stage rough --json -o rough.obj");
    cJSON *json = json_of(&result);
    int faces = count_lines("rough.obj", "f ");
    assert_true(faces > 100);
    assert_near(cJSON_GetNumberValue(cJSON_GetObjectItem(json, "triangles")), faces, 0);
    cJSON_Delete(json);
}

static bool is_red(weald_pixel pixel) {
    return pixel.red > 200 && pixel.green < 80 && pixel.blue < 80;
}

static bool is_brown(weald_pixel pixel) {
    return pixel.red > pixel.green + 8 && pixel.green > pixel.blue;
}

/* The separate runs of the picture's columns, or else its rows, that hold such a pixel. */
static int count_runs(const char *name, bool (*is_wanted)(weald_pixel), bool of_columns) {
    weald_image image;
    image.pixels =
        (weald_pixel *)stbi_load(scratch_path(name).text, &image.width, &image.height, NULL, 4);
    check_that(image.pixels && image.width == 240 && image.height == 240, "%s is wrong", name);
    int runs = 0;
    bool was_wanted = false;
    for (int line = 0; line < 240; line++) {
        bool wanted = false;
        for (int i = 0; i < 240; i++) {
            wanted |=
                is_wanted(*weald_image_at(&image, of_columns ? line : i, of_columns ? i : line));
        }
        runs += wanted && !was_wanted;
        was_wanted = wanted;
    }
    stbi_image_free(image.pixels);
    return runs;
}

TEST(a_picture_of_the_simplified_stage_shows_each_removed_node_in_red) {
    assert_done(run_weald("tree fork.lsys --stage simplified --size 240x240 -o nodes.png"));
    assert_int_equal(count_runs("nodes.png", is_red, false), 2);
}

TEST(count_draws_that_many_trees_side_by_side) {
    assert_done(run_weald("tree fork.lsys --stage rough --count 3 --size 240x240 -o row.png"));
    assert_int_equal(count_runs("row.png", is_brown, true), 3);
}

TEST(a_life_sets_the_sizes_that_the_model_reads) {
    scratch_text("sizes.lsys", "axiom = A(height, dbh, crown_radius, crown_base, crowding)\n");
    assert_string_equal(run_weald("tree sizes.lsys --stage string --height 20 --dbh 25 "
                                  "--crown-radius 3 --crown-base 9 --crowding 1")
                            .output,
                        "A(20,25,3,9,1)\n");
    /* A site index is the top height at 100 years. */
    scratch_text("sizes.growth", "site_index = 40\nlongevity = 300\n");
    program_result result = run_weald("tree sizes.lsys --stage string --years 100 --crowding 1");
    assert_near(strtod(result.output + strlen("A("), NULL), 40, 4);

    result = run_weald("tree oak --height 5 --crown-base 6 -o wrong.obj");
    assert_int_equal(result.status, 1);
    assert_contains(result.errors, "crown base at 6 m");
}

TEST(a_wrong_call_says_what_was_expected_and_writes_nothing) {
    static const char *const calls[][2] = {
        {"--stage final", "frames or mesh"},
        {"--seed 4294967296", "0 to 4294967295"},
        {"--steps -1", "from 0"},
        {"--age 2", "0 (young) to 1 (old)"},
        {"--age 0..1 -o wrong.png", "add --count"},
        {"--count 2 -o wrong.obj", "once for each --seed"},
        {"--years 5..90 -o wrong.png", "add --count"},
        {"--years 9 --age 1", "leave out --age"},
        {"--growth oak", "add --years"},
        {"--dbh -3", "centimetres"},
        {"--light 1,1", "length up to 1"},
        {"--state ghost", "snag, log or stump"},
        {"--charred", "add --state"},
        {"--count 65", "1 to 64"},
        {"--wind 1e9", "0 to 100 m/s"},
        {"--camera 1,2,3", "X,Y,Z,YAW,PITCH"},
        {"-o wrong.fbx", "must end in .obj"},
        {"--stage skeleton -o wrong.obj", "as .csv or .png, not as .obj"},
        {"--stage string -o wrong.png", "as .txt, not as .png"},
        {"--stage rough --tolerance 0.1 -o wrong.obj", "the stage 'mesh'"},
    };
    for (int i = 0; i < WEALD_COUNT(calls); i++) {
        program_result result = run_weald("tree fork.lsys %s", calls[i][0]);
        assert_int_equal(result.status, 2);
        assert_contains(result.errors, calls[i][1]);
    }
    assert_false(weald_file_exists(scratch_path("wrong.obj").text));
}

TEST(a_model_that_fails_leaves_the_older_file_whole) {
    scratch_text("huge.lsys", "axiom = F\nsteps = 30\nF -> FFFF\n");
    scratch_text("older.csv", "older");
    scratch_text("copy.csv", "older");
    program_result result = run_weald("tree huge.lsys -o older.csv");
    assert_int_equal(result.status, 1);
    assert_contains(result.errors, "huge.lsys");
    assert_true(files_are_equal("older.csv", "copy.csv"));
}

TEST(with_no_display_the_studio_suggests_a_picture) {
    program_result result = run_weald("tree fork.lsys");
    assert_int_equal(result.status, 1);
    assert_contains(result.errors, "-o tree.png");
}

int main(void) {
    write_models();
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_string_stage_prints_the_word_after_any_number_of_steps),
        cmocka_unit_test(deterministic_takes_the_unweighted_rule),
        cmocka_unit_test(skeleton_stages_print_the_segments_that_the_course_draws),
        cmocka_unit_test(wind_bends_a_skeleton_eastwards_and_keeps_its_lengths),
        cmocka_unit_test(a_mesh_is_a_function_of_seed_tolerance_wind_and_time),
        cmocka_unit_test(a_storm_opens_no_seam_in_the_bark),
        cmocka_unit_test(json_counts_the_faces_of_the_file),
        cmocka_unit_test(a_picture_of_the_simplified_stage_shows_each_removed_node_in_red),
        cmocka_unit_test(count_draws_that_many_trees_side_by_side),
        cmocka_unit_test(a_life_sets_the_sizes_that_the_model_reads),
        cmocka_unit_test(a_wrong_call_says_what_was_expected_and_writes_nothing),
        cmocka_unit_test(a_model_that_fails_leaves_the_older_file_whole),
        cmocka_unit_test(with_no_display_the_studio_suggests_a_picture),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
