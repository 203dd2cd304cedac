/* What users stored with a release gives the same trees ever after. The files in version_1 are
 * those of commit 10c235b, whose program gave every figure here. Never change either. */
#include "support/check.h"

#include "core/memory.h"
#include "core/text.h"
#include "project/scene.h"
#include "support/files.h"
#include "support/program.h"

#define VERSION_1 WEALD_SOURCE_FOLDER "/tests/release/version_1/"
#define DALE VERSION_1 "dale.pgm --cell-size 6 --height-range 300,420"
#define SMALL_DALE VERSION_1 "dale.pgm --cell-size 2 --height-range 300,335"

/* For each sampler, the start of the SHA-256 of trees.csv. */
typedef struct {
    const char *name;
    const char *naive, *cell, *exact;
} pinned_forest;

static const pinned_forest TABLES[] = {
    {"temperate", "1862c0988ae79c1f", "305671a6d131a225", "093c845d69a4119c"},
    {"alpine", "29412ddcaa6175ac", "d424414bbdb18607", "428e54124b3c02bc"},
    {"riparian", "f2c0f910a4ac96de", "431e2647b3e02aeb", "6e072e1430bbde82"},
    {"report", "16e05ac34da739a0", "43c8739d65ae9b33", "c445366a34319aee"},
};

static const pinned_forest SCENES[] = {
    {"no_table.weald", "5f3029e4620c53b6", "f0afba6b47063723", "bbfdffb8973055e0"},
    {"temperate.weald", "aafa66819a21d7ea", "d521fc469478e3cf", "cfc9e7686ec385b4"},
    {"alpine.weald", "f36ad84276d5aa2f", "d7397549a0d34354", "383fd8145b135339"},
    {"riparian.weald", "b9caaf845dcfdc6c", "ac20bd795b54d8ac", "f43a2eb2fa06467f"},
    {"report.weald", "046b764e9d1cb3d5", "4dca865cf846ffae", "4dca865cf846ffae"},
    {"own_table.weald", "ebc6af439bae02d6", "5f56bac6f1804202", "403f1aa3f16409a8"},
};

/* Columns that later releases add come after the nine of version 1. */
static void assert_hash(const char *arguments, const char *sampler, const char *hash) {
    program_result hashed = run_weald("plant %s --sampler %s -o trees.csv >/dev/null && "
                                      "cut -d, -f1-9 trees.csv | sha256sum",
                                      arguments, sampler);
    assert_done(hashed);
    check_that(strncmp(hashed.output, hash, strlen(hash)) == 0,
               "trees have moved in: plant %s --sampler %s", arguments, sampler);
}

/* The naive sampler's time grows as the area squared, so it gets less ground. The report's table
 * wants wetter ground than the whole dale has, so it gets the built-in valley. */
static void assert_table_holds(const pinned_forest *pin, const char *table) {
    bool is_report = strcmp(pin->name, "report") == 0;
    weald_string small = weald_format(
        "%s --species %s", is_report ? SMALL_DALE : DALE " --crop 200,200,400,400", table);
    weald_string large = weald_format("%s --species %s", is_report ? "" : DALE, table);
    assert_hash(small.text, "naive", pin->naive);
    assert_hash(large.text, "cell", pin->cell);
    assert_hash(large.text, "exact", pin->exact);
}

TEST(a_stored_table_gives_its_forest) {
    for (const pinned_forest *pin = TABLES; pin < TABLES + WEALD_COUNT(TABLES); pin++) {
        assert_table_holds(pin, weald_path_format(VERSION_1 "species/%s.csv", pin->name).text);
    }
}

TEST(the_first_version_of_each_shipped_table_is_the_released_one) {
    for (const pinned_forest *pin = TABLES; pin < TABLES + WEALD_COUNT(TABLES); pin++) {
        assert_table_holds(pin, weald_path_format("%s@1", pin->name).text);
    }
}

TEST(a_stored_scene_gives_its_forest_through_every_kind_of_edit) {
    for (const pinned_forest *pin = SCENES; pin < SCENES + WEALD_COUNT(SCENES); pin++) {
        weald_path scene = weald_path_format(VERSION_1 "%s", pin->name);
        assert_hash(scene.text, "naive", pin->naive);
        assert_hash(scene.text, "cell", pin->cell);
        assert_hash(scene.text, "exact", pin->exact);
    }
}

TEST(a_stored_scene_gives_its_forest_after_it_is_saved_again) {
    const weald_context context = weald_context_defaults();
    for (const pinned_forest *pin = SCENES; pin < SCENES + WEALD_COUNT(SCENES); pin++) {
        weald_scene scene;
        weald_error error;
        weald_path stored = weald_path_format(VERSION_1 "%s", pin->name);
        assert_succeeds(weald_scene_read(&scene, stored.text, &context, &error), error);
        scene.path = scratch_path("again.weald");
        assert_succeeds(weald_scene_write(&scene, &error), error);
        weald_scene_clear(&scene);
        assert_hash("again.weald", "exact", pin->exact);
    }
}

/* Sums each segment's length, radius and reach, which shows a change of shape but not of rounding.
 */
static double measure_skeleton(const char *name) {
    enum { X0 = 2, Y0, Z0, X1, Y1, Z1, R0, R1, COLUMNS };
    weald_bytes file = read_whole(scratch_path(name).text);
    double sum = 0, row[COLUMNS];
    for (char *line = strchr((char *)file.data, '\n') + 1, *end; (end = strchr(line, '\n'));
         line = end + 1) {
        *end = '\0';
        assert_int_equal(weald_parse_numbers(line, ',', row, COLUMNS), COLUMNS);
        sum += hypot(hypot(row[X1] - row[X0], row[Y1] - row[Y0]), row[Z1] - row[Z0]) + row[R1] +
               fabs(row[X1]);
    }
    free(file.data);
    return sum;
}

TEST(a_stored_model_grows_its_tree) {
    static const struct {
        const char *name;
        int segments, leaves;
        double metres;
    } models[] = {
        {"beech", 1525, 2256, 4165.83}, {"birch", 1358, 1329, 2216.66},
        {"bush", 281, 279, 151.20},     {"fir", 552, 1538, 843.79},
        {"oak", 1305, 1688, 3418.04},   {"pine", 696, 1372, 1244.63},
        {"spruce", 580, 1858, 806.67},  {"willow", 1439, 1241, 3856.38},
    };
    for (int i = 0; i < WEALD_COUNT(models); i++) {
        program_result grown = run_weald("tree " VERSION_1 "species/%s.lsys --seed 7 --stage "
                                         "skeleton -o skeleton.csv --json",
                                         models[i].name);
        cJSON *counts = json_of(&grown);
        assert_near(number_in(counts, "segments"), models[i].segments, 0);
        assert_near(number_in(counts, "leaves"), models[i].leaves, 0);
        cJSON_Delete(counts);
        assert_near(measure_skeleton("skeleton.csv"), models[i].metres, 0.02);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_stored_table_gives_its_forest),
        cmocka_unit_test(the_first_version_of_each_shipped_table_is_the_released_one),
        cmocka_unit_test(a_stored_scene_gives_its_forest_through_every_kind_of_edit),
        cmocka_unit_test(a_stored_scene_gives_its_forest_after_it_is_saved_again),
        cmocka_unit_test(a_stored_model_grows_its_tree),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
