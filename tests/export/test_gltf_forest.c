#include "support/check.h"

#include "export/exporting.h"
#include "export/glb_file.h"
#include "scene/ground_prototype.h"
#include "support/files.h"

#include <stb_image.h>

enum { MOST_TREES = 400 };

static size_t read_trees(const woodland *wood, weald_region region, bool instancing, glb_file *file,
                         glb_placement *trees) {
    weald_export_options options = weald_export_defaults();
    options.instancing = instancing;
    options.variants = 2;
    export_to("forest.glb", wood, region, &options);
    *file = glb_read("forest.glb");
    return glb_trees(file, trees, MOST_TREES);
}

static const glb_placement *tree_at(const glb_placement *trees, size_t count, double x, double y) {
    for (size_t i = 0; i < count; i++) {
        if (hypot(trees[i].translation.x - x, -trees[i].translation.z - y) < 1e-3) {
            return &trees[i];
        }
    }
    check_that(false, "no tree stands at %g,%g", x, y);
}

/* Over its foot. */
static float top_of(const glb_file *file, const glb_placement *tree, int part) {
    glb_array places =
        glb_array_at(file, json_at(tree->mesh, "primitives/%d", part), "attributes/POSITION");
    float top = 0;
    for (size_t i = 0; i < places.count; i++) {
        top = fmaxf(top, glb_place(tree, glb_vector(&places, i)).y - tree->translation.y);
    }
    return top;
}

TEST(three_instances_are_three_whole_trees_in_three_places) {
    const weald_edit edits[] = {{WEALD_EDIT_PLANT, "sprig", .x = 5, .y = 6, .seed = 1},
                                {WEALD_EDIT_PLANT, "sprig", .x = 25, .y = 8, .seed = 1},
                                {WEALD_EDIT_PLANT, "sprig", .x = 9, .y = 17, .seed = 1}};
    woodland wood = woodland_make(30, 20, 1, woodland_level, -INFINITY);
    weald_forest_options by_hand = {1, WEALD_SAMPLER_EXACT, edits, .edit_count = 3};
    sow_sprigs(&wood, "sprig,2,8,0");
    weald_error error;
    weald_forest_free(wood.forest);
    wood.forest = weald_forest_create(wood.maps, wood.table, &by_hand,
                                      &(weald_context){.threads = 1}, &error);
    assert_succeeds(wood.forest, error);
    for (int instancing = 0; instancing < 2; instancing++) {
        glb_file file;
        glb_placement trees[MOST_TREES];
        assert_int_equal(read_trees(&wood, EVERYWHERE, instancing, &file, trees), 3);
        assert_int_equal(json_find(file.json, "extensionsRequired") != NULL, instancing);
        assert_int_equal(cJSON_GetArraySize(json_at(file.json, "meshes")),
                         2); /* And the terrain. */
        for (int i = 0; i < 3; i++) {
            const glb_placement *tree = tree_at(trees, 3, edits[i].x, edits[i].y);
            assert_near(tree->translation.y, 100, 0);
            assert_near(top_of(&file, tree, 0), 7, 1.1);
            assert_near(top_of(&file, tree, 1), 8, 0.4);
        }
        glb_free(&file);
    }
    woodland_free(&wood);
}

static const cJSON *terrain_of(const glb_file *file) {
    const cJSON *node = json_at(file->json, "nodes/0");
    assert_string_equal(json_at(node, "name")->valuestring, "terrain");
    return json_at(file->json, "meshes/%d/primitives/0", json_at(node, "mesh")->valueint);
}

/* Where a ray from above meets the terrain's triangles, which must face it; NaN if it misses. */
static double ground_under(const glb_file *file, vec3s point) {
    glb_array indices = glb_array_at(file, terrain_of(file), "indices");
    glb_array places = glb_array_at(file, terrain_of(file), "attributes/POSITION");
    const float sky = 1000;
    for (size_t i = 0; i < indices.count; i += 3) {
        vec3s corners[3];
        for (int k = 0; k < 3; k++) {
            corners[k] = glb_vector(&places, (size_t)glb_number(&indices, i + k, 0));
        }
        float distance;
        if (glm_ray_triangle((vec3){point.x, sky, point.z}, (vec3){0, -1, 0}, corners[0].raw,
                             corners[1].raw, corners[2].raw, &distance)) {
            assert_true(glms_vec3_cross(glms_vec3_sub(corners[1], corners[0]),
                                        glms_vec3_sub(corners[2], corners[0]))
                            .y > 0);
            return sky - distance;
        }
    }
    return NAN;
}

static void assert_rooted(const glb_file *file, const glb_placement *tree) {
    glb_array bark = glb_array_at(file, tree->mesh, "primitives/0/attributes/POSITION");
    double lowest = json_at(file->json, "accessors/%d/min/1",
                            json_at(tree->mesh, "primitives/0/attributes/POSITION")->valueint)
                        ->valuedouble;
    assert_near(ground_under(file, tree->translation), tree->translation.y, 0.101);
    for (size_t i = 0; i < bark.count; i++) {
        vec3s rim = glb_place(tree, glb_vector(&bark, i));
        check_that(glb_number(&bark, i, 1) > lowest + 0.01 || !(rim.y > ground_under(file, rim)),
                   "a trunk's base is in the air");
    }
}

