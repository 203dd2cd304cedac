#include "support/check.h"

#include "export/trees_csv.h"
#include "forest/woodland.h"
#include "support/files.h"

/* From below the sea to above the highest peak, over 4,000 km. */
static float continent(double x, double y) {
    return (float)((x + y) / 800 - 450);
}

/* Returns the file, and checks that the plants were counted. */
static weald_bytes written(const woodland *wood, weald_region region, size_t expected) {
    weald_error error;
    size_t count = 0;
    weald_dead_wood dead = {0};
    assert_succeeds(weald_trees_csv_write(wood->forest, region, scratch_path("trees.csv").text,
                                          (weald_plant_counts){&count, &dead},
                                          &(weald_context){.threads = 2}, &error),
                    error);
    assert_true(count == expected && count > 50);
    return read_whole(scratch_path("trees.csv").text);
}

TEST(numbers_of_every_length_are_written_as_printf_would) {
    woodland wood = woodland_make(40, 40, 1e5, continent, -INFINITY);
    woodland_sow(&wood, "name,radius,height\nfir,2,0.01..200\n", WEALD_SAMPLER_CELL, 1);
    const double corners[] = {0, 980, 9980, 99980, 179980, 999980, 3999900};
    for (int i = 0; i < WEALD_COUNT(corners); i++) {
        weald_region region = {corners[i], corners[i], corners[i] + 60, corners[i] + 60};
        weald_plant_list plants = woodland_plants(&wood, region, 1);
        weald_bytes file = written(&wood, region, plants.count);
        for (const weald_plant *plant = plants.items; plant < plants.items + plants.count;
             plant++) {
            /* We round a half away from zero, and printf to even. */
            weald_path row = weald_path_format(
                "\n%ju,fir,%.3f,%.3f,%.3f,2.000,%.2f,%.1f,%u,,,,,,\n", (uintmax_t)plant->id,
                plant->x, plant->y, round(plant->z * 1e3) / 1e3 + 0.0,
                round(plant->height * 1e2) / 1e2, plant->rotation, plant->seed);
            check_that(strstr((char *)file.data, row.text), "the file lacks %s", row.text);
        }
        free(plants.items);
        free(file.data);
    }
    woodland_free(&wood);
}

TEST(a_growing_tree_has_its_sizes_and_every_digit_of_its_id) {
    woodland wood = woodland_make(40, 40, 1e5, woodland_level, -INFINITY);
    woodland_sow(&wood, "name,growth,model\nfir,fir,\"=a,b\"\n", WEALD_SAMPLER_EXACT, 1);
    uint64_t greatest_id = 0;
    for (int far = 0; far <= 1; far++) {
        double corner = far * 3999900.0;
        weald_region region = {corner, corner, corner + 50, corner + 50};
        weald_plant_list plants = woodland_plants(&wood, region, 1);
        weald_bytes file = written(&wood, region, plants.count);
        for (const weald_plant *plant = plants.items; plant < plants.items + plants.count;
             plant++) {
            const char *row =
                strstr((char *)file.data, weald_format("\n%ju,fir,", (uintmax_t)plant->id).text);
            check_that(row, "the file lacks the id %ju", (uintmax_t)plant->id);
            weald_string end = weald_format(
                ",%u,%.1f,%.1f,%.2f,%.2f,alive,\"'=a,b\"\n", plant->seed,
                round(plant->age * 1e1) / 1e1, round(plant->dbh * 1e1) / 1e1,
                round(plant->crown_radius * 1e2) / 1e2, round(plant->crown_base * 1e2) / 1e2);
            assert_memory_equal(strchr(row + 1, '\n') + 1 - strlen(end.text), end.text,
                                strlen(end.text));
            greatest_id = plant->id > greatest_id ? plant->id : greatest_id;
        }
        free(plants.items);
        free(file.data);
    }
    assert_true(greatest_id > 10000000000000000U);
    woodland_free(&wood);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(numbers_of_every_length_are_written_as_printf_would),
        cmocka_unit_test(a_growing_tree_has_its_sizes_and_every_digit_of_its_id),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
