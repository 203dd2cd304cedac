/* A real land-cover raster, whose origin is two cells from its terrain's. */
#include "support/check.h"

#include "forest/woodland.h"
#include "support/files.h"
#include "terrain/lands.h"

TEST(on_a_cropped_terrain_every_tree_stands_on_the_chosen_class) {
    if (!WEALD_GDAL) {
        skip();
    }
    weald_path cover = shared_path("forests/bighorn/forest_nonforest_250m.tif");
    weald_terrain_options options = weald_terrain_defaults();
    options.crop = (weald_region){20000, 30000, 60000, 80000};
    woodland wood = {
        .terrain = land_of_file(shared_path("forests/bighorn/dem_250m.tif").text, options, NULL)};
    wood.maps = land_maps(wood.terrain);
    woodland_sow(
        &wood, weald_path_format("name,radius,mask,mask_classes\nfir,150,%s,1\n", cover.text).text,
        WEALD_SAMPLER_EXACT, 1);
    weald_plant_list plants = woodland_plants(&wood, EVERYWHERE, 1);
    weald_terrain *classes = land_of_file(cover.text, weald_terrain_defaults(), NULL);
    assert_true(plants.count > 5000);
    for (size_t i = 0; i < plants.count; i++) {
        assert_near(weald_grid_nearest(&classes->heights, plants.items[i].x + 20000 - 500,
                                       plants.items[i].y + 30000 - 500),
                    1, 0);
    }
    weald_terrain_free(classes);
    free(plants.items);
    woodland_free(&wood);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(on_a_cropped_terrain_every_tree_stands_on_the_chosen_class),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
