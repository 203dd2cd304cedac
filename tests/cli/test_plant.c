#include "support/check.h"

#include "figures/disk_picture.h"
#include "forest/woodland.h"
#include "support/files.h"
#include "support/program.h"

#include <stb_image.h>

/* Level ground at 100 m, 200 by 120 m. */
#define FIELD "field.pgm --cell-size 10 --height-range 100,200 --species table.csv"

static void prepare(const char *table) {
    char image[13 + 20 * 12] = "P5 20 12 255\n";
    scratch_bytes("field.pgm", image, sizeof image);
    scratch_text("table.csv", table);
}

static weald_bytes planted(const char *arguments) {
    program_result result = run_weald("plant %s -o trees.csv", arguments);
    check_that(result.status == 0, "%s", result.errors);
    return read_whole(scratch_path("trees.csv").text);
}

TEST(the_csv_holds_the_trees_of_the_library_for_any_thread_count) {
    const char *table = "name,radius,density\nfir,4.1,0.6\nbush,1.5,1\n";
    prepare(table);
    weald_bytes file = planted(FIELD " --seed 5 --threads 1");
    weald_bytes threaded = planted(FIELD " --seed 5 --threads 8");
    assert_string_equal((char *)file.data, (char *)threaded.data);
    char *text = (char *)file.data;
    const char *header = "id,species,x,y,z,radius,height,rotation,seed,"
                         "age,dbh,crown_radius,crown_base,state,model\n";
    assert_memory_equal(text, header, strlen(header));

    woodland wood = woodland_make(20, 12, 10, woodland_level, -INFINITY);
    woodland_sow(&wood, table, WEALD_SAMPLER_EXACT, 5);
    weald_plant_list plants = woodland_plants(&wood, EVERYWHERE, 1);
    size_t length = strlen(header);
    for (const weald_plant *plant = plants.items; plant < plants.items + plants.count; plant++) {
        weald_path row = weald_path_format(
            "\n%ju,%s,%.3f,%.3f,100.000,%.3f,%.2f,%.1f,%u,,,,,,\n", (uintmax_t)plant->id,
            weald_table_name(wood.table, plant->species), plant->x, plant->y, plant->radius,
            plant->height, plant->rotation, plant->seed);
        check_that(strstr(text, row.text), "the file lacks %s", row.text);
        length += strlen(row.text) - 1;
    }
    assert_int_equal(file.size, length);
    free(plants.items);
    free(file.data);
    free(threaded.data);
    woodland_free(&wood);
}

TEST(a_placed_terrain_adds_its_own_coordinates) {
    if (!WEALD_GDAL) {
        skip();
    }
    prepare("name,radius\nfir,60\n");
    scratch_text("placed.asc", "ncols 2\nnrows 2\nxllcorner -5000\nyllcorner 700000\ncellsize 10\n"
                               "-3.5 -3.5\n-3.5 -3.5\n");
    weald_bytes file = planted("placed.asc --species table.csv");
    char *row = strstr((char *)file.data, "seed,map_x,map_y,age,");
    check_that(row, "%s", file.data);
    double cells[11];
    row = strchr(row, '\n');
    for (int i = 0; i < 11; i++, row += 1 + strcspn(row + 1, ",\n")) {
        cells[i] = strtod(row + 1, NULL);
    }
    assert_near(cells[4], -3.5, 0);
    assert_near(cells[9], cells[2] - 5000, 1e-6);
    assert_near(cells[10], cells[3] + 700000, 1e-6);
    free(file.data);
}

TEST(a_name_stays_text_in_the_csv) {
    prepare("name,radius,density\n=1+1,9,0.3\n\"a, \"\"b\"\"\",9\n");
    weald_bytes file = planted(FIELD);
    assert_contains((char *)file.data, ",'=1+1,");
    assert_contains((char *)file.data, ",\"a, \"\"b\"\"\",");
    free(file.data);
}