TEST(a_forest_is_upright_in_metres_unmirrored_and_rooted_in_a_slope) {
    const weald_region region = {230.3, 21, 281, 55.5}; /* It spans two cells. */
    woodland wood = woodland_make(60, 12, 5, wavy_hillside, -INFINITY);
    sow_sprigs(&wood, "tall,4,9..15,0.8\nlow,2,2..3,0.5");
    weald_plant_list plants = woodland_plants(&wood, region, 1);
    for (int instancing = 0; instancing < 2; instancing++) {
        glb_file file;
        glb_placement trees[MOST_TREES];
        assert_int_equal(read_trees(&wood, region, instancing, &file, trees), plants.count);
        assert_true(plants.count > 20);
        assert_int_equal(cJSON_GetArraySize(json_at(file.json, "scenes/0/nodes")), 3);
        for (const weald_plant *plant = plants.items; plant < plants.items + plants.count;
             plant++) {
            const glb_placement *tree = tree_at(trees, plants.count, plant->x, plant->y);
            vec3s east = glms_quat_rotatev(tree->rotation, weald_vec3(1, 0, 0));
            assert_string_equal(json_at(tree->mesh, "extras/species")->valuestring,
                                weald_table_name(wood.table, plant->species));
            assert_near(tree->translation.y, plant->z, 1e-3);
            assert_near(top_of(&file, tree, 1), plant->height, 0.05 * plant->height);
            assert_near(remainder(glm_deg(atan2f(-east.z, east.x)) - plant->rotation, 360), 0,
                        0.01);
            assert_rooted(&file, tree);
        }
        glb_free(&file);
    }
    free(plants.items);
    woodland_free(&wood);
}

/* Each cell is a saddle, which two triangles miss by metres. */
static float egg_box(double x, double y) {
    return (float)(100 + 40 * (((int)(x / 20) + (int)(y / 20)) % 2));
}

TEST(trees_stand_on_the_triangles_where_those_miss_the_true_ground) {
    woodland wood = woodland_make(4, 3, 20, egg_box, -INFINITY);
    sow_sprigs(&wood, "sprig,4,9,1");
    glb_file file;
    glb_placement trees[MOST_TREES];
    size_t count = read_trees(&wood, EVERYWHERE, true, &file, trees);
    assert_true(count > 20);
    for (size_t i = 0; i < count; i++) {
        assert_near(ground_under(&file, trees[i].translation), trees[i].translation.y, 0.101);
    }
    glb_free(&file);
    woodland_free(&wood);
}

TEST(the_ground_keeps_every_cell_until_it_would_pass_a_million_vertices) {
    const struct {
        int cells;
        double cell, step;
    } cases[] = {{1000, 1, 1}, {100, 30, 7.5}, {500, 30, 15}, {1100, 30, 60}, {8192, 1, 8}};
    for (int i = 0; i < WEALD_COUNT(cases); i++) {
        weald_ground ground = {
            .heights = {cases[i].cells, cases[i].cells, cases[i].cell, cases[i].cell, NULL}};
        weald_ground_lattice lattice =
            weald_ground_lattice_over(&ground, weald_grid_region(&ground.heights));
        assert_near(lattice.east.step, cases[i].step, 0);
        assert_near(remainder(lattice.north.second - cases[i].cell / 2, cases[i].step), 0, 1e-9);
        assert_int_equal(lattice.is_thinned, cases[i].step > cases[i].cell);
    }
}

static float sea_in_the_north_east(double x, double y) {
    return x > 28 && y > 12 ? -5 : 1;
}

TEST(the_grounds_picture_shows_water_just_where_its_mesh_is_the_sea) {
    woodland wood = woodland_make(20, 10, 2, sea_in_the_north_east, 0);
    sow_sprigs(&wood, "sprig,4,3,0");
    glb_file file;
    assert_int_equal(read_trees(&wood, EVERYWHERE, true, &file, NULL), 0);
    const cJSON *view =
        json_at(file.json, "bufferViews/%d", json_at(file.json, "images/0/bufferView")->valueint);
    int width;
    int height;
    unsigned char *pixels =
        stbi_load_from_memory(file.buffer + json_at(view, "byteOffset")->valueint,
                              json_at(view, "byteLength")->valueint, &width, &height, NULL, 3);
    check_that(pixels && width == 2 * height, "the picture is not the terrain's shape");
    glb_array places = glb_array_at(&file, terrain_of(&file), "attributes/POSITION");
    glb_array uvs = glb_array_at(&file, terrain_of(&file), "attributes/TEXCOORD_0");
    for (size_t i = 0; i < places.count; i++) {
        vec3s place = glb_vector(&places, i);
        const unsigned char *pixel =
            pixels + 3 * ((int)(glb_number(&uvs, i, 1) * (height - 1)) * width +
                          (int)(glb_number(&uvs, i, 0) * (width - 1)));
        bool is_sea = place.x > 28 && -place.z > 12;
        assert_near(place.y, is_sea ? 0 : 1, 1e-5);
        assert_int_equal(pixel[2] > pixel[0], is_sea);
    }
    free(pixels);
    glb_free(&file);
    woodland_free(&wood);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(three_instances_are_three_whole_trees_in_three_places),
        cmocka_unit_test(a_forest_is_upright_in_metres_unmirrored_and_rooted_in_a_slope),
        cmocka_unit_test(trees_stand_on_the_triangles_where_those_miss_the_true_ground),
        cmocka_unit_test(the_ground_keeps_every_cell_until_it_would_pass_a_million_vertices),
        cmocka_unit_test(the_grounds_picture_shows_water_just_where_its_mesh_is_the_sea),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
