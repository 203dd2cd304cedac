/* weald info, weald maps and weald bench maps. */
#include "support/check.h"

#include "support/files.h"
#include "support/program.h"
#include "terrain/lands.h"

#include <stb_image.h>
#include <stb_image_write.h>

/* Grey 51, with one white cell in the north-east. */
static void write_peak(void) {
    scratch_text("peak.pgm",
                 "P2 6 3 255\n51 51 51 51 255 51\n51 51 51 51 51 51\n51 51 51 51 51 51\n");
}

static double number_of(const cJSON *object, const char *key) {
    return cJSON_GetNumberValue(cJSON_GetObjectItem(object, key));
}

TEST(info_gives_the_terrain_as_the_flags_shape_it) {
    write_peak();
    program_result result =
        run_weald("info peak.pgm --cell-size 2.5 --height-range -10,90 --no-smooth --json");
    cJSON *info = json_of(&result);
    assert_near(number_of(info, "columns"), 6, 0);
    assert_near(number_of(info, "rows"), 3, 0);
    assert_near(cJSON_GetNumberValue(cJSON_GetArrayItem(cJSON_GetObjectItem(info, "cell_size"), 1)),
                2.5, 0);
    assert_near(number_of(info, "min_height"), 10, 1e-5);
    assert_near(number_of(info, "max_height"), 90, 1e-5);
    assert_near(number_of(info, "missing_cells"), 0, 0);
    cJSON_Delete(info);
}

TEST(flags_and_scenes_say_how_to_read_and_cut_a_terrain) {
    scratch_bytes("flat.bin", "\1\0\2\0\3\0\4\0\5\0\6\0\7\0\10\0", 16);
    scratch_text(
        "cut.weald",
        "[weald]\nversion = 1\n[terrain]\nfile = flat.bin\nraw_size = 4x2\nraw_depth = 16\n"
        "byte_order = big\nheight_range = 0, 65535\ncrop = 2, 0, 4, 2\nresample = 2\n");
    const char *calls[] = {"cut.weald", "flat.bin --raw-size 4x2 --raw-depth 16 --byte-order big "
                                        "--height-range 0,65535 --crop 2,0,4,2 --resample 2"};
    for (int i = 0; i < 2; i++) {
        program_result result = run_weald("info %s --json", calls[i]);
        cJSON *info = json_of(&result);
        assert_near(number_of(info, "columns"), 1, 0);
        assert_near(number_of(info, "max_height"), 256 * (3 + 4 + 7 + 8) / 4.0, 1e-3);
        cJSON_Delete(info);
    }
    assert_int_equal(run_weald("info flat.bin --encoding rgb").status, 2);
    assert_int_equal(run_weald("info flat.bin --crop 5,0,1,1").status, 2);
}

TEST(a_wrong_call_exits_2_and_a_bad_file_1) {
    assert_int_equal(run_weald("maps -o out --height-range 5,5").status, 2);
    assert_int_equal(run_weald("maps -o out --lake-depth deep").status, 2);
    assert_int_equal(run_weald("maps").status, 2);
    program_result result = run_weald("info absent.png");
    assert_int_equal(result.status, 1);
    assert_contains(result.errors, "absent.png");
}

TEST(no_species_name_steers_a_map_out_of_its_folder_or_onto_another) {
    write_peak();
    scratch_text("odd.csv", "name,radius,model\n../a/b,1,fir\n..:a:b,1,fir\n");
    const char *format = WEALD_GDAL ? "tif" : "png"; /* The quicker. */
    assert_int_equal(run_weald("maps peak.pgm --species odd.csv -o deep/out --lake-depth off "
                               "--river-area off --format %s",
                               format)
                         .status,
                     0);
    const char *names[] = {"slope", "density____a_b", "density____a_b_2"};
    for (int i = 0; i < 3; i++) {
        assert_true(weald_file_exists(
            scratch_path(weald_path_format("deep/out/%s.%s", names[i], format).text).text));
    }
}

