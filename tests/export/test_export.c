/* USD and merged OBJ, and what holds for every format. */
#include "support/check.h"

#include "export/capacity.h"
#include "export/exporting.h"
#include "export/glb_file.h"
#include "support/files.h"

#include <glob.h>

enum { MOST_NUMBERS = 4096 };

static char *text_of(const char *name) {
    return (char *)read_whole(scratch_path(name).text).data;
}

static size_t count_files(const char *pattern) {
    glob_t found;
    size_t count = glob(scratch_path(pattern).text, 0, NULL, &found) == 0 ? found.gl_pathc : 0;
    globfree(&found);
    return count;
}

/* The numbers of a USD array, whatever its tuples. */
static size_t read_array(const char *text, const char *declaration, double *numbers) {
    char *next = strstr(text, weald_format("%s = [", declaration).text);
    check_that(next, "there is no %s", declaration);
    size_t count = 0;
    for (next += strlen(declaration) + 4; *(next += strspn(next, "(), ")) != ']'; count++) {
        check_that(count < MOST_NUMBERS, "too many numbers");
        numbers[count] = strtod(next, &next);
    }
    return count;
}

static const char *prototype_at(const char *text, int index) {
    const char *target = strstr(text, "rel prototypes = [");
    for (int i = 0; target && i <= index; i++) {
        target = strstr(target + 1, "</Forest/Trees/Prototypes/");
    }
    check_that(target, "there is no prototype %d", index);
    return target + strlen("</Forest/Trees/Prototypes/");
}

TEST(a_usd_instancer_has_each_tree_by_its_id_and_declares_its_axes) {
    static double ids[MOST_NUMBERS], indices[MOST_NUMBERS], places[MOST_NUMBERS],
        turns[MOST_NUMBERS];
    woodland wood = woodland_make(10, 8, 5, wavy_hillside, -INFINITY);
    sow_sprigs(&wood, "tall,4,9..15,0.8\nlow,2,2..3,0.5");
    weald_export_options options = weald_export_defaults();
    export_to("forest.usda", &wood, EVERYWHERE, &options);
    weald_plant_list plants = woodland_plants(&wood, EVERYWHERE, 1);
    char *text = text_of("forest.usda");
    assert_memory_equal(text, "#usda 1.0\n", 10);
    assert_contains(text, "metersPerUnit = 1\n    upAxis = \"Y\"\n");
    assert_true(plants.count > 20);
    assert_int_equal(read_array(text, "int64[] ids", ids), plants.count);
    assert_int_equal(read_array(text, "int[] protoIndices", indices), plants.count);
    assert_int_equal(read_array(text, "point3f[] positions", places), 3 * plants.count);
    assert_int_equal(read_array(text, "quath[] orientations", turns), 4 * plants.count);
    for (const weald_plant *plant = plants.items; plant < plants.items + plants.count; plant++) {
        size_t i = 0;
        while (ids[i] != (double)plant->id) {
            check_that(++i < plants.count, "a tree is missing");
        }
        const char *species = weald_table_name(wood.table, plant->species);
        const char *prototype = prototype_at(text, (int)indices[i]);
        assert_memory_equal(prototype, species, strlen(species));
        assert_contains(
            text, weald_format("def Xform \"%.*s\"", (int)strcspn(prototype, ">"), prototype).text);
        assert_near(hypot(hypot(places[3 * i] - plant->x, places[3 * i + 1] - plant->z),
                          places[3 * i + 2] + plant->y),
                    0, 1e-3);
        assert_near(
            remainder(2 * atan2(turns[4 * i + 2], turns[4 * i]) * 180 / GLM_PI - plant->rotation,
                      360),
            0, 0.02);
    }
    assert_contains(text, "@./forest_usda_textures/low_leaves.png@");
    assert_int_equal(count_files("forest_usda_textures/*"), 5);
    free(text);
    free(plants.items);
    woodland_free(&wood);
}

typedef struct {
    size_t objects, triangles, largest; /* The last in vertices. */
    vec3s middle;                       /* The mean of the positions. */
} obj_summary;

