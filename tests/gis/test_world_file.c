/* World files as editors on Windows save them, which GDAL alone would pass over. */
#include "support/check.h"

#include "gis/world_file.h"
#include "support/files.h"
#include "terrain/lands.h"
#include "terrain/samples.h"

#include <string.h>

#define MARK "\xef\xbb\xbf"

TEST(the_first_cells_centre_becomes_its_corner) {
    weald_path path = scratch_text("turned.wld", MARK "8\r\n6\r\n4\r\n-2,5\r\n1000\r\n2000\r\n");
    const double expected[6] = {994, 8, 4, 1998.25, 6, -2.5};
    double transform[6];
    weald_error error;
    assert_true(weald_world_file_read(path.text, transform, &error));
    assert_memory_equal(transform, expected, sizeof expected);
}

TEST(an_image_has_only_the_world_files_of_its_own_format) {
    scratch_text("pair.tfw", "");
    assert_string_equal(weald_world_file_of(scratch_path("pair.png").text).text, "");
    assert_string_equal(weald_world_file_of(scratch_path("pair.TIFF").text).text,
                        scratch_path("pair.tfw").text);
}

#if WEALD_GDAL
static weald_path unplaced_image(const char *name, const char *arguments) {
    weald_path image = sample_translate(sample_write(0).text, name, arguments);
    remove(weald_path_format("%s.aux.xml", image.text).text);
    return image;
}

static void assert_placed(const char *image) {
    weald_terrain *terrain = land_of_file(image, weald_terrain_defaults(), NULL);
    assert_near(terrain->heights.dx, 12.5, 0);
    assert_near(terrain->georeference.transform[0], 500000, 0);
    assert_near(terrain->georeference.transform[3], 5000000, 0);
    weald_terrain_free(terrain);
}

TEST(a_byte_order_mark_or_utf_16_does_not_lose_the_place) {
    static const char marked[] = MARK "12.5\n0\n0\n-12.5\n500006.25\n4999993.75\n";
    char wide[2 * sizeof marked] = "\xff\xfe";
    size_t size = 2;
    for (const char *at = marked + strlen(MARK); *at; at++, size += 2) {
        wide[size] = *at;
    }
    scratch_text("marked.pgw", marked);
    assert_placed(unplaced_image("marked.png", "-of PNG -ot Byte").text);
    weald_path tiff = unplaced_image("wide.tif", "-of GTiff -co PROFILE=BASELINE");
    scratch_bytes("wide.tfw", wide, size);
    assert_placed(tiff.text);
}

TEST(a_world_file_that_is_cut_short_is_refused) {
    weald_path image = unplaced_image("short.png", "-of PNG -ot Byte");
    scratch_text("short.pgw", "12.5\n0\n0\n-12.5\n5000");
    land_assert_refused(image.text, "short.pgw, does not hold six numbers");
}
#endif

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_first_cells_centre_becomes_its_corner),
        cmocka_unit_test(an_image_has_only_the_world_files_of_its_own_format),
#if WEALD_GDAL
        cmocka_unit_test(a_byte_order_mark_or_utf_16_does_not_lose_the_place),
        cmocka_unit_test(a_world_file_that_is_cut_short_is_refused),
#endif
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
