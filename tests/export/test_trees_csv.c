#include "support/check.h"

#include "export/trees_csv.h"
#include "forest/woodland.h"
#include "support/files.h"

/* From below the sea to above the highest peak, over 4,000 km. */
static float continent(double x, double y) {
    return (float)((x + y) / 800 - 450);
}

TEST(numbers_of_every_length_are_written_as_printf_would) {
    woodland wood = woodland_make(40, 40, 1e5, continent, -INFINITY);
    woodland_sow(&wood, "name,radius,height\nfir,2,0.01..200\n", WEALD_SAMPLER_CELL, 1);
    const double corners[] = {0, 980, 9980, 99980, 179980, 999980, 3999900};
    for (int i = 0; i < WEALD_COUNT(corners); i++) {
        weald_region region = {corners[i], corners[i], corners[i] + 60, corners[i] + 60};
        weald_error error;
        size_t count = 0;
        assert_succeeds(weald_trees_csv_write(wood.forest, region, scratch_path("trees.csv").text,
                                              &count, &(weald_context){.threads = 2}, &error),
                        error);
        weald_bytes file = read_whole(scratch_path("trees.csv").text);
        weald_plant_list plants = woodland_plants(&wood, region, 1);
        assert_true(count == plants.count && count > 50);
        for (const weald_plant *plant = plants.items; plant < plants.items + plants.count;
             plant++) {
            /* We round a half away from zero, and printf to even. */
            weald_path row = weald_path_format(
                "\n%ju,fir,%.3f,%.3f,%.3f,2.000,%.2f,%.1f,%u\n", (uintmax_t)plant->id, plant->x,
                plant->y, round(plant->z * 1e3) / 1e3 + 0.0, round(plant->height * 1e2) / 1e2,
                plant->rotation, plant->seed);
            check_that(strstr((char *)file.data, row.text), "the file lacks %s", row.text);
        }
        free(plants.items);
        free(file.data);
    }
    woodland_free(&wood);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(numbers_of_every_length_are_written_as_printf_would),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