static obj_summary summarise_obj(const char *name) {
    obj_summary summary = {0};
    size_t vertices = 0, positions = 0;
    double sums[3] = {0};
    char *text = text_of(name);
    char *rest = text;
    for (char *line; (line = strsep(&rest, "\n"));) {
        summary.objects += line[0] == 'o';
        summary.triangles += line[0] == 'f';
        vertices = line[0] == 'o' ? 0 : vertices + (strncmp(line, "vn ", 3) == 0);
        summary.largest = vertices > summary.largest ? vertices : summary.largest;
        if (strncmp(line, "v ", 2) == 0) {
            line++, positions++;
            for (int axis = 0; axis < 3; axis++) {
                sums[axis] += strtod(line, &line);
            }
        }
    }
    free(text);
    summary.middle = glms_vec3_divs(weald_vec3((float)sums[0], (float)sums[1], (float)sums[2]),
                                    (float)positions);
    return summary;
}

TEST(an_obj_merges_every_triangle_of_the_instances_into_16_bit_batches) {
    static glb_placement trees[MOST_NUMBERS];
    const weald_region region = {40, 0, 100, 50};
    woodland wood = woodland_make(20, 12, 5, wavy_hillside, -INFINITY);
    sow_sprigs(&wood, "sprig,1.5,3,1");
    weald_export_options options = weald_export_defaults();
    options.tolerance = 0.012F;
    options.with_terrain = false;
    export_to("merged.obj", &wood, region, &options);
    export_to("merged.glb", &wood, region, &options);
    glb_file file = glb_read("merged.glb");
    size_t triangles = 0;
    for (size_t i = 0, count = glb_trees(&file, trees, MOST_NUMBERS); i < count; i++) {
        triangles += (glb_array_at(&file, trees[i].mesh, "primitives/0/indices").count +
                      glb_array_at(&file, trees[i].mesh, "primitives/1/indices").count) /
                     3;
    }
    obj_summary merged = summarise_obj("merged.obj");
    assert_int_equal(merged.triangles, triangles);
    assert_in_range(merged.objects, 3, 6);
    assert_in_range(merged.largest, 60000, UINT16_MAX);
    assert_near(glms_vec3_distance(merged.middle, weald_vec3(70, wavy_hillside(70, 25) + 2, -25)),
                0, 3);
    char *materials = text_of("merged.mtl");
    assert_contains(materials, "map_d merged_obj_textures/sprig_leaves_mask.png\n");
    assert_int_equal(count_files("merged_obj_textures/*"), 3);
    free(materials);
    glb_free(&file);
    woodland_free(&wood);
}

TEST(no_name_breaks_the_syntax_or_leaves_the_folder) {
    static const char *const names[] = {"../../up", "a\"b\\", "a_B_", "ель", "9@}>"};
    woodland wood = woodland_make(8, 8, 5, woodland_level, -INFINITY);
    sow_sprigs(&wood,
               "../../up,2,3,0.2\n\"a\"\"b\\\",2,3,0.2\na_B_,2,3,0.3\nель,2,3,0.5\n9@}>,2,3,1");
    weald_export_options options = weald_export_defaults();
    options.variants = 1;
    options.with_terrain = false;
    weald_error error;
    assert_succeeds(weald_folder_make(scratch_path("odd/deep").text, &error), error);
    export_to("odd/deep/my @wood.glb", &wood, EVERYWHERE, &options);
    export_to("odd/deep/my @wood.usda", &wood, EVERYWHERE, &options);
    glb_file file = glb_read("odd/deep/my @wood.glb");
    for (int i = 0; i < WEALD_COUNT(names); i++) {
        assert_string_equal(json_at(file.json, "meshes/%d/extras/species", i)->valuestring,
                            names[i]);
    }
    char *text = text_of("odd/deep/my @wood.usda");
    const char *const labels[] = {"______up_1>", "a_b__1>", "a_B_2_1>", "species4_1>", "_9____1>"};
    for (int i = 0; i < WEALD_COUNT(labels); i++) {
        assert_memory_equal(prototype_at(text, i), labels[i], strlen(labels[i]));
    }
    assert_contains(text, "species = \"a\\\"b\\\\\"\n");
    assert_int_equal(count_files("odd/deep/my__wood_*_usda_textures/*.png"), 10);
    assert_int_equal(count_files("odd/*") + count_files("odd/deep/*"), 4);
    free(text);
    glb_free(&file);
    woodland_free(&wood);
}

