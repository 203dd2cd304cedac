/* The density maps, which go by rows, against survival sought one place at a time. */
#include "support/check.h"

#include "core/noise.h"
#include "forest/density.h"
#include "forest/woodland.h"
#include "support/cpu.h"
#include "support/files.h"
#include "terrain/lands.h"

#include <stb_image_write.h>

static const weald_context ONE_THREAD = {.threads = 1};

static double holed_hills(double x, double y) {
    return weald_noise(9, x / 90, y / 90) > 0.5F ? NAN
                                                 : 60 * weald_fractal_noise(5, x / 400, y / 400, 3);
}

static void assert_follows_survival(const woodland *wood, int species) {
    weald_grid maps[2];
    weald_error error;
    for (int portable = 1; portable >= 0; portable--) {
        force_portable_path(portable);
        assert_succeeds(
            weald_forest_density(wood->forest, species, &maps[portable], &ONE_THREAD, &error),
            error);
    }
    assert_true(memcmp((void *)maps[0].values, (void *)maps[1].values,
                       weald_grid_cells(maps) * sizeof(float)) == 0);
    int living = 0;
    int astray = 0;
    for (int cell = 0; cell < maps->columns * maps->rows; cell++) {
        weald_transect centre =
            weald_run_centres(maps, (weald_run){cell % maps->columns, cell / maps->columns, 1});
        float found = maps->values[cell];
        assert_int_equal(!isnan(found), !isnan(wood->terrain->heights.values[cell]));
        living += found > 0;
        astray += fabsf(found - weald_forest_survival(wood->forest, species, centre.x, centre.y)) >
                  0.002F;
    }
    /* Rounding may put a rare cell on the other side of a sharp bound. */
    check_that(living > 100 && astray <= 2, "species %d: %d cells living, %d astray", species,
               living, astray);
    weald_grid_free(&maps[0]);
    weald_grid_free(&maps[1]);
}

TEST(a_density_map_is_survival_at_each_cells_centre) {
    weald_path mask = scratch_path("mask.png");
    assert_true(stbi_write_png(mask.text, 3, 2, 1, (unsigned char[]){0, 255, 90, 255, 30, 200}, 0));
    weald_path table = weald_path_format(
        "name,radius,density,patch,cover,glade,elevation,slope,shore,humidity,aspect,mask\n"
        "willow,4,0.5,30,0.6,,,0..0..18..30,2..8..16..34,,,\n"
        "pine,3,1,400,0.5,0%%..10%%..60%%..90%%,-20..,,9..16..100%%..100%%,,,\n"
        "fir,3,1,,,,,fmin 0.6,,fmax 0.1,,\n"
        "oak,3,0.8,,,,,,,,270..300..20..90,%s\n",
        mask.text);
    woodland wood = {.terrain = land_of_formula(600, 50, 6, 9, holed_hills)};
    wood.maps = land_maps_with(wood.terrain, (weald_maps_options){-25, 2, 4000}, 1);
    woodland_sow(&wood, table.text, WEALD_SAMPLER_EXACT, 1);
    const weald_edit stroke = {WEALD_EDIT_SOW, "fir", 100, 100, 3000, 300, 80, 0.5F, 0};
    woodland unbrushed = woodland_revise(
        &wood, table.text,
        &(weald_forest_options){
            .seed = 1, .sampler = WEALD_SAMPLER_EXACT, .edits = &stroke, .edit_count = 1});
    for (int species = 0; species < weald_table_count(wood.table); species++) {
        assert_follows_survival(&wood, species);
    }
    woodland_free(&unbrushed);
    woodland_free(&wood);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_density_map_is_survival_at_each_cells_centre),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