TEST(counts_come_as_json_and_an_absent_species_says_why) {
    prepare("name,radius,elevation\nfir,3.333,\nlarch,3,900..\n");
    program_result result = run_weald("plant " FIELD " --sampler cell --json");
    cJSON *json = json_of(&result);
    assert_near(number_in(json, "trees"), 20 * 12, 0);
    assert_near(number_in(cJSON_GetObjectItem(json, "species"), "larch"), 0, 0);
    assert_contains(result.errors, "larch (row 3) has no trees: ");
    assert_contains(result.errors, "elevation");
    cJSON_Delete(json);

    result = run_weald("plant " FIELD " --region 0,0,50,50");
    assert_contains(result.errors, "larch (row 3) has no trees in the region: ");
}

TEST(the_picture_has_disks_only_where_the_species_lives) {
    prepare("name,radius,elevation\nfir,2,150..\n");
    scratch_bytes("field.pgm", "P5 2 2 255\n\xff\xff\0\0", 15); /* High in the north. */
    assert_int_equal(run_weald("plant " FIELD " -o plan.png").status, 0);
    int width;
    int height;
    weald_pixel *pixels =
        (weald_pixel *)stbi_load(scratch_path("plan.png").text, &width, &height, NULL, 4);
    check_that(pixels, "no picture");
    weald_pixel fir = weald_species_color(0);
    int inked[2] = {0};
    for (int i = 0; i < width * height; i++) {
        inked[i / width > height * 62 / 100] += memcmp(&pixels[i], &fir, sizeof fir) == 0;
    }
    assert_in_range(inked[0], 150000, 400000);
    assert_int_equal(inked[1], 0);
    stbi_image_free(pixels);
}

TEST(wrong_calls_and_bad_input_have_their_status_and_mend) {
    static const struct {
        const char *arguments, *message;
        int status;
    } cases[] = {
        {"plant " FIELD " -o trees.xyz", ".csv, .gpkg, .geojson, .png, .glb, .usda or .obj", 2},
        {"plant " FIELD " --region 9,0,1,5", "X0 below X1", 2},
        {"plant " FIELD " --region 500,0,600,5", "outside the terrain", 1},
        {"plant " FIELD " --sampler fast", "naive, cell or exact", 2},
        {"plant " FIELD " -o no/such/trees.csv", "cannot write", 1},
        {"plant --species tropical", "temperate, alpine, riparian, report", 1},
        {"explain " FIELD, "--at", 2},
        {"explain " FIELD " --at 5,121", "outside the terrain", 1},
        {"bench samplers --radii 0", "from 0.05", 2},
    };
    prepare("name,radius\nfir,3\n");
    for (int i = 0; i < WEALD_COUNT(cases); i++) {
        program_result result = run_weald("%s", cases[i].arguments);
        assert_int_equal(result.status, cases[i].status);
        assert_contains(result.errors, cases[i].message);
    }
}

TEST(explain_names_what_limits_each_species) {
    prepare("name,radius,density,elevation\nfir,3,0.8,0..200..300..400\noak,3\n");
    program_result result = run_weald("explain " FIELD " --at 50,50 --json");
    cJSON *json = json_of(&result);
    cJSON *fir = cJSON_GetArrayItem(cJSON_GetObjectItem(json, "species"), 0);
    check_that(fir && fir->next, "%s", result.output);
    assert_near(number_in(fir, "survival"), 0.4, 0);
    assert_string_equal(cJSON_GetStringValue(cJSON_GetObjectItem(fir, "limited_by")), "elevation");
    assert_true(cJSON_IsNull(cJSON_GetObjectItem(fir->next, "limited_by")));
    cJSON_Delete(json);
    result = run_weald("explain " FIELD " --at 50,50");
    assert_contains(
        result.output,
        "fir: limited by elevation, which is 100 m; it thins out below 200 m and ends at 0 m\n");
}

TEST(the_bench_reports_each_sampler_size_and_radius) {
    program_result result = run_weald("bench samplers --sizes 180,90 --radii 10,6 --json -o b.png");
    cJSON *json = json_of(&result);
    assert_int_equal(cJSON_GetArraySize(json), 12);
    for (const cJSON *trial = json->child; trial; trial = trial->next) {
        double radius = number_in(trial, "radius");
        assert_true(number_in(trial, "least_distance") >= 2 * radius && number_in(trial, "ms") > 0);
        if (strcmp(cJSON_GetStringValue(cJSON_GetObjectItem(trial, "sampler")), "cell") == 0) {
            assert_near(number_in(trial, "points"), pow(number_in(trial, "size") / (3 * radius), 2),
                        1e-9);
        }
    }
    int width = 0;
    int height = 0;
    assert_true(stbi_info(scratch_path("b.png").text, &width, &height, NULL) && width > height);
    cJSON_Delete(json);
}

