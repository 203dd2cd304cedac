#include "support/check.h"

#include "figures/disk_picture.h"
#include "support/files.h"
#include "support/program.h"

#include <stb_image.h>

/* Level ground, 200 by 100 m. */
#define FIELD "field.pgm --cell-size 10 --height-range 100,200 --species table.csv"

static const char *const GROWING = "name,growth,density\n\"oak, red\",oak,0.5\nfir,fir,1\n";

static void prepare(const char *table) {
    char image[13 + 20 * 10] = "P5 20 10 255\n";
    scratch_bytes("field.pgm", image, sizeof image);
    scratch_text("table.csv", table);
}

static cJSON *stats_of(const char *arguments) {
    program_result result = run_weald("stats " FIELD " %s --json", arguments);
    return json_of(&result);
}

static const cJSON *row_of(const cJSON *result, int index) {
    return cJSON_GetArrayItem(cJSON_GetObjectItem(result, "rows"), index);
}

static double number_of_species(const cJSON *result, const char *name, const char *key) {
    return number_in(cJSON_GetObjectItem(cJSON_GetObjectItem(result, "species"), name), key);
}

TEST(the_figures_are_consistent_with_each_other_and_with_the_planted_trees) {
    prepare(GROWING);
    program_result planting = run_weald("plant " FIELD " --json");
    cJSON *planted = json_of(&planting), *all = stats_of(""), *thick = stats_of("--min-dbh 30");
    double stems = number_in(all, "stems_per_ha");
    assert_near(number_in(all, "area_ha"), 2, 1e-9);
    assert_near(number_in(all, "plants_per_ha"), number_in(planted, "trees") / 2, 1e-9);
    assert_near(number_in(all, "basal_area"),
                stems * GLM_PI * pow(number_in(all, "mean_dbh") / 200, 2), 1e-6);
    assert_near(number_of_species(all, "oak, red", "stems_per_ha") +
                    number_of_species(all, "fir", "stems_per_ha"),
                stems, 1e-9);
    assert_true(number_in(thick, "stems_per_ha") < stems && number_in(thick, "mean_dbh") > 30);
    assert_near(number_in(thick, "cover"), number_in(all, "cover"), 0);
    assert_contains(run_weald("stats " FIELD).output, weald_format(" %.1f ", stems).text);
    cJSON_Delete(planted);
    cJSON_Delete(all);
    cJSON_Delete(thick);
}

TEST(each_of_the_years_is_what_that_year_alone_gives) {
    prepare(GROWING);
    cJSON *years = stats_of("--years 10..55:20"), *alone = stats_of("--year 30");
    assert_int_equal(cJSON_GetArraySize(cJSON_GetObjectItem(years, "rows")), 3);
    assert_true(cJSON_Compare(row_of(years, 1), alone, true));
    assert_true(number_in(row_of(years, 2), "basal_area") != number_in(alone, "basal_area"));
    assert_done(run_weald("stats " FIELD " --years 10..55:20 -o stats.csv"));
    weald_bytes table = read_whole(scratch_path("stats.csv").text);
    assert_contains((char *)table.data, "year,species,area_ha,stems_per_ha,basal_area,top_height");
    assert_contains((char *)table.data,
                    weald_format("\n30,\"oak, red\",2,%.7g,",
                                 number_of_species(alone, "oak, red", "stems_per_ha"))
                        .text);
    free(table.data);
    cJSON_Delete(years);
    cJSON_Delete(alone);
}

static weald_string strip(const char *name, int west, int east) {
    return weald_format("{\"type\":\"Feature\",\"properties\":{\"stand\":\"%s\"},\"geometry\":{"
                        "\"type\":\"Polygon\",\"coordinates\":[[[%d,0],[%d,0],[%d,100],[%d,100],"
                        "[%d,0]]]}}",
                        name, west, east, east, west, west);
}