TEST(too_many_trees_are_refused_with_a_region_that_fits_and_nothing_is_written) {
    woodland wood = woodland_make(80, 60, 5, woodland_level, -INFINITY);
    sow_sprigs(&wood, "sprig,1,3,1");
    weald_export_options options = weald_export_defaults();
    weald_context context = {.threads = 2};
    weald_error error;
    assert_false(weald_export_forest(wood.forest, EVERYWHERE, scratch_path("huge.obj").text,
                                     &options, &context, &error));
    assert_int_equal(error.kind, WEALD_ERROR_LIMIT);
    assert_int_equal(count_files("huge*"), 0);
    char *next = strstr(error.message, "than the ");
    check_that(next && strstr(next, "--region "), "%s", error.message);
    size_t most = strtoul(next + strlen("than the "), &next, 10);
    next = strstr(next, "--region ") + strlen("--region");
    double corners[4];
    for (int i = 0; i < 4; i++) {
        corners[i] = strtod(next + 1, &next);
    }
    weald_region region = {corners[0], corners[1], corners[2], corners[3]};
    weald_plant_list plants = woodland_plants(&wood, region, 1);
    assert_in_range(plants.count, most * 3 / 4, most);
    assert_true(weald_capacity_check(&(weald_capacity){plants.count, "", ""}, wood.forest, region,
                                     &context, &error));
    assert_false(weald_capacity_check(&(weald_capacity){plants.count - 1, "", ""}, wood.forest,
                                      region, &context, &error));
    free(plants.items);
    woodland_free(&wood);
}

static bool cancel_at(void *user, const char *task, double fraction) {
    (void)fraction;
    return strcmp(task, user) != 0;
}

TEST(cancelling_leaves_the_older_file_and_no_other) {
    static const char *const cases[][2] = {{"old.obj", "merging trees"},
                                           {"old.usda", "writing trees"},
                                           {"old.glb", "painting the ground"}};
    woodland wood = woodland_make(4, 4, 5, woodland_level, -INFINITY);
    sow_sprigs(&wood, "sprig,2,3,1");
    weald_export_options options = weald_export_defaults();
    for (int i = 0; i < WEALD_COUNT(cases); i++) {
        weald_context context = {.threads = 2, .progress = cancel_at, .user = (void *)cases[i][1]};
        weald_error error;
        assert_false(weald_export_forest(wood.forest, EVERYWHERE,
                                         scratch_text(cases[i][0], "older").text, &options,
                                         &context, &error));
        assert_int_equal(error.kind, WEALD_ERROR_CANCELLED);
        char *text = text_of(cases[i][0]);
        assert_string_equal(text, "older");
        assert_int_equal(count_files("old*") + count_files(".weald*"), i + 1);
        free(text);
    }
    woodland_free(&wood);
}

TEST(the_thread_count_changes_no_byte) {
    woodland wood = woodland_make(60, 4, 5, wavy_hillside, -INFINITY);
    sow_sprigs(&wood, "sprig,3,3..9,1");
    weald_export_options options = weald_export_defaults();
    weald_bytes files[2];
    for (int i = 0; i < 2; i++) {
        weald_error error;
        assert_succeeds(weald_export_forest(wood.forest, (weald_region){225, 0, 275, 20},
                                            scratch_path("same.glb").text, &options,
                                            &(weald_context){.threads = i ? 8 : 1}, &error),
                        error);
        files[i] = read_whole(scratch_path("same.glb").text);
    }
    assert_int_equal(files[0].size, files[1].size);
    assert_memory_equal(files[0].data, files[1].data, files[0].size);
    free(files[0].data);
    free(files[1].data);
    woodland_free(&wood);
}

TEST(wrong_options_and_extensions_are_named) {
    woodland wood = woodland_make(2, 2, 5, woodland_level, -INFINITY);
    sow_sprigs(&wood, "sprig,3,3,1");
    weald_export_options options = weald_export_defaults();
    weald_context context = {.threads = 1};
    weald_error error;
    assert_false(weald_export_forest(wood.forest, EVERYWHERE, scratch_path("a.fbx").text, &options,
                                     &context, &error));
    assert_contains(error.message, ".glb, .usda or .obj");
    options.variants = 0;
    assert_false(weald_export_forest(wood.forest, EVERYWHERE, scratch_path("a.glb").text, &options,
                                     &context, &error));
    assert_contains(error.message, "variants is 0; make it 1 to 64");
    woodland_free(&wood);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_usd_instancer_has_each_tree_by_its_id_and_declares_its_axes),
        cmocka_unit_test(an_obj_merges_every_triangle_of_the_instances_into_16_bit_batches),
        cmocka_unit_test(no_name_breaks_the_syntax_or_leaves_the_folder),
        cmocka_unit_test(too_many_trees_are_refused_with_a_region_that_fits_and_nothing_is_written),
        cmocka_unit_test(cancelling_leaves_the_older_file_and_no_other),
        cmocka_unit_test(the_thread_count_changes_no_byte),
        cmocka_unit_test(wrong_options_and_extensions_are_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
