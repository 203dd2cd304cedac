/* The flags of exports, and grey masks. */
#include "support/check.h"

#include "export/exporting.h"
#include "export/glb_file.h"
#include "support/files.h"
#include "support/program.h"

#include <stb_image.h>

#define RAMP "ramp.asc --species sprigs.csv"

enum { COLUMNS = 30, ROWS = 20 };

/* It rises 0.5 m a cell to the east and 0.01 m to the south; the first cell is missing. */
static int write_inputs(void **state) {
    (void)state;
    FILE *file = fopen(scratch_path("ramp.asc").text, "w");
    check_that(file, "cannot write the terrain");
    fprintf(file, "ncols %d\nnrows %d\nxllcorner 0\nyllcorner 0\ncellsize 2\nNODATA_value -1\n-1 ",
            COLUMNS, ROWS);
    for (int i = 1; i < COLUMNS * ROWS; i++) {
        div_t at = div(i, COLUMNS);
        fprintf(file, "%g\n", 100 + 0.5 * at.rem + 0.01 * at.quot);
    }
    sprig_path();
    scratch_text("sprigs.csv", "name,radius,height,density,elevation\nsprig,2,6,0.5,105.2..\n");
    return fclose(file);
}

TEST(the_flags_reach_the_file) {
    glb_placement trees[100];
    program_result result =
        run_weald("plant " RAMP " --variants 2 --no-instancing --no-terrain --json -o a.glb");
    cJSON *counts = json_of(&result);
    glb_file file = glb_read("a.glb");
    assert_int_equal(glb_trees(&file, trees, 100), json_at(counts, "trees")->valueint);
    assert_int_equal(cJSON_GetArraySize(json_at(file.json, "meshes")), 2);
    assert_null(json_find(file.json, "extensionsRequired"));
    glb_free(&file);
    cJSON_Delete(counts);

    assert_done(
        run_weald("tree sprig.lsys --lods --animate --tolerance 0.005 --height 50 -o b.glb"));
    file = glb_read("b.glb");
    assert_int_equal(cJSON_GetArraySize(json_at(file.json, "meshes")), 3);
    assert_int_equal(cJSON_GetArraySize(json_at(file.json, "animations")), 1);
    int leaves = json_at(file.json, "meshes/0/primitives/1/attributes/POSITION")->valueint;
    assert_near(json_at(file.json, "accessors/%d/max/1", leaves)->valuedouble, 50, 2.5);
    glb_free(&file);
}

TEST(a_flag_that_would_do_nothing_is_a_wrong_call) {
    static const char *const cases[][2] = {
        {"plant --variants 3 -o a.csv", "--variants needs -o with a .glb, .usda or .obj"},
        {"plant --variants 65 -o a.glb", "1 to 64"},
        {"plant --no-instancing -o a.usda", "needs -o with a .glb file"},
        {"tree oak --lods -o a.obj", "--lods needs"},
        {"tree oak --animate", "--animate needs"},
        {"tree oak --stage rough -o a.glb", "written as .obj"},
        {"render --frames 3 -o a.png", "name their folder"},
        {"render --frames 3 -o a.mp4", "name their folder"},
        {"render --motion orbit", "need --frames"},
        {"render --frames 3 --motion spin -o a/", "wind, orbit, dive or years"},
    };
    for (int i = 0; i < WEALD_COUNT(cases); i++) {
        program_result result = run_weald("%s", cases[i][0]);
        assert_int_equal(result.status, 2);
        assert_contains(result.errors, cases[i][1]);
    }
}

static uint16_t *read_mask(const char *name) {
    int size[3];
    uint16_t *greys = stbi_load_16(scratch_path(name).text, &size[0], &size[1], &size[2], 0);
    check_that(greys && stbi_is_16_bit(scratch_path(name).text), "%s is no 16-bit picture", name);
    assert_memory_equal(size, ((int[]){COLUMNS, ROWS, 1}), sizeof size);
    return greys;
}

TEST(masks_have_a_pixel_for_each_cell_and_read_back_by_their_black_and_white) {
    program_result result = run_weald("maps " RAMP " --format png16 --json -o masks");
    cJSON *json = json_of(&result);
    double black = json_at(json, "maps/0/black")->valuedouble;
    double white = json_at(json, "maps/0/white")->valuedouble;
    uint16_t *heights = read_mask("masks/elevation.png");
    uint16_t *slopes = read_mask("masks/slope.png");
    uint16_t *densities = read_mask("masks/density_sprig.png");
    assert_int_equal(heights[0] + slopes[0] + densities[0], 0);
    for (int i = 1; i < COLUMNS * ROWS; i++) {
        div_t at = div(i, COLUMNS);
        double height = 100 + 0.5 * at.rem + 0.01 * at.quot;
        assert_near(black + (white - black) * heights[i] / 65535, height, 2e-4);
        assert_near(densities[i], height > 105.2 ? 32767.5 : 0, 0.5);
    }
    assert_near(slopes[10 * COLUMNS + 15] * 90.0 / 65535, atan(hypot(0.25, 0.005)) * 180 / GLM_PI,
                2e-3);
    free(heights);
    free(slopes);
    free(densities);
    cJSON_Delete(json);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_flags_reach_the_file),
        cmocka_unit_test(a_flag_that_would_do_nothing_is_a_wrong_call),
        cmocka_unit_test(masks_have_a_pixel_for_each_cell_and_read_back_by_their_black_and_white),
    };
    return cmocka_run_group_tests(tests, write_inputs, NULL);
}