TEST(polygons_with_one_value_make_one_zone) {
    if (!WEALD_GDAL) {
        skip_for_lack_of("GDAL");
    }
    prepare(GROWING);
    scratch_text("stands.geojson",
                 weald_format("{\"type\":\"FeatureCollection\",\"features\":[%s,%s,%s,%s]}",
                              strip("10", 0, 70).text, strip("far", 900, 950).text,
                              strip("9", 150, 200).text, strip("10", 50, 150).text)
                     .text);
    program_result result = run_weald("stats " FIELD " --by stands.geojson:stand --json");
    cJSON *zones = json_of(&result), *west = stats_of("--region 0,0,150,100");
    assert_contains(result.errors, "no land lies in 1 of the 3 zones, such as 'far'");
    assert_near(number_in(row_of(zones, 0), "area_ha"), 0.5, 1e-9);
    cJSON_AddStringToObject(west, "zone", "10");
    assert_true(cJSON_Compare(row_of(zones, 1), west, true));
    result = run_weald("stats " FIELD " --by stands.geojson:owner");
    assert_int_equal(result.status, 1);
    assert_contains(result.errors, "owner");
    cJSON_Delete(zones);
    cJSON_Delete(west);
}

/* In the plot's lower half, clear of its key. */
static double pixels_of_species(const char *name, int species) {
    int width, height, count = 0;
    weald_pixel color = weald_species_color(species);
    weald_pixel *pixels =
        (weald_pixel *)stbi_load(scratch_path(name).text, &width, &height, &(int){0}, 4);
    assert_non_null(pixels);
    for (int i = width * (height / 2); i < width * height; i++) {
        count += memcmp(&pixels[i], &color, sizeof color) == 0;
    }
    stbi_image_free(pixels);
    return count;
}

TEST(the_bars_of_a_plot_show_each_species_share_of_the_basal_area) {
    prepare(GROWING);
    cJSON *stats = stats_of("-o classes.png");
    double oak = pixels_of_species("classes.png", 0), fir = pixels_of_species("classes.png", 1);
    assert_near(oak / (oak + fir),
                number_of_species(stats, "oak, red", "basal_area") / number_in(stats, "basal_area"),
                0.02);
    assert_done(run_weald("stats " FIELD " --years 0..100 -o years.png"));
    assert_true(pixels_of_species("years.png", 1) > 50);
    cJSON_Delete(stats);
}

TEST(a_timeless_table_gets_one_note_and_nulls_in_place_of_zeros) {
    prepare("name,radius\nfir,4\nbush,1\n");
    program_result result = run_weald("stats " FIELD " --years 0..20 --json -o years.png");
    cJSON *years = json_of(&result);
    const char *note = strstr(result.errors, "fir and 1 more species have no growth profile");
    assert_non_null(note);
    assert_null(strstr(note + 1, "fir and 1 more"));
    assert_true(cJSON_IsNull(cJSON_GetObjectItem(row_of(years, 0), "stems_per_ha")));
    assert_true(cJSON_IsNull(cJSON_GetObjectItem(row_of(years, 0), "basal_area")));
    assert_true(number_in(row_of(years, 0), "cover") > 0.5);
    cJSON_Delete(years);
}

TEST(wrong_calls_name_the_flag) {
    const char *calls[] = {"--years 50..10", "--years 0..501", "--years 0..9:0",  "--years 30",
                           "--years 0..9:",  "--min-dbh -1",   "--by stands.shp", "-o stats.txt"};
    for (size_t i = 0; i < sizeof calls / sizeof *calls; i++) {
        program_result result = run_weald("stats %s", calls[i]);
        assert_int_equal(result.status, 2);
        assert_contains(result.errors,
                        weald_format("%.*s", (int)strcspn(calls[i], " "), calls[i]).text);
    }
    prepare(GROWING);
    assert_contains(run_weald("stats " FIELD " -o table.csv").errors, "would be lost");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_figures_are_consistent_with_each_other_and_with_the_planted_trees),
        cmocka_unit_test(each_of_the_years_is_what_that_year_alone_gives),
        cmocka_unit_test(polygons_with_one_value_make_one_zone),
        cmocka_unit_test(the_bars_of_a_plot_show_each_species_share_of_the_basal_area),
        cmocka_unit_test(a_timeless_table_gets_one_note_and_nulls_in_place_of_zeros),
        cmocka_unit_test(wrong_calls_name_the_flag),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