TEST(geotiffs_hold_the_maps_and_lie_where_their_input_does) {
    if (!WEALD_GDAL) {
        skip();
    }
    scratch_text("ramp.asc", "ncols 3\nnrows 2\nxllcorner 500\nyllcorner 7000\ncellsize "
                             "10\nNODATA_value -1\n0 10 20\n0 10 -1\n");
    scratch_text("ramp.prj", "Projection UTM\nZone 10\nDatum NAD83\nUnits METERS\nParameters\n");
    scratch_text("high.csv", "name,radius,density,elevation\nfir,1,0.5,5..\n");
    program_result result =
        run_weald("maps ramp.asc --species high.csv --format tif -o tifs --json");
    cJSON *written = json_of(&result);
    const cJSON *slope = cJSON_GetArrayItem(cJSON_GetObjectItem(written, "maps"), WEALD_MAP_SLOPE);
    assert_string_equal(cJSON_GetStringValue(cJSON_GetObjectItem(slope, "file")), "tifs/slope.tif");
    assert_near(number_of(slope, "max"), 45, 1e-4);
    cJSON_Delete(written);

    weald_terrain *density =
        land_of_file(scratch_path("tifs/density_fir.tif").text, weald_terrain_defaults(), NULL);
    assert_memory_equal(density->heights.values, ((float[]){0, 0.5F, 0.5F, 0, 0.5F}),
                        5 * sizeof(float));
    assert_true(isnan(density->heights.values[5]));
    assert_memory_equal(density->georeference.transform, ((double[]){500, 10, 0, 7020, 0, -10}),
                        6 * sizeof(double));
    assert_contains(density->georeference.system, "zone 10N");
    weald_terrain_free(density);
}

/* The middle, in metres, of what stands out from level ground in a picture of 300 × 100 m. */
static vec2s place_in_picture(const char *name) {
    enum { LEFT = 84, TOP = 56, SCALE = 3 }; /* Pixels: the page's margins, and a metre. */
    int width;
    int height;
    unsigned char *greys = stbi_load(scratch_path(name).text, &width, &height, NULL, 1);
    check_that(greys, "%s is missing", name);
    const unsigned char *map = greys + TOP * width + LEFT;
    vec3s sum = {0};
    for (int row = 0; row < 100 * SCALE; row++) {
        for (int column = 0; column < 300 * SCALE; column++) {
            bool stands_out = abs(map[row * width + column] - map[0]) > 20;
            sum = glms_vec3_muladds(weald_vec3((float)column + 0.5F, (float)row + 0.5F, 1),
                                    stands_out, sum);
        }
    }
    stbi_image_free(greys);
    return (vec2s){{sum.x / sum.z / SCALE, 100 - sum.y / sum.z / SCALE}};
}

TEST(a_peak_lies_at_one_place_in_pictures_geotiffs_and_tree_lists) {
    unsigned char greys[100][300] = {[20][250] = 255};
    assert_true(stbi_write_png(scratch_path("peak.png").text, 300, 100, 1, greys, 0));
    scratch_text("top.csv", "name,radius,elevation\nfir,0.1,20..\n");
    const char *flags = "peak.png --no-smooth --species top.csv --river-area off";
    assert_int_equal(run_weald("maps %s -o peak", flags).status, 0);
    vec2s drawn = place_in_picture("peak/density_fir.png");
    assert_near(drawn.x, 250.5, 0.5);
    assert_near(drawn.y, 79.5, 0.5);

    assert_int_equal(run_weald("plant %s -o peak/trees.csv", flags).status, 0);
    weald_bytes trees = read_whole(scratch_path("peak/trees.csv").text);
    char *first = strstr((char *)trees.data, ",fir,");
    check_that(first, "no tree grows on the peak");
    assert_near(strtod(first + strlen(",fir,"), &first), 250.5, 0.6);
    assert_near(strtod(first + 1, NULL), 79.5, 0.6);
    free(trees.data);

    if (WEALD_GDAL) {
        assert_int_equal(run_weald("maps %s -o peak --format tif", flags).status, 0);
        weald_terrain *written =
            land_of_file(scratch_path("peak/elevation.tif").text, weald_terrain_defaults(), NULL);
        assert_near(weald_grid_sample(&written->heights, 250.5, 79.5), 45, 1e-4);
        weald_terrain_free(written);
    }
}

TEST(the_benchmark_lists_every_stage_for_each_size) {
    program_result result = run_weald("bench maps --sizes 3,30 --json");
    cJSON *list = json_of(&result);
    assert_int_equal(cJSON_GetArraySize(list), 16);
    assert_near(number_of(cJSON_GetArrayItem(list, 15), "size"), 30, 0);
    assert_contains(result.output, "accessibility");
    cJSON_Delete(list);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(info_gives_the_terrain_as_the_flags_shape_it),
        cmocka_unit_test(flags_and_scenes_say_how_to_read_and_cut_a_terrain),
        cmocka_unit_test(a_wrong_call_exits_2_and_a_bad_file_1),
        cmocka_unit_test(no_species_name_steers_a_map_out_of_its_folder_or_onto_another),
        cmocka_unit_test(geotiffs_hold_the_maps_and_lie_where_their_input_does),
        cmocka_unit_test(a_peak_lies_at_one_place_in_pictures_geotiffs_and_tree_lists),
        cmocka_unit_test(the_benchmark_lists_every_stage_for_each_size),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