TEST(the_bench_fits_the_quick_samplers_on_larger_squares_and_says_so) {
    program_result result = run_weald("bench samplers --sizes 20,40 --radii 2,0.2 --samplers cell");
    assert_contains(result.output, "20 to 320\n");
    assert_contains(result.output, "20 to 160\n");
    result = run_weald("bench samplers --sizes 20,40 --samplers naive");
    assert_contains(result.output, "20 to 40\n");
}

TEST(no_command_writes_over_a_file_that_it_reads) {
    prepare("name,radius,mask,model\nfir,30,,\n");
    assert_done(run_weald("maps " FIELD " --format png16 -o old"));
    assert_done(run_weald("plant " FIELD " -o leaf.png"));
    scratch_text("own.lsys", "axiom = F\nleaf_image = leaf.png\n");
    scratch_text("own.csv", "name,radius,mask\nown,30,old/accessibility.png\n");
    const struct {
        const char *arguments, *file, *role;
    } cases[] = {
        {"plant " FIELD " -o ./table.csv", "table.csv", "the species table"},
        {"plant old/slope.png -o old/../old/slope.png", "old/slope.png", "the terrain"},
        {"render old/slope.png -o old/slope.png", "old/slope.png", "the terrain"},
        {"maps old/slope.png -o old", "old/slope.png", "the terrain"},
        {"maps field.pgm --species own.csv -o old", "old/accessibility.png", "a mask"},
        {"plant field.pgm --species own.csv -o leaf.png", "leaf.png", "a leaf's picture"},
        {"tree own.lsys -o leaf.png", "leaf.png", "a leaf's picture"},
    };
    for (int i = 0; i < WEALD_COUNT(cases); i++) {
        uint64_t version = weald_file_version(scratch_path(cases[i].file).text);
        program_result result = run_weald("%s", cases[i].arguments);
        assert_int_equal(result.status, 1);
        assert_contains(result.errors, cases[i].role);
        assert_int_equal(weald_file_version(scratch_path(cases[i].file).text), version);
    }
    assert_done(run_weald("maps " FIELD " --format png16 -o old"));
}

TEST(a_table_s_bare_name_may_have_capitals_and_one_s_own_file_is_suggested) {
    prepare("name,radius\nfir,30\n");
    assert_contains(run_weald("plant field.pgm --species Report").output, "bush");
    assert_contains(run_weald("plant field.pgm --species table").errors, "did you mean table.csv?");
}

TEST(a_table_may_part_folders_as_windows_does) {
    prepare("name,radius\nfir,30\n");
    assert_done(run_weald("maps " FIELD " --format png16 -o sub"));
    scratch_text("sub/pole.lsys", "axiom = F\n");
    scratch_text("table.csv",
                 "name,radius,mask,model\nfir,30,sub\\accessibility.png,sub\\pole.lsys\n");
    assert_done(run_weald("plant " FIELD " --variants 1 -o poles.glb"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_csv_holds_the_trees_of_the_library_for_any_thread_count),
        cmocka_unit_test(a_placed_terrain_adds_its_own_coordinates),
        cmocka_unit_test(a_name_stays_text_in_the_csv),
        cmocka_unit_test(counts_come_as_json_and_an_absent_species_says_why),
        cmocka_unit_test(the_picture_has_disks_only_where_the_species_lives),
        cmocka_unit_test(wrong_calls_and_bad_input_have_their_status_and_mend),
        cmocka_unit_test(explain_names_what_limits_each_species),
        cmocka_unit_test(no_command_writes_over_a_file_that_it_reads),
        cmocka_unit_test(a_table_s_bare_name_may_have_capitals_and_one_s_own_file_is_suggested),
        cmocka_unit_test(a_table_may_part_folders_as_windows_does),
        cmocka_unit_test(the_bench_reports_each_sampler_size_and_radius),
        cmocka_unit_test(the_bench_fits_the_quick_samplers_on_larger_squares_and_says_so),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
